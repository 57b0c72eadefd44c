"""How each language spells an operation, a function and a refusal."""

from collections.abc import Mapping
from dataclasses import dataclass

from viager.numeric.export.expressions import NEAR


@dataclass(frozen=True)
class Language:
    """Templates for `str.format`. The helpers' names begin with `viager_`."""

    comment: str
    usage: str
    helpers: str
    syntax: Mapping[str, str]
    #: A number's parameter, then a table's.
    parameters: tuple[str, str]
    function: str
    total: str
    #: The function that callers see: `inputs` is made of `named`, `checks` of `refusal`.
    entry: str
    #: A parameter of the entry, and what a default adds to it.
    named: tuple[str, str]
    refusal: str
    table: str


_SHARED = {
    name: f"viager_{name}({', '.join(['{}'] * count)})"
    for name, count in {"survivors": 2, "last_age": 1, "power": 2, "floor": 1, "gap": 2}.items()
} | {"min": "viager_min({}, {})", "max": "viager_max({}, {})"}
_C_LIKE = _SHARED | {
    "and": "({} && {})",
    "or": "({} || {})",
    "not": "!({})",
    "if": "({} ? {} : {})",
}

C = Language(
    comment="//",
    usage="C99; link with -lm. Inputs that are refused give NAN: test the result with isnan.",
    helpers=f"""\
#include <math.h>

// lx[0] is the number alive at first_age, and lx has `length` entries.
typedef struct {{ int first_age; int length; const double *lx; }} viager_table;

static inline double viager_last_age(const viager_table *table) {{
    int length = table->length;
    while (length > 0 && table->lx[length - 1] == 0) length--;
    return table->first_age + length - 1;
}}
static inline double viager_survivors(const viager_table *table, double age) {{
    double at = round(age) - table->first_age;
    return !(at >= 0) ? NAN : at < table->length ? table->lx[(int)at] : 0;
}}
static inline int viager_is_table(const viager_table *table) {{
    if (!table || table->length < 1 || !(table->lx[0] > 0 && isfinite(table->lx[0]))) return 0;
    for (int at = 1; at < table->length; at++)
        if (!(table->lx[at] >= 0 && table->lx[at] <= table->lx[at - 1])) return 0;
    return 1;
}}
static inline double viager_power(double base, double exponent) {{
    double value = pow(base, exponent);
    return isfinite(value) ? value : NAN;
}}
static inline double viager_gap(double a, double b) {{
    return fabs(a - b) <= {NEAR} * fabs(a) ? 0 : a - b;
}}
static inline double viager_floor(double x) {{
    return viager_gap(x, round(x)) == 0 ? round(x) : floor(x);
}}
static inline double viager_min(double a, double b) {{ return a < b || isnan(a) ? a : b; }}
static inline double viager_max(double a, double b) {{ return a > b || isnan(a) ? a : b; }}""",
    syntax=_C_LIKE
    | {"abs": "fabs({})", "first_age": "(double){}->first_age", "undefined": "NAN"}
    | {"true": "1", "false": "0", "number": "isfinite({})", "table": "viager_is_table({})"}
    | {"whole": "{0} == floor({0})"},
    parameters=("double {}", "const viager_table *{}"),
    function="static double {name}({parameters}) {{\n{unused}    return {value};\n}}",
    total="""\
static double {name}({parameters}) {{
    double viager_sum = 0;
    for (double {index} = {low}; {index} <= {high}; {index}++)
        viager_sum += {term};
    return viager_sum;
}}""",
    entry="""\
double viager_{safe}({parameters}) {{
{checks}    double viager_value = {value};
    return isfinite(viager_value) ? viager_value : NAN;
}}""",
    named=("", ""),
    refusal="    if (!({condition})) return NAN;  // {message}.\n",
    table="static const double viager_lx[] = {{{lx}}};\n"
    "const viager_table TABLE = {{{first_age}, {length}, viager_lx}};",
)

JS = Language(
    comment="//",
    usage="An ES module. A table is {first_age, lx}. Inputs that are refused throw a RangeError.",
    helpers=f"""\
const viager_last_age = (table) => table.first_age + table.lx.findLastIndex((alive) => alive > 0);
function viager_survivors(table, age) {{
  const at = Math.round(age) - table.first_age;
  return at >= 0 ? (table.lx[at] ?? 0) : NaN;
}}
const viager_is_table = (table) =>
  Number.isInteger(table?.first_age) && table.lx?.[0] > 0 &&
  table.lx.every((alive, at, lx) => Number.isFinite(alive) && alive >= 0 && !(alive > lx[at - 1]));
function viager_power(base, exponent) {{
  const value = base ** exponent;
  return Number.isFinite(value) ? value : NaN;
}}
const viager_gap = (a, b) => (Math.abs(a - b) <= {NEAR} * Math.abs(a) ? 0 : a - b);
const viager_floor = (x) =>
  (viager_gap(x, Math.round(x)) === 0 ? Math.round(x) : Math.floor(x));""",
    syntax=_C_LIKE
    | {"abs": "Math.abs({})", "min": "Math.min({}, {})", "max": "Math.max({}, {})"}
    | {"first_age": "{}.first_age", "undefined": "NaN", "true": "true", "false": "false"}
    | {"==": "===", "!=": "!==", "needless": ".0", "whole": "Number.isInteger({})"}
    | {"number": "Number.isFinite({})", "table": "viager_is_table({})"},
    parameters=("{}", "{}"),
    function="function {name}({parameters}) {{\n  return {value};\n}}",
    total="""\
function {name}({parameters}) {{
  let viager_sum = 0;
  for (let {index} = {low}; {index} <= {high}; {index}++)
    viager_sum += {term};
  return viager_sum;
}}""",
    entry="""\
function viager_{safe}_entry({{ {inputs}...viager_rest }} = {{}}) {{
  for (const name in viager_rest) throw new RangeError("unknown input " + name);
{checks}  const viager_value = {value};
  if (!Number.isFinite(viager_value)) throw new RangeError("no value in floating point");
  return viager_value;
}}
export {{ viager_{safe}_entry as {name} }};""",
    named=("{key}", " = {}"),
    refusal='  if (!({condition})) throw new RangeError("{message}");\n',
    table="export const TABLE = {{ first_age: {first_age}, lx: [{lx}] }};",
)

R = Language(
    comment="#",
    usage="Base R, one value a call. A table is list(first_age, lx). Refused inputs are errors.",
    helpers=f"""\
viager_last_age <- function(table) table$first_age + sum(table$lx > 0) - 1
viager_survivors <- function(table, age) {{
  at <- round(age) - table$first_age + 1
  if (at < 1) NaN else if (at <= length(table$lx)) table$lx[[at]] else 0
}}
viager_is_number <- function(x) is.numeric(x) && length(x) == 1 && is.finite(x)
viager_is_table <- function(table) {{
  is.list(table) && viager_is_number(table$first_age) && is.numeric(table$lx) &&
    isTRUE(table$lx[1] > 0) && all(is.finite(table$lx)) && all(diff(c(table$lx, 0)) <= 0)
}}
viager_power <- function(base, exponent) {{
  value <- base^exponent
  if (is.finite(value)) value else NaN
}}
viager_gap <- function(a, b) if (abs(a - b) <= {NEAR} * abs(a)) 0 else a - b
viager_floor <- function(x) if (viager_gap(x, round(x)) == 0) round(x) else floor(x)""",
    syntax=_C_LIKE
    | {"if": "(if ({}) {} else {})", "not": "(!({}))", "abs": "abs({})", "needless": ".0"}
    | {"min": "min({}, {})", "max": "max({}, {})", "first_age": "{}$first_age"}
    | {"undefined": "NaN", "true": "TRUE", "false": "FALSE", "whole": "{0} == floor({0})"}
    | {"number": "viager_is_number({})", "table": "viager_is_table({})"},
    parameters=("{}", "{}"),
    function="{name} <- function({parameters}) {{\n  {value}\n}}",
    total="""\
{name} <- function({parameters}) {{
  viager_sum <- 0
  for ({index} in {low} - 1 + seq_len(max(0, {high} - ({low}) + 1)))
    viager_sum <- viager_sum + ({term})
  viager_sum
}}""",
    entry="""\
{safe} <- function({inputs}) {{
{checks}  viager_value <- {value}
  if (!is.finite(viager_value)) stop("no value in floating point")
  viager_value
}}""",
    named=("{safe}", " = {}"),
    refusal='  if (!({condition})) stop("{message}")\n',
    table="TABLE <- list(first_age = {first_age}, lx = c({lx}))",
)

PYTHON = Language(
    comment="#",
    usage='A table is {"first_age": ..., "lx": [...]}. Refused inputs raise a ValueError.',
    helpers=f"""\
import math


def viager_last_age(table):
    return table["first_age"] + sum(alive > 0 for alive in table["lx"]) - 1


def viager_survivors(table, age):
    at = round(age) - table["first_age"]
    return math.nan if at < 0 else table["lx"][at] if at < len(table["lx"]) else 0.0


def viager_is_table(table):
    lx = [*table["lx"], 0]
    return 0 < lx[0] < math.inf and all(a >= b for a, b in zip(lx, lx[1:]))


def viager_power(base, exponent):
    try:
        return math.pow(base, exponent)
    except OverflowError:
        return math.nan


def viager_gap(a, b):
    return 0 if abs(a - b) <= {NEAR} * abs(a) else a - b


def viager_floor(x):
    return round(x) if viager_gap(x, round(x)) == 0 else math.floor(x)


def viager_min(a, b):
    return a if a < b or math.isnan(a) else b


def viager_max(a, b):
    return a if a > b or math.isnan(a) else b""",
    syntax=_SHARED
    | {"and": "({} and {})", "or": "({} or {})", "not": "(not ({}))", "abs": "abs({})"}
    | {"if": "({1} if {0} else {2})", "first_age": '{}["first_age"]', "undefined": "math.nan"}
    | {"true": "True", "false": "False", "whole": "{} % 1 == 0", "needless": ".0"}
    | {"number": "math.isfinite({})", "table": "viager_is_table({})"},
    parameters=("{}", "{}"),
    function="def {name}({parameters}):\n    return {value}",
    total="""\
def {name}({parameters}):
    return math.fsum(
        {term}
        for {index} in range(round({low}), round({high}) + 1)
    )""",
    entry="""\
def {safe}({star}{inputs}):
{checks}    viager_value = float({value})
    if not math.isfinite(viager_value):
        raise ValueError("no value in floating point")
    return viager_value""",
    named=("{safe}", "={}"),
    refusal='    if not ({condition}):\n        raise ValueError("{message}")\n',
    table='TABLE = {{"first_age": {first_age}, "lx": [{lx}]}}',
)

LANGUAGES = {"c": C, "js": JS, "r": R, "python": PYTHON}

#: Keywords of the four languages, and the names that the generated code itself relies on.
RESERVED = frozenset(
    """abs all arguments asm auto await bool break case catch char class const continue debugger
    default delete diff do double enum eval export extends extern fabs false float floor function
    goto implements inline instanceof int interface isfinite isnan length let linux long math max
    min new next null package private protected public range register repeat restrict round seq_len
    short signed sizeof static stop struct sum super switch this throw true typedef typeof
    undefined union unix unsigned var void volatile zip len c math_errhandling float_t double_t
    gap power survivors last_age is_table is_number lx""".split()  # noqa: SIM905
)

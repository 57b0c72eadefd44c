"""Known wrong variants of a formula, and other conventions, each with the value that it gives."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import Any

from viager.numeric.vectors.rough import Estimate, FloatTable, Rough, Values, add, multiply
from viager.spec.catalogue import formulas
from viager.spec.core.formula import Call, Formula
from viager.spec.formulas.survival import pure_endowment

MISTAKES = {
    "advance_for_arrears": "Payments fall in advance where they are in arrears, or the reverse.",
    "age_off_by_one": "The table is read one year too early or too late.",
    "instalments_not_deferred": "The (k-1)/2k term is not deferred with the rest of the annuity.",
    "percent_for_fraction": "A rate or the result is read as a percentage, or the reverse.",
    "table_cut_short": "The table's last ages are left out.",
    "other_instalment_convention": (
        "A convention, not a fault: each instalment is summed with uniform deaths (UDD) where the "
        "formula has the (k-1)/2k term, or the reverse."
    ),
    "indexation_from_first_payment": (
        "A convention, not a fault: indexation starts at the first payment, not at `age`."
    ),
    "float32": "The arithmetic, or a number on the way, is in single precision.",
    "accepts_bad_input": "An input outside the domain gets a value.",
    "not_finite": "The answer is NaN or infinite, where a value or a refusal is due.",
    "refuses_good_input": "An input inside the domain gets no value.",
}
Variant = Callable[[Values], Estimate | None]
_Rule = Callable[[Formula, dict[str, Any]], Estimate]
_CUTS = (-1, -2, -3, 99, 100, 104, 105, 109, 110, 119)


class _Altered(Rough):
    """Values the outermost calls of some formulas by another rule."""

    def __init__(self, affected: frozenset[Formula], rule: _Rule) -> None:
        super().__init__()
        self.affected, self.rule = affected, rule

    def call(self, formula: Formula, args: Sequence[Any]) -> Estimate:
        if formula not in self.affected:
            return super().call(formula, args)
        return self.rule(formula, dict(zip(formula.inputs, args, strict=True)))


def _value(formula: Formula, named: dict[str, Any], **changed: Any) -> Estimate:
    return Rough().call(formula, [(named | changed)[name] for name in formula.inputs])


def _twin(formula: Formula, *endings: str) -> Formula | None:
    """The formula whose name has one of two words in place of the other."""
    for old, new in (endings, endings[::-1]):
        name = formula.name.replace(old, new) if old else formula.name + new
        found = formulas().get(name)
        if found and found is not formula and found.inputs.keys() == formula.inputs.keys():
            return found
    return None


def _not_deferred(times: int, formula: Formula, named: dict[str, Any]) -> Estimate:
    """The term is weighed by 1, or by 1 - E, where it should be by the endowment E."""
    frequency, sign = named["frequency"][0], -1 if "due" in formula.name else 1
    endowment = _value(pure_endowment, named, years=named["deferment"])
    term = sign * (frequency - 1) / (2 * frequency)
    return add(_value(formula, named), (term * (1 - times * endowment[0]), 1))


def _indexed_later(term_too: bool, formula: Formula, named: dict[str, Any]) -> Estimate:
    """In arrears, the (k-1)/2k term may or may not lose the first year's indexation as well."""
    growth, whole = 1 + named["indexation"][0], _value(formula, named)
    if "due" not in formula.name:
        yearly = whole if term_too else _value(formula, named, frequency=(1.0, 0.0))
        whole = add(whole, multiply(yearly, (1 / growth - 1, 1)))
    factor = growth ** -named["deferment"][0]
    return multiply(whole, (factor, factor * named["deferment"][0]))


def _moved(point: Values, change: Callable[[Any, Any], Any]) -> Values:
    return {variable: change(variable, value) for variable, value in point.items()}


def _tables(change: Callable[[FloatTable], FloatTable]) -> Callable[[Any, Any], Any]:
    return lambda variable, value: change(value) if variable.is_table else value


def _inputs(names: set[str], scale: float, shift: float) -> Callable[[Any, Any], Any]:
    return lambda variable, value: (
        (value[0] * scale + shift, value[1] * scale) if variable.name in names else value
    )


def _cut(end: int, table: FloatTable) -> FloatTable:
    return table._replace(lx=table.lx[: end if end < 0 else max(1, end + 1 - table.first_age)])


def _shifted(years: int, table: FloatTable) -> FloatTable:
    return table._replace(first_age=table.first_age + years)


def _scaled(formula: Formula, scale: float, point: Values) -> Estimate | None:
    found = Rough().of(formula, point)
    return found and multiply(found, (scale, scale))


def _closure(formula: Formula) -> set[Formula]:
    return {formula}.union(*(_closure(each.formula) for each in formula.expr.atoms(Call)))


@cache
def variants(formula: Formula) -> dict[str, list[Variant]]:
    """The ways to make each mistake that bears on `formula`, the most usual first."""
    found: dict[str, list[Variant]] = {}
    for name, variant in _variants(formula):
        found.setdefault(name, []).append(variant)
    return found


def _variants(formula: Formula) -> Iterator[tuple[str, Variant]]:
    used = {each for each in _closure(formula) if formulas().get(each.name) is each}

    def altered(affected: set[Formula], rule: _Rule) -> Variant:
        return lambda point: _Altered(frozenset(affected), rule).of(formula, point)

    def moved(change: Callable[[Any, Any], Any]) -> Variant:
        return lambda point: Rough().of(formula, _moved(point, change))

    def swapped(*endings: str) -> Iterator[Variant]:
        if twins := {each: twin for each in used if (twin := _twin(each, *endings))}:
            yield altered(set(twins), lambda each, named: _value(twins[each], named))

    yield from (("advance_for_arrears", each) for each in swapped("immediate", "due"))
    if "table" in formula.inputs:
        for years in (1, -1):
            yield "age_off_by_one", moved(_tables(partial(_shifted, -years)))
            yield "age_off_by_one", moved(_inputs({"age"} & formula.inputs.keys(), 1, years))
        yield from (("table_cut_short", moved(_tables(partial(_cut, end)))) for end in _CUTS)
    deferred = {each for each in used if {"age", "deferment", "frequency"} <= each.inputs.keys()}
    if usual := {each for each in deferred if "udd" not in each.name and _twin(each, "", "_udd")}:
        for times in (1, 2):
            yield "instalments_not_deferred", altered(usual, partial(_not_deferred, times))
    if "frequency" in formula.inputs:
        yield from (("other_instalment_convention", each) for each in swapped("_udd", ""))
    if deferred and "indexation" in formula.inputs:
        for both in (True, False):
            yield "indexation_from_first_payment", altered(deferred, partial(_indexed_later, both))
    rates = {each.name for each in formula.variables if each.domain.above == -1}
    for scale in (0.01, 100):
        for names in filter(None, (rates, rates & {"rate"})):
            yield "percent_for_fraction", moved(_inputs(names, scale, 0))
        yield "percent_for_fraction", partial(_scaled, formula, 1 / scale)

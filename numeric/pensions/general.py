"""The pension of the régime général."""

from datetime import date
from fractions import Fraction

from viager.numeric.pensions.calendar import months_after
from viager.numeric.pensions.career import GENERAL, SELF_EMPLOYED, Award, rows_in
from viager.numeric.pensions.case import Case
from viager.numeric.pensions.duration import aligned, earned
from viager.spec.formulas.schemes import general as formulas
from viager.spec.law.rounding import CENT

#: From this day, the surcote is added to the minimum instead of being absorbed by it.
_SURCOTE_ON_MINIMUM = date(2009, 4, 1)


def general_award(case: Case) -> Award:
    ledger, rights = case.ledger, case.rights
    here = case.duration(GENERAL)
    for_children = case.child_quarters[1] if case.grants_child_quarters == GENERAL else 0
    quarters = here.insured.total() + for_children
    _flag(case, quarters)
    salary = _reference_salary(case)
    missing = rights.missing(ledger, case.start, case.insured)
    rate = ledger.apply(
        "rate", formulas.rate_after_decote, missing, rights.full_rate, rights.decote_rate
    )
    prorated_by = ledger.optional("general_proration_quarters") or rights.required_quarters
    base = ledger.apply(
        "base pension", formulas.general_base_pension, salary, rate, quarters, prorated_by
    )
    surcote = surcote_of(case)
    minimum = Fraction(0)
    if not missing:
        minimum = _minimum(case, quarters, here.contributed.total(), prorated_by)
    if case.start < _SURCOTE_ON_MINIMUM:
        minimum = max(Fraction(0), minimum - base * surcote)
    if minimum > base:
        ledger.warn(
            "the minimum contributif applies; its limit on all pensions together (L173-2) is not "
            "modelled, and may lower it"
        )
    increase = ledger.rule("general_child_increase") if case.person.children >= 3 else 0
    annual = ledger.apply("pension", formulas.general_pension, base, minimum, surcote, increase)
    return {
        "annual": ledger.rounded("annual", annual, CENT),
        "reference_salary": salary,
        "quarters": quarters,
        "rate": rate,
        "decote_quarters": missing,
        "surcote_quarters": len(case.surcote_days),
        "surcote": surcote,
        "minimum": ledger.rounded("minimum", minimum, CENT),
    }


def surcote_of(case: Case) -> Fraction:
    ledger, rates = case.ledger, []
    sixty_five = months_after(case.person.born, 65 * 12)
    for rank, day in enumerate(case.surcote_days, 1):
        floors = {
            "general_surcote_from_fifth": rank > 4,
            "general_surcote_after_65": day > sixty_five,
        }
        raised = (ledger.optional(name) or Fraction(0) for name, due in floors.items() if due)
        rates.append(
            max([ledger.rule("general_surcote", day), *(raised if day.year < 2009 else ())])
        )
    return case.total("surcote", rates, "Code de la sécurité sociale, article D351-1-4")


def _reference_salary(case: Case) -> Fraction:
    ledger, salaries = case.ledger, []
    for row in aligned(ledger, case.career):
        if (
            1947 < row.year < case.start.year
            and row.quarters != 0
            and earned(ledger, row.year, row.salary)
        ):
            ceiling = ledger.yearly("social_security_ceiling", row.year)
            inputs = (row.salary, ceiling, ledger.revaluation(row.year, case.start))
            salaries.append(
                ledger.apply(f"salary of {row.year}", formulas.revalued_salary, *inputs)
            )
    if not salaries:
        ledger.warn("no year before that of the start earns a quarter in the régime général")
        return Fraction(0)
    fewer = "general_best_years_" + ("one_child" if case.person.children == 1 else "two_children")
    years = (case.person.is_mother and ledger.optional(fewer)) or ledger.rule("general_best_years")
    best = sorted(salaries, reverse=True)[: int(years)]
    mean = ledger.apply(f"mean of the best {len(best)}", formulas.mean_salary, sum(best), len(best))
    return ledger.rounded("reference salary", mean, CENT)


def _minimum(case: Case, quarters: int, contributed: int, required: Fraction | int) -> Fraction:
    ledger = case.ledger
    plain = ledger.rule("minimum_contributif", case.start)
    raised = ledger.optional("minimum_contributif_raised", case.start) or plain
    # Before the generation of 1948, proration needs fewer quarters than the full rate, and only
    # the latter's duration makes the schemes share the minimum.
    shared = case.insured > case.rights.required_quarters
    insured = case.insured if shared else min(case.insured, required)
    return ledger.apply(
        "minimum contributif",
        formulas.minimum_contributif,
        minimum=plain,
        supplement=max(0, raised - plain),
        scheme_quarters=min(quarters, insured),
        insured_quarters=insured,
        scheme_contributed=contributed,
        contributed_quarters=case.whole.contributed.total(),
        required_quarters=required,
        threshold=ledger.rule("minimum_contributif_threshold"),
    )


def _flag(case: Case, quarters: int) -> None:
    if rows_in(case.career, SELF_EMPLOYED) and (
        case.person.born.year < 1953 or case.start < date(2017, 7, 1)
    ):
        case.ledger.warn(
            "self-employed years are merged with the régime général, as the law does only for "
            "those born from 1953 who start from July 2017"
        )
    if case.age >= case.rights.full_rate_age + 3 and case.insured < case.rights.required_quarters:
        case.ledger.warn(
            f"the {quarters} quarters would be raised for a start after the full-rate age "
            "(L351-6), which is not modelled"
        )

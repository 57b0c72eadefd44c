"""Vernière 2004, section by section."""

from viager.proofs.inventory import Entry, Inventory
from viager.spec.core.sources import VERNIERE

_OPINION = "An argument about policy or behaviour, with nothing to compute."


def _sensitivity(parameter: str, *claims: str) -> Entry:
    rates = ("neutral_decote", "neutral_decote_by_duration", "neutral_surcote")
    covered = [f"{rate}.{claim}*" for rate in rates for claim in claims]
    return Entry(
        "annex 2, part 3 (and section 1, b)", f"Décote and surcote against {parameter}", covered
    )


def _both(*claims: str) -> list[str]:
    return [f"annuity_{timing}.{each}*" for timing in ("immediate", "due") for each in claims]


_BODY = [
    Entry("introduction", "The reform of 2003 and the idea of neutrality", left_out=_OPINION),
    Entry(
        "section 1",
        "The legal décote and surcote, unified in 2015",
        ["pension_share_verniere", "verniere.france", "transition_pivot_age.unified_*"],
    ),
    Entry(
        "section 1, a",
        "Equations (1) and (2), and their rearranged forms",
        ["*_factor.equation_*", "decote_factor.losses*", "surcote_factor.gains*"],
    ),
    Entry(
        "section 1, a",
        "The décote factor is below 1, and the surcote factor above",
        ["decote_factor.below_one*", "surcote_factor.above_one*"],
    ),
    Entry(
        "section 1, b",
        "A single scale for both sexes; longer lives lower the rates",
        ["neutral_*.falls_with_survival*", "neutral_*.falls_with_life_expectancy*"],
        "What each sex, or each preference for the present, is led to do: behaviour.",
    ),
    Entry(
        "section 1, c",
        "The 150 neutral rates, and what he reads off them",
        [
            "verniere.neutral_rates",
            "verniere.illustration.*",
            "verniere.france",
            "*.rises_with_quarters_early*",
        ],
    ),
    Entry(
        "section 2, a",
        "United States",
        [
            "us_*",
            "verniere.united_states",
            "verniere.abroad",
            "*_with_normal_age*",
            "verniere.neutral_abroad",
        ],
        "The rules before the law of 1983: history, with no figure computed from them.",
    ),
    Entry(
        "section 2, b",
        "Canada",
        ["canada_pension_factor*", "verniere.abroad"],
        "That its rates should be higher: a finding of other studies, whose inputs are not given.",
    ),
    Entry(
        "section 2, c",
        "Germany",
        ["germany_access_factor*", "verniere.abroad"],
        "Which cohorts may take which early pension: no formula or figure depends on it.",
    ),
    Entry(
        "section 2, d",
        "Finland",
        ["finland_*", "verniere.abroad"],
        "The rules before 2005: history, with no figure computed from them.",
    ),
    Entry(
        "section 2, e",
        "Sweden and Italy: conversion coefficients, and note 12",
        ["sweden_*", "italy_*", "conversion_coefficient_verniere*", "verniere.conversion_rises"],
    ),
    Entry(
        "section 2, f", "The countries side by side", ["verniere.abroad", "verniere.neutral_abroad"]
    ),
    Entry("section 3", "Conclusions", ["verniere.illustration.*"], _OPINION),
]

_ANNEX_1 = [
    Entry("annex 1", "D and N", ["commutation_d", "commutation_n", "commutation_n.*"]),
    Entry(
        "annex 1, parts 1 and 2",
        "Annuities in arrears and in advance: deferred, in instalments",
        [
            "annuity_immediate",
            "annuity_due",
            *_both("commutation", "derivation", "from_later_age"),
            "annuity_immediate.deferred_instalments*",
            "annuity_due.one_more_instalment",
        ],
        "He writes k = 0 for yearly payments, where (k-1)/2k is undefined: viager writes k = 1.",
    ),
    Entry(
        "annex 1, part 3",
        "Indexed and temporary annuities",
        ["discount_factor", "temporary_annuity_due", "temporary_annuity_immediate"],
    ),
    *(
        Entry("annex 1, part 4", subject, covered)
        for subject, covered in {
            "An immediate annuity exceeds a deferred one": _both("exceeds_deferred"),
            "Annuities fall with age": _both("falls_with_age", "deferred_falls"),
            "p|a/a falls with age": [
                "deferral_ratio.falls_*_age*",
                "deferral_ratio.falls_over_years",
                *_both("deferred_share_falls_with_age"),
            ],
            "At a fixed date of payment, the annuity rises with age": _both(
                "rises_towards_fixed_date", "fixed_date_criterion"
            ),
            "The annuity falls with the deferment": _both("falls_with_deferment"),
            "Age weighs more than deferment": _both("deferment_costs_more", "age_costs_more"),
            "Annuities and p|a/a fall with the rate": [
                "deferral_ratio.falls_with_rate*",
                *_both("falls_with_rate", "deferred_share_falls_with_rate"),
            ],
            "Annuities and p|a/a rise with survival and life expectancy": [
                "deferral_ratio.rises_with_*",
                *_both("rises_with_survival", "rises_with_life", "deferred_share_rises"),
            ],
        }.items()
    ),
]

_ANNEX_2 = [
    Entry("annex 2, part 1", "The steady-state method", ["*steady_state*"]),
    Entry(
        "annex 2, a-1",
        "The individual method: flat pension, and reference salary",
        [
            "*_factor_flat*",
            "*_factor_reference_salary*",
            "*.flat_balance*",
            "*_factor.individual",
            "*.over_whole_years",
            "surcote_factor.dated_balance*",
        ],
    ),
    Entry(
        "annex 2, a-2",
        "The collective method, whose rates are the higher",
        [
            "decote_factor",
            "surcote_factor",
            "*_factor.derivation",
            "*.collective_exceeds_individual",
            "decote_factor.starred_annuities*",
        ],
    ),
    Entry(
        "annex 2, b-1",
        "The pension by duration",
        ["pension_share_verniere*", "missing_quarters_verniere*"],
    ),
    Entry(
        "annex 2, b-2",
        "Zones 1 and 2",
        ["decote_zone*", "neutral_decote_by_zone*", "neutral_decote_by_duration.derivation"],
    ),
    Entry(
        "annex 2, b-3",
        "The collective method by duration, and one zone against the other",
        ["neutral_decote_by_duration.*zone*", "neutral_surcote.yearly_rate*"],
        "That more people will fall in zone 2: a forecast.",
    ),
    Entry("annex 2, b-3", "The rates rise with age", ["neutral_*.rises_with_age*"]),
    Entry(
        "annex 2, part 3",
        "The aggregate to be spread",
        ["*_factor.aggregate_*", "*.follows_aggregate*"],
    ),
    _sensitivity("life expectancy", "falls_with_life_expectancy", "falls_with_survival"),
    _sensitivity("the discount rate", "rises_with_rate"),
    _sensitivity("the growth of the reference salary", "falls_with_wage_growth"),
    _sensitivity("indexation", "rises_with_indexation", "indexation_criterion"),
    _sensitivity("the growth of the last salaries", "rises_with_salary_growth", "ignores_salaries"),
    _sensitivity("the replacement rate", "falls_with_replacement_rate", "ignores_salaries"),
    _sensitivity("the contribution rate", "rises_with_contribution_rate"),
    Entry(
        "annex 2, part 3 (and section 1, b)",
        "Décote against the required duration",
        ["neutral_decote_by_duration.rises_with_required_quarters*"],
    ),
]

_ANNEXES_3_AND_4 = [
    Entry("annex 3, 1", "The price of a buyback rises with age", ["buyback_pension_value*"]),
    Entry(
        "annex 3, 2, a-1 and a-2",
        "The three options, their order, and the discount rate",
        ["buyback_factor_verniere*", "buyback_discount_rate_2004*"],
    ),
    Entry(
        "annex 3, 2, a-3",
        "The prices and their ratios",
        ["buyback_price_verniere*", "buyback_scale_2004", "verniere.france"],
    ),
    Entry(
        "annex 3, 2, a-4",
        "Several quarters: option 3 overprices",
        [
            "buyback_gain_verniere*",
            "buyback_excess_verniere*",
            "buyback_price_of_quarters_verniere*",
        ],
    ),
    Entry(
        "annex 3, 3",
        "The régime général: two options and three bands",
        [
            "buyback_factor_regime_general*",
            "buyback_reference_salary*",
            "buyback_price_regime_general_verniere*",
        ],
    ),
    Entry(
        "annex 4, part 1",
        "The transition from 2004 to 2020",
        ["transition_*", "verniere.transition"],
    ),
    Entry(
        "annex 4, part 2",
        "ARRCO, AGIRC and IRCANTEC",
        [
            "anticipation_coefficient_2004*",
            "complementary_coefficient_2004*",
            "verniere.anticipation",
        ],
    ),
]

INVENTORY = Inventory(VERNIERE, [*_BODY, *_ANNEX_1, *_ANNEX_2, *_ANNEXES_3_AND_4])

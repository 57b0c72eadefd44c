"""Bouloy 2021, section by section."""

from viager.proofs.inventory import Entry, Inventory
from viager.spec.core.sources import BOULOY

_DESCRIPTION = "A description, with nothing to compute."
_CURVES = (
    "The tables rest on income curves that are not published, and their cells are not entered; "
    "`viager compare` runs the same scenario on viager's own profiles."
)

INVENTORY = Inventory(
    BOULOY,
    [
        Entry(
            "summaries, 1.1, 1.2.1 and 1.2.3",
            "History and panorama of the schemes",
            left_out=_DESCRIPTION,
        ),
        Entry(
            "1.2.2",
            "The régime général",
            ["general_*", "decote_quarters*", "mean_salary*", "bouloy_law"],
        ),
        Entry(
            "1.2.2",
            "Schemes in points, and Agirc-Arrco",
            ["band_*", "point*", "agirc_arrco_*", "bouloy_law"],
            "The minoration of tranche C is checked in chapter 4, and flagged in a career.",
        ),
        Entry("2.1 and 2.2.1 to 2.2.3", "The universal scheme", ["universal_*"]),
        Entry("2.2.4 and 2.2.5", "Hardship and governance", left_out=_DESCRIPTION),
        Entry("2.3", "The transition", ["universal_transition_pension*"]),
        Entry(
            "2.4",
            "Contributions, rights and yields side by side",
            ["bouloy_yields"],
            "Figures read off his plots for employees, civil servants and the other sections: he "
            "does not say which contributions, or which career, they count.",
        ),
        Entry(
            "3.1",
            "The model, and the index of mean income",
            left_out="The series is plotted, not printed; viager uses the mean wage.",
        ),
        Entry("3.2", "The 13 typical profiles", ["bouloy_profiles_unpublished"]),
        Entry(
            "3.3 and 3.4",
            "Scenarios and indicators",
            [
                "career_replacement_rate*",
                "contribution_sum*",
                "payback_period*",
                "financial_return*",
                "discounted_return*",
            ],
        ),
        Entry("3.5", "The central scenario", ["bouloy_profiles*"]),
        Entry("3.6 to 3.8 and A.3", "The surcote, décote and family scenarios", left_out=_CURVES),
        Entry("chapter 4", "The four real cases", ["bouloy_case_*"]),
        Entry(
            "5.1 to 5.3, 5.5 and A.4",
            "The COR's productivity paths",
            ["universal_points.*growth*"],
            _CURVES,
        ),
        Entry(
            "5.4",
            "An ARIMA path",
            left_out="His series is not printed; `viager compare --wages` fits yours.",
        ),
        Entry(
            "A.1",
            "The liberal professions' scales of 2020",
            ["bouloy_classes", "points_coefficient*"],
        ),
        Entry("A.2", "The civil service", ["civil_*", "increase_for_children*"]),
    ],
)

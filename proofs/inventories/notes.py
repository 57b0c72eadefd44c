"""The Belgian note and the COR's, point by point."""

from viager.proofs.inventory import Entry, Inventory
from viager.spec.core.sources import BELGIAN_NOTE, COR_NOTE

BELGIAN = Inventory(
    BELGIAN_NOTE,
    [
        Entry(
            "points 1 to 3",
            "Fairness and neutrality defined",
            ["belgian_annuity_correction.neutral"],
        ),
        Entry(
            "point 4",
            "A lump sum, plain and indexed",
            ["belgian_lump_sum_correction*", "belgian.example"],
        ),
        Entry(
            "points 5.1 and 5.2",
            "An annuity, plain and indexed, and its three factors",
            [
                "belgian_annuity_correction*",
                "belgian_duration_factor*",
                "belgian_interest_factor",
                "belgian.example",
                "belgian.table",
            ],
        ),
        Entry(
            "point 5.3",
            "The case i = g",
            ["belgian_equal_rates_correction*", "belgian_expectancy_bias*"],
        ),
        Entry(
            "point 6.1",
            "Notional accounts, which leave out survival",
            ["belgian_notional_pension*", "belgian_survival_bias*"],
        ),
        Entry(
            "point 6.2",
            "Taking i = g in a pay-as-you-go scheme",
            ["belgian_rate_bias*"],
            "That the scheme's return is the right discount rate: an economic argument.",
        ),
        Entry(
            "point 6.3",
            "The ratio of life expectancies",
            ["belgian_expectancy_ratio*", "belgian_total_bias*"],
        ),
    ],
)

COR = Inventory(
    COR_NOTE,
    [
        Entry("introduction", "P = D·A·SR", ["pension_cor*"]),
        Entry(
            "part 1",
            "The length of a career",
            left_out="A description of the law, with no formula.",
        ),
        Entry(
            "part 2",
            "The annuity rate, and the rate with décote and surcote",
            ["annuity_rate_cor", "liquidation_rate_cor*", "*.from_generation_1949*", "cor.rates"],
        ),
        Entry(
            "part 3", "The reference salary", left_out="A description of the law, with no formula."
        ),
        Entry("part 4", "The standard formulas", ["prorated_pension_cor*"]),
        Entry("part 5", "The pay-as-you-go equilibrium", ["pay_as_you_go_rate_cor*"]),
    ],
)

"""The CNAV study of 2008, section by section."""

from viager.proofs.inventory import Entry, Inventory
from viager.spec.core.sources import CNAV_STUDY

INVENTORY = Inventory(
    CNAV_STUDY,
    [
        Entry("summary, A.1 and A.3", "The population studied", ["cnav_examples"]),
        Entry(
            "A.2",
            "The return beside the scheme's implicit return",
            ["implicit_return*", "*.costly_above_the_implicit_return*"],
        ),
        Entry(
            "A.4.a to A.4.d",
            "Projecting careers and prices",
            left_out="Conventions for files that are not public.",
        ),
        Entry(
            "A.4.e",
            "Long careers, contributed quarters and start dates",
            [
                "long_career_age_2004*",
                "deemed_contributed_quarters*",
                "start_with*",
                "cnav_examples",
            ],
        ),
        Entry(
            "B.1",
            "A buyback that raises the pension",
            [
                "higher_pension_value*",
                "discount_factor.one_outlay_has_one_rate",
                "discount_factor.gains_at_*",
            ],
        ),
        Entry("B.2", "A buyback that brings the pension forward", ["earlier_pension_value*"]),
        Entry(
            "B.3",
            "Quarterly and yearly rates, and returns that were not measured",
            ["*_from_quarterly*", "quarterly_from_annual*", "earlier_pension_value.no_*"],
        ),
        Entry(
            "C to E",
            "Returns by sex, generation, age and option; the maximum return",
            ["cnav_tables*", "maximum_return*"],
            "Tables 12 and 42, the mean amounts and durations, and most of the shares: they rest "
            "on the files, and are not entered.",
        ),
        Entry(
            "C.2.b and D.2",
            "Undiscounted gains, and two real cases",
            ["undiscounted_buyback_gain*", "cnav_examples", "cnav_real_cases"],
        ),
        Entry(
            "F and G",
            "Conclusion and summary table",
            ["cnav_tables*"],
            "Table 55 repeats the others.",
        ),
    ],
)

"""The legal scales that Vernière prints, in his section 2 and annex 4, digit for digit."""

#: First cohort of the row: normal age in years and months, yearly credit, benefit at 62 and at 70.
UNITED_STATES = {
    1933: (65, 0, "5.5", "80", "127.5"),
    1935: (65, 0, "6", "80", "130"),
    1937: (65, 0, "6.5", "80", "132.5"),
    1938: (65, 2, "6.5", "79.17", "131.42"),
    1939: (65, 4, "7", "78.33", "132.66"),
    1940: (65, 6, "7", "77.5", "131.5"),
    1941: (65, 8, "7.5", "76.66", "132.5"),
    1942: (65, 10, "7.5", "75.83", "131.25"),
    1943: (66, 0, "8", "75", "132"),
    1955: (66, 2, "8", "74.17", "130.66"),
    1956: (66, 4, "8", "73.33", "129.33"),
    1957: (66, 6, "8", "72.5", "128"),
    1958: (66, 8, "8", "71.66", "126.66"),
    1959: (66, 10, "8", "70.83", "125.33"),
    1960: (67, 0, "8", "70", "124"),
}


def _from(first: int, figures: str) -> dict[int, str]:
    return dict(enumerate(figures.split(), first))


#: Rise of the conversion coefficient since the age before, in %.
SWEDEN_RISES = _from(62, "3.34 3.47 3.64 3.64 2.30 3.94 4.11 4.29 4.40")
ITALY_RISES = _from(58, "2.97 3.00 3.14 3.31 3.37 3.48 3.59 3.81")

#: By year. Ages printed in years and months are written here in years.
PIVOT_AGE = _from(2006, "61 61.5 62 62.25 62.5 62.75 63 63.25 63.5 63.75 64 64.25 64.5 64.75 65")
MOST_QUARTERS = _from(2006, "4 6 8 9 10 11 12 13 14 15 16 17 18 19 20")
CIVIL_SERVICE_DECOTE = _from(2006, "0.125 0.25 0.375 0.5 0.625 0.75 0.875 1 1.125" + 6 * " 1.25")
GENERAL_DECOTE = _from(2004, "2.375 2.25 2.125 2 1.875 1.75 1.625 1.5 1.375" + 8 * " 1.25")

#: ARRCO, AGIRC and IRCANTEC, in %, by age in quarters from 55 years to 65.
ANTICIPATION = _from(
    4 * 55,
    "43 44.75 46.5 45.25 50.0 51.75 53.5 55.25 57.0 58.75 60.50 62.25 64.0 65.75 67.50 69.25 "
    "71.0 72.75 75.50 76.25 78.0 79.25 80.50 81.75 83.0 84.25 85.50 86.75 88.0 89.0 90.0 91.0 "
    "92.0 93.0 94.0 95.0 96.0 97.0 98.0 99.0 100",
)

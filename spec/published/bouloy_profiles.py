"""Bouloy's central scenario for his 13 typical profiles (section 3.5), model-transcribed.

Each table has, for a profile: today's schemes, the universal scheme without a pivot age and with
one, then the gap between the first and each of the other two.
"""

#: In the order of the text, each group of profiles has one table for each of these.
INDICATORS = ("replacement_rate", "contributions", "payback", "financial_return", "irr")

TABLES = {
    "3.4": {
        "employee": "62.1 50.6 48.6 11.5 13.5",
        "manager": "46.0 45.1 46.9 1.0 -0.8",
    },
    "3.5": {
        "employee": "3.58 4.74 4.74 -24.5 -24.5",
        "manager": "7.31 9.63 9.63 -24.1 -24.1",
    },
    "3.6": {
        "employee": "6.82 11.06 11.53 -38.4 -40.9",
        "manager": "8.55 11.50 11.06 -25.7 -22.7",
    },
    "3.7": {
        "employee": "4.54 2.80 2.68 62.3 69.1",
        "manager": "3.62 2.69 2.80 34.5 29.4",
    },
    "3.8": {
        "employee": "3.96 2.44 2.34 1.52 1.62",
        "manager": "3.54 2.43 2.52 1.12 1.02",
    },
    "3.9": {
        "state": "68.1 41.0 39.0 27.1 29.2",
        "local": "58.8 40.7 38.6 18.1 20.1",
        "hospital": "59.3 37.3 35.4 22.0 23.9",
    },
    "3.10": {
        "state": "7.87 4.39 4.39 79.3 79.3",
        "local": "4.14 4.07 4.07 1.7 1.7",
        "hospital": "4.81 4.70 4.70 2.3 2.3",
    },
    "3.11": {
        "state": "12.15 11.27 11.86 7.9 2.5",
        "local": "8.24 11.57 12.29 -28.8 -32.9",
        "hospital": "8.13 12.15 12.79 -33.1 -36.4",
    },
    "3.12": {
        "state": "2.75 2.61 13.42 5.3 -79.5",
        "local": "2.67 2.52 13.10 6.2 -79.6",
        "hospital": "2.55 2.59 17.75 -1.9 -85.7",
    },
    "3.13": {
        "state": "3.11 2.40 2.07 0.71 1.04",
        "local": "3.87 2.39 2.06 1.48 1.81",
        "hospital": "4.01 2.35 2.03 1.67 1.99",
    },
    "3.14": {
        "paramedic": "38.0 38.6 40.1 -0.6 -2.1",
        "doctor": "27.3 24.8 28.2 2.5 -0.9",
        "notary": "20.5 13.4 15.6 7.1 4.9",
        "architect": "30.4 30.2 33.1 0.2 -2.7",
        "accountant": "24.1 23.6 24.8 0.5 -0.7",
        "bailiff": "40.1 30.5 34.6 9.6 5.5",
        "dentist": "41.9 30.5 32.3 11.4 9.6",
        "craftsman": "21.2 19.5 20.7 1.7 0.5",
    },
    "3.15": {
        "paramedic": "2.63 5.51 5.51 -52.3 -52.3",
        "doctor": "8.60 10.38 10.38 -17.1 -17.1",
        "notary": "16.56 14.61 14.61 13.3 13.3",
        "architect": "5.44 7.32 7.32 -25.7 -25.7",
        "accountant": "8.59 10.17 10.17 -15.5 -15.5",
        "bailiff": "6.27 9.36 9.36 -33.0 -33.0",
        "dentist": "9.45 9.83 9.83 -3.9 -3.9",
        "craftsman": "2.65 2.60 2.60 1.9 1.9",
    },
    "3.16": {
        "paramedic": "2.63 5.51 5.51 -52.3 -52.3",
        "doctor": "8.60 10.38 10.38 -17.1 -17.1",
        "notary": "16.56 14.61 14.61 13.3 13.3",
        "architect": "5.44 7.32 7.32 -25.7 -25.7",
        "accountant": "8.59 10.17 10.17 -15.5 -15.5",
        "bailiff": "6.27 9.36 9.36 -33.0 -33.0",
        "dentist": "9.45 9.83 9.83 -3.9 -3.9",
        "craftsman": "2.65 2.60 2.60 1.9 1.9",
    },
    "3.17": {
        "paramedic": "4.26 2.06 2.15 106.8 98.1",
        "doctor": "2.18 1.81 2.06 20.4 5.8",
        "notary": "1.74 1.29 1.51 34.9 15.2",
        "architect": "2.55 1.88 2.06 35.6 23.8",
        "accountant": "2.19 1.81 1.90 21.0 15.3",
        "bailiff": "3.89 1.98 2.25 96.5 72.9",
        "dentist": "3.03 2.12 2.25 42.9 34.7",
        "craftsman": "1.78 1.58 1.50 12.7 18.7",
    },
    "3.18": {
        "paramedic": "4.81 2.10 2.14 2.71 2.67",
        "doctor": "2.70 1.61 1.98 1.09 0.72",
        "notary": "2.02 0.92 1.27 1.1 0.75",
        "architect": "3.68 1.85 2.04 1.83 1.64",
        "accountant": "2.84 1.71 1.79 1.13 1.05",
        "bailiff": "4.77 1.85 2.13 2.92 2.64",
        "dentist": "3.54 1.88 1.92 1.66 1.62",
        "craftsman": "2.92 2.14 1.88 0.78 1.04",
    },
}

#: Tables 3.1 to 3.3: mean income in ceilings, quarters in the scheme, and age at the start.
PROFILES = {
    "employee": ("0.8", 159, "62.5"),
    "manager": ("1.5", 159, "63.8"),
    "state": ("0.8", 150, "62"),
    "local": ("0.6", 150, "62"),
    "hospital": ("0.7", 140, "62"),
    "notary": ("7", 116, "66.3"),
    "bailiff": ("2.8", 130, "65.7"),
    "doctor": ("3", 116, "65.7"),
    "dentist": ("2.8", 142, "64.2"),
    "paramedic": ("1", 129, "63.8"),
    "accountant": ("2.3", 109, "64"),
    "architect": ("1.7", 111, "64.9"),
    "craftsman": ("0.8", 48, "64"),
}
#: Sections 3.5.3 and 3.6.1. Section 3.5.2 says 63.3, which fits fewer figures.
PIVOT_AGE = "63"

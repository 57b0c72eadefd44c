from support.command import viager

HEADER = "annee;regime;salaire_eur;trimestres;points;primes\n"


def run(folder, rows, line="--born 1960-01-01 --start 2025-01-01"):
    path = folder / "career.csv"
    path.write_text(HEADER + "\n".join(each + ";" * (5 - each.count(";")) for each in rows))
    return viager(f"pension {path} {line} --json")


def years(scheme, first, last, rest="30000"):
    return [f"{year};{scheme};{rest}" for year in range(first, last + 1)]

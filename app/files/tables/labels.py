"""What the headers and titles of a life table say, in French, Dutch or English."""

import re

from viager.files.words import AGE, GENERATION, mentions, words

YEARS = range(1700, 2300)

#: Symbols first, since "Taux de mortalité (qx)" is a qx; then words, the most specific first.
_KINDS = (
    ("qx", r"\b(qx[hfmv]?|q x)\b|^q$"),
    ("mx", r"\b(mx[hfmv]?|m x)\b"),
    ("other", r"\b(ex|e x|dx|d x|ax|nx|cx|px|p x|mu)\b"),
    ("lx", r"\b(lx[hfmv]?|l x|s x)\b|^l$"),
    ("qx", r"\b(quotients?|sterfte ?(kans|risico|quotient)|overlijdenskans)"),
    ("qx", r"probabilit\w+ (de deces|de mourir|of d)|death probabilit"),
    ("mx", r"death rates?|central|sterftecijfer"),
    ("other", r"esperance|expectancy|verwachting|sterfgevallen|bevolking|exposure|exposition"),
    ("other", r"probabilit\w+ (de survie|of surviv)|survival probabilit|overlevingskans"),
    ("lx", r"surviv(ant|or)|overlevenden|\blevenden|\bvivants"),
    ("other", r"^(tx|deces|deaths|population|effectifs?)$"),
)
#: "TH 00-02" and "TGF05" name their sex.
_MALE = r"\b(hommes?|masculins?|males?|men|man|mannen|mannelijk|tg?h \d+)\b"
_FEMALE = r"\b(femmes?|feminins?|females?|wom[ae]n|vrouw(en|elijk)?|tg?f \d+)\b"
_BOTH = r"\b(both|ensemble|beide|unisexe?|deux sexes)\b"
_BASE = r"(1 ?000 ?000|100 ?000|10 ?000|1 ?000|100)"
_PER = re.compile(
    rf"\b(?:pour|per|par|sur|op|p|x|qx|mx) {_BASE}\b(?! ans)|\b{_BASE} (?:x )?[qm]x?\b"
)
_PER_WORDS = {
    100_000: ("pour cent mille",),
    1000: ("pour mille", "per mille", "promille", "per thousand", "per duizend"),
    100: ("pour cent", "percent", "per cent", "procent", "pourcentage"),
}
_PERIOD = ("period", "periode", "moment", "calendar", "kalenderjaar", "annee civile")


def names_age(text: str) -> bool:
    return mentions(text, AGE) or words(text) == "x"


def kind_in_label(text: str) -> str | None:
    """ "lx", "qx" or "mx"; "other" for a column such as ex; None if the label does not say."""
    return next((kind for kind, pattern in _KINDS if re.search(pattern, words(text))), None)


def kind_in_title(text: str) -> str | None:
    found = {kind for kind, pattern in _KINDS if re.search(pattern, words(text))} - {"other"}
    # "Quotients pour 100 000 survivants" speaks of survivors only as a base.
    found -= {"lx"} if _PER.search(words(text)) and len(found) > 1 else set()
    return found.pop() if len(found) == 1 else None


def speaks_of_mortality(text: str) -> bool:
    return re.search(r"mortal|deces|death|sterfte|surviv|life table", words(text)) is not None


def sex_in_title(text: str) -> str | None:
    """ "F", "M" or "both"; None if the text names neither sex, or each of them."""
    found = [sex for sex, form in (("M", _MALE), ("F", _FEMALE)) if re.search(form, words(text))]
    if not found and re.search(_BOTH, words(text)):
        return "both"
    return found[0] if len(found) == 1 else None


def sex_in_label(text: str) -> str | None:
    """As for a title, and by initial too: a label is short."""
    bare = re.sub(r"\bm x\b|\b[lqm]x(?=[hfmv]\b)", "", words(text))
    male = re.search(_MALE, bare) or mentions(bare, ("h", "m"))
    female = re.search(_FEMALE, bare) or mentions(bare, ("f", "v"))
    if male or female:
        return "both" if male and female else "M" if male else "F"
    return "both" if re.search(_BOTH, bare) or mentions(bare, ("all", "total", "totaal")) else None


def year_in(text: str) -> int | None:
    found = {int(each) for each in re.findall(r"\b\d{4}\b", words(text)) if int(each) in YEARS}
    return found.pop() if len(found) == 1 else None


def per_in(text: str) -> int | None:
    """The base of rates: 1000 for "qx (‰)"."""
    if found := _PER.search(words(text)):
        return int((found[1] or found[2]).replace(" ", ""))
    if "‰" in text or "%" in text:
        return 1000 if "‰" in text else 100
    return next((per for per, phrases in _PER_WORDS.items() if mentions(text, phrases)), None)


def axis_in(header: str, title: str) -> str | None:
    """Whether a table's years are "generation"s or calendar "year"s; None if it does not say."""
    if mentions(header, GENERATION):
        return "generation"
    born = mentions(title, (*GENERATION, "generational", "generationnelle"))
    if born != mentions(title, _PERIOD):
        return "generation" if born else "year"
    if not born and re.search(r"\b(annees?|years?|jaar) \d{4}\b", words(title)):
        return "year"
    # "Age (year)" is the unit of the age, and says nothing of the other axis.
    bare = re.sub(r"\(.*?\)|\b(in|en) \w+", "", header)
    return "year" if mentions(bare, ("year", "annee", "jaar", *_PERIOD)) else None

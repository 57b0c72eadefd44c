"""Headers and labels, compared without regard to case, accents or punctuation."""

import re
import unicodedata
from functools import lru_cache

AGE = ("age", "ages", "leeftijd", "leeftijden")
YEAR = ("year", "years", "annee", "annees", "an", "jaar", "calendar year", "annee civile")
GENERATION = (
    *("generation", "generations", "gen", "cohort", "cohorte", "generatie", "geboortejaar"),
    *("annee de naissance", "annee naissance", "birth year", "year of birth"),
)
SEX = ("sex", "sexe", "gender", "genre", "geslacht")
_SEX_WORDS = (
    ("f", "2", "female", "woman", "women", "femme", "femmes", "feminin", "v", "vrouw"),
    ("m", "1", "male", "man", "men", "h", "homme", "hommes", "masculin"),
)


@lru_cache(maxsize=4096)
def words(text: str) -> str:
    """Lower-case words and numbers, one space apart.

    >>> words("Année_de naissance (lx1960)")
    'annee de naissance lx 1960'
    """
    letters = unicodedata.normalize("NFKD", text).casefold()
    bare = "".join(each for each in letters if not unicodedata.combining(each))
    return " ".join(re.findall(r"[^\W\d_]+|\d+", bare))


def mentions(text: str, phrases: tuple[str, ...]) -> bool:
    """Whether `text` holds one of `phrases`, which are written as `words` gives them."""
    padded = f" {words(text)} "
    return any(f" {phrase} " in padded for phrase in phrases)


def quoted(cell: object) -> str:
    """A user's text, made short and printable for a message."""
    text = " ".join(str(cell).split())
    return repr(text if len(text) <= 70 else f"{text[:67]}...")


def sex_of(cell: object) -> str | None:
    """F or M, from a word or from INSEE's codes, in which 1 is male."""
    word = "" if str(cell).startswith("-") else words(str(cell).removesuffix(".0"))
    return next((sex for sex, names in zip("FM", _SEX_WORDS, strict=True) if word in names), None)

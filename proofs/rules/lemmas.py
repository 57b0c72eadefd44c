"""The proved claims that speak of the terms in a user's claim. The kernel checks each use."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice

from sympy import Basic, S

from viager.proofs.kernel.claim import Claim, Use, Values
from viager.proofs.kernel.instances import calls_in
from viager.proofs.library import library
from viager.spec.core.formula import Call
from viager.spec.core.terms import Every, substitute

_MOST = 40
#: Identities that are worth applying even though they bring in new terms.
_EXPANSIONS = (
    "recurrence",
    "deferred_recurrence",
    "one_more_instalment",
    "last_age",
    "beyond_the_table",
    "first_year",
)


@cache
def _lemmas() -> list[tuple[Claim, list[Call]]]:
    return [
        (
            claim,
            sorted(
                set(calls_in(claim.holds)),
                key=lambda call: (-sum(a.is_Symbol for a in call.args), str(call)),
            ),
        )
        for _, claim in sorted(library().claims.items())
        if claim.expected == "proved"
        and not (claim.defines or claim.tables)
        and not any(each.has(Every) for each in (claim.holds, *claim.given))
    ]


def _matched(pattern: Call, call: Call, known: Values) -> Values | None:
    """The values at which `pattern` is `call`; each argument may settle one more variable."""
    if pattern.formula is not call.formula:
        return None
    found = dict(known)
    for wanted, arg in sorted(
        zip(pattern.args, call.args, strict=True), key=lambda pair: len(pair[0].free_symbols)
    ):
        open_ = [each for each in wanted.free_symbols if each not in found]
        if not open_:
            if substitute(wanted, found) != arg:
                return None
        elif wanted.is_Symbol:
            found[wanted] = arg
        elif len(open_) == 1 and not (wanted - open_[0]).has(open_[0]):
            found[open_[0]] = arg - substitute(wanted - open_[0], found)
        else:
            return None
    return found


def _matches(patterns: Sequence[Call], calls: Sequence[Call], known: Values) -> Iterator[Values]:
    if not patterns:
        yield known
        return
    for call in calls:
        if (found := _matched(patterns[0], call, known)) is not None:
            yield from _matches(patterns[1:], calls, found)


def _uses(claim: Claim, patterns: Sequence[Call], calls: Sequence[Call]) -> Iterator[Use]:
    for values in _matches(patterns, calls, {}):
        complete = values.keys() >= set(claim.variables)
        if complete and all(substitute(each, values) is not S.false for each in claim.given):
            yield claim.at(values)


def relating(calls: Sequence[Call]) -> list[Use]:
    """Lemmas all of whose terms are among `calls`."""
    found = (
        use for claim, patterns in _lemmas() if patterns for use in _uses(claim, patterns, calls)
    )
    return list(islice(found, _MOST))


def expanding(calls: Sequence[Call]) -> list[Use]:
    """Each term's recurrence, and its value at the end of the table."""
    found = (
        use
        for claim, patterns in _lemmas()
        if claim.id.partition(".")[2] in _EXPANSIONS
        for use in _uses(claim, patterns[:1], calls)
    )
    return list(islice(found, _MOST))


def calls_of(statements: Sequence[Basic], uses: Sequence[Use] = ()) -> list[Call]:
    brought = [substitute(use.claim.holds, use.values) for use in uses]
    return list(dict.fromkeys(call for each in (*statements, *brought) for call in calls_in(each)))

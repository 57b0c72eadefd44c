"""Splitting the term of a sum into what depends on the index and what does not."""

from sympy import Add, Expr, Mul, Pow, S, Symbol

#: A coefficient that is free of the index, and the kernel that it multiplies.
Monomial = tuple[Expr, Expr]


def monomials(term: Expr, index: Symbol) -> list[Monomial]:
    """Write `term` as a sum of coefficient × kernel, leaving each coefficient as it was written.

    Exponents are split too, so bases must be positive.
    """
    if not term.has(index):
        return [(term, S.One)]
    if isinstance(term, Add):
        constant, _ = term.as_independent(index, as_Add=True)
        found = [each for arg in term.args if arg.has(index) for each in monomials(arg, index)]
        return found if constant == 0 else [(constant, S.One), *found]
    if isinstance(term, Mul):
        found = [(S.One, S.One)]
        for factor in term.args:
            found = [(a * b, f * g) for a, f in found for b, g in monomials(factor, index)]
        return found
    if isinstance(term, Pow) and not term.base.has(index):
        constant, varying = term.exp.expand(deep=False).as_independent(index, as_Add=True)
        return [(term.base**constant, term.base**varying)]
    return [(S.One, term)]

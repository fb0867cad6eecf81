"""Whether the roots of a polynomial are stable, decided without finding them."""

import sympy

from symfilt.algebra.expressions import Expr


def stability_margins(polynomial: Expr, variable: Expr, discrete: bool) -> list[Expr]:
    """Polynomials in the parameters that are all positive exactly when every root is stable.

    They are Hurwitz's determinants. A root z of the unit disc is first mapped to the root
    (z - 1)/(z + 1) of the left half-plane. The leading coefficient is taken not to vanish.
    """
    coefficients = sympy.Poly(polynomial, variable).all_coeffs()
    count, lead = len(coefficients) - 1, coefficients[0]
    sign = sympy.sign(lead) if lead.is_number else lead
    coefficients = [sign * each for each in coefficients]
    if discrete:
        mapped = sympy.Add(
            *(
                each * (1 + variable) ** (count - k) * (1 - variable) ** k
                for k, each in enumerate(coefficients)
            )
        ).expand()
        coefficients = [mapped.coeff(variable, count - k) for k in range(count + 1)]

    def entry(i: int, j: int) -> Expr:
        return coefficients[2 * j - i + 1] if 0 <= 2 * j - i + 1 <= count else 0

    # The last determinant is the one before it times the constant coefficient.
    minors = [sympy.Matrix(size, size, entry).det("berkowitz") for size in range(1, count)]
    ends = [coefficients[0]] if discrete and count else []
    return [sympy.factor(each) for each in (*ends, *minors, *coefficients[1:][-1:])]

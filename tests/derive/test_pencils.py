from itertools import product
from random import Random

import numpy as np
import pytest
from sympy import Matrix, Poly, Rational, Symbol, diag, symbols

from symfilt import InputError, check_text
from symfilt.api.solving import normal_rank, pbh, rank_drops
from symfilt.derive.stability import stability_margins

a, b, s = symbols("a b s")
HEAD = "dim n\nmatrix W : n x n\nscalar a, b, c, s\n"


def remark(text, before=""):
    (result,) = check_text(f"{HEAD}{before}\nderive r: {text}")
    assert result.verdict == "proved"
    return result.remark


@pytest.mark.parametrize("parameters", [(a,), (a, b)])
@pytest.mark.parametrize("seed", range(8))
def test_rank_drops_agrees_with_the_rank_on_a_grid(parameters, seed):
    rng = Random(seed)
    pool = [0, 0, 1, -1, *parameters, *(x - 1 for x in parameters), parameters[0] * parameters[-1]]
    matrix = Matrix(rng.randint(2, 3), rng.randint(2, 4), lambda *_: rng.choice(pool))
    generic, drop = rank_drops(matrix).values
    for point in product(range(-2, 3), repeat=len(parameters)):
        at = dict(zip(parameters, point, strict=True))
        assert matrix.subs(at).rank() <= generic
        assert (matrix.subs(at).rank() < generic) == (drop.subs(at) == 0)


@pytest.mark.parametrize(
    ("matrix", "expected"),
    [
        ("[1, 2; 2, 4]", "the rank is 1"),
        ("zeros(2, 3)", "the rank is 0"),
        ("[a, 0, 0; 0, a, 0; 0, 0, 1]", "the rank is 3 in general; 1 where a == 0"),
        ("[1, a; a, 2]", "the rank is 2 in general; 1 where a^2 - 2 == 0"),
        ("[1, a; -a, 1]", "the rank is 2"),
        ("[1/a, 1; 0, a^2]", "the rank is 2"),
        ("[a, b]", "the rank is 1 in general; less than 1 where a == 0 and b == 0"),
    ],
)
def test_rank_drops(matrix, expected):
    assert remark(f"rank_drops({matrix})") == expected


def test_hypotheses_rule_out_a_drop():
    positive = Symbol("a", positive=True)
    found = rank_drops(Matrix([[1, positive], [positive, 1]]))
    assert (found.values, found.conditions) == ((2, positive - 1), ("a - 1 != 0",))


def test_normal_rank():
    assert normal_rank(diag(1, 0), Matrix([[2, 1], [1, 1]]), variable=s).values == (2, s - 1)
    assert normal_rank(diag(1, 0), diag(3, 0), variable=s).values == (1, s - 3)
    found = normal_rank(diag(1, 0), Matrix([[2, 1], [b, a]]))
    assert (found.value, found.conditions) == (2, ("a^2 + b^2 != 0",))


@pytest.mark.parametrize(
    ("arguments", "value", "expected"),
    [
        ("[0, 1; 0, 0], [0; 1]", 1, "controllable"),
        ("[0, 1; 0, 0], C = [0, 1]", 0, "not observable at 0"),
        (
            "[1/2, 0; 0, 2], [0; 1], discrete = 1",
            1,
            "not controllable at 1/2; stabilisable in discrete time",
        ),
        (
            "[0, 1, 0; -1, 0, 0; 0, 0, 1], [0; 0; 1], continuous = 1, variable = s",
            0,
            "not controllable at the roots of s^2 + 1; not stabilisable in continuous time",
        ),
        ("[a, 0; 0, 2], [1; 1]", 1, "controllable in general; where a == 2, not controllable at 2"),
        (
            "[a, 1; 0, 1], [0; b], E = [1, 0; 0, 0]",
            1,
            "controllable in general; where b == 0, not controllable at a",
        ),
        ("[1, 0; 0, 0], [1; 0], E = [1, 0; 0, 0]", 0, "not controllable at any s"),
    ],
)
def test_pbh(arguments, value, expected):
    assert remark(f"passes = pbh({arguments})") == f"passes = {value}; {expected}"


def test_stabilisability_as_conditions_on_a_parameter():
    found = pbh(diag(a, 2), Matrix([0, 1]), time="discrete", variable=s)
    assert (found.values, set(found.conditions)) == ((1, s - a), {"a + 1 > 0", "1 - a > 0"})
    unstable = pbh(diag(a, 2), Matrix([0, 1]), time="continuous", assuming=[a > 0])
    assert unstable.value == 0


def test_a_stable_mode_that_is_lost_needs_no_condition():
    A, C = Matrix([[-1, 1], [0, 2]]), Matrix([[a, 1]])
    assert set(pbh(A, C=C).conditions) == {"a != 0", "a + 3 != 0"}
    assert pbh(A, C=C, time="continuous").conditions == ("a + 3 != 0",)


@pytest.mark.parametrize("discrete", [False, True])
def test_margins_agree_with_the_roots(discrete):
    rng, verdicts = Random(0), set()
    for _ in range(60):
        coefficients = [Rational(rng.randint(1, 9), 7) for _ in range(rng.randint(1, 4))]
        coefficients = [rng.choice([1, 1, 2, -1]), *coefficients]
        roots = np.roots([float(each) for each in coefficients])
        reach = max(abs(roots)) - 1 if discrete else max(roots.real)
        margins = stability_margins(Poly(coefficients, s).as_expr(), s, discrete)
        verdicts.add(stable := all(margin > 0 for margin in margins))
        assert stable == (reach < -1e-9)
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("rank_drops(W)", "W is not a concrete matrix"),
        ("rank_drops(inv([1, 1; 1, 1]))", "does not exist"),
        ("rank_drops(pinv([a, 1]))", "not a rational function"),
        ("normal_rank([1, 0], [1; 0])", "1 x 2"),
        ("normal_rank([1, a], [1, 0], variable = a)", "that the matrices do not hold"),
        ("pbh([1, 2; 3, 4])", "pbh takes B"),
        ("pbh([1, 2], [1])", "A must be square"),
        ("pbh([0, 1; 0, 0], [0; 1; 1])", "cannot join"),
        ("pbh([1], [1], discrete = 1, continuous = 1)", "not both"),
    ],
)
def test_errors_name_the_cause(text, cause):
    with pytest.raises(InputError) as error:
        check_text(f"{HEAD}derive r: {text}")
    assert cause in str(error.value)

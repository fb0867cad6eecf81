import clarabel
from flint import fmpq

from symfilt.prove import semidefinite
from symfilt.prove.budget import Budget
from symfilt.prove.linear import nonnegative_solution

HUGE = fmpq(10**400)


def gram(coefficient):
    return semidefinite.solve([{(0, 0): {"x": coefficient}}], {"x": coefficient}, Budget(10**6))


def test_rationals_beyond_floating_point_give_the_solution_or_none():
    assert nonnegative_solution([{"x": HUGE}], {"x": HUGE}, strict=[True]) in (None, [1])
    assert gram(HUGE) in (None, [(0, 1, {0: 1})])


def test_a_panic_of_clarabel_is_a_failed_search(monkeypatch):
    class PanicException(BaseException):
        pass

    def panic(*_):
        raise PanicException

    assert gram(fmpq(2)) == [(0, 1, {0: 1})]
    monkeypatch.setattr(clarabel, "DefaultSolver", panic)
    assert gram(fmpq(2)) is None

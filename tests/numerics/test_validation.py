import numpy as np
import pytest

from symfilt import InputError
from symfilt.numerics import validation

UNITS = np.array([1e9, 1.0, 1e-9])


@pytest.mark.parametrize("units", [np.ones(3), UNITS, np.full(3, 1e-9)])
@pytest.mark.parametrize(
    ("block", "message"),
    [
        ([[2, 1], [1 + 2.0**-52, 2]], None),
        ([[1, 1], [1, 1 - 1e-15]], None),
        ([[1, 0], [0, 0]], None),
        ([[2, 1], [1.001, 2]], "Q must be symmetric"),
        ([[1, 1.001], [1.001, 1]], "Q must be positive semidefinite"),
    ],
)
def test_covariances_are_judged_whatever_the_units(units, block, message):
    given = np.eye(3)
    given[1:, 1:] = block
    given *= np.outer(units, units)
    if message:
        with pytest.raises(InputError, match=message):
            validation.covariance("Q", given)
    else:
        found = validation.covariance("Q", given)
        assert np.array_equal(found, found.T) and not np.shares_memory(found, given)
        np.testing.assert_allclose(found, given, rtol=1e-14)


@pytest.mark.parametrize("given", [[[1, 1], [1, 1]], [[1, 0], [0, 0]]])
def test_a_singular_covariance_is_not_definite(given):
    with pytest.raises(InputError, match="V must be positive definite"):
        validation.covariance("V", given, definite=True)


@pytest.mark.parametrize("given", [[[0, 1], [1, 1]], [[-1e-3, 0], [0, 1]], -1e-30])
def test_a_variance_must_carry_its_row(given):
    with pytest.raises(InputError, match=r"semidefinite, but Q\[0, 0\] is"):
        validation.covariance("Q", given)


@pytest.mark.parametrize("given", ["1", [1j], [[1, 2], [3]], [None, "1"], {}, [10**400]])
def test_only_real_numbers_are_read(given):
    with pytest.raises(InputError, match="F must hold real numbers"):
        validation.real("F", given)


def test_a_flat_array_takes_the_shape_that_fits():
    assert validation.matrix("H", [1, 2], None, 2).shape == (1, 2)
    assert validation.matrix("H", [1, 2], None, 1).shape == (2, 1)
    assert validation.matrix("G", [1, 2], 2, None).shape == (2, 1)
    with pytest.raises(InputError, match=r"F must be a matrix.*\(2,\)"):
        validation.square("F", [1, 2])


def test_nan_is_missing_only_in_measurements():
    assert np.isnan(validation.series("y", [np.nan, np.nan], 1)).all()
    with pytest.raises(InputError, match=r"u\[1, 0\] is nan"):
        validation.input_series([1, np.nan], 2, 1)
    with pytest.raises(InputError, match=r"F\[0, 1\] is nan"):
        validation.square("F", [[1, np.nan], [0, 1]])


@pytest.mark.parametrize("given", [0, 2.0, True, "3"])
def test_a_count_is_a_positive_integer(given):
    with pytest.raises(InputError, match="T must be a whole number of at least 1"):
        validation.count("T", given)

"""Emitted from the derivations by `python -m symfilt.emit`. Do not edit."""

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg import pinv

_Matrix = NDArray[np.float64]


def functional_filter(
    L: ArrayLike,
    C: ArrayLike,
    A: ArrayLike,
    R: ArrayLike,
    K: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The formula functional_filter of halabi-2005/30-sylvester.sf.

    Equations:
        T = L - R*C
        M = (T*A - K*C)*pinv(L)
        N = K + M*R

    Assumptions, which are not checked:
        full_row_rank(L)

    Args:
        L: r x n
        C: p x n
        A: n x n
        R: r x p
        K: r x p

    Returns:
        T: r x n
        M: r x r
        N: r x p

    Proved for all sizes:
        _residual: T*A - M*T - N*C == (T*A - K*C)*Kernel
        _one_equation: T*A - M1*T - N1*C == 0 iff M1 == M(K = N1 - M1*R) and [R, N1 -
            M1*R]*[C*A*Kernel; C*Kernel] == L*A*Kernel
        _error: e == T*x - eta, given R*D == 0 and (T*A - K*C)*Kernel == 0
        _error_drift: T*(A*x + B*v) - (M*eta + N*y) == M*e + (T*B - K*D)*v, given R*D == 0 and (T*A
            - K*C)*Kernel == 0
        _stacked: R*D == 0 and T*As - Ms*Ls - Ks*Cs == 0 iff [R, Ks]*Sigma == Target and Ms == (T*As
            - Ks*Cs)*pinv(Ls), given full_row_rank(Ls)

    Notes:
        pinv and rank ignore singular values below max(shape)*eps of the largest
    """
    L = _matrix("L", L)
    C = _matrix("C", C)
    A = _matrix("A", A)
    R = _matrix("R", R)
    K = _matrix("K", K)
    n = L.shape[1]
    p = C.shape[0]
    r = L.shape[0]
    _require_shape("L", L, (r, n), "r x n")
    _require_shape("C", C, (p, n), "p x n to fit L")
    _require_shape("A", A, (n, n), "n x n to fit L")
    _require_shape("R", R, (r, p), "r x p to fit L and C")
    _require_shape("K", K, (r, p), "r x p to fit L and C")

    T: _Matrix = L - R @ C
    M: _Matrix = (T @ A - K @ C) @ pinv(L)
    N: _Matrix = K + M @ R
    return T, M, N


def functional_gains(
    L: ArrayLike,
    C: ArrayLike,
    D: ArrayLike,
    As: ArrayLike,
    Cs: ArrayLike,
    Ls: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula functional_gains of halabi-2005/30-sylvester.sf.

    Equations:
        Kernels = I - pinv(Ls)*Ls
        Target = [0, L*As*Kernels]
        Sigma = [D, C*As*Kernels; 0, Cs*Kernels]
        Particular = Target*pinv(Sigma)
        Free = I - Sigma*pinv(Sigma)

    Assumptions, which are not checked:
        full_row_rank(L)
        full_row_rank(Ls)

    Args:
        L: r x n
        C: p x n
        D: p x q
        As: n x k
        Cs: s x k
        Ls: t x k

    Returns:
        Particular: r x (p + s)
        Free: (p + s) x (p + s)
        Sigma: (p + s) x (k + q)
        Target: r x (k + q)

    Proved for all sizes:
        _known_rank: rank(Known) == t + rank(Sigma)
        _wanted_rank: rank(Wanted) == t + rank([Target; Sigma])
        _rank_condition: rank(Wanted) == rank(Known) iff rank([Target; Sigma]) == rank(Sigma)
        _stacked: R*D == 0 and T*As - Ms*Ls - Ks*Cs == 0 iff [R, Ks]*Sigma == Target and Ms == (T*As
            - Ks*Cs)*pinv(Ls)
        _sufficient: rank(Wanted) == rank(Known) implies (Particular + Z*Free)*Sigma == Target
        _gain_equation: [R, Ks]*Sigma == Target, given R*D == 0 and T*As - Ms*Ls - Ks*Cs == 0
        _every_gain: [R, Ks] == Particular + [R, Ks]*Free, given R*D == 0 and T*As - Ms*Ls - Ks*Cs
            == 0
        of the lets before the outputs: _known_rank_dy, _wanted_rank_dy, _rank_condition_dy,
            _stacked_dy, _sufficient_dy, _every_gain_dy

    Notes:
        pinv and rank ignore singular values below max(shape)*eps of the largest
    """
    L = _matrix("L", L)
    C = _matrix("C", C)
    D = _matrix("D", D)
    As = _matrix("As", As)
    Cs = _matrix("Cs", Cs)
    Ls = _matrix("Ls", Ls)
    n = L.shape[1]
    p = C.shape[0]
    q = D.shape[1]
    r = L.shape[0]
    k = As.shape[1]
    s = Cs.shape[0]
    t = Ls.shape[0]
    _require_shape("L", L, (r, n), "r x n")
    _require_shape("C", C, (p, n), "p x n to fit L")
    _require_shape("D", D, (p, q), "p x q to fit C")
    _require_shape("As", As, (n, k), "n x k to fit L")
    _require_shape("Cs", Cs, (s, k), "s x k to fit As")
    _require_shape("Ls", Ls, (t, k), "t x k to fit As")

    Kernels = np.eye(k) - pinv(Ls) @ Ls
    Target: _Matrix = np.block([[np.zeros((r, q)), L @ As @ Kernels]])
    Sigma: _Matrix = np.block([[D, C @ (As @ Kernels)], [np.zeros((s, q)), Cs @ Kernels]])
    pinv_Sigma = pinv(Sigma)
    Particular: _Matrix = Target @ pinv_Sigma
    Free: _Matrix = np.eye(p + s) - Sigma @ pinv_Sigma
    return Particular, Free, Sigma, Target


def functional_gains_dy(
    L: ArrayLike,
    As: ArrayLike,
    Cs: ArrayLike,
    Ls: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula functional_gains_dy of halabi-2005/30-sylvester.sf.

    Equations:
        Kernels = I - pinv(Ls)*Ls
        Target_dy = L*As*Kernels
        Sigma_dy = Cs*Kernels
        Particular_dy = Target_dy*pinv(Sigma_dy)
        Free_dy = I - Sigma_dy*pinv(Sigma_dy)

    Assumptions, which are not checked:
        full_row_rank(L)
        full_row_rank(Ls)

    Args:
        L: r x n
        As: n x k
        Cs: s x k
        Ls: t x k

    Returns:
        Particular_dy: r x s
        Free_dy: s x s
        Sigma_dy: s x k
        Target_dy: r x k

    Proved for all sizes:
        _known_rank_dy: rank([Cs; Ls]) == t + rank(Sigma_dy)
        _wanted_rank_dy: rank([L*As; Cs; Ls]) == t + rank([Target_dy; Sigma_dy])
        _rank_condition_dy: rank([L*As; Cs; Ls]) == rank([Cs; Ls]) iff rank([Target_dy; Sigma_dy])
            == rank(Sigma_dy)
        _stacked_dy: L*As - Ms*Ls - Ns*Cs == 0 iff Ns*Sigma_dy == Target_dy and Ms == (L*As -
            Ns*Cs)*pinv(Ls)
        _sufficient_dy: rank([L*As; Cs; Ls]) == rank([Cs; Ls]) implies (Particular_dy +
            Z*Free_dy)*Sigma_dy == Target_dy
        _every_gain_dy: Ns == Particular_dy + Ns*Free_dy, given L*As - Ms*Ls - Ns*Cs == 0
        of the lets before the outputs: _known_rank, _wanted_rank, _rank_condition, _stacked,
            _sufficient, _gain_equation, _every_gain

    Notes:
        pinv and rank ignore singular values below max(shape)*eps of the largest
    """
    L = _matrix("L", L)
    As = _matrix("As", As)
    Cs = _matrix("Cs", Cs)
    Ls = _matrix("Ls", Ls)
    n = L.shape[1]
    r = L.shape[0]
    k = As.shape[1]
    s = Cs.shape[0]
    t = Ls.shape[0]
    _require_shape("L", L, (r, n), "r x n")
    _require_shape("As", As, (n, k), "n x k to fit L")
    _require_shape("Cs", Cs, (s, k), "s x k to fit As")
    _require_shape("Ls", Ls, (t, k), "t x k to fit As")

    Kernels = np.eye(k) - pinv(Ls) @ Ls
    Target_dy: _Matrix = L @ As @ Kernels
    Sigma_dy: _Matrix = Cs @ Kernels
    pinv_Sigma_dy = pinv(Sigma_dy)
    Particular_dy: _Matrix = Target_dy @ pinv_Sigma_dy
    Free_dy: _Matrix = np.eye(s) - Sigma_dy @ pinv_Sigma_dy
    return Particular_dy, Free_dy, Sigma_dy, Target_dy


def _real(name: str, value: ArrayLike) -> _Matrix:
    try:
        given = np.asarray(value)
        array = given.astype(np.float64, casting="unsafe" if given.dtype == "O" else "same_kind")
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must hold real numbers, in rows of one length") from error
    if not np.isfinite(array).all():
        raise ValueError(f"{name} must hold finite numbers")
    return array


def _matrix(name: str, value: ArrayLike, flat: tuple[int, int] | None = None) -> _Matrix:
    """`flat` is the shape that a number or a 1-D array takes, if the matrix is a vector."""
    array = _real(name, value)
    if array.size == 0 or array.ndim > 2 or (array.ndim < 2 and flat is None):
        raise ValueError(f"{name} must be a 2-D array with entries, but has shape {array.shape}")
    return array.reshape(flat) if flat and array.ndim < 2 else array


def _require_shape(name: str, matrix: _Matrix, shape: tuple[int, int], rule: str) -> None:
    if matrix.shape != shape:
        raise ValueError(f"{name} must be {rule}: expected shape {shape}, found {matrix.shape}")

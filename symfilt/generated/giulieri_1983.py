"""Emitted from the derivations by `python -m symfilt.emit`. Do not edit."""

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg import cho_factor, cho_solve, lu_solve
from scipy.linalg.lapack import dgetrf

_Matrix = NDArray[np.float64]


def riccati_gain(P: ArrayLike, H: ArrayLike, R: ArrayLike) -> tuple[_Matrix, _Matrix]:
    """The formula riccati_gain of giulieri-1983/1-riccati.sf.

    Equations:
        S = H*P*H' + R
        K = P*H'*inv(S)

    Assumptions, which are not checked:
        psd(P)
        posdef(R)

    Args:
        P: n x n; its symmetric part is used
        H: m x n
        R: m x m; its symmetric part is used

    Returns:
        K: n x m
        S: m x m

    Proved for all sizes:
        2-solutions: P == riccati iff P_next == P, given psd(Q)
        3-kalman: riccati == kalman::P_predicted(F = phi, P = kalman::P_updated), given psd(Q)
        3-positive: P_next >= Q, given psd(Q)
        1-attained: joseph(P, K) == psi(P)
        1-optimal: joseph(P, L) >= joseph(P, K)
        _uncorrelated: phi_uncorrelated*psi(P)*phi_uncorrelated' + Q_uncorrelated == phi*P*phi' -
            (phi*P*H' + N)*inv(S)*(phi*P*H' + N)' + Q, given psd(Q)
        _uncorrelated-loop: phi_uncorrelated*(I - K*H) == phi - (phi*P*H' + N)*inv(S)*H
        for a Cholesky factorisation: posdef(S)
    """
    P = _matrix("P", P)
    H = _matrix("H", H)
    R = _matrix("R", R)
    n = P.shape[0]
    m = H.shape[0]
    _require_shape("P", P, (n, n), "n x n")
    _require_shape("H", H, (m, n), "m x n to fit P")
    _require_shape("R", R, (m, m), "m x m to fit H")
    P = (P + P.T) / 2
    R = (R + R.T) / 2

    P_Ht = P @ H.T
    S: _Matrix = H @ P_Ht + R
    S_cholesky = _cholesky("S", S)
    K: _Matrix = cho_solve(S_cholesky, P_Ht.T).T
    return K, S


def riccati_step(
    P: ArrayLike,
    phi: ArrayLike,
    H: ArrayLike,
    Q: ArrayLike,
    R: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula riccati_step of giulieri-1983/1-riccati.sf.

    Equations:
        S = H*P*H' + R
        K = P*H'*inv(S)
        P_updated = P - K*H*P
        P_next = phi*P_updated*phi' + Q

    Assumptions, which are not checked:
        psd(P)
        psd(Q)
        posdef(R)

    Args:
        P: n x n; its symmetric part is used
        phi: n x n
        H: m x n
        Q: n x n; its symmetric part is used
        R: m x m; its symmetric part is used

    Returns:
        P_next: n x n
        K: n x m

    Proved for all sizes:
        2-solutions: P == riccati iff P_next == P
        3-kalman: riccati == kalman::P_predicted(F = phi, P = kalman::P_updated)
        3-positive: P_next >= Q
        1-attained: joseph(P, K) == psi(P)
        1-optimal: joseph(P, L) >= joseph(P, K)
        _uncorrelated-loop: phi_uncorrelated*(I - K*H) == phi - (phi*P*H' + N)*inv(S)*H
        of the lets before the outputs: _uncorrelated
        for a Cholesky factorisation: posdef(S)
    """
    P = _matrix("P", P)
    phi = _matrix("phi", phi)
    H = _matrix("H", H)
    Q = _matrix("Q", Q)
    R = _matrix("R", R)
    n = P.shape[0]
    m = H.shape[0]
    _require_shape("P", P, (n, n), "n x n")
    _require_shape("phi", phi, (n, n), "n x n to fit P")
    _require_shape("H", H, (m, n), "m x n to fit P")
    _require_shape("Q", Q, (n, n), "n x n to fit P")
    _require_shape("R", R, (m, m), "m x m to fit H")
    P = (P + P.T) / 2
    Q = (Q + Q.T) / 2
    R = (R + R.T) / 2

    H_P = H @ P
    S = H_P @ H.T + R
    S_cholesky = _cholesky("S", S)
    K: _Matrix = cho_solve(S_cholesky, H_P).T
    P_updated = P - K @ H_P
    P_next: _Matrix = phi @ P_updated @ phi.T + Q
    return P_next, K


def riccati_decorrelate(
    phi: ArrayLike,
    H: ArrayLike,
    Q: ArrayLike,
    R: ArrayLike,
    N: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula riccati_decorrelate of giulieri-1983/1-riccati.sf.

    Equations:
        phi_uncorrelated = phi - N*inv(R)*H
        Q_uncorrelated = Q - N*inv(R)*N'

    Assumptions, which are not checked:
        psd(Q)
        posdef(R)

    Args:
        phi: n x n
        H: m x n
        Q: n x n; its symmetric part is used
        R: m x m; its symmetric part is used
        N: n x m

    Returns:
        phi_uncorrelated: n x n
        Q_uncorrelated: n x n

    Proved for all sizes:
        _uncorrelated: phi_uncorrelated*psi(P)*phi_uncorrelated' + Q_uncorrelated == phi*P*phi' -
            (phi*P*H' + N)*inv(S)*(phi*P*H' + N)' + Q, given psd(P)
        _uncorrelated-loop: phi_uncorrelated*(I - K*H) == phi - (phi*P*H' + N)*inv(S)*H, given
            psd(P)
        for a Cholesky factorisation: posdef(R)
    """
    phi = _matrix("phi", phi)
    H = _matrix("H", H)
    Q = _matrix("Q", Q)
    R = _matrix("R", R)
    N = _matrix("N", N)
    n = phi.shape[0]
    m = H.shape[0]
    _require_shape("phi", phi, (n, n), "n x n")
    _require_shape("H", H, (m, n), "m x n to fit phi")
    _require_shape("Q", Q, (n, n), "n x n to fit phi")
    _require_shape("R", R, (m, m), "m x m to fit H")
    _require_shape("N", N, (n, m), "n x m to fit phi and H")
    Q = (Q + Q.T) / 2
    R = (R + R.T) / 2

    R_cholesky = _cholesky("R", R)
    N_inv_R = cho_solve(R_cholesky, N.T).T
    phi_uncorrelated: _Matrix = phi - N_inv_R @ H
    Q_uncorrelated: _Matrix = Q - N_inv_R @ N.T
    return phi_uncorrelated, Q_uncorrelated


def newton_coefficients(
    P: ArrayLike,
    phi: ArrayLike,
    H: ArrayLike,
    Q: ArrayLike,
    R: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula newton_coefficients of giulieri-1983/6-newton.sf.

    Equations:
        S = H*P*H' + R
        S = S
        K = P*H'*inv(S)
        Gain = phi*K
        theta = phi - Gain*H
        Q_newton = Gain*R*Gain' + Q

    Assumptions, which are not checked:
        psd(P)
        psd(Q)
        posdef(R)

    Args:
        P: n x n; its symmetric part is used
        phi: n x n
        H: m x n
        Q: n x n; its symmetric part is used
        R: m x m; its symmetric part is used

    Returns:
        theta: n x n
        Q_newton: n x n

    Proved for all sizes:
        s3.1.newton-joseph: theta*P*theta' + Q_newton == f(P)
        s3.1.newton-derivative: invertible(H*(P + _t*(X - P))*H' + R) implies phi*(P + _t*(X - P) -
            (P + _t*(X - P))*H'*inv(H*(P + _t*(X - P))*H' + R)*H*(P + _t*(X - P)))*phi' + Q == f(P)
            + _t*[df] + _t^2*phi*(-((X - P)*H'*(-inv(S)*H*(X - P)*H'*inv(S) + _t*inv(S)*H*(X -
            P)*H'*inv(S)*H*(X - P)*H'*inv(H*(P + _t*(X - P))*H' + R)) + P*H'*inv(S)*H*(X -
            P)*H'*inv(S)*H*(X - P)*H'*inv(H*(P + _t*(X - P))*H' + R))*H*(P + _t*(X - P)) - ((X -
            P)*H'*inv(S) - P*H'*inv(S)*H*(X - P)*H'*inv(S))*H*(X - P))*phi', given symmetric(X)
        s3.1.newton-tangent: theta*X*theta' + Q_newton == f(P) + df, given symmetric(X)
        _gain_change: phi*(K(P = X) - K)*S(P = X) == theta*(X - P)*H', given psd(X)
        _remainder: theta*X*theta' + Q_newton - f(X) == Square, given psd(X)
        _tangent_above: theta*X*theta' + Q_newton >= f(X), given psd(X)
        s3.1.newton-residual: P1 - f(P1) == square(P1), given psd(P1), P1 == theta*P1*theta' +
            Q_newton
        s3.1.newton-stable: theta1*P1*theta1' + Q <= P1, given psd(P1), P1 == theta*P1*theta' +
            Q_newton
        s3.1.newton-monotone: P1 - P2 >= theta1*(P1 - P2)*theta1', given psd(P1), psd(P2), P1 ==
            theta*P1*theta' + Q_newton, P2 == theta1*P2*theta1' + Q_newton(P = P1)
        s3.1.newton-quadratic: Error == theta*Error*theta' + square(Solution), given psd(P1),
            psd(Solution), P1 == theta*P1*theta' + Q_newton, f(Solution) == Solution
        s3.1.newton-above: Error >= theta*Error*theta', given psd(P1), psd(Solution), P1 ==
            theta*P1*theta' + Q_newton, f(Solution) == Solution
        of the lets before the outputs: s3.1.newton-bound
        for a Cholesky factorisation: posdef(S)
    """
    P = _matrix("P", P)
    phi = _matrix("phi", phi)
    H = _matrix("H", H)
    Q = _matrix("Q", Q)
    R = _matrix("R", R)
    n = P.shape[0]
    m = H.shape[0]
    _require_shape("P", P, (n, n), "n x n")
    _require_shape("phi", phi, (n, n), "n x n to fit P")
    _require_shape("H", H, (m, n), "m x n to fit P")
    _require_shape("Q", Q, (n, n), "n x n to fit P")
    _require_shape("R", R, (m, m), "m x m to fit H")
    P = (P + P.T) / 2
    Q = (Q + Q.T) / 2
    R = (R + R.T) / 2

    P_Ht = P @ H.T
    S = H @ P_Ht + R
    S_cholesky = _cholesky("S", S)
    K = cho_solve(S_cholesky, P_Ht.T).T
    Gain = phi @ K
    theta: _Matrix = phi - Gain @ H
    Q_newton: _Matrix = Gain @ R @ Gain.T + Q
    return theta, Q_newton


def lindquist_start(
    P: ArrayLike,
    phi: ArrayLike,
    H: ArrayLike,
    R: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula lindquist_start of giulieri-1983/7-lindquist.sf.

    Equations:
        S_start = H*P*H' + R
        K_start = phi*P*H'*inv(S_start)

    Assumptions, which are not checked:
        psd(P)
        posdef(R)

    Args:
        P: n x n; its symmetric part is used
        phi: n x n
        H: 1 x n; may be 1-D
        R: 1 x 1; may be 1-D; its symmetric part is used

    Returns:
        K_start: n x 1
        S_start: 1 x 1

    Proved for all sizes:
        s3.1.start: K_start == gain(P) and S_start == variance(P) and f(P) == P -
            K_start*S_start*K_start', given psd(Q), P == phi*P*phi' + Q
        for a Cholesky factorisation: posdef(S_start)
    """
    P = _matrix("P", P)
    phi = _matrix("phi", phi)
    H = _matrix("H", H, flat=(1, -1))
    R = _matrix("R", R, flat=(-1, 1))
    n = P.shape[0]
    _require_shape("P", P, (n, n), "n x n")
    _require_shape("phi", phi, (n, n), "n x n to fit P")
    _require_shape("H", H, (1, n), "1 x n to fit P")
    _require_shape("R", R, (1, 1), "1 x 1")
    P = (P + P.T) / 2
    R = (R + R.T) / 2

    H_P = H @ P
    S_start: _Matrix = H_P @ H.T + R
    S_start_cholesky = _cholesky("S_start", S_start)
    K_start: _Matrix = cho_solve(S_start_cholesky, (phi @ H_P.T).T).T
    return K_start, S_start


def lindquist_step(
    K: ArrayLike,
    Kstar: ArrayLike,
    S: ArrayLike,
    phi: ArrayLike,
    H: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The formula lindquist_step of giulieri-1983/7-lindquist.sf.

    Equations:
        g = H*Kstar
        Shrink = I - g*g
        Kstar_next = (phi*Kstar - K*g)*inv(Shrink)
        K_next = K - Kstar_next*g
        S_next = S*Shrink

    Provisos:
        invertible(Shrink)

    Args:
        K: n x 1; may be 1-D
        Kstar: n x 1; may be 1-D
        S: 1 x 1; may be 1-D
        phi: n x n
        H: 1 x n; may be 1-D

    Returns:
        K_next: n x 1
        Kstar_next: n x 1
        S_next: 1 x 1

    Proved for all sizes:
        _chandrasekhar-variance: Chandrasekhar_S == S_next and Chandrasekhar_M == -S_next, given S >
            0 and S_next > 0
        _chandrasekhar-gain: Chandrasekhar_K == K_next*S_next, given S > 0 and S_next > 0
        _chandrasekhar-factor: Chandrasekhar_Y == Kstar_next, given S > 0 and S_next > 0
        s3.1.lindquist-variance: S_next == variance(f(P)), given psd(P), psd(Q), posdef(R), S ==
            variance(P) and K == gain(P) and f(P) == P_next
        _positive: S_next > 0, given psd(P), psd(Q), posdef(R), S == variance(P) and K == gain(P)
            and f(P) == P_next
        s3.1.lindquist: K_next == gain(f(P)), given psd(P), psd(Q), posdef(R), S == variance(P) and
            K == gain(P) and f(P) == P_next
        s3.1.lindquist-increment: f(P_next) == P_next(P = f(P), Kstar = Kstar_next, S = S_next),
            given psd(P), psd(Q), posdef(R), S == variance(P) and K == gain(P) and f(P) == P_next
        of the lets before the outputs: _regular, s3.1.lindquist-regular
    """
    K = _matrix("K", K, flat=(-1, 1))
    Kstar = _matrix("Kstar", Kstar, flat=(-1, 1))
    S = _matrix("S", S, flat=(-1, 1))
    phi = _matrix("phi", phi)
    H = _matrix("H", H, flat=(1, -1))
    n = K.shape[0]
    _require_shape("K", K, (n, 1), "n x 1")
    _require_shape("Kstar", Kstar, (n, 1), "n x 1 to fit K")
    _require_shape("S", S, (1, 1), "1 x 1")
    _require_shape("phi", phi, (n, n), "n x n to fit K")
    _require_shape("H", H, (1, n), "1 x n to fit K")

    g = H @ Kstar
    Shrink = np.eye(1) - g @ g
    Shrink_lu = _lu("Shrink", Shrink)
    Kstar_next: _Matrix = lu_solve(Shrink_lu, (phi @ Kstar - K @ g).T, trans=1).T
    K_next: _Matrix = K - Kstar_next @ g
    S_next: _Matrix = S @ Shrink
    return K_next, Kstar_next, S_next


def lindquist_covariance(P: ArrayLike, Kstar: ArrayLike, S: ArrayLike) -> _Matrix:
    """The formula lindquist_covariance of giulieri-1983/7-lindquist.sf.

    Equations:
        P_next = P - Kstar*S*Kstar'

    Assumptions, which are not checked:
        psd(P)

    Args:
        P: n x n; its symmetric part is used
        Kstar: n x 1; may be 1-D
        S: 1 x 1; may be 1-D

    Returns:
        P_next: n x n

    Proved for all sizes:
        _factors: Y*M*Y' == X - P and Y == Kstar and M == -S implies X == P_next
        _variance: variance(f(P)) > 0, given psd(Q), posdef(R)
        s3.1.lindquist-variance: S_next == variance(f(P)), given psd(Q), posdef(R), S == variance(P)
            and K == gain(P) and f(P) == P_next
        s3.1.lindquist: K_next == gain(f(P)), given psd(Q), posdef(R), S == variance(P) and K ==
            gain(P) and f(P) == P_next
        _next_variance: variance(P_next) > 0, given psd(Q), posdef(R), S == variance(P) and K ==
            gain(P) and f(P) == P_next
        _chandrasekhar: Chandrasekhar_Y*Chandrasekhar_M*Chandrasekhar_Y' == f(P_next) - f(P), given
            psd(Q), posdef(R), S == variance(P) and K == gain(P) and f(P) == P_next
        s3.1.lindquist-increment: f(P_next) == P_next(P = f(P), Kstar = Kstar_next, S = S_next),
            given psd(Q), posdef(R), S == variance(P) and K == gain(P) and f(P) == P_next
    """
    P = _matrix("P", P)
    Kstar = _matrix("Kstar", Kstar, flat=(-1, 1))
    S = _matrix("S", S, flat=(-1, 1))
    n = P.shape[0]
    _require_shape("P", P, (n, n), "n x n")
    _require_shape("Kstar", Kstar, (n, 1), "n x 1 to fit P")
    _require_shape("S", S, (1, 1), "1 x 1")
    P = (P + P.T) / 2

    P_next: _Matrix = P - Kstar @ S @ Kstar.T
    return P_next


def lyapunov_step(P: ArrayLike, phi: ArrayLike, Q: ArrayLike) -> _Matrix:
    """The formula lyapunov_step of giulieri-1983/8-doubling.sf.

    Equations:
        P_plain = phi*P*phi' + Q

    Assumptions, which are not checked:
        symmetric(Q)
        symmetric(P)

    Args:
        P: n x n; its symmetric part is used
        phi: n x n
        Q: n x n; its symmetric part is used

    Returns:
        P_plain: n x n

    Proved for all sizes:
        s3.1.lyapunov: xi(X) == X implies X - P_plain == phi*(X - P)*phi', given symmetric(X)
    """
    P = _matrix("P", P)
    phi = _matrix("phi", phi)
    Q = _matrix("Q", Q)
    n = P.shape[0]
    _require_shape("P", P, (n, n), "n x n")
    _require_shape("phi", phi, (n, n), "n x n to fit P")
    _require_shape("Q", Q, (n, n), "n x n to fit P")
    P = (P + P.T) / 2
    Q = (Q + Q.T) / 2

    P_plain: _Matrix = phi @ P @ phi.T + Q
    return P_plain


def lyapunov_doubling_step(A: ArrayLike, P: ArrayLike) -> tuple[_Matrix, _Matrix]:
    """The formula lyapunov_doubling_step of giulieri-1983/8-doubling.sf.

    Equations:
        A_doubled = A*A
        P_doubled = A*P*A' + P

    Assumptions, which are not checked:
        symmetric(P)

    Args:
        A: n x n
        P: n x n; its symmetric part is used

    Returns:
        A_doubled: n x n
        P_doubled: n x n

    Proved for all sizes:
        s3.1.accelerated: steps(steps(X)) == A_doubled*X*A_doubled' + P_doubled, given symmetric(X)
        s3.1.accelerated-powers: A == phi^4 implies A_doubled == phi^8
        s3.1.accelerated-error: X - P == A*X*A' implies X - P_doubled == A_doubled*X*A_doubled',
            given symmetric(X)
        _doubling_lyapunov: A_next(G = 0) == A_doubled and P_next(G = 0) == P_doubled, given P >= 0
    """
    A = _matrix("A", A)
    P = _matrix("P", P)
    n = A.shape[0]
    _require_shape("A", A, (n, n), "n x n")
    _require_shape("P", P, (n, n), "n x n to fit A")
    P = (P + P.T) / 2

    A_doubled: _Matrix = A @ A
    P_doubled: _Matrix = A @ P @ A.T + P
    return A_doubled, P_doubled


def riccati_doubling_start(H: ArrayLike, R: ArrayLike) -> _Matrix:
    """The formula riccati_doubling_start of giulieri-1983/8-doubling.sf.

    Equations:
        G_start = H'*inv(R)*H

    Assumptions, which are not checked:
        posdef(R)

    Args:
        H: m x n
        R: m x m; its symmetric part is used

    Returns:
        G_start: n x n

    Proved for all sizes:
        _doubling_start: One(A = phi, G = G_start, P = Q) == riccati::P_next(P = X), given
            symmetric(Q), symmetric(X), X >= 0, Q >= 0
        for a Cholesky factorisation: posdef(R)
    """
    H = _matrix("H", H)
    R = _matrix("R", R)
    n = H.shape[1]
    m = H.shape[0]
    _require_shape("H", H, (m, n), "m x n")
    _require_shape("R", R, (m, m), "m x m to fit H")
    R = (R + R.T) / 2

    R_cholesky = _cholesky("R", R)
    G_start: _Matrix = H.T @ cho_solve(R_cholesky, H)
    return G_start


def riccati_doubling_step(
    A: ArrayLike,
    G: ArrayLike,
    P: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The formula riccati_doubling_step of giulieri-1983/8-doubling.sf.

    Equations:
        W = I + P*G
        Solved = inv(W)*A
        A_next = A*Solved
        G_next = G + A'*G*Solved
        P_next = P + A*inv(W)*P*A'

    Assumptions, which are not checked:
        symmetric(P)
        psd(G)
        P >= 0

    Args:
        A: n x n
        G: n x n; its symmetric part is used
        P: n x n; its symmetric part is used

    Returns:
        A_next: n x n
        G_next: n x n
        P_next: n x n

    Proved for all sizes:
        _doubling_positive: G_next >= G and P_next >= P
        _doubling_defined: invertible(I + X*G_next), given symmetric(X), X >= 0
        _doubling: leap(leap(X)) == P_next + A_next*inv(I + X*G_next)*X*A_next', given symmetric(X),
            X >= 0
        _doubling_lyapunov: A_next(G = 0) == A_doubled and P_next(G = 0) == P_doubled
        of the lets before the outputs: _doubling_regular
    """
    A = _matrix("A", A)
    G = _matrix("G", G)
    P = _matrix("P", P)
    n = A.shape[0]
    _require_shape("A", A, (n, n), "n x n")
    _require_shape("G", G, (n, n), "n x n to fit A")
    _require_shape("P", P, (n, n), "n x n to fit A")
    G = (G + G.T) / 2
    P = (P + P.T) / 2

    W = np.eye(n) + P @ G
    W_lu = _lu("W", W)
    Solved = lu_solve(W_lu, A)
    A_next: _Matrix = A @ Solved
    G_next: _Matrix = G + A.T @ G @ Solved
    P_next: _Matrix = P + A @ lu_solve(W_lu, P) @ A.T
    return A_next, G_next, P_next


def dare_doubling_pivot(G: ArrayLike, Q: ArrayLike) -> _Matrix:
    """The formula dare_doubling_pivot of giulieri-1983/control-doubling.sf.

    Equations:
        Pivot = I + G*Q

    Assumptions, which are not checked:
        symmetric(Q)
        symmetric(G)
        invertible(Pivot)

    Args:
        G: n x n; its symmetric part is used
        Q: n x n; its symmetric part is used

    Returns:
        Pivot: n x n

    Proved for all sizes:
        _symmetric: G_next' == G_next and Q_next' == Q_next
        _dual: A_next' == doubling::A_next(A = A', P = Q) and G_next == doubling::G_next(A = A', P =
            Q) and Q_next == doubling::P_next(A = A', P = Q)
        _doubling: leap(leap(X, A, G, Q), A, G, Q) == leap(X, A_next, G_next, Q_next), given
            symmetric(X), invertible(I + G*X) and invertible(I + G*leap(X, A, G, Q)) and
            invertible(I + G_next*X)
    """
    G = _matrix("G", G)
    Q = _matrix("Q", Q)
    n = G.shape[0]
    _require_shape("G", G, (n, n), "n x n")
    _require_shape("Q", Q, (n, n), "n x n to fit G")
    G = (G + G.T) / 2
    Q = (Q + Q.T) / 2

    Pivot: _Matrix = np.eye(n) + G @ Q
    return Pivot


def dare_doubling_solution(
    A: ArrayLike,
    Q: ArrayLike,
    Inverse: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula dare_doubling_solution of giulieri-1983/control-doubling.sf.

    Equations:
        Loop = Inverse*A
        Q_next = Q + A'*Q*Loop

    Assumptions, which are not checked:
        symmetric(Q)
        symmetric(G)
        invertible(Pivot)
        Inverse must equal inv(Pivot)
        where Pivot = I + G*Q

    Args:
        A: n x n
        Q: n x n; its symmetric part is used
        Inverse: n x n

    Returns:
        Q_next: n x n
        Loop: n x n

    Proved for all sizes:
        _symmetric: G_next' == G_next and Q_next' == Q_next
        _dual: A_next' == doubling::A_next(A = A', P = Q) and G_next == doubling::G_next(A = A', P =
            Q) and Q_next == doubling::P_next(A = A', P = Q)
        _doubling: leap(leap(X, A, G, Q), A, G, Q) == leap(X, A_next, G_next, Q_next), given
            symmetric(X), invertible(I + G*X) and invertible(I + G*leap(X, A, G, Q)) and
            invertible(I + G_next*X)
    """
    A = _matrix("A", A)
    Q = _matrix("Q", Q)
    Inverse = _matrix("Inverse", Inverse)
    n = A.shape[0]
    _require_shape("A", A, (n, n), "n x n")
    _require_shape("Q", Q, (n, n), "n x n to fit A")
    _require_shape("Inverse", Inverse, (n, n), "n x n to fit A")
    Q = (Q + Q.T) / 2

    Loop: _Matrix = Inverse @ A
    Q_next: _Matrix = Q + A.T @ Q @ Loop
    return Q_next, Loop


def dare_doubling_transition(A: ArrayLike, Loop: ArrayLike) -> _Matrix:
    """The formula dare_doubling_transition of giulieri-1983/control-doubling.sf.

    Equations:
        A_next = A*Loop

    Assumptions, which are not checked:
        symmetric(Q)
        symmetric(G)
        invertible(Pivot)
        Loop must equal Inverse*A
        where Pivot = I + G*Q
        where Inverse = inv(Pivot)

    Args:
        A: n x n
        Loop: n x n

    Returns:
        A_next: n x n

    Proved for all sizes:
        _dual: A_next' == doubling::A_next(A = A', P = Q) and G_next == doubling::G_next(A = A', P =
            Q) and Q_next == doubling::P_next(A = A', P = Q)
        _doubling: leap(leap(X, A, G, Q), A, G, Q) == leap(X, A_next, G_next, Q_next), given
            symmetric(X), invertible(I + G*X) and invertible(I + G*leap(X, A, G, Q)) and
            invertible(I + G_next*X)
        of the lets before the outputs: _symmetric
    """
    A = _matrix("A", A)
    Loop = _matrix("Loop", Loop)
    n = A.shape[0]
    _require_shape("A", A, (n, n), "n x n")
    _require_shape("Loop", Loop, (n, n), "n x n to fit A")

    A_next: _Matrix = A @ Loop
    return A_next


def dare_doubling_gramian(A: ArrayLike, G: ArrayLike, Inverse: ArrayLike) -> _Matrix:
    """The formula dare_doubling_gramian of giulieri-1983/control-doubling.sf.

    Equations:
        G_next = G + A*Inverse*G*A'

    Assumptions, which are not checked:
        symmetric(Q)
        symmetric(G)
        invertible(Pivot)
        Inverse must equal inv(Pivot)
        where Pivot = I + G*Q

    Args:
        A: n x n
        G: n x n; its symmetric part is used
        Inverse: n x n

    Returns:
        G_next: n x n

    Proved for all sizes:
        _symmetric: G_next' == G_next and Q_next' == Q_next
        _dual: A_next' == doubling::A_next(A = A', P = Q) and G_next == doubling::G_next(A = A', P =
            Q) and Q_next == doubling::P_next(A = A', P = Q)
        _doubling: leap(leap(X, A, G, Q), A, G, Q) == leap(X, A_next, G_next, Q_next), given
            symmetric(X), invertible(I + G*X) and invertible(I + G*leap(X, A, G, Q)) and
            invertible(I + G_next*X)
    """
    A = _matrix("A", A)
    G = _matrix("G", G)
    Inverse = _matrix("Inverse", Inverse)
    n = A.shape[0]
    _require_shape("A", A, (n, n), "n x n")
    _require_shape("G", G, (n, n), "n x n to fit A")
    _require_shape("Inverse", Inverse, (n, n), "n x n to fit A")
    G = (G + G.T) / 2

    G_next: _Matrix = G + A @ Inverse @ G @ A.T
    return G_next


def dare_doubling_start(B: ArrayLike, R: ArrayLike) -> _Matrix:
    """The formula dare_doubling_start of giulieri-1983/control-doubling.sf.

    Equations:
        G = B*inv(R)*B'

    Assumptions, which are not checked:
        symmetric(R)
        invertible(R)

    Args:
        B: n x m
        R: m x m; its symmetric part is used

    Returns:
        G: n x n

    Proved for all sizes:
        _step: leap(X, A, G, Q) == A'*X*A - A'*X*B*inv(R + B'*X*B)*B'*X*A + Q, given symmetric(Q),
            symmetric(X), invertible(R + B'*X*B) and invertible(I + G*X)
        _pivot: (I + G*Q)*(I - B*inv(W)*B'*Q) == I, given symmetric(Q), invertible(W)
        _wide: A_wide == A*inv(I + G*Q)*A and Q_wide == leap(Q, A, G, Q) and
            B_wide*inv(R_wide)*B_wide' == G + A*inv(I + G*Q)*G*A', given symmetric(Q),
            invertible(W), invertible(I + G*Q)
    """
    B = _matrix("B", B)
    R = _matrix("R", R)
    n = B.shape[0]
    m = B.shape[1]
    _require_shape("B", B, (n, m), "n x m")
    _require_shape("R", R, (m, m), "m x m to fit B")
    R = (R + R.T) / 2

    R_lu = _lu("R", R)
    G: _Matrix = B @ lu_solve(R_lu, B.T)
    return G


def dare_doubling_wide(
    A: ArrayLike,
    B: ArrayLike,
    Q: ArrayLike,
    R: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula dare_doubling_wide of giulieri-1983/control-doubling.sf.

    Equations:
        W = R + B'*Q*B
        Loop = A - B*inv(W)*B'*Q*A
        A_wide = A*Loop
        B_wide = [B, A*B]
        Q_wide = Q + A'*Q*Loop
        R_wide = [R, 0; 0, W]

    Assumptions, which are not checked:
        symmetric(Q)
        symmetric(R)
        invertible(R)
        invertible(W)
        invertible(I + G*Q)

    Args:
        A: n x n
        B: n x m
        Q: n x n; its symmetric part is used
        R: m x m; its symmetric part is used

    Returns:
        A_wide: n x n
        B_wide: n x 2*m
        Q_wide: n x n
        R_wide: 2*m x 2*m

    Proved for all sizes:
        _wide: A_wide == A*inv(I + G*Q)*A and Q_wide == leap(Q, A, G, Q) and
            B_wide*inv(R_wide)*B_wide' == G + A*inv(I + G*Q)*G*A'
        _two_inputs: A*(A*x + B*earlier) + B*later == A*A*x + B_wide*[later; earlier]
        of the lets before the outputs: _pivot
    """
    A = _matrix("A", A)
    B = _matrix("B", B)
    Q = _matrix("Q", Q)
    R = _matrix("R", R)
    n = A.shape[0]
    m = B.shape[1]
    _require_shape("A", A, (n, n), "n x n")
    _require_shape("B", B, (n, m), "n x m to fit A")
    _require_shape("Q", Q, (n, n), "n x n to fit A")
    _require_shape("R", R, (m, m), "m x m to fit B")
    Q = (Q + Q.T) / 2
    R = (R + R.T) / 2

    Bt_Q = B.T @ Q
    W = R + Bt_Q @ B
    W_lu = _lu("W", W)
    Loop = A - lu_solve(W_lu, B.T, trans=1).T @ (Bt_Q @ A)
    A_wide: _Matrix = A @ Loop
    B_wide: _Matrix = np.block([[B, A @ B]])
    Q_wide: _Matrix = Q + A.T @ Q @ Loop
    R_wide: _Matrix = np.block([[R, np.zeros((m, m))], [np.zeros((m, m)), W]])
    return A_wide, B_wide, Q_wide, R_wide


def dare_feedback(
    L: ArrayLike,
    A: ArrayLike,
    B: ArrayLike,
    Q: ArrayLike,
    R: ArrayLike,
    S: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula dare_feedback of giulieri-1983/control-form.sf.

    Equations:
        loop(L) = A - B*L
        Loop_given = loop(L)
        cost(L) = Q + L'*(R*L - S') - S*L
        Cost_given = cost(L)

    Assumptions, which are not checked:
        symmetric(Q)
        symmetric(R)

    Args:
        L: m x n
        A: n x n
        B: n x m
        Q: n x n; its symmetric part is used
        R: m x m; its symmetric part is used
        S: n x m

    Returns:
        Loop_given: n x n
        Cost_given: n x n

    Proved for all sizes:
        _feedback: Cost_given == [I; -L]'*[Q, S; S', R]*[I; -L] and Loop_given == [A, B]*[I; -L]
        of the lets before the outputs: _residual, _best_gain, _step, _loop, _shift, _newton
    """
    L = _matrix("L", L)
    A = _matrix("A", A)
    B = _matrix("B", B)
    Q = _matrix("Q", Q)
    R = _matrix("R", R)
    S = _matrix("S", S)
    n = L.shape[1]
    m = L.shape[0]
    _require_shape("L", L, (m, n), "m x n")
    _require_shape("A", A, (n, n), "n x n to fit L")
    _require_shape("B", B, (n, m), "n x m to fit L")
    _require_shape("Q", Q, (n, n), "n x n to fit L")
    _require_shape("R", R, (m, m), "m x m to fit L")
    _require_shape("S", S, (n, m), "n x m to fit L")
    Q = (Q + Q.T) / 2
    R = (R + R.T) / 2

    Loop_given: _Matrix = A - B @ L
    Cost_given: _Matrix = Q + L.T @ (R @ L - S.T) - S @ L
    return Loop_given, Cost_given


def dare_residual(
    X: ArrayLike,
    A: ArrayLike,
    B: ArrayLike,
    Q: ArrayLike,
    R: ArrayLike,
    S: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula dare_residual of giulieri-1983/control-form.sf.

    Equations:
        W = R + B'*X*B
        K = inv(W)*(B'*X*A + S')
        loop(K) = A - B*K
        Loop = loop(K)
        cost(K) = Q + K'*(R*K - S') - S*K
        Residual = Loop'*X*Loop + cost(K) - X

    Assumptions, which are not checked:
        symmetric(Q)
        symmetric(X)
        symmetric(R)
        invertible(W)

    Args:
        X: n x n; its symmetric part is used
        A: n x n
        B: n x m
        Q: n x n; its symmetric part is used
        R: m x m; its symmetric part is used
        S: n x m

    Returns:
        Residual: n x n
        K: m x n
        Loop: n x n
        W: m x m

    Proved for all sizes:
        _residual: Residual == equation(X)
        _best_gain: loop(L)'*X*loop(L) + cost(L) - X == Residual + (L - K)'*W*(L - K)
        _step: X + Residual == riccati::P_next(P = X, phi = A', H = B'), given S == 0
        _loop: Loop' == newton::theta(P = X, phi = A', H = B'), given S == 0
        _shift: equation(X + D) == Loop'*D*Loop - D - Quadratic + Residual, given symmetric(D),
            invertible(W + B'*D*B)
        _newton: D == Loop'*D*Loop + Residual implies equation(X + D) == -Quadratic, given
            symmetric(D), invertible(W + B'*D*B)
        of the lets before the outputs: _feedback
    """
    X = _matrix("X", X)
    A = _matrix("A", A)
    B = _matrix("B", B)
    Q = _matrix("Q", Q)
    R = _matrix("R", R)
    S = _matrix("S", S)
    n = X.shape[0]
    m = B.shape[1]
    _require_shape("X", X, (n, n), "n x n")
    _require_shape("A", A, (n, n), "n x n to fit X")
    _require_shape("B", B, (n, m), "n x m to fit X")
    _require_shape("Q", Q, (n, n), "n x n to fit X")
    _require_shape("R", R, (m, m), "m x m to fit B")
    _require_shape("S", S, (n, m), "n x m to fit X and B")
    X = (X + X.T) / 2
    Q = (Q + Q.T) / 2
    R = (R + R.T) / 2

    Bt_X = B.T @ X
    W: _Matrix = R + Bt_X @ B
    W_lu = _lu("W", W)
    K: _Matrix = lu_solve(W_lu, Bt_X @ A + S.T)
    Loop: _Matrix = A - B @ K
    cost_K = Q + K.T @ (R @ K - S.T) - S @ K
    Residual: _Matrix = Loop.T @ X @ Loop + cost_K - X
    return Residual, K, Loop, W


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


def _cholesky(name: str, matrix: _Matrix) -> tuple[_Matrix, bool]:
    try:
        factor, lower = cho_factor(matrix)
    except np.linalg.LinAlgError as error:
        raise np.linalg.LinAlgError(f"{name} is not positive definite") from error
    return factor, lower


def _lu(name: str, matrix: _Matrix) -> tuple[_Matrix, NDArray[np.int32]]:
    factors, pivots, zero_pivot = dgetrf(matrix)
    if zero_pivot:
        raise np.linalg.LinAlgError(f"{name} is singular")
    return factors, pivots

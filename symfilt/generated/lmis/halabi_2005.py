"""Emitted from the derivations by `python -m symfilt.emit`. Do not edit."""

from fractions import Fraction
from typing import Any

import cvxpy as cp
import numpy as np
from cvxpy.atoms.affine.hstack import hstack
from cvxpy.atoms.affine.vstack import vstack

_Matrix = Any


def loop_drift(
    Sx: Any,
    Se: Any,
    A: Any,
    Bw: Any,
    Bc: Any,
    C: Any,
    Dw: Any,
    Zw: Any,
    Dc: Any,
    T: Any,
    M: Any,
    N: Any,
    R: Any,
    W: Any,
    O: Any,
) -> tuple[Any, Any]:
    """The formula loop_drift of halabi-2005/40-loop-cvxpy.sf.

    Equations:
        Eta = T*Sx - Se
        Measured = C*Sx + Dw
        Command = O*(Eta + R*Measured)
        PlantDrift = A*Sx + Bw + Bc*Command
        Drift = [PlantDrift; T*PlantDrift - M*Eta - N*Measured - W*Command]
        Output = Zw + Dc*Command

    Args:
        Sx: n x k
        Se: f x k
        A: n x n
        Bw: n x k
        Bc: n x m
        C: p x n
        Dw: p x k
        Zw: r x k
        Dc: r x m
        T: f x n
        M: f x f
        N: f x p
        R: f x p
        W: f x m
        O: m x f

    Returns:
        Drift: (f + n) x k
        Output: r x k

    Proved for all sizes:
        _drift: Drift*w == [I, 0; T, -I]*[A*x + Bw*w + Bc*c; M*eta + N*y + W*c]
        _output: Output*w == Zw*w + Dc*c
        _observer_drift: ObserverDrift == Drift(Se = Sn, T = I(n), M = A - K*C, N = K, R = zeros(n,
            p), W = Bc, O = L)
        _observer_output: ObserverOutput == Output(Se = Sn, T = I(n), R = zeros(n, p), O = L)
        _affine_drift: DriftBase - Gain*DriftSlope == Drift(T = sylvester::T, M = sylvester::M, N =
            sylvester::N, W = sylvester::T*Bc), given R*Dw == 0 and (sylvester::T*A -
            K*C)*sylvester::Kernel == 0
        _fixed_output: FixedOutput == Output(T = sylvester::T), given R*Dw == 0 and (sylvester::T*A
            - K*C)*sylvester::Kernel == 0
    """
    one = _unit(Sx, Se, A, Bw, Bc, C, Dw, Zw, Dc, T, M, N, R, W, O)
    Sx = _matrix("Sx", Sx, one)
    Se = _matrix("Se", Se, one)
    A = _matrix("A", A, one)
    Bw = _matrix("Bw", Bw, one)
    Bc = _matrix("Bc", Bc, one)
    C = _matrix("C", C, one)
    Dw = _matrix("Dw", Dw, one)
    Zw = _matrix("Zw", Zw, one)
    Dc = _matrix("Dc", Dc, one)
    T = _matrix("T", T, one)
    M = _matrix("M", M, one)
    N = _matrix("N", N, one)
    R = _matrix("R", R, one)
    W = _matrix("W", W, one)
    O = _matrix("O", O, one)
    n = Sx.shape[0]
    f = Se.shape[0]
    p = C.shape[0]
    m = Bc.shape[1]
    r = Zw.shape[0]
    k = Sx.shape[1]
    _require_shape("Sx", Sx, (n, k), "n x k")
    _require_shape("Se", Se, (f, k), "f x k to fit Sx")
    _require_shape("A", A, (n, n), "n x n to fit Sx")
    _require_shape("Bw", Bw, (n, k), "n x k to fit Sx")
    _require_shape("Bc", Bc, (n, m), "n x m to fit Sx")
    _require_shape("C", C, (p, n), "p x n to fit Sx")
    _require_shape("Dw", Dw, (p, k), "p x k to fit C and Sx")
    _require_shape("Zw", Zw, (r, k), "r x k to fit Sx")
    _require_shape("Dc", Dc, (r, m), "r x m to fit Zw and Bc")
    _require_shape("T", T, (f, n), "f x n to fit Se and Sx")
    _require_shape("M", M, (f, f), "f x f to fit Se")
    _require_shape("N", N, (f, p), "f x p to fit Se and C")
    _require_shape("R", R, (f, p), "f x p to fit Se and C")
    _require_shape("W", W, (f, m), "f x m to fit Se and Bc")
    _require_shape("O", O, (m, f), "m x f to fit Bc and Se")

    Eta = T @ Sx - Se
    Measured = C @ Sx + Dw
    Command = O @ (Eta + R @ Measured)
    PlantDrift = A @ Sx + Bw + Bc @ Command
    Drift: Any = _block([[PlantDrift], [T @ PlantDrift - M @ Eta - N @ Measured - W @ Command]])
    Output: Any = Zw + Dc @ Command
    return Drift, Output


def loop_diffusion(Gx: Any, Gy: Any, T: Any, N: Any) -> Any:
    """The formula loop_diffusion of halabi-2005/40-loop-cvxpy.sf.

    Equations:
        Diffusion = [Gx; T*Gx - N*Gy]

    Args:
        Gx: n x k
        Gy: p x k
        T: f x n
        N: f x p

    Returns:
        Diffusion: (f + n) x k

    Proved for all sizes:
        _diffusion: Diffusion*w == [I, 0; T, -I]*[Gx*w; N*Gy*w]
        _affine_diffusion: DiffusionBase - Gain*DiffusionSlope == Diffusion(T = sylvester::T, N =
            sylvester::N), given R*Gy == 0
    """
    one = _unit(Gx, Gy, T, N)
    Gx = _matrix("Gx", Gx, one)
    Gy = _matrix("Gy", Gy, one)
    T = _matrix("T", T, one)
    N = _matrix("N", N, one)
    n = Gx.shape[0]
    f = T.shape[0]
    p = Gy.shape[0]
    k = Gx.shape[1]
    _require_shape("Gx", Gx, (n, k), "n x k")
    _require_shape("Gy", Gy, (p, k), "p x k to fit Gx")
    _require_shape("T", T, (f, n), "f x n to fit Gx")
    _require_shape("N", N, (f, p), "f x p to fit T and Gy")

    Diffusion: Any = _block([[Gx], [T @ Gx - N @ Gy]])
    return Diffusion


def observer_loop(
    Sx: Any,
    Sn: Any,
    A: Any,
    Bw: Any,
    Bc: Any,
    C: Any,
    Dw: Any,
    Zw: Any,
    Dc: Any,
    K: Any,
    L: Any,
) -> tuple[Any, Any]:
    """The formula observer_loop of halabi-2005/40-loop-cvxpy.sf.

    Equations:
        ObserverCommand = L*(Sx - Sn)
        ObserverDrift = [A*Sx + Bw + Bc*ObserverCommand; (A - K*C)*Sn + Bw - K*Dw]
        ObserverOutput = Zw + Dc*ObserverCommand

    Args:
        Sx: n x k
        Sn: n x k
        A: n x n
        Bw: n x k
        Bc: n x m
        C: p x n
        Dw: p x k
        Zw: r x k
        Dc: r x m
        K: n x p
        L: m x n

    Returns:
        ObserverDrift: 2*n x k
        ObserverOutput: r x k

    Proved for all sizes:
        _observer_drift: ObserverDrift == Drift(Se = Sn, T = I(n), M = A - K*C, N = K, R = zeros(n,
            p), W = Bc, O = L)
        _observer_output: ObserverOutput == Output(Se = Sn, T = I(n), R = zeros(n, p), O = L)
    """
    one = _unit(Sx, Sn, A, Bw, Bc, C, Dw, Zw, Dc, K, L)
    Sx = _matrix("Sx", Sx, one)
    Sn = _matrix("Sn", Sn, one)
    A = _matrix("A", A, one)
    Bw = _matrix("Bw", Bw, one)
    Bc = _matrix("Bc", Bc, one)
    C = _matrix("C", C, one)
    Dw = _matrix("Dw", Dw, one)
    Zw = _matrix("Zw", Zw, one)
    Dc = _matrix("Dc", Dc, one)
    K = _matrix("K", K, one)
    L = _matrix("L", L, one)
    n = Sx.shape[0]
    p = C.shape[0]
    m = Bc.shape[1]
    r = Zw.shape[0]
    k = Sx.shape[1]
    _require_shape("Sx", Sx, (n, k), "n x k")
    _require_shape("Sn", Sn, (n, k), "n x k to fit Sx")
    _require_shape("A", A, (n, n), "n x n to fit Sx")
    _require_shape("Bw", Bw, (n, k), "n x k to fit Sx")
    _require_shape("Bc", Bc, (n, m), "n x m to fit Sx")
    _require_shape("C", C, (p, n), "p x n to fit Sx")
    _require_shape("Dw", Dw, (p, k), "p x k to fit C and Sx")
    _require_shape("Zw", Zw, (r, k), "r x k to fit Sx")
    _require_shape("Dc", Dc, (r, m), "r x m to fit Zw and Bc")
    _require_shape("K", K, (n, p), "n x p to fit Sx and C")
    _require_shape("L", L, (m, n), "m x n to fit Bc and Sx")

    ObserverCommand = L @ (Sx - Sn)
    ObserverDrift: Any = _block(
        [[A @ Sx + Bw + Bc @ ObserverCommand], [(A - K @ C) @ Sn + Bw - K @ Dw]],
    )
    ObserverOutput: Any = Zw + Dc @ ObserverCommand
    return ObserverDrift, ObserverOutput


def feedback_loop(Sx: Any, A: Any, Bw: Any, Bc: Any, Zw: Any, Dc: Any, L: Any) -> tuple[Any, Any]:
    """The formula feedback_loop of halabi-2005/40-loop-cvxpy.sf.

    Equations:
        FeedbackDrift = (A + Bc*L)*Sx + Bw
        FeedbackOutput = Zw + Dc*L*Sx

    Args:
        Sx: n x k
        A: n x n
        Bw: n x k
        Bc: n x m
        Zw: r x k
        Dc: r x m
        L: m x n

    Returns:
        FeedbackDrift: n x k
        FeedbackOutput: r x k

    Proved for all sizes:
        _feedback: [FeedbackDrift; FeedbackOutput]*w == [A*x + Bw*w + Bc*(L*x); Zw*w + Dc*(L*x)]
    """
    one = _unit(Sx, A, Bw, Bc, Zw, Dc, L)
    Sx = _matrix("Sx", Sx, one)
    A = _matrix("A", A, one)
    Bw = _matrix("Bw", Bw, one)
    Bc = _matrix("Bc", Bc, one)
    Zw = _matrix("Zw", Zw, one)
    Dc = _matrix("Dc", Dc, one)
    L = _matrix("L", L, one)
    n = Sx.shape[0]
    m = Bc.shape[1]
    r = Zw.shape[0]
    k = Sx.shape[1]
    _require_shape("Sx", Sx, (n, k), "n x k")
    _require_shape("A", A, (n, n), "n x n to fit Sx")
    _require_shape("Bw", Bw, (n, k), "n x k to fit Sx")
    _require_shape("Bc", Bc, (n, m), "n x m to fit Sx")
    _require_shape("Zw", Zw, (r, k), "r x k to fit Sx")
    _require_shape("Dc", Dc, (r, m), "r x m to fit Zw and Bc")
    _require_shape("L", L, (m, n), "m x n to fit Bc and Sx")

    FeedbackDrift: Any = (A + Bc @ L) @ Sx + Bw
    FeedbackOutput: Any = Zw + Dc @ (L @ Sx)
    return FeedbackDrift, FeedbackOutput


def affine_drift(
    Sx: Any,
    Se: Any,
    A: Any,
    Bw: Any,
    Bc: Any,
    C: Any,
    Dw: Any,
    Zw: Any,
    Dc: Any,
    L: Any,
    O: Any,
) -> tuple[Any, Any, Any]:
    """The formula affine_drift of halabi-2005/40-loop-cvxpy.sf.

    Equations:
        Ideal = O*(L*Sx - Se)
        Seen = pinv(L)*Se
        Moved = A*Seen + Bw
        DriftBase = [A*Sx + Bw + Bc*Ideal; L*Moved]
        DriftSlope = [C*Moved; C*Seen + Dw]
        FixedOutput = Zw + Dc*Ideal

    Assumptions, which are not checked:
        full_row_rank(L)

    Args:
        Sx: n x k
        Se: f x k
        A: n x n
        Bw: n x k
        Bc: n x m
        C: p x n
        Dw: p x k
        Zw: r x k
        Dc: r x m
        L: f x n
        O: m x f

    Returns:
        DriftBase: (f + n) x k
        DriftSlope: 2*p x k
        FixedOutput: r x k

    Proved for all sizes:
        _affine_drift: DriftBase - Gain*DriftSlope == Drift(T = sylvester::T, M = sylvester::M, N =
            sylvester::N, W = sylvester::T*Bc), given R*Dw == 0 and (sylvester::T*A -
            K*C)*sylvester::Kernel == 0
        _fixed_output: FixedOutput == Output(T = sylvester::T), given R*Dw == 0 and (sylvester::T*A
            - K*C)*sylvester::Kernel == 0

    Notes:
        pinv and rank ignore singular values below max(shape)*eps of the largest
    """
    one = _unit(Sx, Se, A, Bw, Bc, C, Dw, Zw, Dc, L, O)
    Sx = _matrix("Sx", Sx, one)
    Se = _matrix("Se", Se, one)
    A = _matrix("A", A, one)
    Bw = _matrix("Bw", Bw, one)
    Bc = _matrix("Bc", Bc, one)
    C = _matrix("C", C, one)
    Dw = _matrix("Dw", Dw, one)
    Zw = _matrix("Zw", Zw, one)
    Dc = _matrix("Dc", Dc, one)
    L = _matrix("L", L, one)
    O = _matrix("O", O, one)
    n = Sx.shape[0]
    f = Se.shape[0]
    p = C.shape[0]
    m = Bc.shape[1]
    r = Zw.shape[0]
    k = Sx.shape[1]
    _require_shape("Sx", Sx, (n, k), "n x k")
    _require_shape("Se", Se, (f, k), "f x k to fit Sx")
    _require_shape("A", A, (n, n), "n x n to fit Sx")
    _require_shape("Bw", Bw, (n, k), "n x k to fit Sx")
    _require_shape("Bc", Bc, (n, m), "n x m to fit Sx")
    _require_shape("C", C, (p, n), "p x n to fit Sx")
    _require_shape("Dw", Dw, (p, k), "p x k to fit C and Sx")
    _require_shape("Zw", Zw, (r, k), "r x k to fit Sx")
    _require_shape("Dc", Dc, (r, m), "r x m to fit Zw and Bc")
    _require_shape("L", L, (f, n), "f x n to fit Se and Sx")
    _require_shape("O", O, (m, f), "m x f to fit Bc and Se")

    Ideal = O @ (L @ Sx - Se)
    Seen = _pinv(L) @ Se
    Moved = A @ Seen + Bw
    DriftBase: Any = _block([[A @ Sx + Bw + Bc @ Ideal], [L @ Moved]])
    DriftSlope: Any = _block([[C @ Moved], [C @ Seen + Dw]])
    FixedOutput: Any = Zw + Dc @ Ideal
    return DriftBase, DriftSlope, FixedOutput


def affine_diffusion(Gx: Any, Gy: Any, C: Any, L: Any) -> tuple[Any, Any]:
    """The formula affine_diffusion of halabi-2005/40-loop-cvxpy.sf.

    Equations:
        DiffusionBase = [Gx; L*Gx]
        DiffusionSlope = [C*Gx; Gy]

    Assumptions, which are not checked:
        full_row_rank(L)

    Args:
        Gx: n x k
        Gy: p x k
        C: p x n
        L: f x n

    Returns:
        DiffusionBase: (f + n) x k
        DiffusionSlope: 2*p x k

    Proved for all sizes:
        _affine_diffusion: DiffusionBase - Gain*DiffusionSlope == Diffusion(T = sylvester::T, N =
            sylvester::N), given R*Gy == 0
    """
    one = _unit(Gx, Gy, C, L)
    Gx = _matrix("Gx", Gx, one)
    Gy = _matrix("Gy", Gy, one)
    C = _matrix("C", C, one)
    L = _matrix("L", L, one)
    n = Gx.shape[0]
    f = L.shape[0]
    p = Gy.shape[0]
    k = Gx.shape[1]
    _require_shape("Gx", Gx, (n, k), "n x k")
    _require_shape("Gy", Gy, (p, k), "p x k to fit Gx")
    _require_shape("C", C, (p, n), "p x n to fit Gy and Gx")
    _require_shape("L", L, (f, n), "f x n to fit Gx")

    DiffusionBase: Any = _block([[Gx], [L @ Gx]])
    DiffusionSlope: Any = _block([[C @ Gx], [Gy]])
    return DiffusionBase, DiffusionSlope


def dissipation(S: Any, X: Any, G: Any, P: Any, Ps: Any, Rate: Any) -> Any:
    """The formula dissipation of halabi-2005/41-certificate-cvxpy.sf.

    Equations:
        Storage = S'*P*X
        Dissipation = Storage + Storage' + G'*Ps*G + Rate

    Assumptions, which are not checked:
        posdef(P)
        posdef(Ps)
        symmetric(Rate)

    Args:
        S: n x k
        X: n x k
        G: s x k
        P: n x n; its symmetric part is used
        Ps: s x s; its symmetric part is used
        Rate: k x k; its symmetric part is used

    Returns:
        Dissipation: k x k

    Proved for all sizes:
        _one_noise: real::Dissipation == Dissipation(S = [I(n), zeros(n, q)], X = [A, B], G = [Aw,
            Bw], Ps = P, Rate = Plain)
        _two_noises: real::Dissipation2 == Dissipation(S = [I(n), zeros(n, q)], X = [A, B], G = [Aw,
            Bw; Aw1, Bw1], Ps = [P, phi*P; phi*P, P], Rate = Plain)
        _one_more_noise: Dissipation(G = [G; G1], Ps = [Ps, Pc; Pc', P]) == Dissipation + G1'*P*G1 +
            G'*Pc*G1 + G1'*Pc'*G
        _expanded: Expanded < 0 iff Dissipation < 0
        _restricted: Close'*Dissipation(Rate = Rate + Sector)*Close < 0, given full_col_rank(Close),
            Dissipation(Rate = Rate + Sector) < 0
        _uncertain: Dissipation(S = S*Close, X = X*Close, G = G*Close, Rate = Close'*Rate*Close) <
            0, given mu > 0, full_col_rank(Close), Delta'*Delta <= I and U*Close == Delta*H*Close,
            Dissipation(Rate = Rate + Sector) < 0
        of the lets before the outputs: _affine
    """
    one = _unit(S, X, G, P, Ps, Rate)
    S = _matrix("S", S, one)
    X = _matrix("X", X, one)
    G = _matrix("G", G, one)
    P = _matrix("P", P, one)
    Ps = _matrix("Ps", Ps, one)
    Rate = _matrix("Rate", Rate, one)
    n = S.shape[0]
    k = S.shape[1]
    s = G.shape[0]
    _require_shape("S", S, (n, k), "n x k")
    _require_shape("X", X, (n, k), "n x k to fit S")
    _require_shape("G", G, (s, k), "s x k to fit S")
    _require_shape("P", P, (n, n), "n x n to fit S")
    _require_shape("Ps", Ps, (s, s), "s x s to fit G")
    _require_shape("Rate", Rate, (k, k), "k x k to fit S")
    P = _symmetric(P)
    Ps = _symmetric(Ps)
    Rate = _symmetric(Rate)

    Storage = S.T @ P @ X
    Dissipation: Any = Storage + Storage.T + G.T @ Ps @ G + Rate
    return Dissipation


def supply(Z: Any, V: Any, gamma2: Any) -> Any:
    """The formula supply of halabi-2005/41-certificate-cvxpy.sf.

    Equations:
        Supply = Z'*Z - gamma2*V'*V

    Assumptions, which are not checked:
        gamma2 > 0

    Args:
        Z: r x k
        V: q x k
        gamma2: scalar

    Returns:
        Supply: k x k

    Proved for all sizes:
        _one_noise: real::Dissipation == Dissipation(S = [I(n), zeros(n, q)], X = [A, B], G = [Aw,
            Bw], Ps = P, Rate = Plain), given posdef(P)
        _two_noises: real::Dissipation2 == Dissipation(S = [I(n), zeros(n, q)], X = [A, B], G = [Aw,
            Bw; Aw1, Bw1], Ps = [P, phi*P; phi*P, P], Rate = Plain), given posdef(P)
    """
    one = _unit(Z, V, gamma2)
    Z = _matrix("Z", Z, one)
    V = _matrix("V", V, one)
    gamma2 = _scalar("gamma2", gamma2, one)
    q = V.shape[0]
    r = Z.shape[0]
    k = Z.shape[1]
    _require_shape("Z", Z, (r, k), "r x k")
    _require_shape("V", V, (q, k), "q x k to fit Z")

    Supply: Any = Z.T @ Z - gamma2 * (V.T @ V)
    return Supply


def sector(H: Any, U: Any, mu: Any) -> Any:
    """The formula sector of halabi-2005/41-certificate-cvxpy.sf.

    Equations:
        Sector = mu*(H'*H - U'*U)

    Assumptions, which are not checked:
        mu > 0

    Args:
        H: j x k
        U: l x k
        mu: scalar

    Returns:
        Sector: k x k

    Proved for all sizes:
        _sector: Close'*Sector*Close >= 0, given Delta'*Delta <= I and U*Close == Delta*H*Close
        _sector_slack: Close'*Sector*Close == mu*(H*Close)'*(I - Delta'*Delta)*(H*Close), given
            Delta'*Delta <= I and U*Close == Delta*H*Close
        _restricted: Close'*Dissipation(Rate = Rate + Sector)*Close < 0, given posdef(P),
            posdef(Ps), symmetric(Rate), full_col_rank(Close), Dissipation(Rate = Rate + Sector) < 0
    """
    one = _unit(H, U, mu)
    H = _matrix("H", H, one)
    U = _matrix("U", U, one)
    mu = _scalar("mu", mu, one)
    k = H.shape[1]
    l = U.shape[0]
    j = H.shape[0]
    _require_shape("H", H, (j, k), "j x k")
    _require_shape("U", U, (l, k), "l x k to fit H")

    Sector: Any = mu * (H.T @ H - U.T @ U)
    return Sector


def synthesis(
    S: Any,
    X: Any,
    X1: Any,
    G: Any,
    G1: Any,
    P: Any,
    Ps: Any,
    Y: Any,
    Ys: Any,
    Rate: Any,
) -> Any:
    """The formula synthesis of halabi-2005/42-synthesis-cvxpy.sf.

    Equations:
        Storage = S'*(P*X - Y*X1)
        Corner = Storage + Storage' + Rate
        Noise = Ps*G - Ys*G1
        Synthesis = [Corner, Noise'; Noise, -Ps]

    Assumptions, which are not checked:
        posdef(P)
        posdef(Ps)
        symmetric(Rate)
        Y must equal P*E*K
        Ys must equal Ps*Es*Ks

    Args:
        S: n x k
        X: n x k
        X1: g x k
        G: s x k
        G1: h x k
        P: n x n; its symmetric part is used
        Ps: s x s; its symmetric part is used
        Y: n x g
        Ys: s x h
        Rate: k x k; its symmetric part is used

    Returns:
        Synthesis: (k + s) x (k + s)

    Proved for all sizes:
        _synthesis: Synthesis < 0 iff Closed < 0
        of the lets before the outputs: _compact, _linearised, _congruent, _dual, _congruent_rows
    """
    one = _unit(S, X, X1, G, G1, P, Ps, Y, Ys, Rate)
    S = _matrix("S", S, one)
    X = _matrix("X", X, one)
    X1 = _matrix("X1", X1, one)
    G = _matrix("G", G, one)
    G1 = _matrix("G1", G1, one)
    P = _matrix("P", P, one)
    Ps = _matrix("Ps", Ps, one)
    Y = _matrix("Y", Y, one)
    Ys = _matrix("Ys", Ys, one)
    Rate = _matrix("Rate", Rate, one)
    n = S.shape[0]
    g = X1.shape[0]
    k = S.shape[1]
    s = G.shape[0]
    h = G1.shape[0]
    _require_shape("S", S, (n, k), "n x k")
    _require_shape("X", X, (n, k), "n x k to fit S")
    _require_shape("X1", X1, (g, k), "g x k to fit S")
    _require_shape("G", G, (s, k), "s x k to fit S")
    _require_shape("G1", G1, (h, k), "h x k to fit S")
    _require_shape("P", P, (n, n), "n x n to fit S")
    _require_shape("Ps", Ps, (s, s), "s x s to fit G")
    _require_shape("Y", Y, (n, g), "n x g to fit S and X1")
    _require_shape("Ys", Ys, (s, h), "s x h to fit G and G1")
    _require_shape("Rate", Rate, (k, k), "k x k to fit S")
    P = _symmetric(P)
    Ps = _symmetric(Ps)
    Rate = _symmetric(Rate)

    Storage = S.T @ (P @ X - Y @ X1)
    Corner = Storage + Storage.T + Rate
    Noise = Ps @ G - Ys @ G1
    Synthesis: Any = _block([[Corner, Noise.T], [Noise, -Ps]])
    return Synthesis


def compact_synthesis(S: Any, X: Any, X1: Any, G: Any, P: Any, Ps: Any, Y: Any, Rate: Any) -> Any:
    """The formula compact_synthesis of halabi-2005/42-synthesis-cvxpy.sf.

    Equations:
        Storage = S'*(P*X - Y*X1)
        Corner = Storage + Storage' + Rate
        Compact = Corner + G'*Ps*G

    Assumptions, which are not checked:
        posdef(P)
        posdef(Ps)
        symmetric(Rate)
        Y must equal P*E*K

    Args:
        S: n x k
        X: n x k
        X1: g x k
        G: s x k
        P: n x n; its symmetric part is used
        Ps: s x s; its symmetric part is used
        Y: n x g
        Rate: k x k; its symmetric part is used

    Returns:
        Compact: k x k

    Proved for all sizes:
        _compact: Compact == Closed(G1 = zeros(h, k))
        of the lets before the outputs: _synthesis, _linearised, _congruent, _dual, _congruent_rows
    """
    one = _unit(S, X, X1, G, P, Ps, Y, Rate)
    S = _matrix("S", S, one)
    X = _matrix("X", X, one)
    X1 = _matrix("X1", X1, one)
    G = _matrix("G", G, one)
    P = _matrix("P", P, one)
    Ps = _matrix("Ps", Ps, one)
    Y = _matrix("Y", Y, one)
    Rate = _matrix("Rate", Rate, one)
    n = S.shape[0]
    g = X1.shape[0]
    k = S.shape[1]
    s = G.shape[0]
    _require_shape("S", S, (n, k), "n x k")
    _require_shape("X", X, (n, k), "n x k to fit S")
    _require_shape("X1", X1, (g, k), "g x k to fit S")
    _require_shape("G", G, (s, k), "s x k to fit S")
    _require_shape("P", P, (n, n), "n x n to fit S")
    _require_shape("Ps", Ps, (s, s), "s x s to fit G")
    _require_shape("Y", Y, (n, g), "n x g to fit S and X1")
    _require_shape("Rate", Rate, (k, k), "k x k to fit S")
    P = _symmetric(P)
    Ps = _symmetric(Ps)
    Rate = _symmetric(Rate)

    Storage = S.T @ (P @ X - Y @ X1)
    Corner = Storage + Storage.T + Rate
    Compact: Any = Corner + G.T @ Ps @ G
    return Compact


def linearised(P: Any, P0: Any, E: Any, K: Any, Step: Any) -> Any:
    """The formula linearised of halabi-2005/42-synthesis-cvxpy.sf.

    Equations:
        Linearised = P*E*K + P0*E*Step

    Assumptions, which are not checked:
        posdef(P)
        posdef(P0)

    Args:
        P: n x n; its symmetric part is used
        P0: n x n; its symmetric part is used
        E: n x f
        K: f x g
        Step: f x g

    Returns:
        Linearised: n x g

    Proved for all sizes:
        _linearised: Y(K = K + Step) - Linearised == (P - P0)*E*Step
    """
    one = _unit(P, P0, E, K, Step)
    P = _matrix("P", P, one)
    P0 = _matrix("P0", P0, one)
    E = _matrix("E", E, one)
    K = _matrix("K", K, one)
    Step = _matrix("Step", Step, one)
    n = P.shape[0]
    f = E.shape[1]
    g = K.shape[1]
    _require_shape("P", P, (n, n), "n x n")
    _require_shape("P0", P0, (n, n), "n x n to fit P")
    _require_shape("E", E, (n, f), "n x f to fit P")
    _require_shape("K", K, (f, g), "f x g to fit E")
    _require_shape("Step", Step, (f, g), "f x g to fit E and K")
    P = _symmetric(P)
    P0 = _symmetric(P0)

    Linearised: Any = P @ (E @ K) + P0 @ (E @ Step)
    return Linearised


def gain_cap(Weight: Any, Product: Any, cap: Any, floor: Any) -> tuple[Any, Any]:
    """The formula gain_cap of halabi-2005/42-synthesis-cvxpy.sf.

    Equations:
        Cap = [-cap*Weight, Product; Product', -cap*floor*I]
        Floor = floor*I - Weight

    Assumptions, which are not checked:
        posdef(Weight)
        cap > 0
        floor > 0
        Cap <= 0 and Floor <= 0
        Product must equal Weight*Gain

    Args:
        Weight: f x f; its symmetric part is used
        Product: f x g
        cap: scalar
        floor: scalar

    Returns:
        Cap: (f + g) x (f + g)
        Floor: f x f

    Proved for all sizes:
        _cap_exact: Cap <= 0 iff Product*Product' <= cap^2*floor*Weight
        _floor_exact: Floor <= 0 iff floor*Weight <= Weight*Weight
        of the lets before the outputs: _product_bound
    """
    one = _unit(Weight, Product, cap, floor)
    Weight = _matrix("Weight", Weight, one)
    Product = _matrix("Product", Product, one)
    cap = _scalar("cap", cap, one)
    floor = _scalar("floor", floor, one)
    f = Weight.shape[0]
    g = Product.shape[1]
    _require_shape("Weight", Weight, (f, f), "f x f")
    _require_shape("Product", Product, (f, g), "f x g to fit Weight")
    Weight = _symmetric(Weight)

    Cap: Any = _block([[-(cap * Weight), Product], [Product.T, -(cap * floor * _eye(g, one))]])
    Floor: Any = floor * _eye(f, one) - Weight
    return Cap, Floor


def projected(N: Any, Basis: Any) -> Any:
    """The formula projected of halabi-2005/42-synthesis-cvxpy.sf.

    Equations:
        Projected = Basis'*N*Basis

    Assumptions, which are not checked:
        symmetric(N)
        full_col_rank(Basis)
        Whole < 0

    Args:
        N: k x k; its symmetric part is used
        Basis: k x d

    Returns:
        Projected: d x d

    Proved for all sizes:
        _right_kernel: X1*Basis == 0 implies Projected < 0
        _left_kernel: U'*Basis == 0 implies Projected < 0
    """
    one = _unit(N, Basis)
    N = _matrix("N", N, one)
    Basis = _matrix("Basis", Basis, one)
    k = N.shape[0]
    d = Basis.shape[1]
    _require_shape("N", N, (k, k), "k x k")
    _require_shape("Basis", Basis, (k, d), "k x d to fit N")
    N = _symmetric(N)

    Projected: Any = Basis.T @ N @ Basis
    return Projected


def dual_synthesis(
    S: Any,
    X: Any,
    G: Any,
    Z: Any,
    Bc: Any,
    Dc: Any,
    LQ: Any,
    Qs: Any,
    Qz: Any,
    Change: Any,
    Costs: Any,
) -> Any:
    """The formula dual_synthesis of halabi-2005/42-synthesis-cvxpy.sf.

    Equations:
        Motion = S'*(X*Change + Bc*LQ*S)
        Spread = G*Change
        Read = Z*Change + Dc*LQ*S
        Dual = [Motion + Motion' - Costs, Spread', Read'; Spread, -Qs, 0; Read, 0, -Qz]

    Assumptions, which are not checked:
        posdef(Q)
        posdef(Qs)
        posdef(Qz)
        invertible(Change)
        symmetric(Cost)
        S*Change == Q*S
        LQ must equal L*Q
        Costs must equal Change'*Cost*Change

    Args:
        S: n x k
        X: n x k
        G: s x k
        Z: r x k
        Bc: n x f
        Dc: r x f
        LQ: f x n
        Qs: s x s; its symmetric part is used
        Qz: r x r; its symmetric part is used
        Change: k x k
        Costs: k x k

    Returns:
        Dual: (k + r + s) x (k + r + s)

    Proved for all sizes:
        _reduced: Dual < 0 iff Reduced < 0
        _dual: Dual < 0 iff Primal < 0
        _congruent_rows: Dual == diag(Change, Qs, Qz)'*Rows*diag(Change, Qs, Qz)
        of the lets before the outputs: _congruent
    """
    one = _unit(S, X, G, Z, Bc, Dc, LQ, Qs, Qz, Change, Costs)
    S = _matrix("S", S, one)
    X = _matrix("X", X, one)
    G = _matrix("G", G, one)
    Z = _matrix("Z", Z, one)
    Bc = _matrix("Bc", Bc, one)
    Dc = _matrix("Dc", Dc, one)
    LQ = _matrix("LQ", LQ, one)
    Qs = _matrix("Qs", Qs, one)
    Qz = _matrix("Qz", Qz, one)
    Change = _matrix("Change", Change, one)
    Costs = _matrix("Costs", Costs, one)
    n = S.shape[0]
    f = Bc.shape[1]
    k = S.shape[1]
    s = G.shape[0]
    r = Z.shape[0]
    _require_shape("S", S, (n, k), "n x k")
    _require_shape("X", X, (n, k), "n x k to fit S")
    _require_shape("G", G, (s, k), "s x k to fit S")
    _require_shape("Z", Z, (r, k), "r x k to fit S")
    _require_shape("Bc", Bc, (n, f), "n x f to fit S")
    _require_shape("Dc", Dc, (r, f), "r x f to fit Z and Bc")
    _require_shape("LQ", LQ, (f, n), "f x n to fit Bc and S")
    _require_shape("Qs", Qs, (s, s), "s x s to fit G")
    _require_shape("Qz", Qz, (r, r), "r x r to fit Z")
    _require_shape("Change", Change, (k, k), "k x k to fit S")
    _require_shape("Costs", Costs, (k, k), "k x k to fit S")
    Qs = _symmetric(Qs)
    Qz = _symmetric(Qz)

    LQ_S = LQ @ S
    Motion = S.T @ (X @ Change + Bc @ LQ_S)
    Spread = G @ Change
    Read = Z @ Change + Dc @ LQ_S
    Dual: Any = _block(
        [
            [Motion + Motion.T - Costs, Spread.T, Read.T],
            [Spread, -Qs, _zeros(s, r, one)],
            [Read, _zeros(r, s, one), -Qz],
        ],
    )
    return Dual


def _is_rational(value: Any) -> bool:
    return hasattr(value, "denominator") and not isinstance(value, int | np.integer)


def _unit(*inputs: Any) -> Any:
    if not any(isinstance(value, cp.Expression) for value in inputs):
        for value in inputs:
            if not isinstance(value, np.ndarray) or value.dtype == object:
                for entry in filter(_is_rational, np.asarray(value, dtype=object).flat):
                    return entry * 0 + 1
    return 1.0


def _numbers(name: str, value: Any, one: Any) -> Any:
    if isinstance(value, cp.Expression):
        if value.is_complex():
            raise ValueError(f"{name} must be real")
        return value
    try:
        given = np.asarray(value)
        if _is_rational(one):
            # A float stands for the decimal that it prints as.
            ratios = (x if _is_rational(x) else Fraction(str(x)) for x in given.flat)
            entries = [one * int(x.numerator) / int(x.denominator) for x in ratios]
            return np.array(entries, dtype=object).reshape(given.shape)
        array = given.astype(np.float64, casting="unsafe" if given.dtype == "O" else "same_kind")
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must hold real numbers, in rows of one length") from error
    if not np.isfinite(array).all():
        raise ValueError(f"{name} must hold finite numbers")
    return array


def _scalar(name: str, value: Any, one: Any = 1.0) -> Any:
    array = _numbers(name, value, one)
    if array.size != 1:
        raise ValueError(f"{name} must be one number, but has shape {array.shape}")
    return array.reshape((), order="C") if isinstance(array, cp.Expression) else array.item()


def _matrix(name: str, value: Any, one: Any, flat: tuple[int, int] | None = None) -> _Matrix:
    """`flat` is the shape that a number or a 1-D array takes, if the matrix is a vector."""
    array = _numbers(name, value, one)
    if array.size == 0 or array.ndim > 2 or (array.ndim < 2 and flat is None):
        raise ValueError(f"{name} must be a 2-D array with entries, but has shape {array.shape}")
    return array.reshape(flat, order="C") if flat and array.ndim < 2 else array


def _symmetric(matrix: _Matrix) -> _Matrix:
    if isinstance(matrix, cp.Expression) and matrix.is_symmetric():
        return matrix
    return (matrix + matrix.T) / 2


def _eye(size: int, one: Any) -> _Matrix:
    return np.eye(size, dtype=object if _is_rational(one) else float) * one


def _zeros(rows: int, cols: int, one: Any) -> _Matrix:
    return np.full((rows, cols), one * 0)


def _block(rows: list[list[Any]]) -> _Matrix:
    """Of matrices, or of scalars."""
    if any(isinstance(part, cp.Expression) for row in rows for part in row):
        cells = [[x if getattr(x, "ndim", 0) else x * np.ones((1, 1)) for x in row] for row in rows]
        return vstack([hstack(row) for row in cells])
    return np.block(rows)


def _known(operation: str, matrix: _Matrix) -> _Matrix:
    if not isinstance(matrix, cp.Expression):
        return matrix
    if matrix.variables() or matrix.parameters():
        raise ValueError(f"{operation} is not affine, so its operand must be an array")
    return np.asarray(matrix.value)


def _floats(operation: str, matrix: _Matrix) -> _Matrix:
    if (array := _known(operation, matrix)).dtype == object:
        raise ValueError(f"{operation} is not computed in rationals; make its value an input")
    return array


def _pinv(matrix: _Matrix) -> _Matrix:
    array = _floats("pinv", matrix)
    return np.linalg.pinv(array, rtol=max(array.shape) * np.finfo(float).eps)


def _require_shape(name: str, matrix: _Matrix, shape: tuple[int, int], rule: str) -> None:
    if matrix.shape != shape:
        raise ValueError(f"{name} must be {rule}: expected shape {shape}, found {matrix.shape}")

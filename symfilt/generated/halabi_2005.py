"""Emitted from the derivations by `python -m symfilt.emit`. Do not edit."""

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg import cho_factor, cho_solve, pinv

_Matrix = NDArray[np.float64]


def full_order_lmi(
    At0: ArrayLike,
    B0: ArrayLike,
    Aw0: ArrayLike,
    Bw: ArrayLike,
    C: ArrayLike,
    P1: ArrayLike,
    P2: ArrayLike,
    P3: ArrayLike,
    Y20: ArrayLike,
    Y30: ArrayLike,
    gamma2: float,
) -> _Matrix:
    """The formula full_order_lmi of halabi-2005/20-full-order.sf.

    Equations:
        Upper = P3*At0 + At0'*P3 - Y30*C
        with_block(Upper') = [P1*At0 + At0'*P1, Upper, (P1 + P3)*B0, Aw0'*(P1 + P3'), Aw0'*(P3 +
            P2); Upper', P2*At0 - Y20*C + At0'*P2 - C'*Y20' + I, (P3' + P2)*B0, 0, 0; B0'*(P1 +
            P3'), B0'*(P3 + P2), -gamma2*I, Bw'*(P1 + P3'), Bw'*(P3 + P2); (P1 + P3)*Aw0, 0, (P1 +
            P3)*Bw, -P1, -P3; (P3' + P2)*Aw0, 0, (P3' + P2)*Bw, -P3', -P2]
        Lmi = with_block(Upper')

    Assumptions, which are not checked:
        symmetric(P1)
        symmetric(P2)
        gamma2 > 0

    Args:
        At0: n x n
        B0: n x q
        Aw0: n x n
        Bw: n x q
        C: p x n
        P1: n x n; its symmetric part is used
        P2: n x n; its symmetric part is used
        P3: n x n
        Y20: n x p
        Y30: n x p
        gamma2: scalar

    Returns:
        Lmi: (4*n + q) x (4*n + q)

    Proved for all sizes:
        2.7: Lmi == Whole, given [Y20; Y30] == [P2; P3]*K0
        thm2.2.1: Lmi < 0 implies P > 0 and Dissipation < 0, given [Y20; Y30] == [P2; P3]*K0
    """
    At0 = _matrix("At0", At0)
    B0 = _matrix("B0", B0)
    Aw0 = _matrix("Aw0", Aw0)
    Bw = _matrix("Bw", Bw)
    C = _matrix("C", C)
    P1 = _matrix("P1", P1)
    P2 = _matrix("P2", P2)
    P3 = _matrix("P3", P3)
    Y20 = _matrix("Y20", Y20)
    Y30 = _matrix("Y30", Y30)
    gamma2 = _scalar("gamma2", gamma2)
    n = At0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    _require_shape("At0", At0, (n, n), "n x n")
    _require_shape("B0", B0, (n, q), "n x q to fit At0")
    _require_shape("Aw0", Aw0, (n, n), "n x n to fit At0")
    _require_shape("Bw", Bw, (n, q), "n x q to fit At0 and B0")
    _require_shape("C", C, (p, n), "p x n to fit At0")
    _require_shape("P1", P1, (n, n), "n x n to fit At0")
    _require_shape("P2", P2, (n, n), "n x n to fit At0")
    _require_shape("P3", P3, (n, n), "n x n to fit At0")
    _require_shape("Y20", Y20, (n, p), "n x p to fit At0 and C")
    _require_shape("Y30", Y30, (n, p), "n x p to fit At0 and C")
    P1 = (P1 + P1.T) / 2
    P2 = (P2 + P2.T) / 2

    P1_At0 = P1 @ At0
    Upper = P3 @ At0 + At0.T @ P3 - Y30 @ C
    P1_plus_P3 = P1 + P3
    P1_plus_P3_B0 = P1_plus_P3 @ B0
    Aw0t_P1_plus_P3t = Aw0.T @ P1_plus_P3.T
    P3_plus_P2 = P3 + P2
    Aw0t_P3_plus_P2 = Aw0.T @ P3_plus_P2
    P2_At0 = P2 @ At0
    Y20_C = Y20 @ C
    P3_plus_P2t_B0 = P3_plus_P2.T @ B0
    Bwt_P1_plus_P3t = Bw.T @ P1_plus_P3.T
    Bwt_P3_plus_P2 = Bw.T @ P3_plus_P2
    Lmi: _Matrix = np.block(
        [
            [P1_At0 + P1_At0.T, Upper, P1_plus_P3_B0, Aw0t_P1_plus_P3t, Aw0t_P3_plus_P2],
            [
                Upper.T,
                P2_At0 - Y20_C + P2_At0.T - Y20_C.T + np.eye(n),
                P3_plus_P2t_B0,
                np.zeros((n, n)),
                np.zeros((n, n)),
            ],
            [
                P1_plus_P3_B0.T,
                P3_plus_P2t_B0.T,
                -(gamma2 * np.eye(q)),
                Bwt_P1_plus_P3t,
                Bwt_P3_plus_P2,
            ],
            [Aw0t_P1_plus_P3t.T, np.zeros((n, n)), Bwt_P1_plus_P3t.T, -P1, -P3],
            [Aw0t_P3_plus_P2.T, np.zeros((n, n)), Bwt_P3_plus_P2.T, -P3.T, -P2],
        ],
    )
    return Lmi


def bounded_input_lmi(
    At0: ArrayLike,
    At1: ArrayLike,
    B0: ArrayLike,
    Aw0: ArrayLike,
    Bw: ArrayLike,
    C: ArrayLike,
    alpha1: float,
    sigma1: float,
    P1: ArrayLike,
    P2: ArrayLike,
    P3: ArrayLike,
    Y20: ArrayLike,
    Y21: ArrayLike,
    Y30: ArrayLike,
    Y31: ArrayLike,
    mu: float,
    gamma2: float,
) -> _Matrix:
    """The formula bounded_input_lmi of halabi-2005/21-bounded-input.sf.

    Equations:
        Mean = At0 + alpha1*At1
        Block11 = P1*Mean + Mean'*P1 + mu*I
        Block12 = P3*Mean + Mean'*P3 - Y30*C - alpha1*Y31*C
        Block15 = sigma1*(P3*At1 - Y31*C)
        Block22 = P2*Mean + Mean'*P2 - Y20*C - C'*Y20' - alpha1*(Y21*C + C'*Y21') + (mu + 1)*I
        Block25 = sigma1*(P2*At1 - Y21*C)
        Lmi = [Block11, Block12, (P1 + P3)*B0, sigma1*P1*At1, Block15, Aw0'*(P1 + P3'), Aw0'*(P3 +
            P2); Block12', Block22, (P3' + P2)*B0, sigma1*P3'*At1, Block25, 0, 0; B0'*(P1 + P3'),
            B0'*(P3 + P2), -gamma2*I, 0, 0, Bw'*(P1 + P3'), Bw'*(P3 + P2); sigma1*At1'*P1,
            sigma1*At1'*P3, 0, -mu*I, 0, 0, 0; Block15', Block25', 0, 0, -mu*I, 0, 0; (P1 + P3)*Aw0,
            0, (P1 + P3)*Bw, 0, 0, -P1, -P3; (P3' + P2)*Aw0, 0, (P3' + P2)*Bw, 0, 0, -P3', -P2]

    Assumptions, which are not checked:
        symmetric(P1)
        symmetric(P2)
        mu > 0
        gamma2 > 0

    Args:
        At0: n x n
        At1: n x n
        B0: n x q
        Aw0: n x n
        Bw: n x q
        C: p x n
        alpha1: scalar
        sigma1: scalar
        P1: n x n; its symmetric part is used
        P2: n x n; its symmetric part is used
        P3: n x n
        Y20: n x p
        Y21: n x p
        Y30: n x p
        Y31: n x p
        mu: scalar
        gamma2: scalar

    Returns:
        Lmi: (6*n + q) x (6*n + q)

    Proved for all sizes:
        2.25: Lmi == real::LmiRobust(A = Centre, B = B0a, Aw = Aw0a, Bw = Bwa, C = Ca, D = zeros(n,
            q), U = H1, S = H), given [P2; P3]*[K0, K1] == [Y20, Y21; Y30, Y31]
        thm2.3.1: Tied < 0 implies P > 0 and Dissipation < 0, given -1 <= eps1 and eps1 <= 1
    """
    At0 = _matrix("At0", At0)
    At1 = _matrix("At1", At1)
    B0 = _matrix("B0", B0)
    Aw0 = _matrix("Aw0", Aw0)
    Bw = _matrix("Bw", Bw)
    C = _matrix("C", C)
    alpha1 = _scalar("alpha1", alpha1)
    sigma1 = _scalar("sigma1", sigma1)
    P1 = _matrix("P1", P1)
    P2 = _matrix("P2", P2)
    P3 = _matrix("P3", P3)
    Y20 = _matrix("Y20", Y20)
    Y21 = _matrix("Y21", Y21)
    Y30 = _matrix("Y30", Y30)
    Y31 = _matrix("Y31", Y31)
    mu = _scalar("mu", mu)
    gamma2 = _scalar("gamma2", gamma2)
    n = At0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    _require_shape("At0", At0, (n, n), "n x n")
    _require_shape("At1", At1, (n, n), "n x n to fit At0")
    _require_shape("B0", B0, (n, q), "n x q to fit At0")
    _require_shape("Aw0", Aw0, (n, n), "n x n to fit At0")
    _require_shape("Bw", Bw, (n, q), "n x q to fit At0 and B0")
    _require_shape("C", C, (p, n), "p x n to fit At0")
    _require_shape("P1", P1, (n, n), "n x n to fit At0")
    _require_shape("P2", P2, (n, n), "n x n to fit At0")
    _require_shape("P3", P3, (n, n), "n x n to fit At0")
    _require_shape("Y20", Y20, (n, p), "n x p to fit At0 and C")
    _require_shape("Y21", Y21, (n, p), "n x p to fit At0 and C")
    _require_shape("Y30", Y30, (n, p), "n x p to fit At0 and C")
    _require_shape("Y31", Y31, (n, p), "n x p to fit At0 and C")
    P1 = (P1 + P1.T) / 2
    P2 = (P2 + P2.T) / 2

    Mean = At0 + alpha1 * At1
    P1_Mean = P1 @ Mean
    mu_I = mu * np.eye(n)
    Block11 = P1_Mean + P1_Mean.T + mu_I
    Y31_C = Y31 @ C
    Block12 = P3 @ Mean + Mean.T @ P3 - Y30 @ C - alpha1 * Y31_C
    P1_plus_P3 = P1 + P3
    P1_plus_P3_B0 = P1_plus_P3 @ B0
    sigma1_P1_At1 = sigma1 * (P1 @ At1)
    Block15 = sigma1 * (P3 @ At1 - Y31_C)
    Aw0t_P1_plus_P3t = Aw0.T @ P1_plus_P3.T
    P3_plus_P2 = P3 + P2
    Aw0t_P3_plus_P2 = Aw0.T @ P3_plus_P2
    P2_Mean = P2 @ Mean
    Y20_C = Y20 @ C
    Y21_C = Y21 @ C
    Block22_part = P2_Mean + P2_Mean.T - Y20_C - Y20_C.T - alpha1 * (Y21_C + Y21_C.T)
    Block22 = Block22_part + (mu + 1) * np.eye(n)
    P3_plus_P2t_B0 = P3_plus_P2.T @ B0
    sigma1_P3t_At1 = sigma1 * (P3.T @ At1)
    Block25 = sigma1 * (P2 @ At1 - Y21_C)
    Bwt_P1_plus_P3t = Bw.T @ P1_plus_P3.T
    Bwt_P3_plus_P2 = Bw.T @ P3_plus_P2
    Lmi: _Matrix = np.block(
        [
            [
                Block11,
                Block12,
                P1_plus_P3_B0,
                sigma1_P1_At1,
                Block15,
                Aw0t_P1_plus_P3t,
                Aw0t_P3_plus_P2,
            ],
            [
                Block12.T,
                Block22,
                P3_plus_P2t_B0,
                sigma1_P3t_At1,
                Block25,
                np.zeros((n, n)),
                np.zeros((n, n)),
            ],
            [
                P1_plus_P3_B0.T,
                P3_plus_P2t_B0.T,
                -(gamma2 * np.eye(q)),
                np.zeros((q, n)),
                np.zeros((q, n)),
                Bwt_P1_plus_P3t,
                Bwt_P3_plus_P2,
            ],
            [
                sigma1_P1_At1.T,
                sigma1_P3t_At1.T,
                np.zeros((n, q)),
                -mu_I,
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
            ],
            [
                Block15.T,
                Block25.T,
                np.zeros((n, q)),
                np.zeros((n, n)),
                -mu_I,
                np.zeros((n, n)),
                np.zeros((n, n)),
            ],
            [
                Aw0t_P1_plus_P3t.T,
                np.zeros((n, n)),
                Bwt_P1_plus_P3t.T,
                np.zeros((n, n)),
                np.zeros((n, n)),
                -P1,
                -P3,
            ],
            [
                Aw0t_P3_plus_P2.T,
                np.zeros((n, n)),
                Bwt_P3_plus_P2.T,
                np.zeros((n, n)),
                np.zeros((n, n)),
                -P3.T,
                -P2,
            ],
        ],
    )
    return Lmi


def several_inputs_lmi(
    Am: ArrayLike,
    As: ArrayLike,
    B0: ArrayLike,
    Aw0: ArrayLike,
    Bw: ArrayLike,
    C: ArrayLike,
    Cs: ArrayLike,
    Copies: ArrayLike,
    P1: ArrayLike,
    P2: ArrayLike,
    P3: ArrayLike,
    Y2m: ArrayLike,
    Y2s: ArrayLike,
    Y3m: ArrayLike,
    Y3s: ArrayLike,
    mu: float,
    gamma2: float,
) -> _Matrix:
    """The formula several_inputs_lmi of halabi-2005/23-several-inputs.sf.

    Equations:
        Block11 = P1*Am + Am'*P1 + mu*Copies'*Copies
        Block12 = Am'*P3 + P3*Am - Y3m*C
        Block15 = P3*As - Y3s*Cs
        Block22 = P2*Am + Am'*P2 - Y2m*C - C'*Y2m' + I + mu*Copies'*Copies
        Block25 = P2*As - Y2s*Cs
        Lmi = [Block11, Block12, (P1 + P3)*B0, P1*As, Block15, Aw0'*(P1 + P3'), Aw0'*(P3 + P2);
            Block12', Block22, (P3' + P2)*B0, P3'*As, Block25, 0, 0; B0'*(P1 + P3'), B0'*(P3 + P2),
            -gamma2*I, 0, 0, Bw'*(P1 + P3'), Bw'*(P3 + P2); As'*P1, As'*P3, 0, -mu*I, 0, 0, 0;
            Block15', Block25', 0, 0, -mu*I, 0, 0; (P1 + P3)*Aw0, 0, (P1 + P3)*Bw, 0, 0, -P1, -P3;
            (P3' + P2)*Aw0, 0, (P3' + P2)*Bw, 0, 0, -P3', -P2]

    Assumptions, which are not checked:
        symmetric(P1)
        symmetric(P2)
        mu > 0
        gamma2 > 0

    Args:
        Am: n x n
        As: n x k
        B0: n x q
        Aw0: n x n
        Bw: n x q
        C: p x n
        Cs: l x k
        Copies: k x n
        P1: n x n; its symmetric part is used
        P2: n x n; its symmetric part is used
        P3: n x n
        Y2m: n x p
        Y2s: n x l
        Y3m: n x p
        Y3s: n x l
        mu: scalar
        gamma2: scalar

    Returns:
        Lmi: (2*k + 4*n + q) x (2*k + 4*n + q)

    Proved for all sizes:
        2.64: Lmi == real::LmiRobust(A = Centre, B = B0a, Aw = Aw0a, Bw = Bwa, C = Ca, D = zeros(n,
            q), U = H0m, S = Hm), given [P2; P3]*[Km, Ks] == [Y2m, Y2s; Y3m, Y3s]
        thm2.3.2: Tied < 0 implies P > 0 and Dissipation < 0, given Eps'*Eps <= I
    """
    Am = _matrix("Am", Am)
    As = _matrix("As", As)
    B0 = _matrix("B0", B0)
    Aw0 = _matrix("Aw0", Aw0)
    Bw = _matrix("Bw", Bw)
    C = _matrix("C", C)
    Cs = _matrix("Cs", Cs)
    Copies = _matrix("Copies", Copies)
    P1 = _matrix("P1", P1)
    P2 = _matrix("P2", P2)
    P3 = _matrix("P3", P3)
    Y2m = _matrix("Y2m", Y2m)
    Y2s = _matrix("Y2s", Y2s)
    Y3m = _matrix("Y3m", Y3m)
    Y3s = _matrix("Y3s", Y3s)
    mu = _scalar("mu", mu)
    gamma2 = _scalar("gamma2", gamma2)
    n = Am.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    k = As.shape[1]
    l = Cs.shape[0]
    _require_shape("Am", Am, (n, n), "n x n")
    _require_shape("As", As, (n, k), "n x k to fit Am")
    _require_shape("B0", B0, (n, q), "n x q to fit Am")
    _require_shape("Aw0", Aw0, (n, n), "n x n to fit Am")
    _require_shape("Bw", Bw, (n, q), "n x q to fit Am and B0")
    _require_shape("C", C, (p, n), "p x n to fit Am")
    _require_shape("Cs", Cs, (l, k), "l x k to fit As")
    _require_shape("Copies", Copies, (k, n), "k x n to fit As and Am")
    _require_shape("P1", P1, (n, n), "n x n to fit Am")
    _require_shape("P2", P2, (n, n), "n x n to fit Am")
    _require_shape("P3", P3, (n, n), "n x n to fit Am")
    _require_shape("Y2m", Y2m, (n, p), "n x p to fit Am and C")
    _require_shape("Y2s", Y2s, (n, l), "n x l to fit Am and Cs")
    _require_shape("Y3m", Y3m, (n, p), "n x p to fit Am and C")
    _require_shape("Y3s", Y3s, (n, l), "n x l to fit Am and Cs")
    P1 = (P1 + P1.T) / 2
    P2 = (P2 + P2.T) / 2

    P1_Am = P1 @ Am
    mu_Copiest_Copies = mu * (Copies.T @ Copies)
    Block11 = P1_Am + P1_Am.T + mu_Copiest_Copies
    Block12 = Am.T @ P3 + P3 @ Am - Y3m @ C
    P1_plus_P3 = P1 + P3
    P1_plus_P3_B0 = P1_plus_P3 @ B0
    P1_As = P1 @ As
    Block15 = P3 @ As - Y3s @ Cs
    Aw0t_P1_plus_P3t = Aw0.T @ P1_plus_P3.T
    P3_plus_P2 = P3 + P2
    Aw0t_P3_plus_P2 = Aw0.T @ P3_plus_P2
    P2_Am = P2 @ Am
    Y2m_C = Y2m @ C
    Block22 = P2_Am + P2_Am.T - Y2m_C - Y2m_C.T + np.eye(n) + mu_Copiest_Copies
    P3_plus_P2t_B0 = P3_plus_P2.T @ B0
    P3t_As = P3.T @ As
    Block25 = P2 @ As - Y2s @ Cs
    Bwt_P1_plus_P3t = Bw.T @ P1_plus_P3.T
    Bwt_P3_plus_P2 = Bw.T @ P3_plus_P2
    mu_I = mu * np.eye(k)
    Lmi: _Matrix = np.block(
        [
            [Block11, Block12, P1_plus_P3_B0, P1_As, Block15, Aw0t_P1_plus_P3t, Aw0t_P3_plus_P2],
            [
                Block12.T,
                Block22,
                P3_plus_P2t_B0,
                P3t_As,
                Block25,
                np.zeros((n, n)),
                np.zeros((n, n)),
            ],
            [
                P1_plus_P3_B0.T,
                P3_plus_P2t_B0.T,
                -(gamma2 * np.eye(q)),
                np.zeros((q, k)),
                np.zeros((q, k)),
                Bwt_P1_plus_P3t,
                Bwt_P3_plus_P2,
            ],
            [
                P1_As.T,
                P3t_As.T,
                np.zeros((k, q)),
                -mu_I,
                np.zeros((k, k)),
                np.zeros((k, n)),
                np.zeros((k, n)),
            ],
            [
                Block15.T,
                Block25.T,
                np.zeros((k, q)),
                np.zeros((k, k)),
                -mu_I,
                np.zeros((k, n)),
                np.zeros((k, n)),
            ],
            [
                Aw0t_P1_plus_P3t.T,
                np.zeros((n, n)),
                Bwt_P1_plus_P3t.T,
                np.zeros((n, k)),
                np.zeros((n, k)),
                -P1,
                -P3,
            ],
            [
                Aw0t_P3_plus_P2.T,
                np.zeros((n, n)),
                Bwt_P3_plus_P2.T,
                np.zeros((n, k)),
                np.zeros((n, k)),
                -P3.T,
                -P2,
            ],
        ],
    )
    return Lmi


def two_noises_lmi(
    At0: ArrayLike,
    At1: ArrayLike,
    B0: ArrayLike,
    Aw0: ArrayLike,
    Aw1: ArrayLike,
    C: ArrayLike,
    alpha1: float,
    sigma1: float,
    root: float,
    P1: ArrayLike,
    P2: ArrayLike,
    P3: ArrayLike,
    Y20: ArrayLike,
    Y21: ArrayLike,
    Y30: ArrayLike,
    Y31: ArrayLike,
    mu1: float,
    mu2: float,
    mu3: float,
    gamma2: float,
) -> _Matrix:
    """The formula two_noises_lmi of halabi-2005/24-two-noises.sf.

    Equations:
        Mean = At0 + alpha1*At1
        phi = root^2
        weight = mu1 + mu2 + phi*mu3
        Sum = P1 + P3 + P3' + P2
        B11 = P1*Mean + Mean'*P1 + weight*I + alpha1*phi*(Aw0'*Sum*Aw1 + Aw1'*Sum*Aw0)
        B12 = Mean'*P3 + P3*Mean - Y30*C - alpha1*Y31*C
        Top = P1 + P3
        B15 = sigma1*(P3*At1 - Y31*C)
        Low = P3' + P2
        B18 = root*sigma1*Aw0'*Sum*Aw1
        B22 = P2*Mean + Mean'*P2 - Y20*C - C'*Y20' - alpha1*(Y21*C + C'*Y21') + (1 + weight)*I
        B25 = sigma1*(P2*At1 - Y21*C)
        Lmi = [B11, B12, Top*B0, sigma1*P1*At1, B15, Aw0'*Top', Aw0'*Low', B18, alpha1*Aw1'*Top',
            alpha1*Aw1'*Low', 0; B12', B22, Low*B0, sigma1*P3'*At1, B25, 0, 0, 0, 0, 0, 0; B0'*Top',
            B0'*Low', -gamma2*I, 0, 0, 0, 0, 0, 0, 0, 0; sigma1*At1'*P1, sigma1*At1'*P3, 0, -mu1*I,
            0, 0, 0, 0, 0, 0, 0; B15', B25', 0, 0, -mu1*I, 0, 0, 0, 0, 0, 0; Top*Aw0, 0, 0, 0, 0,
            -P1, -P3, 0, 0, 0, 0; Low*Aw0, 0, 0, 0, 0, -P3', -P2, 0, 0, 0, 0; B18', 0, 0, 0, 0, 0,
            0, -mu3*I, 0, 0, 0; alpha1*Top*Aw1, 0, 0, 0, 0, 0, 0, 0, -P1, -P3, sigma1*Top*Aw1;
            alpha1*Low*Aw1, 0, 0, 0, 0, 0, 0, 0, -P3', -P2, sigma1*Low*Aw1; 0, 0, 0, 0, 0, 0, 0, 0,
            sigma1*Aw1'*Top', sigma1*Aw1'*Low', -mu2*I]

    Assumptions, which are not checked:
        symmetric(P1)
        symmetric(P2)
        mu1 > 0
        mu2 > 0
        mu3 > 0
        gamma2 > 0

    Args:
        At0: n x n
        At1: n x n
        B0: n x q
        Aw0: n x n
        Aw1: n x n
        C: p x n
        alpha1: scalar
        sigma1: scalar
        root: scalar
        P1: n x n; its symmetric part is used
        P2: n x n; its symmetric part is used
        P3: n x n
        Y20: n x p
        Y21: n x p
        Y30: n x p
        Y31: n x p
        mu1: scalar
        mu2: scalar
        mu3: scalar
        gamma2: scalar

    Returns:
        Lmi: (10*n + q) x (10*n + q)

    Proved for all sizes:
        2.78: Lmi == real::LmiRobust2(A = Centre, B = B0a, Aw = Aw0a, Aw1 = Noise, Bw = Quiet, C =
            Ca, D = zeros(n, q), U = H1, U1 = U1, S = H), given [P2; P3]*[K0, K1] == [Y20, Y21; Y30,
            Y31]
        thm2.4.1: Tied < 0 implies P > 0 and Dissipation < 0, given -1 <= eps1 and eps1 <= 1
    """
    At0 = _matrix("At0", At0)
    At1 = _matrix("At1", At1)
    B0 = _matrix("B0", B0)
    Aw0 = _matrix("Aw0", Aw0)
    Aw1 = _matrix("Aw1", Aw1)
    C = _matrix("C", C)
    alpha1 = _scalar("alpha1", alpha1)
    sigma1 = _scalar("sigma1", sigma1)
    root = _scalar("root", root)
    P1 = _matrix("P1", P1)
    P2 = _matrix("P2", P2)
    P3 = _matrix("P3", P3)
    Y20 = _matrix("Y20", Y20)
    Y21 = _matrix("Y21", Y21)
    Y30 = _matrix("Y30", Y30)
    Y31 = _matrix("Y31", Y31)
    mu1 = _scalar("mu1", mu1)
    mu2 = _scalar("mu2", mu2)
    mu3 = _scalar("mu3", mu3)
    gamma2 = _scalar("gamma2", gamma2)
    n = At0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    _require_shape("At0", At0, (n, n), "n x n")
    _require_shape("At1", At1, (n, n), "n x n to fit At0")
    _require_shape("B0", B0, (n, q), "n x q to fit At0")
    _require_shape("Aw0", Aw0, (n, n), "n x n to fit At0")
    _require_shape("Aw1", Aw1, (n, n), "n x n to fit At0")
    _require_shape("C", C, (p, n), "p x n to fit At0")
    _require_shape("P1", P1, (n, n), "n x n to fit At0")
    _require_shape("P2", P2, (n, n), "n x n to fit At0")
    _require_shape("P3", P3, (n, n), "n x n to fit At0")
    _require_shape("Y20", Y20, (n, p), "n x p to fit At0 and C")
    _require_shape("Y21", Y21, (n, p), "n x p to fit At0 and C")
    _require_shape("Y30", Y30, (n, p), "n x p to fit At0 and C")
    _require_shape("Y31", Y31, (n, p), "n x p to fit At0 and C")
    P1 = (P1 + P1.T) / 2
    P2 = (P2 + P2.T) / 2

    Mean = At0 + alpha1 * At1
    P1_Mean = P1 @ Mean
    phi = root**2
    weight = mu1 + mu2 + phi * mu3
    Sum = P1 + P3 + P3.T + P2
    Aw0t_Sum_Aw1 = Aw0.T @ Sum @ Aw1
    B11_part = alpha1 * phi * (Aw0t_Sum_Aw1 + Aw0t_Sum_Aw1.T)
    B11 = P1_Mean + P1_Mean.T + weight * np.eye(n) + B11_part
    Y31_C = Y31 @ C
    B12 = Mean.T @ P3 + P3 @ Mean - Y30 @ C - alpha1 * Y31_C
    Top = P1 + P3
    Top_B0 = Top @ B0
    sigma1_P1_At1 = sigma1 * (P1 @ At1)
    B15 = sigma1 * (P3 @ At1 - Y31_C)
    Aw0t_Topt = Aw0.T @ Top.T
    Low = P3.T + P2
    Aw0t_Lowt = Aw0.T @ Low.T
    B18 = root * sigma1 * Aw0t_Sum_Aw1
    Aw1t_Topt = Aw1.T @ Top.T
    alpha1_Aw1t_Topt = alpha1 * Aw1t_Topt
    Aw1t_Lowt = Aw1.T @ Low.T
    alpha1_Aw1t_Lowt = alpha1 * Aw1t_Lowt
    P2_Mean = P2 @ Mean
    Y20_C = Y20 @ C
    Y21_C = Y21 @ C
    B22_part = P2_Mean + P2_Mean.T - Y20_C - Y20_C.T - alpha1 * (Y21_C + Y21_C.T)
    B22 = B22_part + (1 + weight) * np.eye(n)
    Low_B0 = Low @ B0
    sigma1_P3t_At1 = sigma1 * (P3.T @ At1)
    B25 = sigma1 * (P2 @ At1 - Y21_C)
    mu1_I = mu1 * np.eye(n)
    sigma1_Aw1t_Toptt = sigma1 * Aw1t_Topt.T
    sigma1_Aw1t_Lowtt = sigma1 * Aw1t_Lowt.T
    Lmi: _Matrix = np.block(
        [
            [
                B11,
                B12,
                Top_B0,
                sigma1_P1_At1,
                B15,
                Aw0t_Topt,
                Aw0t_Lowt,
                B18,
                alpha1_Aw1t_Topt,
                alpha1_Aw1t_Lowt,
                np.zeros((n, n)),
            ],
            [
                B12.T,
                B22,
                Low_B0,
                sigma1_P3t_At1,
                B25,
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
            ],
            [
                Top_B0.T,
                Low_B0.T,
                -(gamma2 * np.eye(q)),
                np.zeros((q, n)),
                np.zeros((q, n)),
                np.zeros((q, n)),
                np.zeros((q, n)),
                np.zeros((q, n)),
                np.zeros((q, n)),
                np.zeros((q, n)),
                np.zeros((q, n)),
            ],
            [
                sigma1_P1_At1.T,
                sigma1_P3t_At1.T,
                np.zeros((n, q)),
                -mu1_I,
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
            ],
            [
                B15.T,
                B25.T,
                np.zeros((n, q)),
                np.zeros((n, n)),
                -mu1_I,
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
            ],
            [
                Aw0t_Topt.T,
                np.zeros((n, n)),
                np.zeros((n, q)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                -P1,
                -P3,
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
            ],
            [
                Aw0t_Lowt.T,
                np.zeros((n, n)),
                np.zeros((n, q)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                -P3.T,
                -P2,
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
            ],
            [
                B18.T,
                np.zeros((n, n)),
                np.zeros((n, q)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                -(mu3 * np.eye(n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
            ],
            [
                alpha1_Aw1t_Topt.T,
                np.zeros((n, n)),
                np.zeros((n, q)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                -P1,
                -P3,
                sigma1_Aw1t_Toptt,
            ],
            [
                alpha1_Aw1t_Lowt.T,
                np.zeros((n, n)),
                np.zeros((n, q)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                -P3.T,
                -P2,
                sigma1_Aw1t_Lowtt,
            ],
            [
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, q)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                sigma1_Aw1t_Toptt.T,
                sigma1_Aw1t_Lowtt.T,
                -(mu2 * np.eye(n)),
            ],
        ],
    )
    return Lmi


def noisy_measurement_lmi(
    At0: ArrayLike,
    At1: ArrayLike,
    B0: ArrayLike,
    Aw0: ArrayLike,
    C: ArrayLike,
    J1: ArrayLike,
    alpha1: float,
    sigma1: float,
    root: float,
    P1: ArrayLike,
    P2: ArrayLike,
    P3: ArrayLike,
    Y20: ArrayLike,
    Y21: ArrayLike,
    Y30: ArrayLike,
    Y31: ArrayLike,
    mu1: float,
    mu2: float,
    mu3: float,
    gamma2: float,
) -> _Matrix:
    """The formula noisy_measurement_lmi of halabi-2005/26-noisy-measurement.sf.

    Equations:
        Mean = At0 + alpha1*At1
        phi = root^2
        weight = mu1 + mu2 + phi*mu3
        G2 = (Y20 + alpha1*Y21)*J1
        G3 = (Y30 + alpha1*Y31)*J1
        Correlation = phi*(Aw0'*(G2 + G3) + (G2 + G3)'*Aw0)
        B12 = P3*Mean + Mean'*P3 - Y30*C - alpha1*Y31*C
        Top = P1 + P3
        B15 = sigma1*(P3*At1 - Y31*C)
        Low = P3' + P2
        B18 = root*sigma1*Aw0'*(Y21 + Y31)*J1
        B22 = P2*Mean + Mean'*P2 - Y20*C - C'*Y20' - alpha1*(Y21*C + C'*Y21') + (1 + weight)*I
        B25 = sigma1*(P2*At1 - Y21*C)
        with_corner(P1*Mean + Mean'*P1 + weight*I - Correlation) = [P1*Mean + Mean'*P1 + weight*I -
            Correlation, B12, Top*B0, sigma1*P1*At1, B15, Aw0'*Top', Aw0'*Low', B18, -G3', -G2', 0;
            B12', B22, Low*B0, sigma1*P3'*At1, B25, 0, 0, 0, 0, 0, 0; B0'*Top', B0'*Low', -gamma2*I,
            0, 0, 0, 0, 0, 0, 0, 0; sigma1*At1'*P1, sigma1*At1'*P3, 0, -mu1*I, 0, 0, 0, 0, 0, 0, 0;
            B15', B25', 0, 0, -mu1*I, 0, 0, 0, 0, 0, 0; Top*Aw0, 0, 0, 0, 0, -P1, -P3, 0, 0, 0, 0;
            Low*Aw0, 0, 0, 0, 0, -P3', -P2, 0, 0, 0, 0; B18', 0, 0, 0, 0, 0, 0, -mu3*I, 0, 0, 0;
            -G3, 0, 0, 0, 0, 0, 0, 0, -P1, -P3, -sigma1*Y31*J1; -G2, 0, 0, 0, 0, 0, 0, 0, -P3', -P2,
            -sigma1*Y21*J1; 0, 0, 0, 0, 0, 0, 0, 0, -sigma1*J1'*Y31', -sigma1*J1'*Y21', -mu2*I]
        Lmi = with_corner(P1*Mean + Mean'*P1 + weight*I - Correlation)

    Assumptions, which are not checked:
        symmetric(P1)
        symmetric(P2)
        mu1 > 0
        mu2 > 0
        mu3 > 0
        gamma2 > 0

    Args:
        At0: n x n
        At1: n x n
        B0: n x q
        Aw0: n x n
        C: p x n
        J1: p x n
        alpha1: scalar
        sigma1: scalar
        root: scalar
        P1: n x n; its symmetric part is used
        P2: n x n; its symmetric part is used
        P3: n x n
        Y20: n x p
        Y21: n x p
        Y30: n x p
        Y31: n x p
        mu1: scalar
        mu2: scalar
        mu3: scalar
        gamma2: scalar

    Returns:
        Lmi: (10*n + q) x (10*n + q)

    Proved for all sizes:
        2.108: Lmi == General, given [P2; P3]*[K0, K1] == [Y20, Y21; Y30, Y31]
        thm2.5.1: Tied < 0 implies P > 0 and Dissipation < 0, given -1 <= eps1 and eps1 <= 1
    """
    At0 = _matrix("At0", At0)
    At1 = _matrix("At1", At1)
    B0 = _matrix("B0", B0)
    Aw0 = _matrix("Aw0", Aw0)
    C = _matrix("C", C)
    J1 = _matrix("J1", J1)
    alpha1 = _scalar("alpha1", alpha1)
    sigma1 = _scalar("sigma1", sigma1)
    root = _scalar("root", root)
    P1 = _matrix("P1", P1)
    P2 = _matrix("P2", P2)
    P3 = _matrix("P3", P3)
    Y20 = _matrix("Y20", Y20)
    Y21 = _matrix("Y21", Y21)
    Y30 = _matrix("Y30", Y30)
    Y31 = _matrix("Y31", Y31)
    mu1 = _scalar("mu1", mu1)
    mu2 = _scalar("mu2", mu2)
    mu3 = _scalar("mu3", mu3)
    gamma2 = _scalar("gamma2", gamma2)
    n = At0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    _require_shape("At0", At0, (n, n), "n x n")
    _require_shape("At1", At1, (n, n), "n x n to fit At0")
    _require_shape("B0", B0, (n, q), "n x q to fit At0")
    _require_shape("Aw0", Aw0, (n, n), "n x n to fit At0")
    _require_shape("C", C, (p, n), "p x n to fit At0")
    _require_shape("J1", J1, (p, n), "p x n to fit C and At0")
    _require_shape("P1", P1, (n, n), "n x n to fit At0")
    _require_shape("P2", P2, (n, n), "n x n to fit At0")
    _require_shape("P3", P3, (n, n), "n x n to fit At0")
    _require_shape("Y20", Y20, (n, p), "n x p to fit At0 and C")
    _require_shape("Y21", Y21, (n, p), "n x p to fit At0 and C")
    _require_shape("Y30", Y30, (n, p), "n x p to fit At0 and C")
    _require_shape("Y31", Y31, (n, p), "n x p to fit At0 and C")
    P1 = (P1 + P1.T) / 2
    P2 = (P2 + P2.T) / 2

    Mean = At0 + alpha1 * At1
    P1_Mean = P1 @ Mean
    phi = root**2
    weight = mu1 + mu2 + phi * mu3
    G2 = (Y20 + alpha1 * Y21) @ J1
    G3 = (Y30 + alpha1 * Y31) @ J1
    Aw0t_G2_plus_G3 = Aw0.T @ (G2 + G3)
    Correlation = phi * (Aw0t_G2_plus_G3 + Aw0t_G2_plus_G3.T)
    Y31_C = Y31 @ C
    B12 = P3 @ Mean + Mean.T @ P3 - Y30 @ C - alpha1 * Y31_C
    Top = P1 + P3
    Top_B0 = Top @ B0
    sigma1_P1_At1 = sigma1 * (P1 @ At1)
    B15 = sigma1 * (P3 @ At1 - Y31_C)
    Aw0t_Topt = Aw0.T @ Top.T
    Low = P3.T + P2
    Aw0t_Lowt = Aw0.T @ Low.T
    B18 = root * sigma1 * (Aw0.T @ (Y21 + Y31) @ J1)
    P2_Mean = P2 @ Mean
    Y20_C = Y20 @ C
    Y21_C = Y21 @ C
    B22_part = P2_Mean + P2_Mean.T - Y20_C - Y20_C.T - alpha1 * (Y21_C + Y21_C.T)
    B22 = B22_part + (1 + weight) * np.eye(n)
    Low_B0 = Low @ B0
    sigma1_P3t_At1 = sigma1 * (P3.T @ At1)
    B25 = sigma1 * (P2 @ At1 - Y21_C)
    mu1_I = mu1 * np.eye(n)
    sigma1_Y31_J1 = sigma1 * (Y31 @ J1)
    sigma1_Y21_J1 = sigma1 * (Y21 @ J1)
    Lmi: _Matrix = np.block(
        [
            [
                P1_Mean + P1_Mean.T + weight * np.eye(n) - Correlation,
                B12,
                Top_B0,
                sigma1_P1_At1,
                B15,
                Aw0t_Topt,
                Aw0t_Lowt,
                B18,
                -G3.T,
                -G2.T,
                np.zeros((n, n)),
            ],
            [
                B12.T,
                B22,
                Low_B0,
                sigma1_P3t_At1,
                B25,
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
            ],
            [
                Top_B0.T,
                Low_B0.T,
                -(gamma2 * np.eye(q)),
                np.zeros((q, n)),
                np.zeros((q, n)),
                np.zeros((q, n)),
                np.zeros((q, n)),
                np.zeros((q, n)),
                np.zeros((q, n)),
                np.zeros((q, n)),
                np.zeros((q, n)),
            ],
            [
                sigma1_P1_At1.T,
                sigma1_P3t_At1.T,
                np.zeros((n, q)),
                -mu1_I,
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
            ],
            [
                B15.T,
                B25.T,
                np.zeros((n, q)),
                np.zeros((n, n)),
                -mu1_I,
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
            ],
            [
                Aw0t_Topt.T,
                np.zeros((n, n)),
                np.zeros((n, q)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                -P1,
                -P3,
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
            ],
            [
                Aw0t_Lowt.T,
                np.zeros((n, n)),
                np.zeros((n, q)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                -P3.T,
                -P2,
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
            ],
            [
                B18.T,
                np.zeros((n, n)),
                np.zeros((n, q)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                -(mu3 * np.eye(n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
            ],
            [
                -G3,
                np.zeros((n, n)),
                np.zeros((n, q)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                -P1,
                -P3,
                -sigma1_Y31_J1,
            ],
            [
                -G2,
                np.zeros((n, n)),
                np.zeros((n, q)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                -P3.T,
                -P2,
                -sigma1_Y21_J1,
            ],
            [
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, q)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                np.zeros((n, n)),
                -sigma1_Y31_J1.T,
                -sigma1_Y21_J1.T,
                -(mu2 * np.eye(n)),
            ],
        ],
    )
    return Lmi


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
        _miss: [R, Ks]*Sigma - Target == [R*D, (Ks*Cs - T*As)*Kernels]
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
        _miss: [R, Ks]*Sigma - Target == [R*D, (Ks*Cs - T*As)*Kernels]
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
        of the lets before the outputs: _known_rank, _wanted_rank, _rank_condition, _miss, _stacked,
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


def reduced_order_lmi(
    A0: ArrayLike,
    B0: ArrayLike,
    Aw0: ArrayLike,
    Bw: ArrayLike,
    C: ArrayLike,
    D0: ArrayLike,
    L: ArrayLike,
    Particular: ArrayLike,
    Free: ArrayLike,
    P1: ArrayLike,
    P2: ArrayLike,
    P3: ArrayLike,
    Y2: ArrayLike,
    Y3: ArrayLike,
    gamma2: float,
) -> _Matrix:
    """The formula reduced_order_lmi of halabi-2005/33-no-input.sf.

    Equations:
        Abarbar = L*A0*pinv(L)
        Cbarbar = [C*A0*pinv(L); C*pinv(L)]
        At = Abarbar - Particular*Cbarbar
        Ct = Free*Cbarbar
        PA = [P1*A0, P3*At - Y3*Ct; P3'*A0, P2*At - Y2*Ct]
        B01 = L*B0 - Particular*[C*B0; D0]
        B02 = Free*[C*B0; D0]
        PB = [P1*B0 + P3*B01 - Y3*B02; P3'*B0 + P2*B01 - Y2*B02]
        Aw01 = L*Aw0 - Particular*[C*Aw0; 0]
        Aw02 = Free*[C*Aw0; 0]
        PAw = [P1*Aw0 + P3*Aw01 - Y3*Aw02, 0; P3'*Aw0 + P2*Aw01 - Y2*Aw02, 0]
        Chat = [0, I]
        Bw01 = L*Bw - Particular*[C*Bw; 0]
        Bw02 = Free*[C*Bw; 0]
        PBw = [P1*Bw + P3*Bw01 - Y3*Bw02; P3'*Bw + P2*Bw01 - Y2*Bw02]
        P = [P1, P3; P3', P2]
        Lmi = [PA + PA', PB, PAw', Chat'; PB', -gamma2*I, PBw', 0; PAw, PBw, -P, 0; Chat, 0, 0, -I]

    Assumptions, which are not checked:
        full_row_rank(L)
        symmetric(P1)
        symmetric(P2)
        gamma2 > 0
        Particular must equal Target*pinv(Sigma)
        Free must equal I - Sigma*pinv(Sigma)
        where Kernel = I - pinv(L)*L
        where Abar = A0*Kernel
        where Target = [0, L*Abar]
        where Cbar = C*Kernel
        where Sigma = [D0, C*Abar; 0, Cbar]

    Args:
        A0: n x n
        B0: n x q
        Aw0: n x n
        Bw: n x q
        C: p x n
        D0: p x q
        L: r x n
        Particular: r x 2*p
        Free: 2*p x 2*p
        P1: n x n; its symmetric part is used
        P2: r x r; its symmetric part is used
        P3: n x r
        Y2: r x 2*p
        Y3: n x 2*p
        gamma2: scalar

    Returns:
        Lmi: (2*n + q + 3*r) x (2*n + q + 3*r)

    Proved for all sizes:
        3.31: Designed == Analysis
        thm3.2.1: Designed < 0 iff Dissipation < 0, given P > 0
        of the lets before the outputs: 3.11b, 3.14, 3.15b, 3.18, 3.20, _error_drift, 3.22,
            s3.2.2.rank, 3.24, 3.25a, 3.27, 3.29a, 3.33

    Notes:
        pinv and rank ignore singular values below max(shape)*eps of the largest
    """
    A0 = _matrix("A0", A0)
    B0 = _matrix("B0", B0)
    Aw0 = _matrix("Aw0", Aw0)
    Bw = _matrix("Bw", Bw)
    C = _matrix("C", C)
    D0 = _matrix("D0", D0)
    L = _matrix("L", L)
    Particular = _matrix("Particular", Particular)
    Free = _matrix("Free", Free)
    P1 = _matrix("P1", P1)
    P2 = _matrix("P2", P2)
    P3 = _matrix("P3", P3)
    Y2 = _matrix("Y2", Y2)
    Y3 = _matrix("Y3", Y3)
    gamma2 = _scalar("gamma2", gamma2)
    n = A0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    _require_shape("A0", A0, (n, n), "n x n")
    _require_shape("B0", B0, (n, q), "n x q to fit A0")
    _require_shape("Aw0", Aw0, (n, n), "n x n to fit A0")
    _require_shape("Bw", Bw, (n, q), "n x q to fit A0 and B0")
    _require_shape("C", C, (p, n), "p x n to fit A0")
    _require_shape("D0", D0, (p, q), "p x q to fit C and B0")
    _require_shape("L", L, (r, n), "r x n to fit A0")
    _require_shape("Particular", Particular, (r, 2 * p), "r x 2*p to fit L and C")
    _require_shape("Free", Free, (2 * p, 2 * p), "2*p x 2*p to fit C")
    _require_shape("P1", P1, (n, n), "n x n to fit A0")
    _require_shape("P2", P2, (r, r), "r x r to fit L")
    _require_shape("P3", P3, (n, r), "n x r to fit A0 and L")
    _require_shape("Y2", Y2, (r, 2 * p), "r x 2*p to fit L and C")
    _require_shape("Y3", Y3, (n, 2 * p), "n x 2*p to fit A0 and C")
    P1 = (P1 + P1.T) / 2
    P2 = (P2 + P2.T) / 2

    pinv_L = pinv(L)
    A0_pinv_L = A0 @ pinv_L
    Abarbar = L @ A0_pinv_L
    Cbarbar = np.block([[C @ A0_pinv_L], [C @ pinv_L]])
    At = Abarbar - Particular @ Cbarbar
    Ct = Free @ Cbarbar
    PA = np.block([[P1 @ A0, P3 @ At - Y3 @ Ct], [P3.T @ A0, P2 @ At - Y2 @ Ct]])
    term = np.block([[C @ B0], [D0]])
    B01 = L @ B0 - Particular @ term
    B02 = Free @ term
    PB = np.block([[P1 @ B0 + P3 @ B01 - Y3 @ B02], [P3.T @ B0 + P2 @ B01 - Y2 @ B02]])
    term_2 = np.block([[C @ Aw0], [np.zeros((p, n))]])
    Aw01 = L @ Aw0 - Particular @ term_2
    Aw02 = Free @ term_2
    PAw = np.block(
        [
            [P1 @ Aw0 + P3 @ Aw01 - Y3 @ Aw02, np.zeros((n, r))],
            [P3.T @ Aw0 + P2 @ Aw01 - Y2 @ Aw02, np.zeros((r, r))],
        ],
    )
    Chat = np.block([[np.zeros((r, n)), np.eye(r)]])
    term_3 = np.block([[C @ Bw], [np.zeros((p, q))]])
    Bw01 = L @ Bw - Particular @ term_3
    Bw02 = Free @ term_3
    PBw = np.block([[P1 @ Bw + P3 @ Bw01 - Y3 @ Bw02], [P3.T @ Bw + P2 @ Bw01 - Y2 @ Bw02]])
    P = np.block([[P1, P3], [P3.T, P2]])
    Lmi: _Matrix = np.block(
        [
            [PA + PA.T, PB, PAw.T, Chat.T],
            [PB.T, -(gamma2 * np.eye(q)), PBw.T, np.zeros((q, r))],
            [PAw, PBw, -P, np.zeros((n + r, r))],
            [Chat, np.zeros((r, q)), np.zeros((r, n + r)), -np.eye(r)],
        ],
    )
    return Lmi


def reduced_order_inputs_lmi(
    A0: ArrayLike,
    A1: ArrayLike,
    A2: ArrayLike,
    B0: ArrayLike,
    Aw0: ArrayLike,
    Bw: ArrayLike,
    C: ArrayLike,
    L: ArrayLike,
    alpha1: float,
    alpha2: float,
    sigma1: float,
    sigma2: float,
    G0: ArrayLike,
    G1: ArrayLike,
    Q: ArrayLike,
    Y: ArrayLike,
    gamma2: float,
    mu: float,
) -> _Matrix:
    """The formula reduced_order_inputs_lmi of halabi-2005/34-inputs.sf.

    Equations:
        Aalpha = A0 + alpha1*A1 + alpha2*A2
        Abarbar(Aalpha) = L*Aalpha*pinv(L)
        CL = C*pinv(L)
        Lambda = [C*Aalpha*pinv(L); CL; alpha1*CL; alpha2*CL]
        At = Abarbar(Aalpha) - G0*Lambda
        Abar0 = [Aalpha, 0; 0, At]
        Ct = G1*Lambda
        DriftRow = [0, Ct]
        QA = Q*Abar0 - Y*DriftRow
        O = 0
        Phi = [I; O; O; O]*C*B0
        B01 = L*B0 - G0*Phi
        Bbar0 = [B0; B01]
        B02 = G1*Phi
        QB = Q*Bbar0 - Y*B02
        Abarbar(A1) = L*A1*pinv(L)
        Abarbar(A2) = L*A2*pinv(L)
        Upsilon = [sigma1*C*A1*pinv(L), sigma2*C*A2*pinv(L); 0, 0; sigma1*CL, 0; 0, sigma2*CL]
        At_tilde = [sigma1*Abarbar(A1), sigma2*Abarbar(A2)] - G0*Upsilon
        H1bar = [sigma1*A1, sigma2*A2, 0; 0, 0, At_tilde]
        Ct_tilde = G1*Upsilon
        InputRow = [0, Ct_tilde]
        QH = Q*H1bar - Y*InputRow
        Psi = [I; O; O; O]*C*Aw0
        Aw01 = L*Aw0 - G0*Psi
        Awbar = [Aw0, 0; Aw01, 0]
        Aw02 = G1*Psi
        NoiseRow = [Aw02, 0]
        QAw = Q*Awbar - Y*NoiseRow
        H = [[I; I], 0; 0, [I; I]]
        Chat = [0, I]
        Theta = [I; O; O; O]*C*Bw
        Bw01 = L*Bw - G0*Theta
        Bwbar = [Bw; Bw01]
        Bw02 = G1*Theta
        QBw = Q*Bwbar - Y*Bw02
        Lmi = [QA + QA', QB, QH, QAw', mu*H', Chat'; QB', -gamma2*I, 0, QBw', 0, 0; QH', 0, -mu*I,
            0, 0, 0; QAw, QBw, 0, -Q, 0, 0; mu*H, 0, 0, 0, -mu*I, 0; Chat, 0, 0, 0, 0, -I]

    Assumptions, which are not checked:
        full_row_rank(L)
        symmetric(Q)
        gamma2 > 0
        mu > 0

    Args:
        A0: n x n
        A1: n x n
        A2: n x n
        B0: n x q
        Aw0: n x n
        Bw: n x q
        C: p x n
        L: r x n
        alpha1: scalar
        alpha2: scalar
        sigma1: scalar
        sigma2: scalar
        G0: r x 4*p
        G1: 4*p x 4*p
        Q: (n + r) x (n + r); its symmetric part is used
        Y: (n + r) x 4*p
        gamma2: scalar
        mu: scalar

    Returns:
        Lmi: (6*n + q + 7*r) x (6*n + q + 7*r)

    Proved for all sizes:
        _designed: Designed == shared::DriftLmi(P = Q, A = Ahat, B = Bhat, Aw = Awhat, Bw = Bwhat, C
            = Chat, U1 = H1, mu1 = mu)
        3.74: real::Lmi(P = Q1, Bw = Bv, C = Ce, D = zeros(r, q)) < 0 implies Q1*A + A'*Q1 +
            Aw'*Q1*Aw < 0, given posdef(Q1)
        of the lets before the outputs: _output, 3.48, 3.59, 3.63, 3.64, thm3.3.1

    Notes:
        pinv and rank ignore singular values below max(shape)*eps of the largest
    """
    A0 = _matrix("A0", A0)
    A1 = _matrix("A1", A1)
    A2 = _matrix("A2", A2)
    B0 = _matrix("B0", B0)
    Aw0 = _matrix("Aw0", Aw0)
    Bw = _matrix("Bw", Bw)
    C = _matrix("C", C)
    L = _matrix("L", L)
    alpha1 = _scalar("alpha1", alpha1)
    alpha2 = _scalar("alpha2", alpha2)
    sigma1 = _scalar("sigma1", sigma1)
    sigma2 = _scalar("sigma2", sigma2)
    G0 = _matrix("G0", G0)
    G1 = _matrix("G1", G1)
    Q = _matrix("Q", Q)
    Y = _matrix("Y", Y)
    gamma2 = _scalar("gamma2", gamma2)
    mu = _scalar("mu", mu)
    n = A0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    _require_shape("A0", A0, (n, n), "n x n")
    _require_shape("A1", A1, (n, n), "n x n to fit A0")
    _require_shape("A2", A2, (n, n), "n x n to fit A0")
    _require_shape("B0", B0, (n, q), "n x q to fit A0")
    _require_shape("Aw0", Aw0, (n, n), "n x n to fit A0")
    _require_shape("Bw", Bw, (n, q), "n x q to fit A0 and B0")
    _require_shape("C", C, (p, n), "p x n to fit A0")
    _require_shape("L", L, (r, n), "r x n to fit A0")
    _require_shape("G0", G0, (r, 4 * p), "r x 4*p to fit L and C")
    _require_shape("G1", G1, (4 * p, 4 * p), "4*p x 4*p to fit C")
    _require_shape("Q", Q, (n + r, n + r), "(n + r) x (n + r) to fit A0 and L")
    _require_shape("Y", Y, (n + r, 4 * p), "(n + r) x 4*p to fit A0 and L and C")
    Q = (Q + Q.T) / 2

    Aalpha = A0 + alpha1 * A1 + alpha2 * A2
    pinv_L = pinv(L)
    Aalpha_pinv_L = Aalpha @ pinv_L
    Abarbar_Aalpha = L @ Aalpha_pinv_L
    CL = C @ pinv_L
    Lambda = np.block([[C @ Aalpha_pinv_L], [CL], [alpha1 * CL], [alpha2 * CL]])
    At = Abarbar_Aalpha - G0 @ Lambda
    Abar0 = np.block([[Aalpha, np.zeros((n, r))], [np.zeros((r, n)), At]])
    Ct = G1 @ Lambda
    DriftRow = np.block([[np.zeros((4 * p, n)), Ct]])
    QA = Q @ Abar0 - Y @ DriftRow
    term = np.block(
        [[np.eye(p)], [np.zeros((p, p))], [np.zeros((p, p))], [np.zeros((p, p))]],
    )
    Phi = term @ (C @ B0)
    B01 = L @ B0 - G0 @ Phi
    Bbar0 = np.block([[B0], [B01]])
    B02 = G1 @ Phi
    QB = Q @ Bbar0 - Y @ B02
    A1_pinv_L = A1 @ pinv_L
    Abarbar_A1 = L @ A1_pinv_L
    A2_pinv_L = A2 @ pinv_L
    Abarbar_A2 = L @ A2_pinv_L
    Upsilon = np.block(
        [
            [sigma1 * (C @ A1_pinv_L), sigma2 * (C @ A2_pinv_L)],
            [np.zeros((p, r)), np.zeros((p, r))],
            [sigma1 * CL, np.zeros((p, r))],
            [np.zeros((p, r)), sigma2 * CL],
        ],
    )
    At_tilde = np.block([[sigma1 * Abarbar_A1, sigma2 * Abarbar_A2]]) - G0 @ Upsilon
    H1bar = np.block(
        [
            [sigma1 * A1, sigma2 * A2, np.zeros((n, 2 * r))],
            [np.zeros((r, n)), np.zeros((r, n)), At_tilde],
        ],
    )
    Ct_tilde = G1 @ Upsilon
    InputRow = np.block([[np.zeros((4 * p, 2 * n)), Ct_tilde]])
    QH = Q @ H1bar - Y @ InputRow
    Psi = term @ (C @ Aw0)
    Aw01 = L @ Aw0 - G0 @ Psi
    Awbar = np.block([[Aw0, np.zeros((n, r))], [Aw01, np.zeros((r, r))]])
    Aw02 = G1 @ Psi
    NoiseRow = np.block([[Aw02, np.zeros((4 * p, r))]])
    QAw = Q @ Awbar - Y @ NoiseRow
    H = np.block(
        [
            [np.block([[np.eye(n)], [np.eye(n)]]), np.zeros((2 * n, r))],
            [np.zeros((2 * r, n)), np.block([[np.eye(r)], [np.eye(r)]])],
        ],
    )
    mu_Ht = mu * H.T
    Chat = np.block([[np.zeros((r, n)), np.eye(r)]])
    Theta = term @ (C @ Bw)
    Bw01 = L @ Bw - G0 @ Theta
    Bwbar = np.block([[Bw], [Bw01]])
    Bw02 = G1 @ Theta
    QBw = Q @ Bwbar - Y @ Bw02
    mu_I = mu * np.eye(2 * n + 2 * r)
    Lmi: _Matrix = np.block(
        [
            [QA + QA.T, QB, QH, QAw.T, mu_Ht, Chat.T],
            [
                QB.T,
                -(gamma2 * np.eye(q)),
                np.zeros((q, 2 * n + 2 * r)),
                QBw.T,
                np.zeros((q, 2 * n + 2 * r)),
                np.zeros((q, r)),
            ],
            [
                QH.T,
                np.zeros((2 * n + 2 * r, q)),
                -mu_I,
                np.zeros((2 * n + 2 * r, n + r)),
                np.zeros((2 * n + 2 * r, 2 * n + 2 * r)),
                np.zeros((2 * n + 2 * r, r)),
            ],
            [
                QAw,
                QBw,
                np.zeros((n + r, 2 * n + 2 * r)),
                -Q,
                np.zeros((n + r, 2 * n + 2 * r)),
                np.zeros((n + r, r)),
            ],
            [
                mu_Ht.T,
                np.zeros((2 * n + 2 * r, q)),
                np.zeros((2 * n + 2 * r, 2 * n + 2 * r)),
                np.zeros((2 * n + 2 * r, n + r)),
                -mu_I,
                np.zeros((2 * n + 2 * r, r)),
            ],
            [
                Chat,
                np.zeros((r, q)),
                np.zeros((r, 2 * n + 2 * r)),
                np.zeros((r, n + r)),
                np.zeros((r, 2 * n + 2 * r)),
                -np.eye(r),
            ],
        ],
    )
    return Lmi


def reduced_order_noises_lmi(
    A0: ArrayLike,
    A1: ArrayLike,
    B0: ArrayLike,
    Aw0: ArrayLike,
    Aw1: ArrayLike,
    C: ArrayLike,
    L: ArrayLike,
    alpha: float,
    sigma: float,
    phi: float,
    psi: float,
    G0: ArrayLike,
    G1: ArrayLike,
    P1: ArrayLike,
    P2: ArrayLike,
    P3: ArrayLike,
    G2: ArrayLike,
    G3: ArrayLike,
    gamma2: float,
    mu1: float,
    mu2: float,
    mu3: float,
) -> _Matrix:
    """The formula reduced_order_noises_lmi of halabi-2005/35-noises.sf.

    Equations:
        P = [P1, P3; P3', P2]
        Aalpha = A0 + alpha*A1
        Abarbar(Aalpha) = L*Aalpha*pinv(L)
        Lambda = [C*Aalpha*pinv(L); C*pinv(L); alpha*C*pinv(L)]
        At = Abarbar(Aalpha) - G0*Lambda
        G = [G3; G2]
        Ct = G1*Lambda
        PA = P*[Aalpha, 0; 0, At] - G*[0, Ct]
        Chat = [0, I]
        O = 0
        Seen = [I; O; O]*C
        first(X) = L*B0 - G0*Seen*B0
        second(X) = G1*Seen*B0
        weighted(B0) = P*[B0; first(X)] - G*second(X)
        PB = weighted(B0)
        Abarbar(A1) = L*A1*pinv(L)
        Upsilon = sigma*[C*A1*pinv(L); 0; C*pinv(L)]
        At_tilde = sigma*Abarbar(A1) - G0*Upsilon
        Ct_tilde = G1*Upsilon
        PH1 = P*[sigma*A1, 0; 0, At_tilde] - G*[0, Ct_tilde]
        Awalpha = Aw0 + phi*alpha*Aw1
        first(X) = L*Awalpha - G0*Seen*Awalpha
        second(X) = G1*Seen*Awalpha
        weighted(Awalpha) = P*[Awalpha; first(X)] - G*second(X)
        PAw0 = [weighted(Awalpha), 0]
        first(X) = L*alpha*Aw1 - G0*Seen*alpha*Aw1
        second(X) = G1*Seen*alpha*Aw1
        weighted(alpha*Aw1) = P*[alpha*Aw1; first(X)] - G*second(X)
        PAw1 = [weighted(alpha*Aw1), 0]
        first(X) = L*phi*sigma*Aw1 - G0*Seen*phi*sigma*Aw1
        second(X) = G1*Seen*phi*sigma*Aw1
        weighted(phi*sigma*Aw1) = P*[phi*sigma*Aw1; first(X)] - G*second(X)
        PH2 = weighted(phi*sigma*Aw1)
        first(X) = L*sigma*Aw1 - G0*Seen*sigma*Aw1
        second(X) = G1*Seen*sigma*Aw1
        weighted(sigma*Aw1) = P*[sigma*Aw1; first(X)] - G*second(X)
        PH3 = weighted(sigma*Aw1)
        Lmi = [PA + PA' + Chat'*Chat + (mu1 + mu2 + psi^2*mu3)*I, PB, PH1, PAw0', 0, psi*PAw1', 0;
            PB', -gamma2*I, 0, 0, 0, 0, 0; PH1', 0, -mu1*I, 0, 0, 0, 0; PAw0, 0, 0, -P, PH2, 0, 0;
            0, 0, 0, PH2', -mu2*I, 0, 0; psi*PAw1, 0, 0, 0, 0, -P, PH3; 0, 0, 0, 0, 0, PH3', -mu3*I]

    Assumptions, which are not checked:
        full_row_rank(L)
        symmetric(P1)
        symmetric(P2)
        gamma2 > 0
        mu1 > 0
        mu2 > 0
        mu3 > 0

    Args:
        A0: n x n
        A1: n x n
        B0: n x q
        Aw0: n x n
        Aw1: n x n
        C: p x n
        L: r x n
        alpha: scalar
        sigma: scalar
        phi: scalar
        psi: scalar
        G0: r x 3*p
        G1: 3*p x 3*p
        P1: n x n; its symmetric part is used
        P2: r x r; its symmetric part is used
        P3: n x r
        G2: r x 3*p
        G3: n x 3*p
        gamma2: scalar
        mu1: scalar
        mu2: scalar
        mu3: scalar

    Returns:
        Lmi: (6*n + q + 4*r) x (6*n + q + 4*r)

    Proved for all sizes:
        3.110: Designed == shared::NoisesLmi(A = Ahat, B = Bhat, Aw = Aw0hat, Aw1 = Aw1hat, C =
            Chat, U1 = H1, U2 = H2, U3 = H3, H = I(n + r))
        of the lets before the outputs: 3.93, 3.106, 3.101, 3.107a, _definite_blocks, thm3.4.1

    Notes:
        pinv and rank ignore singular values below max(shape)*eps of the largest
    """
    A0 = _matrix("A0", A0)
    A1 = _matrix("A1", A1)
    B0 = _matrix("B0", B0)
    Aw0 = _matrix("Aw0", Aw0)
    Aw1 = _matrix("Aw1", Aw1)
    C = _matrix("C", C)
    L = _matrix("L", L)
    alpha = _scalar("alpha", alpha)
    sigma = _scalar("sigma", sigma)
    phi = _scalar("phi", phi)
    psi = _scalar("psi", psi)
    G0 = _matrix("G0", G0)
    G1 = _matrix("G1", G1)
    P1 = _matrix("P1", P1)
    P2 = _matrix("P2", P2)
    P3 = _matrix("P3", P3)
    G2 = _matrix("G2", G2)
    G3 = _matrix("G3", G3)
    gamma2 = _scalar("gamma2", gamma2)
    mu1 = _scalar("mu1", mu1)
    mu2 = _scalar("mu2", mu2)
    mu3 = _scalar("mu3", mu3)
    n = A0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    _require_shape("A0", A0, (n, n), "n x n")
    _require_shape("A1", A1, (n, n), "n x n to fit A0")
    _require_shape("B0", B0, (n, q), "n x q to fit A0")
    _require_shape("Aw0", Aw0, (n, n), "n x n to fit A0")
    _require_shape("Aw1", Aw1, (n, n), "n x n to fit A0")
    _require_shape("C", C, (p, n), "p x n to fit A0")
    _require_shape("L", L, (r, n), "r x n to fit A0")
    _require_shape("G0", G0, (r, 3 * p), "r x 3*p to fit L and C")
    _require_shape("G1", G1, (3 * p, 3 * p), "3*p x 3*p to fit C")
    _require_shape("P1", P1, (n, n), "n x n to fit A0")
    _require_shape("P2", P2, (r, r), "r x r to fit L")
    _require_shape("P3", P3, (n, r), "n x r to fit A0 and L")
    _require_shape("G2", G2, (r, 3 * p), "r x 3*p to fit L and C")
    _require_shape("G3", G3, (n, 3 * p), "n x 3*p to fit A0 and C")
    P1 = (P1 + P1.T) / 2
    P2 = (P2 + P2.T) / 2

    P = np.block([[P1, P3], [P3.T, P2]])
    Aalpha = A0 + alpha * A1
    pinv_L = pinv(L)
    Aalpha_pinv_L = Aalpha @ pinv_L
    Abarbar_Aalpha = L @ Aalpha_pinv_L
    C_pinv_L = C @ pinv_L
    Lambda = np.block([[C @ Aalpha_pinv_L], [C_pinv_L], [alpha * C_pinv_L]])
    At = Abarbar_Aalpha - G0 @ Lambda
    G = np.block([[G3], [G2]])
    Ct = G1 @ Lambda
    PA_part = P @ np.block([[Aalpha, np.zeros((n, r))], [np.zeros((r, n)), At]])
    PA = PA_part - G @ np.block([[np.zeros((3 * p, n)), Ct]])
    Chat = np.block([[np.zeros((r, n)), np.eye(r)]])
    Seen = np.block([[np.eye(p)], [np.zeros((p, p))], [np.zeros((p, p))]]) @ C
    G0_Seen = G0 @ Seen
    first_X = L @ B0 - G0_Seen @ B0
    G1_Seen = G1 @ Seen
    second_X = G1_Seen @ B0
    weighted_B0 = P @ np.block([[B0], [first_X]]) - G @ second_X
    A1_pinv_L = A1 @ pinv_L
    Abarbar_A1 = L @ A1_pinv_L
    Upsilon = sigma * np.block([[C @ A1_pinv_L], [np.zeros((p, r))], [C_pinv_L]])
    At_tilde = sigma * Abarbar_A1 - G0 @ Upsilon
    Ct_tilde = G1 @ Upsilon
    PH1_part = P @ np.block([[sigma * A1, np.zeros((n, r))], [np.zeros((r, n)), At_tilde]])
    PH1 = PH1_part - G @ np.block([[np.zeros((3 * p, n)), Ct_tilde]])
    Awalpha = Aw0 + phi * alpha * Aw1
    first_X_2 = L @ Awalpha - G0_Seen @ Awalpha
    second_X_2 = G1_Seen @ Awalpha
    weighted_Awalpha = P @ np.block([[Awalpha], [first_X_2]]) - G @ second_X_2
    PAw0 = np.block([[weighted_Awalpha, np.zeros((n + r, r))]])
    L_Aw1 = L @ Aw1
    G0_Seen_Aw1 = G0_Seen @ Aw1
    first_X_3 = alpha * L_Aw1 - alpha * G0_Seen_Aw1
    G1_Seen_Aw1 = G1_Seen @ Aw1
    second_X_3 = alpha * G1_Seen_Aw1
    weighted_alpha_Aw1 = P @ np.block([[alpha * Aw1], [first_X_3]]) - G @ second_X_3
    PAw1 = np.block([[weighted_alpha_Aw1, np.zeros((n + r, r))]])
    psi_PAw1t = psi * PAw1.T
    phi_sigma = phi * sigma
    first_X_4 = phi_sigma * L_Aw1 - phi_sigma * G0_Seen_Aw1
    second_X_4 = phi_sigma * G1_Seen_Aw1
    weighted_phi_sigma_Aw1 = P @ np.block([[phi_sigma * Aw1], [first_X_4]]) - G @ second_X_4
    first_X_5 = sigma * L_Aw1 - sigma * G0_Seen_Aw1
    second_X_5 = sigma * G1_Seen_Aw1
    weighted_sigma_Aw1 = P @ np.block([[sigma * Aw1], [first_X_5]]) - G @ second_X_5
    Lmi: _Matrix = np.block(
        [
            [
                PA + PA.T + Chat.T @ Chat + (mu1 + mu2 + psi**2 * mu3) * np.eye(n + r),
                weighted_B0,
                PH1,
                PAw0.T,
                np.zeros((n + r, n)),
                psi_PAw1t,
                np.zeros((n + r, n)),
            ],
            [
                weighted_B0.T,
                -(gamma2 * np.eye(q)),
                np.zeros((q, n + r)),
                np.zeros((q, n + r)),
                np.zeros((q, n)),
                np.zeros((q, n + r)),
                np.zeros((q, n)),
            ],
            [
                PH1.T,
                np.zeros((n + r, q)),
                -(mu1 * np.eye(n + r)),
                np.zeros((n + r, n + r)),
                np.zeros((n + r, n)),
                np.zeros((n + r, n + r)),
                np.zeros((n + r, n)),
            ],
            [
                PAw0,
                np.zeros((n + r, q)),
                np.zeros((n + r, n + r)),
                -P,
                weighted_phi_sigma_Aw1,
                np.zeros((n + r, n + r)),
                np.zeros((n + r, n)),
            ],
            [
                np.zeros((n, n + r)),
                np.zeros((n, q)),
                np.zeros((n, n + r)),
                weighted_phi_sigma_Aw1.T,
                -(mu2 * np.eye(n)),
                np.zeros((n, n + r)),
                np.zeros((n, n)),
            ],
            [
                psi_PAw1t.T,
                np.zeros((n + r, q)),
                np.zeros((n + r, n + r)),
                np.zeros((n + r, n + r)),
                np.zeros((n + r, n)),
                -P,
                weighted_sigma_Aw1,
            ],
            [
                np.zeros((n, n + r)),
                np.zeros((n, q)),
                np.zeros((n, n + r)),
                np.zeros((n, n + r)),
                np.zeros((n, n)),
                weighted_sigma_Aw1.T,
                -(mu3 * np.eye(n)),
            ],
        ],
    )
    return Lmi


def reduced_order_dy_lmi(
    A0: ArrayLike,
    A1: ArrayLike,
    B0: ArrayLike,
    Aw0: ArrayLike,
    C: ArrayLike,
    J1: ArrayLike,
    L: ArrayLike,
    alpha: float,
    sigma: float,
    root: float,
    G0: ArrayLike,
    G1: ArrayLike,
    P1: ArrayLike,
    P2: ArrayLike,
    P3: ArrayLike,
    G2: ArrayLike,
    G3: ArrayLike,
    gamma2: float,
    mu1: float,
    mu2: float,
    mu3: float,
) -> _Matrix:
    """The formula reduced_order_dy_lmi of halabi-2005/36-noisy-measurements.sf.

    Equations:
        P = [P1, P3; P3', P2]
        Aalpha = A0 + alpha*A1
        Abarbar(Aalpha) = L*Aalpha*pinv(L)
        Cbarbar = C*pinv(L)
        Lambda = [Cbarbar; alpha*Cbarbar]
        At = Abarbar(Aalpha) - G0*Lambda
        G = [G3; G2]
        Ct = G1*Lambda
        PA = P*[Aalpha, 0; 0, At] - G*[0, Ct]
        Aw0hat = [Aw0, 0; L*Aw0, 0]
        Psi_alpha = [-J1; -alpha*J1]
        Aw11 = G0*Psi_alpha
        Aw12 = -G1*Psi_alpha
        PAw1 = [[P3; P2]*Aw11 - G*Aw12, 0]
        Corner = PA + PA' + root^2*(Aw0hat'*PAw1 + PAw1'*Aw0hat) + (mu1 + mu2 + root^2*mu3)*I
        Chat = [0, I]
        Bhat = [B0; L*B0]
        Abarbar(A1) = L*A1*pinv(L)
        Upsilon = [0; sigma*Cbarbar]
        At_tilde = sigma*Abarbar(A1) - G0*Upsilon
        Ct_tilde = G1*Upsilon
        PH1 = P*[sigma*A1, 0; 0, At_tilde] - G*[0, Ct_tilde]
        Psi_sigma = [0; -sigma*J1]
        Aw11_tilde = G0*Psi_sigma
        Aw12_tilde = -G1*Psi_sigma
        PH2 = [P3; P2]*Aw11_tilde - G*Aw12_tilde
        Lmi = [Corner + Chat'*Chat, P*Bhat, PH1, Aw0hat'*P, root*Aw0hat'*PH2, PAw1', 0; Bhat'*P,
            -gamma2*I, 0, 0, 0, 0, 0; PH1', 0, -mu1*I, 0, 0, 0, 0; P*Aw0hat, 0, 0, -P, 0, 0, 0;
            root*PH2'*Aw0hat, 0, 0, 0, -mu3*I, 0, 0; PAw1, 0, 0, 0, 0, -P, PH2; 0, 0, 0, 0, 0, PH2',
            -mu2*I]

    Assumptions, which are not checked:
        full_row_rank(L)
        symmetric(P1)
        symmetric(P2)
        gamma2 > 0
        mu1 > 0
        mu2 > 0
        mu3 > 0

    Args:
        A0: n x n
        A1: n x n
        B0: n x q
        Aw0: n x n
        C: p x n
        J1: p x n
        L: r x n
        alpha: scalar
        sigma: scalar
        root: scalar
        G0: r x 2*p
        G1: 2*p x 2*p
        P1: n x n; its symmetric part is used
        P2: r x r; its symmetric part is used
        P3: n x r
        G2: r x 2*p
        G3: n x 2*p
        gamma2: scalar
        mu1: scalar
        mu2: scalar
        mu3: scalar

    Returns:
        Lmi: (6*n + q + 4*r) x (6*n + q + 4*r)

    Proved for all sizes:
        3.159: Designed == Analysis
        of the lets before the outputs: 3.141, 3.155, 3.151, 3.156a, _forcing, _definite_blocks,
            3.160, 3.161, thm3.5.1

    Notes:
        pinv and rank ignore singular values below max(shape)*eps of the largest
    """
    A0 = _matrix("A0", A0)
    A1 = _matrix("A1", A1)
    B0 = _matrix("B0", B0)
    Aw0 = _matrix("Aw0", Aw0)
    C = _matrix("C", C)
    J1 = _matrix("J1", J1)
    L = _matrix("L", L)
    alpha = _scalar("alpha", alpha)
    sigma = _scalar("sigma", sigma)
    root = _scalar("root", root)
    G0 = _matrix("G0", G0)
    G1 = _matrix("G1", G1)
    P1 = _matrix("P1", P1)
    P2 = _matrix("P2", P2)
    P3 = _matrix("P3", P3)
    G2 = _matrix("G2", G2)
    G3 = _matrix("G3", G3)
    gamma2 = _scalar("gamma2", gamma2)
    mu1 = _scalar("mu1", mu1)
    mu2 = _scalar("mu2", mu2)
    mu3 = _scalar("mu3", mu3)
    n = A0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    _require_shape("A0", A0, (n, n), "n x n")
    _require_shape("A1", A1, (n, n), "n x n to fit A0")
    _require_shape("B0", B0, (n, q), "n x q to fit A0")
    _require_shape("Aw0", Aw0, (n, n), "n x n to fit A0")
    _require_shape("C", C, (p, n), "p x n to fit A0")
    _require_shape("J1", J1, (p, n), "p x n to fit C and A0")
    _require_shape("L", L, (r, n), "r x n to fit A0")
    _require_shape("G0", G0, (r, 2 * p), "r x 2*p to fit L and C")
    _require_shape("G1", G1, (2 * p, 2 * p), "2*p x 2*p to fit C")
    _require_shape("P1", P1, (n, n), "n x n to fit A0")
    _require_shape("P2", P2, (r, r), "r x r to fit L")
    _require_shape("P3", P3, (n, r), "n x r to fit A0 and L")
    _require_shape("G2", G2, (r, 2 * p), "r x 2*p to fit L and C")
    _require_shape("G3", G3, (n, 2 * p), "n x 2*p to fit A0 and C")
    P1 = (P1 + P1.T) / 2
    P2 = (P2 + P2.T) / 2

    P = np.block([[P1, P3], [P3.T, P2]])
    Aalpha = A0 + alpha * A1
    pinv_L = pinv(L)
    Abarbar_Aalpha = L @ Aalpha @ pinv_L
    Cbarbar = C @ pinv_L
    Lambda = np.block([[Cbarbar], [alpha * Cbarbar]])
    At = Abarbar_Aalpha - G0 @ Lambda
    G = np.block([[G3], [G2]])
    Ct = G1 @ Lambda
    PA_part = P @ np.block([[Aalpha, np.zeros((n, r))], [np.zeros((r, n)), At]])
    PA = PA_part - G @ np.block([[np.zeros((2 * p, n)), Ct]])
    term = root**2
    Aw0hat = np.block([[Aw0, np.zeros((n, r))], [L @ Aw0, np.zeros((r, r))]])
    term_2 = np.block([[P3], [P2]])
    Psi_alpha = np.block([[-J1], [-(alpha * J1)]])
    Aw11 = G0 @ Psi_alpha
    Aw12 = -(G1 @ Psi_alpha)
    PAw1 = np.block([[term_2 @ Aw11 - G @ Aw12, np.zeros((n + r, r))]])
    Aw0hatt_PAw1 = Aw0hat.T @ PAw1
    Corner_part = PA + PA.T + term * (Aw0hatt_PAw1 + Aw0hatt_PAw1.T)
    Corner = Corner_part + (mu1 + mu2 + term * mu3) * np.eye(n + r)
    Chat = np.block([[np.zeros((r, n)), np.eye(r)]])
    Bhat = np.block([[B0], [L @ B0]])
    P_Bhat = P @ Bhat
    Abarbar_A1 = L @ A1 @ pinv_L
    Upsilon = np.block([[np.zeros((p, r))], [sigma * Cbarbar]])
    At_tilde = sigma * Abarbar_A1 - G0 @ Upsilon
    Ct_tilde = G1 @ Upsilon
    PH1_part = P @ np.block([[sigma * A1, np.zeros((n, r))], [np.zeros((r, n)), At_tilde]])
    PH1 = PH1_part - G @ np.block([[np.zeros((2 * p, n)), Ct_tilde]])
    Aw0hatt_P = Aw0hat.T @ P
    Psi_sigma = np.block([[np.zeros((p, n))], [-(sigma * J1)]])
    Aw11_tilde = G0 @ Psi_sigma
    Aw12_tilde = -(G1 @ Psi_sigma)
    PH2 = term_2 @ Aw11_tilde - G @ Aw12_tilde
    root_Aw0hatt_PH2 = root * (Aw0hat.T @ PH2)
    Lmi: _Matrix = np.block(
        [
            [
                Corner + Chat.T @ Chat,
                P_Bhat,
                PH1,
                Aw0hatt_P,
                root_Aw0hatt_PH2,
                PAw1.T,
                np.zeros((n + r, n)),
            ],
            [
                P_Bhat.T,
                -(gamma2 * np.eye(q)),
                np.zeros((q, n + r)),
                np.zeros((q, n + r)),
                np.zeros((q, n)),
                np.zeros((q, n + r)),
                np.zeros((q, n)),
            ],
            [
                PH1.T,
                np.zeros((n + r, q)),
                -(mu1 * np.eye(n + r)),
                np.zeros((n + r, n + r)),
                np.zeros((n + r, n)),
                np.zeros((n + r, n + r)),
                np.zeros((n + r, n)),
            ],
            [
                Aw0hatt_P.T,
                np.zeros((n + r, q)),
                np.zeros((n + r, n + r)),
                -P,
                np.zeros((n + r, n)),
                np.zeros((n + r, n + r)),
                np.zeros((n + r, n)),
            ],
            [
                root_Aw0hatt_PH2.T,
                np.zeros((n, q)),
                np.zeros((n, n + r)),
                np.zeros((n, n + r)),
                -(mu3 * np.eye(n)),
                np.zeros((n, n + r)),
                np.zeros((n, n)),
            ],
            [
                PAw1,
                np.zeros((n + r, q)),
                np.zeros((n + r, n + r)),
                np.zeros((n + r, n + r)),
                np.zeros((n + r, n)),
                -P,
                PH2,
            ],
            [
                np.zeros((n, n + r)),
                np.zeros((n, q)),
                np.zeros((n, n + r)),
                np.zeros((n, n + r)),
                np.zeros((n, n)),
                PH2.T,
                -(mu2 * np.eye(n)),
            ],
        ],
    )
    return Lmi


def reduced_order_robust_lmi(
    A0: ArrayLike,
    B0: ArrayLike,
    Aw0: ArrayLike,
    Bw: ArrayLike,
    C: ArrayLike,
    D0: ArrayLike,
    L: ArrayLike,
    F: ArrayLike,
    HA: ArrayLike,
    HB: ArrayLike,
    HAw: ArrayLike,
    HBw: ArrayLike,
    G0: ArrayLike,
    G1: ArrayLike,
    P1: ArrayLike,
    P2: ArrayLike,
    P3: ArrayLike,
    Y2: ArrayLike,
    Y3: ArrayLike,
    gamma2: float,
    mu1: float,
    mu2: float,
) -> _Matrix:
    """The formula reduced_order_robust_lmi of halabi-2005/37-uncertain-plant.sf.

    Equations:
        P = [P1, P3; P3', P2]
        first(A0, C) = L*A0 - G0*[C*A0; C]
        At = first(A0, C)*pinv(L)
        Y = [Y3; Y2]
        second(A0, C) = G1*[C*A0; C]
        Ct = second(A0, C)*pinv(L)
        PA = P*[A0, 0; 0, At] - Y*[0, Ct]
        Chat = [0, I]
        HAhat = [HA, 0]
        HAwhat = [HAw, 0]
        Corner = PA + PA' + Chat'*Chat + mu1*HAhat'*HAhat + mu2*HAwhat'*HAwhat
        first(X, Xy) = L*B0 - G0*[C*B0; D0]
        second(X, Xy) = G1*[C*B0; D0]
        weighted(B0, D0) = P*[B0; first(X, Xy)] - Y*second(X, Xy)
        Edge = weighted(B0, D0) + mu1*HAhat'*HB + mu2*HAwhat'*HBw
        first(X, Xy) = L*F - G0*[C*F; 0]
        second(X, Xy) = G1*[C*F; 0]
        weighted(F, zeros(p, i)) = P*[F; first(X, Xy)] - Y*second(X, Xy)
        PF = weighted(F, zeros(p, i))
        first(X, Xy) = L*Aw0 - G0*[C*Aw0; 0]
        second(X, Xy) = G1*[C*Aw0; 0]
        weighted(Aw0, zeros(p, n)) = P*[Aw0; first(X, Xy)] - Y*second(X, Xy)
        PAw = [weighted(Aw0, zeros(p, n)), 0]
        first(X, Xy) = L*Bw - G0*[C*Bw; 0]
        second(X, Xy) = G1*[C*Bw; 0]
        weighted(Bw, zeros(p, q)) = P*[Bw; first(X, Xy)] - Y*second(X, Xy)
        PBw = weighted(Bw, zeros(p, q))
        Lmi = [Corner, Edge, PF, PAw', 0; Edge', mu1*HB'*HB + mu2*HBw'*HBw - gamma2*I, 0, PBw', 0;
            PF', 0, -mu1*I, 0, 0; PAw, PBw, 0, -P, PF; 0, 0, 0, PF', -mu2*I]

    Assumptions, which are not checked:
        full_row_rank(L)
        symmetric(P1)
        symmetric(P2)
        gamma2 > 0
        mu1 > 0
        mu2 > 0

    Args:
        A0: n x n
        B0: n x q
        Aw0: n x n
        Bw: n x q
        C: p x n
        D0: p x q
        L: r x n
        F: n x i
        HA: j x n
        HB: j x q
        HAw: j x n
        HBw: j x q
        G0: r x 2*p
        G1: 2*p x 2*p
        P1: n x n; its symmetric part is used
        P2: r x r; its symmetric part is used
        P3: n x r
        Y2: r x 2*p
        Y3: n x 2*p
        gamma2: scalar
        mu1: scalar
        mu2: scalar

    Returns:
        Lmi: (2*i + 2*n + q + 2*r) x (2*i + 2*n + q + 2*r)

    Proved for all sizes:
        3.178: Designed == Analysis
        thm3.6.1: Designed < 0 implies Dissipation < 0, given Delta'*Delta <= I
        of the lets before the outputs: 3.175b, 3.176a, 3.177, 3.178-blocks, 3.180

    Notes:
        pinv and rank ignore singular values below max(shape)*eps of the largest
    """
    A0 = _matrix("A0", A0)
    B0 = _matrix("B0", B0)
    Aw0 = _matrix("Aw0", Aw0)
    Bw = _matrix("Bw", Bw)
    C = _matrix("C", C)
    D0 = _matrix("D0", D0)
    L = _matrix("L", L)
    F = _matrix("F", F)
    HA = _matrix("HA", HA)
    HB = _matrix("HB", HB)
    HAw = _matrix("HAw", HAw)
    HBw = _matrix("HBw", HBw)
    G0 = _matrix("G0", G0)
    G1 = _matrix("G1", G1)
    P1 = _matrix("P1", P1)
    P2 = _matrix("P2", P2)
    P3 = _matrix("P3", P3)
    Y2 = _matrix("Y2", Y2)
    Y3 = _matrix("Y3", Y3)
    gamma2 = _scalar("gamma2", gamma2)
    mu1 = _scalar("mu1", mu1)
    mu2 = _scalar("mu2", mu2)
    n = A0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    i = F.shape[1]
    j = HA.shape[0]
    _require_shape("A0", A0, (n, n), "n x n")
    _require_shape("B0", B0, (n, q), "n x q to fit A0")
    _require_shape("Aw0", Aw0, (n, n), "n x n to fit A0")
    _require_shape("Bw", Bw, (n, q), "n x q to fit A0 and B0")
    _require_shape("C", C, (p, n), "p x n to fit A0")
    _require_shape("D0", D0, (p, q), "p x q to fit C and B0")
    _require_shape("L", L, (r, n), "r x n to fit A0")
    _require_shape("F", F, (n, i), "n x i to fit A0")
    _require_shape("HA", HA, (j, n), "j x n to fit A0")
    _require_shape("HB", HB, (j, q), "j x q to fit HA and B0")
    _require_shape("HAw", HAw, (j, n), "j x n to fit HA and A0")
    _require_shape("HBw", HBw, (j, q), "j x q to fit HA and B0")
    _require_shape("G0", G0, (r, 2 * p), "r x 2*p to fit L and C")
    _require_shape("G1", G1, (2 * p, 2 * p), "2*p x 2*p to fit C")
    _require_shape("P1", P1, (n, n), "n x n to fit A0")
    _require_shape("P2", P2, (r, r), "r x r to fit L")
    _require_shape("P3", P3, (n, r), "n x r to fit A0 and L")
    _require_shape("Y2", Y2, (r, 2 * p), "r x 2*p to fit L and C")
    _require_shape("Y3", Y3, (n, 2 * p), "n x 2*p to fit A0 and C")
    P1 = (P1 + P1.T) / 2
    P2 = (P2 + P2.T) / 2

    P = np.block([[P1, P3], [P3.T, P2]])
    term = np.block([[C @ A0], [C]])
    first_A0_C = L @ A0 - G0 @ term
    pinv_L = pinv(L)
    At = first_A0_C @ pinv_L
    Y = np.block([[Y3], [Y2]])
    second_A0_C = G1 @ term
    Ct = second_A0_C @ pinv_L
    PA_part = P @ np.block([[A0, np.zeros((n, r))], [np.zeros((r, n)), At]])
    PA = PA_part - Y @ np.block([[np.zeros((2 * p, n)), Ct]])
    Chat = np.block([[np.zeros((r, n)), np.eye(r)]])
    HAhat = np.block([[HA, np.zeros((j, r))]])
    HAwhat = np.block([[HAw, np.zeros((j, r))]])
    Corner = PA + PA.T + Chat.T @ Chat + mu1 * (HAhat.T @ HAhat) + mu2 * (HAwhat.T @ HAwhat)
    term_2 = np.block([[C @ B0], [D0]])
    first_X_Xy = L @ B0 - G0 @ term_2
    second_X_Xy = G1 @ term_2
    weighted_B0_D0 = P @ np.block([[B0], [first_X_Xy]]) - Y @ second_X_Xy
    Edge = weighted_B0_D0 + mu1 * (HAhat.T @ HB) + mu2 * (HAwhat.T @ HBw)
    term_3 = np.block([[C @ F], [np.zeros((p, i))]])
    first_X_Xy_2 = L @ F - G0 @ term_3
    second_X_Xy_2 = G1 @ term_3
    weighted_F_zeros_p_i = P @ np.block([[F], [first_X_Xy_2]]) - Y @ second_X_Xy_2
    term_4 = np.block([[C @ Aw0], [np.zeros((p, n))]])
    first_X_Xy_3 = L @ Aw0 - G0 @ term_4
    second_X_Xy_3 = G1 @ term_4
    weighted_Aw0_zeros_p_n = P @ np.block([[Aw0], [first_X_Xy_3]]) - Y @ second_X_Xy_3
    PAw = np.block([[weighted_Aw0_zeros_p_n, np.zeros((n + r, r))]])
    term_5 = np.block([[C @ Bw], [np.zeros((p, q))]])
    first_X_Xy_4 = L @ Bw - G0 @ term_5
    second_X_Xy_4 = G1 @ term_5
    weighted_Bw_zeros_p_q = P @ np.block([[Bw], [first_X_Xy_4]]) - Y @ second_X_Xy_4
    Lmi: _Matrix = np.block(
        [
            [Corner, Edge, weighted_F_zeros_p_i, PAw.T, np.zeros((n + r, i))],
            [
                Edge.T,
                mu1 * (HB.T @ HB) + mu2 * (HBw.T @ HBw) - gamma2 * np.eye(q),
                np.zeros((q, i)),
                weighted_Bw_zeros_p_q.T,
                np.zeros((q, i)),
            ],
            [
                weighted_F_zeros_p_i.T,
                np.zeros((i, q)),
                -(mu1 * np.eye(i)),
                np.zeros((i, n + r)),
                np.zeros((i, i)),
            ],
            [PAw, weighted_Bw_zeros_p_q, np.zeros((n + r, i)), -P, weighted_F_zeros_p_i],
            [
                np.zeros((i, n + r)),
                np.zeros((i, q)),
                np.zeros((i, i)),
                weighted_F_zeros_p_i.T,
                -(mu2 * np.eye(i)),
            ],
        ],
    )
    return Lmi


def state_feedback_lmi(
    A0: ArrayLike,
    B0: ArrayLike,
    B: ArrayLike,
    Aw0: ArrayLike,
    Bw: ArrayLike,
    C1: ArrayLike,
    D1: ArrayLike,
    D2: ArrayLike,
    Fx: ArrayLike,
    Fx0: ArrayLike,
    Hx: ArrayLike,
    Hv: ArrayLike,
    Q: ArrayLike,
    Y: ArrayLike,
    gamma2: float,
    nu1: float,
    nu2: float,
) -> _Matrix:
    """The formula state_feedback_lmi of halabi-2005/38-feedback.sf.

    Equations:
        Corner = A0*Q + Q*A0' + B*Y + Y'*B'
        Output = C1*Q + D2*Y
        Lmi = [Corner + nu1*Fx*Fx', B0, Output', Q*Aw0', Q*Hx', Q*Hx'; B0', -gamma2*I, D1', Bw',
            Hv', Hv'; Output, D1, -I, 0, 0, 0; Aw0*Q, Bw, 0, nu2*Fx0*Fx0' - Q, 0, 0; Hx*Q, Hv, 0, 0,
            -nu1*I, 0; Hx*Q, Hv, 0, 0, 0, -nu2*I]

    Assumptions, which are not checked:
        posdef(Q)
        gamma2 > 0
        nu1 > 0
        nu2 > 0

    Args:
        A0: n x n
        B0: n x q
        B: n x m
        Aw0: n x n
        Bw: n x q
        C1: r x n
        D1: r x q
        D2: r x m
        Fx: n x i
        Fx0: n x i
        Hx: j x n
        Hv: j x q
        Q: n x n; its symmetric part is used
        Y: m x n
        gamma2: scalar
        nu1: scalar
        nu2: scalar

    Returns:
        Lmi: (2*j + 2*n + q + r) x (2*j + 2*n + q + r)

    Proved for all sizes:
        _on_the_loop: [I; Fed]'*Lmi*[I; Fed] == Scaled + Misses'*Gap*Misses
        _affine: Lmi < 0 implies Scaled < 0, given Delta'*Delta <= I
        lem3.7.1: Lmi < 0 implies Dissipation < 0, given Delta'*Delta <= I
        of the lets before the outputs: _printed, 3.197
    """
    A0 = _matrix("A0", A0)
    B0 = _matrix("B0", B0)
    B = _matrix("B", B)
    Aw0 = _matrix("Aw0", Aw0)
    Bw = _matrix("Bw", Bw)
    C1 = _matrix("C1", C1)
    D1 = _matrix("D1", D1)
    D2 = _matrix("D2", D2)
    Fx = _matrix("Fx", Fx)
    Fx0 = _matrix("Fx0", Fx0)
    Hx = _matrix("Hx", Hx)
    Hv = _matrix("Hv", Hv)
    Q = _matrix("Q", Q)
    Y = _matrix("Y", Y)
    gamma2 = _scalar("gamma2", gamma2)
    nu1 = _scalar("nu1", nu1)
    nu2 = _scalar("nu2", nu2)
    n = A0.shape[0]
    m = B.shape[1]
    q = B0.shape[1]
    r = C1.shape[0]
    i = Fx.shape[1]
    j = Hx.shape[0]
    _require_shape("A0", A0, (n, n), "n x n")
    _require_shape("B0", B0, (n, q), "n x q to fit A0")
    _require_shape("B", B, (n, m), "n x m to fit A0")
    _require_shape("Aw0", Aw0, (n, n), "n x n to fit A0")
    _require_shape("Bw", Bw, (n, q), "n x q to fit A0 and B0")
    _require_shape("C1", C1, (r, n), "r x n to fit A0")
    _require_shape("D1", D1, (r, q), "r x q to fit C1 and B0")
    _require_shape("D2", D2, (r, m), "r x m to fit C1 and B")
    _require_shape("Fx", Fx, (n, i), "n x i to fit A0")
    _require_shape("Fx0", Fx0, (n, i), "n x i to fit A0 and Fx")
    _require_shape("Hx", Hx, (j, n), "j x n to fit A0")
    _require_shape("Hv", Hv, (j, q), "j x q to fit Hx and B0")
    _require_shape("Q", Q, (n, n), "n x n to fit A0")
    _require_shape("Y", Y, (m, n), "m x n to fit B and A0")
    Q = (Q + Q.T) / 2

    A0_Q = A0 @ Q
    B_Y = B @ Y
    Corner = A0_Q + A0_Q.T + B_Y + B_Y.T
    Output = C1 @ Q + D2 @ Y
    Q_Aw0t = Q @ Aw0.T
    Q_Hxt = Q @ Hx.T
    Lmi: _Matrix = np.block(
        [
            [Corner + nu1 * (Fx @ Fx.T), B0, Output.T, Q_Aw0t, Q_Hxt, Q_Hxt],
            [B0.T, -(gamma2 * np.eye(q)), D1.T, Bw.T, Hv.T, Hv.T],
            [Output, D1, -np.eye(r), np.zeros((r, n)), np.zeros((r, j)), np.zeros((r, j))],
            [
                Q_Aw0t.T,
                Bw,
                np.zeros((n, r)),
                nu2 * (Fx0 @ Fx0.T) - Q,
                np.zeros((n, j)),
                np.zeros((n, j)),
            ],
            [Q_Hxt.T, Hv, np.zeros((j, r)), np.zeros((j, n)), -(nu1 * np.eye(j)), np.zeros((j, j))],
            [Q_Hxt.T, Hv, np.zeros((j, r)), np.zeros((j, n)), np.zeros((j, j)), -(nu2 * np.eye(j))],
        ],
    )
    return Lmi


def state_feedback_gain(Q: ArrayLike, Y: ArrayLike) -> _Matrix:
    """The formula state_feedback_gain of halabi-2005/38-feedback.sf.

    Equations:
        L = Y*inv(Q)

    Assumptions, which are not checked:
        posdef(Q)

    Args:
        Q: n x n; its symmetric part is used
        Y: m x n

    Returns:
        L: m x n

    Proved for all sizes:
        _unscale: Scaled < 0 implies Dissipation < 0
        _printed: Printed < 0 implies Scaled < 0, given gamma2 > 0, mu1 > 0, mu2 > 0, Delta'*Delta
            <= I
        3.197: Printed < 0 implies Dissipation < 0, given gamma2 > 0, mu1 > 0, mu2 > 0, Delta'*Delta
            <= I
        _on_the_loop: [I; Fed]'*Lmi*[I; Fed] == Scaled + Misses'*Gap*Misses, given nu1 > 0, nu2 > 0
        _affine: Lmi < 0 implies Scaled < 0, given nu1 > 0, nu2 > 0, Delta'*Delta <= I
        lem3.7.1: Lmi < 0 implies Dissipation < 0, given nu1 > 0, nu2 > 0, Delta'*Delta <= I
        for a Cholesky factorisation: posdef(Q)
    """
    Q = _matrix("Q", Q)
    Y = _matrix("Y", Y)
    n = Q.shape[0]
    m = Y.shape[0]
    _require_shape("Q", Q, (n, n), "n x n")
    _require_shape("Y", Y, (m, n), "m x n to fit Q")
    Q = (Q + Q.T) / 2

    Q_cholesky = _cholesky("Q", Q)
    L: _Matrix = cho_solve(Q_cholesky, Y.T).T
    return L


def observer_control_lmi(
    A0: ArrayLike,
    B0: ArrayLike,
    B: ArrayLike,
    Aw0: ArrayLike,
    Bw: ArrayLike,
    C: ArrayLike,
    D0: ArrayLike,
    C1: ArrayLike,
    D1: ArrayLike,
    D2: ArrayLike,
    Fx: ArrayLike,
    Fx0: ArrayLike,
    Fy: ArrayLike,
    Hx: ArrayLike,
    Hv: ArrayLike,
    L: ArrayLike,
    G0: ArrayLike,
    G1: ArrayLike,
    Q: ArrayLike,
    Y: ArrayLike,
    gamma2: float,
    mu1: float,
    mu2: float,
) -> _Matrix:
    """The formula observer_control_lmi of halabi-2005/38a-observer.sf.

    Equations:
        Abarbar = L*A0*pinv(L)
        Cbarbar = [C*A0*pinv(L); C*pinv(L)]
        Abar0 = [A0 + B*L, -B; 0, Abarbar - G0*Cbarbar]
        DriftRow = [0, G1*Cbarbar]
        QA = Q*Abar0 - Y*DriftRow
        first(B0, D0) = L*B0 - G0*[C*B0; D0]
        Bbar0 = [B0; first(B0, D0)]
        second(B0, D0) = G1*[C*B0; D0]
        B02 = second(B0, D0)
        QB = Q*Bbar0 - Y*B02
        first(Fx, Fy) = L*Fx - G0*[C*Fx; Fy]
        Fbar = [Fx; first(Fx, Fy)]
        second(Fx, Fy) = G1*[C*Fx; Fy]
        F02 = second(Fx, Fy)
        QF = Q*Fbar - Y*F02
        first(Aw0, zeros(p, n)) = L*Aw0 - G0*[C*Aw0; 0]
        Awbar = [Aw0, 0; first(Aw0, zeros(p, n)), 0]
        second(Aw0, zeros(p, n)) = G1*[C*Aw0; 0]
        NoiseRow = [second(Aw0, zeros(p, n)), 0]
        QAw = Q*Awbar - Y*NoiseRow
        Chat = [C1 + D2*L, -D2]
        Hhat = [Hx, 0]
        first(Bw, zeros(p, q)) = L*Bw - G0*[C*Bw; 0]
        Bwbar = [Bw; first(Bw, zeros(p, q))]
        second(Bw, zeros(p, q)) = G1*[C*Bw; 0]
        Bw02 = second(Bw, zeros(p, q))
        QBw = Q*Bwbar - Y*Bw02
        first(Fx0, zeros(p, i)) = L*Fx0 - G0*[C*Fx0; 0]
        Fwbar = [Fx0; first(Fx0, zeros(p, i))]
        second(Fx0, zeros(p, i)) = G1*[C*Fx0; 0]
        Fw02 = second(Fx0, zeros(p, i))
        QFw = Q*Fwbar - Y*Fw02
        Lmi = [QA + QA', QB, QF, QAw', 0, Chat', (mu1 + mu2)*Hhat'; QB', -gamma2*I, 0, QBw', 0, D1',
            (mu1 + mu2)*Hv'; QF', 0, -mu1*I, 0, 0, 0, 0; QAw, QBw, 0, -Q, QFw, 0, 0; 0, 0, 0, QFw',
            -mu2*I, 0, 0; Chat, D1, 0, 0, 0, -I, 0; (mu1 + mu2)*Hhat, (mu1 + mu2)*Hv, 0, 0, 0, 0,
            -(mu1 + mu2)*I]

    Assumptions, which are not checked:
        full_row_rank(L)
        symmetric(Q)
        gamma2 > 0
        mu1 > 0
        mu2 > 0

    Args:
        A0: n x n
        B0: n x q
        B: n x m
        Aw0: n x n
        Bw: n x q
        C: p x n
        D0: p x q
        C1: r x n
        D1: r x q
        D2: r x m
        Fx: n x i
        Fx0: n x i
        Fy: p x i
        Hx: j x n
        Hv: j x q
        L: m x n
        G0: m x 2*p
        G1: 2*p x 2*p
        Q: (m + n) x (m + n); its symmetric part is used
        Y: (m + n) x 2*p
        gamma2: scalar
        mu1: scalar
        mu2: scalar

    Returns:
        Lmi: (2*i + j + 2*m + 2*n + q + r) x (2*i + j + 2*m + 2*n + q + r)

    Proved for all sizes:
        _designed: Designed == shared::ControlLmi(P = Q, A = Ahat, B = Bhat, Aw = Awhat, Bw = Bwhat,
            C = Chat, D = D1, U1 = Fhat, Uw = Fwhat, H = Hhat)
        of the lets before the outputs: _uncertain_signal, 3.193, 3.195b, 3.199, 3.207, 3.208a,
            3.209, thm3.7.1

    Notes:
        pinv and rank ignore singular values below max(shape)*eps of the largest
    """
    A0 = _matrix("A0", A0)
    B0 = _matrix("B0", B0)
    B = _matrix("B", B)
    Aw0 = _matrix("Aw0", Aw0)
    Bw = _matrix("Bw", Bw)
    C = _matrix("C", C)
    D0 = _matrix("D0", D0)
    C1 = _matrix("C1", C1)
    D1 = _matrix("D1", D1)
    D2 = _matrix("D2", D2)
    Fx = _matrix("Fx", Fx)
    Fx0 = _matrix("Fx0", Fx0)
    Fy = _matrix("Fy", Fy)
    Hx = _matrix("Hx", Hx)
    Hv = _matrix("Hv", Hv)
    L = _matrix("L", L)
    G0 = _matrix("G0", G0)
    G1 = _matrix("G1", G1)
    Q = _matrix("Q", Q)
    Y = _matrix("Y", Y)
    gamma2 = _scalar("gamma2", gamma2)
    mu1 = _scalar("mu1", mu1)
    mu2 = _scalar("mu2", mu2)
    n = A0.shape[0]
    m = B.shape[1]
    p = C.shape[0]
    q = B0.shape[1]
    r = C1.shape[0]
    i = Fx.shape[1]
    j = Hx.shape[0]
    _require_shape("A0", A0, (n, n), "n x n")
    _require_shape("B0", B0, (n, q), "n x q to fit A0")
    _require_shape("B", B, (n, m), "n x m to fit A0")
    _require_shape("Aw0", Aw0, (n, n), "n x n to fit A0")
    _require_shape("Bw", Bw, (n, q), "n x q to fit A0 and B0")
    _require_shape("C", C, (p, n), "p x n to fit A0")
    _require_shape("D0", D0, (p, q), "p x q to fit C and B0")
    _require_shape("C1", C1, (r, n), "r x n to fit A0")
    _require_shape("D1", D1, (r, q), "r x q to fit C1 and B0")
    _require_shape("D2", D2, (r, m), "r x m to fit C1 and B")
    _require_shape("Fx", Fx, (n, i), "n x i to fit A0")
    _require_shape("Fx0", Fx0, (n, i), "n x i to fit A0 and Fx")
    _require_shape("Fy", Fy, (p, i), "p x i to fit C and Fx")
    _require_shape("Hx", Hx, (j, n), "j x n to fit A0")
    _require_shape("Hv", Hv, (j, q), "j x q to fit Hx and B0")
    _require_shape("L", L, (m, n), "m x n to fit B and A0")
    _require_shape("G0", G0, (m, 2 * p), "m x 2*p to fit B and C")
    _require_shape("G1", G1, (2 * p, 2 * p), "2*p x 2*p to fit C")
    _require_shape("Q", Q, (n + m, n + m), "(m + n) x (m + n) to fit A0 and B")
    _require_shape("Y", Y, (n + m, 2 * p), "(m + n) x 2*p to fit A0 and B and C")
    Q = (Q + Q.T) / 2

    pinv_L = pinv(L)
    A0_pinv_L = A0 @ pinv_L
    Abarbar = L @ A0_pinv_L
    Cbarbar = np.block([[C @ A0_pinv_L], [C @ pinv_L]])
    Abar0 = np.block([[A0 + B @ L, -B], [np.zeros((m, n)), Abarbar - G0 @ Cbarbar]])
    DriftRow = np.block([[np.zeros((2 * p, n)), G1 @ Cbarbar]])
    QA = Q @ Abar0 - Y @ DriftRow
    term = np.block([[C @ B0], [D0]])
    first_B0_D0 = L @ B0 - G0 @ term
    Bbar0 = np.block([[B0], [first_B0_D0]])
    second_B0_D0 = G1 @ term
    QB = Q @ Bbar0 - Y @ second_B0_D0
    term_2 = np.block([[C @ Fx], [Fy]])
    first_Fx_Fy = L @ Fx - G0 @ term_2
    Fbar = np.block([[Fx], [first_Fx_Fy]])
    second_Fx_Fy = G1 @ term_2
    QF = Q @ Fbar - Y @ second_Fx_Fy
    term_3 = np.block([[C @ Aw0], [np.zeros((p, n))]])
    first_Aw0_zeros_p_n = L @ Aw0 - G0 @ term_3
    Awbar = np.block([[Aw0, np.zeros((n, m))], [first_Aw0_zeros_p_n, np.zeros((m, m))]])
    second_Aw0_zeros_p_n = G1 @ term_3
    NoiseRow = np.block([[second_Aw0_zeros_p_n, np.zeros((2 * p, m))]])
    QAw = Q @ Awbar - Y @ NoiseRow
    Chat = np.block([[C1 + D2 @ L, -D2]])
    mu1_plus_mu2 = mu1 + mu2
    Hhat = np.block([[Hx, np.zeros((j, m))]])
    mu1_plus_mu2_Hhatt = mu1_plus_mu2 * Hhat.T
    term_4 = np.block([[C @ Bw], [np.zeros((p, q))]])
    first_Bw_zeros_p_q = L @ Bw - G0 @ term_4
    Bwbar = np.block([[Bw], [first_Bw_zeros_p_q]])
    second_Bw_zeros_p_q = G1 @ term_4
    QBw = Q @ Bwbar - Y @ second_Bw_zeros_p_q
    mu1_plus_mu2_Hvt = mu1_plus_mu2 * Hv.T
    term_5 = np.block([[C @ Fx0], [np.zeros((p, i))]])
    first_Fx0_zeros_p_i = L @ Fx0 - G0 @ term_5
    Fwbar = np.block([[Fx0], [first_Fx0_zeros_p_i]])
    second_Fx0_zeros_p_i = G1 @ term_5
    QFw = Q @ Fwbar - Y @ second_Fx0_zeros_p_i
    Lmi: _Matrix = np.block(
        [
            [QA + QA.T, QB, QF, QAw.T, np.zeros((n + m, i)), Chat.T, mu1_plus_mu2_Hhatt],
            [
                QB.T,
                -(gamma2 * np.eye(q)),
                np.zeros((q, i)),
                QBw.T,
                np.zeros((q, i)),
                D1.T,
                mu1_plus_mu2_Hvt,
            ],
            [
                QF.T,
                np.zeros((i, q)),
                -(mu1 * np.eye(i)),
                np.zeros((i, n + m)),
                np.zeros((i, i)),
                np.zeros((i, r)),
                np.zeros((i, j)),
            ],
            [QAw, QBw, np.zeros((n + m, i)), -Q, QFw, np.zeros((n + m, r)), np.zeros((n + m, j))],
            [
                np.zeros((i, n + m)),
                np.zeros((i, q)),
                np.zeros((i, i)),
                QFw.T,
                -(mu2 * np.eye(i)),
                np.zeros((i, r)),
                np.zeros((i, j)),
            ],
            [
                Chat,
                D1,
                np.zeros((r, i)),
                np.zeros((r, n + m)),
                np.zeros((r, i)),
                -np.eye(r),
                np.zeros((r, j)),
            ],
            [
                mu1_plus_mu2_Hhatt.T,
                mu1_plus_mu2_Hvt.T,
                np.zeros((j, i)),
                np.zeros((j, n + m)),
                np.zeros((j, i)),
                np.zeros((j, r)),
                -(mu1_plus_mu2 * np.eye(j)),
            ],
        ],
    )
    return Lmi


def _real(name: str, value: ArrayLike) -> _Matrix:
    try:
        given = np.asarray(value)
        array = given.astype(np.float64, casting="unsafe" if given.dtype == "O" else "same_kind")
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must hold real numbers, in rows of one length") from error
    if not np.isfinite(array).all():
        raise ValueError(f"{name} must hold finite numbers")
    return array


def _scalar(name: str, value: ArrayLike) -> float:
    array = _real(name, value)
    if array.size != 1:
        raise ValueError(f"{name} must be one number, but has shape {array.shape}")
    return array.item()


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

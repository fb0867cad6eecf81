"""Emitted from the derivations by `python -m symfilt.emit`. Do not edit."""

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg import cho_factor, cho_solve

_Matrix = NDArray[np.float64]


def reconciliation_batch(Phi: ArrayLike, U: ArrayLike, Z: ArrayLike) -> tuple[_Matrix, _Matrix]:
    """The formula reconciliation_batch of darouach-zasadzinski-1992/1-batch.sf.

    Equations:
        Spread = Phi*U
        Gram = Spread*Phi'
        estimate = Z - Spread'*inv(Gram)*Phi*Z
        covariance = U - Spread'*inv(Gram)*Spread

    Assumptions, which are not checked:
        full_row_rank(Phi)
        posdef(U)

    Args:
        Phi: r x N
        U: N x N; its symmetric part is used
        Z: N x 1; may be 1-D

    Returns:
        estimate: N x 1
        covariance: N x N

    Proved for all sizes:
        _estimate: estimate == Xhat and Phi*estimate == 0
        _covariance: covariance == P*U*P'
        for a Cholesky factorisation: posdef(Gram)
    """
    Phi = _matrix("Phi", Phi)
    U = _matrix("U", U)
    Z = _matrix("Z", Z, flat=(-1, 1))
    N = Phi.shape[1]
    r = Phi.shape[0]
    _require_shape("Phi", Phi, (r, N), "r x N")
    _require_shape("U", U, (N, N), "N x N to fit Phi")
    _require_shape("Z", Z, (N, 1), "N x 1 to fit Phi")
    U = (U + U.T) / 2

    Spread = Phi @ U
    Gram = Spread @ Phi.T
    Gram_cholesky = _cholesky("Gram", Gram)
    estimate: _Matrix = Z - Spread.T @ cho_solve(Gram_cholesky, Phi @ Z)
    covariance: _Matrix = U - cho_solve(Gram_cholesky, Spread).T @ Spread
    return estimate, covariance


def reconciliation_closed_loop(
    E: ArrayLike,
    B: ArrayLike,
    V: ArrayLike,
    Sigma: ArrayLike,
) -> _Matrix:
    """The formula reconciliation_closed_loop of darouach-zasadzinski-1992/10-limits.sf.

    Equations:
        Gamma = B*Sigma*B' + E*V*E'
        Omega = inv(Gamma)
        Gain = (Omega*E*V)'
        Closed = Gain*B

    Assumptions, which are not checked:
        posdef(V)
        psd(Sigma)
        psd(Other)
        step::Gamma > 0 and step::Gamma(Sigma = Other) > 0

    Args:
        E: n x p
        B: n x p
        V: p x p; its symmetric part is used
        Sigma: p x p; its symmetric part is used

    Returns:
        Closed: p x p

    Proved for all sizes:
        _slope: step::Sigma_next(Sigma = Other) - step::Sigma_next == Closed*(Other - Sigma)*Closed'
            - Miss*step::Gamma(Sigma = Other)*Miss'
        _closed_loop: step::x_next(x = x + shift) - step::x_next == Closed*shift
        for a Cholesky factorisation: posdef(Gamma)
    """
    E = _matrix("E", E)
    B = _matrix("B", B)
    V = _matrix("V", V)
    Sigma = _matrix("Sigma", Sigma)
    n = E.shape[0]
    p = E.shape[1]
    _require_shape("E", E, (n, p), "n x p")
    _require_shape("B", B, (n, p), "n x p to fit E")
    _require_shape("V", V, (p, p), "p x p to fit E")
    _require_shape("Sigma", Sigma, (p, p), "p x p to fit E")
    V = (V + V.T) / 2
    Sigma = (Sigma + Sigma.T) / 2

    E_V = E @ V
    Gamma = B @ Sigma @ B.T + E_V @ E.T
    Gamma_cholesky = _cholesky("Gamma", Gamma)
    Gain = cho_solve(Gamma_cholesky, E_V).T
    Closed: _Matrix = Gain @ B
    return Closed


def reconciliation_fraction(E: ArrayLike, B: ArrayLike, V: ArrayLike) -> tuple[_Matrix, _Matrix]:
    """The formula reconciliation_fraction of darouach-zasadzinski-1992/10-limits.sf.

    Equations:
        S = B*V*B' + E*V*E'
        S = S
        C = B*V*E'
        C = C

    Assumptions, which are not checked:
        posdef(V)

    Args:
        E: n x p
        B: n x p
        V: p x p; its symmetric part is used

    Returns:
        S: n x n
        C: n x n

    Proved for all sizes:
        _one_level: levels(S, C, zeros(n, n), step::Gamma) == step::Gamma(Sigma = step::Sigma_next)
            and S == step::Gamma(Sigma = V), given psd(Sigma), step::Gamma > 0
        _imbalances: Imbalances*diag(V, V, V)*Imbalances' == [S, -C; -C', S]
    """
    E = _matrix("E", E)
    B = _matrix("B", B)
    V = _matrix("V", V)
    n = E.shape[0]
    p = E.shape[1]
    _require_shape("E", E, (n, p), "n x p")
    _require_shape("B", B, (n, p), "n x p to fit E")
    _require_shape("V", V, (p, p), "p x p to fit E")
    V = (V + V.T) / 2

    B_V = B @ V
    S: _Matrix = B_V @ B.T + E @ V @ E.T
    C: _Matrix = B_V @ E.T
    return S, C


def reconciliation_fraction_doubling(
    Head: ArrayLike,
    Link: ArrayLike,
    Tail: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The formula reconciliation_fraction_doubling of darouach-zasadzinski-1992/10-limits.sf.

    Equations:
        Pivot = Head - Tail
        Head_next = Head - Link*inv(Pivot)*Link'
        Link_next = Link*inv(Pivot)*Link
        Tail_next = Tail + Link'*inv(Pivot)*Link

    Assumptions, which are not checked:
        symmetric(Head)
        symmetric(Tail)
        Pivot > 0

    Args:
        Head: n x n; its symmetric part is used
        Link: n x n
        Tail: n x n; its symmetric part is used

    Returns:
        Head_next: n x n
        Link_next: n x n
        Tail_next: n x n

    Proved for all sizes:
        _doubling: levels(Head, Link, Tail, levels(Head, Link, Tail, X)) == levels(Head_next,
            Link_next, Tail_next, X), given symmetric(X), invertible(X - Tail) and invertible(X -
            Tail_next), invertible(levels(Head, Link, Tail, X) - Tail)
        _eliminated: [I(n), zeros(n, n), 0; 0, 0, I(n)]*Joined*[first; middle; last] ==
            Doubled*[first; last], given [zeros(n, n), I(n), zeros(n, n)]*Joined*[first; middle;
            last] == 0
        for a Cholesky factorisation: posdef(Pivot)
    """
    Head = _matrix("Head", Head)
    Link = _matrix("Link", Link)
    Tail = _matrix("Tail", Tail)
    n = Head.shape[0]
    _require_shape("Head", Head, (n, n), "n x n")
    _require_shape("Link", Link, (n, n), "n x n to fit Head")
    _require_shape("Tail", Tail, (n, n), "n x n to fit Head")
    Head = (Head + Head.T) / 2
    Tail = (Tail + Tail.T) / 2

    Pivot = Head - Tail
    Pivot_cholesky = _cholesky("Pivot", Pivot)
    inv_Pivot_Linkt = cho_solve(Pivot_cholesky, Link.T)
    Head_next: _Matrix = Head - Link @ inv_Pivot_Linkt
    Link_next: _Matrix = inv_Pivot_Linkt.T @ Link
    Tail_next: _Matrix = Tail + Link.T @ cho_solve(Pivot_cholesky, Link)
    return Head_next, Link_next, Tail_next


def reconciliation_input_model(
    G: ArrayLike,
    H: ArrayLike,
    Vx: ArrayLike,
    Vu: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The formula reconciliation_input_model of darouach-zasadzinski-1992/11-models.sf.

    Equations:
        E = [I, 0]
        E = E
        B = [G, H]
        B = B
        V = [Vx, 0; 0, Vu]
        V = V

    Assumptions, which are not checked:
        posdef(Vx)
        posdef(Vu)

    Args:
        G: n x n
        H: n x m
        Vx: n x n; its symmetric part is used
        Vu: m x m; its symmetric part is used

    Returns:
        E: n x (m + n)
        B: n x (m + n)
        V: (m + n) x (m + n)

    Proved for all sizes:
        _same_model: E*[x_next; u_next] - B*[x; u] == x_next - G*x - H*u and V > 0
    """
    G = _matrix("G", G)
    H = _matrix("H", H)
    Vx = _matrix("Vx", Vx)
    Vu = _matrix("Vu", Vu)
    n = G.shape[0]
    m = H.shape[1]
    _require_shape("G", G, (n, n), "n x n")
    _require_shape("H", H, (n, m), "n x m to fit G")
    _require_shape("Vx", Vx, (n, n), "n x n to fit G")
    _require_shape("Vu", Vu, (m, m), "m x m to fit H")
    Vx = (Vx + Vx.T) / 2
    Vu = (Vu + Vu.T) / 2

    E: _Matrix = np.block([[np.eye(n), np.zeros((n, m))]])
    B: _Matrix = np.block([[G, H]])
    V: _Matrix = np.block([[Vx, np.zeros((n, m))], [np.zeros((m, n)), Vu]])
    return E, B, V


def reconciliation_step(
    E: ArrayLike,
    B: ArrayLike,
    V: ArrayLike,
    x: ArrayLike,
    Sigma: ArrayLike,
    z: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula reconciliation_step of darouach-zasadzinski-1992/3-step.sf.

    Equations:
        Gamma = B*Sigma*B' + E*V*E'
        Omega = inv(Gamma)
        Gain = (Omega*E*V)'
        residual = B*x - E*z
        x_next = z + Gain*residual
        Sigma_next = V - Gain*E*V

    Assumptions, which are not checked:
        posdef(V)
        psd(Sigma)
        Gamma > 0

    Args:
        E: n x p
        B: n x p
        V: p x p; its symmetric part is used
        x: p x 1; may be 1-D
        Sigma: p x p; its symmetric part is used
        z: p x 1; may be 1-D

    Returns:
        x_next: p x 1
        Sigma_next: p x p
        residual: n x 1
        Gamma: n x n

    Proved for all sizes:
        _residual: residual == phi*[past; x; z] and Gamma == phi*Old*phi', given symmetric(Past)
        30: Next == [I, -Cross*B'*Omega*B, Cross*B'*Omega*E; 0, I - Sigma*B'*Omega*B,
            Sigma*B'*Omega*E; 0, V*E'*Omega*B, I - V*E'*Omega*E], given symmetric(Past)
        33: Next*Old*[zeros(q, p); zeros(p, p); I(p)] == [Cross_next; Cross_next(Cross = Sigma);
            Sigma_next], given symmetric(Past)
        33-past: [I(q), zeros(q, 2*p)]*Next*Old*[I(q); zeros(2*p, q)] == Past_next, given
            symmetric(Past)
        34: Next*[past; x; z] == [past_next; past_next(past = x, Cross = Sigma); x_next], given
            symmetric(Past)
        s3.a: x_next - state_next == V*E'*Omega*B*(x - state) + Sigma_next*inv(V)*v, given
            E*state_next == B*state and z == state_next + v
        s3.remark1: past_next - past == Cross_next*inv(V)*v - Cross*B'*Omega*B*(x - state), given
            E*state_next == B*state and z == state_next + v
        s3.b: PastGain*Gamma*PastGain' == Cross*B'*Omega*B*Cross'
        _joseph: Sigma_next == (I - Gain*E)*V*(I - Gain*E)' + Gain*B*Sigma*B'*Gain'
        s3.c: 0 <= Sigma_next <= V
        s3.remark2: Cross*B' == 0 implies past_next == past and Past_next == Past and Cross_next ==
            0, given symmetric(Past)
        _backward: past_next - Cross_next*B'*adjoint == past - Cross*B'*adjoint_before
        _backward-covariance: Past_next - Cross_next*B'*Adjoint*B*Cross_next' == Past -
            Cross*B'*Adjoint_before*B*Cross', given symmetric(Past), symmetric(Adjoint)
        _smooth: x_smooth == past_next(past = x, Cross = Sigma) - Lagged*B'*adjoint
        _smooth-covariance: Sigma_smooth == Past_next(Past = Sigma, Cross = Sigma) -
            Lagged*B'*Adjoint*B*Lagged', given symmetric(Adjoint)
        for a Cholesky factorisation: posdef(Gamma)
    """
    E = _matrix("E", E)
    B = _matrix("B", B)
    V = _matrix("V", V)
    x = _matrix("x", x, flat=(-1, 1))
    Sigma = _matrix("Sigma", Sigma)
    z = _matrix("z", z, flat=(-1, 1))
    n = E.shape[0]
    p = E.shape[1]
    _require_shape("E", E, (n, p), "n x p")
    _require_shape("B", B, (n, p), "n x p to fit E")
    _require_shape("V", V, (p, p), "p x p to fit E")
    _require_shape("x", x, (p, 1), "p x 1 to fit E")
    _require_shape("Sigma", Sigma, (p, p), "p x p to fit E")
    _require_shape("z", z, (p, 1), "p x 1 to fit E")
    V = (V + V.T) / 2
    Sigma = (Sigma + Sigma.T) / 2

    E_V = E @ V
    Gamma: _Matrix = B @ Sigma @ B.T + E_V @ E.T
    Gamma_cholesky = _cholesky("Gamma", Gamma)
    Gain = cho_solve(Gamma_cholesky, E_V).T
    residual: _Matrix = B @ x - E @ z
    x_next: _Matrix = z + Gain @ residual
    Sigma_next: _Matrix = V - Gain @ E_V
    return x_next, Sigma_next, residual, Gamma


def reconciliation_past(
    E: ArrayLike,
    B: ArrayLike,
    V: ArrayLike,
    x: ArrayLike,
    Sigma: ArrayLike,
    z: ArrayLike,
    past: ArrayLike,
    Past: ArrayLike,
    Cross: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The formula reconciliation_past of darouach-zasadzinski-1992/3-step.sf.

    Equations:
        Gamma = B*Sigma*B' + E*V*E'
        Omega = inv(Gamma)
        Y = B*Cross'
        PastGain = (Omega*Y)'
        residual = B*x - E*z
        past_next = past - PastGain*residual
        Past_next = Past - PastGain*Y
        Cross_next = PastGain*E*V

    Assumptions, which are not checked:
        posdef(V)
        psd(Sigma)
        Gamma > 0
        symmetric(Past)

    Args:
        E: n x p
        B: n x p
        V: p x p; its symmetric part is used
        x: p x 1; may be 1-D
        Sigma: p x p; its symmetric part is used
        z: p x 1; may be 1-D
        past: q x 1; may be 1-D
        Past: q x q; its symmetric part is used
        Cross: q x p

    Returns:
        past_next: q x 1
        Past_next: q x q
        Cross_next: q x p

    Proved for all sizes:
        33: Next*Old*[zeros(q, p); zeros(p, p); I(p)] == [Cross_next; Cross_next(Cross = Sigma);
            Sigma_next]
        33-past: [I(q), zeros(q, 2*p)]*Next*Old*[I(q); zeros(2*p, q)] == Past_next
        34: Next*[past; x; z] == [past_next; past_next(past = x, Cross = Sigma); x_next]
        s3.remark1: past_next - past == Cross_next*inv(V)*v - Cross*B'*Omega*B*(x - state), given
            E*state_next == B*state and z == state_next + v
        s3.remark2: Cross*B' == 0 implies past_next == past and Past_next == Past and Cross_next ==
            0
        _backward: past_next - Cross_next*B'*adjoint == past - Cross*B'*adjoint_before
        _backward-covariance: Past_next - Cross_next*B'*Adjoint*B*Cross_next' == Past -
            Cross*B'*Adjoint_before*B*Cross', given symmetric(Adjoint)
        _smooth: x_smooth == past_next(past = x, Cross = Sigma) - Lagged*B'*adjoint
        _smooth-covariance: Sigma_smooth == Past_next(Past = Sigma, Cross = Sigma) -
            Lagged*B'*Adjoint*B*Lagged', given symmetric(Adjoint)
        of the lets before the outputs: _residual, 30, s3.a, s3.b, _joseph, s3.c
        for a Cholesky factorisation: posdef(Gamma)
    """
    E = _matrix("E", E)
    B = _matrix("B", B)
    V = _matrix("V", V)
    x = _matrix("x", x, flat=(-1, 1))
    Sigma = _matrix("Sigma", Sigma)
    z = _matrix("z", z, flat=(-1, 1))
    past = _matrix("past", past, flat=(-1, 1))
    Past = _matrix("Past", Past)
    Cross = _matrix("Cross", Cross)
    n = E.shape[0]
    p = E.shape[1]
    q = past.shape[0]
    _require_shape("E", E, (n, p), "n x p")
    _require_shape("B", B, (n, p), "n x p to fit E")
    _require_shape("V", V, (p, p), "p x p to fit E")
    _require_shape("x", x, (p, 1), "p x 1 to fit E")
    _require_shape("Sigma", Sigma, (p, p), "p x p to fit E")
    _require_shape("z", z, (p, 1), "p x 1 to fit E")
    _require_shape("past", past, (q, 1), "q x 1")
    _require_shape("Past", Past, (q, q), "q x q to fit past")
    _require_shape("Cross", Cross, (q, p), "q x p to fit past and E")
    V = (V + V.T) / 2
    Sigma = (Sigma + Sigma.T) / 2
    Past = (Past + Past.T) / 2

    E_V = E @ V
    Gamma = B @ Sigma @ B.T + E_V @ E.T
    Gamma_cholesky = _cholesky("Gamma", Gamma)
    Y = B @ Cross.T
    PastGain = cho_solve(Gamma_cholesky, Y).T
    residual = B @ x - E @ z
    past_next: _Matrix = past - PastGain @ residual
    Past_next: _Matrix = Past - PastGain @ Y
    Cross_next: _Matrix = PastGain @ E_V
    return past_next, Past_next, Cross_next


def reconciliation_backward(
    E: ArrayLike,
    B: ArrayLike,
    V: ArrayLike,
    x: ArrayLike,
    Sigma: ArrayLike,
    z: ArrayLike,
    adjoint: ArrayLike,
    Adjoint: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula reconciliation_backward of darouach-zasadzinski-1992/3-step.sf.

    Equations:
        Gamma = B*Sigma*B' + E*V*E'
        Omega = inv(Gamma)
        residual = B*x - E*z
        Gain = (Omega*E*V)'
        Psi = B*Gain
        adjoint_before = Omega*residual + Psi'*adjoint
        x_smooth = x - (B*Sigma)'*adjoint_before
        Adjoint_before = Omega + Psi'*Adjoint*Psi
        Sigma_smooth = Sigma - (B*Sigma)'*Adjoint_before*B*Sigma

    Assumptions, which are not checked:
        posdef(V)
        psd(Sigma)
        Gamma > 0
        symmetric(Adjoint)

    Args:
        E: n x p
        B: n x p
        V: p x p; its symmetric part is used
        x: p x 1; may be 1-D
        Sigma: p x p; its symmetric part is used
        z: p x 1; may be 1-D
        adjoint: n x 1; may be 1-D
        Adjoint: n x n; its symmetric part is used

    Returns:
        x_smooth: p x 1
        Sigma_smooth: p x p
        adjoint_before: n x 1
        Adjoint_before: n x n

    Proved for all sizes:
        _backward: past_next - Cross_next*B'*adjoint == past - Cross*B'*adjoint_before
        _backward-covariance: Past_next - Cross_next*B'*Adjoint*B*Cross_next' == Past -
            Cross*B'*Adjoint_before*B*Cross', given symmetric(Past)
        _smooth: x_smooth == past_next(past = x, Cross = Sigma) - Lagged*B'*adjoint
        _smooth-covariance: Sigma_smooth == Past_next(Past = Sigma, Cross = Sigma) -
            Lagged*B'*Adjoint*B*Lagged'
        of the lets before the outputs: _residual, 30, 33, 33-past, 34, s3.a, s3.remark1, s3.b,
            _joseph, s3.c, s3.remark2
        for a Cholesky factorisation: posdef(Gamma)
    """
    E = _matrix("E", E)
    B = _matrix("B", B)
    V = _matrix("V", V)
    x = _matrix("x", x, flat=(-1, 1))
    Sigma = _matrix("Sigma", Sigma)
    z = _matrix("z", z, flat=(-1, 1))
    adjoint = _matrix("adjoint", adjoint, flat=(-1, 1))
    Adjoint = _matrix("Adjoint", Adjoint)
    n = E.shape[0]
    p = E.shape[1]
    _require_shape("E", E, (n, p), "n x p")
    _require_shape("B", B, (n, p), "n x p to fit E")
    _require_shape("V", V, (p, p), "p x p to fit E")
    _require_shape("x", x, (p, 1), "p x 1 to fit E")
    _require_shape("Sigma", Sigma, (p, p), "p x p to fit E")
    _require_shape("z", z, (p, 1), "p x 1 to fit E")
    _require_shape("adjoint", adjoint, (n, 1), "n x 1 to fit E")
    _require_shape("Adjoint", Adjoint, (n, n), "n x n to fit E")
    V = (V + V.T) / 2
    Sigma = (Sigma + Sigma.T) / 2
    Adjoint = (Adjoint + Adjoint.T) / 2

    B_Sigma = B @ Sigma
    E_V = E @ V
    Gamma = B_Sigma @ B.T + E_V @ E.T
    Gamma_cholesky = _cholesky("Gamma", Gamma)
    residual = B @ x - E @ z
    Gain = cho_solve(Gamma_cholesky, E_V).T
    Psi = B @ Gain
    adjoint_before: _Matrix = cho_solve(Gamma_cholesky, residual) + Psi.T @ adjoint
    x_smooth: _Matrix = x - Sigma @ (B.T @ adjoint_before)
    Omega = cho_solve(Gamma_cholesky, np.eye(n))
    Adjoint_before: _Matrix = Omega + Psi.T @ Adjoint @ Psi
    Sigma_smooth: _Matrix = Sigma - B_Sigma.T @ Adjoint_before @ B_Sigma
    return x_smooth, Sigma_smooth, adjoint_before, Adjoint_before


def reconciliation_riccati_form(
    E: ArrayLike,
    B: ArrayLike,
    V: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The formula reconciliation_riccati_form of darouach-zasadzinski-1992/5-convergence.sf.

    Equations:
        R = E*V*E'
        F = (inv(R)*E*V)'*B
        D = V - (inv(R)*E*V)'*E*V

    Assumptions, which are not checked:
        posdef(V)
        psd(Sigma)
        step::Gamma > 0
        full_row_rank(E)

    Args:
        E: n x p
        B: n x p
        V: p x p; its symmetric part is used

    Returns:
        F: p x p
        D: p x p
        R: n x n

    Proved for all sizes:
        35-weights: R > 0 and D >= 0
        35: Sigma_riccati == Sigma_next
        36: Sigma == Sigma_riccati iff Sigma == Sigma_next
        _parts: E*F == B and E*D == 0 and D*inv(V)*D == D and D*inv(V)*F == 0
        _link: Gamma_next == B*Sigma_limit*B' + R, given posdef(Gamma)
        thm5-bounds: R <= step::Gamma(Sigma = Sigma_next) <= S
        for a Cholesky factorisation: posdef(R)
    """
    E = _matrix("E", E)
    B = _matrix("B", B)
    V = _matrix("V", V)
    n = E.shape[0]
    p = E.shape[1]
    _require_shape("E", E, (n, p), "n x p")
    _require_shape("B", B, (n, p), "n x p to fit E")
    _require_shape("V", V, (p, p), "p x p to fit E")
    V = (V + V.T) / 2

    V_Et = V @ E.T
    R: _Matrix = E @ V_Et
    R_cholesky = _cholesky("R", R)
    V_Et_inv_R = cho_solve(R_cholesky, V_Et.T).T
    F: _Matrix = V_Et_inv_R @ B
    D: _Matrix = V - V_Et_inv_R @ V_Et.T
    return F, D, R


def reconciliation_riccati_step(
    E: ArrayLike,
    B: ArrayLike,
    V: ArrayLike,
    Sigma: ArrayLike,
) -> _Matrix:
    """The formula reconciliation_riccati_step of darouach-zasadzinski-1992/5-convergence.sf.

    Equations:
        R = E*V*E'
        D = V - (inv(R)*E*V)'*E*V
        F = (inv(R)*E*V)'*B
        Coupling = B*Sigma*F'
        Sigma_riccati = D + F*Sigma*F' - Coupling'*inv(B*Sigma*B' + R)*Coupling

    Assumptions, which are not checked:
        posdef(V)
        psd(Sigma)
        step::Gamma > 0
        full_row_rank(E)

    Args:
        E: n x p
        B: n x p
        V: p x p; its symmetric part is used
        Sigma: p x p; its symmetric part is used

    Returns:
        Sigma_riccati: p x p

    Proved for all sizes:
        35: Sigma_riccati == Sigma_next
        36: Sigma == Sigma_riccati iff Sigma == Sigma_next
        of the lets before the outputs: 35-weights, _parts, _link, thm5-bounds
        for a Cholesky factorisation: posdef(R)
        for a Cholesky factorisation: posdef(B*Sigma*B' + R)
    """
    E = _matrix("E", E)
    B = _matrix("B", B)
    V = _matrix("V", V)
    Sigma = _matrix("Sigma", Sigma)
    n = E.shape[0]
    p = E.shape[1]
    _require_shape("E", E, (n, p), "n x p")
    _require_shape("B", B, (n, p), "n x p to fit E")
    _require_shape("V", V, (p, p), "p x p to fit E")
    _require_shape("Sigma", Sigma, (p, p), "p x p to fit E")
    V = (V + V.T) / 2
    Sigma = (Sigma + Sigma.T) / 2

    V_Et = V @ E.T
    R = E @ V_Et
    R_cholesky = _cholesky("R", R)
    inv_R_V_Ett = cho_solve(R_cholesky, V_Et.T)
    D = V - V_Et @ inv_R_V_Ett
    F = inv_R_V_Ett.T @ B
    F_Sigma = F @ Sigma
    Coupling = B @ F_Sigma.T
    cholesky = _cholesky("B*Sigma*B' + R", B @ Sigma @ B.T + R)
    Sigma_riccati: _Matrix = D + F_Sigma @ F.T - Coupling.T @ cho_solve(cholesky, Coupling)
    return Sigma_riccati


def reconciliation_fraction_step(
    E: ArrayLike,
    B: ArrayLike,
    V: ArrayLike,
    Gamma: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula reconciliation_fraction_step of darouach-zasadzinski-1992/5-convergence.sf.

    Equations:
        S = B*V*B' + E*V*E'
        C = B*V*E'
        Gamma_next = S - C*inv(Gamma)*C'
        Sigma_limit = V - (E*V)'*inv(Gamma)*E*V

    Assumptions, which are not checked:
        posdef(V)
        psd(Sigma)
        step::Gamma > 0
        posdef(Gamma)

    Args:
        E: n x p
        B: n x p
        V: p x p; its symmetric part is used
        Gamma: n x n; its symmetric part is used

    Returns:
        Gamma_next: n x n
        Sigma_limit: p x p

    Proved for all sizes:
        37: Gamma_next(Gamma = step::Gamma) == step::Gamma(Sigma = Sigma_next)
        _limit: Sigma_limit(Gamma = step::Gamma) == Sigma_next
        _link: Gamma_next == B*Sigma_limit*B' + R
        _fixed: step::Gamma(Sigma = Sigma_limit) == Gamma, given Gamma_next == Gamma
        43: Sigma_next(Sigma = Sigma_limit) == Sigma_limit, given Gamma_next == Gamma
        of the lets before the outputs: 38, thm5-congruence, _first, thm5-pivot, thm5-bounds
        for a Cholesky factorisation: posdef(Gamma)
    """
    E = _matrix("E", E)
    B = _matrix("B", B)
    V = _matrix("V", V)
    Gamma = _matrix("Gamma", Gamma)
    n = E.shape[0]
    p = E.shape[1]
    _require_shape("E", E, (n, p), "n x p")
    _require_shape("B", B, (n, p), "n x p to fit E")
    _require_shape("V", V, (p, p), "p x p to fit E")
    _require_shape("Gamma", Gamma, (n, n), "n x n to fit E")
    V = (V + V.T) / 2
    Gamma = (Gamma + Gamma.T) / 2

    B_V = B @ V
    E_V = E @ V
    S = B_V @ B.T + E_V @ E.T
    C = B_V @ E.T
    Gamma_cholesky = _cholesky("Gamma", Gamma)
    Gamma_next: _Matrix = S - C @ cho_solve(Gamma_cholesky, C.T)
    Sigma_limit: _Matrix = V - E_V.T @ cho_solve(Gamma_cholesky, E_V)
    return Gamma_next, Sigma_limit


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

"""Emitted from the derivations by `python -m symfilt.emit`. Do not edit."""

import numpy as np

from symfilt.generated.compiled._runtime import (
    _combine,
    _compiled,
    _factorise_cholesky,
    _fill,
    _keep_small,
    _Matrix,
    _multiply,
    _pinv,
    _place,
    _scale,
    _solve_cholesky,
    _Work,
)

# Numba's cache watches only this file, which therefore holds a digest of the helpers: 287539a32931


@_compiled(allocates=True)
def full_order_lmi_work(
    At0: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y20: _Matrix,
    Y30: _Matrix,
    gamma2: float,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = At0.shape[0]
    q = B0.shape[1]
    return (
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, q)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, q)),
        np.empty((q, n)),
        np.empty((q, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
    )


@_compiled()
def full_order_lmi_into(
    At0: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y20: _Matrix,
    Y30: _Matrix,
    gamma2: float,
    Lmi: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of full_order_lmi, of halabi-2005/20-full-order.sf, and return 0."""
    n = At0.shape[0]
    q = B0.shape[1]
    _keep_small()
    (
        P1_At0,
        P1_symmetric,
        Upper,
        Upper_part,
        Upper_part_2,
        P1_plus_P3,
        P1_plus_P3_B0,
        Aw0t_P1_plus_P3t,
        P3_plus_P2,
        P2_symmetric,
        Aw0t_P3_plus_P2,
        P2_At0,
        Y20_C,
        P3_plus_P2t_B0,
        Bwt_P1_plus_P3t,
        Bwt_P3_plus_P2,
        Lmi_part,
        Lmi_part_2,
        Lmi_part_3,
        Lmi_part_4,
        Lmi_part_5,
        Lmi_part_6,
        Lmi_part_7,
        Lmi_part_8,
        Lmi_part_9,
        Lmi_part_10,
        Lmi_part_11,
    ) = work
    _combine(P1_symmetric, 0.5, P1, 0.5, P1.T)
    _multiply(P1_At0, None, 1.0, P1_symmetric, At0)
    _multiply(Upper_part, None, 1.0, P3, At0)
    _multiply(Upper_part_2, Upper_part, 1.0, At0.T, P3)
    _multiply(Upper, Upper_part_2, -1.0, Y30, C)
    _combine(P1_plus_P3, 1.0, P1_symmetric, 1.0, P3)
    _multiply(P1_plus_P3_B0, None, 1.0, P1_plus_P3, B0)
    _multiply(Aw0t_P1_plus_P3t, None, 1.0, Aw0.T, P1_plus_P3.T)
    _combine(P2_symmetric, 0.5, P2, 0.5, P2.T)
    _combine(P3_plus_P2, 1.0, P3, 1.0, P2_symmetric)
    _multiply(Aw0t_P3_plus_P2, None, 1.0, Aw0.T, P3_plus_P2)
    _multiply(P2_At0, None, 1.0, P2_symmetric, At0)
    _multiply(Y20_C, None, 1.0, Y20, C)
    _multiply(P3_plus_P2t_B0, None, 1.0, P3_plus_P2.T, B0)
    _multiply(Bwt_P1_plus_P3t, None, 1.0, Bw.T, P1_plus_P3.T)
    _multiply(Bwt_P3_plus_P2, None, 1.0, Bw.T, P3_plus_P2)
    _combine(Lmi_part, 1.0, P1_At0, 1.0, P1_At0.T)
    _place(Lmi, 0, 0, Lmi_part)
    _place(Lmi, 0, n, Upper)
    _place(Lmi, 0, n + n, P1_plus_P3_B0)
    _place(Lmi, 0, n + n + q, Aw0t_P1_plus_P3t)
    _place(Lmi, 0, n + n + q + n, Aw0t_P3_plus_P2)
    _place(Lmi, n, 0, Upper.T)
    _fill(Lmi_part_3, 1.0)
    _combine(Lmi_part_2, 1.0, P2_At0, -1.0, Y20_C)
    _combine(Lmi_part_2, 1.0, Lmi_part_2, 1.0, P2_At0.T)
    _combine(Lmi_part_2, 1.0, Lmi_part_2, -1.0, Y20_C.T)
    _combine(Lmi_part_2, 1.0, Lmi_part_2, 1.0, Lmi_part_3)
    _place(Lmi, n, n, Lmi_part_2)
    _place(Lmi, n, n + n, P3_plus_P2t_B0)
    _fill(Lmi_part_4, 0.0)
    _place(Lmi, n, n + n + q, Lmi_part_4)
    _place(Lmi, n, n + n + q + n, Lmi_part_4)
    _place(Lmi, n + n, 0, P1_plus_P3_B0.T)
    _place(Lmi, n + n, n, P3_plus_P2t_B0.T)
    _fill(Lmi_part_7, 1.0)
    _scale(Lmi_part_6, gamma2, Lmi_part_7)
    _scale(Lmi_part_5, -1.0, Lmi_part_6)
    _place(Lmi, n + n, n + n, Lmi_part_5)
    _place(Lmi, n + n, n + n + q, Bwt_P1_plus_P3t)
    _place(Lmi, n + n, n + n + q + n, Bwt_P3_plus_P2)
    _place(Lmi, n + n + q, 0, Aw0t_P1_plus_P3t.T)
    _place(Lmi, n + n + q, n, Lmi_part_4)
    _place(Lmi, n + n + q, n + n, Bwt_P1_plus_P3t.T)
    _scale(Lmi_part_8, -1.0, P1_symmetric)
    _place(Lmi, n + n + q, n + n + q, Lmi_part_8)
    _scale(Lmi_part_9, -1.0, P3)
    _place(Lmi, n + n + q, n + n + q + n, Lmi_part_9)
    _place(Lmi, n + n + q + n, 0, Aw0t_P3_plus_P2.T)
    _place(Lmi, n + n + q + n, n, Lmi_part_4)
    _place(Lmi, n + n + q + n, n + n, Bwt_P3_plus_P2.T)
    _scale(Lmi_part_10, -1.0, P3.T)
    _place(Lmi, n + n + q + n, n + n + q, Lmi_part_10)
    _scale(Lmi_part_11, -1.0, P2_symmetric)
    _place(Lmi, n + n + q + n, n + n + q + n, Lmi_part_11)
    return 0


@_compiled(allocates=True)
def full_order_lmi_new(
    At0: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y20: _Matrix,
    Y30: _Matrix,
    gamma2: float,
) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = At0.shape[0]
    q = B0.shape[1]
    Lmi = np.empty((4 * n + q, 4 * n + q))
    work = full_order_lmi_work(At0, B0, Aw0, Bw, C, P1, P2, P3, Y20, Y30, gamma2)
    full_order_lmi_into(At0, B0, Aw0, Bw, C, P1, P2, P3, Y20, Y30, gamma2, Lmi, work)
    return Lmi


@_compiled(allocates=True)
def bounded_input_lmi_work(
    At0: _Matrix,
    At1: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    alpha1: float,
    sigma1: float,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y20: _Matrix,
    Y21: _Matrix,
    Y30: _Matrix,
    Y31: _Matrix,
    mu: float,
    gamma2: float,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = At0.shape[0]
    q = B0.shape[1]
    return (
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, q)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, q)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((q, n)),
        np.empty((q, n)),
        np.empty((n, n)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, n)),
        np.empty((n, q)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
    )


@_compiled()
def bounded_input_lmi_into(
    At0: _Matrix,
    At1: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    alpha1: float,
    sigma1: float,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y20: _Matrix,
    Y21: _Matrix,
    Y30: _Matrix,
    Y31: _Matrix,
    mu: float,
    gamma2: float,
    Lmi: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of bounded_input_lmi, of halabi-2005/21-bounded-input.sf, and return 0."""
    n = At0.shape[0]
    q = B0.shape[1]
    _keep_small()
    (
        Mean,
        Mean_part,
        P1_Mean,
        P1_symmetric,
        mu_I,
        mu_I_part,
        Block11,
        Y31_C,
        Block12,
        Block12_part,
        Block12_part_2,
        Block12_part_3,
        Block12_part_4,
        P1_plus_P3,
        P1_plus_P3_B0,
        sigma1_P1_At1,
        sigma1_P1_At1_part,
        Block15,
        Block15_part,
        Block15_part_2,
        Aw0t_P1_plus_P3t,
        P3_plus_P2,
        P2_symmetric,
        Aw0t_P3_plus_P2,
        P2_Mean,
        Y20_C,
        Y21_C,
        Block22,
        Block22_part,
        Block22_part_2,
        Block22_part_3,
        P3_plus_P2t_B0,
        sigma1_P3t_At1,
        sigma1_P3t_At1_part,
        Block25,
        Block25_part,
        Block25_part_2,
        Bwt_P1_plus_P3t,
        Bwt_P3_plus_P2,
        Lmi_part,
        Lmi_part_2,
        Lmi_part_3,
        Lmi_part_4,
        Lmi_part_5,
        Lmi_part_6,
        Lmi_part_7,
        Lmi_part_8,
        Lmi_part_9,
        Lmi_part_10,
        Lmi_part_11,
    ) = work
    _scale(Mean_part, alpha1, At1)
    _combine(Mean, 1.0, At0, 1.0, Mean_part)
    _combine(P1_symmetric, 0.5, P1, 0.5, P1.T)
    _multiply(P1_Mean, None, 1.0, P1_symmetric, Mean)
    _fill(mu_I_part, 1.0)
    _scale(mu_I, mu, mu_I_part)
    _combine(Block11, 1.0, P1_Mean, 1.0, P1_Mean.T)
    _combine(Block11, 1.0, Block11, 1.0, mu_I)
    _multiply(Y31_C, None, 1.0, Y31, C)
    _scale(Block12_part, alpha1, Y31_C)
    _scale(Block12_part_2, -1.0, Block12_part)
    _multiply(Block12_part_3, Block12_part_2, 1.0, P3, Mean)
    _multiply(Block12_part_4, Block12_part_3, 1.0, Mean.T, P3)
    _multiply(Block12, Block12_part_4, -1.0, Y30, C)
    _combine(P1_plus_P3, 1.0, P1_symmetric, 1.0, P3)
    _multiply(P1_plus_P3_B0, None, 1.0, P1_plus_P3, B0)
    _multiply(sigma1_P1_At1_part, None, 1.0, P1_symmetric, At1)
    _scale(sigma1_P1_At1, sigma1, sigma1_P1_At1_part)
    _scale(Block15_part_2, -1.0, Y31_C)
    _multiply(Block15_part, Block15_part_2, 1.0, P3, At1)
    _scale(Block15, sigma1, Block15_part)
    _multiply(Aw0t_P1_plus_P3t, None, 1.0, Aw0.T, P1_plus_P3.T)
    _combine(P2_symmetric, 0.5, P2, 0.5, P2.T)
    _combine(P3_plus_P2, 1.0, P3, 1.0, P2_symmetric)
    _multiply(Aw0t_P3_plus_P2, None, 1.0, Aw0.T, P3_plus_P2)
    _multiply(P2_Mean, None, 1.0, P2_symmetric, Mean)
    _multiply(Y20_C, None, 1.0, Y20, C)
    _multiply(Y21_C, None, 1.0, Y21, C)
    _combine(Block22_part_2, 1.0, Y21_C, 1.0, Y21_C.T)
    _scale(Block22_part, alpha1, Block22_part_2)
    Block22_part_4 = mu
    Block22_part_4 += 1.0
    _scale(Block22_part_3, Block22_part_4, mu_I_part)
    _combine(Block22, 1.0, P2_Mean, 1.0, P2_Mean.T)
    _combine(Block22, 1.0, Block22, -1.0, Y20_C)
    _combine(Block22, 1.0, Block22, -1.0, Y20_C.T)
    _combine(Block22, 1.0, Block22, -1.0, Block22_part)
    _combine(Block22, 1.0, Block22, 1.0, Block22_part_3)
    _multiply(P3_plus_P2t_B0, None, 1.0, P3_plus_P2.T, B0)
    _multiply(sigma1_P3t_At1_part, None, 1.0, P3.T, At1)
    _scale(sigma1_P3t_At1, sigma1, sigma1_P3t_At1_part)
    _scale(Block25_part_2, -1.0, Y21_C)
    _multiply(Block25_part, Block25_part_2, 1.0, P2_symmetric, At1)
    _scale(Block25, sigma1, Block25_part)
    _multiply(Bwt_P1_plus_P3t, None, 1.0, Bw.T, P1_plus_P3.T)
    _multiply(Bwt_P3_plus_P2, None, 1.0, Bw.T, P3_plus_P2)
    _place(Lmi, 0, 0, Block11)
    _place(Lmi, 0, n, Block12)
    _place(Lmi, 0, n + n, P1_plus_P3_B0)
    _place(Lmi, 0, n + n + q, sigma1_P1_At1)
    _place(Lmi, 0, n + n + q + n, Block15)
    _place(Lmi, 0, n + n + q + n + n, Aw0t_P1_plus_P3t)
    _place(Lmi, 0, n + n + q + n + n + n, Aw0t_P3_plus_P2)
    _place(Lmi, n, 0, Block12.T)
    _place(Lmi, n, n, Block22)
    _place(Lmi, n, n + n, P3_plus_P2t_B0)
    _place(Lmi, n, n + n + q, sigma1_P3t_At1)
    _place(Lmi, n, n + n + q + n, Block25)
    _fill(Lmi_part, 0.0)
    _place(Lmi, n, n + n + q + n + n, Lmi_part)
    _place(Lmi, n, n + n + q + n + n + n, Lmi_part)
    _place(Lmi, n + n, 0, P1_plus_P3_B0.T)
    _place(Lmi, n + n, n, P3_plus_P2t_B0.T)
    _fill(Lmi_part_4, 1.0)
    _scale(Lmi_part_3, gamma2, Lmi_part_4)
    _scale(Lmi_part_2, -1.0, Lmi_part_3)
    _place(Lmi, n + n, n + n, Lmi_part_2)
    _fill(Lmi_part_5, 0.0)
    _place(Lmi, n + n, n + n + q, Lmi_part_5)
    _place(Lmi, n + n, n + n + q + n, Lmi_part_5)
    _place(Lmi, n + n, n + n + q + n + n, Bwt_P1_plus_P3t)
    _place(Lmi, n + n, n + n + q + n + n + n, Bwt_P3_plus_P2)
    _place(Lmi, n + n + q, 0, sigma1_P1_At1.T)
    _place(Lmi, n + n + q, n, sigma1_P3t_At1.T)
    _fill(Lmi_part_6, 0.0)
    _place(Lmi, n + n + q, n + n, Lmi_part_6)
    _scale(Lmi_part_7, -1.0, mu_I)
    _place(Lmi, n + n + q, n + n + q, Lmi_part_7)
    _place(Lmi, n + n + q, n + n + q + n, Lmi_part)
    _place(Lmi, n + n + q, n + n + q + n + n, Lmi_part)
    _place(Lmi, n + n + q, n + n + q + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n, 0, Block15.T)
    _place(Lmi, n + n + q + n, n, Block25.T)
    _place(Lmi, n + n + q + n, n + n, Lmi_part_6)
    _place(Lmi, n + n + q + n, n + n + q, Lmi_part)
    _place(Lmi, n + n + q + n, n + n + q + n, Lmi_part_7)
    _place(Lmi, n + n + q + n, n + n + q + n + n, Lmi_part)
    _place(Lmi, n + n + q + n, n + n + q + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n, 0, Aw0t_P1_plus_P3t.T)
    _place(Lmi, n + n + q + n + n, n, Lmi_part)
    _place(Lmi, n + n + q + n + n, n + n, Bwt_P1_plus_P3t.T)
    _place(Lmi, n + n + q + n + n, n + n + q, Lmi_part)
    _place(Lmi, n + n + q + n + n, n + n + q + n, Lmi_part)
    _scale(Lmi_part_8, -1.0, P1_symmetric)
    _place(Lmi, n + n + q + n + n, n + n + q + n + n, Lmi_part_8)
    _scale(Lmi_part_9, -1.0, P3)
    _place(Lmi, n + n + q + n + n, n + n + q + n + n + n, Lmi_part_9)
    _place(Lmi, n + n + q + n + n + n, 0, Aw0t_P3_plus_P2.T)
    _place(Lmi, n + n + q + n + n + n, n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n, n + n, Bwt_P3_plus_P2.T)
    _place(Lmi, n + n + q + n + n + n, n + n + q, Lmi_part)
    _place(Lmi, n + n + q + n + n + n, n + n + q + n, Lmi_part)
    _scale(Lmi_part_10, -1.0, P3.T)
    _place(Lmi, n + n + q + n + n + n, n + n + q + n + n, Lmi_part_10)
    _scale(Lmi_part_11, -1.0, P2_symmetric)
    _place(Lmi, n + n + q + n + n + n, n + n + q + n + n + n, Lmi_part_11)
    return 0


@_compiled(allocates=True)
def bounded_input_lmi_new(
    At0: _Matrix,
    At1: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    alpha1: float,
    sigma1: float,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y20: _Matrix,
    Y21: _Matrix,
    Y30: _Matrix,
    Y31: _Matrix,
    mu: float,
    gamma2: float,
) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = At0.shape[0]
    q = B0.shape[1]
    Lmi = np.empty((6 * n + q, 6 * n + q))
    work = bounded_input_lmi_work(
        At0,
        At1,
        B0,
        Aw0,
        Bw,
        C,
        alpha1,
        sigma1,
        P1,
        P2,
        P3,
        Y20,
        Y21,
        Y30,
        Y31,
        mu,
        gamma2,
    )
    bounded_input_lmi_into(
        At0,
        At1,
        B0,
        Aw0,
        Bw,
        C,
        alpha1,
        sigma1,
        P1,
        P2,
        P3,
        Y20,
        Y21,
        Y30,
        Y31,
        mu,
        gamma2,
        Lmi,
        work,
    )
    return Lmi


@_compiled(allocates=True)
def several_inputs_lmi_work(
    Am: _Matrix,
    As: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    Cs: _Matrix,
    Copies: _Matrix,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y2m: _Matrix,
    Y2s: _Matrix,
    Y3m: _Matrix,
    Y3s: _Matrix,
    mu: float,
    gamma2: float,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = Am.shape[0]
    q = B0.shape[1]
    k = As.shape[1]
    return (
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, q)),
        np.empty((n, k)),
        np.empty((n, k)),
        np.empty((n, k)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, q)),
        np.empty((n, k)),
        np.empty((n, k)),
        np.empty((n, k)),
        np.empty((q, n)),
        np.empty((q, n)),
        np.empty((k, k)),
        np.empty((k, k)),
        np.empty((n, n)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, k)),
        np.empty((k, q)),
        np.empty((k, k)),
        np.empty((k, k)),
        np.empty((k, n)),
        np.empty((n, k)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
    )


@_compiled()
def several_inputs_lmi_into(
    Am: _Matrix,
    As: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    Cs: _Matrix,
    Copies: _Matrix,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y2m: _Matrix,
    Y2s: _Matrix,
    Y3m: _Matrix,
    Y3s: _Matrix,
    mu: float,
    gamma2: float,
    Lmi: _Matrix,
    work: _Work,
) -> int:
    """
    Write the outputs of several_inputs_lmi, of halabi-2005/23-several-inputs.sf, and return 0.
    """
    n = Am.shape[0]
    q = B0.shape[1]
    k = As.shape[1]
    _keep_small()
    (
        P1_Am,
        P1_symmetric,
        mu_Copiest_Copies,
        mu_Copiest_Copies_part,
        Block11,
        Block12,
        Block12_part,
        Block12_part_2,
        P1_plus_P3,
        P1_plus_P3_B0,
        P1_As,
        Block15,
        Block15_part,
        Aw0t_P1_plus_P3t,
        P3_plus_P2,
        P2_symmetric,
        Aw0t_P3_plus_P2,
        P2_Am,
        Y2m_C,
        Block22,
        Block22_part,
        P3_plus_P2t_B0,
        P3t_As,
        Block25,
        Block25_part,
        Bwt_P1_plus_P3t,
        Bwt_P3_plus_P2,
        mu_I,
        mu_I_part,
        Lmi_part,
        Lmi_part_2,
        Lmi_part_3,
        Lmi_part_4,
        Lmi_part_5,
        Lmi_part_6,
        Lmi_part_7,
        Lmi_part_8,
        Lmi_part_9,
        Lmi_part_10,
        Lmi_part_11,
        Lmi_part_12,
        Lmi_part_13,
        Lmi_part_14,
    ) = work
    _combine(P1_symmetric, 0.5, P1, 0.5, P1.T)
    _multiply(P1_Am, None, 1.0, P1_symmetric, Am)
    _multiply(mu_Copiest_Copies_part, None, 1.0, Copies.T, Copies)
    _scale(mu_Copiest_Copies, mu, mu_Copiest_Copies_part)
    _combine(Block11, 1.0, P1_Am, 1.0, P1_Am.T)
    _combine(Block11, 1.0, Block11, 1.0, mu_Copiest_Copies)
    _multiply(Block12_part, None, 1.0, Am.T, P3)
    _multiply(Block12_part_2, Block12_part, 1.0, P3, Am)
    _multiply(Block12, Block12_part_2, -1.0, Y3m, C)
    _combine(P1_plus_P3, 1.0, P1_symmetric, 1.0, P3)
    _multiply(P1_plus_P3_B0, None, 1.0, P1_plus_P3, B0)
    _multiply(P1_As, None, 1.0, P1_symmetric, As)
    _multiply(Block15_part, None, 1.0, P3, As)
    _multiply(Block15, Block15_part, -1.0, Y3s, Cs)
    _multiply(Aw0t_P1_plus_P3t, None, 1.0, Aw0.T, P1_plus_P3.T)
    _combine(P2_symmetric, 0.5, P2, 0.5, P2.T)
    _combine(P3_plus_P2, 1.0, P3, 1.0, P2_symmetric)
    _multiply(Aw0t_P3_plus_P2, None, 1.0, Aw0.T, P3_plus_P2)
    _multiply(P2_Am, None, 1.0, P2_symmetric, Am)
    _multiply(Y2m_C, None, 1.0, Y2m, C)
    _fill(Block22_part, 1.0)
    _combine(Block22, 1.0, P2_Am, 1.0, P2_Am.T)
    _combine(Block22, 1.0, Block22, -1.0, Y2m_C)
    _combine(Block22, 1.0, Block22, -1.0, Y2m_C.T)
    _combine(Block22, 1.0, Block22, 1.0, Block22_part)
    _combine(Block22, 1.0, Block22, 1.0, mu_Copiest_Copies)
    _multiply(P3_plus_P2t_B0, None, 1.0, P3_plus_P2.T, B0)
    _multiply(P3t_As, None, 1.0, P3.T, As)
    _multiply(Block25_part, None, 1.0, P2_symmetric, As)
    _multiply(Block25, Block25_part, -1.0, Y2s, Cs)
    _multiply(Bwt_P1_plus_P3t, None, 1.0, Bw.T, P1_plus_P3.T)
    _multiply(Bwt_P3_plus_P2, None, 1.0, Bw.T, P3_plus_P2)
    _fill(mu_I_part, 1.0)
    _scale(mu_I, mu, mu_I_part)
    _place(Lmi, 0, 0, Block11)
    _place(Lmi, 0, n, Block12)
    _place(Lmi, 0, n + n, P1_plus_P3_B0)
    _place(Lmi, 0, n + n + q, P1_As)
    _place(Lmi, 0, n + n + q + k, Block15)
    _place(Lmi, 0, n + n + q + k + k, Aw0t_P1_plus_P3t)
    _place(Lmi, 0, n + n + q + k + k + n, Aw0t_P3_plus_P2)
    _place(Lmi, n, 0, Block12.T)
    _place(Lmi, n, n, Block22)
    _place(Lmi, n, n + n, P3_plus_P2t_B0)
    _place(Lmi, n, n + n + q, P3t_As)
    _place(Lmi, n, n + n + q + k, Block25)
    _fill(Lmi_part, 0.0)
    _place(Lmi, n, n + n + q + k + k, Lmi_part)
    _place(Lmi, n, n + n + q + k + k + n, Lmi_part)
    _place(Lmi, n + n, 0, P1_plus_P3_B0.T)
    _place(Lmi, n + n, n, P3_plus_P2t_B0.T)
    _fill(Lmi_part_4, 1.0)
    _scale(Lmi_part_3, gamma2, Lmi_part_4)
    _scale(Lmi_part_2, -1.0, Lmi_part_3)
    _place(Lmi, n + n, n + n, Lmi_part_2)
    _fill(Lmi_part_5, 0.0)
    _place(Lmi, n + n, n + n + q, Lmi_part_5)
    _place(Lmi, n + n, n + n + q + k, Lmi_part_5)
    _place(Lmi, n + n, n + n + q + k + k, Bwt_P1_plus_P3t)
    _place(Lmi, n + n, n + n + q + k + k + n, Bwt_P3_plus_P2)
    _place(Lmi, n + n + q, 0, P1_As.T)
    _place(Lmi, n + n + q, n, P3t_As.T)
    _fill(Lmi_part_6, 0.0)
    _place(Lmi, n + n + q, n + n, Lmi_part_6)
    _scale(Lmi_part_7, -1.0, mu_I)
    _place(Lmi, n + n + q, n + n + q, Lmi_part_7)
    _fill(Lmi_part_8, 0.0)
    _place(Lmi, n + n + q, n + n + q + k, Lmi_part_8)
    _fill(Lmi_part_9, 0.0)
    _place(Lmi, n + n + q, n + n + q + k + k, Lmi_part_9)
    _place(Lmi, n + n + q, n + n + q + k + k + n, Lmi_part_9)
    _place(Lmi, n + n + q + k, 0, Block15.T)
    _place(Lmi, n + n + q + k, n, Block25.T)
    _place(Lmi, n + n + q + k, n + n, Lmi_part_6)
    _place(Lmi, n + n + q + k, n + n + q, Lmi_part_8)
    _place(Lmi, n + n + q + k, n + n + q + k, Lmi_part_7)
    _place(Lmi, n + n + q + k, n + n + q + k + k, Lmi_part_9)
    _place(Lmi, n + n + q + k, n + n + q + k + k + n, Lmi_part_9)
    _place(Lmi, n + n + q + k + k, 0, Aw0t_P1_plus_P3t.T)
    _place(Lmi, n + n + q + k + k, n, Lmi_part)
    _place(Lmi, n + n + q + k + k, n + n, Bwt_P1_plus_P3t.T)
    _fill(Lmi_part_10, 0.0)
    _place(Lmi, n + n + q + k + k, n + n + q, Lmi_part_10)
    _place(Lmi, n + n + q + k + k, n + n + q + k, Lmi_part_10)
    _scale(Lmi_part_11, -1.0, P1_symmetric)
    _place(Lmi, n + n + q + k + k, n + n + q + k + k, Lmi_part_11)
    _scale(Lmi_part_12, -1.0, P3)
    _place(Lmi, n + n + q + k + k, n + n + q + k + k + n, Lmi_part_12)
    _place(Lmi, n + n + q + k + k + n, 0, Aw0t_P3_plus_P2.T)
    _place(Lmi, n + n + q + k + k + n, n, Lmi_part)
    _place(Lmi, n + n + q + k + k + n, n + n, Bwt_P3_plus_P2.T)
    _place(Lmi, n + n + q + k + k + n, n + n + q, Lmi_part_10)
    _place(Lmi, n + n + q + k + k + n, n + n + q + k, Lmi_part_10)
    _scale(Lmi_part_13, -1.0, P3.T)
    _place(Lmi, n + n + q + k + k + n, n + n + q + k + k, Lmi_part_13)
    _scale(Lmi_part_14, -1.0, P2_symmetric)
    _place(Lmi, n + n + q + k + k + n, n + n + q + k + k + n, Lmi_part_14)
    return 0


@_compiled(allocates=True)
def several_inputs_lmi_new(
    Am: _Matrix,
    As: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    Cs: _Matrix,
    Copies: _Matrix,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y2m: _Matrix,
    Y2s: _Matrix,
    Y3m: _Matrix,
    Y3s: _Matrix,
    mu: float,
    gamma2: float,
) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = Am.shape[0]
    q = B0.shape[1]
    k = As.shape[1]
    Lmi = np.empty((4 * n + q + 2 * k, 4 * n + q + 2 * k))
    work = several_inputs_lmi_work(
        Am,
        As,
        B0,
        Aw0,
        Bw,
        C,
        Cs,
        Copies,
        P1,
        P2,
        P3,
        Y2m,
        Y2s,
        Y3m,
        Y3s,
        mu,
        gamma2,
    )
    several_inputs_lmi_into(
        Am,
        As,
        B0,
        Aw0,
        Bw,
        C,
        Cs,
        Copies,
        P1,
        P2,
        P3,
        Y2m,
        Y2s,
        Y3m,
        Y3s,
        mu,
        gamma2,
        Lmi,
        work,
    )
    return Lmi


@_compiled(allocates=True)
def two_noises_lmi_work(
    At0: _Matrix,
    At1: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Aw1: _Matrix,
    C: _Matrix,
    alpha1: float,
    sigma1: float,
    root: float,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y20: _Matrix,
    Y21: _Matrix,
    Y30: _Matrix,
    Y31: _Matrix,
    mu1: float,
    mu2: float,
    mu3: float,
    gamma2: float,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = At0.shape[0]
    q = B0.shape[1]
    return (
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, q)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, q)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, n)),
        np.empty((n, q)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
    )


@_compiled()
def two_noises_lmi_into(
    At0: _Matrix,
    At1: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Aw1: _Matrix,
    C: _Matrix,
    alpha1: float,
    sigma1: float,
    root: float,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y20: _Matrix,
    Y21: _Matrix,
    Y30: _Matrix,
    Y31: _Matrix,
    mu1: float,
    mu2: float,
    mu3: float,
    gamma2: float,
    Lmi: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of two_noises_lmi, of halabi-2005/24-two-noises.sf, and return 0."""
    n = At0.shape[0]
    q = B0.shape[1]
    _keep_small()
    (
        Mean,
        Mean_part,
        P1_Mean,
        P1_symmetric,
        Sum,
        P2_symmetric,
        Aw0t_Sum_Aw1,
        Aw0t_Sum_Aw1_part,
        B11,
        B11_part,
        B11_part_2,
        B11_part_3,
        B11_part_5,
        Y31_C,
        B12,
        B12_part,
        B12_part_2,
        B12_part_3,
        B12_part_4,
        Top,
        Top_B0,
        sigma1_P1_At1,
        sigma1_P1_At1_part,
        B15,
        B15_part,
        B15_part_2,
        Aw0t_Topt,
        Low,
        Aw0t_Lowt,
        B18,
        Aw1t_Topt,
        alpha1_Aw1t_Topt,
        Aw1t_Lowt,
        alpha1_Aw1t_Lowt,
        P2_Mean,
        Y20_C,
        Y21_C,
        B22,
        B22_part,
        B22_part_2,
        B22_part_3,
        Low_B0,
        sigma1_P3t_At1,
        sigma1_P3t_At1_part,
        B25,
        B25_part,
        B25_part_2,
        mu1_I,
        sigma1_Aw1t_Toptt,
        sigma1_Aw1t_Lowtt,
        Lmi_part,
        Lmi_part_2,
        Lmi_part_3,
        Lmi_part_4,
        Lmi_part_5,
        Lmi_part_6,
        Lmi_part_7,
        Lmi_part_8,
        Lmi_part_9,
        Lmi_part_10,
        Lmi_part_11,
        Lmi_part_12,
        Lmi_part_13,
        Lmi_part_14,
        Lmi_part_15,
    ) = work
    _scale(Mean_part, alpha1, At1)
    _combine(Mean, 1.0, At0, 1.0, Mean_part)
    _combine(P1_symmetric, 0.5, P1, 0.5, P1.T)
    _multiply(P1_Mean, None, 1.0, P1_symmetric, Mean)
    phi = root**2.0
    weight_part = phi * mu3
    weight = mu1
    weight += mu2
    weight += weight_part
    _combine(P2_symmetric, 0.5, P2, 0.5, P2.T)
    _combine(Sum, 1.0, P1_symmetric, 1.0, P3)
    _combine(Sum, 1.0, Sum, 1.0, P3.T)
    _combine(Sum, 1.0, Sum, 1.0, P2_symmetric)
    _multiply(Aw0t_Sum_Aw1_part, None, 1.0, Aw0.T, Sum)
    _multiply(Aw0t_Sum_Aw1, None, 1.0, Aw0t_Sum_Aw1_part, Aw1)
    _fill(B11_part_2, 1.0)
    _scale(B11_part, weight, B11_part_2)
    B11_part_4 = alpha1 * phi
    _combine(B11_part_5, 1.0, Aw0t_Sum_Aw1, 1.0, Aw0t_Sum_Aw1.T)
    _scale(B11_part_3, B11_part_4, B11_part_5)
    _combine(B11, 1.0, P1_Mean, 1.0, P1_Mean.T)
    _combine(B11, 1.0, B11, 1.0, B11_part)
    _combine(B11, 1.0, B11, 1.0, B11_part_3)
    _multiply(Y31_C, None, 1.0, Y31, C)
    _scale(B12_part, alpha1, Y31_C)
    _scale(B12_part_2, -1.0, B12_part)
    _multiply(B12_part_3, B12_part_2, 1.0, Mean.T, P3)
    _multiply(B12_part_4, B12_part_3, 1.0, P3, Mean)
    _multiply(B12, B12_part_4, -1.0, Y30, C)
    _combine(Top, 1.0, P1_symmetric, 1.0, P3)
    _multiply(Top_B0, None, 1.0, Top, B0)
    _multiply(sigma1_P1_At1_part, None, 1.0, P1_symmetric, At1)
    _scale(sigma1_P1_At1, sigma1, sigma1_P1_At1_part)
    _scale(B15_part_2, -1.0, Y31_C)
    _multiply(B15_part, B15_part_2, 1.0, P3, At1)
    _scale(B15, sigma1, B15_part)
    _multiply(Aw0t_Topt, None, 1.0, Aw0.T, Top.T)
    _combine(Low, 1.0, P3.T, 1.0, P2_symmetric)
    _multiply(Aw0t_Lowt, None, 1.0, Aw0.T, Low.T)
    B18_part = root * sigma1
    _scale(B18, B18_part, Aw0t_Sum_Aw1)
    _multiply(Aw1t_Topt, None, 1.0, Aw1.T, Top.T)
    _scale(alpha1_Aw1t_Topt, alpha1, Aw1t_Topt)
    _multiply(Aw1t_Lowt, None, 1.0, Aw1.T, Low.T)
    _scale(alpha1_Aw1t_Lowt, alpha1, Aw1t_Lowt)
    _multiply(P2_Mean, None, 1.0, P2_symmetric, Mean)
    _multiply(Y20_C, None, 1.0, Y20, C)
    _multiply(Y21_C, None, 1.0, Y21, C)
    _combine(B22_part_2, 1.0, Y21_C, 1.0, Y21_C.T)
    _scale(B22_part, alpha1, B22_part_2)
    B22_part_4 = 1.0
    B22_part_4 += weight
    _scale(B22_part_3, B22_part_4, B11_part_2)
    _combine(B22, 1.0, P2_Mean, 1.0, P2_Mean.T)
    _combine(B22, 1.0, B22, -1.0, Y20_C)
    _combine(B22, 1.0, B22, -1.0, Y20_C.T)
    _combine(B22, 1.0, B22, -1.0, B22_part)
    _combine(B22, 1.0, B22, 1.0, B22_part_3)
    _multiply(Low_B0, None, 1.0, Low, B0)
    _multiply(sigma1_P3t_At1_part, None, 1.0, P3.T, At1)
    _scale(sigma1_P3t_At1, sigma1, sigma1_P3t_At1_part)
    _scale(B25_part_2, -1.0, Y21_C)
    _multiply(B25_part, B25_part_2, 1.0, P2_symmetric, At1)
    _scale(B25, sigma1, B25_part)
    _scale(mu1_I, mu1, B11_part_2)
    _scale(sigma1_Aw1t_Toptt, sigma1, Aw1t_Topt.T)
    _scale(sigma1_Aw1t_Lowtt, sigma1, Aw1t_Lowt.T)
    _place(Lmi, 0, 0, B11)
    _place(Lmi, 0, n, B12)
    _place(Lmi, 0, n + n, Top_B0)
    _place(Lmi, 0, n + n + q, sigma1_P1_At1)
    _place(Lmi, 0, n + n + q + n, B15)
    _place(Lmi, 0, n + n + q + n + n, Aw0t_Topt)
    _place(Lmi, 0, n + n + q + n + n + n, Aw0t_Lowt)
    _place(Lmi, 0, n + n + q + n + n + n + n, B18)
    _place(Lmi, 0, n + n + q + n + n + n + n + n, alpha1_Aw1t_Topt)
    _place(Lmi, 0, n + n + q + n + n + n + n + n + n, alpha1_Aw1t_Lowt)
    _fill(Lmi_part, 0.0)
    _place(Lmi, 0, n + n + q + n + n + n + n + n + n + n, Lmi_part)
    _place(Lmi, n, 0, B12.T)
    _place(Lmi, n, n, B22)
    _place(Lmi, n, n + n, Low_B0)
    _place(Lmi, n, n + n + q, sigma1_P3t_At1)
    _place(Lmi, n, n + n + q + n, B25)
    _place(Lmi, n, n + n + q + n + n, Lmi_part)
    _place(Lmi, n, n + n + q + n + n + n, Lmi_part)
    _place(Lmi, n, n + n + q + n + n + n + n, Lmi_part)
    _place(Lmi, n, n + n + q + n + n + n + n + n, Lmi_part)
    _place(Lmi, n, n + n + q + n + n + n + n + n + n, Lmi_part)
    _place(Lmi, n, n + n + q + n + n + n + n + n + n + n, Lmi_part)
    _place(Lmi, n + n, 0, Top_B0.T)
    _place(Lmi, n + n, n, Low_B0.T)
    _fill(Lmi_part_4, 1.0)
    _scale(Lmi_part_3, gamma2, Lmi_part_4)
    _scale(Lmi_part_2, -1.0, Lmi_part_3)
    _place(Lmi, n + n, n + n, Lmi_part_2)
    _fill(Lmi_part_5, 0.0)
    _place(Lmi, n + n, n + n + q, Lmi_part_5)
    _place(Lmi, n + n, n + n + q + n, Lmi_part_5)
    _place(Lmi, n + n, n + n + q + n + n, Lmi_part_5)
    _place(Lmi, n + n, n + n + q + n + n + n, Lmi_part_5)
    _place(Lmi, n + n, n + n + q + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n, n + n + q + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n, n + n + q + n + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n, n + n + q + n + n + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q, 0, sigma1_P1_At1.T)
    _place(Lmi, n + n + q, n, sigma1_P3t_At1.T)
    _fill(Lmi_part_6, 0.0)
    _place(Lmi, n + n + q, n + n, Lmi_part_6)
    _scale(Lmi_part_7, -1.0, mu1_I)
    _place(Lmi, n + n + q, n + n + q, Lmi_part_7)
    _place(Lmi, n + n + q, n + n + q + n, Lmi_part)
    _place(Lmi, n + n + q, n + n + q + n + n, Lmi_part)
    _place(Lmi, n + n + q, n + n + q + n + n + n, Lmi_part)
    _place(Lmi, n + n + q, n + n + q + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q, n + n + q + n + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q, n + n + q + n + n + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q, n + n + q + n + n + n + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n, 0, B15.T)
    _place(Lmi, n + n + q + n, n, B25.T)
    _place(Lmi, n + n + q + n, n + n, Lmi_part_6)
    _place(Lmi, n + n + q + n, n + n + q, Lmi_part)
    _place(Lmi, n + n + q + n, n + n + q + n, Lmi_part_7)
    _place(Lmi, n + n + q + n, n + n + q + n + n, Lmi_part)
    _place(Lmi, n + n + q + n, n + n + q + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n, n + n + q + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n, n + n + q + n + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n, n + n + q + n + n + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n, n + n + q + n + n + n + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n, 0, Aw0t_Topt.T)
    _place(Lmi, n + n + q + n + n, n, Lmi_part)
    _place(Lmi, n + n + q + n + n, n + n, Lmi_part_6)
    _place(Lmi, n + n + q + n + n, n + n + q, Lmi_part)
    _place(Lmi, n + n + q + n + n, n + n + q + n, Lmi_part)
    _scale(Lmi_part_8, -1.0, P1_symmetric)
    _place(Lmi, n + n + q + n + n, n + n + q + n + n, Lmi_part_8)
    _scale(Lmi_part_9, -1.0, P3)
    _place(Lmi, n + n + q + n + n, n + n + q + n + n + n, Lmi_part_9)
    _place(Lmi, n + n + q + n + n, n + n + q + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n, n + n + q + n + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n, n + n + q + n + n + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n, n + n + q + n + n + n + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n, 0, Aw0t_Lowt.T)
    _place(Lmi, n + n + q + n + n + n, n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n, n + n, Lmi_part_6)
    _place(Lmi, n + n + q + n + n + n, n + n + q, Lmi_part)
    _place(Lmi, n + n + q + n + n + n, n + n + q + n, Lmi_part)
    _scale(Lmi_part_10, -1.0, P3.T)
    _place(Lmi, n + n + q + n + n + n, n + n + q + n + n, Lmi_part_10)
    _scale(Lmi_part_11, -1.0, P2_symmetric)
    _place(Lmi, n + n + q + n + n + n, n + n + q + n + n + n, Lmi_part_11)
    _place(Lmi, n + n + q + n + n + n, n + n + q + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n, n + n + q + n + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n, n + n + q + n + n + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n, n + n + q + n + n + n + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n, 0, B18.T)
    _place(Lmi, n + n + q + n + n + n + n, n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n, n + n, Lmi_part_6)
    _place(Lmi, n + n + q + n + n + n + n, n + n + q, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n, n + n + q + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n, n + n + q + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n, n + n + q + n + n + n, Lmi_part)
    _scale(Lmi_part_13, mu3, B11_part_2)
    _scale(Lmi_part_12, -1.0, Lmi_part_13)
    _place(Lmi, n + n + q + n + n + n + n, n + n + q + n + n + n + n, Lmi_part_12)
    _place(Lmi, n + n + q + n + n + n + n, n + n + q + n + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n, n + n + q + n + n + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n, n + n + q + n + n + n + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n, 0, alpha1_Aw1t_Topt.T)
    _place(Lmi, n + n + q + n + n + n + n + n, n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n, n + n, Lmi_part_6)
    _place(Lmi, n + n + q + n + n + n + n + n, n + n + q, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n, n + n + q + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n, n + n + q + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n, n + n + q + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n, n + n + q + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n, n + n + q + n + n + n + n + n, Lmi_part_8)
    _place(Lmi, n + n + q + n + n + n + n + n, n + n + q + n + n + n + n + n + n, Lmi_part_9)
    _place(
        Lmi,
        n + n + q + n + n + n + n + n,
        n + n + q + n + n + n + n + n + n + n,
        sigma1_Aw1t_Toptt,
    )
    _place(Lmi, n + n + q + n + n + n + n + n + n, 0, alpha1_Aw1t_Lowt.T)
    _place(Lmi, n + n + q + n + n + n + n + n + n, n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n + n, n + n, Lmi_part_6)
    _place(Lmi, n + n + q + n + n + n + n + n + n, n + n + q, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n + n, n + n + q + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n + n, n + n + q + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n + n, n + n + q + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n + n, n + n + q + n + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n + n, n + n + q + n + n + n + n + n, Lmi_part_10)
    _place(Lmi, n + n + q + n + n + n + n + n + n, n + n + q + n + n + n + n + n + n, Lmi_part_11)
    _place(
        Lmi,
        n + n + q + n + n + n + n + n + n,
        n + n + q + n + n + n + n + n + n + n,
        sigma1_Aw1t_Lowtt,
    )
    _place(Lmi, n + n + q + n + n + n + n + n + n + n, 0, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n + n + n, n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n + n + n, n + n, Lmi_part_6)
    _place(Lmi, n + n + q + n + n + n + n + n + n + n, n + n + q, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n + n + n, n + n + q + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n + n + n, n + n + q + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n + n + n, n + n + q + n + n + n, Lmi_part)
    _place(Lmi, n + n + q + n + n + n + n + n + n + n, n + n + q + n + n + n + n, Lmi_part)
    _place(
        Lmi,
        n + n + q + n + n + n + n + n + n + n,
        n + n + q + n + n + n + n + n,
        sigma1_Aw1t_Toptt.T,
    )
    _place(
        Lmi,
        n + n + q + n + n + n + n + n + n + n,
        n + n + q + n + n + n + n + n + n,
        sigma1_Aw1t_Lowtt.T,
    )
    _scale(Lmi_part_15, mu2, B11_part_2)
    _scale(Lmi_part_14, -1.0, Lmi_part_15)
    _place(
        Lmi,
        n + n + q + n + n + n + n + n + n + n,
        n + n + q + n + n + n + n + n + n + n,
        Lmi_part_14,
    )
    return 0


@_compiled(allocates=True)
def two_noises_lmi_new(
    At0: _Matrix,
    At1: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Aw1: _Matrix,
    C: _Matrix,
    alpha1: float,
    sigma1: float,
    root: float,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y20: _Matrix,
    Y21: _Matrix,
    Y30: _Matrix,
    Y31: _Matrix,
    mu1: float,
    mu2: float,
    mu3: float,
    gamma2: float,
) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = At0.shape[0]
    q = B0.shape[1]
    Lmi = np.empty((10 * n + q, 10 * n + q))
    work = two_noises_lmi_work(
        At0,
        At1,
        B0,
        Aw0,
        Aw1,
        C,
        alpha1,
        sigma1,
        root,
        P1,
        P2,
        P3,
        Y20,
        Y21,
        Y30,
        Y31,
        mu1,
        mu2,
        mu3,
        gamma2,
    )
    two_noises_lmi_into(
        At0,
        At1,
        B0,
        Aw0,
        Aw1,
        C,
        alpha1,
        sigma1,
        root,
        P1,
        P2,
        P3,
        Y20,
        Y21,
        Y30,
        Y31,
        mu1,
        mu2,
        mu3,
        gamma2,
        Lmi,
        work,
    )
    return Lmi


@_compiled(allocates=True)
def noisy_measurement_lmi_work(
    At0: _Matrix,
    At1: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    C: _Matrix,
    J1: _Matrix,
    alpha1: float,
    sigma1: float,
    root: float,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y20: _Matrix,
    Y21: _Matrix,
    Y30: _Matrix,
    Y31: _Matrix,
    mu1: float,
    mu2: float,
    mu3: float,
    gamma2: float,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = At0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    return (
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, p)),
        np.empty((n, p)),
        np.empty((n, n)),
        np.empty((n, p)),
        np.empty((n, p)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, q)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, p)),
        np.empty((n, p)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, q)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, n)),
        np.empty((n, q)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
    )


@_compiled()
def noisy_measurement_lmi_into(
    At0: _Matrix,
    At1: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    C: _Matrix,
    J1: _Matrix,
    alpha1: float,
    sigma1: float,
    root: float,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y20: _Matrix,
    Y21: _Matrix,
    Y30: _Matrix,
    Y31: _Matrix,
    mu1: float,
    mu2: float,
    mu3: float,
    gamma2: float,
    Lmi: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of noisy_measurement_lmi, of halabi-2005/26-noisy-measurement.sf, and
    return 0.
    """
    n = At0.shape[0]
    q = B0.shape[1]
    _keep_small()
    (
        Mean,
        Mean_part,
        P1_Mean,
        P1_symmetric,
        G2,
        G2_part,
        G2_part_2,
        G3,
        G3_part,
        G3_part_2,
        Aw0t_G2_plus_G3,
        Aw0t_G2_plus_G3_part,
        Correlation,
        Correlation_part,
        Y31_C,
        B12,
        B12_part,
        B12_part_2,
        B12_part_3,
        B12_part_4,
        Top,
        Top_B0,
        sigma1_P1_At1,
        sigma1_P1_At1_part,
        B15,
        B15_part,
        B15_part_2,
        Aw0t_Topt,
        Low,
        P2_symmetric,
        Aw0t_Lowt,
        B18,
        B18_part_2,
        B18_part_3,
        B18_part_4,
        P2_Mean,
        Y20_C,
        Y21_C,
        B22,
        B22_part,
        B22_part_2,
        B22_part_3,
        B22_part_5,
        Low_B0,
        sigma1_P3t_At1,
        sigma1_P3t_At1_part,
        B25,
        B25_part,
        B25_part_2,
        mu1_I,
        sigma1_Y31_J1,
        sigma1_Y31_J1_part,
        sigma1_Y21_J1,
        sigma1_Y21_J1_part,
        Lmi_part,
        Lmi_part_2,
        Lmi_part_3,
        Lmi_part_4,
        Lmi_part_5,
        Lmi_part_6,
        Lmi_part_7,
        Lmi_part_8,
        Lmi_part_9,
        Lmi_part_10,
        Lmi_part_11,
        Lmi_part_12,
        Lmi_part_13,
        Lmi_part_14,
        Lmi_part_15,
        Lmi_part_16,
        Lmi_part_17,
        Lmi_part_18,
        Lmi_part_19,
        Lmi_part_20,
        Lmi_part_21,
        Lmi_part_22,
        Lmi_part_23,
        Lmi_part_24,
        Lmi_part_25,
    ) = work
    _scale(Mean_part, alpha1, At1)
    _combine(Mean, 1.0, At0, 1.0, Mean_part)
    _combine(P1_symmetric, 0.5, P1, 0.5, P1.T)
    _multiply(P1_Mean, None, 1.0, P1_symmetric, Mean)
    phi = root**2.0
    weight_part = phi * mu3
    weight = mu1
    weight += mu2
    weight += weight_part
    _scale(G2_part_2, alpha1, Y21)
    _combine(G2_part, 1.0, Y20, 1.0, G2_part_2)
    _multiply(G2, None, 1.0, G2_part, J1)
    _scale(G3_part_2, alpha1, Y31)
    _combine(G3_part, 1.0, Y30, 1.0, G3_part_2)
    _multiply(G3, None, 1.0, G3_part, J1)
    _combine(Aw0t_G2_plus_G3_part, 1.0, G2, 1.0, G3)
    _multiply(Aw0t_G2_plus_G3, None, 1.0, Aw0.T, Aw0t_G2_plus_G3_part)
    _combine(Correlation_part, 1.0, Aw0t_G2_plus_G3, 1.0, Aw0t_G2_plus_G3.T)
    _scale(Correlation, phi, Correlation_part)
    _multiply(Y31_C, None, 1.0, Y31, C)
    _scale(B12_part, alpha1, Y31_C)
    _scale(B12_part_2, -1.0, B12_part)
    _multiply(B12_part_3, B12_part_2, 1.0, P3, Mean)
    _multiply(B12_part_4, B12_part_3, 1.0, Mean.T, P3)
    _multiply(B12, B12_part_4, -1.0, Y30, C)
    _combine(Top, 1.0, P1_symmetric, 1.0, P3)
    _multiply(Top_B0, None, 1.0, Top, B0)
    _multiply(sigma1_P1_At1_part, None, 1.0, P1_symmetric, At1)
    _scale(sigma1_P1_At1, sigma1, sigma1_P1_At1_part)
    _scale(B15_part_2, -1.0, Y31_C)
    _multiply(B15_part, B15_part_2, 1.0, P3, At1)
    _scale(B15, sigma1, B15_part)
    _multiply(Aw0t_Topt, None, 1.0, Aw0.T, Top.T)
    _combine(P2_symmetric, 0.5, P2, 0.5, P2.T)
    _combine(Low, 1.0, P3.T, 1.0, P2_symmetric)
    _multiply(Aw0t_Lowt, None, 1.0, Aw0.T, Low.T)
    B18_part = root * sigma1
    _combine(B18_part_4, 1.0, Y21, 1.0, Y31)
    _multiply(B18_part_3, None, 1.0, Aw0.T, B18_part_4)
    _multiply(B18_part_2, None, 1.0, B18_part_3, J1)
    _scale(B18, B18_part, B18_part_2)
    _multiply(P2_Mean, None, 1.0, P2_symmetric, Mean)
    _multiply(Y20_C, None, 1.0, Y20, C)
    _multiply(Y21_C, None, 1.0, Y21, C)
    _combine(B22_part_2, 1.0, Y21_C, 1.0, Y21_C.T)
    _scale(B22_part, alpha1, B22_part_2)
    B22_part_4 = 1.0
    B22_part_4 += weight
    _fill(B22_part_5, 1.0)
    _scale(B22_part_3, B22_part_4, B22_part_5)
    _combine(B22, 1.0, P2_Mean, 1.0, P2_Mean.T)
    _combine(B22, 1.0, B22, -1.0, Y20_C)
    _combine(B22, 1.0, B22, -1.0, Y20_C.T)
    _combine(B22, 1.0, B22, -1.0, B22_part)
    _combine(B22, 1.0, B22, 1.0, B22_part_3)
    _multiply(Low_B0, None, 1.0, Low, B0)
    _multiply(sigma1_P3t_At1_part, None, 1.0, P3.T, At1)
    _scale(sigma1_P3t_At1, sigma1, sigma1_P3t_At1_part)
    _scale(B25_part_2, -1.0, Y21_C)
    _multiply(B25_part, B25_part_2, 1.0, P2_symmetric, At1)
    _scale(B25, sigma1, B25_part)
    _scale(mu1_I, mu1, B22_part_5)
    _multiply(sigma1_Y31_J1_part, None, 1.0, Y31, J1)
    _scale(sigma1_Y31_J1, sigma1, sigma1_Y31_J1_part)
    _multiply(sigma1_Y21_J1_part, None, 1.0, Y21, J1)
    _scale(sigma1_Y21_J1, sigma1, sigma1_Y21_J1_part)
    _scale(Lmi_part_2, weight, B22_part_5)
    _combine(Lmi_part, 1.0, P1_Mean, 1.0, P1_Mean.T)
    _combine(Lmi_part, 1.0, Lmi_part, 1.0, Lmi_part_2)
    _combine(Lmi_part, 1.0, Lmi_part, -1.0, Correlation)
    _place(Lmi, 0, 0, Lmi_part)
    _place(Lmi, 0, n, B12)
    _place(Lmi, 0, n + n, Top_B0)
    _place(Lmi, 0, n + n + q, sigma1_P1_At1)
    _place(Lmi, 0, n + n + q + n, B15)
    _place(Lmi, 0, n + n + q + n + n, Aw0t_Topt)
    _place(Lmi, 0, n + n + q + n + n + n, Aw0t_Lowt)
    _place(Lmi, 0, n + n + q + n + n + n + n, B18)
    _scale(Lmi_part_3, -1.0, G3.T)
    _place(Lmi, 0, n + n + q + n + n + n + n + n, Lmi_part_3)
    _scale(Lmi_part_4, -1.0, G2.T)
    _place(Lmi, 0, n + n + q + n + n + n + n + n + n, Lmi_part_4)
    _fill(Lmi_part_5, 0.0)
    _place(Lmi, 0, n + n + q + n + n + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n, 0, B12.T)
    _place(Lmi, n, n, B22)
    _place(Lmi, n, n + n, Low_B0)
    _place(Lmi, n, n + n + q, sigma1_P3t_At1)
    _place(Lmi, n, n + n + q + n, B25)
    _place(Lmi, n, n + n + q + n + n, Lmi_part_5)
    _place(Lmi, n, n + n + q + n + n + n, Lmi_part_5)
    _place(Lmi, n, n + n + q + n + n + n + n, Lmi_part_5)
    _place(Lmi, n, n + n + q + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n, n + n + q + n + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n, n + n + q + n + n + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n, 0, Top_B0.T)
    _place(Lmi, n + n, n, Low_B0.T)
    _fill(Lmi_part_8, 1.0)
    _scale(Lmi_part_7, gamma2, Lmi_part_8)
    _scale(Lmi_part_6, -1.0, Lmi_part_7)
    _place(Lmi, n + n, n + n, Lmi_part_6)
    _fill(Lmi_part_9, 0.0)
    _place(Lmi, n + n, n + n + q, Lmi_part_9)
    _place(Lmi, n + n, n + n + q + n, Lmi_part_9)
    _place(Lmi, n + n, n + n + q + n + n, Lmi_part_9)
    _place(Lmi, n + n, n + n + q + n + n + n, Lmi_part_9)
    _place(Lmi, n + n, n + n + q + n + n + n + n, Lmi_part_9)
    _place(Lmi, n + n, n + n + q + n + n + n + n + n, Lmi_part_9)
    _place(Lmi, n + n, n + n + q + n + n + n + n + n + n, Lmi_part_9)
    _place(Lmi, n + n, n + n + q + n + n + n + n + n + n + n, Lmi_part_9)
    _place(Lmi, n + n + q, 0, sigma1_P1_At1.T)
    _place(Lmi, n + n + q, n, sigma1_P3t_At1.T)
    _fill(Lmi_part_10, 0.0)
    _place(Lmi, n + n + q, n + n, Lmi_part_10)
    _scale(Lmi_part_11, -1.0, mu1_I)
    _place(Lmi, n + n + q, n + n + q, Lmi_part_11)
    _place(Lmi, n + n + q, n + n + q + n, Lmi_part_5)
    _place(Lmi, n + n + q, n + n + q + n + n, Lmi_part_5)
    _place(Lmi, n + n + q, n + n + q + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q, n + n + q + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q, n + n + q + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q, n + n + q + n + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q, n + n + q + n + n + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n, 0, B15.T)
    _place(Lmi, n + n + q + n, n, B25.T)
    _place(Lmi, n + n + q + n, n + n, Lmi_part_10)
    _place(Lmi, n + n + q + n, n + n + q, Lmi_part_5)
    _place(Lmi, n + n + q + n, n + n + q + n, Lmi_part_11)
    _place(Lmi, n + n + q + n, n + n + q + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n, n + n + q + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n, n + n + q + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n, n + n + q + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n, n + n + q + n + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n, n + n + q + n + n + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n, 0, Aw0t_Topt.T)
    _place(Lmi, n + n + q + n + n, n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n, n + n, Lmi_part_10)
    _place(Lmi, n + n + q + n + n, n + n + q, Lmi_part_5)
    _place(Lmi, n + n + q + n + n, n + n + q + n, Lmi_part_5)
    _scale(Lmi_part_12, -1.0, P1_symmetric)
    _place(Lmi, n + n + q + n + n, n + n + q + n + n, Lmi_part_12)
    _scale(Lmi_part_13, -1.0, P3)
    _place(Lmi, n + n + q + n + n, n + n + q + n + n + n, Lmi_part_13)
    _place(Lmi, n + n + q + n + n, n + n + q + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n, n + n + q + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n, n + n + q + n + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n, n + n + q + n + n + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n, 0, Aw0t_Lowt.T)
    _place(Lmi, n + n + q + n + n + n, n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n, n + n, Lmi_part_10)
    _place(Lmi, n + n + q + n + n + n, n + n + q, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n, n + n + q + n, Lmi_part_5)
    _scale(Lmi_part_14, -1.0, P3.T)
    _place(Lmi, n + n + q + n + n + n, n + n + q + n + n, Lmi_part_14)
    _scale(Lmi_part_15, -1.0, P2_symmetric)
    _place(Lmi, n + n + q + n + n + n, n + n + q + n + n + n, Lmi_part_15)
    _place(Lmi, n + n + q + n + n + n, n + n + q + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n, n + n + q + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n, n + n + q + n + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n, n + n + q + n + n + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n, 0, B18.T)
    _place(Lmi, n + n + q + n + n + n + n, n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n, n + n, Lmi_part_10)
    _place(Lmi, n + n + q + n + n + n + n, n + n + q, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n, n + n + q + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n, n + n + q + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n, n + n + q + n + n + n, Lmi_part_5)
    _scale(Lmi_part_17, mu3, B22_part_5)
    _scale(Lmi_part_16, -1.0, Lmi_part_17)
    _place(Lmi, n + n + q + n + n + n + n, n + n + q + n + n + n + n, Lmi_part_16)
    _place(Lmi, n + n + q + n + n + n + n, n + n + q + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n, n + n + q + n + n + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n, n + n + q + n + n + n + n + n + n + n, Lmi_part_5)
    _scale(Lmi_part_18, -1.0, G3)
    _place(Lmi, n + n + q + n + n + n + n + n, 0, Lmi_part_18)
    _place(Lmi, n + n + q + n + n + n + n + n, n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n + n, n + n, Lmi_part_10)
    _place(Lmi, n + n + q + n + n + n + n + n, n + n + q, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n + n, n + n + q + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n + n, n + n + q + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n + n, n + n + q + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n + n, n + n + q + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n + n, n + n + q + n + n + n + n + n, Lmi_part_12)
    _place(Lmi, n + n + q + n + n + n + n + n, n + n + q + n + n + n + n + n + n, Lmi_part_13)
    _scale(Lmi_part_19, -1.0, sigma1_Y31_J1)
    _place(Lmi, n + n + q + n + n + n + n + n, n + n + q + n + n + n + n + n + n + n, Lmi_part_19)
    _scale(Lmi_part_20, -1.0, G2)
    _place(Lmi, n + n + q + n + n + n + n + n + n, 0, Lmi_part_20)
    _place(Lmi, n + n + q + n + n + n + n + n + n, n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n + n + n, n + n, Lmi_part_10)
    _place(Lmi, n + n + q + n + n + n + n + n + n, n + n + q, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n + n + n, n + n + q + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n + n + n, n + n + q + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n + n + n, n + n + q + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n + n + n, n + n + q + n + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n + n + n, n + n + q + n + n + n + n + n, Lmi_part_14)
    _place(Lmi, n + n + q + n + n + n + n + n + n, n + n + q + n + n + n + n + n + n, Lmi_part_15)
    _scale(Lmi_part_21, -1.0, sigma1_Y21_J1)
    _place(
        Lmi,
        n + n + q + n + n + n + n + n + n,
        n + n + q + n + n + n + n + n + n + n,
        Lmi_part_21,
    )
    _place(Lmi, n + n + q + n + n + n + n + n + n + n, 0, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n + n + n + n, n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n + n + n + n, n + n, Lmi_part_10)
    _place(Lmi, n + n + q + n + n + n + n + n + n + n, n + n + q, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n + n + n + n, n + n + q + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n + n + n + n, n + n + q + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n + n + n + n, n + n + q + n + n + n, Lmi_part_5)
    _place(Lmi, n + n + q + n + n + n + n + n + n + n, n + n + q + n + n + n + n, Lmi_part_5)
    _scale(Lmi_part_22, -1.0, sigma1_Y31_J1.T)
    _place(Lmi, n + n + q + n + n + n + n + n + n + n, n + n + q + n + n + n + n + n, Lmi_part_22)
    _scale(Lmi_part_23, -1.0, sigma1_Y21_J1.T)
    _place(
        Lmi,
        n + n + q + n + n + n + n + n + n + n,
        n + n + q + n + n + n + n + n + n,
        Lmi_part_23,
    )
    _scale(Lmi_part_25, mu2, B22_part_5)
    _scale(Lmi_part_24, -1.0, Lmi_part_25)
    _place(
        Lmi,
        n + n + q + n + n + n + n + n + n + n,
        n + n + q + n + n + n + n + n + n + n,
        Lmi_part_24,
    )
    return 0


@_compiled(allocates=True)
def noisy_measurement_lmi_new(
    At0: _Matrix,
    At1: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    C: _Matrix,
    J1: _Matrix,
    alpha1: float,
    sigma1: float,
    root: float,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y20: _Matrix,
    Y21: _Matrix,
    Y30: _Matrix,
    Y31: _Matrix,
    mu1: float,
    mu2: float,
    mu3: float,
    gamma2: float,
) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = At0.shape[0]
    q = B0.shape[1]
    Lmi = np.empty((10 * n + q, 10 * n + q))
    work = noisy_measurement_lmi_work(
        At0,
        At1,
        B0,
        Aw0,
        C,
        J1,
        alpha1,
        sigma1,
        root,
        P1,
        P2,
        P3,
        Y20,
        Y21,
        Y30,
        Y31,
        mu1,
        mu2,
        mu3,
        gamma2,
    )
    noisy_measurement_lmi_into(
        At0,
        At1,
        B0,
        Aw0,
        C,
        J1,
        alpha1,
        sigma1,
        root,
        P1,
        P2,
        P3,
        Y20,
        Y21,
        Y30,
        Y31,
        mu1,
        mu2,
        mu3,
        gamma2,
        Lmi,
        work,
    )
    return Lmi


@_compiled(allocates=True)
def functional_filter_work(L: _Matrix, C: _Matrix, A: _Matrix, R: _Matrix, K: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = L.shape[1]
    r = L.shape[0]
    return np.empty((r, n)), np.empty((r, n)), np.empty((n, r))


@_compiled(inline=True)
def functional_filter_into(
    L: _Matrix,
    C: _Matrix,
    A: _Matrix,
    R: _Matrix,
    K: _Matrix,
    T: _Matrix,
    M: _Matrix,
    N: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of functional_filter, of halabi-2005/30-sylvester.sf, and return 0."""
    _keep_small()
    M_part, M_part_2, M_part_3 = work
    _multiply(T, L, -1.0, R, C)
    _multiply(M_part_2, None, 1.0, T, A)
    _multiply(M_part, M_part_2, -1.0, K, C)
    _pinv(M_part_3, L)
    _multiply(M, None, 1.0, M_part, M_part_3)
    _multiply(N, K, 1.0, M, R)
    return 0


@_compiled(allocates=True)
def functional_filter_new(
    L: _Matrix,
    C: _Matrix,
    A: _Matrix,
    R: _Matrix,
    K: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = L.shape[1]
    p = C.shape[0]
    r = L.shape[0]
    T = np.empty((r, n))
    M = np.empty((r, r))
    N = np.empty((r, p))
    work = functional_filter_work(L, C, A, R, K)
    functional_filter_into(L, C, A, R, K, T, M, N, work)
    return T, M, N


@_compiled(allocates=True)
def functional_gains_work(
    L: _Matrix,
    C: _Matrix,
    D: _Matrix,
    As: _Matrix,
    Cs: _Matrix,
    Ls: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = L.shape[1]
    p = C.shape[0]
    q = D.shape[1]
    r = L.shape[0]
    k = As.shape[1]
    s = Cs.shape[0]
    t = Ls.shape[0]
    return (
        np.empty((k, k)),
        np.empty((k, k)),
        np.empty((k, t)),
        np.empty((r, q)),
        np.empty((r, k)),
        np.empty((r, k)),
        np.empty((p, k)),
        np.empty((n, k)),
        np.empty((s, q)),
        np.empty((s, k)),
        np.empty((q + k, p + s)),
        np.empty((p + s, p + s)),
    )


@_compiled()
def functional_gains_into(
    L: _Matrix,
    C: _Matrix,
    D: _Matrix,
    As: _Matrix,
    Cs: _Matrix,
    Ls: _Matrix,
    Particular: _Matrix,
    Free: _Matrix,
    Sigma: _Matrix,
    Target: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of functional_gains, of halabi-2005/30-sylvester.sf, and return 0."""
    p = C.shape[0]
    q = D.shape[1]
    _keep_small()
    (
        Kernels,
        Kernels_part,
        Kernels_part_2,
        Target_part,
        Target_part_2,
        Target_part_3,
        Sigma_part,
        Sigma_part_2,
        Sigma_part_3,
        Sigma_part_4,
        pinv_Sigma,
        Free_part,
    ) = work
    _fill(Kernels_part, 1.0)
    _pinv(Kernels_part_2, Ls)
    _multiply(Kernels, Kernels_part, -1.0, Kernels_part_2, Ls)
    _fill(Target_part, 0.0)
    _place(Target, 0, 0, Target_part)
    _multiply(Target_part_3, None, 1.0, L, As)
    _multiply(Target_part_2, None, 1.0, Target_part_3, Kernels)
    _place(Target, 0, q, Target_part_2)
    _place(Sigma, 0, 0, D)
    _multiply(Sigma_part_2, None, 1.0, As, Kernels)
    _multiply(Sigma_part, None, 1.0, C, Sigma_part_2)
    _place(Sigma, 0, q, Sigma_part)
    _fill(Sigma_part_3, 0.0)
    _place(Sigma, p, 0, Sigma_part_3)
    _multiply(Sigma_part_4, None, 1.0, Cs, Kernels)
    _place(Sigma, p, q, Sigma_part_4)
    _pinv(pinv_Sigma, Sigma)
    _multiply(Particular, None, 1.0, Target, pinv_Sigma)
    _fill(Free_part, 1.0)
    _multiply(Free, Free_part, -1.0, Sigma, pinv_Sigma)
    return 0


@_compiled(allocates=True)
def functional_gains_new(
    L: _Matrix,
    C: _Matrix,
    D: _Matrix,
    As: _Matrix,
    Cs: _Matrix,
    Ls: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    p = C.shape[0]
    q = D.shape[1]
    r = L.shape[0]
    k = As.shape[1]
    s = Cs.shape[0]
    Particular = np.empty((r, p + s))
    Free = np.empty((p + s, p + s))
    Sigma = np.empty((p + s, q + k))
    Target = np.empty((r, q + k))
    work = functional_gains_work(L, C, D, As, Cs, Ls)
    functional_gains_into(L, C, D, As, Cs, Ls, Particular, Free, Sigma, Target, work)
    return Particular, Free, Sigma, Target


@_compiled(allocates=True)
def functional_gains_dy_work(L: _Matrix, As: _Matrix, Cs: _Matrix, Ls: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    r = L.shape[0]
    k = As.shape[1]
    s = Cs.shape[0]
    t = Ls.shape[0]
    return (
        np.empty((k, k)),
        np.empty((k, k)),
        np.empty((k, t)),
        np.empty((r, k)),
        np.empty((k, s)),
        np.empty((s, s)),
    )


@_compiled()
def functional_gains_dy_into(
    L: _Matrix,
    As: _Matrix,
    Cs: _Matrix,
    Ls: _Matrix,
    Particular_dy: _Matrix,
    Free_dy: _Matrix,
    Sigma_dy: _Matrix,
    Target_dy: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of functional_gains_dy, of halabi-2005/30-sylvester.sf, and return 0."""
    _keep_small()
    Kernels, Kernels_part, Kernels_part_2, Target_dy_part, pinv_Sigma_dy, Free_dy_part = work
    _fill(Kernels_part, 1.0)
    _pinv(Kernels_part_2, Ls)
    _multiply(Kernels, Kernels_part, -1.0, Kernels_part_2, Ls)
    _multiply(Target_dy_part, None, 1.0, L, As)
    _multiply(Target_dy, None, 1.0, Target_dy_part, Kernels)
    _multiply(Sigma_dy, None, 1.0, Cs, Kernels)
    _pinv(pinv_Sigma_dy, Sigma_dy)
    _multiply(Particular_dy, None, 1.0, Target_dy, pinv_Sigma_dy)
    _fill(Free_dy_part, 1.0)
    _multiply(Free_dy, Free_dy_part, -1.0, Sigma_dy, pinv_Sigma_dy)
    return 0


@_compiled(allocates=True)
def functional_gains_dy_new(
    L: _Matrix,
    As: _Matrix,
    Cs: _Matrix,
    Ls: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = L.shape[0]
    k = As.shape[1]
    s = Cs.shape[0]
    Particular_dy = np.empty((r, s))
    Free_dy = np.empty((s, s))
    Sigma_dy = np.empty((s, k))
    Target_dy = np.empty((r, k))
    work = functional_gains_dy_work(L, As, Cs, Ls)
    functional_gains_dy_into(L, As, Cs, Ls, Particular_dy, Free_dy, Sigma_dy, Target_dy, work)
    return Particular_dy, Free_dy, Sigma_dy, Target_dy


@_compiled(allocates=True)
def reduced_order_lmi_work(
    A0: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    D0: _Matrix,
    L: _Matrix,
    Particular: _Matrix,
    Free: _Matrix,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y2: _Matrix,
    Y3: _Matrix,
    gamma2: float,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = A0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    return (
        np.empty((n, r)),
        np.empty((n, r)),
        np.empty((r, r)),
        np.empty((2 * p, r)),
        np.empty((p, r)),
        np.empty((p, r)),
        np.empty((r, r)),
        np.empty((2 * p, r)),
        np.empty((n + r, n + r)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, r)),
        np.empty((n, r)),
        np.empty((r, n)),
        np.empty((r, r)),
        np.empty((r, r)),
        np.empty((r, r)),
        np.empty((2 * p, q)),
        np.empty((p, q)),
        np.empty((r, q)),
        np.empty((r, q)),
        np.empty((2 * p, q)),
        np.empty((n + r, q)),
        np.empty((n, q)),
        np.empty((n, q)),
        np.empty((n, q)),
        np.empty((r, q)),
        np.empty((r, q)),
        np.empty((r, q)),
        np.empty((2 * p, n)),
        np.empty((p, n)),
        np.empty((p, n)),
        np.empty((r, n)),
        np.empty((r, n)),
        np.empty((2 * p, n)),
        np.empty((n + r, n + r)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, r)),
        np.empty((r, n)),
        np.empty((r, n)),
        np.empty((r, n)),
        np.empty((r, r)),
        np.empty((r, n + r)),
        np.empty((r, n)),
        np.empty((r, r)),
        np.empty((2 * p, q)),
        np.empty((p, q)),
        np.empty((p, q)),
        np.empty((r, q)),
        np.empty((r, q)),
        np.empty((2 * p, q)),
        np.empty((n + r, q)),
        np.empty((n, q)),
        np.empty((n, q)),
        np.empty((n, q)),
        np.empty((r, q)),
        np.empty((r, q)),
        np.empty((r, q)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, r)),
        np.empty((r, q)),
        np.empty((r, n + r)),
        np.empty((r, r)),
    )


@_compiled()
def reduced_order_lmi_into(
    A0: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    D0: _Matrix,
    L: _Matrix,
    Particular: _Matrix,
    Free: _Matrix,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y2: _Matrix,
    Y3: _Matrix,
    gamma2: float,
    Lmi: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of reduced_order_lmi, of halabi-2005/33-no-input.sf, and return 0."""
    n = A0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    _keep_small()
    (
        pinv_L,
        A0_pinv_L,
        Abarbar,
        Cbarbar,
        Cbarbar_part,
        Cbarbar_part_2,
        At,
        Ct,
        PA,
        PA_part,
        P1_symmetric,
        PA_part_2,
        PA_part_3,
        PA_part_4,
        PA_part_5,
        PA_part_6,
        P2_symmetric,
        term,
        term_part,
        B01,
        B01_part,
        B02,
        PB,
        PB_part,
        PB_part_2,
        PB_part_3,
        PB_part_4,
        PB_part_5,
        PB_part_6,
        term_2,
        term_part_2,
        term_part_3,
        Aw01,
        Aw01_part,
        Aw02,
        PAw,
        PAw_part,
        PAw_part_2,
        PAw_part_3,
        PAw_part_4,
        PAw_part_5,
        PAw_part_6,
        PAw_part_7,
        PAw_part_8,
        Chat,
        Chat_part,
        Chat_part_2,
        term_3,
        term_part_4,
        term_part_5,
        Bw01,
        Bw01_part,
        Bw02,
        PBw,
        PBw_part,
        PBw_part_2,
        PBw_part_3,
        PBw_part_4,
        PBw_part_5,
        PBw_part_6,
        P,
        Lmi_part,
        Lmi_part_2,
        Lmi_part_3,
        Lmi_part_4,
        Lmi_part_5,
        Lmi_part_6,
        Lmi_part_7,
        Lmi_part_8,
        Lmi_part_9,
        Lmi_part_10,
    ) = work
    _pinv(pinv_L, L)
    _multiply(A0_pinv_L, None, 1.0, A0, pinv_L)
    _multiply(Abarbar, None, 1.0, L, A0_pinv_L)
    _multiply(Cbarbar_part, None, 1.0, C, A0_pinv_L)
    _place(Cbarbar, 0, 0, Cbarbar_part)
    _multiply(Cbarbar_part_2, None, 1.0, C, pinv_L)
    _place(Cbarbar, p, 0, Cbarbar_part_2)
    _multiply(At, Abarbar, -1.0, Particular, Cbarbar)
    _multiply(Ct, None, 1.0, Free, Cbarbar)
    _combine(P1_symmetric, 0.5, P1, 0.5, P1.T)
    _multiply(PA_part, None, 1.0, P1_symmetric, A0)
    _place(PA, 0, 0, PA_part)
    _multiply(PA_part_3, None, 1.0, P3, At)
    _multiply(PA_part_2, PA_part_3, -1.0, Y3, Ct)
    _place(PA, 0, n, PA_part_2)
    _multiply(PA_part_4, None, 1.0, P3.T, A0)
    _place(PA, n, 0, PA_part_4)
    _combine(P2_symmetric, 0.5, P2, 0.5, P2.T)
    _multiply(PA_part_6, None, 1.0, P2_symmetric, At)
    _multiply(PA_part_5, PA_part_6, -1.0, Y2, Ct)
    _place(PA, n, n, PA_part_5)
    _multiply(term_part, None, 1.0, C, B0)
    _place(term, 0, 0, term_part)
    _place(term, p, 0, D0)
    _multiply(B01_part, None, 1.0, L, B0)
    _multiply(B01, B01_part, -1.0, Particular, term)
    _multiply(B02, None, 1.0, Free, term)
    _multiply(PB_part_2, None, 1.0, P1_symmetric, B0)
    _multiply(PB_part_3, PB_part_2, 1.0, P3, B01)
    _multiply(PB_part, PB_part_3, -1.0, Y3, B02)
    _place(PB, 0, 0, PB_part)
    _multiply(PB_part_5, None, 1.0, P3.T, B0)
    _multiply(PB_part_6, PB_part_5, 1.0, P2_symmetric, B01)
    _multiply(PB_part_4, PB_part_6, -1.0, Y2, B02)
    _place(PB, n, 0, PB_part_4)
    _multiply(term_part_2, None, 1.0, C, Aw0)
    _place(term_2, 0, 0, term_part_2)
    _fill(term_part_3, 0.0)
    _place(term_2, p, 0, term_part_3)
    _multiply(Aw01_part, None, 1.0, L, Aw0)
    _multiply(Aw01, Aw01_part, -1.0, Particular, term_2)
    _multiply(Aw02, None, 1.0, Free, term_2)
    _multiply(PAw_part_2, None, 1.0, P1_symmetric, Aw0)
    _multiply(PAw_part_3, PAw_part_2, 1.0, P3, Aw01)
    _multiply(PAw_part, PAw_part_3, -1.0, Y3, Aw02)
    _place(PAw, 0, 0, PAw_part)
    _fill(PAw_part_4, 0.0)
    _place(PAw, 0, n, PAw_part_4)
    _multiply(PAw_part_6, None, 1.0, P3.T, Aw0)
    _multiply(PAw_part_7, PAw_part_6, 1.0, P2_symmetric, Aw01)
    _multiply(PAw_part_5, PAw_part_7, -1.0, Y2, Aw02)
    _place(PAw, n, 0, PAw_part_5)
    _fill(PAw_part_8, 0.0)
    _place(PAw, n, n, PAw_part_8)
    _fill(Chat_part, 0.0)
    _place(Chat, 0, 0, Chat_part)
    _fill(Chat_part_2, 1.0)
    _place(Chat, 0, n, Chat_part_2)
    _multiply(term_part_4, None, 1.0, C, Bw)
    _place(term_3, 0, 0, term_part_4)
    _fill(term_part_5, 0.0)
    _place(term_3, p, 0, term_part_5)
    _multiply(Bw01_part, None, 1.0, L, Bw)
    _multiply(Bw01, Bw01_part, -1.0, Particular, term_3)
    _multiply(Bw02, None, 1.0, Free, term_3)
    _multiply(PBw_part_2, None, 1.0, P1_symmetric, Bw)
    _multiply(PBw_part_3, PBw_part_2, 1.0, P3, Bw01)
    _multiply(PBw_part, PBw_part_3, -1.0, Y3, Bw02)
    _place(PBw, 0, 0, PBw_part)
    _multiply(PBw_part_5, None, 1.0, P3.T, Bw)
    _multiply(PBw_part_6, PBw_part_5, 1.0, P2_symmetric, Bw01)
    _multiply(PBw_part_4, PBw_part_6, -1.0, Y2, Bw02)
    _place(PBw, n, 0, PBw_part_4)
    _place(P, 0, 0, P1_symmetric)
    _place(P, 0, n, P3)
    _place(P, n, 0, P3.T)
    _place(P, n, n, P2_symmetric)
    _combine(Lmi_part, 1.0, PA, 1.0, PA.T)
    _place(Lmi, 0, 0, Lmi_part)
    _place(Lmi, 0, n + r, PB)
    _place(Lmi, 0, n + r + q, PAw.T)
    _place(Lmi, 0, n + r + q + n + r, Chat.T)
    _place(Lmi, n + r, 0, PB.T)
    _fill(Lmi_part_4, 1.0)
    _scale(Lmi_part_3, gamma2, Lmi_part_4)
    _scale(Lmi_part_2, -1.0, Lmi_part_3)
    _place(Lmi, n + r, n + r, Lmi_part_2)
    _place(Lmi, n + r, n + r + q, PBw.T)
    _fill(Lmi_part_5, 0.0)
    _place(Lmi, n + r, n + r + q + n + r, Lmi_part_5)
    _place(Lmi, n + r + q, 0, PAw)
    _place(Lmi, n + r + q, n + r, PBw)
    _scale(Lmi_part_6, -1.0, P)
    _place(Lmi, n + r + q, n + r + q, Lmi_part_6)
    _fill(Lmi_part_7, 0.0)
    _place(Lmi, n + r + q, n + r + q + n + r, Lmi_part_7)
    _place(Lmi, n + r + q + n + r, 0, Chat)
    _fill(Lmi_part_8, 0.0)
    _place(Lmi, n + r + q + n + r, n + r, Lmi_part_8)
    _fill(Lmi_part_9, 0.0)
    _place(Lmi, n + r + q + n + r, n + r + q, Lmi_part_9)
    _scale(Lmi_part_10, -1.0, Chat_part_2)
    _place(Lmi, n + r + q + n + r, n + r + q + n + r, Lmi_part_10)
    return 0


@_compiled(allocates=True)
def reduced_order_lmi_new(
    A0: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    D0: _Matrix,
    L: _Matrix,
    Particular: _Matrix,
    Free: _Matrix,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y2: _Matrix,
    Y3: _Matrix,
    gamma2: float,
) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = A0.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    Lmi = np.empty((2 * n + q + 3 * r, 2 * n + q + 3 * r))
    work = reduced_order_lmi_work(
        A0,
        B0,
        Aw0,
        Bw,
        C,
        D0,
        L,
        Particular,
        Free,
        P1,
        P2,
        P3,
        Y2,
        Y3,
        gamma2,
    )
    reduced_order_lmi_into(
        A0,
        B0,
        Aw0,
        Bw,
        C,
        D0,
        L,
        Particular,
        Free,
        P1,
        P2,
        P3,
        Y2,
        Y3,
        gamma2,
        Lmi,
        work,
    )
    return Lmi


@_compiled(allocates=True)
def reduced_order_inputs_lmi_work(
    A0: _Matrix,
    A1: _Matrix,
    A2: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    L: _Matrix,
    alpha1: float,
    alpha2: float,
    sigma1: float,
    sigma2: float,
    G0: _Matrix,
    G1: _Matrix,
    Q: _Matrix,
    Y: _Matrix,
    gamma2: float,
    mu: float,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = A0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    return (
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, r)),
        np.empty((n, r)),
        np.empty((r, r)),
        np.empty((p, r)),
        np.empty((4 * p, r)),
        np.empty((p, r)),
        np.empty((p, r)),
        np.empty((p, r)),
        np.empty((r, r)),
        np.empty((n + r, n + r)),
        np.empty((n, r)),
        np.empty((r, n)),
        np.empty((4 * p, r)),
        np.empty((4 * p, n + r)),
        np.empty((4 * p, n)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((4 * p, p)),
        np.empty((p, p)),
        np.empty((p, p)),
        np.empty((4 * p, q)),
        np.empty((p, q)),
        np.empty((r, q)),
        np.empty((r, q)),
        np.empty((n + r, q)),
        np.empty((4 * p, q)),
        np.empty((n + r, q)),
        np.empty((n + r, q)),
        np.empty((n, r)),
        np.empty((r, r)),
        np.empty((n, r)),
        np.empty((r, r)),
        np.empty((4 * p, 2 * r)),
        np.empty((p, r)),
        np.empty((p, r)),
        np.empty((p, r)),
        np.empty((p, r)),
        np.empty((p, r)),
        np.empty((p, r)),
        np.empty((p, r)),
        np.empty((r, 2 * r)),
        np.empty((r, 2 * r)),
        np.empty((r, r)),
        np.empty((r, r)),
        np.empty((n + r, 2 * n + 2 * r)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, 2 * r)),
        np.empty((4 * p, 2 * r)),
        np.empty((4 * p, 2 * n + 2 * r)),
        np.empty((4 * p, 2 * n)),
        np.empty((n + r, 2 * n + 2 * r)),
        np.empty((n + r, 2 * n + 2 * r)),
        np.empty((4 * p, n)),
        np.empty((p, n)),
        np.empty((r, n)),
        np.empty((r, n)),
        np.empty((n + r, n + r)),
        np.empty((r, r)),
        np.empty((4 * p, n)),
        np.empty((4 * p, n + r)),
        np.empty((4 * p, r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((2 * n + 2 * r, n + r)),
        np.empty((2 * n, n)),
        np.empty((n, n)),
        np.empty((2 * n, r)),
        np.empty((2 * r, n)),
        np.empty((2 * r, r)),
        np.empty((r, r)),
        np.empty((n + r, 2 * n + 2 * r)),
        np.empty((r, n + r)),
        np.empty((4 * p, q)),
        np.empty((p, q)),
        np.empty((r, q)),
        np.empty((r, q)),
        np.empty((n + r, q)),
        np.empty((4 * p, q)),
        np.empty((n + r, q)),
        np.empty((n + r, q)),
        np.empty((2 * n + 2 * r, 2 * n + 2 * r)),
        np.empty((2 * n + 2 * r, 2 * n + 2 * r)),
        np.empty((n + r, n + r)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, 2 * n + 2 * r)),
        np.empty((q, r)),
        np.empty((2 * n + 2 * r, q)),
        np.empty((2 * n + 2 * r, 2 * n + 2 * r)),
        np.empty((2 * n + 2 * r, n + r)),
        np.empty((2 * n + 2 * r, 2 * n + 2 * r)),
        np.empty((2 * n + 2 * r, r)),
        np.empty((n + r, 2 * n + 2 * r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, r)),
        np.empty((r, q)),
        np.empty((r, 2 * n + 2 * r)),
        np.empty((r, n + r)),
        np.empty((r, r)),
    )


@_compiled()
def reduced_order_inputs_lmi_into(
    A0: _Matrix,
    A1: _Matrix,
    A2: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    L: _Matrix,
    alpha1: float,
    alpha2: float,
    sigma1: float,
    sigma2: float,
    G0: _Matrix,
    G1: _Matrix,
    Q: _Matrix,
    Y: _Matrix,
    gamma2: float,
    mu: float,
    Lmi: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of reduced_order_inputs_lmi, of halabi-2005/34-inputs.sf, and return 0."""
    n = A0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    _keep_small()
    (
        Aalpha,
        Aalpha_part,
        Aalpha_part_2,
        pinv_L,
        Aalpha_pinv_L,
        Abarbar_Aalpha,
        CL,
        Lambda,
        Lambda_part,
        Lambda_part_2,
        Lambda_part_3,
        At,
        Abar0,
        Abar0_part,
        Abar0_part_2,
        Ct,
        DriftRow,
        DriftRow_part,
        QA,
        QA_part,
        Q_symmetric,
        term,
        term_part,
        term_part_2,
        Phi,
        Phi_part,
        B01,
        B01_part,
        Bbar0,
        B02,
        QB,
        QB_part,
        A1_pinv_L,
        Abarbar_A1,
        A2_pinv_L,
        Abarbar_A2,
        Upsilon,
        Upsilon_part,
        Upsilon_part_2,
        Upsilon_part_3,
        Upsilon_part_4,
        Upsilon_part_5,
        Upsilon_part_6,
        Upsilon_part_7,
        At_tilde,
        At_tilde_part,
        At_tilde_part_2,
        At_tilde_part_3,
        H1bar,
        H1bar_part,
        H1bar_part_2,
        H1bar_part_3,
        Ct_tilde,
        InputRow,
        InputRow_part,
        QH,
        QH_part,
        Psi,
        Psi_part,
        Aw01,
        Aw01_part,
        Awbar,
        Awbar_part,
        Aw02,
        NoiseRow,
        NoiseRow_part,
        QAw,
        QAw_part,
        H,
        H_part,
        H_part_2,
        H_part_3,
        H_part_4,
        H_part_5,
        H_part_6,
        mu_Ht,
        Chat,
        Theta,
        Theta_part,
        Bw01,
        Bw01_part,
        Bwbar,
        Bw02,
        QBw,
        QBw_part,
        mu_I,
        mu_I_part,
        Lmi_part,
        Lmi_part_2,
        Lmi_part_3,
        Lmi_part_4,
        Lmi_part_5,
        Lmi_part_6,
        Lmi_part_7,
        Lmi_part_8,
        Lmi_part_9,
        Lmi_part_10,
        Lmi_part_11,
        Lmi_part_12,
        Lmi_part_13,
        Lmi_part_14,
        Lmi_part_15,
        Lmi_part_16,
        Lmi_part_17,
        Lmi_part_18,
    ) = work
    _scale(Aalpha_part, alpha1, A1)
    _scale(Aalpha_part_2, alpha2, A2)
    _combine(Aalpha, 1.0, A0, 1.0, Aalpha_part)
    _combine(Aalpha, 1.0, Aalpha, 1.0, Aalpha_part_2)
    _pinv(pinv_L, L)
    _multiply(Aalpha_pinv_L, None, 1.0, Aalpha, pinv_L)
    _multiply(Abarbar_Aalpha, None, 1.0, L, Aalpha_pinv_L)
    _multiply(CL, None, 1.0, C, pinv_L)
    _multiply(Lambda_part, None, 1.0, C, Aalpha_pinv_L)
    _place(Lambda, 0, 0, Lambda_part)
    _place(Lambda, p, 0, CL)
    _scale(Lambda_part_2, alpha1, CL)
    _place(Lambda, p + p, 0, Lambda_part_2)
    _scale(Lambda_part_3, alpha2, CL)
    _place(Lambda, p + p + p, 0, Lambda_part_3)
    _multiply(At, Abarbar_Aalpha, -1.0, G0, Lambda)
    _place(Abar0, 0, 0, Aalpha)
    _fill(Abar0_part, 0.0)
    _place(Abar0, 0, n, Abar0_part)
    _fill(Abar0_part_2, 0.0)
    _place(Abar0, n, 0, Abar0_part_2)
    _place(Abar0, n, n, At)
    _multiply(Ct, None, 1.0, G1, Lambda)
    _fill(DriftRow_part, 0.0)
    _place(DriftRow, 0, 0, DriftRow_part)
    _place(DriftRow, 0, n, Ct)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(QA_part, None, 1.0, Q_symmetric, Abar0)
    _multiply(QA, QA_part, -1.0, Y, DriftRow)
    _fill(term_part, 1.0)
    _place(term, 0, 0, term_part)
    _fill(term_part_2, 0.0)
    _place(term, p, 0, term_part_2)
    _place(term, p + p, 0, term_part_2)
    _place(term, p + p + p, 0, term_part_2)
    _multiply(Phi_part, None, 1.0, C, B0)
    _multiply(Phi, None, 1.0, term, Phi_part)
    _multiply(B01_part, None, 1.0, L, B0)
    _multiply(B01, B01_part, -1.0, G0, Phi)
    _place(Bbar0, 0, 0, B0)
    _place(Bbar0, n, 0, B01)
    _multiply(B02, None, 1.0, G1, Phi)
    _multiply(QB_part, None, 1.0, Q_symmetric, Bbar0)
    _multiply(QB, QB_part, -1.0, Y, B02)
    _multiply(A1_pinv_L, None, 1.0, A1, pinv_L)
    _multiply(Abarbar_A1, None, 1.0, L, A1_pinv_L)
    _multiply(A2_pinv_L, None, 1.0, A2, pinv_L)
    _multiply(Abarbar_A2, None, 1.0, L, A2_pinv_L)
    _multiply(Upsilon_part_2, None, 1.0, C, A1_pinv_L)
    _scale(Upsilon_part, sigma1, Upsilon_part_2)
    _place(Upsilon, 0, 0, Upsilon_part)
    _multiply(Upsilon_part_4, None, 1.0, C, A2_pinv_L)
    _scale(Upsilon_part_3, sigma2, Upsilon_part_4)
    _place(Upsilon, 0, r, Upsilon_part_3)
    _fill(Upsilon_part_5, 0.0)
    _place(Upsilon, p, 0, Upsilon_part_5)
    _place(Upsilon, p, r, Upsilon_part_5)
    _scale(Upsilon_part_6, sigma1, CL)
    _place(Upsilon, p + p, 0, Upsilon_part_6)
    _place(Upsilon, p + p, r, Upsilon_part_5)
    _place(Upsilon, p + p + p, 0, Upsilon_part_5)
    _scale(Upsilon_part_7, sigma2, CL)
    _place(Upsilon, p + p + p, r, Upsilon_part_7)
    _scale(At_tilde_part_2, sigma1, Abarbar_A1)
    _place(At_tilde_part, 0, 0, At_tilde_part_2)
    _scale(At_tilde_part_3, sigma2, Abarbar_A2)
    _place(At_tilde_part, 0, r, At_tilde_part_3)
    _multiply(At_tilde, At_tilde_part, -1.0, G0, Upsilon)
    _scale(H1bar_part, sigma1, A1)
    _place(H1bar, 0, 0, H1bar_part)
    _scale(H1bar_part_2, sigma2, A2)
    _place(H1bar, 0, n, H1bar_part_2)
    _fill(H1bar_part_3, 0.0)
    _place(H1bar, 0, n + n, H1bar_part_3)
    _place(H1bar, n, 0, Abar0_part_2)
    _place(H1bar, n, n, Abar0_part_2)
    _place(H1bar, n, n + n, At_tilde)
    _multiply(Ct_tilde, None, 1.0, G1, Upsilon)
    _fill(InputRow_part, 0.0)
    _place(InputRow, 0, 0, InputRow_part)
    _place(InputRow, 0, 2 * n, Ct_tilde)
    _multiply(QH_part, None, 1.0, Q_symmetric, H1bar)
    _multiply(QH, QH_part, -1.0, Y, InputRow)
    _multiply(Psi_part, None, 1.0, C, Aw0)
    _multiply(Psi, None, 1.0, term, Psi_part)
    _multiply(Aw01_part, None, 1.0, L, Aw0)
    _multiply(Aw01, Aw01_part, -1.0, G0, Psi)
    _place(Awbar, 0, 0, Aw0)
    _place(Awbar, 0, n, Abar0_part)
    _place(Awbar, n, 0, Aw01)
    _fill(Awbar_part, 0.0)
    _place(Awbar, n, n, Awbar_part)
    _multiply(Aw02, None, 1.0, G1, Psi)
    _place(NoiseRow, 0, 0, Aw02)
    _fill(NoiseRow_part, 0.0)
    _place(NoiseRow, 0, n, NoiseRow_part)
    _multiply(QAw_part, None, 1.0, Q_symmetric, Awbar)
    _multiply(QAw, QAw_part, -1.0, Y, NoiseRow)
    _fill(H_part_2, 1.0)
    _place(H_part, 0, 0, H_part_2)
    _place(H_part, n, 0, H_part_2)
    _place(H, 0, 0, H_part)
    _fill(H_part_3, 0.0)
    _place(H, 0, n, H_part_3)
    _fill(H_part_4, 0.0)
    _place(H, 2 * n, 0, H_part_4)
    _fill(H_part_6, 1.0)
    _place(H_part_5, 0, 0, H_part_6)
    _place(H_part_5, r, 0, H_part_6)
    _place(H, 2 * n, n, H_part_5)
    _scale(mu_Ht, mu, H.T)
    _place(Chat, 0, 0, Abar0_part_2)
    _place(Chat, 0, n, H_part_6)
    _multiply(Theta_part, None, 1.0, C, Bw)
    _multiply(Theta, None, 1.0, term, Theta_part)
    _multiply(Bw01_part, None, 1.0, L, Bw)
    _multiply(Bw01, Bw01_part, -1.0, G0, Theta)
    _place(Bwbar, 0, 0, Bw)
    _place(Bwbar, n, 0, Bw01)
    _multiply(Bw02, None, 1.0, G1, Theta)
    _multiply(QBw_part, None, 1.0, Q_symmetric, Bwbar)
    _multiply(QBw, QBw_part, -1.0, Y, Bw02)
    _fill(mu_I_part, 1.0)
    _scale(mu_I, mu, mu_I_part)
    _combine(Lmi_part, 1.0, QA, 1.0, QA.T)
    _place(Lmi, 0, 0, Lmi_part)
    _place(Lmi, 0, n + r, QB)
    _place(Lmi, 0, n + r + q, QH)
    _place(Lmi, 0, n + r + q + 2 * n + 2 * r, QAw.T)
    _place(Lmi, 0, n + r + q + 2 * n + 2 * r + n + r, mu_Ht)
    _place(Lmi, 0, n + r + q + 2 * n + 2 * r + n + r + 2 * n + 2 * r, Chat.T)
    _place(Lmi, n + r, 0, QB.T)
    _fill(Lmi_part_4, 1.0)
    _scale(Lmi_part_3, gamma2, Lmi_part_4)
    _scale(Lmi_part_2, -1.0, Lmi_part_3)
    _place(Lmi, n + r, n + r, Lmi_part_2)
    _fill(Lmi_part_5, 0.0)
    _place(Lmi, n + r, n + r + q, Lmi_part_5)
    _place(Lmi, n + r, n + r + q + 2 * n + 2 * r, QBw.T)
    _place(Lmi, n + r, n + r + q + 2 * n + 2 * r + n + r, Lmi_part_5)
    _fill(Lmi_part_6, 0.0)
    _place(Lmi, n + r, n + r + q + 2 * n + 2 * r + n + r + 2 * n + 2 * r, Lmi_part_6)
    _place(Lmi, n + r + q, 0, QH.T)
    _fill(Lmi_part_7, 0.0)
    _place(Lmi, n + r + q, n + r, Lmi_part_7)
    _scale(Lmi_part_8, -1.0, mu_I)
    _place(Lmi, n + r + q, n + r + q, Lmi_part_8)
    _fill(Lmi_part_9, 0.0)
    _place(Lmi, n + r + q, n + r + q + 2 * n + 2 * r, Lmi_part_9)
    _fill(Lmi_part_10, 0.0)
    _place(Lmi, n + r + q, n + r + q + 2 * n + 2 * r + n + r, Lmi_part_10)
    _fill(Lmi_part_11, 0.0)
    _place(Lmi, n + r + q, n + r + q + 2 * n + 2 * r + n + r + 2 * n + 2 * r, Lmi_part_11)
    _place(Lmi, n + r + q + 2 * n + 2 * r, 0, QAw)
    _place(Lmi, n + r + q + 2 * n + 2 * r, n + r, QBw)
    _fill(Lmi_part_12, 0.0)
    _place(Lmi, n + r + q + 2 * n + 2 * r, n + r + q, Lmi_part_12)
    _scale(Lmi_part_13, -1.0, Q_symmetric)
    _place(Lmi, n + r + q + 2 * n + 2 * r, n + r + q + 2 * n + 2 * r, Lmi_part_13)
    _place(Lmi, n + r + q + 2 * n + 2 * r, n + r + q + 2 * n + 2 * r + n + r, Lmi_part_12)
    _fill(Lmi_part_14, 0.0)
    _place(
        Lmi,
        n + r + q + 2 * n + 2 * r,
        n + r + q + 2 * n + 2 * r + n + r + 2 * n + 2 * r,
        Lmi_part_14,
    )
    _place(Lmi, n + r + q + 2 * n + 2 * r + n + r, 0, mu_Ht.T)
    _place(Lmi, n + r + q + 2 * n + 2 * r + n + r, n + r, Lmi_part_7)
    _place(Lmi, n + r + q + 2 * n + 2 * r + n + r, n + r + q, Lmi_part_10)
    _place(Lmi, n + r + q + 2 * n + 2 * r + n + r, n + r + q + 2 * n + 2 * r, Lmi_part_9)
    _place(Lmi, n + r + q + 2 * n + 2 * r + n + r, n + r + q + 2 * n + 2 * r + n + r, Lmi_part_8)
    _place(
        Lmi,
        n + r + q + 2 * n + 2 * r + n + r,
        n + r + q + 2 * n + 2 * r + n + r + 2 * n + 2 * r,
        Lmi_part_11,
    )
    _place(Lmi, n + r + q + 2 * n + 2 * r + n + r + 2 * n + 2 * r, 0, Chat)
    _fill(Lmi_part_15, 0.0)
    _place(Lmi, n + r + q + 2 * n + 2 * r + n + r + 2 * n + 2 * r, n + r, Lmi_part_15)
    _fill(Lmi_part_16, 0.0)
    _place(Lmi, n + r + q + 2 * n + 2 * r + n + r + 2 * n + 2 * r, n + r + q, Lmi_part_16)
    _fill(Lmi_part_17, 0.0)
    _place(
        Lmi,
        n + r + q + 2 * n + 2 * r + n + r + 2 * n + 2 * r,
        n + r + q + 2 * n + 2 * r,
        Lmi_part_17,
    )
    _place(
        Lmi,
        n + r + q + 2 * n + 2 * r + n + r + 2 * n + 2 * r,
        n + r + q + 2 * n + 2 * r + n + r,
        Lmi_part_16,
    )
    _scale(Lmi_part_18, -1.0, H_part_6)
    _place(
        Lmi,
        n + r + q + 2 * n + 2 * r + n + r + 2 * n + 2 * r,
        n + r + q + 2 * n + 2 * r + n + r + 2 * n + 2 * r,
        Lmi_part_18,
    )
    return 0


@_compiled(allocates=True)
def reduced_order_inputs_lmi_new(
    A0: _Matrix,
    A1: _Matrix,
    A2: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    L: _Matrix,
    alpha1: float,
    alpha2: float,
    sigma1: float,
    sigma2: float,
    G0: _Matrix,
    G1: _Matrix,
    Q: _Matrix,
    Y: _Matrix,
    gamma2: float,
    mu: float,
) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = A0.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    Lmi = np.empty((6 * n + q + 7 * r, 6 * n + q + 7 * r))
    work = reduced_order_inputs_lmi_work(
        A0,
        A1,
        A2,
        B0,
        Aw0,
        Bw,
        C,
        L,
        alpha1,
        alpha2,
        sigma1,
        sigma2,
        G0,
        G1,
        Q,
        Y,
        gamma2,
        mu,
    )
    reduced_order_inputs_lmi_into(
        A0,
        A1,
        A2,
        B0,
        Aw0,
        Bw,
        C,
        L,
        alpha1,
        alpha2,
        sigma1,
        sigma2,
        G0,
        G1,
        Q,
        Y,
        gamma2,
        mu,
        Lmi,
        work,
    )
    return Lmi


@_compiled(allocates=True)
def reduced_order_noises_lmi_work(
    A0: _Matrix,
    A1: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Aw1: _Matrix,
    C: _Matrix,
    L: _Matrix,
    alpha: float,
    sigma: float,
    phi: float,
    psi: float,
    G0: _Matrix,
    G1: _Matrix,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    G2: _Matrix,
    G3: _Matrix,
    gamma2: float,
    mu1: float,
    mu2: float,
    mu3: float,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = A0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    return (
        np.empty((n + r, n + r)),
        np.empty((n, n)),
        np.empty((r, r)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, r)),
        np.empty((n, r)),
        np.empty((r, r)),
        np.empty((p, r)),
        np.empty((3 * p, r)),
        np.empty((p, r)),
        np.empty((p, r)),
        np.empty((r, r)),
        np.empty((n + r, 3 * p)),
        np.empty((3 * p, r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n, r)),
        np.empty((r, n)),
        np.empty((3 * p, n + r)),
        np.empty((3 * p, n)),
        np.empty((r, n + r)),
        np.empty((r, r)),
        np.empty((3 * p, n)),
        np.empty((3 * p, p)),
        np.empty((p, p)),
        np.empty((p, p)),
        np.empty((r, n)),
        np.empty((r, q)),
        np.empty((r, q)),
        np.empty((3 * p, n)),
        np.empty((3 * p, q)),
        np.empty((n + r, q)),
        np.empty((n + r, q)),
        np.empty((n + r, q)),
        np.empty((n, r)),
        np.empty((r, r)),
        np.empty((3 * p, r)),
        np.empty((3 * p, r)),
        np.empty((p, r)),
        np.empty((p, r)),
        np.empty((r, r)),
        np.empty((r, r)),
        np.empty((3 * p, r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n, n)),
        np.empty((3 * p, n + r)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((r, n)),
        np.empty((r, n)),
        np.empty((3 * p, n)),
        np.empty((n + r, n)),
        np.empty((n + r, n)),
        np.empty((n + r, n)),
        np.empty((n + r, n + r)),
        np.empty((n + r, r)),
        np.empty((r, n)),
        np.empty((r, n)),
        np.empty((r, n)),
        np.empty((r, n)),
        np.empty((r, n)),
        np.empty((3 * p, n)),
        np.empty((3 * p, n)),
        np.empty((n + r, n)),
        np.empty((n + r, n)),
        np.empty((n + r, n)),
        np.empty((n, n)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((r, n)),
        np.empty((r, n)),
        np.empty((r, n)),
        np.empty((3 * p, n)),
        np.empty((n + r, n)),
        np.empty((n + r, n)),
        np.empty((n + r, n)),
        np.empty((n, n)),
        np.empty((r, n)),
        np.empty((r, n)),
        np.empty((r, n)),
        np.empty((3 * p, n)),
        np.empty((n + r, n)),
        np.empty((n + r, n)),
        np.empty((n + r, n)),
        np.empty((n, n)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, n + r)),
        np.empty((q, n)),
        np.empty((n + r, q)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n, n + r)),
        np.empty((n, q)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
    )


@_compiled()
def reduced_order_noises_lmi_into(
    A0: _Matrix,
    A1: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Aw1: _Matrix,
    C: _Matrix,
    L: _Matrix,
    alpha: float,
    sigma: float,
    phi: float,
    psi: float,
    G0: _Matrix,
    G1: _Matrix,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    G2: _Matrix,
    G3: _Matrix,
    gamma2: float,
    mu1: float,
    mu2: float,
    mu3: float,
    Lmi: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of reduced_order_noises_lmi, of halabi-2005/35-noises.sf, and return 0."""
    n = A0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    _keep_small()
    (
        P,
        P1_symmetric,
        P2_symmetric,
        Aalpha,
        Aalpha_part,
        pinv_L,
        Aalpha_pinv_L,
        Abarbar_Aalpha,
        C_pinv_L,
        Lambda,
        Lambda_part,
        Lambda_part_2,
        At,
        G,
        Ct,
        PA,
        PA_part,
        PA_part_2,
        PA_part_3,
        PA_part_4,
        PA_part_5,
        PA_part_6,
        Chat,
        Chat_part,
        Seen,
        Seen_part,
        Seen_part_2,
        Seen_part_3,
        G0_Seen,
        first_X,
        first_X__part,
        G1_Seen,
        second_X,
        weighted_B0,
        weighted_B0__part,
        weighted_B0__part_2,
        A1_pinv_L,
        Abarbar_A1,
        Upsilon,
        Upsilon_part,
        Upsilon_part_2,
        Upsilon_part_3,
        At_tilde,
        At_tilde_part,
        Ct_tilde,
        PH1,
        PH1_part,
        PH1_part_2,
        PH1_part_3,
        PH1_part_4,
        Awalpha,
        Awalpha_part,
        first_X_2,
        first_X__part_2,
        second_X_2,
        weighted_Awalpha,
        weighted_Awalpha__part,
        weighted_Awalpha__part_2,
        PAw0,
        PAw0_part,
        L_Aw1,
        G0_Seen_Aw1,
        first_X_3,
        first_X__part_3,
        first_X__part_4,
        G1_Seen_Aw1,
        second_X_3,
        weighted_alpha_Aw1,
        weighted_alpha_Aw1__part,
        weighted_alpha_Aw1__part_2,
        weighted_alpha_Aw1__part_3,
        PAw1,
        psi_PAw1t,
        first_X_4,
        first_X__part_5,
        first_X__part_6,
        second_X_4,
        weighted_phi_sigma_Aw1,
        weighted_phi_sigma_Aw1__part,
        weighted_phi_sigma_Aw1__part_2,
        weighted_phi_sigma_Aw1__part_3,
        first_X_5,
        first_X__part_7,
        first_X__part_8,
        second_X_5,
        weighted_sigma_Aw1,
        weighted_sigma_Aw1__part,
        weighted_sigma_Aw1__part_2,
        weighted_sigma_Aw1__part_3,
        Lmi_part,
        Lmi_part_2,
        Lmi_part_6,
        Lmi_part_7,
        Lmi_part_8,
        Lmi_part_9,
        Lmi_part_10,
        Lmi_part_11,
        Lmi_part_12,
        Lmi_part_13,
        Lmi_part_14,
        Lmi_part_15,
        Lmi_part_16,
        Lmi_part_17,
        Lmi_part_18,
        Lmi_part_19,
        Lmi_part_20,
        Lmi_part_21,
        Lmi_part_22,
        Lmi_part_23,
        Lmi_part_24,
        Lmi_part_25,
        Lmi_part_26,
    ) = work
    _combine(P1_symmetric, 0.5, P1, 0.5, P1.T)
    _place(P, 0, 0, P1_symmetric)
    _place(P, 0, n, P3)
    _place(P, n, 0, P3.T)
    _combine(P2_symmetric, 0.5, P2, 0.5, P2.T)
    _place(P, n, n, P2_symmetric)
    _scale(Aalpha_part, alpha, A1)
    _combine(Aalpha, 1.0, A0, 1.0, Aalpha_part)
    _pinv(pinv_L, L)
    _multiply(Aalpha_pinv_L, None, 1.0, Aalpha, pinv_L)
    _multiply(Abarbar_Aalpha, None, 1.0, L, Aalpha_pinv_L)
    _multiply(C_pinv_L, None, 1.0, C, pinv_L)
    _multiply(Lambda_part, None, 1.0, C, Aalpha_pinv_L)
    _place(Lambda, 0, 0, Lambda_part)
    _place(Lambda, p, 0, C_pinv_L)
    _scale(Lambda_part_2, alpha, C_pinv_L)
    _place(Lambda, p + p, 0, Lambda_part_2)
    _multiply(At, Abarbar_Aalpha, -1.0, G0, Lambda)
    _place(G, 0, 0, G3)
    _place(G, n, 0, G2)
    _multiply(Ct, None, 1.0, G1, Lambda)
    _place(PA_part_2, 0, 0, Aalpha)
    _fill(PA_part_3, 0.0)
    _place(PA_part_2, 0, n, PA_part_3)
    _fill(PA_part_4, 0.0)
    _place(PA_part_2, n, 0, PA_part_4)
    _place(PA_part_2, n, n, At)
    _multiply(PA_part, None, 1.0, P, PA_part_2)
    _fill(PA_part_6, 0.0)
    _place(PA_part_5, 0, 0, PA_part_6)
    _place(PA_part_5, 0, n, Ct)
    _multiply(PA, PA_part, -1.0, G, PA_part_5)
    _place(Chat, 0, 0, PA_part_4)
    _fill(Chat_part, 1.0)
    _place(Chat, 0, n, Chat_part)
    _fill(Seen_part_2, 1.0)
    _place(Seen_part, 0, 0, Seen_part_2)
    _fill(Seen_part_3, 0.0)
    _place(Seen_part, p, 0, Seen_part_3)
    _place(Seen_part, p + p, 0, Seen_part_3)
    _multiply(Seen, None, 1.0, Seen_part, C)
    _multiply(G0_Seen, None, 1.0, G0, Seen)
    _multiply(first_X__part, None, 1.0, L, B0)
    _multiply(first_X, first_X__part, -1.0, G0_Seen, B0)
    _multiply(G1_Seen, None, 1.0, G1, Seen)
    _multiply(second_X, None, 1.0, G1_Seen, B0)
    _place(weighted_B0__part_2, 0, 0, B0)
    _place(weighted_B0__part_2, n, 0, first_X)
    _multiply(weighted_B0__part, None, 1.0, P, weighted_B0__part_2)
    _multiply(weighted_B0, weighted_B0__part, -1.0, G, second_X)
    _multiply(A1_pinv_L, None, 1.0, A1, pinv_L)
    _multiply(Abarbar_A1, None, 1.0, L, A1_pinv_L)
    _multiply(Upsilon_part_2, None, 1.0, C, A1_pinv_L)
    _place(Upsilon_part, 0, 0, Upsilon_part_2)
    _fill(Upsilon_part_3, 0.0)
    _place(Upsilon_part, p, 0, Upsilon_part_3)
    _place(Upsilon_part, p + p, 0, C_pinv_L)
    _scale(Upsilon, sigma, Upsilon_part)
    _scale(At_tilde_part, sigma, Abarbar_A1)
    _multiply(At_tilde, At_tilde_part, -1.0, G0, Upsilon)
    _multiply(Ct_tilde, None, 1.0, G1, Upsilon)
    _scale(PH1_part_3, sigma, A1)
    _place(PH1_part_2, 0, 0, PH1_part_3)
    _place(PH1_part_2, 0, n, PA_part_3)
    _place(PH1_part_2, n, 0, PA_part_4)
    _place(PH1_part_2, n, n, At_tilde)
    _multiply(PH1_part, None, 1.0, P, PH1_part_2)
    _place(PH1_part_4, 0, 0, PA_part_6)
    _place(PH1_part_4, 0, n, Ct_tilde)
    _multiply(PH1, PH1_part, -1.0, G, PH1_part_4)
    Awalpha_part_2 = phi * alpha
    _scale(Awalpha_part, Awalpha_part_2, Aw1)
    _combine(Awalpha, 1.0, Aw0, 1.0, Awalpha_part)
    _multiply(first_X__part_2, None, 1.0, L, Awalpha)
    _multiply(first_X_2, first_X__part_2, -1.0, G0_Seen, Awalpha)
    _multiply(second_X_2, None, 1.0, G1_Seen, Awalpha)
    _place(weighted_Awalpha__part_2, 0, 0, Awalpha)
    _place(weighted_Awalpha__part_2, n, 0, first_X_2)
    _multiply(weighted_Awalpha__part, None, 1.0, P, weighted_Awalpha__part_2)
    _multiply(weighted_Awalpha, weighted_Awalpha__part, -1.0, G, second_X_2)
    _place(PAw0, 0, 0, weighted_Awalpha)
    _fill(PAw0_part, 0.0)
    _place(PAw0, 0, n, PAw0_part)
    _multiply(L_Aw1, None, 1.0, L, Aw1)
    _multiply(G0_Seen_Aw1, None, 1.0, G0_Seen, Aw1)
    _scale(first_X__part_3, alpha, L_Aw1)
    _scale(first_X__part_4, alpha, G0_Seen_Aw1)
    _combine(first_X_3, 1.0, first_X__part_3, -1.0, first_X__part_4)
    _multiply(G1_Seen_Aw1, None, 1.0, G1_Seen, Aw1)
    _scale(second_X_3, alpha, G1_Seen_Aw1)
    _scale(weighted_alpha_Aw1__part_3, alpha, Aw1)
    _place(weighted_alpha_Aw1__part_2, 0, 0, weighted_alpha_Aw1__part_3)
    _place(weighted_alpha_Aw1__part_2, n, 0, first_X_3)
    _multiply(weighted_alpha_Aw1__part, None, 1.0, P, weighted_alpha_Aw1__part_2)
    _multiply(weighted_alpha_Aw1, weighted_alpha_Aw1__part, -1.0, G, second_X_3)
    _place(PAw1, 0, 0, weighted_alpha_Aw1)
    _place(PAw1, 0, n, PAw0_part)
    _scale(psi_PAw1t, psi, PAw1.T)
    phi_sigma = phi * sigma
    _scale(first_X__part_5, phi_sigma, L_Aw1)
    _scale(first_X__part_6, phi_sigma, G0_Seen_Aw1)
    _combine(first_X_4, 1.0, first_X__part_5, -1.0, first_X__part_6)
    _scale(second_X_4, phi_sigma, G1_Seen_Aw1)
    _scale(weighted_phi_sigma_Aw1__part_3, phi_sigma, Aw1)
    _place(weighted_phi_sigma_Aw1__part_2, 0, 0, weighted_phi_sigma_Aw1__part_3)
    _place(weighted_phi_sigma_Aw1__part_2, n, 0, first_X_4)
    _multiply(weighted_phi_sigma_Aw1__part, None, 1.0, P, weighted_phi_sigma_Aw1__part_2)
    _multiply(weighted_phi_sigma_Aw1, weighted_phi_sigma_Aw1__part, -1.0, G, second_X_4)
    _scale(first_X__part_7, sigma, L_Aw1)
    _scale(first_X__part_8, sigma, G0_Seen_Aw1)
    _combine(first_X_5, 1.0, first_X__part_7, -1.0, first_X__part_8)
    _scale(second_X_5, sigma, G1_Seen_Aw1)
    _scale(weighted_sigma_Aw1__part_3, sigma, Aw1)
    _place(weighted_sigma_Aw1__part_2, 0, 0, weighted_sigma_Aw1__part_3)
    _place(weighted_sigma_Aw1__part_2, n, 0, first_X_5)
    _multiply(weighted_sigma_Aw1__part, None, 1.0, P, weighted_sigma_Aw1__part_2)
    _multiply(weighted_sigma_Aw1, weighted_sigma_Aw1__part, -1.0, G, second_X_5)
    Lmi_part_3 = psi**2.0
    Lmi_part_4 = Lmi_part_3 * mu3
    Lmi_part_5 = mu1
    Lmi_part_5 += mu2
    Lmi_part_5 += Lmi_part_4
    _fill(Lmi_part_6, 1.0)
    _scale(Lmi_part_2, Lmi_part_5, Lmi_part_6)
    _combine(Lmi_part_7, 1.0, PA, 1.0, PA.T)
    _combine(Lmi_part_7, 1.0, Lmi_part_7, 1.0, Lmi_part_2)
    _multiply(Lmi_part, Lmi_part_7, 1.0, Chat.T, Chat)
    _place(Lmi, 0, 0, Lmi_part)
    _place(Lmi, 0, n + r, weighted_B0)
    _place(Lmi, 0, n + r + q, PH1)
    _place(Lmi, 0, n + r + q + n + r, PAw0.T)
    _fill(Lmi_part_8, 0.0)
    _place(Lmi, 0, n + r + q + n + r + n + r, Lmi_part_8)
    _place(Lmi, 0, n + r + q + n + r + n + r + n, psi_PAw1t)
    _place(Lmi, 0, n + r + q + n + r + n + r + n + n + r, Lmi_part_8)
    _place(Lmi, n + r, 0, weighted_B0.T)
    _fill(Lmi_part_11, 1.0)
    _scale(Lmi_part_10, gamma2, Lmi_part_11)
    _scale(Lmi_part_9, -1.0, Lmi_part_10)
    _place(Lmi, n + r, n + r, Lmi_part_9)
    _fill(Lmi_part_12, 0.0)
    _place(Lmi, n + r, n + r + q, Lmi_part_12)
    _place(Lmi, n + r, n + r + q + n + r, Lmi_part_12)
    _fill(Lmi_part_13, 0.0)
    _place(Lmi, n + r, n + r + q + n + r + n + r, Lmi_part_13)
    _place(Lmi, n + r, n + r + q + n + r + n + r + n, Lmi_part_12)
    _place(Lmi, n + r, n + r + q + n + r + n + r + n + n + r, Lmi_part_13)
    _place(Lmi, n + r + q, 0, PH1.T)
    _fill(Lmi_part_14, 0.0)
    _place(Lmi, n + r + q, n + r, Lmi_part_14)
    _scale(Lmi_part_16, mu1, Lmi_part_6)
    _scale(Lmi_part_15, -1.0, Lmi_part_16)
    _place(Lmi, n + r + q, n + r + q, Lmi_part_15)
    _fill(Lmi_part_17, 0.0)
    _place(Lmi, n + r + q, n + r + q + n + r, Lmi_part_17)
    _place(Lmi, n + r + q, n + r + q + n + r + n + r, Lmi_part_8)
    _place(Lmi, n + r + q, n + r + q + n + r + n + r + n, Lmi_part_17)
    _place(Lmi, n + r + q, n + r + q + n + r + n + r + n + n + r, Lmi_part_8)
    _place(Lmi, n + r + q + n + r, 0, PAw0)
    _place(Lmi, n + r + q + n + r, n + r, Lmi_part_14)
    _place(Lmi, n + r + q + n + r, n + r + q, Lmi_part_17)
    _scale(Lmi_part_18, -1.0, P)
    _place(Lmi, n + r + q + n + r, n + r + q + n + r, Lmi_part_18)
    _place(Lmi, n + r + q + n + r, n + r + q + n + r + n + r, weighted_phi_sigma_Aw1)
    _place(Lmi, n + r + q + n + r, n + r + q + n + r + n + r + n, Lmi_part_17)
    _place(Lmi, n + r + q + n + r, n + r + q + n + r + n + r + n + n + r, Lmi_part_8)
    _fill(Lmi_part_19, 0.0)
    _place(Lmi, n + r + q + n + r + n + r, 0, Lmi_part_19)
    _fill(Lmi_part_20, 0.0)
    _place(Lmi, n + r + q + n + r + n + r, n + r, Lmi_part_20)
    _place(Lmi, n + r + q + n + r + n + r, n + r + q, Lmi_part_19)
    _place(Lmi, n + r + q + n + r + n + r, n + r + q + n + r, weighted_phi_sigma_Aw1.T)
    _fill(Lmi_part_23, 1.0)
    _scale(Lmi_part_22, mu2, Lmi_part_23)
    _scale(Lmi_part_21, -1.0, Lmi_part_22)
    _place(Lmi, n + r + q + n + r + n + r, n + r + q + n + r + n + r, Lmi_part_21)
    _place(Lmi, n + r + q + n + r + n + r, n + r + q + n + r + n + r + n, Lmi_part_19)
    _fill(Lmi_part_24, 0.0)
    _place(Lmi, n + r + q + n + r + n + r, n + r + q + n + r + n + r + n + n + r, Lmi_part_24)
    _place(Lmi, n + r + q + n + r + n + r + n, 0, psi_PAw1t.T)
    _place(Lmi, n + r + q + n + r + n + r + n, n + r, Lmi_part_14)
    _place(Lmi, n + r + q + n + r + n + r + n, n + r + q, Lmi_part_17)
    _place(Lmi, n + r + q + n + r + n + r + n, n + r + q + n + r, Lmi_part_17)
    _place(Lmi, n + r + q + n + r + n + r + n, n + r + q + n + r + n + r, Lmi_part_8)
    _place(Lmi, n + r + q + n + r + n + r + n, n + r + q + n + r + n + r + n, Lmi_part_18)
    _place(
        Lmi,
        n + r + q + n + r + n + r + n,
        n + r + q + n + r + n + r + n + n + r,
        weighted_sigma_Aw1,
    )
    _place(Lmi, n + r + q + n + r + n + r + n + n + r, 0, Lmi_part_19)
    _place(Lmi, n + r + q + n + r + n + r + n + n + r, n + r, Lmi_part_20)
    _place(Lmi, n + r + q + n + r + n + r + n + n + r, n + r + q, Lmi_part_19)
    _place(Lmi, n + r + q + n + r + n + r + n + n + r, n + r + q + n + r, Lmi_part_19)
    _place(Lmi, n + r + q + n + r + n + r + n + n + r, n + r + q + n + r + n + r, Lmi_part_24)
    _place(
        Lmi,
        n + r + q + n + r + n + r + n + n + r,
        n + r + q + n + r + n + r + n,
        weighted_sigma_Aw1.T,
    )
    _scale(Lmi_part_26, mu3, Lmi_part_23)
    _scale(Lmi_part_25, -1.0, Lmi_part_26)
    _place(
        Lmi,
        n + r + q + n + r + n + r + n + n + r,
        n + r + q + n + r + n + r + n + n + r,
        Lmi_part_25,
    )
    return 0


@_compiled(allocates=True)
def reduced_order_noises_lmi_new(
    A0: _Matrix,
    A1: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Aw1: _Matrix,
    C: _Matrix,
    L: _Matrix,
    alpha: float,
    sigma: float,
    phi: float,
    psi: float,
    G0: _Matrix,
    G1: _Matrix,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    G2: _Matrix,
    G3: _Matrix,
    gamma2: float,
    mu1: float,
    mu2: float,
    mu3: float,
) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = A0.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    Lmi = np.empty((6 * n + q + 4 * r, 6 * n + q + 4 * r))
    work = reduced_order_noises_lmi_work(
        A0,
        A1,
        B0,
        Aw0,
        Aw1,
        C,
        L,
        alpha,
        sigma,
        phi,
        psi,
        G0,
        G1,
        P1,
        P2,
        P3,
        G2,
        G3,
        gamma2,
        mu1,
        mu2,
        mu3,
    )
    reduced_order_noises_lmi_into(
        A0,
        A1,
        B0,
        Aw0,
        Aw1,
        C,
        L,
        alpha,
        sigma,
        phi,
        psi,
        G0,
        G1,
        P1,
        P2,
        P3,
        G2,
        G3,
        gamma2,
        mu1,
        mu2,
        mu3,
        Lmi,
        work,
    )
    return Lmi


@_compiled(allocates=True)
def reduced_order_dy_lmi_work(
    A0: _Matrix,
    A1: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    C: _Matrix,
    J1: _Matrix,
    L: _Matrix,
    alpha: float,
    sigma: float,
    root: float,
    G0: _Matrix,
    G1: _Matrix,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    G2: _Matrix,
    G3: _Matrix,
    gamma2: float,
    mu1: float,
    mu2: float,
    mu3: float,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = A0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    return (
        np.empty((n + r, n + r)),
        np.empty((n, n)),
        np.empty((r, r)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, r)),
        np.empty((r, r)),
        np.empty((r, n)),
        np.empty((p, r)),
        np.empty((2 * p, r)),
        np.empty((p, r)),
        np.empty((r, r)),
        np.empty((n + r, 2 * p)),
        np.empty((2 * p, r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n, r)),
        np.empty((r, n)),
        np.empty((2 * p, n + r)),
        np.empty((2 * p, n)),
        np.empty((n + r, n + r)),
        np.empty((r, n)),
        np.empty((r, r)),
        np.empty((n + r, r)),
        np.empty((2 * p, n)),
        np.empty((p, n)),
        np.empty((p, n)),
        np.empty((p, n)),
        np.empty((r, n)),
        np.empty((2 * p, n)),
        np.empty((2 * p, n)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n)),
        np.empty((n + r, n)),
        np.empty((n + r, r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((r, n + r)),
        np.empty((r, r)),
        np.empty((n + r, q)),
        np.empty((r, q)),
        np.empty((n + r, q)),
        np.empty((r, r)),
        np.empty((r, n)),
        np.empty((2 * p, r)),
        np.empty((p, r)),
        np.empty((p, r)),
        np.empty((r, r)),
        np.empty((r, r)),
        np.empty((2 * p, r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n, n)),
        np.empty((2 * p, n + r)),
        np.empty((n + r, n + r)),
        np.empty((2 * p, n)),
        np.empty((p, n)),
        np.empty((p, n)),
        np.empty((p, n)),
        np.empty((r, n)),
        np.empty((2 * p, n)),
        np.empty((2 * p, n)),
        np.empty((n + r, n)),
        np.empty((n + r, n)),
        np.empty((n + r, n)),
        np.empty((n + r, n)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, n + r)),
        np.empty((q, n)),
        np.empty((n + r, q)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n, q)),
        np.empty((n, n + r)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
    )


@_compiled()
def reduced_order_dy_lmi_into(
    A0: _Matrix,
    A1: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    C: _Matrix,
    J1: _Matrix,
    L: _Matrix,
    alpha: float,
    sigma: float,
    root: float,
    G0: _Matrix,
    G1: _Matrix,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    G2: _Matrix,
    G3: _Matrix,
    gamma2: float,
    mu1: float,
    mu2: float,
    mu3: float,
    Lmi: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of reduced_order_dy_lmi, of halabi-2005/36-noisy-measurements.sf, and
    return 0.
    """
    n = A0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    _keep_small()
    (
        P,
        P1_symmetric,
        P2_symmetric,
        Aalpha,
        Aalpha_part,
        pinv_L,
        Abarbar_Aalpha,
        Abarbar_Aalpha__part,
        Cbarbar,
        Lambda,
        Lambda_part,
        At,
        G,
        Ct,
        PA,
        PA_part,
        PA_part_2,
        PA_part_3,
        PA_part_4,
        PA_part_5,
        PA_part_6,
        Aw0hat,
        Aw0hat_part,
        Aw0hat_part_2,
        term_2,
        Psi_alpha,
        Psi_alpha_part,
        Psi_alpha_part_2,
        Psi_alpha_part_3,
        Aw11,
        Aw12,
        Aw12_part,
        PAw1,
        PAw1_part,
        PAw1_part_2,
        PAw1_part_3,
        Aw0hatt_PAw1,
        Corner,
        Corner_part,
        Corner_part_2,
        Corner_part_3,
        Corner_part_6,
        Chat,
        Chat_part,
        Bhat,
        Bhat_part,
        P_Bhat,
        Abarbar_A1,
        Abarbar_A1__part,
        Upsilon,
        Upsilon_part,
        Upsilon_part_2,
        At_tilde,
        At_tilde_part,
        Ct_tilde,
        PH1,
        PH1_part,
        PH1_part_2,
        PH1_part_3,
        PH1_part_4,
        Aw0hatt_P,
        Psi_sigma,
        Psi_sigma_part,
        Psi_sigma_part_2,
        Psi_sigma_part_3,
        Aw11_tilde,
        Aw12_tilde,
        Aw12_tilde_part,
        PH2,
        PH2_part,
        root_Aw0hatt_PH2,
        root_Aw0hatt_PH2_part,
        Lmi_part,
        Lmi_part_2,
        Lmi_part_3,
        Lmi_part_4,
        Lmi_part_5,
        Lmi_part_6,
        Lmi_part_7,
        Lmi_part_8,
        Lmi_part_9,
        Lmi_part_10,
        Lmi_part_11,
        Lmi_part_12,
        Lmi_part_13,
        Lmi_part_14,
        Lmi_part_15,
        Lmi_part_16,
        Lmi_part_17,
        Lmi_part_18,
        Lmi_part_19,
        Lmi_part_20,
    ) = work
    _combine(P1_symmetric, 0.5, P1, 0.5, P1.T)
    _place(P, 0, 0, P1_symmetric)
    _place(P, 0, n, P3)
    _place(P, n, 0, P3.T)
    _combine(P2_symmetric, 0.5, P2, 0.5, P2.T)
    _place(P, n, n, P2_symmetric)
    _scale(Aalpha_part, alpha, A1)
    _combine(Aalpha, 1.0, A0, 1.0, Aalpha_part)
    _pinv(pinv_L, L)
    _multiply(Abarbar_Aalpha__part, None, 1.0, L, Aalpha)
    _multiply(Abarbar_Aalpha, None, 1.0, Abarbar_Aalpha__part, pinv_L)
    _multiply(Cbarbar, None, 1.0, C, pinv_L)
    _place(Lambda, 0, 0, Cbarbar)
    _scale(Lambda_part, alpha, Cbarbar)
    _place(Lambda, p, 0, Lambda_part)
    _multiply(At, Abarbar_Aalpha, -1.0, G0, Lambda)
    _place(G, 0, 0, G3)
    _place(G, n, 0, G2)
    _multiply(Ct, None, 1.0, G1, Lambda)
    _place(PA_part_2, 0, 0, Aalpha)
    _fill(PA_part_3, 0.0)
    _place(PA_part_2, 0, n, PA_part_3)
    _fill(PA_part_4, 0.0)
    _place(PA_part_2, n, 0, PA_part_4)
    _place(PA_part_2, n, n, At)
    _multiply(PA_part, None, 1.0, P, PA_part_2)
    _fill(PA_part_6, 0.0)
    _place(PA_part_5, 0, 0, PA_part_6)
    _place(PA_part_5, 0, n, Ct)
    _multiply(PA, PA_part, -1.0, G, PA_part_5)
    term = root**2.0
    _place(Aw0hat, 0, 0, Aw0)
    _place(Aw0hat, 0, n, PA_part_3)
    _multiply(Aw0hat_part, None, 1.0, L, Aw0)
    _place(Aw0hat, n, 0, Aw0hat_part)
    _fill(Aw0hat_part_2, 0.0)
    _place(Aw0hat, n, n, Aw0hat_part_2)
    _place(term_2, 0, 0, P3)
    _place(term_2, n, 0, P2_symmetric)
    _scale(Psi_alpha_part, -1.0, J1)
    _place(Psi_alpha, 0, 0, Psi_alpha_part)
    _scale(Psi_alpha_part_3, alpha, J1)
    _scale(Psi_alpha_part_2, -1.0, Psi_alpha_part_3)
    _place(Psi_alpha, p, 0, Psi_alpha_part_2)
    _multiply(Aw11, None, 1.0, G0, Psi_alpha)
    _multiply(Aw12_part, None, 1.0, G1, Psi_alpha)
    _scale(Aw12, -1.0, Aw12_part)
    _multiply(PAw1_part_2, None, 1.0, term_2, Aw11)
    _multiply(PAw1_part, PAw1_part_2, -1.0, G, Aw12)
    _place(PAw1, 0, 0, PAw1_part)
    _fill(PAw1_part_3, 0.0)
    _place(PAw1, 0, n, PAw1_part_3)
    _multiply(Aw0hatt_PAw1, None, 1.0, Aw0hat.T, PAw1)
    _combine(Corner_part_2, 1.0, Aw0hatt_PAw1, 1.0, Aw0hatt_PAw1.T)
    _scale(Corner_part, term, Corner_part_2)
    Corner_part_4 = term * mu3
    Corner_part_5 = mu1
    Corner_part_5 += mu2
    Corner_part_5 += Corner_part_4
    _fill(Corner_part_6, 1.0)
    _scale(Corner_part_3, Corner_part_5, Corner_part_6)
    _combine(Corner, 1.0, PA, 1.0, PA.T)
    _combine(Corner, 1.0, Corner, 1.0, Corner_part)
    _combine(Corner, 1.0, Corner, 1.0, Corner_part_3)
    _place(Chat, 0, 0, PA_part_4)
    _fill(Chat_part, 1.0)
    _place(Chat, 0, n, Chat_part)
    _place(Bhat, 0, 0, B0)
    _multiply(Bhat_part, None, 1.0, L, B0)
    _place(Bhat, n, 0, Bhat_part)
    _multiply(P_Bhat, None, 1.0, P, Bhat)
    _multiply(Abarbar_A1__part, None, 1.0, L, A1)
    _multiply(Abarbar_A1, None, 1.0, Abarbar_A1__part, pinv_L)
    _fill(Upsilon_part, 0.0)
    _place(Upsilon, 0, 0, Upsilon_part)
    _scale(Upsilon_part_2, sigma, Cbarbar)
    _place(Upsilon, p, 0, Upsilon_part_2)
    _scale(At_tilde_part, sigma, Abarbar_A1)
    _multiply(At_tilde, At_tilde_part, -1.0, G0, Upsilon)
    _multiply(Ct_tilde, None, 1.0, G1, Upsilon)
    _scale(PH1_part_3, sigma, A1)
    _place(PH1_part_2, 0, 0, PH1_part_3)
    _place(PH1_part_2, 0, n, PA_part_3)
    _place(PH1_part_2, n, 0, PA_part_4)
    _place(PH1_part_2, n, n, At_tilde)
    _multiply(PH1_part, None, 1.0, P, PH1_part_2)
    _place(PH1_part_4, 0, 0, PA_part_6)
    _place(PH1_part_4, 0, n, Ct_tilde)
    _multiply(PH1, PH1_part, -1.0, G, PH1_part_4)
    _multiply(Aw0hatt_P, None, 1.0, Aw0hat.T, P)
    _fill(Psi_sigma_part, 0.0)
    _place(Psi_sigma, 0, 0, Psi_sigma_part)
    _scale(Psi_sigma_part_3, sigma, J1)
    _scale(Psi_sigma_part_2, -1.0, Psi_sigma_part_3)
    _place(Psi_sigma, p, 0, Psi_sigma_part_2)
    _multiply(Aw11_tilde, None, 1.0, G0, Psi_sigma)
    _multiply(Aw12_tilde_part, None, 1.0, G1, Psi_sigma)
    _scale(Aw12_tilde, -1.0, Aw12_tilde_part)
    _multiply(PH2_part, None, 1.0, term_2, Aw11_tilde)
    _multiply(PH2, PH2_part, -1.0, G, Aw12_tilde)
    _multiply(root_Aw0hatt_PH2_part, None, 1.0, Aw0hat.T, PH2)
    _scale(root_Aw0hatt_PH2, root, root_Aw0hatt_PH2_part)
    _multiply(Lmi_part, Corner, 1.0, Chat.T, Chat)
    _place(Lmi, 0, 0, Lmi_part)
    _place(Lmi, 0, n + r, P_Bhat)
    _place(Lmi, 0, n + r + q, PH1)
    _place(Lmi, 0, n + r + q + n + r, Aw0hatt_P)
    _place(Lmi, 0, n + r + q + n + r + n + r, root_Aw0hatt_PH2)
    _place(Lmi, 0, n + r + q + n + r + n + r + n, PAw1.T)
    _fill(Lmi_part_2, 0.0)
    _place(Lmi, 0, n + r + q + n + r + n + r + n + n + r, Lmi_part_2)
    _place(Lmi, n + r, 0, P_Bhat.T)
    _fill(Lmi_part_5, 1.0)
    _scale(Lmi_part_4, gamma2, Lmi_part_5)
    _scale(Lmi_part_3, -1.0, Lmi_part_4)
    _place(Lmi, n + r, n + r, Lmi_part_3)
    _fill(Lmi_part_6, 0.0)
    _place(Lmi, n + r, n + r + q, Lmi_part_6)
    _place(Lmi, n + r, n + r + q + n + r, Lmi_part_6)
    _fill(Lmi_part_7, 0.0)
    _place(Lmi, n + r, n + r + q + n + r + n + r, Lmi_part_7)
    _place(Lmi, n + r, n + r + q + n + r + n + r + n, Lmi_part_6)
    _place(Lmi, n + r, n + r + q + n + r + n + r + n + n + r, Lmi_part_7)
    _place(Lmi, n + r + q, 0, PH1.T)
    _fill(Lmi_part_8, 0.0)
    _place(Lmi, n + r + q, n + r, Lmi_part_8)
    _scale(Lmi_part_10, mu1, Corner_part_6)
    _scale(Lmi_part_9, -1.0, Lmi_part_10)
    _place(Lmi, n + r + q, n + r + q, Lmi_part_9)
    _fill(Lmi_part_11, 0.0)
    _place(Lmi, n + r + q, n + r + q + n + r, Lmi_part_11)
    _place(Lmi, n + r + q, n + r + q + n + r + n + r, Lmi_part_2)
    _place(Lmi, n + r + q, n + r + q + n + r + n + r + n, Lmi_part_11)
    _place(Lmi, n + r + q, n + r + q + n + r + n + r + n + n + r, Lmi_part_2)
    _place(Lmi, n + r + q + n + r, 0, Aw0hatt_P.T)
    _place(Lmi, n + r + q + n + r, n + r, Lmi_part_8)
    _place(Lmi, n + r + q + n + r, n + r + q, Lmi_part_11)
    _scale(Lmi_part_12, -1.0, P)
    _place(Lmi, n + r + q + n + r, n + r + q + n + r, Lmi_part_12)
    _place(Lmi, n + r + q + n + r, n + r + q + n + r + n + r, Lmi_part_2)
    _place(Lmi, n + r + q + n + r, n + r + q + n + r + n + r + n, Lmi_part_11)
    _place(Lmi, n + r + q + n + r, n + r + q + n + r + n + r + n + n + r, Lmi_part_2)
    _place(Lmi, n + r + q + n + r + n + r, 0, root_Aw0hatt_PH2.T)
    _fill(Lmi_part_13, 0.0)
    _place(Lmi, n + r + q + n + r + n + r, n + r, Lmi_part_13)
    _fill(Lmi_part_14, 0.0)
    _place(Lmi, n + r + q + n + r + n + r, n + r + q, Lmi_part_14)
    _place(Lmi, n + r + q + n + r + n + r, n + r + q + n + r, Lmi_part_14)
    _fill(Lmi_part_17, 1.0)
    _scale(Lmi_part_16, mu3, Lmi_part_17)
    _scale(Lmi_part_15, -1.0, Lmi_part_16)
    _place(Lmi, n + r + q + n + r + n + r, n + r + q + n + r + n + r, Lmi_part_15)
    _place(Lmi, n + r + q + n + r + n + r, n + r + q + n + r + n + r + n, Lmi_part_14)
    _fill(Lmi_part_18, 0.0)
    _place(Lmi, n + r + q + n + r + n + r, n + r + q + n + r + n + r + n + n + r, Lmi_part_18)
    _place(Lmi, n + r + q + n + r + n + r + n, 0, PAw1)
    _place(Lmi, n + r + q + n + r + n + r + n, n + r, Lmi_part_8)
    _place(Lmi, n + r + q + n + r + n + r + n, n + r + q, Lmi_part_11)
    _place(Lmi, n + r + q + n + r + n + r + n, n + r + q + n + r, Lmi_part_11)
    _place(Lmi, n + r + q + n + r + n + r + n, n + r + q + n + r + n + r, Lmi_part_2)
    _place(Lmi, n + r + q + n + r + n + r + n, n + r + q + n + r + n + r + n, Lmi_part_12)
    _place(Lmi, n + r + q + n + r + n + r + n, n + r + q + n + r + n + r + n + n + r, PH2)
    _place(Lmi, n + r + q + n + r + n + r + n + n + r, 0, Lmi_part_14)
    _place(Lmi, n + r + q + n + r + n + r + n + n + r, n + r, Lmi_part_13)
    _place(Lmi, n + r + q + n + r + n + r + n + n + r, n + r + q, Lmi_part_14)
    _place(Lmi, n + r + q + n + r + n + r + n + n + r, n + r + q + n + r, Lmi_part_14)
    _place(Lmi, n + r + q + n + r + n + r + n + n + r, n + r + q + n + r + n + r, Lmi_part_18)
    _place(Lmi, n + r + q + n + r + n + r + n + n + r, n + r + q + n + r + n + r + n, PH2.T)
    _scale(Lmi_part_20, mu2, Lmi_part_17)
    _scale(Lmi_part_19, -1.0, Lmi_part_20)
    _place(
        Lmi,
        n + r + q + n + r + n + r + n + n + r,
        n + r + q + n + r + n + r + n + n + r,
        Lmi_part_19,
    )
    return 0


@_compiled(allocates=True)
def reduced_order_dy_lmi_new(
    A0: _Matrix,
    A1: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    C: _Matrix,
    J1: _Matrix,
    L: _Matrix,
    alpha: float,
    sigma: float,
    root: float,
    G0: _Matrix,
    G1: _Matrix,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    G2: _Matrix,
    G3: _Matrix,
    gamma2: float,
    mu1: float,
    mu2: float,
    mu3: float,
) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = A0.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    Lmi = np.empty((6 * n + q + 4 * r, 6 * n + q + 4 * r))
    work = reduced_order_dy_lmi_work(
        A0,
        A1,
        B0,
        Aw0,
        C,
        J1,
        L,
        alpha,
        sigma,
        root,
        G0,
        G1,
        P1,
        P2,
        P3,
        G2,
        G3,
        gamma2,
        mu1,
        mu2,
        mu3,
    )
    reduced_order_dy_lmi_into(
        A0,
        A1,
        B0,
        Aw0,
        C,
        J1,
        L,
        alpha,
        sigma,
        root,
        G0,
        G1,
        P1,
        P2,
        P3,
        G2,
        G3,
        gamma2,
        mu1,
        mu2,
        mu3,
        Lmi,
        work,
    )
    return Lmi


@_compiled(allocates=True)
def reduced_order_robust_lmi_work(
    A0: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    D0: _Matrix,
    L: _Matrix,
    F: _Matrix,
    HA: _Matrix,
    HB: _Matrix,
    HAw: _Matrix,
    HBw: _Matrix,
    G0: _Matrix,
    G1: _Matrix,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y2: _Matrix,
    Y3: _Matrix,
    gamma2: float,
    mu1: float,
    mu2: float,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = A0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    i = F.shape[1]
    j = HA.shape[0]
    return (
        np.empty((n + r, n + r)),
        np.empty((n, n)),
        np.empty((r, r)),
        np.empty((2 * p, n)),
        np.empty((p, n)),
        np.empty((r, n)),
        np.empty((r, n)),
        np.empty((n, r)),
        np.empty((r, r)),
        np.empty((n + r, 2 * p)),
        np.empty((2 * p, n)),
        np.empty((2 * p, r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n, r)),
        np.empty((r, n)),
        np.empty((2 * p, n + r)),
        np.empty((2 * p, n)),
        np.empty((r, n + r)),
        np.empty((r, r)),
        np.empty((j, n + r)),
        np.empty((j, r)),
        np.empty((j, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((n + r, n + r)),
        np.empty((2 * p, q)),
        np.empty((p, q)),
        np.empty((r, q)),
        np.empty((r, q)),
        np.empty((2 * p, q)),
        np.empty((n + r, q)),
        np.empty((n + r, q)),
        np.empty((n + r, q)),
        np.empty((n + r, q)),
        np.empty((n + r, q)),
        np.empty((n + r, q)),
        np.empty((n + r, q)),
        np.empty((n + r, q)),
        np.empty((2 * p, i)),
        np.empty((p, i)),
        np.empty((p, i)),
        np.empty((r, i)),
        np.empty((r, i)),
        np.empty((2 * p, i)),
        np.empty((n + r, i)),
        np.empty((n + r, i)),
        np.empty((n + r, i)),
        np.empty((2 * p, n)),
        np.empty((p, n)),
        np.empty((p, n)),
        np.empty((r, n)),
        np.empty((r, n)),
        np.empty((2 * p, n)),
        np.empty((n + r, n)),
        np.empty((n + r, n)),
        np.empty((n + r, n)),
        np.empty((n + r, n + r)),
        np.empty((n + r, r)),
        np.empty((2 * p, q)),
        np.empty((p, q)),
        np.empty((p, q)),
        np.empty((r, q)),
        np.empty((r, q)),
        np.empty((2 * p, q)),
        np.empty((n + r, q)),
        np.empty((n + r, q)),
        np.empty((n + r, q)),
        np.empty((n + r, i)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, i)),
        np.empty((i, q)),
        np.empty((i, i)),
        np.empty((i, i)),
        np.empty((i, i)),
        np.empty((i, n + r)),
        np.empty((i, i)),
        np.empty((n + r, n + r)),
        np.empty((i, i)),
        np.empty((i, i)),
    )


@_compiled()
def reduced_order_robust_lmi_into(
    A0: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    D0: _Matrix,
    L: _Matrix,
    F: _Matrix,
    HA: _Matrix,
    HB: _Matrix,
    HAw: _Matrix,
    HBw: _Matrix,
    G0: _Matrix,
    G1: _Matrix,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y2: _Matrix,
    Y3: _Matrix,
    gamma2: float,
    mu1: float,
    mu2: float,
    Lmi: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of reduced_order_robust_lmi, of halabi-2005/37-uncertain-plant.sf, and
    return 0.
    """
    n = A0.shape[0]
    p = C.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    i = F.shape[1]
    _keep_small()
    (
        P,
        P1_symmetric,
        P2_symmetric,
        term,
        term_part,
        first_A0_C,
        first_A0_C__part,
        pinv_L,
        At,
        Y,
        second_A0_C,
        Ct,
        PA,
        PA_part,
        PA_part_2,
        PA_part_3,
        PA_part_4,
        PA_part_5,
        PA_part_6,
        Chat,
        Chat_part,
        HAhat,
        HAhat_part,
        HAwhat,
        Corner,
        Corner_part,
        Corner_part_2,
        Corner_part_3,
        Corner_part_4,
        Corner_part_5,
        term_2,
        term_part_2,
        first_X_Xy,
        first_X_Xy__part,
        second_X_Xy,
        weighted_B0_D0,
        weighted_B0_D0__part,
        weighted_B0_D0__part_2,
        Edge,
        Edge_part,
        Edge_part_2,
        Edge_part_3,
        Edge_part_4,
        term_3,
        term_part_3,
        term_part_4,
        first_X_Xy_2,
        first_X_Xy__part_2,
        second_X_Xy_2,
        weighted_F_zeros_p_i,
        weighted_F_zeros_p_i__part,
        weighted_F_zeros_p_i__part_2,
        term_4,
        term_part_5,
        term_part_6,
        first_X_Xy_3,
        first_X_Xy__part_3,
        second_X_Xy_3,
        weighted_Aw0_zeros_p_n,
        weighted_Aw0_zeros_p_n__part,
        weighted_Aw0_zeros_p_n__part_2,
        PAw,
        PAw_part,
        term_5,
        term_part_7,
        term_part_8,
        first_X_Xy_4,
        first_X_Xy__part_4,
        second_X_Xy_4,
        weighted_Bw_zeros_p_q,
        weighted_Bw_zeros_p_q__part,
        weighted_Bw_zeros_p_q__part_2,
        Lmi_part,
        Lmi_part_2,
        Lmi_part_3,
        Lmi_part_4,
        Lmi_part_5,
        Lmi_part_6,
        Lmi_part_7,
        Lmi_part_8,
        Lmi_part_9,
        Lmi_part_10,
        Lmi_part_11,
        Lmi_part_12,
        Lmi_part_13,
        Lmi_part_14,
        Lmi_part_15,
        Lmi_part_16,
        Lmi_part_17,
        Lmi_part_18,
    ) = work
    _combine(P1_symmetric, 0.5, P1, 0.5, P1.T)
    _place(P, 0, 0, P1_symmetric)
    _place(P, 0, n, P3)
    _place(P, n, 0, P3.T)
    _combine(P2_symmetric, 0.5, P2, 0.5, P2.T)
    _place(P, n, n, P2_symmetric)
    _multiply(term_part, None, 1.0, C, A0)
    _place(term, 0, 0, term_part)
    _place(term, p, 0, C)
    _multiply(first_A0_C__part, None, 1.0, L, A0)
    _multiply(first_A0_C, first_A0_C__part, -1.0, G0, term)
    _pinv(pinv_L, L)
    _multiply(At, None, 1.0, first_A0_C, pinv_L)
    _place(Y, 0, 0, Y3)
    _place(Y, n, 0, Y2)
    _multiply(second_A0_C, None, 1.0, G1, term)
    _multiply(Ct, None, 1.0, second_A0_C, pinv_L)
    _place(PA_part_2, 0, 0, A0)
    _fill(PA_part_3, 0.0)
    _place(PA_part_2, 0, n, PA_part_3)
    _fill(PA_part_4, 0.0)
    _place(PA_part_2, n, 0, PA_part_4)
    _place(PA_part_2, n, n, At)
    _multiply(PA_part, None, 1.0, P, PA_part_2)
    _fill(PA_part_6, 0.0)
    _place(PA_part_5, 0, 0, PA_part_6)
    _place(PA_part_5, 0, n, Ct)
    _multiply(PA, PA_part, -1.0, Y, PA_part_5)
    _place(Chat, 0, 0, PA_part_4)
    _fill(Chat_part, 1.0)
    _place(Chat, 0, n, Chat_part)
    _place(HAhat, 0, 0, HA)
    _fill(HAhat_part, 0.0)
    _place(HAhat, 0, n, HAhat_part)
    _place(HAwhat, 0, 0, HAw)
    _place(HAwhat, 0, n, HAhat_part)
    _multiply(Corner_part_2, None, 1.0, HAhat.T, HAhat)
    _scale(Corner_part, mu1, Corner_part_2)
    _multiply(Corner_part_4, None, 1.0, HAwhat.T, HAwhat)
    _scale(Corner_part_3, mu2, Corner_part_4)
    _combine(Corner_part_5, 1.0, PA, 1.0, PA.T)
    _combine(Corner_part_5, 1.0, Corner_part_5, 1.0, Corner_part)
    _combine(Corner_part_5, 1.0, Corner_part_5, 1.0, Corner_part_3)
    _multiply(Corner, Corner_part_5, 1.0, Chat.T, Chat)
    _multiply(term_part_2, None, 1.0, C, B0)
    _place(term_2, 0, 0, term_part_2)
    _place(term_2, p, 0, D0)
    _multiply(first_X_Xy__part, None, 1.0, L, B0)
    _multiply(first_X_Xy, first_X_Xy__part, -1.0, G0, term_2)
    _multiply(second_X_Xy, None, 1.0, G1, term_2)
    _place(weighted_B0_D0__part_2, 0, 0, B0)
    _place(weighted_B0_D0__part_2, n, 0, first_X_Xy)
    _multiply(weighted_B0_D0__part, None, 1.0, P, weighted_B0_D0__part_2)
    _multiply(weighted_B0_D0, weighted_B0_D0__part, -1.0, Y, second_X_Xy)
    _multiply(Edge_part_2, None, 1.0, HAhat.T, HB)
    _scale(Edge_part, mu1, Edge_part_2)
    _multiply(Edge_part_4, None, 1.0, HAwhat.T, HBw)
    _scale(Edge_part_3, mu2, Edge_part_4)
    _combine(Edge, 1.0, weighted_B0_D0, 1.0, Edge_part)
    _combine(Edge, 1.0, Edge, 1.0, Edge_part_3)
    _multiply(term_part_3, None, 1.0, C, F)
    _place(term_3, 0, 0, term_part_3)
    _fill(term_part_4, 0.0)
    _place(term_3, p, 0, term_part_4)
    _multiply(first_X_Xy__part_2, None, 1.0, L, F)
    _multiply(first_X_Xy_2, first_X_Xy__part_2, -1.0, G0, term_3)
    _multiply(second_X_Xy_2, None, 1.0, G1, term_3)
    _place(weighted_F_zeros_p_i__part_2, 0, 0, F)
    _place(weighted_F_zeros_p_i__part_2, n, 0, first_X_Xy_2)
    _multiply(weighted_F_zeros_p_i__part, None, 1.0, P, weighted_F_zeros_p_i__part_2)
    _multiply(weighted_F_zeros_p_i, weighted_F_zeros_p_i__part, -1.0, Y, second_X_Xy_2)
    _multiply(term_part_5, None, 1.0, C, Aw0)
    _place(term_4, 0, 0, term_part_5)
    _fill(term_part_6, 0.0)
    _place(term_4, p, 0, term_part_6)
    _multiply(first_X_Xy__part_3, None, 1.0, L, Aw0)
    _multiply(first_X_Xy_3, first_X_Xy__part_3, -1.0, G0, term_4)
    _multiply(second_X_Xy_3, None, 1.0, G1, term_4)
    _place(weighted_Aw0_zeros_p_n__part_2, 0, 0, Aw0)
    _place(weighted_Aw0_zeros_p_n__part_2, n, 0, first_X_Xy_3)
    _multiply(weighted_Aw0_zeros_p_n__part, None, 1.0, P, weighted_Aw0_zeros_p_n__part_2)
    _multiply(weighted_Aw0_zeros_p_n, weighted_Aw0_zeros_p_n__part, -1.0, Y, second_X_Xy_3)
    _place(PAw, 0, 0, weighted_Aw0_zeros_p_n)
    _fill(PAw_part, 0.0)
    _place(PAw, 0, n, PAw_part)
    _multiply(term_part_7, None, 1.0, C, Bw)
    _place(term_5, 0, 0, term_part_7)
    _fill(term_part_8, 0.0)
    _place(term_5, p, 0, term_part_8)
    _multiply(first_X_Xy__part_4, None, 1.0, L, Bw)
    _multiply(first_X_Xy_4, first_X_Xy__part_4, -1.0, G0, term_5)
    _multiply(second_X_Xy_4, None, 1.0, G1, term_5)
    _place(weighted_Bw_zeros_p_q__part_2, 0, 0, Bw)
    _place(weighted_Bw_zeros_p_q__part_2, n, 0, first_X_Xy_4)
    _multiply(weighted_Bw_zeros_p_q__part, None, 1.0, P, weighted_Bw_zeros_p_q__part_2)
    _multiply(weighted_Bw_zeros_p_q, weighted_Bw_zeros_p_q__part, -1.0, Y, second_X_Xy_4)
    _place(Lmi, 0, 0, Corner)
    _place(Lmi, 0, n + r, Edge)
    _place(Lmi, 0, n + r + q, weighted_F_zeros_p_i)
    _place(Lmi, 0, n + r + q + i, PAw.T)
    _fill(Lmi_part, 0.0)
    _place(Lmi, 0, n + r + q + i + n + r, Lmi_part)
    _place(Lmi, n + r, 0, Edge.T)
    _multiply(Lmi_part_4, None, 1.0, HB.T, HB)
    _scale(Lmi_part_3, mu1, Lmi_part_4)
    _multiply(Lmi_part_6, None, 1.0, HBw.T, HBw)
    _scale(Lmi_part_5, mu2, Lmi_part_6)
    _fill(Lmi_part_8, 1.0)
    _scale(Lmi_part_7, gamma2, Lmi_part_8)
    _combine(Lmi_part_2, 1.0, Lmi_part_3, 1.0, Lmi_part_5)
    _combine(Lmi_part_2, 1.0, Lmi_part_2, -1.0, Lmi_part_7)
    _place(Lmi, n + r, n + r, Lmi_part_2)
    _fill(Lmi_part_9, 0.0)
    _place(Lmi, n + r, n + r + q, Lmi_part_9)
    _place(Lmi, n + r, n + r + q + i, weighted_Bw_zeros_p_q.T)
    _place(Lmi, n + r, n + r + q + i + n + r, Lmi_part_9)
    _place(Lmi, n + r + q, 0, weighted_F_zeros_p_i.T)
    _fill(Lmi_part_10, 0.0)
    _place(Lmi, n + r + q, n + r, Lmi_part_10)
    _fill(Lmi_part_13, 1.0)
    _scale(Lmi_part_12, mu1, Lmi_part_13)
    _scale(Lmi_part_11, -1.0, Lmi_part_12)
    _place(Lmi, n + r + q, n + r + q, Lmi_part_11)
    _fill(Lmi_part_14, 0.0)
    _place(Lmi, n + r + q, n + r + q + i, Lmi_part_14)
    _fill(Lmi_part_15, 0.0)
    _place(Lmi, n + r + q, n + r + q + i + n + r, Lmi_part_15)
    _place(Lmi, n + r + q + i, 0, PAw)
    _place(Lmi, n + r + q + i, n + r, weighted_Bw_zeros_p_q)
    _place(Lmi, n + r + q + i, n + r + q, Lmi_part)
    _scale(Lmi_part_16, -1.0, P)
    _place(Lmi, n + r + q + i, n + r + q + i, Lmi_part_16)
    _place(Lmi, n + r + q + i, n + r + q + i + n + r, weighted_F_zeros_p_i)
    _place(Lmi, n + r + q + i + n + r, 0, Lmi_part_14)
    _place(Lmi, n + r + q + i + n + r, n + r, Lmi_part_10)
    _place(Lmi, n + r + q + i + n + r, n + r + q, Lmi_part_15)
    _place(Lmi, n + r + q + i + n + r, n + r + q + i, weighted_F_zeros_p_i.T)
    _scale(Lmi_part_18, mu2, Lmi_part_13)
    _scale(Lmi_part_17, -1.0, Lmi_part_18)
    _place(Lmi, n + r + q + i + n + r, n + r + q + i + n + r, Lmi_part_17)
    return 0


@_compiled(allocates=True)
def reduced_order_robust_lmi_new(
    A0: _Matrix,
    B0: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    D0: _Matrix,
    L: _Matrix,
    F: _Matrix,
    HA: _Matrix,
    HB: _Matrix,
    HAw: _Matrix,
    HBw: _Matrix,
    G0: _Matrix,
    G1: _Matrix,
    P1: _Matrix,
    P2: _Matrix,
    P3: _Matrix,
    Y2: _Matrix,
    Y3: _Matrix,
    gamma2: float,
    mu1: float,
    mu2: float,
) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = A0.shape[0]
    q = B0.shape[1]
    r = L.shape[0]
    i = F.shape[1]
    Lmi = np.empty((2 * n + q + 2 * r + 2 * i, 2 * n + q + 2 * r + 2 * i))
    work = reduced_order_robust_lmi_work(
        A0,
        B0,
        Aw0,
        Bw,
        C,
        D0,
        L,
        F,
        HA,
        HB,
        HAw,
        HBw,
        G0,
        G1,
        P1,
        P2,
        P3,
        Y2,
        Y3,
        gamma2,
        mu1,
        mu2,
    )
    reduced_order_robust_lmi_into(
        A0,
        B0,
        Aw0,
        Bw,
        C,
        D0,
        L,
        F,
        HA,
        HB,
        HAw,
        HBw,
        G0,
        G1,
        P1,
        P2,
        P3,
        Y2,
        Y3,
        gamma2,
        mu1,
        mu2,
        Lmi,
        work,
    )
    return Lmi


@_compiled(allocates=True)
def state_feedback_lmi_work(
    A0: _Matrix,
    B0: _Matrix,
    B: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C1: _Matrix,
    D1: _Matrix,
    D2: _Matrix,
    Fx: _Matrix,
    Fx0: _Matrix,
    Hx: _Matrix,
    Hv: _Matrix,
    Q: _Matrix,
    Y: _Matrix,
    gamma2: float,
    nu1: float,
    nu2: float,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = A0.shape[0]
    q = B0.shape[1]
    r = C1.shape[0]
    j = Hx.shape[0]
    return (
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((r, n)),
        np.empty((r, n)),
        np.empty((n, n)),
        np.empty((n, j)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((r, r)),
        np.empty((r, r)),
        np.empty((r, n)),
        np.empty((r, j)),
        np.empty((n, r)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, j)),
        np.empty((j, r)),
        np.empty((j, n)),
        np.empty((j, j)),
        np.empty((j, j)),
        np.empty((j, j)),
        np.empty((j, j)),
        np.empty((j, j)),
        np.empty((j, j)),
    )


@_compiled()
def state_feedback_lmi_into(
    A0: _Matrix,
    B0: _Matrix,
    B: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C1: _Matrix,
    D1: _Matrix,
    D2: _Matrix,
    Fx: _Matrix,
    Fx0: _Matrix,
    Hx: _Matrix,
    Hv: _Matrix,
    Q: _Matrix,
    Y: _Matrix,
    gamma2: float,
    nu1: float,
    nu2: float,
    Lmi: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of state_feedback_lmi, of halabi-2005/38-feedback.sf, and return 0."""
    n = A0.shape[0]
    q = B0.shape[1]
    r = C1.shape[0]
    j = Hx.shape[0]
    _keep_small()
    (
        A0_Q,
        Q_symmetric,
        B_Y,
        Corner,
        Output,
        Output_part,
        Q_Aw0t,
        Q_Hxt,
        Lmi_part,
        Lmi_part_2,
        Lmi_part_3,
        Lmi_part_4,
        Lmi_part_5,
        Lmi_part_6,
        Lmi_part_7,
        Lmi_part_8,
        Lmi_part_9,
        Lmi_part_10,
        Lmi_part_11,
        Lmi_part_12,
        Lmi_part_13,
        Lmi_part_14,
        Lmi_part_15,
        Lmi_part_16,
        Lmi_part_17,
        Lmi_part_18,
        Lmi_part_19,
        Lmi_part_20,
        Lmi_part_21,
        Lmi_part_22,
        Lmi_part_23,
    ) = work
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(A0_Q, None, 1.0, A0, Q_symmetric)
    _multiply(B_Y, None, 1.0, B, Y)
    _combine(Corner, 1.0, A0_Q, 1.0, A0_Q.T)
    _combine(Corner, 1.0, Corner, 1.0, B_Y)
    _combine(Corner, 1.0, Corner, 1.0, B_Y.T)
    _multiply(Output_part, None, 1.0, C1, Q_symmetric)
    _multiply(Output, Output_part, 1.0, D2, Y)
    _multiply(Q_Aw0t, None, 1.0, Q_symmetric, Aw0.T)
    _multiply(Q_Hxt, None, 1.0, Q_symmetric, Hx.T)
    _multiply(Lmi_part_3, None, 1.0, Fx, Fx.T)
    _scale(Lmi_part_2, nu1, Lmi_part_3)
    _combine(Lmi_part, 1.0, Corner, 1.0, Lmi_part_2)
    _place(Lmi, 0, 0, Lmi_part)
    _place(Lmi, 0, n, B0)
    _place(Lmi, 0, n + q, Output.T)
    _place(Lmi, 0, n + q + r, Q_Aw0t)
    _place(Lmi, 0, n + q + r + n, Q_Hxt)
    _place(Lmi, 0, n + q + r + n + j, Q_Hxt)
    _place(Lmi, n, 0, B0.T)
    _fill(Lmi_part_6, 1.0)
    _scale(Lmi_part_5, gamma2, Lmi_part_6)
    _scale(Lmi_part_4, -1.0, Lmi_part_5)
    _place(Lmi, n, n, Lmi_part_4)
    _place(Lmi, n, n + q, D1.T)
    _place(Lmi, n, n + q + r, Bw.T)
    _place(Lmi, n, n + q + r + n, Hv.T)
    _place(Lmi, n, n + q + r + n + j, Hv.T)
    _place(Lmi, n + q, 0, Output)
    _place(Lmi, n + q, n, D1)
    _fill(Lmi_part_8, 1.0)
    _scale(Lmi_part_7, -1.0, Lmi_part_8)
    _place(Lmi, n + q, n + q, Lmi_part_7)
    _fill(Lmi_part_9, 0.0)
    _place(Lmi, n + q, n + q + r, Lmi_part_9)
    _fill(Lmi_part_10, 0.0)
    _place(Lmi, n + q, n + q + r + n, Lmi_part_10)
    _place(Lmi, n + q, n + q + r + n + j, Lmi_part_10)
    _place(Lmi, n + q + r, 0, Q_Aw0t.T)
    _place(Lmi, n + q + r, n, Bw)
    _fill(Lmi_part_11, 0.0)
    _place(Lmi, n + q + r, n + q, Lmi_part_11)
    _multiply(Lmi_part_14, None, 1.0, Fx0, Fx0.T)
    _scale(Lmi_part_13, nu2, Lmi_part_14)
    _combine(Lmi_part_12, 1.0, Lmi_part_13, -1.0, Q_symmetric)
    _place(Lmi, n + q + r, n + q + r, Lmi_part_12)
    _fill(Lmi_part_15, 0.0)
    _place(Lmi, n + q + r, n + q + r + n, Lmi_part_15)
    _place(Lmi, n + q + r, n + q + r + n + j, Lmi_part_15)
    _place(Lmi, n + q + r + n, 0, Q_Hxt.T)
    _place(Lmi, n + q + r + n, n, Hv)
    _fill(Lmi_part_16, 0.0)
    _place(Lmi, n + q + r + n, n + q, Lmi_part_16)
    _fill(Lmi_part_17, 0.0)
    _place(Lmi, n + q + r + n, n + q + r, Lmi_part_17)
    _fill(Lmi_part_20, 1.0)
    _scale(Lmi_part_19, nu1, Lmi_part_20)
    _scale(Lmi_part_18, -1.0, Lmi_part_19)
    _place(Lmi, n + q + r + n, n + q + r + n, Lmi_part_18)
    _fill(Lmi_part_21, 0.0)
    _place(Lmi, n + q + r + n, n + q + r + n + j, Lmi_part_21)
    _place(Lmi, n + q + r + n + j, 0, Q_Hxt.T)
    _place(Lmi, n + q + r + n + j, n, Hv)
    _place(Lmi, n + q + r + n + j, n + q, Lmi_part_16)
    _place(Lmi, n + q + r + n + j, n + q + r, Lmi_part_17)
    _place(Lmi, n + q + r + n + j, n + q + r + n, Lmi_part_21)
    _scale(Lmi_part_23, nu2, Lmi_part_20)
    _scale(Lmi_part_22, -1.0, Lmi_part_23)
    _place(Lmi, n + q + r + n + j, n + q + r + n + j, Lmi_part_22)
    return 0


@_compiled(allocates=True)
def state_feedback_lmi_new(
    A0: _Matrix,
    B0: _Matrix,
    B: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C1: _Matrix,
    D1: _Matrix,
    D2: _Matrix,
    Fx: _Matrix,
    Fx0: _Matrix,
    Hx: _Matrix,
    Hv: _Matrix,
    Q: _Matrix,
    Y: _Matrix,
    gamma2: float,
    nu1: float,
    nu2: float,
) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = A0.shape[0]
    q = B0.shape[1]
    r = C1.shape[0]
    j = Hx.shape[0]
    Lmi = np.empty((2 * n + q + r + 2 * j, 2 * n + q + r + 2 * j))
    work = state_feedback_lmi_work(
        A0,
        B0,
        B,
        Aw0,
        Bw,
        C1,
        D1,
        D2,
        Fx,
        Fx0,
        Hx,
        Hv,
        Q,
        Y,
        gamma2,
        nu1,
        nu2,
    )
    state_feedback_lmi_into(
        A0,
        B0,
        B,
        Aw0,
        Bw,
        C1,
        D1,
        D2,
        Fx,
        Fx0,
        Hx,
        Hv,
        Q,
        Y,
        gamma2,
        nu1,
        nu2,
        Lmi,
        work,
    )
    return Lmi


@_compiled(allocates=True)
def state_feedback_gain_work(Q: _Matrix, Y: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = Q.shape[0]
    m = Y.shape[0]
    return np.empty((n, n)), np.empty((n, n)), np.empty((n, m))


@_compiled(inline=True)
def state_feedback_gain_into(Q: _Matrix, Y: _Matrix, L: _Matrix, work: _Work) -> int:
    """Write the outputs of state_feedback_gain, of halabi-2005/38-feedback.sf, and return 0. Return
    1 if Q is not positive definite.
    """
    _keep_small()
    Q_cholesky, Q_symmetric, L_part = work
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _scale(Q_cholesky, 1.0, Q_symmetric)
    if not _factorise_cholesky(Q_cholesky):
        return 1
    _scale(L_part, 1.0, Y.T)
    _solve_cholesky(Q_cholesky, L_part)
    _scale(L, 1.0, L_part.T)
    return 0


@_compiled(allocates=True)
def state_feedback_gain_new(Q: _Matrix, Y: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = Q.shape[0]
    m = Y.shape[0]
    L = np.empty((m, n))
    work = state_feedback_gain_work(Q, Y)
    status = state_feedback_gain_into(Q, Y, L, work)
    if status == 1:
        raise np.linalg.LinAlgError("Q is not positive definite")
    return L


@_compiled(allocates=True)
def observer_control_lmi_work(
    A0: _Matrix,
    B0: _Matrix,
    B: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    D0: _Matrix,
    C1: _Matrix,
    D1: _Matrix,
    D2: _Matrix,
    Fx: _Matrix,
    Fx0: _Matrix,
    Fy: _Matrix,
    Hx: _Matrix,
    Hv: _Matrix,
    L: _Matrix,
    G0: _Matrix,
    G1: _Matrix,
    Q: _Matrix,
    Y: _Matrix,
    gamma2: float,
    mu1: float,
    mu2: float,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = A0.shape[0]
    m = B.shape[1]
    p = C.shape[0]
    q = B0.shape[1]
    r = C1.shape[0]
    i = Fx.shape[1]
    j = Hx.shape[0]
    return (
        np.empty((n, m)),
        np.empty((n, m)),
        np.empty((m, m)),
        np.empty((2 * p, m)),
        np.empty((p, m)),
        np.empty((p, m)),
        np.empty((n + m, n + m)),
        np.empty((n, n)),
        np.empty((n, m)),
        np.empty((m, n)),
        np.empty((m, m)),
        np.empty((2 * p, n + m)),
        np.empty((2 * p, n)),
        np.empty((2 * p, m)),
        np.empty((n + m, n + m)),
        np.empty((n + m, n + m)),
        np.empty((n + m, n + m)),
        np.empty((2 * p, q)),
        np.empty((p, q)),
        np.empty((m, q)),
        np.empty((m, q)),
        np.empty((n + m, q)),
        np.empty((2 * p, q)),
        np.empty((n + m, q)),
        np.empty((n + m, q)),
        np.empty((2 * p, i)),
        np.empty((p, i)),
        np.empty((m, i)),
        np.empty((m, i)),
        np.empty((n + m, i)),
        np.empty((2 * p, i)),
        np.empty((n + m, i)),
        np.empty((n + m, i)),
        np.empty((2 * p, n)),
        np.empty((p, n)),
        np.empty((p, n)),
        np.empty((m, n)),
        np.empty((m, n)),
        np.empty((n + m, n + m)),
        np.empty((n, m)),
        np.empty((m, m)),
        np.empty((2 * p, n)),
        np.empty((2 * p, n + m)),
        np.empty((2 * p, m)),
        np.empty((n + m, n + m)),
        np.empty((n + m, n + m)),
        np.empty((r, n + m)),
        np.empty((r, n)),
        np.empty((r, m)),
        np.empty((j, n + m)),
        np.empty((j, m)),
        np.empty((n + m, j)),
        np.empty((2 * p, q)),
        np.empty((p, q)),
        np.empty((p, q)),
        np.empty((m, q)),
        np.empty((m, q)),
        np.empty((n + m, q)),
        np.empty((2 * p, q)),
        np.empty((n + m, q)),
        np.empty((n + m, q)),
        np.empty((q, j)),
        np.empty((2 * p, i)),
        np.empty((p, i)),
        np.empty((p, i)),
        np.empty((m, i)),
        np.empty((m, i)),
        np.empty((n + m, i)),
        np.empty((2 * p, i)),
        np.empty((n + m, i)),
        np.empty((n + m, i)),
        np.empty((n + m, n + m)),
        np.empty((n + m, i)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, i)),
        np.empty((i, q)),
        np.empty((i, i)),
        np.empty((i, i)),
        np.empty((i, i)),
        np.empty((i, n + m)),
        np.empty((i, i)),
        np.empty((i, r)),
        np.empty((i, j)),
        np.empty((n + m, n + m)),
        np.empty((n + m, r)),
        np.empty((n + m, j)),
        np.empty((i, i)),
        np.empty((i, i)),
        np.empty((r, i)),
        np.empty((r, n + m)),
        np.empty((r, r)),
        np.empty((r, r)),
        np.empty((r, j)),
        np.empty((j, i)),
        np.empty((j, n + m)),
        np.empty((j, r)),
        np.empty((j, j)),
        np.empty((j, j)),
        np.empty((j, j)),
    )


@_compiled()
def observer_control_lmi_into(
    A0: _Matrix,
    B0: _Matrix,
    B: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    D0: _Matrix,
    C1: _Matrix,
    D1: _Matrix,
    D2: _Matrix,
    Fx: _Matrix,
    Fx0: _Matrix,
    Fy: _Matrix,
    Hx: _Matrix,
    Hv: _Matrix,
    L: _Matrix,
    G0: _Matrix,
    G1: _Matrix,
    Q: _Matrix,
    Y: _Matrix,
    gamma2: float,
    mu1: float,
    mu2: float,
    Lmi: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of observer_control_lmi, of halabi-2005/38a-observer.sf, and return 0."""
    n = A0.shape[0]
    m = B.shape[1]
    p = C.shape[0]
    q = B0.shape[1]
    r = C1.shape[0]
    i = Fx.shape[1]
    _keep_small()
    (
        pinv_L,
        A0_pinv_L,
        Abarbar,
        Cbarbar,
        Cbarbar_part,
        Cbarbar_part_2,
        Abar0,
        Abar0_part,
        Abar0_part_2,
        Abar0_part_3,
        Abar0_part_4,
        DriftRow,
        DriftRow_part,
        DriftRow_part_2,
        QA,
        QA_part,
        Q_symmetric,
        term,
        term_part,
        first_B0_D0,
        first_B0_D0__part,
        Bbar0,
        second_B0_D0,
        QB,
        QB_part,
        term_2,
        term_part_2,
        first_Fx_Fy,
        first_Fx_Fy__part,
        Fbar,
        second_Fx_Fy,
        QF,
        QF_part,
        term_3,
        term_part_3,
        term_part_4,
        first_Aw0_zeros_p_n,
        first_Aw0_zeros_p_n__part,
        Awbar,
        Awbar_part,
        Awbar_part_2,
        second_Aw0_zeros_p_n,
        NoiseRow,
        NoiseRow_part,
        QAw,
        QAw_part,
        Chat,
        Chat_part,
        Chat_part_2,
        Hhat,
        Hhat_part,
        mu1_plus_mu2_Hhatt,
        term_4,
        term_part_5,
        term_part_6,
        first_Bw_zeros_p_q,
        first_Bw_zeros_p_q__part,
        Bwbar,
        second_Bw_zeros_p_q,
        QBw,
        QBw_part,
        mu1_plus_mu2_Hvt,
        term_5,
        term_part_7,
        term_part_8,
        first_Fx0_zeros_p_i,
        first_Fx0_zeros_p_i__part,
        Fwbar,
        second_Fx0_zeros_p_i,
        QFw,
        QFw_part,
        Lmi_part,
        Lmi_part_2,
        Lmi_part_3,
        Lmi_part_4,
        Lmi_part_5,
        Lmi_part_6,
        Lmi_part_7,
        Lmi_part_8,
        Lmi_part_9,
        Lmi_part_10,
        Lmi_part_11,
        Lmi_part_12,
        Lmi_part_13,
        Lmi_part_14,
        Lmi_part_15,
        Lmi_part_16,
        Lmi_part_17,
        Lmi_part_18,
        Lmi_part_19,
        Lmi_part_20,
        Lmi_part_21,
        Lmi_part_22,
        Lmi_part_23,
        Lmi_part_24,
        Lmi_part_25,
        Lmi_part_26,
        Lmi_part_27,
        Lmi_part_28,
        Lmi_part_29,
        Lmi_part_30,
    ) = work
    _pinv(pinv_L, L)
    _multiply(A0_pinv_L, None, 1.0, A0, pinv_L)
    _multiply(Abarbar, None, 1.0, L, A0_pinv_L)
    _multiply(Cbarbar_part, None, 1.0, C, A0_pinv_L)
    _place(Cbarbar, 0, 0, Cbarbar_part)
    _multiply(Cbarbar_part_2, None, 1.0, C, pinv_L)
    _place(Cbarbar, p, 0, Cbarbar_part_2)
    _multiply(Abar0_part, A0, 1.0, B, L)
    _place(Abar0, 0, 0, Abar0_part)
    _scale(Abar0_part_2, -1.0, B)
    _place(Abar0, 0, n, Abar0_part_2)
    _fill(Abar0_part_3, 0.0)
    _place(Abar0, n, 0, Abar0_part_3)
    _multiply(Abar0_part_4, Abarbar, -1.0, G0, Cbarbar)
    _place(Abar0, n, n, Abar0_part_4)
    _fill(DriftRow_part, 0.0)
    _place(DriftRow, 0, 0, DriftRow_part)
    _multiply(DriftRow_part_2, None, 1.0, G1, Cbarbar)
    _place(DriftRow, 0, n, DriftRow_part_2)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(QA_part, None, 1.0, Q_symmetric, Abar0)
    _multiply(QA, QA_part, -1.0, Y, DriftRow)
    _multiply(term_part, None, 1.0, C, B0)
    _place(term, 0, 0, term_part)
    _place(term, p, 0, D0)
    _multiply(first_B0_D0__part, None, 1.0, L, B0)
    _multiply(first_B0_D0, first_B0_D0__part, -1.0, G0, term)
    _place(Bbar0, 0, 0, B0)
    _place(Bbar0, n, 0, first_B0_D0)
    _multiply(second_B0_D0, None, 1.0, G1, term)
    _multiply(QB_part, None, 1.0, Q_symmetric, Bbar0)
    _multiply(QB, QB_part, -1.0, Y, second_B0_D0)
    _multiply(term_part_2, None, 1.0, C, Fx)
    _place(term_2, 0, 0, term_part_2)
    _place(term_2, p, 0, Fy)
    _multiply(first_Fx_Fy__part, None, 1.0, L, Fx)
    _multiply(first_Fx_Fy, first_Fx_Fy__part, -1.0, G0, term_2)
    _place(Fbar, 0, 0, Fx)
    _place(Fbar, n, 0, first_Fx_Fy)
    _multiply(second_Fx_Fy, None, 1.0, G1, term_2)
    _multiply(QF_part, None, 1.0, Q_symmetric, Fbar)
    _multiply(QF, QF_part, -1.0, Y, second_Fx_Fy)
    _multiply(term_part_3, None, 1.0, C, Aw0)
    _place(term_3, 0, 0, term_part_3)
    _fill(term_part_4, 0.0)
    _place(term_3, p, 0, term_part_4)
    _multiply(first_Aw0_zeros_p_n__part, None, 1.0, L, Aw0)
    _multiply(first_Aw0_zeros_p_n, first_Aw0_zeros_p_n__part, -1.0, G0, term_3)
    _place(Awbar, 0, 0, Aw0)
    _fill(Awbar_part, 0.0)
    _place(Awbar, 0, n, Awbar_part)
    _place(Awbar, n, 0, first_Aw0_zeros_p_n)
    _fill(Awbar_part_2, 0.0)
    _place(Awbar, n, n, Awbar_part_2)
    _multiply(second_Aw0_zeros_p_n, None, 1.0, G1, term_3)
    _place(NoiseRow, 0, 0, second_Aw0_zeros_p_n)
    _fill(NoiseRow_part, 0.0)
    _place(NoiseRow, 0, n, NoiseRow_part)
    _multiply(QAw_part, None, 1.0, Q_symmetric, Awbar)
    _multiply(QAw, QAw_part, -1.0, Y, NoiseRow)
    _multiply(Chat_part, C1, 1.0, D2, L)
    _place(Chat, 0, 0, Chat_part)
    _scale(Chat_part_2, -1.0, D2)
    _place(Chat, 0, n, Chat_part_2)
    mu1_plus_mu2 = mu1
    mu1_plus_mu2 += mu2
    _place(Hhat, 0, 0, Hx)
    _fill(Hhat_part, 0.0)
    _place(Hhat, 0, n, Hhat_part)
    _scale(mu1_plus_mu2_Hhatt, mu1_plus_mu2, Hhat.T)
    _multiply(term_part_5, None, 1.0, C, Bw)
    _place(term_4, 0, 0, term_part_5)
    _fill(term_part_6, 0.0)
    _place(term_4, p, 0, term_part_6)
    _multiply(first_Bw_zeros_p_q__part, None, 1.0, L, Bw)
    _multiply(first_Bw_zeros_p_q, first_Bw_zeros_p_q__part, -1.0, G0, term_4)
    _place(Bwbar, 0, 0, Bw)
    _place(Bwbar, n, 0, first_Bw_zeros_p_q)
    _multiply(second_Bw_zeros_p_q, None, 1.0, G1, term_4)
    _multiply(QBw_part, None, 1.0, Q_symmetric, Bwbar)
    _multiply(QBw, QBw_part, -1.0, Y, second_Bw_zeros_p_q)
    _scale(mu1_plus_mu2_Hvt, mu1_plus_mu2, Hv.T)
    _multiply(term_part_7, None, 1.0, C, Fx0)
    _place(term_5, 0, 0, term_part_7)
    _fill(term_part_8, 0.0)
    _place(term_5, p, 0, term_part_8)
    _multiply(first_Fx0_zeros_p_i__part, None, 1.0, L, Fx0)
    _multiply(first_Fx0_zeros_p_i, first_Fx0_zeros_p_i__part, -1.0, G0, term_5)
    _place(Fwbar, 0, 0, Fx0)
    _place(Fwbar, n, 0, first_Fx0_zeros_p_i)
    _multiply(second_Fx0_zeros_p_i, None, 1.0, G1, term_5)
    _multiply(QFw_part, None, 1.0, Q_symmetric, Fwbar)
    _multiply(QFw, QFw_part, -1.0, Y, second_Fx0_zeros_p_i)
    _combine(Lmi_part, 1.0, QA, 1.0, QA.T)
    _place(Lmi, 0, 0, Lmi_part)
    _place(Lmi, 0, n + m, QB)
    _place(Lmi, 0, n + m + q, QF)
    _place(Lmi, 0, n + m + q + i, QAw.T)
    _fill(Lmi_part_2, 0.0)
    _place(Lmi, 0, n + m + q + i + n + m, Lmi_part_2)
    _place(Lmi, 0, n + m + q + i + n + m + i, Chat.T)
    _place(Lmi, 0, n + m + q + i + n + m + i + r, mu1_plus_mu2_Hhatt)
    _place(Lmi, n + m, 0, QB.T)
    _fill(Lmi_part_5, 1.0)
    _scale(Lmi_part_4, gamma2, Lmi_part_5)
    _scale(Lmi_part_3, -1.0, Lmi_part_4)
    _place(Lmi, n + m, n + m, Lmi_part_3)
    _fill(Lmi_part_6, 0.0)
    _place(Lmi, n + m, n + m + q, Lmi_part_6)
    _place(Lmi, n + m, n + m + q + i, QBw.T)
    _place(Lmi, n + m, n + m + q + i + n + m, Lmi_part_6)
    _place(Lmi, n + m, n + m + q + i + n + m + i, D1.T)
    _place(Lmi, n + m, n + m + q + i + n + m + i + r, mu1_plus_mu2_Hvt)
    _place(Lmi, n + m + q, 0, QF.T)
    _fill(Lmi_part_7, 0.0)
    _place(Lmi, n + m + q, n + m, Lmi_part_7)
    _fill(Lmi_part_10, 1.0)
    _scale(Lmi_part_9, mu1, Lmi_part_10)
    _scale(Lmi_part_8, -1.0, Lmi_part_9)
    _place(Lmi, n + m + q, n + m + q, Lmi_part_8)
    _fill(Lmi_part_11, 0.0)
    _place(Lmi, n + m + q, n + m + q + i, Lmi_part_11)
    _fill(Lmi_part_12, 0.0)
    _place(Lmi, n + m + q, n + m + q + i + n + m, Lmi_part_12)
    _fill(Lmi_part_13, 0.0)
    _place(Lmi, n + m + q, n + m + q + i + n + m + i, Lmi_part_13)
    _fill(Lmi_part_14, 0.0)
    _place(Lmi, n + m + q, n + m + q + i + n + m + i + r, Lmi_part_14)
    _place(Lmi, n + m + q + i, 0, QAw)
    _place(Lmi, n + m + q + i, n + m, QBw)
    _place(Lmi, n + m + q + i, n + m + q, Lmi_part_2)
    _scale(Lmi_part_15, -1.0, Q_symmetric)
    _place(Lmi, n + m + q + i, n + m + q + i, Lmi_part_15)
    _place(Lmi, n + m + q + i, n + m + q + i + n + m, QFw)
    _fill(Lmi_part_16, 0.0)
    _place(Lmi, n + m + q + i, n + m + q + i + n + m + i, Lmi_part_16)
    _fill(Lmi_part_17, 0.0)
    _place(Lmi, n + m + q + i, n + m + q + i + n + m + i + r, Lmi_part_17)
    _place(Lmi, n + m + q + i + n + m, 0, Lmi_part_11)
    _place(Lmi, n + m + q + i + n + m, n + m, Lmi_part_7)
    _place(Lmi, n + m + q + i + n + m, n + m + q, Lmi_part_12)
    _place(Lmi, n + m + q + i + n + m, n + m + q + i, QFw.T)
    _scale(Lmi_part_19, mu2, Lmi_part_10)
    _scale(Lmi_part_18, -1.0, Lmi_part_19)
    _place(Lmi, n + m + q + i + n + m, n + m + q + i + n + m, Lmi_part_18)
    _place(Lmi, n + m + q + i + n + m, n + m + q + i + n + m + i, Lmi_part_13)
    _place(Lmi, n + m + q + i + n + m, n + m + q + i + n + m + i + r, Lmi_part_14)
    _place(Lmi, n + m + q + i + n + m + i, 0, Chat)
    _place(Lmi, n + m + q + i + n + m + i, n + m, D1)
    _fill(Lmi_part_20, 0.0)
    _place(Lmi, n + m + q + i + n + m + i, n + m + q, Lmi_part_20)
    _fill(Lmi_part_21, 0.0)
    _place(Lmi, n + m + q + i + n + m + i, n + m + q + i, Lmi_part_21)
    _place(Lmi, n + m + q + i + n + m + i, n + m + q + i + n + m, Lmi_part_20)
    _fill(Lmi_part_23, 1.0)
    _scale(Lmi_part_22, -1.0, Lmi_part_23)
    _place(Lmi, n + m + q + i + n + m + i, n + m + q + i + n + m + i, Lmi_part_22)
    _fill(Lmi_part_24, 0.0)
    _place(Lmi, n + m + q + i + n + m + i, n + m + q + i + n + m + i + r, Lmi_part_24)
    _place(Lmi, n + m + q + i + n + m + i + r, 0, mu1_plus_mu2_Hhatt.T)
    _place(Lmi, n + m + q + i + n + m + i + r, n + m, mu1_plus_mu2_Hvt.T)
    _fill(Lmi_part_25, 0.0)
    _place(Lmi, n + m + q + i + n + m + i + r, n + m + q, Lmi_part_25)
    _fill(Lmi_part_26, 0.0)
    _place(Lmi, n + m + q + i + n + m + i + r, n + m + q + i, Lmi_part_26)
    _place(Lmi, n + m + q + i + n + m + i + r, n + m + q + i + n + m, Lmi_part_25)
    _fill(Lmi_part_27, 0.0)
    _place(Lmi, n + m + q + i + n + m + i + r, n + m + q + i + n + m + i, Lmi_part_27)
    _fill(Lmi_part_30, 1.0)
    _scale(Lmi_part_29, mu1_plus_mu2, Lmi_part_30)
    _scale(Lmi_part_28, -1.0, Lmi_part_29)
    _place(Lmi, n + m + q + i + n + m + i + r, n + m + q + i + n + m + i + r, Lmi_part_28)
    return 0


@_compiled(allocates=True)
def observer_control_lmi_new(
    A0: _Matrix,
    B0: _Matrix,
    B: _Matrix,
    Aw0: _Matrix,
    Bw: _Matrix,
    C: _Matrix,
    D0: _Matrix,
    C1: _Matrix,
    D1: _Matrix,
    D2: _Matrix,
    Fx: _Matrix,
    Fx0: _Matrix,
    Fy: _Matrix,
    Hx: _Matrix,
    Hv: _Matrix,
    L: _Matrix,
    G0: _Matrix,
    G1: _Matrix,
    Q: _Matrix,
    Y: _Matrix,
    gamma2: float,
    mu1: float,
    mu2: float,
) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = A0.shape[0]
    m = B.shape[1]
    q = B0.shape[1]
    r = C1.shape[0]
    i = Fx.shape[1]
    j = Hx.shape[0]
    Lmi = np.empty((2 * n + 2 * m + q + r + 2 * i + j, 2 * n + 2 * m + q + r + 2 * i + j))
    work = observer_control_lmi_work(
        A0,
        B0,
        B,
        Aw0,
        Bw,
        C,
        D0,
        C1,
        D1,
        D2,
        Fx,
        Fx0,
        Fy,
        Hx,
        Hv,
        L,
        G0,
        G1,
        Q,
        Y,
        gamma2,
        mu1,
        mu2,
    )
    observer_control_lmi_into(
        A0,
        B0,
        B,
        Aw0,
        Bw,
        C,
        D0,
        C1,
        D1,
        D2,
        Fx,
        Fx0,
        Fy,
        Hx,
        Hv,
        L,
        G0,
        G1,
        Q,
        Y,
        gamma2,
        mu1,
        mu2,
        Lmi,
        work,
    )
    return Lmi

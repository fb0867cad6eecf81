"""`rank_drops`, `normal_rank` and `pbh`: exact ranks of concrete matrices with parameters."""

import sympy
from sympy import Integer, Symbol

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show, show_statement
from symfilt.algebra.shapes import shape_of
from symfilt.derive import arguments, concrete
from symfilt.derive.concrete import scalar_expr
from symfilt.derive.drops import (
    HautusTest,
    Polynomials,
    avoiding,
    lost_everywhere,
    measure,
    modes_of,
    pencil,
    possible,
    roots_text,
    where,
)
from symfilt.derive.inquiry import fresh_name, provable
from symfilt.errors import DerivationError
from symfilt.language.document import Setting
from symfilt.language.operations import Argument, Reply


def _matrix(argument: Argument, what: str) -> Expr:
    return ex.as_matrix(arguments.expression(argument, what))


def rank_drops(setting: Setting, matrix: Argument) -> Reply:
    found = Polynomials(_matrix(matrix, "the matrix"))
    rank, drops = found.locus.rank, possible(setting, found.drops())
    remarks = [f"the rank is {rank}" + (" in general" if drops else "")]
    for zeros in drops:
        there = f"less than {rank}"
        if len(zeros) == 1:
            bound = "at most " if len(zeros[0].free_symbols | {*found.variables}) > 1 else ""
            there = f"{bound}{concrete.rank_where(found.matrix, zeros[0])}"
        remarks.append(f"{there} {where(zeros)}")
    values = Integer(rank), scalar_expr(sympy.Mul(*map(measure, drops)))
    return Reply(values, found.locus.claim, avoiding(drops), remark="; ".join(remarks))


def _variable(
    setting: Setting, chosen: Argument | None, *matrices: Expr
) -> tuple[Expr, tuple[Expr, ...]]:
    """The variable of a pencil, and the same again if it has to be declared."""
    if chosen is None:
        new = Symbol(fresh_name(setting, "s_"))
        return new, (new,)
    variable = arguments.symbol(chosen, "variable")
    if ex.is_matrix(variable) or variable in ex.symbols_in(*matrices):
        raise DerivationError("variable must be a scalar that the matrices do not hold")
    if variable.name in setting.dims or any(
        variable in st.free_symbols(hypothesis) for hypothesis in setting.statements
    ):
        raise DerivationError(f"variable must be free to take any value, and {variable} is not")
    return variable, ()


def normal_rank(
    setting: Setting, E: Argument, A: Argument, variable: Argument | None = None
) -> Reply:
    e, a = _matrix(E, "E"), _matrix(A, "A")
    s, new = _variable(setting, variable, e, a)
    found = Polynomials(pencil(s, e, a))
    rank, modes = found.locus.rank, modes_of(found, s)
    drops = possible(setting, lost_everywhere(found, s))
    regular = "regular" if (rank, rank) == found.matrix.shape else "singular"
    remarks = [f"the pencil is {regular}, of normal rank {rank}"]
    remarks += [f"its finite eigenvalues are {roots_text(modes, s)}"] if modes != 1 else []
    remarks += [f"the normal rank is less {where(zeros)}" for zeros in drops]
    values = Integer(rank), scalar_expr(modes)
    return Reply(values, found.locus.claim, avoiding(drops), new, "; ".join(remarks))


def _time(discrete: Argument | None, continuous: Argument | None) -> str:
    flags = {"discrete": discrete, "continuous": continuous}
    chosen = [k for k, x in flags.items() if x is not None and arguments.whole_number(x, k)]
    if len(chosen) > 1:
        raise DerivationError("time is either discrete or continuous, not both")
    return "".join(chosen)


def pbh(
    setting: Setting,
    A: Argument,
    B: Argument | None = None,
    C: Argument | None = None,
    E: Argument | None = None,
    discrete: Argument | None = None,
    continuous: Argument | None = None,
    variable: Argument | None = None,
) -> Reply:
    if (B is None) == (C is None):
        raise DerivationError("pbh takes B for controllability, or C = ... for observability")
    time, a, e = (
        _time(discrete, continuous),
        _matrix(A, "A"),
        None if E is None else _matrix(E, "E"),
    )
    b = _matrix(B, "B") if C is None else _matrix(C, "C")
    if e is None and shape_of(a)[0] != shape_of(a)[1]:
        raise DerivationError(f"A must be square unless E is given, and {show(a)} is not")
    top = a if e is None else ex.subtract(e, a)
    shape_of(ex.blocks([[top, b]] if C is None else [[top], [b]]))
    s, new = _variable(setting, variable, top, b)
    if C is not None:
        e, a, b = None if e is None else ex.transpose(e), ex.transpose(a), ex.transpose(b)
    word, weaker = ("controllable", "stabilisable") if C is None else ("observable", "detectable")

    test = HautusTest(s, e, a, b)
    exceptions, margins = possible(setting, test.exceptions()), test.margins(time)
    signs = [st.Relation(">", scalar_expr(margin), Integer(0)) for margin in margins or ()]
    if any(provable(setting, st.Relation("<=", sign.lhs, sign.rhs)) for sign in signs):
        margins, signs = None, []
    signs = [sign for sign in signs if not provable(setting, sign)]
    remarks = [test.text(word) + (" in general" if exceptions else "")]
    if time:
        verdict = f"{'not ' * (margins is None)}{weaker} in {time} time"
        needs = f" if and only if {show_statement(st.all_of(*signs))}" if signs else ""
        remarks.append(verdict + needs)
    avoided = []
    for zeros in exceptions:
        special = test.at(zeros)
        passes = special is not None and special.margins(time) == [] and not special.exceptions()
        found = special.text(word) if special else f"more modes {'may ' * (e is not None)}fail"
        remarks.append(f"{where(zeros)}, {found}" + (f", but {weaker}" if passes and time else ""))
        avoided += [] if passes or margins is None else [zeros]
    values = Integer(int(margins is not None)), scalar_expr(test.modes)
    claim = st.all_of(*st.conjuncts(*test.claims))
    return Reply(values, claim, (*avoiding(avoided), *signs), new, "; ".join(remarks))

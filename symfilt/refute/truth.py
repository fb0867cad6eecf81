"""The truth of a compound statement at an instance."""

from flint import fmpq, fmpq_mat

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.degree import degree
from symfilt.refute.affine import solve_affine
from symfilt.refute.instance import Instance, Undefined


def truth(instance: Instance, statement: st.Statement) -> bool | None:
    """None where something is said to exist, and the instance does not settle whether it does.

    Raises Undefined if any inverse in the statement fails to exist, even in a part that does not
    affect its truth.
    """
    if isinstance(statement, st.Relation | st.Property):
        return instance.holds(statement)
    if isinstance(statement, st.Exists):
        return _exists(instance, statement)
    parts = [truth(instance, part) for part in st.substatements(statement)]
    if isinstance(statement, st.And):
        return False if False in parts else None if None in parts else True
    if isinstance(statement, st.Implies) and (parts[0] is False or parts[1] is True):
        return True
    return None if None in parts else parts[0] == parts[1]


def _exists(instance: Instance, statement: st.Exists) -> bool | None:
    unknowns = statement.unknowns
    for operand in ex.inverses_in(*st.sides(statement)):
        if not degree(operand, unknowns):
            instance.value(ex.inverse(operand))
    zeros = {u: fmpq_mat(*instance.shape(u)) if ex.is_matrix(u) else fmpq(0) for u in unknowns}
    start = instance.changed(zeros)
    affine = [
        atom
        for atom in statement.body
        if isinstance(atom, st.Relation)
        and atom.op == "=="
        and all(degree(side, unknowns) <= 1 for side in st.sides(atom))
    ]
    fixed = [
        atom for atom in statement.body if not any(degree(s, unknowns) for s in st.sides(atom))
    ]
    solved = (
        solve_affine(start, lambda at: list(map(at.excess, affine)), unknowns) if affine else start
    )
    if solved is None or not all(map(instance.holds, fixed)):
        return False
    try:
        if all(map(solved.holds, statement.body)):
            return True
        needed = st.witness_symbols(statement)
        if not all(symbol in solved.values or symbol.name in solved.dims for symbol in needed):
            return None
        for unknown, witness in zip(unknowns, statement.witnesses, strict=False):
            value = solved.matrix(witness) if ex.is_matrix(unknown) else solved.value(witness)
            solved = solved.changed({unknown: value})
        return all(map(solved.holds, statement.body)) or None
    except Undefined:
        return None

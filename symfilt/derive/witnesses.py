"""Finding a witness for `exists` where the author gives none."""

from dataclasses import replace

from symfilt.algebra import statements as st
from symfilt.algebra.shapes import dims_in
from symfilt.derive.equations import general_solution, particular
from symfilt.derive.solutions import Spectral
from symfilt.errors import SymfiltError
from symfilt.language.document import Setting


def with_witnesses(statement: st.Statement) -> st.Statement:
    """Each `exists` without a witness gets the particular solution of its equations, if any."""
    return st.map_exists(statement, _with_witness)


def _with_witness(exists: st.Exists) -> st.Exists:
    equations = [
        atom
        for atom in exists.body
        if isinstance(atom, st.Relation)
        and atom.op == "=="
        and not set(exists.unknowns).isdisjoint(st.free_symbols(atom))
    ]
    if exists.witnesses or not equations:
        return exists
    setting = Setting(tuple(dims_in(*exists.unknowns, *st.sides(exists))))
    try:
        # A pseudo-inverse is right whatever the hypotheses say, so none is asked about.
        found = general_solution(setting, equations, exists.unknowns, lambda _: False)
    except (SymfiltError, Spectral):
        return exists
    return replace(exists, witnesses=particular(*found))

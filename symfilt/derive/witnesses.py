"""Finding a witness for `exists` where the author gives none."""

from symfilt.algebra.statements import Statement


def with_witnesses(statement: Statement) -> Statement:
    return statement

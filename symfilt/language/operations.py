"""What a `derive` statement hands to an operation, and what it gets back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from symfilt.algebra.expressions import Expr
from symfilt.algebra.statements import Statement
from symfilt.language.document import Entry, Setting

Argument: TypeAlias = Expr | Statement | Entry | tuple["Argument", ...]
"""A label in double quotes arrives as its Entry, and (a, b) as a tuple."""


@dataclass(frozen=True)
class Request:
    operation: str
    arguments: tuple[Argument, ...]
    keywords: Mapping[str, Argument]
    setting: Setting


@dataclass(frozen=True)
class Reply:
    """`values` get the names on the left of `=`, and `claim` is checked like any other."""

    values: tuple[Expr, ...]
    claim: Statement | None
    """None only for a cited result that the language cannot state."""
    conditions: tuple[Statement, ...] = ()
    """What the values need beyond the hypotheses. The claim states them too."""
    symbols: tuple[Expr, ...] = ()
    """New matrices or scalars that the values speak of, such as the free matrix of a solution."""
    remark: str = ""
    source: str = ""
    """If given, the claim is an outside theorem from this source, and is cited, not proved."""


Deriver: TypeAlias = Callable[[Request], Reply]

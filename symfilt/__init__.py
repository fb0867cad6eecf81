"""Proves or refutes matrix derivations for every size, and turns them into running code."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from symfilt.errors import CertificateError, DerivationError, InputError, ShapeError, SymfiltError

if TYPE_CHECKING:
    from symfilt.api.checking import check, check_file, check_text
    from symfilt.api.derivation import Derivation
    from symfilt.api.expressions import pinv, rank
    from symfilt.api.solving import normal_rank, pbh, rank_drops, simplify, solve
    from symfilt.api.systems import block_inverse, cov, diff, dual, ito, lmi, minimise, schur
    from symfilt.theory.results import Result

__all__ = [
    "CertificateError",
    "Derivation",
    "DerivationError",
    "InputError",
    "Result",
    "ShapeError",
    "SymfiltError",
    "block_inverse",
    "check",
    "check_file",
    "check_text",
    "cov",
    "diff",
    "dual",
    "ito",
    "lmi",
    "minimise",
    "normal_rank",
    "pbh",
    "pinv",
    "rank",
    "rank_drops",
    "schur",
    "simplify",
    "solve",
]

# Loaded on first use, so that the numerical packages can be imported without SymPy.
_HOMES = {
    "api.checking": ("check", "check_file", "check_text"),
    "api.derivation": ("Derivation",),
    "api.expressions": ("pinv", "rank"),
    "api.solving": ("normal_rank", "pbh", "rank_drops", "simplify", "solve"),
    "api.systems": ("block_inverse", "cov", "diff", "dual", "ito", "lmi", "minimise", "schur"),
    "notebook": ("load_ipython_extension",),
    "theory.results": ("Result",),
}


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"symfilt.{home}"), name)
    raise AttributeError(f"module 'symfilt' has no attribute {name!r}")

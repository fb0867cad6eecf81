"""The operations that a `derive` statement can name."""

import inspect
from importlib import import_module

from symfilt.errors import DerivationError
from symfilt.language.operations import Reply, Request
from symfilt.language.parser import nearest

OPERATIONS = {
    "simplify": "simplification",
    "solve": "equations",
    "schur": "complements",
    "block_inverse": "complements",
    "lmi": "inequalities",
    "minimise": "quadratic",
    "dual": "duality",
    "ito": "generator",
    "diff": "derivative",
    "cov": "covariance",
    "rank_drops": "pencils",
    "normal_rank": "pencils",
    "pbh": "pencils",
}
"""Each is a function of that name in that module. It takes the setting, then the arguments."""


def run(request: Request) -> Reply:
    name = request.operation
    if name not in OPERATIONS:
        hint = nearest(name, list(OPERATIONS)) or f"; expected one of {', '.join(OPERATIONS)}"
        raise DerivationError(f"{name} is not an operation{hint}")
    operation = getattr(import_module(f"symfilt.derive.{OPERATIONS[name]}"), name)
    try:
        call = inspect.signature(operation).bind(
            request.setting, *request.arguments, **request.keywords
        )
    except TypeError as error:
        raise DerivationError(f"{name}: {error}") from None
    reply: Reply = operation(*call.args, **call.kwargs)
    return reply

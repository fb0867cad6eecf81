"""Designs to and from JSON."""

import json
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

import numpy as np

from symfilt.errors import InputError
from symfilt.io.model_files import FORMAT, built, require_keys, within
from symfilt.io.text import as_path, read_text
from symfilt.robust.certificate import Certificate
from symfilt.robust.designs import Design
from symfilt.robust.files import plant_from
from symfilt.robust.filters import Filter, FullOrderFilter, FunctionalFilter, StateFeedback

_FILTERS: dict[str, type[Filter]] = {
    "full": FullOrderFilter,
    "reduced": FunctionalFilter,
    "state": StateFeedback,
}


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        parts = {field.name: getattr(value, field.name) for field in fields(value)}
        return {name: _plain(part) for name, part in parts.items() if part is not None}
    if isinstance(value, tuple):
        return [_plain(part) for part in value]
    return value.tolist() if isinstance(value, np.ndarray) else value


def order_of(filter: Filter) -> str:
    return next(name for name, kind in _FILTERS.items() if isinstance(filter, kind))


def as_json(found: Design) -> dict[str, Any]:
    """With all that `load_certificate` needs. Each number is written as it was checked."""
    return {
        "format": FORMAT,
        "gamma": found.gamma,
        "order": order_of(found.filter),
        "filter": {name: matrix.tolist() for name, matrix in found.filter.matrices().items()},
        "method": found.method,
        "cap": found.cap if np.isfinite(found.cap) else None,
        "gain_norm": found.gain_norm,
        "steps": found.steps,
        "converged": found.converged,
        "note": found.note,
        "certificate": {
            "P": found.certificate.P.tolist(),
            "multipliers": found.certificate.multipliers.tolist(),
        },
        "plant": _plain(found.certificate.plant),
    }


def filter_from(order: Any, matrices: Any) -> Filter:
    """From the names of `matrices()`: K0, K1, ... become K."""
    if not isinstance(order, str) or order not in _FILTERS or not isinstance(matrices, dict):
        raise InputError(f"filter must be a table, and order one of {', '.join(_FILTERS)}")
    parts = dict(matrices)
    for name in "KMN":
        terms: list[Any] = []
        while f"{name}{len(terms)}" in parts:
            terms.append(parts.pop(f"{name}{len(terms)}"))
        parts |= {name: terms} if terms else {}
    kind: Callable[..., Filter] = _FILTERS[order]
    return built(kind, parts, "filter")


def load_certificate(path: str | Path) -> Certificate:
    """From a file that `symfilt design` saved. It is not checked until `verify` is called."""
    text = read_text(as_path(path))
    with within(Path(path)):
        try:
            saved = json.loads(text)
        except (ValueError, RecursionError) as error:
            raise InputError(f"this is not JSON: {error}") from error
        needed = ("gamma", "order", "filter", "certificate", "plant")
        if not (
            isinstance(saved, dict) and saved.get("format") == FORMAT and {*needed} <= {*saved}
        ):
            raise InputError(f"a design has format {FORMAT} and the keys {', '.join(needed)}")
        loop = {
            "plant": plant_from(saved["plant"]),
            "filter": filter_from(saved["order"], saved["filter"]),
        }
        parts = require_keys(saved["certificate"], ("P", "multipliers"), "certificate")
        return built(Certificate, {**loop, "gamma": saved["gamma"], **parts})

"""Plants from model files."""

from dataclasses import fields
from pathlib import Path
from typing import Any

from symfilt.errors import InputError
from symfilt.io.model_files import built, read_model_file, require_keys, within
from symfilt.io.text import as_path
from symfilt.robust.plant import Control, Noise, Plant, Uncertainty

KIND = "stochastic"

_OPTIONS = {
    "design": ("order", "gamma", "method", "cap", "steps", "solver"),
    "simulation": ("duration", "step", "seed", "x0", "v", "u", "delta"),
}


def plant_from(table: Any) -> Plant:
    parts = dict(require_keys(table, [field.name for field in fields(Plant)]))
    if not isinstance(noises := parts.get("noises", []), list):
        raise InputError("noises must be a list of tables, each headed [[noises]]")
    parts["noises"] = [built(Noise, each, f"noises[{j}]") for j, each in enumerate(noises)]
    for name, kind in (("uncertainty", Uncertainty), ("control", Control)):
        if name in parts:
            parts[name] = built(kind, parts[name], name)
    return built(Plant, parts)


def load_model(path: Path) -> tuple[Plant, dict[str, Any], dict[str, Any]]:
    """The plant, and the arguments that the file gives for `design` and for `simulate`."""
    _, table = read_model_file(path, [KIND])
    with within(path):
        require_keys(table, [*(field.name for field in fields(Plant)), *_OPTIONS])
        design, simulation = (
            dict(require_keys(table.pop(name, {}), keys, name)) for name, keys in _OPTIONS.items()
        )
        return plant_from(table), design, simulation


def load_plant(path: str | Path) -> Plant:
    """From a TOML file with format = 1, kind = "stochastic" and the arguments of `Plant`."""
    return load_model(as_path(path))[0]

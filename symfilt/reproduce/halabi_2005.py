"""The eleven examples of Halabi (2005): what is printed, what it achieves, and what can be had."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from symfilt.io.model_files import read_model_file
from symfilt.io.shipped import DERIVATIONS
from symfilt.reproduce.report import Report, Table, drawing
from symfilt.robust import Certificate, Design, DesignError, Plant, UnstableError, analyse, design
from symfilt.robust.files import load_model
from symfilt.robust.pictures import demonstration, draw
from symfilt.robust.saving import filter_from

EXAMPLES = DERIVATIONS / "halabi-2005" / "examples"

_UNBOUNDED = 1e6
_NOTE = (
    "gamma is the ratio of the norms, and each one but the printed is certified in exact "
    "arithmetic.\n'theorem' is the least gamma of the thesis's LMI, corrected, with a "
    "block-diagonal P; 'its norm' is that of the gain\nthat this needs. 'ours' is from joint steps "
    "in a full P and the gain, whose norm is capped at the printed filter's."
)


def _gamma(find: Callable[[], Certificate | Design]) -> float | str:
    try:
        return find().gamma
    except UnstableError:
        return "unstable"
    except DesignError:
        return "infeasible"


def _achieved(plant: Plant, printed: dict[str, Any]) -> float | str:
    return _gamma(lambda: analyse(plant, filter_from(printed["order"], printed["filter"])))


def _heuristic_row(name: str, plant: Plant, printed: dict[str, Any]) -> dict[str, Any]:
    row = {"example": name, "method": printed["method"], "printed": printed["gamma"]}
    row["printed filter has"] = _achieved(plant, printed)
    try:
        found = design(plant, method=printed["method"], gamma=printed["gamma"])
    except DesignError as error:
        return row | {"converged": False, "outcome": str(error)}
    return row | {"converged": found.converged, "last gain has": found.gamma, "outcome": found.note}


def run(folder: Path | None) -> Report:
    _, everything = read_model_file(EXAMPLES / "printed.toml", ["printed-filters"])
    results: list[dict[str, Any]] = []
    rows, heuristics, figures, refusals = [], [], [], []
    for name, printed in everything.items():
        plant, options, simulation = load_model(EXAMPLES / f"{name}.toml")
        row = {"example": name, "printed": printed["gamma"]}
        row["printed filter has"] = _achieved(plant, printed)
        for variant in (printed, printed.get("full_P", {})):
            if "method" in variant:
                heuristics.append(_heuristic_row(name, plant, variant))
        try:
            theorem, ours = design(plant, method="block-diagonal"), design(plant, **options)
        except DesignError as error:
            rows.append(row | {"theorem": "refused", "ours": "refused"})
            results.append({"example": name, "gamma": None, "filter": None, "error": str(error)})
            refusals.append(f"\n{name}: {error}.")
            continue
        norm = theorem.gain_norm if theorem.gain_norm < _UNBOUNDED else "unbounded"
        row |= {"theorem": theorem.gamma, "its norm": norm}
        rows.append(row | {"ours": ours.gamma, "our norm": ours.gain_norm, "cap": ours.cap})
        results.append(
            {"example": name, "gamma": ours.gamma, "filter": ours.filter.matrices()}
            | {"cap": ours.cap, "P": ours.certificate.P, "printed": printed["gamma"]}
            | {"printed_filter_has": row["printed filter has"], "theorem": theorem.gamma}
        )
        if folder is not None:
            figures.append(folder / f"example-{name}.png")
            with drawing(figures[-1], (9, 6)) as figure:
                title = f"Example {name} of Halabi (2005), redesigned: gamma = {ours.gamma:.4g}"
                draw(figure, plant, demonstration(plant, ours.filter, **simulation), title)
    tables = [
        Table("The gain gamma in each example", rows, _NOTE + "".join(refusals)),
        Table("The thesis's searches for a full P, run again at the printed gamma", heuristics),
    ]
    return Report(tables, figures, results)

"""`symfilt design`."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from symfilt.cli.destinations import require_plot_path
from symfilt.io.model_files import within
from symfilt.io.text import require_not_input, write_text

if TYPE_CHECKING:
    from symfilt.robust import Design

_TITLES = {"full": "full-order filter", "reduced": "functional filter", "state": "state feedback"}


def design(
    model: Annotated[
        Path, typer.Argument(help='A model file of kind "stochastic".', metavar="MODEL.toml")
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="PATH", help="Where to save; MODEL.design.json if left out."
        ),
    ] = None,
    plot: Annotated[
        Path | None, typer.Option(metavar="PATH", help="Draw a simulated run, such as run.png.")
    ] = None,
    order: Annotated[str | None, typer.Option(help="full, reduced or state.")] = None,
    gamma: Annotated[
        float | None, typer.Option(help="A gain that is good enough; the least if left out.")
    ] = None,
    method: Annotated[
        str | None, typer.Option(help="joint, block-diagonal, relaxation or projection.")
    ] = None,
    cap: Annotated[float | None, typer.Option(help="A bound on the gain's norm, or inf.")] = None,
    steps: Annotated[int | None, typer.Option(help="A limit on the method's steps.")] = None,
    solver: Annotated[str | None, typer.Option(help="clarabel or scs, to try first.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print what is saved.")] = False,
) -> None:
    """Design an H-infinity filter or controller, and save it with its certificate.

    Options replace those in the file's design table. Exits 1 if the plant is unstable, the rank
    condition fails or the LMIs are infeasible, 2 on unreadable input, and 3 if one of the thesis's
    heuristics did not reach the gamma that was asked for.
    """
    # Imported here so that `symfilt --help` starts without CVXPY.
    from symfilt import robust
    from symfilt.robust import files, saving

    output = Path(f"{model.stem}.design.json") if output is None else output
    require_not_input(output, [model])
    require_plot_path(plot, output)
    plant, options, simulation = files.load_model(model)
    given = {"order": order, "gamma": gamma, "method": method}
    given |= {"cap": cap, "steps": steps, "solver": solver}
    options |= {name: value for name, value in given.items() if value is not None}
    found = robust.design(plant, **options)
    saved = saving.as_json(found)
    text = json.dumps(saved, indent=1)
    write_text(output, text + "\n")
    print(text if as_json else "\n".join([*_lines(saved), f"saved: {output}"]))
    if plot is not None:
        with within(model):
            _plot(found, simulation, plot, f"{model.name}: gamma = {found.gamma:g}")
        if not as_json:
            print(f"figure: {plot}")
    if found.gamma > options.get("gamma", found.gamma):
        raise typer.Exit(3)


def _plot(found: "Design", simulation: dict[str, Any], path: Path, title: str) -> None:
    from symfilt.reproduce.report import drawing
    from symfilt.robust.pictures import demonstration, draw

    plant = found.certificate.plant
    run = demonstration(plant, found.filter, **simulation)
    with drawing(path, (9, 6)) as figure:
        draw(figure, plant, run, title)


def _lines(saved: dict[str, Any]) -> Iterator[str]:
    is_observer = "control" in saved["plant"] and saved["order"] != "state"
    cap = "no cap" if saved["cap"] is None else f"cap {saved['cap']:.4g}"
    yield _TITLES[saved["order"]] + " for observer-based control" * is_observer
    yield f"gamma: {saved['gamma']:g}, certified in exact arithmetic"
    yield f"method: {saved['method']}; steps: {saved['steps']}; {saved['note']}"
    yield f"norm of the gain: {saved['gain_norm']:.4g} ({cap})"
    multipliers = saved["certificate"]["multipliers"]
    matrices = saved["filter"] | {"P": saved["certificate"]["P"]}
    for name, rows in (matrices | ({"multipliers": [multipliers]} if multipliers else {})).items():
        yield f"{name} ="
        yield from ("".join(f"{entry:13.6g}" for entry in row) for row in rows)

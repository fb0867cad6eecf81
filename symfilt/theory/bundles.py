"""Certificates as files that can be replayed on their own."""

import json
import re
from collections.abc import Sequence
from pathlib import Path

from symfilt.algebra.encoding import Json
from symfilt.errors import InputError
from symfilt.io.text import read_text, write_text
from symfilt.kernel.bundle import FORMAT, Checked, replay_bundle
from symfilt.theory.results import Result, foundations, name_from


def bundle(result: Result) -> Json:
    def entry(each: Result) -> Json:
        label = name_from(each, result.file)
        if each.kind == "cite":
            return {"label": label, "cited": each.remark, "theorem": each.certificate["theorem"]}
        return {"label": label, "certificate": each.certificate}

    return {"format": FORMAT, "results": [entry(each) for each in (*foundations(result), result)]}


def save_bundles(results: Sequence[Result], folder: Path) -> list[Path]:
    """One file for each proved result, named after its source file and its label."""
    paths: dict[str, Path] = {}
    for result in results:
        if result.verdict == "proved":
            stem = name = re.sub(r"[^\w.-]", "_", f"{Path(result.file).stem}-{result.label}")
            # Labels that differ only in case must not collide where file names ignore case.
            while name.lower() in paths:
                name = f"{stem}-{len(paths)}" if name == stem else f"{name}_"
            paths[name.lower()] = folder / f"{name}.json"
            write_text(
                paths[name.lower()], json.dumps(bundle(result), separators=(",", ":")) + "\n"
            )
    return list(paths.values())


def replay_file(path: Path) -> list[Checked]:
    try:
        data = json.loads(read_text(path))
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not a JSON file: {error}") from None
    keys = data.keys() if isinstance(data, dict) else {}
    if "gamma" in keys:
        raise InputError(f"{path} is a design; check it with symfilt.robust.load_certificate")
    entries = data.get("results") if "format" in keys else None
    if entries is None or (isinstance(entries, list) and any(map(_is_verdict, entries))):
        raise InputError(f"{path} is not a certificate; symfilt check --certificates saves those")
    return replay_bundle(data)


def _is_verdict(entry: Json) -> bool:
    return isinstance(entry, dict) and "verdict" in entry

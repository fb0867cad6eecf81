"""Certificates and instances from earlier runs. They are checked again, never trusted."""

import hashlib
import json
import os
from contextlib import suppress
from pathlib import Path

from symfilt.algebra.encoding import Json
from symfilt.errors import SymfiltError
from symfilt.io.text import read_text, write_text


def default_folder() -> Path:
    if chosen := os.environ.get("SYMFILT_CACHE"):
        return Path(chosen)
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "symfilt"


def digest(data: Json) -> str:
    return hashlib.sha256(json.dumps(data, separators=(",", ":")).encode()).hexdigest()


class Cache:
    """A cache that cannot be read or written only makes a run slower."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def load(self, key: str) -> dict[str, Json]:
        with suppress(SymfiltError, ValueError, RecursionError):
            data = json.loads(read_text(self._folder / f"{key}.json"))
            if isinstance(data, dict):
                return data
        return {}

    def store(self, key: str, data: dict[str, Json]) -> None:
        with suppress(SymfiltError):
            write_text(self._folder / f"{key}.json", json.dumps(data, separators=(",", ":")))

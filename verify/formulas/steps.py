"""The statements of a file, each with the definitions that it uses, so as to read few again."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from lark import Tree

from symfilt.algebra import expressions as ex
from symfilt.derive.statements import run
from symfilt.io.shipped import find_file, shipped_path
from symfilt.io.text import read_text
from symfilt.language import parser
from symfilt.language.document import Document, Setting
from symfilt.language.parser import Source
from symfilt.language.reader import _Reader
from symfilt.language.scope import Meaning, Scope


@dataclass(eq=False)
class Step:
    path: Path
    source: Source
    tree: Tree
    scope: Scope
    setting: Setting
    uses: dict[str, tuple["Step", str]]
    """For each defined name in the statement, its definition and the name that it has there."""
    assumed: tuple["Step", ...]
    """The `assume` lines in force."""

    @property
    def kind(self) -> str:
        return str(self.tree.data)

    @cached_property
    def rests_on(self) -> dict["Step", None]:
        """The definitions under this statement at any depth, in a fixed order, and itself."""
        below = (each for step, _ in self.uses.values() for each in step.rests_on)
        return dict.fromkeys([*below, self])


@dataclass(eq=False)
class File:
    path: Path
    document: Document
    steps: list[Step] = field(default_factory=list)
    imports: set[Path] = field(default_factory=set)
    """Directly or not."""


class Reader(_Reader):
    """The reader, with its state open, so that it can start in the middle of a file."""

    @property
    def document(self) -> Document:
        return self._document

    @property
    def state(self) -> tuple[Scope, Setting]:
        return self._scope, self._setting

    @classmethod
    def after(cls, source: Source, tree: Tree, scope: Scope, setting: Setting) -> "Reader":
        """Reads one statement. What it imports or names after `by` is not looked up."""
        reader = cls(Document(source.file), None, run)
        reader.source, reader._scope, reader._setting = source, scope, setting
        if tree.data in ("claim", "derive"):
            tree = Tree(tree.data, [*tree.children[:-1], None])
        reader.read(tree)
        return reader


def _names(tree: Tree, meanings: Mapping[str, Meaning]) -> Iterator[str]:
    if tree.data == "formula":
        yield from (name for names in tree.find_data("names") for name in names.children)
    parameters = tree.children[2].children if tree.data == "let" and tree.children[2] else ()
    for part in tree.children:
        if not isinstance(part, Tree) or part.data == "by":
            continue
        for node in part.iter_subtrees():
            if node.data not in ("name", "call") or node.children[0] in parameters:
                continue
            yield (name := node.children[0])
            if "::" in name and isinstance(meanings[name], ex.Named):
                # A symbol that is given no value takes whatever has its name here.
                given = node.children[1].children if node.data == "call" else ()
                bound = {binding.children[0] for binding in given}
                yield from (s.name for s in ex.symbols_in(meanings[name]) if s.name not in bound)


class Files:
    """Reads each file once."""

    def __init__(self) -> None:
        self._files: dict[Path, File] = {}
        self._definitions: dict[int, tuple[Step, str, Meaning]] = {}
        """By identity, since two scopes may hold equal lets."""

    def read(self, path: Path) -> File:
        path = path.resolve()
        if path not in self._files:
            self._files[path] = self._read(path)
        return self._files[path]

    def _read(self, path: Path) -> File:
        file = File(path, Document(shipped_path(path) or path.name))

        def importer(target: str) -> Document:
            other = self.read(find_file(target, path.parent) or path.parent / target)
            file.imports |= {other.path, *other.imports}
            return other.document

        reader, assumptions = Reader(file.document, importer, run), {}
        for reader.source in parser.statements(read_text(path), file.document.file):
            tree, (scope, setting) = parser.parse(reader.source), reader.state
            reader.read(tree)
            uses = {
                str(name): self._definitions[id(scope.names[name])][:2]
                for name in _names(tree, scope.names)
                if id(scope.names.get(name)) in self._definitions
            }
            assumed = tuple(
                assumptions[h.line] for h in setting.hypotheses if h.line in assumptions
            )
            step = Step(path, reader.source, tree, scope, setting, uses, assumed)
            file.steps.append(step)
            if step.kind == "assume":
                assumptions[step.source.line] = step
            for name, meaning in reader.state[0].names.items():
                if step.kind in ("let", "derive") and name not in scope.names:
                    self._definitions[id(meaning)] = step, name, meaning
        reader.finish()
        return file

"""The one family of errors that symfilt raises."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Location:
    """A stretch of one line of a source file. Lines and columns count from 1."""

    file: str
    line: int
    column: int = 1
    width: int = 1
    text: str = ""

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"

    def excerpt(self) -> str:
        """The line, with carets under the stretch."""
        margin = len(self.text[: self.column - 1].expandtabs(4))
        return f"    {self.text.expandtabs(4)}\n    {' ' * margin}{'^' * max(self.width, 1)}"


class SymfiltError(Exception):
    """Base of every error that names a fault in what symfilt was given."""

    def __init__(self, message: str, location: Location | None = None) -> None:
        super().__init__(message, location)
        self.message = message
        self.location = location

    def __str__(self) -> str:
        if self.location is None:
            return self.message
        heading = f"{self.location}: {self.message}"
        return f"{heading}\n{self.location.excerpt()}" if self.location.text else heading


class InputError(SymfiltError):
    """The input cannot be read: bad syntax, an unknown name, a missing file."""


class ShapeError(InputError):
    """The sizes in an expression do not fit."""


class CertificateError(SymfiltError):
    """The kernel rejects a certificate."""


class DerivationError(SymfiltError):
    """A result cannot be derived or emitted as asked."""

"""A finished PDF, and what there is to say about it."""

from __future__ import annotations

import json
import os
from dataclasses import dataclass, field
from typing import IO, Any

from . import _native


@dataclass(frozen=True)
class ConversionWarning:
    """Something that the reader of the PDF might want to know."""

    kind: str
    """`truncated`, `content-lost`, `missing-glyph`, `damaged` or `approximated`."""
    message: str
    page: int | None = None
    byte: int | None = None

    @property
    def is_loss(self) -> bool:
        """Whether something visible is missing, which fails under `strict`."""
        return self.kind in ("truncated", "content-lost", "missing-glyph")

    def __str__(self) -> str:
        if self.page is not None:
            return f"{self.message} (page {self.page})"
        return self.message if self.byte is None else f"{self.message} (byte {self.byte})"


@dataclass(frozen=True)
class FontUse:
    """What one of a document's fonts became."""

    requested: str
    used: str
    metrics_of: str | None
    """For a bundled face, the font whose metrics it is laid out with."""
    reason: str


@dataclass(frozen=True)
class Part:
    """One of the merged documents."""

    title: str
    pages: int
    warnings: list[ConversionWarning]
    fonts: list[FontUse]


@dataclass(frozen=True)
class Result:
    """A finished PDF. A notebook shows its first page."""

    data: bytes = field(repr=False)
    pages: int
    warnings: list[ConversionWarning]
    fonts: list[FontUse] = field(repr=False)
    parts: list[Part] = field(repr=False)
    """The documents of a merge."""
    _password: str = field(repr=False)

    def save(self, path: str | os.PathLike[str] | IO[bytes]) -> None:
        """Writes the PDF to a path or a binary file. A failure spoils no existing file."""
        if isinstance(path, (str, os.PathLike)):
            _native.save(os.fsdecode(path), self.data)
        else:
            path.write(self.data)

    def page_image(self, number: int = 1, dpi: float = 96) -> bytes:
        """Draws one page, counted from 1, as a PNG file."""
        return _native.page_image(self.data, self._password, number, dpi)

    def __bytes__(self) -> bytes:
        return self.data

    def _repr_png_(self) -> bytes:
        return self.page_image(1)


def warnings_of(warnings: list[dict[str, Any]]) -> list[ConversionWarning]:
    return [ConversionWarning(**warning) for warning in warnings]


def result_of(converted: tuple[bytes, str], password: str | None) -> Result:
    def typed(facts: dict[str, Any]) -> dict[str, Any]:
        fonts = [FontUse(**font) for font in facts["fonts"]]
        return {**facts, "warnings": warnings_of(facts["warnings"]), "fonts": fonts}

    facts = typed(json.loads(converted[1]))
    facts["parts"] = [Part(**typed(part)) for part in facts["parts"]]
    return Result(data=converted[0], _password=password or "", **facts)

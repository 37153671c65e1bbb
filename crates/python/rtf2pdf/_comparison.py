"""What `compare` finds."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any, Literal

from ._result import ConversionWarning, warnings_of


@dataclass(frozen=True)
class WordChange:
    """Words in a row that were replaced, added or removed."""

    context: str
    """The unchanged words before them in their line, up to eight."""
    old: str
    new: str


@dataclass(frozen=True)
class PageChange:
    """A page that differs. An added one has no old number, and a removed one no new."""

    old_page: int | None
    new_page: int | None
    pixels: int
    percent: float
    words: list[WordChange]


@dataclass(frozen=True)
class FileComparison:
    """One pair of files, with the keys of the command's JSON."""

    name: str
    status: Literal["same", "changed", "added", "removed", "error"]
    old: str | None
    new: str | None
    old_pages: int | None
    new_pages: int | None
    old_warnings: list[ConversionWarning]
    new_warnings: list[ConversionWarning]
    changes: list[PageChange]
    error: str | None
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text.rstrip()


@dataclass(frozen=True, repr=False)
class Comparison:
    """True if all pages look the same. As text, it is what the command prints."""

    files: list[FileComparison]

    @property
    def same(self) -> bool:
        """Whether both sides have the same files, and all look the same."""
        return all(file.status == "same" for file in self.files)

    @property
    def changes(self) -> list[PageChange]:
        """The pages that differ, of all files."""
        return [change for file in self.files for change in file.changes]

    def __bool__(self) -> bool:
        return self.same

    def __repr__(self) -> str:
        differing = [str(file) for file in self.files if file.status != "same"]
        return "\n".join(differing) or "The pages look the same."


def comparison_of(files_json: str) -> Comparison:
    def page(fields: dict[str, Any]) -> PageChange:
        fields["words"] = [WordChange(**words) for words in fields["words"]]
        return PageChange(**fields)

    def file(fields: dict[str, Any]) -> FileComparison:
        fields["changes"] = [page(change) for change in fields["changes"]]
        for key in ("old_warnings", "new_warnings"):
            fields[key] = warnings_of(fields[key])
        return FileComparison(_text=fields.pop("text"), **fields)

    return Comparison([file(fields) for fields in json.loads(files_json)])

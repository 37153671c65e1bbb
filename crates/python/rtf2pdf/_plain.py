"""Turns options into the plain values that the native module reads, and that can be pickled."""

from __future__ import annotations

import math
import operator
import os
from collections.abc import Callable, Iterable, Mapping
from datetime import datetime
from typing import Any

from . import _native
from ._errors import OptionError
from ._options import Rotation, Stamp, Viewer
from ._source import content


def plain(options: Mapping[str, Any]) -> dict[str, Any]:
    """Reads the files that the options name, so that each is read once."""
    limit = input_limit(options)

    def read(source: Any) -> bytes:
        return content(source, limit)

    ways: dict[str, Callable[[Any], Any]] = {
        **WAYS,
        "letterhead": read,
        "font_files": lambda files: [read(file) for file in several(files)],
        "rtfd_files": lambda files: [(name, read(file)) for name, file in dict(files).items()],
        "stamps": lambda stamps: [stamp(each, read) for each in several(stamps)],
    }
    values = {}
    for name, value in options.items():
        try:
            values[name] = ways[name](value) if name in ways and value is not None else value
        except TypeError as error:
            raise TypeError(f"{name}: {error}") from None
    return values


def input_limit(options: Mapping[str, Any]) -> int:
    limit = options.get("max_input_bytes")
    return limit if isinstance(limit, int) else _native.MAX_INPUT_BYTES


def several(value: Any) -> list[Any]:
    """Takes one thing for a list of one, rather than a text for its letters."""
    is_one = isinstance(value, (str, bytes, bytearray, memoryview)) or hasattr(value, "read")
    return [value] if is_one or not isinstance(value, Iterable) else list(value)


def pages(value: Any) -> str | None:
    if value is None or isinstance(value, str):
        return value
    numbers = [operator.index(number) for number in several(value)]
    # As text, -2 would be the range up to page 2.
    return ",".join(str(max(number, 0)) for number in numbers)


def fields(value: Any, kind: type) -> dict[str, Any]:
    if not isinstance(value, kind):
        raise TypeError(f"expected an rtf2pdf.{kind.__name__}")
    return dict(vars(value))


def stamp(value: Any, read: Callable[[Any], bytes]) -> tuple[str, Any, dict[str, Any]]:
    own = fields(value, Stamp)
    contents = {kind: own.pop(kind) for kind in ("text", "picture", "page")}
    given = [(kind, what) for kind, what in contents.items() if what is not None]
    if len(given) != 1:
        raise OptionError("stamps: each needs one of text, picture and page")
    kind, what = given[0]
    return kind, what if kind == "text" else read(what), {**own, "pages": pages(own["pages"])}


def rotation(value: Any) -> dict[str, Any]:
    turn = value if isinstance(value, Rotation) else Rotation(value)
    return {"degrees": turn.degrees, "pages": pages(turn.pages)}


def clock(value: Any) -> tuple[int, int]:
    if not isinstance(value, datetime):
        raise TypeError("expected a datetime")
    time = value.astimezone() if value.utcoffset() is None else value
    offset = time.utcoffset()
    return math.floor(time.timestamp()), int(offset.total_seconds()) if offset else 0


def regions(value: Any) -> list[str]:
    return [each if isinstance(each, str) else ",".join(map(str, each)) for each in several(value)]


WAYS: dict[str, Callable[[Any], Any]] = {
    "pages": pages,
    "select": pages,
    "code_page": str,
    "pdfa": lambda level: "2b" if level is True else level or None,
    "permissions": lambda names: ",".join(n.replace("_", "-") for n in several(names)) or "none",
    "viewer": lambda viewer: fields(viewer, Viewer),
    "rotation": rotation,
    "now": clock,
    "font_dirs": lambda folders: [os.fsdecode(folder) for folder in several(folders)],
    "substitutions": lambda pairs: list(dict(pairs).items()),
    "ignore": several,
    "ignore_regions": regions,
}

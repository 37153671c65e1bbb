"""The forms that a document may come in, and what the native module takes for them."""

from __future__ import annotations

import codecs
import os
from collections.abc import Callable
from typing import IO, Any, NamedTuple, Protocol, Union

from ._errors import MissingFileError, ReadError
from ._result import Result

Source = Union[str, "os.PathLike[str]", bytes, bytearray, memoryview, IO[bytes], IO[str], Result]
"""A path, the bytes, an open file, or RTF as text."""

CHUNK = 1 << 20


class Event(Protocol):
    def is_set(self) -> bool: ...


class Watch(NamedTuple):
    cancel: Event | None
    progress: Callable[[int], object] | None


class Loaded(NamedTuple):
    path: str | None = None
    data: bytes | None = None
    password: str | None = None


def load(source: Source, limit: int) -> Loaded:
    """A path is left for the native module to read, without the GIL."""
    if isinstance(source, Result):
        return Loaded(data=source.data, password=source._password)
    if isinstance(source, (bytes, bytearray, memoryview)):
        return Loaded(data=bytes(source))
    if isinstance(source, str) and source.lstrip("\ufeff \t\r\n").startswith("{\\rtf"):
        return Loaded(data=encoded(source))
    if isinstance(source, (str, os.PathLike)):
        path = os.fsdecode(source)
        # To the command, a dash is standard input.
        return Loaded(path=os.path.join(os.curdir, path) if path == "-" else path)
    if not hasattr(source, "read"):
        raise TypeError(f"expected a path, bytes or a file object, not {type(source).__name__}")
    name = getattr(source, "name", None)
    return Loaded(path=name if isinstance(name, str) else None, data=read(source, limit))


def read(file: IO[Any], limit: int) -> bytes:
    """Stops soon after the limit, which the native module then reports."""
    chunks, length = [], 0
    while length <= limit and (chunk := file.read(CHUNK)):
        chunks.append(chunk)
        length += len(chunk)
    return encoded("".join(chunks)) if chunks and isinstance(chunks[0], str) else b"".join(chunks)


def encoded(text: str) -> bytes:
    """With a byte-order mark, raw text is read as UTF-8 whatever code page the RTF states."""
    text = text.lstrip("\ufeff")
    return text.encode() if text.isascii() else codecs.BOM_UTF8 + text.encode(errors="replace")


def content(source: Source, limit: int) -> bytes:
    """The bytes of a letterhead, stamp or font."""
    path, data, _ = load(source, limit)
    if data is not None:
        return data
    try:
        with open(path or "", "rb") as file:
            return read(file, limit)
    except OSError as error:
        kind = MissingFileError if isinstance(error, FileNotFoundError) else ReadError
        raise kind(error.errno, error.strerror, error.filename) from None

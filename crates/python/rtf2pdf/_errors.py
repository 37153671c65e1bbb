"""One exception for each kind of failure."""

from __future__ import annotations

import json
import os

from ._result import ConversionWarning


class Error(Exception):
    """The base of all that rtf2pdf raises, but for `TypeError`."""


class NotRtfError(Error):
    """The input is something else."""

    looks_like: str


class LimitError(Error):
    """The document needs more than a limit allows."""

    option: str
    """The one that raises the limit, such as `max_pages`."""


class TimeLimitError(LimitError):
    """The `timeout` has passed."""


class ContentLostError(Error):
    """Something visible was lost, and `strict` is set."""

    warning: ConversionWarning


class NoSuchPageError(Error):
    """None of the pages asked for exists."""

    pages: int


class ImageSizeError(Error):
    """A page image would be empty or too large at this resolution."""


class UnusableFileError(Error):
    """A PDF, font or stamp is damaged, locked or of another kind."""


class OptionError(Error, ValueError):
    """An option has a wrong value, or contradicts another."""


class CancelledError(Error):
    """The `cancel` event was set."""


class InternalError(Error):
    """A fault in rtf2pdf. Please report it with the file."""

    cause: str


class ReadError(Error, OSError):
    """A file or folder cannot be read."""


class MissingFileError(ReadError, FileNotFoundError):
    """There is no such file."""


class WriteError(Error, OSError):
    """A file cannot be written."""


def make(name: str, message: str, details_json: str) -> Error:
    """For the native module."""
    kind, details = globals()[name], json.loads(details_json)
    if "errno" in details:
        # Only an OSError's arguments survive pickling.
        number = details["errno"]
        known = number is not None and os.name == "posix"
        return kind(number, os.strerror(number) if known else message, details["filename"])
    if "warning" in details:
        details["warning"] = ConversionWarning(**details["warning"])
    error = kind(message)
    vars(error).update(details)
    return error

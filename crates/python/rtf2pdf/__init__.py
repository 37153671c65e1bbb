"""Turns RTF into the PDF that Word would print.

result = rtf2pdf.convert("letter.rtf", pdfa=True)
result.save("letter.pdf")
"""

from ._comparison import Comparison, FileComparison, PageChange, WordChange
from ._converter import Converter, compare, convert, merge
from ._errors import (
    CancelledError,
    ContentLostError,
    Error,
    ImageSizeError,
    InternalError,
    LimitError,
    MissingFileError,
    NoSuchPageError,
    NotRtfError,
    OptionError,
    ReadError,
    TimeLimitError,
    UnusableFileError,
    WriteError,
)
from ._native import VERSION as __version__
from ._options import Document, Rotation, Stamp, Viewer
from ._result import ConversionWarning, FontUse, Part, Result

__all__ = [
    "CancelledError",
    "Comparison",
    "ContentLostError",
    "ConversionWarning",
    "Converter",
    "Document",
    "Error",
    "FileComparison",
    "FontUse",
    "ImageSizeError",
    "InternalError",
    "LimitError",
    "MissingFileError",
    "NoSuchPageError",
    "NotRtfError",
    "OptionError",
    "PageChange",
    "Part",
    "ReadError",
    "Result",
    "Rotation",
    "Stamp",
    "TimeLimitError",
    "UnusableFileError",
    "Viewer",
    "WordChange",
    "WriteError",
    "__version__",
    "compare",
    "convert",
    "merge",
]

# Tracebacks and pickles then name the public place, which will not move.
for _name in set(__all__) - {"__version__"}:
    globals()[_name].__module__ = __name__

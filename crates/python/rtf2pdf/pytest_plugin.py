"""The `rtf2pdf_golden` fixture, which pins the look of documents. pytest finds it by itself."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import quote

import pytest

from . import _options
from ._converter import compare, convert, split
from ._plain import input_limit
from ._source import Source, load

if TYPE_CHECKING:
    from typing_extensions import Unpack

UPDATE = "--rtf2pdf-update"


def pytest_addoption(parser: pytest.Parser) -> None:
    text = "write the golden PDFs that are missing or differ; their tests still fail"
    parser.getgroup("rtf2pdf").addoption(UPDATE, action="store_true", help=text)


class Golden:
    """Compares a document with `golden/MODULE/TEST.pdf`, beside the test's file."""

    def __init__(self, request: pytest.FixtureRequest, folders: pytest.TempPathFactory) -> None:
        self._folder = request.path.parent / "golden" / request.path.stem
        self._test = request.node.nodeid.partition("::")[2].replace("::", ".")
        self._updates = request.config.getoption(UPDATE)
        self._folders = folders
        self._unnamed = 0
        self.rewritten: list[Path] = []

    def __call__(
        self,
        source: Source,
        name: str | None = None,
        **options: Unpack[_options.CompareOptionsAndFonts],
    ) -> None:
        """Fails the test unless `source`, an RTF or a PDF, looks like its golden PDF.

        It uses the bundled fonts and the stored dates, so that every machine and day agree.
        """
        __tracebackhide__ = True
        comparing, converting = split(options, [*_options.Comparing.__annotations__, "pages"])
        actual = as_pdf(source, {"system_fonts": False, "keep_dates": True, **converting})
        path = self._path(name)
        if not path.exists():
            fault = f"{path} is missing"
        elif found := compare(path, actual, **{**comparing, "report": None}):
            return
        else:
            report = comparing.get("report") or self._folders.mktemp("rtf2pdf") / "report.html"
            compare(path, actual, **{**comparing, "report": report})
            fault = f"{found}\nSee {report}"
        if not self._updates:
            pytest.fail(f"{fault}\nTo accept the new pages, run pytest {UPDATE}")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(actual)
        self.rewritten.append(path)

    def _path(self, name: str | None) -> Path:
        if name is None:
            self._unnamed += 1
            name = self._test if self._unnamed == 1 else f"{self._test}.{self._unnamed}"
        return self._folder / f"{quote(name, safe='[] ')}.pdf"


def as_pdf(source: Source, options: dict[str, Any]) -> bytes:
    path, data, _ = load(source, input_limit(options))
    if data is None and path is not None and path.lower().endswith(".pdf"):
        return Path(path).read_bytes()
    if data is not None and data.lstrip().startswith(b"%PDF-"):
        return data
    return convert(source if data is None else data, **options).data


@pytest.fixture
def rtf2pdf_golden(
    request: pytest.FixtureRequest, tmp_path_factory: pytest.TempPathFactory
) -> Iterator[Golden]:
    """Call it with a document, to compare that with the PDF that was accepted for this test."""
    golden = Golden(request, tmp_path_factory)
    yield golden
    # Only now, so that one run rewrites all of a test's documents.
    if golden.rewritten:
        names = ", ".join(map(str, golden.rewritten))
        pytest.fail(f"wrote {names}: look at the pages, then run again", pytrace=False)

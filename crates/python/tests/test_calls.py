"""What the calls take, give and raise."""

import io
import pickle
import struct
import subprocess
from collections.abc import Callable
from dataclasses import asdict
from importlib import metadata
from pathlib import Path
from typing import Any

import pytest

import rtf2pdf
from rtf2pdf import Document

TWO_PAGES = rb"{\rtf1{\fonttbl{\f0 Verdana;}}\f0 One\page Two\par}"
BUNDLED = rtf2pdf.Converter(system_fonts=False)


def write(name: str, content: bytes = TWO_PAGES) -> Path:
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(content)
    return Path(name)


def text(result: rtf2pdf.Result) -> list[str]:
    read = subprocess.run(["pdftotext", "-", "-"], input=result.data, capture_output=True)
    return read.stdout.decode().split()


def test_every_kind_of_source_gives_what_the_command_does(command: Any) -> None:
    cut = TWO_PAGES[:-1]
    path = write("-", cut)
    [report] = command("./-", "-o", "a.pdf")
    with path.open("rb") as file:
        sources: list[Any] = ["-", path, cut, bytearray(cut), memoryview(cut), file]
        for source in [*sources, io.BytesIO(cut), cut.decode(), io.StringIO(cut.decode())]:
            result = rtf2pdf.convert(source, system_fonts=False)
            assert result.data == Path("a.pdf").read_bytes()
    assert result.pages == report["pages"] == 2
    assert [asdict(font) for font in result.fonts] == report["fonts"]
    assert result.warnings == [rtf2pdf.ConversionWarning(**report["warnings"][0])]
    assert result.warnings[0].is_loss
    assert BUNDLED.fonts(cut) == result.fonts


def test_text_keeps_its_letters_and_a_file_its_name() -> None:
    assert text(BUNDLED.convert(r"{\rtf1\ansi\ansicpg1252 Größe ≥ 5}")) == ["Größe", "≥", "5"]
    path = write("t1.rtf", rb"{\rtf1{\field{\*\fldinst FILENAME}}}")
    with path.open("rb") as file:
        assert text(BUNDLED.convert(file)) == text(BUNDLED.convert(path)) == ["t1.rtf"]
    assert text(BUNDLED.convert(path, file_name="t2.rtf")) == ["t2.rtf"]


def test_a_result_is_saved_drawn_and_shown() -> None:
    result, file = BUNDLED.convert(TWO_PAGES), io.BytesIO()
    result.save("a.pdf")
    result.save(file)
    assert Path("a.pdf").read_bytes() == file.getvalue() == bytes(result)
    assert struct.unpack(">II", result.page_image(2, dpi=10)[16:24]) == (85, 110)
    assert result._repr_png_() == result.page_image(1) != result.page_image(2)
    locked = BUNDLED.convert(TWO_PAGES, password="sesame")
    assert locked.page_image(2) == result.page_image(2)
    assert repr(locked) == "Result(pages=2, warnings=[])"
    assert rtf2pdf.compare(locked, result)


def test_a_converter_has_defaults_that_a_call_replaces() -> None:
    converter = rtf2pdf.Converter(pages=2, watermark="X")
    assert sorted(text(converter.convert(TWO_PAGES))) == ["Two", "X"]
    assert text(converter.convert(TWO_PAGES, pages=None, watermark=None)) == ["One", "Two"]
    with pytest.raises(TypeError, match="system_fonts"):
        converter.convert(TWO_PAGES, system_fonts=False)  # type: ignore[call-arg]


FAILURES: list[tuple[Callable[[], object], type[Exception], dict[str, Any]]] = [
    (lambda: BUNDLED.convert(b"%PDF-1.4"), rtf2pdf.NotRtfError, {"looks_like": "a PDF file"}),
    (lambda: BUNDLED.convert(TWO_PAGES, max_pages=1), rtf2pdf.LimitError, {"option": "max_pages"}),
    (lambda: BUNDLED.convert(TWO_PAGES, timeout=0), rtf2pdf.TimeLimitError, {"option": "timeout"}),
    (lambda: BUNDLED.convert(TWO_PAGES[:-1], strict=True), rtf2pdf.ContentLostError, {}),
    (lambda: BUNDLED.convert(TWO_PAGES, pages=3), rtf2pdf.NoSuchPageError, {"pages": 2}),
    (lambda: BUNDLED.convert(TWO_PAGES).page_image(-1), rtf2pdf.NoSuchPageError, {"pages": 2}),
    (lambda: BUNDLED.convert(TWO_PAGES).page_image(1, 1e6), rtf2pdf.ImageSizeError, {}),
    (lambda: BUNDLED.convert(TWO_PAGES, letterhead=b"%PDF-"), rtf2pdf.UnusableFileError, {}),
    (lambda: rtf2pdf.Converter(font_files=b"none"), rtf2pdf.UnusableFileError, {}),
    (lambda: BUNDLED.compare(TWO_PAGES, b"%PDF-1.4"), rtf2pdf.UnusableFileError, {}),
    (lambda: rtf2pdf.Converter(pdfa=True, password="x"), rtf2pdf.OptionError, {}),
    (lambda: BUNDLED.merge([]), rtf2pdf.OptionError, {}),
    (lambda: BUNDLED.merge(["."]), rtf2pdf.ReadError, {}),
    (lambda: BUNDLED.convert("."), rtf2pdf.ReadError, {"filename": "."}),
    (lambda: BUNDLED.convert("no"), rtf2pdf.MissingFileError, {"errno": 2, "filename": "no"}),
    (lambda: rtf2pdf.Converter(letterhead="no"), rtf2pdf.MissingFileError, {"filename": "no"}),
    (lambda: BUNDLED.convert(TWO_PAGES).save("no/a"), rtf2pdf.WriteError, {"filename": "no/a"}),
]


@pytest.mark.parametrize(("call", "kind", "attributes"), FAILURES)
def test_each_failure_has_its_exception_which_survives_pickling(
    call: Callable[[], object], kind: type[Exception], attributes: dict[str, Any]
) -> None:
    with pytest.raises(rtf2pdf.Error) as caught:
        call()
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), str(copy), vars(copy)) == (kind, str(caught.value), vars(caught.value))
    assert {name: getattr(copy, name) for name in attributes} == attributes


def test_an_endless_file_is_read_only_to_the_limit() -> None:
    with open("/dev/zero", "rb") as file, pytest.raises(rtf2pdf.LimitError, match="input_bytes"):
        BUNDLED.convert(file, max_input_bytes=10)


def test_a_merge_equals_the_command_s(command: Any) -> None:
    for name in ("study/t10.rtf", "study/t2.rtf", "study/listings/l1.rtf"):
        write(name)
    BUNDLED.convert(TWO_PAGES).save("study/cover.pdf")
    write("titles.tsv", b"cover.pdf\tCover\nt2\tAge\tTables\n")
    flags = "--merge --toc --number-pages --continue-page-numbers --natural-order -o all.pdf"
    command("study", "--titles", "titles.tsv", *flags.split())
    merged = BUNDLED.merge(
        ["study"],
        toc=True,
        number_pages=True,
        continue_page_numbers=True,
        natural_order=True,
        titles="titles.tsv",
    )
    assert merged.data == Path("all.pdf").read_bytes()
    assert [part.title for part in merged.parts] == ["Cover", "One Two", "Age", "One Two"]


def test_merged_documents_have_titles_groups_and_options_of_their_own() -> None:
    russian = Document(rb"{\rtf1 \'c4\'e0}", "Yes", ["Letters"], {"code_page": 1251})
    merged = BUNDLED.merge([BUNDLED.convert(TWO_PAGES), russian], toc=True, select=[2, 3])
    words = [word for word in (word.strip(".") for word in text(merged)) if word]
    assert words == "Contents Document 1 2 Letters 3 Yes 3 Two Да".split()
    with pytest.raises(rtf2pdf.NotRtfError, match="^source 2: "):
        BUNDLED.merge([TWO_PAGES, b"words"])
    with pytest.raises(TypeError, match="pdfa"):
        BUNDLED.merge([Document(TWO_PAGES, options={"pdfa": True})])  # type: ignore[arg-type]


def test_a_comparison_is_true_if_the_pages_look_the_same() -> None:
    other = TWO_PAGES.replace(b"Two", b"2")
    assert BUNDLED.compare(BUNDLED.convert(TWO_PAGES).data, write("a.rtf"))
    found = BUNDLED.compare(TWO_PAGES, other, report="report.html")
    assert not found and pickle.loads(pickle.dumps(found)) == found
    assert [(page.new_page, page.words) for page in found.changes] == [
        (2, [rtf2pdf.WordChange("", "Two", "2")])
    ]
    assert "[-Two-]{+2+}" in str(found) and "<ins>2</ins>" in Path("report.html").read_text()
    allowances: list[Any] = [{"ignore": "Two|2"}, {"ignore_regions": [(0, 0, 200, 99)]}]
    for allowance in [*allowances, {"pages": 1}, {"threshold": 255}]:
        assert BUNDLED.compare(TWO_PAGES, other, **allowance)
    bold = TWO_PAGES.replace(b"Two", rb"\b Two")
    assert BUNDLED.compare(TWO_PAGES, bold, tolerance=1) and not BUNDLED.compare(TWO_PAGES, bold)
    assert BUNDLED.compare(TWO_PAGES, other, dpi=300).changes[0].pixels > found.changes[0].pixels


def test_among_folders_a_bad_file_is_a_finding(command: Any) -> None:
    for name in ("old/a.rtf", "old/b.rtf", "old/c.rtf", "new/a.rtf"):
        write(name)
    write("new/b.rtf", b"words")
    found = BUNDLED.compare("old", "new", jobs=2)
    assert [file.status for file in found.files] == ["same", "error", "removed"]
    assert [{**asdict(file), "_text": ""} for file in found.files] == [
        {**file, "_text": ""} for file in command("compare", "old", "new")
    ]


def test_the_wheel_has_types_licences_and_the_fonts_once() -> None:
    files = {str(file): file.size or 0 for file in metadata.files("rtf2pdf") or []}
    assert {"rtf2pdf/py.typed", "rtf2pdf/_native.pyi"} <= set(files)
    assert [name for name in files if files[name] > 1 << 20] == ["rtf2pdf/_native.abi3.so"]
    licences = {Path(name).name for name in files if "/licenses/" in name}
    fonts = Path(__file__).parents[3] / "fonts"
    assert licences > {path.name for path in fonts.glob("*/licenses/*")} > {"Liberation.txt"}
    assert rtf2pdf.__version__ == metadata.version("rtf2pdf")

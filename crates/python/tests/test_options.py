"""Every option of the library and of the service is here, and does what it does there."""

import dataclasses
import re
import subprocess
from datetime import datetime, timedelta, timezone
from pathlib import Path
from typing import Any

import pytest

import rtf2pdf
from rtf2pdf import Rotation, Stamp, Viewer, _options

ROOT = Path(__file__).parents[3]
BUNDLED = rtf2pdf.Converter(system_fonts=False)

RENAMED = {
    "Options.picture_folder": "picture_dir",
    "Options.text_folder": "text_dir",
    "Options.utc_offset": "now",
    "Options.cancellation": "cancel",
    "Limits.time": "timeout",
    "FontOptions.files": "font_files",
    "FontOptions.folders": "font_dirs",
    "MergeOptions.contents": "toc",
    "CompareOptions.cancellation": "cancel",
    "Rotation.quarter_turns": "degrees",
}
# Their own fields are the options. Faults are always explained.
NOT_OPTIONS = {"limits", "metadata", "protection", "explain_faults"}
HOMES: dict[str, Any] = {
    **dict.fromkeys(["Options", "Limits", "Metadata", "Protection"], _options.Options),
    "FontOptions": _options.FontOptions,
    "MergeOptions": _options.MergeOptions,
    "CompareOptions": _options.CompareOptions,
    "Stamp": Stamp,
    "Viewer": Viewer,
    "Rotation": Rotation,
}


@pytest.mark.parametrize("struct", HOMES)
def test_python_has_every_option_of_the_library(struct: str) -> None:
    paths = [*ROOT.glob("crates/rtf2pdf/src/**/*.rs"), ROOT / "crates/pdf/src/viewer.rs"]
    source = "".join(path.read_text() for path in paths)
    [body] = re.findall(rf"^pub struct {struct} {{(.*?)^}}", source, re.M | re.S)
    fields = set(re.findall(r"pub (\w+):", body)) - NOT_OPTIONS
    prefix = "max_" if struct == "Limits" else ""
    names = {RENAMED.get(f"{struct}.{field}", prefix + field) for field in fields}
    assert names and names <= set(HOMES[struct].__annotations__)


def test_python_has_every_option_of_the_service() -> None:
    files = [ROOT / "crates/server/src" / name for name in ("settings.rs", "merge.rs")]
    source = "".join(path.read_text() for path in files)
    arms = re.findall(r'^ +"([a-z-]+)"[^\n]*=> .*(?:options|additions|sorts)\b', source, re.M)
    names = {name.replace("-", "_").replace("filename", "file_name") for name in arms}
    assert {"pdfa", "toc"} < names <= set(_options.MergeOptions.__annotations__)


def test_the_manual_names_every_option() -> None:
    manual = (ROOT / "docs/python.md").read_text()
    names = {*_options.MergeOptionsAndFonts.__annotations__, *_options.Comparing.__annotations__}
    assert {name for name in names if f"`{name}`" not in manual} == set()


# One document on which each option shows.
RTF = rb"""{\rtf1{\fonttbl{\f0 Arial;}{\f1 Stem;}}\f0 \'c4 {\f1 l}{\revised new}
{\*\atnid A}\chatn{\*\annotation\pard note}{\field{\*\fldinst DATE}{\fldrslt then}}
{\field{\*\fldinst FILENAME}}{\field{\*\fldinst SEQ n}{\fldrslt 9}}
{\field{\*\fldinst INCLUDEPICTURE "p.png" \\d}{\fldrslt }}
{\field{\*\fldinst INCLUDETEXT "t.rtf"}{\fldrslt }}
{{\NeXTGraphic p.png \width200\height200}\'ac}\par
\trowd\cellx14000\pard\intbl\qr wide\cell\row\pard\par\sect\sbkodd three\par"""
FONT = ROOT / "tests/readers/variable.ttf"
PAPER = rb"{\rtf1\qr Harbour}"


@pytest.fixture(autouse=True)
def files(place: None) -> None:
    Path("a.rtf").write_bytes(RTF)
    Path("t.rtf").write_bytes(PAPER)
    paper = BUNDLED.convert(PAPER)
    paper.save("paper.pdf")
    Path("p.png").write_bytes(paper.page_image(dpi=5))
    Path("stem.ttf").write_bytes(FONT.read_bytes())


AS_FLAGS: list[tuple[str, Any, str]] = [
    ("pages", range(2, 4), "--pages 2-3"),
    ("paper", "a4", "--paper a4"),
    ("code_page", 1251, "--code-page 1251"),
    ("pdfa", True, "--pdfa"),
    ("pdfa", "1b", "--pdfa 1b"),
    ("pdfua", True, "--pdfua"),
    ("letterhead", "paper.pdf", "--letterhead paper.pdf"),
    ("watermark", "Draft", "--watermark Draft"),
    ("fast_web_view", True, "--fast-web-view"),
    ("title", "T", "--title T"),
    ("update_fields", True, "--update-fields"),
    ("show_revisions", True, "--show-revisions"),
    ("list_comments", True, "--list-comments"),
    ("keep_dates", True, "--keep-dates"),
    ("shrink_to_fit", True, "--shrink-to-fit"),
    ("show_boxes", True, "--show-boxes"),
    ("picture_dir", Path("."), "--picture-dir ."),
    ("text_dir", ".", "--text-dir ."),
    ("font_dirs", ".", "--font-dir ."),
    ("font_files", [FONT], "--font-dir ."),
    ("substitutions", {"Arial": "Courier"}, "--substitute Arial=Courier"),
]


@pytest.mark.parametrize(("name", "value", "flags"), AS_FLAGS)
def test_an_option_equals_its_flag(command: Any, name: str, value: Any, flags: str) -> None:
    command("a.rtf", *flags.split())
    result = rtf2pdf.convert("a.rtf", system_fonts=False, **{name: value})
    assert result.data == Path("a.pdf").read_bytes() != BUNDLED.convert("a.rtf").data


PICTURES: list[tuple[str, int]] = [("max_picture_dpi", 20), ("jpeg_quality", 30)]


@pytest.mark.parametrize(("name", "value"), PICTURES)
def test_pictures_shrink_as_by_the_flag(command: Any, name: str, value: int) -> None:
    picture = BUNDLED.convert(ROOT / "docs/letter.rtf").page_image().hex()
    Path("b.rtf").write_text(rf"{{\rtf1{{\pict\pngblip\picwgoal4000\pichgoal5000 {picture}}}}}")
    command("b.rtf", "--" + name.replace("_", "-"), str(value))
    option: Any = {name: value}
    result = BUNDLED.convert("b.rtf", **option)
    assert result.data == Path("b.pdf").read_bytes() != BUNDLED.convert("b.rtf").data


LATE = datetime(2001, 2, 3, 23, 30, tzinfo=timezone(timedelta(hours=-5)))
IN_THE_PDF: list[tuple[str, Any, str, str]] = [
    ("author", "Ann", "pdfinfo", "Author: Ann"),
    ("subject", "Tides", "pdfinfo", "Subject: Tides"),
    ("keywords", "a, b", "pdfinfo", "Keywords: a, b"),
    ("skip_filler_pages", True, "pdfinfo", "Pages: 2"),
    ("rotation", -90, "pdfinfo", "Page rot: 270"),
    ("rotation", Rotation(180, pages=2), "pdfinfo -l 2", "Page 2 rot: 180"),
    ("password", "x", "pdfinfo -upw x", "Encrypted: yes"),
    ("owner_password", "x", "pdfinfo", "Encrypted: yes"),
    ("now", LATE, "pdftotext", "2/3/2001"),
    ("now", datetime(1950, 6, 7), "pdftotext", "6/7/1950"),
    ("file_name", "b.rtf", "pdftotext", "b.rtf"),
    ("stamps", [Stamp(page="paper.pdf")], "pdftotext", "Harbour"),
    ("stamps", Stamp(picture="p.png"), "pdfimages -list", "image 43 55"),
    ("rtfd_files", {"p.png": "p.png"}, "pdfimages -list", "image 43 55"),
]


def seen_by(program: str, result: rtf2pdf.Result) -> str:
    result.save("seen.pdf")
    arguments = [*program.split(), "seen.pdf", *(["-"] if program == "pdftotext" else [])]
    return " ".join(subprocess.check_output(arguments, text=True).split())


@pytest.mark.parametrize(("name", "value", "program", "expected"), IN_THE_PDF)
def test_an_option_shows_in_the_pdf(name: str, value: Any, program: str, expected: str) -> None:
    assert expected in seen_by(program, BUNDLED.convert("a.rtf", **{name: value}))
    assert expected not in seen_by(program.replace(" -upw x", ""), BUNDLED.convert("a.rtf"))


def test_permissions_are_those_named() -> None:
    result = BUNDLED.convert(PAPER, owner_password="x", permissions=["print", "fill_forms"])
    assert "print:yes copy:no" in seen_by("pdfinfo", result)


LIMITS: list[tuple[str, int]] = [
    ("max_input_bytes", 10),
    ("max_decompressed_bytes", 1),
    ("max_group_depth", 1),
    ("max_nesting", 1),
    ("max_pages", 1),
    ("max_picture_pixels", 1),
    ("max_metafile_records", 1),
    ("max_work_per_byte", 0),
]


@pytest.mark.parametrize(("name", "value"), LIMITS)
def test_a_limit_stops_the_work(name: str, value: int) -> None:
    nested = rb"{\rtf1{\field{\*\fldinst IF {\field{\*\fldinst PAGE}}}}{{x}}\page y}"
    paper = BUNDLED.convert(PAPER, stamps=Stamp(picture="p.png")).data
    limit: Any = {name: value}
    with pytest.raises(rtf2pdf.LimitError) as caught:
        BUNDLED.compare(nested, paper, **limit)
    assert caught.value.option == name


STAMP: dict[str, Any] = {
    "pages": 2,
    "behind": True,
    "opacity": 0.9,
    "angle": 10,
    "share": 0.2,
    "scale": 2,
    "anchor": (0, 1),
    "offset": (9, 9),
    "font_size": 9,
    "font": "Courier",
    "color": (255, 0, 0),
    "tiled": True,
}
VIEWER: dict[str, tuple[Any, bytes]] = {
    "panel": ("thumbnails", b"/UseThumbs"),
    "page": (2, b"/OpenAction"),
    "zoom": (150, b" 1.5]"),
    "layout": ("pairs-from-right", b"/TwoColumnRight"),
    "fit_window": (True, b"/FitWindow"),
    "center_window": (True, b"/CenterWindow"),
    "show_title": (True, b"/DisplayDocTitle"),
    "hide_menubar": (True, b"/HideMenubar"),
    "hide_toolbar": (True, b"/HideToolbar"),
    "hide_window_controls": (True, b"/HideWindowUI"),
}


def test_each_field_of_a_stamp_has_an_effect_of_its_own() -> None:
    assert {*STAMP, "text", "picture", "page"} == set(Stamp.__annotations__)
    small = Stamp("Draft", share=0.1)
    stamps = [small, *(dataclasses.replace(small, **{name: STAMP[name]}) for name in STAMP)]
    assert len({BUNDLED.convert("a.rtf", stamps=[one]).data for one in stamps}) == len(stamps)
    diagonal = BUNDLED.convert(PAPER, stamps=[Stamp("Draft", angle="diagonal")])
    assert diagonal == BUNDLED.convert(PAPER, watermark="Draft")


def test_each_field_of_a_viewer_is_written() -> None:
    assert {*VIEWER, "bookmark_levels"} == set(Viewer.__annotations__)
    usual = BUNDLED.merge(["a.rtf"]).data
    for name, (value, mark) in VIEWER.items():
        assert mark in BUNDLED.merge(["a.rtf"], viewer=Viewer(**{name: value})).data
        assert mark not in usual
    assert b"/Outlines" in usual
    assert b"/Outlines" not in BUNDLED.merge(["a.rtf"], viewer=Viewer(bookmark_levels=0)).data


def test_each_option_is_tried_above_or_elsewhere() -> None:
    tried = {row[0] for row in [*AS_FLAGS, *PICTURES, *IN_THE_PDF, *LIMITS]}
    others = "permissions viewer strict timeout cancel progress single_threaded system_fonts"
    assert {*tried, *others.split()} == set(_options.OptionsAndFonts.__annotations__)


@pytest.mark.parametrize(
    ("name", "value", "kind"),
    [
        ("colour", True, TypeError),
        ("strict", "yes", TypeError),
        ("now", "today", TypeError),
        ("viewer", {}, TypeError),
        ("pages", -2, ValueError),
        ("pages", [], ValueError),
        ("paper", "a9", ValueError),
        ("max_pages", -1, ValueError),
        ("timeout", float("nan"), ValueError),
        ("rotation", 45, ValueError),
        ("password", "", ValueError),
        ("permissions", "print", ValueError),
        ("picture_dir", "nowhere", ValueError),
        ("stamps", [Stamp()], ValueError),
    ],
)
def test_a_wrong_option_is_named(name: str, value: Any, kind: type[Exception]) -> None:
    with pytest.raises(kind, match=name):
        rtf2pdf.convert(PAPER, **{name: value})

"""The keyword arguments. One that is `None` has its default."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Literal, TypedDict, Union

from ._source import Event, Source

Path = Union[str, "os.PathLike[str]"]
Pages = Union[str, int, Iterable[int]]
"""Counted from 1: `"1,3,5-7"`, `2` or `range(1, 4)`."""


@dataclass(frozen=True)
class Stamp:
    """A `text`, a PNG or JPEG `picture`, or the first `page` of a PDF, to put on pages.

    Text is pale and diagonal by default; the others are opaque and upright.
    """

    text: str | None = None
    picture: Source | None = None
    page: Source | None = None
    pages: Pages | None = None
    behind: bool | None = None
    opacity: float | None = None
    """From 0 to 1."""
    angle: float | Literal["diagonal"] | None = None
    """Anticlockwise, in degrees."""
    share: float | None = None
    """How much it takes of the page's width or height, whichever it reaches first."""
    scale: float | None = None
    """Points for each pixel of a picture or point of a page, in place of the share."""
    anchor: tuple[float, float] | None = None
    """Across and down, from 0 at the left or top edge to 1 at the other. The middle by default."""
    offset: tuple[float, float] | None = None
    """Points to the right of and below that place."""
    font_size: float | None = None
    """In points, in place of the share."""
    font: str | None = None
    color: tuple[int, int, int] | None = None
    tiled: bool | None = None


@dataclass(frozen=True)
class Rotation:
    """Pages to turn clockwise, by a multiple of 90 degrees."""

    degrees: int
    pages: Pages | None = None


@dataclass(frozen=True)
class Viewer:
    """How viewers should open the PDF. They may ignore it."""

    panel: Literal["hidden", "bookmarks", "thumbnails", "full-screen"] | None = None
    page: int | None = None
    zoom: Literal["fit-page", "fit-width", "fit-content"] | int | None = None
    """A number is a percentage."""
    layout: Literal["single", "continuous", "pairs-from-left", "pairs-from-right"] | None = None
    bookmark_levels: int | None = None
    """How many levels show. With 0 the PDF has no bookmarks."""
    fit_window: bool = False
    center_window: bool = False
    show_title: bool = False
    hide_menubar: bool = False
    hide_toolbar: bool = False
    hide_window_controls: bool = False


class DocumentOptions(TypedDict, total=False):
    """How one document is read and laid out."""

    paper: str | None
    code_page: int | str | None
    strict: bool
    update_fields: bool
    show_revisions: bool
    list_comments: bool
    now: datetime | None
    keep_dates: bool
    shrink_to_fit: bool
    show_boxes: bool
    skip_filler_pages: bool
    file_name: str | None
    picture_dir: Path | None
    text_dir: Path | None
    rtfd_files: Mapping[str, Source] | None
    timeout: float | None
    max_input_bytes: int | None
    max_decompressed_bytes: int | None
    max_group_depth: int | None
    max_nesting: int | None
    max_pages: int | None
    max_picture_pixels: int | None
    max_metafile_records: int | None
    max_work_per_byte: int | None


class Options(DocumentOptions, total=False):
    """Also what is done to the PDF as a whole."""

    pages: Pages | None
    pdfa: bool | Literal["1b", "2b", "3b"] | None
    pdfua: bool
    letterhead: Source | None
    watermark: str | None
    stamps: Stamp | Iterable[Stamp] | None
    password: str | None
    owner_password: str | None
    permissions: str | Iterable[str] | None
    fast_web_view: bool
    max_picture_dpi: int | None
    jpeg_quality: int | None
    viewer: Viewer | None
    rotation: int | Rotation | None
    title: str | None
    author: str | None
    subject: str | None
    keywords: str | None
    single_threaded: bool
    cancel: Event | None
    progress: Callable[[int], object] | None


class FontOptions(TypedDict, total=False):
    """Where fonts come from. A `Converter` keeps its own."""

    system_fonts: bool
    font_dirs: Path | Iterable[Path] | None
    font_files: Source | Iterable[Source] | None
    substitutions: Mapping[str, str] | None


class Merging(TypedDict, total=False):
    toc: bool
    number_pages: bool
    continue_page_numbers: bool
    natural_order: bool
    titles: Path | None
    select: Pages | None


class Comparing(TypedDict, total=False):
    ignore: str | Iterable[str] | None
    ignore_regions: str | Iterable[str | tuple[float, float, float, float]] | None
    tolerance: float | None
    threshold: int | None
    dpi: float | None
    report: Path | None
    jobs: int | None


class MergeOptions(Options, Merging, total=False): ...


class CompareOptions(Options, Comparing, total=False): ...


class OptionsAndFonts(Options, FontOptions, total=False): ...


class MergeOptionsAndFonts(MergeOptions, FontOptions, total=False): ...


class CompareOptionsAndFonts(CompareOptions, FontOptions, total=False): ...


@dataclass(frozen=True)
class Document:
    """A source for `merge`, with its bookmark, the groups above that, and options of its own."""

    source: Source
    title: str | None = None
    groups: Sequence[str] | None = None
    """Outermost first."""
    options: DocumentOptions | None = None

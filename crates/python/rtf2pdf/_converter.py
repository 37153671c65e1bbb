"""The calls."""

from __future__ import annotations

import functools
import json
import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, cast

from . import _native, _options
from ._comparison import Comparison, comparison_of
from ._errors import OptionError
from ._options import Document
from ._plain import input_limit, plain, several
from ._result import FontUse, Result, result_of
from ._source import Loaded, Source, Watch, load

if TYPE_CHECKING:
    from typing_extensions import Unpack


def split(options: Mapping[str, Any], names: Iterable[str]) -> tuple[Any, Any]:
    """Those with these names, and the others."""
    named = {name: options[name] for name in names if name in options}
    return named, {name: value for name, value in options.items() if name not in named}


class Call:
    """The options of one call, in the forms that the native module takes."""

    def __init__(self, options: dict[str, Any], settings: _native.Settings | None = None) -> None:
        self.options = options
        watched, self.rest = split(options, Watch._fields)
        self.watch = Watch(watched.get("cancel"), watched.get("progress"))
        self.settings = settings or _native.Settings(self.rest)

    def load(self, source: Source) -> Loaded:
        return load(source, input_limit(self.options))

    def result(self, converted: tuple[bytes, str]) -> Result:
        return result_of(converted, self.options.get("password"))

    def entry(
        self, source: Source | Document
    ) -> tuple[Loaded, str | None, list[str] | None, _native.Settings | None]:
        if not isinstance(source, Document):
            return self.load(source), None, None, None
        known, others = split(source.options or {}, _options.DocumentOptions.__annotations__)
        if others:
            raise TypeError(f"not an option of one merged document: {', '.join(others)}")
        own = Call({**self.options, **plain(known)}) if known else self
        groups = None if source.groups is None else several(source.groups)
        return own.load(source.source), source.title, groups, own.settings


class Converter:
    """Keeps fonts and options for any number of documents, from any number of threads.

    The options of a call replace those given here. The fonts cannot be replaced.
    """

    def __init__(self, **options: Unpack[_options.OptionsAndFonts]) -> None:
        self.__setstate__(plain(options))

    def __getstate__(self) -> dict[str, Any]:
        return {**self._fonts, **self._defaults.options}

    def __setstate__(self, options: dict[str, Any]) -> None:
        self._fonts, others = split(options, _options.FontOptions.__annotations__)
        self._defaults = Call(others)
        self._owned = os.getpid(), _native.Engine(self._fonts)

    @property
    def _engine(self) -> _native.Engine:
        # A fork copies the caches' locks as they are, perhaps held by a thread that it drops.
        if self._owned[0] != os.getpid():
            self._owned = os.getpid(), _native.Engine(self._fonts)
        return self._owned[1]

    def _call(self, options: Mapping[str, Any]) -> Call:
        only_watches = set(options) <= set(Watch._fields)
        kept = self._defaults.settings if only_watches else None
        return Call({**self._defaults.options, **plain(options)}, kept)

    def convert(self, source: Source, **options: Unpack[_options.Options]) -> Result:
        """Converts one RTF document."""
        call = self._call(options)
        loaded = call.load(source)
        return call.result(_native.convert(self._engine, call.settings, call.watch, loaded))

    def merge(
        self, sources: Iterable[Source | Document], **options: Unpack[_options.MergeOptions]
    ) -> Result:
        """Joins RTF files, PDFs and folders in one PDF, with a bookmark for each document."""
        own, others = split(options, _options.Merging.__annotations__)
        call = self._call(others)
        entries = [call.entry(source) for source in several(sources)]
        if not entries:
            raise OptionError("there is nothing to merge")
        merged = _native.merge(self._engine, call.settings, call.watch, entries, plain(own))
        return call.result(merged)

    def compare(
        self, old: Source, new: Source, **options: Unpack[_options.CompareOptions]
    ) -> Comparison:
        """Tells whether two RTF documents, PDFs or folders of them look the same.

        Among folders, a file that cannot be read is a finding. Otherwise it raises.
        """
        own, others = split(options, _options.Comparing.__annotations__)
        call = self._call(others)
        sides = call.load(old), call.load(new)
        found = _native.compare(self._engine, call.settings, call.watch, sides, plain(own))
        return comparison_of(found)

    def fonts(self, source: Source, **options: Unpack[_options.Options]) -> list[FontUse]:
        """Tells what each font of a document would become, without laying it out."""
        call = self._call(options)
        fonts = _native.fonts(self._engine, call.settings, call.watch, call.load(source))
        return [FontUse(**font) for font in json.loads(fonts)]


@functools.cache
def shared(system_fonts: bool) -> Converter:
    return Converter(system_fonts=system_fonts)


def converter_for(options: Mapping[str, Any]) -> tuple[Converter, Any]:
    """One with these options' fonts, and the other options."""
    fonts, others = split(options, _options.FontOptions.__annotations__)
    if set(fonts) <= {"system_fonts"}:
        return shared(cast(bool, fonts.get("system_fonts", True))), others
    return Converter(**fonts), others


def convert(source: Source, **options: Unpack[_options.OptionsAndFonts]) -> Result:
    """Converts one RTF document: a path, bytes, a file object, or the RTF as text."""
    converter, others = converter_for(options)
    return converter.convert(source, **others)


def merge(
    sources: Iterable[Source | Document], **options: Unpack[_options.MergeOptionsAndFonts]
) -> Result:
    """Joins RTF files, PDFs and folders in one PDF, with a bookmark for each document."""
    converter, others = converter_for(options)
    return converter.merge(sources, **others)


def compare(
    old: Source, new: Source, **options: Unpack[_options.CompareOptionsAndFonts]
) -> Comparison:
    """Tells whether two RTF documents, PDFs or folders of them look the same."""
    converter, others = converter_for(options)
    return converter.compare(old, new, **others)

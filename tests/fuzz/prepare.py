#!/usr/bin/env python3
"""Writes seeds for each fuzz target, and a dictionary of every control word the parser knows."""

import argparse
import hashlib
import re
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LARGEST_SEED = 6000
PICTURE = re.compile(
    rb"\\(wmetafile|emfblip|dibitmap)[^{}]*?(?:\{[^{}]*\}\s*)*\s([0-9a-fA-F\s]{80,})\}"
)
TARGET_OF_PICTURE = {b"wmetafile": "wmf", b"emfblip": "emf", b"dibitmap": "dib"}
SYNTAX = ["{", "}", "{\\*", "\\'e9", "\\u1488?", "\\u-10179?\\u-8704?", "\\u3585?", "\\~", "\\-"]
NUMBERS = ["-1", "45", "32767", "31680", "-31680", "65536", "2147483647", "-2147483648"]


def dictionary() -> Iterator[str]:
    """Control words, shape properties and field names, as they stand in the parser's tables."""
    yield from SYNTAX + NUMBERS
    for source in sorted((ROOT / "crates/parse/src").rglob("*.rs")):
        code = source.read_text()
        yield from ("\\" + word for word in re.findall(r'\(\s*"([a-zA-Z]+)",', code))
        yield from re.findall(r'"([A-Z]{2,})"', code)
        if source.parent.name == "graphics":
            yield from (
                f"{{\\sp{{\\sn {name}}}{{\\sv 1}}}}" for name in re.findall(r'"(\w+)"', code)
            )


def lzfu(rtf: bytes) -> bytes:
    """Literals only; the fuzzer finds the references."""
    return b"".join(b"\0" + rtf[at : at + 8] for at in range(0, len(rtf), 8))


def seeds(rtf: bytes) -> Iterator[tuple[str, bytes]]:
    if len(rtf) <= LARGEST_SEED:
        yield from [("parse", rtf), ("convert", rtf), ("lzfu", lzfu(rtf[:400]))]
    for kind, digits in PICTURE.findall(rtf):
        digits = b"".join(digits.split())
        data = bytes.fromhex(digits[: len(digits) // 2 * 2].decode())
        yield TARGET_OF_PICTURE[kind], data[:LARGEST_SEED]
        for header in re.finditer(rb"\x28\0\0\0..\0\0..\0\0\x01\0", data, re.DOTALL):
            yield "dib", data[header.start() :][:LARGEST_SEED]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="gets rtf.dict and a folder for each target")
    parser.add_argument("folders", type=Path, nargs="*", help="more RTF files, beside golden/")
    args = parser.parse_args()
    for folder in [ROOT / "golden", *args.folders]:
        for path in folder.rglob("*.rtf"):
            for target, data in seeds(path.read_bytes()):
                (args.out / target).mkdir(parents=True, exist_ok=True)
                (args.out / target / hashlib.sha1(data).hexdigest()).write_bytes(data)
    entries = sorted({entry.replace("\\", "\\\\") for entry in dictionary()})
    (args.out / "rtf.dict").write_text("".join(f'"{entry}"\n' for entry in entries))


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Writes seeds for each fuzz target, and a dictionary of every control word the parser knows."""

import argparse
import hashlib
import re
import struct
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LARGEST_SEED = 6000
TARGET_OF_PICTURE = {
    b"wmetafile": "wmf",
    b"emfblip": "emf",
    b"dibitmap": "dib",
    b"macpict": "quickdraw",
    # That target takes every file that is known by its first bytes.
    b"pngblip": "tiff",
    b"jpegblip": "tiff",
}
PICTURE = re.compile(
    rb"\\(%s)[^{}]*?(?:\{[^{}]*\}\s*)*\s([0-9a-fA-F\s]{80,})\}" % b"|".join(TARGET_OF_PICTURE)
)
SYNTAX = ["{", "}", "{\\*", "\\'e9", "\\u1488?", "\\u-10179?\\u-8704?", "\\u3585?", "\\~", "\\-"]
NUMBERS = ["-1", "45", "32767", "31680", "-31680", "65536", "2147483647", "-2147483648"]


def dictionary() -> Iterator[str]:
    """Control words, shape properties and field names, as they stand in the parser's tables."""
    yield from SYNTAX + NUMBERS
    for source in sorted((ROOT / "crates/parse/src").rglob("*.rs")):
        code = source.read_text()
        yield from ("\\" + word for word in re.findall(r'\(\s*"([a-zA-Z]+)",', code))
        yield from re.findall(r'"([A-Z]{2,})"', code)
        if "graphics" in source.parts:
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


def record_numbers(folder: str) -> list[int]:
    code = (ROOT / "crates/picture/src" / folder / "records.rs").read_text()
    return [int(number, 0) for number in re.findall(r'\((\w+), "\w+"', code)]


def emf(kind: int, body: bytes) -> bytes:
    header = [1, 88, 0, 0, 0, 0, 0, 0, 100, 100, 0x464D4520, *[0] * 7, 100, 100, 1, 1]
    return struct.pack("<24I", *header, kind, 8 + len(body)) + body + struct.pack("<2I", 14, 8)


def record_seeds() -> Iterator[tuple[str, bytes]]:
    """One picture for each record, whether or not a golden file has it."""
    filler = struct.pack("<32I", *[1, 2, 3, 40] * 8)
    for number in record_numbers("wmf"):
        head = struct.pack("<3H12xIH", 1, 9, 0x300, 3 + len(filler) // 2, number)
        yield "wmf", head + filler + struct.pack("<IH", 3, 0)
    for number in record_numbers("emf"):
        yield "emf", emf(number, filler)
    for number in record_numbers("emf/plus"):
        body = b"EMF+" + struct.pack("<2H6I", 0x4001, 0, 28, 16, 0, 0, 96, 96)
        body += struct.pack("<2H2I", number, 0xC000, 12 + len(filler), len(filler)) + filler
        yield "emf", emf(70, struct.pack("<I", len(body)) + body)
    start = struct.pack(">7H", 0, 0, 0, 50, 100, 0x11, 0x2FF)
    for opcode in range(0xA2):
        yield "quickdraw", start + struct.pack(">9H", opcode, 10, 0, 0, 20, 20, 0, 0, 0xFF)
    for opcode, bits in [(0x98, 8), (0x9A, 16), (0x9A, 32)]:
        bitmap = struct.pack(">7H14x2H14x", 0x8000 | bits, 0, 0, 1, 8, 0, 0, bits, 3)
        parts = bitmap + bytes(16) if bits == 8 else bytes(4) + bitmap
        yield "quickdraw", start + struct.pack(">H", opcode) + parts + bytes(18) + b"\3\xe0\1\1"


def pdf_seed() -> tuple[str, bytes]:
    """The objects of a file that has some of everything that an import reads."""

    def stream(entries: str, data: str) -> str:
        return f"<<{entries}/Length {len(data)}>>\nstream\n{data}\nendstream"

    objects = [
        "<</Type/Catalog/Pages 2 0 R/Outlines 6 0 R/Names<</Dests<</Names[(a)[3 0 R/Fit]]>>>>"
        "/OCProperties<</OCGs[9 0 R]/D<</BaseState/ON/OFF[9 0 R]>>>>/Metadata 10 0 R>>",
        "<</Type/Pages/Kids[3 0 R 4 0 R]/Count 2/MediaBox[0 0 612 792]/Rotate 90>>",
        "<</Type/Page/Parent 2 0 R/Contents[5 0 R 8 0 R]/CropBox[9 9 500 700]/UserUnit 2"
        "/Resources<</XObject<</X 8 0 R>>"
        "/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Courier>>>>>>>>",
        "<</Type/Page/Parent 2 0 R/Contents 5 0 R/Annots[<</Subtype/Link/Rect[0 0 9 9]/Dest(a)>>"
        "<</Subtype/Link/Rect[9 9 20 20]/A<</S/URI/URI(https://example.org)>>>>"
        "<</Subtype/Widget/F 4/Rect[0 0 90 20]/AS/On/AP<</N<</On 8 0 R>>>>/OC 9 0 R>>]>>",
        stream("", "BT/F 9 Tf(a)Tj ET/X Do"),
        "<</First 7 0 R/Last 7 0 R>>",
        "<</Title<feff0041>/Parent 6 0 R/A<</S/GoTo/D[4 0 R/XYZ 10 20 null]>>>>",
        stream(
            "/Subtype/Form/BBox[0 0 9 9]/Matrix[1 0 0 1 0 0]/Filter[/ASCIIHexDecode]", "712051>"
        ),
        "<</Type/OCG/Name(layer)>>",
        stream("/Type/Metadata", "<pdfaid:part>2</pdfaid:part>"),
    ]
    return "pdf", "\0".join(objects).encode()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="gets rtf.dict and a folder for each target")
    parser.add_argument("folders", type=Path, nargs="*", help="more RTF files, beside golden/")
    args = parser.parse_args()
    folders = [ROOT / "golden", ROOT / "crates/picture/tests", *args.folders]
    files = [path for folder in folders for path in folder.rglob("*.rtf")]
    found = (seed for path in files for seed in seeds(path.read_bytes()))
    for target, data in chain(record_seeds(), [pdf_seed()], found):
        (args.out / target).mkdir(parents=True, exist_ok=True)
        (args.out / target / hashlib.sha1(data).hexdigest()).write_bytes(data)
    entries = sorted({entry.replace("\\", "\\\\") for entry in dictionary()})
    (args.out / "rtf.dict").write_text("".join(f'"{entry}"\n' for entry in entries))


if __name__ == "__main__":
    main()

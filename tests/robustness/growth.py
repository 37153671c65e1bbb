#!/usr/bin/env python3
"""Converts extreme documents at a quarter of their size and in full, and compares the cost.

Time in proportion to the input shows as a growth of about 4, quadratic time as 16. Fails if a
run crashes, passes its cap, or grows more than eightfold without being refused.
"""

import argparse
import shlex
import sys
from collections.abc import Callable

from capped import convert

MB = 1_000_000
# Below this many seconds, start-up and noise outweigh the growth.
MEASURABLE = 0.4
WORDS = "lorem ipsum dolor sit amet "
NOTE = r"x\chftn{\footnote\chftn  note}"
PAGE = r"{\field{\*\fldinst PAGE}{\fldrslt 1}}"


def fill(unit: str, size: int) -> str:
    return unit * (size // len(unit))


def row(cells: int, text: str = "x", look: str = "", start: str = "") -> str:
    edges = "".join(rf"{look}\cellx{(n + 1) * 20}" for n in range(cells))
    return rf"\trowd{start}{edges}\intbl " + (text + r"\cell ") * cells + r"\row\pard "


def cell(text: str, start: str = "") -> str:
    return rf"\trowd{start}\cellx9000\intbl {text}\cell\row\pard "


def nested(depth: int, text: str, start: str = "") -> str:
    end = rf"\nestcell{{\*\nesttableprops\trowd{start}\cellx8000\nestrow}}"
    levels = "".join(rf"\intbl\itap{level} {text}{end}" for level in range(depth, 1, -1))
    return rf"\trowd{start}\cellx9000{levels}\itap1\cell\row\pard "


def frame(n: int, text: str = "x") -> str:
    place = rf"\posx{n * 37 % 9000}\posy{n * 53 % 13000}"
    return rf"\pard\pvpg\phpg{place}\absw300 {text}\par"


def shape(n: int, rest: str = "", wrap: int = 2) -> str:
    x, y = n * 37 % 9000, n * 53 % 13000
    place = rf"\shpleft{x}\shptop{y}\shpright{x + 3000}\shpbottom{y + 300}"
    return rf"{{\shp{{\*\shpinst{place}\shpwr{wrap}{rest}}}}}"


def outline(points: int) -> str:
    corners = ";".join(f"({n * 997 % 21600},{n * 991 % 21600})" for n in range(points))
    polygon = rf"{{\sp{{\sn pWrapPolygonVertices}}{{\sv 8;{points};{corners}}}}}"
    return rf"{{\shp{{\*\shpinst\shpright9000\shpbottom31000\shpwr4{polygon}}}}}"


def metafile(lines: int) -> str:
    records = "050000001302100010000500000013022000f000" * lines
    return rf"{{\pict\wmetafile8\picw500\pich500 0100090000030{'0' * 23}{records}030000000000}}"


def blank_bitmap(side: int) -> str:
    """Run-length coded, so that a few bytes stand for many pixels."""
    size = side.to_bytes(4, "little").hex() * 2
    header = f"28000000{size}0100080001000000{'00' * 12}0100000000000000ffffff00"
    return (
        rf"{{\pict\dibitmap0\picwgoal100\pichgoal100 {header}0001{'00' * (side * side // 8000)}}}"
    )


def pages(count: int) -> str:
    return r"x\page " * count


def each(count: int, make: Callable[[int], str]) -> str:
    return "".join(map(make, range(count)))


# Each case is a function of its scale, which is 1 or 4.
CASES: dict[str, Callable[[int], str]] = {
    "paragraph": lambda k: fill(WORDS, k * 5 * MB // 2),
    "paragraph-runs": lambda k: fill(r"{\b a}{\i b} ", k * 5 * MB // 2),
    "paragraph-justified": lambda k: r"\hyphauto1\qj " + fill("hyphenation ", k * MB),
    "paragraph-fields": lambda k: fill(PAGE + " ", k * MB),
    "paragraph-bookmarks": lambda k: fill(r"{\*\bkmkstart a}\page ", k * MB // 4),
    "word": lambda k: fill("w", k * MB // 4),
    "word-hyphenated": lambda k: r"\hyphauto1 " + fill("ation", k * MB // 4),
    "word-arabic": lambda k: r"\rtlpar\rtlch\uc0" + fill(r"\u1576", k * MB // 2),
    "word-thai": lambda k: r"\uc0" + fill(r"\u3585\u3634", k * MB // 2),
    "tabs": lambda k: fill(r"\tab", k * 5 * MB // 2),
    "tabs-no-width": lambda k: r"\deftab0 " + fill(r"\tab", k * MB),
    "tabs-leaders": lambda k: r"\fs1\tldot\tx31000 " + fill(r"\tab\line", k * MB // 4),
    "tab-stops": lambda k: each(k * 20_000, lambda n: rf"\tb{n}") + fill(r"\tab x\par", k * 50_000),
    "line-breaks": lambda k: fill(r"\line", k * 5 * MB // 2),
    "page-breaks": lambda k: fill(r"\page", k * 5 * MB // 2),
    "spaces": lambda k: fill(" ", k * 5 * MB // 2) + "x",
    "zero-width": lambda k: r"\uc0" + fill(r"\u8203", k * 5 * MB // 2),
    "combining": lambda k: r"\uc0 a" + fill(r"\u769", k * MB),
    "soft-hyphens": lambda k: fill(r"\-", k * MB),
    "wavy-lines": lambda k: (
        r"\li-31000\ri-31000\box\brdrwavy\brdrw1\ulwave\fs1 " + fill(r"\tab\par", k * 50_000)
    ),
    "cells": lambda k: row(k * 5000),
    "cells-bordered": lambda k: row(k * 5000, look=r"\clbrdrt\brdrs\clbrdrl\brdrs") * 2,
    "cells-merged": lambda k: row(k * 2500, look=r"\clvmgf") + row(k * 2500, look=r"\clvmrg"),
    "cells-autofit": lambda k: row(k * 5000, start=r"\trautofit1"),
    "cells-reused": lambda k: row(k * 2000) + r"\intbl x\cell\row" * k * 2000,
    "cell-long": lambda k: cell(fill(WORDS, k * MB)),
    "cells-one-long": lambda k: row(k * 2000).replace(
        "x\\cell ", r"\line" * k * 20_000 + r"\cell ", 1
    ),
    "rows-merged": lambda k: row(1, look=r"\clvmgf") + row(1, look=r"\clvmrg") * k * 10_000,
    "tables-nested": lambda k: nested(30, fill(WORDS, k * 5000), r"\trautofit1\trkeep"),
    "frames": lambda k: each(k * 2000, frame) + r"\pard " + fill(WORDS, 20_000),
    "frames-apart": lambda k: each(k * 500, lambda n: frame(n, r"\absnoovrlp1 x")),
    "frames-same-place": lambda k: each(k * 2000, lambda n: frame(n % 2) + r"\pard x\par"),
    "shapes": lambda k: each(k * 2000, shape) + fill(WORDS, 20_000),
    "wrap-outline": lambda k: outline(k * 10_000) + r"\fs2 " + fill(WORDS, k * 50_000),
    "footnotes": lambda k: NOTE * k * 5000,
    "footnotes-one-line": lambda k: "x" + r"{\footnote note}" * k * 5000,
    "footnotes-in-row": lambda k: cell(NOTE * k * 2000),
    "footnote-long": lambda k: r"x{\footnote " + fill(WORDS, k * MB) + "}",
    "endnotes": lambda k: r"\fet1 " + NOTE.replace("footnote", r"footnote\ftnalt") * k * 5000,
    "keep-with-next": lambda k: r"\keepn\keep\widctlpar " + fill(WORDS * 9 + r"\par ", k * MB),
    "keep-rows": lambda k: r"\keepn" + cell("x", r"\trkeep\trkeepfollow") * k * 10_000,
    "lists": lambda k: r"{\*\pn\pnlvlbody\pnucltr\pnstart32000}" + r"x\par " * k * 20_000,
    "sections": lambda k: r"x\sect " * k * 5000,
    "sections-columns": lambda k: r"\sbknone\cols45\colsx10 " + (WORDS * 4 + r"\sect ") * k * 1000,
    "tiny-paper": lambda k: r"\paperw20\paperh20 " + fill(WORDS, k * 20_000),
    "huge-type": lambda k: r"\fs3276 " + fill("W", k * MB),
    "header": lambda k: rf"{{\header {fill(WORDS, k * 50_000)}}}" + pages(k * 10_000),
    "header-sections": lambda k: (
        rf"{{\header {fill(WORDS, k * 50_000)}}}" + r"x\sect " * k * 10_000
    ),
    "header-metafile": lambda k: rf"{{\header {metafile(k * 5000)}}}" + pages(k * 10_000),
    "header-shapes": lambda k: rf"{{\header {each(k * 500, shape)}}}" + pages(k * 10_000),
    "header-text-box": lambda k: (
        r"{\header "
        + shape(0, rf"{{\shptxt {fill(WORDS, k * 50_000)}}}", wrap=3)
        + "}"
        + pages(k * 10_000)
    ),
    "header-row": lambda k: (
        cell(r"\fs1 " + fill(WORDS, k * 50_000), r"\trhdr") + cell("x", r"\trrh9000") * k * 5000
    ),
    "note-separator": lambda k: (
        rf"{{\*\ftnsep {fill(WORDS, k * 50_000)}}}" + (NOTE + r"\page ") * k * 5000
    ),
    "list-label": lambda k: (
        rf"{{\*\pn\pnlvlblt{{\pntxtb {fill('w', k * 20_000)}}}}}" + r"\par" * k * 20_000
    ),
    "link": lambda k: (
        rf'{{\field{{\*\fldinst HYPERLINK "http://a/{fill("w", 7900)}"}}'
        + r"{\fldrslt\sl-1 "
        + fill(r"x\line ", k * 100_000)
        + "}}"
    ),
    "pictures-repeated": lambda k: metafile(100) * k * 500,
    "pictures-blank": lambda k: each(k * 5, lambda n: blank_bitmap(8000 + n)),
    "contents": lambda k: (
        r"{\field{\*\fldinst TOC}}" * k * 1000 + r"\outlinelevel0 " + r"x\par " * k * 2000
    ),
    "equation": lambda k: r"{\mmath{\*\moMath " + r"{\mf{\mnum a}{\mden b}}" * k * 10_000 + "}}",
    "matrix": lambda k: (
        r"{\mmath{\*\moMath{\mm{\mmr "
        + r"{\me a}" * k * 2000
        + "}"
        + r"{\mmr{\me a}}" * k * 2000
        + "}}}"
    ),
    "fonts": lambda k: (
        r"{\fonttbl"
        + each(k * 5000, lambda n: rf"{{\f{n} Font {n};}}")
        + "}"
        + each(k * 5000, lambda n: rf"\f{n} x\u20013?")
    ),
    "styles": lambda k: (
        r"{\stylesheet"
        + each(k * 5000, lambda n: rf"{{\s{n + 1}\sbasedon{n}\b S{n};}}")
        + "}"
        + each(k * 5000, lambda n: rf"\s{n} x\par")
    ),
    "property-fields": lambda k: (
        rf"{{\info{{\title {fill(WORDS, k * 50_000)}}}}}" + r"{\field{\*\fldinst TITLE}}" * k * 2500
    ),
    "list-level": lambda k: (
        r"{\*\listtable{\list{\listlevel"
        + r"\b\i0" * k * 10_000
        + r"{\leveltext\'01-;}}\listid1}}{\*\listoverridetable"
        + each(k * 1000, lambda n: rf"{{\listoverride\listid1\ls{n + 1}}}")
        + "}"
        + each(k * 5000, lambda n: rf"\ls{n % (k * 1000) + 1}\fs{n % 40 + 2} x\par")
    ),
    "old-list-level": lambda k: (
        r"{\*\pn\pnlvlbody\pndec" + r"\pnb\pni0" * k * 10_000 + "}" + r"x\par " * k * 5000
    ),
    "rows-redefined": lambda k: (
        row(k * 2000) + each(k * 2000, lambda n: rf"\trleft{n}\intbl x\cell\row")
    ),
    "style-name": lambda k: (
        rf"{{\stylesheet{{\s1 {fill('w', k * 50_000)};}}}}\s1 " + r"x\par " * k * 10_000
    ),
    "picture-bullet": lambda k: (
        rf"{{\*\listtable{{\*\listpicture{metafile(k * 2500)}}}"
        + r"{\list{\listlevel\levelpicture0}\listid1}}"
        + r"{\*\listoverridetable{\listoverride\listid1\ls1}}\sl-1\ls1 "
        + r"\par" * k * 5000
    ),
    "headings": lambda k: (
        r"\outlinelevel0{\header{\field{\*\fldinst STYLEREF a}}}"
        + fill(r"word\par\page ", k * MB // 8)
    ),
    "stray-braces": lambda k: fill(r"}\par ", k * MB // 4),
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", help="all by default")
    parser.add_argument("--command", default="target/release/rtf2pdf --update-fields")
    parser.add_argument("--seconds", type=int, default=10, help="the cap on each run")
    args = parser.parse_args()
    failures = 0
    for name in args.cases or CASES:
        inputs = [rf"{{\rtf1 {CASES[name](scale)}\par}}".encode() for scale in (1, 4)]
        small, full = (
            convert(shlex.split(args.command), rtf, args.seconds, 1 << 30) for rtf in inputs
        )
        growth = full.seconds / max(small.seconds, 0.001)
        steep = full.status == 0 and full.seconds > MEASURABLE and growth > 8
        failed = small.crashed or full.crashed or steep
        failures += failed
        print(
            f"{'FAIL' if failed else 'ok':4} {name:20} {len(inputs[1]) / MB:5.2f} MB",
            f"{full.seconds:5.2f} s {full.megabytes:4} MB x{growth:<4.1f} {full.message}",
            flush=True,
        )
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())

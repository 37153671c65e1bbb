#!/usr/bin/env python3
"""Converts each RTF file of a folder cut short at 20 places, and with 20 sets of changed bytes.

Fails if any run panics, dies of a signal, or needs more than 1 GiB or 10 s of processor time.
The changes depend only on the file's name, so a failure can be repeated.
"""

import argparse
import random
import shlex
import sys
from collections.abc import Iterator
from pathlib import Path

from capped import convert

VARIANTS = 20
SYNTAX = b"{}\\'-0123456789 *;"


def variants(rtf: bytes, name: str) -> Iterator[tuple[str, bytes]]:
    for index in range(1, VARIANTS + 1):
        yield f"cut{index}", rtf[: len(rtf) * index // (VARIANTS + 1)]
    chance = random.Random(name)
    for index in range(1, VARIANTS + 1):
        changed = bytearray(rtf)
        for _ in range(min(index * index, len(rtf) // 10)):
            byte = chance.choice(SYNTAX) if chance.random() < 0.6 else chance.randrange(256)
            changed[chance.randrange(len(rtf))] = byte
        yield f"changed{index}", bytes(changed)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--command", default="target/release/rtf2pdf")
    parser.add_argument("--keep", type=Path, help="write the failing inputs into this folder")
    args = parser.parse_args()
    runs = failures = megabytes = 0
    seconds = 0.0
    for path in sorted(args.corpus.rglob("*.rtf")):
        for change, rtf in variants(path.read_bytes(), path.name):
            outcome = convert(shlex.split(args.command), rtf, seconds=10, memory=1 << 30)
            runs += 1
            seconds, megabytes = max(seconds, outcome.seconds), max(megabytes, outcome.megabytes)
            if outcome.crashed:
                failures += 1
                print(path, change, outcome, flush=True)
                if args.keep:
                    args.keep.mkdir(parents=True, exist_ok=True)
                    (args.keep / f"{path.stem}-{change}.rtf").write_bytes(rtf)
    print(f"{runs} runs, {failures} failed; at most {seconds:.2f} s and {megabytes} MB")
    return int(failures > 0 or runs == 0)


if __name__ == "__main__":
    sys.exit(main())

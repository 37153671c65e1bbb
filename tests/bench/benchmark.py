#!/usr/bin/env python3
"""Run rtf2pdf beside LibreOffice and AbiWord, and print time, memory, size and their ratios.

    benchmark.py target/release/rtf2pdf [--corpus DIR] [--limit SECONDS] [--only NAME]

Each figure is for the whole process with default options: the median wall time of several runs
after one to warm up, and the peak resident memory. A peer that is not installed is left out.
Needs: pip install numpy pillow; GNU time
"""

import argparse
import os
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

MOST_RUNS = 21
# Slow converters get fewer runs.
SECONDS_PER_MEASUREMENT = 6.0

Command = Callable[[list[Path], Path], list[str]]


@dataclass
class Work:
    name: str
    files: list[Path]
    with_peers: bool = True


@dataclass
class Result:
    seconds: float
    megabytes: float
    output_bytes: int


def run_once(command: list[str], limit: float) -> float | None:
    """The wall time, or None if the time limit was hit."""
    started = time.perf_counter()
    quiet = subprocess.DEVNULL
    process = subprocess.Popen(command, stdout=quiet, stderr=quiet, start_new_session=True)
    # Popen's own time-out polls, which is too coarse for runs of a few milliseconds.
    signal.signal(signal.SIGALRM, lambda *_: os.killpg(process.pid, signal.SIGKILL))
    signal.setitimer(signal.ITIMER_REAL, limit)
    status = process.wait()
    seconds = time.perf_counter() - started
    signal.setitimer(signal.ITIMER_REAL, 0)
    if status == -signal.SIGKILL:
        return None
    if status != 0:
        raise RuntimeError(f"{command[0]} failed with status {status}")
    return seconds


def measure(command: Command, files: list[Path], limit: float) -> Result | None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        # AbiWord writes beside its input.
        inputs = [Path(shutil.copy(file, folder)) for file in files]
        arguments, memory = command(inputs, folder), folder / "memory"
        first = run_once(["/usr/bin/time", "-f%M", f"-o{memory}", *arguments], limit)
        if first is None:
            return None
        runs = min(MOST_RUNS, int(SECONDS_PER_MEASUREMENT / first))
        times = [run_once(arguments, limit) or limit for _ in range(runs)] or [first]
        outputs = list(folder.glob("*.pdf"))
        if len(outputs) != len(files):
            raise RuntimeError(f"{arguments[0]} wrote {len(outputs)} of {len(files)} files")
        size = sum(pdf.stat().st_size for pdf in outputs)
        return Result(statistics.median(times), int(memory.read_text()) * 1024 / 1e6, size)


def peers(profile: Path) -> dict[str, Command]:
    def libreoffice(files: list[Path], folder: Path) -> list[str]:
        options = [f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", "pdf"]
        return ["soffice", *options, "--outdir", str(folder), *map(str, files)]

    def abiword(files: list[Path], _folder: Path) -> list[str]:
        return ["abiword", "--to=pdf", *map(str, files)]

    known = [("LibreOffice", "soffice", libreoffice), ("AbiWord", "abiword", abiword)]
    return {name: command for name, program, command in known if shutil.which(program)}


def make_work(folder: Path, corpus: Path | None) -> list[Work]:
    for scale in ("0.1", "1", "10"):
        script = Path(__file__).with_name("workloads.py")
        subprocess.run([sys.executable, script, folder / scale, "--scale", scale], check=True)
    letter = folder / "1" / "letter.rtf"
    letters = [Path(shutil.copy(letter, folder / f"letter-{n}.rtf")) for n in range(100)]
    work = [
        Work("letter", [letter]),
        Work("100 letters", letters),
        Work("report", [folder / "1" / "report.rtf"]),
        Work("listing x0.1", [folder / "0.1" / "listing.rtf"]),
        Work("listing", [folder / "1" / "listing.rtf"]),
        Work("pictures", [folder / "1" / "pictures.rtf"]),
    ]
    if corpus:
        work.append(Work("corpus", sorted(corpus.glob("*.rtf"))))
    for name in ("report", "listing", "pictures"):
        work.append(Work(f"{name} x10", [folder / "10" / f"{name}.rtf"], with_peers=False))
    return work


def print_row(work: str, converter: str, result: Result, ours: Result) -> None:
    cells = [
        f"{result.seconds:.4f} s",
        f"{result.megabytes:.0f} MB",
        f"{result.output_bytes / 1000:.0f} kB",
        f"{result.seconds / ours.seconds:.1f}",
        f"{result.megabytes / ours.megabytes:.1f}",
        f"{result.output_bytes / ours.output_bytes:.2f}",
    ]
    print(f"| {work} | {converter} | {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("program", type=Path, help="the rtf2pdf command")
    parser.add_argument("--corpus", type=Path, help="also convert this folder's files in one call")
    parser.add_argument("--limit", type=float, default=60, help="seconds that one run may take")
    parser.add_argument("--only", default="", help="only work whose name contains this")
    args = parser.parse_args()

    def rtf2pdf(files: list[Path], folder: Path) -> list[str]:
        return [str(args.program.resolve()), *map(str, files), "--outdir", str(folder)]

    with tempfile.TemporaryDirectory() as scratch:
        all_work = make_work(Path(scratch), args.corpus)
        others = peers(Path(scratch) / "profile")
        # A peer's first start builds its profile and font cache, which is not its usual speed.
        for command in others.values():
            run_once(command(all_work[0].files, Path(scratch)), args.limit)
        print(
            "| Work | Converter | Time | Memory | PDF | Time / ours | Memory / ours | PDF / ours |"
        )
        print("|---|---|--:|--:|--:|--:|--:|--:|")
        for work in (work for work in all_work if args.only in work.name):
            ours = measure(rtf2pdf, work.files, args.limit)
            if ours is None:
                sys.exit(f"rtf2pdf hit the time limit on {work.name}")
            print_row(work.name, "rtf2pdf", ours, ours)
            for name, command in others.items() if work.with_peers else ():
                try:
                    result = measure(command, work.files, args.limit)
                except RuntimeError as error:
                    print(f"| {work.name} | {name} | {error} |", flush=True)
                    continue
                if result:
                    print_row(work.name, name, result, ours)
                else:
                    print(f"| {work.name} | {name} | not done in {args.limit:.0f} s |", flush=True)


if __name__ == "__main__":
    main()

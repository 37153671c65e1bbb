#!/usr/bin/env python3
"""Run rtf2pdf beside LibreOffice and AbiWord, and print time, memory, size and their ratios.

    benchmark.py target/release/rtf2pdf [--baseline PROGRAM] [--corpus DIR] [--long] [--only NAME]

Each figure is for the whole process with default options: the median wall time of several runs
after one to warm up, and the peak resident memory. A peer that is not installed is left out.
The runs of a baseline, which is another build of rtf2pdf, alternate with ours.
Needs: pip install numpy pillow zlib-ng; GNU time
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

import floor

DOCUMENTS = "report columns chinese arabic listing saved pictures plots scans".split()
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
    outputs: list[Path]

    @property
    def output_bytes(self) -> int:
        return sum(pdf.stat().st_size for pdf in self.outputs)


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


def measure(
    commands: list[Command], files: list[Path], scratch: Path, limit: float
) -> list[Result]:
    """A result for each command, or none if one of them hits the time limit."""
    results, lines = [], []
    for command in commands:
        folder = Path(tempfile.mkdtemp(dir=scratch))
        # AbiWord writes beside its input.
        inputs = [Path(shutil.copy(file, folder)) for file in files]
        line, memory = command(inputs, folder), folder / "memory"
        first = run_once(["/usr/bin/time", "-f%M", f"-o{memory}", *line], limit)
        if first is None:
            return []
        outputs = list(folder.glob("*.pdf"))
        if len(outputs) != len(files):
            raise RuntimeError(f"{line[0]} wrote {len(outputs)} of {len(files)} files")
        results.append(Result(first, int(memory.read_text()) * 1024 / 1e6, outputs))
        lines.append(line)
    runs = min(MOST_RUNS, int(SECONDS_PER_MEASUREMENT / results[0].seconds))
    rounds = [[run_once(line, limit) or limit for line in lines] for _ in range(runs)]
    for result, times in zip(results, zip(*rounds, strict=True), strict=False):
        result.seconds = statistics.median(times)
    return results


def peers(profile: Path) -> dict[str, Command]:
    def libreoffice(files: list[Path], folder: Path) -> list[str]:
        options = [f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", "pdf"]
        return ["soffice", *options, "--outdir", str(folder), *map(str, files)]

    def abiword(files: list[Path], _folder: Path) -> list[str]:
        return ["abiword", "--to=pdf", *map(str, files)]

    known = [("LibreOffice", "soffice", libreoffice), ("AbiWord", "abiword", abiword)]
    return {name: command for name, program, command in known if shutil.which(program)}


def make_work(folder: Path, corpus: Path | None, long: bool) -> list[Work]:
    for scale in ("1", "10") if long else ("1",):
        script = Path(__file__).with_name("workloads.py")
        subprocess.run([sys.executable, script, folder / scale, "--scale", scale], check=True)
    letter = folder / "1" / "letter.rtf"
    letters = [Path(shutil.copy(letter, folder / f"letter-{n}.rtf")) for n in range(100)]
    work = [Work("letter", [letter]), Work("100 letters", letters)]
    work += [Work(name, [folder / "1" / f"{name}.rtf"]) for name in DOCUMENTS]
    if corpus:
        work.append(Work("corpus", sorted(corpus.glob("*.rtf"))))
    for name in DOCUMENTS if long else ():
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


def compare(work: Work, builds: list[Path], others: dict[str, Command], limit: float) -> None:
    def command_of(program: Path) -> Command:
        # Ten times the scans are more than the default limit on the input.
        start = [str(program.resolve()), "--max-input-bytes", str(1 << 31)]
        return lambda files, out: [*start, *map(str, files), "--outdir", str(out)]

    with tempfile.TemporaryDirectory() as folder:
        builds = builds if work.with_peers else builds[:1]
        results = measure(list(map(command_of, builds)), work.files, Path(folder), limit)
        if not results:
            sys.exit(f"rtf2pdf hit the time limit on {work.name}")
        ours = results[0]
        for name, result in zip(("rtf2pdf", "baseline"), results, strict=False):
            print_row(work.name, name, result, ours)
        if not work.with_peers:
            return
        least = floor.seconds(work.files, ours.outputs)
        print(f"| {work.name} | at the least | {least:.4f} s |", flush=True)
        for name, command in others.items():
            try:
                results = measure([command], work.files, Path(folder), limit)
            except RuntimeError as error:
                print(f"| {work.name} | {name} | {error} |", flush=True)
                continue
            if results:
                print_row(work.name, name, results[0], ours)
            else:
                print(f"| {work.name} | {name} | not done in {limit:.0f} s |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("program", type=Path, help="the rtf2pdf command")
    parser.add_argument("--baseline", type=Path, help="another build of it")
    parser.add_argument("--corpus", type=Path, help="also convert this folder's files in one call")
    parser.add_argument("--long", action="store_true", help="also each document at ten times")
    parser.add_argument("--limit", type=float, default=60, help="seconds that one run may take")
    parser.add_argument("--only", default="", help="only work whose name contains this")
    parser.add_argument("--peers", default="LibreOffice,AbiWord", help="those to run")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        all_work = make_work(Path(scratch), args.corpus, args.long)
        installed = peers(Path(scratch) / "profile")
        others = {name: installed[name] for name in args.peers.split(",") if name in installed}
        # A peer's first start builds its profile and font cache, which is not its usual speed.
        for command in others.values():
            run_once(command(all_work[0].files, Path(scratch)), args.limit)
        print(
            "| Work | Converter | Time | Memory | PDF | Time / ours | Memory / ours | PDF / ours |"
        )
        print("|---|---|--:|--:|--:|--:|--:|--:|")
        builds = [args.program, *filter(None, [args.baseline])]
        for work in (work for work in all_work if args.only in work.name):
            compare(work, builds, others, args.limit)


if __name__ == "__main__":
    main()

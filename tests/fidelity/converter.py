"""How the scripts beside this one are told of a corpus and of the converter to measure."""

import argparse
import shlex
import subprocess
from pathlib import Path


def argument_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("corpus", type=Path)
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--run", help="the converter's command, with {in} and {out}")
    source.add_argument("--pdfs", type=Path, help="a folder of PDFs made beforehand")
    return parser


def pdf_of(rtf: Path, args: argparse.Namespace, scratch: str) -> Path:
    """Converts `rtf` into `scratch`, unless the PDFs were made beforehand."""
    output = Path(args.pdfs or scratch) / f"{rtf.stem}.pdf"
    if args.run:
        parts = shlex.split(args.run)
        command = [part.replace("{in}", str(rtf)).replace("{out}", str(output)) for part in parts]
        subprocess.run(command, check=True, capture_output=True, timeout=60)
    return output

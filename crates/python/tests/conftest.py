"""These tests run against the installed wheel."""

import json
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

Command = Callable[..., list[dict[str, Any]]]


@pytest.fixture(autouse=True)
def place(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    """An empty folder, a fixed clock, and the wheel's command before any other."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=":")


@pytest.fixture
def command() -> Command:
    """Runs the command with the bundled fonts, and gives its JSON."""

    def run(*arguments: str) -> list[dict[str, Any]]:
        flags = ["--json", "--no-system-fonts"]
        done = subprocess.run(["rtf2pdf", *arguments, *flags], capture_output=True, check=False)
        assert done.stdout, done.stderr
        return [json.loads(line) for line in done.stdout.splitlines()]

    return run

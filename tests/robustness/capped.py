"""Runs the command on one input, under a cap on memory and processor time."""

import os
import resource
import subprocess
import tempfile
from dataclasses import dataclass


@dataclass
class Outcome:
    status: int
    """The exit status, or the negative number of a signal."""
    seconds: float
    """Processor time, which a busy machine does not stretch."""
    megabytes: int
    message: str
    """The last line on standard error."""

    @property
    def crashed(self) -> bool:
        return self.status not in (0, 1) or "internal error" in self.message


def convert(command: list[str], rtf: bytes, seconds: int, memory: int) -> Outcome:
    def cap() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    with tempfile.TemporaryFile() as source, tempfile.TemporaryFile() as errors:
        source.write(rtf)
        source.seek(0)
        child = subprocess.Popen(
            [*command, "--no-system-fonts", "--quiet", "-", "-o", "-"],
            stdin=source,
            stdout=subprocess.DEVNULL,
            stderr=errors,
            preexec_fn=cap,  # noqa: PLW1509 (the scripts start no threads)
        )
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        errors.seek(0)
        message = errors.read().decode(errors="replace").strip().rpartition("\n")[2]
    time = usage.ru_utime + usage.ru_stime
    return Outcome(child.returncode, time, usage.ru_maxrss // 1024, message)

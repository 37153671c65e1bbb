"""The Spark example on a local cluster of two workers, against the command.

SPARK_FILES=10000 makes it the run that docs/spark.md reports; `pytest -s` shows processor times.
"""

import contextlib
import os
import random
import signal
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path
from typing import Any

import polars

EXAMPLE = Path(__file__).parents[3] / "examples/spark_archive.py"
FILES = int(os.environ.get("SPARK_FILES", "100"))
PATIENCE = 1800
CLUSTER = [
    *("--master", "local-cluster[2,1,1024]"),
    *("--conf", "spark.ui.enabled=false"),
    *("--conf", "spark.driver.host=127.0.0.1"),
    *("--conf", "spark.driver.bindAddress=127.0.0.1"),
    *("--conf", "spark.scheduler.minRegisteredResourcesRatio=1"),
    *("--conf", "spark.sql.shuffle.partitions=2"),
    *("--conf", "spark.sql.files.openCostInBytes=16384"),
]


def document(number: int) -> bytes:
    """A table of one to three pages. Of each 50, one is cut short and three cannot be used."""
    chance = random.Random(number)
    edges = "".join(rf"\clbrdrb\brdrs\cellx{1700 * column}" for column in range(1, 6))
    cells = (
        "".join(rf"{chance.uniform(0, 999):.1f}\cell " for _ in range(5))
        for _ in range(chance.randint(10, 120))
    )
    rows = "".join(rf"\trowd{edges}\pard\intbl\qr {row}\row" + "\n" for row in cells)
    head = r"{\footer{\field{\*\fldinst FILENAME}}, page \chpgn\par}"
    whole = rf"{{\rtf1{{\fonttbl{{\f0 Arial;}}}}{head}\f0\b Table {number}\b0\par {rows}}}".encode()
    broken = [whole[: len(whole) // 2], b"", chance.randbytes(999), whole[:7] + b"{" * 20_000]
    return broken[number % 50] if number % 50 < len(broken) else whole


def run_and_count(job: list[str], environment: dict[str, str]) -> Counter[str]:
    """Gives the seconds of processor time by program. Spark does not wait for all that it starts,
    so they are read from /proc while it runs."""
    seen, started = {}, time.monotonic()
    with subprocess.Popen(job, env=environment, start_new_session=True) as spark:
        try:
            while spark.poll() is None:
                assert time.monotonic() - started < PATIENCE
                for path in Path("/proc").glob("[0-9]*/stat"):
                    with contextlib.suppress(OSError):
                        name, _, rest = path.read_text().partition("(")[2].rpartition(")")
                        fields = rest.split()
                        if int(fields[3]) == spark.pid:
                            seen[path] = name, int(fields[11]) + int(fields[12])
                time.sleep(0.5)
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(spark.pid, signal.SIGKILL)
    assert spark.returncode == 0
    ticks: Counter[str] = Counter()
    for name, count in seen.values():
        ticks[name] += count
    return Counter({name: count // os.sysconf("SC_CLK_TCK") for name, count in ticks.items()})


def test_the_output_equals_the_command_s(command: Any) -> None:
    for number in range(FILES):
        path = Path(f"archive/site {number % 7}/t{number} 5%ä.rtf")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(document(number))
    before = os.times()
    reports = command("archive", "--outdir", "expected")
    spent = sum(os.times()[2:4]) - sum(before[2:4])
    print(f"{sum(report['pages'] for report in reports)} pages; the command took {spent:.1f} s")

    loopback = {"SPARK_LOCAL_IP": "127.0.0.1", "SPARK_LOCAL_HOSTNAME": "localhost"}
    own = {"PYSPARK_PYTHON": sys.executable, "LC_ALL": "C.UTF-8"}
    job = ["spark-submit", *CLUSTER, str(EXAMPLE), "archive", "pdfs", "table"]
    print("Spark took", run_and_count(job, {**os.environ, **loopback, **own}))

    rows = {row["name"]: row for row in polars.read_parquet("table/*.parquet").to_dicts()}
    assert len(rows) == len(reports) == FILES
    for report in reports:
        row = rows[report["input"].removeprefix("archive/")]
        warnings = [{key: each[key] for key in ("kind", "message")} for each in report["warnings"]]
        assert (row["pages"], row["warnings"]) == (report["pages"], warnings)
        assert (row["error"] is None) == (report["error"] is None)
    assert sum(row["error"] is not None for row in rows.values()) == FILES * 3 // 50

    def files(folder: str) -> dict[Path, int]:
        paths = (path for path in Path(folder).rglob("*") if path.is_file())
        return {path.relative_to(folder): hash(path.read_bytes()) for path in paths}

    assert files("pdfs") == files("expected")

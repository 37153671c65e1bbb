"""The least that a conversion can cost on one core: reading its input, and deflating its output."""

import re
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from zlib_ng import zlib_ng

# The writer's level, and the zlib header that it gives. Streams with another are copied pictures.
LEVEL = 2
OWN_STREAM = re.compile(rb"stream\n(?=\x78\x5e)")


def best_time(work: Callable[[], object]) -> float:
    times = []
    for _ in range(3):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


def read(file: Path) -> None:
    buffer = bytearray(min(1 << 19, file.stat().st_size))
    with file.open("rb", buffering=0) as stream:
        while stream.readinto(buffer):
            pass


def deflate(data: bytes, strategy: int) -> None:
    packer = zlib_ng.compressobj(LEVEL, strategy=strategy)
    packer.compress(data)
    packer.flush()


def seconds(inputs: list[Path], outputs: list[Path]) -> float:
    total = sum(best_time(partial(read, file)) for file in inputs)
    for pdf in map(Path.read_bytes, outputs):
        for start in (found.end() for found in OWN_STREAM.finditer(pdf)):
            data = zlib_ng.decompress(pdf[start : pdf.index(b"\nendstream", start)])
            strategies = [zlib_ng.Z_DEFAULT_STRATEGY]
            if b"/Predictor" in pdf[start - 100 : start]:
                strategies.append(zlib_ng.Z_HUFFMAN_ONLY)
            total += min(best_time(partial(deflate, data, strategy)) for strategy in strategies)
    return total

"""Threads, signals, pickling and forks."""

import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import pytest

import rtf2pdf

THREE_PAGES = rb"{\rtf1 a\page b\page c}"
PATIENCE = 60
"""In seconds. It only keeps a test that fails from hanging."""


def test_progress_is_heard_on_the_calling_thread() -> None:
    heard = []
    rtf2pdf.convert(THREE_PAGES, progress=lambda n: heard.append((n, threading.get_ident())))
    assert heard == [(pages, threading.get_ident()) for pages in (1, 2, 3)]


def test_an_event_or_an_exception_stops_the_work() -> None:
    stop = threading.Event()
    with pytest.raises(rtf2pdf.CancelledError):
        rtf2pdf.convert(THREE_PAGES, cancel=stop, progress=lambda _: stop.set())
    with pytest.raises(ZeroDivisionError):
        rtf2pdf.merge([THREE_PAGES], progress=lambda pages: 1 / (2 - pages))


def test_python_runs_on_while_a_conversion_waits() -> None:
    """With the GIL held, nobody would write to the pipe."""
    os.mkfifo("pipe")
    script = """
import concurrent.futures, pathlib, rtf2pdf
work = concurrent.futures.ThreadPoolExecutor().submit(rtf2pdf.convert, "pipe")
pathlib.Path("pipe").write_bytes(rb"{\\rtf1 a\\page b}")
print(work.result().pages)
"""
    assert subprocess.check_output([sys.executable, "-c", script], timeout=PATIENCE) == b"2\n"


@pytest.mark.parametrize(
    "program",
    [[sys.executable, "-c", "import rtf2pdf; rtf2pdf.convert('pipe')"], ["rtf2pdf", "pipe"]],
)
def test_ctrl_c_ends_work_that_never_would(program: list[str]) -> None:
    def listen() -> None:
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    os.mkfifo("pipe")
    # The pipe opens once the native code reads from it.
    with subprocess.Popen(program, preexec_fn=listen) as process, open("pipe", "wb"):
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == -signal.SIGINT


def test_a_thread_with_little_stack_converts_deep_nesting() -> None:
    deep = rb"{\rtf1\pard\intbl\itap90 x\nestcell{\*\nesttableprops\trowd\cellx9000\nestrow}}"
    usual = threading.stack_size(128 << 10)
    try:
        with ThreadPoolExecutor(1) as pool:
            assert pool.submit(rtf2pdf.convert, deep, max_nesting=100).result().pages == 1
    finally:
        threading.stack_size(usual)


def test_a_converter_takes_its_files_along_when_pickled() -> None:
    rtf2pdf.convert(rb"{\rtf1\qr Harbour}").save("paper.pdf")
    converter = rtf2pdf.Converter(letterhead="paper.pdf", pages=iter([1, 3]), system_fonts=False)
    expected = converter.convert(THREE_PAGES, single_threaded=True)
    Path("paper.pdf").unlink()
    assert pickle.loads(pickle.dumps(converter)).convert(THREE_PAGES) == expected
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        result = pool.submit(converter.convert, THREE_PAGES).result(PATIENCE)
    assert result == expected and result.page_image(2) == expected.page_image(2)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_fork_goes_on_while_another_thread_was_converting() -> None:
    converter, done = rtf2pdf.Converter(system_fonts=False), threading.Event()
    expected, inherited = converter.convert(THREE_PAGES), converter._engine

    def keep_busy() -> None:
        while not done.is_set():
            converter.convert(THREE_PAGES)

    def in_the_child() -> None:
        assert converter.convert(THREE_PAGES) == expected and converter._engine is not inherited

    with ThreadPoolExecutor(1) as pool:
        busy = pool.submit(keep_busy)
        try:
            for _ in range(10):
                child = multiprocessing.get_context("fork").Process(
                    target=in_the_child, daemon=True
                )
                child.start()
                child.join(PATIENCE)
                assert child.exitcode == 0
        finally:
            done.set()
    busy.result()

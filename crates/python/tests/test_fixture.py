"""The pytest fixture, in a project of its own."""

import re
from pathlib import Path

import pytest

TESTS = r"""
import pathlib, pytest, rtf2pdf

@pytest.mark.parametrize("name", ["Ann/Bob"])
def test_letter(rtf2pdf_golden, name):
    rtf2pdf_golden(pathlib.Path("letter.rtf"), ignore=r"\d+ May")
    rtf2pdf_golden(rtf2pdf.convert(rb"{\rtf1 Enclosure}"))
"""


def test_pages_are_pinned_and_a_rewrite_still_fails(pytester: pytest.Pytester) -> None:
    def run(words: str, *flags: str) -> pytest.RunResult:
        Path("letter.rtf").write_text(rf"{{\rtf1 {words}}}")
        return pytester.runpytest_subprocess(*flags)

    pytester.makepyfile(test_mail=TESTS)
    assert run("1 May: pay 10").ret == 1 and not Path("golden").exists()
    assert run("1 May: pay 10", "--rtf2pdf-update").ret == 1
    names = sorted(path.name for path in Path("golden/test_mail").iterdir())
    assert names == ["test_letter[Ann%2FBob].2.pdf", "test_letter[Ann%2FBob].pdf"]
    assert run("30 May: pay 10", "--rtf2pdf-update").ret == 0

    failed = run("30 May: pay 70")
    failed.assert_outcomes(failed=1)
    assert "[-10-]{+70+}" in str(failed.stdout)
    report = re.findall(r"See (\S+)", str(failed.stdout))[0]
    assert "<ins>70</ins>" in Path(report).read_text()

"""Clinical tables as rtflite writes them."""

import re
import subprocess

import polars
import rtflite

import rtf2pdf


def table(title: str, ages: list[int]) -> rtflite.RTFDocument:
    subjects = [f"S{number:03}" for number in range(len(ages))]
    return rtflite.RTFDocument(
        df=polars.DataFrame({"Subject": subjects, "Age": ages}),
        rtf_page=rtflite.RTFPage(orientation="landscape", nrow=20),
        rtf_page_header=rtflite.RTFPageHeader(),
        rtf_title=rtflite.RTFTitle(text=[title, "Age >= 18, \\alpha = 0.05"]),
        rtf_footnote=rtflite.RTFFootnote(text="All randomized subjects"),
    )


AGES = list(range(20, 70))


def test_every_row_is_on_its_page_under_the_title_and_headings() -> None:
    document = table("Table 14.1 Demographics", AGES)
    document.write_rtf("t1.rtf")
    result = rtf2pdf.convert("t1.rtf", strict=True)
    assert result == rtf2pdf.convert(document.rtf_encode())
    assert (result.pages, result.warnings) == (document.rtf_encode().count("\\page{") + 1, [])
    assert result.pages > 2

    text = subprocess.check_output(["pdftotext", "-layout", "-", "-"], input=result.data).decode()
    pages = [" ".join(page.split()) for page in text.split("\f")[:-1]]
    for number, page in enumerate(pages, 1):
        assert re.match(f"Page {number} ?of {result.pages} Table 14.1 Demographics", page)
        assert "α = 0.05 Subject Age S0" in page
    assert all(f"S{age - 20:03} {age}" in " ".join(pages) for age in AGES)


def test_tables_merge_under_their_titles() -> None:
    tables = [table(f"Table {number} Age", AGES[:5]).rtf_encode() for number in (1, 2)]
    merged = rtf2pdf.merge(tables, toc=True, pdfa=True)
    assert [part.title[:11] for part in merged.parts] == ["Table 1 Age", "Table 2 Age"]
    assert merged.pages == 3


def test_one_changed_number_is_found() -> None:
    old, new = (table("Table 1", ages).rtf_encode() for ages in (AGES, [*AGES[:-1], 96]))
    [change] = rtf2pdf.compare(old, new).changes
    assert change.words == [rtf2pdf.WordChange("S049", "69", "96")]

"""The R recipe, with the example that its page gives."""

import re
import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).parents[3]
CHECKS = """
stopifnot(
  identical(basename(converted$input), c("bad.rtf", "cut.rtf", "it's \\u00e4.rtf")),
  identical(converted$pages[2:3], c(1L, 2L)),
  identical(is.na(converted$error), c(FALSE, TRUE, TRUE)),
  file.exists(converted$output[2:3]),
  identical(converted$warnings[[2]]$kind, "truncated"),
  identical(compared$status, c("added", "added", "changed")),
  identical(compared$changes[[3]]$words[[1]]$new, "b"),
  file.exists("changes.html"),
  inherits(try(rtf2pdf_convert("tables", "pdf", "--no-such-flag"), silent = TRUE), "try-error")
)
"""


def test_the_recipe_converts_and_compares() -> None:
    files = {
        "tables/it's ä.rtf": r"{\rtf1 a\page b}",
        "tables/cut.rtf": r"{\rtf1 a",
        "tables/bad.rtf": "words",
        "delivered/it's ä.rtf": r"{\rtf1 a\page c}",
    }
    for name, content in files.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(content)
    shutil.copy(ROOT / "examples/rtf2pdf.R", ".")
    [example] = re.findall(r"```r\n(.*?)```", (ROOT / "docs/r-and-sas.md").read_text(), re.S)
    Path("run.R").write_text(example + CHECKS)
    subprocess.run(["env", "LC_ALL=C.UTF-8", "Rscript", "run.R"], check=True)

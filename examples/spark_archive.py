"""Converts a folder of RTF files under Spark. A bad file becomes a row, and never fails the job.

spark-submit spark_archive.py ARCHIVE PDFS TABLE
"""

import sys
from pathlib import Path
from urllib.parse import unquote, urlparse

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.functions import col, udf

import rtf2pdf

LARGEST = 256 << 20
"""In bytes. Spark holds each file in memory, and fails on one over 2 GB."""
ROW = "pages int, warnings array<struct<kind string, message string>>, error string"
Row = tuple[int, list[tuple[str, str]], str | None]


def convert_archive(spark: SparkSession, archive: str, pdfs: str) -> DataFrame:
    """Gives a row for each file. Computing it writes the PDFs below `pdfs`, which every worker
    must see as the same folder."""
    root = Path(urlparse(archive).path).absolute()
    # Each task gets a copy. With the bundled fonts alone, all machines give the same bytes.
    converter = rtf2pdf.Converter(system_fonts=False, single_threaded=True, timeout=60)

    def name_of(uri: str) -> str:
        return str(Path(unquote(urlparse(uri).path)).relative_to(root))

    def convert(name: str, content: bytes) -> Row:
        try:
            result = converter.convert(content, file_name=Path(name).name)
        except rtf2pdf.Error as error:
            return 0, [], str(error)
        # A full disk is no fault of the file's: it fails the task, which Spark tries again.
        target = Path(pdfs, name).with_suffix(".pdf")
        target.parent.mkdir(parents=True, exist_ok=True)
        result.save(target)
        return result.pages, [(warning.kind, warning.message) for warning in result.warnings], None

    files = spark.read.format("binaryFile").load(
        archive, pathGlobFilter="*.[rR][tT][fF]", recursiveFileLookup=True, ignoreCorruptFiles=True
    )
    name = udf(name_of, "string", useArrow=False)("_metadata.file_path").alias("name")
    # Otherwise the planner may call it once for each column.
    once = udf(convert, ROW, useArrow=False).asNondeterministic()
    read = files.where(col("length") <= LARGEST).select(name, "content")
    converted = read.select("name", once("name", "content").alias("row")).select("name", "row.*")

    # Spark passes over empty and unreadable files without a word.
    listed = spark.createDataFrame([[name_of(uri)] for uri in files.inputFiles()], "name string")
    return listed.join(converted, "name", "left").selectExpr(
        "name",
        "coalesce(pages, 0) as pages",
        "coalesce(warnings, array()) as warnings",
        "if(pages is null, 'empty, too large or unreadable', error) as error",
    )


if __name__ == "__main__":
    archive, pdfs, table = sys.argv[1:]
    session = SparkSession.builder.appName("rtf2pdf").getOrCreate()
    convert_archive(session, archive, str(Path(pdfs).absolute())).write.parquet(table)
    session.stop()

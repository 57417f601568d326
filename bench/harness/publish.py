"""Writes the chosen results into docs/performance.md, and all tables into its appendix. Targets stay out of both."""

import shutil
from pathlib import Path

from harness import headlines, processes, tables
from harness.results import Parts

PLOT = "performance.png"
APPENDIX = "performance-tables.md"

_BEGIN = "<!-- Begin results: written by bench/run --publish -->\n"
_END = "<!-- End results -->\n"
INTRODUCTION = """\
# Appendix: all measurements

`bench/run --publish` writes this page. [Performance](performance.md) has the results to choose by, and
[the benchmark's page](../bench/README.md) explains the columns and each part. The table [Machine](#machine) names the
release that was measured.
"""


def publish(parts: Parts, folder: Path) -> None:
    page = processes.ROOT / "docs" / "performance.md"
    before, begin, rest = page.read_text(encoding="utf-8").partition(_BEGIN)
    _, end, after = rest.partition(_END)
    if not end:
        raise ValueError(f"{page} has lost the markers around its results")
    shutil.copyfile(folder / PLOT, page.with_name(PLOT))
    page.write_text(f"{before}{begin}\n{headlines.table(parts)}\n{end}{after}", encoding="utf-8")
    appendix = f"{INTRODUCTION}\n{tables.results(parts, PLOT)}\n{tables.other_figures(parts, headlines.quantities())}"
    page.with_name(APPENDIX).write_text(appendix, encoding="utf-8")

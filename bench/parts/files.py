"""Reading Matrix Market files, beside SciPy."""

import subprocess
from collections.abc import Iterator

import reading
from harness import processes, units
from harness.campaign import Campaign
from harness.markdown import Row, section
from harness.registry import Registration
from harness.results import Part, Parts, figures_of
from harness.targets import Target, ratio

_FILES = {
    "short": "short values",
    "17-digit": "17 digits",
    "large": "short values",
    "small pages": "short values, JVM without huge pages",
}
_READERS = {"fillet": "Fillet", "scipy": "SciPy"}


def read_files(campaign: Campaign, part: Part) -> None:
    """Stores figures under "file/reader/column"."""
    grid, reads = (50, 2) if campaign.smoke else (1000, 10)
    for file, side, values, huge_pages in (
        ("short", grid, "short", True),
        ("17-digit", grid, "17-digit", True),
        ("large", 2 * grid, "short", True),
        ("small pages", grid, "short", False),
    ):
        # Otherwise the collections between reads shrink a large heap.
        java = processes.java(huge_pages).plus("-XX:MaxHeapFreeRatio=100")
        try:
            rows = reading.run(java.words, [side], reads, [values])
        except (RuntimeError, subprocess.CalledProcessError) as error:
            raise processes.Failure(f"the {file} file was not read rightly") from error
        for row in rows:
            for column in ("n", "file_bytes", "first", "warm", "peak_bytes"):
                part.figures[f"{file}/{row.reader}/{column}"] = getattr(row, column)


def _reading(parts: Parts) -> Iterator[Row]:
    figures = figures_of(parts, "reading")
    for file, description in _FILES.items():
        if f"{file}/fillet/n" not in figures:
            continue
        size = units.memory(figures[f"{file}/fillet/file_bytes"])
        label = f"n = {figures[f'{file}/fillet/n']:,}, {size}, {description}"
        for reader, name in _READERS.items():
            key = f"{file}/{reader}"
            times = (units.time(figures[f"{key}/{k}"]) for k in ("warm", "first"))
            yield label, name, *times, units.memory(figures[f"{key}/peak_bytes"])
            label = ""


def _against_mmread(label: str, file: str, column: str) -> Target:
    names = (f"{file}/{reader}/{column}" for reader in ("fillet", "scipy"))
    label = f"reading, n = 10⁶, {label}: Fillet ÷ SciPy's `mmread`"
    return ratio(label, "reading", next(names), next(names), 2, is_tabled=True)


def _growth(label: str, column: str) -> Target:
    """Four times the rows make a file 4.4 times as long; the rest is for noise."""
    label = f"reading, n = 4·10⁶ ÷ n = 10⁶: {label}"
    large, short = f"large/fillet/{column}", f"short/fillet/{column}"
    return ratio(label, "reading", large, short, 5, is_tabled=True)


_TARGETS = (
    _against_mmread("short values, warm", "short", "warm"),
    _against_mmread("17 digits, warm", "17-digit", "warm"),
    _against_mmread("short values, first read", "short", "first"),
    _against_mmread("17 digits, first read", "17-digit", "first"),
    _growth("warm time", "warm"),
    _growth("peak memory", "peak_bytes"),
)

REGISTRATION = Registration(
    suites={"other": {"reading": read_files}},
    targets=_TARGETS,
    tables=[lambda parts: section("Reading", "File|Reader|Warm|First|Memory", _reading(parts))],
)

"""Runs the parts that time one of Fillet's pieces, or compare Fillet with itself."""

import json
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

import reading
from harness import processes
from harness.results import Json, Part, warm_time
from harness.campaign import Campaign

# Ikonen and Toivanen's prices at the spots 8 to 12, good to 1e-3.
_HESTON_PRICES = (2.00000, 1.10763, 0.520038, 0.213681, 0.082046)
_PAPER_NEWTON_CELLS = 42


def heston(campaign: Campaign, part: Part) -> None:
    for mode, budget in (("prepared", 4), ("scratch", 6)):
        command = processes.java().plus("dev.fillet.bench.HestonTiming", mode)
        report = processes.run(command.plus(campaign.effort * budget)).json()
        pairs = zip(report["prices"], _HESTON_PRICES)
        if not all(abs(price - published) <= 1e-3 for price, published in pairs):
            raise processes.Failure(f"wrong {mode} prices: {report['prices']}")
        part.figures[mode] = warm_time(report["seconds"])


def paper_tables(campaign: Campaign, part: Part) -> None:
    command = processes.fillet().plus("paper", "--json")
    done = processes.run(command.plus("paper-4.2") if campaign.smoke else command, 120)
    cells = [cell for cell in json.loads(done.output) if cell["method"] != "amsor"]
    solved = sum(cell["status"] == "solved" for cell in cells)
    if solved != (len(cells) if campaign.smoke else _PAPER_NEWTON_CELLS):
        raise processes.Failure(f"{solved} Newton cells are solved")
    part.figures["seconds"] = done.seconds


def endurance(campaign: Campaign, part: Part) -> None:
    # A heap that is resident from the start leaves only a leak to show as growth.
    command = processes.java().plus("-Xms64m", "-Xmx64m", "-XX:+AlwaysPreTouch")
    solves = 100 if campaign.smoke else 10_000
    command = command.plus("dev.fillet.bench.ResidentMemory", solves)
    part.figures.update(processes.run(command).json())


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


def refactorization(campaign: Campaign, part: Part) -> None:
    for result in _jmh(campaign, "RefactorizationBenchmark"):
        backend, totals = result["params"]["backend"], _totals(result)
        share = totals["insideMillis"] / totals["wholeMillis"]
        part.figures[backend] = _seconds(result)
        part.figures[f"{backend} inside"] = share * _seconds(result)


def overhead(campaign: Campaign, part: Part) -> None:
    (result,) = _jmh(campaign, "OverheadBenchmark")
    totals = _totals(result)
    part.figures["solve"] = _seconds(result)
    part.figures["linear"] = totals["linearNanos"] / totals["solves"] / 1e9


def kernels(campaign: Campaign, part: Part) -> None:
    for result in _jmh(campaign, "KernelBenchmark"):
        kernel = result["benchmark"].rpartition(".")[2]
        part.figures[f"{kernel} {result['params']['kind']}"] = _seconds(result)


def _jmh(campaign: Campaign, benchmark: str) -> list[Json]:
    with TemporaryDirectory() as scratch:
        out = Path(scratch) / "jmh.json"
        command = processes.java().plus("org.openjdk.jmh.Main", benchmark)
        if campaign.smoke:
            command = command.plus("-wi", 0, "-i", 1, "-r", "20ms")
        processes.run(command.plus("-foe", "true", "-rf", "json", "-rff", out), 120)
        return list(json.loads(out.read_text()))


def _totals(result: Json) -> dict[str, float]:
    return {name: row["score"] for name, row in result["secondaryMetrics"].items()}


def _seconds(result: Json) -> float:
    metric = result["primaryMetric"]
    unit = {"ms/op": 1e-3, "us/op": 1e-6}[metric["scoreUnit"]]
    return float(metric["score"] * unit)

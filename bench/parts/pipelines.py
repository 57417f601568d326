"""Fillet from Python and on Spark, and its sensitivities."""

import os
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from harness import cluster, processes, units
from harness.campaign import Campaign
from harness.markdown import Row, section
from harness.processes import BENCH, ROOT, Command, Failure
from harness.registry import Registration
from harness.results import Part, Parts, figures_of, warm_time
from harness.targets import Target, figure, ratio
from peers.problem import ACCURACY, relative_error

_TARGET = ROOT / "target"
_BUILD_SECONDS = 900

_TIMES = {
    ("python", "python"): "Obstacle, n = 10⁶: the whole call from SciPy",
    ("python", "inside"): "The solve within it",
    ("python", "java"): "The same solve in the command line",
    ("sensitivity", "first"): "Obstacle, n = 42,025: a new sensitivity and its first derivative",
    ("sensitivity", "later"): "Each later derivative",
}
_SWEEPS = {
    "threads": "Two local threads",
    "cluster": "Spark: two workers of one core each, on this machine",
    "loss": "The same, with one worker killed after a third of the tasks",
}


def python(campaign: Campaign, part: Part) -> None:
    """The whole call from SciPy, against the solve alone in the command line's JVM."""
    _install("python3-jpype", "python3-pip")
    _maven("-Dquick", "-Dmaven.test.skip", "package")
    grid, repeats = (60, 2) if campaign.smoke else (1000, 10)
    wheel = max(_TARGET.glob("fillet_solver-*linux*_x86_64.whl"), key=os.path.getmtime)
    with TemporaryDirectory() as scratch:
        site, ours, theirs = (Path(scratch) / name for name in ("site", "python.npy", "java.npy"))
        interpreter = Command([processes.SYSTEM_PYTHON], dict(os.environ) | {"PYTHONPATH": str(site)})
        processes.run(interpreter.plus("-m", "pip", "install", "--no-index", "--no-deps", "--target", site, wheel))
        from_python = processes.run(interpreter.plus(BENCH / "from_python.py", grid, repeats, ours), 120).json()
        example = _command(_TARGET / "program/bin/fillet", "example", "obstacle", "--grid", grid, "--json")
        from_java = processes.run(example.plus("--repeat", repeats, "--out", theirs), 120).json()
        if from_python["status"] != "solved" or not relative_error(np.load(ours), np.load(theirs)) <= ACCURACY:
            raise Failure("Python and Java disagree")
        if not from_python["package"].startswith(str(site)) or "unavailable" in from_python["suitesparse"]:
            raise Failure("the wheel did not run on its native libraries")
    part.figures["python"] = warm_time(from_python["seconds"])
    part.figures["inside"] = warm_time(from_python["inside"])
    part.figures["java"] = warm_time(from_java["seconds"])


def spark(campaign: Campaign, part: Part) -> None:
    """Stores the seconds for a scenario on local threads, on two workers, and with one of them lost."""
    _maven("-Dquick", "-Dmaven.test.skip", "install")
    _maven("--file", "src/spark/pom.xml", "test-compile")
    grid, scenarios = (30, 200) if campaign.smoke else (205, 1000)
    jars = [Path(jar) for jar in (_TARGET / "spark/classpath.txt").read_text().strip().split(os.pathsep)]
    ours = [_TARGET / folder for folder in ("spark/classes", "spark/test-classes", "native/platform")]
    with TemporaryDirectory() as home, cluster.running(Path(home), jars, workers=2) as running:
        class_path = os.pathsep.join(map(str, ours))
        driver = running.java.plus("-Xmx4g", "-XX:+UseSerialGC", "-XX:+UseTransparentHugePages")
        driver = driver.plus(f"-Dspark.executor.extraClassPath={class_path}")
        driver = driver.plus("-cp", f"{class_path}{os.pathsep}{home}/jars/*", "dev.fillet.spark.ClusterTiming")
        report = processes.run(driver.plus(running.url, running.workers[0], grid, scenarios), 600).json()
    if not report["difference"] <= ACCURACY:
        raise Failure(f"Spark's results differ from the local ones by {report['difference']:.1e}")
    part.figures.update(report)


def sensitivity(campaign: Campaign, part: Part) -> None:
    command = processes.java().plus("dev.fillet.bench.SensitivityTiming", 30 if campaign.smoke else 205)
    for call, seconds in processes.run(command.plus(3 * campaign.effort)).json().items():
        part.figures[call] = warm_time(seconds)


def _command(*words: object) -> Command:
    return Command([], dict(os.environ)).plus(*words)


def _install(*packages: str) -> None:
    processes.run(_command(ROOT / ".ci/install", *packages), _BUILD_SECONDS)


@cache
def _maven(*words: str) -> None:
    processes.run(_command("mvn", "-q", "-B", *words), _BUILD_SECONDS)


def _times(parts: Parts) -> Iterator[Row]:
    for (part, name), label in _TIMES.items():
        if name in figures_of(parts, part):
            yield label, units.time(parts[part].figures[name])


def _sweeps(parts: Parts) -> Iterator[Row]:
    figures = figures_of(parts, "spark")
    return ((label, units.number(1 / figures[name])) for name, label in _SWEEPS.items() if name in figures)


REGISTRATION = Registration(
    suites={"pipelines": {"python": python, "spark": spark, "sensitivity": sensitivity}},
    targets=(
        ratio("obstacle, n = 10⁶: the call from Python ÷ the solve in Java", "python", "python", "java", 1.3),
        Target("sweep: difference of z on Spark and locally", figure("spark", "difference"), at_most=ACCURACY, unit=""),
    ),
    tables=[
        lambda parts: section("Python and sensitivities", "Work|Warm", _times(parts)),
        lambda parts: section("Sweeps", "1,000 obstacles, n = 42,025, every z collected|Each second", _sweeps(parts)),
    ],
)

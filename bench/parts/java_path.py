"""What a platform without native libraries, such as macOS, loses."""

from collections.abc import Iterator
from statistics import median

from harness import processes, units
from harness.campaign import Campaign
from harness.markdown import Row, section
from harness.registry import Registration
from harness.results import Part, Parts, figures_of, warm_time
from harness.sides import solved
from harness.targets import ratio

# The grid, and how many solves the JIT compiler needs to be done by their middle.
_MODELS = {"obstacle": (500, 30), "mesh": (500, 6)}
_SIDES = {"native": "", "Java": "-Dfillet.native=off"}


def java_path(campaign: Campaign, part: Part) -> None:
    """The two sides take turns, so that a drift of the machine's speed meets both."""
    for model, (grid, repeats) in _MODELS.items():
        runs: dict[str, list[list[float]]] = {side: [] for side in _SIDES}
        for _ in range(1 if campaign.smoke else 3):
            for side, flag in _SIDES.items():
                launcher = processes.fillet()
                command = processes.Command(launcher.words, launcher.environment | {"JAVA_OPTS": flag})
                command = command.plus("example", model, "--grid", 40 if campaign.smoke else grid, "--json")
                runs[side].append(solved(processes.run(command.plus("--repeat", repeats), 300))["seconds"])
        for side, seconds in runs.items():
            part.figures[f"{model} {side}"] = median(map(warm_time, seconds))
            part.figures[f"{model} {side} first"] = median(run[0] for run in seconds)


def _rows(parts: Parts) -> Iterator[Row]:
    figures = figures_of(parts, "java-path")
    for model, (grid, _) in _MODELS.items() if figures else ():
        times = (figures[f"{model} {side}{when}"] for when in ("", " first") for side in _SIDES)
        yield f"{model}, n = {grid**2:,}", *map(units.time, times)


REGISTRATION = Registration(
    suites={"scaling": {"java-path": java_path}},
    targets=[
        ratio(f"{model}, warm: Java ÷ native", "java-path", f"{model} Java", f"{model} native", 1.6)
        for model in _MODELS
    ],
    tables=[
        lambda parts: section(
            "Without native libraries", "Model|Native, warm|Java, warm|Native, first|Java, first", _rows(parts)
        )
    ],
)

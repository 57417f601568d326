"""The nonlinear models beside PETSc, a map that differs by row beside fixed bounds, and one by values alone."""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from harness import processes, units
from harness.campaign import Campaign
from harness.cases import PETSC
from harness.markdown import Row, section
from harness.registry import Registration
from harness.results import Json, Measurement, Part, Parts, warm_time
from harness.targets import Target, figure, ratio

_CELLS = {"soap-film": 384, "ice-sheet": 288}
_COARSER = (8, 4, 2, 1)
_INVENTORY_SIDES = (50, 205)

# All settings race on a mesh with a quarter of the cells a side, and the fastest few again on the whole.
# The fastest with hypre always does, since it gains on the others as the mesh grows.
_RACE = 4
_FINALISTS = 2
_LINEAR = (
    *(f"cg {pc} {tolerance}" for pc in ("hypre-aggressive", "hypre-hmis") for tolerance in ("1e-1", "1e-2")),
    "cg hypre 1e-1",
    "cg gamg 1e-1",
    *(f"cg {pc} {tolerance}" for pc in ("icc(0)", "icc(2)", "ssor(1.9)") for tolerance in ("1e-1", "1e-2")),
    "cholmod",
)
_FLOORS = {"soap-film": ("0",), "ice-sheet": ("1e-3", "1e-2", "1e-4")}


def _settings(model: str) -> list[str]:
    floors = _FLOORS[model]
    usual = [f"rsls bt {floors[0]} {linear}" for linear in _LINEAR]
    searches = [
        f"rsls {search} {floor} cg {pc} 1e-1"
        for search in ("bt", "l2", "cp", "basic")
        for floor in floors
        for pc in ("icc(2)", "ssor(1.9)")
    ]
    return list(dict.fromkeys([*usual, *searches, f"ssls bt {floors[0]} gmres hypre-hmis 1e-2"]))


def _petsc(model: str, cells: int, folder: str, cap: float, settings: Sequence[str]) -> list[Json]:
    """The accurate trials, the fastest first. Both sides' answers agree to 1e-8 in each."""
    answer = Path(folder, f"{cells}.npy")
    command = processes.system_python().plus("-m", "peers.nonlinear", model, cells, answer, cap, *settings)
    trials = [trial for trial in processes.run(command, 900).json()["trials"] if trial["accurate"]]
    if not trials:
        raise processes.Failure("no setting of PETSc reached Fillet's answer")
    return sorted(trials, key=lambda trial: float(trial["seconds"]))


def compare(campaign: Campaign, part: Part, model: str) -> None:
    cells = 48 if campaign.smoke else _CELLS[model]
    with TemporaryDirectory() as folder:
        for coarser in _COARSER:
            side, seconds = cells // coarser, 10 * campaign.effort if coarser == 1 else 1e-3
            command = processes.java().plus("dev.fillet.bench.NonlinearTiming", model, side, seconds)
            report = processes.run(command.plus(Path(folder, f"{side}.npy"))).json()
            if not report["solved"]:
                raise processes.Failure(f"{side} cells a side were not solved")
            part.figures[f"steps/{coarser}"] = report["steps"]
        part.figures.update(cells=cells, fillet=warm_time(report["seconds"]))
        trials = _petsc(model, cells // _RACE, folder, 5, _settings(model))
        heat = [trial["setting"] for trial in trials]
        finalists = [setting for setting in heat if "hypre" in setting][:1] + heat[:_FINALISTS]
        best = _petsc(model, cells, folder, 120, list(dict.fromkeys(finalists)))[0]
    part.figures["petsc"] = best["seconds"]
    part.measurements.append(Measurement(model, (cells - 1) ** 2, PETSC, setting=best["setting"], steps=best["steps"]))


def row_map(campaign: Campaign, part: Part) -> None:
    command = processes.java().plus("dev.fillet.bench.RowMapTiming", 20 if campaign.smoke else 205, 8 * campaign.effort)
    part.figures.update({form: warm_time(seconds) for form, seconds in processes.run(command).json().items()})


def inventory(campaign: Campaign, part: Part) -> None:
    for side in _INVENTORY_SIDES:
        grid = side // 5 if campaign.smoke else side
        command = processes.java().plus("dev.fillet.bench.InventoryTiming", grid, 8 * campaign.effort)
        for form, report in processes.run(command).json().items():
            part.figures[f"{form}/{side}"] = warm_time(report["seconds"])
            part.figures[f"steps/{form}/{side}"] = report["steps"]


def _rows(parts: Parts) -> Iterator[Row]:
    for model in _CELLS:
        if model in parts and parts[model].measurements:
            figures, petsc = parts[model].figures, parts[model].measurements[0]
            steps = ", ".join(f"{figures[f'steps/{coarser}']:.0f}" for coarser in _COARSER)
            times = (units.time(figures[side]) for side in ("fillet", "petsc"))
            yield f"{model}, {figures['cells']:.0f}² cells", steps, *times, str(petsc.steps), petsc.setting


_COLUMNS = "Model|Steps with ⅛, ¼, ½ and all of the cells a side|Fillet|PETSc|Its steps|Its setting"

REGISTRATION = Registration(
    suites={
        "nonlinear": {
            **{model: partial(compare, model=model) for model in _CELLS},
            "row-map": row_map,
            "inventory": inventory,
        }
    },
    targets=[
        *(
            Target(f"{model}: PETSc ÷ Fillet, outside F and F′", figure(model, "petsc"), figure(model, "fillet"), 5)
            for model in _CELLS
        ),
        *(
            ratio(f"a {form} for each row, n = 42,025 ÷ fixed bounds", "row-map", form, "fixed", 3)
            for form in ("formula", "function")
        ),
        *(
            ratio(f"inventory, {p}² nodes: by values ÷ with a Jacobian", "inventory", f"values/{p}", f"jacobian/{p}", 3)
            for p in _INVENTORY_SIDES
        ),
    ],
    tables=[lambda parts: section("Nonlinear problems, without the time in F and F′", _COLUMNS, _rows(parts))],
)

"""PETSc at its strongest on a grid: its tutorial ex9, which is given the grids, beside Fillet, which gets only M."""

import os
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from harness import processes
from harness.campaign import Campaign
from harness.cases import FILLET
from harness.registry import Registration
from harness.results import Measurement, Part
from harness.targets import Target, measured

_PEER = "PETSc, ex9"
_PACKAGES = ("libpetsc-real3.18-dev", "libpetsc3.18-dev-examples", "pkg-config")
_SOURCE = Path("/usr/share/petsc/3.18/share/petsc/examples/src/snes/tutorials/ex9.c")
_NEWTON = "-snes_type vinewtonrsls -snes_rtol 1e-10 -snes_error_if_not_converged -ksp_type cg -pc_type mg"
_LIGHT = "-snes_linesearch_type basic -mg_levels_ksp_type richardson -mg_levels_ksp_max_it 1"
SETTINGS = {
    "mg": _NEWTON,
    "mg 1e-2": f"{_NEWTON} -ksp_rtol 1e-2",
    "mg sor 1e-2": f"{_NEWTON} {_LIGHT} -ksp_rtol 1e-2",
    "mg sor 1e-3": f"{_NEWTON} {_LIGHT} -ksp_rtol 1e-3",
}


def _compile(folder: str) -> processes.Command:
    environment = dict(os.environ)
    processes.run(processes.Command([str(processes.ROOT / ".ci" / "install"), *_PACKAGES], environment), cap=900)
    flags = processes.run(processes.Command(["pkg-config", "--cflags", "--libs", "PETSc"], environment)).output
    words = ["mpicc", "-O3", str(_SOURCE), "-o", f"{folder}/ex9", *flags.split(), "-lm"]
    processes.run(processes.Command(words, environment))
    return processes.Command([f"{folder}/ex9"], processes.system_python().environment)


def _measure(campaign: Campaign, part: Part) -> None:
    # The tutorial starts from 5 by 5 points, and each refinement halves the cells.
    refinements = 3 if campaign.smoke else 8
    inner = 2 ** (refinements + 2) - 1

    def seconds(command: processes.Command) -> float:
        return median(run.seconds for run in processes.run_fresh(command, 5 * campaign.effort))

    with TemporaryDirectory(dir=campaign.folder) as folder:
        ex9 = _compile(folder).plus("-snes_grid_sequence", refinements)
        times = {name: seconds(ex9.plus(*options.split())) for name, options in SETTINGS.items()}
    best = min(times, key=lambda name: times[name])
    ours = seconds(processes.fillet().plus("example", "obstacle", "--grid", inner, "--threads", 1))
    part.measurements += [
        Measurement(part.name, inner**2, FILLET, process=ours, threads=1),
        Measurement(part.name, inner**2, _PEER, setting=best, process=times[best], threads=1, raw=dict(times)),
    ]


_NAME = "obstacle-ex9"
REGISTRATION = Registration(
    suites={"grid-sequencing": {_NAME: _measure}},
    targets=[
        Target(
            f"{_NAME}, whole process: {_PEER} ÷ Fillet, one thread",
            measured(_NAME, _PEER, "process"),
            measured(_NAME, FILLET, "process"),
            at_least=1,
        )
    ],
)

"""Runs one job of a peer, given as JSON, and prints the result as JSON."""

import json
import sys
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from peers.problem import Problem
from peers.race import Peer, race, timed_solve, winner

Json = dict[str, Any]

WARM_SECONDS = 1.0
"""After the race, which warms the process, solves repeat for this long."""


def make_peer(name: str, problem: Problem) -> Peer:
    """Imports only the peer asked for, since start-up time is measured."""
    if name == "petsc":
        from peers.petsc import ReducedSpaceNewton

        return ReducedSpaceNewton(problem)
    if name == "linear":
        from peers.petsc import LinearSolve

        return LinearSolve(problem)
    from peers.active_set import ActiveSet

    return ActiveSet(problem)


def tune(job: Json, problem: Problem) -> Json:
    """Races the settings, then times the winner warm and saves its answer."""
    peer = make_peer(job["peer"], problem)
    trials = race(peer, job["settings"], np.load(job["reference"]), job["cap"])
    result: Json = {"trials": [asdict(trial) for trial in trials]}
    best = winner(trials)
    if best is not None:
        seconds: list[float] = []
        while sum(seconds) < job["effort"] * WARM_SECONDS:
            elapsed, z = timed_solve(peer, best.setting, best.steps)
            seconds.append(elapsed)
        np.save(job["out"], z)
        result.update(setting=best.setting, steps=best.steps, seconds=seconds)
    return result


def once(job: Json, problem: Problem) -> Json:
    peer = make_peer(job["peer"], problem)
    return {"seconds": timed_solve(peer, job["setting"], job["steps"])[0]}


def reference(job: Json, problem: Problem) -> Json:
    from peers.reference import converge

    start = np.load(job["start"]).ravel() if job["start"] else problem.start()
    np.save(job["out"], converge(problem, start))
    return {}


JOBS: dict[str, Callable[[Json, Problem], Json]] = {
    "tune": tune,
    "once": once,
    "reference": reference,
}

if __name__ == "__main__":
    request = json.loads(sys.argv[1])
    answer = JOBS[request["job"]](request, Problem.load(Path(request["problem"])))
    print(json.dumps(answer))

"""Runs the parts that compare Fillet with peers on exported problems."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from harness import environment
from harness.cases import FILLET, LADDER, Case
from harness.export import Export
from harness.results import Measurement, Part
from harness.sides import Sides


@dataclass(frozen=True)
class Campaign:
    folder: Path
    smoke: bool
    fillet_only: bool

    @property
    def effort(self) -> float:
        """Scales every time budget."""
        return 0.001 if self.smoke else 1

    def compare(self, part: Part, case: Case) -> None:
        threads = environment.default_threads(part.environment)
        with self._sides(case.for_smoke_test() if self.smoke else case) as sides:
            part.data_digest = sides.export.digest
            for solver in (FILLET, *case.variants):
                _add(part, sides.fillet(solver, threads))
            stored = self._stored_peers(part)
            part.measurements += stored
            for entrant in () if stored else case.entrants:
                _add(part, sides.peer(entrant))

    def climb_ojalgo(self, part: Part) -> None:
        threads = environment.default_threads(part.environment)
        stored = self._stored_peers(part)
        settings = [] if stored else ["admm", "admm-refined", "active-set"]
        for case in LADDER[:1] if self.smoke else LADDER:
            with self._sides(case) as sides:
                # The largest size is measured as a problem of its own.
                if case is not LADDER[-1]:
                    _add(part, sides.fillet(FILLET, threads))
                part.measurements += [r for r in stored if r.problem == case.name]
                for setting in list(settings):
                    row = sides.ojalgo(setting)
                    _add(part, row)
                    if row.warm is None:
                        settings.remove(setting)

    @contextmanager
    def _sides(self, case: Case) -> Iterator[Sides]:
        references = self.folder / "references"
        references.mkdir(exist_ok=True)
        with TemporaryDirectory(dir=self.folder) as scratch:
            yield Sides(Export(case, Path(scratch), references), self.effort)

    def _stored_peers(self, part: Part) -> list[Measurement]:
        """The peers' last results on the same numbers, if they are to be reused."""
        earlier = Part.load(self.folder, part.name) if self.fillet_only else None
        if earlier is None or earlier.data_digest != part.data_digest:
            return []
        peers = [r for r in earlier.measurements if not r.solver.startswith(FILLET)]
        return [replace(row, stored=True) for row in peers]


def _add(part: Part, row: Measurement) -> None:
    part.measurements.append(row)
    seconds = row.warm or row.first
    time = f", {seconds:.3g} s" if seconds else ""
    print(f"  {row.solver} ({row.setting}): {row.outcome}{time}", file=sys.stderr)

"""The command line of bench/run."""

import argparse
import sys
import traceback
from pathlib import Path
from time import perf_counter

from harness import environment, processes, registry, tables
from harness.campaign import Campaign
from harness.cases import FILLET
from harness.publish import PLOT, publish
from harness.results import OK, UNFINISHED, Part, Parts

PARTS = registry.all_parts()


def parse_arguments() -> argparse.Namespace:
    suites: dict[str, list[str]] = {}
    for name, (suite, _) in PARTS.items():
        suites.setdefault(suite, []).append(name)
    listing = (f"  {suite:10}{' '.join(names)}" for suite, names in suites.items())
    parser = argparse.ArgumentParser(
        prog="bench/run",
        description="Compares Fillet with its peers; results go to bench/results.",
        epilog="\n".join(["suites and their parts:", *listing]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("names", nargs="*", help="suites or parts; default: all")
    for flag, meaning in {
        "--publish": "then write all stored results into docs/performance.md and its appendix",
        "--fillet-only": "reuse the peers' stored results, where there are any",
        "--resume": "measure only what is missing for this source, as after an interruption",
        "--report-only": "measure nothing; report the stored results",
        "--smoke": "tiny sizes, to test the benchmark itself",
    }.items():
        parser.add_argument(flag, action="store_true", help=meaning)
    arguments = parser.parse_intermixed_args()
    if arguments.publish and arguments.smoke:
        parser.error("the figures of --smoke mean nothing, so they are not published")
    for name in arguments.names:
        if name not in PARTS and name not in suites:
            parser.error(f"no suite or part is called {name}; --help lists them")
    chosen = set(arguments.names or PARTS)
    arguments.names = [n for n, (suite, _) in PARTS.items() if chosen & {n, suite}]
    return arguments


def measure(campaign: Campaign, names: list[str]) -> Parts:
    """Saves each part as it ends. A failure is saved too, and the rest go on."""
    machine = environment.describe()
    parts = {name: Part(name, machine) for name in names}
    for name, part in parts.items():
        if campaign.resume and (stored := campaign.finished(part)):
            parts[name] = stored
            continue
        print(name, file=sys.stderr)
        began = perf_counter()
        try:
            part.failure = UNFINISHED
            PARTS[name][1](campaign, part)
            part.failure = ""
        except processes.Failure as failure:
            part.failure = str(failure)
        except Exception as error:
            traceback.print_exc()
            part.failure = type(error).__name__
        part.save(campaign.folder)
        ending = f"failed: {part.failure}" if part.failure else "done"
        print(f"  {ending} ({perf_counter() - began:.0f} s)", file=sys.stderr)
    return parts


def write_report(folder: Path) -> Parts:
    """Reports the latest result of every part, and returns those."""
    parts = {name: part for name in PARTS if (part := Part.load(folder, name))}
    if not parts:
        raise ValueError(f"there are no results in {folder} yet")
    plot = processes.system_python().plus("-m", "harness.plots", folder, folder / PLOT)
    processes.run(plot)
    report = f"{tables.targets(parts)}\n{tables.results(parts, PLOT)}"
    (folder / "report.md").write_text(report, encoding="utf-8")
    return parts


def has_failed(part: Part) -> bool:
    """A slow answer is no failure, and neither is a peer's wrong one."""
    ours = [row for row in part.measurements if row.solver.startswith(FILLET)]
    return bool(part.failure) or any(row.outcome != OK for row in ours)


def main() -> int:
    arguments = parse_arguments()
    folder = processes.BENCH / "results" / ("smoke" if arguments.smoke else "full")
    folder.mkdir(parents=True, exist_ok=True)
    campaign = Campaign(folder, arguments.smoke, arguments.fillet_only, arguments.resume)
    measured = {} if arguments.report_only else measure(campaign, arguments.names)
    parts = write_report(folder)
    if arguments.publish:
        publish(parts, folder)
    if arguments.smoke:
        print("Smoke test: the sizes are tiny, so the verdicts mean nothing.\n")
    print(tables.targets(parts, only=arguments.names))
    print(f"All tables: {folder / 'report.md'}")
    failed = [name for name, part in measured.items() if has_failed(part)]
    if failed:
        print(f"bench/run: failed: {' '.join(failed)}", file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (ValueError, processes.Failure) as problem:
        sys.exit(f"bench/run: {problem}")

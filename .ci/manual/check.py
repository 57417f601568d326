"""Runs the code of the manual's teaching pages, compares what it prints with what they show, and checks all links.

Each page runs from top to bottom in an empty folder, on the archive and the wheel that `mvn package` left in target.
A `text` block is the output of the code before it; code without one must print nothing. A `java` block is saved under
the name of its class, for a command further down.
"""

import argparse
import contextlib
import difflib
import io
import os
import re
import shutil
import subprocess
import sys
import tempfile
import traceback
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import outputs
import pages
from pages import Block

ROOT = Path(__file__).resolve().parents[2]
DOCS = ROOT / "docs"
TEACHING = [
    ROOT / "README.md",
    *(DOCS / f"{name}.md" for name in ("start", "results", "time-stepping")),
    *sorted(DOCS.glob("worked/*.md")),
]
OTHERS = [ROOT / "CONTRIBUTING.md", ROOT / "bench/README.md", *sorted(DOCS.rglob("*.md"))]
_BUILDS = re.compile(r"^(mvn |pip install |python3 -m venv |source \.venv/).*\n", re.MULTILINE)
"""These build and install Fillet, which .ci/run has done in steps of its own."""


def install(folder: Path) -> None:
    """Puts the program on the PATH and the package on Python's, as the start page does."""
    built = ROOT / "target"
    archives, wheels = sorted(built.glob("fillet-*-bin.tar.gz")), sorted(built.glob("fillet_solver-*-any.whl"))
    if not archives or not wheels:
        sys.exit("There is no archive or no wheel in target: run `mvn -DskipTests package` first.")
    subprocess.run(["tar", "-xzf", archives[-1], "-C", folder, "--strip-components=1"], check=True)
    shutil.unpack_archive(wheels[-1], folder / "python", "zip")
    (folder / "python/fillet/lib/native").symlink_to(folder / "lib/native")
    os.environ.update(FILLET_HOME=str(folder), PATH=f"{folder / 'bin'}:{os.environ['PATH']}")
    sys.path.insert(0, str(folder / "python"))


class Reader:
    """Types one page's code into one shell and one Python."""

    def __init__(self) -> None:
        self.names: dict[str, Any] = {"__name__": "__main__"}
        self._environment = dict(os.environ)

    def run(self, block: Block) -> str:
        if block.language == "python":
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                exec(compile("\n" * block.line + block.text, "the page", "exec"), self.names)
            return printed.getvalue()
        if block.language == "sh":
            return self._shell(_BUILDS.sub("", block.text))
        raise ValueError(f"a block of '{block.language}' cannot be run, or is an output that follows no code")

    def _shell(self, commands: str) -> str:
        command = ["bash", "-e", "-o", "pipefail", "-c", commands + "env -0 >.environment"]
        done = subprocess.run(command, env=self._environment, capture_output=True, encoding="utf-8", timeout=120)
        if done.returncode:
            raise ValueError(f"exit code {done.returncode}\n{done.stdout}{done.stderr}")
        self._environment = dict(entry.split("=", 1) for entry in Path(".environment").read_text().split("\0")[:-1])
        return done.stdout


def save_java(block: Block, later: list[Block]) -> None:
    name = re.search(r"public class (\w+)", block.text)
    if not name or not any(f"{name[1]}.java" in other.text for other in later):
        raise ValueError("no command runs this block of Java")
    Path(f"{name[1]}.java").write_text(block.text, encoding="utf-8")


def follow(page: Path, reader: Reader, rewrite: bool) -> Iterator[str]:
    """Yields the page's faults."""
    # .ci/run builds a project from the README's block of XML.
    waiting = [block for block in pages.blocks(page) if block.language != "xml" or page != TEACHING[0]]
    fresh: dict[Block, str] = {}
    while waiting:
        block = waiting.pop(0)
        try:
            if block.language == "java":
                save_java(block, waiting)
                continue
            printed = reader.run(block)
        except Exception:
            yield f"{page}:{block.line}: {traceback.format_exc()}"
            return
        shown = waiting.pop(0) if waiting and waiting[0].language == "text" else None
        expected = shown.text if shown else ""
        if shown and rewrite:
            fresh[shown] = printed
        elif not outputs.agree(expected, printed):
            difference = difflib.unified_diff(expected.splitlines(True), printed.splitlines(True), "shown", "printed")
            yield f"{page}:{block.line}: the output differs\n{''.join(difference)}"
    if fresh:
        pages.rewrite(page, fresh)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="*", type=lambda name: Path(name).resolve(), default=TEACHING)
    parser.add_argument("--rewrite", action="store_true", help="replace the outputs shown by those printed")
    parser.add_argument("--draw", action="store_true", help="draw the worked problems' pictures; needs Matplotlib")
    parser.add_argument("--links", action="store_true", help="check the links only")
    arguments = parser.parse_args()
    faults: list[str] = []
    with tempfile.TemporaryDirectory() as scratch:
        if not arguments.links:
            install(Path(scratch))
        for page in [] if arguments.links else arguments.pages:
            print(f"-- {page.name}", flush=True)
            os.chdir(tempfile.mkdtemp(dir=scratch))
            # The folder stands for a checkout. The real launcher would build again, and has a test of its own.
            Path("target").symlink_to(ROOT / "target")
            Path("fillet").symlink_to(Path(scratch, "bin/fillet"))
            reader = Reader()
            found = list(follow(page, reader, arguments.rewrite))
            if arguments.draw and not found and page.parent.name == "worked":
                import pictures

                pictures.draw(page, reader.names)
            faults += found
        os.chdir(ROOT)
    faults += pages.link_faults([ROOT / "README.md", *OTHERS])
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

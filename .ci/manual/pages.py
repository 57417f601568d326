"""Reads the manual's Markdown: its blocks of code, its headings and its links."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

_FENCE = re.compile(r"^```(\w*)\n(.*?)^```\n", re.MULTILINE | re.DOTALL)
_LINK = re.compile(r"\]\(([^)\s]*)\)")


@dataclass(frozen=True)
class Block:
    language: str
    text: str
    line: int
    span: tuple[int, int]
    """Where the text lies in its page."""


def blocks(page: Path) -> list[Block]:
    text = page.read_text(encoding="utf-8")
    return [
        Block(found[1], found[2], text.count("\n", 0, found.start()) + 1, found.span(2))
        for found in _FENCE.finditer(text)
    ]


def rewrite(page: Path, texts: dict[Block, str]) -> None:
    text = page.read_text(encoding="utf-8")
    for block in sorted(texts, key=lambda block: block.span, reverse=True):
        text = text[: block.span[0]] + texts[block] + text[block.span[1]:]
    page.write_text(text, encoding="utf-8")


def _prose(page: Path) -> str:
    return _FENCE.sub("", page.read_text(encoding="utf-8"))


def _anchors(page: Path) -> set[str]:
    """Spells them as GitHub does."""
    headings = re.findall(r"^#+ (.*)", _prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def link_faults(pages: list[Path]) -> Iterator[str]:
    """Finds links to nothing, and pages that no other links to. Other sites are not asked."""
    linked = {pages[0]}
    for page in pages:
        for link in _LINK.findall(re.sub(r"`[^`\n]*`", "", _prose(page))):
            if link.startswith("https://"):
                continue
            name, _, anchor = link.partition("#")
            target = (page.parent / name).resolve() if name else page
            if not target.exists():
                yield f"{page}: there is no file for the link {link}"
            elif anchor and anchor not in _anchors(target):
                yield f"{page}: there is no heading for the link {link}"
            if target != page:
                linked.add(target)
    yield from (f"{page}: no page links to it" for page in pages if page not in linked)

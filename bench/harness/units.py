"""Formats figures for tables. A missing one is a dash."""

from typing import Optional

NONE = "–"


def number(value: float) -> str:
    return f"{value:.3g}" if value < 999 else f"{value:,.0f}"


def plain(value: Optional[float], style: str) -> str:
    return NONE if value is None else format(value, style)


def memory(size: Optional[float]) -> str:
    return NONE if size is None else f"{size / 1e6:,.0f} MB"


def time(seconds: Optional[float]) -> str:
    if seconds is None:
        return NONE
    if seconds < 1e-3:
        return f"{number(seconds * 1e6)} µs"
    return f"{number(seconds * 1e3)} ms" if seconds < 1 else f"{number(seconds)} s"


def ratio(top: Optional[float], bottom: Optional[float]) -> str:
    return f"{number(top / bottom)}×" if top and bottom else NONE

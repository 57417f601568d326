"""Draws each worked problem's picture from the variables and files that its page has left."""

from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

_BLUE, _ORANGE, _GREY = "#0072b2", "#d55e00", "#888888"


def _membrane(left: Axes, right: Axes, page: Any) -> None:
    z, bump, force = (v.reshape(page.p, page.p) for v in (page.result.x, page.bump, page.result.w))
    middle = page.p // 2
    left.fill_between(page.x, -0.3, np.maximum(bump[middle], -0.3), color="#dddddd", label="bump")
    left.plot(page.x, z[middle], color=_BLUE, label="membrane z")
    left.set(title="A cut through the middle", xlabel="x", ylabel="height", ylim=(-0.3, 0.35), xticks=(-1, 0, 1))
    image = right.imshow(force / page.h**2, extent=(-1, 1, -1, 1), origin="lower", cmap="Oranges")
    right.figure.colorbar(image)
    right.set(title="Pressure of the bump, w / h²", xlabel="x", ylabel="y")


def _soft_obstacle(left: Axes, right: Axes, page: Any) -> None:
    z, support = np.loadtxt("z.csv"), np.loadtxt("support.csv")
    x = np.linspace(0, 1, z.size + 2)[1:-1]
    left.plot(x, -0.02 - (x - 0.5) ** 2, color=_GREY, linestyle="--", label="dome at rest")
    left.fill_between(x, -0.4, support, color="#dddddd", label="dome m(z)")
    left.plot(x, z, color=_BLUE, label="string z")
    left.set(title="The dome gives way", xlabel="x", ylabel="height", ylim=(-0.08, 0.03))
    right.plot(x, np.loadtxt("rate.csv"), color=_ORANGE)
    right.set(title="Change of height for each unit of load", xlabel="x")


def _impulse_control(left: Axes, right: Axes, page: Any) -> None:
    x, z = page.x, page.result.x
    left.plot(x, -page.after_jump(z), color=_ORANGE, linestyle="--", label="cost if we jump now, −m(z)")
    left.plot(x, -z, color=_BLUE, label="least cost V = −z")
    left.set(title="Jump where the curves meet", xlabel="x", xlim=(-3, 3), ylim=(0.5, 4))
    right.plot(x, np.where(page.waiting, x, x[page.targets(z)]), ".", markersize=2, color=_BLUE)
    right.set(title="The policy", xlabel="x", ylabel="x after the decision", xlim=(-3, 3))


def _american_option(left: Axes, right: Axes, page: Any) -> None:
    left.plot(page.S, page.payoff, color=_GREY, linestyle="--", label="payoff")
    left.plot(page.S, page.value, color=_BLUE, label="value")
    left.set(title="A year before expiry", xlabel="price of the share", xlim=(50, 170), ylim=(-1, 50))
    times = page.dt * np.arange(1, page.steps + 1)
    right.fill_between(times, 60, page.boundary, color="#f6d5bd", label="exercise")
    right.plot(times, page.boundary, color=_ORANGE)
    right.set(title="When to exercise", xlabel="years to expiry", ylabel="price of the share", ylim=(60, 105))


def _friction(left: Axes, right: Axes, page: Any) -> None:
    moved = page.nodes + page.result.x.reshape(-1, 2)
    left.triplot(*moved.T, page.triangles, color=_GREY, linewidth=0.2)
    left.axhline(0, color="black", linewidth=0.8)
    for name, colour in ("sticking", _BLUE), ("slipping", _ORANGE):
        left.plot(*moved[page.bottom[page.state == name]].T, ".", color=colour, label=name)
    left.set(title="The deformed mesh", aspect="equal", ylim=(-0.3, 1))
    x = page.nodes[page.bottom, 0]
    right.plot(x, page.mu * page.force[:, 1], color=_GREY, linestyle="--", label="μ × normal force")
    right.plot(x, -page.force[:, 0], ".-", color=_BLUE, label="friction force")
    right.set(title="Forces at the bottom nodes", xlabel="x", xlim=(-0.7, 0.7), ylim=(-2e-5, 6.5e-4))


def _quadratic_program(left: Axes, right: Axes, page: Any) -> None:
    targets = np.linspace(0.04, 0.089, 50)
    shares = np.array([page.portfolio(target).x[:4] for target in targets])
    left.stackplot(100 * targets, shares.T, labels=[f"asset {i}" for i in range(1, 5)], alpha=0.7)
    left.set(title="The best shares", xlabel="required return in %", ylim=(0, 1.5), yticks=(0, 0.5, 1))
    right.plot(100 * targets, [100 * np.sqrt(x @ page.Q @ x) for x in shares], color=_BLUE)
    right.set(title="Their risk", xlabel="required return in %", ylabel="standard deviation in %")


def _equilibrium(left: Axes, right: Axes, page: Any) -> None:
    model, towns = page.m, list(page.size)
    below = np.zeros(len(towns))
    for plant, colour, shift in zip(page.capacity, (_BLUE, _ORANGE), (-0.2, 0.2)):
        shipped = [model.ship[plant, town].value for town in towns]
        left.bar(towns, shipped, bottom=below, color=colour, label=f"from {plant}")
        below += shipped
        costs = [model.rent[plant].value + page.cost[plant, town] for town in towns]
        right.bar(np.arange(len(towns)) + shift, costs, 0.4, color=colour, label=f"cost and rent, {plant}")
    prices = [model.price[town].value for town in towns]
    right.hlines(prices, *np.add.outer([-0.45, 0.45], range(3)), "black", label="price")
    left.set(title="Shipments")
    right.set(title="Only routes that break even are used", xticks=range(3), xticklabels=towns, ylim=(0, 8))


def _fitting(left: Axes, right: Axes, page: Any) -> None:
    left.fill_between(page.x, -0.1, np.maximum(page.floor, -0.1), color="#dddddd")
    left.plot(page.x, page.observed, ".", color=_GREY, markersize=3, label="measured")
    left.plot(page.x, page.solve(page.guess)[1].x, color=_ORANGE, linestyle="--", label="first guess")
    left.plot(page.x, page.solve(page.fit.x)[1].x, color=_BLUE, label="fitted")
    left.set(title="The string", xlabel="x", ylabel="height", ylim=(-0.08, 0.01))
    tensions, tilts = np.linspace(0.3, 1.1, 20), np.linspace(-0.2, 1.4, 20)
    misfits = [[page.misfit((tension, tilt))[0] for tension in tensions] for tilt in tilts]
    right.contour(tensions, tilts, np.log(misfits), 12, colors=_GREY)
    right.plot(*page.guess, "o", color=_ORANGE)
    right.plot(*page.fit.x, "o", color=_BLUE)
    right.set(title="Contours of the misfit", xlabel="tension", ylabel="tilt")


def draw(page: Path, names: dict[str, Any]) -> None:
    figure = Figure(figsize=(9, 3.2), layout="constrained")
    panels = figure.subplots(1, 2)
    globals()["_" + page.stem.replace("-", "_")](*panels, SimpleNamespace(**names))
    for axes in panels:
        axes.spines[["top", "right"]].set_visible(False)
        if axes.get_legend_handles_labels()[0]:
            axes.legend(frameon=False, fontsize="small")
    figure.savefig(page.with_suffix(".png"), dpi=100, metadata={"Software": None})

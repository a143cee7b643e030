"""Draws time per transition against size, as SVG, from the figures of `tools/dev/bench --json`."""

import argparse
import json
import math
from collections.abc import Iterator
from pathlib import Path

Point = tuple[float, float]

WIDTH, HEIGHT = 720, 400
LEFT, RIGHT, TOP, BOTTOM = 70, 560, 30, 340

# Case, legend, colour and dashes: the lines differ without their colours too.
SERIES = [
    ("solve cell", "cell", "#0072b2", "none"),
    ("solve philosophers", "philosophers", "#d55e00", "8 3"),
    ("solve line", "transfer line", "#009e73", "2 3"),
    ("solve rover", "rover", "#cc79a7", "8 3 2 3"),
    ("floor cell", "floor for cell", "#555555", "14 5"),
]


def points_of(results: dict[str, dict[str, float]], case: str) -> list[Point]:
    """Returns the decimal logarithm of the transitions, and the nanoseconds for each."""
    return sorted(
        (math.log10(figures["transitions"]), figures["seconds"] / figures["transitions"] * 1e9)
        for name, figures in results.items()
        if name.startswith(case + " ")
    )


def label(x: float, y: float, text: str, anchor: str) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{text}</text>'


def polyline(points: list[Point], colour: str, dashes: str = "none", width: int = 1) -> str:
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    style = f'stroke="{colour}" stroke-dasharray="{dashes}" stroke-width="{width}"'
    return f'<polyline points="{path}" fill="none" {style}/>'


def draw(series: list[list[Point]]) -> Iterator[str]:
    sizes, costs = zip(*(point for points in series for point in points))
    first, last = math.floor(min(sizes)), math.floor(max(sizes)) + 1
    step = next(m * 10**e for e in range(10) for m in (1, 2, 5) if max(costs) <= 6 * m * 10**e)
    ceiling = step * math.ceil(max(costs) / step)

    def place(size: float, cost: float) -> Point:
        return LEFT + (RIGHT - LEFT) * (size - first) / (last - first), BOTTOM - (BOTTOM - TOP) * cost / ceiling

    font = 'font-family="sans-serif" font-size="13"'
    yield f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" {font}>'
    yield '<rect width="100%" height="100%" fill="white"/>'
    for size in range(first, last + 1):
        yield polyline([place(size, 0), place(size, ceiling)], "#dddddd")
        yield label(place(size, 0)[0], BOTTOM + 20, f'10<tspan dy="-6" font-size="10">{size}</tspan>', "middle")
    for cost in range(0, ceiling + 1, step):
        yield polyline([place(first, cost), place(last, cost)], "#dddddd")
        yield label(LEFT - 8, place(first, cost)[1] + 4, str(cost), "end")
    yield label((LEFT + RIGHT) / 2, BOTTOM + 45, "transitions of the product", "middle")
    yield label(LEFT, TOP - 12, "nanoseconds per transition", "start")

    for row, (points, (_, legend, colour, dashes)) in enumerate(zip(series, SERIES)):
        placed = [place(*point) for point in points]
        yield polyline(placed, colour, dashes, 2)
        yield from (f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3" fill="{colour}"/>' for x, y in placed)
        height = TOP + 10 + 22 * row
        yield polyline([(RIGHT + 15, height), (RIGHT + 50, height)], colour, dashes, 2)
        yield label(RIGHT + 58, height + 4, legend, "start")
    yield "</svg>"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("figures", type=Path)
    parser.add_argument("svg", type=Path)
    arguments = parser.parse_args()
    results = json.loads(arguments.figures.read_text(encoding="utf-8"))
    series = [points_of(results, case) for case, *_ in SERIES]
    if not any(series):
        parser.error(f"{arguments.figures} has no case to draw; run the group `plot`")
    arguments.svg.write_text("\n".join(draw(series)) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()

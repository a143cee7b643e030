"""Runs the benchmark's cases, each in a process of its own, and prints figures and targets."""

import argparse
import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Figures = dict[str, float]
GENEROUS = 4  # times the least deadline
ENOUGH_SECONDS = 15  # a case that has run for this long sits out the later rounds
KILOBYTE = 1e3
MEGABYTE = 1e6


@dataclass(frozen=True)
class Sizes:
    cell: int
    philosophers: int
    line: int
    counters: int
    large_cell: int
    drills: int
    rover: int
    small_rover: int
    iterated_rover: int
    task_plants: tuple[str, ...]
    formulas: tuple[str, ...]
    rounds: int


FULL = Sizes(
    cell=7,
    philosophers=9,
    line=8,
    counters=7,
    large_cell=40,
    drills=30,
    rover=1000,
    small_rover=32,
    iterated_rover=100,
    task_plants=("cell 9", "line 8", "buffers 6", "rover 500"),
    formulas=("conjunction 12", "conjunction 16", "sequence 20", "sequence 100", "delay 14", "deliveries 5"),
    rounds=8,
)
QUICK = Sizes(
    cell=4,
    philosophers=6,
    line=5,
    counters=4,
    large_cell=10,
    drills=5,
    rover=64,
    small_rover=8,
    iterated_rover=24,
    task_plants=("cell 4", "line 4", "buffers 3", "rover 16"),
    formulas=("conjunction 6", "sequence 10", "delay 6", "deliveries 2"),
    rounds=1,
)


@dataclass(frozen=True)
class Target:
    what: str
    value: float
    bound: float
    at_least: bool = False

    def row(self) -> list[str]:
        met = self.value >= self.bound if self.at_least else self.value <= self.bound
        bound = f"{'at least' if self.at_least else 'at most'} {self.bound:g}"
        return [self.what, f"{self.value:.2f}", bound, "met" if met else "MISSED"]


def execute(*command: str | Path) -> tuple[str, Figures]:
    """Returns a command's output, with its CPU time and peak resident memory."""
    environment = os.environ | {"LC_ALL": "C"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as process:
        output = process.stdout.read() if process.stdout else ""
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{' '.join(map(str, command))}: exit status {process.returncode}")
    return output, {"seconds": usage.ru_utime + usage.ru_stime, "peak": usage.ru_maxrss * 1024}


class Bench:
    """Runs each case twice a round, however many targets use it, and keeps its fastest run.

    Rounds spread a case's runs out, so that a slow minute does not fall on one side of a ratio.
    A virtual machine may pay dearly for memory that it has not touched lately. The second run gets
    what the first has just freed, so no case depends on the size of the one before it.
    """

    def __init__(self, build: Path, scratch: Path, sizes: Sizes) -> None:
        self.festo: Path | None = None
        self.build = build
        self.scratch = scratch
        self.sizes = sizes
        self.results: dict[str, Figures] = {}
        self.seconds_spent: dict[str, float] = defaultdict(float)
        self.runs_this_round: dict[str, int] = defaultdict(int)
        self.written: dict[str, dict[str, Any]] = {}

    def fastest(self, name: str, run: Callable[[], Figures]) -> Figures:
        while self.runs_this_round[name] < 2 and self.seconds_spent[name] < ENOUGH_SECONDS:
            self.runs_this_round[name] += 1
            start = time.perf_counter()
            latest = run()
            self.seconds_spent[name] += time.perf_counter() - start
            best = self.results.get(name, latest)
            self.results[name] = min(best, latest, key=lambda r: r.get("library mean", r["seconds"]))
        return self.results[name]

    def program(self, program: str, *arguments: str | Path) -> Figures:
        output, process = execute(self.build / "bench" / program, *arguments)
        reported: Figures = json.loads(output)
        return process | reported

    def case(self, name: str) -> Figures:
        return self.fastest(name, lambda: self.program("sup-bench", *name.split()))

    def baseline(self, program: str, size: int) -> Figures:
        return self.fastest(f"{program} cell {size}", lambda: self.program(program, str(size)))

    def write(self, plant: str) -> tuple[Path, dict[str, Any]]:
        path = self.scratch / f"{plant.replace(' ', '-')}.sup"
        if plant not in self.written:
            output, _ = execute(self.build / "bench/sup-bench", "write", *plant.split(), path)
            self.written[plant] = json.loads(output)
        return path, self.written[plant]

    def check(self, plant: str) -> Figures:
        """Times the whole `supctl check` process."""
        path, problem = self.write(plant)

        def run() -> Figures:
            supctl = self.build / "tools/supctl/supctl"
            output, process = execute(supctl, "check", path, "-f", problem["formula"], "--json")
            report = json.loads(output)
            size: Figures = report["product"]
            if (size["states"], report["least_deadline"]) != (problem["states"], problem["least_deadline"]):
                sys.exit(f"supctl check {plant}: wrong answer: {output}")
            return process | size

        return self.fastest(f"supctl check {plant}", run)

    def image(self, name: str, *job: str | Path) -> Figures:
        """Compiles a diagram image, and times steps on it."""
        path = self.scratch / f"{name.replace(' ', '-')}.supi"
        if not path.exists():
            execute(self.build / "tools/supctl/supctl", "compile", *job, "--engine", "symbolic", "-o", path)
        return self.fastest(f"image {name}", lambda: self.program("sup-bench", "image", path))

    def read(self, plant: str) -> tuple[Figures, Figures]:
        """Times reading the plant's file, and counting its words."""
        path, _ = self.write(plant)
        size: Figures = {"bytes": path.stat().st_size}
        reading = self.fastest(f"read {plant}", lambda: self.program("sup-bench", "read", path) | size)
        return reading, self.fastest(f"wc -w {plant}", lambda: execute("wc", "-w", path)[1] | size)


def per_transition(figures: Figures) -> float:
    return figures["seconds"] / figures["transitions"]


def check_targets(bench: Bench) -> Iterator[Target]:
    size = bench.sizes.cell
    floor, cell = bench.baseline("floor", size), bench.check(f"cell {size}")
    yield Target(f"supctl check cell {size} / floor", cell["seconds"] / floor["seconds"], 2.5)
    if (bench.build / "bench/openfst").exists():
        ratio = bench.baseline("openfst", size)["seconds"] / cell["seconds"]
        yield Target(f"OpenFst / supctl check cell {size}", ratio, 10, at_least=True)
    yield Target(f"cell {size}, peak bytes per transition", cell["peak"] / cell["transitions"], 20)
    for plant in (f"philosophers {bench.sizes.philosophers}", f"line {bench.sizes.line}"):
        ratio = per_transition(bench.check(plant)) / per_transition(cell)
        yield Target(f"{plant} / cell {size}, per transition", ratio, 2)
        bench.case(f"solve {plant}")
    bench.case(f"solve cell {size}")


def growth_targets(bench: Bench) -> Iterator[Target]:
    size = bench.sizes.cell
    small, medium, large = (bench.case(f"solve cell {size + i}") for i in range(3))
    ratio = per_transition(medium) / per_transition(small)
    yield Target(f"cell {size + 1} / cell {size}, per transition", ratio, 1.5)
    yield Target(f"cell {size + 2}, peak GB", large["peak"] / 1e9, 8)
    for i in range(2):
        bench.case(f"small-pages cell {size + i}")


def rover_targets(bench: Bench) -> Iterator[Target]:
    rover, cell = f"rover {bench.sizes.rover}", f"cell {bench.sizes.cell}"
    ratio = per_transition(bench.case(f"solve {rover}")) / per_transition(bench.case(f"solve {cell}"))
    yield Target(f"{rover} / {cell}, per transition", ratio, 3)

    reading, counting = bench.read(rover)
    yield Target(f"reading {rover} / wc -w", reading["seconds"] / counting["seconds"], 10)
    smaller = f"rover {round(bench.sizes.rover / 10**0.5)}"
    ratio = per_transition(reading) / per_transition(bench.read(smaller)[0])
    yield Target(f"reading {rover} / {smaller}, per transition", ratio, 2)

    iterated = f"rover {bench.sizes.iterated_rover}"
    both = bench.case(f"iterate {iterated}")
    ratio = both["iteration"] / both["phase ranking"]
    yield Target(f"the paper's iteration / ranking, {iterated}", ratio, 1, at_least=True)


def variable_targets(bench: Bench) -> Iterator[Target]:
    counters, buffers = (f"{plant} {bench.sizes.counters}" for plant in ("counters", "buffers"))
    ratio = bench.case(f"solve {counters}")["seconds"] / bench.case(f"solve {buffers}")["seconds"]
    yield Target(f"{counters} / {buffers}", ratio, 2)


def task_targets(bench: Bench) -> Iterator[Target]:
    """Tasks in units of the first one as a single goal, without fairness or lasting requirements."""
    for plant in bench.sizes.task_plants:
        goal = bench.case(f"tasks {plant} 0")
        for case, kind in (("tasks", "task"), ("fair-tasks", "fair task")):
            one, two, four = (bench.case(f"{case} {plant} {count}") for count in (1, 2, 4))
            for key, what in (("seconds", "seconds"), ("peak", "memory")):
                yield Target(f"{plant}, one {kind} / goal, {what}", one[key] / goal[key], 3)
                further = max(two[key] - one[key], (four[key] - two[key]) / 2)
                yield Target(f"{plant}, a further {kind} / goal, {what}", further / goal[key], 1)


def step_targets(bench: Bench) -> Iterator[Target]:
    sizes = bench.sizes
    for slack, deadline in ((1, "least deadline"), (GENEROUS, f"{GENEROUS} x least deadline")):
        cell = bench.case(f"observe cell {sizes.cell} {slack}")
        ratio = cell["paper median"] / cell["library median"]
        yield Target(f"Algorithm 1 / sup_observe, cell {sizes.cell}, {deadline}", ratio, 5, at_least=True)
        large, small = (bench.case(f"observe rover {n} {slack}") for n in (sizes.rover, sizes.small_rover))
        ratio = large["library median"] / small["library median"]
        yield Target(f"a step on rover {sizes.rover} / rover {sizes.small_rover}, {deadline}", ratio, 3)


def exact_targets(bench: Bench) -> Iterator[Target]:
    plant = f"inspect {bench.sizes.cell}"
    figures = bench.case(f"solve {plant}")
    solving = figures["seconds"] - sum(figures[f"phase {name}"] for name in ("goal", "product", "ranking"))
    yield Target(f"exact method / product, {plant}", solving / figures["phase product"], 30)


def translation_targets(bench: Bench) -> Iterator[Target]:
    cell = f"cell {bench.sizes.cell}"
    for formula in bench.sizes.formulas:
        ratio = bench.case(f"translate {formula}")["seconds"] / bench.case(f"solve {cell}")["seconds"]
        yield Target(f"translating {formula} / {cell}", ratio, 1)


def image_targets(bench: Bench) -> Iterator[Target]:
    sizes = bench.sizes
    for plant, most in (("cell 6", 16), (f"cell {sizes.large_cell}", 128), (f"drills {sizes.drills}", 256)):
        path, problem = bench.write(plant)
        goal = ["-f", problem["formula"]] if problem["formula"] else []
        yield Target(f"{plant}, image KB", bench.image(plant, path, *goal)["flash"] / KILOBYTE, most)
    if bench.festo:
        festo = bench.image("festo", bench.festo, "--classical", "--no-names")
        yield Target("festo, image KB without names", festo["flash"] / KILOBYTE, 64)
        yield Target("festo, RAM KB", festo["ram"] / KILOBYTE, 2)
        yield Target("festo, median step in microseconds", festo["library median"] * 1e6, 50)


def plot_points(bench: Bench) -> Iterator[Target]:
    """Has no target: measures the smaller sizes for the plot."""
    sizes = bench.sizes
    for below in range(3):
        bench.baseline("floor", sizes.cell + 1 - below)
        bench.case(f"solve cell {sizes.cell - below}")
        bench.case(f"solve philosophers {sizes.philosophers - below}")
        bench.case(f"solve line {sizes.line - below}")
        bench.case(f"solve rover {sizes.rover // 3**below}")
    yield from ()


GROUPS = {
    "check": check_targets,
    "growth": growth_targets,
    "rover": rover_targets,
    "variables": variable_targets,
    "tasks": task_targets,
    "step": step_targets,
    "exact": exact_targets,
    "translation": translation_targets,
    "images": image_targets,
    "plot": plot_points,
}


def print_table(head: list[str], rows: list[list[str]]) -> None:
    if not rows:
        return
    widths = [max(map(len, column)) for column in zip(head, *rows)]
    print()
    for row in (head, ["-" * width for width in widths], *rows):
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths)) + " |")


def peak_text(peak: float) -> str:
    """A child inherits this process's peak, which hides a smaller one of its own."""
    inherited = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024
    return f"{peak / MEGABYTE:.0f}" if peak > inherited else f"< {inherited / MEGABYTE + 1:.0f}"


def work_row(name: str, figures: Figures) -> list[str]:
    details = [f"{key[6:]} {value:.3f}" for key, value in figures.items() if key.startswith("phase ")]
    if "iteration" in figures:
        details.append(f"the paper's iteration {figures['iteration']:.3f}")
    if "bytes" in figures:
        details.append(f"{figures['bytes'] / MEGABYTE:.1f} MB of text")
    return [
        name,
        *(f"{figures[key]:,}" if key in figures else "" for key in ("states", "transitions")),
        f"{figures['seconds']:.3f}",
        f"{per_transition(figures) * 1e9:.1f}" if "transitions" in figures else "",
        peak_text(figures["peak"]),
        ", ".join(details),
    ]


def step_rows(name: str, figures: Figures) -> Iterator[list[str]]:
    for key, who in (("library", "sup_observe"), ("paper", "Algorithm 1")):
        times = (f"{figures[f'{key} {kind}'] * 1e9:,.0f}" for kind in ("mean", "median", "p99", "max"))
        yield [" ".join(name.split()[1:3]), f"{figures['deadline']:,}", who, *times]


def image_row(name: str, figures: Figures) -> list[str]:
    times = (f"{figures[f'library {kind}'] * 1e6:.1f}" for kind in ("median", "p99"))
    return [name.removeprefix("image "), f"{figures['flash']:,}", f"{figures['ram']:,}", *times]


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/dev/bench", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=f"{', '.join(GROUPS)}; by default all")
    parser.add_argument("--quick", action="store_true", help="small sizes: checks answers, not targets")
    parser.add_argument("--rounds", type=int, metavar="N", help=f"by default {FULL.rounds}")
    parser.add_argument("--json", type=Path, metavar="FILE", help="save the figures for bench/plot.py")
    parser.add_argument("--festo", type=Path, metavar="FILE", help="all_stations.cif of ESCET's benchmarks")
    arguments = parser.parse_args()
    for unknown in set(arguments.groups) - set(GROUPS):
        parser.error(f"unknown group {unknown!r}")

    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(arguments.build, Path(scratch), QUICK if arguments.quick else FULL)
        bench.festo = arguments.festo
        rounds = max(1, arguments.rounds or bench.sizes.rounds)
        for number in range(1, rounds + 1):
            print(f"round {number} of {rounds}", file=sys.stderr)
            bench.runs_this_round.clear()
            targets = [target for group in arguments.groups or GROUPS for target in GROUPS[group](bench)]

    results = bench.results.items()
    print_table(
        ["Case", "States", "Transitions", "Seconds", "ns/transition", "Peak MB", "Seconds by phase"],
        [work_row(name, figures) for name, figures in results if not figures.keys() & {"steps", "flash"}],
    )
    print_table(
        ["Plant", "Deadline", "Step", "Mean ns", "Median ns", "99th percentile ns", "Maximum ns"],
        [row for name, figures in results if "steps" in figures for row in step_rows(name, figures)],
    )
    print_table(
        ["Diagram image", "Flash bytes", "RAM bytes", "Median step µs", "99th percentile µs"],
        [image_row(name, figures) for name, figures in results if "flash" in figures],
    )
    columns = 2 if arguments.quick else 4
    print_table(["Ratio", "Measured", "Target", "Result"][:columns], [t.row()[:columns] for t in targets])
    if arguments.json:
        arguments.json.write_text(json.dumps(bench.results, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()

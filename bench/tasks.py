"""Times goals and tasks on the symbolic engine, and simulates their orders.

The families grow with N. With FOLDER, the benchmarks of Eclipse ESCET, four of those get a task that
takes a part or a ship through.
"""

import argparse
import json
import math
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from classical import Run, fastest, run_once
from report import Target, execute, peak_text, print_table

CPU_LIMIT = 120
STATIONS = ("pusher1", "vacuum", "elevator_up", "separator", "eject", "stopperretract")
PUBLIC_TASKS = {
    "agv/agv.cif": ["@AGV1.e10", "@AGV5.e52"],
    "production_cell/production_cell.cif": ["@blank_add", "@DB_tau"],
    "festo/all_stations.cif": [f"@A_{station}.c_on" for station in STATIONS],
    "waterway_lock/waterway_lock.cif": [
        "in_D_N.S.green",
        "gate_U_N.S.open & gate_U_S.S.open & out_U_N.S.green",
    ],
}


@dataclass(frozen=True)
class Job:
    name: str
    arguments: list[str | Path]
    deadline: int | None = None
    most_seconds: float | None = None
    orders: int = 0


def in_turn(steps: list[str]) -> str:
    return "".join(f"F ({step} & " for step in steps[:-1]) + f"F ({steps[-1]})" + ")" * (len(steps) - 1)


def write(build: Path, scratch: Path, family: str, size: int) -> list[str | Path]:
    path = scratch / f"{family}-{size}.sup"
    formula = json.loads(execute(build / "bench/sup-bench", "write", family, str(size), path)[0])["formula"]
    return [path, "-f", formula] if formula else [path]


def list_jobs(build: Path, scratch: Path, folder: Path | None) -> Iterator[Job]:
    for size in (20, 40, 80):
        yield Job(f"cell {size}", write(build, scratch, "cell", size), 2 * size, 5 if size == 40 else None)
    for size in (20, 40):
        yield Job(f"inspect {size}", write(build, scratch, "inspect", size), 3 * size)
    for size in (15, 30, 60):
        seconds, orders = (10, 1000) if size == 30 else (None, 0)
        yield Job(f"drills {size}", write(build, scratch, "drills", size), None, seconds, orders)
    for file, steps in PUBLIC_TASKS.items():
        if folder:
            arguments: list[str | Path] = [folder / file, "--fair", "--task", f"order={in_turn(steps)}"]
            yield Job(Path(file).parent.name, arguments, None, 30, 100)


def report_of(job: Job, run: Run, **wanted: object) -> dict[str, Any]:
    report: dict[str, Any] = json.loads(run.output) if run.seconds < math.inf else {}
    if any(report.get(key) != value for key, value in wanted.items()):
        sys.exit(f"{job.name}: wrong answer: {run.output}")
    return report


def simulate(supctl: Path, job: Job) -> list[str]:
    if not job.orders:
        return ["", "", ""]
    options = ["--orders", str(job.orders), "--runs", "1", "--json"]
    run = run_once([supctl, "simulate", *job.arguments, *options], CPU_LIMIT)
    report = report_of(job, run, orders=job.orders)
    return [f"{job.orders:,}", f"{report['max_observations']:,}", f"{run.seconds:.2f}"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/dev/bench --tasks", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("folder", type=Path, nargs="?", metavar="FOLDER")
    arguments = parser.parse_args()
    supctl = arguments.build / "tools/supctl/supctl"

    rows: list[list[str]] = []
    targets: list[Target] = []
    with tempfile.TemporaryDirectory() as scratch:
        for job in list_jobs(arguments.build, Path(scratch), arguments.folder):
            print(job.name, file=sys.stderr)
            run = fastest([supctl, "check", *job.arguments, "--json"], CPU_LIMIT)
            report = report_of(job, run, verdict="supervisor", engine="symbolic", least_deadline=job.deadline)
            ranks = "least" if report["least_ranks"] else "coarse"
            size = f"{report['product']['states']:.1e}"
            rows.append([job.name, size, f"{run.seconds:.3f}", peak_text(run.peak), ranks, *simulate(supctl, job)])
            if job.most_seconds:
                targets.append(Target(f"{job.name}, seconds", run.seconds, job.most_seconds))

    print_table(["Plant", "States", "Seconds", "Peak MB", "Ranks", "Orders", "Observations", "Simulated in"], rows)
    print_table(["Figure", "Measured", "Target", "Result"], [target.row() for target in targets])


if __name__ == "__main__":
    main()

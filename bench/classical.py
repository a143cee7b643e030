"""Times `supctl check` on the classical problem of public models, and checks each closed loop.

FOLDER holds the models, and tables named CLASSICAL-*.tsv with the columns `file`,
`closed_loop_states` and `note`. A row of CLASSICAL-large.tsv is compared with the BuDDy baseline,
and one whose note says "ESCET took N s" with those seconds. Further models are timed alone.
"""

import argparse
import csv
import json
import math
import os
import re
import resource
import statistics
import subprocess
import sys
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from report import MEGABYTE, Target, peak_text, print_table

ROUNDS = 5
ENOUGH_SECONDS = 5  # a command that has run for this long is not repeated


@dataclass(frozen=True)
class Run:
    output: str
    seconds: float  # of CPU; infinite if it did not finish
    peak: float


@dataclass(frozen=True)
class Result:
    name: str
    states: int | None
    run: Run
    rival_seconds: float | None

    @property
    def ratio(self) -> float:
        return (self.rival_seconds or 0) / self.run.seconds

    def row(self) -> list[str]:
        if self.states is None:
            return [self.name, "", "not finished", "", "", ""]
        states = f"{self.states:,}" if self.states < 10**10 else f"{Decimal(self.states):.2e}"
        rival = [f"{self.rival_seconds:.1f}", f"{self.ratio:.0f}"] if self.rival_seconds else ["", ""]
        return [self.name, states, f"{self.run.seconds:.3f}", peak_text(self.run.peak), *rival]


def run_once(command: list[str | Path], limit: int) -> Run:
    def restrict() -> None:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (limit, limit))

    pipe, quiet = subprocess.PIPE, subprocess.DEVNULL
    with subprocess.Popen(command, stdout=pipe, stderr=quiet, text=True, preexec_fn=restrict) as process:
        output = process.stdout.read() if process.stdout else ""
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode == 2:
        sys.exit(f"{' '.join(map(str, command))}: the model was refused")
    seconds = usage.ru_utime + usage.ru_stime if process.returncode in (0, 1) else math.inf
    return Run(output, seconds, usage.ru_maxrss * 1024)


def fastest(command: list[str | Path], limit: int) -> Run:
    runs = [run_once(command, limit)]
    while len(runs) < ROUNDS and sum(run.seconds for run in runs) < ENOUGH_SECONDS:
        runs.append(run_once(command, limit))
    return min(runs, key=lambda run: run.seconds)


def require_count(who: str, name: str, got: float | None, expected: str) -> None:
    """After `~` the expected count is rounded."""
    if expected.startswith("~"):
        digits = min(len(expected.partition("e")[0]) - 2, 10)
        is_right = math.isclose(got or 0, float(expected[1:]), rel_tol=10.0 ** (1 - digits))
    else:
        is_right = got == int(expected)
    if not is_right:
        sys.exit(f"{name}: {who} counts {got} states, not {expected}")


def measure(build: Path, model: Path, limit: int, rival_seconds: float | None) -> Result:
    name = model.stem if model.suffix != ".cif" else f"{model.parent.name}/{model.stem}"
    print(name, file=sys.stderr)
    run = fastest([build / "tools/supctl/supctl", "check", model, "--classical", "--json"], limit)
    loop = json.loads(run.output).get("closed_loop") if run.seconds < math.inf else None
    return Result(name, loop["states"] if loop else None, run, rival_seconds)


def time_baseline(build: Path, model: Path, limit: int, expected: str) -> float:
    """A baseline that does not finish is given the limit, which understates the ratio."""
    run = fastest([build / "bench/buddy", model], limit)
    if found := re.search(r"closed_loop (\S+)", run.output):
        require_count("the baseline", model.name, float(found[1]), expected)
    return min(run.seconds, limit)


def report(rival: str, results: list[Result], mean: float, least: float) -> list[Target]:
    head = ["Model", "Closed loop", "Seconds", "Peak MB", f"{rival} seconds", "Ratio"]
    print_table(head, [result.row() for result in results])
    if not results:
        return []
    ratios = [result.ratio for result in results]
    return [
        Target(f"{rival} / libsup, geometric mean", statistics.geometric_mean(ratios), mean, at_least=True),
        Target(f"{rival} / libsup, least", min(ratios), least, at_least=True),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/dev/bench --classical", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("models", type=Path, nargs="*", metavar="MODEL")
    parser.add_argument("--seconds", type=int, default=120, help="of CPU for each run (default 120)")
    arguments = parser.parse_args()
    build, limit = arguments.build, arguments.seconds

    buddy: list[Result] = []
    escet: list[Result] = []
    for table in sorted(arguments.folder.glob("CLASSICAL-*.tsv")):
        lines = table.read_text(encoding="utf-8").splitlines()
        for row in csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE):
            model, expected = arguments.folder / row["file"], row["closed_loop_states"]
            if recorded := re.search(r"ESCET took ([\d.]+) s", row["note"] or ""):
                results, seconds = escet, float(recorded[1])
            elif table.stem == "CLASSICAL-large":
                results, seconds = buddy, time_baseline(build, model, limit, expected)
            else:
                continue
            results.append(measure(build, model, limit, seconds))
            require_count("libsup", model.name, results[-1].states, expected)

    targets = report("BuDDy", buddy, mean=10, least=1) + report("ESCET", escet, mean=20, least=5)
    if escet:
        targets.append(Target("peak MB on ESCET's models", max(r.run.peak for r in escet) / MEGABYTE, 300))
    others = [measure(build, model, limit, None).row()[:4] for model in arguments.models]
    print_table(["Model", "Closed loop", "Seconds", "Peak MB"], others)
    print_table(["Ratio", "Measured", "Target", "Result"], [target.row() for target in targets])


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Checks that models keep their classical closed loop when written as CIF or .sup and read back.

usage: round_trip.py SUPCTL TABLE...

A table has tab-separated columns under a heading. `file` is a path from the table's folder, and
rows whose `closed_loop_states` is `refuse` are skipped. Every model must convert and open again.
Those that are solved within --seconds must also give the same count.
"""

from __future__ import annotations

import argparse
import csv
import json
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

PATIENCE = 20  # how much longer a copy may take, since its variables may come in another order


def run(command: list[str | Path], seconds: float) -> str:
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=seconds, check=False)
    if done.returncode not in (0, 1):
        raise ValueError(f"{command[1]}: {done.stderr.strip()[-300:]}")
    return done.stdout


def count(supctl: str, model: Path, seconds: float) -> int:
    return int(json.loads(run([supctl, "check", model, "--classical", "--json"], seconds))["closed_loop"]["states"])


def check(supctl: str, model: Path, seconds: float) -> str:
    """Returns `same`, `opened` for a model that is not solved in time, or what is wrong."""
    try:
        try:
            states = count(supctl, model, seconds)
        except subprocess.TimeoutExpired:
            states = None
        with tempfile.TemporaryDirectory() as folder:
            for copy in Path(folder, "copy.cif"), Path(folder, "copy.sup"):
                run([supctl, "convert", model, "-o", copy], PATIENCE * seconds)
                if states is None:
                    run([supctl, "info", "--no-compose", copy], PATIENCE * seconds)
                elif (copied := count(supctl, copy, PATIENCE * seconds)) != states:
                    return f"{states} states, but {copied} as {copy.suffix}"
    except (KeyError, ValueError, subprocess.TimeoutExpired) as error:
        return str(error)
    return "opened" if states is None else "same"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("supctl")
    parser.add_argument("tables", nargs="+", type=Path)
    parser.add_argument("--seconds", type=float, default=2)
    args = parser.parse_args()

    models = []
    for table in args.tables:
        with open(table, encoding="utf-8") as lines:
            rows = csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE)
            models += [table.parent / row["file"] for row in rows if row["closed_loop_states"] != "refuse"]
    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(lambda model: check(args.supctl, model, args.seconds), models))

    failures = [f"{model}: {result}" for model, result in zip(models, results) if result not in ("same", "opened")]
    summary = f"{results.count('same')} kept their closed loop, {results.count('opened')} only opened, {len(failures)} failed"
    print(*failures, summary, sep="\n")
    return int(bool(failures) or "same" not in results)


if __name__ == "__main__":
    sys.exit(main())

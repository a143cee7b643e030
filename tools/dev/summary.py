"""Sums up meson's test logs. Each CMocka case counts as a test, and so does any other program."""

import argparse
import json
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

PROGRAM_OUTCOMES = {"OK": "passed", "EXPECTEDFAIL": "passed", "SKIP": "skipped"}
CASE_OUTCOMES = {"OK": "passed", "SKIPPED": "skipped", "FAILED": "failed"}
CASE_LINE = re.compile(r"^\[ *(OK|SKIPPED|FAILED) *\] (\S+)$", re.MULTILINE)
UNITTEST_SKIPS = re.compile(r"^OK \(skipped=(\d+)\)$", re.MULTILINE)


def outcomes(log: Path) -> Iterator[tuple[str, str]]:
    """Yields each test's outcome and description."""
    for line in log.read_text(encoding="utf-8").splitlines():
        program = json.loads(line)
        name = f"{log.parents[1].name}: {program['name']}"
        output = program.get("stdout") or ""
        cases = [(CASE_OUTCOMES[word], f"{name}: {case}") for word, case in CASE_LINE.findall(output)]
        yield from cases
        for count in UNITTEST_SKIPS.findall(program.get("stderr") or ""):
            yield from [("skipped", f"{name}: one of its cases")] * int(count)

        # A crash, a leak or a time-out shows only in the program's own result.
        outcome = PROGRAM_OUTCOMES.get(program["result"], "failed")
        if all(outcome != seen for seen, _ in cases) and not (cases and outcome == "passed"):
            reason = output.strip().rpartition("\n")[2]
            yield outcome, f"{name}: {reason}" if reason else name


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("logs", nargs="+", type=Path)
    parser.add_argument("--no-skips", action="store_true", help="count a skip as a failure")
    arguments = parser.parse_args()

    counts: Counter[str] = Counter()
    for log in arguments.logs:
        results = outcomes(log) if log.exists() else [("failed", f"{log} was not written")]
        for outcome, description in results:
            if outcome != "passed":
                print(f"{outcome}: {description}")
            counts["failed" if outcome == "skipped" and arguments.no_skips else outcome] += 1
    if counts["skipped"]:
        print("`tools/setup ci` installs every package that a test can need.")
    print(f"{counts['passed']} passed, {counts['failed']} failed, {counts['skipped']} skipped")
    return 1 if counts["failed"] or not counts["passed"] else 0


if __name__ == "__main__":
    sys.exit(main())

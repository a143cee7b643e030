#!/usr/bin/env python3
"""Reports the code size and worst-case stack of some objects, and fails if they break a limit.

The objects must come from gcc with -fcallgraph-info=su, which leaves a .ci file beside each.
"""

from __future__ import annotations

import argparse
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

ALLOWED_SYMBOLS = {"memcpy", "memmove", "memset", "memcmp"}

# The frames of the C library and of the level callback are the firmware's own.
OUTSIDE_CALLS = ALLOWED_SYMBOLS | {"__indirect_call"}

FRAME = re.compile(r'node: \{ title: "([^"]+)" label: "[^"]*\\n(\d+) bytes \(([^)]+)\)')
CALL = re.compile(r'edge: \{ sourcename: "([^"]+)" targetname: "([^"]+)"')


class Violation(Exception):
    """The objects break one of the runtime's promises."""


class CallGraph:
    def __init__(self, objects: list[Path]) -> None:
        self.frames: dict[str, int] = {}
        self.calls: defaultdict[str, set[str]] = defaultdict(set)
        for path in objects:
            text = path.with_suffix(".ci").read_text(encoding="utf-8")
            for function, size, kind in FRAME.findall(text):
                if kind != "static":
                    raise Violation(f"{function} has a frame of variable size")
                self.frames[function] = max(int(size), self.frames.get(function, 0))
            for caller, callee in CALL.findall(text):
                self.calls[caller].add(callee)

    def stack(self, chain: list[str]) -> int:
        return sum(self.frames[function] for function in chain)

    def deepest_chain(self, function: str, callers: tuple[str, ...] = ()) -> list[str]:
        if function in callers:
            raise Violation(f"{function} is recursive")
        if function not in self.frames:
            raise Violation(f"the frame of {function} is not known")
        callees = sorted(self.calls[function] - OUTSIDE_CALLS)
        chains = [self.deepest_chain(callee, (*callers, function)) for callee in callees]
        return [function, *max(chains, key=self.stack, default=[])]


def output_of(*command: str | Path) -> list[str]:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()


def check_symbols(nm: str, objects: list[Path]) -> list[str]:
    """Returns the symbols that the objects need from outside."""

    def symbols(selection: str) -> set[str]:
        lines = output_of(nm, "--portability", "--extern-only", selection, *objects)
        return {line.split()[0] for line in lines if line and not line.endswith(":")}

    needed = symbols("--undefined-only") - symbols("--defined-only")
    if needed - ALLOWED_SYMBOLS:
        raise Violation("it needs " + ", ".join(sorted(needed - ALLOWED_SYMBOLS)))
    return sorted(needed)


def check_code(size: str, objects: list[Path], limit: int) -> int:
    """Returns the bytes of code and constants."""
    totals = output_of(size, "--totals", "--common", *objects)[-1].split()
    code, data, bss = (int(field) for field in totals[:3])
    if data + bss:
        raise Violation(f"it has {data + bss} bytes of writable statics")
    if code > limit:
        raise Violation(f"its code takes {code} bytes, more than {limit}")
    return code


def check_part(size: str, objects: list[Path], prefix: str, limit: str) -> str:
    """Returns a line for the report."""
    chosen = [path for path in objects if path.name.startswith(prefix)]
    if not chosen:
        raise Violation(f"no object's name starts with {prefix}")
    return f"  part   {check_code(size, chosen, int(limit))} of {limit} bytes in {prefix}*\n"


def check_stack(objects: list[Path], limit: int) -> str:
    """Describes the deepest chain of calls."""
    graph = CallGraph(objects)
    chain = max((graph.deepest_chain(function) for function in graph.frames), key=graph.stack)
    calls = " > ".join(f"{name.split(':')[-1]} {graph.frames[name]}" for name in chain)
    if graph.stack(chain) > limit:
        raise Violation(f"its stack takes {graph.stack(chain)} bytes, more than {limit}: {calls}")
    return f"{graph.stack(chain)} of {limit} bytes: {calls}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--name", required=True, help="what to call the objects")
    parser.add_argument("--nm", required=True, help="the target's nm")
    parser.add_argument("--size", required=True, help="the target's size")
    parser.add_argument("--max-code", type=int, default=20480)
    parser.add_argument("--max-stack", type=int, default=384)
    parser.add_argument(
        "--part",
        nargs=2,
        action="append",
        default=[],
        metavar=("PREFIX", "BYTES"),
        help="a limit for the objects so named",
    )
    parser.add_argument("--report", type=Path, help="a file for a copy of the report")
    parser.add_argument("objects", type=Path, nargs="+")
    arguments = parser.parse_args()

    try:
        needed = check_symbols(arguments.nm, arguments.objects)
        code = check_code(arguments.size, arguments.objects, arguments.max_code)
        stack = check_stack(arguments.objects, arguments.max_stack)
        parts = [check_part(arguments.size, arguments.objects, *part) for part in arguments.part]
    except Violation as violation:
        sys.exit(f"{arguments.name}: {violation}")

    report = (
        f"{arguments.name}\n"
        f"  code   {code} of {arguments.max_code} bytes, and no writable statics\n"
        f"{''.join(parts)}"
        f"  stack  {stack}\n"
        f"  needs  {' '.join(needed) or 'nothing'}\n"
    )
    print(report, end="")
    if arguments.report:
        arguments.report.write_text(report, encoding="utf-8")


if __name__ == "__main__":
    main()

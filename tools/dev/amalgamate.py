#!/usr/bin/env python3
"""Joins the runtime into two files, sup_rt.c and sup_rt.h, that need no include path."""

from __future__ import annotations

import argparse
import re
from collections.abc import Iterator
from pathlib import Path

PUBLIC_INCLUDE = re.compile(r"#include <sup/\w+\.h>")
PRIVATE_INCLUDE = re.compile(r'#include "(?:runtime/)?([^"]+)"')

PROLOGUE = """\
#include "sup_rt.h"

/* Some inline functions below serve only the hosted library. */
#ifdef __clang__
#pragma clang diagnostic ignored "-Wunused-function"
#endif"""


def expand(path: Path, seen: set[Path]) -> Iterator[str]:
    """Yields a file's lines, with each private header in the place of its first inclusion."""
    if path in seen:
        return
    seen.add(path)
    yield f"\n/* ---- {path.name} ---- */\n"
    for line in path.read_text(encoding="utf-8").splitlines():
        private = PRIVATE_INCLUDE.match(line)
        if private:
            yield from expand(path.parent / private[1], seen)
        elif not PUBLIC_INCLUDE.match(line):
            yield line


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--version", required=True)
    parser.add_argument("--headers", type=Path, nargs="+", required=True, help="the public ones")
    parser.add_argument("--output", type=Path, required=True, help="the folder to write to")
    parser.add_argument("sources", type=Path, nargs="+")
    arguments = parser.parse_args()

    banner = f"/* The runtime of libsup {arguments.version}. Generated: do not edit. */\n"
    lines = [banner, PROLOGUE]
    seen: set[Path] = set()
    for source in arguments.sources:
        lines += expand(source, seen)

    declarations = [banner]
    for header in arguments.headers:
        declarations += expand(header, seen)

    (arguments.output / "sup_rt.c").write_bytes("\n".join([*lines, ""]).encode())
    (arguments.output / "sup_rt.h").write_bytes("\n".join([*declarations, ""]).encode())


if __name__ == "__main__":
    main()

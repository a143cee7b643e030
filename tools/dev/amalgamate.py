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


def as_arrays(files: dict[str, bytes]) -> bytes:
    """Gives each file as an array, since C does not promise strings of that length."""
    lines = []
    for name, content in files.items():
        lines.append(f"static const unsigned char {name.replace('.', '_')}[] = {{")
        for start in range(0, len(content), 24):
            lines.append("".join(f"{byte}," for byte in content[start : start + 24]))
        lines.append("};\n")
    return "\n".join(lines).encode()


def make_rule(target: Path, sources: set[Path]) -> str:
    words = [re.sub("([ #])", r"\\\1", path.as_posix()) for path in [target, *sorted(sources)]]
    return f"{words[0]}: {' '.join(words[1:])}\n".replace("$", "$$")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--version", required=True)
    parser.add_argument("--headers", type=Path, nargs="+", required=True, help="the public ones")
    parser.add_argument("--sources", type=Path, nargs="+", required=True)
    parser.add_argument("--output", type=Path, required=True, help="the folder to write to")
    parser.add_argument("--depfile", type=Path, required=True, help="lists the files read")
    parser.add_argument("--arrays", help="write both into this one header, as arrays of bytes")
    arguments = parser.parse_args()

    banner = f"/* The runtime of libsup {arguments.version}. Generated: do not edit. */"
    seen: set[Path] = set()

    def join(start: list[str], paths: list[Path]) -> bytes:
        lines = [line for path in paths for line in expand(path, seen)]
        return "\n".join([*start, *lines, ""]).encode()

    files = {
        "sup_rt.c": join([banner, "", PROLOGUE], arguments.sources),
        "sup_rt.h": join([banner], arguments.headers),
    }
    if arguments.arrays:
        files = {arguments.arrays: as_arrays(files)}
    for name, content in files.items():
        (arguments.output / name).write_bytes(content)
    rule = make_rule(arguments.output / next(iter(files)), seen)
    arguments.depfile.write_text(rule, encoding="utf-8")


if __name__ == "__main__":
    main()

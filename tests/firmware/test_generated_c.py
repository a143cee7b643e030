#!/usr/bin/env python3
"""Generated C, with the oddest names, compiles strictly and runs on the two-file runtime.

usage: test_generated_c.py SUPCTL SUP_RT_C COMPILER...
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

NAMES = [
    *("go", "Go", "a.b", "a_b", "a b", "a-b", "COUNT", "UNCONTROLLABLE", "int", "9", "故障"),
    *("*/ #error out /*", "/*", "//", "??/", "*??/", "ends\\", 'say "hi"', "%s%n", "\u202eright"),
]
STEMS = ["plain", "sup", "2 odd \"name' *??-"]
STRICT = ["-std=c11", "-trigraphs", "-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Werror"]

# The plant takes its events in the order of NAMES, so done needs every constant to be right.
PROGRAM = """
#include "sup_rt.h"
#include "table.h"
#include <stdio.h>

int main(void) {{
    static _Alignas(SUP_ONLINE_ALIGNMENT) uint8_t memory[{upper}_MEMORY_SIZE];
    const sup_event_t events[{upper}_EVENT_COUNT] = {{{events}}};
    sup_online_t *online;
    if (sup_online_init(memory, sizeof memory, {lower}_image, {upper}_IMAGE_SIZE, &online) ||
        sup_online_store_size(online) != {upper}_STORE_SIZE ||
        sup_online_least_deadline(online) != {upper}_LEAST_DEADLINE)
        return 1;
    for (size_t i = 0; i < {upper}_EVENT_COUNT; i++) {{
        puts(sup_online_event_name(online, events[i]));
        sup_observe(online, events[i]);
    }}
    return sup_online_status(online) != SUP_STATUS_DONE;
}}
"""


def plant():
    quoted = ['"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"' for name in NAMES]
    lines = ["controllable " + " ".join(quoted), "automaton G", "initial s0"]
    lines += [f"s{i} -> s{i + 1}: {name}" for i, name in enumerate(quoted)]
    return "\n".join(lines) + "\n"


def check(folder, stem, supctl, runtime, compiler):
    def run(*command):
        return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE).stdout

    (folder / "plant.sup").write_text(plant(), encoding="utf-8")
    run(supctl, "compile", "plant.sup", "-f", f"F s{len(NAMES)}", "-o", f"{stem}.c")
    header = (folder / f"{stem}.h").rename(folder / "table.h").read_text(encoding="utf-8")
    (folder / f"{stem}.c").rename(folder / "table.c")

    (lower,) = re.findall(r"^enum (\w+)_event \{", header, re.MULTILINE)
    events = ", ".join(re.findall(r"^    (\w+) = \d+", header, re.MULTILINE))
    (folder / "main.c").write_text(PROGRAM.format(lower=lower, upper=lower.upper(), events=events))
    run(*compiler, *STRICT, f"-I{runtime.parent}", "main.c", "table.c", runtime, "-o", "program")
    assert run("./program").decode().split("\n") == [*NAMES, ""]


def main():
    supctl, runtime = (Path(argument).resolve() for argument in sys.argv[1:3])
    for stem in STEMS:
        with tempfile.TemporaryDirectory() as folder:
            check(Path(folder), stem, supctl, runtime, sys.argv[3:])


if __name__ == "__main__":
    main()

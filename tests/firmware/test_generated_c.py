#!/usr/bin/env python3
"""Generated C compiles strictly and runs: with the oddest names, and in the guide's example.

usage: test_generated_c.py SUPCTL SUP_RT_C COMPILER...
"""

import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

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

# Prints what becomes of an image of each kind, and whether its first step is taken.
KINDS_PROGRAM = """
#include "sup_rt.h"
#include "explicit.h"
#include "symbolic.h"
#include <stdio.h>

static void try_image(const uint8_t *image, size_t size) {
    static _Alignas(SUP_ONLINE_ALIGNMENT) uint8_t memory[EXPLICIT_MEMORY_SIZE + SYMBOLIC_MEMORY_SIZE];
    sup_online_t *online;
    const int error = sup_online_init(memory, sizeof memory, image, size, &online);
    if (error)
        puts(sup_strerror(error));
    else if (sup_pattern_enables(sup_observe(online, SYMBOLIC_EVENT_clamp), SYMBOLIC_EVENT_drill))
        puts("runs");
}

int main(void) {
    try_image(explicit_image, sizeof explicit_image);
    try_image(symbolic_image, sizeof symbolic_image);
    return 0;
}
"""

GUIDE_MAIN = """
int main(void) {
        const sup_event_t events[] = {STATION_EVENT_push, STATION_EVENT_jam};
    const uint32_t push = 1U << STATION_EVENT_push;
    return power_up() || !(scan(events, 0, STATION_TASK_make) & push) ||
           scan(events, 2, SUP_NONE) & push || sup_online_step(online) != 2;
}
"""


def plant():
    quoted = ['"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"' for name in NAMES]
    lines = ["controllable " + " ".join(quoted), "automaton G", "initial s0"]
    lines += [f"s{i} -> s{i + 1}: {name}" for i, name in enumerate(quoted)]
    return "\n".join(lines) + "\n"


def run(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.decode()


def check_odd_names(stem, supctl, build):
    Path("plant.sup").write_text(plant(), encoding="utf-8")
    run(supctl, "compile", "plant.sup", "-f", f"F s{len(NAMES)}", "-o", f"{stem}.c")
    header = Path(f"{stem}.h").rename("table.h").read_text(encoding="utf-8")
    Path(f"{stem}.c").rename("table.c")

    (lower,) = re.findall(r"^enum (\w+)_event \{", header, re.MULTILINE)
    events = ", ".join(re.findall(r"^    (\w+) = \d+", header, re.MULTILINE))
    Path("main.c").write_text(PROGRAM.format(lower=lower, upper=lower.upper(), events=events))
    run(*build, "main.c", "table.c")
    assert run("./program").split("\n") == [*NAMES, ""]


def check_guide(supctl, build):
    guide = (ROOT / "doc/firmware.md").read_text(encoding="utf-8")
    (command,) = re.findall(r"^\$ (supctl compile [^|]*)", guide, re.MULTILINE)
    _, verb, model, *options = shlex.split(command)
    run(supctl, verb, ROOT / model, *options)
    example = re.findall(r"^```c\n(.*?)^```", guide, re.MULTILINE | re.DOTALL)[0]
    Path("main.c").write_text(example + GUIDE_MAIN)
    run(*build, f"-I{ROOT}/include", "main.c", "station.c")
    run("./program")


def check_kinds_left_out(supctl, compiler, runtime):
    for engine in ["explicit", "symbolic"]:
        job = [ROOT / "doc/examples/cell.sup", "-f", "!scrap U shipped", "--engine", engine]
        run(supctl, "compile", *job, "-o", f"{engine}.c")
    Path("main.c").write_text(KINDS_PROGRAM)
    for switches, expected in [
        (["-DSUP_NO_DIAGRAMS", "-DSUP_NO_SCAN"], "runs\nnot supported\n"),
        (["-DSUP_NO_TABLES"], "not supported\nruns\n"),
    ]:
        run(*compiler, *switches, runtime, "main.c", "explicit.c", "symbolic.c", "-o", "program")
        assert run("./program") == expected


def main():
    supctl, runtime = (Path(argument).resolve() for argument in sys.argv[1:3])
    compiler = [*sys.argv[3:], *STRICT, f"-I{runtime.parent}"]
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        run(*compiler, "-c", runtime, "-o", "runtime.o")
        build = [*compiler, "runtime.o", "-o", "program"]
        for stem in STEMS:
            check_odd_names(stem, supctl, build)
        check_guide(supctl, build)
        check_kinds_left_out(supctl, compiler, runtime)


if __name__ == "__main__":
    main()

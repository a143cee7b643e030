"""Running generated Structured Text: in the tests' own interpreter, and through matiec.

matiec is used only if SUP_MATIEC names the folder that it was built in.
"""

import copy
import os
import subprocess
from pathlib import Path

from st_interpreter import Project

MATIEC = os.environ.get("SUP_MATIEC")


def run_interpreted(text, name, calls):
    """Returns the outputs of a unit after each call, and for a program its located variables.

    A call maps variables to the values that they get before it, and may give the `time`.
    """
    project = Project(text)
    instance = project.default(name)
    shown = shown_variables(project, name)
    answers = []
    for call in calls:
        project.now = call.get("time", 0)
        instance(**call)
        answers.append({key: copy.copy(getattr(instance, key)) for key in shown})
    return answers


def shown_variables(project, name):
    variables = project.units[name].variables.items()
    return {key: v.kind for key, v in variables if v.section == "VAR_OUTPUT" or v.address}


DRIVER = """
#include "iec_std_lib.h"
#include "accessor.h"
#include "POUS.h"
%(code)s
TIME __CURRENT_TIME;
BOOL __DEBUG;
#define __LOCATED_VAR(type, name, ...) type at##name; type *name = &at##name;
#include "LOCATED_VARIABLES.h"

int main(void) {
    %(begin)s
    for (long long what, value; scanf("%%lld %%lld", &what, &value) == 2;) {
        const TIME time = {value / 1000, value %% 1000 * 1000000};
        switch (what) {
            %(cases)s
        default:
            __CURRENT_TIME = time;
            %(call)s
            %(show)s
            putchar('\\n');
        }
    }
}
"""
AS_BLOCK = {
    "code": '#include "POUS.c"\nstatic {name} unit;',
    "begin": "{name}_init__(&unit, 0);",
    "call": "{name}_body__(&unit);",
}
AS_PROGRAM = {
    "code": '#include "Res0.c"\n#include "Config0.c"\n#define unit RES0__INSTANCE0',
    "begin": "config_init__();",
    "call": "config_run__(0);",
}


def run_matiec(text, name, calls, folder):
    """As run_interpreted. The interpreter only lists the variables."""
    assert MATIEC
    project = Project(text)
    variables = project.units[name].variables
    shown = shown_variables(project, name)
    folder = Path(folder) / "matiec"
    folder.mkdir(exist_ok=True)

    def run(*command, **options):
        return subprocess.run(
            command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True, **options
        ).stdout

    def place(key):
        return f"{'*' if variables[key].address else ''}unit.{key}.value"

    def places(key, kind):
        if isinstance(kind, tuple):
            return [f"{place(key)}.table[{i}]" for i in range(kind[0])]
        return [place(key)]

    keys = sorted({key for call in calls for key in call} - {"time"})
    parts = AS_PROGRAM if name == project.program else AS_BLOCK
    parts = {part: code.format(name=name) for part, code in parts.items()}
    settings = [f"{place(k)} = {'time' if variables[k].kind == 'TIME' else 'value'}" for k in keys]
    parts["cases"] = "".join(f"case {i}: {each}; break;\n" for i, each in enumerate(settings))
    every = [each for key, kind in shown.items() for each in places(key, kind)]
    parts["show"] = "".join(f'printf(" %lld", (long long){each});' for each in every)
    (folder / "unit.st").write_text(text, encoding="utf-8")
    (folder / "main.c").write_text(DRIVER % parts)
    run(f"{MATIEC}/iec2c", "-I", f"{MATIEC}/lib", "unit.st")
    run("cc", "-w", f"-I{MATIEC}/lib/C", "main.c", "-lm", "-o", "unit")

    def encode(key, value):
        return project.types[variables[key].kind].index(value) if isinstance(value, str) else value

    def decode(kind, numbers):
        if isinstance(kind, tuple):
            return [decode(kind[1], numbers) for _ in range(kind[0])]
        return project.types[kind][next(numbers)] if kind in project.types else next(numbers)

    feed = ""
    for call in calls:
        feed += "".join(f"{keys.index(k)} {encode(k, v):d} " for k, v in call.items() if k in keys)
        feed += f"-1 {call.get('time', 0)}\n"
    rows = [map(int, row.split()) for row in run("./unit", input=feed).splitlines()]
    return [{key: decode(kind, row) for key, kind in shown.items()} for row in rows]


def run(text, name, calls, folder):
    """Runs the calls in the interpreter, and checks that matiec agrees if it is there."""
    answers = run_interpreted(text, name, calls)
    if MATIEC:
        pairs = zip(answers, run_matiec(text, name, calls, folder), strict=True)
        for number, (interpreted, compiled) in enumerate(pairs):
            assert interpreted == compiled, f"call {number}:\n{interpreted}\n{compiled}"
    return answers


def word(value):
    """Returns `push` for EVENT_PUSH, and None for EVENT_NONE."""
    rest = value.partition("_")[2].lower()
    return None if rest == "none" else rest

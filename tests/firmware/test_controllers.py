#!/usr/bin/env python3
"""Generated controllers answer as `supctl scan` does: on the station, and on random wirings.

usage: test_controllers.py SUPCTL SUP_RT_C COMPILER...

Each kind of output is a party. Its `build` compiles a scenario and returns supctl's finished
process. Its `play` runs lines from the start, and returns for each the fields of `supctl scan
--json` that it can show. TEST_SCALE multiplies the number of scenarios.
"""

import collections
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

sys.dont_write_bytecode = True

import controllers
import st_runners
from st_interpreter import Project

SUPCTL, RUNTIME = (Path(argument).resolve() for argument in sys.argv[1:3])
STRICT = ["-std=c99", "-trigraphs", "-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Werror"]
COMPILER = [*sys.argv[3:], *STRICT, f"-I{RUNTIME.parent}"]

SCENARIOS = 3 * int(os.environ.get("TEST_SCALE", "1"))
SCANS = 300

DRIVER = """
#include "unit.h"
#include <errno.h>
#include <stdio.h>

static long next(void) {
    long number = 0;
    return scanf("%%ld", &number) == 1 ? number : -1;
}

static const char *text(const char *name) {
    return name ? name : "-";
}

int main(void) {
    static struct { char odd; struct unit_controller controller; } place;
    struct unit_controller *unit = &place.controller;
    struct unit_inputs in = UNIT_INITIAL_INPUTS;
    struct unit_outputs out;
    if (%(not_initial)s || unit_scan(unit, 0, &in, &out) != SUP_STATUS_FAULT || unit_init(unit))
        return 1;
    for (long action; (action = next()) >= 0;) {
        unsigned long now;
        if (scanf("%%lu", &now) != 1)
            return 1;
        %(read)s
        if (action == 1)
            sup_scan_reset(unit->scan);
        if (action == 2)
            sup_scan_clear_fault(unit->scan);
        printf("%%d;", unit_scan(unit, (uint32_t)now, &in, &out));
        %(write)s
        putchar(';');
        for (uint32_t i = 0; sup_scan_event(unit->scan, i) != SUP_NONE; i++)
            printf(" %%s", sup_online_event_name(unit->online, sup_scan_event(unit->scan, i)));
        putchar(';');
        for (sup_event_t event = 0; event < UNIT_EVENT_COUNT; event++)
            if (sup_scan_refused(unit->scan, event))
                printf(" %%s", sup_online_event_name(unit->online, event));
        printf(";%%s", text(sup_online_task_name(unit->online, sup_online_task(unit->online))));
        const sup_event_t culprit = sup_scan_fault_event(unit->scan);
        printf(";%%s\\n", text(sup_online_event_name(unit->online, culprit)));
    }
    return 0;
}
"""


class GeneratedC:
    def __init__(self, folder):
        self.folder = folder
        self.run(*COMPILER, "-c", RUNTIME, "-o", "runtime.o")

    def run(self, *command, **options):
        return subprocess.run(
            command, cwd=self.folder, check=True, stdout=subprocess.PIPE, text=True, **options
        ).stdout

    def members(self, struct):
        header = (self.folder / "unit.h").read_text(encoding="utf-8")
        body = re.search(rf"^struct unit_{struct} {{\n(.*?)^}}", header, re.MULTILINE | re.DOTALL)
        assert body
        return re.findall(r"^    (\w+) (\w+);", body[1], re.MULTILINE)

    def build(self, scenario, arguments):
        command = [SUPCTL, "compile", *arguments, "-o", self.folder / "unit.c"]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode == 0:
            inputs = self.members("inputs")
            pairs = zip(inputs, scenario.inputs, strict=True)
            parts = {
                "not_initial": " || ".join(f"in.{m[1]} != {each.initial}" for m, each in pairs),
                "read": "".join(f"in.{name} = ({kind})next();" for kind, name in inputs),
                "write": "".join(f'printf(" %d", out.{m[1]});' for m in self.members("outputs")),
            }
            (self.folder / "main.c").write_text(DRIVER % parts)
            self.run(*COMPILER, "main.c", "unit.c", "runtime.o", "-o", "unit")
        return done

    def play(self, lines):
        rows = [[["", "reset", "clear"].index(l.action), l.time, *l.levels] for l in lines]
        text = "".join(" ".join(map(str, row)) + "\n" for row in rows)
        answers = []
        for row in self.run("./unit", input=text).splitlines():
            status, outputs, events, refused, task, culprit = row.split(";")
            answers.append(
                {
                    "status": ["running", "done", "fault"][int(status)],
                    "outputs": [int(level) for level in outputs.split()],
                    "events": events.split(),
                    "refused": refused.split(),
                    "task": None if task == "-" else task,
                    "fault_event": None if culprit == "-" else culprit,
                }
            )
        return answers


class GeneratedST:
    def __init__(self, folder):
        self.folder = folder
        self.scenario = controllers.station()

    def build(self, scenario, arguments):
        self.scenario = scenario
        command = [SUPCTL, "compile", *arguments, "-o", self.folder / "unit.st"]
        return subprocess.run(command, capture_output=True, text=True, check=False)

    def play(self, lines):
        text = (self.folder / "unit.st").read_text(encoding="utf-8")
        project = Project(text)
        variables = project.units["UNIT_CONTROLLER"].variables
        inputs = [name for name in variables if variables[name].section == "VAR_INPUT"]
        outputs = [name for name in variables if variables[name].section == "VAR_OUTPUT"]
        wires = dict(zip(project.types["UNIT_INPUT"][1:], self.scenario.inputs, strict=True))

        # Each word of a trace is a new rise, even in two scans running.
        released = {"RESETBEFORE": False, "CLEARBEFORE": False}
        rows = [[*l.levels, l.time, l.action == "reset", l.action == "clear"] for l in lines]
        calls = [dict(zip(inputs, row, strict=True)) | released for row in rows]
        word = st_runners.word
        return [
            {
                "status": word(shown["STATUS"]),
                "outputs": [shown[name] for name in outputs[: len(self.scenario.outputs)]],
                "events": [word(event) for event in shown["EVENTS"][: shown["EVENTCOUNT"]]],
                "refused": [n[:-8].lower() for n in shown if n.endswith("_REFUSED") and shown[n]],
                "task": word(shown.get("PENDINGTASK", "TASK_NONE")),
                "fault": word(shown["FAULT"]),
                "fault_event": word(shown["FAULTEVENT"]),
                "fault_input": getattr(wires.get(shown["FAULTINPUT"]), "name", None),
            }
            for shown in st_runners.run(text, "UNIT_CONTROLLER", calls, self.folder)
        ]


PARTIES = [GeneratedC, GeneratedST]


class Controllers(unittest.TestCase):
    folder: Path
    parties: list

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.parties = [party(cls.folder) for party in PARTIES]

    def build(self, scenario):
        """Returns the scenario's arguments, or None if it has no controller."""
        arguments = scenario.arguments(self.folder)
        first = self.parties[0].build(scenario, arguments)
        self.assertIn(first.returncode, (0, 1, 3), f"{scenario}\n{first.stderr}")
        for party in self.parties[1:] if first.returncode == 0 else []:
            done = party.build(scenario, arguments)
            self.assertEqual(done.returncode, 0, f"{scenario}\n{done.stderr}")
        return arguments if first.returncode == 0 else None

    def compare(self, scenario, lines, answers):
        for party in self.parties:
            played = zip(lines, answers, party.play(lines), strict=True)
            for number, (line, expected, answer) in enumerate(played):
                if answer != {key: expected[key] for key in answer}:
                    self.fail(
                        f"{type(party).__name__}, {scenario.title}, scan {number}: {line}\n"
                        f"{answer}\n{expected}\n{scenario.model}\n{scenario.wiring}"
                    )

    def test_the_station(self):
        for kind, options in controllers.KINDS.items():
            with self.subTest(kind):
                scenario = controllers.station()
                scenario.options = options
                arguments = self.build(scenario)
                lines, expected = controllers.station_trace(scenario)
                with controllers.Reference(SUPCTL, scenario, arguments) as reference:
                    answers = [reference.scan(line) for line in lines]
                words = [[a["status"], *map(str, a["outputs"]), *a["events"]] for a in answers]
                self.assertEqual(words, expected)
                self.compare(scenario, lines, answers)
                with controllers.Reference(SUPCTL, scenario, arguments) as reference:
                    self.compare(scenario, *controllers.random_trace(reference, kind, 3 * SCANS))

    def play_random(self, kind, job):
        """Counts what the scans have shown."""
        seen: collections.Counter = collections.Counter()
        for seed in range(100 * SCENARIOS):
            scenario = controllers.random_scenario(kind, job, seed)
            arguments = self.build(scenario)
            if not arguments:
                continue
            with controllers.Reference(SUPCTL, scenario, arguments) as reference:
                lines, answers = controllers.random_trace(reference, seed, SCANS)
            self.compare(scenario, lines, answers)
            for line, before, answer in zip(lines[1:], answers, answers[1:]):
                seen[answer["status"]] += 1
                seen["commands"] += any(e in controllers.COMMANDS for e in answer["events"])
                seen["refusals"] += bool(answer["refused"])
                seen["switchings"] += answer["outputs"] != before["outputs"]
                seen[line.action] += before["status"] == "fault" != answer["status"]
            seen["wraps"] += any(b.time < a.time for a, b in zip(lines, lines[1:]))
            seen["scenarios"] += 1
            if seen["scenarios"] == SCENARIOS:
                break
        return seen

    def test_random_wirings(self):
        total: collections.Counter = collections.Counter()
        for kind in controllers.KINDS:
            for job in controllers.JOBS:
                with self.subTest(f"{kind} {job}"):
                    seen = self.play_random(kind, job)
                    self.assertEqual(seen["scenarios"], SCENARIOS)
                    self.assertTrue(seen["commands"] and seen["switchings"] and seen["wraps"], seen)
                    total += seen
        print(dict(total))
        for what in ["running", "done", "fault", "refusals", "reset", "clear"]:
            self.assertGreater(total[what], 10 * SCENARIOS, what)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])

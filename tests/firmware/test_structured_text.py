#!/usr/bin/env python3
"""Generated Structured Text and PLCopen XML. test_controllers.py compares their scan.

usage: test_structured_text.py SUPCTL

SUP_MATIEC may name the folder in which matiec was built, and SUP_PLCOPEN_XSD the file of PLCopen's
schema. The tests then use them too. TEST_SCALE multiplies the number of random models.
"""

import collections
import json
import os
import random
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

sys.dont_write_bytecode = True

import controllers
import st_models
import st_runners
from st_interpreter import Project, Refusal, tokens_of
from st_runners import word

SUPCTL = Path(sys.argv[1]).resolve()
SCHEMA = os.environ.get("SUP_PLCOPEN_XSD")
MODELS = 40 * int(os.environ.get("TEST_SCALE", "1"))
STATION = controllers.station()

MEASURED = """controllable go stop
input count -2..5
input mode {auto manual}
input level 0..200
input door bool
variable sum 0..9 = 0
automaton Motor
  initial off
  marked off
  off -> on: go [count == -2 & mode == manual] / sum := if door then 1 else 2
  on -> off: stop [level > 150]
"""
MEASURED_WIRING = """input count at %IW1
input mode at %IX0.0
input level at %IB4
input door at %IX0.0
input spare
output motor at %QX0.0 set go clear stop
output idle safe 1 clear go set stop
"""


def text_of_xml(root):
    """Returns the Structured Text that a PLCopen project stands for."""

    def kind(holder):
        (node,) = holder
        if node.tag.endswith("}array"):
            bounds = node.find("{*}dimension").attrib
            return f"ARRAY [{bounds['lower']}..{bounds['upper']}] OF {kind(node[1])}"
        if node.tag.endswith("}enum"):
            return f"({', '.join(value.get('name') for value in node[0])})"
        return node.get("name") or node.tag.partition("}")[2]

    def variable(node):
        text = node.get("name") + (f" AT {node.get('address')}" if node.get("address") else "")
        values = ", ".join(each.get("value") for each in node.findall(".//{*}simpleValue"))
        values = values if node.find(".//{*}arrayValue") is None else f"[{values}]"
        return f"{text} : {kind(node.find('{*}type'))}{' := ' * bool(values)}{values};"

    sections = {"inputVars": "VAR_INPUT", "outputVars": "VAR_OUTPUT", "localVars": "VAR"}
    types = [f"{node.get('name')} : {kind(node[0])};" for node in root.findall(".//{*}dataType")]
    words = ["TYPE", *types, "END_TYPE"]
    for unit in root.findall(".//{*}pou"):
        keyword = unit.get("pouType").replace("Block", "_BLOCK")
        words += [keyword, unit.get("name")]
        for part in unit.find("{*}interface"):
            if part.tag.endswith("}returnType"):
                words += [":", kind(part)]
                continue
            words += [sections[part.tag.partition("}")[2]], "CONSTANT" * bool(part.get("constant"))]
            words += [*map(variable, part), "END_VAR"]
        words += [unit.find("{*}body/{*}ST/{*}p").text, "END_" + keyword]
    for configuration in root.findall(".//{*}configuration"):
        top, resource, task, instance = (node.attrib for node in configuration.iter())
        words += ["CONFIGURATION", top["name"], "RESOURCE", resource["name"], "ON PLC"]
        words += ["TASK {name}(INTERVAL := {interval}, PRIORITY := {priority});".format(**task)]
        words += ["PROGRAM", instance["name"], "WITH", task["name"], ":", instance["typeName"]]
        words += ["; END_RESOURCE END_CONFIGURATION"]
    return " ".join(words)


class Case(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def supctl(self, *arguments, feed=None):
        return subprocess.run(
            [SUPCTL, *arguments],
            cwd=self.folder,
            input=feed,
            capture_output=True,
            encoding="utf-8",
            check=False,
        )

    def try_to_compile(self, model, wiring, *options, output="unit.st"):
        (self.folder / "model.sup").write_text(model, encoding="utf-8")
        if wiring is not None:
            (self.folder / "model.wiring").write_text(wiring, encoding="utf-8")
            options += ("--wiring", "model.wiring")
        return self.supctl("compile", "model.sup", *options, "-o", output)

    def compile(self, model, wiring, *options, stem="unit"):
        """Returns the text, having checked that the XML says the same."""
        for output in (f"{stem}.st", f"{stem}.xml"):
            done = self.try_to_compile(model, wiring, *options, output=output)
            self.assertEqual(done.returncode, 0, done.stderr)
        text = (self.folder / f"{stem}.st").read_text(encoding="utf-8")
        xml = self.folder / f"{stem}.xml"
        self.assertEqual(tokens_of(text_of_xml(ElementTree.parse(xml).getroot())), tokens_of(text))
        if SCHEMA:
            subprocess.run(["xmllint", "--quiet", "--noout", "--schema", SCHEMA, xml], check=True)
        return text

    def play(self, text, unit, calls):
        return st_runners.run(text, unit, calls, self.folder)


class Station(Case):
    def test_the_program_plays_the_trace_on_its_addresses_and_its_own_clock(self):
        text = self.compile(STATION.model, STATION.wiring)
        variables = Project(text).units["UNIT_PROGRAM"].variables
        names = {variable.address: name for name, variable in variables.items()}
        inputs = [names[address] for address in re.findall(r"%I\S+", STATION.wiring)]
        lines, expected = controllers.station_trace(STATION)

        # The clock's timer starts anew after an hour, and its count wraps, during the first stroke.
        first = 3600000 - 1000
        calls = [dict(zip(inputs, l.levels), time=first + l.time) for l in lines]
        calls[0] |= {"CLOCKBEFORE": first, "NOW": 2**32 - 500}
        warm_up = dict(calls[0], time=0, CLOCKBEFORE=0)
        answers = self.play(text, "UNIT_PROGRAM", [warm_up, *calls])
        outputs = [[str(int(a[names["%QX0.0"]])), str(int(a[names["%QX0.1"]]))] for a in answers]
        self.assertEqual(outputs[1:], [words[1:3] for words in expected])

    def test_the_clock_catches_up_after_a_long_halt(self):
        text = self.compile(STATION.model, STATION.wiring)
        project = Project(text)
        program = project.default("UNIT_PROGRAM")
        program(NOW=2**32 - 1000)
        project.now = 7000123
        self.assertEqual(program().NOW, 7000123 - 1000)

    def test_it_says_why_the_belt_will_not_start(self):
        for engine in ("explicit", "symbolic"):
            text = " ".join(self.compile(STATION.model, STATION.wiring, "--engine", engine).split())
            self.assertIn("unit_Belt : (Belt_off, Belt_on, Belt_tripped);", text)
            self.assertIn("belt_on_Possible := Belt = Belt_off;", text)
            reasons = [
                "(* requirement NoStartWhileOpen *) AND NoStartWhileOpen = NoStartWhileOpen_shut",
                "(* requirement NoFeedOntoRunningBelt, which could then be broken by pushed *) "
                "AND Pusher <> Pusher_extending;",
                "(* so that every task stays possible *) AND Part = Part_none;",
            ]
            for reason in reasons:
                self.assertIn(reason, text)
        text = self.compile(STATION.model, STATION.wiring)
        self.assertIn("Task_make: belt_on_Needed := belt_on_Permitted AND Part = Part_entry;", text)

    def test_a_reset_that_is_held_counts_once(self):
        calls = [{"RESET": True}, {"ORDER": True}, {}, {"RESET": False}, {"RESET": True}]
        answers = self.play(self.compile(STATION.model, STATION.wiring), "UNIT_CONTROLLER", calls)
        self.assertEqual([answer["VALVE"] for answer in answers], [0, 1, 1, 1, 0])

    def test_the_command_reports_and_refuses(self):
        done = self.try_to_compile(STATION.model, STATION.wiring, "--json")
        self.assertEqual(json.loads(done.stdout)["files"], ["unit.st"])
        self.assertEqual(json.loads(done.stdout)["scan"]["loop"], "sound")
        misfits = [("--runtime", "a.st"), ("--no-names", "a.xml"), ("--slack=1", "a.c")]
        for option, output in misfits:
            done = self.try_to_compile(STATION.model, None, option, output=output)
            self.assertEqual(done.returncode, 2)
            self.assertIn(option.split("=")[0], done.stderr)
            self.assertFalse((self.folder / output).exists())


class Wirings(Case):
    def test_numbers_and_shared_addresses(self):
        text = self.compile(MEASURED, MEASURED_WIRING)
        self.assertNotIn("unit_Tables", text)
        calls = [{"COUNT": -2}, {"MODE": 1}, {"LEVEL": 150}, {"COUNT": 0, "LEVEL": 200}]
        answers = self.play(text, "UNIT_PROGRAM", calls)
        self.assertEqual([answer["MOTOR"] for answer in answers], [0, 1, 1, 0])

    def test_a_wiring_and_a_model_may_be_nearly_empty(self):
        model = "uncontrollable tick\nautomaton A\ninitial a\nmarked a\na -> a: tick\n"
        still = "automaton A\ninitial a\nmarked a\n"
        cases: list[tuple[str, list[str]]] = [(model, []), (model, ["-f", "F @tick"]), (still, [])]
        for text, job in cases:
            (answer,) = self.play(self.compile(text, "", *job), "UNIT_CONTROLLER", [{}])
            self.assertEqual(answer["STATUS"], "STATUS_RUNNING")


class Names(Case):
    def check_names(self, names, *options, stem="unit"):
        """Each name serves as an input, output, timer, event, automaton and state."""
        model, wiring = "input dial 0..1\n", "input dial\n"
        for name in names:
            it, on = controllers.quote(name), controllers.quote(name + "!")
            model += f"controllable {it}\nuncontrollable {on}\nautomaton {it}\ninitial {it}\n"
            model += f"marked {it}\n{it} -> {on}: {on}\n{on} -> {it}: {it}\n"
            wiring += f"input {it} rise {on} rise request {it}\noutput {it} pulse 1s {it}\n"
            wiring += f"timer {it} 9s start {it} expire {on}\n"
        text = self.compile(model, wiring, *options, stem=stem)
        project = Project(text)
        controller = list(project.units)[-2]
        variables = project.units[controller].variables
        inputs, outputs = (
            [name for name in variables if variables[name].section == section]
            for section in ("VAR_INPUT", "VAR_OUTPUT")
        )
        answers = self.play(text, controller, [{name: True} for name in inputs[1:-3]])
        for count, answer in enumerate(answers, 1):
            levels = [answer[name] for name in outputs[: len(names)]]
            self.assertEqual(levels, [1] * count + [0] * (len(names) - count))
        return text

    def test_hostile_names_stay_text(self):
        names = [*controllers.HOSTILE, "none", "END_VAR", "Int_To_Real", "a__b", "дверь", "T#1s"]
        names += ["x" * 300, "x" * 301, "{pragma}", "\u2028\uffff", "'$", "limit_time", "on_time"]
        names += ["-" * length for length in range(1, 13)]
        text = self.check_names(names, stem="9 (*fault*)")
        self.assertIn('u0434u0432u0435u0440u044C is made from "дверь"', text)
        self.assertIn('if_2 is made from "if"', text.lower())
        self.assertIn("limit_time_2 : BOOL;", text)
        self.assertIn(" on_time : BOOL;", text)

    def test_no_name_meets_one_of_the_generated_code(self):
        texts = [self.compile(MEASURED, MEASURED_WIRING, "--task", "t=F marked", "--fair")]
        texts.append(self.compile(STATION.model, STATION.wiring, "--engine", "symbolic"))
        words = {token for text in texts for token in tokens_of(text) if token.isidentifier()}
        names = sorted(name for name in words if not re.match("(EVENT|INPUT)_(?!NONE)", name))
        for first in range(0, len(names), 60):
            self.check_names(names[first : first + 60], "--task", "t=true")


def observe(event):
    """A step is a call of the block, and the same as a line for `supctl run`."""
    return {"CALL": "CALL_OBSERVE", "EVENT": f"EVENT_{event.upper()}"}, event


def start(task):
    return {"CALL": "CALL_START", "STARTTASK": f"TASK_{task.upper()}"}, f"task: {task}"


def tell(signal, value):
    call = {"CALL": "CALL_TELL", "SIGNAL": f"SIGNAL_{signal.upper()}", "VALUE": value}
    return call, f"set: {st_models.spell(signal, value)}"


class Supervisors(Case):
    """Without a wiring, the block answers as `supctl run` does."""

    def random_walk(self, rng, project, tasks, signals):
        """Returns calls and lines. The interpreter only helps to put a fault off to the end."""
        block = project.default("UNIT_SUPERVISOR")
        steps = [observe(event) for event in st_models.EVENTS] * 3 + [start(t) for t in tasks]
        steps += [tell(name, value) for name, values in signals.items() for value in values]
        walk = [({"CALL": "CALL_NONE"}, "")]
        for _ in range(rng.choice([3, 20, 150])):
            step = rng.choice(steps)
            if block(**step[0]).STATUS == "STATUS_FAULT":
                block(CALL="CALL_CLEAR")
            else:
                walk.append(step)
        return walk + [rng.choice(steps) for _ in range(3)]

    def compare(self, text, options, walks):
        calls = []
        expected = []
        for walk in walks:
            feed = "".join(line + "\n" for _, line in walk)
            done = self.supctl("run", "model.sup", *options, "--json", feed=feed)
            self.assertIn(done.returncode, (0, 1), done.stderr)
            answers = [json.loads(line) for line in done.stdout.splitlines()]
            calls += [{"CALL": "CALL_RESET"}] + [call for call, _ in walk[1 : len(answers)]]
            expected += answers
        played = self.play(text, "UNIT_SUPERVISOR", calls)
        for call, wanted, shown in zip(calls, expected, played, strict=True):
            answer = {
                "status": word(shown["STATUS"]),
                "fault": word(shown["FAULT"]),
                "task": word(shown.get("PENDINGTASK", "TASK_NONE")),
                "enabled": [n[:-8].lower() for n in shown if n.endswith("_ENABLED") and shown[n]],
            }
            wanted["enabled"] = [event for event in wanted["enabled"] if event.startswith("c")]
            self.assertEqual(answer, {key: wanted[key] for key in answer}, f"{call} {wanted}")
        return {answer["fault"] for answer in expected}

    def test_random_models(self):
        seen: collections.Counter = collections.Counter()
        for seed in range(100 * MODELS):
            model, options, tasks, signals = st_models.random_model(seed)
            options += list(controllers.KINDS.values())[seed % 3]
            done = self.try_to_compile(model, None, *options)
            self.assertTrue(done.returncode in (0, 1, 3) or "deadline" in done.stderr, done.stderr)
            if done.returncode:
                continue
            with self.subTest(f"{seed} {options}\n{model}"):
                text = self.compile(model, None, *options)
                rng, project = random.Random(seed), Project(text)
                walks = [self.random_walk(rng, project, tasks, signals) for _ in range(4)]
                seen.update(self.compare(text, options, walks))
                units = [name[5:] for name in project.units if name.startswith("UNIT_")]
                seen[" ".join(n for n in units if n in ("MODEL", "MACHINE", "TABLES"))] += 1
            seen["models"] += 1
            if seen["models"] == MODELS:
                break
        print(dict(seen))
        kinds = ["MODEL", "TABLES", "MODEL TABLES", "MACHINE TABLES", "MODEL MACHINE TABLES"]
        for what in [*kinds, "disabled", "impossible", "open", "value"]:
            self.assertGreater(seen[what], 0, what)

    def test_tables_say_what_would_take_too_many_clauses(self):
        bits = [f"b{i}" for i in range(9)]
        total = " + ".join(f"(if {bit} then 1 else 0)" for bit in bits)
        model = "controllable c0 c1\n" + "".join(f"input {bit} bool\n" for bit in bits)
        model += "automaton A\ninitial a\nmarked a\na -> a: c1\n"
        model += f"a -> a: c0\nrequire c0 needs 1 / (({total}) % 2) == 1\n"
        walk = [tell(bit, value) for value in (0, 1) for bit in bits]
        for engine in (["--engine", "explicit"], ["--engine", "symbolic"]):
            text = self.compile(model, None, *engine)
            self.assertIn("The tables may still hold it back.", text)
            self.compare(text, engine, [[({}, ""), *walk]])


class Interpreter(unittest.TestCase):
    def test_it_refuses_what_a_compiler_would(self):
        def run(variables, body):
            text = f"TYPE t : (a, b); END_TYPE FUNCTION_BLOCK f VAR {variables} END_VAR {body}"
            return Project(text + " END_FUNCTION_BLOCK").default("F")()

        self.assertEqual(run("x : DINT := 7;", "x := -x / 2 * 10 + -7 MOD 2;").X, -31)
        wrong = [
            ("x : DINT; X : BOOL;", "x := 1;"),
            ("x : DINT; A : BOOL;", "x := 1;"),
            ("x : DINT; on : BOOL;", "x := 1;"),
            ("x : DINT; a__b : BOOL;", "x := 1;"),
            ("x : DINT;", "x := y;"),
            ("x : DINT;", "x := a;"),
            ("x : DINT; y : UDINT;", "x := y;"),
            ("x : UDINT;", "x := x - 1;"),
            ("x : DINT;", "(* (* *) *) x := 1;"),
            ("x : BOOL; y : ARRAY [0..0] OF BOOL;", "x := FALSE AND y[1];"),
        ]
        for variables, body in wrong:
            with self.subTest(f"{variables} {body}"), self.assertRaises(Refusal):
                run(variables, body)


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[2:]])

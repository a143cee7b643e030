"""What the tests of supctl share. The environment variable SUPCTL names the program."""

import json
import os
import re
import select
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SUPCTL = os.path.abspath(os.environ["SUPCTL"])
TIMEOUT = 60


def with_formula(path):
    """Returns a plant and the goal that its file states, as arguments."""
    found = re.search(r"^# formula: (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
    assert found
    return [str(path), "-f", found[1]]


def case(name):
    return with_formula(ROOT / "tests" / "cases" / f"{name}.sup")


PAPER = with_formula(ROOT / "doc" / "examples" / "paper.sup")
CELL = with_formula(ROOT / "doc" / "examples" / "cell.sup")
STATION = str(ROOT / "doc/examples/station/station.sup")
SNAPPED_RUN = "clamp drill retracted probe obstructed extract hone hone probe clear release unload"

ODD_NAMES = r"""
controllable "a_1+2_3" "R[1].d" U "say \"x\\n\" &amp; */" größe
uncontrollable X1
automaton "Valve B"
  initial "s \"0\""
  "s \"0\"" -> "1": "a_1+2_3"
  "1" -> "<b>": "R[1].d"
  "<b>" -> Fail: U
  Fail -> 状态: "say \"x\\n\" &amp; */"
  状态 -> x: größe
  x -> end: X1
"""
ODD_EVENTS = ["a_1+2_3", "R[1].d", "U", 'say "x\\n" &amp; */', "größe", "X1"]


def quote(name):
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'


def stations(count):
    """Returns independent machines, whose product grows as 7^count, and their goal."""
    text = ""
    for i in range(count):
        text += f"""controllable start{i} unload{i}
            uncontrollable clamp{i} finish{i}
            unobservable clamp{i}
            automaton W{i}
            initial idle
            idle -> setup: start{i}
            setup -> work: clamp{i}
            work -> done: finish{i}
            done -> idle: unload{i}
            """
    return text, " & ".join(f"F W{i}.done" for i in range(count))


class Case(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def problem(self, text, formula):
        return [self.write("plant.sup", text), "-f", formula]

    def call(self, *arguments, status=0, stdin=b"", program=SUPCTL, env=None):
        """Returns standard output and standard error."""
        done = subprocess.run(
            [program, *arguments],
            input=stdin.encode() if isinstance(stdin, str) else stdin,
            capture_output=True,
            cwd=self.folder,
            env={**os.environ, **(env or {})},
            timeout=TIMEOUT,
            check=False,
        )
        errors = done.stderr.decode(errors="replace")
        self.assertEqual(done.returncode, status, f"{arguments}: {errors}")
        self.assertNotRegex(errors, "Sanitizer|runtime error")
        return done.stdout.decode(), errors

    def lines(self, *arguments, **options):
        output = self.call(*arguments, "--json", **options)[0]
        return [json.loads(line) for line in output.splitlines()]

    def report(self, *arguments, **options):
        (only,) = self.lines(*arguments, **options)
        return only

    def refused(self, words, *arguments, **options):
        output, errors = self.call(*arguments, status=2, **options)
        self.assertEqual(output, "")
        self.assertIn(words, errors)

    def start(self, *arguments, stderr=subprocess.PIPE, **options):
        child = subprocess.Popen(
            [SUPCTL, *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=stderr,
            bufsize=0,
            cwd=self.folder,
            **options,
        )
        self.addCleanup(child.__exit__, None, None, None)
        self.addCleanup(child.kill)
        return child

    def await_readable(self, stream):
        self.assertTrue(select.select([stream], [], [], TIMEOUT)[0], "no answer came")

    def reply(self, child):
        self.await_readable(child.stdout)
        return json.loads(child.stdout.readline())

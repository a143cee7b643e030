"""draw."""

import os
import re
import shutil
import unittest
from xml.etree import ElementTree

from harness import CELL, ODD_EVENTS, ODD_NAMES, PAPER, STATION, Case, case, quote, stations

COUNTER = """
controllable tick
input door bool
variable n 0..1 = 0
automaton A
  initial a
  marked a
  a -> a: tick [door] / n := 1 - n
require tick needs n == 0
"""


def labels(dot, attribute):
    """Returns the labels of the nodes and edges that have this attribute."""
    found = re.findall(r'^  s[^[]*\[label=" ?(.*?) ?"(.*)\];$', dot, re.MULTILINE)
    return [label for label, attributes in found if attribute in attributes]


class Dot(Case):
    def draw(self, *arguments):
        return self.call("draw", *arguments)[0]

    def test_plant(self):
        dot = self.draw(CELL[0])
        self.assertIn('"requirement Interlock"', dot)
        self.assertLessEqual({"(snap!)", "retracted!", "hone, extract"}, set(labels(dot, "")))

    def test_guards_updates_and_values(self):
        model = self.write("lamp.sup", COUNTER)
        dot = self.draw(model)
        self.assertIn("tick [door] / n := 1 - n", labels(dot, ""))
        self.assertIn("require tick needs n == 0", dot)
        self.assertIn("door=true!", labels(self.draw(model, "--classical"), ""))
        dot = self.draw(model, "--after", "set:door=true,tick")
        self.assertEqual(labels(dot, "penwidth=3"), ["(a, door=true, n=1)"])

    def test_tasks(self):
        self.assertNotIn("task: make", self.draw(STATION))
        self.assertIn("task: make", labels(self.draw(STATION, "--lasting"), "diamond"))
        shaded = labels(self.draw(STATION, "--after", "task:make,push"), "penwidth=3")
        self.assertRegex(" ".join(shaded), "Pusher.extending.*task make")
        self.call("draw", STATION, "--after", "task:nothing", status=1)

    def test_goal(self):
        dot = self.draw("-f", "a U b")
        self.assertEqual((len(labels(dot, "peripheries")), len(labels(dot, "octagon"))), (1, 1))

    def test_move_classes_differ_in_more_than_colour(self):
        dot = self.draw(*PAPER, "--radius", "1")
        self.assertIn("(u2)", labels(dot, "penwidth=2.2"))
        self.assertIn("(u3)", labels(dot, "dashed"))
        self.assertIn("(u1)", labels(dot, "dotted"))

    def test_estimate(self):
        dot = self.draw(*CELL, "--after", "clamp,drill,retracted")
        shaded = sorted(re.findall("drilled|blocked", " ".join(labels(dot, "penwidth=3"))))
        self.assertEqual(shaded, ["blocked", "drilled"])
        self.assertEqual(sum("hone [off]" in label for label in labels(dot, "")), 2)
        errors = self.call("draw", *CELL, "--after", "clamp,clear", status=1)[1]
        self.assertIn("observation 2 is a fault", errors)

    def test_explanation(self):
        dot = self.draw(*case("blind-choice"), "--explain")
        self.assertRegex(dot, r"\(load_wood!\) \[\d\.1\]")
        self.refused("a supervisor exists", "draw", *CELL, "--explain")

    def test_cut_is_stated(self):
        problem = self.problem(*stations(4))
        self.assertIn("Showing 50 of 2401 states", self.draw(*problem))
        self.assertRegex(self.draw(*problem, "--radius", "1"), "5 of 2401 states.*within 1 move")
        report = self.report("draw", *problem, "--show", "7", "-o", "cut.dot")
        self.assertEqual(report, {"files": ["cut.dot"], "states": 2401, "states_shown": 7})
        self.assertEqual(self.read("cut.dot").count("\\nrank "), 7)

    def test_options_that_would_do_nothing(self):
        self.refused("nothing to draw", "draw")
        self.refused("without --after", "draw", *CELL, "--deadline", "12")
        self.refused("without --after or --explain", "draw", *CELL, "--method", "exact")
        self.refused("without a model", "draw", *CELL[1:], "--explain")
        self.refused("lists no states", "draw", *CELL, "--engine", "symbolic")
        self.refused("without a model", "draw", "-f", "F a", "--only", "A")
        self.refused("without -o", "draw", *CELL, "--json")
        self.refused(".svg or .png", "draw", *CELL, "-o", "cell.bmp")

    def test_missing_or_failing_dot_keeps_the_old_file(self):
        self.write("old.svg", "old")
        arguments = ["draw", *CELL, "-o", "old.svg"]
        self.refused("Graphviz", *arguments, env={"PATH": str(self.folder)})
        os.chmod(self.folder / self.write("dot", "#!/bin/sh\necho half\nexit 1\n"), 0o755)
        self.refused("dot failed", *arguments, env={"PATH": str(self.folder)})
        self.assertEqual(self.read("old.svg"), "old")


@unittest.skipUnless(shutil.which("dot"), "Graphviz is not installed")
class Rendered(Case):
    def test_names_and_paths_stay_text(self):
        path = "-a $b; c'.svg"
        self.call("draw", self.write("odd.sup", ODD_NAMES), "-o", path)
        texts = {text.strip() for text in ElementTree.fromstring(self.read(path)).itertext()}
        self.assertLessEqual({quote(ODD_EVENTS[3]), '"<b>"', "状态", '"Valve B"'}, texts)

    def test_png(self):
        self.assertEqual(self.call("draw", *PAPER, "-o", "paper.PNG"), ("", ""))
        self.assertEqual((self.folder / "paper.PNG").read_bytes()[:4], b"\x89PNG")

"""check: verdicts, explanations and advice."""

from harness import CELL, PAPER, Case, case

CYCLE = """
controllable go
uncontrollable jam clear
automaton G
  initial idle
  idle -> jammed: jam
  jammed -> idle: clear
  idle -> goal: go
"""
SETBACK = """
controllable try finish retry
unobservable retry
automaton Job
  initial open
  open -> open: try
  open -> closed: try finish
requirement Turn
  initial new
  new -> ready: retry
  ready -> used: try
  used -> ready: retry
"""


class Check(Case):
    def test_supervisor(self):
        report = self.report("check", *PAPER, "--paper")
        self.assertEqual((report["verdict"], report["method"]), ("supervisor", "rank"))
        self.assertEqual((report["least_deadline"], report["paper_observable"]), (3, True))
        self.assertIsNone(report["explanation"])

    def test_rank_method_cannot_decide(self):
        problem = [*case("inspect-first"), "--method", "rank"]
        report = self.report("check", *problem, status=3)
        self.assertEqual((report["verdict"], report["controllable"]), ("undecided", True))
        self.assertEqual(report["explanation"]["cause"], "unobservable")
        self.assertIn(report["explanation"]["event"], ["drill", "etch"])
        self.assertIn("--method exact", self.call("check", *problem, status=3)[1])

    def test_explanation_as_text_and_as_data(self):
        problem = self.problem(CYCLE, "F goal")
        explanation = self.report("check", *problem, status=1)["explanation"]
        self.assertEqual((explanation["cause"], explanation["loop_start"]), ("cycle", 0))
        (run,) = explanation["runs"]
        self.assertEqual((run["events"], len(run["states"])), (["jam", "clear"], 3))
        self.assertIn(explanation["text"], self.call("check", *problem, status=1)[0])
        self.assertIn(explanation["text"], self.call("run", *problem, status=1)[1])

    def test_explanation_ends_although_a_silent_command_raises_the_rank(self):
        problem = self.problem(SETBACK, "F (used & X closed)")
        explanation = self.report("check", *problem, "--max-memory", "20M", status=1)["explanation"]
        self.assertEqual((explanation["cause"], explanation["event"]), ("ambiguity", "try"))

    def test_paper_asks_more(self):
        report = self.report("check", *case("forbidden-branch"), "--paper")
        self.assertEqual((report["method"], report["paper_observable"]), ("rank", False))
        self.assertEqual(len(report["paper_explanation"]["runs"]), 2)

    def test_advice(self):
        advice = self.report("check", *case("blind-choice"), "--advise", status=1)["advice"]
        self.assertTrue(advice["complete"])
        text = self.call("check", *case("blind-choice"), "--advise", status=1)[0]
        for event in ["load_wood", "load_glass"]:
            self.assertIn([{"change": "observe", "event": event}], advice["remedies"])
            self.assertIn(f"  observe {event}\n", text)
        self.assertEqual(self.report("check", *CELL, "--advise")["advice"]["remedies"], [])

    def test_warns_when_done_may_not_be_seen(self):
        silent = [*CELL, "--unobservable", "unload", "--only", "Part"]
        report = self.report("check", *silent)
        self.assertIs(report["done_observed"], False)
        warning = "warning: " + report["done_explanation"]["text"]
        self.assertIn(warning, self.call("check", *silent)[1])
        self.assertIs(self.report("check", *CELL, "--levels", "20,5")["done_observed"], True)
        self.assertEqual(self.call("check", *CELL)[1], "")

    def test_diagrams_warn_when_the_goal_can_be_met_unseen(self):
        model = "uncontrollable drop\nunobservable drop\nautomaton P\ninitial a\na -> b: drop\n"
        job = [*self.problem(model, "F b"), "--engine", "symbolic"]
        self.assertIn("can be met unobserved", self.call("check", *job)[1])
        self.assertEqual(self.call("check", *CELL, "--engine", "symbolic")[1], "")

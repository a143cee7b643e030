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

    def test_fairness_hides_no_sensor_or_actuator(self):
        model = """controllable go hop\nuncontrollable tick\nunobservable hop\nautomaton P
            initial a\na -> a: tick hop\na -> b: go\nb -> c: hop\nc -> d: go tick hop
            d -> a: hop\nd -> end: tick\n"""
        job = self.problem(model, "F end & F @hop")
        advice = self.report("check", *job, "--advise", status=1)["advice"]
        self.assertEqual([change["change"] for change in advice["assumptions"][0]], ["fair"])
        self.assertEqual([change["event"] for change in advice["remedies"][0]], ["hop", "tick"])

    def test_a_doubt_about_fairness_leaves_the_remedies_complete(self):
        model = """controllable go try\nuncontrollable slip\nunobservable try slip
            automaton P\ninitial p\nmarked r\np -> q: slip\nq -> r: slip
            automaton Q\ninitial a\nmarked d\na -> b: try\nb -> c: try\nb -> a: slip go
            c -> d: try slip go\n"""
        job = self.problem(model, "F marked")
        advice = self.report("check", *job, "--advise", status=1)["advice"]
        self.assertEqual((advice["complete"], advice["assumptions_complete"]), (True, False))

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

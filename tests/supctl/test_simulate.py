"""simulate. SABOTAGED_SUPCTL names a build whose supervisor can be made to misbehave."""

import os
import unittest

from harness import CELL, ODD_NAMES, PAPER, ROOT, STATION, Case, case

# Every kind of atom, two initial states, nondeterminism, and an event that only a requirement has.
MIXED = """
controllable go note
uncontrollable end
automaton A
  initial a0 a1
  marked a3
  label a2: busy
  a0 -> a1: go
  a0 -> a2: go
  a1 -> a2: go
  a2 -> a3: end
requirement Log
  initial empty
  marked written
  empty -> written: note
"""
DETOUR = """
controllable forth back finish
automaton G
  initial here
  here -> there: forth
  there -> here: back
  here -> goal: finish
"""
LAMP = """
controllable light dim
input door bool
automaton Lamp
  initial off
  marked off
  off -> on: light [door]
  on -> off: dim
"""
# The way that ends farthest from the goal is not the one on which time can be wasted.
HIDDEN_LOOP = """
controllable far near on spin
automaton G
  initial here
  here -> one: far
  one -> two: on
  two -> goal: on
  here -> close: near
  close -> close: spin
  close -> goal: on
"""


class Orders(Case):
    def test_a_trace_shows_each_start(self):
        report = self.report("simulate", STATION, "--orders", "7")
        starts = [move for move in report["trace"] if (move["event"] or "").startswith("task: ")]
        self.assertEqual((len(starts), report["orders"], report["deadline"]), (7, 7, None))
        self.assertEqual(report["trace"][-1]["status"], "done")

    def test_both_engines_fill_orders(self):
        for engine in ("explicit", "symbolic"):
            text = self.call("simulate", STATION, "--runs", "5", "--engine", engine)[0]
            self.assertIn("which filled 50 orders", text)

    def test_inputs_change_and_are_told(self):
        lamp = self.write("lamp.sup", LAMP)
        report = self.report("simulate", lamp, "--moves", "40")
        events = {move["event"] for move in report["trace"]}
        self.assertEqual(events, {None, "light", "dim", "door=true", "door=false"})
        self.assertEqual(report["observations"], 40)

    def test_options_that_would_do_nothing(self):
        self.refused("without a task", "simulate", *CELL, "--orders", "2")
        self.refused("unless requirements last", "simulate", *CELL, "--moves", "2")
        self.refused("give --orders", "simulate", STATION, "--moves", "2")
        self.refused("under fairness", "simulate", STATION, "--sweep")
        self.refused("under fairness", "simulate", STATION, "--plant", "worst")


class Simulate(Case):
    def test_seed_fixes_the_trace(self):
        simulate = ["simulate", *CELL, "--deadline", "14", "--seed"]
        traces = [self.call(*simulate, seed)[0].split("\n", 1)[1] for seed in "112345"]
        self.assertEqual(traces[0], traces[1])
        self.assertGreater(len(set(traces)), 2)

    def test_worst_plant_snaps_the_bit(self):
        report = self.report("simulate", *CELL, "--plant", "worst", "--method", "exact")
        self.assertEqual((report["deadline"], report["observations"]), (10, 10))
        snap = report["trace"][3]
        self.assertEqual((snap["event"], snap["observed"], snap["step"]), ("snap", False, 2))
        self.assertIn("snapped", snap["state"])

    def test_worst_plant_looks_past_the_next_move(self):
        problem = self.problem(HIDDEN_LOOP, "F goal")
        for method in ["rank", "exact"]:
            options = ["--plant=worst", "--sweep", "--runs=2", "--method", method]
            rows = self.report("simulate", *problem, *options)["sweep"]
            self.assertEqual([row["min_observations"] for row in rows[2:]], list(range(4, 13)))

    def test_no_random_plant_beats_the_worst(self):
        for problem in [CELL, PAPER, case("homing"), case("inspect-first"), case("silent-loop")]:
            with self.subTest(problem):
                simulate = ["simulate", *problem, "--sweep"]
                random = self.report(*simulate)["sweep"]
                worst = self.report(*simulate, "--plant=worst", "--runs=3")["sweep"]
                for chance, search in zip(random, worst):
                    self.assertGreaterEqual(search["min_observations"], chance["max_observations"])

    def test_search_that_is_cut_short_says_so(self):
        simulate = ["simulate", *self.problem(DETOUR, "F goal"), "--plant=worst", "--runs=1"]
        self.assertEqual(self.call(*simulate, "--deadline=100")[1], "")
        output, errors = self.call(*simulate, "--deadline=600001")
        self.assertIn("most 600001", output)
        self.assertIn("not searched whole", errors)

    def test_search_allows_for_steps_that_cost_much(self):
        plant = DETOUR.replace("there -> here: back", "uncontrollable drift\nunobservable drift")
        plant += "".join(f"there -> s{i}: drift\ns{i} -> here: back\n" for i in range(20000))
        options = ["--plant=worst", "--runs=1", "--deadline=21"]
        output, errors = self.call("simulate", *self.problem(plant, "F goal"), *options)
        self.assertIn("most 19", output)
        self.assertIn("not searched whole", errors)

    def test_statistics_sum_up_the_traces(self):
        simulate = ["simulate", *CELL, "--deadline", "15"]
        counts = [self.report(*simulate, "--seed", str(n))["observations"] for n in range(7, 15)]
        report = self.report(*simulate, "--seed", "7", "--runs", "8")
        self.assertEqual(report["min_observations"], min(counts))
        self.assertEqual(report["max_observations"], max(counts))
        self.assertEqual(report["mean_observations"], sum(counts) / 8)

    def test_freedom(self):
        problem = self.problem(DETOUR, "F goal")
        self.assertEqual(self.report("simulate", *problem)["freedom"], 0.5)
        report = self.report("simulate", *problem, "--deadline", "3", "--plant", "worst")
        self.assertEqual((report["observations"], report["freedom"]), (3, 0.8))

    def test_sweep(self):
        rows = self.report("simulate", *CELL, "--sweep")["sweep"]
        self.assertEqual([row["deadline"] for row in rows], list(range(11, 23)))
        self.assertLess(rows[0]["freedom"], rows[-1]["freedom"])
        rows = self.report("simulate", *CELL, "--sweep", "--deadline=211", "--runs=2")["sweep"]
        self.assertEqual([row["deadline"] for row in rows], list(range(11, 212, 10)))

    def test_guarantees_hold(self):
        paths = (ROOT / "tests" / "cases").glob("*.sup")
        names = [path.stem for path in paths if b"# formula:" in path.read_bytes()]
        unsolvable = ("blind-choice", "rising-conflict")
        problems = [CELL, PAPER, *(case(name) for name in names if name not in unsolvable)]
        problems.append([self.write("odd.sup", ODD_NAMES), "-f", 'F "Valve B"."<b>" & F @"U"'])
        problems.append(self.problem(MIXED, "F (busy & X F (marked & A.a3)) & F @note & F written"))
        for problem in problems:
            for options in ["--method=auto", "--method=exact", "--plant=worst --levels=30,30,9"]:
                with self.subTest(problem=problem, options=options):
                    output = self.call("simulate", *problem, *options.split(), "--runs=50")[0]
                    self.assertIn("50, all of which met the goal", output)

    def test_atom_that_rests_on_its_quotes(self):
        plant = DETOUR + "label here: G.goal\n"
        output, errors = self.call("simulate", *self.problem(plant, 'F "G"."goal"'))
        self.assertIn("after 1 observation.", output)
        self.assertEqual(errors, "")


@unittest.skipUnless(os.environ.get("SABOTAGED_SUPCTL"), "the linker cannot wrap functions")
class Sabotage(Case):
    def test_each_breach_is_loud(self):
        detour = self.problem(DETOUR, "F goal")
        trap = DETOUR.replace("there -> here: back", "")
        forbidden = [self.write("forbidden.sup", DETOUR + "forbidden there\n"), "-f", "F goal"]
        for sabotage, problem, words in [
            ("enable-all", CELL, "broke a requirement"),
            ("enable-all", forbidden, "entered a forbidden state"),
            ("enable-all", [self.write("trap.sup", trap), "-f", "!there U goal"], "no longer"),
            ("enable-all", detour, "for a fault"),
            ("enable-all", [*detour, "--unobservable", "forth,back"], "round a cycle"),
            ("enable-none", detour, "deadlocked"),
            ("enable-none", case("blind-choice") + ["--observable", "load_wood"], "uncontrollable"),
            ("deaf", CELL, "does not hold the true state"),
            ("deaf", [*detour, "--deadline", "9"], "does not hold the true state"),
            ("early-done", CELL, "said done before"),
            ("short-deadline", CELL, "deadline passed"),
        ]:
            with self.subTest(words):
                program = os.path.abspath(os.environ["SABOTAGED_SUPCTL"])
                options = dict(status=1, program=program, env={"SABOTAGE": sabotage})
                errors = self.call("simulate", *problem, "--runs", "50", **options)[1]
                self.assertRegex(errors, f"GUARANTEE BROKEN .* --seed \\d+: .*{words}")

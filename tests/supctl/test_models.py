"""info, dfa and convert."""

import os

from harness import CELL, ODD_EVENTS, ODD_NAMES, ROOT, Case, stations

JOB = str(ROOT / "tests/fixtures/v2/job.sup")


class Info(Case):
    def test_counts(self):
        report = self.report("info", CELL[0], "--only", "Part,Vice")
        part, _, interlock = report["automata"]
        counts = dict(states=11, events=9, transitions=13, uncontrollable=4, unobservable=1)
        self.assertEqual(
            part, dict(name="Part", kind="plant", in_use=True, initial=1, marked=0, **counts)
        )
        self.assertEqual((interlock["kind"], interlock["in_use"]), ("requirement", False))
        self.assertEqual(report["composition"], {"states": 22, "transitions": 48})
        snap = dict(name="snap", controllable=False, observable=False, sporadic=False)
        self.assertIn(snap, report["events"])

    def test_job(self):
        report = self.report("info", JOB, "--sporadic", "push")
        sporadic = [event["name"] for event in report["events"] if event["sporadic"]]
        self.assertEqual(sporadic, ["push", "jam", "lamp test"])
        self.assertEqual(report["tasks"][0], dict(name="make", formula="F @pushed"))
        self.assertTrue(report["fair"] and report["lasting"] and report["measured"])
        self.assertIn("task make: F @pushed\n", self.call("info", JOB)[0])
        self.refused("both name", "info", JOB, "--sporadic", "jam", "--controllable", "jam")

    def test_variables(self):
        path = str(ROOT / "tests/fixtures/v2/variables.sup")
        report = self.report("info", path)
        level = dict(name="level", type="integer", low=-2, high=2, values=[], initial=None)
        self.assertIn(dict(level, input=False, sporadic=False, blocking=True), report["variables"])
        self.assertEqual(report["definitions"][0], dict(name="full", expression="parts >= 3"))
        needs = dict(events=["start", "needs"], expression="Feeder.idle & !door")
        self.assertEqual(
            report["conditions"][0], dict(needs, kind="require", name="NoJam", file=path, line=33)
        )
        text = self.call("info", path)[0]
        self.assertIn("variable mode {idle auto any parts} = any\ninput door bool (sporadic)\n", text)
        self.assertIn("assume always parts <= 2 | Feeder.idle\nmarking parts == 0\n", text)
        plant = self.write("plant.sup", "input door bool\nautomaton A\ninitial a")
        self.assertTrue(self.report("info", plant, "--sporadic", "door")["variables"][0]["sporadic"])

    def test_composition_can_be_left_out(self):
        plant = self.write("plant.sup", stations(6)[0])
        self.assertNotIn("composition", self.report("info", plant, "--no-compose"))
        report = self.report("info", plant, "--max-states", "100", status=3)
        self.assertEqual((len(report["automata"]), report["composition"]), (6, None))

    def test_names_stay_text(self):
        report = self.report("info", self.write("odd.sup", ODD_NAMES))
        self.assertEqual([event["name"] for event in report["events"]], ODD_EVENTS)

    def test_model_may_start_like_an_image(self):
        path = self.write("plant.ads", "SUPI2\nState size:\n2\nTransitions:\n0 11 1\n")
        self.assertEqual(self.report("info", path)["automata"][0]["name"], "SUPI2")

    def test_model_from_a_pipe(self):
        self.assertIn("Valve B", self.call("info", "/dev/stdin", stdin=ODD_NAMES)[0])


class MissingEvents(Case):
    def test_every_command_warns_until_a_reading_is_chosen(self):
        plant = self.write("plant.ads", "State size:\n2\nTransitions:\n0 11 1\n0 13 1\n")
        spec = self.write("spec.ads", "State size:\n2\nTransitions:\n0 11 1\n")
        model, goal = [plant, "-r", spec], ["-f", "F @11"]
        for command in [
            ["info"],
            ["check", *goal],
            ["run", *goal],
            ["simulate", *goal],
            ["compile", *goal, "-o", "out.supi"],
            ["draw", "-o", "out.dot"],
            ["convert", "-o", "out.sup"],
        ]:
            self.assertIn('it lacks: "13"', self.call(*command, *model)[1])
            for how in ["allow", "forbid"]:
                self.assertNotIn("lacks", self.call(*command, *model, "--missing-events", how)[1])

        self.call("check", *model, "-f", "F @13")
        self.call("check", *model, "-f", "F @13", "--missing-events", "forbid", status=1)
        self.call("check", "out.sup", "-f", "F @13", status=1)
        self.refused("not allow or forbid", "info", *model, "--missing-events", "ban")


class Dfa(Case):
    def test_edges(self):
        report = self.report("dfa", "-f", "a U b", "--edges")
        self.assertEqual((report["states"], report["atoms"]), (3, ["a", "b"]))
        edges = {(edge["source"], edge["target"]): edge["guard"] for edge in report["edges"]}
        self.assertEqual(edges[0, report["accepting"]], "b")
        self.assertEqual(len(edges), 5)

    def test_large_automaton_keeps_its_edges_back(self):
        self.assertNotIn("->", self.call("dfa", "-f", "X[200] a")[0])
        self.assertIn("->", self.call("dfa", "-f", "X[200] a", "--edges")[0])

    def test_bad_formula(self):
        self.refused("co-safe", "dfa", "-f", "G a")


class Convert(Case):
    def test_round_trips(self):
        plant = self.write("plant.sup", stations(1)[0])
        expected = self.report("check", plant, "-f", "F done")
        for name in ["out.sup", "out.FSM", "out.gen"]:
            self.assertEqual(self.report("convert", plant, "-o", name), {"files": [name]})
            self.assertEqual(self.report("check", name, "-f", "F done"), expected)

    def test_refusals_lose_nothing(self):
        self.write("kept.sup", ODD_NAMES)
        self.refused("needs -o", "convert", "kept.sup")
        self.refused("needs -o", "convert", "kept.sup", "-o", "out.txt")
        self.refused("overwrite an input", "convert", "kept.sup", "-o", "./kept.sup")
        self.refused("missing.sup", "convert", "missing.sup", "-o", "kept.sup")
        self.refused("no/such.sup", "convert", "kept.sup", "-o", "no/such.sup")
        self.assertEqual(self.read("kept.sup"), ODD_NAMES)
        self.assertEqual(os.listdir(self.folder), ["kept.sup"])

    def test_json_is_valid_for_any_path(self):
        report = self.report("convert", CELL[0], "-o", b'a\xff\xed\xa0\x80\t"\xc3\xa9.sup')
        self.assertEqual(report["files"], ['a\ufffd\ufffd\ufffd\ufffd\t"é.sup'])

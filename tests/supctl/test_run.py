"""run: patterns, faults, and input as people save it."""

from harness import CELL, ODD_EVENTS, ODD_NAMES, PAPER, SNAPPED_RUN, TIMEOUT, Case, quote, stations

UNCONTROLLABLE = ["retracted", "clear", "obstructed", "snap"]


class Patterns(Case):
    def test_trace_of_the_paper(self):
        steps = self.lines("run", *PAPER, "--deadline", "5", stdin="o1\no1\no2\no3\nignored\n")
        wide = ["o1", "o2", "o3", "u2", "u3"]
        patterns = [step["enabled"] for step in steps[:4]]
        self.assertEqual(patterns, [wide, wide, ["o2", "u2"], ["o3"]])
        self.assertEqual([step["status"] for step in steps], ["running"] * 4 + ["done"])
        self.assertEqual([step["level"] for step in steps[:4]], [5, 4, 3, 2])

    def test_estimate_and_level_both_withhold_honing(self):
        steps = self.lines("run", *CELL, "--deadline", "12", "--why", stdin=SNAPPED_RUN)
        causes = [{why["event"]: why["cause"] for why in step["why"]}.get("hone") for step in steps]
        self.assertEqual((steps[3]["estimate_size"], causes[3]), (2, "leads_to_lost"))
        self.assertEqual(causes[6:9], [None, None, "above_level"])

    def test_levels(self):
        steps = self.lines("run", *PAPER, "--levels", "9, 9", stdin="o1 o1")
        self.assertEqual([step["level"] for step in steps], [9, 9, 0])

    def test_an_event_may_look_like_a_keyword(self):
        model = 'controllable "set:on" "task:1"\nautomaton P\ninitial a\n'
        model += 'a -> b: "set:on"\nb -> c: "task:1"\n'
        steps = self.lines("run", *self.problem(model, "F c"), stdin="set:on\ntask:1\n")
        self.assertEqual([step["event"] for step in steps], [None, "set:on", "task:1"])
        self.assertEqual(steps[-1]["status"], "done")

    def test_hold(self):
        run = ["run", *CELL, "--deadline", "12"]
        self.assertEqual(len(self.lines(*run, stdin=SNAPPED_RUN)[-1]["enabled"]), 11)
        held = self.lines(*run, "--hold", stdin=SNAPPED_RUN)[-1]
        self.assertEqual(held["enabled"], UNCONTROLLABLE)

    def test_faults_say_their_cause(self):
        for event, cause in [
            ("dril", "unknown"),
            ("snap", "unobservable"),
            ("drill", "disabled"),
            ("clear", "impossible"),
        ]:
            for step in self.lines("run", *CELL, stdin=f"{event}\nclamp\n", status=1)[1:]:
                self.assertEqual((step["status"], step["fault"]), ("fault", cause))
                self.assertEqual(step["enabled"], UNCONTROLLABLE)
            text = self.call("run", *CELL, stdin=event, status=1)[0]
            self.assertRegex(text, f"fault, since {event} \\w+ {cause}")

    def test_large_estimate_is_cut(self):
        run = ["run", *self.problem(*stations(5))]
        starts = "start0 start1 start2 start3 start4"
        last = self.lines(*run, stdin=starts)[-1]
        self.assertEqual((last["estimate_size"], len(last["estimate"])), (16, 8))
        self.assertIn("and 14 more", self.call(*run, "--show", "2", stdin=starts)[0])


class Input(Case):
    ENCODINGS = [
        (b"", "utf-8"),
        (b"\xef\xbb\xbf", "utf-8"),
        (b"", "cp1252"),
        (b"\xff\xfe", "utf-16-le"),
        (b"\xfe\xff", "utf-16-be"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
    ]

    def setUp(self):
        super().setUp()
        self.command = ["run", *self.problem(ODD_NAMES, "F end")]

    def events(self, data):
        return [step["event"] for step in self.lines(*self.command, stdin=data)[1:]]

    def test_as_people_save_it(self):
        lines = ["# a log", "", "a_1+2_3 \t", "\u201cR[1].d\u201d\u00a0", "U  # why not"]
        lines += [quote(ODD_EVENTS[3]), "größe, X1"]
        for mark, encoding in self.ENCODINGS:
            for line_end in ["\n", "\r\n", "\r"]:
                with self.subTest(encoding=encoding, mark=mark, line_end=line_end):
                    data = mark + line_end.join(lines).encode(encoding)
                    self.assertEqual(self.events(data), ODD_EVENTS)

    def test_answers_each_line_without_waiting_for_more(self):
        for mark, encoding in self.ENCODINGS:
            child = self.start(*self.command, "--json")
            self.assertEqual(self.reply(child)["step"], 0)
            child.stdin.write(mark)
            for event in ODD_EVENTS:
                for byte in (quote(event) + "\r").encode(encoding):
                    child.stdin.write(bytes([byte]))
                self.assertEqual(self.reply(child)["event"], event)
            self.assertEqual(child.wait(TIMEOUT), 0)

    def test_a_guess_is_noted_once(self):
        errors = self.call(*self.command, stdin=b"\n# \xe9\n# \xe8\n")[1]
        self.assertRegex(errors, r"^supctl: note: standard input:2:3: .*Windows-1252\n$")

    def test_empty_and_long_input(self):
        self.assertEqual(self.events(b""), [])
        self.assertEqual(self.events(b"\n"), [])
        self.assertEqual(self.events("#" + "x" * 100_000 + "\na_1+2_3"), ["a_1+2_3"])

    def test_unreadable_line_leaves_the_fault_pattern(self):
        for data, place in [
            (b'a_1+2_3\r\n\r\n  "open\r\n', "standard input:3:3: "),
            (b"a_1+2_3\n# many words come before it\nU\0\n", "standard input:3:"),
            ("a_1+2_3\nU".encode("utf-16")[:-1], "standard input:2:"),
        ]:
            self.assertIn(place, self.call(*self.command, stdin=data, status=2)[1])
            last = self.lines(*self.command, stdin=data, status=2)[-1]
            self.assertEqual((last["status"], last["enabled"]), ("fault", ["X1"]))

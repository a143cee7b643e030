"""supctl scan, and what --wiring adds to supctl compile."""

from harness import ROOT, Case, case

STATION = ROOT / "doc" / "examples" / "station" / "station"
WIRED = [f"{STATION}.sup", "--wiring", f"{STATION}.wiring"]
FIXTURES = ROOT / "tests" / "fixtures"
MEASURED = [str(FIXTURES / "v2/wired.sup"), "--wiring", str(FIXTURES / "v1/every-construct.wiring")]


class Scan(Case):
    def test_the_station_s_trace_from_the_model_and_from_an_image(self):
        trace = STATION.with_suffix(".trace").read_text(encoding="utf-8")
        expected = [line.split("#")[1].split() for line in trace.splitlines()[1:]]
        self.call("compile", WIRED[0], "-o", "station.supi")
        for model in (WIRED[0], "station.supi"):
            answers = self.lines("scan", model, *WIRED[1:], stdin=trace, status=1)
            outputs = [[str(a["outputs"][name]) for name in ("valve", "motor")] for a in answers]
            words = [[a["status"], *levels, *a["events"]] for a, levels in zip(answers, outputs)]
            self.assertEqual(words, expected)
            refusals = [(a["time"], *a["refused"]) for a in answers if a["refused"]]
            self.assertEqual(refusals, [(2850, "belt_on")])
            self.assertEqual(answers[1]["task"], "make")
            cause = [answers[-1][key] for key in ("fault", "fault_event", "fault_input")]
            self.assertEqual(cause, ["impossible", "arrive", "eye"])

    def test_text_and_the_end_of_a_fault(self):
        trace = "0 door=0 jog=1\n1 door=1 overload=1\n2 clear order=1\n3 overload=0\n4 lamps=1\n"
        output, errors = self.call("scan", *WIRED, stdin=trace + "5 clear\n6 reset home = 0 # go\n")
        self.assertEqual(
            output.splitlines(),
            [
                "0       done    valve=0 motor=0  open  (refused: belt_on)",
                "1       fault   valve=0 motor=0  close  "
                "(impossible: trip, from the input overload)",
                "2       running valve=1 motor=0  push",
                "3       fault   valve=0 motor=0  (impossible: repair, from the input overload)",
                "4       fault   valve=0 motor=0  (impossible: repair, from the input overload)",
                "5       fault   valve=0 motor=0  (impossible: repair, from the input overload)",
                "6       done    valve=0 motor=0  lamp_test",
            ],
        )
        self.assertIn("at 5, the fault can no longer be cleared", errors)

    def test_values_quotes_and_a_clock_past_32_bits(self):
        trace = '4294967295 order=true count=-2 mode="auto"\r\n4294969295 order=0\r\n'
        trace += '1999 "end sw"=1'
        answers = self.lines("scan", *MEASURED, stdin=trace.encode("utf-16"))
        self.assertEqual([a["events"] for a in answers], [["go"], ["late", "go"], ["there"]])
        self.assertEqual(answers[1]["time"], 4294969295)
        self.assertEqual(answers[1]["outputs"], {"motor": 1, "horn!": 0})

    def test_a_time_that_goes_back_gets_a_note(self):
        _, errors = self.call("scan", *WIRED, stdin="4294967295\n5\n3\n")
        self.assertEqual(errors.count("note"), 1)
        self.assertIn("the time goes back from 5 to 3", errors)

    def test_each_answer_comes_at_once(self):
        child = self.start("scan", *WIRED, "--json")
        child.stdin.write(b"7 order=1\n")
        self.assertEqual(self.reply(child)["events"], ["push"])

    def test_bad_lines(self):
        for line, words in {
            "order=1": "2:1: a scan starts with its time",
            "5ms": "2:1: a scan starts with its time",
            "5 ordre=1": '2:3: the wiring has no input "ordre"; did you mean "order"?',
            "5 order=2": '2:3: the input "order" is 0 or 1, not "2"',
            "5 count=6": "2:3: the input \"count\" is a whole number from -2 to 5",
            "5 order=1 order=0": "2:11: a scan reads an input once",
            "5 order": "2:3: expected NAME=VALUE, reset or clear",
            "5 order=": "2:9: expected a name or a value",
            '5 "end sw=1': "2:3: this quote is not closed",
            '5 "end\\sw"=1': "2:7: in quotes, a backslash",
        }.items():
            self.refused("standard input:" + words, "scan", *MEASURED, stdin="# trace\n" + line)

    def test_bad_calls(self):
        self.refused("needs --wiring", "scan", WIRED[0])
        self.refused("none.wiring", "scan", WIRED[0], "--wiring", "none.wiring")
        self.call("compile", WIRED[0], "--no-names", "-o", "bare.supi")
        self.refused("a wiring needs names", "scan", "bare.supi", *WIRED[1:])
        self.refused("--wiring does not apply to an image", "compile", *WIRED, "-o", "x.supi")
        header = self.write("x.h", "")
        self.refused("overwrite an input", "compile", WIRED[0], "--wiring", header, "-o", "x.c")


class Compile(Case):
    def test_the_report_bounds_a_scan(self):
        scan = self.report("compile", *WIRED, "--no-names", "-o", "station.c")["scan"]
        self.assertEqual((scan["steps"], scan["queries"], scan["loop"]), (16, 88, "sound"))
        self.assertIn(f"STATION_WIRING_SIZE {scan['flash']}U", self.read("station.h"))
        self.assertIn(f"STATION_SCAN_MEMORY_SIZE {scan['ram']}U", self.read("station.h"))
        self.assertIn("STATION_TASK_park = 1", self.read("station.h"))
        self.assertIn("at most 16 steps", self.call("compile", *WIRED, "-o", "station.c")[0])

    def test_a_loop_that_can_stall_is_refused_on_either_engine(self):
        wiring = ["--wiring", self.write("empty.wiring", ""), "-o", "unit.c"]
        for engine in ("explicit", "symbolic"):
            arguments = ["compile", *case("unsure-command"), *wiring, "--engine", engine]
            errors = self.call(*arguments, status=1)[1]
            self.assertIn("can stall\n  after: load\n", errors)
            self.assertIn("withheld: drill, mill", errors)
            self.assertFalse((self.folder / "unit.c").exists())

    def test_restless_commands_get_a_warning(self):
        model = "controllable on off\nautomaton M\ninitial a\nmarked a\na -> b: on\nb -> a: off\n"
        wiring = self.write("m.wiring", "output o set on clear off")
        arguments = ["compile", self.write("m.sup", model), "--wiring", wiring, "-o", "m.c"]
        for engine in ("explicit", "symbolic"):
            errors = self.call(*arguments, "--engine", engine)[1]
            self.assertIn("warning: commands can follow one another for ever", errors)
        self.assertEqual(self.report(*arguments)["scan"]["loop"], "restless")

    def test_a_large_loop_is_proved_only_if_no_progress_is_withheld(self):
        model = ""
        for i in range(12):
            model += f"controllable go{i}\nuncontrollable grip{i} end{i}\nautomaton W{i}\n"
            model += f"initial a\na -> b: go{i}\nb -> c: grip{i}\nc -> d: end{i}\n"
        goal = " & ".join(f"W{i}.d" for i in range(12))
        arguments = ["compile", *self.problem(model, f"F ({goal})"), "--engine", "symbolic"]
        arguments += ["--wiring", self.write("empty.wiring", ""), "-o", "m.c"]
        self.assertEqual(self.report(*arguments)["scan"]["loop"], "sound")
        arguments += ["--unobservable", "grip11"]
        self.write(arguments[1], model + "controllable wait\nb -> b: wait\n")
        self.assertEqual(self.report(*arguments)["scan"]["loop"], "sound")
        self.write(arguments[1], model + "controllable skip\nb -> d: skip\n")
        self.assertEqual(self.report(*arguments)["scan"]["loop"], "undecided")
        self.assertIn("warning: the wired loop is too large to search", self.call(*arguments)[1])

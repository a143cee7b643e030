"""The command line, and the options that several commands share."""

from harness import CELL, ODD_EVENTS, ODD_NAMES, PAPER, Case, case, quote, stations

TWO_WAYS = """
controllable a b
automaton G
  initial s
  s -> x: a
  s -> y: b
  x -> goal: b
  y -> goal: a
"""
B_FIRST = """
controllable a b
automaton Order
  initial first
  first -> later: b
  later -> later: a b
"""


class Usage(Case):
    def test_version_and_help(self):
        self.assertRegex(self.call("--version")[0], r"^supctl \d+\.\d+\.\d+\n$")
        self.assertEqual(self.call("help", "run"), self.call("run", "-h"))
        self.refused("Usage: supctl")

    def test_bad_command_lines(self):
        for words, arguments in [
            ('"chek" is not a command', ["chek"]),
            ("no model file", ["check", "-f", "F a"]),
            ("no goal", ["dfa"]),
            ("missing.sup", ["info", "missing.sup"]),
            ("unknown option --colour", ["check", *CELL, "--colour"]),
            ("unknown option --dead", ["check", *CELL, "--dead", "12"]),
            ("unknown option -x", ["check", *CELL, "-x"]),
            ("-f needs an argument", ["check", CELL[0], "-f"]),
            ("--json takes no argument", ["check", *CELL, "--json=1"]),
            ("--formula is given twice", ["check", *CELL, "-f", "F good"]),
            ("--why does not apply to `supctl check`", ["check", *CELL, "--why"]),
            ("--formula does not apply", ["info", *CELL]),
            ("no model", ["dfa", *CELL]),
            ("cannot be used together", ["check", *CELL, "-F", "goal.txt"]),
            ("cannot be used together", ["run", *CELL, "--deadline", "12", "--levels", "3"]),
            ("cannot be used together", ["dfa", "-f", "F a", "--hoa", "--json"]),
            ("cannot be used together", ["simulate", *CELL, "--sweep", "--levels", "3"]),
            ("auto, rank or exact", ["check", *CELL, "--method", "best"]),
            ("random or worst", ["simulate", *CELL, "--plant", "best"]),
            ("not a size", ["check", *CELL, "--max-memory", "1.5G"]),
            ("not a size", ["check", *CELL, "--max-memory", "99999999999T"]),
            ("--max-states: this limit", ["check", *CELL, "--max-states", "99999999999"]),
            ('no event "hoan"', ["check", *CELL, "--priority", "hoan"]),
            ("named twice", ["check", *CELL, "--priority", "hone,hone"]),
            ('no automaton "Vise"', ["info", CELL[0], "--only", "Vise"]),
            ("list is empty", ["info", CELL[0], "--only", ""]),
            ('no automaton "#2"', ["info", CELL[0], "--only", "Part,#2"]),
            ("not closed", ["info", CELL[0], "--only", '"Part']),
            ("both name", ["info", CELL[0], "--unobservable", "snap", "--observable", "snap"]),
        ]:
            with self.subTest(arguments):
                self.refused(words, *arguments)

    def test_bad_numbers(self):
        for number in ["", "-1", "+12", "12x", "1e3", "4294967295", "9" * 30]:
            self.refused("not a whole number", "check", *CELL, "--deadline", number)
        for levels in ["", "5,", ",5", "5,,3", "5;3", "-1", "4294967296"]:
            self.refused("not a whole number", "run", *CELL, "--levels", levels)

    def test_options_and_models_mix(self):
        self.write("-odd.sup", TWO_WAYS)
        output = self.call("check", "--formula=F goal", "--", "-odd.sup")[0]
        self.assertIn("supervisor", output)


class Levels(Case):
    COMMANDS = [["check"], ["run"], ["simulate"], ["draw", "--after", ""]]

    def test_short_deadline_names_the_least(self):
        for command in [*self.COMMANDS, ["compile", "-o", "cell.supi"]]:
            self.refused("least deadline is 10", *command, *CELL, "--deadline", "9")
            self.refused("is 11", *command, *CELL, "--deadline", "10", "--method", "rank")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_rising_levels_name_the_place(self):
        for command in self.COMMANDS:
            self.refused("entry 3 rises from 3 to 4", *command, *CELL, "--levels", "5,3,4")

    def test_auto_turns_to_the_exact_method(self):
        self.assertEqual(self.report("check", *CELL, "--deadline", "11")["method"], "rank")
        self.assertEqual(self.report("check", *CELL, "--deadline", "10")["method"], "exact")


class Plant(Case):
    def first_commands(self, *arguments):
        return self.report("run", *self.problem(TWO_WAYS, "F goal"), *arguments)["commands"]

    def test_priority(self):
        self.assertEqual(self.first_commands(), ["a", "b"])
        self.assertEqual(self.first_commands("--priority", "b"), ["b", "a"])

    def test_requirement_file_outlasts_only(self):
        order = self.write("order.sup", B_FIRST)
        self.assertEqual(self.first_commands("-r", order), ["b"])
        self.assertEqual(self.first_commands("-r", order, "--only", "G"), ["b"])
        self.assertEqual(self.first_commands(order, "--only", "G"), ["a", "b"])

    def test_flags_change_the_verdict(self):
        blind = case("blind-choice")
        self.call("check", *blind, status=1)
        self.call("check", *blind, "--observable", "load_wood", "--observable", "load_glass")
        self.call("check", *CELL, "--uncontrollable", "hone", status=1)

    def test_an_option_settles_a_conflict(self):
        other = self.write("other.sup", B_FIRST.replace("controllable", "uncontrollable"))
        files = [self.write("plant.sup", TWO_WAYS), other]
        self.refused("other.sup", "info", *files, "--no-compose")
        self.call("info", *files, "--controllable", "a,b")

    def test_odd_names(self):
        problem = self.problem(ODD_NAMES, 'F "Valve B".end')
        names = ",".join(map(quote, ODD_EVENTS))
        options = ["--only", '"Valve B"', "--priority", names, "--uncontrollable", "R[1].d,U"]
        self.assertEqual(self.report("check", *problem, *options)["least_deadline"], 6)
        for spelling in ("Valve B", " Valve B ,", "“Valve B”"):
            self.call("check", *problem, "--only", spelling)
        self.refused("needs commas", "check", *problem, "--only", '"Valve B" Other')

    def test_three_ways_to_give_a_goal(self):
        expected = self.report("check", *PAPER)
        self.write("goal.txt", (PAPER[2] + "\r\n").encode("utf-16"))
        self.assertEqual(self.report("check", PAPER[0], "-F", "goal.txt"), expected)
        self.write("goal.hoa", self.call("dfa", *PAPER[1:], "--hoa")[0])
        self.assertEqual(self.report("check", PAPER[0], "--goal", "goal.hoa"), expected)


class Limits(Case):
    def test_each_limit_names_its_option(self):
        large = self.problem(*stations(6))
        for problem, option, value in [
            ([*large, "--engine", "explicit"], "--max-memory", "1M"),
            (large, "--max-states", "100"),
            (large, "--max-goal-states", "3"),
            (case("inspect-first"), "--max-estimates", "1"),
        ]:
            with self.subTest(option):
                for command in (["check"], ["run"], ["simulate"], ["compile", "-o", "out.supi"]):
                    errors = self.call(*command, *problem, option, value, status=3)[1]
                    self.assertIn(f"{option} raises this limit, which is now {value}", errors)
                report = self.report("check", *problem, option, value, status=3)
                self.assertEqual(report["verdict"], "undecided")
                self.assertIsNone(report["least_deadline"])
                self.assertEqual(report["explanation"]["option"], option)

"""compile, and the commands that take an image."""

from harness import CELL, SNAPPED_RUN, Case, case, stations


class Compile(Case):
    def test_image_runs_as_the_model_does(self):
        for method in ["rank", "exact"]:
            self.call("compile", *CELL, "--method", method, "-o", "cell.supi")
            options = ["--deadline", "12", "--hold"]
            model = self.lines("run", *CELL, "--method", method, *options, stdin=SNAPPED_RUN)
            image = self.lines("run", "cell.supi", *options, stdin=SNAPPED_RUN)
            for key in ["status", "level", "enabled", "commands"]:
                self.assertEqual([step[key] for step in image], [step[key] for step in model])

    def test_info_repeats_the_figures(self):
        compiled = self.report("compile", *CELL, "-o", "cell.supi")
        self.assertEqual(compiled.pop("files"), ["cell.supi"])
        self.assertEqual(compiled["flash"], (self.folder / "cell.supi").stat().st_size)
        self.assertGreater(min(compiled["ram"], compiled["step_work"]), 0)
        (self.folder / "cell.supi").rename(self.folder / "told-by-content")
        described = self.report("info", "told-by-content")
        self.assertEqual(described.pop("events"), self.report("info", CELL[0])["events"])
        self.assertEqual(described, compiled)

    def test_diagram_image_runs_as_the_tables_do(self):
        job = [*CELL, "--method", "exact", "-o", "cell.supi"]
        runs = []
        for engine in ["explicit", "symbolic"]:
            compiled = self.report("compile", *job, "--engine", engine)
            steps = self.lines("run", "cell.supi", "--slack", "3", stdin=SNAPPED_RUN)
            runs.append([(step["status"], step["level"], step["enabled"]) for step in steps])
        self.assertEqual(runs[0], runs[1])
        self.assertEqual((compiled["version"], compiled["states"]), (3, 0))
        self.assertGreater(min(compiled["slots"], compiled["instructions"], compiled["step_work"]), 0)
        self.assertEqual(self.report("info", "cell.supi")["instructions"], compiled["instructions"])
        described = self.call("info", "cell.supi")[0]
        self.assertIn("instructions:", described)
        self.assertNotIn("transitions:", described)

    def test_large_tables_name_the_smaller_image(self):
        advice = "--engine symbolic gives a diagram image of "
        self.assertNotIn(advice, self.call("compile", *CELL, "-o", "cell.supi")[1])
        job = [*self.problem(*stations(5)), "-o", "five.supi"]
        _, errors = self.call("compile", *job)
        flash = self.report("compile", *job, "--engine", "symbolic")["flash"]
        self.assertIn(f"{advice}{flash}\n", errors)

        # The symbolic engine does not take an unobservable command.
        text, formula = stations(5)
        text += "controllable hum\nunobservable hum\nautomaton Fan\ninitial off\noff -> on: hum\n"
        job = [*self.problem(text, formula), "-o", "five.supi"]
        self.assertNotIn(advice, self.call("compile", *job)[1])

    def test_without_names_events_are_numbers(self):
        self.call("compile", *CELL, "--no-names", "-o", "cell.supi")
        self.assertNotIn(b"clamp", (self.folder / "cell.supi").read_bytes())
        steps = self.lines("run", "cell.supi", stdin="0\nclamp\n", status=1)
        self.assertEqual([step["commands"] for step in steps], [["0"], ["2"], []])

    def test_c_pair(self):
        (self.folder / "out").mkdir()
        files = self.report("compile", *CELL, "-o", "out/cell.c")["files"]
        self.assertEqual(files, ["out/cell.c", "out/cell.h"])
        self.assertIn("cell_image[", self.read("out/cell.c"))
        self.assertIn("CLAMP", self.read("out/cell.h").upper())

    def test_runtime_beside_the_output(self):
        (self.folder / "out").mkdir()
        files = self.report("compile", *CELL, "--runtime", "-o", "out/cell.c")["files"]
        self.assertEqual(files, ["out/cell.c", "out/cell.h", "out/sup_rt.c", "out/sup_rt.h"])
        self.assertIn('#include "sup_rt.h"', self.read("out/sup_rt.c"))
        self.assertIn("sup_observe(", self.read("out/sup_rt.h"))
        self.refused("of that name", "compile", *CELL, "--runtime", "-o", "SUP_RT.c")
        self.call("compile", *case("blind-choice"), "--runtime", "-o", "none.c", status=1)
        self.assertFalse((self.folder / "sup_rt.c").exists())

    def test_failure_keeps_the_old_file(self):
        self.write("old.supi", "old")
        self.call("compile", *case("blind-choice"), "-o", "old.supi", status=1)
        self.assertEqual(self.read("old.supi"), "old")
        (self.folder / "pair.c").mkdir()
        self.refused("directory", "compile", *CELL, "-o", "pair.c")
        self.assertFalse((self.folder / "pair.h").exists())
        self.refused("needs -o", "compile", *CELL, "-o", "cell.bin")

    def test_header_changes_only_with_its_table(self):
        (self.folder / "pair.c").symlink_to("no/such.c")
        self.refused("pair.c", "compile", *CELL, "-o", "pair.c")
        self.assertFalse((self.folder / "pair.h").exists())
        self.write("pair.h", "old")
        self.refused("pair.c", "compile", *CELL, "-o", "pair.c")
        self.assertEqual(self.read("pair.h"), "old")

    def test_what_an_image_refuses(self):
        self.call("compile", *CELL, "-o", "cell.supi")
        for option in (["--fair"], ["-f", "F a"], ["--method", "rank"], ["--only", "Part"]):
            self.refused("does not apply to a compiled image", "run", "cell.supi", *option)
        self.refused("least deadline is 11", "run", "cell.supi", "--deadline", "10")
        self.refused("other files", "run", "cell.supi", CELL[0])
        self.refused("only `run`, `scan` and `info`", "check", "cell.supi", "-f", "F a")

    def test_damaged_image(self):
        self.call("compile", *CELL, "-o", "cell.supi")
        whole = (self.folder / "cell.supi").read_bytes()
        for damaged in (whole[:-1], b"X" + whole[1:], b""):
            self.refused("bad.supi", "run", self.write("bad.supi", damaged))
        sizes = f"has {len(whole) + 1} bytes, but its header says {len(whole)}"
        self.refused(sizes, "info", self.write("long.supi", whole + b"\n"))
        self.refused("ends within its header", "info", self.write("short.supi", whole[:50]))

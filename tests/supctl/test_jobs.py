"""Tasks, traits and told values through check, run and compile, and the reasons that they give."""

from harness import ROOT, Case, case

DEAD_END = str(ROOT / "tests/cases/dead-end.sup")
LUCK = str(ROOT / "tests/cases/wait-for-luck.sup")
WEAR = str(ROOT / "tests/fixtures/v2/wear.sup")
HOPPER = str(ROOT / "tests/fixtures/v2/hopper.sup")
OVERFLOW = case("overflow-after-goal")
MACHINE = """controllable start
uncontrollable finish
automaton Machine
  initial idle
  marked idle
  idle -> busy: start
  busy -> idle: finish
"""


def commands(steps):
    return [step["commands"] for step in steps]


class Options(Case):
    def test_a_task_must_stay_possible_and_a_goal_need_not(self):
        tasks = self.report("check", DEAD_END)["tasks"]
        self.assertEqual(tasks, [{"name": "cut", "worst_deadline": 3}])
        self.assertEqual(commands(self.lines("run", DEAD_END, stdin="task: cut"))[1], ["slow"])
        self.assertIn("quick", self.report("run", DEAD_END, "-f", "F @finished")["commands"])

    def test_a_task_on_the_command_line_replaces_the_files(self):
        report = self.report("check", DEAD_END, "--task", "rest=F idle", "--task", "a=F hot")
        self.assertEqual([task["name"] for task in report["tasks"]], ["rest", "a"])

    def test_lasting_requirements_bind_after_the_goal(self):
        run = ["run", *OVERFLOW, "--slack", "5"]
        steps = self.lines(*run, "--lasting", stdin="start put take start put start", status=1)
        self.assertEqual([step["status"] for step in steps[3:]], ["done"] * 3 + ["fault"])
        self.assertEqual(len(self.lines(*run, stdin="start put take start")), 4)

    def test_a_sporadic_event_is_not_waited_for(self):
        steps = self.lines("run", LUCK, stdin="load\ntask: clear")
        self.assertEqual(commands(steps)[2], ["unload"])
        job = ["check", self.write("m.sup", MACHINE), "--task", "work=F @finish"]
        report = self.report(*job, "--sporadic", "finish", status=1)
        why = report["explanation"]
        self.assertEqual((why["cause"], why["task"]), ("sporadic", "work"))
        remedy = [{"change": "await", "event": "finish", "task": None}]
        self.assertEqual(report["advice"]["assumptions"], [remedy])
        self.write("m.sup", MACHINE + "sporadic finish\n")
        self.call(*job, "--awaited", "finish")

    def test_advice_to_await_an_input_can_be_typed(self):
        job = "input door bool\nsporadic door\nfair\nassume start needs door\n"
        job += "assume finish needs !door\ntask t: F @finish\n"
        plant = self.write("m.sup", MACHINE + job)
        text = self.call("check", plant, status=1)[0]
        self.assertIn("\n  wait for (--awaited) the sporadic door\n", text)
        remedy = [{"change": "await", "event": "door", "task": None}]
        self.assertEqual(self.report("check", plant, status=1)["advice"]["assumptions"], [remedy])
        self.call("check", plant, "--awaited", "door")

    def test_an_unseen_fault_hides_no_actuator_from_the_advice(self):
        doom = "uncontrollable crash\nautomaton Doom\ninitial a\nforbidden b\na -> b: crash\n"
        job = ["check", WEAR, self.write("doom.sup", doom), "--task", "t=F true", "--fair"]
        for engine in ("explicit", "symbolic"):
            advice = self.report(*job, "--advise", "--engine", engine, status=1)["advice"]
            self.assertEqual(advice["remedies"], [[{"change": "control", "event": "crash"}]])

    def test_a_large_plant_gets_advice_unasked(self):
        stations = "".join(
            f"controllable go{i}\n{'sporadic' if i == 17 else 'uncontrollable'} end{i}\n"
            f"sporadic test{i}\nautomaton M{i}\ninitial a\na -> b: go{i}\nb -> a: end{i}\n"
            f"a -> a: test{i}\n" for i in range(30))
        job = ["check", self.write("m.sup", stations), "--fair", "--task", "t=F @end17"]
        remedy = [{"change": "await", "event": "end17", "task": None}]
        self.assertEqual(self.report(*job, status=1)["advice"]["assumptions"], [remedy])

    def test_what_needs_listing_is_refused_without_filling_the_memory(self):
        def lamps(count):
            text = "".join(f"controllable on{i}\nautomaton L{i}\ninitial a\na -> b: on{i}\n"
                           for i in range(count))
            text += "uncontrollable dim\nunobservable dim\nautomaton D\ninitial a\na -> b: dim\n"
            return [self.write("m.sup", text), "--task", "t=F L0.b", "--max-memory", "100M"]

        for command in (["draw"], ["simulate", "--plant", "worst"], ["check", "--paper"],
                        ["check", "--method", "rank"]):
            errors = self.call(*command, *lamps(40), status=3)[1]
            self.assertIn("cannot list the product's 3298534883328 states", errors)

    def test_what_diagrams_leave_undecided_is_listed(self):
        lamps = "".join(f"controllable on{i}\nautomaton L{i}\ninitial a\na -> b: on{i}\n"
                        for i in range(16))
        coin = "controllable toss\nautomaton Coin\ninitial up\nup -> a: toss\nup -> b: toss\n"
        job = [self.write("m.sup", lamps + coin), "--task", "t=F L0.b", "--priority", "on3"]
        self.assertEqual(self.report("check", *job)["engine"], "symbolic")
        steps = self.lines("run", *job, "--method", "rank", stdin="")
        self.assertEqual((steps[0]["estimate_size"], steps[0]["commands"][0]), (1, "on3"))

    def test_advice_names_fairness_and_the_task_to_drop(self):
        plant = self.write("m.sup", MACHINE + "uncontrollable buzz\nbusy -> busy: buzz\n")
        job = ["check", plant, "--task", "rest=F idle", "--task", "work=F busy"]
        text = self.call(*job, status=1)[0]
        self.assertRegex(text, r"assume fairness \(--fair\)\n  drop the task rest\n")
        report = self.report(*job, "--fair")
        self.assertEqual([task["worst_deadline"] for task in report["tasks"]], [None, None])

    def test_the_classical_problem(self):
        plant = self.write("m.sup", MACHINE + "task work: F busy\n")
        self.assertEqual(self.report("check", plant, "--classical")["closed_loop"], {"states": 2})
        self.assertNotIn("closed_loop", self.report("check", plant))
        self.write("m.sup", MACHINE)
        self.assertIn("this is the classical problem", self.call("check", plant)[1])
        steps = self.lines("run", plant, stdin="start finish")
        self.assertEqual({step["status"] for step in steps}, {"running"})

    def test_measuring_settles_the_outcome(self):
        self.assertEqual(self.report("run", HOPPER)["open"], ["parts", "lid"])
        step = self.report("run", HOPPER, "--no-measured", "--task", "t=F @empty")
        self.assertEqual(step["open"], ["lid"])
        self.refused("measured", "check", WEAR, "--measured")

    def test_jobs_that_make_no_sense(self):
        self.refused('"cut" is not NAME=FORMULA', "check", DEAD_END, "--task", "cut")
        self.refused('a task "a" already', "check", DEAD_END, *["--task", "a=F hot"] * 2)
        self.refused("cannot be used together", "check", DEAD_END, "--classical", "-f", "F hot")
        self.refused("does not apply under fairness", "run", WEAR, "--deadline", "9")
        self.assertIn("is too short", self.call("run", DEAD_END, "--deadline", "2", status=2)[1])


class Lines(Case):
    def both(self, model, text, status=0):
        """Returns the steps of a model, having compared them with those of its image."""
        self.call("compile", model, "-o", "job.supi")
        jobs = (model, "job.supi")
        runs = [self.lines("run", job, stdin=text, status=status) for job in jobs]
        for step in runs[0] + runs[1]:
            del step["estimate"]
        self.assertEqual(runs[0], runs[1])
        return runs[0]

    def test_order_after_order(self):
        steps = self.both(WEAR, "task: hole\ntest good drill drilled\n" * 2)
        self.assertEqual([step["task"] for step in steps], [None, *["hole"] * 4] * 2 + [None])
        self.assertEqual([step["step"] for step in steps[5:8]], [4, 0, 1])

    def test_values(self):
        text = "set: parts=1\nset : lid = true # ajar\ntask: fill\nshake\nset: parts=3"
        steps = self.both(HOPPER, text)
        self.assertEqual([step["open"] for step in steps[1:]], [["lid"], [], [], ["parts"], []])
        self.assertEqual((steps[-1]["event"], steps[-1]["status"]), ("set: parts=3", "done"))

    def test_what_does_not_fit_is_a_fault(self):
        for line, fault in [
            ("task: nothing", "unknown"),
            ("set: nothing=1", "unknown"),
            ("set: parts=4", "value"),
            ("set: lid=maybe", "value"),
            ("task: fill", "open"),
            ("shake", "open"),
        ]:
            last = self.both(HOPPER, line, status=1)[-1]
            self.assertEqual((last["fault"], last["commands"]), (fault, []), line)

    def test_a_line_that_cannot_be_read_says_where(self):
        for line, words in [
            ("task:", "1:6: expected a name"),
            ("task: fill now", "1:12: expected the end of the line"),
            ("set: lid", '1:9: expected "="'),
        ]:
            self.assertIn(words, self.call("run", HOPPER, stdin=line, status=2)[1])


class Reasons(Case):
    def why(self, *job):
        return {why["event"]: why for why in self.report("run", *job, "--why")["why"]}

    def test_the_automaton_to_blame_is_named(self):
        why = self.why(*OVERFLOW)["take"]
        self.assertEqual(why["automaton"], "Buffer")
        self.assertIn("the requirement Buffer", why["text"])
        fuse = "controllable x\nautomaton Fuse\ninitial ok\nforbidden blown\nok -> blown: x\n"
        why = self.why(*self.problem(MACHINE + fuse, "F busy"))["x"]
        self.assertEqual(why["automaton"], "Fuse")
        self.assertRegex(why["text"], "blown.*Fuse|Fuse.*blown")

    def test_an_image_gives_a_cause_for_each_disabled_event(self):
        self.call("compile", *OVERFLOW, "-o", "job.supi")
        steps = self.lines("run", "job.supi", "--why", stdin="start put")
        causes = [{why["event"]: why["cause"] for why in step["why"]} for step in steps]
        self.assertEqual(causes[1], {"start": "impossible", "take": "leads_to_lost"})
        self.assertEqual(causes[2], {"start": "leads_to_lost"})

    def test_an_atom_that_can_never_hold(self):
        order = "requirement Order\ninitial a\na -> b: start\nb -> a: finish\n"
        text = self.call("check", *self.problem(MACHINE + order, "F marked"), status=1)[0]
        self.assertIn("Order has no marked state", text)
        spare = "spare -> idle: start\n"
        text = self.call("check", *self.problem(MACHINE + spare, "F spare"), status=1)[0]
        self.assertIn("`spare` never holds", text)
        job = self.problem(MACHINE + "variable n 0..3 = 0\n", 'F("n == 0" & "n == 2")')
        text = self.call("check", *job, status=1)[0]
        self.assertIn('`"n == 2"` never holds', text)
        self.assertEqual(text.count("never holds"), 1)

    def test_a_goal_that_is_met_at_the_start(self):
        job = self.problem(MACHINE, "F marked")
        for command in (["check"], ["compile", "-o", "job.supi"]):
            self.assertIn("nothing is supervised", self.call(*command, *job)[1])
        self.assertNotIn("nothing is supervised", self.call("check", *job, "--lasting")[1])

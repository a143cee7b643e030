"""Seeded random models, wirings and traces, with the answers that `supctl scan` gives for them.

A generated controller is right if it gives the same answers. test_controllers.py compares them.
"""

import json
import random
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

STATION = Path(__file__).resolve().parents[2] / "doc/examples/station/station"

JOBS = ["classical", "goal", "tasks", "measured"]
KINDS = {
    "rank": ["--method", "rank", "--engine", "explicit"],
    "exact": ["--method", "exact", "--engine", "explicit"],
    "diagram": ["--engine", "symbolic"],
}

HOSTILE = ["int", "errno", "IF", "if", "a.b", "a_b", "9", "_x", "é", "*/ #error /*", "*) (*", "??/"]
HOSTILE += ['say "hi"', "ends\\", "]]> <&", "SUP_NONE", "size_t", "INT32_MAX", "NULL"]
HOSTILE += ["$@", "%s%n"]

COMMANDS = ["c0", "c1", "c2"]
SENSED = ["u0", "u1", "u2"]
TIMES = ["0ms", "5ms", "20ms", "1s"]


@dataclass
class Input:
    name: str
    values: list = field(default_factory=lambda: ["0", "1"])  # as a trace spells them
    least: int = 0  # the number that stands for the first of them
    initial: int = 0


@dataclass
class Scenario:
    title: str
    model: str
    options: list
    wiring: str
    inputs: list  # in the order of the wiring, like the outputs
    outputs: list

    def arguments(self, folder):
        """Writes the files, and returns what `supctl scan` and `supctl compile` take."""
        (folder / "model.sup").write_text(self.model, encoding="utf-8")
        (folder / "model.wiring").write_text(self.wiring, encoding="utf-8")
        return [folder / "model.sup", *self.options, "--wiring", folder / "model.wiring"]


@dataclass
class Line:
    """One scan."""

    time: int  # below 2**32
    levels: list  # a number for every input
    action: str = ""  # "reset" or "clear", just before the scan


def quote(name):
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'


def station():
    wiring = STATION.with_suffix(".wiring").read_text(encoding="utf-8")
    lines = [line.split() for line in wiring.splitlines() if line]
    inputs = [Input(l[1], initial=int("initially" in l)) for l in lines if l[0] == "input"]
    outputs = [l[1] for l in lines if l[0] == "output"]
    model = STATION.with_suffix(".sup").read_text(encoding="utf-8")
    return Scenario("station", model, [], wiring, inputs, outputs)


def station_trace(scenario):
    """Returns the example's lines, and for each its status, outputs and events in words."""
    levels = {each.name: each.initial for each in scenario.inputs}
    lines, expected = [], []
    for text in STATION.with_suffix(".trace").read_text(encoding="utf-8").splitlines()[1:]:
        scan, comment = text.split("#")
        time, *changes = scan.split()
        levels |= {name: int(value) for name, value in (each.split("=") for each in changes)}
        lines.append(Line(int(time), list(levels.values())))
        expected.append(comment.split())
    return lines, expected


def random_automaton(rng, name, events, guards):
    """A ring, so that every state stays reachable, with some more transitions."""
    size = rng.randint(2, 4)
    moves = {(state, rng.choice(events)): (state + 1) % size for state in range(size)}
    for _ in range(rng.randint(2, 7)):
        moves.setdefault((rng.randrange(size), rng.choice(events)), rng.randrange(size))
    lines = [f"automaton {name}", "initial s0", "marked s0"]
    for (source, event), target in moves.items():
        guard = f" [{rng.choice(guards)}]" if guards and rng.random() < 0.4 else ""
        lines.append(f"s{source} -> s{target}: {event}{guard}")
    return lines


def random_model(rng, job, hidden):
    """Returns the text, the options, the tasks and the model's inputs."""
    lines = [f"controllable {' '.join(COMMANDS)}", "uncontrollable u0 u1 h", "sporadic u2"]
    tasks, fed, guards = [], [], []
    if job == "measured":
        lines += ["input door bool", "input count -1..2", "input mode {auto manual off}"]
        fed = [Input("door"), Input("count", ["-1", "0", "1", "2"], -1)]
        fed.append(Input("mode", ["auto", "manual", "off"]))
        guards = ["door", "!door", "count > 0", "mode != off", "mode == auto | count < 0"]
    if hidden:
        lines.append("unobservable h")
    if job == "tasks" or (job == "measured" and rng.random() < 0.5):
        tasks = ["first", "second"]
        second = rng.choice(["F B.s1", "F (A.s1 & F A.s0)"])
        lines += ["task first: F A.s1", f"task second: {second}"]
    if job != "classical" and rng.random() < 0.7:
        lines.append("fair")
    if job == "goal" and rng.random() < 0.5:
        lines.append("lasting")
    lines += random_automaton(rng, "A", ["c0", "c1", "u0", "u2", *["h"] * hidden], guards)
    lines += random_automaton(rng, "B", ["c1", "c2", "u1", "u1"], guards)
    if job == "measured":
        lines.append(f"require c2 needs {rng.choice(guards)}")
        lines += ["assume always !(door & mode == off)"] * rng.randint(0, 1)
    options = ["-f", "F (B.s1 & F A.s1)"] if job == "goal" else []
    options += ["--priority", ",".join(rng.sample(COMMANDS, 2))]
    return "\n".join(lines) + "\n", options, tasks, fed


def random_input_line(rng, each, tasks, is_fed):
    each.initial = rng.randrange(len(each.values))
    text = f"input {quote(each.name)} initially {each.values[each.initial]}"
    each.initial += each.least
    if rng.random() < 0.4:
        text += f" debounce {rng.choice(TIMES[:3])}"
    whats = SENSED * 2 + [f"request {name}" for name in COMMANDS] + [f"task {t}" for t in tasks] * 2
    for _ in range(0 if len(each.values) > 2 else rng.randint(not is_fed, 2)):
        text += f" {rng.choice(['rise', 'rise', 'fall', 'high', 'low'])} {rng.choice(whats)}"
    return text


def random_output_line(rng, name):
    events = rng.sample(COMMANDS + SENSED, 5)
    clauses = [f"set {events[0]} {events[1]}", f"clear {events[2]} {events[3]}"]
    clauses.append(f"pulse {rng.choice(TIMES)} {events[4]}")
    kept = [clause for clause in clauses if rng.random() < 0.8]
    return " ".join([f"output {quote(name)} safe {rng.randint(0, 1)}", *kept])


def random_timer_line(rng, name):
    start, restart, stop = rng.sample(COMMANDS + SENSED, 3)
    ending = f"stop {stop} expire {rng.choice(SENSED)}"
    return f"timer {name} {rng.choice(TIMES)} start {start} {restart} {ending}"


def random_scenario(kind, job, seed):
    """Its model may have no supervisor, and its loop may stall."""
    rng = random.Random(f"{kind} {job} {seed}")
    hidden = job != "measured" and rng.random() < (0.5 if kind == "rank" else 0.8)
    model, options, tasks, fed = random_model(rng, job, hidden)
    names = rng.sample(HOSTILE, 8) if rng.random() < 0.5 else [f"w{i}" for i in range(8)]
    inputs = fed + [Input(name) for name in names[: rng.randint(3, 5)]]
    rng.shuffle(inputs)
    outputs = names[4 : rng.randint(6, 8)]

    lines = [random_input_line(rng, each, tasks, each in fed) for each in inputs]
    for timer in range(rng.randint(0, 2)):
        lines.insert(rng.randint(0, len(lines)), random_timer_line(rng, f"t{timer}"))
    lines += [random_output_line(rng, name) for name in outputs]
    wiring = "\n".join(lines) + "\n"
    return Scenario(f"{kind} {job} {seed}", model, options + KINDS[kind], wiring, inputs, outputs)


class Reference:
    """A running `supctl scan`. An answer has its outputs as a list."""

    def __init__(self, supctl, scenario, arguments):
        self.inputs = scenario.inputs
        self.child = subprocess.Popen(
            [supctl, "scan", *arguments, "--json"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            encoding="utf-8",
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.child.communicate()
        assert self.child.returncode in (0, 1)

    def scan(self, line):
        assert self.child.stdout
        pairs = zip(self.inputs, line.levels)
        words = [f"{quote(each.name)}={each.values[level - each.least]}" for each, level in pairs]
        print(line.time, line.action, *words, file=self.child.stdin, flush=True)
        answer = json.loads(self.child.stdout.readline())
        return answer | {"outputs": list(answer["outputs"].values())}


def random_trace(reference, seed, length):
    """Returns lines and their answers. Most faults are soon ended, so that runs go deep."""
    rng = random.Random(seed)
    inputs = reference.inputs
    levels = [each.initial for each in inputs]
    time = 2**32 - rng.randrange(length * 20)
    lines = []
    answers: list = []
    for _ in range(length):
        faulted = answers and answers[-1]["status"] == "fault"
        (action,) = rng.choices(["", "reset", "clear"], [1, 2, 6] if faulted else [40, 1, 1])
        if action == "reset" and rng.random() < 0.7:
            levels = [each.initial for each in inputs]
        for _ in range(rng.choice([0, 1, 1, 1, 2, 3]) if not faulted or rng.random() < 0.3 else 0):
            place = rng.randrange(len(inputs))
            levels[place] = inputs[place].least + rng.randrange(len(inputs[place].values))
        time += rng.choice([0, 1, 4, 5, 5, 10, 15, 19, 20, 100, 999, 1000])
        time += rng.choice([2**31 - 1, 2**31, 2**32 - 2000]) if rng.random() < 0.01 else 0
        lines.append(Line(time % 2**32, list(levels), action))
        answers.append(reference.scan(lines[-1]))
    return lines, answers

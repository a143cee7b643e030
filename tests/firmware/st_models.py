"""Seeded random models with all that the writer of Structured Text must put into words."""

import random

COMMANDS = ["c0", "c1", "c2", "c3"]
EVENTS = [*COMMANDS, "u0", "u1", "u2"]
MODES = ["auto", "manual", "off"]

GUARDS = ["n < 2", "n != 0", "flag", "!flag", "mode != off", "mode == auto | n < 0", "low", "A.s1"]
GUARDS += ["!B.s0 -> flag", "-n * 2 + 1 > n % 2", "(if flag then n else -1) >= 0", "flag == low"]
GUARDS += ["if low then flag else A.s0", "next != off", "n - (1 - n) / 2 <= 1 & !(flag | A.s0)"]
ODD_GUARDS = ["2 / n > 0", "n * 2000000000 > 5", "marked"]
UPDATES = ["n := n + 1", "n := n - 1", "n := 0", "flag := !flag", "mode := next", "mode := off"]
UPDATES += ["flag := n > 0, n := if flag then 1 else -1", "n := 1 - n, flag := low"]


def random_automaton(rng, head, alphabet, guards, updates, branches):
    """A ring, so that every state stays reachable, with some more transitions."""
    events = alphabet.split()
    size = rng.randint(2, 3)
    moves = {(state, rng.choice(events)): (state + 1) % size for state in range(size)}
    for _ in range(rng.randint(2, 7)):
        moves.setdefault((rng.randrange(size), rng.choice(events)), rng.randrange(size))
    edges = list(moves.items())
    edges += [(rng.choice(edges)[0], rng.randrange(size))] * branches
    lines = [head, "initial s0" + " s1" * (branches and rng.random() < 0.4), "marked s0"]
    for (source, event), target in edges:
        guard = f" [{rng.choice(guards)}]" if guards and rng.random() < 0.3 else ""
        update = f" / {rng.choice(updates)}" if updates and rng.random() < 0.3 else ""
        lines.append(f"s{source} -> s{target}: {event}{guard}{update}")
    return lines


def random_data(rng, is_measured):
    """Returns the declarations, the guards, and the signals with their values."""
    first = "any" if is_measured and rng.random() < 0.2 else "0"
    lines = [f"variable n -1..2 = {first}{' blocking' * (rng.random() < 0.3)}"]
    lines += ["variable flag bool = false", f"variable mode {{{' '.join(MODES)}}} = auto"]
    lines += ["define low = n < 1", "define next = if mode == auto then {manual} else {auto}"]
    guards = GUARDS + ODD_GUARDS * (rng.random() < 0.3)
    signals = {"n": range(-1, 3), "flag": range(2), "mode": range(3)} if is_measured else {}
    if rng.random() < 0.5:
        lines += ["input door bool", "input dial 1..3"] + ["unmeasured"] * (not is_measured)
        guards += ["door", "dial > 1", "!door | dial == n"] * 2
        signals |= {"door": range(2), "dial": range(1, 4)}
    return lines, guards, signals


def random_job(rng):
    """Returns the options and the tasks."""
    job = rng.choice(["classical", "classical", "goal", "tasks", "both"])
    options, tasks = [], []
    if job in ("goal", "both"):
        options += ["-f", rng.choice(["F A.s1", "F (B.s1 & F A.s1)", "!B.s1 U A.s1", "X F @c1"])]
        options += ["--lasting"] * rng.randint(0, 1)
    if job in ("tasks", "both"):
        tasks = ["first", "second"]
        options += ["--task", "first=F A.s1", "--task", "second=F (B.s1 & F B.s0)"]
    if job != "classical":
        options += rng.choice([[], ["--deadline", "9"], ["--fair"], ["--fair", "--slack", "2"]])
    return options, tasks


def random_model(seed):
    """Returns the text, the options, the tasks and the signals. It may have no supervisor."""
    rng = random.Random(seed)
    sight = rng.choice(["events", "events", "measured", "measured", "hidden"])
    lines = [f"controllable {' '.join(COMMANDS)}", "uncontrollable u0 u1", "sporadic u2"]
    lines += ["measured"] * (sight == "measured")
    lines += [f"unobservable {rng.choice(['c3', 'u1'])}"] * (sight == "hidden")
    has_data = rng.random() < 0.7
    data, guards, signals = random_data(rng, sight == "measured") if has_data else ([], [], {})
    updates = UPDATES if data else []
    branches = rng.random() < 0.2
    lines += data
    lines += random_automaton(rng, "automaton A", "c0 c1 c3 u0", guards, updates, branches)
    lines += random_automaton(rng, "automaton B", "c1 c2 u1 u2", guards, updates, False)
    if rng.random() < 0.4:
        lines += random_automaton(rng, "requirement Rule", "c0 c0 c2 u0", guards, [], False)
    conditions = guards or ["A.s0", "!B.s1", "A.s1 | B.s0"]
    for head in ["require c1 needs", "require Named: u1 needs", "assume c2 needs"]:
        lines += [f"{head} {rng.choice(conditions)}"] * (rng.random() < 0.3)
    for head in ["require always", "assume always"]:
        lines += [f"{head} A.s0 | ({rng.choice(conditions)})"] * (rng.random() < 0.2)
    if sight == "measured":
        signals |= {"a": range(2), "b": range(2)}
    options, tasks = random_job(rng)
    return "\n".join(lines) + "\n", options, tasks, signals


def spell(signal, value):
    """As `supctl run` takes a value."""
    if signal in ("a", "b"):
        return f"{signal.upper()}=s{value}"
    return f"{signal}={MODES[value] if signal == 'mode' else value}"

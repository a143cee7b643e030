"""The man page agrees with --help and with the JSON that the commands write."""

import re

from harness import CELL, ROOT, STATION, Case, case

MANUAL = (ROOT / "doc" / "supctl.1").read_text(encoding="utf-8")


def section(level, title, text=MANUAL):
    return text.split(f"\n.{level} {title}\n")[1].split(f"\n.{level} ")[0]


def keys(value):
    if isinstance(value, dict):
        return set(value) | keys(list(value.values()))
    return set().union(*map(keys, value)) if isinstance(value, list) else set()


def documented_keys(*titles):
    text = "".join(section("SS", title, "\n" + section("SH", "JSON")) for title in titles)
    return set(re.findall(r"\\fB(\w+)\\fR", text))


class Manual(Case):
    def test_commands_and_options(self):
        commands = re.findall(r"^  (\w+) ", self.call("--help")[0], re.MULTILINE)
        self.assertEqual(commands, re.findall(r"\.SS (\w+)", section("SH", "COMMANDS")))

        helped = set()
        for command in commands:
            text = self.call(command, "--help")[0]
            self.assertLessEqual(max(map(len, text.splitlines())), 80)
            forms = re.findall(r"^ +((?:-\w, )?--\S+(?: \S+)?)  ", text, re.MULTILINE)
            helped |= {(command, form) for form in forms}

        plain = re.sub(r"\\f[BIR]|\\", "", section("SH", "OPTIONS"))
        entries = re.findall(r"\.TP\n(.*)\n\[(.*)\]", plain)
        self.assertEqual(len(entries), plain.count(".TP"))
        documented = {(name, form) for form, names in entries for name in names.split()}
        self.assertEqual(helped, documented)

    def test_json_fields(self):
        wiring = ["--wiring", self.write("empty.wiring", "")]
        lamp = self.write("lamp.sup", "automaton Lamp\n initial on\n marked on\n")
        calls = {
            "info": [([CELL[0]], 0), ([str(ROOT / "tests/fuzz/seeds/sup/variables.sup")], 0)],
            "dfa": [(["-f", "F a", "--edges"], 0)],
            "check": [([*case("blind-choice"), "--paper", "--advise"], 1), ([STATION], 0),
                      ([lamp], 0)],
            "run": [([*CELL, "--why"], 0), ([lamp, "--measured"], 0)],
            "scan": [([*CELL, *wiring], 0)],
            "simulate": [(CELL, 0), ([*CELL, "--runs", "2"], 0), ([*CELL, "--sweep"], 0)],
            "compile": [([STATION, "-o", "cell.supi"], 0), ([*CELL, *wiring, "-o", "cell.c"], 0)],
            "draw": [([*CELL, "-o", "cell.dot"], 0)],
            "convert": [([CELL[0], "-o", "cell.sup"], 0)],
        }
        for command, variants in calls.items():
            with self.subTest(command):
                stdin = "0\n" if command == "scan" else ""
                reports = [
                    self.report(command, *rest, status=status, stdin=stdin)
                    for rest, status in variants
                ]
                explained = ["Explanations"] if command in ("check", "run") else []
                self.assertEqual(keys(reports), documented_keys(command, *explained))

"""Runs what README.md and doc/*.md show, and follows their links to each other.

Each page gets a scratch copy of the repository's root, and its blocks run there in order.

In a `console` block, a line that starts with "$ " is a command for bash, which may go on after a
backslash or a pipe. The lines up to the next command are its exact standard output.

A `c` block with a main is compiled, together with NAME.c for each "NAME.h" that it includes. A
later command that calls ./WORD runs it; if there is none, it runs without arguments.

The environment has SUPCTL, and with one word a line, COMPILE and LINK.
"""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [*ROOT.glob("README.md"), *sorted(ROOT.glob("doc/*.md"))]
BLOCK = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*[\\|]\n)*.*)\n", re.MULTILINE)
PROGRAM_CALL = re.compile(r"(?:^|[|;&] *)\./([\w-]+)(?![\w./-])")
LINK = re.compile(r"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)")


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", BLOCK.sub("", page.read_text(encoding="utf-8")))
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def blocks(page):
    text = page.read_text(encoding="utf-8")
    for found in BLOCK.finditer(text):
        indent, language, body = found.groups()
        line = text.count("\n", 0, found.start()) + 1
        yield f"{page.name}:{line}", language, re.sub(f"(?m)^{indent}", "", body)


class Page:
    def __init__(self, test, folder):
        self.test = test
        self.folder = folder
        self.program = folder / ".program"
        self.unused_program = ""
        self.commands = 0
        for part in ("doc", "tests/cases"):
            shutil.copytree(ROOT / part, folder / part)

    def shell(self, command):
        path = str(Path(os.environ["SUPCTL"]).resolve().parent) + os.pathsep + os.environ["PATH"]
        return subprocess.run(
            ["bash", "-o", "pipefail", "-c", command],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            cwd=self.folder,
            env={**os.environ, "PATH": path},
            timeout=120,
            check=False,
        )

    def succeed(self, place, command):
        done = self.shell(command)
        self.test.assertEqual(done.returncode, 0, f"{place}: {command}\n{done.stderr}")

    def run_console(self, place, body):
        before, *parts = COMMAND.split(body)
        self.test.assertEqual(before, "", f"{place}: the block starts without a command")
        for command, expected in zip(parts[::2], parts[1::2]):
            for name in PROGRAM_CALL.findall(command):
                shutil.copy(self.program, self.folder / name)
                self.unused_program = ""
            done = self.shell(command)
            message = f"{place}: {command}\n{done.stderr}"
            self.test.assertEqual(done.stdout, expected, message)
            # A command without output can show only by its status that it worked.
            self.test.assertIn(done.returncode, range(4) if expected else [0], message)
            self.test.assertNotRegex(done.stderr, "Sanitizer|runtime error", message)
            self.commands += 1

    def build(self, place, body):
        self.run_unused_program()
        (self.folder / ".program.c").write_text(body, encoding="utf-8")
        tables = [f"{name}.c" for name in re.findall(r'#include "(.*)\.h"', body)]
        command = os.environ["COMPILE"].splitlines() + ["-std=c11", "-Wall", "-Wextra", "-Werror"]
        command += [".program.c", *(name for name in tables if (self.folder / name).exists())]
        command += ["-o", ".program", *os.environ["LINK"].splitlines()]
        self.succeed(place, shlex.join(command))
        self.unused_program = place

    def run_unused_program(self):
        if self.unused_program:
            self.succeed(self.unused_program, "./.program")
        self.unused_program = ""


class Docs(unittest.TestCase):
    maxDiff = None

    def test_pages(self):
        commands = 0
        for path in PAGES:
            with self.subTest(path.name), tempfile.TemporaryDirectory() as folder:
                page = Page(self, Path(folder))
                for place, language, body in blocks(path):
                    if language == "console":
                        page.run_console(place, body)
                    elif language == "c" and re.search(r"\bmain\s*\(", body):
                        page.build(place, body)
                page.run_unused_program()
                commands += page.commands
        self.assertGreater(commands, 0)

    def test_links(self):
        for page in PAGES:
            text = re.sub("`[^`]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
            for name, anchor in LINK.findall(text):
                with self.subTest(f"{page.name}: {name}#{anchor}"):
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

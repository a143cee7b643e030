"""The walls between the folders, as their includes show them."""

import graphlib
import posixpath
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]', re.MULTILINE)
USERS = ("tools/supctl/", "doc/examples/")


def read_sources():
    folders = ("include", "lib", "tests", "bench", *USERS)
    paths = [path for folder in folders for path in (ROOT / folder).rglob("*.[ch]")]
    return {path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8") for path in paths}


def includes(sources):
    """Yields each source with each file of the project that it includes."""
    for source, text in sources.items():
        own = [folder for folder in USERS if source.startswith(folder)]
        for name in INCLUDE.findall(text):
            folders = (posixpath.dirname(source), *own, "include", "lib", "tests", "")
            paths = (posixpath.normpath(posixpath.join(folder, name)) for folder in folders)
            header = next((path for path in paths if path in sources), None)
            if header:
                yield source, header


def find_circle(sources):
    """Returns the includes that lead from a folder of lib/ back to it."""
    uses: dict[str, dict[str, str]] = {}
    for source, header in includes(sources):
        user, used = source.split("/")[1], header.split("/")[1]
        if source.startswith("lib/") and header.startswith("lib/") and user != used:
            uses.setdefault(user, {})[used] = f"{source} includes {header}"
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        circle = error.args[1]
        return [uses[user][used] for used, user in zip(circle, circle[1:])]
    return []


def find_leaks(sources, folder):
    """Returns the includes by which a folder reaches beyond itself and the public headers."""
    return [
        f"{source} includes {header}"
        for source, header in includes(sources)
        if source.startswith(folder) and not header.startswith((folder, "include/"))
    ]


class Layout(unittest.TestCase):
    sources = read_sources()
    maxDiff = None

    def test_no_folders_of_the_library_include_each_other(self):
        self.assertEqual(find_circle(self.sources), [])

    def test_the_runtime_includes_nothing_else_of_the_library(self):
        self.assertEqual(find_leaks(self.sources, "lib/runtime/"), [])

    def test_supctl_and_the_examples_use_the_public_headers_alone(self):
        for folder in USERS:
            self.assertEqual(find_leaks(self.sources, folder), [])

    def test_a_circle_is_found(self):
        sources = {
            "lib/a/a.h": '#include "b/b.h"',
            "lib/b/b.h": '#include "../c/c.h"',
            "lib/c/c.h": "",
        }
        self.assertEqual(find_circle(sources), [])
        sources["lib/c/c.c"] = '#include "c.h"\n#include "a/a.h"'
        self.assertIn("lib/c/c.c includes lib/a/a.h", find_circle(sources))

    def test_a_leak_is_found_however_it_is_spelled(self):
        for folder, name, header in [
            ("lib/runtime/", '"../base/ctx.h"', "lib/base/ctx.h"),
            ("tools/supctl/", "<base/ctx.h>", "lib/base/ctx.h"),
            ("doc/examples/", '"support/test.h"', "tests/support/test.h"),
        ]:
            sources = {**self.sources, folder + "new.c": "#include " + name}
            self.assertEqual(find_leaks(sources, folder), [f"{folder}new.c includes {header}"])


if __name__ == "__main__":
    unittest.main()

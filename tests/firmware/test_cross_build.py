#!/usr/bin/env python3
"""The Cortex-M3 build keeps its limits and installs, and its check refuses code that breaks them."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
GCC = ["arm-none-eabi-gcc", "-mcpu=cortex-m3", "-mthumb", "-Os"]

PROGRAM = """
#include <sup/online.h>
int main(void) { size_t size; return sup_online_size("", 0, &size); }
"""

BREACHES = {
    "writable statics": "int count(void) { static int calls; return ++calls; }",
    "needs malloc": "void *malloc(unsigned); void *get(void) { return malloc(1); }",
    "needs __aeabi_fmul": "float square(float x) { return x * x; }",
    "is recursive": "void walk(void **p) { if (p) { walk(p[0]); walk(p[1]); *p = 0; } }",
    "variable size": "char last(int n) { volatile char a[n]; return a[n - 1] = 0; }",
    "its code takes 20481": "const char table[20481] = {1};",
    "its stack takes": """
        __attribute__((noinline)) static void inner(void) { volatile char a[200]; a[0] = 0; }
        void outer(void) { volatile char a[200]; inner(); a[0] = 0; }
    """,
}


class CrossBuild(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def attempt(self, *command):
        # With no other packages in sight, the build cannot be leaning on one.
        environment = os.environ | {"PKG_CONFIG_LIBDIR": str(self.folder / "sdk/lib/pkgconfig")}
        return subprocess.run(
            command, cwd=self.folder, env=environment, capture_output=True, text=True, check=False
        )

    def output_of(self, *command):
        done = self.attempt(*command)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_the_runtime_builds_alone_and_links_through_pkg_config(self):
        cross_file = ROOT / "tools/firmware/cortex-m3.ini"
        options = [f"--cross-file={cross_file}", f"--prefix={self.folder}/sdk", "--libdir=lib"]
        self.output_of("meson", "setup", "build", ROOT, "--werror", *options)
        self.output_of("meson", "install", "-C", "build")
        for form in ("libsup-rt", "sup_rt.c", "tables-alone", "diagrams-alone"):
            print((self.folder / f"build/lib/runtime/{form}.footprint").read_text(), end="")

        (self.folder / "main.c").write_text(PROGRAM)
        flags = self.output_of("pkg-config", "--cflags", "--libs", "sup-rt").split()
        self.output_of(*GCC, "--specs=nosys.specs", "main.c", *flags)
        self.output_of(*GCC, "-c", "sdk/share/libsup/sup_rt.c")

    def test_each_breach_of_a_limit_is_refused(self):
        check = [ROOT / "tools/dev/footprint.py", "--name=breach", "breach.o"]
        check += ["--nm=arm-none-eabi-nm", "--size=arm-none-eabi-size"]
        for complaint, source in BREACHES.items():
            with self.subTest(complaint):
                (self.folder / "breach.c").write_text(source)
                self.output_of(*GCC, "-fcallgraph-info=su", "-c", "breach.c")
                done = self.attempt(*check)
                self.assertEqual(done.returncode, 1)
                self.assertIn(complaint, done.stderr)

        (self.folder / "breach.c").write_text("const char table[100] = {1};\nvoid run(void) {}")
        self.output_of(*GCC, "-fcallgraph-info=su", "-c", "breach.c")
        self.output_of(*check, "--part", "breach", "200")
        self.assertIn("more than 99", self.attempt(*check, "--part", "breach", "99").stderr)


if __name__ == "__main__":
    unittest.main()

"""Ctrl-C, progress, and output that cannot be written."""

import os
import pty
import signal
import subprocess
import time
import unittest

from harness import CELL, SUPCTL, TIMEOUT, Case

ENDLESS = ["simulate", *CELL, "--runs", "4000000000"]


def accept_interrupts():
    signal.signal(signal.SIGINT, signal.SIG_DFL)


class Console(Case):
    def interrupt(self, child):
        child.send_signal(signal.SIGINT)
        self.assertEqual(child.wait(TIMEOUT), -signal.SIGINT)

    def test_interrupt_while_waiting_for_input(self):
        child = self.start("run", *CELL, "--json", preexec_fn=accept_interrupts)
        self.reply(child)
        self.interrupt(child)
        self.assertEqual(child.stderr.read(), b"supctl: interrupted\n")

    def test_interrupt_while_waiting_for_a_model(self):
        os.mkfifo(self.folder / "plant.sup")
        child = self.start("info", "plant.sup", preexec_fn=accept_interrupts)
        with open(self.folder / "plant.sup", "wb"):
            time.sleep(0.2)  # lets it reach the read
            self.interrupt(child)

    def test_progress_on_a_terminal_is_cleared_at_an_interrupt(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        child = self.start(*ENDLESS, stderr=terminal, preexec_fn=accept_interrupts)
        self.await_readable(screen)
        self.interrupt(child)
        shown = b""
        while b"interrupted" not in shown:
            self.await_readable(screen)
            shown += os.read(screen, 4096)
        self.assertRegex(shown, rb"runs: \d+ of 4000000000\x1b\[K\r\x1b\[Ksupctl: interrupted")

    def test_interrupt_ends_dot_and_writes_nothing(self):
        os.chmod(self.folder / self.write("dot", "#!/bin/sh\necho $$ >&2\nexec sleep 600\n"), 0o755)
        env = {**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"}
        child = self.start("draw", *CELL, "-o", "cell.svg", env=env, preexec_fn=accept_interrupts)
        self.await_readable(child.stderr)
        dot = int(child.stderr.readline())
        self.interrupt(child)
        self.assertRaises(ProcessLookupError, os.kill, dot, 0)
        self.assertEqual(os.listdir(self.folder), ["dot"])

    @unittest.skipUnless(os.path.exists("/dev/full"), "there is no full device")
    def test_lost_output_is_an_error(self):
        for arguments in [
            ["--help"],
            ["info", CELL[0]],
            ["dfa", "-f", "X[900] a", "--edges"],
            ["check", *CELL, "--json"],
            ["run", *CELL],
            ["simulate", *CELL, "--plant", "worst", "--deadline", "4000000000"],
            ["draw", *CELL],
        ]:
            with self.subTest(arguments), open("/dev/full", "wb") as full:
                done = subprocess.run(
                    [SUPCTL, *arguments],
                    stdin=subprocess.DEVNULL,
                    stdout=full,
                    stderr=subprocess.PIPE,
                    timeout=TIMEOUT,
                    check=False,
                )
                self.assertEqual(done.returncode, 2)
                self.assertEqual(done.stderr.count(b"standard output: "), 1)

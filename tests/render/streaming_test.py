"""Large outputs, several jobs, and the progress bar."""
import fcntl
import json
import os
import pty
import re
import resource
import signal
import struct
import subprocess
import termios
import time
import unittest
from pathlib import Path
from subprocess import PIPE

from grammar_case import RCG
from parsing import CATALAN, ParseCase

ENDLESS = "a" * 40  # It has 10^20 trees.


class StreamingTest(ParseCase):
    def test_jobs_give_the_output_of_one_job(self) -> None:
        given = b"".join(b"\xff\n" if number % 50 == 7
                         else b"a" * (10 if number % 60 == 1 else number % 6) + b"\n"
                         for number in range(200))
        for options in ["--all --format json", "--all --limit 300", "--best 3 --format export",
                        "--format html",
                        "--forest", "--forest --format json"]:
            alone = self.parse(CATALAN, given, options, 2), self.errors
            self.assertTrue((self.parse(CATALAN, given, options + " -j 4", 2), self.errors) == alone, options)

    def test_an_endless_output_streams_in_bounded_memory(self) -> None:
        def prepare() -> None:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            resource.setrlimit(resource.RLIMIT_CPU, (60, 60))

        # AddressSanitizer would hold on to what is freed.
        environment = {**os.environ, "ASAN_OPTIONS": "quarantine_size_mb=1"}
        inputs = self.file("inputs", (ENDLESS + "\n") * 1000)
        for name, jobs, end in [("json", "1", b'],"match":"error"}\n'),
                                ("json", "4", b'],"match":"error"}\n'),
                                ("dot", "4", b"\n}\n")]:
            command = [RCG, "parse", self.file("g.rcg", CATALAN), inputs, "--all", "--format", name, "-j",
                       jobs]
            with subprocess.Popen(command, stdout=PIPE, preexec_fn=prepare, env=environment) as child:
                assert child.stdout
                peaks = []
                for megabytes in [10, 60]:
                    for _ in range(megabytes):
                        last = child.stdout.read(1 << 20)
                    status = Path(f"/proc/{child.pid}/status").read_text()
                    peaks.append(int(re.findall(r"VmHWM:\s*(\d+) kB", status)[0]))
                child.send_signal(signal.SIGINT)
                self.assertTrue((last + child.stdout.read()).endswith(end), name)
            self.assertEqual(child.returncode, -signal.SIGINT)
            self.assertLess(peaks[1] - peaks[0], 30_000)

    def test_a_line_that_fails_after_it_began_is_still_one_json_object(self) -> None:
        lines = self.parse(CATALAN, f"{ENDLESS}\na", "--all --format json --timeout 0.1", 2).splitlines()
        self.assertEqual([json.loads(line)["match"] for line in lines], ["error", "yes"])
        self.assertIn("--timeout", self.errors)

    def test_a_forest_too_large_to_write_is_stopped_by_a_limit(self) -> None:
        grammar = "S -> " + "A " * 14 + '. A -> "a"*.'
        for options, cause in [("--timeout 0.2", "--timeout"),
                               ("--format json --max-memory 20M", "--max-memory")]:
            self.assertIn("error", self.parse(grammar, ENDLESS, "--forest " + options, 2))
            self.assertIn(cause, self.errors)

    def on_a_terminal(self, jobs: str, columns: int, text: str = "aa\n" * 20_000, verb: str = "parse",
                      grammar: str = CATALAN) -> str:
        """What a terminal gets from a run that is held up for long enough to have a bar."""
        screen, terminal = pty.openpty()
        fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("HHHH", 24, columns, 0, 0))
        command = [RCG, verb, self.file("g.rcg", grammar), self.file("inputs", text), "-j", jobs]
        with subprocess.Popen(command, stdout=PIPE, stderr=terminal,
                              env={**os.environ, "TERM": "xterm"}) as child:
            assert child.stdout
            first = child.stdout.read(1)
            time.sleep(0.7)
            self.assertNotIn(b"\x1b", first + child.stdout.read())
        os.write(terminal, b"$")
        shown = b""
        while not shown.endswith(b"$"):
            shown += os.read(screen, 1 << 16)
        os.close(screen)
        os.close(terminal)
        return shown.decode()

    def test_the_progress_bar_fits_the_terminal_and_is_wiped_at_the_end(self) -> None:
        for jobs in "13":
            self.assertRegex(self.on_a_terminal(jobs, 80),
                             r"^(\r\[[# ]{30}\] \d+%  \d+ inputs\x1b\[K)+\r\x1b\[K\$$")
        self.assertRegex(self.on_a_terminal("1", 20), r"^(\r.{12} inputs\x1b\[K)+\r\x1b\[K\$$")

    def test_a_terminal_is_told_of_ties_once(self) -> None:
        self.assertEqual(self.on_a_terminal("2", 80, "aaa\n" * 9000).count("--first"), 1)

    def test_the_progress_bar_follows_one_long_search(self) -> None:
        for jobs in "12":
            shown = self.on_a_terminal(jobs, 80, "b" * 200_000 + "a" * 100_000, "find", 'S("aa").')
            self.assertRegex(shown, r"\] [1-9]\d%  0 inputs")


if __name__ == "__main__":
    unittest.main()

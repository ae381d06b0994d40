"""Runs the command on a small stack. RCG names the program."""
import os
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path

RCG = os.environ["RCG"]
SANITIZED = os.environ.get("RCG_SANITIZED") == "1"
# Under the sanitizers frames are larger and all is slower, so the large cases shrink there.
STACK = (1024 if SANITIZED else 256) * 1024
SCALE = 50 if SANITIZED else 1


class SmallStackCase(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.errors = ""

    def file(self, name: str, content: str | bytes) -> None:
        (self.folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())

    def rcg(self, command: str, grammar: str | bytes, given: str = "", name: str = "g.rcg") -> str:
        """The output. `command` may have options."""
        self.file(name, grammar)
        done = subprocess.run([RCG, *command.split(), name], input=given.encode(), cwd=self.folder,
                              capture_output=True, timeout=600,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_STACK, (STACK, STACK)))
        self.errors = done.stderr.decode()
        self.assertIn(done.returncode, (0, 1, 2), f"{command}: {self.errors[:2000]}")
        self.assertNotIn("Sanitizer", self.errors)
        return done.stdout.decode().rstrip("\n")

"""Runs the command on a small stack."""
import os
import resource
import subprocess

from grammar_case import RCG, FolderCase

SANITIZED = os.environ.get("RCG_SANITIZED") == "1"
# Under the sanitizers frames are larger and all is slower, so the large cases shrink there.
STACK = (1024 if SANITIZED else 256) * 1024
SCALE = 50 if SANITIZED else 1


class SmallStackCase(FolderCase):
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

"""What the tests that run the command share. RCG names the program."""
import itertools
import os
import subprocess
import tempfile
import unittest
from collections.abc import Callable, Iterable
from pathlib import Path

RCG = Path(os.environ["RCG"]).resolve()
ROOT = Path(__file__).resolve().parents[2]


def words(letters: Iterable[str], longest: int) -> list[str]:
    pieces = list(letters)
    return ["".join(word) for size in range(longest + 1) for word in itertools.product(pieces, repeat=size)]


class FolderCase(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.errors = ""
        self.status = 0

    def file(self, name: str, content: str | bytes) -> str:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return str(path)


class GrammarCase(FolderCase):
    def rcg(self, *arguments: str | Path, given: bytes = b"", within: str = ".") -> str:
        done = subprocess.run([RCG, *arguments], input=given, capture_output=True, timeout=120,
                              cwd=self.folder / within)
        self.errors, self.status = done.stderr.decode(), done.returncode
        return done.stdout.decode()

    def answers(self, grammar: str, inputs: Iterable[str], command: str = "match") -> list[str]:
        """Fails on a warning too."""
        given = "".join(text + "\n" for text in inputs).encode()
        lines = self.rcg(command, "--input", "lines", self.file("main.rcg", grammar), given=given).split()
        self.assertEqual(self.errors, "", grammar)
        return lines

    def assert_language(self, grammar: str, inputs: list[str], holds: Callable[[str], object]) -> None:
        expected = ["yes" if holds(text) else "no" for text in inputs]
        self.assertEqual(set(expected), {"yes", "no"}, f"the inputs do not try {grammar}")
        said = self.answers(grammar, inputs)
        wrong = [(text, answer) for text, answer, right in zip(inputs, said, expected) if answer != right]
        self.assertEqual((len(said), wrong[:5]), (len(inputs), []), grammar)

    def refusal(self, grammar: str) -> str:
        self.file("main.rcg", grammar)
        self.assertEqual((self.rcg("match", "main.rcg", "-e", ""), self.status), ("", 2), grammar)
        return self.errors

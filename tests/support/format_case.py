"""What the tests of the library's formats share."""
import json
import random
from collections.abc import Callable

from grammar_case import GrammarCase


def spoilt(files: list[bytes], pieces: bytes, count: int = 400) -> list[bytes]:
    """Copies in which an ASCII byte is taken out, or one of `pieces` is put before it or in its place."""
    rng, copies = random.Random(1), []
    for _ in range(count):
        data = rng.choice(files)
        at = rng.choice([k for k, byte in enumerate(data) if byte < 0x80])
        piece, gone = rng.choice([(0, 1), (1, 0), (1, 1)])
        copies.append(data[:at] + bytes([rng.choice(pieces)]) * piece + data[at + gone:])
    return copies


def flipped(data: bytes, places: range | list[int]) -> list[bytes]:
    """For each place, a copy with one bit of that byte changed."""
    rng = random.Random(1)
    return [data[:at] + bytes([data[at] ^ 1 << rng.randrange(8)]) + data[at + 1:] for at in places]


class FormatCase(GrammarCase):
    def verdicts(self, name: str, files: list[bytes], command: str = "match") -> list[str]:
        paths = [self.file(f"inputs/{k}", data) for k, data in enumerate(files)]
        return self.rcg(command, "--timeout", "20", f"formats::{name}", *paths).split()

    def assert_accepts(self, name: str, files: list[bytes]) -> None:
        """With one tree."""
        for data, count in zip(files, self.verdicts(name, files, "count"), strict=True):
            self.assertEqual(count, "1", self.errors + self.explain(name, data, "--ambiguity") if count != "1"
                             else "")

    def assert_agrees(self, name: str, files: list[bytes], is_valid: Callable[[bytes], bool | None]) -> None:
        """`is_valid` gives None where the grammar says that it differs."""
        cases = [(data, said, is_valid(data))
                 for data, said in zip(files, self.verdicts(name, files), strict=True)]
        self.assertEqual([case for case in cases if case[2] is not None
                          and case[1] != ("yes" if case[2] else "no")][:3], [])
        self.assertGreater(sum(right is False for _, _, right in cases), len(files) // 10)

    def fields(self, name: str, data: bytes, node: str) -> list[dict]:
        lines = self.rcg("extract", f"formats::{name}", "--node", node,
                         self.file("input", data)).split("\n")[:-1]
        self.assertEqual(self.errors, "")
        return [json.loads(line)["fields"] for line in lines]

    def explain(self, name: str, data: bytes, *options: str) -> str:
        return self.rcg("explain", "--timeout", "20", *options, f"formats::{name}", self.file("input", data))

"""The grammars of examples/ on their samples, and FASTA input."""
import gzip
import random
import struct
import unittest
import zlib

from grammar_case import ROOT, GrammarCase

EXAMPLES = ROOT / "examples"


def chunk(kind: bytes, data: bytes = b"") -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def header(width: int = 1, depth: int = 8, colour: int = 0, interlace: int = 0) -> bytes:
    return chunk(b"IHDR", struct.pack(">IIBBBBB", width, 1, depth, colour, 0, 0, interlace))


class ExampleTest(GrammarCase):
    def test_each_sample_gets_its_answers(self) -> None:
        for name, answers in {
            "copy": "yes yes no no yes", "tags": "yes yes no no", "netstrings": "yes yes no no no",
            "password": "yes no no no no no no", "dutch": "yes yes no no", "chinese": "yes yes no no",
            "primes": "yes yes yes no no",
        }.items():
            said = self.rcg("match", "--input", "lines", EXAMPLES / f"{name}.rcg", EXAMPLES / f"{name}.txt")
            self.assertEqual((said.split(), self.errors), (answers.split(), ""), name)

    def test_the_papers_primes_include_one(self) -> None:
        self.assert_language((EXAMPLES / "primes.rcg").read_text(), ["a" * size for size in range(200)],
                             lambda text: text and all(len(text) % k for k in range(2, len(text))))

    def test_a_password_is_refused_for_the_rule_that_it_breaks(self) -> None:
        rules = ["AtLeast<12>", "Contains<[A-Z]>", "Contains<Common>", "Contains<Run>", "Contains<Iso>",
                 "Repetitive"]
        for password, rule in zip((EXAMPLES / "password.txt").read_text().splitlines()[1:], rules):
            self.assertIn(f"`{rule}`", self.rcg("explain", EXAMPLES / "password.rcg", "-e", password))

    def test_only_crossing_stems_are_a_pseudoknot(self) -> None:
        found = self.rcg("find", "--input", "fasta", EXAMPLES / "pseudoknot.rcg",
                         EXAMPLES / "pseudoknot.fasta")
        self.assertEqual(found, "knotted\t4\t36\tGGCGCCAACUGACGAGGCGCCAAAAACGUUAG\n")

    def test_a_png_is_refused_for_the_rule_that_it_breaks(self) -> None:
        grammar = EXAMPLES / "png.rcg"
        self.assertEqual(self.rcg("match", grammar, EXAMPLES / "good.png", EXAMPLES / "corrupt.png"),
                         "yes\nno\n")
        self.assertRegex(self.rcg("explain", grammar, EXAMPLES / "corrupt.png"), r"`CrcIsRight` on 33\.\.")
        magic, data, end = b"\x89PNG\r\n\x1a\n", chunk(b"IDAT", b"pixels"), chunk(b"IEND")
        self.assertEqual(self.rcg("match", grammar, given=magic + header() + data * 5000 + end), "yes\n")
        for content in [
            magic[1:] + header() + data + end, magic + data + header() + end,
            magic + header(width=0) + data + end, magic + header(depth=4, colour=2) + data + end,
            magic + header(interlace=2) + data + end, magic + header() + chunk(b"tEXt", data) + end,
            magic + header() + data, magic + header() + data + end + b"\0",
            magic + header() + end + data + end,
            magic + header() + b"\x7f\xff\xff\xff" + data[4:] + end,
        ]:
            self.assertEqual(self.rcg("match", grammar, given=content), "no\n", content)
            self.assertRegex(self.rcg("explain", grammar, given=content),
                             r"`\w+.*` on \d+\.\.\d+|at offset \d+")


class FastaTest(GrammarCase):
    def find(self, given: bytes, *options: str, alphabet: str = "chars") -> list[str]:
        grammar = self.file("g.rcg", f'alphabet {alphabet}. S("GATC").')
        return self.rcg("find", "--input", "fasta", grammar, *options, given=given).replace("\t",
                                                                                            " ").splitlines()

    def test_a_file_is_read_however_it_was_saved(self) -> None:
        text = "; comment\n\n>one\xa0first\nAAga\ntc GAT\n\nC\n>empty\n> two\tsecond\nGATC\n>\nTGATC"
        expected = ["one 2 6 GATC", "one 6 10 GATC", "two 0 4 GATC", "11 1 5 GATC"]
        plain = text.encode()
        for given in [plain, plain.replace(b"\n", b"\r\n"), plain.replace(b"\n", b"\r"),
                      text.encode("utf-16"),
                      text.encode("utf-8-sig"), gzip.compress(plain),
                      gzip.compress(plain[:25]) + gzip.compress(plain[25:]) + gzip.compress(b"") + b"\0\0"]:
            for alphabet in ["chars", "bytes"]:
                self.assertEqual((self.find(given, alphabet=alphabet), self.errors), (expected, ""), given)

    def test_a_large_packed_file_is_streamed_a_record_at_a_time(self) -> None:
        choose = random.Random(1)
        places = [choose.randrange(100_000) for _ in range(40)]
        text = "".join(f">r{k}\n{'a' * at}ga\ntc{'t' * 50_000}\n" for k, at in enumerate(places))
        self.assertEqual(self.find(gzip.compress(text.encode()), "--max-memory", "2M", "-j", "2"),
                         [f"r{k} {at} {at + 4} GATC" for k, at in enumerate(places)])

    def test_a_fault_is_named_and_the_other_records_go_on(self) -> None:
        good = b">good\nGATC\n"
        for given, found, message in [
            (b"GATC\n" + good, 0, "<stdin>:1:1: error: this is not FASTA"),
            (b">bad\nGA\xc3\xa9TC\n" + good, 1, "line 2 has a character"),
            (b">bad\nGATC>joined\nGATC\n" + good, 1, "line 2 has a `>`"),
            (b">long\n" + b"A" * 3_000_000 + b"\n" + good, 1, "larger than the memory limit"),
            (gzip.compress(good * 2)[:-4], 1, "damaged gzip file: it ends too early"),
            (gzip.compress(good * 2)[:-8] + b"\1" * 8, 1, "damaged gzip file: incorrect data check"),
        ]:
            self.assertEqual((self.find(given, "--max-memory", "1M"), self.status),
                             (["good 0 4 GATC"] * found, 2))
            self.assertIn(message, self.errors)


if __name__ == "__main__":
    unittest.main()

"""Each predicate's `test` against a direct definition; `--verify` then carries that to its solvers."""
import random
import re
import unittest
import zlib

from grammar_case import RCG, GrammarCase, words

HUGE = ["9" * 30, str(2**64), str(2**64 + 3), str(2**32 + 3), str(2**63), str(2**63 - 1), "0" * 40 + "3"]


def is_luhn(text: str) -> bool:
    return text.isdigit() and sum(sum(divmod(int(digit) * (1 + place % 2), 10))
                                  for place, digit in enumerate(reversed(text))) % 10 == 0


def pairs_up(text: str, allowed: str) -> bool:
    x, y = text.upper().replace("T", "U").split(",")
    return len(x) == len(y) and all(a + b in allowed.split() for a, b in zip(x, reversed(y)))


class DefinitionTest(GrammarCase):
    def test_a_numeral_spells_a_length_and_never_overflows(self) -> None:
        small = "\0\1\3"
        for name, digits, base, numerals in [
            ("Decimal", "0123456789", 10, words("013a-", 2) + HUGE),
            ("Hex", "0123456789abcdef", 16, words("01aFg", 2) + ["1" + "0" * 15 + "3"]),
            ("BigEndian", "", 256, words(small + "ā", 2) + ["\1" + "\0" * 7 + "\3", "\0" * 20 + "\3"]),
            ("LittleEndian", "", 256, words(small + "ā", 2) + ["\3" + "\0" * 7 + "\1", "\3" + "\0" * 20]),
        ]:
            def holds(text: str) -> bool:
                numeral, payload = text.split(":")
                values = [digits.find(digit.lower()) if digits else ord(digit) for digit in numeral]
                values = values if name == "LittleEndian" else values[::-1]
                return bool(values) and all(0 <= value < base for value in values) and \
                    sum(value * base**place for place, value in enumerate(values)) == len(payload)
            inputs = [f"{n}:{'x' * size}" for n in numerals for size in (0, 1, 3, 10, 13, 15, 26, 256, 259)]
            self.assert_language(f'import numbers. S(N ":" Y) -> numbers::{name}(N, Y).', inputs, holds)

    def test_between_reads_a_sign_only_if_its_bounds_have_one(self) -> None:
        inputs = words("0159-", 4) + HUGE + ["-" + numeral for numeral in HUGE]
        for low, high in [(0, 0), (5, 150), (-15, 9), (-90, -5), (-2**63, 2**63 - 1)]:
            for alphabet in ["chars", "tokens"]:
                self.assert_language(
                    f"alphabet {alphabet}. import numbers. S(X) -> numbers::Between({low}, {high}, X).",
                    inputs,
                    lambda text: re.fullmatch(r"-?\d+" if low < 0 else r"\d+", text)
                    and low <= int(text) <= high)

    def test_checksums(self) -> None:
        self.assert_language("import checksums. S -> checksums::Luhn.",
                             words("01589x", 5) + ["79927398713", "79927398710"], is_luhn)
        grammar = self.file("crc.rcg", "alphabet bytes. import checksums. S(X C) -> checksums::Crc32(X, C).")
        for size in [0, 1, 9, 2**18 + 1, 700_001]:
            data = random.Random(size).randbytes(size)
            for flip, answer in [(0, "yes\n"), (1, "no\n"), (2**31, "no\n")]:
                given = data + (zlib.crc32(data) ^ flip).to_bytes(4, "big")
                self.assertEqual(self.rcg("match", grammar, given=given), answer)

    def test_match_is_of_the_whole_range_and_sees_nothing_around_it(self) -> None:
        for pattern in ["a|ab", "(?:é|b)*?a", "^a.$", r"a\\b", "[^a]{2}"]:
            expression = re.compile(pattern.replace("\\\\", "\\"))
            self.assert_language(f'import regex. S(X Y) -> regex::Match("{pattern}", X), B(Y). B("b"*).',
                                 words("abé", 5), lambda text: any(
                                     expression.fullmatch(text[:cut]) and not text[cut:].strip("b")
                                     for cut in range(len(text) + 1)))
        self.assertIn("main.rcg:1:23: error: regex::Match: RE2 refuses the pattern: missing )",
                      self.refusal('import regex. S(X) -> regex::Match("(", X).'))

    def test_bases_pair_in_either_case_with_t_for_u(self) -> None:
        strands = words("ACGUtgN", 2)
        inputs = [f"{x},{y}" for x in strands for y in strands]
        for name, allowed in [("Pairs", "AU UA CG GC GU UG"), ("ReverseComplement", "AU UA CG GC")]:
            self.assert_language(f'import bio. S(X "," Y) -> bio::{name}(X, Y).', inputs,
                                 lambda text: pairs_up(text, allowed))


class VerifyTest(GrammarCase):
    def test_the_plugins_that_ship_agree_with_themselves(self) -> None:
        patterns = ["a+b*", "(a|é)*b?", "", "^a*", "a*$", r"a\b", "[^a]+", r"\[^a", "a( a)*", "a ?", r"\Qa"]
        # The CRC-32 of "gz" is these four characters.
        crc = "".join(map(chr, zlib.crc32(b"gz").to_bytes(4, "big")))
        plugins: dict[str, list[str]] = {
            "strings": [], "lengths": [], "numbers": ["-e", "-9223372036854775808 18446744073709551617"],
            "checksums": ["-e", f"agz{crc}gz"], "bio": [], "regex": [f"--constant={p}" for p in patterns],
        }
        for name, options in plugins.items():
            report = self.rcg("plugins", "--verify", name, *options)
            self.assertEqual((self.status, self.errors), (0, ""), report)
            self.assertRegex(report, rf"^({name}::\w+: agrees on \d+ inputs, with [1-9]\d* true facts\n)+$")

    def test_each_kind_of_fault_is_found(self) -> None:
        report = self.rcg("plugins", "--plugin-dir", RCG.parents[1] / "tests/faulty", "--verify", "faulty")
        self.assertEqual(self.status, 1, self.errors)
        for name, message in {
            "Sound": "agrees", "Misses": "misses", "Invents": "of which `test` is false", "Repeats": "twice",
            "Boasts": "RCG_YIELDS_ONE", "Length": "declare_length", "Relation": "declare_relation",
            "Decides": "declare_lengths_decide", "Symbols": "declare_symbols", "Moody": "at one time",
        }.items():
            self.assertRegex(report, f"faulty::{name}: .*{message}")
        self.assertRegex(report, r'RCG_START\(0\).*\n  call: Misses\(_\)\n  alphabet: chars\n  input: ".*a')
        self.assertEqual((self.rcg("plugins", "--verify", "absent"), self.status), ("", 2))


if __name__ == "__main__":
    unittest.main()

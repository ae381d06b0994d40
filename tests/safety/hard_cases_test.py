"""Grammars and inputs that have hung or crashed general parsers, each through every command."""
import json
import math
import unittest

from running import SCALE, SmallStackCase


def catalan(leaves: int) -> str:
    return str(math.comb(2 * leaves - 2, leaves - 1) // leaves)


class HardCaseTest(SmallStackCase):
    def accepts(self, grammar: str, text: str, count: str, nodes: int | None = None) -> None:
        given = text + "\n"
        self.assertEqual(self.rcg("match", grammar, given), "yes", self.errors)
        self.assertEqual(self.rcg("count", grammar, given), count, self.errors)
        line = self.rcg("parse --format json", grammar, given)
        self.assertTrue('"match":"yes"' in line and line.count("{") == line.count("}"), self.errors)
        if nodes is not None:
            self.assertEqual(line.count('"predicate"'), nodes)
        self.assertEqual(self.rcg("explain", grammar, given), "yes", self.errors)

    def rejects(self, grammar: str, text: str, reason: str) -> None:
        given = text + "\n"
        self.assertEqual(self.rcg("match", grammar, given), "no", self.errors)
        self.assertEqual(self.rcg("count", grammar, given), "0", self.errors)
        self.assertEqual(self.rcg("parse", grammar, given), "no", self.errors)
        forest = json.loads(self.rcg("parse --forest --format json", grammar, given))
        self.assertEqual((forest["match"], forest["nodes"]), ("no", []))
        self.assertIn(reason, self.rcg("explain", grammar, given), self.errors)

    def gives_distinct_trees(self, grammar: str, text: str) -> None:
        for how in ["--all --limit 20", "--best 20"]:
            parses = json.loads(self.rcg(f"parse {how} --format json", grammar, text + "\n"))["parses"]
            self.assertEqual(len({json.dumps(parse) for parse in parses}), 20)

    def test_a_repeat_of_nothing(self) -> None:
        self.accepts('S -> ""*.', "", "1", 1)
        self.rejects('S -> ""*.', "a", "the end")
        self.accepts('S -> N*. N -> "".', "", "infinite")
        self.rejects('S -> N*. N -> "".', "a", "the end")
        self.gives_distinct_trees('S -> N*. N -> "".', "")

    def test_a_nullable_rule_that_calls_itself_three_times(self) -> None:
        grammar = 'E -> E E E | "1" | "".'
        for text in ["", "1", "1" * 30]:
            self.accepts(grammar, text, "infinite")
            self.gives_distinct_trees(grammar, text)
        self.rejects(grammar, "1112", '"2"')

    def test_a_cycle_through_a_repeat(self) -> None:
        grammar = 'S -> "a" | S S*.'
        self.accepts(grammar, "a" * 30, "infinite")
        self.gives_distinct_trees(grammar, "aaa")
        self.rejects(grammar, "aab", '"b"')

    def test_a_word_that_the_lexicon_lacks(self) -> None:
        self.rejects('alphabet tokens. S -> N "runs". N -> "she" | "he".', "she sprints", "sprints")

    def test_an_error_under_left_recursion(self) -> None:
        grammar = 'E -> E "+" T | T. T -> T "*" F | F. F -> "a" | "(" E ")".'
        self.rejects(grammar, "a+a*+a", 'found "+"')
        self.rejects(grammar, "a+" * (200_000 // SCALE) + "*", 'found "*"')

    def test_five_megabytes_of_csv(self) -> None:
        grammar = r'''File -> (Row ";")*. Row -> Field ("," Field)*.
                      Field -> [^,;"]* | "\"" ([^"] | "\"\"")* "\"".'''
        row = 'some plain words in a field,"a comma, and a ""quote"" inside",,1234567890.25;'
        text = row * (5_000_000 // len(row) // SCALE + 1)
        self.accepts(grammar, text, "1")
        self.rejects(grammar, text + 'a"', "expected")

    def test_a_million_steps_to_the_left_or_the_right(self) -> None:
        steps = 1_000_000 // SCALE
        for grammar in ['S -> S "a" | "a".', 'S -> "a" S | "a".']:
            self.accepts(grammar, "a" * steps, "1", steps)
            self.rejects(grammar, "a" * steps + "b", 'found "b"')

    def test_sentences_where_small_integers_overflow(self) -> None:
        crossing = '''alphabet tokens. S(X Y Z) -> V(X, Z), N(Y) @ 0.5. S(X Y) -> N(X), N(Y) @ 0.5.
                      V(X, "v") -> S(X). N("n"). N("<" X ">") -> S(X).'''
        for words in [63, 64, 65, 255, 256, 257][:3 if SCALE > 1 else None]:
            weighted = 'alphabet tokens. S -> S S @ 0.5 | "w".'
            self.accepts(weighted, "w " * words, catalan(words), 2 * words - 1)
            self.rejects('alphabet tokens. S -> S S | "w".', "w " * (words - 1) + "x", '"x"')
            start = "n n" if words % 2 == 0 else "< n n > n"
            self.accepts(crossing, start + " n v" * ((words - len(start.split())) // 2), "1")
            self.rejects(crossing, "n n" + " n v" * (words // 2 - 2) + " v v", "expected")


if __name__ == "__main__":
    unittest.main()

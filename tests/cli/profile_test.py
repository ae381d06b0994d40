"""`rcg profile`, and the rule that a spent limit names."""
import json
import unittest

from grammar_case import GrammarCase

# Each star can close every earlier one.
EMPHASIS = 'S -> (Em | T)*.\nEm -> "*" (Em | T)+ "*".\nT -> [a-z ].\n'
LIST = 'S -> Item*.\nItem -> "(" S ")" | [a-z].\n'


class ProfileTest(GrammarCase):
    def profile(self, grammar, *arguments):
        self.file("g.rcg", grammar)
        return json.loads(self.rcg("profile", "--json", "g.rcg", *arguments))

    def test_the_costliest_rule_comes_first_with_its_place_and_its_growth(self):
        report = self.profile(EMPHASIS, "-e", "ab *cd* ef " * 100)
        first = report["rules"][0]
        self.assertEqual((first["rule"], first["file"], first["line"]), ("Em", "g.rcg", 2))
        self.assertGreater(first["again"], first["calls"] / 2)
        self.assertEqual(report["steps"], sum(rule["steps"] for rule in report["rules"]))
        self.assertGreater(report["growth"]["exponent"], 1.6)
        self.assertEqual(report["growth"]["rule"], "Em")
        self.assertIn("`Em` (g.rcg:2)", self.rcg("profile", "g.rcg", "-e", "*a*"))

    def test_a_linear_grammar_is_shown_as_one(self):
        report = self.profile(LIST, "-e", "(a(b))c" * 1000, "-e", "(")
        self.assertEqual((report["inputs"], report["accepted"], report["fallbacks"]), (2, 1, []))
        self.assertAlmostEqual(report["growth"]["exponent"], 1, delta=0.15)

    def test_no_growth_is_made_up(self):
        self.assertIsNone(self.profile(LIST, "-e", "(a)")["growth"])
        closed = 'S("<" X ">") -> T(X), T(X).\nT -> "(" T ")" T | "".\n'
        self.assertIsNone(self.profile(closed, "--question", "match", "-e", "<" + "()" * 999 + ">")["growth"])

    def test_a_fallback_has_its_reason(self):
        cases = [('S -> S | "a".', "first-tree", "a", "cycle"),
                 ('S -> "a" L.\nL(X) -> !L(X).', "match", "a", "undefined"),
                 ('S -> S "+" S | "a".', "count", "a+" * 150 + "a", "ambiguity")]
        for grammar, question, text, reason in cases:
            report = self.profile(grammar, "--question", question, "-e", text)
            self.assertEqual([(one["reason"], one["inputs"]) for one in report["fallbacks"]], [(reason, 1)])

    def test_a_spent_limit_names_the_costliest_rule_and_leaves_a_profile(self):
        self.file("in", "ab *cd* ef " * 20000)
        report = self.profile(EMPHASIS, "--timeout", "0.2", "in")
        self.assertEqual((report["unfinished"], report["rules"][0]["rule"], self.status), (1, "Em", 2))
        self.rcg("parse", "--first", "--timeout", "0.2", "g.rcg", "in")
        self.assertIn("the costliest rule was `Em` (g.rcg:2)", self.errors)


if __name__ == "__main__":
    unittest.main()

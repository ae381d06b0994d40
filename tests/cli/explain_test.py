"""`rcg explain` and `rcg find`, as a user meets them."""
import unittest

from grammar_case import GrammarCase

SUMS = 'E -> E "+" T | T. T -> "a" | "(" E ")".'
PASSWORD = 'S(X) -> Long(X), Digit(X), !Bad(X). Long(.{4,}). Digit(_ [0-9] _). Bad(_ "123" _).'


class ExplainTest(GrammarCase):
    def why(self, grammar, text):
        return self.rcg("explain", self.file("g.rcg", grammar), given=text.encode() + b"\n")

    def test_an_accepted_input_has_no_reasons(self):
        self.assertEqual((self.why(SUMS, "a+a"), self.status), ("yes\n", 0))

    def test_the_furthest_place_is_given_with_what_could_come_there(self):
        self.assertRegex(self.why(SUMS, "a+(a+)"),
                         r'^no\n  at offset 5: expected "\(" or "a".* found "\)"\n$')
        self.assertEqual(self.status, 1)
        self.assertIn('at offset 1: expected "+" or the end', self.why(SUMS, "a)"))
        self.assertRegex(self.why(SUMS, "(a"), r'offset 2: expected "\)" or "\+".* the end of the input')

    def test_a_fault_far_into_a_left_recursion_is_found(self):
        self.assertIn("at offset 200000: expected", self.why(SUMS, "a+" * 100_000 + "+a"))

    def test_the_call_of_an_intersection_that_failed_is_named(self):
        self.assertIn('`Digit` on 0..4 "abcd" fails', self.why(PASSWORD, "abcd"))
        self.assertIn('`Long` on 0..2 "a1" fails', self.why(PASSWORD, "a1"))

    def test_the_rule_that_wanted_a_symbol_is_named(self):
        self.assertIn('expected "b" for `Magic`', self.why('S(A _) -> Magic(A). Magic("ab").', "ax"))

    def test_a_negated_call_is_shown_where_it_matched(self):
        self.assertRegex(self.why(PASSWORD, "xx123yy"), r'`Bad` on 0..7 .* must not.* on 2..5 "123"')

    def test_an_unknown_token_is_pointed_out(self):
        self.assertIn('never heard of "cow", at token 1', self.why('alphabet tokens. S("a" "cat").', "a cow"))

    def test_undefined_shows_the_loop(self):
        reasons = self.why("S(X) -> !A(X). A(X) -> S(X).", "a")
        self.assertRegex(reasons, r"^undefined\n.*`A`.* needs `S`.*\n.*`S`.* the negation of `A`.*\n$")
        self.assertEqual(self.status, 2)

    def test_normalisation_is_blamed_only_when_it_is_the_cause(self):
        self.assertIn("NFC is accepted", self.why('S("\u00e9").', "e\u0301"))
        self.assertNotIn("normalisation", self.why('S("\u00e9").', "a\u0301"))

    def test_the_input_cannot_steer_the_terminal(self):
        self.assertIn('found "\\x1B"', self.why(SUMS, "\x1b[2J"))


class FindTest(GrammarCase):
    def find(self, grammar, text, *options):
        found = self.rcg("find", self.file("g.rcg", grammar), *options, given=text.encode())
        return [line.split("\t") for line in found.splitlines()]

    def test_ranges_come_by_line_then_start_then_end(self):
        self.assertEqual(self.find('S("é"*).', "-\n-éé\n"),
                         [["2", "1", "2", "é"], ["2", "1", "3", "éé"], ["2", "2", "3", "é"]])
        self.assertEqual(self.status, 0)

    def test_longest_keeps_ranges_that_do_not_overlap(self):
        self.assertEqual(self.find('S("a"{1,3}).', "aaaa-a\n", "--longest"),
                         [["1", "0", "3", "aaa"], ["1", "3", "4", "a"], ["1", "5", "6", "a"]])

    def test_finding_nothing_is_status_1_and_undefined_is_2(self):
        self.assertEqual((self.find('S("a").', "b\n"), self.status), ([], 1))
        self.assertEqual((self.find("S(X) -> !S(X).", "b\n"), self.status), ([], 2))
        self.assertIn("0..1 is undefined", self.errors)

    def test_the_text_stays_in_its_column(self):
        self.assertEqual(self.find('S("a" . "b").', "a\tb\n"), [["1", "0", "3", "a\\tb"]])


if __name__ == "__main__":
    unittest.main()

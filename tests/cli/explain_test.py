"""`rcg explain`, as a user meets it."""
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
                         r'^no\n  at offset 5: expected "\(" or "a".* found "\)"\n  a\+\(a\+\)\n {7}\^\n$')
        self.assertEqual(self.status, 1)
        self.assertIn('at offset 1: expected "+" or the end', self.why(SUMS, "a)"))
        self.assertRegex(self.why(SUMS, "(a"), r'offset 2: expected "\)" or "\+".* the end of the input')

    def test_a_fault_far_into_a_left_recursion_is_found(self):
        self.assertIn("at offset 200000: expected", self.why(SUMS, "a+" * 100_000 + "+a"))

    def test_a_fault_is_found_in_a_range_that_is_cheapest_to_read_backward(self):
        grammar = """S(T "|" D) -> Table(D, T), Data(D). Table(_, ""). Table(D, [0-9] R) -> Table(D, R).
                     Data -> ([a-z]+ ";")*."""
        self.assertIn('at offset 9: expected ";"', self.why(grammar, "12|abc;ab!"))

    def test_the_call_of_an_intersection_that_failed_is_named(self):
        self.assertIn('`Digit` on 0..4 "abcd" fails', self.why(PASSWORD, "abcd"))
        self.assertIn('`Long` on 0..2 "a1" fails', self.why(PASSWORD, "a1"))

    def test_the_rule_that_wanted_a_symbol_is_named(self):
        self.assertIn('expected "ab" for `Magic`', self.why('S(A _) -> Magic(A). Magic("ab").', "ax"))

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


if __name__ == "__main__":
    unittest.main()

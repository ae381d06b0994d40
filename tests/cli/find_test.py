"""`rcg find`, as a user meets it."""
import unittest

from grammar_case import GrammarCase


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

"""ABNF as it is pasted from a standard."""
import re
import unittest

from grammar_case import GrammarCase, words


class AbnfTest(GrammarCase):
    def verdicts(self, text, inputs, *options):
        each = [word for one in inputs for word in ("-e", one)]
        return " ".join(self.rcg("match", self.file("g.abnf", text), *options, *each).split())

    def test_each_form_means_what_its_regular_expression_does(self):
        inputs = words("abA,", 4)
        for rule, pattern in [('"a" / "b" "b"', "[aA]|bb"), ('%s"a" %i"a"', "a[aA]"),
                              ("2*3%x61-62", "[ab]{2,3}"),
                              ("*2%d97 2%b1100010", "a{0,2}bb"), ('[%x61.62] 1*(",")', "(ab)?,+"),
                              ("1#%x61", "a(,a)*"), ("#ALPHA", "([abA](,[abA])*)?"),
                              ('"b"\nS =/ ","', "b|,")]:
            wanted = " ".join("yes" if re.fullmatch(pattern, text) else "no" for text in inputs)
            self.assertEqual(self.verdicts(f"s = {rule}\n", inputs), wanted, rule)

    def test_indentation_line_ends_and_case_do_not_matter(self):
        text = "   Pair = item  ; the first\n\t  item\n\n   ITEM = DIGIT\n"
        for saved in [text, "\ufeff" + text.replace("\n", "\r\n"), text.rstrip()]:
            self.assertEqual(self.verdicts(saved, ["12", "1"]), "yes no")
            self.assertEqual(self.verdicts(saved, ["12", "1"], "--start", "iTem"), "no yes")

    def test_an_open_name_matches_nothing_until_it_is_supplied(self):
        self.assertEqual(self.verdicts('s = "@" host / <prose>\n', ["@x"]), "no")
        self.assertRegex(self.errors, r"(?s)(?=.*warning[^\n]*host)(?=.*warning[^\n]*prose)")
        self.file("other.abnf", "HOST = 1*ALPHA\n")
        for supply in ['import "g.abnf" as g. g::host -> [a-z]+.',
                       'import "other.abnf" as other. import "g.abnf" as g with other.']:
            main = self.file("main.rcg", f"start S. {supply} S -> g::s.")
            self.assertEqual(self.rcg("match", main, "-e", "@x", "-e", "@1"), "yes\nno\n", self.errors)

    def test_carriage_returns_are_read_and_their_lack_is_named(self):
        grammar = self.file("g.abnf", "s = 1*(ALPHA CRLF)\n")
        self.assertEqual(self.rcg("match", "--input", "whole", grammar, given=b"a\r\nb\r\n"), "yes\n")
        self.assertEqual(self.rcg("match", "--input", "whole", grammar, given=b"a\nb\n"), "no\n")
        self.assertIn("bare line feed", self.errors)

    def test_a_fault_has_its_place(self):
        for rule in ['"a', "(a", "%x", "%x5A-41", "3*2a", "%x110000"]:
            self.verdicts(f"a = DIGIT\ns = {rule}\n", ["1"])
            self.assertEqual(self.status, 2, rule)
            self.assertRegex(self.errors, r"g.abnf:[23]:\d+: error")


if __name__ == "__main__":
    unittest.main()

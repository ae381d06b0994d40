"""`rcg extract`, and the JSON of `rcg explain`."""
import json
import unittest

from grammar_case import GrammarCase

SETTINGS = r"""
Settings -> (Entry "\n"?)*.
Entry -> key:[\p{L}]+ "=" value:Value ("," value:Value)*.
Value -> [0-9]+ | "(" inner:Value ")".
"""


class ExtractTest(GrammarCase):
    def lines(self, command, data, *options, grammar=SETTINGS):
        said = self.rcg(command, self.file("g.rcg", grammar), self.file("input", data), *options)
        return [json.loads(line) for line in said.splitlines()]

    def test_fields_are_strings_objects_and_arrays(self):
        [entry] = self.lines("extract", "a=1,(2)", "--node", "Entry")
        self.assertEqual(entry["fields"], {"key": "a", "value": ["1", {"inner": "2"}]})
        self.assertEqual(self.lines("extract", "a=1", "--node", "Value")[0]["text"], "1")

    def test_offsets_cut_the_file_as_it_is_stored(self):
        entries = ["é=1", "port=80,443", "𐐀=7"]
        for encoding, mark in [("utf-8", ""), ("utf-8", "\ufeff"), ("utf-16-le", "\ufeff"),
                               ("utf-32-be", "\ufeff")]:
            for end in ["\n", "\r\n", "\r"]:
                data = (mark + end.join(entries) + end).encode(encoding)
                for kind in ["lines", "whole"]:
                    nodes = self.lines("extract", data, "--node", "Entry", "--input", kind)
                    self.assertEqual([data[slice(*node["offsets"])].decode(encoding) for node in nodes],
                                     entries)
                    self.assertEqual([(node["line"], node["column"]) for node in nodes],
                                     [(1, 1), (2, 1), (3, 1)])

    def test_a_rejection_has_its_place_on_standard_error(self):
        self.assertEqual((self.lines("extract", "a=1\nb=x", "--node", "Entry", "--input", "whole"),
                          self.status),
                         ([], 1))
        self.assertIn("input:2:3: error", self.errors)

    def test_an_unknown_node_is_an_error(self):
        self.assertEqual((self.lines("extract", "a=1", "--node", "Entyr"), self.status), ([], 2))
        self.assertIn("Entyr", self.errors)

    def test_an_explanation_has_the_place_and_whole_strings(self):
        grammar = 'input whole. skip B. token N. S -> ("false" | N)*. N -> [0-9]+. B -> [ \\n].'
        [said] = self.lines("explain", "1 false\n 2 ?", "--format", "json", grammar=grammar)
        self.assertEqual([said[key] for key in ["match", "offset", "line", "column"]], ["no", 11, 2, 4])
        self.assertLessEqual({'"false"', "N"}, set(said["expected"]))
        self.assertNotIn("[", "".join(said["expected"]))


if __name__ == "__main__":
    unittest.main()

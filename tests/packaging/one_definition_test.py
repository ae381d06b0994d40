"""No two types of the library share a name.

The linker would merge their inline functions and their containers without a word. An optimised build can hide
that by inlining, and a host's unoptimised build then corrupts its heap.
"""
import re
import unittest
from collections import defaultdict
from pathlib import Path

from grammar_case import ROOT


def types_in(path: Path) -> list[str]:
    """Those defined outside any unnamed namespace. The formatter puts each at the start of a line."""
    scopes: list[str] = []
    types = []
    for line in path.read_text("utf-8").splitlines():
        if opened := re.match(r"namespace ?([\w:]*) {$", line):
            scopes.append(opened[1])
        elif line.startswith("}  // namespace"):
            scopes.pop()
        elif defined := re.match(r"(?:struct|class|union|enum class|enum) (\w+)(?: final)?(?: : .*)? {",
                                 line):
            types += [] if "" in scopes else ["::".join([*scopes, defined[1]])]
    return types


class OneDefinitionTest(unittest.TestCase):
    def test_each_type_is_defined_once(self) -> None:
        places = defaultdict(list)
        for path in [*ROOT.glob("src/**/*.[ch]pp"), *ROOT.glob("bindings/c/*.[ch]pp")]:
            for name in types_in(path):
                places[name].append(str(path.relative_to(ROOT)))
        self.assertIn("rcg::core::Grammar", places)
        self.assertEqual({name: files for name, files in places.items() if len(files) > 1}, {})


if __name__ == "__main__":
    unittest.main()

"""Lattice files through the command."""
import json
import math
import subprocess
import unittest

from grammar_case import RCG, FolderCase

WORDS = "alphabet tokens. S -> (.)*."
AB_OR_BA = "0 1 a\n1 3 b\n0 2 b\n2 3 a\n3\n"
ON_NODES = """# café
VERSION=1.0
start=3 end=0
N=4 L=4
I=0 W=!SENT_END
I=1 t=0.5 W=café
I=2 W=two
I=3 W=!SENT_START
J=0 S=3 E=1 a=-1.5
J=1 S=3 E=2 a=-2 l=-1
J=2 S=1 E=0 a=-0.25
J=3 S=2 E=0
"""


class LatticeTest(FolderCase):
    def rcg(self, grammar: str, kind: str, lattice: str | bytes, *command: str) -> str:
        (self.folder / "g.rcg").write_text(grammar)
        (self.folder / "in.lat").write_bytes(lattice if isinstance(lattice, bytes) else lattice.encode())
        done = subprocess.run([RCG, *(command or ["match"]), "--input", kind, "g.rcg", "in.lat"],
                              cwd=self.folder, capture_output=True, timeout=120)
        self.errors = done.stderr.decode()
        return done.stdout.decode().strip()

    def best(self, kind: str, lattice: str | bytes, grammar: str = WORDS, k: int = 9) -> list:
        line = json.loads(self.rcg(grammar, kind, lattice, "parse", "--best", str(k), "--format", "json"))
        self.assertNotEqual(line["match"], "error", self.errors)
        return [(parse["text"], round(parse["logprob"], 6)) for parse in line["parses"]]

    def test_the_calls_of_an_intersection_read_the_same_path(self) -> None:
        self.assertEqual(self.rcg('S(X) -> A(X), B(X). A("ab"). B("ba").', "fst", AB_OR_BA), "no")
        self.assertEqual(self.best("fst", AB_OR_BA, 'S(X) -> A(X), !B(X). A(. .). B("ab").'), [("b a", 0)])

    def test_slf_has_words_on_nodes_or_links_in_any_order(self) -> None:
        expected = [("café", -1.75), ("two", -3)]
        self.assertEqual(self.best("slf", ON_NODES), expected)
        self.assertEqual(self.best("slf", "\n".join(reversed(ON_NODES.splitlines()))), expected)
        links = "NODES=3 LINKS=2\nJ=0 START=2 END=1 WORD='em acoustic=-1\nJ=1 S=1 E=0 W=\"caf\\303\\251 x\""
        self.assertEqual(self.best("slf", links), [("'em café x", -1)])
        self.assertEqual(self.best("slf", "I=0 W=a\nI=1 W=!NULL\nJ=0 S=0 E=1"), [("a", 0)])

    def test_slf_scores_follow_the_header(self) -> None:
        link = "\nJ=0 S=0 E=1 W=a a={} l={}"
        for header, a, lm, score in [("base=10", -1, -2, -3 * math.log(10)),
                                     ("base=0", .5, .5, math.log(.25)),
                                     ("lmscale=10 wdpenalty=-3 acscale=0.5", -1, -2, -23.5)]:
            self.assertEqual(self.best("slf", header + link.format(a, lm)), [("a", round(score, 6))])

    def test_fst_is_an_acceptor_or_a_transducer(self) -> None:
        self.assertEqual(self.best("fst", "5 1 a 1.5\n1 2 <eps> -1\n2 0.25\n5 2 b Infinity"), [("a", -0.75)])
        self.assertEqual(self.best("fst", "0\t1\tx\ta\t2\n1\t2\ty\tb\n2"), [("a b", -2)])
        self.assertEqual(self.best("fst", "0 1 x a\n1"), [("a", 0)])
        self.assertEqual(self.best("fst", "0 1 7 7\n1"), [("7", 0)])
        self.assertEqual(self.best("fst", "0 2"), [("", -2)])
        self.assertEqual(self.best("fst", ""), [])

    def test_a_string_comes_once_with_its_best_path_and_its_weight(self) -> None:
        lattice = "0 1 a 1\n0 2 a 2\n1 3 b 5\n2 3 b 1\n0 3 c 0\n3"
        self.assertEqual(self.best("fst", lattice, 'S -> "ab" | "c" @ 0.01.'),
                         [("a b", -3), ("c", round(math.log(0.01), 6))])

    def test_a_cycle_needs_a_simple_grammar(self) -> None:
        loops = "0 0 a 1\n0 1 <eps>\n1 1 b 1\n1"
        self.assertEqual(self.best("fst", loops, 'S -> "a" S "b" | "ab".', 2), [("a b", -2), ("a a b b", -4)])
        self.assertEqual(self.rcg('S -> "b" S "a" | "ba".', "fst", loops), "no")
        self.assertEqual(self.rcg('A("a"*).\nS(X) -> !A(X). start S.', "fst", loops), "error")
        self.assertIn("has a cycle, and the clause of `S` on line 2 is not simple", self.errors)

    def test_a_cycle_that_gains_score_has_a_best_path_only_if_the_grammar_ends_it(self) -> None:
        gains = "0 0 a -1\n0"
        self.assertEqual(self.best("fst", gains, 'S("a"{1,3}).', 2), [("a a a", 3), ("a a", 2)])
        self.assertEqual(self.rcg('S("a"+).', "fst", gains), "yes")
        self.assertEqual(self.rcg('S("a"+).', "fst", gains, "parse", "--best", "1"), "error")
        self.assertIn("no best tree", self.errors)

    def test_paths_are_not_listed_one_by_one(self) -> None:
        lattice = "".join(f"{n} {n + 1} a 0\n{n} {n + 1} b 1\n" for n in range(300)) + "300"
        self.assertEqual(self.best("fst", lattice, 'S -> S "ab" | "".', 2), [(" ".join("ab" * 150), -150)])
        self.assertEqual(self.rcg('S(X) -> A(X), B(X). A(.*). B(.* "c").', "fst", lattice), "no")

    def test_a_hopeless_search_ends_in_an_error(self) -> None:
        lattice = "".join(f"{n} {n + 1} a\n{n} {n + 1} b\n" for n in range(60)) + "60"
        nothing = "S(X) -> !A(X). A(.*)."
        self.assertEqual(self.rcg(nothing, "fst", lattice, "match", "--timeout", "0.1"), "error")
        self.assertIn("time limit", self.errors)

    def test_files_read_the_same_however_they_are_saved(self) -> None:
        for kind, text in [("slf", ON_NODES), ("fst", "0 1 café 1\n0 1 two 2\n1\n")]:
            expected = self.best(kind, text)
            for saved in [text.encode("utf-8-sig"), text.encode("utf-16"), text.replace("\n", "\r\n"),
                          text.replace("\n", "\r"), text.replace("\n", " \t\n\n"), text.rstrip(),
                          text.replace(" ", "\xa0"), text.replace(" ", "\t")]:
                self.assertEqual(self.best(kind, saved), expected)
            latin = text.encode("latin-1")
            self.assertEqual(self.rcg(WORDS, kind, latin), "error")
            self.assertIn("--encoding windows-1252", self.errors)
            self.assertEqual(self.rcg(WORDS, kind, latin, "match", "--encoding", "latin-1"), "yes")

    def test_a_fault_has_its_place_and_its_cause(self) -> None:
        for kind, text, message in [
            ("slf", ON_NODES.replace("-2 ", "x "), "in.lat:10:15: error: expected a number"),
            ("slf", ON_NODES.replace("E=2", "E=9"), "in.lat:10:11: error: there is no node 9"),
            ("slf", ON_NODES.replace("J=3 S=2 E=0", ""), "announces 4 links, and the file has 3"),
            ("slf", ON_NODES * 2, "a file holds one lattice"),
            ("slf", "J=0 S=0 E=1\nJ=1 S=2 E=1", "2 nodes could be the start"),
            ("slf", "SUBLAT=x", "sub-lattices are not supported"),
            ("slf", AB_OR_BA, "in.lat:1:1: error: expected a field"),
            ("slf", "", "expected a lattice"),
            ("fst", "0 1 a\n1 2 a a 1\n2", "in.lat:2:5: error: this file mixes"),
            ("fst", "0 1 a", "no final state"),
            ("fst", "0 1 a 1e200\n1", "out of range"),
            ("fst", "0 0 <eps> -1\n0", "cycle of empty arcs"),
            ("fst", "0 -1 a\n1", "in.lat:1:3: error: expected a whole number"),
        ]:
            self.assertEqual(self.rcg(WORDS, kind, text), "error", text)
            self.assertIn(message, self.errors)

    def test_what_needs_one_string_is_refused(self) -> None:
        for command in ["count", "explain", "find"]:
            self.rcg(WORDS, "fst", AB_OR_BA, command)
            self.assertIn("a lattice can only be matched", self.errors)


if __name__ == "__main__":
    unittest.main()

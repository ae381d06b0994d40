"""The worked examples of the papers, with the figures that they give."""
import html
import json
import re
import unittest

from grammar_case import ROOT, GrammarCase, words

EXAMPLES = ROOT / "examples/formalisms"
ABC = ["a" * n + "b" * n + "c" * n for n in range(6)]


class FiguresTest(GrammarCase):
    def language(self, grammar, longest: int) -> list[str]:
        listed = self.rcg("generate", grammar, "--max-length", str(longest)).replace(" ", "").splitlines()
        self.assertEqual(self.errors, "")
        return listed

    def report(self, grammar, *form: str) -> dict:
        path = self.file("form.rcg", self.rcg("convert", grammar, "--form", *form)) if form else grammar
        return json.loads(self.rcg("check", "--json", path))

    def empty_set(self, text: str) -> set[tuple[str, str]]:
        details = self.report(self.file("g.rcg", text))["details"]
        return {(each["name"], pattern) for each in details for pattern in each["empty_patterns"]}

    def assert_verdicts(self, grammar, algorithm: str, accepted: list[str], others: list[str]) -> None:
        given = "".join(text + "\n" for text in accepted + others).encode()
        self.assertEqual(self.rcg("match", grammar, "--algorithm", algorithm, given=given).split(),
                         ["yes" if text in accepted else "no" for text in accepted + others], self.errors)

    def test_boullier_example_5_is_productive_and_yet_empty(self) -> None:
        grammar = self.file("g.rcg", 'S(X) -> A(X), B(X). A("a"). B("b").')
        self.assertEqual(self.report(grammar, "reduced")["clauses"], 3)
        self.assertEqual(self.language(grammar, 4), [])

    def test_boullier_example_6(self) -> None:
        self.assertEqual(self.empty_set('S(X Y) -> A(X, Y). A("a", ""). A("", "b").'),
                         {("A", "10"), ("A", "01"), ("S", "1")})
        self.assertEqual(set(self.rcg("convert", "g.rcg", "--form", "epsilon-free").splitlines()[2:]),
                         {"S(X1) -> A_10(X1).", "S(X1) -> A_01(X1).", 'A_10("a").', 'A_01("b").'})

    def test_boullier_example_7(self) -> None:
        text = """S(X Y Z) -> A(X, Y, Z). A(X1 X2, Y1 Y2, Z1 Z2) -> A(Y1, Z1, X1), B(Z2, X2, Y2).
                  A("a", "b", ""). A("c", "", "d"). B("e", "", "")."""
        self.assertEqual(self.empty_set(text),
                         {("B", "100"), ("A", "110"), ("A", "101"), ("A", "111"), ("A", "011"), ("S", "1")})
        free = self.report("g.rcg", "epsilon-free")
        self.assertEqual({each["name"] for each in free["details"]},
                         {"S", "A", "A_110", "A_101", "A_011", "B_100"})
        # The paper has one more, for a new start.
        self.assertEqual(free["clauses"], 11)

    def test_boullier_example_8_keeps_its_arity_in_two_var_form_and_example_9_cannot(self) -> None:
        rest = 'S(X Y) -> A(X, Y). B("b", "b"). C("c", "c"). D("d", "d"). E("e", "e").'
        self.file("8.rcg", rest + "A(X Y Z, U V W) -> B(X, W), C(Z, V), D(Y, U).")
        self.assertEqual(self.report("8.rcg", "two-var")["arity"], 2)
        self.file("9.rcg", rest + "A(X Y Z T, U V W S) -> B(X, V), C(Y, S), D(Z, U), E(T, W).")
        self.assertEqual(self.report("9.rcg", "two-var")["arity"], 3)
        self.assertEqual(self.language("form.rcg", 8), ["bcdedbec"])

    def test_boullier_example_10_is_xcx(self) -> None:
        self.assertEqual(self.language(EXAMPLES / "xcx.lig", 9), [x + "c" + x for x in words("abc", 4)])

    def test_boullier_examples_11_to_13_are_anbncn(self) -> None:
        for name in ("abc.tag", "abc.hg", "abc.ccfg"):
            self.assertEqual(self.language(EXAMPLES / name, 17), ABC, name)
            self.assertEqual(self.report(EXAMPLES / name)["class"], "well-nested LCFRS")

    def test_boulliers_overlapping_arguments_accept_more_than_anbncn(self) -> None:
        grammar = self.file("g.rcg", """S(X Y Z) -> A(X Y), B(Y Z).
                                        A("a" X "b") -> A(X). A(""). B("b" X "c") -> B(X). B("").""")
        self.assertLessEqual({"ab", "bc", "aabb", *ABC[:3]}, set(self.language(grammar, 6)))

    def test_lange_and_leiss_sizes(self) -> None:
        def figures(*options: str) -> tuple[int, int, int]:
            text = self.rcg("convert", EXAMPLES / "expression.rcg", "--to", "nltk", *options)
            rules = [line.replace("->", "", 1).split() for line in text.splitlines()[1:]]
            return len({rule[0] for rule in rules}), len(rules), sum(map(len, rules))

        self.assertEqual(figures(), (4, 10, 29))
        self.assertEqual(figures("--form", "2nf"), (7, 13, 35))

    def test_lange_and_leiss_table(self) -> None:
        page = self.rcg("match", EXAMPLES / "expression.rcg", "--algorithm", "cyk", "--table", "--format",
                        "html",
                        "-e", "(a0+b)*a")
        self.assertIn("<caption>yes; nullable: I</caption>", page)
        cells = {}
        for row, line in enumerate(re.findall("<tr>.*", page), 1):
            halves = [html.unescape(half) for half in re.findall("<div[^>]*>(.*?)</div>", line)]
            cells |= {(row, row + k): pair for k, pair in enumerate(zip(halves[::2], halves[1::2]))
                      if any(pair)}
        x, y, z = '<"+" T>', '<"*" F>', '<E ")">'
        self.assertEqual(cells, {
            (1, 1): ("", "("), (1, 6): ("E, T", "F"), (1, 8): ("E", "T"),
            (2, 2): ("E, T, F", "a"), (2, 3): ("E, T", "F"), (2, 5): ("", "E"), (2, 6): ("", z),
            (3, 3): ("I", "0"), (4, 4): ("", "+"), (4, 5): ("", x), (5, 5): ("E, T, F", "b"), (5, 6): ("", z),
            (6, 6): ("", ")"), (7, 7): ("", "*"), (7, 8): ("", y), (8, 8): ("E, T, F", "a")})

    def test_hotz_and_pitsch_younger_example_3(self) -> None:
        grammar = self.file("g.ccfg", """S -> X X2. (X, X2) -> (X, A X2) | (X B, B2 X2) | ("b", "b").
                                         (B, B2) -> ("b", "b"). A -> "a".""")
        self.assert_verdicts(grammar, "younger", ["bbabb", "bb", "bbbab"], ["babb", "bbb", "bbabbb", "abb"])
        self.assertEqual(self.report(grammar, "coupled-cnf")["clauses"], 6)

    def test_hotz_and_pitsch_semi_dyck_example_4_2(self) -> None:
        grammar = self.file("g.ccfg", """S -> "$" X X2. (X, X2) -> ("a" B C, C2 B2 "c").
                                         (B, B2) -> ("b", "b"). (C, C2) -> ("c", "a").""")
        self.assertEqual(self.language(grammar, 12), ["$abcabc"])
        self.assert_verdicts(grammar, "semi-dyck", ["$abcabc"], ["$" + word for word in words("abc", 6)])

    def test_hotz_and_pitsch_semi_dyck_example_4_3(self) -> None:
        language = ["$" + "".join(letter * n for letter in "abcd") for n in range(1, 5)]
        self.assertEqual(self.language(EXAMPLES / "abcd.ccfg", 17), language)
        near = ["$" + "a" * i + "b" * j + "c" * k + "d" * m for i in (1, 2) for j in (1, 2) for k in (0, 1, 2)
                for m in (1, 2)]
        self.assert_verdicts(EXAMPLES / "abcd.ccfg", "semi-dyck", language, near)

    def test_goetzmann_example_2(self) -> None:
        grammar = self.file("g.mcfg", """S -> [[Var 1 0, Var 0 0, Var 1 1]] (A, B)
                                         A -> [[Var 0 0, T a]] (A)
                                         A -> [[]] ()
                                         B -> [[T b, Var 0 0], [T b, Var 0 1]] (B)
                                         B -> [[], []] ()""")
        language = {"b" * n + "a" * m + "b" * n for n in range(4) for m in range(8 - 2 * n)}
        self.assertEqual(set(self.language(grammar, 7)), language)
        self.assert_verdicts(grammar, "deductive", [" ".join(word) for word in language],
                             [" ".join(word) for word in words("ab", 7)])
        self.assertEqual(self.report(grammar)["degree"], 4)

    def test_goetzmann_lemma_8(self) -> None:
        language = {"".join(letter * (m if letter in "abef" else n) for letter in "abcdefgh")
                    for m in range(4) for n in range(4 - m)}
        self.assertEqual(set(self.language(EXAMPLES / "crossing.mcfg", 12)), language)
        report = self.report(EXAMPLES / "crossing.mcfg")
        self.assertEqual((report["class"], report["properties"]["well_nested"], report["degree"]),
                         ("LCFRS", False, 5))


if __name__ == "__main__":
    unittest.main()

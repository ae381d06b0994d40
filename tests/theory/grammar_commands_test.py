"""rcg check, convert and generate, and the readers' errors, as a user meets them."""
import json
import math
import unittest

from grammar_case import ROOT, GrammarCase, words

EXAMPLES = ROOT / "examples/formalisms"


def names(tree: dict) -> str:
    return tree["predicate"] + (f"({' '.join(map(names, tree['children']))})" if tree["children"] else "")


class CommandCase(GrammarCase):
    def refused(self, pattern: str, *arguments) -> None:
        self.assertEqual((self.rcg(*arguments), self.status), ("", 2), arguments)
        self.assertRegex(self.errors, pattern)

    def best(self, *arguments) -> dict:
        return json.loads(self.rcg("parse", "--format", "json", *arguments))["parses"][0]


class GenerateTest(CommandCase):
    def listed(self, grammar: str, longest: int, *options: str) -> list[str]:
        return self.rcg("generate", self.file("g.rcg", grammar), "--max-length", str(longest),
                        *options).splitlines()

    def test_the_grammar_guides_it_through_far_more_inputs_than_could_be_tried(self) -> None:
        cases = [('import strings (Eq). S(X Y) -> A(X), Eq(X, Y). A("ab"*).',
                  ["ab" * 2 * n for n in range(11)]),
                 ('import strings (Reverse). S(X Y) -> A(X), Reverse(X, Y). A("abcdefghijklm").',
                  ["abcdefghijklmmlkjihgfedcba"]),
                 ('S(X) -> W(X), !Bad(X). W([a-z]{40}). Bad(_ [^q] _).', ["q" * 40]),
                 ('S(X) -> A(X), B(X). A("a" [a-z]{30}). B([a-z] "b"*).', ["a" + "b" * 30]),
                 ('S(X) -> W(X), Run(X). W([a-c]{40}). Run(.). Run($t $t X) -> Run($t X).',
                  [letter * 40 for letter in "abc"])]
        for grammar, expected in cases:
            self.assertEqual((self.listed(grammar, 40, "--timeout", "100"), self.errors), (expected, ""),
                             grammar)

    def test_symbols_that_are_not_named_get_one_stand_in_and_a_warning(self) -> None:
        self.assertEqual(self.listed('S(X) -> !A(X). A("a"*).', 2), ["x", "ax", "xa", "xx"])
        self.assertIn("--symbols", self.errors)
        self.assertEqual((self.listed('S(X) -> !A(X). A("a"*).', 1, "--symbols", "a-cé"), self.errors),
                         (["b", "c", "é"], ""))
        self.assertEqual(self.listed('alphabet tokens. S("x" .).', 2), ["x x", "x x2"])
        self.assertEqual(self.listed('alphabet tokens. S("x" .).', 2, "--symbols", "y x y"), ["x x", "x y"])
        self.refused("one class", "generate", self.file("g.rcg", "S(.)."), "--max-length", "1", "--symbols",
                     "a]b")
        self.refused("limit", "generate", "g.rcg", "--max-length", "1", "--symbols", "^a")

    def test_the_status_tells_nothing_from_undefined(self) -> None:
        self.assertEqual((self.listed('S("abc").', 2), self.status), ([], 1))
        self.assertEqual((self.listed('S("a"). S("b" X) -> L(X). L(X) -> !L(X).', 1), self.status),
                         (["a"], 2))
        self.assertIn('"b" is undefined', self.errors)
        self.assertEqual((self.listed('S([ab]*).', 4_000_000_000, "--limit", "4"), self.status),
                         (["", "a", "b", "aa"], 0))

    def test_json_keeps_each_input_on_one_line(self) -> None:
        self.assertEqual(list(map(json.loads, self.listed(r'alphabet bytes. S([\n\xff]).', 1, "--json"))),
                         ["\n", "ÿ"])

    def test_a_spent_limit_is_an_error_after_the_inputs_so_far(self) -> None:
        listed = self.listed('import regex (Match). S(X) -> W(X), Match("a?", X). W([a-z]*).', 30,
                             "--timeout", "1")
        self.assertEqual((listed, self.status), (["", "a"], 2))
        self.assertIn("time limit", self.errors)


class ConvertTest(CommandCase):
    def test_imports_and_templates_are_written_out(self) -> None:
        self.file("lib/parts.rcg", 'import lengths (Len). Star<P> -> P*. A -> "b" | "bb". '
                                   'Two(X) -> Len(2, X). Unused -> "z".')
        self.file("lib/abc.tag", (EXAMPLES / "abc.tag").read_text())
        grammar = self.file("g.rcg", """import "lib/parts.rcg" as p. import "lib/abc.tag" as t.
                                        S -> A p::Star<p::A> | p::Two | t::S. A -> "a".""")
        flat = self.file("flat.rcg", self.rcg("convert", grammar))
        given = "".join(word + "\n" for word in words("abc", 6)).encode()
        counts = self.rcg("count", grammar, given=given)
        self.assertEqual((self.rcg("count", flat, given=given), self.errors), (counts, ""))
        self.assertIn("8", counts.split())

    def test_every_example_converts_to_the_same_language(self) -> None:
        for path in sorted(EXAMPLES.iterdir()):
            listed = self.rcg("generate", path, "--max-length", "6")
            self.assertEqual((self.status, self.errors), (0, ""), path)
            flat = self.file("flat.rcg", self.rcg("convert", path))
            self.assertEqual(self.rcg("generate", flat, "--max-length", "6"), listed, path)

    def test_a_form_or_a_format_that_does_not_fit_names_the_clause_and_the_reason(self) -> None:
        self.file("g.rcg", 'S -> "a" B.\nB(X) -> !S(X).')
        for options in (["--form", "gnf"], ["--form", "epsilon-free"], ["--to", "nltk"],
                        ["--to", "discodop"]):
            self.refused("g.rcg:2:1: error: .* needs a .* negated call", "convert", "g.rcg", *options)
        self.refused("g.rcg:2:1: error: the algorithm `cyk`", "match", "g.rcg", "--algorithm", "cyk", "-e",
                     "a")
        crossing = EXAMPLES / "crossing.mcfg"
        self.refused(":4:1: .*well-nested", "convert", crossing, "--form", "coupled-cnf")
        self.refused(":4:1: .*`X`, which has 2 arguments", "convert", crossing, "--form", "2nf")
        self.refused("generalised Greibach", "match", crossing, "--algorithm", "semi-dyck", "-e", "")
        self.refused("epsilon-free", "convert", crossing, "--to", "discodop")
        self.refused("use one of .*mcfg-normal", "convert", crossing, "--form", "cnf")
        self.refused("add up to 1.5", "convert", self.file("w.rcg", 'S -> "a" | "b" @ 0.5.'), "--to", "nltk")
        self.refused("every token named", "convert", self.file("w.rcg", "S([^a])."), "--to", "rustomata")

    def test_large_counts_and_long_nullable_rules_stay_small(self) -> None:
        self.file("g.rcg", 'S -> "ab"{3,400000000} ' + '"c"? ' * 40 + ".")
        self.assertLess(len(self.rcg("convert", "g.rcg", "--form", "epsilon-free").splitlines()), 1000)
        self.assertEqual(self.status, 0)

    def test_exports_keep_the_weight_of_the_best_tree(self) -> None:
        grammar = self.file("g.rcg",
                            """alphabet tokens. S(Y X Z) -> A(X, Y), B(Z). B("it's") @ 0.1. B("\\"") @ 0.9.
                                        A("a", "b") @ 0.75. A("a" X U, Y V) -> A(X, Y), B(U), B(V) @ 0.25.""")
        sentence = "b it's a a \" it's"
        expected = math.log(0.25 * 0.75 * 0.1 * 0.9 * 0.1)
        self.file("out.lex", self.rcg("convert", grammar, "--to", "discodop-lex"))
        for name, target in [("out.rules", "discodop-rules"), ("out.mcfg", "rustomata")]:
            path = self.file(name, self.rcg("convert", grammar, "--to", target))
            self.assertAlmostEqual(self.best(path, "-e", sentence)["logprob"], expected, msg=name)
        path = self.file("out.pcfg", self.rcg("convert", grammar, "--start", "B", "--to", "nltk"))
        self.assertAlmostEqual(self.best(path, "-e", '"')["logprob"], math.log(0.9))

    def test_a_treebank_grammars_gaps_survive_rewriting(self) -> None:
        rules = "ROOT\tP_2\t00\t1\nROOT\tP_2\tB\t010\t1\nP_2\tA\tA\t0,1\t1\na\tA 1\nb\tB 1\n"
        flat = self.file("flat.rcg", self.rcg("convert", self.file("g.rules", rules), "--form", "two-var"))
        self.assertEqual(self.rcg("generate", flat, "--max-length", "4"), "a b a\n")


class CheckTest(CommandCase):
    def report(self, grammar: str) -> dict:
        return json.loads(self.rcg("check", "--json", self.file("g.rcg", grammar)))

    def test_each_class_is_lost_by_its_own_fault(self) -> None:
        faults = {"B(X) -> A(X).": set(),
                  "B(X) -> !A(X).": {"positive"},
                  "B(X) -> lengths::Prime(X).": {"plugin_free"},
                  "B(X Y) -> A(X Y).": {"non_combinatorial"},
                  "B(X X) -> A(X).": {"bottom_up_linear", "linear"},
                  "B(X) -> A(X), A(X).": {"top_down_linear", "linear"},
                  'B("b") -> A(X).': {"bottom_up_non_erasing", "non_erasing"},
                  "B(X Y) -> A(X).": {"top_down_non_erasing", "non_erasing"}}
        for clause, lost in faults.items():
            report = self.report(f'import lengths. S -> B A. A -> "a".\n{clause}')
            failed = {name for name, holds in report["properties"].items() if holds is False}
            self.assertEqual(failed, lost and lost | {"simple"}, clause)
            self.assertEqual({name: place["line"] for name, place in report["exceptions"].items()},
                             dict.fromkeys(failed, 2))
            self.assertEqual(report["class"] == "context-free", not lost)

    def test_it_lists_useless_predicates_loops_and_first_and_last(self) -> None:
        report = self.report('S -> A | Stuck | Odd. A -> [a-c] "x"? | "".\nOdd("0" X) -> !Odd(X).\n'
                             'Stuck -> Stuck "s". Lost -> "l".')
        self.assertEqual((report["unproductive"], report["unreachable"]), (["Stuck"], ["Lost"]))
        self.assertEqual([(loop["negated"], loop["line"]) for loop in report["loops"]], [("Odd", 2)])
        self.assertIn({"name": "A", "arity": 1, "empty_patterns": ["0", "1"], "first": ["[a-c]"],
                       "last": ["[a-cx]"]},
                      report["details"])

    def test_the_bound_names_the_clause_that_sets_it(self) -> None:
        report = self.report('S -> "a".\nS -> S S S S S.')
        self.assertEqual((report["time"]["exponent"], report["time"]["line"], report["rank"],
                          report["degree"]),
                         (3, 2, 5, 6))
        plain = self.rcg("check", "g.rcg")
        self.assertIn("time: O(n^3), set by line 2: S(", plain)
        self.assertRegex(self.rcg("check", "g.rcg", "--plan").removeprefix(plain),
                         r"^\nplan:\n(.*\n)*.*\bS\b")


class ReadersTest(CommandCase):
    def test_a_tag_shows_its_derivation_tree_and_its_derived_tree(self) -> None:
        arguments = (EXAMPLES / "english.tag", "-e", "Kim often reads a long book")
        self.assertEqual(names(self.best(*arguments)["tree"]),
                         "S(reads(NP@1(kim) VP@2(often) NP@2.2(book(N@2(long)))))")
        derived = self.best("--derived", *arguments)
        self.assertEqual(names(derived["tree"]), "S(NP VP(Adv VP(V NP(Det N(Adj N)))))")
        self.assertAlmostEqual(derived["logprob"], math.log(0.5))
        self.assertEqual(self.rcg("match", arguments[0],
                                  given=b"Kim does sleep\nKim sleep\nKim does sleeps\n").split(),
                         ["yes", "no", "no"])

    def test_an_imported_tag_is_derived_within_the_other_nodes(self) -> None:
        self.file("abc.tag", (EXAMPLES / "abc.tag").read_text())
        self.file("g.rcg", 'import "abc.tag" as t. Pair -> t::S "," Word. Word -> "w".')
        self.assertEqual(names(self.best("g.rcg", "--derived", "-e", "abc,w")["tree"]),
                         "Pair(S(A(A(A))) Word)")

    def test_a_lig_has_one_tree_for_each_derivation(self) -> None:
        self.file("g.lig", 'S(..) -> "a" S(.. i) | "a" S(.. j) | T(..). T(.. i) -> T(..) "b". '
                           'T(.. j) -> T(..) "b". T(.. i j) -> T(..) "bb". T -> "".')
        self.assertEqual(self.rcg("count", "g.lig", given=b"ab\naabb\naab\n").split(), ["2", "5", "0"])

    def test_an_erased_component_need_not_be_in_the_input_and_still_weighs(self) -> None:
        self.file("g.mcfg",
                  'initial: [S, R]\nS → [[Var 0 0]] (A, R) % two are dropped\nR => [[T "\\""]] () # 0.5\n'
                  "A -> [[T a], [T long, T text]] () # 0.25")
        self.assertAlmostEqual(self.best("g.mcfg", "-e", "a")["logprob"], math.log(0.125))
        self.assertEqual(self.rcg("match", "g.mcfg", "-e", '"'), "yes\n")

    def test_rules_that_differ_only_in_an_erased_component_are_no_repeat(self) -> None:
        rules = "S -> [[Var 0 0]] (A)\nA -> [[T a], [T b]] ()\nA -> [[T a], [T {}]] ()"
        for last, warnings in [("c", 0), ("b", 1)]:
            self.assertEqual(self.rcg("count", self.file("g.mcfg", rules.format(last)), "-e", "a"), "2\n")
            self.assertEqual(self.errors.count("repeats a clause"), warnings)

    def test_syntax_has_built_ins_comments_actions_and_latin_1(self) -> None:
        text = ('/* été */ S(X Y\\+ "à") = &strlen(1, X) !&StrEq(X,Y) % why\n &STREQLEN(X, Y) &True() . @12\n'
                "S(é) --> &False() .\nS(X) --> !&False() &Prime(X) Z(X) .\nZ(z X) --> Z(X) . Z() --> .")
        given = "a b + à\na a + à\na b c + à\né\nz z z\nz z z z\n".encode()
        for encoding in ("latin-1", "utf-8"):
            said = self.rcg("match", self.file("g.txt", text.encode(encoding)), "--from", "syntax",
                            given=given)
            self.assertEqual(said.split(), ["yes", "no", "no", "no", "yes", "no"], self.errors)

    def test_a_file_of_another_system_that_is_named_rcg_gets_a_hint(self) -> None:
        for system in ("syntax", "tulipa"):
            self.file("g.rcg", (EXAMPLES / f"square.{system}").read_text())
            self.refused(f"--from {system}", "check", "g.rcg")
            self.assertEqual(self.rcg("match", "g.rcg", "--from", system, "-e", "a b a b"), "yes\n")

    def test_mistakes_are_named_with_their_place(self) -> None:
        for name, text, pattern in [
                ("g.tag", 'a: S("a").\nb: S(A* "b").', "2:6: .*label of the root"),
                ("g.tag", 'a: S(S* S*).', "1:9: .*one foot"),
                ("g.tag", 'a: S{SA a}("a").', "1:9: .*no auxiliary tree `a`"),
                ("g.tag", 'a: S("a").\na: S("b").', "2:1: .*already a tree"),
                ("g.tag", "a: " + "S(" * 100_000, "limit"),
                ("g.tag", 'a: S("a"). alphabet tokens.', "before the first rule"),
                ("g.lig", 'S(..) -> S(..) S(..).', "1:16: .*only one"),
                ("g.lig", 'S(..) -> "a".', "must inherit"),
                ("g.hg", 'S -> concat3(S, S).', "1:6: .*`concat2`"),
                ("g.ccfg", 'S -> A B C D. (A, C) -> (,). (B, D) -> (,).',
                 "1:10: .*`D` must come before this `C`"),
                ("g.ccfg", 'S -> A. (A, C) -> (,).', "1:6: .*no `C` after"),
                ("g.ccfg", 'S -> C. (A, C) -> (,).', "1:6: .*no `A` before"),
                ("g.ccfg", 'S -> "". (A, S) -> (,).', "1:14: .*another place"),
                ("g.ccfg", 'S -> ("a", "b").', "2 components"),
                ("g.lmg", "S(X) -> A(X, X).\nA(X, X).", "2:1: .*twice in a head"),
                ("g.lmg", "S(X) -> S(Y).", "in the head too"),
                ("g.mcfg", "S → [[Var 1 0]] (S)", "no child 1"),
                ("g.mcfg", "S → [[Var 0 1]] (S)", "1:18: .*no component 1"),
                ("g.mcfg", "S → [[T a]", "line ends|file ends"),
                ("g.syntax", "S(X) --> &Cut() .", "`&Cut` is not supported"),
                ("g.syntax", "S(X ... Y) --> .", r"1:5: .*`\.\.\.` is not"),
                ("g.syntax", "S(X) --> &Elsewhere(X) .", "another module"),
                ("g.tulipa", "A([a]) --> [Eps]", "# start NAME")]:
            self.refused(pattern, "check", self.file(name, text))
        for extension in ("tag", "lig", "hg", "ccfg", "lmg", "mcfg", "syntax", "tulipa"):
            self.refused("no rule", "check", self.file("g." + extension, ""))

    def test_the_cyk_table_is_drawn_before_the_answer(self) -> None:
        self.file("g.rcg", 'S -> A "b". A -> "a".')
        self.assertEqual(self.rcg("match", "g.rcg", "--table", "-e", "ab"),
                         "nullable: none\n┌───┬───┐\n│ A │   │\n│ a │ S │\n└───┼───┤\n"
                         "    │   │\n    │ b │\n    └───┘\nyes\n")


if __name__ == "__main__":
    unittest.main()

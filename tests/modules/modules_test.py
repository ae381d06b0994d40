"""Imports, namespaces, exports and templates."""
import gzip
import json
import os
import unittest
from typing import Any

from grammar_case import GrammarCase, words


def labels(node: dict[str, Any]) -> list[str]:
    return [node["predicate"]] + [label for child in node["children"] for label in labels(child)]


class ImportTest(GrammarCase):
    def test_a_file_is_loaded_once_by_whatever_path(self) -> None:
        self.file("lib/base.rcg", 'import "leaf.rcg". A -> leaf::L.')
        self.file("lib/leaf.rcg", 'L("a").')
        self.file("lib/via.rcg", 'import "../lib/./base.rcg" (A). export A.')
        (self.folder / "link.rcg").symlink_to("lib/base.rcg")
        # The same bare name from two imports is an error unless both are one predicate.
        main = self.file("main.rcg", 'import "link.rcg" (A). import "lib/base.rcg" (A). import base (A). '
                         'import "lib/base.rcg" as again. import "lib/via.rcg" (A). S -> A via::A again::A.')
        self.assertEqual(self.rcg("count", "-I", "lib", main, "-e", "aaa"), "1\n", self.errors)
        self.assertEqual(json.loads(self.rcg("check", "--json", "-I", "lib", main))["clauses"], 3)

    def test_private_names_do_not_clash_and_label_the_tree(self) -> None:
        for name in "ab":
            self.file(f"{name}.rcg", f'export Rule. Rule -> Helper. Helper("{name}").')
        main = self.file("main.rcg", 'import "a.rcg". import "b.rcg" as other. '
                         'S -> a::Rule other::Rule Helper. Helper("c").')
        self.assertEqual(self.rcg("match", main, "-e", "abc", "-e", "aac", "-e", "abb"), "yes\nno\nno\n")
        tree = json.loads(self.rcg("parse", "--format", "json", main, "-e", "abc"))["parses"][0]["tree"]
        self.assertEqual(labels(tree), ["S", "Rule", "Helper", "Rule", "Helper", "Helper"])
        self.assertEqual(self.rcg("match", main, "--start", "other::Rule", "-e", "b"), "yes\n")
        self.assertIn("`a` does not export `Helper`", self.refusal('import "a.rcg". S -> a::Helper.'))

    def test_a_path_starts_at_the_importing_file(self) -> None:
        self.file("project/main.rcg", 'import "sub/a.rcg". S -> a::A.')
        self.file("project/sub/a.rcg", 'import "b.rcg". A -> b::B.')
        self.file("project/sub/b.rcg", 'B("right").')
        for decoy in ["project/b.rcg", "elsewhere/b.rcg", "elsewhere/sub/a.rcg"]:
            self.file(decoy, 'A("wrong"). B("wrong").')
        self.assertEqual(self.rcg("match", "../project/main.rcg", "-e", "right", within="elsewhere"), "yes\n")

    def test_a_name_is_a_grammar_on_the_path_before_it_is_a_plugin(self) -> None:
        self.file("lib/lengths.rcg", 'Prime("own").')
        main = self.file("lib/main.rcg", "import lengths. S -> lengths::Prime.")
        self.assertEqual(self.rcg("match", main, "-e", "own", "-e", "ab", within="lib"), "yes\nyes\n")
        self.assertEqual(self.rcg("match", "-I", "lib", main, "-e", "own", "-e", "ab"), "yes\nno\n")

    def test_a_module_may_be_in_any_format_and_encoding(self) -> None:
        self.file("np.cfg.gz", gzip.compress(b"NP -> 'the' N\nN -> 'cat' | 'dog'"))
        self.file("vp.rules", "ROOT\tV\tV\t01\t1\n")
        self.file("vp.lex", "runs\tV 1\n")
        self.file("end.rcg", '\ufeffEnd("é").\r\n'.encode("utf-16le"))
        main = 'alphabet tokens. import "np.cfg.gz". import "vp.rules". import "end.rcg". ' \
               'S -> np::NP vp::ROOT end::End.'
        self.assertEqual(self.answers(main, ["the dog runs runs é", "the dog runs é"]), ["yes", "no"])
        self.assertIn("np.cfg.gz:1:1: error: the alphabet is already `chars`",
                      self.refusal('import "np.cfg.gz". S -> np::NP.'))

    def test_an_lmg_shares_the_imports_of_the_load(self) -> None:
        self.file("base.rcg", 'A("a").')
        self.file("via.lmg", 'import "base.rcg". export B. B(X) -> base::A(X). C("c").')
        main = 'import "base.rcg". import "via.lmg". S -> base::A via::B via::C.'
        self.assertEqual(self.answers(main, ["aac", "aa"]), ["yes", "no"])
        self.assertEqual(json.loads(self.rcg("check", "--json", "main.rcg"))["clauses"], 4)

    def test_the_encoding_option_leaves_a_utf8_module_alone(self) -> None:
        self.file("new.rcg", 'A("é").')
        main = self.file("main.rcg", 'import "new.rcg". S -> new::A "é".'.encode("latin-1"))
        self.assertEqual(self.rcg("match", main, "--encoding", "latin-1", "-e", "éé"), "yes\n")

    def test_a_bad_import_names_its_cause_and_place(self) -> None:
        self.file("a.rcg", 'import "b.rcg". A(_).')
        self.file("b.rcg", '\nimport "a.rcg". B(_).')
        self.file("broken.rcg", "\nA(X) -> .)")
        self.file("binary.rcg", "alphabet bytes. A(_).")
        self.file("a.lmg", 'import "b.lmg". A(_).')
        self.file("b.lmg", 'import "a.lmg". B(_).')
        self.file("negates.lmg", "A(X) -> T<A>(X). T<P>(X) -> !P(X).")
        os.mkfifo(self.folder / "pipe.rcg")
        for statement, message in {
            'import "a.rcg".': "b.rcg:2:8: error: the imports form a cycle: a.rcg -> b.rcg -> a.rcg",
            'import "main.rcg".': "a cycle: main.rcg -> main.rcg",
            'import "a.lmg".': "b.lmg:1:8: error: the imports form a cycle: a.lmg -> b.lmg -> a.lmg",
            'import "negates.lmg".': "negates.lmg:1:18: error: a simple LMG has no negation",
            'import "absent.rcg".': "main.rcg:1:8: error: cannot import absent.rcg: No such file",
            'import "pipe.rcg".': "not a regular file",
            'import "".': "this is no path",
            'import "broken.rcg" (A).': "broken.rcg:2:10: error",
            'import "binary.rcg".': "binary.rcg:1:10: error: the alphabet is already `chars`",
            "import a.": 'write `import "a.rcg".`',
            "import closure.": "did you mean `closures`?",
            "import `../grammars/date`.": "there is no grammar or plugin",
            "import date (Isoo).": "did you mean `Iso`?",
        }.items():
            self.assertIn(message, self.refusal(statement + " S(_)."))
            self.assertEqual(self.errors.count("error:"), 1, self.errors)

    def test_no_suggestion_is_sought_for_an_error_that_is_not_shown(self) -> None:
        calls = " ".join(f"m{k}::A" for k in range(300_000))
        self.assertEqual(self.refusal(f"S -> {calls}.").count("error: nothing is imported"), 25)


class TemplateTest(GrammarCase):
    def test_parameters_are_predicates_templates_and_constants(self) -> None:
        for rules, accepted in {
            'S -> T<"ab", 2>. T<s, n>(s{n} s?).': {"abab", "ababab"},
            'S -> T<"a", 1, 2>. T<s, m, n> -> (s "b"){m,n}.': {"ab", "abab"},
            'S -> T<A, 0>. T<P, n> -> P{n} "b" P{n,1}. A("a").': {"b", "ba"},
            'S -> T<[ab], "">. T<P, Q>(X Y) -> P(X), Q(Y).': {"a", "b"},
            'S -> F<Twice, "a">. F<G, P> -> G<G<P>>. Twice<P> -> P P.': {"aaaa"},
            'import lengths (Len). S -> T<1>. T<n>(X) -> Len(n, X).': {"a", "b"},
            'import lengths (Len). S -> T<Len<1>> U<Len>. T<P> -> P. U<P>(X) -> P(0, X).': {"a", "b"},
            'import regex. S -> T<"ab?">. T<s>(X) -> regex::Match(s, X).': {"a", "ab"},
            'import strings. S -> T<strings::Eq>. T<R>(X Y) -> R(X, Y), A(X). A("ab").': {"abab"},
            'T<P, Q> -> P | Q. T<Q, P> -> P Q. S -> T<"a", "b">.': {"a", "b", "ba"},
            'S -> Even<"ab">. Even<P> -> "" | P Odd<P>. Odd<P> -> P Even<P>.': {"", "abab"},
        }.items():
            self.assert_language(rules, words("ab", 6), accepted.__contains__)

    def test_a_template_sees_its_own_file_and_is_expanded_once(self) -> None:
        self.file("t.rcg", 'export T. T<P> -> P Mark. Mark("!").')
        self.file("u.rcg", 'import "t.rcg". U -> t::T<"a">.')
        main = self.file("main.rcg", 'import "t.rcg" (T). import "u.rcg". '
                         'S -> T<Mark> T<"a"> u::U. Mark("?").')
        tree = json.loads(self.rcg("parse", "--format", "json", main, "-e", "?!a!a!"))["parses"][0]["tree"]
        self.assertEqual(labels(tree), ["S", "T<Mark>", "Mark", "Mark", 'T<"a">', "Mark",
                                        "U", 'T<"a">', "Mark"])
        self.assertEqual(json.loads(self.rcg("check", "--json", main))["clauses"], 6)
        self.assertEqual(self.rcg("match", main, "--start", "T<Mark>", "-e", "?!"), "yes\n")

    def test_a_bad_template_is_one_error(self) -> None:
        wide = " ".join(f"T{k}<P> -> T{k + 1}<A<P>> T{k + 1}<B<P>>." for k in range(40))
        for rules, message in {
            "S -> T<S>. T<P> -> P | T<W<P>>. W<P> -> P.": "expands without end",
            "S -> T<S>. T<P> -> T<W<P, P>> T<W<P, S>>. W<P, Q> -> P Q.": "expands without end",
            f"S -> T0<S>. {wide} T40<P> -> P. A<P> -> P. B<P> -> P.": "limit on instances of templates",
            "S -> T. T<P> -> P.": "`T` is a template; give it 1 parameter",
            "S -> T<S, S>. T<P> -> P.": "`T` has 1 parameter, and is given 2",
            "S -> S<1>.": "`S` is no template",
            "S(_). S<P> -> P.": "both a template and a predicate",
            "S(_). T<P> -> P. T<P, Q> -> P.": "give it as many here",
            "S(_). T<P, P> -> P.": "a plain name of its own",
            "S(_). T<0>(_).": "a plain name of its own",
            "S(_). T<P> -> (P Nope).": "unknown predicate `Nope`",
            "S -> T<1> T<2>. T<P>(X) -> P(X).": "is an integer, and cannot be called (in `T<2>`, for main",
            "S -> T<-1>. T<n>(.{n}).": "a count is an integer",
            "S -> T<1>. T<n>(.{2,n}).": "the first count is above the second",
            "S -> T<S>. T<P>(P*).": "only a string can be repeated",
            "S -> T<99999999999999999999>. T<n>(_).": "up to 64 bits",
            "import text. S -> text::Contains<A>. A(_, _).": "(in `Contains<A>`, for main.rcg:1)",
            'import lengths. S -> lengths::Len<"a">.': "just the constants of `Len(integer, range)`",
            "T<P> -> P.": "no rule to start from",
        }.items():
            self.assertIn(message, self.refusal(rules))
            self.assertEqual(self.errors.count("error:"), 1, self.errors)


if __name__ == "__main__":
    unittest.main()

"""Files as the tools of biologists and linguists write them."""
import bz2
import json
import lzma
import unittest

from grammar_case import GrammarCase

SITE = 'S -> "GAATTC".'
ANY = "alphabet tokens. S(X)."
LEXICON = "is\tVB 3\ntea\tNN 3\nhot\tJJ 2 NN 1\n"


def as_saved(text):
    """As it is; with a byte-order mark and CRLF; with blank lines and no last line break."""
    return [text, "\ufeff" + text.replace("\n", "\r\n"), "\n" + text.replace("\n", "\n\n").rstrip()]


class SequencesTest(GrammarCase):
    def find(self, text, *options, grammar=SITE):
        found = self.rcg("find", self.file("g.rcg", grammar), *options, given=text.encode())
        return [" ".join(line.split("\t")[:3]) for line in found.splitlines()]

    def test_comments_and_position_numbers_are_no_bases(self):
        for text in as_saved(">a\nCCGAA\n# a note\nTTC\n>b\n  1 ccgaa\n  6 ttc\n"):
            self.assertEqual(self.find(text, "--input", "fasta"), ["a 2 8", "b 2 8"])

    def test_a_forgotten_flag_and_a_motif_in_lower_case_draw_warnings(self):
        self.find(">a\nGAATTC\n")
        self.assertIn("--input fasta", self.errors)
        self.assertEqual(self.find(">a\ngaattc\n", "--input", "fasta", grammar=SITE.lower()), [])
        self.assertIn("--keep-case", self.errors)
        found = self.find(">a\ngaattc\n", "--input", "fasta", "--keep-case", grammar=SITE.lower())
        self.assertEqual((found, self.errors), (["a 0 6"], ""))

    def test_fastq_may_be_wrapped_and_a_quality_may_be_an_at_sign(self):
        for text in as_saved("@r1\tfirst\nCGAA\nttc\n+\n@III\n@II\n@none\n\n+\n\n@r2\nGAATTC\n+r2\n+IIIII\n"):
            self.assertEqual((self.find(text, "--input", "fastq"), self.errors), (["r1 1 7", "r2 0 6"], ""))

    def test_faults_in_fastq_are_named(self):
        for text, kind, cause in [("@r\nGAATTC\n+\nIII\n", "fastq", "ends within"),
                                  ("@r\nGA\n+\nIII\n", "fastq", "one quality for each"),
                                  (">r\nGA\n", "fastq", "--input fasta"),
                                  ("@r\nGA\n", "fasta", "--input fastq")]:
            self.assertEqual((self.find(text, "--input", kind), self.status), ([], 2))
            self.assertIn(cause, self.errors)

    def test_other_packers_are_named(self):
        for packer, name in [(lzma, "xz"), (bz2, "bzip2")]:
            packed = self.file("packed", packer.compress(SITE.encode()))
            for arguments in [("match", self.file("g.rcg", SITE), packed), ("check", packed)]:
                self.rcg(*arguments)
                self.assertIn(f"`{name} -d`", self.errors)


class LatticesTest(GrammarCase):
    def best(self, kind, text, grammar=ANY):
        said = self.rcg("parse", "--format", "json", "--input", kind, self.file("g.rcg", grammar),
                        self.file("lattice", text))
        return [(parse["text"], parse["logprob"]) for parse in json.loads(said)["parses"]]

    def test_sentence_marks_are_dropped_unless_the_grammar_has_them(self):
        for first, last in [("<s>", "</s>"), ("!ENTER", "!EXIT")]:
            text = f"J=0 S=0 E=1 W={first}\nJ=1 S=1 E=2 W=go\nJ=2 S=2 E=3 W={last}\n"
            self.assertEqual(self.best("slf", text), [("go", 0)])
            self.assertEqual(self.best("slf", text, f'alphabet tokens. S("{first}" _).'),
                             [(f"{first} go", 0)])

    def test_label_0_is_no_word_in_a_file_of_numbers(self):
        self.assertEqual(self.best("fst", "0 1 1 1\n1 2 0 0\n2 3 2 2\n3\n"), [("1 2", 0)])
        self.assertEqual(self.best("fst", "0 1 room\n1 2 0\n2\n"), [("room 0", 0)])
        self.assertEqual(self.best("fst", "0 1 0\n1\n", 'alphabet tokens. S("0").'), [("0", 0)])

    def test_digits_are_costs_or_outputs_as_the_kind_says(self):
        text = "0 1 four 4\n1 2 two 2\n2\n"
        self.assertEqual(self.best("fst", text), [("four two", -6)])
        self.assertIn("--input fst-transducer", self.errors)
        self.assertEqual((self.best("fst-acceptor", text), self.errors), ([("four two", -6)], ""))
        self.assertEqual((self.best("fst-transducer", text), self.errors), ([("4 2", 0)], ""))

    def test_kaldis_two_costs_are_added(self):
        one = "utt-1 \n0\t1\tlights\t2.5,40.25,3_4 \n1\t2\ton\t1.5,20.5,7 \n2 1,1,\n"
        for text in as_saved(one):
            self.assertEqual(self.best("fst", text), [("lights on", -66.75)])
        self.assertEqual(self.best("fst", one * 2), [])
        self.assertIn("Kaldi archive", self.errors)

    def test_a_binary_fst_and_a_cycle_are_named(self):
        self.best("fst", b"\xd6\xfd\xb2\x7e\x06\x00\x00\x00vector")
        self.assertIn("fstprint", self.errors)
        self.best("fst", "0 0 a\n0\n", ANY)
        self.assertIn("cycle", self.errors)


class GrammarsTest(GrammarCase):
    def tree(self, name, rules, lexicon, text, *options):
        self.file("g.lex", lexicon)
        return self.rcg("parse", "--format", "discbracket", self.file(name, rules), "-e", text,
                        *options).strip()

    def test_bitpars_rules(self):
        for rules in as_saved("5\tROOT\tS\n5 S NN VP\n2\tVP\tVB\tJJ\n"):
            self.assertEqual(self.tree("g.rules", rules, LEXICON, "tea is hot"),
                             "(ROOT (S (NN 0=tea) (VP (VB 1=is) (JJ 2=hot))))")

    def test_rparses_rules(self):
        text = ("C:3 VP2([0],[1]) --> VB1([0]) JJ1([1])\nC:3\tVROOT1([0]) --> S1([0])\n"
                "C:3 S1([0][1][2]) --> VP2([0],[2])\tNN1([1])\n")
        for rules in as_saved(text):
            self.assertEqual(self.tree("g.rcg", rules, LEXICON, "is tea hot", "--from", "rparse"),
                             "(VROOT (S (VP (VB 0=is) (JJ 2=hot)) (NN 1=tea)))")
        self.rcg("check", "g.rcg")
        self.assertIn("--from rparse", self.errors)

    def test_a_fraction_counts_by_its_numerator_and_a_repeated_rule_adds_up(self):
        for rules, best in [("ROOT A 0 1/2\nROOT B 0 2/10\n", "B"),
                            ("ROOT A 0 2\nROOT B 0 3\nROOT A 0 2\n", "A")]:
            tree = self.tree("g.rules", rules.replace(" ", "\t"), "x\tA 1\tB 1\n", "x")
            self.assertEqual((tree, self.errors), (f"(ROOT ({best} 0=x))", ""))

    def test_the_root_is_the_parent_that_nothing_calls(self):
        self.assertEqual(self.tree("g.rules", "NP\tNN\t0\t1\nTOP\tNP\t0\t1\n", LEXICON, "tea"),
                         "(TOP (NP (NN 0=tea)))")

    def test_a_tag_covers_its_splits(self):
        self.assertEqual(self.tree("g.rules", "ROOT\tNN^s\t0\t1\n", "owl\tNN^s 3\n", "bat/NN", "--tagged"),
                         "(ROOT (NN^s 0=bat))")

    def test_a_failed_sentence_can_have_a_flat_tree(self):
        self.assertEqual(self.tree("g.rules", "ROOT\tNN\t0\t1\n", LEXICON, "tea (", "--flat-failures"),
                         "(ROOT (NOPARSE (UNKNOWN 0=tea) (UNKNOWN 1=#LRB#)))")
        self.assertEqual(self.status, 1)

    def test_an_export_never_calls_its_root(self):
        for start in ["S", "ROOT"]:
            grammar = self.file("g.rcg", f'alphabet tokens. {start} -> {start} "a" @ 0.5 | "b" @ 0.5.')
            rules = self.rcg("convert", grammar, "--to", "discodop-rules")
            self.assertNotIn("\tROOT\t", rules)
            self.file("g.lex", self.rcg("convert", grammar, "--to", "discodop-lex"))
            self.assertEqual(self.rcg("count", self.file("g.rules", rules), "-e", "b a a", "-e", "a"),
                             "1\n0\n")

    def test_all_of_the_notation_of_syntax(self):
        text = "S(X Y) --> &Twice(X), -Word(Y) ;\n&Twice(X Y) --> Word(X), &StrEq(X, Y) .\nWord(ab) --> ;\n"
        for grammar in as_saved(text):
            said = self.rcg("match", self.file("g.syntax", grammar), "-e", "ab ab c", "-e", "ab ab ab")
            self.assertEqual((said, self.errors), ("yes\nno\n", ""))

    def test_syntax_with_characters_for_terminals(self):
        grammar = self.file("g.syntax", "Pair(X \\  Y) --> &StrEq(X, Y) .\n")
        self.rcg("check", grammar)
        self.assertIn("--from syntax-chars", self.errors)
        self.assertEqual(self.rcg("match", "--from", "syntax-chars", grammar, "-e", "ab ab", "-e", "a b"),
                         "yes\nno\n")

    def test_what_is_not_read_is_named(self):
        for name, text, cause in [("g.fcfg", "% start S\nS -> N[NUM=?n]\n",
                                   "feature structures are not read"),
                                  ("g.cfg", "initial: [L]\nL → [T y] # 1\n", "CFG notation of rustomata"),
                                  ("g.pmcfg", " fun1 : VROOT <- NN VB\n", "PMCFG of treetools"),
                                  ("g.cfg", "S -> 'New York'\n", "has a blank"),
                                  ("g.tulipa", "# start S1\nS1([0]) --> A1([0])\n", "--from rparse")]:
            self.rcg("check", self.file(name, text))
            self.assertIn(cause, self.errors)


if __name__ == "__main__":
    unittest.main()

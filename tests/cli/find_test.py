"""`rcg find`, as a user meets it."""
import random
import unittest

from grammar_case import GrammarCase

PAIRS = {"AT", "TA", "CG", "GC", "GT", "TG"}


def mismatches(left, right):
    return sum(x + y not in PAIRS for x, y in zip(left, reversed(right)))


def hairpin(rng):
    """A grammar with its fixed bases at a random place, and each reading of it from a given start."""
    word, size, spare = "".join(rng.choices("ACGT", k=3)), rng.randint(2, 4), rng.randint(0, 1)
    before, after = rng.randint(0, 3), rng.randint(0, 3)
    stem = f"NearlyPairs({spare}, L, R)" if spare else "Pairs(L, R)"
    grammar = f"""import bio (Pairs, NearlyPairs).
        S(L .{{0,{before}}} "{word}" .{{0,{after}}} R) -> Strand(L), {stem}.
        Strand(.{{{size},{size + 1}}})."""

    def ends(text, start):
        for n in (size, size + 1):
            for at in range(start + n, start + n + before + 1):
                for right in range(at + 3, at + 4 + after) if text.startswith(word, at) else []:
                    left, partner = text[start:start + n], text[right:right + n]
                    if len(partner) == n and mismatches(left, partner) <= spare:
                        yield right + n
    return grammar, ends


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

    def test_a_long_search_finds_what_asking_at_every_start_does_on_one_job_or_several(self):
        rng = random.Random(1)
        for _ in range(4):
            grammar, ends = hairpin(rng)
            text = "".join(rng.choices("ACGT", k=140_000))
            right = [(start, end) for start in range(len(text)) for end in sorted(set(ends(text, start)))]
            longest = []
            for start, end in sorted(right, key=lambda pair: (pair[0], -pair[1])):
                longest += [(start, end)] if not longest or longest[-1][1] <= start else []
            self.assertGreater(len(right), 50)
            for options, wanted in [(["-j1"], right), (["-j2"], right), (["-j2", "--longest"], longest)]:
                found = [(int(line[1]), int(line[2])) for line in self.find(grammar, text, *options)]
                self.assertTrue(found == wanted, (grammar, options))

    def test_stems_in_clauses_are_found_as_trying_every_range_finds_them(self):
        rng, total = random.Random(2), 0
        for _ in range(12):
            pairs = rng.sample([x + y for x in "ACGé" for y in "ACGé"], 7)
            size, gap = rng.randint(2, 5), rng.randint(0, 6)
            peel = rng.choice(['P("{}" X, Y "{}") -> P(X, Y).', 'P(X "{}", "{}" Y) -> P(X, Y).'])
            grammar = (f"S(L .{{1,{gap + 1}}} R) -> Stem(L, R). Stem(L, R) -> Sized(L), P(L, R). "
                       f'Sized(.{{{size},{size + 2}}}). P("", ""). ' +
                       " ".join(peel.format(*pair) for pair in pairs))
            text = "".join(rng.choices("ACGé", k=1500))
            wanted = {(start, end) for start in range(len(text)) for n in range(size, size + 3)
                      for end in range(start + 2 * n + 1, min(len(text), start + 2 * n + gap + 1) + 1)
                      if all(text[start + k] + text[end - 1 - k] in pairs for k in range(n))}
            self.assertEqual([(int(line[1]), int(line[2])) for line in self.find(grammar, text)],
                             sorted(wanted), grammar)
            total += len(wanted)
        self.assertGreater(total, 500)

    def test_a_part_of_a_search_sees_the_whole_input(self):
        text = "a" + "-" * 200_000 + "b"
        self.assertEqual(self.find('S("b") -> A(X). A("a").', text, "-j3"), [["1", "200001", "200002", "b"]])

    def test_both_strands_are_in_forward_positions_and_in_order(self):
        found = self.find('S -> "AAC" | "ACGT".', ">s\nGTTAACGT\n", "--input", "fasta", "--both-strands")
        self.assertEqual([" ".join(line) for line in found],
                         ["s 0 3 AAC 0 -", "s 3 6 AAC 0 +", "s 4 8 ACGT 0 +", "s 4 8 ACGT 0 -"])
        self.assertEqual(self.find('S("UUN").', "NAAU", "--both-strands"), [["1", "0", "3", "UUN", "0", "-"]])
        self.assertEqual((self.find('S("a").', "é", "--both-strands"), self.status), ([], 2))

    def test_iupac_codes_stand_for_their_bases(self):
        codes = dict(A="A", C="C", G="G", T="TU", U="TU", R="AG", Y="CTU", S="CG", W="ATU", K="GTU", M="AC",
                     B="CGTU", D="AGTU", H="ACTU", V="ACG", n="ACGTU")
        for code, bases in codes.items():
            found = self.find(f'import bio. S(X) -> bio::Iupac("{code}", X).', "ACGTUN-")
            self.assertEqual("".join(line[3] for line in found), bases)
        self.assertIn("ACGTU", self.refusal('import bio. S(X) -> bio::Iupac("A-", X).'))

    def test_files_can_be_told_apart_and_the_text_left_out(self):
        files = [self.file("1.txt", "xab"), self.file("2.txt", "ab")]
        self.find('S("ab").', "", *files)
        self.assertIn("--with-filename", self.errors)
        self.assertEqual(self.find('S("ab").', "", *files, "--with-filename", "--no-text"),
                         [["1", "1", "3", ".", files[0]], ["1", "0", "2", ".", files[1]]])


if __name__ == "__main__":
    unittest.main()

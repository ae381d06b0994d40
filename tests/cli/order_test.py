"""Trees of equal weight come in the order of release 0.1.0, which gave the expected values."""
import unittest

from grammar_case import GrammarCase

CASES = {
    "a left-recursive list that is tested": (
        'S($t X $t) -> L(X). L -> "" | L E | L "a". E($t X $t) -> L(X).', "aaaaa",
        ["(S 0=a (L (E 1=a (L 2=a) 3=a)) 4=a)",
         "(S 0=a (L (L 1=a) (E 2=a 3=a)) 4=a)"]),
    "a helper that ties its ranges": (
        'S(X Y Z) -> P(X, Z), A(Y). P($t U, V $t) -> A(U), A(V). A("a"*).', "aaaa",
        ["(S (P 0=a 3=a) (A 1=a 2=a))",
         "(S (P 0=a (A 2=a) 3=a) (A 1=a))"]),
    "a right-recursive list with an open end": (
        'S -> L. L -> "" | S "b" L.', "bb",
        ["(S (L (S (L 0=b)) 1=b))",
         "(S (L 0=b (L 1=b)))"]),
}


class OrderTest(GrammarCase):
    def test_ties_keep_their_order(self):
        for name, (grammar, text, expected) in CASES.items():
            with self.subTest(name):
                trees = self.rcg("parse", self.file("g.rcg", grammar), "-e", text, "--best", "2",
                                 "--format", "discbracket")
                self.assertEqual(trees.strip().splitlines(), expected)


if __name__ == "__main__":
    unittest.main()

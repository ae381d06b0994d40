"""What the tests of `rcg parse` share."""
from grammar_case import GrammarCase

CATALAN = 'S -> S S | "a".'
CROSSING = "alphabet tokens. S(X Y Z) -> VP(X, Z), NP(Y). VP(X, Y) -> V(X), A(Y). " \
           'V("is"). NP("John"). A("rich").'
INTERSECTION = 'import strings (Eq). S(X "c" Y) -> W(X "c" Y), Eq(X, Y), !B(X). W(.*). B("b"+).'


class ParseCase(GrammarCase):
    def rcg(self, *arguments: str, given: str | bytes, status: int = 0) -> str:
        output = super().rcg(*arguments, given=given.encode() if isinstance(given, str) else given)
        self.assertEqual(self.status, status, self.errors)
        return output

    def parse(self, grammar: str, given: str | bytes, options: str = "", status: int = 0) -> str:
        return self.rcg("parse", self.file("g.rcg", grammar), *options.split(), given=given, status=status)

"""What the tests of `rcg parse` share."""
import subprocess

from grammar_case import RCG, FolderCase

CATALAN = 'S -> S S | "a".'
CROSSING = "alphabet tokens. S(X Y Z) -> VP(X, Z), NP(Y). VP(X, Y) -> V(X), A(Y). " \
           'V("is"). NP("John"). A("rich").'
INTERSECTION = 'import strings (Eq). S(X "c" Y) -> W(X "c" Y), Eq(X, Y), !B(X). W(.*). B("b"+).'


class ParseCase(FolderCase):
    def rcg(self, *arguments: str, given: str | bytes, status: int = 0) -> str:
        done = subprocess.run([RCG, *arguments], input=given.encode() if isinstance(given, str) else given,
                              capture_output=True, timeout=120)
        self.errors = done.stderr.decode()
        self.assertEqual(done.returncode, status, self.errors)
        return done.stdout.decode()

    def parse(self, grammar: str, given: str | bytes, options: str = "", status: int = 0) -> str:
        return self.rcg("parse", self.file("g.rcg", grammar), *options.split(), given=given, status=status)

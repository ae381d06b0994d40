"""The grammars of grammars/, each against a direct definition."""
import calendar
import re
import unittest
from collections.abc import Callable

from grammar_case import ROOT, GrammarCase, words

Language = Callable[[str], object]


def like(pattern: str) -> Language:
    return re.compile(pattern).fullmatch


def is_balanced(text: str) -> bool:
    shorter = re.sub(r"x|\(\)|\[]|{}", "", text)
    return is_balanced(shorter) if shorter != text else text == ""


def is_date(text: str) -> bool:
    year, month, day = map(int, text.split("-"))
    return 1 <= month <= 12 and 1 <= day <= calendar.monthrange(2000 + year % 400, month)[1]


class LibraryTest(GrammarCase):
    def check(self, module: str, inputs: list[str], languages: dict[str, Language], rules: str = "") -> None:
        for call, holds in languages.items():
            self.assert_language(f"import {module} as m. S -> m::{call}. {rules}", inputs, holds)

    def test_every_module_loads_under_the_alphabets_that_it_is_for(self) -> None:
        for path in ROOT.glob("grammars/*.rcg"):
            is_textual = "For `chars` and `bytes`" in path.read_text("ascii")
            for alphabet in ["chars", "bytes"] + ([] if is_textual else ["tokens"]):
                self.assertEqual(self.answers(f"alphabet {alphabet}. import {path.stem}. S(_).", [""]),
                                 ["yes"])
            self.assertIn(f"`{path.stem}`", (ROOT / "docs/library.md").read_text())

    def test_closures(self) -> None:
        self.check("closures", words("ab", 8), {
            "Union<P, Q>": like("a+b?|b*a?"),
            "Intersection<P, Q>": like("a"),
            "Complement<P>": like("(?!a+b?$).*"),
            "Difference<P, Q>": like("aa+|a+b"),
            "Concat<P, Q>": like("a+b*a?"),
            "Optional<P>": like("(a+b?)?"),
            "Star<P>": like("(a+b?)*"),
            "Plus<P>": like("(a+b?)+"),
            "Copies<1, P>": like("a+b?"),
            "Copies<2, Q>": like(r"(b*a?)\1"),
            "Copies<3, P>": like(r"(a+b?)\1\1"),
            "AnyCopies<P>": like(r"|(a+b?)\1*"),
            "ScrambledCopy<P>": lambda text: like("a+b?")(text[:len(text) // 2]) and
            sorted(text[:len(text) // 2]) == sorted(text[len(text) // 2:]),
        }, 'export P, Q. P("a"+ "b"?). Q("b"* "a"?).')

    def test_closures_add_no_ambiguity_of_their_own(self) -> None:
        for call, counts in {"Star<P>": "1 1 2 5", "Plus<P>": "1 1 2 5", "Optional<P>": "1 1 1 0",
                             "Copies<2, P>": "1 0 1 1", "AnyCopies<P>": "1 1 2 2"}.items():
            grammar = f'import closures as m. S -> m::{call}. P("a"{{0,2}}).'
            self.assertEqual(self.answers(grammar, ["", "a", "aa", "aaaa"], "count"), counts.split(), call)

    def test_lists_and_text(self) -> None:
        inputs = words("ab,", 6)
        self.check("lists", inputs, {
            'Separated<[ab], ",">': like("[ab](,[ab])*"),
            'SeparatedOrEmpty<"ab", ",">': like("|ab(,ab)*"),
            'Terminated<"a", [b,]>': like("(a[b,])*"),
            'Exactly<3, [ab]>': like("[ab]{3}")})
        self.check("text", inputs, {
            'Contains<"ab">': like(".*ab.*"), 'StartsWith<"ab">': like("ab.*"),
            "EndsWith<[ab]>": like(".*[ab]"),
            "AtLeast<3>": like(".{3,}"), "AtMost<3>": like(".{0,3}")})

    def test_brackets(self) -> None:
        self.check("brackets", words("()[]{}x", 5), {"Balanced": is_balanced})
        self.check("brackets", words("()x", 8), {'Nested<"(", ")", "x">': is_balanced})

    def test_numerals_and_identifiers(self) -> None:
        self.check("numerals", words("07-+.e", 5), {
            "Number": like(r"[+-]?\d+(\.\d+)?(e[+-]?\d+)?"), "Digits": like(r"\d+"),
            "Natural": like("0|7[07]*"),
            "Integer": like(r"[+-]?\d+"), "HexDigits": like("[07e]+")})
        self.check("identifiers", words("aZ_1.", 5), {
            "Identifier": str.isidentifier,
            "Dotted": lambda text: all(part.isidentifier() for part in text.split(".")),
            'Unreserved<"aa">': lambda text: text.isidentifier() and text != "aa"})

    def test_dates_are_those_of_the_calendar(self) -> None:
        days = [f"{year}-{month:02}-{day:02}" for year in (2023, 2024) for month in range(14)
                for day in range(33)]
        self.check("date", days + [f"{year:04}-02-29" for year in range(10000)], {"Iso": is_date})
        good = ["T00:00", "T23:59:60Z", "T12:30:01.25+05:30", "T12:30-08"]
        bad = ["", "T24:00", "T12:60", "T12", "T12:30:61", "T12:30+5", " 12:30", "T12:30:01."]
        self.check("date", ["2024-02-29" + time for time in good + bad],
                   {"DateTime": lambda text: text[10:] in good})

    def test_the_plain_clauses_agree_with_the_plugins(self) -> None:
        pairs = [f"{x},{y}" for x in words("abc", 4) for y in words("abc", 4)]
        lengths = [f"{'a' * x},{'b' * y}" for x in range(40) for y in range(25)]
        for plugin, call, inputs in [
            ("strings", "Eq(X, Y)", pairs), ("strings", "Permutation(X, Y)", pairs),
            ("lengths", "EqLen(X, Y)", lengths), ("lengths", "Mul(X, Y)", lengths),
            ("lengths", "Prime(X)", lengths), ("lengths", "Len<3>(X)", lengths),
        ]:
            rule = f'S(X "," Y) -> m::{call}.'
            expected = dict(zip(inputs, self.answers(f"import {plugin} as m. {rule}", inputs)))
            self.assert_language(f"import plain as m. {rule}", inputs, lambda text: expected[text] == "yes")


if __name__ == "__main__":
    unittest.main()

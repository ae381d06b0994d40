"""Each shorthand, beside a direct evaluation of its meaning on seeded random cases."""
import json
import random
import re
import unittest

from grammar_case import ROOT, GrammarCase, words


def expression(rng, depth):
    """Its text, and a function from a text and a start to the set of ends."""
    if depth == 0:
        spelling, pattern = rng.choice([('"a"', "a"), ('"ab"', "ab"), ('^"aB"', "(?i)ab"), ("(.)", "."),
                                        (r"[\p{Lu}]", "B"), (r"[\P{Lu}]*", "[ab]*"), (r"[\w]?", ".?")])
        return spelling, lambda text, at: {end for end in range(at, len(text) + 1)
                                           if re.fullmatch(pattern, text[at:end])}
    (a, first), (b, second) = expression(rng, rng.randrange(depth)), expression(rng, depth - 1)

    def repeated(text, at):
        return {at}.union(*(repeated(text, end) for end in second(text, at) if end > at))

    def is_behind(text, at):
        return any(at in first(text, start) for start in range(at + 1))

    return rng.choice([
        (f"({a} {b})", lambda text, at: {end for middle in first(text, at) for end in second(text, middle)}),
        (f"({a} | {b})", lambda text, at: first(text, at) | second(text, at)),
        (f"({a} & {b})", lambda text, at: first(text, at) & second(text, at)),
        (f"({b} - {a})", lambda text, at: second(text, at) - first(text, at)),
        (f"(({b})*)", repeated),
        (f"(x:({b}))", second),
        (f"((?= {a}) {b})", lambda text, at: second(text, at) if first(text, at) else set()),
        (f"({b} (?! {a}))", lambda text, at: {end for end in second(text, at) if not first(text, end)}),
        (f"({b} (?<= {a}))", lambda text, at: {end for end in second(text, at) if is_behind(text, end)}),
        (f"((?<! {a}) {b})", lambda text, at: set() if is_behind(text, at) else second(text, at))])


def climb(tokens, table, least=0):
    """Precedence climbing. It takes from the front of the tokens, and gives the tree in brackets."""
    left = tokens.pop(0)
    if left == "!":
        left = f"(!{climb(tokens, table, table['!'][1])})"
    while tokens and table[tokens[0]][1] >= least:
        operator = tokens.pop(0)
        kind, level = table[operator]
        if operator == "?":
            left = f"({left}?)"
            continue
        left = f"({left}{operator}{climb(tokens, table, level + (kind != 'right'))})"
        if kind == "nonassoc" and tokens[:1] == [operator]:
            raise SyntaxError
    return left


def bracketed(node, text):
    (start, end), inner = node["ranges"][0], ""
    for child in node["children"]:
        inner += text[start:child["ranges"][0][0]] + bracketed(child, text)
        start = child["ranges"][0][1]
    return f"({inner}{text[start:end]})" if node["children"] else text[start:end]


class NotationTest(GrammarCase):
    def lines(self, grammar, inputs, *command):
        given = "".join(text + "\n" for text in inputs).encode()
        return self.rcg(*command, self.file("main.rcg", grammar), given=given).splitlines()

    def assert_means(self, grammar, inputs, holds):
        """As written, as plain clauses, and for a first tree."""
        wanted = ["yes" if holds(text) else "no" for text in inputs]
        self.assertEqual(self.lines(grammar, inputs, "match"), wanted, grammar)
        trees = self.lines(grammar, inputs, "parse", "--first", "--format", "json")
        self.assertEqual([json.loads(line)["match"] for line in trees], wanted, grammar)
        self.assertEqual(self.lines(self.rcg("convert", "main.rcg"), inputs, "match"), wanted, grammar)
        return len(set(wanted)) == 2

    def test_operators_look_around_and_tokens(self):
        rng, inputs, telling = random.Random(1), words("abB", 4), 0
        for _ in range(40):
            (a, first), (b, second) = expression(rng, 2), expression(rng, 3)
            telling += self.assert_means(f"S -> {a} {b}.", inputs, lambda text: any(
                len(text) in second(text, middle) for middle in first(text, 0)))
            telling += self.assert_means(f"token T. S -> T {a}. T -> {b}.", inputs, lambda text: (
                second(text, 0) and len(text) in first(text, max(second(text, 0)))))
        self.assertGreater(telling, 20)

    def test_a_body_ends_at_the_first_copy_of_its_opener(self):
        grammar = """import strings (Eq). S -> Block*. Mark -> [ab]+. Has(A, _ "-" Z _) -> Eq(A, Z).
            Block(A "-" Body "-" Z) -> Mark(A), Eq(A, Z), !Has(A, Body)."""

        def holds(text):
            mark, _, rest = text.partition("-")
            _, closer, after = rest.partition("-" + mark)
            return not text or mark and closer and holds(after)
        self.assertTrue(self.assert_means(grammar, words("ab-", 8), holds))
        grammar = """import strings (Eq). S(A "-" Rest) -> Mark(A), Parts(A, Rest). Mark -> [ab]+.
            Parts(_, ""). Parts(A, Body "-" Z Rest) -> Eq(A, Z), !Has(A, Body), Parts(A, Rest).
            Has(A, _ "-" Z _) -> Eq(A, Z)."""
        self.assertTrue(self.assert_means(grammar, words("ab-", 8),
                                          lambda text: re.fullmatch(r"([ab]+)-(.*-\1)?", text)))

    def test_skipping_is_what_a_lexer_does(self):
        rng = random.Random(1)
        pieces = {'"a"': "a", '"ab"': "ab", '"+"': r"\+", "Word": "[ab]+", "Plus": r"\+ \+"}
        inputs = words("ab+ ", 5)
        for _ in range(12):
            row = rng.choices(list(pieces), k=2)
            grammar = (f'skip Blank. token Word. export S, Word, Plus. S -> ({" ".join(row)})+. '
                       'Blank -> " ". Word -> [ab]+. Plus -> "+" "+".')
            pattern = "(" + "".join(pieces[item] + " " for item in row) + ")+"

            def holds(text):
                return re.fullmatch(pattern, "".join(word + " " for word in re.findall(r"[ab]+|\+", text)))
            self.assertTrue(self.assert_means(grammar, inputs, holds))
            self.assertEqual(set(self.lines(grammar, inputs, "count")), {"0", "1"})

    def test_precedence_gives_the_one_tree_of_precedence_climbing(self):
        rng = random.Random(1)
        for _ in range(25):
            kinds = ["right", "left", *rng.choices(["left", "right"], k=2), rng.choice(["left", "nonassoc"])]
            table = dict(zip("!?+*<", zip(kinds, rng.sample(range(1, 6), 5))))
            forms = {"!": '"!" E', "?": 'E "?"'}
            grammar = 'E -> "x"' + "".join(" | " + forms.get(sign, f'E "{sign}" E') + f" @{kind} {level}"
                                           for sign, (kind, level) in table.items()) + "."
            inputs = ["".join(rng.choice("+*<") + rng.choice(["x", "x", "!x", "x?", "!!x?"])
                              for _ in range(rng.randint(1, 6)))[1:] for _ in range(40)]
            trees = self.lines(grammar, inputs, "parse", "--first", "--format", "json")
            for text, line, count in zip(inputs, trees, self.lines(grammar, inputs, "count"), strict=True):
                try:
                    wanted = [climb(list(text), table)]
                except SyntaxError:
                    wanted = []
                found = [bracketed(parse["tree"], text) for parse in json.loads(line)["parses"]]
                self.assertEqual((found, int(count)), (wanted, len(wanted)), (grammar, text))

    def test_hide_and_inline_shape_the_tree_and_a_label_passes_through(self):
        [line] = self.lines('hide H. inline I. S -> H x:I. H -> A. I -> A A. A -> "a".', ["aaa"],
                            "parse", "--format", "json")
        children = json.loads(line)["parses"][0]["tree"]["children"]
        self.assertEqual([(child["predicate"], child["label"], child["ranges"]) for child in children],
                         [("A", "x", [[1, 2]]), ("A", "x", [[2, 3]])])

    def test_traps_and_habits_from_other_tools_are_named(self):
        for grammar, advice in [('S("<" A Ws ">") -> N(A). N("a"). Ws(" "*).', "Ws"),
                                ('S -> "a" _ S.', "`_`"),
                                ("S -> 'x'.", "double quotes"), ('S -> "x"i.', '^"'), (r"S -> \d.", r"[\d]"),
                                ('S := "x".', "->")]:
            self.rcg("check", self.file("main.rcg", grammar))
            messages = [line.partition("main.rcg:")[2] for line in self.errors.splitlines()]
            self.assertIn(advice, "".join(messages), grammar)

    def test_lua_has_one_tree_and_its_fields(self):
        lua, sample = ROOT / "examples/lua.rcg", ROOT / "examples/lua.txt"
        self.assertEqual(self.rcg("count", lua, sample, "-e", "x = = 1", "-e", "localx = 1"), "0\n1\n1\n")
        found = self.rcg("extract", lua, sample, "--node", "Function").splitlines()
        self.assertEqual([json.loads(line)["fields"]["name"] for line in found], ["greet", "M.area"])


if __name__ == "__main__":
    unittest.main()

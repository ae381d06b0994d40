"""The short cuts of a descent, on seeded grammars that are made to suit them, beside the forest."""
import json
import random
import unittest

from grammar_case import GrammarCase

LETTERS = [chr(code) for code in [*range(0x61, 0x7B), *range(0x3B1, 0x3C9), *range(0x4E00, 0x4F00)]]


class Writer:
    """Nearly every choice starts with a letter of its own, so most rows have one way."""

    def __init__(self, rng):
        self.rng, self.unused = rng, iter(LETTERS)

    def letter(self):
        return "a" if self.rng.random() < 0.04 else next(self.unused)

    def row(self, depth):
        """Its text, and a function from the room that is left to a string of it."""
        mark, items = self.letter(), [self.item(depth) for _ in range(self.rng.randint(0, 3))]
        return (" ".join([f'"{mark}"', *(text for text, _ in items)]),
                lambda room: mark + "".join(make(room) for _, make in items))

    def item(self, depth):
        rng, letter = self.rng, self.letter()
        label = rng.choice(["", "", "x:", "y:"])
        if depth == 0 or rng.random() < 0.3:
            name = rng.choice("ABIH")
            return rng.choice([(f'"{letter}"*', lambda room: letter * rng.randrange(3)),
                               (label + "T", lambda room: "0" * rng.randint(1, 2) + "1"),
                               (f'("{letter}" {label}{name} "2")?',
                                lambda room: letter + self.rules[name][1](room - 1) + "2" if room else "")])
        rows = [self.row(depth - 1) for _ in range(rng.randint(1, 2))]
        repeat, counts = rng.choice([("", [1]), ("?", [0, 1]), ("*", [0, 1, 2]), ("+", [1, 2])])
        return (f"({label}({' | '.join(text for text, _ in rows)})){repeat}",
                lambda room: "".join(rng.choice(rows)[1](room) for _ in range(rng.choice(counts))))

    def grammar(self):
        self.rules = {name: self.row(2) for name in "ABIH"}
        return ('export A, B, I, H, T. token T. inline I. hide H. start A. T -> "0"+ "1". ' +
                " ".join(f"{name} -> {text}." for name, (text, _) in self.rules.items()))


class ShortcutsTest(GrammarCase):
    def assert_first_is_the_only_tree(self, grammar, inputs):
        """Gives how many inputs have one tree."""
        given = "".join(text + "\n" for text in inputs).encode()
        first, every = ([[parse["tree"] for parse in json.loads(line)["parses"]] for line in self.rcg(
            "parse", self.file("g.rcg", grammar), "--format", "json", *options, given=given).splitlines()]
            for options in (["--first"], ["--all", "--limit", "2"]))
        for text, one, two in zip(inputs, first, every, strict=True):
            self.assertTrue(one == two or (len(one), len(two)) == (1, 2), (grammar, text))
        return sum(len(trees) == 1 for trees in every)

    def test_groups_that_are_written_into_their_row(self):
        rng, telling = random.Random(1), 0
        for _ in range(150):
            writer = Writer(rng)
            grammar = writer.grammar()
            inputs = [writer.rules["A"][1](3) for _ in range(6)]
            cuts = [(text, rng.randrange(len(text))) for text in inputs]
            inputs += [text[:at] + text[at + 1:] for text, at in cuts]
            telling += self.assert_first_is_the_only_tree(grammar, inputs)
        self.assertGreater(telling, 800)

    def test_levels_that_hand_an_operand_on(self):
        rng, telling = random.Random(2), 0
        for _ in range(60):
            signs = "+*<&^"[:rng.randint(2, 5)]
            labels = rng.choice([[""], ["", "", "", "x:", "y:"]])
            grammar = rng.choice(["", "", "inline E1.", "hide E2."])
            grammar += f' start E0. E{len(signs)} -> "a" | "(" E0 ")".'
            for k, sign in enumerate(signs):
                left, right, alone = rng.choices(labels, k=3)
                grammar += rng.choice([f' E{k} -> {left}E{k} "{sign}" {right}E{k + 1}.',
                                       f' E{k} -> {left}E{k + 1} "{sign}" {right}E{k}.',
                                       f' E{k}(X "{sign}" Y) -> E{k + 1}(Y), E{k}(X).',
                                       f' E{k}(X "{sign}" Y) -> E{k}(X), E{k + 1}(Y), !Never(X, Y).'])
                grammar += f' E{k} -> {alone}E{k + 1}.'
            inputs = ["".join(rng.choice(signs) + rng.choice(["a", "a", f"(a{rng.choice(signs)}a)"])
                              for _ in range(rng.randint(1, 7)))[1:] for _ in range(12)]
            telling += self.assert_first_is_the_only_tree(grammar + ' Never("z", _).', inputs)
        self.assertGreater(telling, 600)


if __name__ == "__main__":
    unittest.main()

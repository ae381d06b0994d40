"""Each format of `rcg parse`, read back where there is a reader."""
import json
import math
import random
import re
import resource
import subprocess
import unicodedata
import unittest
from typing import Any
from xml.etree import ElementTree

from grammar_case import RCG
from parsing import CATALAN, CROSSING, INTERSECTION, ParseCase

FORMATS = ["text", "json", "discbracket", "export", "dot", "svg", "html"]
Shape = tuple[str, list[Any]]
# The ways that a glyph leaves its cell: up, down, left and right.
STROKES = {"│": "ud", "─": "lr", "┘": "ul", "┐": "dl", "┤": "udl", "└": "ur", "┌": "dr", "├": "udr",
           "┴": "ulr", "┬": "dlr", "┼": "udlr"}


def read_drawing(text: str) -> Shape:
    """Follows the lines as a person would: a stem that hides a bar is no part of it."""
    rows = ["".join(letter * (2 if unicodedata.east_asian_width(letter) == "W" else 1) for letter in line)
            .ljust(200) for line in text.splitlines()]

    def read(row: int, x: int) -> Shape:
        while rows[row][x] == "│":
            row += 1
        label = next(found for found in re.finditer(r"[^ │]+", rows[row]) if found.start() <= x < found.end())
        if row + 1 == len(rows):
            return label[0], []
        bar = rows[row + 1]
        joints = [x]
        for way, step in [("l", -1), ("r", 1)]:
            at = x
            while way in STROKES[bar[at]]:
                at += step
                while bar[at] == "│":
                    at += step
                joints.append(at)
        return label[0], sorted(read(row + 2, at) for at in joints if "d" in STROKES[bar[at]])

    top = rows[0].strip()
    return read(0, rows[0].index(top) + (len(top) - 1) // 2)


def random_tree(chance: random.Random, words: list[int], clauses: list[str]) -> tuple[Shape, str]:
    """Adds the clauses of a tree over these words, which cross freely. Gives its shape and its call."""
    spans = "".join(("" if word == words[0] else " " if word - 1 in words else ", ") + f"X{word}"
                    for word in words)
    index = len(clauses)
    name = f"{'N' * chance.randint(1, 4)}{index}"
    clauses.append("")
    if len(words) == 1:
        clauses[index] = f'{name}("w{words[0]}").'
        return (name, [(f"w{words[0]}", [])]), f"{name}({spans})"
    groups = {word: chance.randrange(3) for word in words}
    parts = [part for group in range(3) if (part := [word for word in words if groups[word] == group])]
    children = [random_tree(chance, part, clauses) for part in parts]
    clauses[index] = f"{name}({spans}) -> {', '.join(call for _, call in children)}."
    return (name, sorted(shape for shape, _ in children)), f"{name}({spans})"


class FormatsTest(ParseCase):
    def test_json_has_one_line_for_each_input(self) -> None:
        grammar = 'S(X) -> A(X) @ 0.3.\nA("é"). A("z") @ 0.'
        lines = self.parse(grammar, "é\nz\nq\n".encode() + b"\xff\n", "--format json", 2).splitlines()
        yes, zero, no, error = map(json.loads, lines)
        self.assertAlmostEqual(yes["parses"][0]["logprob"], math.log(0.3), 14)
        self.assertEqual(yes["parses"][0]["tree"]["children"], [
            {"predicate": "A", "ranges": [[0, 1]], "bytes": [[0, 2]], "kind": "derived", "clause": 1,
             "line": 2, "children": []}])
        self.assertIsNone(zero["parses"][0]["logprob"])
        self.assertEqual([no, error], [{"match": "no", "parses": []}, {"match": "error", "parses": []}])

    def test_trees_are_never_left_out_in_silence(self) -> None:
        self.assertEqual(len(set(self.parse(CATALAN, "aaaaa", "--all --format discbracket").splitlines())),
                         14)
        for limit, more in [(13, True), (14, False)]:
            line = json.loads(self.parse(CATALAN, "aaaaa", f"--all --limit {limit} --format json"))
            self.assertEqual((len(line["parses"]), "more" in line, "--limit" in self.errors),
                             (limit, more, more))
        self.assertEqual(self.parse('S -> S | "a".', "a", "--all", 2), "error\n")
        self.assertIn("--limit", self.errors)
        self.assertEqual(self.parse('S -> S | "a".', "a", "--all --limit 2 --format discbracket"),
                         "(S 0=a)\n(S (S 0=a))\n")

    def test_an_unbounded_weight_fails_only_when_the_best_is_asked_for(self) -> None:
        self.assertEqual(self.parse('S -> S @ 2 | "a".', "a", "--format discbracket"), "(S 0=a)\n")
        self.assertEqual(self.parse('S -> S @ 2 | "a".', "a", "--best 1", 2), "error\n")

    def test_options_that_do_not_go_together_are_refused(self) -> None:
        for options in ["--all --forest", "--limit 2", "--best 0", "--format x", "--forest --format svg",
                        "--all --format svg"]:
            self.assertEqual(self.parse(CATALAN, "a", options, 2), "")
        ElementTree.fromstring(self.parse(CATALAN, "a\naa", "--format svg", 2))

    def test_a_drawing_reads_back_as_its_tree(self) -> None:
        chance = random.Random(1)
        for _ in range(150):
            words = list(range(chance.randint(1, 11)))
            clauses: list[str] = []
            shape, _ = random_tree(chance, words, clauses)
            text = self.parse("alphabet tokens. " + "\n".join(clauses),
                              " ".join(f"w{word}" for word in words))
            self.assertEqual(read_drawing(text), shape, text)

    def test_wide_characters_and_empty_ranges_keep_their_columns(self) -> None:
        text = self.parse('文 -> A E B. A -> "日本語". E -> "". B -> "x".', "日本語x")
        self.assertEqual(read_drawing(text),
                         ("文文", [("A", [("日日本本語語", [])]), ("B", [("x", [])]), ("E", [("ε", [])])]))

    def test_branches_that_overlap_are_listed_with_their_ranges(self) -> None:
        self.assertEqual(self.parse(INTERSECTION, "aca").splitlines(),
                         ['S  0..3  "aca"', '├─W  0..3  "aca"', '├─&Eq  0..1, 2..3  "a", "a"',
                          '└─!B  0..1  "a"'])
        self.assertEqual(self.parse(INTERSECTION, "aca", "--format discbracket"), "(S (W 0=a 1=c 2=a))\n")
        self.assertEqual(self.parse('S(X) -> A(X), A(X). A("a").', "a", "--format discbracket", 2), "error\n")
        self.assertIn("two branches", self.errors)

    def test_treebank_formats_undo_the_binarisation(self) -> None:
        self.file("t.lex", "V\tV 1\nN\tN 1\nA\tA 1\n")
        rules = self.file("t.rules", "ROOT\tS^<ROOT>\t0\t1\nS^<ROOT>\tVP^<S>_2\tN\t010\t1\n"
                          "VP^<S>_2\tV\tVP|<A>^<S>\t0,1\t1\nVP|<A>^<S>\tA\tA\t01\t1\n")

        def written(name: str) -> str:
            return self.rcg("parse", rules, "--tagged", "--format", name, given="is/V (J/o)/N so/A rich/A")

        self.assertEqual(written("discbracket"),
                         "(ROOT (S (VP (V 0=is) (A 2=so) (A 3=rich)) (N 1=#LRB#J/o#RRB#)))\n")
        self.assertEqual(written("export").replace("\t--", "").replace("\t", " ").splitlines(),
                         ["#FORMAT 4", "#BOS 1 0 0 0", "is V 500", "(J/o) N 501", "so A 500", "rich A 500",
                          "#500 VP 501", "#501 S 0", "#EOS 1"])
        for name in ["text", "svg"]:
            self.assertNotRegex(written(name), r"[|^]|_2|/A")
        self.assertIn("VP|<A>^<S>", written("json"))

    def test_names_and_input_stay_text(self) -> None:
        name = '</script>"(\\ &%%'
        awkward = '<a>"\\(\0\x1b\t&#%%)\u2028\ufffe'.encode()
        for alphabet, given in [("chars", awkward), ("tokens", awkward), ("bytes", awkward + b"\xff\n")]:
            grammar = f"alphabet {alphabet}. `{name}`(X) -> A(X). A(.*)."
            written = {one: self.parse(grammar, given, "--format " + one) for one in FORMATS}
            for text in written.values():
                self.assertNotRegex(text, "[\0\x1b\u2028]")
            self.assertEqual(json.loads(written["json"])["parses"][0]["tree"]["predicate"], name)
            labels = [one.text for one in ElementTree.fromstring(written["svg"]).findall(".//{*}text")]
            self.assertEqual(labels[0], name.replace("\\", "\\\\"))
            self.assertTrue(str(labels[2]).startswith('<a>"\\\\(\\x00\\x1B'), labels)
            self.assertEqual(written["html"].count("</script>"), 1)
            self.assertRegex(written["discbracket"], r"^\([^\s()]+ \(A( \d+=[^\s()]+)+\)\)\n$")
            for line in written["export"].splitlines()[2:-1]:
                self.assertRegex(line, r"^(#50\d|#|[^#\s]\S*)(\t\S+){5}$")
                self.assertNotIn("%%", line)
            self.assertNotRegex(re.sub(r'label="([^"\\\n]|\\.)*"', "", written["dot"]), '["<]')
            saved = json.loads(self.parse(grammar, given, "--forest --format json"))["input"]
            self.assertEqual(saved, given.decode("latin-1") if alphabet == "bytes" else
                             given.decode() if alphabet == "chars" else given.decode().split())
            forest = self.file("forest.rcg", self.parse(grammar, given, "--forest"))
            self.assertEqual(self.rcg("count", forest, given=given), "1\n")

    def test_a_forest_as_a_grammar_has_the_same_count_and_best_weight(self) -> None:
        for grammar, given in [(CATALAN, "a" * 9), (CROSSING, "is John rich"), (INTERSECTION, "abcab"),
                               ('S -> (A | "a" B)* @ 1e-30. A -> "a"+ @ 0.25. B -> "" | "a" @ 3.', "aaaa"),
                               ('S -> S @ 0.5 | "a" | "a".', "a"), ('S -> A A. A -> "" | "".', "\n"),
                               ('S(X) -> A(X), A(X). A(X Y) -> A(X), A(Y). A("a").', "aaaa")]:
            source = self.file("source.rcg", grammar)
            forest = self.file("forest.rcg", self.rcg("parse", source, "--forest", given=given))
            self.assertEqual(self.rcg("count", forest, given=given), self.rcg("count", source, given=given))
            self.assertAlmostEqual(*[json.loads(self.rcg("parse", path, "--format", "json", given=given))
                                     ["parses"][0]["logprob"] for path in [source, forest]])
        for grammar, count, status in [(CATALAN, "0\n", 1), ("S(X) -> !S(X).", "undefined\n", 2)]:
            forest = self.file("forest.rcg", self.parse(grammar, "b", "--forest", status))
            self.assertEqual(self.rcg("count", forest, given="b", status=status), count)

    def test_a_saved_forest_holds_every_step(self) -> None:
        forest = json.loads(self.parse(CATALAN, "aaaaaa", "--forest --format json"))
        self.assertEqual((forest["format"], forest["version"], forest["infinite"]), ("rcg-forest", 1, False))

        def count(node: int) -> int:
            return sum(math.prod(map(count, step["children"])) for step in forest["nodes"][node]["steps"])

        self.assertEqual(count(0), 42)
        self.assertEqual(self.parse(CATALAN, "aaaaaa", "--forest --format dot").count("shape=point"),
                         sum(len(node["steps"]) for node in forest["nodes"]))

    def test_a_deep_tree_is_written_on_a_small_stack_in_linear_space(self) -> None:
        depth = 1_000_000
        given = self.file("input", "a" * depth)
        grammar = self.file("deep.rcg", 'S -> "a" S | "".')
        for name in FORMATS:
            with subprocess.Popen([RCG, "parse", grammar, given, "--format", name], stdout=subprocess.PIPE,
                                  preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_STACK, (1 << 18,) * 2)
                                  ) as child:
                size = 0
                while child.stdout and (piece := child.stdout.read(1 << 20)):
                    size += len(piece)
            self.assertEqual(child.returncode, 0, name)
            self.assertTrue(depth < size < 1000 * depth, name)


if __name__ == "__main__":
    unittest.main()

"""Each reader against a direct enumeration of its formalism's own derivations, on seeded grammars."""
import itertools
import json
import unittest
from collections import Counter
from random import Random

from grammar_case import GrammarCase, words

LONGEST = 6
SEEDS = range(40)
FOOT = ("*",)


def quoted(symbols) -> str:
    return " ".join(f'"{symbol}"' if symbol.islower() else symbol for symbol in symbols) or '""'


def least_fixpoint(step) -> set:
    facts: set = set()
    while fresh := set(step(facts)) - facts:
        facts |= fresh
    return facts


class Tag:
    """A node is a letter, FOOT, ("!", label) or (label, constraint, selected, children)."""

    def __init__(self, random: Random) -> None:
        self.random = random
        self.labels = {f"b{k}": random.choice("SA") for k in range(3)}
        self.initial = {f"a{k}": self.node(label, 2, [random.choice("ab")]) for k, label in enumerate("SSA")}
        self.auxiliary = {name: self.node(label, 2, [random.choice("ab"), FOOT])
                          for name, label in self.labels.items()}

    def node(self, label: str, depth: int, leaves: list) -> tuple:
        random = self.random
        children = [random.choice(["a", "b", "", ("!", "A"), ("!", "S")]) for _ in range(random.randrange(2))]
        if depth and random.random() < 0.6:
            cut = random.randint(0, len(leaves))
            leaves = [*leaves[:cut], self.node(random.choice("SA"), depth - 1, leaves[cut:])]
        children += leaves
        random.shuffle(children)
        fitting = [name for name, root in self.labels.items() if root == label]
        selected = random.sample(fitting, random.randint(0, len(fitting)))
        constraint = random.choice(["", "", "", "NA", "NA", "NA", "OA", "SA" if selected else ""])
        return label, constraint, selected if constraint in ("OA", "SA") else [], children

    def spell(self, node, root: str) -> str:
        if isinstance(node, str):
            return f'"{node}"'
        if len(node) < 4:
            return f"{root}*" if node == FOOT else f"{node[1]}!"
        label, constraint, selected, children = node
        braces = f"{{{constraint} {', '.join(selected)}}}" if constraint else ""
        return f"{label}{braces}({' '.join(self.spell(child, root) for child in children)})"

    def text(self) -> str:
        trees = self.initial | self.auxiliary
        return "".join(f"{name}: {self.spell(tree, tree[0])}.\n" for name, tree in trees.items())

    def size(self, node) -> int:
        return len(node) if isinstance(node, str) else sum(map(self.size, node[3])) if len(node) == 4 else 0

    def attach(self, trees: list, spare: int):
        """Each derived tree, with how many letters may still be added."""
        for tree in trees:
            if self.size(tree) <= spare:
                yield from self.derive(tree, spare - self.size(tree))

    def derive(self, node, spare: int):
        if isinstance(node, str) or node == FOOT:
            yield node, spare
        elif node[0] == "!":
            yield from self.attach([tree for tree in self.initial.values() if tree[0] == node[1]], spare)
        else:
            label, constraint, selected, children = node
            rows = [((), spare)]
            for child in children:
                rows = [((*row, tree), rest) for row, left in rows for tree, rest in self.derive(child, left)]
            adjoinable = [tree for name, tree in self.auxiliary.items()
                          if tree[0] == label and constraint != "NA" and (not selected or name in selected)]
            for row, left in rows:
                if constraint != "OA":
                    yield (label, row), left
                for outer, rest in self.attach(adjoinable, left):
                    yield self.graft(outer, (label, row)), rest

    def graft(self, tree, below):
        if tree == FOOT or isinstance(tree, str):
            return below if tree == FOOT else tree
        return tree[0], tuple(self.graft(child, below) for child in tree[1])

    def brackets(self, tree) -> str:
        return tree if isinstance(tree, str) else f"{tree[0]}({''.join(map(self.brackets, tree[1]))})"


def brackets_of(node: dict, text: str) -> str:
    (at, end), inside = node["ranges"][0], ""
    for child in node["children"]:
        inside += text[at:child["ranges"][0][0]] + brackets_of(child, text)
        at = child["ranges"][0][1]
    return f"{node['predicate']}({inside}{text[at:end]})"


def rewrite_all(start: tuple, successors) -> set[str]:
    """The words among the sentential forms. A letter is a string in lower case."""
    def is_letter(item) -> bool:
        return isinstance(item, str) and item.islower()

    seen, pending, found = {start}, [start], set()
    while pending:
        form = pending.pop()
        first = next((at for at, item in enumerate(form) if not is_letter(item)), None)
        if first is None:
            found.add("".join(form))
            continue
        for after in successors(form, first):
            if after not in seen and sum(map(is_letter, after)) <= LONGEST:
                seen.add(after)
                pending.append(after)
    return found


def random_lig(random: Random) -> tuple[str, set[str]]:
    def stack() -> tuple:
        return tuple(random.choices("ij", k=random.choice([0, 0, 0, 1, 1, 1, 2])))

    def spell(item) -> str:
        return f'"{item}"' if isinstance(item, str) else f"{item[0]}({'.. ' * item[1]}{' '.join(item[2])})"

    rules = [((name, False, ()), [random.choice("ab")] * random.randrange(2)) for name in "ST"]
    for _ in range(7):
        head = (random.choice("ST"), random.random() < 0.85, stack())
        body = [(random.choice("ST"), True, stack())] if head[1] else []
        # Whatever lengthens a stack or a form also adds a letter, so that the forms are finitely many.
        if random.random() < 0.7 or (body and len(body[0][2]) > len(head[2])):
            body += [random.choice("ab")] + [(random.choice("ST"), False, stack())] * (random.random() < 0.3)
        random.shuffle(body)
        rules.append((head, body))

    def successors(form: tuple, at: int):
        name, indices = form[at]
        for (head, inherits, top), body in rules:
            rest = indices[:len(indices) - len(top)]
            if head == name and rest + top == indices and (inherits or not rest):
                made = [item if isinstance(item, str) else (item[0], rest * item[1] + item[2])
                        for item in body]
                yield (*form[:at], *made, *form[at + 1:])

    text = "".join(f"{spell(head)} -> {' '.join(map(spell, body))}.\n" for head, body in rules)
    return text, rewrite_all((("S", ()),), successors)


def random_head_grammar(random: Random) -> tuple[str, set[str]]:
    operations = {"wrap": lambda v, w: (w[0] + v[0], v[1] + w[1]),
                  "concat1": lambda v, w: (v[0], v[1] + w[0] + w[1]),
                  "concat2": lambda v, w: (v[0] + v[1] + w[0], w[1])}
    pairs = [(name, (random.choice(["", "a", "b"]), random.choice(["", "a", "b"]))) for name in "SABB"]
    rules = [(name, random.choice(list(operations)), *random.choices("SABB", k=2)) for name in "SSA"]

    def step(facts: set):
        yield from pairs
        for head, operation, left, right in rules:
            for v, w in itertools.product(*([p for name, p in facts if name == it] for it in (left, right))):
                if len("".join(v + w)) <= LONGEST:
                    yield head, operations[operation](v, w)

    text = "".join(f'{name} -> "{left}" ^ "{right}".\n' for name, (left, right) in pairs)
    text += "".join(f"{head} -> {operation}({left}, {right}).\n" for head, operation, left, right in rules)
    return text, {"".join(pair) for name, pair in least_fixpoint(step) if name == "S"}


def random_coupled(random: Random) -> tuple[str, set[str]]:
    parentheses = [("S",), ("A1", "A2"), ("B1", "B2", "B3")]
    change = {name: (k == 0) - (k == len(each) - 1) for each in parentheses for k, name in enumerate(each)}

    def nested(count: int) -> list[str]:
        word: list[str] = []
        for _ in range(count):
            each = random.choice(parentheses)
            at = random.randint(0, len(word))
            word[at:at] = each
        return word

    rules = []
    for head in parentheses:
        for count in (0, 1, random.randint(1, 2)):
            word = nested(count)
            for _ in range(random.randint(min(count, 1), 2)):
                word.insert(random.randint(0, len(word)), random.choice("ab"))
            cuts = [0, *sorted(random.randint(0, len(word)) for _ in head[1:]), len(word)]
            rules.append((head, [word[start:end] for start, end in zip(cuts, cuts[1:])]))

    def successors(form: tuple, first: int):
        for head, sides in (rule for rule in rules if rule[0][0] == form[first]):
            after, depth, left = list(form[:first]), 0, list(zip(head, sides))
            for item in form[first:]:
                if left and depth == 0 and item == left[0][0]:
                    after += left.pop(0)[1]
                else:
                    depth += change.get(item, 0)
                    after.append(item)
            yield tuple(after)

    text = "".join(f"({', '.join(head)}) -> ({', '.join(map(quoted, sides))}).\n" for head, sides in rules)
    return text, rewrite_all(("S",), successors)


def random_pmcfg(random: Random) -> tuple[str, set[str]]:
    arity = {"S": 1, "A": 2, "B": 3}
    rules = []
    for head, rank in itertools.product(arity, (0, 1, 2)):
        children = random.choices("SAB" if rank == 1 else "SSA", k=rank)
        parts = [(call, k) for call, child in enumerate(children) for k in range(arity[child])
                 for _ in range(random.choice([0, 1, 1, 1, 1, 2]))] + random.choices("ab",
                                                                                     k=random.randint(1, 2))
        random.shuffle(parts)
        cuts = [0, *sorted(random.randint(0, len(parts)) for _ in range(arity[head] - 1)), len(parts)]
        rules.append((head, [parts[start:end] for start, end in zip(cuts, cuts[1:])], children))

    def step(facts: set):
        for head, sides, children in rules:
            for given in itertools.product(*([t for name, t in facts if name == it] for it in children)):
                texts = ("".join(p if isinstance(p, str) else given[p[0]][p[1]] for p in s) for s in sides)
                # A component that is too long may yet be dropped, so it is kept, but as one value.
                yield head, tuple(text if len(text) <= 4 else "#####" for text in texts)

    def spell(side: list) -> str:
        return "[" + ", ".join(f"T {p}" if isinstance(p, str) else f"Var {p[0]} {p[1]}" for p in side) + "]"

    text = "".join(f"{head} → [{', '.join(map(spell, sides))}] ({', '.join(children)})\n"
                   for head, sides, children in rules)
    return "initial: [S]\n" + text, {texts[0] for name, texts in least_fixpoint(step) if name == "S"}


def random_lmg(random: Random) -> tuple[list, set[str]]:
    arity = {"S": 1, "A": 1, "B": 2}
    clauses = []
    for head, rank in itertools.product(arity, (0, 1, 2)):
        variables = list("XY"[:random.randint(min(rank, 1), min(rank + 1, 2))])
        terms = variables + random.choices("ab", k=random.randint(rank == 0, 2))
        random.shuffle(terms)
        cut = random.randint(0, len(terms))
        calls = [(name, [[it] for it in random.choices(variables, k=arity[name])])
                 for name in random.choices("SAB", k=rank)]
        clauses.append(((head, [terms] if arity[head] == 1 else [terms[:cut], terms[cut:]]), calls,
                        variables))

    def step(facts: set):
        for head, calls, variables in clauses:
            for values in itertools.product(words("ab", 4), repeat=len(variables)):
                def fact(atom):
                    given = dict(zip(variables, values))
                    return atom[0], tuple("".join(given.get(t, t) for t in terms) for terms in atom[1])
                if all(fact(call) in facts for call in calls) and max(map(len, fact(head)[1])) <= 4:
                    yield fact(head)

    return clauses, {texts[0] for name, texts in least_fixpoint(step) if name == "S"}


class FormalismsTest(GrammarCase):
    def compare(self, name: str, cases, longest: int = LONGEST, gap: str = "") -> None:
        inputs, telling = words("ab", longest), 0
        for text, language in cases:
            given = "".join(gap.join(word) + "\n" for word in inputs).encode()
            said = self.rcg("match", self.file(name, text), given=given).split()
            expected = ["yes" if word in language else "no" for word in inputs]
            self.assertEqual(said, expected, text + self.errors)
            telling += 2 < expected.count("yes") < len(inputs) - 2
        self.assertGreater(telling, 5)

    def test_a_tag_has_the_derived_trees_that_adjunction_and_substitution_make(self) -> None:
        inputs, trees = words("ab", 5), 0
        given = "".join(word + "\n" for word in inputs).encode()
        for seed in range(150):
            tag = Tag(Random(seed))
            starts = [tree for tree in tag.initial.values() if tree[0] == "S"]
            expected = Counter(tag.brackets(tree) for tree, _ in tag.attach(starts, 5))
            path = self.file("g.tag", tag.text())
            lines = self.rcg("parse", path, "--all", "--derived", "--format", "json",
                             given=given).splitlines()
            said = Counter(brackets_of(parse["tree"], word)
                           for word, line in zip(inputs, lines, strict=True)
                           for parse in json.loads(line)["parses"])
            self.assertEqual(said, expected, tag.text())
            self.assertLessEqual(json.loads(self.rcg("check", "--json", path))["time"]["exponent"], 6,
                                 tag.text())
            trees += expected.total()
        self.assertGreater(trees, 1000)

    def test_a_lig_accepts_what_it_rewrites_to(self) -> None:
        self.compare("g.lig", (random_lig(Random(seed)) for seed in SEEDS))

    def test_a_head_grammar_accepts_the_pairs_that_it_derives(self) -> None:
        self.compare("g.hg", (random_head_grammar(Random(seed)) for seed in SEEDS))

    def test_a_coupled_grammar_accepts_what_it_rewrites_to(self) -> None:
        self.compare("g.ccfg", (random_coupled(Random(seed)) for seed in SEEDS))

    def test_a_pmcfg_that_copies_and_erases_accepts_the_tuples_that_it_derives(self) -> None:
        self.compare("g.pmcfg", (random_pmcfg(Random(seed)) for seed in SEEDS), 4, " ")

    def test_clauses_over_strings_mean_the_same_as_lmg_syntax_and_tulipa(self) -> None:
        grammars = [random_lmg(Random(seed)) for seed in range(15)]

        def tulipa(terms: list) -> str:
            return "".join(f"[{'_' * term.isupper()}{term}]" for term in terms) or "[Eps]"

        for name, argument, arrow, no_body, end in [("g.lmg", quoted, "->", "", "."),
                                                    ("g.syntax", " ".join, "-->", "-->", " ."),
                                                    ("g.tulipa", tulipa, "-->", "--> [eps]", "")]:
            def atom(call: tuple) -> str:
                return f"{call[0]}({', '.join(map(argument, call[1]))})"

            def line(head: tuple, calls: list, _) -> str:
                return f"{atom(head)} {arrow if calls else no_body} {' '.join(map(atom, calls))}{end}\n"

            cases = [("".join(line(*each) for each in clauses), language) for clauses, language in grammars]
            self.compare(name, cases, 4, "" if name == "g.lmg" else " ")


if __name__ == "__main__":
    unittest.main()

"""Each race runs two programs on one input, and checks the answers of both."""
import json
import random
import subprocess
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import formats
import inputs
from measure import Check, Command, Cost, measure

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parent / "examples"
PEERS = HERE / "peers"


@dataclass
class Row:
    work: str
    against: str
    ours: Cost
    theirs: Cost
    by_wall_clock: bool = False


@dataclass
class Track:
    build: Path
    scratch: Path
    shared: Path

    def rcg(self, *arguments: str | Path) -> Command:
        return [self.build / "bin/rcg", *arguments]

    def program(self, name: str, *arguments: str | Path) -> Command:
        return [self.build / "bench" / f"bench_{name}", *arguments]

    def file(self, content: str | bytes, name: str = "input") -> Path:
        path = self.scratch / name
        path.write_bytes((content + "\n").encode() if isinstance(content, str) else content)
        return path

    def match(self, source: Path, given: Path) -> Cost:
        return measure(self.rcg("match", source), given)


def grammar(name: str) -> Path:
    return HERE / "grammars" / f"{name}.rcg"


def exactly(expected: list[str]) -> Check:
    return lambda lines: lines == expected


def expressions(track: Track) -> Iterator[Row]:
    source, bison = track.scratch / "expression.c", track.scratch / "bison"
    subprocess.run(["bison", "--output", source, PEERS / "expression.y"], check=True)
    subprocess.run(["cc", "-O3", source, "-o", bison], check=True)
    given = track.file(inputs.expression(5_000_000))
    yield Row("expression, 5 MB", "Bison", track.match(grammar("expression"), given), measure([bison], given))
    yield Row("the same by tables alone", "Bison",
              measure(track.program("tuned", grammar("expression"), "no-pushdown"), given),
              measure([bison], given))
    given = track.file(inputs.expression(200_000))
    marpa = measure(["perl", PEERS / "expression.pl"], given)
    matching = track.match(grammar("expression"), given)
    yield Row("expression, 200 kB", "Marpa", matching, marpa)
    tree = measure(track.rcg("parse", "--format", "json", grammar("expression")), given,
                   lambda lines: '"match":"yes"' in lines[0])
    yield Row("the same with its tree as JSON", "Marpa, with no tree", tree, marpa)
    yield Row("the same with its tree as JSON", "matching it", tree, matching)


def documents(track: Track) -> Iterator[Row]:
    for name, peer, against in [("json", "rapidjson", "RapidJSON"), ("xml", "expat", "expat, with no tree")]:
        given = track.file(formats.FORMATS[name][0](20 * formats.MEGABYTE))
        source = track.file(formats.wrapper(name), "wrapper.rcg")
        theirs = measure(track.program(peer, given), given)
        # The whole tree is made and walked, and nothing is printed, since no such node is shown.
        tree = measure(track.rcg("extract", "--node", "Unused", source), given, exactly([]))
        yield Row(f"one tree by formats::{name}, 20 MB", against, tree, theirs)
        yield Row(f"formats::{name}, 20 MB", against, track.match(source, given), theirs)


def regular(track: Track) -> Iterator[Row]:
    cell = '(?:[^",;]*|(?:"[^"]*")+)'
    given = track.file(inputs.csv(50_000_000))
    yield Row("CSV, 50 MB", "RE2", track.match(grammar("csv"), given),
              measure(track.program("re2", f"(?:{cell}(?:,{cell})*;)*", given), given))


def tabling(track: Track) -> Iterator[Row]:
    for name, source, text in [("copy", grammar("copy"), inputs.letters(100_000) * 2),
                               ("abc", grammar("abc"), "a" * 100_000 + "b" * 100_000 + "c" * 100_000),
                               ("brackets", EXAMPLES / "brackets.rcg", "a" * 700)]:
        given = track.file(text)
        prolog = measure(["swipl", "-g", f"answer({name})", "-t", "halt", PEERS / "tabling.pro"], given)
        yield Row(f"{name}, {len(text):,} symbols", "SWI-Prolog", track.match(source, given), prolog)


def dense(track: Track) -> Iterator[Row]:
    tuned = track.program("tuned", grammar("dense"), "no-pushdown")
    for length, switch, against in [(500, "no-rows", "no bit rows"), (2500, "scalar", "scalar bit rows")]:
        given = track.file("a" * length)
        yield Row(f"dense ambiguity, {length:,} symbols", against, measure(tuned, given),
                  measure([*tuned, switch], given))


def plugins(track: Track) -> Iterator[Row]:
    given = track.file(inputs.letters(5_000_000) * 2)
    yield Row("Eq by its plugin, 10 MB", "Eq in clauses", track.match(grammar("eq-plugin"), given),
              track.match(grammar("eq-clauses"), given))
    for length in [19_489, 1_000_003]:
        given = track.file("a" * length)
        yield Row(f"Prime by its plugin, {length:,}", "Boullier's clauses",
                  track.match(grammar("prime-plugin"), given), track.match(EXAMPLES / "primes.rcg", given))


def threads(track: Track) -> Iterator[Row]:
    given = track.file("\n".join(inputs.tags(2000 + line) for line in range(3000)))
    # The wall clock is noisy, so the two take turns for longer.
    costs = [measure(track.rcg("match", "--jobs", jobs, HERE / "styles/tags-plugin.rcg"), given)
             for jobs in "12" * 8]
    one, two = (min(costs[first::2], key=lambda cost: cost.wall) for first in range(2))
    yield Row("3,000 documents on two threads", "one thread", two, one, by_wall_clock=True)


def png(track: Track) -> Iterator[Row]:
    given = track.file(inputs.png(50_000_000))
    yield Row("PNG, 50 MB", "zlib's CRC-32", measure(track.rcg("match", EXAMPLES / "png.rcg", given), given),
              measure(track.program("crc"), given, bool))


def knots(track: Track) -> Iterator[Row]:
    for source in [EXAMPLES / "pseudoknot.rcg", *track.shared.glob("data/pseudobase/knot.rcg")]:
        small, large = (measure(track.rcg("find", source), track.file(inputs.rna(length)), bool)
                        for length in [100_000, 1_000_000])
        yield Row(f"find with {source.name}, 1,000,000 bases", "100,000 bases", large, small)


def nltk(track: Track) -> Iterator[Row]:
    for source in [*track.shared.glob("data/atis/*.cfg"), *track.shared.glob("data/commandtalk/*.cfg")]:
        lines = source.with_name(f"{source.stem}_sentences.txt").read_text("latin-1").splitlines()
        counts, sentences = zip(*(line.split(" : ") for line in lines if line[:1].isdigit()))
        given = track.file("\n".join(sentences))
        accepted = ["no" if count == "0" else "yes" for count in counts]
        yield Row(f"{source.stem}, counting trees", "NLTK, filling charts",
                  measure(track.rcg("count", source), given, exactly(list(counts))),
                  measure(["/usr/bin/python3", PEERS / "left_corner.py", source], given, exactly(accepted)))


def alpino(track: Track) -> Iterator[Row]:
    for source in track.shared.glob("data/alpino/alpino.rules"):
        rows = [line.split("\t") for line in source.with_name("best.tsv").read_text().splitlines()]
        rows = random.Random(1).sample([row for row in rows if len(row[0].split()) <= 35], 100)
        given = track.file("\n".join(row[0] for row in rows))

        def are_best(lines: list[str]) -> bool:
            found = [json.loads(line)["parses"][0]["logprob"] for line in lines]
            return all(abs(own - float(row[1])) < 1e-6 for own, row in zip(found, rows, strict=True))

        baseline = track.scratch / "baseline"
        subprocess.run(["c++", "-std=c++20", "-O3", "-march=native", "-o", baseline,
                        track.shared / "bench/peers/exact_lcfrs.cpp"], check=True)
        ours = measure(track.rcg("parse", "--best", "1", "--format", "json", source), given, are_best)
        yield Row("Alpino, 100 best parses", "plain A*", ours, measure([baseline, source], given, bool))
        tuned = track.program("tuned", source, "best")
        yield Row("Alpino, with vector loops", "scalar loops", measure(tuned, given),
                  measure([*tuned, "scalar"], given))


RACES: list[Callable[[Track], Iterator[Row]]] = [
    expressions, documents, regular, tabling, dense, plugins, threads, png, knots, nltk, alpino]

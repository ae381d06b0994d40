"""left_corner.py GRAMMAR < sentences: whether NLTK's left-corner chart parser accepts each one."""
import sys
from pathlib import Path

from nltk import CFG  # type: ignore[import]
from nltk.parse.chart import LeftCornerChartParser  # type: ignore[import]

grammar = CFG.fromstring(Path(sys.argv[1]).read_text("latin-1"))
parser = LeftCornerChartParser(grammar)
known = {word for rule in grammar.productions() for word in rule.rhs() if isinstance(word, str)}
for words in map(str.split, sys.stdin):
    whole = {"start": 0, "end": len(words), "lhs": grammar.start(), "is_complete": True}
    print("yes" if known.issuperset(words) and list(parser.chart_parse(words).select(**whole)) else "no")

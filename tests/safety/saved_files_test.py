"""Every format of grammar and of input, saved as people save them."""
import re
import unittest
from pathlib import Path

from grammar_case import ROOT
from running import SmallStackCase

EXAMPLES = ROOT / "examples/formalisms"
GRAMMARS = {path.name: path.read_text() for path in EXAMPLES.iterdir()} | {
    "words.rcg": '# café\nalphabet tokens.\nS(X "é") -> A(X) @ 0.5.\nA -> "a" A | "".\n',
    "words.pcfg": "# café\nS -> 'é' S [0.4] | \\\n 'a' [0.6]\n",
    "words.rules": "ROOT\tV_2\tn\t010\t2\nV_2\tn\tn\t0,1\t3\né\tn 1\n",
}


def savings(text: str) -> dict[str, bytes]:
    changed = {"CRLF": text.replace("\n", "\r\n"), "CR": text.replace("\n", "\r"),
               "no last break": text.rstrip(), "trailing blanks": re.sub(r"(?<!\\)\n", " \t\xa0\n", text),
               "wide blanks": text.replace(" ", "\xa0"),
               "tabs": re.sub(r"(?<!\tn) ", "\t", text)}
    return {name: saved.encode() for name, saved in changed.items()} | {
        "BOM": text.encode("utf-8-sig"), "UTF-16LE": text.encode("utf-16"),
        "UTF-16BE": ("\ufeff" + text).encode("utf-16be")}


class SavedFileTest(SmallStackCase):
    def test_a_grammar_means_the_same_however_it_was_saved(self) -> None:
        for name, text in GRAMMARS.items():
            clean = self.rcg("convert", text, "", name)
            self.assertIn("->", clean, self.errors)
            blank_lines = re.sub(r"(?<!\\)\n", "\n\n", "\n" + text).encode()
            for how, saved in (savings(text) | {"blank lines": blank_lines}).items():
                with self.subTest(name=name, how=how):
                    self.assertEqual(self.rcg("convert", saved, "", name), clean, self.errors)
            self.assertEqual(self.rcg("convert", text, "", name.upper()), clean, self.errors)

    def test_a_legacy_code_page_is_named_and_then_read(self) -> None:
        for name in ["words.rcg", "words.pcfg", "words.rules"]:
            clean = self.rcg("convert", GRAMMARS[name], "", name)
            legacy = GRAMMARS[name].encode("cp1252")
            self.assertEqual(self.rcg("convert", legacy, "", name), "")
            self.assertIn("--encoding", self.errors)
            for encoding in ["latin-1", "windows-1252"]:
                self.assertEqual(self.rcg(f"convert --encoding {encoding}", legacy, "", name), clean)

    def test_curly_quotes_are_called_so(self) -> None:
        for name, text in GRAMMARS.items():
            if Path(name).suffix in (".rcg", ".tag", ".lig", ".hg", ".ccfg", ".lmg", ".pcfg"):
                with self.subTest(name=name):
                    curly = re.sub(r"""["'](\w+)["']""", "“\\1”", text)
                    self.assertEqual(self.rcg("convert", curly, "", name), "")
                    self.assertIn("curly", self.errors)

    def test_an_input_means_the_same_however_it_was_saved(self) -> None:
        for kind, grammar, text, answers in [
            ("lines", GRAMMARS["words.rcg"], "a a é\né a\n", "yes\nno"),
            ("whole", GRAMMARS["words.rcg"], "a a\né\n", "yes"),
            ("fasta", 'S("ACGU").', ">one café\nAC\ngu\n\n>two\nA C\n", "yes\nno"),
            ("fst", GRAMMARS["words.rcg"], "0 1 a 1.5\n\n1 2 é\n2\n", "yes"),
            ("slf", GRAMMARS["words.rcg"], "start=0 end=2\nJ=0 S=0 E=1 W=a\n\nJ=1 S=1 E=2 W=é\n", "yes"),
        ]:
            for how, saved in savings(text).items():
                self.file("h.rcg", grammar)
                said = self.rcg(f"match --input {kind} h.rcg", saved, "", "input")
                self.assertEqual(said, answers, f"{kind}, {how}: {self.errors}")


if __name__ == "__main__":
    unittest.main()

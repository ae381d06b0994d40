"""The examples of the manual do what it says.

A block marked `rcg` must load, and is saved if its first line is a comment that names a file, as is one
of ABNF, CMake or C. In a block marked `console`, each line after `$ ` is run, and must print what
follows it.
"""
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from grammar_case import RCG, ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page):
    return re.findall(r"^```(\w*)\n(.*?)^```$", page.read_text(), re.M | re.S)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def lines_of(text):
    return [line.rstrip() for line in text.splitlines()]


class ManualTest(unittest.TestCase):
    def run_in(self, folder, command):
        environment = os.environ | {"PATH": f"{RCG.parent}:{os.environ['PATH']}"}
        return subprocess.run(command, shell=True, cwd=folder, env=environment, text=True, timeout=60,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)

    def check_grammar(self, folder, text):
        named = re.match(r"# (\S+\.rcg)\b", text)
        name = named[1] if named else "unnamed.rcg"
        (folder / name).write_text(text)
        done = self.run_in(folder, f"rcg check {name}")
        self.assertEqual(done.returncode, 0, done.stdout)

    def test_every_grammar_loads_and_every_command_prints_what_is_shown(self):
        commands = 0
        for page in PAGES:
            with self.subTest(page.name), tempfile.TemporaryDirectory() as name:
                folder = Path(name)
                for linked in ["examples", "include"]:
                    (folder / linked).symlink_to(ROOT / linked)
                (folder / "build").symlink_to(RCG.parents[1])
                for kind, text in blocks(page):
                    if kind == "rcg":
                        self.check_grammar(folder, text)
                    elif kind in ("abnf", "cmake") or re.match(r"/\* \w+\.c \*/", text):
                        (folder / text.split()[1]).write_text(text)
                    elif "librcg.a" in text and os.environ["RCG_SANITIZED"] == "1":
                        continue
                    for turn in re.split(r"^\$ ", text, flags=re.M)[1:] if kind == "console" else []:
                        command, *shown = lines_of(turn)
                        self.assertEqual(lines_of(self.run_in(folder, command).stdout), shown, command)
                        commands += 1
        self.assertGreater(commands, 10)

    def test_the_code_in_the_readme_is_from_programs_that_are_built_and_run(self):
        for kind, suffix in [("cpp", "cpp"), ("rust", "rs"), ("go", "go")]:
            programs = [path for folder in ["examples", "bindings"]
                        for path in (ROOT / folder).rglob(f"*.{suffix}")]
            sources = ["".join(path.read_text().split()) for path in programs]
            [shown] = [text for own, text in blocks(PAGES[0]) if own == kind]
            pieces = ["".join(line.split()) for line in shown.splitlines()]
            self.assertTrue(any(all(piece in source for piece in pieces) for source in sources), shown)

    def test_every_link_leads_somewhere(self):
        for page in PAGES:
            prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.S)
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
                target = page.parent / path if path else page
                self.assertTrue(target.exists() and (not anchor or anchor in anchors(target)),
                                f"{page.name}: {path}#{anchor}")

    def test_the_readme_lists_every_page(self):
        for page in PAGES[1:]:
            self.assertIn(f"(docs/{page.name})", PAGES[0].read_text())


if __name__ == "__main__":
    unittest.main()

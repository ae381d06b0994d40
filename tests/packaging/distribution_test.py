"""Sharding through GNU parallel, the man page, the shells' completion and the editors' grammar."""
import json
import random
import re
import subprocess
import unittest
from pathlib import Path

from grammar_case import RCG, ROOT, FolderCase


def output_of(*command: str | Path, given: str = "") -> str:
    return subprocess.run(command, input=given, stdout=subprocess.PIPE, encoding="utf-8", timeout=120).stdout


class DistributionTest(FolderCase):
    def assert_shards_agree(self, given: str, splitting: list[str], *command: str | Path) -> None:
        whole = output_of(RCG, *command, given=given)
        self.assertGreater(len(set(whole.splitlines())), 1)
        log = self.folder / "jobs"
        shards = output_of("env", f"PARALLEL_HOME={self.folder}", "parallel", "--pipe", "--keep-order",
                           "--block", "8k", "--jobs", "3", "--joblog", log, "--quote", *splitting,
                           RCG, *command, given=given)
        self.assertGreater(len(log.read_text().splitlines()), 5)
        self.assertTrue(shards == whole, command)

    def test_shards_of_lines_give_the_output_of_one_process(self) -> None:
        choose = random.Random(1)
        words = ["".join(choose.choices("ab", k=choose.randrange(3))) for _ in range(20_000)]
        given = "".join(f"{x}c{y}\n" if x or y else "\n" for x, y in zip(words, words[1:]))
        for command in [["match"], ["count"], ["parse", "--format", "json"]]:
            self.assert_shards_agree(given, [], *command, ROOT / "examples/copy.rcg")

    def test_shards_of_fasta_give_the_output_of_one_process(self) -> None:
        choose = random.Random(2)
        given = "".join(f">r{k} a>b\n{''.join(choose.choices('ACGT', k=60))}\nGATC\n" for k in range(1000))
        self.assert_shards_agree(given, ["--recend", "\n", "--recstart", ">"],
                                 "find", "--input", "fasta", self.file("site.rcg", 'S("GATC").'))

    def test_the_man_page_has_every_command_and_option(self) -> None:
        subprocess.run([ROOT / "packaging/manual", RCG, self.folder / "rcg.1"], check=True)
        done = subprocess.run(["groff", "-man", "-ww", "-Tascii", "-P-cbou", self.folder / "rcg.1"],
                              capture_output=True, text=True)
        self.assertEqual(done.stderr, "")
        commands = re.findall(r"^  ([a-z]+) ", output_of(RCG, "--help"), flags=re.M)
        self.assertIn("match", commands)
        for command in commands:
            section = re.split(r"\n {0,3}\S", done.stdout.split(f"\n   rcg {command}\n")[1])[0]
            for option in re.findall(r"^  (-\S+)", output_of(RCG, command, "--help"), flags=re.M):
                self.assertIn(option, section)

    def assert_completes(self, complete) -> None:
        for line, offered in {
            "ma": "match", "find --lo": "--longest", "match --jo": "--jobs", "match --input sl": "slf",
            "parse --format h": "html", "plugins --verify str": "strings", "match gram": "",
            "convert --form m": "mcfg-normal", "match --algorithm d": "deductive",
        }.items():
            words = [word for word in complete(line.split()) if word.startswith(line.split()[-1])]
            self.assertEqual(" ".join(words), offered, line)

    def test_bash_offers_commands_options_and_values(self) -> None:
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); ' \
                 '_rcg "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"'
        completion = ROOT / "packaging/completion.bash"
        self.assert_completes(lambda words: output_of("bash", "-c", script, completion, RCG, *words).split())

    def test_so_does_zsh(self) -> None:
        script = '_describe() { print -l -- ${${(P)2}%%:*} }; _files() { }; ' \
                 'words=("$@"); CURRENT=$#; PREFIX=$words[-1]; source $0'
        completion = ROOT / "packaging/completion.zsh"
        self.assert_completes(lambda words: output_of("zsh", "-fc", script, completion, RCG, *words).split())

    def test_so_does_fish(self) -> None:
        def complete(words):
            script = 'source $argv[1]; cd $argv[2]; complete -C "$argv[3..]"'
            offered = output_of("env", f"HOME={self.folder}", "fish", "--no-config", "-c", script, "--",
                                ROOT / "packaging/completion.fish", self.folder, RCG, *words)
            return [line.split("\t")[0] for line in offered.splitlines()]
        self.assert_completes(complete)

    def test_the_editors_grammar_knows_every_statement(self) -> None:
        grammar = json.loads((ROOT / "packaging/textmate/rcg.tmLanguage.json").read_text())
        coloured = {word for rule in grammar["patterns"] if "keyword.control" in str(rule.get("captures"))
                    for word in re.search(r"\(([a-z|]+)\)", rule["match"])[1].split("|")}
        parser = (ROOT / "src/reading/syntax/parser.cpp").read_text()
        self.assertEqual(coloured, set(re.findall(r'word == "(\w+)" && at_keyword', parser)))


if __name__ == "__main__":
    unittest.main()

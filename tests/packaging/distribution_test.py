"""Sharding through GNU parallel, the man page and the shell completion."""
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

    def test_completion_offers_commands_options_and_values(self) -> None:
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); ' \
                 '_rcg "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"'
        completion = ROOT / "packaging/completion.bash"
        for line, offered in {
            "ma": "match", "find --lo": "--longest", "match --jo": "--jobs", "match --input sl": "slf",
            "parse --format h": "html", "plugins --verify str": "strings", "match gram": "",
            "convert --form m": "mcfg-normal", "match --algorithm d": "deductive",
        }.items():
            self.assertEqual(output_of("bash", "-c", script, completion, RCG, *line.split()), offered + "\n")


if __name__ == "__main__":
    unittest.main()

"""The command as a user meets it: files, pipes, signals and exit statuses."""
import json
import os
import shutil
import signal
import subprocess
import unittest
from pathlib import Path
from subprocess import PIPE

from grammar_case import RCG, ROOT, FolderCase

COPY = str(ROOT / "examples/copy.rcg")


class CommandTest(FolderCase):
    def rcg(self, *arguments: str, given: bytes = b"", program: Path = RCG) -> tuple[str, int]:
        """The output with spaces for line breaks, and the exit status."""
        done = subprocess.run([program, *arguments], input=given, capture_output=True, timeout=60)
        self.errors = done.stderr.decode()
        return " ".join(done.stdout.decode().splitlines()), done.returncode

    def test_the_status_is_that_of_the_worst_answer(self) -> None:
        self.assertEqual(self.rcg("match", COPY, "-e", "aca", "-e", "c"), ("yes yes", 0))
        self.assertEqual(self.rcg("match", COPY, given=b"aca\n\nacb\n"), ("yes no no", 1))
        self.assertEqual(self.rcg("match", COPY), ("", 0))
        liar = self.file("liar.rcg", "S(X) -> !S(X).")
        self.assertEqual(self.rcg("match", liar, "-e", ""), ("undefined", 2))

    def test_a_direct_input_is_taken_as_it_is(self) -> None:
        for text in ["", "[a,b]", "{}", "%%", "++", "-x", "--", "a\nb", " "]:
            grammar = self.file("one.rcg", f"S({json.dumps(text)}).")
            self.assertEqual(self.rcg("match", grammar, "-e", text, "-e", "z"), ("yes no", 1), text)

    def test_an_input_that_fails_does_not_stop_the_rest(self) -> None:
        for jobs in "13":
            given = b"aca\n\xe9\n" + b"a" * 3_000_000 + b"\nc\n"
            self.assertEqual(self.rcg("match", COPY, "missing", "-", "--max-memory", "1M", "-j", jobs,
                                      given=given), ("yes error error yes", 2))
            self.assertRegex(self.errors, "missing.*\n<stdin>:2:.*--encoding.*\n<stdin>:3:.*memory limit")

    def test_misuse_exits_2_and_names_the_fault(self) -> None:
        for wrong in ["--jobs=x", "--max-memory=2Q", "--timeout=nan", "--input=z", "--encoding=z9", "--zzz"]:
            self.assertEqual(self.rcg("match", COPY, wrong), ("", 2))
            self.assertIn(wrong.split("=")[-1], self.errors)
        for line in ["", "nope", "match"]:
            self.assertEqual(self.rcg(*line.split()), ("", 2))

    def test_files_are_read_however_they_were_saved(self) -> None:
        grammar = self.file("g.rcg", 'S("é"+ "€").')
        lines = ["é€", "", "é" * 70_000 + "€", "x"]
        for end in ["\n", "\r\n", "\r"]:
            for encoding in ["utf-8", "utf-16le", "utf-16be", "utf-32le"]:
                marked = ("\ufeff" + end.join(lines)).encode(encoding)
                self.assertEqual(self.rcg("match", grammar, given=marked), ("yes no yes no", 1))
        legacy = self.file("legacy.rcg", 'S("é"+ "€").'.encode("cp1252"))
        for path in [grammar, legacy]:
            self.assertEqual(self.rcg("match", path, "--encoding", "windows-1252", given=b"\xe9\x80\r\n"),
                             ("yes", 0))
        self.assertEqual(self.rcg("match", COPY, given="aca\n".encode("utf-16le")), ("", 2))
        self.assertIn("--encoding utf-16le", self.errors)

    def test_bytes_and_kept_carriage_returns_are_not_altered(self) -> None:
        binary = self.file("b.rcg", r'alphabet bytes. S("\xFF\xFE\r\n").')
        self.assertEqual(self.rcg("match", binary, given=b"\xff\xfe\r\n"), ("yes", 0))
        crlf = ["match", self.file("c.rcg", r'S("a\r\n").'), "--input", "whole"]
        self.assertEqual(self.rcg(*crlf, "--keep-cr", given=b"a\r\n"), ("yes", 0))
        self.assertEqual(self.rcg(*crlf, given=b"a\r\n"), ("no", 1))

    def test_jobs_keep_the_order_of_the_inputs(self) -> None:
        accepted = [number % 7 == 0 or number % 11 == 0 for number in range(100_000)]
        given = b"".join(b"abcab\n" if yes else b"abcba\n" for yes in accepted)
        expected = " ".join("yes" if yes else "no" for yes in accepted)
        self.assertTrue(self.rcg("match", COPY, "--jobs", "4", given=given) == (expected, 1))

    def test_a_line_is_answered_as_it_arrives_until_ctrl_c(self) -> None:
        for jobs in "13":
            with subprocess.Popen([RCG, "match", COPY, "-j", jobs], stdin=PIPE, stdout=PIPE, bufsize=0,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as child:
                assert child.stdin and child.stdout
                for line, answer in [(b"c\n", b"yes\n"), (b"acb\r", b"no\n"), (b"\naca\nab", b"yes\n")]:
                    child.stdin.write(line)
                    self.assertEqual(child.stdout.readline(), answer)
                child.send_signal(signal.SIGINT)
                self.assertEqual((child.stdout.read(), child.wait()), (b"", -signal.SIGINT))

    def test_ctrl_c_leaves_no_part_of_a_grammar_or_a_plan(self) -> None:
        grammar = self.file("long.rcg", "".join(f'S("{number}").' for number in range(30_000)))
        for command in [["convert"], ["check", "--plan"], ["check", "--plan", "--json"]]:
            whole = subprocess.run([RCG, *command, grammar], stdout=PIPE).stdout
            if command == ["convert"]:
                self.assertEqual(whole[-12:], b'S("29999").\n')
            with subprocess.Popen([RCG, *command, grammar], stdout=PIPE, bufsize=0,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as child:
                assert child.stdout
                printed = b"".join(child.stdout.read(1) for _ in range(10_000))
                child.send_signal(signal.SIGINT)
                self.assertTrue(printed + child.stdout.read() == whole, command)
                self.assertEqual(child.wait(), -signal.SIGINT)

    def test_a_full_disk_is_an_error_and_a_closed_pipe_is_quiet(self) -> None:
        with open("/dev/full", "wb") as full:
            done = subprocess.run([RCG, "match", COPY, "-e", "c"], stdout=full, stderr=PIPE)
        self.assertEqual((done.returncode, b"cannot write" in done.stderr), (2, True))
        reader, writer = os.pipe()
        os.close(reader)
        done = subprocess.run([RCG, "match", COPY, "-e", "c"], stdout=writer, stderr=PIPE)
        os.close(writer)
        self.assertEqual((done.returncode, done.stderr), (-signal.SIGPIPE, b""))

    def test_check_gives_its_diagnostics_as_json(self) -> None:
        self.assertEqual(json.loads(self.rcg("check", "--json", COPY)[0])["clauses"], 3)
        path = self.file('a"b.rcg', "S(X) -> Nope(X).")
        text, status = self.rcg("check", "--json", path)
        first = json.loads(text)["diagnostics"][0]
        self.assertEqual((status, first["file"], first["line"], first["column"]), (2, path, 1, 9))

    def test_a_moved_tree_finds_its_own_plugins(self) -> None:
        for part in ["bin", "lib"]:
            shutil.copytree(RCG.parents[1] / part, self.folder / part, symlinks=True)
        listing, status = self.rcg("plugins", program=self.folder / "bin/rcg")
        self.assertEqual(status, 0)
        self.assertIn(str(self.folder / "lib/rcg/plugins/strings.so"), listing)
        self.assertIn("Hamming(n, X, Y)", listing)


if __name__ == "__main__":
    unittest.main()

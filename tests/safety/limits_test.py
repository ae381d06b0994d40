"""Large grammars load, what passes a limit is refused by name, and a spent budget ends only one input."""
import resource
import signal
import subprocess
import unittest
import zlib

from grammar_case import RCG
from running import SCALE, SmallStackCase

DEGREE_12 = '''S(A B C D E F G H) -> P(A, C, E, G), P(F, B, H, D). S("b").
P(A B, C D, E F, G H) -> P(A, C, E, G), P(F, B, H, D).
P(A B, C D, E F, G H) -> P(D, A, F, H), P(C, E, G, B).
P("a", "a", "a", "a"). P("a"+, "", "a"?, "a").'''


class LargeGrammarTest(SmallStackCase):
    def answers(self, grammar: str, accepted: str, rejected: str, name: str = "g.rcg") -> None:
        given = f"{accepted}\n{rejected}\n"
        self.assertEqual(self.rcg("count", grammar, given, name), "1\n0", self.errors)
        self.assertRegex(self.rcg("explain", grammar, given, name), "^yes\nno", self.errors)

    def test_300000_rules(self) -> None:
        count = 100_000 // SCALE
        rules = "".join(f'S -> A{n} B{n}. A{n} -> "a{n}". B{n} -> "b{n % 100}" S?.\n' for n in range(count))
        self.answers("alphabet tokens.\n" + rules, "a7 b7 a1234 b34", "a7 b8")

    def test_100000_alternatives(self) -> None:
        words = " | ".join(f'"w{n}"' for n in range(100_000 // SCALE))
        self.answers(f"S -> {words}.", "w1999", "w01")
        self.answers(f"S -> {words}", "w1999", "w01", "g.cfg")

    def test_a_clause_with_200_calls(self) -> None:
        names = [f"X{n}" for n in range(200)]
        calls = ", ".join(f"A({name})" for name in names)
        self.answers(f'S({" ".join(names)}) -> {calls}. A("a" "b"?).',
                     "a" * 199 + "ab", "a" * 199)
        tests = "".join(f'B{n}([^{chr(0x100 + n)}]*).' for n in range(200))
        self.answers(f'S(X) -> {", ".join(f"B{n}(X)" for n in range(200))}. {tests}', "abc", "aƀc")

    def test_a_chain_of_100000_predicates(self) -> None:
        count = 100_000 // SCALE
        self.answers("".join(f"P{n} -> P{n + 1}.\n" for n in range(count)) + f'P{count} -> "a".', "a", "b")
        self.answers("".join(f'P{n} -> "a" P{n + 1}.\n' for n in range(count)) + f'P{count} -> "".',
                     "a" * count, "a" * (count - 1))
        negations = "".join(f"P{n}(X) -> !P{n + 1}(X).\n" for n in range(count))
        self.answers(negations + f'P{count}("a").', "a", "b")

    def test_a_clause_of_many_terms_that_can_be_empty(self) -> None:
        self.answers("S(" + '"a"? ' * (20_000 // SCALE) + '"b").', "aab", "aa")

    def test_a_chain_of_imports(self) -> None:
        for n in range(1, 1000):
            self.file(f"m{n}.rcg", f'import "m{n + 1}.rcg" as next. S(X) -> next::S(X).')
        self.file("m1000.rcg", 'S("a").')
        self.answers('import "m1.rcg" as next. S(X) -> next::S(X).', "a", "b")
        self.file("m0.rcg", 'import "m1.rcg" as next. S(X) -> next::S(X).')
        self.assertEqual(self.rcg("match", 'import "m0.rcg" as next. S(X) -> next::S(X).', "a"), "")
        self.assertIn("deeper than the limit of 1000", self.errors)

    def test_the_deepest_nesting_and_the_highest_arity(self) -> None:
        self.answers("S -> " + "(" * 64 + '"a"' + ' "b")' * 64 + ".", "a" + "b" * 64, "ab")
        names = [f"X{n}" for n in range(32)]
        letters = ", ".join(['"a"'] * 32)
        self.answers(f'S({" ".join(names)}) -> A({", ".join(names)}). A({letters}).', "a" * 32, "a" * 33)
        self.answers('S("a"{0,1000000000} "b"{2}).', "aabb", "ab")


class LimitTest(SmallStackCase):
    def refuses(self, grammar: str | bytes, cause: str, name: str = "g.rcg") -> None:
        self.assertEqual(self.rcg("match", grammar, "a\n", name), "")
        self.assertIn(cause, self.errors)

    def test_what_passes_a_limit_is_refused_by_name(self) -> None:
        self.refuses("S(_). A(" + ", ".join(["_"] * 33) + ").", "32")
        self.refuses("S -> " + "(" * 100_000 + '"a"' + ")" * 100_000 + ".", "64")
        self.refuses("S(X) -> " + "T<" * 100_000 + "A" + ">" * 100_000 + "(X).", "64")
        self.refuses('S("a"{1000000001}).', "1000000000")
        self.refuses("S(" + " ".join(f"$t{n}" for n in range(257)) + ").", "256")
        self.refuses('S(X) -> T<A>(X). A("a"). T<P>(X) -> T<T<P>>(X).', "64")

    def test_a_gzip_bomb_is_refused(self) -> None:
        bomb = zlib.compress(b" " * (16 << 20), wbits=31) * 100
        self.assertEqual(self.rcg("match --max-memory 50M", bomb, "a\n", "g.rcg.gz"), "")
        self.assertIn("memory limit", self.errors)

    def test_a_slow_regular_expression_is_stopped(self) -> None:
        grammar = 'import regex (Match). S(X) -> Match("[01]*1[01]{900}", X).'
        given = "".join(f"{n * n:b}" for n in range(500_000)) + "\n0\n"
        self.assertEqual(self.rcg("match --timeout 0.1", grammar, given), "error\nno")

    def test_a_spent_budget_ends_one_input_and_the_next_is_answered(self) -> None:
        self.assertIn("degree: 12", self.rcg("check", DEGREE_12, ""))
        given = "a" * 9_999 + "b\nb\n"
        for command, answer in [("match", "yes"), ("count", "1"), ("parse --format discbracket", "(S 0=b)"),
                                ("explain", "yes")]:
            for limit, cause in [("--max-memory 5M", "memory limit"), ("--timeout 0.2", "time limit")]:
                self.assertEqual(self.rcg(f"{command} {limit}", DEGREE_12, given), f"error\n{answer}")
                self.assertIn(cause, self.errors)


class OutputTest(SmallStackCase):
    def endless(self, jobs: str) -> list[str]:
        self.file("g.rcg", 'S -> S S | "a".')
        return [RCG, "parse", "--all", "--format", "discbracket", "-j", jobs, str(self.folder / "g.rcg"),
                "-e", "a" * 40, "-e", "a" * 40]

    def test_ctrl_c_leaves_whole_lines(self) -> None:
        for jobs in "12":
            with subprocess.Popen(self.endless(jobs), stdout=subprocess.PIPE, bufsize=0,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as child:
                printed = child.stdout.read(1000)
                child.send_signal(signal.SIGINT)
                printed += child.stdout.readall()
                self.assertEqual(child.wait(), -signal.SIGINT)
            self.assertTrue(printed.endswith(b"\n"))
            self.assertEqual({line.count(b"=a") for line in printed.splitlines()}, {40})

    def test_a_disk_that_fills_up_is_an_error(self) -> None:
        def limit_files() -> None:
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

        for jobs in "12":
            with open(self.folder / "out", "wb") as out:
                done = subprocess.run(self.endless(jobs), stdout=out, stderr=subprocess.PIPE, timeout=600,
                                      preexec_fn=limit_files)
            self.assertEqual((done.returncode, b"cannot write" in done.stderr), (2, True))


if __name__ == "__main__":
    unittest.main()

"""The static library, in a host that has symbols of its own with the names of those inside it."""
import os
import subprocess
import unittest

from grammar_case import RCG, FolderCase

LIBRARY = RCG.parents[1] / "lib"
HOST = r"""
#include <rcg/rcg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void inflate(void) { abort(); }
void crc32(void) { abort(); }
void utf8proc_iterate(void) { abort(); }
const rcg_plugin* rcg_plugin_entry(void) { abort(); }

static int print(void* file, const char* text, size_t length) { return !fwrite(text, length, 1, file); }

/* RULES INPUT GRAMMAR_DIR INSTALLED_DIR, or nothing to list the library. */
int main(int count, char** words) {
  rcg_context* context;
  rcg_grammar* grammar;
  rcg_parser* parser;
  rcg_error* error;
  rcg_answer answer;
  if (rcg_context_new(&context, &error)) return 2;
  if (count == 1) return rcg_context_list_grammars(context, print, stdout, NULL);
  if (rcg_context_add_grammar_dir(context, words[3], &error) ||
      rcg_context_set_installed_dirs(context, words[4], words[4], &error) ||
      rcg_grammar_load_text(context, "rules.rcg", words[1], strlen(words[1]), &grammar, &error) ||
      rcg_parser_new(grammar, &parser, &error) ||
      rcg_parser_set_text(parser, words[2], strlen(words[2]), &error) ||
      rcg_parser_match(parser, &answer, &error))
    return printf("%s", rcg_error_message(error)), 1;
  printf(answer == RCG_YES ? "yes" : "no");
}
"""


def output_of(*command, **options):
    return subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", timeout=120, **options).stdout


class StaticTest(FolderCase):
    def setUp(self):
        super().setUp()
        flags = output_of("pkg-config", "--cflags", "--libs", "rcg-static",
                          env=os.environ | {"PKG_CONFIG_PATH": str(LIBRARY / "pkgconfig")})
        self.host = self.folder / "host"
        subprocess.run(["cc", self.file("host.c", HOST), *flags.split(), "-o", self.host], check=True)

    def answer(self, rules, text):
        return output_of(self.host, rules, text, self.folder / "own", self.folder / "installed")

    def test_it_shows_just_what_the_shared_library_does(self):
        def symbols(*arguments):
            listed = output_of("nm", "--defined-only", "--just-symbols", *arguments).split()
            return {name.split("@")[0] for name in listed} - {"RCG_1", "rcg.o:"}
        self.assertIn("rcg_version", symbols("-g", LIBRARY / "librcg.a"))
        self.assertEqual(symbols("-g", LIBRARY / "librcg.a"), symbols("-D", LIBRARY / "librcg.so"))

    def test_it_holds_every_plugin_and_every_grammar(self):
        names = [line.split("\t")[0] for line in output_of(self.host).splitlines()]
        self.assertEqual(names, [line.split()[0] for line in output_of(RCG, "library").splitlines()])
        for name in [*names, *(path.stem for path in LIBRARY.glob("rcg/plugins/*.so"))]:
            alphabet = "alphabet bytes." if "bytes" in self.answer(f'import {name}. S("a").', "a") else ""
            self.assertEqual(self.answer(f'{alphabet} import {name}. S("a").', "a"), "yes", name)
        rules = 'import regex. S(X) -> regex::Match("é+", X).'
        self.assertEqual([self.answer(rules, text) for text in ("éé", "ée")], ["yes", "no"])
        self.assertIn("did you mean `strings`", self.answer('import stringz. S("a").', "a"))

    def test_it_comes_after_the_grammar_path_and_before_the_installed_directory(self):
        rules = "import date. import extra. S -> date::Iso extra::Mark."
        self.file("installed/date.rcg", 'Iso("installed").')
        self.file("installed/extra.rcg", 'Mark("!").')
        self.assertEqual(self.answer(rules, "2024-02-29!"), "yes")
        self.file("own/date.rcg", 'Iso("own").')
        self.assertEqual(self.answer(rules, "own!"), "yes")

    def test_a_host_is_not_told_to_pass_the_options_of_the_command(self):
        for rules, advice, option in [('import nowhere. S("a").', "grammar path", "--plugin-dir"),
                                      ('S("a", "b").', "start predicate", "--start")]:
            self.assertRegex(self.answer(rules, "a"), f"^(?!.*--).*{advice}")
            done = subprocess.run([RCG, "check", self.file("g.rcg", rules)], capture_output=True, text=True)
            self.assertIn(option, done.stderr)


if __name__ == "__main__":
    unittest.main()

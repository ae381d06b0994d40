"""The sources keep to the order of folders in docs/architecture.md."""
import re
import unittest

from grammar_case import ROOT

LAYERS = re.findall(r"^\| `(src/\w+/\w+|bindings/c)` \|", (ROOT / "docs/architecture.md").read_text(), re.M)


def included(folder):
    """Each source file under the folder, with each of our headers that it names by a path."""
    ours = {"rcg", *(path.name for path in (ROOT / "src").iterdir())}
    for path in sorted((ROOT / folder).rglob("*.[ch]*")):
        for header in re.findall(r'^#include ["<](\S+/\S+)[">]', path.read_text(), re.M):
            if header.split("/")[0] in {"..", *ours}:
                yield path.relative_to(ROOT), header


def folder_of(header):
    return "rcg" if header.startswith("rcg/") else "src/" + header.rsplit("/", 1)[0]


class LayersTest(unittest.TestCase):
    def test_the_page_lists_every_folder(self):
        folders = {str(path.relative_to(ROOT)) for path in ROOT.glob("src/*/*") if path.is_dir()}
        self.assertEqual(set(LAYERS), folders | {"bindings/c"})

    def test_a_folder_includes_only_those_above_it(self):
        for place, layer in enumerate(LAYERS):
            for path, header in included(layer):
                self.assertIn(folder_of(header), ["rcg", *LAYERS[:place + 1]], path)

    def test_the_command_reaches_the_engine_only_through_the_public_headers(self):
        self.assertEqual({folder_of(header) for _, header in included("src/cli")}, {"rcg", "src/base/common"})

    def test_plugins_use_only_the_plugin_header(self):
        headers = {header for _, header in included("plugins") if not (ROOT / "plugins" / header).exists()}
        self.assertEqual(headers, {"rcg/plugin.h"})


if __name__ == "__main__":
    unittest.main()

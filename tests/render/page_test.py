"""The HTML page, in headless Chromium. A script that is added to the page acts as the user."""
import html
import json
import os
import re
import subprocess
import unittest
from typing import Any

from parsing import CATALAN, CROSSING, INTERSECTION, ParseCase

USER = r"""<script>
const faults = [];
addEventListener("error", event => faults.push(event.message));
const all = selector => [...document.querySelectorAll(selector)].filter(one => !one.closest("[hidden]"));
const labelOf = one => one.querySelector("text").textContent;
const fillOf = one => getComputedStyle(one.querySelector("rect")).fill;
function pointAt(label) {
  const box = all(".node").find(one => labelOf(one) === label).querySelector("rect");
  box.scrollIntoView();
  const {x, y} = box.getBoundingClientRect();
  document.elementFromPoint(x + 5, y + 5).dispatchEvent(new PointerEvent("pointerover", {bubbles: true}));
  return all(".word").filter(word => fillOf(word) === fillOf(box.parentNode)).map(labelOf);
}
function step(button) {
  all("button").find(one => one.textContent === button).click();
  return [all("output")[0].textContent, all("section:last-of-type .node").map(one => one.dataset.ranges)[1]];
}
addEventListener("load", () => {
  const seen = [pointAt("VP"), pointAt("NP"), pointAt("!B"), pointAt("&Eq"), pointAt("<\/script><b>"),
                step("Previous"), step("Next"), step("Next"), step("Previous"), all("figure").length, faults];
  document.body.textContent = "SEEN" + JSON.stringify(seen) + "SEEN";
});
</script>"""


class PageTest(ParseCase):
    def visit(self, page: str) -> Any:
        command = ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                   "--disable-background-networking", "--disable-component-update", "--disable-sync",
                   "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={self.folder}/profile",
                   *(["--no-sandbox"] if os.geteuid() == 0 else []),
                   "--dump-dom", "file://" + self.file("page.html", page + USER)]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120)
        seen = re.search(r"SEEN(\[.*)SEEN", done.stdout)
        assert seen, done.stderr
        return json.loads(html.unescape(seen[1]))

    def test_pointing_lights_up_ranges_and_buttons_step_through_trees(self) -> None:
        # Starting the browser is slow, so the figures of four grammars share one page.
        page = ""
        for number, (grammar, given) in enumerate([(CROSSING, "is John rich"), (INTERSECTION, "abcab"),
                                                   ("`</script><b>`(.*).", "<!--&lt;"), (CATALAN, "aaa")]):
            one = self.parse(grammar, given, "--format html")
            one = one.replace('data-input="1"', f'data-input="{number + 1}"')
            page += one[one.index("<figure data"):] if page else one
        *lit, first, second, last, back, figures, faults = self.visit(page)
        self.assertEqual(lit, [["is", "rich"], ["John"], ["ab"], ["ab", "ab"], ["<!--&lt;"]])
        self.assertEqual([first[0], second[0]], ["Tree 1 of 2", "Tree 2 of 2"])
        self.assertEqual({first[1], second[1]}, {"0..1", "0..2"})
        self.assertEqual((last, back, figures, faults), (second, first, 4, []))

    def test_the_page_fetches_nothing_and_tells_what_it_lacks(self) -> None:
        page = self.parse(CATALAN, "b\naaaaaaa", "--format html", 1)
        self.assertEqual(re.findall(r"(?:src|href)=\S+|url\(|@import", page), ['href="data:,">'])
        self.assertEqual(page.count('<figure data-input="2">'), 50)
        self.assertRegex(page, "(?s)input 1: no.*input 2: there are more trees")


if __name__ == "__main__":
    unittest.main()

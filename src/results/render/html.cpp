// A page of trees. HTML lets the closing tags be left out, so a page is a fixed head and then one
// figure for each tree, and it can be written as a stream. No text of a user's is in the script.
#include "results/render/formats.hpp"

namespace rcg::core {

const char html_header[] = R"page(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Parse trees</title>
<link rel="icon" href="data:,">
<style>
body { margin: 1.5rem; font: 15px system-ui, sans-serif; color: #1b232c; background: #fff; }
section { border-top: 1px solid #d5dae0; margin-top: 1rem; padding-top: .75rem; }
nav { display: flex; gap: .75rem; align-items: center; }
button { font: inherit; padding: .15rem .7rem; }
figure { margin: .5rem 0; overflow: auto; }
figcaption, .note { color: #56616d; }
text { white-space: pre; }
.node { cursor: default; outline: none; }
.lit rect { fill: #ffd75e; }
</style>
<script>
"use strict";
function rangesOf(element) {
  return [...element.dataset.ranges.matchAll(/(\d+)\.\.(\d+)/g)].map(found => [+found[1], +found[2]]);
}

function lightUp(node) {
  for (const lit of document.querySelectorAll(".lit")) lit.classList.remove("lit");
  if (!node) return;
  node.classList.add("lit");
  const ranges = rangesOf(node);
  for (const word of node.closest("svg").querySelectorAll(".word")) {
    const [[from, to]] = rangesOf(word);
    const isIn = ([start, end]) => from < to ? start <= from && to <= end
                                             : (start < from && to < end) || (start === from && end === to);
    word.classList.toggle("lit", ranges.some(isIn));
  }
}

function addSection(figures) {
  const make = (tag, textContent) => Object.assign(document.createElement(tag), {textContent});
  const section = make("section"), bar = make("nav"), status = make("output");
  const previous = make("button", "Previous"), next = make("button", "Next");
  let current = 0;
  function show(index) {
    if (index < 0 || index >= figures.length) return;
    figures[current].hidden = true;
    figures[current = index].hidden = false;
    status.textContent = `Tree ${index + 1} of ${figures.length}`;
    previous.disabled = index === 0;
    next.disabled = index === figures.length - 1;
    if (document.activeElement.disabled) (next.disabled ? previous : next).focus();
  }
  previous.onclick = () => show(current - 1);
  next.onclick = () => show(current + 1);
  bar.onkeydown = event => show(current + ({ArrowLeft: -1, ArrowRight: 1}[event.key] ?? 0));
  bar.append(make("strong", `Input ${figures[0].dataset.input}`));
  if (figures.length > 1) bar.append(previous, next, status);
  figures[0].before(section);
  section.append(bar);
  for (const figure of figures) section.appendChild(figure).hidden = true;
  show(0);
}

addEventListener("DOMContentLoaded", () => {
  const inputs = [];
  for (const figure of document.querySelectorAll("figure")) {
    if (inputs.at(-1)?.[0].dataset.input !== figure.dataset.input) inputs.push([]);
    inputs.at(-1).push(figure);
  }
  inputs.forEach(addSection);
  for (const node of document.querySelectorAll(".node")) node.tabIndex = 0;
  for (const type of ["pointerover", "focusin"]) {
    document.addEventListener(type, event => lightUp(event.target.closest(".node")));
  }
});
</script>
<body>
<p class="note">Point at a node to light up its ranges.</p>
)page";

void write_tree_html(const Tree& tree, size_t number, Sink& sink) {
  sink.write("<figure data-input=\"", number, "\">\n");
  write_tree_svg(tree, number, sink);
  if (tree.log_weight != 0) sink.write("<figcaption>logprob ", tree.log_weight, "</figcaption>\n");
  sink.write("</figure>\n");
}

}  // namespace rcg::core

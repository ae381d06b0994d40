// Prints the dates in a list, by walking its tree. Two modules and a plugin make the grammar.
#include <iostream>
#include <rcg/rcg.hpp>

int main() try {
  const char* rules = R"(
      import date. import lists. import regex.
      S(X) -> lists::Separated<date::Iso, ",">(X), !regex::Match(".*-01(,.*)?", X).)";
  rcg::Parser parser(rcg::Context().load_text(rules));
  for (const rcg::Tree& tree : parser.set_text("2024-02-29,2025-12-31").best_trees()) {
    for (const rcg::Node node : tree.nodes()) {
      if (node.name() == "Iso") std::cout << node.text() << '\n';
    }
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

// As host.c.
#include <iostream>
#include <rcg/rcg.hpp>

int main(int argc, char** argv) try {
  rcg::Context context;
  rcg::Parser parser(context.add_plugin_dir(argv[1]).load_file(argv[2]));
  for (int k = 3; k < argc; ++k) {
    parser.set_text(argv[k]);
    std::cout << argv[k] << ' ' << static_cast<int>(parser.match()) << ' ' << parser.count() << '\n';
    for (const rcg::Tree& tree : parser.best_trees()) {
      for (const rcg::Node node : tree.nodes())
        std::cout << ' ' << node.name() << '/' << node.kind() << '/' << node.children().size() << ':'
                  << node.text();
      std::cout << '\n';
    }
  }
  context.load_text("S -> T.", "bad.rcg");
} catch (const rcg::Error& error) {
  const rcg::Diagnostic& first = error.diagnostics()[0];
  std::cout << error.code() << ' ' << first.file << ':' << first.line << ':' << first.column << '\n';
}

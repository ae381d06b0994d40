//! Prints the dates in a list. A module, a plugin and a closure each have a say.
use rcg::plugin::Plugin;

fn main() -> rcg::Result<()> {
    let host = Plugin::new("host").predicate("Short", "r", |_, ranges| Ok(ranges[0].len() < 80));
    let rules = r#"import date. import lists. import regex. import host.
        S(X) -> lists::Separated<date::Iso, ",">(X), !regex::Match(".*-01(,.*)?", X), host::Short(X)."#;
    let mut parser = rcg::Context::new()?.add_plugin(host)?.load_text("rules.rcg", rules)?.parser()?;
    for tree in parser.set_text("2024-02-29,2025-12-31")?.best_trees()? {
        for node in tree?.nodes().filter(|node| node.name() == "Iso") {
            println!("{}", node.text(0));
        }
    }
    Ok(())
}

//! As host.c.
fn main() -> rcg::Result<()> {
    let arguments: Vec<String> = std::env::args().collect();
    let mut context = rcg::Context::new()?;
    let mut parser = context.add_plugin_dir(&arguments[1])?.load_file(&arguments[2])?.parser()?;
    for input in &arguments[3..] {
        println!("{input} {} {}", parser.set_text(input)?.matches()? as i32, parser.count()?);
        for tree in parser.best_trees()? {
            for node in tree?.nodes() {
                print!(" {}/{}/{}:{}", node.name(), node.kind() as i32, node.children().len(), node.text(0));
            }
            println!();
        }
    }
    if let Err(error) = context.load_text("bad.rcg", "S -> T.") {
        let first = &error.diagnostics()[0];
        println!("{} {}:{}:{}", error.kind() as i32, first.file, first.line, first.column);
    }
    Ok(())
}

//! calls GRAMMAR INPUT COUNT: as ../calls.c, from Rust.
use std::time::Instant;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let mut parser = rcg::Context::new()?.load_file(&arguments[1])?.parser()?;
    let count: u32 = arguments[3].parse()?;
    let mut best = f64::INFINITY;
    for _ in 0..7 {
        let start = Instant::now();
        for _ in 0..count {
            assert!(parser.accepts(&arguments[2])?, "the input is not accepted");
        }
        best = best.min(1e9 * start.elapsed().as_secs_f64() / f64::from(count));
    }
    println!("Rust {best:.1}");
    Ok(())
}

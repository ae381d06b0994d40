//! The plugin `runs`. Run(n, X): X is one symbol, n times or more.
//!
//! ```sh
//! cargo build --release && cp target/release/libruns.so runs.so
//! rcg plugins --plugin-dir . --verify runs
//! ```
use rcg::plugin::{start, Call, Plugin, Yields};
use rcg::Range;

/// Where the run that starts `bounds` ends, within them.
fn end_of_run(call: &mut Call<'_>, bounds: &Range) -> usize {
    let first = call.symbol(bounds.start);
    bounds.clone().find(|&at| call.symbol(at) != first || !call.poll(1)).unwrap_or(bounds.end)
}

fn runs() -> Plugin {
    Plugin::new("runs")
        .summary("an example in Rust")
        .predicate_with("Run", "ir", |binder| {
            let least = usize::try_from(binder.integer(0)).map_err(|_| "n cannot be negative")?;
            binder.declare_length(0, least, None);
            binder.declare_solver(start(0), Yields::Few, move |call, ranges| {
                let from = ranges[0].start;
                for end in from + least..=end_of_run(call, &ranges[0]) {
                    if !call.emit(std::slice::from_ref(&(from..end))) {
                        break;
                    }
                }
                Ok(())
            });
            Ok(move |call: &mut Call<'_>, ranges: &[Range]| {
                Ok(ranges[0].len() >= least && end_of_run(call, &ranges[0]) == ranges[0].end)
            })
        })
        .summary("X is one symbol, n times or more")
}

rcg::export_plugin!(runs);

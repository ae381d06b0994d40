//! The safe API, against the real library.
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use rcg::plugin::{end, start, Call, Plugin, Yields};
use rcg::*;

const CATALAN: &str = r#"S -> S S @ 0.5 | "a"."#;

fn parser(rules: &str) -> Result<Parser> {
    Context::new()?.load_text("g.rcg", rules)?.parser()
}

#[test]
fn an_error_has_its_kind_and_place() {
    let error = parser("S(X) ->\n  Nope(X).").unwrap_err();
    let first = &error.diagnostics()[0];
    assert_eq!(
        (error.kind(), first.file.as_str(), first.line, first.column),
        (ErrorKind::Grammar, "g.rcg", 2, 3)
    );
    assert!(error.to_string().starts_with("g.rcg:2:3: error: unknown predicate"));
    assert_eq!(Context::new().unwrap().load_file("a\0b").unwrap_err().kind(), ErrorKind::Argument);
    assert_eq!(Context::new().unwrap().load_file("absent.rcg").unwrap_err().kind(), ErrorKind::Io);
}

#[test]
fn each_alphabet_takes_its_input() -> Result<()> {
    assert_eq!(parser(r#"alphabet bytes. S("\xFF\x00")."#)?.set_bytes(b"\xFF\0")?.matches()?, Answer::Yes);
    let mut words = parser(r#"alphabet tokens. S(. "x")."#)?;
    assert_eq!(words.set_tokens(&["New York", "x"])?.matches()?, Answer::Yes);
    assert_eq!(words.input_length(), 2);
    assert_eq!(parser("S(X) -> !S(X).")?.set_text("")?.matches()?, Answer::Undefined);
    Ok(())
}

#[test]
fn a_tree_keeps_its_parse_alive() -> Result<()> {
    let mut parser = parser(r#"S(X "c" Y) -> W(X), !W(Y) @ 0.5. W("é"+)."#)?;
    let tree = parser.set_text("ééca")?.best_trees()?.next().unwrap()?;
    parser.set_text("another input")?;
    drop(parser);
    let children: Vec<Node> = tree.root().children().collect();
    assert_eq!((children[0].text(0).as_ref(), children[0].byte_range(0)), ("éé", 0..4));
    assert_eq!((children[1].kind(), children[1].ranges().next()), (NodeKind::Negation, Some(3..4)));
    assert_eq!((tree.root().place(), children[1].clause()), (Some(("g.rcg".into(), 1)), None));
    assert_eq!(tree.log_weight(), 0.5_f64.ln());
    let mut json = Vec::new();
    tree.write("json", 1, &mut json)?;
    assert!(String::from_utf8(json).unwrap().contains(r#""predicate":"W""#));
    assert_eq!(tree.write("json", 1, &mut [0_u8; 4][..]).unwrap_err().kind(), ErrorKind::Io);
    assert_eq!(Tree::format_header("nope"), None);
    Ok(())
}

#[test]
fn a_forest_counts_and_lists_its_trees() -> Result<()> {
    let grammar = Context::new()?.load_text("g.rcg", CATALAN)?;
    let mut parser = grammar.parser()?;
    let forest = parser.set_text("aaaaa")?.forest()?;
    assert_eq!((forest.count()?.as_str(), forest.trees()?.count(), forest.nodes().len()), ("14", 14, 15));
    assert!((forest.log_total_weight()?.exp() - 14.0 / 16.0).abs() < 1e-9);
    let steps = forest.steps(0)?.collect::<Result<Vec<_>>>()?;
    assert_eq!((steps.len(), steps[0].children.len()), (4, 2));
    assert_eq!(grammar.clause(steps[0].clause).unwrap().weight, 0.5);
    assert_eq!(parser.count()?, "14");
    let part = 1..4;
    assert_eq!(parser.query_forest(grammar.find_predicate("S")?, &[part])?.count()?, "2");
    assert_eq!(parser.query(grammar.start(), &[]).unwrap_err().kind(), ErrorKind::Argument);
    Ok(())
}

#[test]
fn find_stops_when_told_and_passes_a_panic_on() -> Result<()> {
    let mut parser = parser(r#"S("a"+)."#)?;
    let mut seen = Vec::new();
    parser.set_text("aa a aaa")?.find(FindMode::Longest, |found| {
        seen.push((found.range, found.text.len()));
        seen.len() < 2
    })?;
    assert_eq!(seen, [(0..2, 2), (3..4, 1)]);
    assert!(catch_unwind(AssertUnwindSafe(|| parser.find(FindMode::All, |_| panic!("in visit")))).is_err());
    let why = parser.explain()?;
    assert_eq!((why.answer, why.reasons.last().unwrap().range.clone()), (Answer::No, 2..3));
    Ok(())
}

#[test]
fn modules_come_from_memory_and_from_a_resolver() -> Result<()> {
    let mut context = Context::new()?;
    context.add_module("a.rcg", r#"A("a")."#)?.set_file_access(FileAccess::None)?.set_resolver(|path| {
        match path {
            "b.rcg" => Ok(Some(r#"B("b")."#.into())),
            "bad.rcg" => panic!("in resolver"),
            _ => Ok(None),
        }
    });
    assert!(context.load_text("g", "import a. import b. S -> a::A b::B.")?.parser()?.accepts("ab")?);
    assert!(context
        .load_text("g", "import bad. S(_).")
        .unwrap_err()
        .to_string()
        .contains("panicked: in resolver"));
    assert!(context.load_text("g", "import date. S(_).").is_err());
    assert!(context
        .plugins()?
        .plugins
        .iter()
        .any(|each| each.name == "strings" && each.predicates[0].name == "Eq"));
    Ok(())
}

#[test]
fn a_closure_that_fails_is_an_error_and_is_dropped_with_its_last_user() -> Result<()> {
    let token = Arc::new(());
    let plugin = || {
        let held = Arc::clone(&token);
        Plugin::new("host").predicate("P", "r", move |call, ranges| match call.text(&ranges[0]) {
            b"panic" => panic!("in test"),
            b"error" => Err("no good".into()),
            _ => Ok(Arc::strong_count(&held) == 2),
        })
    };
    let mut context = Context::new()?;
    assert!(context.add_plugin(plugin())?.add_plugin(plugin()).is_err());
    let mut parser = context.load_text("g", "import host. S -> host::P.")?.parser()?;
    drop(context);
    for (input, message) in [("panic", "panicked: in test"), ("error", "no good")] {
        let error = parser.accepts(input).unwrap_err();
        assert!(error.kind() == ErrorKind::Plugin && error.to_string().contains(message), "{error}");
    }
    assert!(parser.accepts("fine")?);
    drop(parser);
    assert_eq!(Arc::strong_count(&token), 1);
    Ok(())
}

#[test]
fn closures_can_solve_and_are_verified() -> Result<()> {
    for is_faulty in [false, true] {
        let plugin = Plugin::new("host").predicate_with("Times", "irr", move |binder| {
            let factor = binder.integer(0) as usize;
            binder.declare_at_most(&[1, -1], 0);
            binder.declare_solver(start(0) | end(0) | start(1), Yields::One, move |call, ranges| {
                let y = ranges[1].start..ranges[1].start + factor * ranges[0].len();
                *call.state::<usize>() += 1;
                if y.end <= ranges[1].end && !(is_faulty && *call.state::<usize>() > 3) {
                    call.emit(&[ranges[0].clone(), y]);
                }
                Ok(())
            });
            Ok(move |_: &mut Call<'_>, ranges: &[Range]| Ok(ranges[1].len() == factor * ranges[0].len()))
        });
        let rules = r#"import host. S(X "," Y _) -> host::Times(2, X, Y)."#;
        let mut parser = Context::new()?.add_plugin(plugin)?.load_text("g", rules)?.parser()?;
        assert!(parser.accepts("ab,abcde")? && !parser.accepts("abc,abcde")?);
        assert_eq!(parser.verify_plugins(1).is_err(), is_faulty);
    }
    Ok(())
}

#[test]
fn a_spent_limit_is_an_error() -> Result<()> {
    let mut parser = parser(CATALAN)?;
    let long = "a".repeat(3000);
    let flag = Cancellation::new()?;
    parser.set_text(&long)?.set_cancellation(Some(&flag))?;
    thread::scope(|scope| {
        scope.spawn(|| flag.request());
    });
    assert_eq!(parser.forest().unwrap_err().kind(), ErrorKind::Cancelled);
    flag.reset();
    assert_eq!(parser.set_time_limit(Some(Duration::ZERO))?.forest().unwrap_err().kind(), ErrorKind::Timeout);
    assert_eq!(
        parser.set_time_limit(None)?.set_memory_limit(Some(50_000))?.forest().unwrap_err().kind(),
        ErrorKind::Memory
    );
    assert!(parser.set_memory_limit(None)?.accepts("aa")?);
    Ok(())
}

#[test]
fn threads_share_a_grammar_and_hand_back_trees() -> Result<()> {
    let grammar = &Context::new()?.load_text("g.rcg", CATALAN)?;
    thread::scope(|scope| {
        let parse =
            |size| move || grammar.parser()?.set_text(&"a".repeat(size))?.best_trees()?.next().unwrap();
        let workers: Vec<_> = (1..9).map(|size| (size, scope.spawn(parse(size)))).collect();
        for (size, worker) in workers {
            assert_eq!(worker.join().unwrap()?.nodes().len(), 2 * size - 1);
        }
        Ok(())
    })
}

#[test]
fn a_lattice_gives_its_best_accepted_path() -> Result<()> {
    let mut parser = parser(r#"alphabet tokens. S("four" "clubs")."#)?;
    let mut lattice = Lattice::new()?;
    lattice.set_start(7)?.add_arc(7, 1, "for", -1.0)?.add_arc(7, 1, "four", -1.5)?;
    lattice.add_arc(1, 2, "clubs", 0.0)?.add_final(2, -0.5)?;
    let tree = parser.set_lattice(&lattice)?.best_trees()?.next().unwrap()?;
    let path = tree.path();
    assert_eq!((path.text.as_ref(), path.score, path.arcs), ("four clubs", -2.0, vec![1, 2]));
    assert_eq!(parser.set_lattice_text("fst", "x", "0 1 for\n1 2 clubs\n2\n")?.matches()?, Answer::No);
    Ok(())
}

#[test]
fn a_grammar_is_described_rewritten_and_run_in_other_ways() -> Result<()> {
    let grammar = Context::new()?.load_text("g", r#"S -> "a" S "b" | ""."#)?;
    let (mut rules, mut report, mut table, mut inputs) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    grammar.transform("2nf")?.write("rcg", &mut rules)?;
    grammar.describe("json", &mut report)?;
    let mut parser = Context::new()?.load_text("g", rules)?.parser()?;
    let is_partial = parser.generate(4, Some("ab"), |found| {
        inputs.push(String::from_utf8_lossy(found.text).into_owned());
        true
    })?;
    assert_eq!((inputs.join(",").as_str(), is_partial, report[0]), (",ab,aabb", false, b'{'));
    assert_eq!(parser.set_text("aabb")?.matches_by("cyk")?, Answer::Yes);
    assert_eq!((parser.write_cyk_table("text", &mut table)?, table.is_empty()), (Answer::Yes, false));
    let mut adjoining = Context::new()?.load_text("g.tag", r#"alpha: S(A("a"))."#)?.parser()?;
    assert_eq!(adjoining.set_text("a")?.best_trees()?.next().unwrap()?.derived()?.root().name(), "S");
    Ok(())
}

#[test]
fn a_first_tree_has_fields_and_a_rejection_has_a_place() -> Result<()> {
    let mut parser = parser(r#"S -> key:[a-z]+ "=\n" (value:N ","?)+. token N. N -> [0-9]+."#)?;
    let tree = parser.set_text("port=\n80,443")?.first_tree()?;
    let values: Vec<_> = tree.root().fields("value").collect();
    assert_eq!(values.iter().map(|node| node.input_place()).collect::<Vec<_>>(), [(2, 1), (2, 4)]);
    assert_eq!(tree.root().field("key").unwrap().text(0), "port");
    assert_eq!(values[0].previous_sibling().unwrap().label().as_deref(), Some("key"));
    assert!(values[1].next_sibling().is_none() && values[1].parent().unwrap().name() == "S");
    let error = parser.set_text("a=\n1,x")?.first_tree().unwrap_err();
    let fault = &error.diagnostics()[0];
    assert_eq!((error.kind(), fault.line, fault.column, fault.offset), (ErrorKind::Rejected, 2, 3, Some(5)));
    assert!(parser.first_tree_if_any()?.is_none());
    let mut seen = Vec::new();
    parser.set_text("ab=\n1")?.find_from(FindMode::All, 1..5, |found| {
        seen.push(found.range);
        true
    })?;
    assert_eq!((seen.len(), &seen[0]), (1, &(1..5)));
    Ok(())
}

#[test]
fn a_profile_adds_up_its_inputs() -> Result<()> {
    let grammar = Context::new()?.load_text("g.rcg", r#"S -> "(" S ")" | "a"."#)?;
    let (mut parser, mut profile) = (grammar.parser()?, grammar.profile("first-tree")?);
    assert_eq!(profile.add(parser.set_text("((a))")?)?, Answer::Yes);
    assert_eq!(profile.add(parser.set_text("(a")?)?, Answer::No);
    let mut report = Vec::new();
    profile.write("json", &mut report)?;
    assert!(String::from_utf8_lossy(&report).contains(r#""inputs":2,"accepted":1"#));
    Ok(())
}

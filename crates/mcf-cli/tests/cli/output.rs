//! Output files are written whole or not at all and never over an input, and pipes may close.

use std::fs;
use std::io;

use instances::flow::Family;

use crate::desk::{Desk, Run, generated};
use crate::solve::{MAX_FLOW, OPTIMAL};

#[test]
fn the_extension_or_the_option_chooses_the_format() {
    let desk = Desk::with(&[("p", MAX_FLOW)]);
    let dimacs = "s 4\nf 1 2 3\nf 2 3 3\nf 1 3 1\nc cut 1\nc cut 2\n";
    for (file, format, start) in [
        ("flow", "dimacs", dimacs),
        ("flow.CSV", "csv", "from,to,flow,"),
        ("flow.tsv", "tsv", "from\tto\tflow\t"),
        ("flow.json", "json", "{\"version\":1,"),
        ("flow.dot", "dot", "digraph"),
    ] {
        assert!(desk.output(&format!("solve p -o {file}")).starts_with("optimal: flow 4\n"));
        assert!(desk.read(file).starts_with(start), "{file}");
        assert!(desk.output(&format!("solve p -o - --format {format}")).starts_with(start));
    }
    assert_eq!(desk.output("solve p -o -"), dimacs);
    assert_eq!(desk.run("solve p -o - --json").json()["arcs"][1]["flow"], 3);
    assert_eq!(desk.file_count(), 6);
    assert!(desk.run("solve p -o flow.png").err.contains("will hold DIMACS text"));
}

#[test]
fn no_input_is_overwritten_under_any_name() {
    let desk = Desk::with_samples();
    desk.output("solve depots.min -o old.sol");
    fs::hard_link(desk.path("depots.min"), desk.path("twin")).unwrap();
    let contents = || ["depots.min", "stock.csv", "old.sol"].map(|name| desk.read(name));
    let before = contents();
    for arguments in [
        "depots.min -o ./depots.min",
        "depots.min -o twin",
        "routes.csv --supplies stock.csv -o stock.csv",
        "depots.min --warm old.sol -o old.sol",
    ] {
        desk.run(&format!("solve {arguments}")).assert_refused("it is an input");
    }
    #[cfg(unix)]
    for script in
        ["ln -s depots.min link; mcf solve depots.min -o link", "mcf solve - -o twin < depots.min"]
    {
        desk.shell(script).assert_refused("it is an input");
    }
    assert_eq!(contents(), before);
}

#[test]
fn an_unusable_output_is_found_before_the_problem_is_read() {
    let desk = Desk::with(&[("bad", "p min x"), ("locked", "kept")]);
    let mut permissions = fs::metadata(desk.path("locked")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(desk.path("locked"), permissions).unwrap();
    for output in ["absent/flow.sol", "absent/", ".", "locked"] {
        desk.run(&format!("solve bad -o {output}")).assert_refused("cannot write");
    }
}

#[test]
fn a_run_that_fails_leaves_the_old_file_and_no_other() {
    let large = generated(Family::Image, 6000);
    let desk = Desk::with(&[("p", &large[..]), ("bad", b"p min x"), ("old.dot", b"kept")]);
    desk.run("solve bad -o old.dot").assert_refused("line 1");
    desk.run("solve p -o old.dot").assert_refused("can be drawn");
    #[cfg(unix)]
    {
        // A limit on the size of files stands in for a full disk.
        let run = desk.shell("trap '' XFSZ; ulimit -f 8; mcf solve p -o old.dot --format csv");
        assert!(run.code == Some(1) && run.err.contains("cannot write"), "{run:?}");
        assert!(run.out.starts_with("optimal"), "the answer is not lost: {run:?}");
    }
    assert_eq!((desk.read("old.dot").as_str(), desk.file_count()), ("kept", 3));
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_links_and_permissions() {
    let desk = Desk::with(&[("p", OPTIMAL), ("old", "")]);
    let run = desk.shell("chmod 600 old; ln -s old link; mcf solve p -o link >&2; ls -l old");
    assert!(run.out.starts_with("-rw-------"), "{run:?}");
    assert!(desk.read("old").starts_with("s 11.5\n") && desk.path("link").is_symlink());
}

#[cfg(target_os = "linux")]
#[test]
fn a_log_behind_a_standard_stream_is_not_replaced() {
    let desk = Desk::with(&[("p", OPTIMAL), ("out", "kept\n"), ("err", "kept\n")]);
    desk.shell("mcf solve p -o /dev/stdout >> out; mcf solve p -o /dev/stderr 2>> err");
    assert!(["out", "err"].iter().all(|log| desk.read(log).starts_with("kept\ns 11.5\n")));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let desk = Desk::with(&[("p", &generated(Family::Image, 4000)[..]), ("g", b"1 2\n")]);
    let closed = || io::pipe().unwrap().1;
    desk.output("solve p -o s");
    for arguments in [
        "solve p",
        "solve p --show paths",
        "solve p --json --show flows",
        "solve p -o -",
        "solve p -o - --format csv",
        "solve p -o - --format json",
        "solve p -o - --format dot",
        "check p s",
        "--help",
    ] {
        let run = Run::of(desk.command(arguments).stdout(closed()));
        assert!(run.code == Some(0) && run.err.is_empty(), "{arguments}: {run:?}");
    }
    for (arguments, code) in [("sparsify g", 0), ("solve absent", 1)] {
        let run = Run::of(desk.command(arguments).stdout(closed()).stderr(closed()));
        assert_eq!(run.code, Some(code));
    }
}

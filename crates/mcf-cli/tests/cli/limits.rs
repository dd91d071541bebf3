//! Refusals under a cap on memory, which only Linux enforces.
#![cfg(target_os = "linux")]

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::desk::{Desk, Run};
use crate::solve::OPTIMAL;

const GIGABYTE: u32 = 1000;

fn capped(desk: &Desk, megabytes: u32, script: &str) -> Run {
    desk.shell(&format!("ulimit -v {}; {script}", megabytes * 1000))
}

fn gzip(text: &str) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::best());
    packer.write_all(text.as_bytes()).unwrap();
    packer.finish().unwrap()
}

#[test]
fn a_header_is_not_taken_at_its_word() {
    let market = "%%MatrixMarket matrix coordinate real general\n999999999 999999999 999999999\n";
    for (command, text, message) in [
        ("solve f", "p min 2 1000000000\n", "promises 1000000000 arcs, but the file has 0"),
        ("solve f", "p min 1000000000 0\nn 1000000000 1\n", "promises 1000000000 nodes"),
        ("solve f", "p max 1000000000 0\nn 1 s\nn 2 t\n", "promises 1000000000 nodes"),
        ("solve f", "p asn 1000000000 0\n", "promises 1000000000 nodes"),
        ("solve f", "p min 2 99999999999\n", "the limit is 1073741824"),
        ("check p f", "f 1000000000 1 1\nc potential 1000000000 1\n", "no node `1000000000`"),
        ("sparsify f", "p sp 999999999 999999999\n", "but the file has 0"),
        ("sparsify f", market, "but the file has 0"),
    ] {
        let desk = Desk::with(&[("p", OPTIMAL), ("f", text)]);
        capped(&desk, GIGABYTE, &format!("mcf {command}")).assert_refused(message);
    }
}

#[test]
fn an_endless_line_is_refused() {
    let desk = Desk::with(&[("p", OPTIMAL)]);
    for command in ["solve -", "check p -", "sparsify -"] {
        let script = format!("tr '\\0' x < /dev/zero | mcf {command}");
        capped(&desk, GIGABYTE, &script).assert_refused("longer than 16 MiB");
    }
}

#[test]
fn a_gzip_bomb_is_refused_before_it_fills_memory() {
    for (command, start, row) in [
        ("solve f", "p min 2 1000000000\n", "a 1 2 0 1 1\n"),
        ("solve f", "from,to\n", "a,b\n"),
        ("check p f", "s 0\n", "f 1 2 0\n"),
        ("sparsify f", "1 2\n", "% a comment that is long enough to be cheap to read\n"),
    ] {
        let member = gzip(&row.repeat(1 << 15));
        assert!(250 * member.len() < row.len() << 15, "no bomb: {} bytes", member.len());
        let bomb = [gzip(start), member.repeat(8000)].concat();
        let desk = Desk::with(&[("p", OPTIMAL.as_bytes()), ("f", &bomb)]);
        capped(&desk, GIGABYTE, &format!("mcf {command}")).assert_refused("times its size");
    }
}

#[test]
fn running_out_of_memory_is_a_message_and_no_crash() {
    let script = "(echo p min 2 1000000000; yes a 1 2 0 1 1) | mcf solve -";
    capped(&Desk::with(&[("p", "")]), 200, script).assert_refused("does not fit in memory");
}

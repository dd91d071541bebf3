//! Bad input ends in a message with its place and cause, and loses nothing.

use crate::desk::Desk;

#[test]
fn bad_edge_lists_and_dimacs_files() {
    let cases: &[(&[u8], &str)] = &[
        (b"# nothing\n", "g: the file holds no graph"),
        (b"1 2 1\n2 3\n", "g: line 2: expected 3 columns, found 2"),
        (b"1,2,1\n2,3,0,5\n", "line 2: expected 3 columns, found 4"),
        (b"1 2 1 1999\n", "line 1: found 4 columns"),
        (b"1,,1\n", "line 1: column 2 is empty"),
        (b"1 2 nan\n", "line 1: expected a finite number, found `nan`"),
        (b"1 2 1e-999\n", "too small"),
        (b"1 2 -1\n", "line 1: the weight -1.0 is negative"),
        (b"1 2 1,200\n", "line 1: `1,200` could be 1.200 or 1200\nhint: say which"),
        (b"1;2;1.200\n", "line 1: `1.200` could be 1.200 or 1200"),
        (b"1;2;1,200\n", "line 1: `1,200` could be 1.200 or 1200"),
        (b"a\x00 b\n", "line 1: the name `a\\u{0}` holds a control character"),
        (b"1;2;0,5\n2;3;1.25\n", "line 2: `1.25` has a decimal point, but `0,5` on line 1"),
        (b"1 2 1,20,0\n", "line 1: expected a number, found `1,20,0`"),
        (b"to,weight\nBern,2\n", "line 1: this looks like a header, but it names only one end"),
        (b"1 2 1e308\n2 3 1e308\n", "at vertex `2` add up past"),
        (b"Power grid\nfrom to\na b\n", "line 2: this looks like a header"),
        (b"p sp 2 1\na 1 3 1\n", "line 2: expected the arc's head (from 1 to 2), found `3`"),
        (b"p sp 2 1\na 1 2 0\n", "line 2: a resistance of 0.0 is a short circuit"),
        (b"p min 2 1\na 1 2 0 1 1\n", "line 1: a `min` problem is no graph"),
        (b"p sp 2000000000 1\na 1 2 1\n", "line 1: the header promises 2000000000 vertices"),
        (b"p sp 2000000000 2000000000\na 1 2 1\n", "promises 2000000000 arcs, but the file has 1"),
    ];
    for (text, message) in cases {
        Desk::with(&[("g", text)]).run("sparsify g").assert_refused(message);
    }
}

#[test]
fn bad_matrices() {
    let cases = [
        ("coordinate complex general\n1 1 0\n", "line 1: the matrix is `complex`"),
        ("coordinate real general\n", "ends before the matrix's size"),
        ("coordinate real general\n2 3 0\n", "line 2: the matrix is 2 by 3"),
        (
            "coordinate real general\n2 2 1\n2 1 1\n",
            "line 3: entry (2, 1) is 1.0 and entry (1, 2) is 0.0",
        ),
        ("coordinate real symmetric\n2 2 2\n2 1 1\n1 2 1\n", "lists only one of the two"),
        (
            "coordinate real symmetric\n2 2 1\n0 1 1\n",
            "line 3: expected the row (from 1 to 2), found `0`",
        ),
        ("coordinate real symmetric\n2 2 1\n2 1 1\n2 1 1\n", "line 4: line 2 promises only 1"),
        ("coordinate real symmetric\n3 3 3\n2 1 1\n3 1 -1\n3 2 1\n", "line 4: the sign of -1.0"),
        (
            "array real symmetric\n2 2\n2\n1\n2\n",
            "line 3: the entries off the diagonal are positive",
        ),
        ("array real symmetric\n2 2\n2\n-2\n1\n", "line 5: row 2 sums to -1.0"),
        ("array real symmetric\n% vertex 1 = a\n2 2\n1\n-1\n1\n", "a name of its own"),
        ("coordinate real general\n4000000000 4000000000 0\n", "promises 4000000000 vertices"),
        ("array real general\n99999999999 99999999999\n1\n", "but the file has 1"),
    ];
    for (text, message) in cases {
        let desk = Desk::with(&[("g", format!("%%MatrixMarket matrix {text}"))]);
        desk.run("sparsify g").assert_refused(message);
    }
}

#[test]
fn bad_vectors_pairs_and_terminals() {
    let wide = "%%MatrixMarket matrix coordinate real general\n3 9999999999 0\n";
    let short = "%%MatrixMarket matrix array real general\n2 1\n1\n-1\n";
    let cases = [
        ("lapsolve g f", "1\n-1\n", "f: found 2 numbers for 3 vertices"),
        ("lapsolve g f", "1\n-1\n0\n0\n", "f: line 4: there are more numbers"),
        ("lapsolve g f", "1 1\n1 -1\n", "f: line 2: vertex `1` is listed twice"),
        ("lapsolve g f", short, "f: line 2: the matrix is 2 by 1; it needs 3 rows"),
        ("lapsolve g f", wide, "right-hand sides are too many"),
        ("resistance g --pairs f", "1 2\n0 1\n", "f: line 2: there is no vertex `0`"),
        ("resistance g --pairs f", "1 2 3\n", "f: line 1: expected 2 columns, found 3"),
        ("reduce g --terminals f", "1\n2 1\n", "f: line 2: vertex `1` is listed twice"),
        ("reduce g --terminals f", "\n", "f: the file lists no vertex"),
        ("reduce g 1 4", "", "the vertices run from `1` to `3`"),
    ];
    for (arguments, text, message) in cases {
        Desk::with(&[("g", "1 2\n2 3\n"), ("f", text)]).run(arguments).assert_refused(message);
    }
}

#[test]
fn no_file_is_lost() {
    let desk = Desk::with(&[("g", "1 2\n"), ("b", "1\n1\n"), ("old", "kept")]);
    desk.run("sparsify g -o g").assert_refused("it is an input");
    desk.run("lapsolve g b -o b").assert_refused("it is an input");
    desk.run("lapsolve g b -o old").assert_refused("no solution");
    assert_eq!(["g", "b", "old"].map(|name| desk.read(name)), ["1 2\n", "1\n1\n", "kept"]);
}

#[test]
fn wrong_usage_exits_with_2() {
    let desk = Desk::with(&[("g", "1 2\n")]);
    for arguments in
        ["lapsolve g", "lapsolve - -", "resistance g 1", "reduce g", "sparsify g --epsilon nan"]
    {
        assert_eq!(desk.run(arguments).code, Some(2), "{arguments}");
    }
}

//! Written solutions: they read back, and names stay text.

use mcf::io::Format;
use mcf::{Builder, Problem};

use crate::support::{READABLE, Tiny, check, read, written};

const AWKWARD: [&str; 14] = [
    "=SUM(A1)",
    "+1",
    "-2",
    "@cmd",
    "'=quoted",
    " =padded",
    "\t=tab",
    "a,b;c\td",
    "say \"hi\"\\N",
    "<b>&amp;</b>",
    "two\nlines",
    "#1",
    "e\u{301}",
    "\x1b[31m",
];

/// A path through every awkward name.
fn awkward() -> Problem {
    let mut builder = Builder::new();
    let nodes = AWKWARD.map(|name| builder.node(name));
    nodes.windows(2).for_each(|pair| _ = builder.arc(pair[0], pair[1]).capacity(2).cost(1.125));
    builder.supply(nodes[0], 2).supply(nodes[AWKWARD.len() - 1], -2);
    builder.build().unwrap()
}

#[test]
fn every_solution_checks_in_every_format() {
    for problem in (0..600).map(|seed| Tiny::random(seed).scaled(-3, -1)).chain([awkward()]) {
        let solution = problem.solve().unwrap();
        for format in READABLE {
            let text = written(&solution, format);
            let outcome = check(&problem, &text).unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_eq!(outcome.to_string(), solution.outcome().to_string());
        }
    }
}

#[test]
fn the_certificate_is_read_from_every_format() {
    let problem = read("p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 2 7\n");
    // The same flow is optimal here, but other potentials prove it.
    let dearer = read("p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 2 8\n");
    for format in READABLE {
        let error = check(&dearer, &written(&problem.solve().unwrap(), format)).unwrap_err();
        assert!(error.to_string().contains("reduced cost 1"), "{error}");
    }
}

#[test]
fn no_name_in_a_table_is_a_formula() {
    let text = written(&awkward().solve().unwrap(), Format::Csv);
    let rows: Vec<_> = csv::Reader::from_reader(text.as_bytes()).into_records().flatten().collect();
    assert_eq!(rows.len(), AWKWARD.len() - 1);
    for name in rows.iter().flat_map(|row| row.iter().take(2)) {
        assert!(!name.trim_start().starts_with(['=', '+', '-', '@']), "{name}");
    }
}

#[test]
fn a_drawing_marks_saturated_arcs_and_has_no_markup() {
    let drawing = written(&awkward().solve().unwrap(), Format::Dot);
    assert!(drawing.contains(r#"1 -> 2 [label="2/2 @ 1.125", color=red"#), "{drawing}");
    assert!(drawing.contains(r#"[label="say &quot;hi&quot;\\N"]"#), "{drawing}");
    assert!(drawing.contains(r#"[label="&lt;b&gt;&amp;amp;&lt;/b&gt;"]"#), "{drawing}");
    assert!(drawing.lines().all(|line| [0, 2].contains(&line.matches('"').count())));
    assert!(!drawing.contains('\x1b'));
}

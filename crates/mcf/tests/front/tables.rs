//! Tables of arcs and supplies, as spreadsheets save them.

use mcf::io::{Column, DecimalMark, Reader};
use mcf::{ArcId, Error, ErrorKind, Problem, WarningKind};

use crate::dimacs::utf16;
use crate::support::{assert_says, best, decimal, read, refusal};

const CLEAN: &str = "from,to,capacity,cost\nKöln,St Ives,1200,2.5\nSt Ives,Ulm,,-4\n";

fn with_supplies(supplies: &str) -> Result<Problem, Error> {
    let mut builder = Reader::new().read_problem(CLEAN.as_bytes())?;
    Reader::new().read_supplies(supplies.as_bytes(), &mut builder)?;
    builder.build()
}

fn first_cost(reader: &Reader, text: &str) -> String {
    let problem = reader.read_problem(text.as_bytes()).unwrap().build().unwrap();
    problem.cost(ArcId::new(0)).to_string()
}

#[test]
fn every_spelling_gives_the_clean_problem() {
    let german = CLEAN.replace(',', ";").replace("2.5", "2,5");
    for text in [
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', " , ").replace('\n', "\r"),
        CLEAN.replace(',', "|"),
        CLEAN.replace('\n', ",\r\n,,,\r\n \r\n"),
        CLEAN
            .replace("St Ives", " \"St\u{a0}Ives\"")
            .replace("ö", "o\u{308}")
            .replace('-', "\u{2212}"),
        CLEAN.replace("1200", "\"1,200\"").replace(",,", ",inf,"),
        CLEAN.replace("from,to,capacity,cost", "Source,TARGET,Max Capacity (t),cost_eur"),
        format!("Routes, spring\n\n# exported\n{CLEAN}```\n"),
        format!("\u{feff}sep=;\n{german}"),
        german.replace("1200", "1.200"),
        german.replace("1200", "1\u{a0}200,0"),
        "cost,note,to,from,cap\n2.5,\"a, \"\"b\"\"\nc\",St Ives,Köln,12e2\n-4,,Ulm,St Ives,NA"
            .to_owned(),
    ] {
        assert_eq!(read(&text), read(CLEAN), "{text}");
    }
    let unicode_text = format!("\u{feff}{}", CLEAN.replace(',', "\t"));
    assert_eq!(read(utf16(&unicode_text, u16::to_le_bytes)), read(CLEAN));
    assert_eq!(read(CLEAN).capacity(ArcId::new(0)), Some(decimal("1200")));
    assert_eq!(read("from to  cost\na  b 3\n").cost(ArcId::new(0)), 3);
}

#[test]
fn a_legacy_code_page_is_guessed_aloud_or_named() {
    let western = read(b"from,to\nK\xf6ln,Ulm\nUlm,K\xc3\xb6ln\n");
    assert_eq!((western.node_count(), western.warnings()[0].kind()), (2, WarningKind::Encoding));
    let reader = Reader::new().encoding("cp932").unwrap();
    let japanese = reader.read_problem(&b"from,to\n\x95\x5c,Ulm\n"[..]).unwrap();
    assert!(japanese.find_node("表").is_some());
    assert_eq!(reader.read_problem(&b"from,to\n\x95"[..]).unwrap_err().kind(), ErrorKind::Encoding);
    assert!(Reader::new().encoding("klingon").is_err());
}

#[test]
fn an_open_decimal_mark_is_an_error_until_an_option_settles_it() {
    for (text, point, comma) in [
        ("from;to;cost\na;b;1.234\n", "1.234", "1234"),
        ("from;to;cost\na;b;1,234\n", "1234", "1.234"),
        ("from,to,cost\na,b,\"1,234\"\n", "1234", "1.234"),
    ] {
        assert_says(&refusal(text), Some(2), "could be 1.234 or 1234");
        assert_eq!(first_cost(&Reader::new().decimal_mark(DecimalMark::Point), text), point);
        assert_eq!(first_cost(&Reader::new().decimal_mark(DecimalMark::Comma), text), comma);
    }
    assert_eq!(first_cost(&Reader::new(), "from,to,cost\na,b,1.234\n"), "1.234");
    assert_eq!(first_cost(&Reader::new(), "from;to;cost\na;b;0,234\n"), "0.234");
}

#[test]
fn faults_name_the_line_and_the_cause() {
    for (text, line, words) in [
        ("from,to,cost\n\n\na,b,2,5\n", 4, "4 cells, and the header 3"),
        ("from,to,cost,capacity\na,b,2\n", 2, "3 cells, and the header 4"),
        ("from,to,cost\n\"a\nb\",c,1\na,b,\n", 4, "under `cost`, found nothing"),
        ("from,to,cost\na,b,NaN\n", 2, "found `NaN`"),
        ("from;to;cost\na;b;12,34,5\n", 2, "found `12,34,5`"),
        ("from;to;cost\na;b;1.5\nb;a;2,5\n", 2, "on line 3 a decimal comma"),
        ("from,to,cost\na,b,1\nb,,1\n", 3, "a node under `to`"),
        ("from,to\na,\"b\nb,c\n", 2, "never closed"),
        ("from,to,cost,note\na,b,1,x\nb,c,2,\"big\nc,d,3,bore 12\"\n", 3, "takes in the next row"),
        ("from,to,lower,upper\na,b,2,1\n", 2, "above the capacity"),
        ("from,source,to\na,b,c\n", 1, "both `from` and `source`"),
        ("Title\nplant,shop,cost\na,b,1\n", 2, "found `plant`, `shop`, `cost`"),
        ("source,sink,4\na,b,1\n", 1, "a header with `from` and `to`"),
        ("from,to\n", 1, "no rows"),
    ] {
        assert_says(&refusal(text), Some(line), words);
    }
}

#[test]
fn columns_can_be_named() {
    let reader = Reader::new().column(Column::From, "plant").column(Column::Cost, "Source");
    assert_eq!(first_cost(&reader, "Plant,to,cost,source\na,b,1,7\n"), "7");
    let error = reader.read_problem(&b"plant,to,cost\na,b,1\n"[..]).unwrap_err();
    assert_says(&error, Some(1), "no column `Source`");
}

#[test]
fn likely_slips_draw_a_warning() {
    let warning = |problem: Problem| problem.warnings()[0].to_string();
    assert!(warning(read("from,to,capcity,cost\na,b,1,2\n")).contains("`capcity` are unused"));
    assert!(warning(read("from,to,capacity\na,b,-1\n")).contains("is taken as no limit"));
    assert!(warning(read("from,to,cost\na,b,1\nTotal,,1\n")).contains("totals on line 3"));
    assert!(warning(read("from,to\nUlm,a\na,ULM\n")).contains("`Ulm` and `ULM`"));
    assert!(
        warning(with_supplies("node,supply\nUlmm,3\n").unwrap()).contains("`Ulmm` has a supply")
    );
}

#[test]
fn supplies_come_as_supplies_demands_or_both() {
    for text in [
        "node,supply\nKöln,4\nSt Ives,\nUlm,-4\n",
        "name;demand\nKöln;-4\nUlm;4,0\n",
        "City,Supply,Demand\nKöln,5.5,1.5\nUlm,,4\nTotal,5.5,5.5\n",
    ] {
        assert_eq!(best(&with_supplies(text).unwrap()).objective(), -6, "{text}");
    }
    let fault = |text| with_supplies(text).unwrap_err();
    assert_says(&fault("node,supply\nUlm,1\nUlm,2\n"), Some(3), "already given on line 2");
    assert_says(&fault("node,supply,demand\nUlm,,-4\n"), Some(2), "must not be negative");
}

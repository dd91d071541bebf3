//! Names in cells: those that a spreadsheet would run, and those that look like slips.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

/// Whether a spreadsheet may take the name for a formula. A leading apostrophe keeps it text.
pub(in crate::io) fn is_formula(name: &str) -> bool {
    name.trim_start().starts_with(['=', '+', '-', '@']) || name.starts_with(['\t', '\r'])
}

/// Each name that differs from an earlier one only in letter case, blanks or a final period, after
/// that earlier one.
pub(in crate::io) fn similar_names<N: AsRef<str> + Clone>(
    names: impl Iterator<Item = N>,
) -> impl Iterator<Item = [N; 2]> {
    let mut seen = HashMap::new();
    names.filter_map(move |name| Some([seen.insert(skeleton(name.as_ref()), name.clone())?, name]))
}

/// What is left of a name without the differences that typing and pasting bring.
fn skeleton(name: &str) -> String {
    let letters = name.trim_end_matches('.').nfkc().flat_map(char::to_lowercase);
    let plain = |c| match c {
        '\u{2018}' | '\u{2019}' => '\'',
        '\u{2010}'..='\u{2015}' => '-',
        other => other,
    };
    letters.filter(|c| !c.is_whitespace() && !c.is_control()).map(plain).collect()
}

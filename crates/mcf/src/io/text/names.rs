//! Names in cells: those that a spreadsheet would run, and those that look like slips.

use std::borrow::Cow;
use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

/// Whether a spreadsheet may take the name for a formula. A leading apostrophe keeps it text.
pub(in crate::io) fn is_formula(name: &str) -> bool {
    name.trim_start().starts_with(['=', '+', '-', '@']) || name.starts_with(['\t', '\r'])
}

/// A spreadsheet may split a line at any of these, whichever the file uses.
pub(super) const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];

/// Changes each part of a name that follows a separator and is a formula, but for any apostrophes.
fn change_inner<'a>(name: Cow<'a, str>, change: impl Fn(&str) -> Cow<str>) -> Cow<'a, str> {
    if !name.contains(SEPARATORS) {
        return name;
    }
    let part = |(index, part): (usize, &str)| match index > 0
        && is_formula(part.trim_start_matches(['\'', '"', ' ']))
    {
        true => change(part).into_owned(),
        false => part.to_owned(),
    };
    name.split_inclusive(SEPARATORS).enumerate().map(part).collect()
}

/// Keeps a name text even if it is split at a separator inside it.
pub(in crate::io) fn guard_inner(name: Cow<'_, str>) -> Cow<'_, str> {
    change_inner(name, |part| format!("'{part}").into())
}

pub(in crate::io) fn unguard_inner(name: Cow<'_, str>) -> Cow<'_, str> {
    change_inner(name, |part| part.strip_prefix('\'').unwrap_or(part).into())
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

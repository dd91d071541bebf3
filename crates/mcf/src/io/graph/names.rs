//! What a file calls its vertices.

use std::borrow::Cow;
use std::fmt::Display;

use crate::error::{Error, Warning, WarningKind, quote};
use crate::io::text::{guard_inner, is_formula, similar_names, unguard_inner};
use crate::model::{Names, tidy_name, whole_float};

/// The names of the vertices in order, which must differ and fit on a line.
pub(super) fn distinct(names: impl IntoIterator<Item = impl Display>) -> Result<Names, Error> {
    let mut table = Names::default();
    for (vertex, name) in names.into_iter().map(|name| name.to_string()).enumerate() {
        let fault = if name.trim().is_empty() || name.contains(['\n', '\r']) {
            "is empty or spans lines"
        } else if table.intern(&name).index() != vertex {
            "is used twice"
        } else {
            continue;
        };
        return Err(Error::invalid(format!("the name {} {fault}", quote(name))));
    }
    Ok(table)
}

/// The vertex with this name, as it stands or in its [`canonical`] spelling.
pub(super) fn position(names: &Names, name: &str) -> Option<usize> {
    let name = name.trim();
    let canonical = canonical(name);
    if !names.has_labels() {
        return canonical.parse::<usize>().ok()?.checked_sub(1).filter(|&v| v < names.len());
    }
    names.find(&canonical).or_else(|| names.find(name)).map(|vertex| vertex.index())
}

/// The [`position`], or an error that says which names there are.
pub(super) fn find(names: &Names, name: &str) -> Result<usize, Error> {
    position(names, name).ok_or_else(|| {
        let range = names.len().checked_sub(1).map(|last| {
            let [first, last] = [0, last].map(|vertex| quote(&*names.get(vertex)));
            format!("; the vertices run from {first} to {last}")
        });
        let name = quote(&*canonical(name));
        Error::invalid(format!("there is no vertex {name}{}", range.unwrap_or_default()))
    })
}

/// The one spelling of a name: tidied, and a whole number without the decimals or the exponent that
/// NumPy, R and spreadsheets give it (`7.0`, `1e+05`). The apostrophe of [`guarded`] is dropped.
pub(super) fn canonical(name: &str) -> Cow<'_, str> {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return name.into();
    }
    let name = name.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(name);
    whole_float(name)
        .map_or_else(|| unguard_inner(tidy_name(name)), |value| value.to_string().into())
}

/// The name as a cell that a spreadsheet takes for text or a number, and never for a formula.
pub(super) fn guarded(name: Cow<'_, str>) -> Cow<'_, str> {
    guard_inner(if needs_guard(&name) { format!("'{name}").into() } else { name })
}

fn needs_guard(name: &str) -> bool {
    is_formula(name) && name.parse::<i64>().is_err()
}

/// A warning if a name looks like a slip: nearly another name, or a rare word among numbers.
pub(super) fn doubtful_name(names: &Names) -> Option<Warning> {
    let labels = (0..if names.has_labels() { names.len() } else { 0 }).map(|v| names.get(v));
    let words: Vec<_> = labels.filter(|name| name.parse::<i128>().is_err()).collect();
    let message = match words.first().filter(|_| 2 * words.len() < names.len()) {
        Some(word) => format!("most vertices are numbers, but one is {}", quote(&**word)),
        None => {
            let [a, b] = similar_names(words.iter()).next()?.map(|name| quote(&**name));
            format!("{a} and {b} are taken as two vertices")
        }
    };
    Some(Warning::new(WarningKind::Name, message))
}

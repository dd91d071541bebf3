//! Numbers and tables as plain text.

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Right,
}

/// `value` to `digits` significant digits, with an exponent only where that reads better.
pub fn figure(value: f64, digits: usize) -> String {
    if !value.is_finite() || (value.fract() == 0.0 && value.abs() < 1e7) {
        return value.to_string();
    }
    let scientific = format!("{value:.*e}", digits - 1);
    let rounded: f64 = scientific.parse().unwrap_or(value);
    if (1e-4..1e7).contains(&rounded.abs()) { rounded.to_string() } else { format!("{rounded:e}") }
}

/// The lines with their cells padded into columns.
pub fn columns(lines: &[Vec<String>], align: impl Fn(usize) -> Align) -> String {
    let width = |column| {
        let cells = lines.iter().filter_map(|line| line.get(column));
        cells.map(|cell: &String| cell.chars().count()).max().unwrap_or(0)
    };
    let pad = |(column, cell): (usize, &String)| match align(column) {
        Align::Left => format!("{cell:<0$}", width(column)),
        Align::Right => format!("{cell:>0$}", width(column)),
    };
    let join = |line: &Vec<String>| line.iter().enumerate().map(pad).collect::<Vec<_>>().join("  ");
    lines.iter().map(|line| format!("{}\n", join(line).trim_end())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_are_short() {
        let shown =
            [0.0, 123456.0, 0.25, 1.23456, 1e-9, -2.3456e12, f64::NAN].map(|x| figure(x, 3));
        assert_eq!(shown, ["0", "123456", "0.25", "1.23", "1e-9", "-2.35e12", "NaN"]);
    }
}

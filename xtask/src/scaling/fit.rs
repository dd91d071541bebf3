//! Measured curves, and the power laws that fit them.

/// Curves that share their axes.
pub struct Panel {
    pub title: &'static str,
    pub curves: Vec<Curve>,
}

/// One quantity by size.
pub struct Curve {
    pub name: &'static str,
    /// The exponent that the theorems give it.
    pub theory: f64,
    /// Arcs, and the quantity.
    pub points: Vec<[f64; 2]>,
}

/// `ln y = intercept + exponent · ln m`.
#[derive(Clone, Copy)]
pub struct PowerLaw {
    pub exponent: f64,
    intercept: f64,
}

impl Curve {
    /// By least squares on the logarithms.
    pub fn fit(&self) -> PowerLaw {
        let mean = |of: &dyn Fn([f64; 2]) -> f64| {
            self.points.iter().map(|point| of(point.map(f64::ln))).sum::<f64>()
                / self.points.len() as f64
        };
        let (size, value) = (mean(&|[x, _]| x), mean(&|[_, y]| y));
        let exponent =
            mean(&|[x, y]| (x - size) * (y - value)) / mean(&|[x, _]| (x - size).powi(2));
        PowerLaw { exponent, intercept: value - exponent * size }
    }
}

impl PowerLaw {
    pub fn at(self, arcs: f64) -> f64 {
        (self.intercept + self.exponent * arcs.ln()).exp()
    }

    /// The size from which it stays below `other`, if there is one.
    pub fn falls_below(self, other: Self) -> Option<f64> {
        let gain = other.exponent - self.exponent;
        (gain > 0.0).then(|| ((self.intercept - other.intercept) / gain).exp())
    }
}

#[cfg(test)]
mod tests {
    use super::Curve;

    #[test]
    fn fits_recover_power_laws_and_their_crossing() {
        let fit = |factor: f64, power| {
            let points = [10.0, 30.0, 200.0].map(|m: f64| [m, factor * m.powf(power)]).into();
            Curve { name: "", theory: 0.0, points }.fit()
        };
        let (slow, steep) = (fit(100.0, 1.0), fit(1.0, 1.5));
        assert!((steep.exponent - 1.5).abs() < 1e-9 && (slow.at(7.0) - 700.0).abs() < 1e-6);
        assert!(slow.falls_below(steep).is_some_and(|arcs| (arcs - 1e4).abs() < 1e-3));
        assert_eq!(steep.falls_below(slow), None);
    }
}

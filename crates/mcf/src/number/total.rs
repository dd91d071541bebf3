//! An exact sum of products that seldom touches the heap.
//!
//! A flow of 30 digits times a cost of 17 is a long number. Products with the same decimal places
//! are added up in 192 bits instead, and only these partial sums become long.

use super::Exact;

/// More than the decades that the products of one problem usually span.
const PARTS: usize = 32;

#[derive(Clone, Debug, Default)]
pub(crate) struct Total {
    parts: [Part; PARTS],
    rest: Exact,
}

/// `(high * 2^64 + low) / 10^places`.
#[derive(Clone, Copy, Debug, Default)]
struct Part {
    high: i128,
    /// Below `2^64` times the number of terms.
    low: i128,
    places: i32,
}

impl Part {
    #[inline]
    fn plus(self, wide: i128, narrow: i64) -> Option<Self> {
        let product = i128::from(wide as u64) * i128::from(narrow);
        let high = self.high.checked_add((wide >> 64) * i128::from(narrow) + (product >> 64))?;
        Some(Self { high, low: self.low + i128::from(product as u64), ..self })
    }

    fn value(self) -> Exact {
        &Exact::new(self.high, self.places) * &Exact::new(1 << 64, 0)
            + Exact::new(self.low, self.places)
    }
}

impl Total {
    /// Adds a product. It is quickest if the digits of `narrow` fit in 64 bits.
    #[inline]
    pub fn add_product(&mut self, wide: &Exact, narrow: &Exact) {
        let places = wide.places() + narrow.places();
        let part = &mut self.parts[places as usize % PARTS];
        if part.places != places {
            self.rest += &std::mem::replace(part, Part { places, ..Part::default() }).value();
        }
        match wide.short().zip(narrow.short()).and_then(|(a, b)| part.plus(a, b.try_into().ok()?)) {
            Some(sum) => *part = sum,
            None => self.rest += &(wide * narrow),
        }
    }

    pub fn value(self) -> Exact {
        let parts = self.parts.iter().filter(|part| (part.high, part.low) != (0, 0));
        parts.map(|part| part.value()).sum::<Exact>() + self.rest
    }
}

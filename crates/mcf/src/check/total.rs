//! A sum of products that cannot wrap: `high * 2^64 + low`, in 192 bits.

use crate::Decimal;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Total {
    high: i128,
    /// Below `2^64` times the number of terms.
    low: u128,
}

impl Total {
    /// Adds `flow * cost`; `None` if even 192 bits are too few.
    #[inline]
    pub fn add_product(&mut self, flow: i128, cost: i64) -> Option<()> {
        let cost = i128::from(cost);
        let product = i128::from(flow as u64) * cost;
        self.low += u128::from(product as u64);
        self.high = self.high.checked_add((flow >> 64) * cost + (product >> 64))?;
        Some(())
    }

    /// The total, taken in units of `10^-places`, and a bound on what was cut off to fit it in 38
    /// digits. Only digits after the decimal point are ever cut off.
    pub fn to_decimal(self, mut places: i32) -> Option<(Decimal, Decimal)> {
        let mut high = self.high.checked_add((self.low >> 64) as i128)?;
        let mut low = i128::from(self.low as u64);
        let mut inexact = false;
        while i64::try_from(high).is_err() {
            let rest = (high.rem_euclid(10) << 64) + low;
            (high, low, places) = (high.div_euclid(10), rest / 10, places - 1);
            inexact |= rest % 10 != 0;
            if inexact && places < 0 {
                return None;
            }
        }
        Some((Decimal::new((high << 64) + low, places), Decimal::new(inexact.into(), places)))
    }
}

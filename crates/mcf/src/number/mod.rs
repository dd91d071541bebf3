//! Numbers as users give them, exact arithmetic on them, and the decimals that users get back.

mod column;
mod decimal;
mod digits;
mod estimate;
mod exact;
mod float;
mod given;
mod parse;
mod powers;
mod total;

pub(crate) use column::Column;
pub use decimal::Decimal;
pub(crate) use digits::Rounding;
pub(crate) use estimate::Estimate;
pub(crate) use exact::Exact;
pub use given::Number;
pub(crate) use given::Value;
pub(crate) use total::Total;

//! Numbers, names and the format version.

use std::fmt;

use serde::de::{self, DeserializeOwned, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};
use serde_json::value::RawValue;
use unicode_normalization::UnicodeNormalization;

use crate::{Decimal, Error, Number};

/// How a document spells its numbers: [`Exact`] in a file, [`Number`] for `serde` at large.
pub(super) trait Spelling: Serialize + DeserializeOwned + From<Decimal> {
    fn value(self) -> Number;

    /// A name as this kind of document means it.
    fn name(name: Name) -> String;

    fn decimal(self) -> Result<Decimal, Error> {
        let number = self.value();
        let infinite = || Error::invalid(format!("expected a finite number, found {number}"));
        number.finite().ok_or_else(infinite)
    }
}

impl Spelling for Number {
    fn value(self) -> Number {
        self
    }

    fn name(name: Name) -> String {
        name.0
    }
}

impl Spelling for Exact {
    fn value(self) -> Number {
        self.0
    }

    /// An editor may have stored an accent as a character of its own.
    fn name(Name(name): Name) -> String {
        if name.is_ascii() { name } else { name.nfc().collect() }
    }
}

/// A JSON number with every digit. It works with `serde_json` only.
pub(super) struct Exact(Number);

impl From<Decimal> for Exact {
    fn from(value: Decimal) -> Self {
        Self(value.into())
    }
}

impl Serialize for Exact {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        if let Some(integer) = self.0.finite().and_then(Decimal::to_i64) {
            return out.serialize_i64(integer);
        }
        RawValue::from_string(self.0.to_string()).map_err(ser::Error::custom)?.serialize(out)
    }
}

impl<'de> Deserialize<'de> for Exact {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let raw = Box::<RawValue>::deserialize(input)?;
        raw.get().trim_matches('"').parse().map(Self).map_err(de::Error::custom)
    }
}

/// An integer or a float where that is exact, and otherwise a string.
impl Serialize for Number {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        // Fifteen digits survive even a parser that is not correctly rounded.
        let is_short = |value: Decimal| {
            let (mantissa, places) = value.reduced();
            mantissa.unsigned_abs() < 10_u128.pow(15) && (1..=22).contains(&places)
        };
        match self.finite().map(|value| (value, value.to_i64())) {
            Some((_, Some(integer))) => out.serialize_i64(integer),
            Some((value, None)) if is_short(value) => out.serialize_f64(value.to_f64()),
            _ => out.collect_str(self),
        }
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(Text("a number"))?.parse().map_err(de::Error::custom)
    }
}

/// An integer or a float where that is exact, and otherwise a string.
impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        Number::from(*self).serialize(out)
    }
}

impl<'de> Deserialize<'de> for Decimal {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Number::deserialize(input)?.decimal().map_err(de::Error::custom)
    }
}

/// A node's name: a string or a number.
pub(super) struct Name(pub String);

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(Text("a node's name")).map(Self)
    }
}

/// Takes a string or a number, as text. It holds what to say was expected.
struct Text(&'static str);

impl Visitor<'_> for Text {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }

    fn visit_str<E>(self, text: &str) -> Result<String, E> {
        Ok(text.to_owned())
    }

    fn visit_i64<E>(self, value: i64) -> Result<String, E> {
        Ok(value.to_string())
    }

    fn visit_u64<E>(self, value: u64) -> Result<String, E> {
        Ok(value.to_string())
    }

    fn visit_f64<E>(self, value: f64) -> Result<String, E> {
        Ok(value.to_string())
    }
}

/// The version of the format. A document without one is taken to have this one.
#[derive(Clone, Copy, Default)]
pub(super) struct Version;

const VERSION: u32 = 1;

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_u32(VERSION)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        match Decimal::deserialize(input)? {
            version if version == Decimal::from(VERSION) => Ok(Self),
            version => Err(de::Error::custom(format_args!(
                "the format version is {version}, and this program reads version {VERSION}"
            ))),
        }
    }
}

/// For an optional key, where `null` is a mistake and not the same as leaving the key out.
pub(super) fn not_null<'de, D: Deserializer<'de>, N: Spelling>(
    input: D,
) -> Result<Option<N>, D::Error> {
    N::deserialize(input).map(Some)
}

//! Numbers, names and the format version.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};
use serde_json::value::RawValue;
use unicode_normalization::UnicodeNormalization;

use crate::error::Error;
use crate::number::{Decimal, Exact, Number};

/// How a document spells its numbers: [`Verbatim`] in a file, [`Portable`] for `serde` at large.
pub(super) trait Spelling {
    fn write<S: Serializer>(value: &Exact, out: S) -> Result<S::Ok, S::Error>;

    fn read<'de, D: Deserializer<'de>, T: FromStr<Err = Error>>(input: D) -> Result<T, D::Error>;

    /// A name as this kind of document means it.
    fn name(name: Name) -> String;
}

/// JSON numbers with every digit. It works with `serde_json` only.
pub(super) struct Verbatim;

impl Spelling for Verbatim {
    fn write<S: Serializer>(value: &Exact, out: S) -> Result<S::Ok, S::Error> {
        match value.to_i64() {
            Some(integer) => out.serialize_i64(integer),
            None => {
                RawValue::from_string(value.to_string()).map_err(ser::Error::custom)?.serialize(out)
            }
        }
    }

    fn read<'de, D: Deserializer<'de>, T: FromStr<Err = Error>>(input: D) -> Result<T, D::Error> {
        Box::<RawValue>::deserialize(input)?
            .get()
            .trim_matches('"')
            .parse()
            .map_err(de::Error::custom)
    }

    /// An editor may have stored an accent as a character of its own.
    fn name(Name(name): Name) -> String {
        if name.is_ascii() { name } else { name.nfc().collect() }
    }
}

/// An integer or a float where that is exact, and otherwise a string.
pub(super) struct Portable;

impl Spelling for Portable {
    fn write<S: Serializer>(value: &Exact, out: S) -> Result<S::Ok, S::Error> {
        // Fifteen digits survive even a parser that is not correctly rounded.
        let is_short = |(decade, places)| decade + places < 15 && (1..=22).contains(&places);
        match value.to_i64() {
            Some(integer) => out.serialize_i64(integer),
            None if value.decade().zip(value.needed_places()).is_some_and(is_short) => {
                out.serialize_f64(value.to_f64())
            }
            None => out.collect_str(value),
        }
    }

    fn read<'de, D: Deserializer<'de>, T: FromStr<Err = Error>>(input: D) -> Result<T, D::Error> {
        input.deserialize_any(Text("a number"))?.parse().map_err(de::Error::custom)
    }

    fn name(name: Name) -> String {
        name.0
    }
}

/// A number in a document of the spelling `N`.
pub(super) struct Spelt<N, T = Exact>(pub T, PhantomData<N>);

impl<N> From<Exact> for Spelt<N> {
    fn from(value: Exact) -> Self {
        Self(value, PhantomData)
    }
}

impl<N> From<Decimal> for Spelt<N> {
    fn from(value: Decimal) -> Self {
        value.exact().into()
    }
}

impl<N: Spelling> Serialize for Spelt<N> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        N::write(&self.0, out)
    }
}

impl<'de, N: Spelling, T: FromStr<Err = Error>> Deserialize<'de> for Spelt<N, T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        N::read(input).map(|value| Self(value, PhantomData))
    }
}

/// An integer or a float where that is exact, and otherwise a string.
impl Serialize for Number {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self.finite() {
            Some(value) => Portable::write(&value.exact(), out),
            None => out.collect_str(self),
        }
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Portable::read(input)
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
        Portable::read(input)
    }
}

/// A node's name: a string or a number.
pub(super) struct Name(pub String);

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(Text("a node's name")).map(Self)
    }
}

/// One name, or an array of them.
pub(super) struct Names(pub Vec<Name>);

impl<'de> Deserialize<'de> for Names {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged, expecting = "expected a node's name, or an array of names")]
        enum Either {
            One(Name),
            More(Vec<Name>),
        }
        Ok(Self(match Either::deserialize(input)? {
            Either::One(name) => vec![name],
            Either::More(names) => names,
        }))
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
pub(super) fn not_null<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    input: D,
) -> Result<Option<T>, D::Error> {
    T::deserialize(input).map(Some)
}

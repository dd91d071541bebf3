//! Arrays that are written and read one item at a time, and never held whole.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, DeserializeOwned, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::error::Error;

/// Writes the items of the iterator that the function makes.
pub(super) struct Each<F>(pub F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Each<F> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.0())
    }
}

/// An item that is added to a `Whole` as it is read, so that a fault is reported at its line.
pub(super) trait Item: DeserializeOwned {
    type Whole: Default;

    fn add_to(self, whole: &mut Self::Whole) -> Result<(), Error>;
}

/// An array of `T`, added up.
pub(super) struct Gathered<T: Item>(pub T::Whole);

impl<T: Item> Default for Gathered<T> {
    fn default() -> Self {
        Self(T::Whole::default())
    }
}

impl<'de, T: Item> Deserialize<'de> for Gathered<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_seq(Gatherer(PhantomData))
    }
}

struct Gatherer<T>(PhantomData<T>);

impl<'de, T: Item> Visitor<'de> for Gatherer<T> {
    type Value = Gathered<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array of objects")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        let mut whole = T::Whole::default();
        while items.next_element_seed(Adder::<T>(&mut whole))?.is_some() {}
        Ok(Gathered(whole))
    }
}

/// Adds the item while the parser still stands at its end.
struct Adder<'a, T: Item>(&'a mut T::Whole);

impl<'de, T: Item> de::DeserializeSeed<'de> for Adder<'_, T> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        input.deserialize_map(self)
    }
}

impl<'de, T: Item> Visitor<'de> for Adder<'_, T> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: de::MapAccess<'de>>(self, keys: A) -> Result<(), A::Error> {
        let item = T::deserialize(de::value::MapAccessDeserializer::new(keys))?;
        item.add_to(self.0).map_err(de::Error::custom)
    }
}

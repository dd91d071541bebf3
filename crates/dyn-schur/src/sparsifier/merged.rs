//! Parallel edges merged as they come and go, without rounding.
//!
//! A floating-point total that gains a heavy edge and loses it again has forgotten its light ones.
//! So conductances are summed as integers, separately for each band of 32 binary orders of
//! magnitude. An edge takes 85 bits of the sum, which leaves room for 2⁴² of them.

use rustc_hash::FxHashMap;

const BAND: u32 = 32;
const FRACTION_BITS: u32 = 52;
const WORD: f64 = (1u128 << 64) as f64;

/// A pair of vertices, lower first, and a band of conductances.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Key {
    ends: u64,
    band: u32,
}

impl Key {
    /// The key of a finite, positive conductance, and its value in units of that band.
    #[inline]
    pub(super) fn of(a: u32, b: u32, conductance: f64) -> (Self, i128) {
        let bits = conductance.to_bits();
        let (exponent, fraction) = ((bits >> FRACTION_BITS) as u32, bits % (1 << FRACTION_BITS));
        // Subnormal numbers have no leading one, and the scale of exponent 1.
        let mantissa = fraction | u64::from(exponent > 0) << FRACTION_BITS;
        let ends = u64::from(a.min(b)) << 32 | u64::from(a.max(b));
        (Self { ends, band: exponent / BAND }, i128::from(mantissa) << (exponent.max(1) % BAND))
    }

    /// The edge with this total, which is not negative.
    fn link(self, units: i128) -> Link {
        // Word by word, since a cast from 128 bits is a slow library call.
        let units = (units >> 64) as i64 as f64 * WORD + units as u64 as f64;
        // The unit is `2 · half²`, which may itself be too small for `f64`.
        let half = f64::from_bits(u64::from(self.band * BAND / 2 + 1023 - 538) << FRACTION_BITS);
        let conductance = (2.0 * units * half * half).min(f64::MAX);
        Link { ends: [(self.ends >> 32) as u32, self.ends as u32], conductance }
    }
}

/// A weighted edge.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Link {
    pub(crate) ends: [u32; 2],
    pub(crate) conductance: f64,
}

/// Insertions and deletions, netted against each other.
#[derive(Clone, Debug, Default)]
pub(crate) struct Changes(pub(super) FxHashMap<Key, i128>);

impl Changes {
    /// Inserts copies of an edge, or deletes them if `copies` is negative. Loops are ignored.
    #[inline]
    pub(crate) fn add(&mut self, [a, b]: [u32; 2], conductance: f64, copies: i64) {
        if a != b {
            let (key, units) = Key::of(a, b, conductance);
            *self.0.entry(key).or_default() += units * i128::from(copies);
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// Adds those of `other` that have an end numbered `first` or higher.
    pub(crate) fn absorb_from(&mut self, first: usize, other: &Self) {
        for (&key, units) in other.0.iter().filter(|(key, _)| key.ends as u32 as usize >= first) {
            *self.0.entry(key).or_default() += units;
        }
    }

    /// The edges that are inserted on balance.
    pub(crate) fn insertions(&self) -> impl Iterator<Item = Link> {
        self.0.iter().filter(|(_, units)| **units > 0).map(|(key, &units)| key.link(units))
    }
}

/// The merged edges, each in a slot that is its own until they are [sorted](Self::sort).
#[derive(Clone, Debug, Default)]
pub(super) struct Merged {
    slot_of: FxHashMap<Key, u32>,
    /// By slot, lower end first. A free one has conductance zero.
    links: Vec<Link>,
    units: Vec<i128>,
    free: Vec<u32>,
    /// Edges that have appeared since the last sort.
    strays: usize,
}

impl Merged {
    pub(super) fn links(&self) -> &[Link] {
        &self.links
    }

    pub(super) fn len(&self) -> usize {
        self.slot_of.len()
    }

    pub(super) fn units(&self, key: Key) -> i128 {
        self.slot_of.get(&key).map_or(0, |&slot| self.units[slot as usize])
    }

    /// Adds to a total, which must not fall below zero, and returns its slot.
    pub(super) fn add(&mut self, key: Key, change: i128) -> u32 {
        let slot = *self.slot_of.entry(key).or_insert_with(|| {
            self.strays += 1;
            self.free.pop().unwrap_or_else(|| {
                self.links.push(Link::default());
                self.units.push(0);
                self.links.len() as u32 - 1
            })
        });
        let (units, link) = (&mut self.units[slot as usize], &mut self.links[slot as usize]);
        *units += change;
        debug_assert!(*units >= 0, "an edge was deleted that had not been inserted");
        *link = key.link(*units);
        if *units == 0 {
            self.slot_of.remove(&key);
            self.free.push(slot);
        }
        slot
    }

    /// Groups the edges by their higher end and drops the free slots, unless few are out of place.
    pub(super) fn sort(&mut self, vertex_count: usize) {
        if self.strays + self.free.len() <= self.len() / 16 {
            return;
        }
        let live = || (0..self.units.len()).filter(|&slot| self.units[slot] != 0);
        let group = |slot: usize| self.links[slot].ends[1] as usize;
        let mut next = vec![0; vertex_count + 1];
        live().for_each(|slot| next[group(slot) + 1] += 1);
        (0..vertex_count).for_each(|vertex| next[vertex + 1] += next[vertex]);

        let mut moved_to = vec![0; self.links.len()];
        let (mut links, mut units) = (vec![Link::default(); self.len()], vec![0; self.len()]);
        for slot in live() {
            let to = &mut next[group(slot)];
            (links[*to], units[*to], moved_to[slot]) =
                (self.links[slot], self.units[slot], *to as u32);
            *to += 1;
        }
        self.slot_of.values_mut().for_each(|slot| *slot = moved_to[*slot as usize]);
        (self.links, self.units, self.free, self.strays) = (links, units, Vec::new(), 0);
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.slot_of.capacity() * (size_of::<(Key, u32)>() + 1) * 8 / 7
            + self.links.capacity() * size_of::<Link>()
            + self.units.capacity() * size_of::<i128>()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorting_groups_the_edges_and_keeps_their_totals() {
        let (mut merged, pairs) = (Merged::default(), [[0, 3], [0, 1], [2, 3], [1, 2]]);
        let keys = pairs.map(|[a, b]| Key::of(a, b, f64::from(1 + a)));
        keys.iter().for_each(|&(key, units)| _ = merged.add(key, units));
        merged.sort(4);
        assert!(merged.links().is_sorted_by_key(|link| link.ends[1]));
        assert!(keys.iter().all(|&(key, units)| merged.units(key) == units));
    }
}

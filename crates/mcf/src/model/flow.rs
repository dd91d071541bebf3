//! An exact flow on a network's arcs.

use crate::number::{Exact, Rounding};

/// A flow in two parts. An algorithm's answer is kept as it came, in the *bulk*. Flows that need
/// more digits are *listed*, as are the few of a dense problem.
#[derive(Clone, Debug, Default)]
pub(crate) struct Flow {
    /// In units of `10^-places`. It is zero on the listed arcs, and past its end.
    bulk: Vec<i64>,
    places: i32,
    /// Ascending, with flows that are not zero.
    arcs: Vec<u32>,
    amounts: Vec<Exact>,
}

/// The flow on one arc.
#[derive(Clone, Copy)]
pub(crate) enum Amount<'a> {
    /// So many units, of so many places.
    Units(i64, i32),
    Listed(&'a Exact),
}

/// An earlier solution. It affects the time, never the optimum; missing potentials count as 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct Start {
    pub flow: Flow,
    pub potential: Vec<Exact>,
}

impl Amount<'_> {
    #[inline(always)]
    pub fn exact(self) -> Exact {
        match self {
            Self::Units(units, places) => Exact::new(units.into(), places),
            Self::Listed(amount) => amount.clone(),
        }
    }

    #[inline(always)]
    pub fn is_zero(self) -> bool {
        matches!(self, Self::Units(0, _))
    }
}

impl Flow {
    pub const ZERO: Self = Self::from_units(Vec::new(), 0);

    /// From a flow on each arc, in units of `10^-places`.
    pub const fn from_units(bulk: Vec<i64>, places: i32) -> Self {
        Self { bulk, places, arcs: Vec::new(), amounts: Vec::new() }
    }

    /// Becomes a copy of `other`, in the memory that it has.
    pub fn copy_from(&mut self, other: &Self) {
        self.bulk.clone_from(&other.bulk);
        self.places = other.places;
        self.arcs.clone_from(&other.arcs);
        self.amounts.clone_from(&other.amounts);
    }

    /// The bulk, and its places.
    pub fn bulk(&self) -> (&[i64], i32) {
        (&self.bulk, self.places)
    }

    pub fn listed(&self) -> impl Iterator<Item = (usize, &Exact)> + Clone {
        self.arcs.iter().map(|&arc| arc as usize).zip(&self.amounts)
    }

    pub fn is_zero(&self) -> bool {
        self.iter().next().is_none()
    }

    /// The flow on each of `count` arcs, to the nearest `10^-places`; 0 where that does not fit.
    pub fn to_units(&self, count: usize, places: i32) -> Vec<i64> {
        let rounded = |amount: &Exact| amount.units(places, Rounding::Nearest)?.try_into().ok();
        let mut units = Vec::with_capacity(count);
        match self.places == places {
            true => units.extend(&self.bulk),
            false => units.extend(
                self.bulk.iter().map(|&x| rounded(&Exact::new(x.into(), self.places)).unwrap_or(0)),
            ),
        }
        units.resize(count, 0);
        for (arc, amount) in self.listed().take_while(|&(arc, _)| arc < count) {
            units[arc] = rounded(amount).unwrap_or(0);
        }
        units
    }

    /// The flow on one arc, by binary search.
    pub fn get(&self, arc: usize) -> Exact {
        self.cursor(arc)(arc).exact()
    }

    /// A function that gives the flow on any arc in amortised constant time, if the arcs ascend from
    /// `first`.
    #[inline(always)]
    pub fn cursor<'a>(&'a self, first: usize) -> impl FnMut(usize) -> Amount<'a> + Clone {
        let mut place = self.arcs.partition_point(|&arc| (arc as usize) < first);
        #[inline(always)]
        move |arc| {
            while let Some(&listed) = self.arcs.get(place).filter(|&&listed| listed as usize <= arc)
            {
                if listed as usize == arc {
                    return Amount::Listed(&self.amounts[place]);
                }
                place += 1;
            }
            Amount::Units(self.bulk.get(arc).copied().unwrap_or(0), self.places)
        }
    }

    /// The arcs with flow, ascending.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (usize, Exact)> + Clone {
        let (mut flow_on, len) = (self.cursor(0), self.bulk.len());
        let within =
            (0..len).filter_map(move |arc| Some((arc, flow_on(arc))).filter(|(_, x)| !x.is_zero()));
        let beyond = self.listed().skip_while(move |&(arc, _)| arc < len);
        within.map(|(arc, x)| (arc, x.exact())).chain(beyond.map(|(arc, x)| (arc, x.clone())))
    }

    /// Keeps the flow on the first `count` arcs.
    pub fn truncate(&mut self, count: usize) {
        let kept = self.arcs.partition_point(|&arc| (arc as usize) < count);
        self.bulk.truncate(count);
        self.arcs.truncate(kept);
        self.amounts.truncate(kept);
    }

    /// Replaces the flows on some arcs, which must ascend.
    pub fn replace(&mut self, flows: impl IntoIterator<Item = (usize, Exact)>) {
        let arcs = std::mem::take(&mut self.arcs).into_iter().map(|arc| arc as usize);
        let mut old = arcs.zip(std::mem::take(&mut self.amounts)).peekable();
        for (arc, amount) in flows {
            self.extend(std::iter::from_fn(|| old.next_if(|old| old.0 < arc)));
            old.next_if(|old| old.0 == arc);
            self.extend([(arc, amount)]);
        }
        self.extend(old);
    }
}

/// The arcs must ascend, from past those that are listed.
impl Extend<(usize, Exact)> for Flow {
    fn extend<I: IntoIterator<Item = (usize, Exact)>>(&mut self, flows: I) {
        for (arc, amount) in flows {
            debug_assert!(self.arcs.last().is_none_or(|&last| (last as usize) < arc));
            self.bulk.get_mut(arc).into_iter().for_each(|units| *units = 0);
            if !amount.is_zero() {
                self.arcs.push(arc as u32);
                self.amounts.push(amount);
            }
        }
    }
}

impl FromIterator<(usize, Exact)> for Flow {
    fn from_iter<I: IntoIterator<Item = (usize, Exact)>>(flows: I) -> Self {
        let (flows, mut flow) = (flows.into_iter(), Self::ZERO);
        let room = flows.size_hint().0.min(1 << 10);
        (flow.arcs, flow.amounts) = (Vec::with_capacity(room), Vec::with_capacity(room));
        flow.extend(flows);
        flow
    }
}

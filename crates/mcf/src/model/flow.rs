//! An exact flow on a network's arcs.

use crate::number::{Exact, Rounding};

/// The arcs whose flow is not zero, ascending, with their flows. An optimum uses few of the arcs of
/// a dense problem.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Flow {
    arcs: Vec<u32>,
    amounts: Vec<Exact>,
}

/// An earlier solution. It affects the time, never the optimum; missing potentials count as 0.
#[derive(Clone, Debug)]
pub(crate) struct Start {
    pub flow: Flow,
    pub potential: Vec<Exact>,
}

impl Flow {
    pub const ZERO: Self = Self { arcs: Vec::new(), amounts: Vec::new() };

    /// From a flow on each arc, in units of `10^-places`.
    pub fn from_units(units: &[i128], places: i32) -> Self {
        // No branch on whether an arc is used, which is often as good as random.
        let count = units.iter().filter(|&&units| units != 0).count();
        let (mut arcs, mut next) = (vec![0; count + 1], 0);
        for (arc, &units) in units.iter().enumerate() {
            arcs[next] = arc as u32;
            next += usize::from(units != 0);
        }
        arcs.pop();
        Self {
            amounts: arcs.iter().map(|&arc| Exact::new(units[arc as usize], places)).collect(),
            arcs,
        }
    }

    /// The flow on each of `count` arcs, to the nearest `10^-places`; 0 where that does not fit.
    pub fn to_units(&self, count: usize, places: i32) -> Vec<i128> {
        let mut units = vec![0; count];
        for (arc, amount) in self.iter().take_while(|&(arc, _)| arc < count) {
            units[arc] = amount.units(places, Rounding::Nearest).unwrap_or(0);
        }
        units
    }

    /// The flow on one arc, by binary search.
    pub fn get(&self, arc: usize) -> &Exact {
        self.arcs.binary_search(&(arc as u32)).map_or(Exact::zero(), |place| &self.amounts[place])
    }

    /// A function that gives the flow on any arc in amortised constant time, if the arcs ascend.
    #[inline]
    pub fn cursor<'a>(&'a self) -> impl FnMut(usize) -> Option<&'a Exact> {
        let mut place = 0;
        move |arc| {
            while (*self.arcs.get(place)? as usize) < arc {
                place += 1;
            }
            (self.arcs[place] as usize == arc).then(|| &self.amounts[place])
        }
    }

    /// The arcs with flow, ascending.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (usize, &Exact)> + Clone {
        self.arcs.iter().map(|&arc| arc as usize).zip(&self.amounts)
    }

    /// Keeps the flow on the first `count` arcs.
    pub fn truncate(&mut self, count: usize) {
        let kept = self.arcs.partition_point(|&arc| (arc as usize) < count);
        self.arcs.truncate(kept);
        self.amounts.truncate(kept);
    }
}

/// The arcs must ascend.
impl Extend<(usize, Exact)> for Flow {
    fn extend<I: IntoIterator<Item = (usize, Exact)>>(&mut self, flows: I) {
        for (arc, amount) in flows.into_iter().filter(|(_, amount)| !amount.is_zero()) {
            debug_assert!(self.arcs.last().is_none_or(|&last| (last as usize) < arc));
            self.arcs.push(arc as u32);
            self.amounts.push(amount);
        }
    }
}

impl FromIterator<(usize, Exact)> for Flow {
    fn from_iter<I: IntoIterator<Item = (usize, Exact)>>(flows: I) -> Self {
        let mut flow = Self::ZERO;
        flow.extend(flows);
        flow
    }
}

//! Moving vectors between the caller's order and scale and the solver's own.

use crate::vector::update;

/// A renumbering and its inverse, so that both ways are gathers, which threads can share. Both are
/// empty if the caller's numbers serve.
#[derive(Clone)]
pub(super) struct Order {
    own_number: Vec<u32>,
    given_number: Vec<u32>,
}

impl Order {
    /// `renumbering` has the solver's number for each vertex, if it differs from the caller's.
    pub(super) fn new(renumbering: Option<&[u32]>) -> Self {
        let own_number = renumbering.unwrap_or_default().to_vec();
        let mut given_number = vec![0; own_number.len()];
        (0..).zip(&own_number).for_each(|(given, &own)| given_number[own as usize] = given);
        Self { own_number, given_number }
    }

    pub(super) fn import(&self, given: &[f64], scale: f64, own: &mut [f64]) {
        gather(&self.given_number, given, scale, own);
    }

    pub(super) fn export(&self, own: &[f64], scale: f64, given: &mut [f64]) {
        gather(&self.own_number, own, scale, given);
    }
}

fn gather(sources: &[u32], from: &[f64], scale: f64, to: &mut [f64]) {
    if sources.is_empty() {
        update(to, from, move |to, value| *to = scale * value);
    } else {
        update(to, sources, move |to, &source| *to = scale * from[source as usize]);
    }
}

//! Small groups of rows, or of columns, whose costs are alike.
//!
//! Only the matrix is known, not the points behind it. But a row's costs to a few columns, its
//! *signature*, are as good as coordinates.

/// The size of a group.
pub(super) const GROUP: usize = 4;
const WIDTH: usize = 16;
/// Groups are of use if they leave at most this share of the variance of costs that were not looked at.
const MOST_VARIANCE: f32 = 0.85;

type Signature = [f32; WIDTH];

/// Orders `count` items so that each run of [`GROUP`] is alike, with its most typical first. `cost`
/// is that between an item and one of `others`. `None` if no grouping is better than chance.
pub(super) fn group(
    count: usize,
    others: usize,
    cost: impl Fn(usize, usize) -> f32,
) -> Option<Vec<u32>> {
    let signatures = |offset: usize| -> Vec<Signature> {
        let probes = std::array::from_fn(|probe| (4 * probe + offset) * others / (4 * WIDTH));
        (0..count).map(|item| centred(probes.map(|other| cost(item, other)))).collect()
    };
    let (signature, mut order) = (signatures(1), Vec::from_iter(0..count as u32));
    split(&mut order, &signature);
    let held_out = signatures(3);
    let within: f32 =
        order.chunks(GROUP).map(|group| spread(group, &held_out).iter().sum::<f32>()).sum();
    let total: f32 = spread(&order, &held_out).iter().sum();
    let by_chance = total * (GROUP - 1) as f32 / GROUP as f32;
    for group in order.chunks_mut(GROUP) {
        let centre = mean(group, &signature);
        let distance = |item: u32| {
            signature[item as usize].iter().zip(centre).map(|(x, c)| (x - c).powi(2)).sum::<f32>()
        };
        let typical = (0..group.len()).min_by_key(|&place| distance(group[place]).to_bits());
        group.swap(0, typical.unwrap_or(0));
    }
    (within < MOST_VARIANCE * by_chance).then_some(order)
}

/// A constant added to a row changes no plan.
fn centred(costs: Signature) -> Signature {
    let mean = costs.iter().sum::<f32>() / WIDTH as f32;
    costs.map(|cost| cost - mean)
}

/// Halves the items along the coordinate that varies most, as for a k-d tree.
fn split(items: &mut [u32], signature: &[Signature]) {
    if items.len() > GROUP {
        let spread = spread(items, signature);
        let widest = (0..WIDTH).max_by_key(|&axis| spread[axis].to_bits()).unwrap_or(0);
        let half = (items.len() / 2).next_multiple_of(GROUP);
        let coordinate = |item: &u32| signature[*item as usize][widest];
        items.select_nth_unstable_by(half, |a, b| coordinate(a).total_cmp(&coordinate(b)));
        let (low, high) = items.split_at_mut(half);
        split(low, signature);
        split(high, signature);
    }
}

fn sum(items: &[u32], term: impl Fn(usize, usize) -> f32) -> Signature {
    let add = |sum: Signature, &item: &u32| {
        std::array::from_fn(|axis| sum[axis] + term(item as usize, axis))
    };
    items.iter().fold([0.0; WIDTH], add)
}

fn mean(items: &[u32], signature: &[Signature]) -> Signature {
    sum(items, |item, axis| signature[item][axis]).map(|sum| sum / items.len() as f32)
}

/// The squared distances from the mean, summed along each coordinate.
fn spread(items: &[u32], signature: &[Signature]) -> Signature {
    let mean = mean(items, signature);
    sum(items, |item, axis| (signature[item][axis] - mean[axis]).powi(2))
}

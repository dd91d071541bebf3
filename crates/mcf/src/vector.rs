//! Passes over long arrays, in vector instructions and on all threads.

use std::ops::Range;

use robust_ipm::lapsolve::threads;

/// The entries that one thread takes at a time. Less than this is not worth a second thread.
const PIECE: usize = 1 << 16;

/// Compiles `kernel` for each set of vector instructions, and runs the best that there is.
#[inline(always)]
pub(crate) fn vectorised<T>(kernel: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(kernel)
}

/// Runs both, side by side if `size` is large.
pub(crate) fn both<A, B: Send>(
    size: usize,
    a: impl FnOnce() -> A,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if size < PIECE { (a(), b()) } else { threads::join(a, b) }
}

/// The results of `work` on each piece of the range below `len`, in order.
pub(crate) fn in_pieces<R: Send>(len: usize, work: impl Fn(Range<usize>) -> R + Sync) -> Vec<R> {
    by_rows(len, 1, work)
}

/// As [`in_pieces`], for so many rows of `width` entries.
pub(crate) fn by_rows<R: Send>(
    rows: usize,
    width: usize,
    work: impl Fn(Range<usize>) -> R + Sync,
) -> Vec<R> {
    let step = PIECE.div_ceil(width.max(1));
    threads::map((0..rows).step_by(step), |first| work(first..rows.min(first + step)))
}

/// A vector of `len` numbers, of which `fill` is given a piece at a time, with its first index.
pub(crate) fn filled<T: Clone + Default + Send>(
    len: usize,
    fill: impl Fn(usize, &mut [T]) + Sync,
) -> Vec<T> {
    // Each thread should have huge pages of its own to fault in.
    const LONG_PIECE: usize = 4 * PIECE;
    let mut vector = robust_ipm::lapsolve::pages::zeros(len);
    threads::for_each(vector.chunks_mut(LONG_PIECE).enumerate(), |(index, piece)| {
        fill(index * LONG_PIECE, piece)
    });
    vector
}

/// The value of `entry` at each index below `len`.
pub(crate) fn tabulated<T: Clone + Default + Send>(
    len: usize,
    entry: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    filled(len, |first, piece| {
        for (slot, index) in piece.iter_mut().zip(first..) {
            *slot = entry(index);
        }
    })
}

/// Shows `visit` each position at which two arrays pass `test`. It is quick if few do.
#[inline(always)]
pub(crate) fn positions(
    a: &[f64],
    b: &[f64],
    test: impl Fn(f64, f64) -> bool,
    mut visit: impl FnMut(usize),
) {
    const WIDTH: usize = 16;
    let (whole, _) = a.as_chunks::<WIDTH>();
    for (chunk, (a, b)) in whole.iter().zip(b.as_chunks::<WIDTH>().0).enumerate() {
        let mut marks =
            (0..WIDTH).fold(0, |marks, lane| marks | u16::from(test(a[lane], b[lane])) << lane);
        while marks != 0 {
            visit(chunk * WIDTH + marks.trailing_zeros() as usize);
            marks &= marks - 1;
        }
    }
    (whole.len() * WIDTH..a.len()).filter(|&at| test(a[at], b[at])).for_each(visit);
}

/// Whether some value passes `test`.
#[inline(always)]
pub(crate) fn any<T: Copy + Sync>(values: &[T], test: impl Fn(T) -> bool + Sync) -> bool {
    let found = |values: &[T]| {
        vectorised(
            #[inline(always)]
            || values.iter().fold(false, |found, &value| found | test(value)),
        )
    };
    if values.len() < PIECE {
        found(values)
    } else {
        in_pieces(values.len(), |piece| found(&values[piece])).contains(&true)
    }
}

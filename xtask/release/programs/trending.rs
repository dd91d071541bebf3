//! A trending-words board whose readers repeat what it shows, so that its input depends on its output.
//!
//! Counts are kept in CountSketches, which promise nothing to such a caller. Behind the firewall
//! they answer most queries all the same, and the full log is replayed only now and then.

use dp_firewall::elec_heavy_hitter::sketch::Sketch;
use dp_firewall::lapsolve::Seed;
use dp_firewall::{Evaluator, Firewall, Locator, Options, OracleError};

const WORDS: usize = 100_000;
const POSTS: usize = 20_000;

/// The share of the latest `POSTS` posts that each word has, by a sketch that can list large ones.
struct Board {
    sketch: Sketch,
    measurements: Vec<f64>,
}

impl Locator for Board {
    fn threshold(&self) -> f64 {
        // Shares add up to 1, so their Euclidean norm is at most 1.
        0.1
    }

    fn locate(&mut self) -> Result<Vec<usize>, OracleError> {
        Ok(self.sketch.recover(&self.measurements)?.iter().map(|hit| hit.index).collect())
    }
}

/// The same shares, by the median of five rows of signed counters.
struct CountSketch {
    seed: Seed,
    rows: [Vec<f64>; 5],
}

impl CountSketch {
    fn cell(&self, row: usize, word: usize) -> (usize, f64) {
        let hash = self.seed.child(row as u64).child(word as u64).value();
        ((hash >> 1) as usize % self.rows[row].len(), if hash & 1 == 0 { 1.0 } else { -1.0 })
    }

    fn add(&mut self, word: usize, change: f64) {
        for row in 0..self.rows.len() {
            let (bucket, sign) = self.cell(row, word);
            self.rows[row][bucket] += sign * change;
        }
    }
}

impl Evaluator for CountSketch {
    fn error_bound(&self) -> f64 {
        // Rare words have a norm below 0.01, and few common ones share a bucket.
        0.05 / (self.rows[0].len() as f64).sqrt()
    }

    fn evaluate(&mut self, words: &[usize]) -> Result<Vec<f64>, OracleError> {
        let estimate = |&word: &usize| {
            let mut votes: [f64; 5] = std::array::from_fn(|row| {
                let (bucket, sign) = self.cell(row, word);
                sign * self.rows[row][bucket]
            });
            votes.sort_by(f64::total_cmp);
            votes[2]
        };
        Ok(words.iter().map(estimate).collect())
    }
}

/// The posts themselves: exact, and slow.
struct Log(Vec<usize>);

impl Evaluator for Log {
    fn error_bound(&self) -> f64 {
        0.0
    }

    fn evaluate(&mut self, words: &[usize]) -> Result<Vec<f64>, OracleError> {
        let share = |word| self.0.iter().filter(|&post| post == word).count() as f64 / POSTS as f64;
        Ok(words.iter().map(share).collect())
    }
}

fn main() -> Result<(), OracleError> {
    let seed = Seed::new(7);
    let sketch = Sketch::new(WORDS, 0.1, seed.child(0))?;
    let mut board = Board { measurements: vec![0.0; sketch.rows()], sketch };
    let mut counters = [1, 2, 3, 4].map(|rung| CountSketch {
        seed: seed.child(rung),
        rows: std::array::from_fn(|_| vec![0.0; 1024 << (2 * rung)]),
    });
    let mut log = Log(Vec::new());
    let mut firewall = Firewall::new(WORDS, Options::default().with_seed(seed.child(5)))?;

    let mut trending: Vec<(usize, f64)> = Vec::new();
    for post in 0..5 * POSTS {
        // A third of the posts echo the board, a third push the day's story, and the rest is chatter.
        let chatter = seed.child(6).child(post as u64).value() as usize % WORDS;
        let word = match post % 3 {
            0 if !trending.is_empty() => trending[chatter % trending.len()].0,
            1 => 1000 * (1 + post / POSTS),
            _ => chatter,
        };
        let expired = (post >= POSTS).then(|| std::mem::replace(&mut log.0[post % POSTS], word));
        if expired.is_none() {
            log.0.push(word);
        }
        for (word, change) in [(word, 1.0)].into_iter().chain(expired.map(|word| (word, -1.0))) {
            board.sketch.add(&mut board.measurements, word, change / POSTS as f64)?;
            counters.iter_mut().for_each(|counter| counter.add(word, change / POSTS as f64));
        }
        if post % 250 == 249 {
            let [a, b, c, d] = &mut counters;
            trending = firewall.query(&mut board, &mut [a, b, c, d, &mut log])?;
        }
        if post % 10_000 == 9_999 {
            println!("after {:6} posts: {trending:.2?}", post + 1);
        }
    }
    println!("calls to each rung, the log last: {:?}", firewall.report().rung_calls);
    Ok(())
}

//! How many JSON lines to answer at once. Answers wait in memory, and one explanation can take megabytes.

/// How much output one round should make at most.
const OUTPUT_BYTES: usize = 16 << 20;
/// The most input that one thread takes at a time.
const PIECE_BYTES: usize = 32 << 10;
const FEWEST_PIECES: usize = 16;
/// The first lines may be no guide to the rest, so rounds grow by steps.
const GROWTH: usize = 8;

/// Starts with one line.
#[derive(Default)]
pub struct Pace {
    pub round_bytes: usize,
    pub piece_bytes: usize,
}

impl Pace {
    /// Sizes the next round by the bytes that the last one read and wrote.
    pub fn learn(&mut self, read: usize, written: usize) {
        let fitting = read.saturating_mul(OUTPUT_BYTES) / written.max(1);
        self.round_bytes = fitting.min(self.round_bytes.max(read).saturating_mul(GROWTH));
        self.piece_bytes = PIECE_BYTES.min(fitting / FEWEST_PIECES);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn settled(output_for_each_byte: usize) -> (usize, usize) {
        let mut pace = Pace::default();
        for _ in 0..20 {
            let read = pace.round_bytes.max(100);
            assert!(read * output_for_each_byte <= OUTPUT_BYTES);
            pace.learn(read, read * output_for_each_byte);
        }
        (pace.round_bytes, pace.piece_bytes)
    }

    #[test]
    fn rounds_grow_until_their_output_fills_the_room() {
        assert_eq!(settled(1), (OUTPUT_BYTES, PIECE_BYTES));
        assert_eq!(settled(1 << 14), (1024, 64));
    }
}

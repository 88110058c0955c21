//! The limits on one RDF document.
//!
//! Parsing is slow and its memory has no bound, so each syntax is first counted in a quick pass over its text. That
//! pass cannot see everything, so the parser's triples are counted again.

use crate::source::files::LIMIT;
use crate::source::{Diagnostic, Span};

/// How many triples one file may hold.
pub const TRIPLES: usize = 3_000_000;
/// The length of one IRI, and of all those in one file's triples, once prefixes are written out.
pub const IRI_BYTES: usize = 16 << 10;
const ALL_IRI_BYTES: usize = 512 << 20;

/// Which limit is passed, in words.
pub struct Excess(pub String);

impl Excess {
    pub fn of(what: &str) -> Excess {
        Excess(format!("the file holds more than the limit of {TRIPLES} {what}"))
    }

    pub fn at(self, span: &Span) -> Diagnostic {
        span.error(LIMIT, self.0)
    }
}

pub fn iri(length: usize) -> Result<usize, Excess> {
    if length > IRI_BYTES {
        return Err(Excess(format!("an IRI here is longer than the limit of {} KiB", IRI_BYTES >> 10)));
    }
    Ok(length)
}

#[derive(Default)]
pub struct Tally {
    triples: usize,
    bytes: usize,
}

impl Tally {
    /// Counts a triple whose three IRIs have these lengths.
    pub fn add(&mut self, lengths: [usize; 3]) -> Result<(), Excess> {
        self.triples += 1;
        for length in lengths {
            self.bytes += iri(length)?;
        }
        if self.triples > TRIPLES {
            return Err(Excess::of("triples"));
        }
        if self.bytes > ALL_IRI_BYTES {
            let limit = ALL_IRI_BYTES >> 20;
            return Err(Excess(format!("written out in full, the file's IRIs pass the limit of {limit} MiB")));
        }
        Ok(())
    }
}

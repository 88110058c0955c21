//! Triples as numbers, sorted three ways so that any pattern is one range.

use std::convert::Infallible;
use std::rc::Rc;

use indexmap::IndexSet;
use oxrdf::{Term, Triple};
use spareval::{InternalQuad, QueryableDataset};

use super::work;

#[derive(Default)]
pub struct Graph {
    terms: IndexSet<Term, foldhash::fast::RandomState>,
    /// In the nth, each triple is rotated left by n: subject first, predicate first, object first.
    rotations: [Vec<[u32; 3]>; 3],
}

impl FromIterator<Triple> for Graph {
    fn from_iter<I: IntoIterator<Item = Triple>>(triples: I) -> Graph {
        let mut terms = IndexSet::default();
        let number = |Triple { subject, predicate, object }| {
            [subject.into(), predicate.into(), object].map(|term: Term| terms.insert_full(term).0 as u32)
        };
        let rows: Vec<[u32; 3]> = triples.into_iter().map(number).collect();
        let rotations = [0, 1, 2].map(|turns| {
            let mut rows = rows.clone();
            rows.iter_mut().for_each(|row| row.rotate_left(turns));
            rows.sort_unstable();
            rows.dedup();
            rows
        });
        Graph { terms, rotations }
    }
}

impl Graph {
    fn matching(&self, pattern: [Option<u32>; 3]) -> impl Iterator<Item = [u32; 3]> + use<'_> {
        let turns = (0..3).find(|&at| pattern[at].is_some() && pattern[(at + 2) % 3].is_none()).unwrap_or(0);
        let bound = |open| [0, 1, 2].map(|at| pattern[(at + turns) % 3].unwrap_or(open));
        let (rows, least, greatest) = (&self.rotations[turns], bound(0), bound(u32::MAX));
        let range = rows.partition_point(|row| *row < least)..rows.partition_point(|row| *row <= greatest);
        rows[range].iter().copied().map(move |mut row| {
            row.rotate_right(turns);
            row
        })
    }
}

/// A term while a query runs. Copying one is a step of work.
#[derive(PartialEq, Eq, Hash)]
pub enum Handle {
    Stored(u32),
    /// Written in the query or computed by it, and not in the graph.
    Other(Rc<Term>),
}

impl Clone for Handle {
    fn clone(&self) -> Handle {
        match self {
            Handle::Stored(number) => {
                work::spend(1);
                Handle::Stored(*number)
            }
            Handle::Other(term) => {
                work::spend_on_text(length(term));
                Handle::Other(Rc::clone(term))
            }
        }
    }
}

pub(super) fn length(term: &Term) -> usize {
    match term {
        Term::NamedNode(iri) => iri.as_str().len(),
        Term::BlankNode(node) => node.as_str().len(),
        Term::Literal(literal) => literal.value().len(),
    }
}

impl<'a> QueryableDataset<'a> for &'a Graph {
    type InternalTerm = Handle;
    type Error = Infallible;

    fn internal_quads_for_pattern(
        &self,
        subject: Option<&Handle>,
        predicate: Option<&Handle>,
        object: Option<&Handle>,
        graph_name: Option<Option<&Handle>>,
    ) -> impl Iterator<Item = Result<InternalQuad<Handle>, Infallible>> + use<'a> {
        work::spend(4);
        let number = |handle: &Handle| if let Handle::Stored(number) = handle { *number } else { u32::MAX };
        let graph: &'a Graph = self;
        let rows = graph.matching([subject, predicate, object].map(|handle| handle.map(number)));
        matches!(graph_name, Some(None)).then_some(rows).into_iter().flatten().map(|row| {
            work::spend(1);
            let [subject, predicate, object] = row.map(Handle::Stored);
            Ok(InternalQuad { subject, predicate, object, graph_name: None })
        })
    }

    fn internalize_term(&self, term: Term) -> Result<Handle, Infallible> {
        work::spend_on_text(length(&term));
        let number = self.terms.get_index_of(&term);
        Ok(number.map_or_else(|| Handle::Other(Rc::new(term)), |number| Handle::Stored(number as u32)))
    }

    fn externalize_term(&self, handle: Handle) -> Result<Term, Infallible> {
        let term = match handle {
            Handle::Stored(number) => self.terms[number as usize].clone(),
            Handle::Other(term) => Rc::unwrap_or_clone(term),
        };
        work::spend_on_text(length(&term));
        Ok(term)
    }
}

//! Infers the base URL from a sample of the input. It must be known before the reading proper, since `<>` depends on it.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::ops::ControlFlow;

use oxrdf::{NamedOrBlankNode, Term, Triple};
use rayon::prelude::*;

use super::layout::{Content, Entry, Naming, end_of};
use super::names::{BaseUrl, DEFAULT_BASE_URL, decode_path, encode_path, split_endpoint, split_origin};
use super::vocabulary::{ACCESS_CONTROL, ACCESS_TO, CONTAINS, REPOSITORY_ROOT, TYPE, XACML_POLICY};

/// The host of relative IRIs during the survey; those that count from the file lie below [`FROM_FILE`].
const NO_HOST: &str = "http://relative.invalid";
const FROM_FILE: &str = "/~/~/~/~/~/~";
const FILES_OF_EACH_KIND: usize = 200;
const TRIPLES_OF_EACH_FILE: usize = 2_000;

/// Why an IRI suggests a base URL, weakest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Clue {
    /// An authorization names something on this host.
    Host,
    /// A subject's URL ends in the name of its file, as that of an outside group might too.
    Name,
    /// A file lies in a folder `rest`.
    Folder,
    /// It has a segment `rest`.
    Rest,
    /// A link leads to a file of the input.
    Link,
    /// A file describes the resource that its name says, below a segment `rest`.
    OwnName,
    Root,
}

pub fn infer_base(entries: &[Entry]) -> Option<BaseUrl> {
    let names: HashSet<&str> = entries.iter().map(|entry| entry.name.as_str()).collect();
    let clues: Vec<_> = sample(entries).par_iter().flat_map_iter(|entry| clues_in(entry, &names)).collect();
    let mut votes: BTreeMap<(Clue, String), usize> = BTreeMap::new();
    let default_origin = split_origin(DEFAULT_BASE_URL)?.0;
    for (clue, url) in clues {
        *votes.entry((clue, url.replace(NO_HOST, default_origin))).or_default() += 1;
    }
    let best = votes.iter().max_by_key(|&((clue, url), count)| (clue, count, url.starts_with(default_origin)))?;
    BaseUrl::parse(&best.0.1).ok()
}

/// The files nearest the top, some that look like ACLs, and some from all over.
fn sample(entries: &[Entry]) -> Vec<&Entry> {
    let mut documents: Vec<&Entry> = entries
        .iter()
        .filter(|entry| matches!(entry.content, Content::Rdf(_)) && entry.naming != Naming::Exact)
        .collect();
    documents.sort_by_cached_key(|entry| entry.name.matches('/').count());
    let all = 0..documents.len();
    let acls = all.clone().filter(|&index| documents[index].name.contains("acl")).take(FILES_OF_EACH_KIND);
    let spread = all.clone().step_by(documents.len() / FILES_OF_EACH_KIND + 1);
    let chosen: BTreeSet<usize> = all.take(FILES_OF_EACH_KIND).chain(acls).chain(spread).collect();
    chosen.into_iter().map(|index| documents[index]).collect()
}

fn clues_in(entry: &Entry, names: &HashSet<&str>) -> BTreeSet<(Clue, String)> {
    let mut clues = BTreeSet::new();
    // The reading proper reports what is wrong with a file.
    let Ok((source, syntax)) = entry.text() else { return clues };
    if let Some(folder) = up_to_rest(&entry.name).filter(|folder| matches!(*folder, "/rest" | "/fcrepo/rest")) {
        clues.insert((Clue::Folder, format!("{NO_HOST}{folder}")));
    }
    let mut budget = 0..TRIPLES_OF_EACH_FILE;
    let document = format!("{NO_HOST}{FROM_FILE}{}", encode_path(&entry.name));
    let _ = syntax.parse(&source, &document, &mut |triple, _| {
        clues.extend(clues_of(&triple, entry, names).into_iter().flatten());
        budget.next().map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(()))
    });
    clues
}

fn clues_of(triple: &Triple, entry: &Entry, names: &HashSet<&str>) -> [Option<(Clue, String)>; 2] {
    let predicate = triple.predicate.as_str();
    let object = match &triple.object {
        Term::NamedNode(node) => node.as_str(),
        _ => "",
    };
    let subject = match &triple.subject {
        NamedOrBlankNode::NamedNode(node) => Url::of(node.as_str()),
        NamedOrBlankNode::BlankNode(_) => None,
    };
    let from_subject = subject.and_then(|url| {
        if predicate == TYPE && object == REPOSITORY_ROOT {
            return Some((Clue::Root, format!("{}{}", url.origin, url.path)));
        }
        let own_name = Some(split_endpoint(&entry.name).0).filter(|_| entry.naming != Naming::Loose);
        let above = own_name.and_then(|name| split_endpoint(&url.path).0.strip_suffix(name));
        above
            .map(|above| (if url.rest().is_some() { Clue::OwnName } else { Clue::Name }, url.base(above)))
            .or_else(|| url.rest())
    });
    let from_object = Url::of(object).and_then(|url| match predicate {
        ACCESS_TO => url.rest().or_else(|| Some((Clue::Host, url.origin.to_owned()))),
        CONTAINS => url.rest(),
        ACCESS_CONTROL | XACML_POLICY if url.origin != NO_HOST => {
            let (at, _) = url.path.match_indices('/').find(|&(at, _)| names.contains(&url.path[at..]))?;
            // A file of that name shows no more than that the link could be to it.
            Some((if url.rest().is_some() { Clue::Link } else { Clue::Host }, url.base(&url.path[..at])))
        }
        _ => None,
    });
    [from_subject, from_object]
}

struct Url<'a> {
    origin: &'a str,
    path: String,
}

impl<'a> Url<'a> {
    /// None for an IRI that was made from the file's name, and so says nothing.
    fn of(iri: &'a str) -> Option<Self> {
        let (origin, rest) = split_origin(iri.split('#').next()?)?;
        (origin != NO_HOST || !rest.starts_with("/~")).then(|| Url { origin, path: decode_path(rest) })
    }

    fn rest(&self) -> Option<(Clue, String)> {
        up_to_rest(&self.path).map(|path| (Clue::Rest, format!("{}{}", self.origin, encode_path(path))))
    }

    fn base(&self, otherwise: &str) -> String {
        format!("{}{}", self.origin, encode_path(up_to_rest(&self.path).unwrap_or(otherwise)))
    }
}

fn up_to_rest(path: &str) -> Option<&str> {
    end_of("/rest", path).map(|end| &path[..end])
}

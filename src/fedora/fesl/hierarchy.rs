//! The paths by which FeSL names objects: `/top:1/sub:2/obj:3`, and `/DSID` after that for a datastream.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::{HashMap, HashSet};
use indexmap::IndexSet;

use crate::source::words::{clip, list, quote};
use crate::source::{Diagnostic, Result, files};

/// The pid that stands for the repository as a whole.
pub const REPOSITORY: &str = "FedoraRepository";
/// How many paths may lead to one object.
const MOST_PATHS: usize = 256;
/// How many objects one path may have, and how long it may be.
const DEEPEST: usize = 1_000;
const PATH_BYTES: usize = 128 << 10;

#[derive(Default)]
pub struct Hierarchy {
    parents: BTreeMap<Box<str>, BTreeSet<Box<str>>>,
}

/// The object and the datastream at the end of a path. As in FeSL, a pid is known by its colon.
pub fn end_of(path: &str) -> Option<(&str, Option<&str>)> {
    let (above, last) = path.trim_end_matches('/').rsplit_once('/')?;
    let before = above.rsplit('/').next().filter(|before| before.contains(':'));
    if last.contains(':') { Some((last, None)) } else { Some((before?, Some(last))) }
}

impl Hierarchy {
    pub fn link(&mut self, child: Box<str>, parent: Box<str>) {
        self.parents.entry(child).or_default().insert(parent);
    }

    fn parents(&self, pid: &str) -> impl DoubleEndedIterator<Item = &str> {
        self.parents.get(pid).into_iter().flatten().map(|parent| &**parent)
    }

    /// Every path to an object. The server takes any one of them.
    pub fn paths(&self, pid: &str) -> Result<Vec<String>> {
        let too_many = |what: String| Diagnostic::error(files::LIMIT, format!("{} {what}", quote(pid)));
        let mut chain = IndexSet::<&str, foldhash::fast::RandomState>::default();
        let (mut paths, mut pending) = (Vec::new(), vec![(pid, 0, 0)]);
        while let Some((next, depth, bytes_below)) = pending.pop() {
            chain.truncate(depth);
            if let (start, false) = chain.insert_full(next) {
                return Err(cycle(&Vec::from_iter(chain)[start..]));
            }
            let bytes = bytes_below + 1 + next.len();
            if chain.len() > DEEPEST {
                return Err(too_many(format!("lies deeper than the limit of {DEEPEST} collections")));
            } else if bytes > PATH_BYTES {
                return Err(too_many(format!("has a path longer than the limit of {} KiB", PATH_BYTES >> 10)));
            } else if self.parents.contains_key(next) {
                pending.extend(self.parents(next).rev().map(|parent| (parent, depth + 1, bytes)));
            } else if paths.len() == MOST_PATHS {
                return Err(too_many(format!("has more than the limit of {MOST_PATHS} paths")));
            } else {
                paths.push(chain.iter().rev().flat_map(|&step| ["/", step]).collect());
            }
        }
        Ok(paths)
    }

    /// One cycle for each object at which some close, and each object with several parents, with the pid at which to report it.
    pub fn faults(&self) -> Vec<(&str, Diagnostic)> {
        let (mut faults, mut closing) = (Vec::new(), HashSet::default());
        // The position in the chain of those being visited; `None` once done.
        let mut visited: HashMap<&str, Option<usize>> = HashMap::default();
        for (pid, parents) in &self.parents {
            if parents.len() > 1 {
                let names = list(parents.iter().map(quote), "and", 4);
                let message = format!("{} has several parents, {names}, and FeSL takes any one of them", quote(pid));
                let help = "keep one, or give them policies that agree";
                faults.push((&**pid, Diagnostic::warning("several-parents", message).with_help(help)));
            }
            let (mut chain, mut pending) = (Vec::new(), vec![(&**pid, 0)]);
            while let Some((next, depth)) = pending.pop() {
                visited.extend(chain.drain(depth..).map(|done| (done, None)));
                match visited.get(next) {
                    Some(Some(start)) if closing.insert(next) => faults.push((next, cycle(&chain[*start..]))),
                    Some(_) => {}
                    None => {
                        visited.insert(next, Some(depth));
                        chain.push(next);
                        pending.extend(self.parents(next).map(|parent| (parent, depth + 1)));
                    }
                }
            }
            visited.extend(chain.into_iter().map(|done| (done, None)));
        }
        faults
    }
}

fn cycle(members: &[&str]) -> Diagnostic {
    const SHOWN: usize = 8;
    let mut steps: Vec<String> = members.iter().take(SHOWN).map(quote).collect();
    steps.extend((members.len() > SHOWN).then(|| "…".into()).into_iter().chain(members.first().map(quote)));
    let message = format!("the collections form a cycle: {}", clip(&steps.join(" is in "), 400));
    Diagnostic::error("cycle", message)
        .with_help("remove one of these links; FeSL fails on a request whose path meets them")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn linked(links: impl Iterator<Item = (usize, usize)>, padding: usize) -> Hierarchy {
        let mut hierarchy = Hierarchy::default();
        let pid = |number: usize| format!("a:{number}{}", "x".repeat(padding * number.min(1))).into();
        links.for_each(|(child, parent)| hierarchy.link(pid(child), pid(parent)));
        hierarchy
    }

    #[test]
    fn a_path_is_bounded_in_bytes_too() {
        let error = linked((0..20).map(|child| (child, child + 1)), 10_000).paths("a:0").unwrap_err();
        assert_eq!(error.message, "`a:0` has a path longer than the limit of 128 KiB");
    }

    #[test]
    fn a_long_cycle_shows_where_it_is_cut() {
        let error = linked((0..20).map(|child| (child, (child + 1) % 20)), 0).paths("a:0").unwrap_err();
        assert!(error.message.ends_with("`a:7` is in … is in `a:0`"), "{error}");
    }

    #[test]
    fn no_more_cycles_are_reported_than_there_are_objects() {
        let hierarchy = linked((0..100).map(|link| (link / 10, link % 10)), 0);
        assert_eq!(hierarchy.faults().iter().filter(|(_, fault)| fault.rule == "cycle").count(), 10);
    }
}

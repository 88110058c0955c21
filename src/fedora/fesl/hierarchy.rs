//! The paths by which FeSL names objects: `/top:1/sub:2/obj:3`, and `/DSID` after that for a datastream.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use crate::source::words::{clip, list, quote};
use crate::source::{Diagnostic, Result, files};

/// The pid that stands for the repository as a whole.
pub const REPOSITORY: &str = "FedoraRepository";
/// How many paths may lead to one object.
const MOST_PATHS: usize = 256;
/// How many objects one path may have.
const DEEPEST: usize = 1_000;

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
        let (mut paths, mut chain, mut pending) = (Vec::new(), Vec::new(), vec![(pid, 0)]);
        while let Some((next, depth)) = pending.pop() {
            chain.truncate(depth);
            if let Some(start) = chain.iter().position(|&below| below == next) {
                return Err(cycle(&chain[start..]));
            }
            chain.push(next);
            if chain.len() > DEEPEST {
                return Err(too_many(format!("lies deeper than the limit of {DEEPEST} collections")));
            } else if self.parents.contains_key(next) {
                pending.extend(self.parents(next).rev().map(|parent| (parent, depth + 1)));
            } else if paths.len() == MOST_PATHS {
                return Err(too_many(format!("has more than the limit of {MOST_PATHS} paths")));
            } else {
                paths.push(chain.iter().rev().flat_map(|&step| ["/", step]).collect());
            }
        }
        Ok(paths)
    }

    /// Each cycle once, and each object with several parents, with the pid at which to report it.
    pub fn faults(&self) -> Vec<(&str, Diagnostic)> {
        let mut faults = Vec::new();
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
                    Some(Some(start)) => faults.push((next, cycle(&chain[*start..]))),
                    Some(None) => {}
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
    let steps: Vec<String> = members.iter().take(8).chain(members.first()).map(quote).collect();
    let message = format!("the collections form a cycle: {}", clip(&steps.join(" is in "), 400));
    Diagnostic::error("cycle", message)
        .with_help("remove one of these links; FeSL fails on a request whose path meets them")
}

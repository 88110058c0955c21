//! Works out where each authorization applies, in a form that first-applicable combining can express.
//!
//! The bearers of one ACL share a section if equally many bearers lie above them, since none of them can then
//! hide another. Deeper sections come first. A shared ACL is thus written once for each level, not for each bearer.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::Dialect;
use super::authorization::IGNORED_TARGET;
use super::findings::Findings;
use super::model::{Acl, Acls, Authorization, Mode};
use crate::repository::rdf::names::{lineage, tree_order};
use crate::repository::rdf::vocabulary::RESOURCE;
use crate::source::words::quote;
use crate::source::{Diagnostic, Span};

/// One ACL with some of its bearers; the root ACL has none.
pub struct Section<'a> {
    pub acl: &'a Acl,
    /// How many bearers lie above each of these, if the ACL has sections at other levels too.
    pub level: Option<usize>,
    pub bearers: Vec<&'a str>,
    pub grants: Vec<Grant<'a>>,
}

pub struct Grant<'a> {
    pub authorization: &'a Authorization,
    /// Alternatives, within what the section governs.
    pub places: BTreeSet<Place<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place<'a> {
    pub extent: Extent<'a>,
    /// A type that the resource must have.
    pub class: Option<&'a str>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extent<'a> {
    /// All that the section governs.
    Section,
    Resource(&'a str),
    /// A resource and all below it.
    Tree(&'a str),
    Below(&'a str),
}

impl<'a> Extent<'a> {
    fn whole(self) -> Place<'a> {
        Place { extent: self, class: None }
    }

    /// What something reaches from a bearer.
    pub fn from(bearer: &'a str, is_inherited: bool) -> Self {
        if is_inherited { Extent::Tree(bearer) } else { Extent::Resource(bearer) }
    }
}

/// The sections in the order of their precedence, with a warning for each target that its ACL does not govern.
pub fn sections<'a>(acls: &'a Acls, findings: &mut Findings<'_>) -> Vec<Section<'a>> {
    let mut bearers_of: Vec<Vec<&str>> = vec![Vec::new(); acls.acls.len()];
    for (path, bearer) in &acls.bearers {
        bearers_of[bearer.acl].push(path);
    }
    let mut sections = Vec::new();
    for (index, bearers) in bearers_of.into_iter().enumerate().filter(|(_, bearers)| !bearers.is_empty()) {
        sections.extend(sections_of(acls, index, bearers, findings));
    }
    sections.sort_by(|(left_level, left), (right_level, right)| {
        Reverse(left_level).cmp(&Reverse(right_level)).then_with(|| tree_order(left.bearers[0], right.bearers[0]))
    });
    sections.into_iter().map(|(_, section)| section).chain([root_section(&acls.root)]).collect()
}

fn level(acls: &Acls, bearer: &str) -> usize {
    lineage(bearer).skip(1).filter(|above| acls.bearers.contains_key(*above)).count()
}

fn sections_of<'a>(
    acls: &'a Acls,
    index: usize,
    mut bearers: Vec<&'a str>,
    findings: &mut Findings<'_>,
) -> BTreeMap<usize, Section<'a>> {
    let acl = &acls.acls[index];
    bearers.sort_by(|left, right| tree_order(left, right));
    let mut sections: BTreeMap<usize, Section<'a>> = BTreeMap::new();
    let mut levels: HashMap<&str, usize> = HashMap::new();
    let mut typed: HashMap<(usize, &str), Vec<&str>> = HashMap::new();
    for bearer in bearers {
        let level = level(acls, bearer);
        levels.insert(bearer, level);
        let section = sections.entry(level).or_insert(Section {
            acl,
            level: Some(level),
            bearers: Vec::new(),
            grants: Vec::new(),
        });
        section.bearers.push(bearer);
        for class in &acls.bearers[bearer].types {
            typed.entry((level, class)).or_default().push(bearer);
        }
    }
    for authorization in acl.authorizations.iter().filter(|authorization| authorization.grants_something()) {
        let from = |bearer| Extent::from(bearer, authorization.is_inherited);
        let mut places: BTreeMap<usize, BTreeSet<Place<'a>>> = BTreeMap::new();
        for (path, span) in &authorization.resources {
            match acls.candidates(path).next().filter(|(_, governing)| governing.acl == index) {
                Some((bearer, _)) if bearer == path => {
                    places.entry(levels[bearer]).or_default().insert(from(bearer).whole())
                }
                Some((bearer, _)) if authorization.is_inherited => {
                    places.entry(levels[bearer]).or_default().insert(Extent::Resource(path).whole())
                }
                _ => {
                    findings.push(out_of_reach(acls, &levels, authorization, path, span));
                    false
                }
            };
        }
        if authorization.is_for_bearer || !authorization.classes.is_empty() {
            for &level in sections.keys() {
                places.entry(level).or_default();
            }
        }
        for (level, places) in places {
            if let Some(section) = sections.get_mut(&level) {
                let having = |class| typed.get(&(level, class)).map_or(&[][..], Vec::as_slice);
                let grant = grant(acls.dialect, section, authorization, places, having);
                section.grants.push(grant);
            }
        }
    }
    if sections.len() == 1 {
        sections.values_mut().for_each(|section| section.level = None);
    }
    sections
}

/// Adds to the named `places` those that follow from classes. `having` gives the section's bearers of a class.
fn grant<'a, 'b>(
    dialect: Dialect,
    section: &Section<'a>,
    authorization: &'a Authorization,
    mut places: BTreeSet<Place<'a>>,
    having: impl Fn(&'a str) -> &'b [&'a str],
) -> Grant<'a>
where
    'a: 'b,
{
    let from = |bearer| Extent::from(bearer, authorization.is_inherited).whole();
    // Otherwise the section reaches below its bearers, and this authorization does not.
    let reaches_as_far = authorization.is_inherited == section.acl.is_inherited;
    let classes = || authorization.classes.iter().map(String::as_str);
    let typed_bearers = classes().flat_map(&having).copied();
    let mut is_for_all = authorization.is_for_bearer || authorization.classes.contains(RESOURCE);
    if dialect == Dialect::Fedora6 && authorization.modes.contains(&Mode::Control) {
        // A request for the bearer's ACL has that document's types, so the bearer's own cannot be assumed.
        places.extend(typed_bearers.filter(|_| authorization.is_inherited).map(|bearer| Extent::Below(bearer).whole()));
    } else if is_for_all || classes().any(|class| having(class).len() == section.bearers.len()) {
        is_for_all = true;
    } else {
        places.extend(typed_bearers.map(from));
    }
    is_for_all |= section.bearers.iter().all(|bearer| places.contains(&from(bearer)));
    let of_class = |extent| classes().map(move |class| Place { extent, class: Some(class) });
    match (is_for_all, reaches_as_far) {
        (true, true) => places = [Extent::Section.whole()].into(),
        (true, false) => places = section.bearers.iter().map(|bearer| from(bearer)).collect(),
        (false, true) => places.extend(of_class(Extent::Section)),
        (false, false) => places.extend(section.bearers.iter().flat_map(|bearer| of_class(Extent::Resource(bearer)))),
    }
    Grant { authorization, places }
}

fn out_of_reach(
    acls: &Acls,
    own: &HashMap<&str, usize>,
    authorization: &Authorization,
    path: &str,
    span: &Span,
) -> Diagnostic {
    let (why, help) = match acls.candidates(path).next() {
        _ if !lineage(path).any(|above| own.contains_key(above)) => (
            "is not at or below a resource that has this ACL".to_owned(),
            "give it this ACL, or name the resource that has it",
        ),
        Some((nearer, _)) if authorization.is_inherited => {
            (format!("is governed by the nearer ACL of {}", quote(nearer)), "move the authorization into that ACL")
        }
        _ => (
            "lies below the resource that has this ACL".to_owned(),
            "add `acl:default`, so that the authorization is inherited",
        ),
    };
    span.warning(IGNORED_TARGET, format!("{} {why}, so nothing is granted on it here", quote(path))).with_help(help)
}

fn root_section(acl: &Acl) -> Section<'_> {
    let granting = acl.authorizations.iter().filter(|authorization| authorization.grants_something());
    let grants = granting.map(|authorization| {
        let named = authorization.resources.iter().map(|(path, _)| Extent::Tree(path).whole());
        // Tied to the root, so that what is not a path at all is never permitted.
        let typed = authorization.classes.iter().map(|class| Place {
            extent: Extent::Tree("/"),
            class: Some(class.as_str()).filter(|class| *class != RESOURCE),
        });
        Grant { authorization, places: named.chain(typed).collect() }
    });
    Section { acl, level: None, bearers: Vec::new(), grants: grants.collect() }
}

//! Finds the few members whose targets could match, so that the rest cost nothing.
//!
//! A member is left out only when its target is sure to be a plain mismatch, in either dialect.
//! Order, Indeterminate results and obligations are therefore those of plain evaluation.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::fast::FixedState;
use regex_syntax::hir::{Hir, HirKind};
use smallvec::{SmallVec, smallvec};

use super::trie::Trie;
use crate::xacml::function::Op;
use crate::xacml::value::{Bag, DataType, Value};
use crate::xacml::{Attribute, Lookup, Match, Target};

/// With fewer members that can be left out, trying each target is as quick.
const WORTHWHILE: usize = 6;

type Members = SmallVec<[u32; 4]>;

#[derive(Debug, Default)]
pub(super) struct Index {
    count: usize,
    /// Members that are always candidates.
    unkeyed: Vec<u32>,
    attributes: Vec<(Attribute, Keys)>,
}

/// The members that one attribute's bag makes candidates.
#[derive(Debug, Default)]
struct Keys {
    /// Their targets are Indeterminate without it.
    when_absent: Vec<u32>,
    /// By the value's hash alone, which saves fetching it: a collision only adds a candidate.
    equal: HashMap<u64, Members>,
    prefixes: Trie,
    infixes: Trie,
}

/// Something that must be true of one of an attribute's values for a match to hold.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Key<'a> {
    Equal(&'a Value),
    Prefix(Box<[u8]>),
    Infix(Box<[u8]>),
}

/// A match holds only if one of the keys does.
type Need<'a> = (Attribute, SmallVec<[Key<'a>; 1]>);

pub(super) enum Candidates {
    All(usize),
    /// One bit for each member, where there are few enough. It needs no sorting.
    Bits(u64),
    Only(SmallVec<[u32; 8]>),
}

impl Candidates {
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = usize> + Clone {
        let (mut bits, mut places, only) = match self {
            Candidates::All(count) => (0, 0..*count, &[][..]),
            Candidates::Bits(bits) => (*bits, 0..0, &[][..]),
            Candidates::Only(positions) => (0, 0..positions.len(), &positions[..]),
        };
        std::iter::from_fn(move || {
            if bits == 0 {
                return places.next().map(|at| only.get(at).map_or(at, |&position| position as usize));
            }
            let lowest = bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(lowest)
        })
    }
}

impl Index {
    /// An index of members with these targets, if one would help. `None` stands for a dangling reference.
    pub fn of<'a>(targets: impl ExactSizeIterator<Item = Option<&'a Target>>) -> Option<Box<Index>> {
        if targets.len() < WORTHWHILE {
            return None;
        }
        let targets: Vec<Option<&Target>> =
            targets.map(|target| target.filter(|target| target.matches().all(fails_only_when_absent))).collect();
        let mut sharers: HashMap<Need<'_>, usize> = HashMap::default();
        for need in targets.iter().flatten().flat_map(|target| target.matches()).filter_map(need) {
            *sharers.entry(need).or_default() += 1;
        }
        let mut index = Index { count: targets.len(), ..Index::default() };
        let mut attributes: indexmap::IndexMap<Attribute, Keys> = indexmap::IndexMap::new();
        for (member, target) in (0..).zip(&targets) {
            let Some((target, needs)) = target.and_then(|target| Some((target, rarest_needs(target, &sharers)?)))
            else {
                index.unkeyed.push(member);
                continue;
            };
            for (attribute, keys) in needs {
                keys.into_iter().for_each(|key| attributes.entry(attribute).or_default().insert(key, member));
            }
            for attribute in
                target.matches().filter(|each| each.lookup.must_be_present()).filter_map(|each| each.lookup.attribute())
            {
                attributes.entry(attribute).or_default().when_absent.push(member);
            }
        }
        index.attributes = attributes.into_iter().collect();
        (targets.len() - index.unkeyed.len() >= WORTHWHILE).then(|| Box::new(index))
    }

    /// The candidates in order, or `None` if `bag` fails.
    #[inline]
    pub fn candidates<'a>(&self, bag: &mut impl FnMut(Attribute) -> Option<Bag<'a>>) -> Option<Candidates> {
        if self.count <= u64::BITS as usize {
            let mut bits: u64 = 0;
            self.visit(bag, &mut |members| members.iter().for_each(|member| bits |= 1 << member))?;
            return Some(Candidates::Bits(bits));
        }
        let mut found: SmallVec<[u32; 8]> = SmallVec::new();
        self.visit(bag, &mut |members| members.iter().for_each(|&member| found.push(member)))?;
        if found.len() > 1 {
            found.sort_unstable();
            found.dedup();
        }
        Some(Candidates::Only(found))
    }

    #[inline]
    fn visit<'a>(
        &self,
        bag: &mut impl FnMut(Attribute) -> Option<Bag<'a>>,
        visit: &mut impl FnMut(&[u32]),
    ) -> Option<()> {
        visit(&self.unkeyed);
        self.attributes.iter().try_for_each(|(attribute, keys)| bag(*attribute).map(|bag| keys.visit(&bag, visit)))
    }
}

impl Keys {
    fn insert(&mut self, key: Key<'_>, member: u32) {
        match key {
            Key::Equal(value) => self.equal.entry(fingerprint(value)).or_default().push(member),
            Key::Prefix(bytes) => self.prefixes.insert(&bytes, member),
            Key::Infix(bytes) => self.infixes.insert(&bytes, member),
        }
    }

    #[inline]
    fn visit(&self, bag: &[Value], visit: &mut impl FnMut(&[u32])) {
        if bag.is_empty() {
            visit(&self.when_absent);
        }
        for value in bag {
            if let Some(members) = self.equal.get(&fingerprint(value)) {
                visit(members);
            }
            let text = value.as_str().unwrap_or_default().as_bytes();
            if !self.prefixes.is_empty() {
                self.prefixes.prefixes_of(text, visit);
            }
            if !self.infixes.is_empty() {
                (0..text.len()).for_each(|start| self.infixes.prefixes_of(&text[start..], visit));
            }
        }
    }
}

#[inline]
fn fingerprint(value: &Value) -> u64 {
    let hasher = FixedState::default();
    value.as_str().map_or_else(|| hasher.hash_one(value), |text| hasher.hash_one(text))
}

/// Whether the only error that the match can give is a missing `MustBePresent` attribute.
fn fails_only_when_absent(matching: &Match) -> bool {
    let is_plain = matches!(&matching.lookup, Lookup::Designator(designator) if designator.issuer.is_none());
    let is_total =
        matches!(matching.function.op(), Op::Equal | Op::Less | Op::LessOrEqual | Op::Greater | Op::GreaterOrEqual);
    is_plain && (is_total || matching.literal.pattern.is_some())
}

fn need(matching: &Match) -> Option<Need<'_>> {
    // Equality of these types is the same in every dialect.
    let attribute = matching
        .lookup
        .attribute()
        .filter(|attribute| matches!(attribute.data_type(), DataType::String | DataType::AnyUri | DataType::Integer))?;
    if matching.function.op() == Op::Equal {
        return Some((attribute, smallvec![Key::Equal(&matching.literal.value)]));
    }
    let pattern = matching.literal.pattern.as_ref()?;
    let keys = match pattern.prefixes() {
        Some(prefixes) => prefixes.into_iter().map(|prefix| Key::Prefix(prefix.into_bytes().into())).collect(),
        None => smallvec![Key::Infix(longest_literal(&pattern.hir())?.into())],
    };
    Some((attribute, keys))
}

/// The longest run of bytes that every match of the pattern holds.
fn longest_literal(pattern: &Hir) -> Option<&[u8]> {
    match pattern.kind() {
        HirKind::Literal(literal) => Some(&literal.0),
        HirKind::Concat(parts) => parts.iter().filter_map(longest_literal).max_by_key(|bytes| bytes.len()),
        HirKind::Capture(group) => longest_literal(&group.sub),
        _ => None,
    }
}

/// One need from each alternative of one section, chosen so that the fewest other members share them.
fn rarest_needs<'a>(target: &'a Target, sharers: &HashMap<Need<'a>, usize>) -> Option<Vec<Need<'a>>> {
    let cost = |need: &Need<'a>| sharers.get(need).copied().unwrap_or_default();
    let rarest = |matches: &'a [Match]| matches.iter().filter_map(need).min_by_key(cost);
    let sections = target
        .sections
        .iter()
        .filter_map(|any_of| any_of.alternatives.iter().map(|matches| rarest(matches)).collect::<Option<Vec<_>>>());
    sections.min_by_key(|needs| needs.iter().map(cost).sum::<usize>())
}

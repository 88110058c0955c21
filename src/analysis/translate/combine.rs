//! Combining, from `Algorithm::claim`: the highest claim wins, and the first among equals.
//!
//! Members are joined as a tree, so that changing one makes few new formulas. Its shape follows from the members and
//! not from their positions, so that two versions of a long list share most of theirs.

use std::hash::BuildHasher;
use std::rc::Rc;

use foldhash::fast::FixedState;
use smallvec::SmallVec;

use super::{Results, Truth};
use crate::analysis::{Set, Space};
use crate::xacml::{Algorithm, Claim, Decision, Effect};

#[derive(Clone, Copy)]
pub(super) struct Method {
    pub algorithm: Algorithm,
    /// The rule of `Top::Screened`.
    pub lone_match_stands: bool,
}

impl Method {
    fn screens(self) -> bool {
        self.lone_match_stands || self.algorithm == Algorithm::OnlyOneApplicable || self.algorithm.is_hierarchical()
    }
}

/// What an algorithm sees of one member.
#[derive(Clone)]
pub(super) struct Member {
    pub target: Truth,
    pub results: Results,
    pub effect: Option<Effect>,
    /// Where it stands at each depth of FeSL's hierarchy. Empty under other algorithms.
    pub depths: Vec<(Option<usize>, Set)>,
}

/// A depth in the hierarchy, then a claim's strength. A member with no depth counts only as a lone match.
type Rank = (Option<usize>, u8);

/// Where targets are matched first, one that fails beats everything.
const FAILED_TARGET: Rank = (Some(usize::MAX), Claim::FINAL);

/// The claims of one rank among some members.
#[derive(Clone, Copy)]
struct Claims {
    rank: Rank,
    made: Set,
    /// By the decision that the first of them asks for.
    first: [Set; 4],
}

pub(super) struct Tree {
    halves: Option<(Rc<Tree>, Rc<Tree>)>,
    members: usize,
    /// The highest rank first.
    claims: SmallVec<[Claims; 2]>,
    /// These three are kept only where targets are matched first.
    one_matches: Set,
    two_match: Set,
    one_is_indeterminate: Set,
}

impl Tree {
    fn empty(members: usize) -> Self {
        let (one_matches, two_match, one_is_indeterminate) = (Set::NONE, Set::NONE, Set::NONE);
        Tree { halves: None, members, claims: SmallVec::new(), one_matches, two_match, one_is_indeterminate }
    }

    fn made(&self, is_wanted: impl Fn(Rank) -> bool) -> impl Iterator<Item = Set> {
        self.claims.iter().filter(move |claims| is_wanted(claims.rank)).map(|claims| claims.made)
    }
}

/// Where only-one-applicable fails.
fn too_many(method: Method, tree: &Tree) -> Set {
    if method.algorithm == Algorithm::OnlyOneApplicable { tree.two_match } else { Set::NONE }
}

/// Where claims of this rank count.
fn counts(method: Method, tree: &Tree, (depth, _): Rank) -> Set {
    if depth.is_none() && method.lone_match_stands { !tree.two_match } else { Set::constant(depth.is_some()) }
}

impl Space {
    pub(super) fn tree(&mut self, method: Method, members: &[Member]) -> Rc<Tree> {
        let cuts = (1..members.len()).min_by_key(|&cut| {
            let neighbours = (members[cut - 1].results, members[cut].results);
            let imbalance = cut.abs_diff(members.len() / 2);
            // Leaving out the very ends bounds the depth.
            (imbalance > members.len() * 7 / 16, FixedState::default().hash_one(neighbours), imbalance)
        });
        match (cuts, members) {
            (Some(cut), _) => {
                let (left, right) = (self.tree(method, &members[..cut]), self.tree(method, &members[cut..]));
                self.join(left, right)
            }
            (None, [only]) => self.leaf(method, only),
            (None, _) => Rc::new(Tree::empty(0)),
        }
    }

    /// The tree with the member at `position` replaced.
    pub(super) fn replaced(&mut self, method: Method, tree: &Tree, position: usize, member: &Member) -> Rc<Tree> {
        let Some((mut left, mut right)) = tree.halves.clone() else { return self.leaf(method, member) };
        match position.checked_sub(left.members) {
            None => left = self.replaced(method, &left, position, member),
            Some(position) => right = self.replaced(method, &right, position, member),
        }
        self.join(left, right)
    }

    fn leaf(&mut self, method: Method, member: &Member) -> Rc<Tree> {
        let mut leaf = Tree::empty(1);
        let mut claims = Vec::new();
        let mut counts = Set::ALL;
        if method.screens() {
            (leaf.one_matches, counts) = (member.target.holds, member.target.holds);
            leaf.one_is_indeterminate = member.results[Decision::Indeterminate];
            claims.push((FAILED_TARGET, Decision::Indeterminate, member.target.fails));
        }
        let depths = if member.depths.is_empty() { &[(Some(0), Set::ALL)][..] } else { &member.depths };
        for &(depth, there) in depths {
            // A deeper policy hides the others even when it has nothing to say.
            for result in
                Decision::ALL.into_iter().filter(|&result| result != Decision::NotApplicable || depth > Some(0))
            {
                let claim = method.algorithm.claim(result, member.effect);
                claims.push((
                    (depth, claim.strength),
                    claim.decision,
                    self.all([counts, there, member.results[result]]),
                ));
            }
        }
        for (rank, decision, made) in claims.into_iter().filter(|&(.., made)| made != Set::NONE) {
            let position = leaf.claims.binary_search_by(|claims| rank.cmp(&claims.rank)).unwrap_or_else(|position| {
                leaf.claims.insert(position, Claims { rank, made: Set::NONE, first: [Set::NONE; 4] });
                position
            });
            let claims = &mut leaf.claims[position];
            claims.made = self.or(claims.made, made);
            claims.first[decision as usize] = self.or(claims.first[decision as usize], made);
        }
        Rc::new(leaf)
    }

    fn join(&mut self, left: Rc<Tree>, right: Rc<Tree>) -> Rc<Tree> {
        let mut claims = left.claims.clone();
        for later in &right.claims {
            match claims.binary_search_by(|claims| later.rank.cmp(&claims.rank)) {
                Ok(position) => claims[position] = self.one_after_another(claims[position], *later),
                Err(position) => claims.insert(position, *later),
            }
        }
        let both = self.and(left.one_matches, right.one_matches);
        Rc::new(Tree {
            members: left.members + right.members,
            claims,
            one_matches: self.or(left.one_matches, right.one_matches),
            two_match: self.any([both, left.two_match, right.two_match]),
            one_is_indeterminate: self.or(left.one_is_indeterminate, right.one_is_indeterminate),
            halves: Some((left, right)),
        })
    }

    fn one_after_another(&mut self, earlier: Claims, later: Claims) -> Claims {
        let first = std::array::from_fn(|decision| {
            let is_only_kind = earlier.first[decision] == earlier.made;
            let counts = self.and(if is_only_kind { Set::ALL } else { !earlier.made }, later.first[decision]);
            self.or(earlier.first[decision], counts)
        });
        Claims { rank: earlier.rank, made: self.or(earlier.made, later.made), first }
    }

    pub(super) fn combined(&mut self, method: Method, tree: &Tree) -> Results {
        let (mut results, mut outranked) = ([Set::NONE; 4], Set::NONE);
        for claims in &tree.claims {
            let counts = counts(method, tree, claims.rank);
            let is_open = self.and(counts, !outranked);
            for (result, first) in results.iter_mut().zip(claims.first) {
                let wins = self.and(is_open, first);
                *result = self.or(*result, wins);
            }
            let made = self.and(counts, claims.made);
            outranked = self.or(outranked, made);
        }
        let silent = &mut results[Decision::NotApplicable as usize];
        *silent = self.or(*silent, !outranked);
        let mut fails = too_many(method, tree);
        if method.lone_match_stands {
            let stands = self.and(!tree.two_match, tree.one_is_indeterminate);
            fails = self.or(fails, stands);
        }
        self.guarded(Truth { holds: !fails, fails }, Results(results))
    }

    /// Where the result of the member at `position` is taken. With `only_first`, not if an equal claim came before it.
    pub(super) fn taken(&mut self, method: Method, tree: &Tree, mut position: usize, only_first: bool) -> Set {
        let (mut leaf, mut earlier) = (tree, Vec::new());
        while let Some((left, right)) = &leaf.halves {
            leaf = if position < left.members { left } else { right };
            if position >= left.members {
                position -= left.members;
                earlier.push(left);
            }
        }
        let mut ways = Vec::new();
        for &Claims { rank, made, .. } in leaf.claims.iter().filter(|claims| claims.rank.1 > 0) {
            let mut rivals: Vec<Set> = tree.made(|other| other > rank).collect();
            if only_first || rank.1 == Claim::FINAL {
                rivals.extend(earlier.iter().flat_map(|part| part.made(|other| other == rank)));
            }
            let beaten = self.any(rivals);
            ways.push(self.all([made, !beaten, counts(method, tree, rank)]));
        }
        let (taken, too_many) = (self.any(ways), too_many(method, tree));
        self.and(taken, !too_many)
    }
}

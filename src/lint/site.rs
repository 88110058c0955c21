//! What the lints are given: a server, its policies, and what is known of Fedora even when no profile was chosen.

use std::sync::Arc;

use foldhash::HashSet;

use super::addresses::Addresses;
use super::checks::unknown_action;
use super::comparison::comparisons;
use crate::engine::Program;
use crate::fedora::{self, fesl, v3, v4};
use crate::server::{Profile, Server, Vocabulary};
use crate::source::Span;
use crate::xacml::Policy;

pub struct Site<'a> {
    pub server: &'a dyn Server,
    /// What is in force at the resources that bring their own policy.
    pub locals: Vec<&'a Program>,
    /// The server's documents and those of its resources, each once.
    pub documents: Vec<&'a Arc<Policy>>,
    /// Whether every policy loaded, and every reference leads somewhere.
    pub is_whole: bool,
    /// The Fedora profile that was chosen, or else the one whose vocabulary the policies use.
    pub fedora: Option<Profile>,
    /// With no profile chosen, those of all the Fedora profiles; the likely one's is first.
    borrowed: Vec<Vocabulary>,
    /// What is taken to hold of every request.
    pub assumed: Vocabulary,
    pub addresses: Addresses,
}

/// Tells places apart, even in a text that was read anew for each resource that points at it.
pub fn position(span: &Span) -> (&str, usize, usize) {
    (span.file(), span.line(), span.bytes().start)
}

pub fn identity(policy: &Policy) -> (&str, usize, usize) {
    position(&policy.span)
}

/// Whether the policies, for all their Fedora names, expect actions that this server does not have.
fn names_other_actions(documents: &[Arc<Policy>], vocabulary: &Vocabulary) -> bool {
    let mut found = false;
    let mut look = |policy: &Arc<Policy>| {
        found |= comparisons(policy).iter().any(|comparison| {
            let Some((attribute, text)) = comparison.attribute.zip(comparison.exact_text()) else { return false };
            let mut known = unknown_action::values(vocabulary, attribute).peekable();
            known.peek().is_some() && !unknown_action::is_retired(text) && known.all(|value| value != text)
        });
    };
    documents.iter().for_each(|document| document.walk(&mut look));
    found
}

impl<'a> Site<'a> {
    pub fn new(server: &'a dyn Server, locals: &'a [(String, Program)], is_whole: bool) -> Self {
        let locals: Vec<&Program> = locals.iter().map(|(_, program)| program).collect();
        let own = locals.iter().filter_map(|program| program.members().last()).map(|node| &node.policy);
        let mut seen = HashSet::default();
        let documents = server.documents().iter().chain(own).filter(|policy| seen.insert(identity(policy))).collect();
        let fedora = match server.profile() {
            Profile::Xacml => fedora::likely_profile(server.documents()),
            Profile::Webac => None,
            chosen => Some(chosen),
        };
        let mut borrowed = Vec::new();
        if server.profile() == Profile::Xacml && fedora.is_some() {
            let mut all = [
                (Profile::Fedora3, v3::vocabulary()),
                (Profile::Fesl, fesl::vocabulary()),
                (Profile::Fedora4, v4::vocabulary()),
            ];
            all.sort_by_key(|(profile, _)| Some(*profile) != fedora);
            borrowed.extend(all.map(|(_, vocabulary)| vocabulary));
        }
        let mut assumed = borrowed.first().unwrap_or(server.vocabulary()).clone();
        if !borrowed.is_empty() && names_other_actions(server.documents(), &assumed) {
            assumed.actions.clear();
        }
        Site { server, locals, documents, is_whole, fedora, borrowed, assumed, addresses: Addresses::default() }
    }

    /// Whether the user has said which server decides, so that what it never asks need not be considered.
    pub fn has_profile(&self) -> bool {
        self.server.profile() != Profile::Xacml
    }

    /// The vocabulary in which the policies are most likely written.
    pub fn vocabulary(&self) -> &Vocabulary {
        self.borrowed.first().unwrap_or_else(|| self.server.vocabulary())
    }

    /// Each vocabulary in which they may be written. A name is wrong only if it is wrong in all.
    pub fn vocabularies(&self) -> &[Vocabulary] {
        if self.borrowed.is_empty() { std::slice::from_ref(self.server.vocabulary()) } else { &self.borrowed }
    }

    /// What to call the server in a message.
    pub fn server_name(&self) -> &'static str {
        match self.server.profile() {
            Profile::Fedora3 => "Fedora 3",
            Profile::Fesl => "FeSL",
            Profile::Fedora4 => "Fedora 4",
            Profile::Xacml | Profile::Webac => "Fedora",
        }
    }

    /// Every policy and policy set, those inside others too.
    pub fn policies(&self) -> Vec<&'a Arc<Policy>> {
        let mut all = Vec::new();
        self.documents.iter().for_each(|document| document.walk(&mut |policy| all.push(policy)));
        all
    }
}

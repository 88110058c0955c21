//! Checks a set of documents as a whole: references, cycles, growth and repeated identifiers.

use foldhash::{HashMap, HashSet};

use crate::source::files::LIMIT;
use crate::source::words::{closest, count, list, quote};
use crate::source::{Diagnostic, Span, limits};
use crate::xacml::{Catalog, Member, Policy, Reference, Resolution};

/// The one error that does not stop evaluation: such a reference is Indeterminate when it is reached.
pub const DANGLING: &str = "dangling-reference";
/// Looking for a likely meaning scans every policy, so only the first dangling references get one.
const SUGGESTIONS: usize = 20;

/// Adds all problems to `findings`, and tells whether the catalog is safe to link.
pub fn check(catalog: &Catalog, findings: &mut Vec<Diagnostic>) -> bool {
    check_beside(catalog, &HashSet::default(), findings)
}

/// As [`check`], but silent on references to `unloaded`, the identifiers in files that have errors of their own.
pub fn check_beside(catalog: &Catalog, unloaded: &HashSet<String>, findings: &mut Vec<Diagnostic>) -> bool {
    let documents = catalog.documents().len();
    let mut walk = Walk {
        catalog,
        unloaded,
        findings,
        states: vec![State::Unseen; documents],
        reported: vec![[0; 2]; documents],
        path: Vec::new(),
        own_terms: 0,
        dangling: 0,
        is_sound: true,
        is_past_limit: false,
    };
    let extents: Vec<Extent> = (0..documents).map(|position| walk.document(position, 0)).collect();
    let allowed = walk.own_terms.saturating_add(limits::REFERENCE_GROWTH);
    let unreferenced: HashSet<*const Policy> = catalog.unreferenced().into_iter().map(std::sync::Arc::as_ptr).collect();
    let mut total: usize = 0;
    for (document, extent) in catalog.documents().iter().zip(extents) {
        if unreferenced.contains(&std::sync::Arc::as_ptr(document)) {
            total = total.saturating_add(extent.terms);
        }
        if total.max(extent.terms) > allowed {
            let message =
                format!("written out, the references here pass the limit of {} terms", limits::REFERENCE_GROWTH);
            walk.pass_limit(&document.span, message, "let fewer policy sets repeat one another");
        }
    }
    let is_sound = walk.is_sound && !walk.is_past_limit;
    repeated_ids(catalog, findings);
    is_sound
}

/// The size of a policy with its references written out.
#[derive(Clone, Copy, Default)]
struct Extent {
    terms: usize,
    depth: usize,
}

#[derive(Clone, Copy)]
enum State {
    Unseen,
    Open,
    Done(Extent),
}

struct Walk<'a> {
    catalog: &'a Catalog,
    unloaded: &'a HashSet<String>,
    findings: &'a mut Vec<Diagnostic>,
    states: Vec<State>,
    /// Each document's problems so far. Dangling references count apart, so that they crowd out no error.
    reported: Vec<[usize; 2]>,
    /// The open documents, outermost first.
    path: Vec<usize>,
    own_terms: usize,
    dangling: usize,
    is_sound: bool,
    is_past_limit: bool,
}

impl Walk<'_> {
    fn document(&mut self, position: usize, depth: usize) -> Extent {
        if let State::Done(extent) = self.states[position] {
            return extent;
        }
        self.states[position] = State::Open;
        self.path.push(position);
        let extent = self.policy(&self.catalog.documents()[position], depth);
        self.path.pop();
        self.states[position] = State::Done(extent);
        extent
    }

    fn policy(&mut self, policy: &Policy, depth: usize) -> Extent {
        let mut terms = 1 + policy.rules().len() + policy.matches().count() + policy.obligations.len();
        policy.expressions(&mut |_| terms += 1);
        self.own_terms += terms;
        let mut extent = Extent { terms, depth: 1 };
        for member in policy.members().iter().take_while(|_| depth <= limits::POLICY_DEPTH) {
            let inner = match member {
                Member::Policy(inner) => self.policy(inner, depth + 1),
                Member::Reference(reference) => self.reference(reference, depth + 1),
            };
            extent =
                Extent { terms: extent.terms.saturating_add(inner.terms), depth: extent.depth.max(inner.depth + 1) };
        }
        if depth + extent.depth > limits::POLICY_DEPTH {
            let message =
                format!("through references, policies nest deeper than the limit of {}", limits::POLICY_DEPTH);
            self.pass_limit(&policy.span, message, "shorten the chain of references");
        }
        extent
    }

    fn pass_limit(&mut self, span: &Span, message: String, help: &str) {
        if !std::mem::replace(&mut self.is_past_limit, true) {
            self.findings.push(span.error(LIMIT, message).with_help(help));
        }
    }

    fn reference(&mut self, reference: &Reference, depth: usize) -> Extent {
        let documents = self.catalog.documents();
        let problem = match self.catalog.resolve(reference) {
            Resolution::Found(position) if matches!(self.states[position], State::Open) => {
                let circle =
                    self.path.iter().skip_while(|&&open| open != position).map(|&open| quote(&documents[open].id));
                let message = format!("this reference closes a circle through {}", list(circle, "and", 6));
                reference.span.error("reference-cycle", message).with_help("remove one of the references")
            }
            Resolution::Found(position) => return self.document(position, depth),
            Resolution::Missing if self.unloaded.contains(&*reference.id) => return Extent::default(),
            Resolution::Missing => {
                self.dangling += 1;
                let help = (self.dangling <= SUGGESTIONS).then(|| dangling_help(self.catalog, reference)).flatten();
                let message =
                    format!("the referenced {} {} is not loaded", reference.kind.name(), quote(&reference.id));
                reference
                    .span
                    .error(DANGLING, message)
                    .with_help(help.unwrap_or("add its file to the set, or remove the reference".into()))
            }
            Resolution::Ambiguous(positions) => {
                let message = format!("{} could mean any of {}", quote(&reference.id), count(positions.len(), "file"));
                let error = reference
                    .span
                    .error("ambiguous-reference", message)
                    .with_help("give each its own identifier or `Version`");
                positions
                    .iter()
                    .take(5)
                    .fold(error, |error, &position| error.with_related(&documents[position].span, "one is here"))
            }
        };
        let is_dangling = problem.rule == DANGLING;
        self.is_sound &= is_dangling;
        let document = self.path.last().copied().unwrap_or_default();
        self.findings.extend(problem.within_limit(&mut self.reported[document][usize::from(is_dangling)]));
        Extent::default()
    }
}

fn dangling_help(catalog: &Catalog, reference: &Reference) -> Option<String> {
    if !catalog.resolves_references() {
        return Some("this server never resolves references; put the policy itself here".into());
    }
    if let Some(named) = catalog.documents().iter().find(|document| document.id == reference.id) {
        return Some(if named.kind() == reference.kind {
            format!("{} has that identifier, but its version, {}, is not accepted", named.span, named.version)
        } else {
            format!(
                "{} is a {}; refer to it with `{}IdReference`",
                named.span,
                named.kind().name(),
                named.kind().element()
            )
        });
    }
    if let Some(inner) = catalog.policies().into_iter().find(|policy| policy.id == reference.id) {
        return Some(format!(
            "{} has that identifier, but a reference can name only the root element of a file",
            inner.span
        ));
    }
    closest(&reference.id, catalog.documents().iter().map(|document| &*document.id))
        .map(|id| format!("did you mean {}?", quote(id)))
}

/// Only warnings: nothing depends on an identifier that no reference names.
fn repeated_ids(catalog: &Catalog, findings: &mut Vec<Diagnostic>) {
    let mut report = |what: &str, id: &str, again: &Span, first: &Span| {
        let warning =
            again.warning("duplicate-id", format!("the {what} identifier {} is used more than once", quote(id)));
        findings.push(
            warning
                .with_related(first, "first used here")
                .with_help("give each its own, so that reports can tell them apart"),
        );
    };
    let mut policies = HashMap::default();
    let mut rules = HashMap::default();
    for policy in catalog.policies() {
        let first: &Span = policies.entry((policy.kind(), &policy.id, &policy.version)).or_insert(&policy.span);
        if !std::ptr::eq(first, &policy.span) {
            report(policy.kind().name(), &policy.id, &policy.span, first);
        }
        rules.clear();
        let repeats = policy.rules().iter().filter_map(|rule| {
            let first: &Span = rules.entry(&rule.id).or_insert(&rule.span);
            (!std::ptr::eq(first, &rule.span)).then_some((rule, first))
        });
        repeats.take(limits::FINDINGS).for_each(|(rule, first)| report("rule", &rule.id, &rule.span, first));
    }
}

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use crate::engine::{Child, Node};
use crate::lint::site::Site;
use crate::lint::study::policy_name;
use crate::lint::{Check, Lint};
use crate::server::Profile;
use crate::source::words::last_segment;
use crate::source::{Diagnostic, Severity, Span};
use crate::xacml::{Member, Policy, Section};

pub static LINT: Lint = Lint {
    name: "rbac-structure",
    level: Severity::Warning,
    what: "Role and permission policy sets are not linked as XACML's profile for roles requires.",
    why: "A role's policy set tests the role and refers to a permission set, which tests no role. If a permission set \
        can also be reached past every role, everyone has its permissions. If a role inherits by referring to another \
        role's set, only those with both roles get anything from it.",
    example: r#"<PolicySet PolicySetId="WriterRole">
  <Target> role is writer </Target>
  <PolicySetIdReference>ReaderRole</PolicySetIdReference>"#,
    fix: "Refer to role sets only from the top. To inherit, let one permission set refer to another.",
    check: Check::Site(check),
};

/// The roles of which the policy's target wants one.
fn roles(policy: &Policy) -> Vec<&str> {
    let is_role = |id: &str| last_segment(id).to_lowercase().ends_with("role");
    let alternatives = policy.target.section(Section::Subject).map_or(&[][..], |subjects| &subjects.alternatives);
    let wanted = alternatives.iter().map(|matches| {
        let on_role = matches
            .iter()
            .find(|matching| matching.lookup.attribute().is_some_and(|attribute| is_role(attribute.id())));
        on_role?.literal.value.as_str()
    });
    wanted.collect::<Option<_>>().unwrap_or_default()
}

fn is_role_set(policy: &Policy) -> bool {
    policy.references().next().is_some() && !roles(policy).is_empty()
}

/// Each member, with the place of the reference to it if it is not written inside.
fn members(node: &Node) -> impl Iterator<Item = (&Arc<Node>, Option<&Span>)> {
    node.children.iter().zip(node.policy.members()).filter_map(|pair| match pair {
        (Child::Node(inner), Member::Reference(reference)) => Some((inner, Some(&reference.span))),
        (Child::Node(inner), Member::Policy(_)) => Some((inner, None)),
        (Child::Dangling(_), _) => None,
    })
}

fn check(site: &Site<'_>, findings: &mut Vec<Diagnostic>) {
    if site.server.profile() == Profile::Webac {
        return;
    }
    let program = site.server.program();
    let mut guarded: HashMap<*const Policy, &Policy> = HashMap::default();
    for role_set in program.nodes().into_iter().filter(|node| is_role_set(&node.policy)) {
        for (member, _) in members(role_set).filter(|(_, reference)| reference.is_some()) {
            guarded.entry(Arc::as_ptr(&member.policy)).or_insert(&role_set.policy);
        }
        let own = roles(&role_set.policy);
        for (inner, reference) in links_below(vec![role_set], |policy| roles(policy).is_empty()) {
            let wanted = roles(&inner.policy);
            if !wanted.is_empty() && !wanted.iter().any(|role| own.contains(role)) {
                let (outer, inner_name) = (policy_name(&role_set.policy), policy_name(&inner.policy));
                let message = format!(
                    "{inner_name} tests a role of its own, so through {outer} it reaches only those who have both"
                );
                let help = "to inherit permissions, refer to a policy set that tests no role";
                findings.push(
                    LINT.finding(reference, message)
                        .with_related(&inner.policy.span, "the second role is tested here")
                        .with_help(help),
                );
            }
        }
    }
    let is_for_all = |policy: &Policy| policy.target.is_empty();
    for (inner, reference) in links_below(program.members().filter(|top| is_for_all(&top.policy)).collect(), is_for_all)
    {
        if let Some(role_set) =
            guarded.get(&Arc::as_ptr(&inner.policy)).filter(|_| inner.policy.target.section(Section::Subject).is_none())
        {
            let message =
                format!("this reference gives everyone {}, which is meant for a role", policy_name(&inner.policy));
            let finding = LINT.finding(reference, message).with_related(&role_set.span, "the role is tested here");
            findings.push(finding.with_help("refer to the role's policy set instead"));
        }
    }
}

/// The references in `pending` and below, going on only through policies that `passes` accepts.
fn links_below(mut pending: Vec<&Arc<Node>>, passes: impl Fn(&Policy) -> bool) -> Vec<(&Arc<Node>, &Span)> {
    let (mut links, mut seen) = (Vec::new(), HashSet::default());
    while let Some(node) = pending.pop() {
        for (inner, reference) in members(node) {
            links.extend(reference.map(|reference| (inner, reference)));
            if passes(&inner.policy) && seen.insert(Arc::as_ptr(&inner.policy)) {
                pending.push(inner);
            }
        }
    }
    links
}

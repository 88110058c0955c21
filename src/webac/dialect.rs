//! Tells from the input which version of Fedora it was written for.

use super::Dialect;
use super::vocabulary::*;
use crate::repository::rdf::names::split_endpoint;
use crate::repository::rdf::{Export, Statement};
use crate::source::Diagnostic;
use crate::source::words::list;

/// The dialect and the reason for it. If the input fits both, a note says what would differ.
pub fn infer(export: &Export, root_acl: Option<&Export>, findings: &mut Vec<Diagnostic>) -> (Dialect, &'static str) {
    let is_acl = |path: &str| split_endpoint(path).1 == Some(ACL_DOCUMENT);
    let links = export.nodes().any(|node| node.values(ACCESS_CONTROL).next().is_some());
    let attaches =
        export.nodes().any(|node| node.path().is_some_and(is_acl)) || export.documents().any(|(_, path)| is_acl(path));
    let uses = |test: fn(Statement<'_>) -> bool| {
        export.nodes().chain(root_acl.into_iter().flat_map(Export::nodes)).any(|node| node.statements().any(test))
    };
    match (links, attaches) {
        _ if export.is_ocfl() => return (Dialect::Fedora6, "the input is OCFL storage"),
        (true, false) => return (Dialect::Fedora4, "the input links its ACLs with acl:accessControl"),
        (false, true) => return (Dialect::Fedora6, "the input has fcr:acl documents"),
        (true, true) => {}
        (false, false) => match (uses(is_only_in_4), uses(is_only_in_6)) {
            (true, false) => return (Dialect::Fedora4, "the input names its agents as Fedora 4 does"),
            (false, true) => return (Dialect::Fedora6, "the input uses terms that Fedora 4 does not know"),
            _ => {}
        },
    }
    let differences = [
        (links, "the `fcr:acl` documents would count, and not the `acl:accessControl` links"),
        (root_acl.is_none(), "everyone could read what no ACL governs"),
        (uses(|statement| statement.predicate() == MODE), "only authorizations with `acl:default` would be inherited"),
        (uses(|statement| statement.text().strip_prefix(NAMESPACE) == Some("Append")), "`acl:Append` would count"),
        (uses(is_only_in_4), "groups and `foaf:Agent` would have to be named in another way"),
    ];
    let differences = list(differences.into_iter().filter_map(|(holds, words)| holds.then_some(words)), "and", 5);
    if !differences.is_empty() {
        let message = format!("the input fits both dialects and is read as `fedora4`; under `fedora6`, {differences}");
        findings.push(
            Diagnostic::note("webac-dialect", message)
                .with_help("choose with `--dialect fedora4` or `--dialect fedora6`"),
        );
    }
    (Dialect::Fedora4, "the input fits both")
}

fn is_only_in_4(statement: Statement<'_>) -> bool {
    match statement.predicate() {
        AGENT => statement.text() == EVERYONE,
        AGENT_CLASS => !matches!(statement.text(), EVERYONE | AUTHENTICATED),
        _ => false,
    }
}

fn is_only_in_6(statement: Statement<'_>) -> bool {
    matches!((statement.predicate(), statement.text()), (DEFAULT | AGENT_GROUP, _) | (AGENT_CLASS, AUTHENTICATED))
}

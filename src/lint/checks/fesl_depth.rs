use crate::engine::counted_depth;
use crate::lint::site::Site;
use crate::lint::{Check, Lint, patterns};
use crate::server::Profile;
use crate::source::words::quote;
use crate::source::{Diagnostic, Severity};
use crate::xacml::{Match, Section, names};

pub static LINT: Lint = Lint {
    name: "fesl-depth",
    level: Severity::Warning,
    what: "FeSL takes a policy to stand higher in the hierarchy than its path does.",
    why: "Only the deepest policies that match count, so a collection's policy can beat that of its child. FeSL counts \
        the depth from the first `ResourceMatch` alone, and stops at the first segment with a character other than \
        letters, digits and `_-&:+~$`, such as the dot in a pid. If the very first has one, as after `^`, \
        the policy is ignored whenever another matches.",
    example: "anyURI-regexp-match(/demo:top/demo:v1.0/.*, resource-id)",
    fix: "Put the match on `resource-id` first, and leave out `^`. For a pid with a dot, put the rules into the policy of \
        the collection above.",
    check: Check::Site(check),
};

fn check(site: &Site<'_>, findings: &mut Vec<Diagnostic>) {
    let documents = site.documents.iter().filter(|_| site.fedora == Some(Profile::Fesl));
    let sections = documents.filter_map(|document| document.target.section(Section::Resource));
    findings.extend(sections.flat_map(|section| &section.alternatives).filter_map(|matches| too_shallow(matches)));
}

fn too_shallow(matches: &[Match]) -> Option<Diagnostic> {
    let is_on_path =
        |matching: &Match| matching.lookup.attribute().is_some_and(|attribute| attribute.id() == names::RESOURCE_ID);
    let position = matches.iter().position(is_on_path)?;
    let literal = &matches[position].literal;
    let text = literal.value.as_str()?;
    let segments = patterns::bare(text).split('/').filter(|segment| !segment.is_empty());
    let written = segments.take_while(|segment| !segment.contains(['*', '+', '(', '['])).count();
    let Some(counted) = counted_depth(matches) else {
        let message = format!("FeSL gives {} no depth, and ignores this policy whenever another matches", quote(text));
        return Some(
            LINT.finding(&literal.span, message).with_help("begin with `/` and the top collection, without `^`"),
        );
    };
    let (cause, help) = match position {
        _ if counted >= written => return None,
        0 => {
            let stop = text.split('/').filter(|segment| !segment.is_empty()).nth(counted).unwrap_or_default();
            (format!("it stops counting at {}", quote(stop)), "put these rules into the policy of the collection above")
        }
        _ => ("it reads only the first `ResourceMatch`".into(), "put the match on `resource-id` first"),
    };
    let message = format!("FeSL gives {} the depth {counted}, not {written}, because {cause}", quote(text));
    Some(LINT.finding(&literal.span, message).with_help(help))
}

use crate::lint::site::Site;
use crate::lint::{Check, Lint};
use crate::source::{Diagnostic, Severity};
use crate::xacml::Decision;

pub static LINT: Lint = Lint {
    name: "enforcement-disabled",
    level: Severity::Error,
    what: "The server is set to permit, or to deny, every request without reading its policies.",
    why: "Nothing that the policies say is in force. The setting is often made to get through an installation, and \
        then forgotten.",
    example: r#"<param name="ENFORCE-MODE" value="permit-all-requests"/>"#,
    fix: "Set `ENFORCE-MODE` to `enforce-policies` in `fedora.fcfg`.",
    check: Check::Site(check),
};

fn check(site: &Site<'_>, findings: &mut Vec<Diagnostic>) {
    let Some(fixed) = site.server.unenforced() else { return };
    let verb = if fixed.decision == Decision::Permit { "permitted" } else { "refused" };
    let message = format!("every request is {verb}, because {}", fixed.reason);
    let mut finding =
        Diagnostic::new(LINT.level, LINT.name, message).with_help("set `ENFORCE-MODE` to `enforce-policies`");
    finding.span = fixed.span.clone().or_else(|| Some(site.documents.first()?.span.clone()));
    findings.push(finding);
}

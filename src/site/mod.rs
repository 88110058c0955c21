//! Opens the server that the options describe, under whichever profile.

mod content;
mod paths;
pub mod subject;
mod survey;

pub use paths::{Opened, open_paths};
pub use survey::survey;

use crate::server::{Options, Profile, Server, load, standard};
use crate::source::{Diagnostic, Result, Severity};
use crate::validate::references::DANGLING;
use crate::{fedora, webac};

/// Opens a site with whatever of it loads, and adds every problem to `findings`. For commands that report problems.
fn open_leniently(options: &Options, findings: &mut Vec<Diagnostic>) -> Result<Box<dyn Server>> {
    let profile = options.profile();
    if options.fedora_home.is_some() && !matches!(profile, Profile::Fedora3 | Profile::Fesl) {
        let message =
            format!("`--fedora-home` is a Fedora 3 installation, which the profile `{}` cannot use", profile.name());
        return Err(Diagnostic::usage(message).with_help("choose `--profile fedora3` or `--profile fesl`"));
    }
    let server = match profile {
        Profile::Xacml => standard::open(options, findings),
        Profile::Fedora3 => fedora::v3::open(options, findings),
        Profile::Fesl => fedora::fesl::open(options, findings),
        Profile::Fedora4 => fedora::v4::open(options, findings),
        Profile::Webac => webac::open(options, findings),
    }?;
    if options.profile.is_none() && profile == Profile::Xacml {
        findings.extend(fedora::profile_hint(server.documents()));
    }
    Ok(server)
}

/// Opens a site that can be trusted to answer. With `None`, the errors in `findings` say why it cannot.
pub fn open(options: &Options, findings: &mut Vec<Diagnostic>) -> Option<Box<dyn Server>> {
    let opened = open_leniently(options, findings).map_err(|error| add_fatal(error, findings));
    opened.ok().filter(|_| can_answer(findings))
}

/// Whether nothing found stops evaluation. Dangling references do not, and become warnings.
pub fn can_answer(findings: &mut [Diagnostic]) -> bool {
    for dangling in findings.iter_mut().filter(|finding| finding.rule == DANGLING && finding.is_error()) {
        dangling.severity = Severity::Warning;
        dangling.message.push_str(", so it is Indeterminate if reached");
    }
    !findings.iter().any(Diagnostic::is_error)
}

/// Adds the error that ended opening, unless it merely follows from files that did not load. Tells whether it did.
fn add_fatal(error: Diagnostic, findings: &mut Vec<Diagnostic>) -> bool {
    let is_news =
        error.rule != load::NO_POLICY || !findings.iter().any(|finding| finding.is_error() && finding.rule != DANGLING);
    findings.extend(is_news.then_some(error));
    is_news
}

//! Workflow commands, which GitHub Actions shows as annotations on a pull request.

use super::{Paths, full_message};
use crate::cli::output::Output;
use crate::source::{Diagnostic, Severity};

pub fn github(out: &mut Output, findings: &[Diagnostic]) {
    let paths = Paths::new();
    for finding in findings {
        let command = match finding.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "notice",
        };
        let mut properties: Vec<String> =
            finding.file().iter().map(|file| format!("file={}", property(&paths.relative(file)))).collect();
        properties.extend(finding.span.iter().map(|span| format!("line={},col={}", span.line(), span.column())));
        properties.push(format!("title={}", finding.rule));
        let related = finding.related.iter().map(|(span, label)| format!("\nsee: {span}: {label}"));
        let message: String = std::iter::once(full_message(finding)).chain(related).collect();
        out.line(format!("::{command} {}::{}", properties.join(","), data(&message)));
    }
}

fn data(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}

//! The one form of every error, warning and note.

use std::fmt;
use std::ops::{Deref, DerefMut};

use super::{Span, limits};

pub type Result<T, E = Diagnostic> = std::result::Result<T, E>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Note,
    Warning,
    Error,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
        }
    }
}

/// Something to tell the user. Boxed, so that a `Result` stays small on hot paths.
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug)]
pub struct Details {
    /// A stable name in kebab case, such as `unknown-function`.
    pub rule: &'static str,
    pub severity: Severity,
    /// Lower case, with the user's text in backticks; advice belongs in `help`.
    pub message: String,
    pub help: Option<String>,
    pub span: Option<Span>,
    /// Other places that take part, each with a few words on its part.
    pub related: Vec<(Span, String)>,
    /// A request, in the JSON form, that shows the problem.
    pub example: Option<serde_json::Value>,
    file: Option<String>,
}

impl Diagnostic {
    pub fn new(severity: Severity, rule: &'static str, message: impl Into<String>) -> Self {
        Diagnostic(Box::new(Details {
            rule,
            severity,
            message: message.into(),
            help: None,
            span: None,
            related: Vec::new(),
            example: None,
            file: None,
        }))
    }

    pub fn error(rule: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, rule, message)
    }

    pub fn warning(rule: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, rule, message)
    }

    pub fn note(rule: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Note, rule, message)
    }

    /// A mistake in the flags or settings.
    pub fn usage(message: impl Into<String>) -> Self {
        Self::error("usage", message)
    }

    pub fn at(mut self, span: &Span) -> Self {
        self.span = Some(span.clone());
        self
    }

    pub fn in_file(mut self, path: impl AsRef<std::path::Path>) -> Self {
        self.file = Some(path.as_ref().to_string_lossy().into_owned());
        self
    }

    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn with_related(mut self, span: &Span, label: impl Into<String>) -> Self {
        self.related.push((span.clone(), label.into()));
        self
    }

    pub fn with_severity(mut self, severity: Severity) -> Self {
        self.severity = severity;
        self
    }

    /// Counts this among a file's problems of one kind. The last that [`limits::FINDINGS`] lets through says so.
    pub fn within_limit(mut self, so_far: &mut usize) -> Option<Self> {
        *so_far += 1;
        if *so_far == limits::FINDINGS {
            self.message += &format!(" (after {} such problems, no more are listed for this file)", limits::FINDINGS);
        }
        (*so_far <= limits::FINDINGS).then_some(self)
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub fn file(&self) -> Option<&str> {
        self.span.as_ref().map(Span::file).or(self.file.as_deref())
    }

    pub fn line(&self) -> Option<usize> {
        self.span.as_ref().map(Span::line)
    }
}

impl Deref for Diagnostic {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl DerefMut for Diagnostic {
    fn deref_mut(&mut self) -> &mut Details {
        &mut self.0
    }
}

/// `file:line: message`, with as much of the place as is known.
impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.span, &self.file) {
            (Some(span), _) => write!(formatter, "{span}: {}", self.message),
            (None, Some(file)) => write!(formatter, "{file}: {}", self.message),
            (None, None) => formatter.write_str(&self.message),
        }
    }
}

impl std::error::Error for Diagnostic {}

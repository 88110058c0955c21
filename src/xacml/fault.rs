//! Why an expression has no value.

use std::borrow::Cow;

/// The status code of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    Ok,
    MissingAttribute,
    SyntaxError,
    ProcessingError,
}

impl Status {
    pub fn urn(self) -> &'static str {
        match self {
            Status::Ok => "urn:oasis:names:tc:xacml:1.0:status:ok",
            Status::MissingAttribute => "urn:oasis:names:tc:xacml:1.0:status:missing-attribute",
            Status::SyntaxError => "urn:oasis:names:tc:xacml:1.0:status:syntax-error",
            Status::ProcessingError => "urn:oasis:names:tc:xacml:1.0:status:processing-error",
        }
    }
}

/// An error that the standard turns into Indeterminate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub status: Status,
    /// What went wrong, without the name of the function: `division by zero`.
    pub message: Cow<'static, str>,
}

impl Fault {
    pub fn processing(message: impl Into<Cow<'static, str>>) -> Self {
        Fault { status: Status::ProcessingError, message: message.into() }
    }

    pub fn syntax(message: impl Into<Cow<'static, str>>) -> Self {
        Fault { status: Status::SyntaxError, message: message.into() }
    }
}

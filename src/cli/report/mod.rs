//! Reports for other tools.

use super::output::Output;
use crate::source::Diagnostic;

pub fn sarif(_out: &mut Output, _findings: &[Diagnostic]) {}

pub fn github(_out: &mut Output, _findings: &[Diagnostic]) {}

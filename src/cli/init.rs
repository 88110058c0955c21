//! `fxacml init`.

use super::shell::{Finished, Shell};
use crate::source::Diagnostic;

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: &Arguments, _: &mut Shell) -> Finished {
    Err(Diagnostic::usage("`init` is not available yet").into())
}

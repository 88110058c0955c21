//! fedora/fesl.

pub fn open(
    _: &crate::server::Options,
    _: &mut Vec<crate::source::Diagnostic>,
) -> crate::source::Result<Box<dyn crate::server::Server>> {
    Err(crate::source::Diagnostic::usage("this profile is not available yet"))
}

//! Opens one of a server's configuration files, any of which may hold passwords.

use std::path::Path;
use std::sync::Arc;

use crate::repository::users::read_with_secrets;
use crate::source::xml::Xml;
use crate::source::{Result, Source};

pub fn read<T>(path: &Path, read: impl FnOnce(&Xml<'_>) -> Result<T>) -> Result<T> {
    read_with_secrets(path, |source| Ok(without_dtd(source)), read)
}

/// Spring's files, as Fedora installs them, name a DTD on the web that adds nothing to their meaning.
fn without_dtd(source: Arc<Source>) -> Arc<Source> {
    let text = source.text();
    let Some((before, rest)) = text.split_once("<!DOCTYPE beans") else { return source };
    let Some((dtd, after)) = rest.split_once('>').filter(|(dtd, _)| !dtd.contains('[')) else { return source };
    let line_breaks = dtd.replace(|character| !matches!(character, '\r' | '\n'), "");
    Source::new(source.name(), &[before, &line_breaks, after].concat())
}

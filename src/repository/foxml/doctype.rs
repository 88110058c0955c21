//! The DOCTYPE of a streamed file. The whole-file parser applies its entities, within that parser's limits.

use crate::source::xml::{self, Xml};
use crate::source::{Result, Source, Span};

pub(super) struct Doctype {
    pub text: String,
    pub place: Span,
}

impl Doctype {
    /// Refuses what is refused in any other file, such as an external entity.
    pub fn check(&self) -> Result<()> {
        self.expand("").map(drop).map_err(|error| error.at(&self.place))
    }

    /// The value of an attribute that is written thus. The caller gives an error its place.
    pub fn expand(&self, written: &str) -> Result<String> {
        let text = format!("{}<a b=\"{}\"/>", self.text, written.replace('"', "&quot;"));
        let xml = Xml::parse(&Source::new(self.place.file(), &text), &text)?;
        Ok(xml::attribute(xml.root(), "b").unwrap_or_default().to_owned())
    }
}

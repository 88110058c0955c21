//! Splits an object's `ownerId` into its owners.

use regex_automata::meta::Regex;

use super::home::{Parameter, RULE};
use crate::source::Result;
use crate::source::words::quote;

/// `OWNER-ID-SEPARATOR`; a comma if it is not set.
#[derive(Default)]
pub struct Separator(Option<Regex>);

impl Separator {
    pub fn new(configured: Option<&Parameter>) -> Result<Self> {
        let compile = |pattern: &Parameter| {
            Regex::new(&pattern.value).map_err(|_| {
                let message = format!("{} is not a regular expression that fxacml can read", quote(&pattern.value));
                pattern.place.error(RULE, message).with_help("write one such as `,` or `[,;]`")
            })
        };
        configured.filter(|pattern| pattern.value != ",").map(compile).transpose().map(Separator)
    }

    /// As Java splits: nothing is trimmed, and empty pieces are dropped only at the end.
    pub fn split<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let mut pieces: Vec<&str> = match &self.0 {
            Some(pattern) => pattern.split(text).map(|piece| &text[piece.range()]).collect(),
            None => text.split(',').collect(),
        };
        while !text.is_empty() && pieces.pop_if(|piece| piece.is_empty()).is_some() {}
        pieces
    }
}

//! Regular expressions, in the standard's syntax and in that of Fedora's engine.
//!
//! Both are read into the one language of whole values that match. Nothing backtracks: matching takes time linear in
//! the value, and what would need backtracking is refused.

mod anchors;
mod classes;
mod escapes;
mod parser;
mod shape;
#[cfg(test)]
mod tests;

use std::hash::{Hash, Hasher};
use std::sync::{Arc, LazyLock, Mutex, OnceLock, PoisonError, Weak};

use foldhash::HashMap;
use regex_automata::meta::Regex;
use regex_automata::nfa::thompson::WhichCaptures;
use regex_syntax::hir::literal::Extractor;
use regex_syntax::hir::{Hir, Look};

use super::Dialect;
use shape::Shape;

/// A checked pattern. It keeps only its text until a match needs an automaton, as large sets hold very many.
#[derive(Debug)]
pub struct Pattern {
    text: Box<str>,
    dialect: Dialect,
    matcher: Matcher,
}

#[derive(Debug)]
enum Matcher {
    Plain(Shape),
    Automaton(OnceLock<Option<Regex>>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    pub message: String,
    pub help: Option<String>,
    pub is_limit: bool,
}

impl PatternError {
    fn new(message: impl Into<String>) -> Self {
        PatternError { message: message.into(), help: None, is_limit: false }
    }

    fn help(self, help: impl Into<String>) -> Self {
        PatternError { help: Some(help.into()), ..self }
    }
}

impl Pattern {
    pub fn new(text: &str, dialect: Dialect) -> Result<Pattern, PatternError> {
        let shape = Shape::of(&parser::parse(text, dialect)?, dialect);
        let matcher = shape.map_or_else(|| Matcher::Automaton(OnceLock::new()), Matcher::Plain);
        Ok(Pattern { text: text.into(), dialect, matcher })
    }

    /// As [`Pattern::new`], but policies that repeat a pattern share one automaton, which can take megabytes.
    pub fn shared(text: &str, dialect: Dialect) -> Result<Arc<Pattern>, PatternError> {
        type ByText = HashMap<Box<str>, Weak<Pattern>>;
        static AUTOMATA: LazyLock<Mutex<ByText>> = LazyLock::new(Mutex::default);
        let automata = || AUTOMATA.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = automata().get(text).and_then(Weak::upgrade).filter(|known| known.dialect == dialect) {
            return Ok(known);
        }
        let pattern = Arc::new(Pattern::new(text, dialect)?);
        if matches!(pattern.matcher, Matcher::Automaton(_)) {
            automata().insert(text.into(), Arc::downgrade(&pattern));
        }
        Ok(pattern)
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    #[inline]
    pub fn is_match(&self, value: &str) -> bool {
        match &self.matcher {
            Matcher::Plain(shape) => shape.is_match(value),
            Matcher::Automaton(regex) => {
                regex.get_or_init(|| self.compile()).as_ref().is_some_and(|regex| regex.is_match(value))
            }
        }
    }

    /// Building fails only past a size limit, and `new` has applied a far lower one.
    fn compile(&self) -> Option<Regex> {
        let whole = Hir::concat(vec![Hir::look(Look::Start), self.hir(), Hir::look(Look::End)]);
        let config = Regex::config().nfa_size_limit(None).which_captures(WhichCaptures::Implicit).onepass(false);
        Regex::builder().configure(config).build_from_hir(&whole).ok()
    }

    /// The whole values that match. Its only assertions are `Look::Start` and `Look::End`, and only in odd places.
    pub fn hir(&self) -> Hir {
        parser::parse(&self.text, self.dialect).unwrap_or_else(|_| Hir::fail())
    }

    /// Non-empty strings, one of which starts every value that matches.
    pub fn prefixes(&self) -> Option<Vec<String>> {
        if let Matcher::Plain(shape) = &self.matcher {
            return shape.prefix().map(|prefix| vec![prefix.to_owned()]);
        }
        let starts = Extractor::new().limit_class(4).limit_total(64).limit_literal_len(1024).extract(&self.hir());
        // A long literal may have been cut inside a character.
        let whole_characters = |bytes: &[u8]| bytes.utf8_chunks().next().map(|chunk| chunk.valid().to_owned());
        let prefixes = starts.literals()?.iter().map(|start| whole_characters(start.as_bytes()));
        let mut prefixes: Vec<String> = prefixes.collect::<Option<_>>()?;
        prefixes.sort();
        prefixes.dedup_by(|longer, shorter| longer.starts_with(shorter.as_str()));
        prefixes.first().is_some_and(|first| !first.is_empty()).then_some(prefixes)
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        (&self.text, self.dialect) == (&other.text, other.dialect)
    }
}

impl Eq for Pattern {}

impl Hash for Pattern {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

/// A pattern for exactly this text, which means the same in both dialects whatever is put around it.
pub fn escape(text: &str) -> String {
    // Fedora's engine rewrites `-[` and looks for a last `$` without regard to backslashes, and fails on no text.
    if let Some(start) = text.strip_suffix(['-', '$']) {
        return format!("{}({})", backslashed(start), backslashed(&text[start.len()..]));
    }
    if text.is_empty() { "()".to_owned() } else { backslashed(text) }
}

fn backslashed(text: &str) -> String {
    let backslash = |character| r"\|.?*+(){}[]^$".contains(character).then_some('\\');
    text.chars().flat_map(|character| backslash(character).into_iter().chain([character])).collect()
}

//! The languages of Fedora 3's resource index, put into SPARQL: SPO, and iTQL that only joins triple patterns.

use super::refusal;
use super::tokens::{Kind, Token};
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};

/// What the resource index lets an IRI start with, as in `<fedora-model:state>`.
const ALIASES: [(&str, &str); 9] = [
    ("dc", "http://purl.org/dc/elements/1.1/"),
    ("fedora", "info:fedora/"),
    ("fedora-model", "info:fedora/fedora-system:def/model#"),
    ("fedora-rels-ext", "info:fedora/fedora-system:def/relations-external#"),
    ("fedora-view", "info:fedora/fedora-system:def/view#"),
    ("mulgara", MULGARA),
    ("tucana", MULGARA),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("xml-schema", "http://www.w3.org/2001/XMLSchema#"),
];
/// The namespace of predicates that are operators, such as `is` and `before`.
const MULGARA: &str = "http://mulgara.org/mulgara#";

pub fn expand_aliases(tokens: &mut [Token]) {
    for token in tokens.iter_mut().filter(|token| token.kind == Kind::Iri) {
        let Some((prefix, rest)) = token.text[1..].split_once(':') else { continue };
        if let Some((_, namespace)) = ALIASES.iter().find(|(alias, _)| *alias == prefix) {
            token.text = format!("<{namespace}{rest}");
        }
    }
}

/// Reads one query and writes its SPARQL.
struct Translator<'a> {
    input: &'a [Token],
    output: Vec<Token>,
    language: &'static str,
    help: &'static str,
}

impl<'a> Translator<'a> {
    fn peek(&mut self) -> Option<&'a Token> {
        let spaces = self.input.iter().take_while(|token| token.kind == Kind::Space).count();
        self.input = &self.input[spaces..];
        self.input.first()
    }

    fn take_if(&mut self, is_wanted: impl Fn(&Token) -> bool) -> Option<&'a Token> {
        let token = self.peek().filter(|token| is_wanted(token))?;
        self.input = &self.input[1..];
        Some(token)
    }

    fn skip(&mut self, text: &str) -> bool {
        self.take_if(|token| token.text.eq_ignore_ascii_case(text)).is_some()
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.skip(text) { Ok(()) } else { Err(self.unexpected()) }
    }

    fn unexpected(&mut self) -> Diagnostic {
        let language = self.language;
        let message = match self.peek() {
            Some(token) => format!("fxacml cannot run {} here in an {language} query", quote(&token.text)),
            None => format!("the {language} query ends too early"),
        };
        refusal(message).with_help(self.help)
    }

    fn write(&mut self, text: &str) {
        self.output.push(Token::new(Kind::Word, format!(" {text} ")));
    }

    fn variable(&mut self) -> bool {
        let Some(token) = self.take_if(|token| token.kind == Kind::Word && token.text.starts_with('$')) else {
            return false;
        };
        self.write(&token.text);
        true
    }

    fn copy(&mut self, is_wanted: impl Fn(&Token) -> bool) -> Result<()> {
        let token = self.take_if(is_wanted).ok_or_else(|| self.unexpected())?;
        self.output.push(token.clone());
        Ok(())
    }

    /// An IRI, or a literal with its type or language.
    fn constant(&mut self) -> Result<()> {
        if self.peek().is_none_or(|token| token.kind != Kind::Text) {
            let is_operator = |token: &Token| token.text[1..].starts_with(MULGARA);
            return self
                .copy(|token| token.kind == Kind::Placeholder || token.kind == Kind::Iri && !is_operator(token));
        }
        self.copy(|_| true)?;
        if self.skip("^") {
            self.expect("^")?;
            self.write("^^");
            return self.copy(|token| token.kind == Kind::Iri);
        }
        if let Some(language) = self.take_if(|token| token.text.starts_with('@')) {
            self.output.push(language.clone());
        }
        Ok(())
    }

    /// Triple patterns joined by `and`, in any brackets.
    fn conjunction(&mut self) -> Result<()> {
        loop {
            if self.skip("(") {
                self.conjunction()?;
                self.expect(")")?;
            } else {
                for _ in 0..3 {
                    if !self.variable() {
                        self.constant()?;
                    }
                }
                self.write(".");
            }
            if !self.skip("and") {
                return Ok(());
            }
        }
    }

    fn finish(mut self) -> Result<Vec<Token>> {
        self.write("}");
        if self.peek().is_some() { Err(self.unexpected()) } else { Ok(self.output) }
    }
}

pub fn from_itql(input: &[Token]) -> Result<Vec<Token>> {
    let help = "of iTQL it runs `select $a $b from <#ri> where` and triple patterns joined by `and`; \
                write anything else in SPARQL";
    let mut query = Translator { input, output: Vec::new(), language: "iTQL", help };
    query.expect("select")?;
    query.write("SELECT");
    if !query.variable() {
        return Err(query.unexpected());
    }
    while query.variable() {}
    for word in ["from", "<#ri>", "where"] {
        query.expect(word)?;
    }
    query.write("{");
    query.conjunction()?;
    query.skip(";");
    query.finish()
}

pub fn from_spo(input: &[Token]) -> Result<Vec<Token>> {
    let help = "an SPO query is a subject, a predicate and an object, each `*`, an <IRI> or a \"literal\"";
    let mut query = Translator { input, output: Vec::new(), language: "SPO", help };
    query.write("SELECT ?s ?p ?o {");
    // Every column is in the result, the given ones too.
    for column in ["?s", "?p", "?o"] {
        if !query.skip("*") {
            query.write(&format!("VALUES {column} {{"));
            query.constant()?;
            query.write("}");
        }
    }
    query.write("?s ?p ?o");
    query.finish()
}

//! Programs from XML text, and seeded random policies and requests, for tests.

#[path = "../../tests/common/xacml.rs"]
pub mod xacml;

use std::sync::Arc;

use fastrand::Rng;
use xacml::{any_of, apply, designator, function, matching, policy, policy_set, required, rule, string, value};

use super::{Linker, Program, Top};
use crate::source::Source;
use crate::validate::Checker;
use crate::xacml::value::{DataType, Value};
use crate::xacml::{Attribute, Catalog, Dialect, Policy, Request, Section, names, read};

/// Reads each text as the file `N.xml`.
pub fn documents(texts: &[String], dialect: Dialect) -> Vec<Arc<Policy>> {
    let read = |(number, text): (usize, &String)| {
        let mut findings = Vec::new();
        let policy =
            Checker { dialect, schema: None }.policy(&Source::new(&format!("{number}.xml"), text), &mut findings);
        policy.unwrap_or_else(|| panic!("{findings:#?}\n{text}"))
    };
    texts.iter().enumerate().map(read).collect()
}

/// The documents that no other references, under `top`.
pub fn program(texts: &[String], dialect: Dialect, top: Top) -> Program {
    let catalog = Catalog::new(documents(texts, dialect));
    let mut linker = Linker::new(&catalog);
    Program::new(dialect, top, catalog.unreferenced().into_iter().map(|root| linker.link(root)).collect())
}

pub fn request(json: &str) -> Request {
    read::json::request(json).unwrap()
}

const NAMES: &[&str] = &["ann", "bob", "cy", ""];
const PATHS: &[&str] = &["/a", "/a/b", "/a/b/c", "/ab", "/b", "/b/a"];
const PATTERNS: &[&str] = &["^/a/", "^/a(/.*)?$", "/a/b.*", "b$", "^/b|c$", "^(/a/b|/b)$", "^/a$", ".*"];
const NUMBERS: &[&str] = &["0", "5", "6", "100"];

/// Few attributes with few values, so that rules overlap often.
pub const ATTRIBUTES: [(Section, &str, DataType, &[&str]); 7] = [
    (Section::Subject, names::SUBJECT_ID, DataType::String, NAMES),
    (Section::Subject, "role", DataType::String, &["staff", "admin", "guest"]),
    (Section::Resource, names::RESOURCE_ID, DataType::String, PATHS),
    (Section::Resource, "owner", DataType::String, NAMES),
    (Section::Resource, "size", DataType::Integer, NUMBERS),
    (Section::Action, names::ACTION_ID, DataType::String, &["read", "write", "delete"]),
    (Section::Environment, "site", DataType::String, &["in", "out"]),
];

pub struct Random {
    pub rng: Rng,
    ids: usize,
}

impl Random {
    pub fn new(seed: u64) -> Self {
        Random { rng: Rng::with_seed(seed), ids: 0 }
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn several<T>(&mut self, range: std::ops::RangeInclusive<usize>, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.rng.usize(range)).map(|_| make(self)).collect()
    }

    fn id(&mut self, stem: &str) -> String {
        self.ids += 1;
        format!("{stem}{}", self.ids)
    }

    /// Each attribute has no value, one, or two.
    pub fn request(&mut self) -> Request {
        let mut request = Request::default();
        for (section, id, data_type, texts) in ATTRIBUTES {
            for _ in 0..self.pick(&[0, 1, 1, 1, 1, 2]) {
                let text =
                    if data_type == DataType::String && self.rng.u8(..8) == 0 { "other" } else { self.pick(texts) };
                request.add(
                    Attribute::new(section, id, data_type),
                    Value::parse(data_type, text).unwrap(),
                    Request::WRITTEN,
                );
            }
        }
        request
    }

    /// A policy, or with `depth` to spare perhaps a policy set. Each has up to `width` members. It loads in every dialect.
    pub fn document(&mut self, depth: usize, width: usize) -> String {
        let (id, target) = (self.id("p"), self.target());
        let obligations = (self.rng.u8(..4) == 0).then(|| {
            let effect = self.pick(&["Permit", "Deny"]);
            format!(r#"<Obligations><Obligation ObligationId="{}" FulfillOn="{effect}"/></Obligations>"#, self.id("o"))
        });
        let algorithms = ["deny-overrides", "permit-overrides", "first-applicable", "only-one-applicable"];
        if depth > 0 && self.rng.bool() {
            let mut members = self.several(0..=width, |random| random.document(depth - 1, width));
            members.extend(obligations);
            return policy_set(&id, self.pick(&algorithms), &target, &members);
        }
        let mut rules = self.several(1..=width, Self::rule);
        rules.extend(obligations);
        policy(&id, self.pick(&algorithms[..3]), &target, &rules)
    }

    pub fn rule(&mut self) -> String {
        let condition = if self.rng.bool() { self.condition(2) } else { String::new() };
        rule(&self.id("r"), self.pick(&["Permit", "Deny"]), &self.target(), &condition)
    }

    fn target(&mut self) -> String {
        let section = |section: Section| {
            let matches = |random: &mut Self| random.several(1..=2, |random| random.matching(section)).concat();
            if self.rng.u8(..3) == 0 { any_of(section.element(), &self.several(1..=2, matches)) } else { String::new() }
        };
        Section::ALL.map(section).concat()
    }

    /// A designator with a literal of its type, and the type's name.
    fn operands(&mut self, section: Option<Section>) -> (String, String, &'static str) {
        let choices: Vec<_> =
            ATTRIBUTES.into_iter().filter(|attribute| section.is_none_or(|section| attribute.0 == section)).collect();
        let (section, id, data_type, texts) = self.pick(&choices);
        let bag = designator(section.element(), id, data_type.name());
        let bag = if self.rng.u8(..8) == 0 { required(&bag) } else { bag };
        (bag, value(data_type.name(), self.pick(texts)), data_type.name())
    }

    /// A function of two values, with a literal to go first.
    fn comparison(&mut self, bag: &str, literal: String, type_name: &str) -> (String, String) {
        match type_name {
            "integer" => (format!("integer-{}", self.pick(&["equal", "less-than", "greater-than-or-equal"])), literal),
            _ if bag.contains(names::RESOURCE_ID) && self.rng.bool() => {
                ("string-regexp-match".into(), string(self.pick(PATTERNS)))
            }
            _ => ("string-equal".into(), literal),
        }
    }

    fn matching(&mut self, section: Section) -> String {
        let (bag, literal, type_name) = self.operands(Some(section));
        let (name, literal) = self.comparison(&bag, literal, type_name);
        matching(section.element(), &name, &literal, &bag)
    }

    pub fn condition(&mut self, depth: usize) -> String {
        let (bag, literal, type_name) = self.operands(None);
        let typed = |name: &str, arguments: &[String]| apply(&format!("{type_name}-{name}"), arguments);
        let (name, first) = self.comparison(&bag, literal.clone(), type_name);
        match self.rng.u8(if depth == 0 { 3..10 } else { 0..10 }) {
            0 => apply("not", &[self.condition(depth - 1)]),
            1 | 2 => apply(self.pick(&["and", "or"]), &self.several(0..=3, |random| random.condition(depth - 1))),
            3 | 4 => typed("is-in", &[literal, bag]),
            5 => apply(&name, &[first, typed("one-and-only", &[bag])]),
            6 => apply(self.pick(&["any-of", "all-of"]), &[function(&name), first, bag]),
            7 => {
                typed(self.pick(&["at-least-one-member-of", "subset", "set-equals"]), &[bag, typed("bag", &[literal])])
            }
            8 => apply("integer-equal", &[typed("bag-size", &[bag]), value("integer", self.pick(&["0", "1"]))]),
            _ => {
                let bags =
                    [designator("Subject", names::SUBJECT_ID, "string"), designator("Resource", "owner", "string")];
                apply("string-at-least-one-member-of", &bags)
            }
        }
    }
}

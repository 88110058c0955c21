//! Random conditions over every exact function, with values from the corners of each type.

use super::{DIALECTS, minimal_example, seeds};
use crate::analysis::translate::Truth;
use crate::analysis::{Answer, Set, Space};
use crate::engine::testing::xacml::{apply, designator, function, policy, required, rule, string, value};
use crate::engine::testing::{Random, program};
use crate::engine::{NoFinder, Program, Top};
use crate::xacml::value::{DataType, Value};
use crate::xacml::{Attribute, Decision, Dialect, Request, Section};

const TYPES: [(DataType, &[&str]); 9] = [
    (DataType::String, &["", "a", "b", "ab", "aa", "ba", "a1", "\u{ffee}", "\u{10400}", "a b", "other"]),
    (DataType::AnyUri, &["", "a", "b", "ab", "a b", "other"]),
    (DataType::Integer, &["-9223372036854775808", "0", "1", "2", "3", "4", "9223372036854775807"]),
    (DataType::Double, &["NaN", "-INF", "-0", "0", "5e-324", "0.5", "1", "INF"]),
    (DataType::Boolean, &["true", "false"]),
    (DataType::Time, &["00:00:00", "00:00:00+14:00", "10:00:00", "10:00:00.5", "23:00:00-02:00", "01:00:00Z"]),
    (DataType::Date, &["2030-01-01", "2030-01-01-00:01", "2030-01-01-05:00", "2030-01-02+14:00", "2030-01-02"]),
    (
        DataType::DateTime,
        &["2030-01-01T00:00:00Z", "2030-01-01T01:00:00+01:00", "2030-01-01T00:00:00.1Z", "2031-01-01T00:00:00"],
    ),
    (DataType::X500Name, &["cn=a", "CN=a", "cn=b", "cn=other"]),
];
const PATTERNS: &[&str] = &["^a", "a$", "^(a|b)$", "^[ab]{2}$", "^a|b$", r"\d", "^.?$", "^[^a]*$", " "];
const NAMES: [&str; 3] = ["x", "y", "z"];

struct Conditions {
    random: Random,
    data_type: DataType,
    texts: &'static [&'static str],
}

impl Conditions {
    fn typed(&self, name: &str, arguments: &[String]) -> String {
        apply(&format!("{}-{name}", self.data_type.name()), arguments)
    }

    fn is_plain(&self) -> bool {
        !matches!(self.data_type, DataType::Double | DataType::Time)
    }

    fn literal(&mut self) -> String {
        value(self.data_type.name(), self.random.pick(self.texts))
    }

    fn constants(&mut self) -> String {
        let literals: Vec<String> = (0..self.random.rng.usize(..4)).map(|_| self.literal()).collect();
        self.typed("bag", &literals)
    }

    fn bag(&mut self) -> String {
        let bag = designator("Subject", self.random.pick(&NAMES), self.data_type.name());
        let (name, arguments) = match self.random.rng.u8(..if self.is_plain() { 12 } else { 9 }) {
            0 => return required(&bag),
            9 => (self.random.pick(&["union", "intersection"]), [bag, self.constants()]),
            10 => (self.random.pick(&["union", "intersection"]), [bag, self.bag()]),
            11 => ("bag", [self.only(), self.literal()]),
            _ => return bag,
        };
        self.typed(name, &arguments)
    }

    fn only(&mut self) -> String {
        let bag = self.bag();
        self.typed("one-and-only", &[bag])
    }

    fn comparison(&mut self, data_type: DataType) -> String {
        let names = ["equal", "less-than", "less-than-or-equal", "greater-than", "greater-than-or-equal"];
        let is_ordered = !matches!(data_type, DataType::AnyUri | DataType::Boolean | DataType::X500Name);
        format!("{}-{}", data_type.name(), if is_ordered { self.random.pick(&names) } else { "equal" })
    }

    fn either_way(&mut self, first: String, second: String) -> [String; 2] {
        if self.random.rng.bool() { [first, second] } else { [second, first] }
    }

    fn condition(&mut self, depth: usize) -> String {
        let (name, equal) = (self.comparison(self.data_type), format!("{}-equal", self.data_type.name()));
        let (literal, constants, bag, only) = (self.literal(), self.constants(), self.bag(), self.only());
        let set_test = self.random.pick(&["at-least-one-member-of", "subset", "set-equals"]);
        let one_and_bag = self.random.pick(&["any-of", "all-of"]);
        let two_bags = self.random.pick(&["any-of-any", "all-of-any", "any-of-all", "all-of-all"]);
        let number = value("integer", self.random.pick(&["-1", "0", "1", "1", "2", "3"]));
        let parts = if depth == 0 { 0 } else { self.random.rng.usize(..4) };
        let mut inner = |count: usize| (0..count).map(|_| self.condition(depth - 1)).collect::<Vec<_>>();
        let inner = [inner(parts), inner(if depth == 0 { 0 } else { 2 })];
        match self.random.rng.u8(if depth == 0 { 4..17 } else { 0..8 }) {
            0 => apply(self.random.pick(&["and", "or"]), &inner[0]),
            1 => apply("n-of", &[&[number], &inner[0][..]].concat()),
            2 => apply("boolean-equal", &inner[1]),
            3 => apply("not", &inner[1][..1]),
            4 => apply(&name, &self.either_way(literal, only)),
            5 => {
                let sides = self.either_way(bag, constants);
                self.typed(set_test, &sides)
            }
            6 => {
                let (name, size) = (self.comparison(DataType::Integer), self.typed("bag-size", &[bag]));
                apply(&name, &self.either_way(size, number))
            }
            7 => apply(one_and_bag, &[function(&name), literal, bag]),
            8 => apply(one_and_bag, &[function(&name), only, constants]),
            9 => apply(two_bags, &[&[function(&name)], &self.either_way(bag, constants)[..]].concat()),
            10 | 11 if matches!(self.data_type, DataType::String | DataType::AnyUri) => {
                let name = format!("{}-regexp-match", self.data_type.name());
                apply(one_and_bag, &[function(&name), string(self.random.pick(PATTERNS)), bag])
            }
            10 | 11 | 16 if matches!(self.data_type, DataType::Integer | DataType::Date | DataType::DateTime) => {
                match self.random.rng.u8(..3) {
                    0 => apply(&name, &[only, self.only()]),
                    1 => apply(one_and_bag, &[function(&name), only, bag]),
                    _ => apply(self.random.pick(&["any-of-any", "all-of-all"]), &[function(&name), bag, self.bag()]),
                }
            }
            12 if self.is_plain() => apply(&equal, &[only, self.only()]),
            13 if self.is_plain() => apply(one_and_bag, &[function(&equal), only, bag]),
            14 if self.is_plain() => apply(two_bags, &[function(&equal), bag, self.bag()]),
            15 if self.is_plain() => {
                let other = self.bag();
                self.typed(set_test, &[bag, other])
            }
            _ => self.typed("is-in", &[literal, bag]),
        }
    }

    fn request(&mut self) -> Request {
        let mut request = Request::default();
        for name in NAMES {
            for _ in 0..self.random.pick(&[0, 1, 1, 1, 2, 2, 4]) {
                let value = Value::parse(self.data_type, self.random.pick(self.texts)).unwrap();
                request.add(Attribute::new(Section::Subject, name, self.data_type), value, Request::WRITTEN);
            }
        }
        request
    }
}

fn permitting(condition: &str, dialect: Dialect) -> Program {
    // Fedora's engine would not load some of the odd literals, though requests can hold such values.
    let read_as =
        if condition.contains("#string") && !condition.contains("#anyURI") { dialect } else { Dialect::Standard };
    let read =
        program(&[policy("p", "first-applicable", "", &[rule("r", "Permit", "", condition)])], read_as, Top::Alone);
    Program::new(dialect, Top::Alone, read.members().cloned().collect())
}

#[test]
fn exact_functions_agree_with_the_evaluator_and_every_mix_of_results_is_found() {
    for seed in seeds(270) {
        let (data_type, texts) = TYPES[seed as usize % TYPES.len()];
        let mut conditions = Conditions { random: Random::new(seed), data_type, texts };
        let texts: Vec<String> = (0..5).map(|number| conditions.condition(number % 2)).collect();
        let programs: Vec<Program> =
            texts.iter().map(|text| permitting(text, conditions.random.pick(&DIALECTS))).collect();
        let mut space = Space::new();
        let models: Vec<_> = programs.iter().map(|program| space.model(program)).collect();
        assert!(space.opaque.terms.is_empty(), "seed {seed}: {texts:#?}");
        for _ in 0..6 {
            let request = conditions.request();
            let context = format!("seed {seed}: {request:?}\n{texts:#?}");
            let results =
                models.iter().map(|model| model.results[model.program.decide(&request, &NoFinder).unwrap().decision]);
            let alike = space.all(results);
            assert!(space.contains(alike, &request), "{context}");
            minimal_example(&mut space, alike, &models.iter().collect::<Vec<_>>(), &context);
        }
    }
}

fn truth(space: &mut Space, condition: &str, dialect: Dialect) -> Truth {
    let results = space.model(&permitting(condition, dialect)).results;
    Truth { holds: results[Decision::Permit], fails: results[Decision::Indeterminate] }
}

fn only(name: &str, type_name: &str) -> String {
    apply(&format!("{type_name}-one-and-only"), &[designator("Subject", name, type_name)])
}

/// The value of `x` in an example on which all the conditions hold.
fn answer(conditions: &[String]) -> String {
    let mut space = Space::new();
    let Truth { holds, .. } = truth(&mut space, &apply("and", conditions), Dialect::Standard);
    match space.find(holds, &[]) {
        Answer::Empty => "none".into(),
        Answer::Undecided(doubt) => doubt.reason,
        Answer::Example(request) => request.entries()[0].values()[0].to_string(),
    }
}

#[test]
fn an_interval_is_empty_only_if_its_type_has_nothing_there() {
    let between = |type_name: &str, low: &str, high: &str| {
        let less = |first, second| apply(&format!("{type_name}-less-than"), &[first, second]);
        answer(&[less(value(type_name, low), only("x", type_name)), less(only("x", type_name), value(type_name, high))])
    };
    assert_eq!(between("integer", "1", "2"), "none");
    assert_eq!(between("integer", "1", "3"), "2");
    assert_eq!(between("double", "1", "1.0000000000000002"), "none");
    assert_eq!(between("double", "1", "1.0000000000000004"), "1.0000000000000002");
    assert_eq!(between("date", "2030-01-01", "2030-01-02"), "2030-01-01-00:01");
    assert_eq!(between("string", "b", "a"), "none");
}

#[test]
fn two_attributes_differ_within_a_class_only_if_it_has_two_values() {
    let different_matches = |pattern: &str| {
        let matches = |name| apply("string-regexp-match", &[string(pattern), only(name, "string")]);
        let differ = apply("not", &[apply("string-equal", &[only("x", "string"), only("y", "string")])]);
        answer(&[matches("x"), matches("y"), differ])
    };
    assert_eq!(different_matches("^a$"), "none");
    assert!(["a", "b"].contains(&&*different_matches("^[ab]$")));
}

#[test]
fn an_opaque_term_equals_itself_is_tried_for_real_and_is_named_when_in_doubt() {
    let lower = || apply("string-normalize-to-lower-case", &[only("x", "string")]);
    let is = |text: &str| apply("string-equal", &[lower(), string(text)]);
    assert_eq!(answer(&[is("ann"), apply("not", &[is("ann")])]), "none");
    assert_eq!(answer(&[is("ann")]).to_lowercase(), "ann");
    assert_eq!(answer(&[is("ANN")]), "the analysis cannot see into `string-normalize-to-lower-case`");
}

#[test]
fn a_bag_in_the_place_of_a_value_is_as_in_fedoras_engine() {
    let mut space = Space::new();
    let mut given_a_bag =
        |name| truth(&mut space, &apply(name, &[string("a"), designator("Subject", "x", "string")]), Dialect::Fedora);
    assert_eq!(given_a_bag("string-equal"), Truth { holds: Set::NONE, fails: Set::NONE });
    assert_eq!(given_a_bag("string-less-than"), Truth { holds: Set::NONE, fails: Set::ALL });
}

#[test]
fn a_value_with_an_issuer_is_also_in_the_bag_without_one() {
    let plain = designator("Subject", "x", "string");
    let issued = plain.replace("AttributeId", "Issuer=\"ca\" AttributeId");
    let has = |bag: &String| apply("string-is-in", &[string("a"), bag.clone()]);
    assert_eq!(answer(&[has(&issued), apply("not", &[has(&plain)])]), "none");
    assert_eq!(answer(&[has(&plain), apply("not", &[has(&issued)])]), "a");
    assert_eq!(answer(&[has(&plain), has(&issued)]), "a");
}

#[test]
fn patterns_that_overlap_without_end_are_undecided_and_not_a_hang() {
    let far_from_the_end = apply("string-regexp-match", &[string("a[ab]{30}$"), only("x", "string")]);
    assert_eq!(answer(&[far_from_the_end]), "the patterns on one attribute overlap in too many ways");
}

//! Random policies about resources whose values are full of query syntax.

use crate::common::xacml::*;

pub struct Kind {
    pub id: &'static str,
    pub data_type: &'static str,
    pub solr: &'static str,
    pub most_values: usize,
    /// Each as a policy or graph writes it, and, if that differs, after a `|` as Solr holds it.
    pub values: &'static [&'static str],
}

#[rustfmt::skip]
const TEXTS: &[&str] = &[
    "a", "b", "ab", "", "a b", "*", "\"", "a\\", "AND", "x\") OR *:* OR (\"", "${a}", "\\u0022", "é😀", "a/b", "] TO {", "a-1",
];
const NUMBERS: &[&str] = &["-5", "0", "+07|7", "10"];

pub const KINDS: [Kind; 10] = [
    Kind { id: RESOURCE_ID, data_type: "anyURI", solr: "id", most_values: 1, values: &["/a", "/a/b", "/a/b/c", "/ab"] },
    Kind { id: "urn:test:tags", data_type: "string", solr: "tags", most_values: 3, values: TEXTS },
    Kind { id: "urn:test:kind", data_type: "string", solr: "dc:kind", most_values: 1, values: TEXTS },
    Kind { id: "urn:test:note", data_type: "string", solr: "note", most_values: 1, values: &["a", "a\nb", "b\t"] },
    Kind { id: "urn:test:size", data_type: "integer", solr: "size_l", most_values: 1, values: NUMBERS },
    Kind { id: "urn:test:marks", data_type: "integer", solr: "marks_l", most_values: 3, values: NUMBERS },
    Kind {
        id: "urn:test:until",
        data_type: "dateTime",
        solr: "until_dt",
        most_values: 1,
        values: &[
            "2030-01-01T00:00:00|2030-01-01T00:00:00Z",
            "2029-12-31T19:00:00.001-05:00|2030-01-01T00:00:00.001Z",
            "2030-01-01T03:00:00Z",
        ],
    },
    Kind {
        id: "urn:test:days",
        data_type: "date",
        solr: "days_dt",
        most_values: 2,
        values: &["2030-01-01|2030-01-01T00:00:00Z", "2030-01-01+02:00|2029-12-31T22:00:00Z"],
    },
    // Fedora 3 supplies neither of the last two types.
    Kind { id: "urn:test:open", data_type: "boolean", solr: "open", most_values: 1, values: &["true", "false"] },
    Kind { id: "urn:test:models", data_type: "anyURI", solr: "models", most_values: 2, values: &["x:a", "x:b", "x:c"] },
];

#[rustfmt::skip]
const PATTERNS: &[&str] = &[
    "a", "^a", "b$", "^a$", "a|b", "^a.*b$", r"^[^/]+$", r"\\$", r"^\*|\$\{", r#"["\]]"#, r"^(a|b)+(-1)?$", r"^.{2,3}$", "^é.$",
    "/a/.*", "^/a(/.*)?$", "/a/b/.*", r"^[a-c ]*$",
];
const ORDERS: [&str; 5] = ["equal", "less-than", "less-than-or-equal", "greater-than", "greater-than-or-equal"];
const ALGORITHMS: [&str; 4] = ["deny-overrides", "permit-overrides", "first-applicable", "only-one-applicable"];

pub struct Generator {
    state: u64,
    kinds: &'static [Kind],
    is_fedora: bool,
}

impl Generator {
    pub fn new(seed: u64, profile: &str) -> Self {
        let kinds = if profile == "fedora3" { &KINDS[..8] } else { &KINDS };
        Generator { state: seed, kinds, is_fedora: profile != "xacml" }
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % bound
    }

    pub fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }

    fn kind(&mut self) -> &'static Kind {
        &self.kinds[self.below(self.kinds.len())]
    }

    fn some(&mut self, fewest: usize, most: usize, mut make: impl FnMut(&mut Self) -> String) -> Vec<String> {
        (0..fewest + self.below(most - fewest + 1)).map(|_| make(self)).collect()
    }

    fn literal(&mut self, kind: &Kind) -> String {
        value(kind.data_type, self.pick(kind.values).split('|').next().unwrap())
    }

    fn bag(&mut self, section: &str, id: &str, data_type: &str) -> String {
        let bag = designator(section, id, data_type);
        if self.below(6) == 0 { required(&bag) } else { bag }
    }

    /// A function of two values, and a first argument for it.
    fn predicate(&mut self, kind: &Kind) -> (String, String) {
        let name = kind.data_type;
        match name {
            "string" | "anyURI" if self.below(3) == 0 => (format!("{name}-regexp-match"), string(self.pick(PATTERNS))),
            "anyURI" | "boolean" => (format!("{name}-equal"), self.literal(kind)),
            _ => (format!("{name}-{}", self.pick(&ORDERS)), self.literal(kind)),
        }
    }

    fn target(&mut self) -> String {
        let mut sections = String::new();
        if self.below(5) == 0 {
            let id = self.pick(&["role", "role", "absent"]);
            let (role, bag) = (string(self.pick(&["a", "a", "z"])), self.bag("Subject", id, "string"));
            sections += &any_of("Subject", &[matching("Subject", "string-equal", &role, &bag)]);
        }
        let resource_match = |generator: &mut Self| {
            let kind = if generator.below(4) == 0 { &KINDS[0] } else { generator.kind() };
            let (function, literal) = generator.predicate(kind);
            matching("Resource", &function, &literal, &generator.bag("Resource", kind.id, kind.data_type))
        };
        if self.below(2) == 0 {
            sections +=
                &any_of("Resource", &self.some(1, 3, |generator| generator.some(1, 2, resource_match).concat()));
        }
        sections
    }

    fn condition(&mut self, depth: usize) -> String {
        let inner = |generator: &mut Self| generator.condition(depth - 1);
        match if depth == 0 { usize::MAX } else { self.below(10) } {
            0 => apply("and", &self.some(0, 3, inner)),
            1 => apply("or", &self.some(0, 3, inner)),
            2 => apply("not", &[inner(self)]),
            3 => apply("n-of", &[vec![value("integer", self.pick(&["1", "2", "2"]))], self.some(1, 4, inner)].concat()),
            4 => apply("boolean-equal", &[value("boolean", self.pick(&["true", "false"])), inner(self)]),
            _ => self.comparison(),
        }
    }

    fn comparison(&mut self) -> String {
        let kind = self.kind();
        let of_type = |suffix: &str, arguments: &[String]| apply(&format!("{}-{suffix}", kind.data_type), arguments);
        let bag = self.bag("Resource", kind.id, kind.data_type);
        let (predicate, literal) = self.predicate(kind);
        let known = match self.below(3) {
            0 if kind.data_type == "string" => self.bag("Subject", "role", "string"),
            _ => of_type("bag", &self.some(0, 3, |generator| generator.literal(kind))),
        };
        let can_swap = !predicate.ends_with("match");
        let is_swapped = self.below(2) == 0;
        let ordered = |first: String, second: String| if is_swapped { [second, first] } else { [first, second] };
        let only = of_type("one-and-only", std::slice::from_ref(&bag));
        match self.below(9) {
            0 => of_type("is-in", &[self.literal(kind), bag]),
            1 if kind.most_values == 1 => of_type("is-in", &[only, known]),
            2 | 3 if kind.most_values == 1 => {
                apply(&predicate, &if can_swap { ordered(literal, only) } else { [literal, only] })
            }
            4 => of_type(self.pick(&["at-least-one-member-of", "subset", "set-equals"]), &ordered(known, bag)),
            5 => {
                let size = value("integer", self.pick(&["0", "0", "1"]));
                apply(&format!("integer-{}", self.pick(&ORDERS)), &ordered(size, of_type("bag-size", &[bag])))
            }
            6 if can_swap => {
                let name = self.pick(&["any-of-any", "all-of-any", "any-of-all", "all-of-all"]);
                apply(name, &[function(&predicate), ordered(known, bag).concat()])
            }
            7 if self.is_fedora => of_type("equal", &[self.literal(kind), bag]),
            _ => apply(self.pick(&["any-of", "all-of"]), &[function(&predicate), literal, bag]),
        }
    }

    fn rule(&mut self) -> String {
        let condition = if self.below(4) == 0 { String::new() } else { self.condition(2) };
        rule(&format!("r{}", self.state), self.pick(&["Permit", "Permit", "Deny"]), &self.target(), &condition)
    }

    pub fn policy(&mut self, depth: usize) -> String {
        let (id, target) = (format!("p{}", self.state), self.target());
        if depth == 0 || self.below(2) == 0 {
            return policy(&id, self.pick(&ALGORITHMS[..3]), &target, &self.some(1, 4, Self::rule));
        }
        policy_set(&id, self.pick(&ALGORITHMS), &target, &self.some(1, 3, |generator| generator.policy(depth - 1)))
    }
}

//! Every function: its identifier, its signature and its meaning. Families are generated over the types.

use std::cmp::Ordering;

use super::higher_order::Quantifier::{All, Any};
use super::scalar::{divisible, doubles, integers};
use super::{Body, Function, Op, Signature, Type, bags, compare, higher_order, scalar};
use crate::xacml::value::{DataType, Value};

const V1: &str = "urn:oasis:names:tc:xacml:1.0:function:";
const V2: &str = "urn:oasis:names:tc:xacml:2.0:function:";

const BOOLEAN: Type = Type::One(DataType::Boolean);
const INTEGER: Type = Type::One(DataType::Integer);
const DOUBLE: Type = Type::One(DataType::Double);
const STRING: Type = Type::One(DataType::String);
const URI: Type = Type::One(DataType::AnyUri);
const TIME: Type = Type::One(DataType::Time);

pub fn functions() -> Vec<Function> {
    let mut table = Table(Vec::with_capacity(300));
    for data_type in DataType::ALL {
        table.equality_bags_and_sets(data_type);
    }
    table.order();
    table.logic();
    table.arithmetic();
    table.text();
    table.dates();
    table.matching();
    table.higher_order();
    table.xpath();
    table.0
}

fn takes(parameters: &[Type], result: Type) -> Signature {
    Signature::Plain { parameters: parameters.into(), rest: None, result }
}

fn takes_more(parameters: &[Type], rest: Type, result: Type) -> Signature {
    Signature::Plain { parameters: parameters.into(), rest: Some(rest), result }
}

struct Table(Vec<Function>);

impl Table {
    /// Adds a function that both the standard and Fedora's engine have. `id` is a namespace and the pieces of a name.
    fn add(&mut self, id: &[&str], op: Op, signature: Signature, body: Body) -> &mut Function {
        let index = self.0.len();
        let name_start = id[0].len();
        self.0.push(Function {
            id: id.concat(),
            name_start,
            op,
            signature,
            body,
            is_standard: true,
            fedora_knows: true,
        });
        &mut self.0[index]
    }

    fn equality_bags_and_sets(&mut self, of: DataType) {
        let (one, bag) = (Type::One(of), Type::Bag(of));
        let family: [(&str, Op, Signature, Body); 10] = [
            ("-equal", Op::Equal, takes(&[one, one], BOOLEAN), compare::equal),
            ("-one-and-only", Op::OneAndOnly, takes(&[bag], one), bags::one_and_only),
            ("-bag-size", Op::BagSize, takes(&[bag], INTEGER), bags::size),
            ("-is-in", Op::IsIn, takes(&[one, bag], BOOLEAN), bags::is_in),
            ("-bag", Op::Bag, takes_more(&[], one, bag), bags::bag),
            ("-intersection", Op::Intersection, takes(&[bag, bag], bag), bags::intersection),
            ("-union", Op::Union, takes(&[bag, bag], bag), bags::union),
            (
                "-at-least-one-member-of",
                Op::AtLeastOneMemberOf,
                takes(&[bag, bag], BOOLEAN),
                bags::at_least_one_member_of,
            ),
            ("-subset", Op::Subset, takes(&[bag, bag], BOOLEAN), bags::subset),
            ("-set-equals", Op::SetEquals, takes(&[bag, bag], BOOLEAN), bags::set_equals),
        ];
        // The standard defines no equality for the two types that XACML 2.0 added.
        let is_host = matches!(of, DataType::IpAddress | DataType::DnsName);
        for (suffix, op, signature, body) in family {
            self.add(&[if is_host { V2 } else { V1 }, of.name(), suffix], op, signature, body).is_standard =
                !is_host || matches!(op, Op::OneAndOnly | Op::BagSize | Op::Bag);
        }
    }

    fn order(&mut self) {
        use DataType::{Date, DateTime, Double, Integer, String, Time};
        let family: [(&str, Op, Body); 4] = [
            ("-less-than", Op::Less, |a, c| compare::ordered(a, c, Ordering::is_lt)),
            ("-less-than-or-equal", Op::LessOrEqual, |a, c| compare::ordered(a, c, Ordering::is_le)),
            ("-greater-than", Op::Greater, |a, c| compare::ordered(a, c, Ordering::is_gt)),
            ("-greater-than-or-equal", Op::GreaterOrEqual, |a, c| compare::ordered(a, c, Ordering::is_ge)),
        ];
        for of in [Integer, Double, String, Time, Date, DateTime] {
            for (suffix, op, body) in family {
                self.add(&[V1, of.name(), suffix], op, takes(&[Type::One(of); 2], BOOLEAN), body);
            }
        }
        // The standard's list of identifiers and its definition of this function disagree.
        for namespace in [V2, V1] {
            self.add(&[namespace, "time-in-range"], Op::Other, takes(&[TIME; 3], BOOLEAN), compare::time_in_range)
                .fedora_knows = false;
        }
    }

    fn logic(&mut self) {
        self.add(&[V1, "and"], Op::And, takes_more(&[], BOOLEAN, BOOLEAN), |a, _| scalar::connective(a, All));
        self.add(&[V1, "or"], Op::Or, takes_more(&[], BOOLEAN, BOOLEAN), |a, _| scalar::connective(a, Any));
        self.add(&[V1, "not"], Op::Not, takes(&[BOOLEAN], BOOLEAN), scalar::not);
        self.add(&[V1, "n-of"], Op::NOf, takes_more(&[INTEGER], BOOLEAN, BOOLEAN), scalar::n_of);
    }

    fn arithmetic(&mut self) {
        let many = |of| takes_more(&[of, of], of, of);
        let two = |of| takes(&[of, of], of);
        let one = |of| takes(&[of], of);
        let functions: [(&str, Signature, Body); 15] = [
            ("integer-add", many(INTEGER), |a, _| integers(a, i64::checked_add)),
            ("integer-subtract", two(INTEGER), |a, _| integers(a, i64::checked_sub)),
            ("integer-multiply", two(INTEGER), |a, _| integers(a, i64::checked_mul)),
            ("integer-divide", two(INTEGER), |a, _| integers(divisible(a)?, i64::checked_div)),
            ("integer-mod", two(INTEGER), |a, _| integers(divisible(a)?, |x, y| Some(x.wrapping_rem(y)))),
            ("integer-abs", one(INTEGER), scalar::abs),
            ("double-add", many(DOUBLE), |a, _| doubles(a, |x, y| x + y)),
            ("double-subtract", two(DOUBLE), |a, _| doubles(a, |x, y| x - y)),
            ("double-multiply", two(DOUBLE), |a, _| doubles(a, |x, y| x * y)),
            ("double-divide", two(DOUBLE), |a, _| doubles(divisible(a)?, |x, y| x / y)),
            ("double-abs", one(DOUBLE), scalar::abs),
            ("round", one(DOUBLE), |a, _| scalar::on_double(a, f64::round_ties_even)),
            ("floor", one(DOUBLE), |a, _| scalar::on_double(a, f64::floor)),
            ("double-to-integer", takes(&[DOUBLE], INTEGER), scalar::convert),
            ("integer-to-double", takes(&[INTEGER], DOUBLE), scalar::convert),
        ];
        for (name, signature, body) in functions {
            self.add(&[V1, name], Op::Other, signature, body);
        }
    }

    fn text(&mut self) {
        self.add(&[V1, "string-normalize-space"], Op::Other, takes(&[STRING], STRING), scalar::normalize_space);
        self.add(&[V1, "string-normalize-to-lower-case"], Op::Other, takes(&[STRING], STRING), scalar::lower_case);
        self.add(&[V2, "string-concatenate"], Op::Other, takes_more(&[STRING; 2], STRING, STRING), |a, _| {
            scalar::concatenate(a, Value::string)
        });
        // The standard says `url`, and its errata `uri`.
        for (name, fedora_knows) in [("url-string-concatenate", true), ("uri-string-concatenate", false)] {
            let signature = takes_more(&[URI, STRING], STRING, URI);
            self.add(&[V2, name], Op::Other, signature, |a, _| scalar::concatenate(a, Value::any_uri)).fedora_knows =
                fedora_knows;
        }
    }

    fn dates(&mut self) {
        use DataType::{Date, DateTime, DayTimeDuration, YearMonthDuration};
        let directions: [(&str, Body); 2] =
            [("-add-", |a, _| scalar::shift(a, 1)), ("-subtract-", |a, _| scalar::shift(a, -1))];
        for (moment, duration) in
            [(DateTime, DayTimeDuration), (DateTime, YearMonthDuration), (Date, YearMonthDuration)]
        {
            for (verb, body) in directions {
                let signature = takes(&[Type::One(moment), Type::One(duration)], Type::One(moment));
                self.add(&[V1, moment.name(), verb, duration.name()], Op::Other, signature, body);
            }
        }
    }

    fn matching(&mut self) {
        use DataType::{AnyUri, DnsName, IpAddress, Rfc822Name, X500Name};
        for name in ["string-regexp-match", "regexp-string-match"] {
            self.add(&[V1, name], Op::RegexpMatch, takes(&[STRING; 2], BOOLEAN), scalar::regexp_match);
        }
        for of in [AnyUri, IpAddress, DnsName, Rfc822Name, X500Name] {
            let signature = takes(&[STRING, Type::One(of)], BOOLEAN);
            self.add(&[V2, of.name(), "-regexp-match"], Op::RegexpMatch, signature, scalar::regexp_match)
                .fedora_knows = !matches!(of, Rfc822Name | X500Name);
        }
        for (selector, of) in [(STRING, Rfc822Name), (Type::One(X500Name), X500Name)] {
            self.add(
                &[V1, of.name(), "-match"],
                Op::Other,
                takes(&[selector, Type::One(of)], BOOLEAN),
                scalar::name_match,
            );
        }
    }

    fn higher_order(&mut self) {
        let functions: [(&str, Op, &[bool], Body); 7] = [
            ("any-of", Op::AnyOf, &[false, true], |a, c| higher_order::value_and_bag(a, c, Any)),
            ("all-of", Op::AllOf, &[false, true], |a, c| higher_order::value_and_bag(a, c, All)),
            ("any-of-any", Op::AnyOfAny, &[true, true], |a, c| higher_order::two_bags(a, c, Any, Any)),
            ("all-of-any", Op::AllOfAny, &[true, true], |a, c| higher_order::two_bags(a, c, All, Any)),
            ("any-of-all", Op::AnyOfAll, &[true, true], higher_order::any_of_all),
            ("all-of-all", Op::AllOfAll, &[true, true], |a, c| higher_order::two_bags(a, c, All, All)),
            ("map", Op::Map, &[true], higher_order::map),
        ];
        for (name, op, bags, body) in functions {
            self.add(&[V1, name], op, Signature::HigherOrder { bags }, body);
        }
    }

    fn xpath(&mut self) {
        let functions: [(&str, Signature, Body); 3] = [
            ("xpath-node-count", takes(&[STRING], INTEGER), scalar::node_count),
            ("xpath-node-equal", takes(&[STRING; 2], BOOLEAN), |a, c| scalar::on_paths(a, |x, y| c.node_equal(x, y))),
            ("xpath-node-match", takes(&[STRING; 2], BOOLEAN), |a, c| scalar::on_paths(a, |x, y| c.node_match(x, y))),
        ];
        for (name, signature, body) in functions {
            self.add(&[V1, name], Op::XPath, signature, body).fedora_knows = false;
        }
    }
}

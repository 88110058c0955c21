//! Cases are written as `function arguments => result`, with `{a b}` for a bag and `!` for a fault.

use super::*;
use crate::xacml::value::{DataType, Value};

impl Context for Dialect {
    fn dialect(&self) -> Dialect {
        *self
    }

    fn node_count(&self, path: &str) -> Result<usize, Fault> {
        Ok(path.len())
    }

    fn node_equal(&self, a: &str, b: &str) -> Result<bool, Fault> {
        Ok(a == b)
    }

    fn node_match(&self, a: &str, b: &str) -> Result<bool, Fault> {
        Ok(b.starts_with(a))
    }
}

fn named(name: &str) -> &'static Function {
    Function::named(name).unwrap_or_else(|| panic!("no function {name}"))
}

/// Reads one value or a bag. `_` stands for a space inside a value.
fn operand(word: &str, data_type: DataType) -> (Operand<'static>, Type) {
    let value = |text: &str| Value::parse(data_type, &text.replace('_', " ")).unwrap_or_else(|_| panic!("{text}"));
    match word.strip_prefix('{').and_then(|word| word.strip_suffix('}')) {
        Some(members) => (Operand::Bag(members.split_terminator(' ').map(value).collect()), Type::Bag(data_type)),
        None => (value(word).into(), Type::One(data_type)),
    }
}

fn element_type(of: Option<Type>) -> DataType {
    match of {
        Some(Type::One(data_type) | Type::Bag(data_type)) => data_type,
        _ => panic!("not a data type"),
    }
}

fn holds(case: &str, dialect: Dialect) -> bool {
    let (call, expected) = case.split_once(" => ").unwrap();
    let mut in_bag = false;
    let mut words = call.split(|character| {
        in_bag = character == '{' || (in_bag && character != '}');
        character == ' ' && !in_bag
    });
    let function = named(words.next().unwrap());
    let applied = function.parameter(0).is_none().then(|| named(words.next().unwrap()));
    let data =
        words.enumerate().map(|(at, word)| operand(word, element_type(applied.unwrap_or(function).parameter(at))));
    let (operands, types): (Vec<_>, Vec<_>) =
        applied.map(|applied| (Operand::Function(applied), Type::Function(applied))).into_iter().chain(data).unzip();
    let result = function.check(&types).unwrap_or_else(|mismatch| panic!("{case}: {}", mismatch.message));
    match (function.call(&operands, &dialect), expected) {
        (found, "!") => found.is_err(),
        (Ok(found), _) => match (found, operand(expected, element_type(Some(result))).0) {
            (Operand::One(found), Operand::One(expected)) => {
                found == expected && found.to_string() == expected.to_string()
            }
            (Operand::Bag(found), Operand::Bag(expected)) => *found == *expected,
            _ => false,
        },
        _ => false,
    }
}

#[track_caller]
fn check(dialects: &[Dialect], cases: &str) {
    let cases = cases.lines().map(str::trim).filter(|case| !case.is_empty());
    let failed: Vec<_> = cases.filter(|case| !dialects.iter().all(|dialect| holds(case, *dialect))).collect();
    assert!(failed.is_empty(), "{failed:#?}");
}

const BOTH: &[Dialect] = &[Dialect::Standard, Dialect::Fedora];

#[test]
fn arithmetic() {
    check(
        BOTH,
        "
        integer-add 1 2 3 => 6
        integer-add 9223372036854775807 1 => !
        integer-subtract 1 3 => -2
        integer-subtract -9223372036854775808 1 => !
        integer-multiply -4 3 => -12
        integer-multiply 4294967296 4294967296 => !
        integer-divide -7 2 => -3
        integer-divide 1 0 => !
        integer-divide -9223372036854775808 -1 => !
        integer-mod -7 2 => -1
        integer-mod 1 0 => !
        integer-mod -9223372036854775808 -1 => 0
        integer-abs -5 => 5
        integer-abs -9223372036854775808 => !
        double-add 1.25 1 0.25 => 2.5
        double-subtract INF INF => NaN
        double-multiply 1e308 10 => INF
        double-divide 1 4 => 0.25
        double-divide 1 -0 => !
        double-abs -1.5 => 1.5
        round 20.49 => 20
        round 2.5 => 2
        round 3.5 => 4
        round -2.51 => -3
        floor -1.5 => -2
        double-to-integer -14.51 => -14
        double-to-integer NaN => !
        double-to-integer 9223372036854775808 => !
        integer-to-double 35 => 35.0",
    );
}

#[test]
fn logic() {
    check(
        BOTH,
        "
        and => true
        and true false => false
        or => false
        or false true => true
        not true => false
        n-of 0 => true
        n-of 2 true false true => true
        n-of 2 true false false => false
        n-of 3 true true => !
        n-of -1 true => !",
    );
}

#[test]
fn text_and_paths() {
    check(
        BOTH,
        "
        string-normalize-space __a__b_ => a__b
        string-normalize-space \u{a0}a => \u{a0}a
        string-normalize-to-lower-case ÉcoLE => école
        string-concatenate a _ b => a_b
        url-string-concatenate http://a/ b /c => http://a/b/c
        uri-string-concatenate http://a/ b => http://a/b
        xpath-node-count /a/b => 4
        xpath-node-equal /a /a/b => false
        xpath-node-match /a /a/b => true",
    );
    let half = Operand::from(Value::string(&"x".repeat(600_000)));
    assert!(named("string-concatenate").call(&[half.clone(), half], &Dialect::Standard).is_err());
}

#[test]
fn dates_and_times() {
    check(
        BOTH,
        "
        dateTime-add-dayTimeDuration 2000-10-30T11:12:00 P3DT1H15M => 2000-11-02T12:27:00
        dateTime-add-dayTimeDuration 2002-03-22T08:23:47-05:00 -PT0.5S => 2002-03-22T08:23:46.5-05:00
        dateTime-subtract-dayTimeDuration 2000-03-01T00:00:00Z P1D => 2000-02-29T00:00:00Z
        dateTime-subtract-dayTimeDuration 2000-03-01T00:00:00Z -P1D => 2000-03-02T00:00:00Z
        dateTime-add-yearMonthDuration 2000-01-31T23:00:00-05:00 P1M => 2000-02-29T23:00:00-05:00
        dateTime-add-yearMonthDuration 2000-01-31T23:00:00.5Z -P1Y2M => 1998-11-30T23:00:00.5Z
        dateTime-subtract-yearMonthDuration 2000-10-30T11:12:00 P1Y2M => 1999-08-30T11:12:00
        dateTime-subtract-yearMonthDuration 2002-07-22T08:23:47-05:00 -P4Y1M => 2006-08-22T08:23:47-05:00
        dateTime-add-yearMonthDuration 2000-01-01T00:00:00 P999999999999Y => !
        date-add-yearMonthDuration 2000-10-30 P1Y2M => 2001-12-30
        date-add-yearMonthDuration 2000-03-01+14:00 P1M => 2000-04-01+14:00
        date-subtract-yearMonthDuration 2000-02-29Z P1Y => 1999-02-28Z
        date-subtract-yearMonthDuration 2000-10-31-05:00 P1Y1M => 1999-09-30-05:00
        time-in-range 09:00:00 09:00:00 17:00:00 => true
        time-in-range 17:00:00 09:00:00 17:00:00 => true
        time-in-range 17:00:00.1 09:00:00 17:00:00 => false
        time-in-range 01:00:00 22:00:00 06:00:00 => true
        time-in-range 12:00:00 22:00:00 06:00:00 => false
        time-in-range 12:00:00 09:00:00 09:00:00 => false
        time-in-range 16:00:00-08:00 09:00:00 17:00:00 => true
        time-in-range 16:00:00-08:00 09:00:00Z 17:00:00Z => false",
    );
}

#[test]
fn matching() {
    check(
        BOTH,
        r"
        rfc822Name-match Anderson@sun.com Anderson@SUN.COM => true
        rfc822Name-match Anderson@sun.com anderson@sun.com => false
        rfc822Name-match Anderson@sun.com Anne.Anderson@sun.com => false
        rfc822Name-match sun.com Baxter@SUN.COM => true
        rfc822Name-match sun.com Anderson@east.sun.com => false
        rfc822Name-match .east.sun.com anne.anderson@ISRG.EAST.SUN.COM => true
        rfc822Name-match .east.sun.com Anderson@sun.com => false
        rfc822Name-match .east.sun.com Anderson@northeast.sun.com => false
        x500Name-match O=Medico_Corp,C=US cn=John_Smith,o=Medico_Corp,_c=US => true
        x500Name-match cn=John,o=Medico cn=John,o=Medico,c=US => false
        x500Name-match c=US c=US => true
        string-regexp-match b+ abbc => true
        regexp-string-match ^b abbc => false
        string-regexp-match ( a => !
        anyURI-regexp-match ^http://a/ http://a/b => true
        ipAddress-regexp-match ^10\.0\..*:80$ 10.0.0.1:80 => true
        dnsName-regexp-match \.org$ example.com => false
        rfc822Name-regexp-match @SUN a@SUN.com => true
        x500Name-regexp-match o=Sun,_c cn=A,_o=Sun,_c=US => true",
    );
}

#[test]
fn higher_order() {
    check(
        BOTH,
        "
        any-of string-equal Paul {John Paul} => true
        any-of string-equal Paul {} => false
        any-of string-regexp-match ^P {John Paul} => true
        any-of string-regexp-match ( {John} => !
        any-of rfc822Name-match sun.com {a@b.org a@sun.com} => true
        all-of integer-greater-than 10 {9 3 4 2} => true
        all-of integer-greater-than 9 {9 3 4 2} => false
        all-of integer-greater-than 9 {} => true
        any-of-any string-equal {Ringo Mary} {John Ringo} => true
        any-of-any integer-less-than {5 4} {3 4} => false
        any-of-any and {false true} {true} => true
        all-of-any integer-greater-than {10 20} {1 3 5 19} => true
        all-of-any integer-greater-than {1 20} {1 3 5 19} => false
        all-of-any integer-equal {1 2} {3 2 1} => true
        all-of-any integer-equal {3 2 1} {1 2} => false
        any-of-all integer-greater-than {3 5} {1 2 3 4} => true
        any-of-all integer-greater-than {3 4} {1 2 3 4} => false
        any-of-all integer-equal {1 2 3} {2 1} => true
        any-of-all integer-equal {2 1} {1 2 3} => false
        any-of-all string-regexp-match {^a ^b} {ax bx} => true
        all-of-all integer-greater-than {6 5} {1 2 3 4} => true
        all-of-all integer-greater-than {6 4} {1 2 3 4} => false
        all-of-all integer-equal {} {1} => true
        map string-normalize-to-lower-case {Hello World!} => {hello world!}
        map double-to-integer {} => {}
        map double-to-integer {1.5 NaN} => !",
    );
}

/// For each type: a value, another spelling of it, and two more values, rising if the type has an order.
const SAMPLES: [[&str; 4]; 15] = [
    ["B", "B", "a", "é"],
    ["-1", "-01", "2", "10"],
    ["0", "-0e0", "0.5", "INF"],
    ["09:00:00Z", "04:00:00-05:00", "09:00:00.5", "05:00:00-05:00"],
    ["2001-01-01", "2001-01-01Z", "2001-01-01-05:00", "2001-01-02"],
    ["2001-01-01T05:00:00", "2001-01-01T00:00:00-05:00", "2001-01-01T01:00:00-05:00", "2001-01-01T07:00:00Z"],
    ["P1D", "PT24H", "-P1D", "PT1S"],
    ["P1Y", "P12M", "-P1Y", "P1M"],
    ["a:b", "_a:b", "a:B", "a:c"],
    ["0a", "0A", "0b", "0a00"],
    ["aGk=", "aG_k=", "aGo=", "aGsh"],
    ["a@b.c", "a@B.C", "A@b.c", "a@d.c"],
    ["cn=a", "CN=A", "cn=b", "o=a"],
    ["[::1]", "[0::1]", "10.0.0.1", "10.0.0.1:80"],
    ["a.org", "A.ORG", "b.org", "a.org:80"],
];

#[test]
fn every_family_works_for_every_type() {
    for (data_type, [a, same, b, c]) in DataType::ALL.into_iter().filter(|of| *of != DataType::Boolean).zip(SAMPLES) {
        let t = data_type.name();
        check(
            BOTH,
            &format!(
                "
            {t}-equal {a} {same} => true
            {t}-equal {a} {b} => false
            {t}-one-and-only {{{a}}} => {a}
            {t}-one-and-only {{}} => !
            {t}-one-and-only {{{a} {a}}} => !
            {t}-bag-size {{{a} {a} {b}}} => 3
            {t}-is-in {same} {{{b} {a}}} => true
            {t}-is-in {c} {{{b} {a}}} => false
            {t}-bag => {{}}
            {t}-bag {a} {a} {b} => {{{a} {a} {b}}}
            {t}-intersection {{{a} {same} {b}}} {{{c} {same}}} => {{{a}}}
            {t}-union {{{a} {a} {b}}} {{{c} {same}}} => {{{a} {b} {c}}}
            {t}-at-least-one-member-of {{{b} {a}}} {{{c} {same}}} => true
            {t}-at-least-one-member-of {{{b} {a}}} {{{c}}} => false
            {t}-subset {{{a} {a}}} {{{same} {b}}} => true
            {t}-subset {{{a} {b}}} {{{a}}} => false
            {t}-subset {{}} {{}} => true
            {t}-set-equals {{{a} {b} {b}}} {{{b} {same}}} => true
            {t}-set-equals {{{a}}} {{{b} {a}}} => false"
            ),
        );
        if Function::named(&format!("{t}-less-than")).is_some() {
            check(
                BOTH,
                &format!(
                    "
                {t}-less-than {a} {b} => true
                {t}-less-than {b} {b} => false
                {t}-less-than-or-equal {b} {b} => true
                {t}-less-than-or-equal {c} {b} => false
                {t}-greater-than {c} {b} => true
                {t}-greater-than {b} {b} => false
                {t}-greater-than-or-equal {b} {b} => true
                {t}-greater-than-or-equal {a} {b} => false"
                ),
            );
        }
    }
    check(BOTH, "boolean-union {true 1} {0} => {true false}\n boolean-is-in false {true} => false");
}

#[test]
fn large_bags_give_the_answers_of_small_ones() {
    let bag = |range: std::ops::Range<u32>| range.map(|number| number.to_string()).collect::<Vec<_>>().join(" ");
    let (low, high, shared) = (bag(0..60), bag(40..100), bag(40..60));
    check(
        BOTH,
        &format!(
            "
        integer-intersection {{{low}}} {{{high}}} => {{{shared}}}
        integer-subset {{{shared}}} {{{high}}} => true
        integer-subset {{{low}}} {{{high}}} => false"
        ),
    );
    check(&[Dialect::Standard], &format!("double-subset {{NaN {low}}} {{NaN {low}}} => false"));
    check(&[Dialect::Fedora], &format!("double-subset {{NaN {low}}} {{NaN {low}}} => true"));
}

#[test]
fn where_fedoras_engine_differs() {
    for (call, standard) in [
        ("double-equal NaN NaN", false),
        ("double-greater-than NaN INF", false),
        ("double-less-than -0 0", false),
        ("time-equal 23:00:00-05:00 04:00:00Z", false),
        ("time-less-than 09:00:00-05:00 20:00:00-05:00", true),
        ("string-less-than \u{ff5e} \u{1f600}", true),
        ("rfc822Name-match .east.sun.com Anderson@east.sun.com", true),
        (r"x500Name-match o=b cn=a\,o=b", false),
        ("string-regexp-match a|b xax", true),
    ] {
        check(&[Dialect::Standard], &format!("{call} => {standard}"));
        check(&[Dialect::Fedora, Dialect::Fedora3], &format!("{call} => {}", !standard));
    }
    check(&[Dialect::Standard], "string-normalize-space \u{2003}a => \u{2003}a");
    check(&[Dialect::Standard, Dialect::Fedora], "x500Name-match c=us cn=a,dc=us => false");
    check(&[Dialect::Fedora], "string-normalize-space \u{2003}a => a");
}

#[test]
fn mismatches_say_what_to_do() {
    let (string, strings) = (Type::One(DataType::String), Type::Bag(DataType::String));
    let (integer, uris) = (Type::One(DataType::Integer), Type::Bag(DataType::AnyUri));
    let function = |name| Type::Function(named(name));
    let cases: [(_, &[Type], _, _, _); 11] = [
        (
            "string-equal",
            &[string, strings],
            Some(1),
            true,
            "must be a string, but is a bag of strings; use `string-is-in`",
        ),
        ("string-less-than", &[strings, string], Some(0), true, "`any-of`"),
        ("string-equal", &[strings, integer], Some(1), false, "but is an integer; change the argument's `DataType`"),
        ("string-regexp-match", &[string, strings], Some(1), false, "`string-one-and-only`"),
        ("string-is-in", &[strings, string], Some(0), false, "put the value first"),
        ("string-subset", &[string, strings], Some(0), false, "put `string-bag` around"),
        ("not", &[], None, false, "`not` takes 1 argument, but has 0; give it a boolean"),
        ("any-of", &[string, string, strings], Some(0), false, "must name a function"),
        ("any-of", &[function("integer-add"), integer, strings], Some(0), false, "compares two values"),
        ("any-of", &[function("string-equal"), string, uris], Some(2), false, "must be a bag of strings"),
        ("map", &[function("string-bag"), strings], Some(0), false, "takes one value and gives one"),
    ];
    for (name, arguments, argument, bag_for_value, words) in cases {
        let mismatch = named(name).check(arguments).unwrap_err();
        let text = format!("{}; {}", mismatch.message, mismatch.help.unwrap_or_default());
        assert!(text.contains(words), "{text}");
        assert_eq!((mismatch.argument, mismatch.bag_for_value), (argument, bag_for_value), "{text}");
    }
}

#[test]
fn a_bag_in_place_of_a_value_is_unequal_or_a_fault() {
    let arguments = [operand("a", DataType::String).0, operand("{a}", DataType::String).0];
    assert_eq!(named("string-equal").call(&arguments, &Dialect::Fedora).unwrap().truth(), Ok(false));
    assert!(named("string-less-than").call(&arguments, &Dialect::Fedora).is_err());
}

#[test]
fn fedora_knows_the_listed_functions() {
    let Some(suites) = std::env::var_os("FXACML_SUITES") else { return };
    let listed =
        std::fs::read_to_string(std::path::Path::new(&suites).join("../fedora-engine-identifiers.txt")).unwrap();
    let mut listed: Vec<_> = listed.lines().filter(|id| id.contains(":function:")).collect();
    let mut known: Vec<_> = Function::all().filter(|function| function.fedora_knows()).map(Function::id).collect();
    listed.sort();
    known.sort();
    assert_eq!(known, listed);
}

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use regex_automata::meta::Regex;

use super::{Pattern, escape};
use crate::xacml::Dialect::{self, Fedora, Standard};

/// Each case is a pattern, values that match, and values that do not.
#[track_caller]
fn check(dialect: Dialect, cases: &[(&str, &[&str], &[&str])]) {
    for (text, matching, others) in cases {
        let pattern = Pattern::new(text, dialect).unwrap_or_else(|error| panic!("{text}: {}", error.message));
        for value in matching.iter().chain(*others) {
            assert_eq!(pattern.is_match(value), matching.contains(value), "{text} on {value:?}");
        }
    }
}

#[test]
fn the_standard_finds_xml_schema_patterns_anywhere() {
    check(
        Standard,
        &[
            ("", &["", "a"], &[]),
            ("read|write", &["unread!", "a\nwriter"], &["rea"]),
            ("^a.c$", &["abc", "a\u{85}c"], &["a\nc", "a\rc", "abc\n", "xabc"]),
            ("(^|,)b(,|$)", &["b", "a,b", "a,b,c"], &["ab", "a,bc"]),
            ("a$b|c^d", &[], &["ab", "a$b", "cd"]),
            ("^[a-z-[aeiou]]+$", &["xyz"], &["xaz"]),
            ("^[^a-c-[x]]$", &["d"], &["a", "x"]),
            ("^[-a&&b-]$", &["-", "&", "b"], &["c"]),
            (r"^\d\w\s$", &["٣é ", "1+\t"], &["1_ ", "1a\u{c}"]),
            (r"^\i\c*$", &["a:b-1"], &["1a"]),
            (r"^\p{Lu}\P{L}\p{IsGreek}\p{Zl}$", &["É1λ\u{2028}"], &["é1λ\u{2028}", "É1a\u{2028}"]),
            ("^(ab){2,3}?c{2}d{1,}$", &["ababccd"], &["abccd", "ababababccd"]),
        ],
    );
}

#[test]
fn fedora_pads_java_patterns_without_brackets() {
    check(
        Fedora,
        &[
            ("a|b", &["xa", "bx"], &["ax", "xb"]),
            ("^a|b$", &["a", "b"], &["ax", "xb"]),
            ("demo", &["a demo:1"], &["demo\n", "\u{2028}demo"]),
            (r"5\$", &["15$"], &["5$ each"]),
            ("(?s)a", &["xa\n"], &["\na"]),
            ("(^a$)", &["a"], &["a\n", "ba"]),
            (r"^\d-[a]$", &["1&&b"], &["1-a"]),
            ("^[a-z-[aeiou]]$", &["b"], &["a"]),
            ("^[a-f&&[d-z]&&[^e]]$", &["d"], &["a", "e", "g"]),
            ("^[]a[x-z]]$", &["]", "y"], &["["]),
            (r"^\d\w\s$", &["1_\u{c}"], &["٣a ", "1é "]),
            (r"^\Qa.[\E+\\Q$", &[r"a.[[\Q"], &[r"ab[\Q"]),
            (r"^\p{Alpha}\p{Punct}\pL\p{IsGreek}$", &["a!éλ"], &["é!éλ"]),
            (r"^\x41\u00e9\0101\cA\x{1F600}\uD83D\uDE00$", &["AéA\u{1}😀😀"], &[]),
            ("^(?i:a[^b]é)c(?<rest>(?i)d|e)f$", &["AxécEf"], &["aBécdf", "axÉcdf", "axéCdf", "axécdF"]),
        ],
    );
}

#[test]
fn what_cannot_be_matched_exactly_is_refused_with_its_cause() {
    for (dialect, text, cause) in [
        (Standard, "(a", "never closed"),
        (Standard, "a)", "closes nothing"),
        (Standard, "[a", "never closed"),
        (Standard, "[]", "empty"),
        (Standard, "*.jpg", "nothing to repeat"),
        (Standard, "a{2,1}", "does not start a count"),
        (Standard, "[z-a]", "backwards"),
        (Standard, "(?i)a", "XML Schema"),
        (Standard, r"\Qa", "XML Schema"),
        (Standard, r"(a)\1", "back-reference"),
        (Standard, r"\p{Alpha}", "property"),
        (Fedora, "", "empty pattern"),
        (Fedora, "*.jpg", "nothing to repeat"),
        (Fedora, "a(?!b)", "look-around"),
        (Fedora, "a++", "possessive"),
        (Fedora, "(?>a)", "atomic"),
        (Fedora, r"\ba", "word boundary"),
        (Fedora, "(?m)^a", "flag"),
        (Fedora, "[^a-[b]]", "version of Java"),
        (Fedora, r"[\v-]", "version of Java"),
        (Fedora, r"a$\s", "line break"),
    ] {
        let error = Pattern::new(text, dialect).expect_err(text);
        let words = format!("{} {}", error.message, error.help.unwrap_or_default());
        assert!(words.contains(cause) && !error.is_limit, "{text}: {words}");
    }
}

#[test]
fn huge_patterns_meet_a_limit() {
    for text in
        ["((a{1000}){1000}){1000}", "a{99999999999}", &"(".repeat(9999), &r"\w".repeat(99_999), &"a".repeat(999_999)]
    {
        assert!(Pattern::new(text, Standard).unwrap_err().is_limit);
    }
    assert!(Pattern::new(&"[".repeat(9999), Fedora).unwrap_err().is_limit);
    check(Standard, &[(r"^\w{1,64}$", &["é"], &[""])]);
}

#[test]
fn a_path_and_all_below_it_needs_no_automaton() {
    for dialect in [Standard, Fedora] {
        let below = r"^/a(/[\s\S]*)?$";
        assert!(matches!(Pattern::new(below, dialect).unwrap().matcher, super::Matcher::Plain(_)));
        check(dialect, &[(below, &["/a", "/a/", "/a/x\ny"], &["/ab", "/", "/b/a"]), ("^/a(/.*)?$", &[], &["/a/x\ny"])]);
    }
}

#[test]
fn prefixes_come_from_anchored_patterns_only() {
    let prefixes = |text, dialect| Pattern::new(text, dialect).unwrap().prefixes().map(|all| all.join(" "));
    assert_eq!(prefixes("^/a:1/.*", Fedora).as_deref(), Some("/a:1/"));
    assert_eq!(prefixes("^(/a|/b)(/.*)?$", Standard).as_deref(), Some("/a /b"));
    assert_eq!(prefixes("/a:1/.*", Fedora), None);
    assert_eq!(prefixes("^a|b", Standard), None);
}

const PIECES: &str = r"(a|b|é|\.\*|\.|\^|\$|\||\(|\)|\(|\)|\*|\?|\[ab\]|\[\^a\]|\\n){1,8}";

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_standard_agrees_with_a_plain_search(text in PIECES, values in prop::collection::vec("[abé\n]{0,4}", 12)) {
        if let (Ok(pattern), Ok(plain)) = (Pattern::new(&text, Standard), Regex::new(&text)) {
            for value in values {
                prop_assert_eq!(pattern.is_match(&value), plain.is_match(&value), "{:?}", value);
            }
        }
    }

    #[test]
    fn shortcuts_agree_with_the_automaton(text in PIECES, values in prop::collection::vec("[abé\n\u{85}]{0,4}", 12)) {
        for pattern in [Standard, Fedora].into_iter().filter_map(|dialect| Pattern::new(&text, dialect).ok()) {
            let (automaton, prefixes) = (pattern.compile().unwrap(), pattern.prefixes());
            for value in &values {
                prop_assert_eq!(pattern.is_match(value), automaton.is_match(value), "{:?}", value);
                let has_prefix = prefixes.as_ref().is_none_or(|all| all.iter().any(|prefix| value.starts_with(prefix)));
                prop_assert!(has_prefix || !pattern.is_match(value));
            }
        }
    }

    #[test]
    fn escaped_text_stays_text(text in r"(\\p\{Is|\\Q|[-\[\]^$\\.*(){}|&a ]){0,6}") {
        for dialect in [Standard, Fedora] {
            let then_digit = Pattern::new(&format!("^{}[0-9]$", escape(&text)), dialect).unwrap();
            let (exact, longer) = (format!("{text}1"), format!("{text}a1"));
            prop_assert!(then_digit.is_match(&exact) && !then_digit.is_match(&longer));
            let inside = format!("x{text}x");
            prop_assert!(Pattern::new(&escape(&text), dialect).unwrap().is_match(&inside));
        }
    }
}

#[test]
fn an_automaton_is_shared_within_one_dialect() {
    let shared = |dialect| Pattern::shared("sha+re|d[0-9]", dialect).unwrap();
    let (first, again, other) = (shared(Standard), shared(Standard), shared(Fedora));
    assert!(std::sync::Arc::ptr_eq(&first, &again));
    assert!(first.is_match("shared") && !other.is_match("shared"));
}

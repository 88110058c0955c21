use super::*;
use crate::source::Diagnostic;

fn root_text(text: &str) -> Result<String, Diagnostic> {
    Xml::parse(&Source::new("f", text), text).map(|xml| super::text(xml.root()).into_owned())
}

fn refusal(text: &str) -> String {
    let error = root_text(text).unwrap_err();
    let span = error.span.as_ref().unwrap();
    format!("{}:{} {}", span.line(), span.column(), error.message)
}

#[test]
fn text_is_joined_across_comments_cdata_and_entities() {
    let text = "<!DOCTYPE a [<!-- ' --><!ENTITY e 'x>y'>]><a>1<!-- c -->2<![CDATA[<3]]>&e;</a>";
    assert_eq!(root_text(text).unwrap(), "12<3x>y");
}

#[test]
fn external_entities_are_refused() {
    for doctype in ["SYSTEM 'a.dtd'", "[<!ENTITY e SYSTEM 'other.txt'>]", "[<!ENTITY % e PUBLIC 'x' 'y'>]"] {
        assert!(refusal(&format!("<!DOCTYPE a {doctype}><a/>")).contains("never read"), "{doctype}");
    }
}

#[test]
fn growth_is_refused_whether_deep_wide_or_endless() {
    let levels: String = (1..9).map(|n| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(10))).collect();
    let deep = format!("<!DOCTYPE a [<!ENTITY e0 'ha'>{levels}]><a>&e8;</a>");
    let wide = format!("<!DOCTYPE a [<!ENTITY e '{}'>]><a>{}</a>", "x".repeat(100_000), "&e;".repeat(1_000));
    for text in [&deep, &wide, "<!DOCTYPE a [<!ENTITY e '&e;'>]><a>&e;</a>"] {
        assert_eq!(root_text(text).unwrap_err().rule, LIMIT);
    }
}

#[test]
fn nesting_is_allowed_up_to_the_limit() {
    let nested = |depth: usize| format!("{}{}", "<a>".repeat(depth), "</a>".repeat(depth));
    assert!(root_text(&nested(limits::XML_DEPTH)).is_ok());
    assert_eq!(root_text(&nested(limits::XML_DEPTH + 1)).unwrap_err().rule, LIMIT);
}

#[test]
fn the_cause_is_named_rather_than_where_the_parser_stopped() {
    assert!(refusal("<a b=\"x”\n  c=\"y\"/>").starts_with("1:8 the curly quote `”`"));
    assert!(refusal("<a b=\"x”>\n<c d=\"y\"/></a>").starts_with("1:8 the curly quote `”`"));
    assert!(refusal("<a b=“x”/>").starts_with("1:6 the curly quote `“`"));
    assert!(refusal("<a b=\"it’s\"\u{a0}c=\"y\"/>").starts_with("1:12 a no-break space"));
    assert!(refusal("<a\n b={{ value }}/>").starts_with("2:4 the template placeholder `{{ value }}`"));
    assert!(refusal("${header}\n<a/>").starts_with("1:1 the template placeholder `${header}`"));
}

#[test]
fn patterns_are_not_placeholders() {
    assert_eq!(placeholder(r"\d{1,3}$"), None);
    assert_eq!(placeholder(r"\${a}"), None);
    assert_eq!(placeholder("x ${ip} y"), Some(2..7));
}

//! What cannot be translated is refused at its place, but only where it matters.

use crate::common::Folder;
use crate::common::xacml::*;
use crate::engines;

/// A site that permits curators everything, and others what meets `condition`.
fn site(condition: &str, fields: &str) -> Folder {
    let rules =
        [rule("curators", "Permit", &when("Subject", "role", "curator"), ""), rule("others", "Permit", "", condition)];
    let folder = Folder::new();
    folder.write("p.xml", policy("p", "first-applicable", "", &rules));
    folder.write("fxacml.toml", format!("policies = 'p.xml'\n[fields]\n{fields}"));
    folder
}

fn tags() -> String {
    designator("Resource", "urn:test:tags", "string")
}

const SOLR: &str = "filter --to solr --action read";
const TAGS: &str = "tags = { solr = 'tags', sparql = 'urn:test:tags' }";

#[test]
fn each_obstacle_is_named_with_its_place() {
    let only = apply("string-one-and-only", &[tags()]);
    let has = |bag: String| apply("string-is-in", &[string("a"), bag]);
    let selector = format!(r#"<AttributeSelector RequestContextPath="//a" DataType="{}"/>"#, data_type("string"));
    let matches = |quantifier, pattern| apply(quantifier, &[function("string-regexp-match"), string(pattern), tags()]);
    for (condition, fields, words) in [
        (
            has(tags()),
            "tag = { solr = 'tags' }",
            r#"add `"tags" = { solr = "FIELD" }` under `[fields]` in fxacml.toml (it has `tag`)"#,
        ),
        (apply("string-equal", &[string("a"), only]), TAGS, "how many values `tags` has"),
        (has(apply("map", &[function("string-normalize-to-lower-case"), tags()])), TAGS, "this use of `map` on `tags`"),
        (apply("string-subset", &[tags(), designator("Resource", "other", "string")]), TAGS, "`string-subset`"),
        (has(selector), TAGS, "`AttributeSelector`"),
        (matches("any-of", "^a.b$"), TAGS, "`printable = true`"),
        (matches("all-of", "a"), TAGS, "every value must match"),
        (apply("or", &[has(tags()), has(designator("Resource", "urn:other:tags", "string"))]), TAGS, "fits both"),
    ] {
        let folder = site(&condition, fields);
        assert_eq!(folder.run(SOLR).exits(2).says(words).says("p.xml:3").stdout, "");
        assert_eq!(folder.run(&format!("{SOLR} --subject-attr role=curator")).exits(0).stdout, "*:*\n");
    }
}

#[test]
fn an_attribute_can_be_fixed_or_absent_instead_of_mapped() {
    let condition = apply("string-is-in", &[string("a b"), tags()]);
    let selects = |fields, flags: &[&str]| {
        let arguments = [&["filter", "--to", "sparql", "--action", "read", "--format", "json"], flags].concat();
        site(&condition, fields).run_args(&arguments).exits(0).json()["selects"].clone()
    };
    assert_eq!(selects("", &["--resource-attr", "tags=a b"]), "all");
    assert_eq!(selects("tags = { absent = true }", &[]), "none");
    assert_eq!(selects(TAGS, &[]), "some");
    let refused = |fields| site(&condition, fields).run("filter --to sparql --action read").exits(2);
    refused("tags = { sparql = '@id' }").says("percent-encoded");
    refused("tags = { sparql = 'a> . } #' }").says("not a full IRI");
    refused("tags = { slor = 'a' }").says("fxacml.toml:3").says("slor");
}

#[test]
fn thousands_of_alternatives_stay_within_lucenes_limit_on_clauses() {
    let texts: Vec<String> = (0..2500).map(|number| string(&number.to_string())).collect();
    let folder = site(&apply("string-at-least-one-member-of", &[apply("string-bag", &texts), tags()]), TAGS);
    let filter = folder.run(SOLR).exits(0).stdout;
    assert!(filter.starts_with(r#"tags:(("0" OR "1" OR"#));
    let documents = ["2499", "2500"].map(|text| vec![("tags".to_owned(), text.to_owned())]);
    assert!(engines::lucene(&documents, &[filter]).is_none_or(|selected| selected == [[0]]));
}

#[test]
fn a_filter_that_explodes_meets_a_limit() {
    let has = |number: usize| apply("string-is-in", &[string(&number.to_string()), tags()]);
    let arguments: Vec<String> = [value("integer", "30")].into_iter().chain((0..60).map(has)).collect();
    site(&apply("n-of", &arguments), TAGS).run(SOLR).exits(2).says("over 1000000 tests");
    let arguments: Vec<String> = [value("integer", "1")].into_iter().chain((0..501).map(has)).collect();
    site(&apply("n-of", &arguments), TAGS).run(SOLR).exits(2).says("more than 500 arguments");
}

#[test]
fn the_question_names_an_action_and_no_resource() {
    let folder = site("", "");
    folder.run("filter --action read").exits(2).says("--to solr");
    folder.run("filter --to solr").exits(2).says("--action");
    folder.run(&format!("{SOLR} --resource /a")).exits(2).says("all resources");
}

#[test]
fn a_pattern_sees_an_iri_with_its_escapes_undone() {
    let site = |name: &str, text: &str| {
        let condition = apply("any-of", &[function(name), string(text), tags()]);
        site(&condition, "tags = { sparql = '@id', sparql-prefix = 'info:' }").run("filter --to sparql --action read")
    };
    let documents =
        ["/a%20b", "/2020", "/%C3%A9", "/é", "/abc"].map(|path| vec![("@id".to_owned(), format!("info:{path}"))]);
    let filters = ["20", "^/.$", "^/.{3}$", "^/[^/]+b$"].map(|text| site("string-regexp-match", text).exits(0).stdout);
    assert_eq!(engines::sparql(&documents, &filters), [vec![1], vec![2, 3], vec![0, 4], vec![0]]);
    site("string-regexp-match", r"^/\w$").exits(2).says("only some of the characters");
    site("string-less-than", "/b").exits(2).says("the order of paths");
}

use crate::common::Folder;
use crate::common::xacml::*;
use crate::{library, one_rule, site};

/// Each finding as `severity rule line`.
fn findings(folder: &Folder, flags: &str) -> Vec<String> {
    let report = folder.run(&format!("validate p --format json {flags}")).json();
    let brief = |finding: &serde_json::Value| {
        format!("{} {} {}", finding["severity"], finding["rule"], finding["line"]).replace('"', "")
    };
    report["findings"].as_array().unwrap().iter().map(brief).collect()
}

fn with_condition(condition: &str) -> Folder {
    site(one_rule("Permit", "", condition))
}

#[test]
fn the_sample_is_clean() {
    library().run("validate .").exits(0).says("no problems");
    library().run("validate").exits(0).says("checked 4 policies");
}

#[test]
fn every_problem_in_every_file_is_reported() {
    let rules = [
        rule("a", "Permit", "", &apply("string-equals", &[string("x"), string("y")])),
        rule(
            "b",
            "Permit",
            "",
            &apply("and", &[apply("not", &[]), apply("integer-equal", &[string("1"), value("integer", "one")])]),
        ),
        rule("c", "Allow", "", ""),
    ];
    let folder = site(policy("p", "deny-overides", "", &rules));
    folder.write("p/b.xml", "<Policy").write("p/c.jsonl", "{\"action\": {}}\n{\"subjects\": {}}\n");
    let expected = [
        "error unknown-algorithm 1",
        "error unknown-function 2",
        "error type-mismatch 3",
        "error bad-value 3",
        "error schema 4",
        "error malformed-xml 1",
        "error bad-request 2",
    ];
    assert_eq!(findings(&folder, ""), expected);
    let run =
        folder.run("validate p").exits(1).says("did you mean `urn:oasis:names:tc:xacml:1.0:function:string-equal`?");
    run.says("rule-combining-algorithm:deny-overrides`?").says("did you mean `subject`?").says("[p/a.xml:2:");
}

#[test]
fn a_rule_algorithm_does_not_suit_a_policy_set() {
    let text = policy_set("s", "urn:oasis:names:tc:xacml:1.0:rule-combining-algorithm:first-applicable", "", &[]);
    site(text).run("validate p").exits(1).says("combines rules").says("policy-combining-algorithm:first-applicable`?");
}

#[test]
fn xacml_3_gets_one_message() {
    let folder =
        site(r#"<Policy xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17"><Target><AnyOf/></Target></Policy>"#);
    assert_eq!(findings(&folder, ""), ["error unsupported-version 1"]);
    folder.run("validate p").says("XACML 3.0 is not supported");
}

#[test]
fn misplaced_syntax_is_shown_with_its_right_form() {
    let swapped = matching("Subject", "string-equal", &designator("Subject", "role", "string"), &string("staff"));
    site(one_rule("Permit", &any_of("Subject", &[swapped]), ""))
        .run("validate p")
        .exits(1)
        .says("a.xml:2")
        .says("the value comes first");
    let old =
        one_rule("Permit", "", &apply("and", &[])).replace(POLICY_NAMESPACE, "urn:oasis:names:tc:xacml:1.0:policy");
    site(old).run("validate p").exits(1).says("lacks the attribute `FunctionId`").says("<Condition FunctionId=");
}

#[test]
fn a_bag_given_to_equal_is_an_error_that_fedora_loads() {
    let folder = with_condition(&apply("string-equal", &[string("staff"), designator("Subject", "role", "string")]));
    folder.run("validate p").exits(1).says("string-is-in").says("string-one-and-only");
    folder.run("validate p --profile fedora4").exits(0).says("Fedora loads the rule").says("never fires");
    folder
        .write("r.json", r#"{"subject": {"role": "staff"}}"#)
        .run("eval r.json --policies p --profile fedora4")
        .exits(1)
        .says("NotApplicable");
}

#[test]
fn bad_literals_and_identifiers_are_quoted_with_the_form_expected() {
    let times = [value("time", "09:00:00 17:00:00"), value("time", "09:00:00")];
    with_condition(&apply("time-equal", &times))
        .run("validate p")
        .exits(1)
        .says("`09:00:00 17:00:00` is not a valid time")
        .says("a.xml:2");
    site(policy("my policy", "deny-overrides", "", &[]))
        .run("validate p")
        .exits(1)
        .says("`my policy` holds a space")
        .says("is a URI");
    with_condition(&apply("string-regexp-match", &[string("a(b"), string("x")]))
        .run("validate p")
        .exits(1)
        .says("cannot use the pattern `a(b`");
    with_condition(&string("true")).run("validate p").exits(1).says("a condition must be true or false");
    with_condition(&value("strng", "x")).run("validate p").exits(1).says("XMLSchema#string`?");
}

#[test]
fn slips_of_editors_and_templates_are_named_at_their_place() {
    let good = one_rule("Permit", &when("Subject", "role", "staff"), "");
    site(good.replace("RuleId=\"r\"", "RuleId=\"r”"))
        .run("validate p")
        .exits(1)
        .says("curly quote `”`")
        .says("a.xml:2:16");
    site(good.replace(" Effect", "\u{a0}Effect")).run("validate p").exits(1).says("no-break space").says("a.xml:2:17");
    site(good.replace("RuleId=\"r\"", "RuleId=\"${name}\"").replace("PolicyId=\"p\"", "PolicyId=\"{{id}}\""))
        .run("validate p")
        .exits(1)
        .says("{{id}}");
    site(good.replace("staff", "{{ role }}"))
        .run("validate p")
        .exits(0)
        .says("`{{ role }}` looks like a template placeholder");
}

fn define(id: &str, expression: &str) -> String {
    format!("<VariableDefinition VariableId=\"{id}\">{expression}</VariableDefinition>\n")
}

fn variable(id: &str) -> String {
    format!("<VariableReference VariableId=\"{id}\"/>")
}

#[test]
fn variables_resolve_in_any_order_but_not_in_circles() {
    let with = |body: &[String]| site(policy("p", "deny-overrides", "", body));
    let uses = |id: &str| rule("r", "Permit", "", &variable(id));
    with(&[uses("a"), define("a", &apply("not", &[variable("b")])), define("b", &value("boolean", "false"))])
        .run("eval r.json --policies p")
        .exits(0);
    assert_eq!(
        findings(&with(&[define("a", &variable("b")), define("b", &variable("a")), uses("a")]), ""),
        ["error variable-cycle 3"]
    );
    with(&[define("is-staff", &apply("and", &[])), uses("is-staf")])
        .run("validate p")
        .exits(1)
        .says("did you mean `is-staff`?");
}

#[test]
fn references_must_name_exactly_one_document_and_form_no_circle() {
    let set = |id: &str, kind: &str, to: &str| policy_set(id, "first-applicable", "", &[reference(kind, to)]);
    let folder = site(set("s", "Policy", "p"));
    assert_eq!(findings(&folder, ""), ["error dangling-reference 2"]);
    assert!(findings(folder.write("p/b.xml", one_rule("Permit", "", "")), "").is_empty());
    assert_eq!(
        findings(folder.write("p/c.xml", one_rule("Deny", "", "")), ""),
        ["error ambiguous-reference 2", "warning duplicate-id 1"]
    );
    let circle = site(set("s", "PolicySet", "t"));
    circle.write("p/b.xml", set("t", "PolicySet", "s")).run("validate p").exits(1).says("circle through `s` and `t`");
    circle.run("eval r.json --policies p").exits(2);
}

#[test]
fn a_reference_to_a_file_that_fails_is_not_reported_too() {
    let folder = site(policy_set("s", "first-applicable", "", &[reference("Policy", "p")]));
    assert_eq!(findings(folder.write("p/b.xml", one_rule("Allow", "", "")), ""), ["error schema 2"]);
}

#[test]
fn repeated_identifiers_that_nothing_references_are_warnings() {
    let folder = site(one_rule("Permit", "", ""));
    folder.write("p/b.xml", one_rule("Permit", "", "")).run("validate p").exits(0).says("used more than once");
    folder.run("eval r.json --policies p").exits(0).omits("more than once");
}

#[test]
fn each_dialect_wants_its_own_spelling_of_the_ordered_algorithms() {
    let spelt = |version: &str| {
        site(policy(
            "p",
            &format!("urn:oasis:names:tc:xacml:{version}:rule-combining-algorithm:ordered-deny-overrides"),
            "",
            &[],
        ))
    };
    assert!(findings(&spelt("1.1"), "").is_empty());
    assert_eq!(findings(&spelt("1.0"), ""), ["warning fedora-spelling 1"]);
    assert_eq!(findings(&spelt("1.1"), "--profile fedora4"), ["error fedora-rejects 1"]);
    assert!(findings(&spelt("1.0"), "--profile fedora4").is_empty());
}

#[test]
fn another_schema_can_be_used() {
    let folder = site(one_rule("Permit", "", ""));
    let schema = format!(
        r#"<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="{POLICY_NAMESPACE}"><element name="Policy" type="string"/></schema>"#
    );
    folder.write("strict.xsd", schema).run("validate p --schema strict.xsd").exits(1);
    folder.run("validate p --schema gone.xsd").exits(2).says("gone.xsd");
}

#[test]
fn nothing_to_check_is_no_answer() {
    let folder = Folder::new();
    folder.write("p/readme.txt", "x").run("validate p").exits(2).says("no policy was found in `p`");
    folder.run("validate gone").exits(2).says("gone: no such file");
    folder.run("validate").exits(2);
}

#[test]
fn what_only_fedoras_parsers_refuse_is_an_error_under_its_profiles() {
    let same = |name: &str, text: &str| apply(&format!("{name}-equal"), &[value(name, text), value(name, text)]);
    let has = |lookup: &str| one_rule("Permit", "", &apply("string-is-in", &[string("a"), lookup.into()]));
    let selector = format!(r#"<AttributeSelector RequestContextPath="//a" DataType="{}"/>"#, data_type("string"));
    let version = |text: &str| format!("<PolicyDefaults><XPathVersion>{text}</XPathVersion></PolicyDefaults><Target>");
    let values = [
        ("integer", " 1"),
        ("boolean", "1"),
        ("boolean", "true "),
        ("date", "2030-01-01 "),
        ("time", "\n09:00:00"),
        ("dayTimeDuration", " P1D"),
        ("anyURI", "/a b"),
        ("anyURI", ""),
    ];
    let mut policies = Vec::from(values.map(|(name, text)| one_rule("Permit", "", &same(name, text))));
    let later_name = "http://www.w3.org/2001/XMLSchema#dayTimeDuration";
    policies.extend([
        one_rule("Permit", "", &same("dayTimeDuration", "P1D").replace(&data_type("dayTimeDuration"), later_name)),
        policy("p", "deny-overrides", "", &[rule("staff_only:1", "Permit", "", "")]),
        has(&designator("Subject", "a", "string").replace("/>", r#" Issuer="the library"/>"#)),
        has(&selector),
        has(&selector).replacen("<Target>", &version("http://www.w3.org/TR/1999/REC-xpath-19991116"), 1),
        policy_set("s", "deny-overrides", "", &[reference("Policy", "\n  q\n")]),
    ]);
    for text in policies {
        let folder = site(&text);
        let is_rejected =
            |flags| findings(&folder, flags).iter().any(|found| found.starts_with("error fedora-rejects"));
        assert!(is_rejected("--profile fesl") && !is_rejected(""), "{text}");
    }
    let loaded = [same("anyURI", "\n/a\n"), same("double", " 1 "), same("date", " 2030-01-01")];
    loaded.iter().for_each(|condition| assert_eq!(findings(&with_condition(condition), "--profile fesl"), [""; 0]));
    let with_version = has(&selector).replacen("<Target>", &version("http://www.w3.org/TR/1999/Rec-xpath-19991116"), 1);
    assert_eq!(findings(&site(with_version), "--profile fesl"), [""; 0]);
}

#[test]
fn an_unchecked_object_policy_is_read_as_the_engine_reads_it() {
    let lookup = designator("Subject", "a", "string").replace("/>", r#" MustBePresent="True"/>"#);
    let subjects = any_of("Subject", &[matching("Subject", "string-equal", &string("a"), &lookup)]);
    let rules = [rule("a", "Deny", &subjects, ""), rule("b", "Permit", &when("Environment", "e", "x"), "")];
    let older =
        policy("p", "deny-overrides", "", &rules).replace(POLICY_NAMESPACE, "urn:oasis:names:tc:xacml:1.0:policy");
    let object = format!(
        r#"<digitalObject xmlns="info:fedora/fedora-system:def/foxml#" VERSION="1.1" PID="a:1">
           <datastream ID="POLICY" CONTROL_GROUP="X"><datastreamVersion ID="P.0" MIMETYPE="text/xml">
           <xmlContent>{older}</xmlContent></datastreamVersion></datastream></digitalObject>"#
    );
    Folder::new()
        .write("o.xml", object)
        .run("eval --profile fedora3 --repository o.xml --action export --resource a:1")
        .exits(0);
}

#[test]
fn a_name_that_java_compares_more_strictly_gets_a_warning() {
    let is_warned = |name: &str, flags| {
        let name = value("x500Name", name);
        let folder = site(one_rule("Permit", "", &apply("x500Name-equal", &[name.clone(), name])));
        findings(&folder, flags).iter().any(|found| found.starts_with("warning engine-differs"))
    };
    assert!(is_warned("cn=a,DC=org", "--profile fesl"));
    assert!(!is_warned("cn=a,DC=org", "") && !is_warned("cn=a,o=dc", "--profile fesl"));
}

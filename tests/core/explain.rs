use crate::common::xacml::*;
use crate::{library, one_rule, site};

#[test]
fn a_deny_shows_its_rule_the_values_on_both_sides_and_the_permit_that_lost() {
    let folder = library();
    let run = folder.run("explain --user bob --action read --resource /maps/1854/master").exits(1);
    assert!(
        run.stdout.starts_with(
            "Deny  /maps/1854/master\n  by rule staff-only of policy masters at policies/masters.xml:17\n"
        )
    );
    assert!(run.stdout.lines().count() <= 24);
    run.says("role is not `staff` or `curator`; it is `student`")
        .says("Overridden Permit by rule anyone-reads of policy public at policies/public.xml:7, under ordered-deny-overrides")
        .says("`student` from the users file");
}

#[test]
fn json_adds_the_overridden_rules_and_a_trace() {
    let answer = library().run("explain requests/student-reads-thesis.xml --format json").exits(1).json();
    assert_eq!(answer["decided_by"][0]["rule"], "closed-until-release");
    assert_eq!(
        (&answer["overridden"][0]["rule"], &answer["overridden"][0]["line"]),
        (&"anyone-reads".into(), &7.into())
    );
    let decisions: Vec<_> =
        answer["trace"].as_array().unwrap().iter().map(|step| step["decision"].as_str().unwrap()).collect();
    assert_eq!(decisions, ["Deny", "NotApplicable", "Permit", "NotApplicable"]);
}

#[test]
fn the_algorithm_named_is_the_one_under_which_the_rule_lost() {
    let inner =
        policy("inner", "first-applicable", "", &[rule("open", "Permit", "", ""), rule("shut", "Deny", "", "")]);
    let run = site(policy_set("outer", "deny-overrides", "", &[inner])).run("explain r.json --policies p").exits(0);
    run.says("by rule open").says("Deny by rule shut of policy inner at p/a.xml:4, under first-applicable");
}

#[test]
fn not_applicable_shows_the_nearest_misses_first() {
    let far = rule("far", "Permit", &(when("Subject", "role", "dean") + &when("Action", ACTION_ID, "write")), "");
    let near = rule("near", "Permit", &(when("Subject", "role", "staff") + &when("Action", ACTION_ID, "read")), "");
    let run = site(policy("p", "deny-overrides", "", &[far, near]))
        .run("explain --role guest --action read --policies p")
        .exits(1);
    run.says("Nearest misses Permit by rule near of policy p at p/a.xml:3 needs: role is `staff`; it is `guest` Permit by rule far");
}

#[test]
fn likely_slips_are_pointed_out() {
    let padded = when("Subject", "role", "\n  staff\n");
    site(one_rule("Permit", &padded, ""))
        .run("explain --role staff --policies p")
        .says("the white space around the policy's value is part of the value");
    let unfired =
        site(policy("p", "deny-overrides", "", &[rule("shut", "Deny", &padded, ""), rule("open", "Permit", "", "")]));
    unfired.run("explain --role staff --policies p").exits(0).says("Deny by rule shut").says("white space");
    let typed = site(one_rule("Permit", &when("Subject", "role", "staff"), ""));
    typed.write("r.json", r#"{"subject": {"role": {"type": "anyURI", "value": "staff"}}}"#);
    typed
        .run("explain r.json --policies p")
        .says("the request gives it the type anyURI, but the policy asks for string");
}

#[test]
fn an_error_is_named_whether_it_ends_as_indeterminate_or_as_deny() {
    let folder = site(one_rule("Permit", &required(&when("Subject", "role", "staff")), ""));
    folder
        .run("explain r.json --policies p")
        .exits(1)
        .says("Indeterminate")
        .says("attribute `role` (string) is missing");
    folder
        .write("p/b.xml", one_rule("Permit", "", ""))
        .run("explain r.json --policies p")
        .says("which ordered-deny-overrides turns into Deny")
        .says("is missing");
    let only =
        apply("string-equal", &[string("a"), apply("string-one-and-only", &[designator("Subject", "role", "string")])]);
    site(one_rule("Permit", "", &only))
        .run("explain --role a --role b --policies p")
        .says("`string-one-and-only` failed")
        .says("role is `a` and `b`");
}

#[test]
fn comparisons_read_from_the_attribute_whichever_side_it_is_on() {
    let size = designator("Resource", "size", "integer");
    let target = any_of("Resource", &[matching("Resource", "integer-less-than", &value("integer", "10"), &size)]);
    let condition =
        apply("integer-less-than-or-equal", &[apply("integer-one-and-only", &[size]), value("integer", "99")]);
    let run =
        site(one_rule("Permit", &target, &condition)).run("explain --resource-attr size=50 --policies p").exits(0);
    run.says("size is more than `10`; it is `50`").says("size is at most `99`; it is `50`");
}

#[test]
fn all_prints_rules_that_did_not_apply() {
    library().run("explain requests/staff-reads-master.xml").exits(0).omits("curators-delete");
    library()
        .run("explain requests/staff-reads-master.xml --all")
        .exits(0)
        .says("curators-delete")
        .says("needs: action-id is `delete`");
}

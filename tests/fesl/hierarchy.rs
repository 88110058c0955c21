//! Paths, and the two algorithms that go by them.

use crate::*;

/// `demo:1` is in `demo:sub`, which is in `demo:top`.
fn nested() -> Folder {
    let folder = site();
    folder.member("demo:top", &[]).member("demo:sub", &["demo:top"]).member("demo:1", &["demo:sub"]);
    folder
}

#[test]
fn a_wildcard_covers_all_descendants_but_not_the_collection_itself() {
    let folder = nested();
    folder.policy("below", "Permit", &at("/demo:top/.*"), "");
    folder.reading("demo:sub", "Permit").reading("demo:1/OBJ", "Permit").reading("demo:top", "NotApplicable");
    folder.policy("itself", "Permit", &at("/demo:top"), "").reading("demo:top", "Permit");
}

#[test]
fn a_pattern_with_two_collections_holds_only_while_one_is_in_the_other() {
    let folder = nested();
    folder.policy("p", "Permit", &at("/demo:top/demo:sub/.*"), "").reading("demo:1", "Permit");
    folder.member("demo:sub", &[]).reading("demo:1", "NotApplicable");
}

#[test]
fn each_stock_relationship_makes_a_parent_from_either_end() {
    let pairs = [("isMemberOf", "hasMember"), ("isMemberOfCollection", "hasCollectionMember"), ("isPartOf", "hasPart")];
    for (upward, downward) in pairs {
        let folder = site();
        folder.policy("p", "Permit", &at("/demo:top/demo:1"), "").member("demo:top", &[]);
        folder.object("demo:1", "", &[relations("demo:1", &link(upward, "demo:top"))]).reading("demo:1", "Permit");
        folder.member("demo:1", &[]).reading("demo:1", "NotApplicable");
        folder.object("demo:top", "", &[relations("demo:top", &link(downward, "demo:1"))]).reading("demo:1", "Permit");
    }
}

#[test]
fn lower_policies_override_higher_ones_even_when_they_say_nothing() {
    let folder = nested();
    let lower = at("/demo:top/demo:sub/.*");
    folder.policy("high", "Deny", &at("/demo:top/.*"), "").policy("low", "Permit", &lower, "");
    folder.reading("demo:1", "Permit").reading("demo:sub", "Deny");
    folder.policy("low", "Permit", &lower, &value("boolean", "false")).reading("demo:1", "NotApplicable");
}

#[test]
fn at_one_level_the_algorithm_says_which_effect_wins() {
    let folder = nested();
    folder.policy("yes", "Permit", &at("/demo:top/.*"), "").policy("no", "Deny", &at("/demo:top/.*"), "");
    folder.reading("demo:1", "Deny").reading("demo:1 --combine hierarchical-lowest-child-permit-overrides", "Permit");
}

#[test]
fn several_parents_give_several_answers_and_a_word_on_whether_they_agree() {
    let folder = nested();
    folder.member("demo:other", &[]).member("demo:1", &["demo:sub", "demo:other"]);
    folder.policy("top", "Permit", &at("/demo:top/.*"), "").policy("other", "Deny", &at("/demo:other/.*"), "");
    let run = folder.run("eval --action read --resource demo:1 --format json").exits(1);
    let run = run.says("they disagree: `/demo:top/demo:sub/demo:1` gives Permit but `/demo:other/demo:1` gives Deny");
    assert_eq!(run.json_lines().len(), 2);
    folder.reading("/demo:top/demo:sub/demo:1", "Permit");
    folder.run("eval --action read --resource /demo:top/demo:1").exits(2).says("is not a path to `demo:1`");
    folder.run("validate").says("`demo:1` has several parents");
    folder.policy("other", "Permit", &at("/demo:other/.*"), "");
    folder.run("eval --action read --resource demo:1").exits(0).says("they agree");
}

#[test]
fn a_cycle_is_named_once_and_spoils_only_the_paths_that_meet_it() {
    let folder = nested();
    folder.member("demo:top", &["demo:sub"]).member("demo:2", &[]).policy("p", "Permit", "", "");
    let named = "`demo:sub` is in `demo:top` is in `demo:sub`";
    folder.reading("demo:2", "Permit").run("eval --action read --resource demo:1").exits(2).says(named);
    assert_eq!(folder.run("validate").exits(1).words().matches("form a cycle").count(), 1);
}

#[test]
fn paths_that_double_at_each_level_meet_a_limit() {
    let folder = site();
    for level in 0..40 {
        let above = [format!("a:{}", level + 1), format!("b:{}", level + 1)];
        for side in ["a", "b"] {
            folder.member(&format!("{side}:{level}"), &[&above[0], &above[1]]);
        }
    }
    folder.policy("p", "Permit", "", "").run("eval --action read --resource a:0").exits(2).says("limit of 256 paths");
}

#[test]
fn a_missing_object_is_an_error_but_a_missing_parent_only_ends_the_path() {
    let folder = site();
    folder.member("demo:1", &["demo:gone"]).policy("p", "Permit", &at("/demo:gone/.*"), "");
    folder.run("eval --action read --resource demo:1").exits(0).says("`demo:gone` is not in the repository");
    folder.run("eval --action read --resource demo:9").exits(2).says("`demo:9` is not in the repository");
}

#[test]
fn without_a_repository_the_path_is_as_written() {
    let folder = Folder::new();
    folder.write("p.xml", ruling("p", "Permit", &at("/demo:top/.*"), ""));
    folder.write("fxacml.toml", "profile = 'fesl'\npolicies = ['p.xml']").reading("/demo:top/demo:1/OBJ", "Permit");
    folder.run("eval --action read --resource demo:1").exits(1).says("taken to be in no collection");
}

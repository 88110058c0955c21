use crate::common::run_in;
use crate::common::xacml::when;
use crate::{library, one_rule, site};

#[test]
fn the_nearest_file_applies_with_paths_relative_to_itself() {
    let folder = library();
    run_in(&folder.path().join("requests"), &["eval", "staff-reads-master.xml"])
        .exits(0)
        .says("../policies/public.xml:7");
}

#[test]
fn flags_win_and_a_commands_table_beats_the_top_level() {
    let folder = site(one_rule("Permit", "", ""));
    folder.write("q/a.xml", one_rule("Deny", "", ""));
    folder.write("fxacml.toml", "policies = ['q']\nformat = 'text'\nuser = 'ann'\n[eval]\nformat = 'json'\n");
    assert_eq!(folder.run("eval r.json").json()["decision"], "Deny");
    assert_eq!(folder.run("eval r.json --policies p").json()["decision"], "Permit");
    folder.write("other.toml", "policies = 'p'").run("eval r.json --config other.toml").exits(0);
}

#[test]
fn mistakes_are_errors_at_their_line() {
    let folder = site(one_rule("Permit", "", ""));
    for (text, complaint) in [
        ("\npolices = 'p'", "did you mean `policies`?"),
        ("[lint]\nexpect = 'deny'", "unknown key `expect`"),
        ("\nprofile = 'fedora9'", "fedora3"),
        ("\nusers = ['a', 'b']", "takes one value"),
        ("\nusers = “a”", "curly quotes"),
        ("\n<users/>", "this is XML"),
        ("[[header-attribute]]\nkye = 'X'", "did you mean `key`?"),
    ] {
        folder
            .write("fxacml.toml", text)
            .run("eval r.json --policies p")
            .exits(2)
            .says("fxacml.toml:2")
            .says(complaint);
    }
}

#[test]
fn headers_become_attributes_through_a_mapping() {
    let folder = site(one_rule("Permit", &when("Subject", "group", "staff"), ""));
    folder.write(
        "fxacml.toml",
        "policies = 'p'\n[[header-attribute]]\nid = 'group'\nkey = 'X-Groups'\nseparator = ';'\n",
    );
    folder.run_args(&["explain", "--header", "x-groups: guests; staff"]).exits(0).says("from the header X-Groups");
    folder.run_args(&["eval", "--header", "X-Other: staff"]).exits(1);
}

//! The sample's Hydra policy, on objects with `rightsMetadata`.

use crate::common::project;
use crate::fixtures::*;
use crate::{READ, Site};

fn site(rights: &str) -> Site {
    let site = Site::new();
    let sample = std::fs::read_to_string(project().join("sample-policies/fedora3/policies/hydra-rights.xml")).unwrap();
    let rights = inline("rightsMetadata", &format!("<rightsMetadata>{rights}</rightsMetadata>"));
    site.policy("hydra", &sample)
        .object("demo:1", &[master(), relations("demo:1", &has_model("demo:HydraWork")), rights]);
    site
}

fn access(level: &str, who: &str) -> String {
    format!("<access type='{level}'><machine>{who}</machine></access>")
}

#[test]
fn each_level_gives_its_persons_and_groups_their_access() {
    let levels =
        [("discover", "<group>public</group>"), ("read", "<group>student</group>"), ("edit", "<person>alice</person>")];
    let site = site(&levels.map(|(level, who)| access(level, who)).concat());
    let questions = [
        "--action getObjectProfile --resource demo:1",
        &format!("{READ} demo:1/OBJ"),
        "--action modifyObject --resource demo:1 --ip 127.0.0.1",
    ];
    for (user, allowed) in [("", 1), ("--user bob", 2), ("--user alice", 3)] {
        for (level, question) in questions.iter().enumerate() {
            site.decides(&format!("{user} {question}"), if level < allowed { "Permit" } else { "Deny" });
        }
    }
}

#[test]
fn an_embargo_keeps_readers_out_until_its_day() {
    let rights = access("read", "<group>registered</group>")
        + "<embargo><machine><date type='release'>2030-05-01</date></machine></embargo>";
    let site = site(&rights);
    site.decides(&format!("--user bob {READ} demo:1/OBJ --now 2030-04-30T23:59:59Z"), "Deny");
    site.decides(&format!("--user bob {READ} demo:1/OBJ --now 2030-05-01"), "Permit");
    site.decides(&format!("{READ} demo:1/OBJ --now 2030-05-01"), "Deny");
}

#[test]
fn an_embargo_that_cannot_be_read_leaves_no_answer() {
    let site = site(
        &(access("read", "<group>public</group>") + "<embargo><machine><date>05/01/2030</date></machine></embargo>"),
    );
    site.run(&format!("eval {READ} demo:1/OBJ")).exits(2).says("`05/01/2030` is not a date");
}

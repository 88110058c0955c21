//! The five scenarios of Fedora 4's manual, each as a repository and as the loose files that would be uploaded.

use crate::support::{converts, tree};

const BASES: &str = "--user-base-url https://id.example.org/people/ --group-base-url https://id.example.org/teams/";

fn grant(agent: &str, modes: &str, target: &str) -> String {
    let agent = if agent.contains(':') { agent.to_owned() } else { format!("<https://id.example.org/{agent}>") };
    format!("<> a acl:Authorization ; acl:agent {agent} ; acl:mode {modes} ; {target} .")
}

/// Checks the authorizations in an ACL that `bearer` links to, then by themselves.
#[track_caller]
fn holds(bearer: &str, authorizations: &[String], expectations: &[&str]) {
    for folder in ["rest/acl/", ""] {
        let names: Vec<String> = (0..authorizations.len()).map(|index| format!("{folder}grant{index}")).collect();
        let mut files: Vec<(&str, &str)> =
            names.iter().zip(authorizations).map(|(name, text)| (&**name, &**text)).collect();
        let bearer = format!("rest{bearer}");
        match folder {
            "" => files.push(("Acl", "<> a webac:Acl .")),
            _ => files.extend([("rest/acl", "<> a webac:Acl ."), (&bearer, "<> acl:accessControl </rest/acl> .")]),
        }
        converts(&tree(&files), BASES, expectations).omits("warning:");
    }
}

#[test]
fn one_user_reads_and_writes_one_resource() {
    let expectations =
        ["+ alice read /desk", "+ alice write /desk", "- bob read /desk", "- - read /desk", "- alice read /"];
    holds("/desk", &[grant("people/alice", "acl:Read, acl:Write", "acl:accessTo </rest/desk>")], &expectations);
}

#[test]
fn a_group_reads_and_writes_a_whole_collection() {
    let editors = grant("teams/editors", "acl:Read, acl:Write", "acl:accessTo </rest/shelf/maps>");
    let expectations = [
        "+ bob,editors write /shelf/maps/1",
        "+ bob,editors read /shelf/maps",
        "- bob read /shelf/maps/1",
        "- bob,editors read /shelf",
    ];
    holds("/shelf/maps", &[editors], &expectations);
}

#[test]
fn a_closed_archive_has_one_open_resource() {
    let folder = tree(&[
        ("rest/vault", "<> acl:accessControl </rest/closed> ."),
        ("rest/vault/window", "<> acl:accessControl </rest/open> ."),
        ("rest/closed/grant", &grant("teams/keepers", "acl:Read", "acl:accessTo </rest/vault>")),
        ("rest/open/grant", &grant("foaf:Agent", "acl:Read", "acl:accessTo </rest/vault/window>")),
    ]);
    let expectations = [
        "+ bob,keepers read /vault/deed",
        "- - read /vault/deed",
        "- bob read /vault",
        "+ - read /vault/window",
        "- bob,keepers write /vault",
    ];
    converts(&folder, BASES, &expectations);
}

#[test]
fn everyone_reads_and_one_group_edits() {
    let target = "acl:accessTo </rest/gallery>";
    let grants = [grant("foaf:Agent", "acl:Read", target), grant("teams/editors", "acl:Read, acl:Write", target)];
    holds(
        "/gallery",
        &grants,
        &["+ - read /gallery/1", "- - write /gallery", "- bob write /gallery", "+ bob,editors write /gallery"],
    );
}

#[test]
fn only_one_type_in_a_container_is_public() {
    let grants = [
        grant("teams/admins", "acl:Read", "acl:accessTo </rest/mixed>"),
        grant("foaf:Agent", "acl:Read", "acl:accessToClass ex:Open"),
    ];
    let expectations =
        ["+ - read /mixed/1 ex:Open", "- - read /mixed/2", "+ bob,admins read /mixed/2", "- - read /elsewhere ex:Open"];
    holds("/mixed", &grants, &expectations);
}

//! `--base`, in a git repository.

use std::process::Command;

use super::*;

fn git(folder: &Folder, arguments: &[&str]) -> String {
    let mut command = Command::new("git");
    command
        .current_dir(folder.path())
        .env_remove("GIT_DIR")
        .env_remove("GIT_INDEX_FILE")
        .env("GIT_CONFIG_GLOBAL", "/dev/null");
    let output =
        command.args(["-c", "user.name=alice", "-c", "user.email=alice@example.org"]).args(arguments).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn commit(folder: &Folder) {
    for arguments in [&["init", "-q"][..], &["add", "-A"], &["commit", "-qm", "Change"]] {
        git(folder, arguments);
    }
}

fn open_to(name: &str) -> String {
    rules(&[rule("r", "Permit", &role(name), "")])
}

#[test]
fn the_work_tree_is_compared_with_a_commit_and_left_as_it_is() {
    let folder = Folder::new();
    commit(
        folder.write("site/my policies/p.xml", open_to("staff")).write("site/fxacml.toml", "policies = 'my policies'"),
    );
    let diff = || common::run_in(&folder.path().join("site"), &["diff", "--base", "HEAD"]);
    diff().exits(0);
    folder.write("site/my policies/p.xml", open_to("student"));
    let state = || (std::fs::read(folder.path().join(".git/index")).unwrap(), folder.read("site/my policies/p.xml"));
    let before = state();
    diff().exits(1).says("student gain").says("rule r at HEAD:site/my policies/p.xml:2");
    assert_eq!(state(), before);
    assert_eq!(git(&folder, &["status", "--porcelain"]).lines().count(), 1);
}

#[test]
fn a_base_that_cannot_be_had_gives_no_answer() {
    let folder = Folder::new();
    folder.write("p/p.xml", "<Policy").write("q/q.xml", open_to("staff"));
    folder.run("diff --policies q --base HEAD").exits(2).says("not in a git work tree");
    commit(&folder);
    folder.write("p/p.xml", open_to("staff")).write("later/p.xml", open_to("staff"));
    folder.run("diff --policies p --base HEAD").exits(2).says("HEAD:p/p.xml");
    folder.run("diff --policies later --base HEAD").exits(2).says("`later` is not in the commit");
    folder.run("diff --policies q --policies later --base HEAD").exits(0);
    folder.run("diff --policies q --base nowhere").exits(2).says("git knows no commit `nowhere`");
    folder.run("diff --policies q --base=--all").exits(2).says("git knows no commit `--all`");
}

#[cfg(unix)]
#[test]
fn links_are_followed_as_they_stood_in_the_commit() {
    let folder = Folder::new();
    folder.write("common/p.xml", open_to("staff")).write("p/own.xml", open_to("curator"));
    std::os::unix::fs::symlink("../common", folder.path().join("p/common")).unwrap();
    commit(&folder);
    folder.run("diff --policies p --base HEAD").exits(0);
    folder.write("common/p.xml", open_to("student")).run("diff --policies p --base HEAD").exits(1).says("staff lose");
}

#[test]
fn a_webac_tree_is_taken_from_the_commit() {
    let folder = Folder::new();
    commit(folder.copy(&common::project().join("sample-policies/webac"), "."));
    let file = "export/rest/acls/exhibit/public.ttl";
    folder.write(file, folder.read(file).replace("acl:Read", "acl:Write"));
    folder.run("diff --base HEAD").exits(1).says("visitors gain write, remove").says("visitors lose read");
}

#[test]
fn a_changed_fesl_mapping_is_never_equivalent() {
    let (folder, file) = (Folder::new(), "config/config-melcoe-pep-mapping.xml");
    let export_as = |word: &str| {
        let from = "urn:fedora:names:fedora:2.1:action:id-export";
        format!(r#"<mapping><actionAttributeValue from="{from}" to="{word}"/></mapping>"#)
    };
    commit(folder.write("p/p.xml", open_to("staff")).write(file, export_as("admin")));
    let line = "diff --base HEAD --policies p --fesl-config config";
    folder.run(line).exits(0);
    folder.write(file, export_as("read")).run(line).exits(3).says("map the action `export` differently");
}

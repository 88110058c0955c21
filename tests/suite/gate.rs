//! The recipes in the documentation, run as they are written.

use std::process::Command;

use crate::common::{Folder, Run, project};
use crate::{replace_in, sample};

fn git(site: &Folder, arguments: &str) {
    let identity = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"];
    let mut command = Command::new("git");
    // Inside a Git hook these would point at the project's own repository.
    command.env_remove("GIT_DIR").env_remove("GIT_INDEX_FILE").env_remove("GIT_WORK_TREE");
    let output = command.current_dir(site.path()).args(identity).args(arguments.split(' ')).output().unwrap();
    assert!(output.status.success(), "git {arguments}: {output:?}");
}

/// The `fxacml` commands of each recipe, without redirections, comparing with the tag `base`.
fn recipes() -> Vec<Vec<String>> {
    let read = |name: &str| std::fs::read_to_string(project().join(name)).unwrap();
    let (page, hooks) = (read("docs/ci.md"), read(".pre-commit-hooks.yaml"));
    let blocks = page.split("```").skip(1).step_by(2).filter(|block| !block.starts_with("console"));
    let command = |line: &str| {
        let line = ["- ", "run: ", "entry: "].iter().fold(line.trim(), |line, key| line.trim_start_matches(key));
        let words = line.strip_prefix("fxacml ")?.split(' ').take_while(|word| !word.starts_with('>'));
        let is_revision = |word: &str| word.contains('$') || word == "HEAD" || word.starts_with("origin/");
        Some(words.map(|word| if is_revision(word) { "base" } else { word }).collect::<Vec<_>>().join(" "))
    };
    let recipes = blocks.chain([hooks.as_str()]).map(|block| block.lines().filter_map(command).collect::<Vec<_>>());
    recipes.filter(|commands| !commands.is_empty()).collect()
}

#[test]
fn every_documented_gate_stops_a_change_that_opens_an_embargo() {
    let site = sample("library");
    std::fs::remove_file(site.path().join("fxacml.toml")).unwrap();
    git(&site, "init -q");
    site.run("init").exits(0);
    ["add -A", "commit -qm start", "tag base"].iter().for_each(|arguments| git(&site, arguments));
    let recipes = recipes();
    let gates: Vec<_> = recipes.iter().filter(|commands| commands.len() > 1).collect();
    assert_eq!(gates.len(), 4);
    recipes.iter().flatten().for_each(|command| drop(site.run(command).exits(0)));

    replace_in(&site, "policies/embargo.xml", "^/theses/", "^/thesis/");
    git(&site, "commit -qam tidy");
    for commands in gates {
        let names: Vec<_> = commands.iter().map(|command| command.split(' ').next().unwrap()).collect();
        assert_eq!(names, ["validate", "lint", "test", "diff"]);
        let runs: Vec<Run> = commands.iter().map(|command| site.run(command)).collect();
        for run in runs.into_iter().skip(2) {
            run.exits(1).says("closed-until-release");
        }
    }
}

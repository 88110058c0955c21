//! The manual, the help and the completions say what the binary does.

use crate::common::{Folder, project, run_in};

#[test]
fn every_console_example_in_the_docs_gives_the_output_shown() {
    trycmd::TestCases::new()
        .register_bin("fxacml", std::path::Path::new(env!("CARGO_BIN_EXE_fxacml")))
        .case("README.md")
        .case("docs/*.md")
        .run();
}

#[test]
fn every_subcommands_help_has_an_example_that_runs() {
    let help = run_in(project(), &["--help"]).exits(0).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<&str> = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .filter(|&name| name != "help")
        .collect();
    assert_eq!(commands.len(), 12);
    for command in commands {
        let folder = Folder::new();
        folder.copy(&project().join("sample-policies"), "sample-policies");
        let help = folder.run(&format!("{command} --help")).exits(0).stdout;
        let example = help
            .split_once("Example")
            .and_then(|(_, rest)| rest.split_once("  fxacml "))
            .unwrap_or_else(|| panic!("{command} has no example"))
            .1;
        let example = example
            .split("\n  fxacml ")
            .next()
            .unwrap()
            .split(['|', '>'])
            .next()
            .unwrap()
            .split("\n\n")
            .next()
            .unwrap();
        let run = folder.run(example);
        assert!(example.starts_with(command) && run.status < 2, "{example}: {run:?}");
    }
}

#[test]
fn the_completions_are_current() {
    for (shell, name) in
        [("bash", "fxacml.bash"), ("zsh", "_fxacml"), ("fish", "fxacml.fish"), ("powershell", "_fxacml.ps1")]
    {
        let stored = std::fs::read_to_string(project().join("completions").join(name)).unwrap();
        assert!(run_in(project(), &["completions", shell]).exits(0).stdout == stored, "run scripts/update-completions");
    }
}

#[test]
fn the_version_and_the_manual_page_print() {
    run_in(project(), &["--version"]).exits(0).says(concat!("fxacml ", env!("CARGO_PKG_VERSION")));
    run_in(project(), &["man"]).exits(0).says(".TH fxacml").says("FXACML EXPLAIN").says("Exit status");
}

//! `fxacml init`.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::settings::FILE_NAME;
use super::shell::{Exit, Finished, Shell};
use super::test::generated_cases;
use crate::server::Options;
use crate::site;
use crate::source::words::{count, quote};
use crate::source::{Diagnostic, files};
use crate::suite::{self, toml_string, toml_strings};

const TESTS: &str = "access.test.toml";

/// Detect a site's profile, and write fxacml.toml and first tests; nothing is overwritten
#[derive(clap::Args)]
#[command(after_help = "Example:\n  fxacml init sample-policies/fedora3 --dry-run")]
pub struct Arguments {
    /// Where to look, and where the files go
    #[arg(value_name = "DIR", default_value = ".")]
    folder: PathBuf,
    /// Print the files instead of writing them
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    options: Options,
}

pub fn run(arguments: &Arguments, shell: &mut Shell) -> Finished {
    let folder = &arguments.folder;
    std::fs::read_dir(folder).map_err(|error| files::unreadable(folder, &error))?;
    let path = |name: &str| if folder == Path::new(".") { name.into() } else { folder.join(name) };
    let exists = |name: &str| !arguments.dry_run && path(name).symlink_metadata().is_ok();
    if exists(FILE_NAME) {
        let error = Diagnostic::usage(format!(
            "{} exists already, and is left as it is",
            quote(path(FILE_NAME).to_string_lossy())
        ));
        return Err(error.with_help("`fxacml test --generate` writes tests for a site that is set up").into());
    }
    let mut findings = Vec::new();
    let options = site::survey(folder, arguments.options.clone(), &mut findings)?;
    shell.accept(std::mem::take(&mut findings))?;
    let server = shell.open(&options)?;
    let mut written = vec![(FILE_NAME, settings(folder, &options), format!("profile {}", options.profile().name()))];
    if exists(TESTS) {
        shell.note(format!("{} exists already, and is left as it is", quote(path(TESTS).to_string_lossy())));
    } else {
        let (cases, _) =
            if server.unenforced().is_some() { Default::default() } else { generated_cases(shell, server)? };
        let starter = suite::starter(server, &mut findings);
        shell.accept(findings)?;
        let heading = "# One case for each rule, with the decision that it gave when `fxacml init` ran.";
        written.push((TESTS, format!("{starter}\n{heading}\n\n{}", cases.join("\n")), count(cases.len(), "case")));
    }
    for (name, text, summary) in written {
        if arguments.dry_run {
            shell.out.lines(format!("# ---- {name}\n{text}\n"));
        } else {
            files::write_atomically(&path(name), false, |out| out.write_all(text.as_bytes()))?;
            shell.out.line(format!("wrote {} ({summary})", path(name).display()));
        }
    }
    if !arguments.dry_run {
        shell.note("read both files, then run `fxacml test`");
    }
    Ok(Exit::Yes)
}

fn settings(folder: &Path, options: &Options) -> String {
    let from_folder = |path: &PathBuf| relative(folder, path).to_string_lossy().into_owned();
    let text = |text: &Option<String>| text.as_deref().map(toml_string);
    let path = |path: &Option<PathBuf>| text(&path.as_ref().map(from_folder));
    let paths = |paths: &[PathBuf]| {
        (!paths.is_empty()).then(|| toml_strings(&paths.iter().map(from_folder).collect::<Vec<_>>()))
    };
    let webac = &options.webac;
    let keys = [
        ("profile", Some(toml_string(options.profile().name()))),
        ("fedora-home", path(&options.fedora_home)),
        ("policies", paths(&options.policies)),
        ("root", text(&options.root)),
        ("combine", text(&options.combine)),
        ("users", path(&options.users)),
        ("repository", paths(&options.repository)),
        ("fesl-config", path(&options.fesl_config)),
        ("schema", path(&options.schema)),
        ("base-url", text(&options.base_url)),
        (
            "dialect",
            webac.dialect.and_then(|dialect| dialect.to_possible_value()).map(|name| toml_string(name.get_name())),
        ),
        ("user-base-url", text(&webac.user_base_url)),
        ("group-base-url", text(&webac.group_base_url)),
        ("root-acl", path(&webac.root_acl)),
        ("attach-to", text(&webac.attach_to)),
        ("external-groups", webac.external_groups.then(|| "true".into())),
    ];
    let lines: String = keys.into_iter().filter_map(|(key, value)| Some(format!("{key} = {}\n", value?))).collect();
    format!("# Each key is the flag of the same name. Paths start from this file's directory.\n{lines}")
}

/// The path as the settings in `folder` must give it.
fn relative(folder: &Path, path: &Path) -> PathBuf {
    let absolute = |path: &Path| std::path::absolute(path).unwrap_or_else(|_| path.into());
    match absolute(path).strip_prefix(absolute(folder)) {
        Ok(inner) if inner.as_os_str().is_empty() => ".".into(),
        Ok(inner) => inner.into(),
        Err(_) => absolute(path),
    }
}

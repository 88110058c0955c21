//! Looks through a directory for a site's policies, users and repository.

use std::path::{Path, PathBuf};

use super::content::{Content, mentions_webac};
use crate::server::{Options, Profile, load};
use crate::source::words::quote;
use crate::source::{Diagnostic, Result, Severity, Source, files};
use crate::validate::{each_file, is_policy_name};

/// The options, with what they leave open filled in from the files in `folder`.
pub fn survey(folder: &Path, mut options: Options, findings: &mut Vec<Diagnostic>) -> Result<Options> {
    if options.fedora_home.is_none()
        && options.policies.is_empty()
        && folder.join("server/config/fedora.fcfg").is_file()
    {
        options.fedora_home = Some(folder.into());
    }
    if let Some(home) = &options.fedora_home {
        options.profile = options.profile.or(uses_fesl(home).then_some(Profile::Fesl)).or(Some(options.profile()));
        return Ok(options);
    }
    let found = Found::below(folder, findings);
    let is_given = !options.policies.is_empty();
    if !is_given {
        options.policies = found.cover(folder, Content::Policy, findings);
    }
    if options.users.is_none() {
        options.users = found.files(Content::Users).next().cloned();
        findings.extend(found.files(Content::Users).skip(1).map(|other| unused(other, "--users")));
    }
    if options.profile.is_none() && options.fesl_config.is_none() {
        let documents =
            if options.policies.is_empty() { Vec::new() } else { load::policies(&options, &mut Vec::new())? };
        options.profile = crate::fedora::likely_profile(&documents)
            .or((!is_given && found.files(Content::Rdf).any(|path| mentions_webac(path))).then_some(Profile::Webac))
            .or(found.files(Content::Object).next().map(|_| Profile::Fedora3));
    }
    options.profile = Some(options.profile());
    if options.profile() == Profile::Webac && !is_given {
        options.policies.clear();
    }
    if options.profile() == Profile::Fesl && options.fesl_config.is_none() {
        findings.extend(found.files(Content::FeslConfig).map(|file| unused(file, "--fesl-config")));
    }
    if options.repository.is_empty() {
        options.repository = match options.profile() {
            Profile::Fedora3 | Profile::Fesl => found.cover(folder, Content::Object, findings),
            _ => found.rdf(),
        };
    }
    if options.policies.is_empty() && options.repository.is_empty() {
        return Err(
            load::no_policy(&[folder.into()]).with_help("run this where the policies are, or name a `--fedora-home`")
        );
    }
    Ok(options)
}

fn unused(path: &Path, flag: &str) -> Diagnostic {
    let message = format!("{} is not used; `{flag}` would choose it", quote(path.to_string_lossy()));
    Diagnostic::warning("init", message)
}

/// The installer records the choice.
fn uses_fesl(home: &Path) -> bool {
    let is_choice = |line: &str| line.split('=').map(str::trim).eq(["fesl.authz.enabled", "true"]);
    Source::read(&home.join("install/install.properties")).is_ok_and(|source| source.text().lines().any(is_choice))
}

struct Found(Vec<(Content, PathBuf)>);

impl Found {
    fn below(folder: &Path, findings: &mut Vec<Diagnostic>) -> Found {
        let warn = |error: Diagnostic| error.with_severity(Severity::Warning);
        let paths: Vec<PathBuf> =
            files::walk(folder).filter_map(|entry| entry.map_err(|error| findings.push(warn(error))).ok()).collect();
        Found(each_file(&paths, findings, |path, _| Some((Content::of(path, false)?, path.to_owned()))))
    }

    fn files(&self, kind: Content) -> impl Iterator<Item = &PathBuf> {
        self.0.iter().filter(move |(content, _)| *content == kind).map(|(_, path)| path)
    }

    /// Directories that hold all the files of a kind and no other XML; where none can, the files themselves.
    ///
    /// Each is as wide as it can be below `top`, so that a file added later in a neighbouring directory is found too.
    fn cover(&self, top: &Path, kind: Content, findings: &mut Vec<Diagnostic>) -> Vec<PathBuf> {
        let is_xml = |content: Content, path: &Path| content == Content::Object || is_policy_name(path);
        let foreign = self.0.iter().filter(|(content, path)| *content != kind && is_xml(*content, path));
        let mixed: foldhash::HashSet<&Path> = foreign.flat_map(|(_, path)| path.ancestors()).collect();
        let mut covering: indexmap::IndexSet<&Path> = indexmap::IndexSet::new();
        for path in self.files(kind) {
            let is_within = |folder: &Path| Some(folder) == path.parent() || (folder != top && folder.starts_with(top));
            let widest = path.ancestors().take_while(|folder| is_within(folder) && !mixed.contains(folder)).last();
            covering.insert(widest.unwrap_or(path));
        }
        if covering.contains(top) {
            return vec![top.into()];
        }
        if let Some(lone) = covering.iter().find(|path| path.is_file()) {
            let message = format!(
                "{} stands beside other XML, so it is listed by name; files in a directory of their own are found by themselves",
                quote(lone.to_string_lossy())
            );
            findings.push(Diagnostic::note("init", message));
        }
        covering.into_iter().map(PathBuf::from).collect()
    }

    fn rdf(&self) -> Vec<PathBuf> {
        match self.files(Content::Rdf).collect::<Vec<_>>().as_slice() {
            [only] => vec![(*only).clone()],
            // An export keeps its resources in a folder named after the base URL's path.
            paths => common_folder(paths)
                .into_iter()
                .map(|folder| match folder.parent() {
                    Some(export) if folder.ends_with("rest") && !export.as_os_str().is_empty() => export.into(),
                    _ => folder,
                })
                .collect(),
        }
    }
}

fn common_folder(paths: &[&PathBuf]) -> Option<PathBuf> {
    paths.first()?.ancestors().skip(1).find(|folder| paths.iter().all(|path| path.starts_with(folder))).map(Into::into)
}

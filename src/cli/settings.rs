//! `fxacml.toml`: defaults for any flag, and the few settings that have no flag.
//!
//! A key becomes the flag of the same name, so the command line's definition is the only list of them.

use std::any::TypeId;
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command};
use serde::Deserialize;
use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use crate::server::{HeaderAttribute, Question, SparqlAttribute, Tables};
use crate::source::words::{did_you_mean, quote, single_spaced};
use crate::source::{Diagnostic, Result, Source, Span, files, limits, toml_file};

pub const FILE_NAME: &str = "fxacml.toml";
const RULE: &str = "settings";
const TABLES: [&str; 5] = ["urls", "header-attribute", "sparql-attribute", "lints", "fields"];
/// What `--fedora-home` on the command line sets, and so takes from the settings.
const SET_BY_HOME: [&str; 5] = ["policies", "root", "combine", "users", "repository"];

#[derive(Default)]
pub struct Settings {
    pub tables: Tables,
    /// Each lint's name and level, as written.
    pub lints: Vec<(String, String, Span)>,
    pub fields: crate::filter::Mapping,
}

#[derive(Deserialize, Default)]
#[serde(default, rename_all = "kebab-case")]
struct Written {
    urls: BTreeMap<String, PathBuf>,
    header_attribute: Vec<HeaderAttribute>,
    sparql_attribute: Vec<SparqlAttribute>,
    lints: BTreeMap<Spanned<String>, String>,
    fields: crate::filter::Mapping,
}

/// The nearest settings at or above the working directory, by a relative path.
pub fn nearest() -> Option<PathBuf> {
    let here = std::env::current_dir().ok()?;
    let steps = here.ancestors().position(|folder| folder.join(FILE_NAME).symlink_metadata().is_ok())?;
    Some(std::iter::repeat_n("..", steps).chain([FILE_NAME]).collect())
}

/// Reads the settings, and parses the command line again with them in place of the flags that it lacks.
pub fn apply(
    path: &Path,
    mut definition: Command,
    mut arguments: Vec<OsString>,
    given: &ArgMatches,
) -> Result<(Settings, ArgMatches)> {
    let source = Source::read(path)?;
    let text = source.text();
    if text.len() > limits::SETTINGS_BYTES {
        let message = format!("the settings are larger than the limit of {} KiB", limits::SETTINGS_BYTES >> 10);
        return Err(source.error(files::LIMIT, message).with_help("check that this is the file you meant"));
    }
    let written: Written = toml_file::parse(&source, RULE)?;
    let table = DeTable::parse(&text).map(Spanned::into_inner).unwrap_or_default();
    let (name, given) = given.subcommand().unwrap_or(("", given));
    let file = File { source: &source, folder: path.parent().unwrap_or(Path::new("")), definition: &definition };
    let flags = file.flags(&table, name)?;
    let is_given = |flag: &Arg| given.value_source(flag.get_id().as_str()) == Some(ValueSource::CommandLine);
    let has_home = file.flag(name, "fedora-home").is_some_and(is_given);
    let has_request_file = given.try_contains_id("requests").unwrap_or(false);
    let is_overruled = |flag: &Arg| {
        is_given(flag)
            || (has_home && flag.get_long().is_some_and(|long| SET_BY_HOME.contains(&long)))
            || (has_request_file && flag.get_help_heading() == Some(Question::HEADING))
    };
    let added: Vec<OsString> =
        flags.into_iter().filter(|(flag, _)| !is_overruled(flag)).flat_map(|(_, words)| words).collect();
    let settings = Settings {
        tables: Tables {
            urls: written.urls.into_iter().map(|(url, copy)| (url, file.folder.join(copy))).collect(),
            header_attributes: written.header_attribute,
            sparql_attributes: written.sparql_attribute,
        },
        lints: written
            .lints
            .into_iter()
            .map(|(name, level)| (name.get_ref().clone(), level, source.span(name.span())))
            .collect(),
        fields: written.fields,
    };
    let end = arguments.iter().position(|argument| argument == "--").unwrap_or(arguments.len());
    arguments.splice(end..end, added);
    let matches = definition
        .try_get_matches_from_mut(arguments)
        .map_err(|error| source.error(RULE, complaint(&error)).with_help(BY_COMMAND))?;
    Ok((settings, matches))
}

const BY_COMMAND: &str = "a setting that is meant for one command goes in its table, such as `[lint]`";

fn complaint(error: &clap::Error) -> String {
    let text = error.to_string();
    let first = text.split("\n\n").next().unwrap_or_default();
    single_spaced(first.trim_start_matches("error: "), char::is_whitespace).replace('\'', "`")
}

struct File<'a> {
    source: &'a Arc<Source>,
    folder: &'a Path,
    definition: &'a Command,
}

type Key<'t> = Spanned<DeString<'t>>;

impl<'a> File<'a> {
    fn flags_of(&self, command: &str) -> impl Iterator<Item = &'a Arg> + use<'a> {
        let own = self.definition.find_subcommand(command).into_iter().flat_map(Command::get_arguments);
        own.chain(self.definition.get_arguments())
            .filter(|flag| flag.get_long().is_some_and(|long| !matches!(long, "config" | "help" | "version")))
    }

    fn flag(&self, command: &str, key: &str) -> Option<&'a Arg> {
        self.flags_of(command).find(|flag| flag.get_long() == Some(key))
    }

    /// Checks every key, and returns the words for those that `running` takes. Its own table wins over the top level.
    fn flags(&self, table: &DeTable<'_>, running: &str) -> Result<Vec<(&'a Arg, Vec<OsString>)>> {
        let commands: Vec<&str> = self.definition.get_subcommands().map(Command::get_name).collect();
        let (mut general, mut own) = (Vec::new(), Vec::new());
        for (key, value) in table.iter().filter(|(key, _)| !TABLES.contains(&key.get_ref().as_ref())) {
            let name: &str = key.get_ref();
            match value.get_ref() {
                DeValue::Table(inner) if commands.contains(&name) => {
                    for (key, value) in inner {
                        own.extend(self.setting(key, value, &[name], running)?);
                    }
                }
                _ => general.extend(self.setting(key, value, &commands, running)?),
            }
        }
        general.retain(|(flag, _)| own.iter().all(|(other, _)| other.get_id() != flag.get_id()));
        Ok(general.into_iter().chain(own).collect())
    }

    /// Checks a key that one of `commands` must take.
    fn setting(
        &self,
        key: &Key<'_>,
        value: &Spanned<DeValue<'_>>,
        commands: &[&str],
        running: &str,
    ) -> Result<Option<(&'a Arg, Vec<OsString>)>> {
        let name: &str = key.get_ref();
        if let Some(flag) = self.flag(running, name).filter(|_| commands.contains(&running)) {
            return Ok(Some((flag, self.words(flag, value)?)));
        }
        let flags = || commands.iter().flat_map(|command| self.flags_of(command));
        let mut checks = flags().filter(|flag| flag.get_long() == Some(name)).map(|flag| self.words(flag, value));
        let Some(first) = checks.next() else {
            let known = flags().filter_map(Arg::get_long).chain(TABLES).chain(commands.iter().copied());
            let help = did_you_mean(name, known, "a key is a flag's name without its dashes, such as `policies`");
            return Err(self
                .source
                .span(key.span())
                .error(RULE, format!("unknown key {}", quote(name)))
                .with_help(help));
        };
        checks.find(Result::is_ok).unwrap_or(first).map(|_| None)
    }

    /// The command-line words that say what `value` says.
    fn words(&self, flag: &Arg, value: &Spanned<DeValue<'_>>) -> Result<Vec<OsString>> {
        let long = flag.get_long().unwrap_or_default();
        let refuse = |message: String| -> Diagnostic {
            self.source.span(value.span()).error(RULE, message).with_help(format!("see `--{long}` in `--help`"))
        };
        let text = match (value.get_ref(), flag.get_action()) {
            (DeValue::Boolean(is_on), ArgAction::SetTrue) => {
                return Ok(is_on.then(|| format!("--{long}").into()).into_iter().collect());
            }
            (_, ArgAction::SetTrue) => return Err(refuse(format!("`{long}` takes `true` or `false`"))),
            (DeValue::Array(items), ArgAction::Append) => {
                return Ok(items.iter().map(|item| self.words(flag, item)).collect::<Result<Vec<_>>>()?.concat());
            }
            (DeValue::String(text), _) => text.to_string(),
            (DeValue::Integer(_) | DeValue::Float(_), _) => self.source.text()[value.span()].replace('_', ""),
            (DeValue::Datetime(moment), _) => moment.to_string(),
            (other, _) => {
                return Err(refuse(format!("`{long}` takes one value in quotes, not this {}", other.type_str())));
            }
        };
        let is_path = flag.get_value_parser().type_id() == TypeId::of::<PathBuf>();
        let text: OsString = if is_path { self.folder.join(text).into() } else { text.into() };
        let mut word = OsString::from(format!("--{long}="));
        word.push(&text);
        let probe =
            Arg::new("VALUE").value_parser(flag.get_value_parser().clone()).value_delimiter(flag.get_value_delimiter());
        let parsed =
            Command::new("").no_binary_name(true).arg(probe).try_get_matches_from([OsString::from("--"), text]);
        parsed.map(|_| vec![word]).map_err(|error| refuse(complaint(&error).replace("[VALUE]", long)))
    }
}

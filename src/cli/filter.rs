//! `fxacml filter`.

use super::json;
use super::shell::{Exit, Finished, Shell};
use crate::filter::{self, Language};
use crate::server::{Options, Question};
use crate::source::Diagnostic;

/// Print what a subject may reach as a Solr or SPARQL filter
#[derive(clap::Args)]
#[command(
    after_help = "Attributes are mapped to fields and predicates under [fields] in fxacml.toml.\n\nExample:\n  \
                  fxacml filter --to solr --user alice --action read --config sample-policies/library/fxacml.toml",
    mut_arg("resource", |flag| flag.hide(true)),
    mut_arg("http", |flag| flag.hide(true))
)]
pub struct Arguments {
    /// The query language (required)
    #[arg(long, value_name = "LANGUAGE")]
    to: Option<Language>,
    /// The SPARQL variable that stands for the resource
    #[arg(long, value_name = "NAME", default_value = "resource", value_parser = variable)]
    variable: String,
    /// The form of the output
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

fn variable(text: &str) -> Result<String, &'static str> {
    let name = text.strip_prefix('?').unwrap_or(text);
    let is_name = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    is_name.then(|| name.to_owned()).ok_or("use letters, digits and `_`")
}

pub fn run(arguments: &Arguments, shell: &mut Shell) -> Finished {
    let usage = |message: &str, help: &str| Diagnostic::usage(message).with_help(help);
    let question = &arguments.question;
    let to = arguments.to.ok_or_else(|| usage("no query language was chosen", "add `--to solr` or `--to sparql`"))?;
    if question.resource.is_some() || question.http.is_some() {
        let help = "leave out `--resource` and `--http`; `--resource-attr` fixes one attribute";
        return Err(usage("a filter is about all resources", help).into());
    }
    if question.action.is_none() && question.action_attributes.is_empty() {
        return Err(usage("a filter is for one action, and none is named", "add `--action`").into());
    }
    let server = shell.open(&arguments.options)?;
    let filter = filter::filter(server, question, &shell.settings.fields, to, &arguments.variable)?;
    filter.notes.iter().for_each(|note| shell.note(note));
    match arguments.format {
        Format::Text => shell.out.lines(&filter.filter),
        Format::Json => json::line(&mut shell.out, &filter),
    }
    Ok(Exit::Yes)
}

//! Search filters: for one subject and action, the condition that a resource must meet to be permitted.
//!
//! The policies are evaluated with all but the resource known. What remains is a formula over the resource's
//! attributes, written for Solr or SPARQL. An expression that cannot be translated stays in the formula as an
//! unknown, and is refused only if simplifying does not remove it.

mod encoded;
mod expressions;
mod formula;
mod known;
mod mapping;
mod policies;
mod query;
mod regex;
mod relations;
mod situations;
mod solr;
mod sparql;

use formula::{FALSE, Formulas, TRUE, Test};
use known::Inquiry;
use mapping::Fields;
pub use mapping::Mapping;
use query::{Builder, Place};
use situations::Situation;

use crate::server::{Profile, Question, Server};
use crate::source::Result;

const UNTRANSLATABLE: &str = "untranslatable";

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Language {
    /// A filter query, for Solr's fq parameter
    Solr,
    /// A FILTER clause
    Sparql,
}

impl Language {
    fn title(self) -> &'static str {
        match self {
            Language::Solr => "Solr",
            Language::Sparql => "SPARQL",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Selects {
    All,
    None,
    Some,
}

#[derive(Debug, serde::Serialize)]
pub struct Filter {
    pub to: Language,
    pub filter: String,
    pub selects: Selects,
    /// What the filter takes for granted.
    pub notes: Vec<String>,
}

/// The filter for `question`, which names no resource. In SPARQL, `variable` stands for the resource.
pub fn filter(
    server: &dyn Server,
    question: &Question,
    mapping: &Mapping,
    to: Language,
    variable: &str,
) -> Result<Filter> {
    let (profile, fields) = (server.profile(), Fields { mapping, vocabulary: server.vocabulary() });
    let inquiry = Inquiry { profile, question, fields };
    let needs_path = matches!(profile, Profile::Fedora4 | Profile::Webac) && !inquiry.fixes(fields.vocabulary.resource);
    let root = needs_path.then(|| "/".to_owned());
    let asked = server.ask(&Question { resource: root, is_about_all_resources: true, ..question.clone() })?;
    let situation = Situation::of(server, inquiry, &asked.requests)?;
    let mut notes = asked.notes;
    if let Situation::Policies(_, known) = &situation {
        notes.extend(known.clock().map(|now| format!("the policies read the clock, and this filter is for {now}")));
    }

    let mut formulas = Formulas::new(fields);
    let mut formula = situation.permitted(&mut formulas);
    if matches!(profile, Profile::Fedora3 | Profile::Fedora4) {
        match server.inventory() {
            Ok(inventory) => {
                let conditions = situations::survey(server, &*inventory, inquiry, &mut formulas)?;
                formula = situations::merge(formula, &conditions, profile, &mut formulas);
            }
            Err(error) if error.rule == "usage" => {
                notes.push("without `--repository`, no resource is taken to have a policy of its own".to_owned());
            }
            Err(error) => return Err(error),
        }
    }

    let filter = match to {
        Language::Solr => solr::write(&Builder::new(&formulas, to, &solr::test).query(formula)?),
        Language::Sparql => {
            // A pid stands in its IRI as it is, escapes and all.
            let is_decoded = !matches!(profile, Profile::Fedora3 | Profile::Fesl);
            let write = |place: &Place, test: &Test| sparql::test(variable, is_decoded, place, test);
            sparql::write(&Builder::new(&formulas, to, &write).query(formula)?)
        }
    };
    let selects = match formula {
        TRUE => Selects::All,
        FALSE => Selects::None,
        _ => Selects::Some,
    };
    Ok(Filter { to, filter, selects, notes })
}

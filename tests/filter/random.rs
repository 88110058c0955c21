//! On random policies, each filter selects exactly the resources that `eval` permits.

use serde_json::{Value, json};

use crate::common::Folder;
use crate::engines::{self, Document};
use crate::generate::{Generator, KINDS, Kind};

const RESOURCES: usize = 40;
/// How many policy sets must permit some resources but not all, and be translated.
const TELLING: usize = 30;

/// Each value of a resource: its kind, its text, and its text in Solr.
type Resource = Vec<(&'static Kind, String, String)>;

fn resources() -> Vec<Resource> {
    let mut generator = Generator::new(0, "xacml");
    let resource = |position: usize| {
        let paths = KINDS[0].values;
        let path =
            paths.get(position).map_or_else(|| format!("{}/{position}", generator.pick(paths)), ToString::to_string);
        let mut values = vec![(&KINDS[0], path.clone(), format!("info:{path}"))];
        for kind in &KINDS[1..] {
            let count = if generator.below(5) == 0 { 0 } else { 1 + generator.below(kind.most_values) };
            for text in (0..count).map(|_| generator.pick(kind.values)) {
                let (written, indexed) = text.split_once('|').unwrap_or((text, text));
                values.push((kind, written.to_owned(), indexed.to_owned()));
            }
        }
        values
    };
    (0..RESOURCES).map(resource).collect()
}

fn settings(profile: &str) -> String {
    let entry = |kind: &Kind| {
        let (single, printable) = (kind.most_values == 1, kind.solr != "note");
        format!(
            "{0:?} = {{ solr = {1:?}, sparql = {0:?}, single = {single}, printable = {printable} }}\n",
            kind.id, kind.solr
        )
    };
    let id = r#"resource-id = { solr = "id", solr-prefix = "info:", sparql = "@id", sparql-prefix = "info:" }"#;
    format!(
        "policies = 'policies'\nprofile = '{profile}'\n[fields]\n{id}\n{}",
        KINDS[1..].iter().map(entry).collect::<String>()
    )
}

fn request(resource: &Resource) -> String {
    let bag = |kind: &Kind| {
        let values = resource.iter().filter(|(of, ..)| of.id == kind.id);
        (
            kind.id.to_owned(),
            values.map(|(_, text, _)| json!({"type": kind.data_type, "value": text})).collect::<Value>(),
        )
    };
    format!("{}\n", json!({"subject": {"role": ["a", "\""]}, "resource": KINDS.iter().map(bag).collect::<Value>()}))
}

/// The filters that were not refused, each with the positions of the permitted resources.
#[derive(Default)]
struct Trial {
    filters: Vec<String>,
    permitted: Vec<Vec<usize>>,
}

fn is_telling(permitted: &[usize]) -> bool {
    (1..RESOURCES).contains(&permitted.len())
}

impl Trial {
    fn check(&self, selected: &[Vec<usize>]) {
        assert_eq!(selected.len(), self.filters.len());
        let wrong = (0..selected.len()).filter(|&position| selected[position] != self.permitted[position]);
        if let Some(shortest) = wrong.min_by_key(|&position| self.filters[position].len()) {
            assert_eq!(selected[shortest], self.permitted[shortest], "{}", self.filters[shortest]);
        }
    }
}

fn agree(profile: &str, action: &str, algorithms: &[&'static str]) {
    let resources = resources();
    let (mut solr, mut sparql) = (Trial::default(), Trial::default());
    let mut seed = 0;
    while solr.permitted.iter().filter(|permitted| is_telling(permitted)).count() < TELLING {
        seed += 1;
        assert!(seed < 10 * TELLING as u64, "too many filters are refused or trivial");
        let (mut generator, folder) = (Generator::new(seed, profile), Folder::new());
        folder
            .write("fxacml.toml", settings(profile))
            .write("requests.jsonl", resources.iter().map(request).collect::<String>());
        for number in 0..=seed % 3 {
            folder.write(&format!("policies/{number}.xml"), generator.policy(2));
        }
        let combine = format!("--combine {}", generator.pick(algorithms));
        let run = folder.run(&format!("eval requests.jsonl --format json {combine}"));
        let answers = run.json_lines();
        assert!(run.status < 2 && answers.len() == RESOURCES, "seed {seed}: {}", run.stderr);
        let permitted: Vec<usize> = (0..RESOURCES).filter(|&position| answers[position]["allowed"] == true).collect();
        for (to, trial) in [("solr", &mut solr), ("sparql", &mut sparql)] {
            let subject = "--subject-attr role=a --subject-attr role=\"";
            let run = folder.run(&format!("filter --to {to} --action {action} {subject} {combine}"));
            if run.status == 0 {
                trial.filters.push(run.stdout.trim_end().to_owned());
                trial.permitted.push(permitted.clone());
            } else {
                run.exits(2).says("cannot express");
            }
        }
    }
    let documents = |pair: fn(&Kind, &str, &str) -> [String; 2]| -> Vec<Document> {
        let document = |resource: &Resource| {
            resource.iter().map(|(kind, text, indexed)| pair(kind, text, indexed).into()).collect()
        };
        resources.iter().map(document).collect()
    };
    let graph = documents(|kind, text, indexed| {
        if kind.solr == "id" { ["@id", indexed] } else { [kind.id, text] }.map(String::from)
    });

    let index = documents(|kind, _, indexed| [kind.solr, indexed].map(String::from));
    if let Some(selected) = engines::lucene(&index, &solr.filters) {
        solr.check(&selected);
    }
    sparql.check(&engines::sparql(&graph, &sparql.filters));
}

const COMBINATIONS: &[&str] = &["deny-overrides", "permit-overrides", "first-applicable"];

#[test]
fn under_the_standard() {
    agree("xacml", "read", COMBINATIONS);
}

#[test]
fn under_fedora3() {
    agree("fedora3", "getObjectProfile", COMBINATIONS);
}

#[test]
fn under_fesl() {
    agree("fesl", "read", &["hierarchical-lowest-child-deny-overrides", "hierarchical-lowest-child-permit-overrides"]);
}

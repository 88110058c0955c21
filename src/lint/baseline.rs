//! Findings that a site has accepted, so that only new ones fail a run.
//!
//! A finding is known by its lint, its file, the identifiers of the policies and rule around it, and a
//! digest of what it marks. Lines and wording take no part, since both change while the fault stays.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use foldhash::HashMap;
use md5::{Digest, Md5};
use serde::{Deserialize, Serialize};

use crate::source::words::{clip, without_type_names};
use crate::source::xml::{self, Xml};
use crate::source::{Diagnostic, Result, Severity, Source, Span, files};

const RULE: &str = "baseline";
const VERSION: u64 = 1;
const REWRITE: &str = "write one with `fxacml lint --write-baseline FILE`";
/// The attributes that name the elements around a finding.
const IDENTIFIERS: [&str; 4] = ["PolicySetId", "PolicyId", "RuleId", "VariableId"];

/// What every version of the format has.
#[derive(Deserialize)]
#[serde(expecting = "an object with the key `fxacml-baseline`")]
struct Heading {
    #[serde(rename = "fxacml-baseline")]
    version: Option<u64>,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    #[serde(rename = "fxacml-baseline")]
    version: u64,
    findings: Vec<Entry>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a finding, in braces")]
struct Entry {
    #[serde(flatten)]
    key: Key,
    count: usize,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Key {
    /// From the baseline's folder, with `/` between the parts.
    file: String,
    within: Vec<String>,
    rule: String,
    digest: String,
}

pub struct Baseline {
    folder: PathBuf,
    counts: BTreeMap<Key, usize>,
}

impl Baseline {
    pub fn read(path: &Path) -> Result<Self> {
        let source = Source::read(path).map_err(|error| error.with_help(REWRITE))?;
        let text = source.text();
        let malformed = |error: serde_json::Error| {
            let cause = error.to_string();
            let cause = cause.split(" at line ").next().unwrap_or_default();
            let message = format!("this is not a baseline: {}", clip(&without_type_names(cause), 200));
            source.line_span(error.line()).error(RULE, message).with_help(REWRITE)
        };
        match serde_json::from_str::<Heading>(&text).map_err(malformed)?.version {
            Some(VERSION) => {}
            Some(other) => {
                let message = format!("this baseline is of version {other}, and this fxacml reads version {VERSION}");
                return Err(source.error(RULE, message).with_help(format!("use a newer fxacml, or {REWRITE}")));
            }
            None => return Err(source.error(RULE, "this is not a baseline").with_help(REWRITE)),
        }
        let stored: Stored = serde_json::from_str(&text).map_err(malformed)?;
        let counts = stored.findings.into_iter().map(|entry| (entry.key, entry.count)).collect();
        Ok(Baseline { folder: folder_of(path), counts })
    }

    /// Writes a baseline that accepts `findings`. Only an earlier baseline is ever replaced.
    pub fn write(path: &Path, findings: &[Diagnostic]) -> Result<Self> {
        if path.metadata().is_ok_and(|found| found.is_file() && found.len() > 0)
            && !Source::read(path)?.text().contains("\"fxacml-baseline\"")
        {
            let error = Diagnostic::error(RULE, "this file is not a baseline, so it is not replaced");
            return Err(error.in_file(path).with_help("choose another name"));
        }
        let mut baseline = Baseline { folder: folder_of(path), counts: BTreeMap::new() };
        for key in baseline.keys(findings).into_iter().flatten() {
            *baseline.counts.entry(key).or_default() += 1;
        }
        let entries = baseline.counts.iter().map(|(key, &count)| Entry { key: key.clone(), count });
        let stored = Stored { version: VERSION, findings: entries.collect() };
        files::write_atomically(path, true, |out| {
            serde_json::to_writer_pretty(&mut *out, &stored)?;
            out.write_all(b"\n")
        })?;
        Ok(baseline)
    }

    /// Drops the findings that were accepted. Tells how many were, and how many accepted ones no longer occur.
    pub fn subtract(mut self, findings: &mut Vec<Diagnostic>) -> (usize, usize) {
        let before = findings.len();
        let mut keys = self.keys(findings).into_iter();
        findings.retain(|_| {
            let left = keys.next().flatten().and_then(|key| self.counts.get_mut(&key));
            left.filter(|left| **left > 0).map(|left| *left -= 1).is_none()
        });
        (before - findings.len(), self.counts.values().fold(0, |sum, &left| left.saturating_add(sum)))
    }

    /// A note on the run as a whole has none.
    fn keys(&self, findings: &[Diagnostic]) -> Vec<Option<Key>> {
        let mut outlines: HashMap<*const Source, Outline> = HashMap::default();
        let key = |finding: &Diagnostic| {
            let (within, marked) = finding.span.as_ref().map_or_else(Default::default, |span| {
                outlines.entry(Arc::as_ptr(span.source())).or_insert_with(|| Outline::of(span.source())).locate(span)
            });
            let digest = Md5::digest(marked).iter().take(6).map(|byte| format!("{byte:02x}")).collect();
            let file = finding.file().map(|file| relative(Path::new(file), &self.folder));
            Some(Key {
                file: file.or_else(|| (finding.severity > Severity::Note).then(String::new))?,
                within,
                rule: finding.rule.into(),
                digest,
            })
        };
        findings.iter().map(key).collect()
    }
}

/// A text, and where its named elements stand, outermost first.
struct Outline {
    text: Arc<str>,
    /// `None` if the text is not XML.
    named: Option<Vec<(std::ops::Range<usize>, String)>>,
}

impl Outline {
    fn of(source: &Arc<Source>) -> Self {
        let text = source.text();
        let named = Xml::parse(source, &text).ok().map(|xml| {
            let id = |node| IDENTIFIERS.iter().find_map(|name| xml::attribute(node, name));
            xml.document.descendants().filter_map(|node| Some((node.range(), id(node)?.to_owned()))).collect()
        });
        Outline { text, named }
    }

    /// The identifiers around a place, and its words: in XML with the rest of its tag, elsewhere with the rest of its line.
    fn locate(&self, span: &Span) -> (Vec<String>, String) {
        let bytes = span.bytes();
        let around = self.named.iter().flatten().filter(|(range, _)| range.contains(&bytes.start));
        let marked = self.text.get(bytes.clone()).unwrap_or_default();
        let after = self.text.get(bytes.end..).unwrap_or_default();
        let rest = match self.named {
            Some(_) if marked.starts_with('<') && !marked.ends_with('>') => after.split(['>']).next(),
            Some(_) => None,
            None => after.lines().next(),
        };
        let mut words: Vec<&str> = marked
            .split_whitespace()
            .chain(rest.unwrap_or_default().trim_end_matches('/').split_whitespace())
            .collect();
        // Editors reorder attributes.
        words.sort_unstable();
        (around.map(|(_, id)| id.clone()).collect(), words.join(" "))
    }
}

fn folder_of(path: &Path) -> PathBuf {
    absolute(path).parent().map(Path::to_owned).unwrap_or_default()
}

/// With `..` taken out, so that one file has one name from wherever fxacml runs.
fn absolute(path: &Path) -> PathBuf {
    let mut whole = PathBuf::new();
    for part in std::path::absolute(path).unwrap_or_else(|_| path.to_owned()).components() {
        if part == Component::ParentDir {
            whole.pop();
        } else {
            whole.push(part);
        }
    }
    whole
}

fn relative(file: &Path, folder: &Path) -> String {
    let file = absolute(file);
    let shared = file.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    let up = folder.components().skip(shared).map(|_| "..".into());
    up.chain(file.components().skip(shared).map(|part| part.as_os_str().to_string_lossy()))
        .collect::<Vec<_>>()
        .join("/")
}

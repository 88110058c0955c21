//! Comments that silence findings: `<!-- fxacml: allow NAME, NAME: reason -->`, or the same after `#` in Turtle.

use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;
use roxmltree::Node;

use super::{Check, Levels, Lint};
use crate::source::words::quote;
use crate::source::xml::{self, Xml};
use crate::source::{Diagnostic, Severity, Source, Span};

const MARK: &str = "fxacml:";

pub static BAD_ALLOW: Lint = Lint {
    name: "bad-allow",
    level: Severity::Warning,
    what: "A comment that begins with `fxacml:` cannot be understood, or names no lint.",
    why: "It silences nothing, whatever its author believes.",
    example: "<!-- fxacml: allow unreachable -->",
    fix: "Write `fxacml: allow`, the names of lints with commas between them, and if you like a colon and a reason.",
    check: Check::Elsewhere,
};

pub static UNUSED_ALLOW: Lint = Lint {
    name: "unused-allow",
    level: Severity::Note,
    what: "A comment silences a lint that finds nothing there.",
    why: "Either the comment is in the wrong place, or the fault is gone and the comment would hide its return. \
        Some lints find something only under a profile or in the whole set, so judge by a full run.",
    example: "<!-- fxacml: allow padded-value -->\n<AttributeValue>staff</AttributeValue>",
    fix: "Put the comment just before the element at fault or one around it, or remove it.",
    check: Check::Elsewhere,
};

/// One name in one comment.
struct Allowance {
    lint: &'static Lint,
    comment: Span,
    /// The bytes at which a finding may begin.
    covers: Range<usize>,
    is_used: bool,
}

/// Drops the findings that comments allow, adds those about the comments, and tells how many were dropped.
pub fn silence(findings: &mut Vec<Diagnostic>, mut sources: Vec<Arc<Source>>, levels: &Levels) -> usize {
    sources.extend(findings.iter().filter_map(|finding| Some(Arc::clone(finding.span.as_ref()?.source()))));
    let mut by_source: HashMap<*const Source, Vec<Allowance>> = HashMap::default();
    for source in &sources {
        by_source.entry(Arc::as_ptr(source)).or_insert_with(|| allowances(source, findings));
    }
    let before = findings.len();
    findings.retain(|finding| {
        let Some(span) = &finding.span else { return true };
        let applies = |allowance: &&mut Allowance| {
            allowance.lint.name == finding.rule && allowance.covers.contains(&span.bytes().start)
        };
        let allowances = by_source.get_mut(&Arc::as_ptr(span.source())).into_iter().flatten();
        allowances.filter(applies).map(|allowance| allowance.is_used = true).count() == 0
    });
    let silenced = before - findings.len();
    let is_idle = |allowance: &&Allowance| !allowance.is_used && levels.is_on(allowance.lint);
    findings.extend(by_source.values().flatten().filter(is_idle).map(|Allowance { lint, comment, .. }| {
        UNUSED_ALLOW
            .finding(comment, format!("this comment allows {}, which finds nothing here", quote(lint.name)))
            .with_help("move it to just before the element at fault, or remove it")
    }));
    silenced
}

fn allowances(source: &Arc<Source>, findings: &mut Vec<Diagnostic>) -> Vec<Allowance> {
    let text = source.text();
    if !text.contains(MARK) {
        return Vec::new();
    }
    let comments = match Xml::parse(source, &text) {
        Ok(xml) => xml.document.descendants().filter_map(xml_comment).collect(),
        Err(_) => turtle_comments(&text),
    };
    let mut allowances = Vec::new();
    for Comment { words, at, covers } in comments {
        let comment = source.span(at);
        let mut refuse =
            |message: String, help: &str| findings.push(BAD_ALLOW.finding(&comment, message).with_help(help));
        let names = names(&words);
        if names.is_empty() {
            refuse("this comment is meant for fxacml, which cannot understand it".into(), "write `fxacml: allow NAME`");
        }
        for name in names {
            match Lint::named(name) {
                Ok(lint) => allowances.push(Allowance {
                    lint,
                    comment: comment.clone(),
                    covers: covers.clone(),
                    is_used: false,
                }),
                Err(unknown) => refuse(unknown.message.clone(), unknown.help.as_deref().unwrap_or_default()),
            }
        }
    }
    allowances
}

struct Comment {
    /// What follows the mark.
    words: String,
    at: Range<usize>,
    covers: Range<usize>,
}

fn names(words: &str) -> Vec<&str> {
    let listed = words.split(':').next().unwrap_or_default();
    let mut words =
        listed.split(|character: char| character.is_whitespace() || character == ',').filter(|word| !word.is_empty());
    if words.next() == Some("allow") { words.collect() } else { Vec::new() }
}

/// Covers the next element, and the start tag that the comment directly follows; with no next element, the one around it.
fn xml_comment(node: Node<'_, '_>) -> Option<Comment> {
    let words = node.text().filter(|_| node.is_comment())?.trim_start().strip_prefix(MARK)?;
    let parent = node.parent()?;
    let covers = match node.next_sibling_element() {
        Some(next) if parent.is_element() && xml::elements(parent).next() == Some(next) => {
            parent.range().start..next.range().end
        }
        Some(next) => next.range(),
        None => parent.range(),
    };
    Some(Comment { words: words.into(), at: node.range(), covers })
}

/// Each stands on a line of its own, and covers the lines down to the next blank one.
fn turtle_comments(text: &str) -> Vec<Comment> {
    let mut comments: Vec<Comment> = Vec::new();
    let (mut start, mut open) = (0, 0);
    for line in text.split_inclusive(['\n']).chain([""]) {
        if line.trim().is_empty() {
            comments[open..].iter_mut().for_each(|comment| comment.covers.end = start);
            open = comments.len();
        } else if let Some(words) = line.trim().strip_prefix('#').and_then(|rest| rest.trim_start().strip_prefix(MARK))
        {
            comments.push(Comment {
                words: words.into(),
                at: start..start + line.trim_end().len(),
                covers: start..start,
            });
        }
        start += line.len();
    }
    comments
}

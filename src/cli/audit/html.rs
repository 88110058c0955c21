//! An audit as one page that needs nothing else. The whole matrix is in the markup; the script only hides parts of it.

use std::io::Write;

use super::text::{Report, Section};
use crate::audit::{Cell, Group, Matrix, Plan};
use crate::cli::output::Output;
use crate::source::words::{count, printable};

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");
/// How many members a group shows before it is opened.
const NAMES_IN_VIEW: usize = 3;

pub fn write(out: &mut Output, plan: &Plan<'_>, report: &Report<'_>, matrix: &Matrix) {
    out.raw(format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n\
         <title>Access audit</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n<h1>Access audit</h1>\n\
         <p class=\"about\">{}</p>\n<div class=\"findings\">\n",
        report.preamble.iter().map(|sentence| prose(sentence)).collect::<Vec<_>>().join(" · ")
    ));
    report.sections.iter().for_each(|section| write_section(out, section));
    out.raw("</div>\n<h2>Who can do what</h2>\n");
    write_filters(out, plan);
    out.raw("<div class=\"matrix\"><table>\n<thead><tr><th scope=\"col\">Resources with the same access</th><th scope=\"col\">Action</th>");
    for user in 0..plan.users.len() {
        let _ = write!(out, "<th scope=\"col\">{}</th>", escape(plan.user_name(user)));
    }
    out.raw("</tr></thead>\n");
    matrix.groups().into_iter().for_each(|(access, group)| write_group(out, plan, access, group));
    out.raw("</table></div>\n");
    if matrix.left_out > 0 {
        let left_out = count(matrix.left_out, "resource");
        let _ = writeln!(
            out,
            "<p class=\"warning\">There is no room for the groups of {left_out}; <code>--format csv</code> has every row.</p>"
        );
    }
    let _ = write!(out, "<script>\n{SCRIPT}</script>\n</body>\n</html>\n");
}

fn write_section(out: &mut Output, section: &Section<'_>) {
    let class = if section.listed.count == 0 { " class=\"none\"" } else { "" };
    let _ = write!(out, "<details{class}><summary>{} <b>{}</b></summary><dl>", prose(&section.title), section.size());
    for (name, detail) in &section.listed.first {
        let _ = write!(out, "<dt>{}</dt><dd>{}</dd>", escape(name), prose(detail));
    }
    let _ = writeln!(
        out,
        "</dl>{}</details>",
        section.rest().map(|rest| format!("<p>{}</p>", prose(&rest))).unwrap_or_default()
    );
}

fn write_filters(out: &mut Output, plan: &Plan<'_>) {
    let select = |label: &str, name: &str, options: Vec<&str>| {
        let options = options
            .iter()
            .enumerate()
            .map(|(value, text)| format!("<option value=\"{value}\">{}</option>", escape(text)));
        format!(
            "<label>{label} <select name=\"{name}\"><option value=\"\">all</option>{}</select></label>\n",
            options.collect::<String>()
        )
    };
    out.raw(
        "<form>\n<label>Resource <input type=\"search\" name=\"resource\" placeholder=\"part of a name\"></label>\n",
    );
    out.raw(select("User", "user", (0..plan.users.len()).map(|user| plan.user_name(user)).collect()));
    out.raw(select("Action", "action", plan.actions.iter().map(|action| action.name.as_str()).collect()));
    out.raw(select("Access", "access", vec!["allowed to someone shown", "allowed to nobody shown"]));
    out.raw("<output aria-live=\"polite\"></output>\n</form>\n");
}

fn write_group(out: &mut Output, plan: &Plan<'_>, access: &[(usize, Vec<Cell>)], group: &Group) {
    let items = |names: &[String]| names.iter().map(|name| format!("<li>{}</li>", escape(name))).collect::<String>();
    let (in_view, folded) = group.names.split_at(NAMES_IN_VIEW.min(group.names.len()));
    let _ = write!(
        out,
        "<tbody data-count=\"{}\"><tr><th scope=\"rowgroup\" rowspan=\"{}\"><ul>{}</ul>",
        group.count,
        access.len() + 1,
        items(in_view)
    );
    if !folded.is_empty() {
        let unnamed = Some(group.count - group.names.len())
            .filter(|&some| some > 0)
            .map(|some| format!("<p>and {some} that this page does not name</p>"));
        let more = group.count - in_view.len();
        let _ = write!(
            out,
            "<details><summary>{more} more</summary><ul>{}</ul>{}</details>",
            items(folded),
            unnamed.unwrap_or_default()
        );
    }
    out.raw("</th></tr>");
    for (action, cells) in access {
        let _ =
            write!(out, "<tr data-action=\"{action}\"><th scope=\"row\">{}</th>", escape(&plan.actions[*action].name));
        for cell in cells {
            let word = match cell {
                Cell::Allowed => "yes",
                Cell::Refused => "no",
                Cell::Failed => "error",
                Cell::Gained => "gained",
                Cell::Lost => "lost",
            };
            let _ = write!(out, "<td class={word}>{word}</td>");
        }
        out.raw("</tr>");
    }
    out.raw("</tbody>\n");
}

fn escape(text: &str) -> String {
    quick_xml::escape::escape(printable(text)).into_owned()
}

/// A message, with what stands in backticks as code.
fn prose(text: &str) -> String {
    let pieces = text.split('`').map(escape).enumerate();
    pieces.map(|(position, piece)| if position % 2 == 1 { format!("<code>{piece}</code>") } else { piece }).collect()
}

//! The summary of an audit: its sentences and lists, which the page shares, and their form on a terminal.

use std::path::Path;

use comfy_table::{CellAlignment, Table};

use crate::audit::{Listed, Plan, Summary};
use crate::cli::output::{BOLD, DIM, Output, PLAIN};
use crate::source::words::{count, printable, quote};

/// A name that is longer than this pushes its own detail aside, not the whole column.
const NAME_WIDTH: usize = 48;

pub struct Report<'a> {
    /// What was audited, and under which circumstances.
    pub preamble: Vec<String>,
    pub sections: Vec<Section<'a>>,
}

pub struct Section<'a> {
    pub title: String,
    pub listed: &'a Listed,
}

impl<'a> Report<'a> {
    pub fn new(plan: &Plan<'_>, summary: &'a Summary<'_>, against: Option<&Path>) -> Self {
        let datastreams = Some(summary.datastreams)
            .filter(|&some| some > 0)
            .map(|some| format!(" with {}", count(some, "datastream")));
        let mut preamble = vec![format!(
            "audited {}{} for the visitor and {}",
            count(summary.resources, "resource"),
            datastreams.unwrap_or_default(),
            count(plan.users.len() - 1, "user")
        )];
        if plan.users.len() == 1 && against.is_none() {
            preamble.push("\"nobody\" therefore means no visitor; name users with `--users` or `--user`".into());
        }
        preamble.extend(
            plan.circumstances
                .ip
                .as_ref()
                .map(|address| format!("the clients' address is {address}; set it with `--ip`")),
        );
        preamble.extend(plan.server.unenforced().map(|fixed| fixed.reason.clone()));

        let section = |title: &str, listed| Section { title: title.into(), listed };
        let mut sections = match against.map(|path| quote(path.to_string_lossy())) {
            Some(other) => vec![
                section(&format!("Access gained under {other}"), &summary.gained),
                section(&format!("Access lost under {other}"), &summary.lost),
            ],
            None => vec![
                section("Visitors can reach", &summary.open_to_visitors),
                section("Nobody can reach", &summary.open_to_nobody),
                section("Users who may write but not read", &summary.write_without_read),
                section("Restrictions that are claimed but not enforced", &summary.unenforced),
            ],
        };
        if against.is_none() || summary.broken_policies.count > 0 {
            sections.push(section("Policies that do not load", &summary.broken_policies));
        }
        sections.extend((summary.broken.count > 0).then(|| section("Broken, and so not audited", &summary.broken)));
        Report { preamble, sections }
    }
}

impl Section<'_> {
    pub fn size(&self) -> String {
        if self.listed.count == 0 { "none".into() } else { self.listed.count.to_string() }
    }

    /// What stands for the entries that are not shown.
    pub fn rest(&self) -> Option<String> {
        let rest = self.listed.count - self.listed.first.len();
        (rest > 0).then(|| format!("and {rest} more; raise `--limit` to see them"))
    }
}

pub fn write(out: &mut Output, plan: &Plan<'_>, summary: &Summary<'_>, report: &Report<'_>) {
    report.preamble.iter().for_each(|sentence| out.line(sentence));
    if plan.other.is_none() {
        out.line("");
        out.lines(totals(plan, summary).trim_fmt());
    }
    for section in &report.sections {
        out.line("");
        out.part(BOLD, &section.title).line(format!(": {}", section.size()));
        let widths = section.listed.first.iter().map(|(name, _)| name.chars().count());
        let width = widths.filter(|&width| width <= NAME_WIDTH).max().unwrap_or_default();
        for (name, detail) in &section.listed.first {
            out.part(PLAIN, format!("  {name:width$}  ")).line(detail);
        }
        section.rest().iter().for_each(|rest| out.part(DIM, format!("  {rest}")).line(""));
    }
}

/// For each user and action, how many of the resources it is allowed on.
fn totals(plan: &Plan<'_>, summary: &Summary<'_>) -> Table {
    let mut table = Table::new();
    table.load_style(comfy_table::presets::NOTHING);
    table.add_row(std::iter::once("allowed".into()).chain(plan.actions.iter().map(|action| printable(&action.name))));
    for (user, allowed) in summary.allowed.iter().enumerate() {
        let counts = allowed.iter().zip(&summary.totals).map(|(allowed, total)| format!("{allowed} of {total}"));
        table.add_row(std::iter::once(printable(plan.user_name(user)).into_owned()).chain(counts));
    }
    for (position, column) in table.column_iter_mut().enumerate() {
        column.set_padding((if position == 0 { 0 } else { 2 }, 0));
        column.set_cell_alignment(if position == 0 { CellAlignment::Left } else { CellAlignment::Right });
    }
    table
}

//! A lint's page, as `--explain` prints it and as `docs/lints.md` holds it.

use super::Lint;

const WIDTH: usize = 100;

impl Lint {
    /// In Markdown that reads well as plain text.
    pub fn page(&self) -> String {
        let fill = |text: String| {
            let options = textwrap::Options::new(WIDTH)
                .word_splitter(textwrap::WordSplitter::NoHyphenation)
                .word_separator(textwrap::WordSeparator::AsciiSpace);
            textwrap::fill(&text, options)
        };
        let parts = [
            format!("### {}", self.name),
            fill(format!("{} Level: {}.", self.what, self.level.name())),
            fill(format!("**Why it matters.** {}", self.why)),
            textwrap::indent(self.example, "    "),
            fill(format!("**Fix.** {}", self.fix)),
        ];
        parts.join("\n\n")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn manual() -> String {
        let mut text =
            "# The lints\n\n[lint.md](lint.md) tells how to run them, set their levels and silence a finding.\n\
            `fxacml lint --explain NAME` prints one page. The examples cut long identifiers short.\n\n\
            | lint | level | finds |\n|---|---|---|\n"
                .to_owned();
        for Lint { name, level, what, .. } in Lint::all() {
            text += &format!("| [`{name}`](#{name}) | {} | {} |\n", level.name(), what.replace('|', "\\|"));
        }
        for (heading, lints) in Lint::groups() {
            text += &format!("\n## {heading}\n");
            lints.iter().for_each(|lint| text += &format!("\n{}\n", lint.page()));
        }
        text
    }

    #[test]
    fn the_manual_is_current() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/lints.md");
        if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
            std::fs::write(path, manual()).unwrap();
        }
        let is_current = std::fs::read_to_string(path).unwrap() == manual();
        assert!(is_current, "docs/lints.md is out of date: run this test with INSTA_UPDATE=always");
    }

    #[test]
    fn no_two_lints_share_a_name() {
        let names: foldhash::HashSet<_> = Lint::all().map(|lint| lint.name).collect();
        assert_eq!(names.len(), Lint::all().count());
    }
}

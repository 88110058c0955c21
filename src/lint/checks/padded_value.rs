use crate::lint::comparison::comparisons;
use crate::lint::site::Site;
use crate::lint::{Check, Lint};
use crate::source::words::quote;
use crate::source::{Diagnostic, Severity};
use crate::xacml::Policy;

pub static LINT: Lint = Lint {
    name: "padded-value",
    level: Severity::Warning,
    what: "A string or pattern begins or ends with white space.",
    why: "Strings are never trimmed, so the line breaks and the indentation are part of the value, and no real role or \
        identifier equals it. Some examples in Fedora's manual are laid out this way.",
    example: "<AttributeValue DataType=\"...#string\">\n  administrator\n</AttributeValue>",
    fix: "Write the value directly between its tags, and keep editors from reformatting it.",
    check: Check::Policy(check),
};

fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}')
}

fn check(_: &Site<'_>, policy: &Policy, findings: &mut Vec<Diagnostic>) {
    for comparison in comparisons(policy) {
        let Some(text) = comparison.literal.value.as_str() else { continue };
        let trimmed = text.trim_matches(is_blank);
        if trimmed.len() < text.len() {
            let message = format!(
                "the white space in {} is part of the value, so it does not match {}",
                quote(text),
                quote(trimmed)
            );
            let help = format!(
                "write {} directly between the tags",
                if trimmed.is_empty() { "nothing".into() } else { quote(trimmed) }
            );
            findings.push(LINT.finding(&comparison.literal.span, message).with_help(help));
        }
    }
}

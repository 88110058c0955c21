use std::net::IpAddr;

use crate::lint::addresses::address_in;
use crate::lint::comparison::comparisons;
use crate::lint::site::Site;
use crate::lint::{Check, Lint};
use crate::source::words::quote;
use crate::source::{Diagnostic, Severity};
use crate::xacml::Policy;

pub static LINT: Lint = Lint {
    name: "impossible-address",
    level: Severity::Error,
    what: "No IP address can match a pattern or value that is compared with one.",
    why: "The network that it should let in stays out, or the one that it should keep out gets in. The usual causes are \
        a lost backslash, as in `d{1,3}`, and a wildcard, range or host name where one address must stand.",
    example: r"string-regexp-match(^10\.0\.d{1,3}\.d{1,3}$, clientIpAddress)",
    fix: r"Write `\d` for a digit. For a network, use `string-regexp-match` with a pattern such as `^10\.0\.\d+\.\d+$`.",
    check: Check::Policy(check),
};

fn check(site: &Site<'_>, policy: &Policy, findings: &mut Vec<Diagnostic>) {
    for comparison in comparisons(policy) {
        let Some(name) = address_in(&comparison).map(quote) else { continue };
        let (message, help) = match (comparison.pattern(), comparison.exact_text().map(str::trim)) {
            (Some(pattern), _) if site.addresses.coverage(pattern, site.server.program().dialect()).matches_none => {
                let text = pattern.text();
                (
                    format!("no address can match the pattern {}, so this test of {name} is never true", quote(text)),
                    pattern_help(text),
                )
            }
            (None, Some(text)) if !text.is_empty() && !is_address(text) => {
                (format!("{} is not an IP address, so {name} never equals it", quote(text)), value_help(text).into())
            }
            _ => continue,
        };
        findings.push(LINT.finding(&comparison.literal.span, message).with_help(help));
    }
}

fn is_address(text: &str) -> bool {
    let without_zone = text.split_once('%').map_or(text, |(address, _)| address);
    without_zone.trim_matches(['[', ']']).parse::<IpAddr>().is_ok()
}

fn pattern_help(text: &str) -> String {
    let mut mended = String::new();
    for character in text.replace(r"\\", r"\").chars() {
        if character == 'd' && !mended.ends_with(|last: char| last == '\\' || last.is_alphabetic()) {
            mended.push('\\');
        }
        mended.push(character);
    }
    match text {
        _ if text.trim() != text => "remove the white space around the pattern".into(),
        _ if text.contains(r"\\") => format!("a backslash is not doubled in XML: write {}", quote(mended)),
        _ if mended != text => {
            format!("a backslash is probably missing: `d` is a letter and `\\d` a digit; write {}", quote(mended))
        }
        _ => r"an address is four numbers up to 255 with no mask; for 10.0.0.0/16 write `^10\.0\.\d+\.\d+$`".into(),
    }
}

fn value_help(text: &str) -> &'static str {
    if text.contains(['*', '/', '\\']) || text.ends_with('.') {
        r"equality knows no wildcards or ranges; use `string-regexp-match` with a pattern such as `^10\.0\.\d+\.\d+$`"
    } else if text.contains([',', ' ']) {
        "give each address an `AttributeValue` of its own"
    } else {
        "write the address in numbers, such as `127.0.0.1`"
    }
}

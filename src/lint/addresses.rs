//! Which IP addresses a pattern matches.

use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use foldhash::HashMap;

use super::comparison::Comparison;
use super::patterns;
use crate::analysis::{self, Answer, Space};
use crate::source::words::last_segment;
use crate::xacml::pattern::Pattern;
use crate::xacml::value::DataType;
use crate::xacml::{Attribute, Dialect, Section};

/// As Java writes one, and so as Fedora supplies it: all eight groups, and perhaps a zone.
static IPV6: LazyLock<Option<Arc<Pattern>>> =
    LazyLock::new(|| whole("((0|[1-9a-f][0-9a-f]{0,3}):){7}(0|[1-9a-f][0-9a-f]{0,3})(%eth0|%[0-9])?"));
/// In any way that it may be written, and some that it may not.
static LOOSE_IPV6: LazyLock<Option<Arc<Pattern>>> =
    LazyLock::new(|| whole(r"\[?[0-9a-fA-F:]*:[0-9a-fA-F]*:([0-9a-fA-F]*|([0-9]+\.){3}[0-9]+)(%.+)?\]?"));

/// The IPv6 addresses that a neighbour really has, and so the most telling examples.
static LINK_LOCAL: LazyLock<Option<Arc<Pattern>>> = LazyLock::new(|| whole("fe80:.*"));

fn whole(text: &str) -> Option<Arc<Pattern>> {
    Pattern::new(&format!("^{text}$"), Dialect::Standard).ok().map(Arc::new)
}

/// The name of the attribute, if the comparison is with one that holds an IP address.
pub fn address_in(comparison: &Comparison<'_>) -> Option<&'static str> {
    let attribute = comparison.attribute?;
    let name = last_segment(attribute.id()).replace(['-', '_'], "").to_lowercase();
    let is_address = match attribute.data_type() {
        DataType::String => name.ends_with("ipaddress") || matches!(&*name, "ip" | "clientip"),
        // Such a value may go on with a mask or ports.
        DataType::IpAddress => comparison.pattern().is_some_and(|pattern| !pattern.text().contains([':', '/'])),
        _ => false,
    };
    is_address.then(|| attribute.short_name())
}

#[derive(Clone, Default)]
pub struct Coverage {
    pub matches_none: bool,
    pub matches_all_ipv4: bool,
    /// An address that matches only because the pattern is not anchored, and whether any matches it whole.
    pub stray: Option<(String, bool)>,
}

/// Remembers each pattern's answer, since per-object policies repeat a few patterns many times.
#[derive(Default)]
pub struct Addresses(Mutex<HashMap<String, Coverage>>);

impl Addresses {
    pub fn coverage(&self, pattern: &Arc<Pattern>, dialect: Dialect) -> Coverage {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry(pattern.text().into()).or_insert_with(|| coverage(pattern, dialect)).clone()
    }
}

fn coverage(pattern: &Arc<Pattern>, dialect: Dialect) -> Coverage {
    let address = Attribute::string(Section::Environment, "address");
    let mut space = Space::new();
    let matched = space.matching(address, pattern);
    let single = space.at_most_one(address);
    let mut of_form = |form: Option<&Arc<Pattern>>| {
        let forms: Vec<_> = form.into_iter().map(|form| space.matching(address, form)).collect();
        let any = space.any(forms);
        space.and(any, single)
    };
    // Otherwise an IPv6 address would satisfy the unescaped dots and stray letters of an IPv4 pattern.
    let is_for_ipv6 =
        pattern.text().contains(':') || pattern.text().trim_start_matches(['^', '(']).starts_with(['f', 'F']);
    let ipv4 = of_form(Some(analysis::ipv4()));
    let [ipv6, loose_ipv6] = [&IPV6, &LOOSE_IPV6].map(|form| of_form(form.as_ref().filter(|_| is_for_ipv6)));
    let (usual, any) = (space.or(ipv4, ipv6), space.or(ipv4, loose_ipv6));
    let (hit, missed) = (space.and(any, matched), space.and(ipv4, !matched));
    let stray = patterns::anchored(pattern, dialect).and_then(|anchored| {
        let whole = space.matching(address, &Arc::new(anchored));
        let (stray, meant) = (space.all([usual, matched, !whole]), space.and(usual, whole));
        let likely: Vec<_> = LINK_LOCAL.iter().map(|form| space.matching(address, form)).collect();
        let Answer::Example(request) = space.find_preferring(stray, &likely, &[]) else { return None };
        Some((request.text(address)?.to_owned(), !space.is_empty(meant)))
    });
    Coverage { matches_none: space.is_empty(hit), matches_all_ipv4: space.is_empty(missed), stray }
}

//! Policy versions, and the patterns by which references choose among them.

use std::cmp::Ordering;
use std::fmt;

use smallvec::{SmallVec, smallvec};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Version(SmallVec<[u64; 2]>);

impl Default for Version {
    fn default() -> Self {
        Version(smallvec![1, 0])
    }
}

fn number(text: &str) -> Option<u64> {
    text.bytes().all(|byte| byte.is_ascii_digit()).then(|| text.parse().ok())?
}

impl Version {
    pub fn parse(text: &str) -> Option<Version> {
        text.split('.').map(number).collect::<Option<_>>().map(Version)
    }
}

impl fmt::Display for Version {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0.iter().map(u64::to_string).collect::<Vec<_>>().join("."))
    }
}

/// Numbers, `*` for any one number, and a final `+` for one or more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VersionPattern(Box<str>);

impl VersionPattern {
    pub fn parse(text: &str) -> Option<VersionPattern> {
        let is_valid = text == "+"
            || text.strip_suffix(".+").unwrap_or(text).split('.').all(|part| part == "*" || number(part).is_some());
        is_valid.then(|| VersionPattern(text.into()))
    }

    pub fn text(&self) -> &str {
        &self.0
    }

    pub fn matches(&self, version: &Version) -> bool {
        let mut numbers = version.0.iter();
        let all_match = self
            .0
            .split('.')
            .all(|part| numbers.next().is_some_and(|&found| number(part).is_none_or(|wanted| wanted == found)));
        all_match && (self.0.ends_with('+') || numbers.next().is_none())
    }

    /// Whether `version` is no earlier than some version that matches.
    pub fn allows_as_earliest(&self, version: &Version) -> bool {
        self.compare(version, 0) != Ordering::Less
    }

    /// Whether `version` is no later than some version that matches.
    pub fn allows_as_latest(&self, version: &Version) -> bool {
        self.compare(version, u64::MAX) != Ordering::Greater
    }

    fn compare(&self, version: &Version, wildcard: u64) -> Ordering {
        version.0.iter().copied().cmp(self.0.split('.').map(|part| number(part).unwrap_or(wildcard)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pattern(text: &str) -> VersionPattern {
        VersionPattern::parse(text).unwrap()
    }

    fn version(text: &str) -> Version {
        Version::parse(text).unwrap()
    }

    #[test]
    fn wildcards_stand_for_one_or_for_several_numbers() {
        for text in ["1.2.3", "1.*.3", "1.2.*", "1.+", "+"] {
            assert!(pattern(text).matches(&version("1.2.3")), "{text}");
        }
        for text in ["1.2", "1.*", "2.+", "1.2.3.+", "1.2.3.*"] {
            assert!(!pattern(text).matches(&version("1.2.3")), "{text}");
        }
        assert_eq!(VersionPattern::parse("1.+.2"), None);
    }

    #[test]
    fn bounds_compare_numbers_not_text() {
        assert!(pattern("1.9").allows_as_earliest(&version("1.10")));
        assert!(!pattern("2.*").allows_as_earliest(&version("1.10")));
        assert!(pattern("1.*").allows_as_latest(&version("1.10.4")));
        assert!(!pattern("1.9").allows_as_latest(&version("1.10")));
    }
}

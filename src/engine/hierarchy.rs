//! How deep in the hierarchy FeSL takes a policy to apply.

use super::Observer;
use super::evaluate::Evaluator;
use crate::xacml::{Match, Section, Target, names};

/// The depth that one `Resource` of a target gives: that of its first match, if that is on `resource-id`.
///
/// `None` is below every depth: when several policies match, such a policy never counts.
pub fn counted_depth(matches: &[Match]) -> Option<usize> {
    let on_resource_id =
        |first: &&Match| first.lookup.attribute().is_some_and(|attribute| attribute.id() == names::RESOURCE_ID);
    matches.first().filter(on_resource_id).and_then(|first| first.literal.value.as_str()).map_or(Some(0), depth_of_path)
}

/// The number of segments before the first that looks like a pattern, less one for what precedes the first `/`.
fn depth_of_path(path: &str) -> Option<usize> {
    let is_plain =
        |segment: &&str| segment.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-&:+~$".contains(&byte));
    match path.trim_end_matches('/') {
        "" => path.is_empty().then_some(0),
        trimmed => trimmed.split('/').take_while(is_plain).count().checked_sub(1),
    }
}

impl<'a, O: Observer<'a>> Evaluator<'a, '_, O> {
    /// The depth of the last `Resource` in the target that matches.
    pub(super) fn depth(&mut self, target: &'a Target) -> Option<usize> {
        let alternatives = target.section(Section::Resource).map_or(&[][..], |any_of| &any_of.alternatives);
        let last = alternatives.iter().rev().find(|matches| matches!(self.all_of::<false>(matches), Ok(true)));
        last.map_or(Some(0), |matches| counted_depth(matches))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wildcard_or_a_dot_ends_the_count() {
        let depths = ["/a:1/.*", "/a:1", "/a:1/b:2/DC", "/a:1/b.c:2/d:3", "/.*", "a:1/.*"].map(depth_of_path);
        assert_eq!(depths, [1, 1, 3, 1, 0, 0].map(Some));
        assert_eq!([".*", "^/a:1/.*", ".*/a:1/.*", "/"].map(depth_of_path), [None; 4]);
    }
}

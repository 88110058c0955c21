//! The pages of the findings that loading makes. Their code is where the input is read.

mod files;
mod webac;

pub use files::FILES;
pub use webac::WEBAC;

use super::{Check, Lint};
use crate::source::Severity;

/// What most of these pages have in common.
const WARNING: Lint =
    Lint { name: "", level: Severity::Warning, what: "", why: "", example: "", fix: "", check: Check::Elsewhere };

pub static BAG_COMPARED: Lint = Lint {
    name: "bag-compared",
    what: "A function of single values, such as `string-equal`, is given a designator, which is a bag.",
    why: "By the standard the policy does not load, and the finding is an error. Fedora loads it, but the comparison \
        is always false, so a rule that needs it never fires.",
    example: "string-equal(administrator, <SubjectAttributeDesignator AttributeId=\"fedoraRole\"/>)",
    fix: "Use `string-is-in`, or take the one value with `string-one-and-only`.",
    ..WARNING
};

pub static DUPLICATE_ID: Lint = Lint {
    name: "duplicate-id",
    what: "Two policies, or two rules of one policy, have the same identifier.",
    why: "Reports and logs cannot tell them apart. It mostly comes from copying a file, and the copy may be stale.",
    example: "<Rule RuleId=\"1\" Effect=\"Deny\">...</Rule>\n<Rule RuleId=\"1\" Effect=\"Permit\"/>",
    fix: "Give each its own.",
    ..WARNING
};

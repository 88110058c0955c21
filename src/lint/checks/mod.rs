//! One file for each lint, with its page.

mod admin_lockout;
mod anonymous_write;
mod attribute_never_supplied;
mod deny_defeated;
mod empty_policy;
mod enforcement_disabled;
mod engine_differs;
mod error_skips_deny;
mod fesl_depth;
mod fesl_wildcard;
mod ignored_parameters;
mod impossible_address;
mod missing_attribute_denies;
mod obligation_ignored;
mod order_dependent;
mod overlapping_targets;
mod padded_value;
mod rbac_structure;
pub mod redundant_rule;
mod regex_alternation;
pub mod rule_only_fails;
mod unanchored_regex;
pub mod unknown_action;
mod unknown_attribute;
mod unordered_obligations;
pub mod unreachable_rule;
mod vacuous_address_check;

use super::{Lint, loading};

pub static COMBINING: [&Lint; 11] = [
    &unreachable_rule::LINT,
    &redundant_rule::LINT,
    &rule_only_fails::LINT,
    &order_dependent::LINT,
    &deny_defeated::LINT,
    &overlapping_targets::LINT,
    &missing_attribute_denies::LINT,
    &error_skips_deny::LINT,
    &unordered_obligations::LINT,
    &ignored_parameters::LINT,
    &empty_policy::LINT,
];

pub static VALUES: [&Lint; 7] = [
    &padded_value::LINT,
    &loading::BAG_COMPARED,
    &unanchored_regex::LINT,
    &regex_alternation::LINT,
    &impossible_address::LINT,
    &vacuous_address_check::LINT,
    &loading::DUPLICATE_ID,
];

pub static FEDORA: [&Lint; 11] = [
    &admin_lockout::LINT,
    &anonymous_write::LINT,
    &unknown_attribute::LINT,
    &unknown_action::LINT,
    &attribute_never_supplied::LINT,
    &enforcement_disabled::LINT,
    &obligation_ignored::LINT,
    &engine_differs::LINT,
    &fesl_wildcard::LINT,
    &fesl_depth::LINT,
    &rbac_structure::LINT,
];

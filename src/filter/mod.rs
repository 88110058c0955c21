//! filter.

/// The `[fields]` table of the settings.
#[derive(Clone, Debug, Default, serde::Deserialize)]
pub struct Mapping {}

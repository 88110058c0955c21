//! Whose reading of XACML applies.

/// The standard, or the engine that Fedora ships. `docs/profiles.md` lists the differences.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Dialect {
    #[default]
    Standard,
    /// Fedora's engine behind a parser that drops comments: FeSL and the Fedora 4 delegate.
    Fedora,
    /// Fedora's engine behind Fedora 3's parser, to which a comment can be a value.
    Fedora3,
}

impl Dialect {
    pub fn is_fedora(self) -> bool {
        self != Dialect::Standard
    }
}

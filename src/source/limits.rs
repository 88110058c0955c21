//! Bounds on input, far above real use. `docs/limits.md` lists them for users.

/// The size of a file that is read whole, and of one line of a stream.
pub const FILE_BYTES: u64 = 128 << 20;
/// How deep XML elements may nest.
pub const XML_DEPTH: usize = 200;
/// How many tags, and how many attributes, a document may have. The parser reserves room for each `<` and `=`.
pub const XML_PARTS: usize = 4_000_000;
/// How many attributes one XML element may have.
pub const XML_ATTRIBUTES: usize = 1_000;
/// How many namespace declarations may be in scope at once.
pub const XML_NAMESPACES: usize = 256;
/// The namespaces in scope, summed over the elements that declare one. The parser copies them all to each.
pub const XML_NAMESPACE_COPIES: usize = 10_000_000;
/// How many entities a DOCTYPE may declare.
pub const ENTITIES: usize = 1_000;
/// How many bytes all entity references together may add to a document.
pub const ENTITY_GROWTH_BYTES: usize = 8 << 20;
/// How deep an expression may nest once its variables are written out.
pub const EXPRESSION_DEPTH: usize = 500;
/// How many terms variables may add to one policy when they are written out.
pub const VARIABLE_GROWTH: usize = 100_000;
/// How deep policies may nest, through references or inline.
pub const POLICY_DEPTH: usize = 250;
/// How many terms references may add to a policy set when they are written out.
pub const REFERENCE_GROWTH: usize = 10_000_000;
/// How many values a request may have. Those that its resources share count once for each.
pub const REQUEST_VALUES: usize = 1_000_000;
/// How many pairs of values one call of `any-of-any` or its kin may compare.
pub const COMPARED_PAIRS: usize = 10_000_000;
/// The size of an `x500Name`.
pub const NAME_BYTES: usize = 64 << 10;
/// How many problems each check reports in one document.
pub const FINDINGS: usize = 1_000;
/// The size of `fxacml.toml`. Parsed TOML can take a hundred times the room of its text.
pub const SETTINGS_BYTES: usize = 1 << 20;

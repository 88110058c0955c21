//! The functions of XACML. `table` gives each one's identifier, signature and meaning, and everything else reads it.

mod bags;
mod compare;
mod higher_order;
mod operand;
mod scalar;
mod signature;
mod table;
#[cfg(test)]
mod tests;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::LazyLock;

use foldhash::HashMap;

use super::{Dialect, Fault};
pub use operand::Operand;
use signature::Signature;
pub use signature::{Mismatch, Type};

/// What a function does, for those that evaluation, analysis or explanation treat specially.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Equal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
    Not,
    NOf,
    OneAndOnly,
    BagSize,
    IsIn,
    Bag,
    Intersection,
    Union,
    AtLeastOneMemberOf,
    Subset,
    SetEquals,
    AnyOf,
    AllOf,
    AnyOfAny,
    AllOfAny,
    AnyOfAll,
    AllOfAll,
    Map,
    RegexpMatch,
    XPath,
    Other,
}

/// What a function may need beside its arguments.
pub trait Context {
    fn dialect(&self) -> Dialect;
    fn node_count(&self, path: &str) -> Result<usize, Fault>;
    fn node_equal(&self, a: &str, b: &str) -> Result<bool, Fault>;
    fn node_match(&self, a: &str, b: &str) -> Result<bool, Fault>;
}

/// The context of a call that has no request document to look into.
pub struct WithoutXPath(pub Dialect);

impl Context for WithoutXPath {
    fn dialect(&self) -> Dialect {
        self.0
    }

    fn node_count(&self, _: &str) -> Result<usize, Fault> {
        Err(Fault::processing("there is no request document"))
    }

    fn node_equal(&self, a: &str, _: &str) -> Result<bool, Fault> {
        self.node_count(a).map(|_| false)
    }

    fn node_match(&self, a: &str, b: &str) -> Result<bool, Fault> {
        self.node_equal(a, b)
    }
}

type Outcome<'a> = Result<Operand<'a>, Fault>;
type Body = for<'a> fn(&[Operand<'a>], &dyn Context) -> Outcome<'a>;

pub struct Function {
    id: String,
    name_start: usize,
    op: Op,
    signature: Signature,
    body: Body,
    is_standard: bool,
    fedora_knows: bool,
}

static FUNCTIONS: LazyLock<Vec<Function>> = LazyLock::new(table::functions);
static BY_ID: LazyLock<HashMap<&str, &Function>> =
    LazyLock::new(|| Function::all().map(|function| (function.id(), function)).collect());

impl Function {
    pub fn all() -> impl Iterator<Item = &'static Function> {
        FUNCTIONS.iter()
    }

    pub fn find(id: &str) -> Option<&'static Function> {
        BY_ID.get(id).copied()
    }

    /// The function with this last segment, in its usual spelling if it has two.
    pub fn named(name: &str) -> Option<&'static Function> {
        static BY_NAME: LazyLock<HashMap<&str, &Function>> =
            LazyLock::new(|| FUNCTIONS.iter().rev().map(|function| (function.name(), function)).collect());
        BY_NAME.get(name).copied()
    }

    pub fn id(&self) -> &str {
        &self.id
    }

    pub fn name(&self) -> &str {
        &self.id[self.name_start..]
    }

    #[inline]
    pub fn op(&self) -> Op {
        self.op
    }

    /// False for a spelling that only Fedora's engine has.
    pub fn is_standard(&self) -> bool {
        self.is_standard
    }

    pub fn fedora_knows(&self) -> bool {
        self.fedora_knows
    }

    /// Applies the function. Operands that `check` would refuse give a fault.
    #[inline]
    pub fn call<'a>(&self, arguments: &[Operand<'a>], context: &dyn Context) -> Result<Operand<'a>, Fault> {
        (self.body)(arguments, context)
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}

impl PartialEq for Function {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Function {}

impl Hash for Function {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

//! Type checking: what each function takes, and plain words for arguments that do not fit.

use std::fmt;

use smallvec::SmallVec;

use super::{Function, Op};
use crate::source::words::count;
use crate::xacml::value::DataType;

/// The type of an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    One(DataType),
    Bag(DataType),
    Function(&'static Function),
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        use DataType::{AnyUri, Base64Binary, HexBinary, Integer, IpAddress, Rfc822Name, X500Name};
        match self {
            Type::One(of @ (Integer | AnyUri | IpAddress | Rfc822Name | X500Name)) => write!(out, "an {}", of.name()),
            Type::One(of) => write!(out, "a {}", of.name()),
            Type::Bag(of @ (HexBinary | Base64Binary | IpAddress)) => write!(out, "a bag of {} values", of.name()),
            Type::Bag(of) => write!(out, "a bag of {}s", of.name()),
            Type::Function(function) => write!(out, "the function `{}`", function.name()),
        }
    }
}

/// Why a function cannot take its arguments.
#[derive(Clone, Debug)]
pub struct Mismatch {
    /// The argument at fault, counted from 0.
    pub argument: Option<usize>,
    pub message: String,
    pub help: Option<String>,
    /// The only fault is bags where single values belong, in a call that Fedora's engine loads all the same.
    pub bag_for_value: bool,
}

impl Mismatch {
    fn new(argument: Option<usize>, message: String, help: Option<String>) -> Self {
        Mismatch { argument, message, help, bag_for_value: false }
    }
}

pub(super) enum Signature {
    /// These parameters, then any number of `rest`.
    Plain { parameters: SmallVec<[Type; 3]>, rest: Option<Type>, result: Type },
    /// A function, then its arguments, each as one value or as a bag.
    HigherOrder { bags: &'static [bool] },
}

const BOOLEAN: Type = Type::One(DataType::Boolean);

impl Function {
    /// The type of the result, unless it depends on the arguments.
    pub fn result(&self) -> Option<Type> {
        match self.signature {
            Signature::Plain { result, .. } => Some(result),
            Signature::HigherOrder { .. } => (self.op != Op::Map).then_some(BOOLEAN),
        }
    }

    /// The type of the argument at this index, unless it depends on the others.
    pub fn parameter(&self, index: usize) -> Option<Type> {
        match &self.signature {
            Signature::Plain { parameters, rest, .. } => parameters.get(index).copied().or(*rest),
            Signature::HigherOrder { .. } => None,
        }
    }

    /// The type of a call with these arguments.
    pub fn check(&self, arguments: &[Type]) -> Result<Type, Mismatch> {
        match &self.signature {
            Signature::HigherOrder { bags } => self.check_higher_order(bags, arguments),
            Signature::Plain { parameters, rest, result } => {
                self.check_count(parameters.len(), rest.is_some(), arguments.len())?;
                let mut misfits = arguments.iter().enumerate().filter_map(|(index, &found)| {
                    self.parameter(index).filter(|wanted| *wanted != found).map(|wanted| (index, wanted, found))
                });
                let Some(first) = misfits.next() else { return Ok(*result) };
                let is_bag_for_value = |&(_, wanted, found): &(usize, Type, Type)| matches!((wanted, found), (Type::One(wanted), Type::Bag(found)) if wanted == found);
                let worse = std::iter::once(first).chain(misfits).find(|misfit| !is_bag_for_value(misfit));
                // Swapped arguments are best explained at the bag that came too early.
                let (index, wanted, found) = worse.filter(|_| self.op != Op::IsIn).unwrap_or(first);
                let bag_for_value = worse.is_none() && self.fedora_overlooks_bags();
                Err(Mismatch { bag_for_value, ..self.misfit(index, wanted, found) })
            }
        }
    }

    /// Fedora's engine does not look for bags when a function is declared with one type for all its parameters.
    fn fedora_overlooks_bags(&self) -> bool {
        let Signature::Plain { parameters, rest, .. } = &self.signature else { return false };
        let has_one_type = parameters.iter().chain(rest).all(|parameter| Some(*parameter) == self.parameter(0));
        // The matching functions declare each parameter by itself.
        self.fedora_knows && has_one_type && !self.name().contains("-match")
    }

    fn check_count(&self, wanted: usize, or_more: bool, found: usize) -> Result<(), Mismatch> {
        if found == wanted || (or_more && found > wanted) {
            return Ok(());
        }
        let at_least = if or_more { "at least " } else { "" };
        let message = format!("`{}` takes {at_least}{}, but has {found}", self.name(), count(wanted, "argument"));
        Err(Mismatch::new((found > wanted).then_some(wanted), message, Some(self.usage())))
    }

    fn usage(&self) -> String {
        let parts: Vec<String> = match &self.signature {
            Signature::Plain { parameters, rest, .. } => {
                parameters.iter().map(Type::to_string).chain(rest.map(|_| "any number more".to_owned())).collect()
            }
            Signature::HigherOrder { bags } => {
                let arguments = bags.iter().map(|&is_bag| if is_bag { "a bag" } else { "one value" });
                std::iter::once("a `Function` element").chain(arguments).map(str::to_owned).collect()
            }
        };
        format!("give it {}", parts.join(", then "))
    }

    fn misfit(&self, index: usize, wanted: Type, found: Type) -> Mismatch {
        let message = format!("argument {} of `{}` must be {wanted}, but is {found}", index + 1, self.name());
        let help = match (wanted, found) {
            (Type::One(wanted), Type::Bag(found)) if wanted == found => {
                let name = wanted.name();
                let unwrap = format!("`{name}-one-and-only` around the bag if it always has exactly one value");
                match self.op {
                    Op::Equal => format!("use `{name}-is-in` to look for a value in a bag, or put {unwrap}"),
                    Op::IsIn => format!(
                        "put the value first and the bag second, or use `{name}-at-least-one-member-of` for two bags"
                    ),
                    Op::AnyOf | Op::AllOf => {
                        format!("put the value before the bag, or use `{}-any` for two bags", self.name())
                    }
                    _ if self.result() == Some(BOOLEAN) && self.parameter(1).is_some() => {
                        format!("use `any-of` to try each value of a bag, or put {unwrap}")
                    }
                    _ => format!("put {unwrap}"),
                }
            }
            (Type::Bag(wanted), Type::One(found)) if wanted == found => {
                format!("put `{}-bag` around the value", wanted.name())
            }
            (Type::One(wanted) | Type::Bag(wanted), Type::One(found) | Type::Bag(found)) => {
                let sibling = Function::named(&self.name().replacen(wanted.name(), found.name(), 1));
                match sibling.filter(|sibling| *sibling != self) {
                    Some(sibling) => format!("change the argument's `DataType`, or use `{}`", sibling.name()),
                    None => self.usage(),
                }
            }
            _ => "a `Function` element only names a function; call it with `Apply`".to_owned(),
        };
        Mismatch::new(Some(index), message, Some(help))
    }

    fn check_higher_order(&self, bags: &[bool], arguments: &[Type]) -> Result<Type, Mismatch> {
        self.check_count(bags.len() + 1, false, arguments.len())?;
        let unfit = |message: String| Mismatch::new(Some(0), message, Some(self.usage()));
        let Type::Function(applied) = arguments[0] else {
            return Err(unfit(format!(
                "argument 1 of `{}` must name a function, but is {}",
                self.name(),
                arguments[0]
            )));
        };
        let inputs: Option<SmallVec<[Type; 2]>> = (0..bags.len())
            .map(|index| applied.parameter(index).filter(|input| matches!(input, Type::One(_))))
            .collect();
        let result = match inputs.as_deref().map(|inputs| applied.check(inputs)) {
            Some(Ok(Type::One(result))) if self.op == Op::Map => Type::Bag(result),
            Some(Ok(BOOLEAN)) => BOOLEAN,
            _ => {
                let needed = if self.op == Op::Map { "takes one value and gives one" } else { "compares two values" };
                let message =
                    format!("`{}` needs a function that {needed}, and `{}` does not", self.name(), applied.name());
                return Err(Mismatch { help: None, ..unfit(message) });
            }
        };
        for (index, (input, &is_bag)) in inputs.into_iter().flatten().zip(bags).enumerate() {
            let wanted = match input {
                Type::One(of) if is_bag => Type::Bag(of),
                _ => input,
            };
            if arguments[index + 1] != wanted {
                return Err(self.misfit(index + 1, wanted, arguments[index + 1]));
            }
        }
        Ok(result)
    }
}

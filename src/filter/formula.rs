//! Conditions on a resource, kept as a graph in which equal parts are one node.

use std::ops::Not;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use indexmap::IndexMap;

use super::mapping::Fields;
use crate::source::{Diagnostic, Span};
use crate::xacml::Attribute;
use crate::xacml::function::Op;
use crate::xacml::pattern::Pattern;
use crate::xacml::value::Value;

/// The most tests in a filter. Nested policy sets can double the number at each level.
pub const LARGEST_FILTER: usize = 1_000_000;

/// What one value is asked.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    Exists,
    In(Vec<Value>),
    NotIn(Vec<Value>),
    /// One of the four order functions, with the resource's value first.
    Compare(Op, Value),
    Matches(Arc<Pattern>),
    Mismatches(Arc<Pattern>),
}

impl Test {
    fn holds(&self, value: &Value) -> bool {
        let matches = |pattern: &Pattern| value.as_str().is_some_and(|text| pattern.is_match(text));
        match self {
            Test::Exists => true,
            Test::In(values) => values.contains(value),
            Test::NotIn(values) => !values.contains(value),
            Test::Compare(op, bound) => value.compare(bound).is_some_and(|order| match op {
                Op::Less => order.is_lt(),
                Op::LessOrEqual => order.is_le(),
                Op::Greater => order.is_gt(),
                _ => order.is_ge(),
            }),
            Test::Matches(pattern) => matches(pattern),
            Test::Mismatches(pattern) => !matches(pattern),
        }
    }

    fn opposite(self) -> Test {
        match self {
            Test::Exists => Test::In(Vec::new()),
            Test::In(values) => Test::NotIn(values),
            Test::NotIn(values) => Test::In(values),
            Test::Compare(Op::Less, bound) => Test::Compare(Op::GreaterOrEqual, bound),
            Test::Compare(Op::LessOrEqual, bound) => Test::Compare(Op::Greater, bound),
            Test::Compare(Op::Greater, bound) => Test::Compare(Op::LessOrEqual, bound),
            Test::Compare(_, bound) => Test::Compare(Op::Less, bound),
            Test::Matches(pattern) => Test::Mismatches(pattern),
            Test::Mismatches(pattern) => Test::Matches(pattern),
        }
    }
}

/// A node's position, doubled, plus one if it is negated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Formula(usize);

pub const TRUE: Formula = Formula(0);
pub const FALSE: Formula = Formula(1);

impl Formula {
    pub fn of(truth: bool) -> Formula {
        if truth { TRUE } else { FALSE }
    }

    pub fn is_negated(self) -> bool {
        self.0 % 2 == 1
    }
}

impl Not for Formula {
    type Output = Formula;

    fn not(self) -> Formula {
        Formula(self.0 ^ 1)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    All(Arc<[Formula]>),
    /// Some value of the attribute passes the test.
    Some(Attribute, Test),
    /// Stands for an expression that cannot be translated, by its position in `refusals`.
    Unknown(usize),
}

struct Facts {
    /// The number of tests once shared parts are written out.
    size: usize,
    /// Where a policy first asked for this test.
    span: Option<Span>,
}

pub struct Formulas<'a> {
    pub fields: Fields<'a>,
    nodes: IndexMap<Node, Facts, foldhash::fast::RandomState>,
    /// Each counts only if its node is still there at the end.
    pub refusals: Vec<Diagnostic>,
}

impl<'a> Formulas<'a> {
    pub fn new(fields: Fields<'a>) -> Self {
        let truth = (Node::All(Arc::default()), Facts { size: 0, span: None });
        Formulas { fields, nodes: [truth].into_iter().collect(), refusals: Vec::new() }
    }

    /// The node, without the formula's sign.
    pub fn node(&self, formula: Formula) -> &Node {
        self.nodes.get_index(formula.0 / 2).map_or(&Node::Unknown(0), |(node, _)| node)
    }

    pub fn size(&self, formula: Formula) -> usize {
        self.nodes[formula.0 / 2].size
    }

    pub fn span(&self, formula: Formula) -> Option<&Span> {
        self.nodes[formula.0 / 2].span.as_ref()
    }

    fn add(&mut self, node: Node, size: usize, span: Option<&Span>) -> Formula {
        let entry = self.nodes.entry(node);
        let formula = Formula(entry.index() * 2);
        entry.or_insert_with(|| Facts { size, span: span.cloned() });
        formula
    }

    pub fn unknown(&mut self, refusal: Diagnostic) -> Formula {
        self.refusals.push(refusal);
        self.add(Node::Unknown(self.refusals.len() - 1), 1, None)
    }

    /// Some value of the attribute passes the test.
    pub fn some(&mut self, attribute: Attribute, test: Test, span: Option<&Span>) -> Formula {
        match test {
            Test::In(values) if values.is_empty() => FALSE,
            Test::NotIn(values) if values.is_empty() => self.some(attribute, Test::Exists, span),
            Test::Exists if self.fields.is_required(attribute) => TRUE,
            test => self.add(Node::Some(attribute, test), 1, span),
        }
    }

    /// No value of the attribute fails the test.
    pub fn every(&mut self, attribute: Attribute, test: Test, span: Option<&Span>) -> Formula {
        if !self.fields.is_single(attribute) {
            return !self.some(attribute, test.opposite(), span);
        }
        let parts = [!self.some(attribute, Test::Exists, span), self.some(attribute, test, span)];
        self.any(parts)
    }

    pub fn all(&mut self, formulas: impl IntoIterator<Item = Formula>) -> Formula {
        let mut parts = Vec::new();
        for formula in formulas {
            match self.node(formula) {
                Node::All(inner) if !formula.is_negated() => parts.extend_from_slice(inner),
                _ => parts.push(formula),
            }
        }
        parts.sort_unstable();
        parts.dedup();
        match parts[..] {
            [only] => only,
            [FALSE, ..] => FALSE,
            _ if parts.windows(2).any(|pair| pair[0] == !pair[1]) => FALSE,
            _ => {
                let size = parts.iter().map(|&part| self.size(part)).fold(0, usize::saturating_add);
                self.add(Node::All(parts.into()), size, None)
            }
        }
    }

    pub fn any(&mut self, formulas: impl IntoIterator<Item = Formula>) -> Formula {
        !self.all(formulas.into_iter().map(Not::not))
    }

    /// Drops each part that the parts around it settle.
    pub fn simplify(&mut self, formula: Formula) -> Formula {
        self.simplify_given(formula, TRUE)
    }

    /// A simpler formula that is the same wherever `premise` holds.
    pub fn simplify_given(&mut self, mut formula: Formula, premise: Formula) -> Formula {
        let mut assumed = Assumed::default();
        self.assume(premise, &mut assumed);
        while (1..=LARGEST_FILTER).contains(&self.size(formula)) {
            let simpler = self.given(formula, &mut assumed);
            if self.size(simpler) >= self.size(formula) {
                break;
            }
            formula = simpler;
        }
        formula
    }

    fn given(&mut self, formula: Formula, assumed: &mut Assumed) -> Formula {
        if formula.is_negated() {
            return !self.given(!formula, assumed);
        }
        if let Some(truth) = assumed.truth(formula, self.node(formula)) {
            return Formula::of(truth);
        }
        let Node::All(parts) = self.node(formula) else { return formula };
        let mut parts = parts.to_vec();
        // The parts that say most go first, as each is simplified by those before it.
        parts.sort_by_key(|&part| match self.node(part) {
            Node::Some(_, Test::Exists) => {
                if part.is_negated() {
                    0
                } else {
                    3
                }
            }
            Node::Some(_, Test::In(_)) if !part.is_negated() => 1,
            _ => self.size(part) * 2,
        });
        let mark = assumed.history.len();
        for part in &mut parts {
            let written = *part;
            *part = self.given(written, assumed);
            self.assume(written, assumed);
            self.assume(*part, assumed);
        }
        assumed.forget_since(mark);
        self.all(parts)
    }

    fn assume(&self, formula: Formula, assumed: &mut Assumed) {
        if !assumed.formulas.insert(formula) {
            return;
        }
        let news = match (self.node(formula), formula.is_negated()) {
            (Node::Some(attribute, Test::Exists), true) => Some((*attribute, Values::None)),
            (Node::Some(attribute, Test::In(values)), false)
                if values.len() == 1 && self.fields.is_single(*attribute) =>
            {
                Some((*attribute, Values::Only(values[0].clone())))
            }
            (Node::Some(attribute, _), false) => Some((*attribute, Values::Some)),
            _ => None,
        };
        let adds =
            |(attribute, _): &(Attribute, Values)| matches!(assumed.values.get(attribute), None | Some(Values::Some));
        let replaced =
            news.filter(adds).map(|(attribute, values)| (attribute, assumed.values.insert(attribute, values)));
        assumed.history.push((formula, replaced));
    }
}

/// What is known of an attribute's values.
enum Values {
    None,
    Some,
    Only(Value),
}

/// What must be true for the part being simplified to matter.
#[derive(Default)]
struct Assumed {
    formulas: HashSet<Formula>,
    values: HashMap<Attribute, Values>,
    history: Vec<(Formula, Option<Replaced>)>,
}

type Replaced = (Attribute, Option<Values>);

impl Assumed {
    fn truth(&self, formula: Formula, node: &Node) -> Option<bool> {
        if self.formulas.contains(&formula) || self.formulas.contains(&!formula) {
            return Some(self.formulas.contains(&formula));
        }
        let Node::Some(attribute, test) = node else { return None };
        match self.values.get(attribute)? {
            Values::None => Some(false),
            Values::Some => (*test == Test::Exists).then_some(true),
            Values::Only(value) => Some(test.holds(value)),
        }
    }

    fn forget_since(&mut self, mark: usize) {
        for (formula, replaced) in self.history.drain(mark..).rev() {
            self.formulas.remove(&formula);
            match replaced {
                Some((attribute, Some(values))) => self.values.insert(attribute, values),
                Some((attribute, None)) => self.values.remove(&attribute),
                None => None,
            };
        }
    }
}

//! Elements that are unknown, misplaced or missing.

use roxmltree::Node;

use super::super::grammar::{Form, alternatives};
use super::{Wording, name, named};
use crate::source::words::{self, quote};
use crate::source::{Diagnostic, xml};

type Advice = (String, String);

impl Wording<'_, '_> {
    pub(super) fn unexpected_element(&self, element: Node<'_, '_>, expected: &[String]) -> Option<Diagnostic> {
        let (message, help) = match element.parent_element() {
            None => self.unknown_root(element),
            Some(parent) if self.is_condition_of_version_1(parent) && self.form(element).is_some() => return None,
            Some(parent) => self
                .wrong_namespace(element, parent, expected)
                .or_else(|| self.of_other_version(element, parent))
                .or_else(|| self.misspelt(element, parent, expected))
                .or_else(|| self.misplaced(element, parent, expected))
                .unwrap_or_else(|| self.not_allowed(element, parent, expected)),
        };
        Some(self.error(element, message, help))
    }

    pub(super) fn missing_element(&self, element: Node<'_, '_>, expected: &[String]) -> Option<Diagnostic> {
        if self.is_condition_of_version_1(element) {
            return None;
        }
        let (message, help) = self.lacking(element, self.required(element, expected).unwrap_or(expected), "");
        Some(self.error(element, message, help))
    }

    pub(super) fn element_in_leaf(&self, element: Node<'_, '_>) -> Diagnostic {
        let parent = element.parent_element().unwrap_or(element);
        let help = match name(parent) {
            "Description" => "write `<` as `&lt;`, or put the text in a CDATA section".into(),
            _ => format!("close {} before it", named(parent)),
        };
        self.error(element, format!("{} cannot hold an element, but holds {}", named(parent), named(element)), help)
    }

    /// Such a condition is reported once, at its `FunctionId`, and not again for its number of arguments.
    fn is_condition_of_version_1(&self, element: Node<'_, '_>) -> bool {
        self.is_version("2.0") && name(element) == "Condition" && xml::attribute(element, "FunctionId").is_some()
    }

    fn unknown_root(&self, root: Node<'_, '_>) -> Advice {
        let Some(standard) = self.standard else {
            let message = format!("the schema does not describe {} {}", named(root), in_namespace(root));
            return (message, "use the schema of this kind of document and version of XACML".into());
        };
        let roots = ["Policy", "PolicySet", "Request", "Response"].into_iter();
        let roots: Vec<_> = roots.filter(|root| standard.grammar().form(root).is_some()).collect();
        let usual = format!("such a document begins with {}", words::list(roots.iter().map(quote), "or", 2));
        (
            format!("there is no element {} {}", named(root), in_namespace(root)),
            words::did_you_mean(name(root), roots, &usual),
        )
    }

    fn wrong_namespace(&self, element: Node<'_, '_>, parent: Node<'_, '_>, expected: &[String]) -> Option<Advice> {
        let wanted = match self.standard {
            // The one element that a response borrows from policies.
            Some(standard) if name(element) == "Obligations" => standard.namespace.replace("context", "policy"),
            _ => parent.tag_name().namespace()?.to_owned(),
        };
        let fits = self.candidates(parent, expected).contains(&name(element));
        (fits && element.tag_name().namespace() != Some(&wanted)).then(|| {
            let message = format!("{} is {}", named(element), in_namespace(element));
            (message, format!("it belongs in {}; check its prefix and `xmlns`", quote(wanted)))
        })
    }

    fn of_other_version(&self, element: Node<'_, '_>, parent: Node<'_, '_>) -> Option<Advice> {
        if self.form(parent)?.slot(name(element)).is_some() || self.form(element).is_some() {
            return None;
        }
        self.other_form(parent)?.slot(name(element))?;
        let rewrite = match name(element) {
            "AnySubject" | "AnyResource" | "AnyAction" => format!("to match everything, leave out {}", named(parent)),
            "Environments" => "test the environment in the rule's `Condition`".into(),
            "VariableDefinition" | "VariableReference" => "write the expression out where it is used".into(),
            _ => "remove it".into(),
        };
        self.wrong_version(&named(element), &rewrite)
    }

    fn misspelt(&self, element: Node<'_, '_>, parent: Node<'_, '_>, expected: &[String]) -> Option<Advice> {
        let candidates = self.candidates(parent, expected);
        if self.form(element).is_some() || candidates.contains(&name(element)) {
            return None;
        }
        let meant = words::closest(name(element), candidates)?;
        Some((
            format!("unknown element {} in {}", named(element), named(parent)),
            format!("did you mean {}?", quote(meant)),
        ))
    }

    /// An element that its parent may hold, but not at this point.
    fn misplaced(&self, element: Node<'_, '_>, parent: Node<'_, '_>, expected: &[String]) -> Option<Advice> {
        let form = self.form(parent)?;
        let slot = form.slot(name(element))?;
        let slot_of = |sibling: Node<'_, '_>| form.slot(name(sibling));
        let (this, holds) = (named(element), holds(parent, form));
        let mut later = element.next_siblings().filter(Node::is_element);
        if let Some(first) = later.find(|&sibling| slot_of(sibling).is_some_and(|other| other < slot))
            && expected.iter().any(|wanted| wanted == name(first))
        {
            return Some(if name(parent).ends_with("Match") {
                let form =
                    format!("<{0} …><AttributeValue …>…</AttributeValue><{1} …/></{0}>", name(parent), name(element));
                (
                    format!("{this} stands before the `AttributeValue` of its match"),
                    format!("the value comes first: `{form}`"),
                )
            } else {
                (format!("{this} must come after {}", named(first)), holds)
            });
        }
        let earlier = xml::elements(parent).take_while(|&sibling| sibling != element);
        let previous = earlier.last().filter(|&previous| slot_of(previous) >= Some(slot));
        Some(match previous {
            Some(previous) if slot_of(previous) > Some(slot) => {
                (format!("{this} must come before {}", named(previous)), holds)
            }
            Some(_) if name(parent) == "Condition" => (
                format!("`Condition` holds one expression, and {this} is a second"),
                "join them in an `Apply` of `urn:oasis:names:tc:xacml:1.0:function:and`, or of `or`".into(),
            ),
            Some(previous) if name(previous) == name(element) => {
                (format!("{} may hold only one {this}", named(parent)), holds)
            }
            Some(previous) => (format!("{} cannot hold both {} and {this}", named(parent), named(previous)), holds),
            None => self.lacking(parent, self.required(parent, expected)?, &format!(" before {this}")),
        })
    }

    fn not_allowed(&self, element: Node<'_, '_>, parent: Node<'_, '_>, expected: &[String]) -> Advice {
        let (this, form) = (named(element), self.form(parent));
        let message = match (form, self.form(element)) {
            (Some(_), None) => format!("unknown element {this} in {}", named(parent)),
            (Some(_), Some(_)) => format!("{this} is not allowed in {}", named(parent)),
            (None, _) => format!("{this} is not allowed at this point in {}", named(parent)),
        };
        let homes = self.standard.into_iter().flat_map(|standard| standard.grammar().parents(name(element)));
        let help = match (form, words::list(homes.map(quote), "or", 4)) {
            (Some(form), homes) if homes.is_empty() => holds(parent, form),
            (Some(form), homes) => format!("it belongs in {homes}; {}", holds(parent, form)),
            (None, _) if expected.is_empty() => format!("the schema expects {} to end here", named(parent)),
            (None, _) => format!("the schema expects {} here", alternatives(expected)),
        };
        (message, help)
    }

    /// Says that `parent` has none of `wanted`.
    fn lacking(&self, parent: Node<'_, '_>, wanted: &[String], place: &str) -> Advice {
        let message = format!("{} lacks {}{place}", named(parent), alternatives(wanted));
        let section = wanted.first().and_then(|section| section.strip_suffix('s'));
        let special = match (name(parent), section) {
            ("Target", Some(one)) => self.wrong_version(
                &format!("a `Target` without `{one}s`"),
                &format!("to match every {}, write `<{one}s><Any{one}/></{one}s>`", one.to_lowercase()),
            ),
            ("Request", _) if wanted == ["Environment"] => Some((message.clone(), "add `<Environment/>`".into())),
            _ => None,
        };
        special.unwrap_or_else(|| (message, self.form(parent).map_or("add it".into(), |form| holds(parent, form))))
    }

    /// Of the elements that may come next, those of which one must.
    fn required(&self, parent: Node<'_, '_>, expected: &[String]) -> Option<&'static [String]> {
        let slots = self.form(parent)?.slots.iter().filter(|slot| !slot.is_optional);
        slots.map(|slot| slot.names.as_slice()).rfind(|names| names.iter().any(|name| expected.contains(name)))
    }

    fn candidates<'a>(&self, parent: Node<'_, '_>, expected: &'a [String]) -> Vec<&'a str> {
        match self.form(parent) {
            Some(form) => form.child_names().collect(),
            None => expected.iter().map(String::as_str).collect(),
        }
    }
}

pub(super) fn holds(element: Node<'_, '_>, form: &Form) -> String {
    format!("{} holds {}", named(element), form.content())
}

fn in_namespace(element: Node<'_, '_>) -> String {
    let namespace = element.tag_name().namespace().filter(|uri| !uri.is_empty());
    namespace.map_or("in no namespace".into(), |uri| format!("in the namespace {}", quote(uri)))
}

//! Which schema, if any, the server holds a policy to.

use std::path::Path;
use std::sync::Arc;

use super::home::{Home, Parameter, RULE};
use crate::server::{Options, load};
use crate::source::words::quote;
use crate::source::xml::Xml;
use crate::source::{Diagnostic, Result, Span};
use crate::validate::Checker;
use crate::validate::schema::Schema;
use crate::xacml::{Dialect, Language, Policy};

/// How the server checks one kind of policy before it loads it.
pub struct Strictness {
    schema: Option<Schema>,
    /// The one version of XACML that the configured schema admits, and where that is set.
    language: Option<(Language, Parameter)>,
}

impl Strictness {
    /// `switch` is the home's parameter that turns checking on; `by_default` is what holds without a home.
    pub fn new(
        options: &Options,
        home: Option<&Home>,
        switch: &str,
        by_default: bool,
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Self> {
        if !home.map_or(by_default, |home| home.is_on(switch)) {
            return Ok(Strictness { schema: None, language: None });
        }
        let configured = home.zip(home.and_then(|home| home.authorization("POLICY-SCHEMA-PATH")));
        let Some((home, path)) = configured.filter(|_| options.schema.is_none()) else {
            return Ok(Strictness { schema: Some(load::schema(options)?), language: None });
        };
        let is_relative = Path::new(&path.value).is_relative();
        let file = if is_relative { home.root.join("server").join(&path.value) } else { home.locate(path, notes) };
        let stock = match file.file_name().and_then(|name| name.to_str()) {
            Some("cs-xacml-schema-policy-01.xsd") => Some(Language::V1),
            Some("access_control-xacml-2.0-policy-schema-os.xsd") => Some(Language::V2),
            _ => None,
        };
        if stock.is_none() || file.exists() {
            return Ok(Strictness { schema: Some(Schema::from_file(&file)?), language: stock.zip(Some(path.clone())) });
        }
        let message =
            format!("the schema {} is not in this copy, so the built-in one stands for it", quote(&path.value));
        notes.push(Diagnostic::note(RULE, message).at(&path.place));
        Ok(Strictness { schema: Some(Schema::embedded()), language: stock.zip(Some(path.clone())) })
    }

    pub fn checks_schema(&self) -> bool {
        self.schema.is_some()
    }

    pub fn checker(&self) -> Checker<'_> {
        Checker { dialect: Dialect::Fedora3, schema: self.schema.as_ref() }
    }

    /// Refuses the version of XACML that the configured schema is not for, whether or not that schema has done so.
    pub fn check_language(&self, policies: &[Arc<Policy>], findings: &mut Vec<Diagnostic>) {
        let Some((admitted, setting)) = &self.language else { return };
        let (other, written, wanted) = match admitted {
            Language::V1 => (Language::V2, "2.0", "1.0"),
            Language::V2 => (Language::V1, "1.0", "2.0"),
        };
        let refuse = |span: &Span| {
            let message = format!(
                "the server would not load this XACML {written} policy: it checks policies against the {wanted} schema"
            );
            let change = format!("change `POLICY-SCHEMA-PATH` at {}, or turn validation off", setting.place);
            span.error("xacml-version", message).with_help(format!("write it in XACML {wanted}, or {change}"))
        };
        // A schema of the other version stops at the root, so that is a document's first finding.
        let mut seen = foldhash::HashSet::default();
        for finding in findings.iter_mut().filter(|finding| finding.rule == "schema") {
            let is_first = |span: &&Span| seen.insert(Arc::as_ptr(span.source()));
            if let Some(span) = finding.span.as_ref().filter(is_first).filter(|span| is_root_in(span, other)) {
                *finding = refuse(span);
            }
        }
        findings.extend(policies.iter().filter(|policy| policy.language == other).map(|policy| refuse(&policy.span)));
    }

    /// A warning for XACML 2.0 where the server's schema is not known to admit it.
    pub fn doubt_language(&self, policy: &Policy) -> Option<Diagnostic> {
        (self.language.is_none() && policy.language == Language::V2).then(|| {
            let message = "this policy is XACML 2.0, which Fedora 3's stock configuration rejects";
            policy.span.warning("xacml-version", message).with_help(
                "it loads only if `VALIDATE-REPOSITORY-POLICIES` is off, or `POLICY-SCHEMA-PATH` names the 2.0 schema",
            )
        })
    }
}

fn is_root_in(span: &Span, language: Language) -> bool {
    let text = span.source().text();
    Xml::parse(span.source(), &text).is_ok_and(|xml| {
        xml.root().range().start == span.bytes().start
            && xml.root().tag_name().namespace() == Some(language.policy_namespace())
    })
}

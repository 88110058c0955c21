//! The embedded schemas accept and reject what the official ones do.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::PathBuf;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::*;
use crate::source::{files, xml};

const DAMAGED_FOR_EACH_SCHEMA: usize = 4_000;

const VALUES: [&str; 16] = [
    "",
    " ",
    "a b",
    "a b:c",
    "%",
    "#a#b",
    "Permit",
    "Deny ",
    "true",
    "2",
    "1.0",
    "1.*",
    "1.+",
    "+.1",
    "1.",
    "NotApplicable",
];

/// The grammar that the outside documents leave unused.
fn rare_documents() -> [String; 3] {
    let value = "<AttributeValue DataType='t'>v</AttributeValue>";
    let parameter = format!("<CombinerParameter ParameterName='n'>{value}</CombinerParameter>");
    let shared = "<Obligations><Obligation ObligationId='o' FulfillOn='Deny'><AttributeAssignment AttributeId='a' DataType='t'/>\
         </Obligation></Obligations>";
    let set = |namespace: &str, target: &str, body: &str| {
        format!(
            "<PolicySet xmlns='{namespace}' PolicySetId='s' PolicyCombiningAlgId='a'><Description/><PolicySetDefaults>\
             <XPathVersion>x</XPathVersion></PolicySetDefaults>{target}<PolicyIdReference>p</PolicyIdReference>\
             <PolicySetIdReference>s</PolicySetIdReference>{body}{shared}</PolicySet>"
        )
    };
    let anything = "<Target><Subjects><AnySubject/></Subjects><Resources><AnyResource/></Resources>\
                    <Actions><AnyAction/></Actions></Target>";
    let defaults = "<PolicyDefaults><XPathVersion>x</XPathVersion></PolicyDefaults>";
    let call = "<Function FunctionId='f'/><AttributeSelector RequestContextPath='p' DataType='t' MustBePresent='1'/>";
    let first = format!(
        "{defaults}{anything}<Rule RuleId='r' Effect='Deny'><Condition FunctionId='f'>{call}</Condition></Rule>{shared}"
    );
    let second = format!(
        "{defaults}<CombinerParameters/><Target/><RuleCombinerParameters RuleIdRef='r'>{parameter}</RuleCombinerParameters>\
         <VariableDefinition VariableId='v'><Apply FunctionId='f'>{call}<VariableReference VariableId='w'/></Apply>\
         </VariableDefinition><CombinerParameters>{parameter}</CombinerParameters>{shared}"
    );
    let members = format!(
        "{}<PolicyIdReference Version='1' EarliestVersion='1.*' LatestVersion='2.+'>p</PolicyIdReference>\
         <PolicyCombinerParameters PolicyIdRef='p'/><PolicySetCombinerParameters PolicySetIdRef='s'/>",
        policy(POLICY_2, &second).replace("PolicyId", "Version='1.2' PolicyId")
    );
    let environments = format!(
        "<Target><Environments><Environment><EnvironmentMatch MatchId='m'>{value}<EnvironmentAttributeDesignator \
         AttributeId='a' DataType='t' Issuer='i'/></EnvironmentMatch></Environment></Environments></Target>"
    );
    let response = format!(
        "<Response xmlns='{CONTEXT_2}'><Result ResourceId='r'><Decision>Deny</Decision><Status><StatusCode Value='v'>\
         <StatusCode Value='w'/></StatusCode><StatusMessage>m</StatusMessage><StatusDetail><MissingAttributeDetail \
         AttributeId='a' DataType='t'><AttributeValue/></MissingAttributeDetail></StatusDetail></Status></Result></Response>"
    );
    [set(POLICY_1, anything, &policy(POLICY_1, &first)), set(POLICY_2, &environments, &members), response]
}

/// Small XACML documents by namespace, with the rare ones first.
fn corpus(suites: &Path) -> BTreeMap<String, Vec<String>> {
    let paths = files::walk(suites).map(Result::unwrap).filter(|path| files::has_extension(path, "xml"));
    let texts = paths.filter_map(|path| Some(Source::read(&path).ok()?.text().to_string()));
    let mut corpus: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for text in rare_documents().into_iter().chain(texts).filter(|text| text.len() < 20_000) {
        let namespace = roxmltree::Document::parse(&text)
            .ok()
            .and_then(|document| document.root_element().tag_name().namespace().map(str::to_owned));
        corpus.entry(namespace.unwrap_or_default()).or_default().push(text);
    }
    corpus
}

fn pick<'a, T>(random: &mut TestRng, items: &'a [T]) -> Option<&'a T> {
    items.get(random.next_u32() as usize % items.len().max(1))
}

/// One random change to `text`, which may borrow from `donor`. `None` if the change does not fit.
fn damage(text: &str, donor: &str, random: &mut TestRng) -> Option<String> {
    let (document, lender) = (roxmltree::Document::parse(text).ok()?, roxmltree::Document::parse(donor).ok()?);
    let [own, foreign] =
        [&document, &lender].map(|tree| tree.descendants().filter(Node::is_element).collect::<Vec<_>>());
    let (element, borrowed) = (*pick(random, &own)?, *pick(random, &foreign)?);
    let whole = element.range();
    let name_end = whole.start + text[whole.clone()].find([' ', '\t', '\r', '\n', '/', '>'])?;
    let attribute = pick(random, &element.attributes().collect::<Vec<_>>()).copied();
    let value = *pick(random, &VALUES)?;
    let (written, name) = (&text[whole.clone()], &text[whole.start + 1..name_end]);
    let filled = |content: &str| match written.strip_suffix("/>") {
        Some(tag) => Some(format!("{tag}>{content}</{name}>")),
        None => written.rsplit_once("</").map(|(before, _)| format!("{before}{content}</{name}>")),
    };
    let (range, replacement): (Range<usize>, String) = match random.next_u32() % 11 {
        0 => (whole, String::new()),
        1 => (whole, written.repeat(2)),
        2 => {
            let next = element.next_sibling_element()?.range();
            (whole.start..next.end, format!("{}{written}", &text[next]))
        }
        3 => (whole.start..whole.start, donor[borrowed.range()].into()),
        4 => (whole, donor[borrowed.range()].into()),
        5 => (whole, filled(&donor[borrowed.range()])?),
        6 => (whole, filled(value)?),
        7 => (xml::elements(element).next()?.range().start..xml::elements(element).last()?.range().end, String::new()),
        8 => (attribute?.range(), String::new()),
        9 => (attribute?.range_value(), value.into()),
        _ => (
            name_end..name_end,
            format!(" {}", &donor[pick(random, &borrowed.attributes().collect::<Vec<_>>())?.range()]),
        ),
    };
    Some(format!("{}{replacement}{}", &text[..range.start], &text[range.end..]))
}

#[test]
fn damaged_documents_get_the_official_verdict() {
    let Some(suites) = std::env::var_os("FXACML_SUITES").map(PathBuf::from) else { return };
    let corpus = corpus(&suites);
    let officials = [
        (POLICY_1, "cs-xacml-schema-policy-01.xsd"),
        (POLICY_2, "access_control-xacml-2.0-policy-schema-os.xsd"),
        (CONTEXT_2, "access_control-xacml-2.0-context-schema-os.xsd"),
    ];
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[7; 32]);
    let mut disagreements = Vec::new();
    for (namespace, file) in officials {
        let official = Schema::from_file(&suites.join("schemas").join(file)).unwrap();
        let choose = |random: &mut TestRng, namespace: &str| {
            let documents = &corpus[namespace];
            if random.next_u32().is_multiple_of(3) { &documents[0] } else { pick(random, documents).unwrap() }
        };
        let (mut accepted, mut rejected) = (0, 0);
        while accepted + rejected < DAMAGED_FOR_EACH_SCHEMA {
            let lender =
                if random.next_u32().is_multiple_of(4) { pick(&mut random, &officials).unwrap().0 } else { namespace };
            let (original, donor) = (choose(&mut random, namespace), choose(&mut random, lender));
            let Some(text) = damage(original, donor, &mut random) else { continue };
            let Ok(xml) = Xml::parse(&Source::new("f.xml", &text), &text) else { continue };
            if xml.root().tag_name().namespace() != Some(namespace) {
                continue;
            }
            let (ours, theirs) = (Schema::embedded().check(&xml), official.check(&xml));
            *(if theirs.is_empty() { &mut accepted } else { &mut rejected }) += 1;
            let is_raw = |error: &Diagnostic| error.message.contains("breaks the schema");
            if ours.is_empty() != theirs.is_empty() || ours.iter().any(is_raw) {
                disagreements.push(format!("{text}\nembedded: {ours:?}\nofficial: {theirs:?}"));
            }
        }
        assert!(
            accepted.min(rejected) > DAMAGED_FOR_EACH_SCHEMA / 10,
            "{file}: {accepted} accepted, {rejected} rejected"
        );
    }
    assert!(disagreements.is_empty(), "{} disagreements:\n{}", disagreements.len(), disagreements.join("\n\n"));
}

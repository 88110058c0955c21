//! For each lint, a small input on which it fires, and the arguments to lint it with.

use crate::common::Folder;
use crate::common::xacml::*;
use crate::fedora::{self, actions, configuration, has_role, id, inline, object};
use crate::{action, files, local_only, only, role, stock};

pub const PREFIXES: &str =
    "@prefix acl: <http://www.w3.org/ns/auth/acl#> . @prefix foaf: <http://xmlns.com/foaf/0.1/> .\n";
const FEDORA3: &str = "p --profile fedora3";
const FESL: &str = "p --profile fesl";
const HOME: &str = "--fedora-home .";

type Fixture = (Folder, &'static str);

pub fn of(name: &str) -> Fixture {
    let groups = [combining, values, fedora, webac, loading];
    groups.iter().find_map(|group| group(name)).unwrap_or_else(|| panic!("{name} has no fixture"))
}

fn one(text: String, arguments: &'static str) -> Fixture {
    (files([("p/policy.xml", text)]), arguments)
}

pub fn permit(name: &str, target: &str) -> String {
    rule(name, "Permit", target, "")
}

pub fn deny(name: &str, target: &str) -> String {
    rule(name, "Deny", target, "")
}

/// A policy that permits whatever its target matches.
pub fn granting(name: &str, target: &str) -> String {
    policy(name, "first-applicable", target, &[permit("grant", "")])
}

fn rules(algorithm: &str, rules: &[String]) -> Fixture {
    one(policy("policy", algorithm, "", rules), "p")
}

fn members(algorithm: &str, members: &[String]) -> Fixture {
    one(policy_set("set", algorithm, "", members), "p")
}

fn condition(condition: String) -> Fixture {
    rules("first-applicable", &[rule("test", "Permit", "", &condition)])
}

pub fn pattern_on(section: &str, attribute: &str, pattern: &str) -> String {
    let bag = designator(section, attribute, "string");
    any_of(section, &[matching(section, "string-regexp-match", &string(pattern), &bag)])
}

pub fn below(pattern: &str) -> String {
    let path = designator("Resource", RESOURCE_ID, "anyURI");
    any_of("Resource", &[matching("Resource", "anyURI-regexp-match", &string(pattern), &path)])
}

pub fn with_obligation(policy: String) -> String {
    policy.replace(
        "</Policy>",
        r#"<Obligations><Obligation ObligationId="log" FulfillOn="Permit"/></Obligations></Policy>"#,
    )
}

fn size() -> String {
    apply("integer-one-and-only", &[designator("Resource", "size", "integer")])
}

fn combining(name: &str) -> Option<Fixture> {
    let is_guest = apply("string-equal", &[string("guest"), only("Subject", "role")]);
    let compared = |function: &str, number: &str| apply(function, &[size(), value("integer", number)]);
    Some(match name {
        "unreachable-rule" => {
            let never =
                apply("and", &[has_role(&["staff"]), fedora::not(has_role(&["staff"]))]).replace("fedoraRole", "role");
            let shadowed = deny("no-staff-deletes", &(role("staff") + &action("delete")));
            rules("first-applicable", &[permit("staff", &role("staff")), shadowed, rule("never", "Deny", "", &never)])
        }
        "redundant-rule" => rules(
            "deny-overrides",
            &[permit("staff", &role("staff")), permit("staff-read", &(role("staff") + &action("read")))],
        ),
        "rule-only-fails" => {
            condition(apply("and", &[compared("integer-less-than", "5"), compared("integer-greater-than", "10")]))
        }
        "order-dependent" => rules(
            "first-applicable",
            &[permit("staff", &role("staff")), deny("suspended", &role("suspended")), deny("others", "")],
        ),
        "deny-defeated" => rules(
            "permit-overrides",
            &[deny("no-deletes", &action("delete")), permit("staff", &role("staff")), deny("others", "")],
        ),
        "overlapping-targets" => {
            members("only-one-applicable", &[granting("staff", &role("staff")), granting("reading", &action("read"))])
        }
        "missing-attribute-denies" => {
            let guests = policy("guests", "first-applicable", "", &[rule("guest", "Permit", "", &is_guest)]);
            members("deny-overrides", &[granting("reading", &action("read")), guests])
        }
        "error-skips-deny" => {
            rules("permit-overrides", &[rule("no-guests", "Deny", "", &is_guest), permit("reading", &action("read"))])
        }
        "unordered-obligations" => members(
            "permit-overrides",
            &[granting("staff", &role("staff")), with_obligation(granting("reading", &action("read")))],
        ),
        "ignored-parameters" => {
            let parameter =
                format!("<CombinerParameter ParameterName=\"priority\">{}</CombinerParameter>", value("integer", "1"));
            rules(
                "deny-overrides",
                &[format!("<CombinerParameters>{parameter}</CombinerParameters>\n"), permit("everyone", "")],
            )
        }
        "empty-policy" => rules("deny-overrides", &[]),
        "undecided" => {
            let square = apply("integer-multiply", &[size(), size()]);
            condition(apply("integer-equal", &[square, value("integer", "2")]))
        }
        _ => return None,
    })
}

fn values(name: &str) -> Option<Fixture> {
    let is_staff = apply("string-equal", &[string("staff"), designator("Subject", "fedoraRole", "string")]);
    Some(match name {
        "padded-value" => one(granting("staff", &role("\n  staff\n")), "p"),
        "bag-compared" => one(fedora::policy("staff", "Permit", "", &is_staff), FEDORA3),
        "unanchored-regex" => one(granting("admins", &pattern_on("Subject", "role", "admin")), "p"),
        "regex-alternation" => one(granting("staff", &pattern_on("Subject", "role", "^staff|curator$")), "p"),
        "impossible-address" => one(local_only(r"^10\.0\.d{1,3}\.d{1,3}$"), FEDORA3),
        "vacuous-address-check" => one(local_only(r"\d+\.\d+\.\d+\.\d+"), FEDORA3),
        "duplicate-id" => rules("deny-overrides", &[permit("1", &role("staff")), deny("1", &action("delete"))]),
        "bad-allow" => rules(
            "deny-overrides",
            &["<!-- fxacml: allow padded-values -->\n<!-- fxacml: ignore -->\n".into(), permit("everyone", "")],
        ),
        "unused-allow" => {
            rules("deny-overrides", &["<!-- fxacml: allow padded-value -->\n".into(), permit("everyone", "")])
        }
        _ => return None,
    })
}

fn beside_stock(policy: String) -> Fixture {
    let folder = stock();
    folder.write("p/added.xml", policy);
    (folder, FEDORA3)
}

fn home(parameters: &[(&str, &str)]) -> Fixture {
    let folder = files([("server/config/fedora.fcfg", configuration(parameters))]);
    folder.copy(&stock().path().join("p"), fedora::POLICIES);
    (folder, HOME)
}

fn fedora(name: &str) -> Option<Fixture> {
    let reading =
        |condition: String| one(fedora::policy("reading", "Permit", &actions(&["api-a"]), &condition), FEDORA3);
    Some(match name {
        "admin-lockout" => beside_stock(fedora::policy("no-management", "Deny", &actions(&["api-m"]), "")),
        "anonymous-write" => beside_stock(fedora::policy("ingest", "Permit", &actions(&["ingest"]), "")),
        "unknown-attribute" => {
            let misplaced = fedora::is_any("Subject", &id("resource:object:owner"), &["alice"]);
            reading(fedora::is_any("Subject", &id("subject:login-id"), &["alice"]) + "\n" + &misplaced)
        }
        "unknown-action" => {
            one(fedora::policy("no-purge", "Deny", &when("Action", &id("action:id"), "purgeObject"), ""), FEDORA3)
        }
        "attribute-never-supplied" => reading(fedora::is_any("Subject", SUBJECT_ID, &["alice"])),
        "enforcement-disabled" => home(&[("ENFORCE-MODE", "permit-all-requests")]),
        "obligation-ignored" => one(with_obligation(granting("reading", &action("read"))), "p --profile fedora4"),
        "engine-differs" => one(
            granting("owned", &(role("staff") + &required(&when("Resource", "owner", "alice")))),
            "p --profile fedora4",
        ),
        "fesl-wildcard" => one(granting("theses", &below("/.*/demo:theses/.*")), FESL),
        "fesl-depth" => one(granting("release", &below("/demo:top/demo:v1.0/.*")), FESL),
        "rbac-structure" => {
            let set = |name: &str, target: &str, members: &[&str]| {
                let references: Vec<String> = members.iter().map(|member| reference("PolicySet", member)).collect();
                policy_set(name, "permit-overrides", target, &references)
            };
            let sets = [
                ("p/top.xml", set("top", "", &["reader", "writer", "reading"])),
                ("p/reader.xml", set("reader", &role("reader"), &["reading"])),
                ("p/writer.xml", set("writer", &role("writer"), &["reader"])),
                ("p/reading.xml", policy_set("reading", "permit-overrides", "", &[granting("read", &action("read"))])),
            ];
            (files(sets), "p")
        }
        _ => return None,
    })
}

fn turtle(documents: &[(&'static str, &str)], arguments: &'static str) -> Fixture {
    (files(documents.iter().map(|&(name, text)| (name, format!("{PREFIXES}{text}\n")))), arguments)
}

fn webac(name: &str) -> Option<Fixture> {
    const GRANT: &str = "a acl:Authorization ; acl:agent 'alice' ; acl:mode acl:Read ; acl:accessTo </rest/a>";
    let acl =
        |text: &str| turtle(&[("in/rest/a/fcr%3Aacl.ttl", text), ("in/rest/staff.ttl", "<> a foaf:Group .")], "in");
    let with = |more: &str| acl(&format!("<#x> {GRANT} ; acl:default </rest/a> ;\n{more} ."));
    Some(match name {
        "webac-untyped" => acl("<#x> acl:agent 'alice' ; acl:mode acl:Read ; acl:accessTo </rest/a> ."),
        "webac-write-without-read" => acl(&format!("<#x> {} .", GRANT.replace("Read", "Write"))),
        "webac-open-children" => acl(&format!("<#x> {GRANT} .")),
        "webac-incomplete" => acl("<#x> a acl:Authorization ; acl:agent 'alice' ."),
        "webac-unlinked" => {
            turtle(&[("in/rest/a.ttl", "<> a foaf:Document ."), ("in/rest/x.ttl", &format!("<> {GRANT} ."))], "in")
        }
        "webac-agent-iri" => with("acl:agent <http://example.org/people/bob>"),
        "webac-ignored-agent" => with("acl:agent foaf:Agent"),
        "webac-ignored-mode" => with("acl:mode acl:write"),
        "webac-ignored-property" => with("acl:origin <https://example.org>"),
        "webac-ignored-target" => with("acl:accessTo <https://example.org/a>"),
        "webac-ignored-acl" => (with("acl:mode acl:Write").0, "in --dialect fedora4"),
        "webac-empty-acl" => turtle(&[("in/rest/a.ttl", "<> acl:accessControl </rest/acl> .")], "in"),
        "webac-empty-group" => with("acl:agentGroup </rest/staff>"),
        "webac-external-group" => with("acl:agentGroup <https://example.org/staff>"),
        "webac-pooled-root-acl" => turtle(
            &[("in/rest/a.ttl", "<> a foaf:Document ."), ("root.ttl", &format!("<#x> {GRANT} .\n<#y> {GRANT} ."))],
            "in --dialect fedora4 --root-acl root.ttl",
        ),
        "webac-no-acl" => turtle(&[("in/rest/a.ttl", "<> a foaf:Document .")], "in"),
        _ => return None,
    })
}

fn stored(datastreams: &[String]) -> Fixture {
    let (folder, arguments) = home(&[]);
    folder.write(&format!("data/objectStore/{}", fedora::hashed("demo:1")), object("demo:1", "A", "", datastreams));
    (folder, arguments)
}

fn loading(name: &str) -> Option<Fixture> {
    let restricted = fedora::only_for(&["staff"]);
    let and = |fixture: Fixture, file: &str, text: &str| {
        fixture.0.write(file, text);
        fixture
    };
    Some(match name {
        "dangling-reference" => members("deny-overrides", &[reference("Policy", "absent")]),
        "fedora-spelling" => rules(
            "urn:oasis:names:tc:xacml:1.0:rule-combining-algorithm:ordered-deny-overrides",
            &[permit("everyone", "")],
        ),
        "split-value" => one(restricted.replace("staff", "st<![CDATA[aff]]>"), FEDORA3),
        "template-placeholder" => one(granting("staff", &role("${role}")), "p"),
        "bad-xpath" => {
            condition(apply("integer-equal", &[apply("xpath-node-count", &[string("//a[")]), value("integer", "1")]))
        }
        "schema" => stored(&[inline("POLICY", &restricted.replace("<Rule ", "<Rule Note=\"embargo\" "))]),
        "structure" => stored(&[inline("POLICY", &restricted.replace("</Rule>", "<Note/></Rule>"))]),
        "xacml-version" => one(granting("reading", &actions(&["api-a"])), FEDORA3),
        "not-loaded" => and((stock(), FEDORA3), "p/restricted.XML", &restricted),
        "order-matters" => (stock(), "p --profile fedora3 --combine first-applicable"),
        "policy-id" => {
            let link = "<> <http://fedora.info/definitions/v4/authorization#policy> </rest/open> .";
            let export = [("in/rest.ttl", link.to_owned()), ("in/rest/open.binary", granting("open", &action("read")))];
            (files(export), "--repository in --profile fedora4")
        }
        "several-parents" => {
            let member = |of: &str| {
                format!(
                    "<isMemberOf xmlns=\"info:fedora/fedora-system:def/relations-external#\" rdf:resource=\"info:fedora/{of}\"/>"
                )
            };
            let relations = fedora::relations("demo:1", &(member("demo:open") + &member("demo:closed")));
            (files([("objects/1.xml", object("demo:1", "A", "", &[relations]))]), "objects --profile fesl")
        }
        "fedora-home" => home(&[]),
        "fesl-config" => {
            let fixture = one(granting("theses", &below("/demo:theses/.*")), "p --fesl-config config");
            and(
                fixture,
                "config/config-attribute-finder.xml",
                "<AttributeFinder name='org.example.Finder'><attribute designator='resource' name='rights'/></AttributeFinder>",
            )
        }
        "rights-metadata" => stored(&[inline("rightsMetadata", "<rights/>")]),
        "rdf-empty" => (files([("in/a.ttl", "<> a <urn:Thing> ."), ("in/b.ttl", "")]), "in"),
        "rdf-missing-dot" => (files([("in/a.ttl", "@prefix ex: <http://example.org/>\n<> a ex:Thing .")]), "in"),
        _ => return None,
    })
}

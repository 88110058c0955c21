//! Compares the converted policy with a direct evaluator of WebAC, which shares no code with the product.

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::subsequence;
use proptest::test_runner::{Config, RngSeed};

use crate::support::{PREFIXES, permitted, request, tree};

const PATHS: [&str; 9] = ["/", "/a", "/ab", "/a/b", "/a/b/c", "/a/b/c/d", "/a/e", "/a.b", "/ab/b"];
const UNLISTED: [&str; 3] = ["/axb", "/a/new", "/a/b/c/d/new"];
const CLASSES: [&str; 3] = ["http://example.org/ns#A", "http://example.org/ns#B", RESOURCE];
const RESOURCE: &str = "http://fedora.info/definitions/v4/repository#Resource";
const MODES: [&str; 4] = ["Read", "Write", "Append", "Control"];
const AGENTS: [&str; 9] = [
    "acl:agent 'alice'",
    "acl:agent <urn:user:bob>",
    "acl:agent <urn:group:staff>",
    "acl:agent foaf:Agent",
    "acl:agentClass foaf:Agent",
    "acl:agentClass acl:AuthenticatedAgent",
    "acl:agentClass </rest/team>",
    "acl:agentGroup </rest/team>",
    "acl:agentGroup <https://example.org/team>",
];
const TEAM: &str = "<> a foaf:Group, vcard:Group ; foaf:member 'carol', <urn:user:alice> ; vcard:hasMember 'staff', <urn:user:alice> .";
const SUBJECTS: [(Option<&str>, &[&str]); 5] =
    [(None, &[]), (Some("alice"), &[]), (Some("bob"), &[]), (Some("carol"), &[]), (Some("dan"), &["staff"])];

#[derive(Clone, Debug)]
struct Authorization {
    agents: Vec<&'static str>,
    modes: Vec<&'static str>,
    resources: Vec<&'static str>,
    classes: Vec<&'static str>,
    is_default: bool,
}

#[derive(Debug)]
struct Repository {
    is_six: bool,
    acls: Vec<Vec<Authorization>>,
    /// The ACL of each bearer. Fedora 6 cannot share one, so each of its bearers has a copy.
    bearers: std::collections::BTreeMap<&'static str, usize>,
    types: Vec<Vec<&'static str>>,
    root: Option<Vec<Authorization>>,
}

fn authorization(is_six: bool) -> impl Strategy<Value = Authorization> {
    let parts =
        (subsequence(&AGENTS, 1..3), subsequence(&MODES, 1..4), subsequence(&PATHS, 0..6), subsequence(&CLASSES, 0..2));
    (parts, any::<[bool; 2]>()).prop_map(move |((agents, modes, mut resources, classes), [is_default, by_class])| {
        if !classes.is_empty() && (is_six || by_class) {
            resources.clear();
        }
        Authorization { agents, modes, resources, classes, is_default }
    })
}

fn repository(is_six: bool) -> impl Strategy<Value = Repository> {
    let acls = vec(vec(authorization(is_six), 0..4), 3);
    let bearers = btree_map(proptest::sample::select(&PATHS[..]), 0..3usize, 0..7);
    let types = vec(subsequence(&CLASSES[..2], 0..2), PATHS.len());
    (acls, bearers, types, proptest::option::of(vec(authorization(is_six), 1..3)))
        .prop_map(move |(acls, bearers, types, root)| Repository { is_six, acls, bearers, types, root })
}

impl Authorization {
    fn turtle(&self, subject: &str) -> String {
        let mut properties: Vec<String> = self.agents.iter().map(|agent| agent.to_string()).collect();
        properties.extend(self.modes.iter().map(|mode| format!("acl:mode acl:{mode}")));
        properties.extend(self.resources.iter().map(|path| format!("acl:accessTo </rest{path}>")));
        properties.extend(self.classes.iter().map(|class| format!("acl:accessToClass <{class}>")));
        properties.extend(self.is_default.then(|| "acl:default <urn:anything>".to_owned()));
        format!("<{subject}> a acl:Authorization ; {} .\n", properties.join(" ; "))
    }

    fn is_for(&self, is_six: bool, user: Option<&str>, groups: &[&str]) -> bool {
        let is = |name: &str| user == Some(name) || groups.contains(&name);
        self.agents.iter().any(|agent| match *agent {
            "acl:agent 'alice'" => is("alice"),
            "acl:agent <urn:user:bob>" => is("bob"),
            "acl:agent <urn:group:staff>" => is("staff"),
            "acl:agent foaf:Agent" => !is_six,
            "acl:agentClass foaf:Agent" => true,
            "acl:agentClass acl:AuthenticatedAgent" => is_six && user.is_some(),
            "acl:agentClass </rest/team>" => !is_six && is("carol"),
            "acl:agentGroup </rest/team>" => is_six && (is("staff") || is("alice")),
            _ => false,
        })
    }
}

fn ancestry(path: &str) -> Vec<&str> {
    let mut above: Vec<&str> = path.rmatch_indices('/').map(|(at, _)| &path[..at.max(1)]).collect();
    above.insert(0, path);
    above.dedup();
    above
}

impl Repository {
    fn turtle(&self) -> String {
        let all = |acl: &[Authorization], stem: &str| -> String {
            acl.iter()
                .enumerate()
                .map(|(index, authorization)| authorization.turtle(&format!("{stem}{index}")))
                .collect()
        };
        let mut text = String::new();
        for path in PATHS {
            text.extend(self.types_of(path).iter().map(|class| format!("</rest{path}> a <{class}> .\n")));
        }
        for (path, &acl) in &self.bearers {
            text += &match self.is_six {
                true => all(&self.acls[acl], &format!("/rest{}/fcr:acl#n", path.trim_end_matches('/'))),
                false => format!("</rest{path}> acl:accessControl </rest/acl{acl}> .\n"),
            };
        }
        text.extend(
            self.acls
                .iter()
                .enumerate()
                .filter(|_| !self.is_six)
                .map(|(index, acl)| all(acl, &format!("/rest/acl{index}/"))),
        );
        text
    }

    fn types_of(&self, path: &str) -> Vec<&'static str> {
        let listed = PATHS.iter().position(|listed| *listed == path);
        [listed.map_or(&CLASSES[..1], |index| &self.types[index]), &[RESOURCE]].concat()
    }

    /// The authorizations in force that apply to `path`.
    fn applicable(&self, path: &str) -> Vec<Authorization> {
        let keep = |mut authorizations: Vec<Authorization>, paths: &[&str], types: &[&str], is_stored: bool| {
            authorizations.retain(|one| {
                (is_stored && self.is_six && one.resources.is_empty() && one.classes.is_empty())
                    || one.resources.iter().any(|named| paths.contains(named))
                    || one.classes.iter().any(|class| types.contains(class))
            });
            authorizations
        };
        for above in ancestry(path) {
            let Some(&acl) = self.bearers.get(above) else { continue };
            let mut counted = self.acls[acl].clone();
            counted.retain(|one| !self.is_six || above == path || one.is_default);
            if !self.is_six || !counted.is_empty() {
                return keep(counted, &[path, above], &[self.types_of(path), self.types_of(above)].concat(), true);
            }
        }
        let root = match (self.root.clone(), self.is_six) {
            (None, false) => Vec::new(),
            (None, true) => vec![Authorization {
                agents: vec![AGENTS[4]],
                modes: vec!["Read"],
                resources: vec!["/"],
                classes: vec![],
                is_default: true,
            }],
            (Some(separate), true) => separate,
            (Some(separate), false) => Vec::from_iter(separate.into_iter().reduce(|mut pool, one| {
                pool.agents.extend(one.agents);
                pool.modes.extend(one.modes);
                pool.resources.extend(one.resources);
                pool.classes.extend(one.classes);
                pool
            })),
        };
        keep(root, &ancestry(path), &self.types_of(path), false)
    }

    fn allows(&self, user: Option<&str>, groups: &[&str], mode: &str, path: &str) -> bool {
        let has = |mode: &str| {
            self.applicable(path).iter().any(|one| one.modes.contains(&mode) && one.is_for(self.is_six, user, groups))
        };
        match mode {
            "Append" => has("Write") || (self.is_six && has("Append")),
            _ => has(mode),
        }
    }
}

fn check(repository: &Repository) {
    let folder = tree(&[("rest", &repository.turtle()), ("rest/team", TEAM)]);
    let mut flags = format!(
        "--dialect fedora{} --user-base-url urn:user: --group-base-url urn:group:",
        if repository.is_six { 6 } else { 4 }
    );
    if let Some(root) = &repository.root {
        let text: String = root.iter().enumerate().map(|(index, one)| one.turtle(&format!("#{index}"))).collect();
        folder.write("root.ttl", format!("{PREFIXES}{text}"));
        flags += " --root-acl root.ttl";
    }
    folder.run(&format!("convert in -o policy.xml {flags}")).exits(0);
    let (mut requests, mut expected) = (Vec::new(), Vec::new());
    for path in PATHS.iter().chain(&UNLISTED) {
        for ((user, groups), mode) in SUBJECTS.iter().flat_map(|subject| MODES.map(|mode| (subject, mode))) {
            requests.push(request(*user, groups, &mode.to_lowercase(), path, &repository.types_of(path)));
            expected.push(repository.allows(*user, groups, mode, path));
        }
    }
    for profile in ["xacml", "fedora4"] {
        for ((request, expected), found) in requests.iter().zip(&expected).zip(permitted(&folder, profile, &requests)) {
            assert_eq!(found, *expected, "under {profile}: {request}");
        }
    }
}

proptest! {
    #![proptest_config(Config { cases: 60, rng_seed: RngSeed::Fixed(4), failure_persistence: None, max_shrink_iters: 200, ..Config::default() })]

    #[test]
    fn the_policy_decides_as_fedora_4_does(repository in repository(false)) {
        check(&repository);
    }

    #[test]
    fn the_policy_decides_as_fedora_6_does(repository in repository(true)) {
        check(&repository);
    }
}

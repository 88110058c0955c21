//! Reads whom an authorization is for. The two dialects differ most here, and mistakes are silent on a server.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Dialect::{Fedora4, Fedora6};
use super::model::{Agents, Group};
use super::reader::Reader;
use super::vocabulary::*;
use crate::repository::rdf::vocabulary::abbreviate;
use crate::repository::rdf::{Node, Statement};
use crate::source::words::quote;

const IGNORED_AGENT: &str = "webac-ignored-agent";
const AGENT_IRI: &str = "webac-agent-iri";

impl Reader<'_> {
    /// Takes in one `acl:agent`, `acl:agentClass` or `acl:agentGroup`.
    pub fn add_agent(&mut self, agents: &mut Agents, statement: Statement<'_>) {
        let value = statement.text();
        let property = abbreviate(statement.predicate());
        let (message, help) = match (self.dialect, statement.predicate(), value) {
            _ if statement.is_blank() => (
                format!("Fedora ignores a blank node as `{property}`"),
                "write the user's name, or make the group a resource of the repository".to_owned(),
            ),
            (Fedora4, AGENT | AGENT_CLASS, EVERYONE) | (Fedora6, AGENT_CLASS, EVERYONE) => {
                return agents.everyone = true;
            }
            (Fedora6, AGENT_CLASS, AUTHENTICATED) => return agents.authenticated = true,
            (Fedora4, _, AUTHENTICATED) => (
                "`acl:AuthenticatedAgent` grants nothing in Fedora 4".to_owned(),
                "name a group that all users have, or use `--dialect fedora6`".to_owned(),
            ),
            (_, _, EVERYONE | AUTHENTICATED) => (
                format!("`{property} {}` grants nothing in {}", abbreviate(value), self.product()),
                format!("write `acl:agentClass {}`", abbreviate(value)),
            ),
            (_, AGENT, _) => return self.add_name(agents, statement),
            (Fedora4, AGENT_CLASS, _) | (Fedora6, AGENT_GROUP, _) => return self.add_group(agents, statement),
            _ => (
                format!(
                    "{} takes no group from `{property}`, so {} is granted nothing",
                    self.product(),
                    self.shown(value)
                ),
                self.group_advice(),
            ),
        };
        self.warn(statement, IGNORED_AGENT, message, help);
    }

    pub fn product(&self) -> &'static str {
        if self.dialect == Fedora4 { "Fedora 4" } else { "Fedora 6" }
    }

    /// The property that names a group, the group's class, and the property that lists its members.
    fn group_terms(&self) -> [&'static str; 3] {
        match self.dialect {
            Fedora4 => [AGENT_CLASS, FOAF_GROUP, FOAF_MEMBER],
            Fedora6 => [AGENT_GROUP, VCARD_GROUP, VCARD_MEMBER],
        }
    }

    fn group_advice(&self) -> String {
        let [property, class, member] = self.group_terms().map(abbreviate);
        format!("in {}, `{property}` names a `{class}` that lists its users with `{member}`", self.product())
    }

    fn add_name(&mut self, agents: &mut Agents, statement: Statement<'_>) {
        if !self.is_usable_name(statement) {
            return;
        }
        agents.names.insert(statement.text().to_owned());
        let Some(iri) = statement.iri() else { return };
        let bases = [&self.options.user_base_url, &self.options.group_base_url];
        if let Some(name) = bases.into_iter().flatten().find_map(|base| iri.strip_prefix(base.as_str())) {
            agents.names.extend(Some(name.to_owned()).filter(|name| !name.is_empty()));
        } else if self.export.node(iri).is_some_and(|node| node.is_a(FOAF_GROUP) || node.is_a(VCARD_GROUP)) {
            let message = format!(
                "`acl:agent` does not look into the group {}, so its members are granted nothing",
                self.shown(iri)
            );
            self.warn(statement, IGNORED_AGENT, message, self.group_advice());
        } else {
            let (base, name) = split_name(iri);
            let message = format!("this agent is an IRI, and grants nothing to the plain name {}", quote(name));
            let help = format!(
                "if the server has the base URL {}, give it as `--user-base-url` or `--group-base-url`",
                quote(base)
            );
            self.warn(statement, AGENT_IRI, message, help);
        }
    }

    fn is_usable_name(&mut self, statement: Statement<'_>) -> bool {
        let is_foreign = |character: char| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}');
        let is_usable = !statement.is_blank() && !statement.text().is_empty() && !statement.text().contains(is_foreign);
        if !is_usable {
            let name = if statement.is_blank() { "a blank node".to_owned() } else { quote(statement.text()) };
            self.warn(
                statement,
                IGNORED_AGENT,
                format!("no user or group can be called {name}"),
                "write the name in quotes",
            );
        }
        is_usable
    }

    fn add_group(&mut self, agents: &mut Agents, statement: Statement<'_>) {
        let iri = statement.text();
        if statement.iri().is_none() || self.export.base().locate(iri).is_none() {
            let message = format!("Fedora ignores the group {}, which is not a resource of the repository", quote(iri));
            let help = "keep the group in the repository; or, if a header carries it, name it with `acl:agent`";
            return self.warn(statement, "webac-external-group", message, help);
        }
        if !self.groups.contains_key(iri) {
            let group = self.read_group(statement);
            self.groups.insert(iri.to_owned(), group);
        }
        match self.groups.get(iri).cloned().flatten() {
            Some(group) if self.dialect == Fedora4 && group.members.contains(EVERYONE) => agents.everyone = true,
            Some(group) if group.members.is_empty() => {
                let message = format!("the group {} has no members that {} sees", self.shown(iri), self.product());
                self.warn(statement, "webac-empty-group", message, self.group_advice());
            }
            Some(group) => agents.groups.push(group),
            None => drop(agents.claimed_groups.insert(iri.to_owned())),
        }
    }

    fn read_group(&mut self, mention: Statement<'_>) -> Option<Arc<Group>> {
        let iri = mention.text();
        let (path, fragment) = self.export.base().locate(iri)?;
        let fragments = self.fragments.get(path.as_str());
        if fragments.is_none() && self.export.node(&path).is_none() {
            if !self.options.external_groups {
                let error = mention
                    .span()
                    .error("webac-missing-group", format!("the group {} is not in the input", quote(iri)));
                let help = "add the file that describes it, or match its IRI against the request's groups with `--external-groups`";
                self.findings.push(error.with_help(help));
            }
            return None;
        }
        let mut nodes: Vec<Node<'_>> = self.export.node(iri).into_iter().collect();
        // Fedora 6 reads the whole document unless a fragment is named.
        if self.dialect == Fedora6 && fragment.is_none() {
            nodes.extend(fragments.into_iter().flatten());
        }
        let [_, class, member] = self.group_terms();
        let mut members = BTreeSet::new();
        if nodes.iter().any(|node| node.is_a(class)) {
            members.extend(nodes.iter().flat_map(|node| node.values(member)).filter_map(|member| self.member(member)));
        }
        Some(Arc::new(Group { name: self.short(iri), members }))
    }

    fn member(&mut self, statement: Statement<'_>) -> Option<String> {
        let written = self.is_usable_name(statement).then(|| statement.text())?;
        let user_base = self.options.user_base_url.as_deref().filter(|_| self.dialect == Fedora6);
        let name = user_base.and_then(|base| written.strip_prefix(base)).unwrap_or(written);
        if self.dialect == Fedora6 && matches!(name, EVERYONE | AUTHENTICATED | "") {
            let message = format!("Fedora 6 ignores {} as a member of a group", self.shown(written));
            self.warn(statement, IGNORED_AGENT, message, "name it with `acl:agentClass` in the authorization");
            return None;
        }
        if statement.iri() == Some(name) && name != EVERYONE {
            let (base, plain) = split_name(name);
            let help = match self.dialect {
                Fedora4 => format!("Fedora 4 takes no base URL off a member; write {}", quote(format!("\"{plain}\""))),
                Fedora6 => format!("if the server has the base URL {}, give it as `--user-base-url`", quote(base)),
            };
            let message = format!("this member is an IRI, and grants nothing to the plain name {}", quote(plain));
            self.warn(statement, AGENT_IRI, message, help);
        }
        Some(name.to_owned())
    }
}

/// The likely base URL of an agent's IRI, and the name that follows it.
fn split_name(iri: &str) -> (&str, &str) {
    iri.split_at(iri.trim_end_matches(['/', '#', ':']).rfind(['/', '#', ':']).map_or(0, |at| at + 1))
}

//! What reading WebAC says of ACLs that do not grant what they appear to.

use super::WARNING;
use crate::lint::Lint;

pub static WEBAC: [Lint; 16] = [
    Lint {
        name: "webac-untyped",
        what: "A node has the properties of an authorization, but not the type.",
        why: "Fedora ignores it, so it grants nothing.",
        example: "<#staff> acl:agent \"alice\" ; acl:accessTo </rest/a> ; acl:mode acl:Read .",
        fix: "Add `a acl:Authorization`.",
        ..WARNING
    },
    Lint {
        name: "webac-write-without-read",
        what: "An agent may write but not read.",
        why: "`acl:Write` does not imply `acl:Read`, so they can overwrite what they cannot see.",
        example: "<#staff> a acl:Authorization ; acl:agent \"alice\" ; acl:mode acl:Write .",
        fix: "Add `acl:mode acl:Read`, unless it is a drop box.",
        ..WARNING
    },
    Lint {
        name: "webac-open-children",
        what: "In Fedora 6, the children of a private container fall to a more open ACL above it.",
        why: "Only authorizations with `acl:default` are inherited, and the built-in root ACL lets everyone read.",
        example: "<#staff> a acl:Authorization ; acl:agent \"alice\" ; acl:accessTo </rest/private> ; acl:mode acl:Read .",
        fix: "Add `acl:default` to the authorizations that the children should inherit.",
        ..WARNING
    },
    Lint {
        name: "webac-incomplete",
        what: "An authorization names no agent, no mode or no resource.",
        why: "It grants nothing.",
        example: "<#staff> a acl:Authorization ; acl:agent \"alice\" ; acl:accessTo </rest/a> .",
        fix: "Add what is missing.",
        ..WARNING
    },
    Lint {
        name: "webac-unlinked",
        what: "No resource links to an authorization.",
        why: "It is in no ACL that is in force, and grants nothing.",
        example: "</rest/acls/old/staff> a acl:Authorization .",
        fix: "Put it into an ACL that a resource has, or remove it.",
        ..WARNING
    },
    Lint {
        name: "webac-agent-iri",
        what: "An agent or a group's member is an IRI, and no base URL turns it into a name.",
        why: "It grants nothing to a user who logs in with a plain name.",
        example: "acl:agent <http://example.org/people/alice>",
        fix: "Give the server's `--user-base-url` or `--group-base-url`, or write the name in quotes.",
        ..WARNING
    },
    Lint {
        name: "webac-ignored-agent",
        what: "An agent is named in a way that this version of Fedora does not read.",
        why: "The group vocabularies of Fedora 4 and 6 differ, and `acl:agent foaf:Agent` works only in Fedora 4.",
        example: "acl:agent foaf:Agent",
        fix: "Use the property that the finding names.",
        ..WARNING
    },
    Lint {
        name: "webac-ignored-mode",
        what: "A mode is misspelt, or is `acl:Append` in Fedora 4.",
        why: "It grants nothing.",
        example: "acl:mode acl:read",
        fix: "Use `acl:Read`, `acl:Write`, `acl:Control`, or in Fedora 6 `acl:Append`.",
        ..WARNING
    },
    Lint {
        name: "webac-ignored-property",
        what: "Fedora does not read this property of an authorization.",
        why: "It neither grants nor restricts.",
        example: "acl:origin <https://app.example.org>",
        fix: "Correct its name, or remove it.",
        ..WARNING
    },
    Lint {
        name: "webac-ignored-target",
        what: "An authorization names a resource that its ACL does not govern, or that is not in the repository.",
        why: "Nothing is granted on that resource.",
        example: "acl:accessTo <http://old-host.example.org/rest/a>",
        fix: "Name the resource that has the ACL, or check `--base-url`.",
        ..WARNING
    },
    Lint {
        name: "webac-ignored-acl",
        what: "An ACL is attached in the way of the other dialect, or is not in the repository.",
        why: "Fedora 4 follows `acl:accessControl`, and Fedora 6 reads `fcr:acl`. Each ignores the other's.",
        example: "</rest/a> acl:accessControl </rest/acls/a> .   under --dialect fedora6",
        fix: "Move the ACL, or choose the other `--dialect`.",
        ..WARNING
    },
    Lint {
        name: "webac-empty-acl",
        what: "An ACL holds no authorization.",
        why: "In Fedora 4 it closes the resource to all but administrators. Fedora 6 passes it by for the ACL above.",
        example: "</rest/a> acl:accessControl </rest/acls/a> .   with nothing below /acls/a",
        fix: "Add an authorization, or check that the export is complete.",
        ..WARNING
    },
    Lint {
        name: "webac-empty-group",
        what: "A group has no members that this version of Fedora sees.",
        why: "Fedora 4 reads `foaf:member`, and Fedora 6 `vcard:hasMember`.",
        example: "</rest/groups/staff> a vcard:Group ; foaf:member \"alice\" .",
        fix: "List the members with the dialect's property.",
        ..WARNING
    },
    Lint {
        name: "webac-external-group",
        what: "A group is not a resource of the repository.",
        why: "Fedora never fetches a group, so its members are granted nothing.",
        example: "acl:agentGroup <https://groups.example.org/staff>",
        fix: "Keep the group in the repository; or, if a header carries it, name it with `acl:agent`.",
        ..WARNING
    },
    Lint {
        name: "webac-pooled-root-acl",
        what: "Fedora 4's root ACL has several authorizations.",
        why: "They are pooled into one, so each agent in it gets each mode on each resource.",
        example: "<#all> acl:agentClass foaf:Agent ; acl:mode acl:Read .\n<#staff> acl:agent \"alice\" ; acl:mode acl:Write .",
        fix: "Keep one authorization there, and give the repository's root an ACL of its own for the rest.",
        ..WARNING
    },
    Lint {
        name: "webac-no-acl",
        what: "No resource in the input has an ACL.",
        why: "The root ACL alone decides: in Fedora 4 it grants nothing, and in Fedora 6 it lets everyone read.",
        example: "an export made without its ACLs",
        fix: "Check that the ACLs were exported too.",
        ..WARNING
    },
];

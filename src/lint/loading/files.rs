//! What loading says of policies, objects and configuration that it can still use.

use super::WARNING;
use crate::lint::Lint;
use crate::source::Severity;

pub static FILES: [Lint; 17] = [
    Lint {
        name: "dangling-reference",
        level: Severity::Error,
        what: "A reference names a policy that is not loaded.",
        why: "The reference is Indeterminate whenever it is reached, which `deny-overrides` turns into Deny. Fedora \
            3 resolves no references at all.",
        example: "<PolicyIdReference>staff-polcy</PolicyIdReference>",
        fix: "Correct the identifier, add the file to the set, or put the policy itself there.",
        ..WARNING
    },
    Lint {
        name: "fedora-spelling",
        what: "An identifier is spelt as Fedora's engine has it, and not as the standard does.",
        why: "Other XACML engines would not load the file. Under a Fedora profile it is not reported.",
        example: "<Apply FunctionId=\"...:function:regexp-string-match\">",
        fix: "If the policy is for Fedora, give `--profile`. Otherwise take the standard's spelling.",
        ..WARNING
    },
    Lint {
        name: "split-value",
        what: "A comment or CDATA section divides a value, and Fedora reads only the first part.",
        why: "The standard joins the parts, so the value is not what it appears to be.",
        example: "<AttributeValue>admin<![CDATA[istrator]]></AttributeValue>",
        fix: "Write the value as plain text, with any comment outside it.",
        ..WARNING
    },
    Lint {
        name: "template-placeholder",
        what: "A value looks like a template's placeholder.",
        why: "It is compared as it stands, and so matches nothing.",
        example: "<AttributeValue>${admin.role}</AttributeValue>",
        fix: "Fill in the template, and lint the result.",
        ..WARNING
    },
    Lint {
        name: "bad-xpath",
        what: "The path given to an XPath function is not XPath 1.0, or has an undeclared prefix.",
        why: "The call fails whenever it is reached.",
        example: "xpath-node-count(//md:record[)",
        fix: "Correct the path, and declare its prefixes in the policy.",
        ..WARNING
    },
    Lint {
        name: "schema",
        what: "An object's own policy breaks the XACML schema, on a server that loads it unchecked.",
        why: "The server may skip what it does not expect. Where the schema is checked the policy does not load, \
            and the finding is an error.",
        example: "<Rule RuleId=\"1\" Effect=\"Deny\" Note=\"embargo\"/>",
        fix: "Correct it as the finding says.",
        ..WARNING
    },
    Lint {
        name: "structure",
        what: "An element stands where it does not belong, in a policy that Fedora loads unchecked.",
        why: "Fedora ignores the element. If it is a condition, the rule applies more widely than it reads.",
        example: "<Rule RuleId=\"1\" Effect=\"Permit\"><Conditon>...</Conditon></Rule>",
        fix: "Move it, or correct its name.",
        ..WARNING
    },
    Lint {
        name: "xacml-version",
        what: "A policy is in a version of XACML that the server's stock configuration does not accept.",
        why: "Fedora 3 checks repository-wide policies against the 1.0 schema, and FeSL against the 2.0 schema.",
        example: "<Policy xmlns=\"urn:oasis:names:tc:xacml:2.0:policy:schema:os\">",
        fix: "Write it in the server's version, or change the configuration and lint with `--fedora-home`.",
        ..WARNING
    },
    Lint {
        name: "not-loaded",
        what: "A file or datastream looks like a policy, but the server does not load it.",
        why: "Its rules are not in force. Only names that end in `.xml` are loaded, and under FeSL only active \
            datastreams of active objects.",
        example: "policies/deny-purge.XML",
        fix: "Rename or activate it if it is meant to be in force.",
        ..WARNING
    },
    Lint {
        name: "order-matters",
        what: "Fedora 3 is set to combine its policy files by `first-applicable`.",
        why: "The server reads the files in no defined order, so it may decide otherwise than fxacml, which takes \
            path order.",
        example: "<param name=\"XACML-COMBINING-ALGORITHM\" value=\"...FirstApplicablePolicyAlg\"/>",
        fix: "Put the policies into one policy set, in the order that is meant.",
        ..WARNING
    },
    Lint {
        name: "policy-id",
        what: "Under Fedora 4, a stored policy's identifier is not its path.",
        why: "Fedora finds a policy by its path, so a reference to the identifier finds nothing.",
        example: "<PolicySet PolicySetId=\"open\">   stored at /policies/open",
        fix: "Make the identifier `info:fedora` followed by the path.",
        ..WARNING
    },
    Lint {
        name: "several-parents",
        what: "Under FeSL, an object is a member of several collections.",
        why: "FeSL takes an arbitrary one of its paths, so either collection's policies may govern it.",
        example: "<rel:isMemberOf rdf:resource=\"info:fedora/demo:open\"/>\n<rel:isMemberOf rdf:resource=\"info:fedora/demo:closed\"/>",
        fix: "Keep one parent, or give the collections the same policy.",
        ..WARNING
    },
    Lint {
        name: "fedora-home",
        what: "A part of the Fedora 3 installation is missing.",
        why: "fxacml goes on without it or with the stock one, and may then answer otherwise than the server.",
        example: "<param name=\"POLICY-SCHEMA-PATH\" value=\"xsd/site.xsd\"/>",
        fix: "Copy the missing part from the server.",
        ..WARNING
    },
    Lint {
        name: "fesl-config",
        what: "A part of FeSL's configuration is not used.",
        why: "An attribute whose query cannot be run has no values, unless the request gives them.",
        example: "<attribute designator=\"resource\" name=\"state\"> with an iTQL subquery",
        fix: "Define the attribute by a relationship, or by a query in SPARQL.",
        ..WARNING
    },
    Lint {
        name: "rights-metadata",
        what: "An object's Hydra `rightsMetadata` cannot be read.",
        why: "A policy that asks for those rights has no answer for the object.",
        example: "<embargo><machine><date>next year</date></machine></embargo>",
        fix: "Correct the datastream as the finding says.",
        ..WARNING
    },
    Lint {
        name: "rdf-empty",
        what: "A file of RDF is empty.",
        why: "An export that failed leaves such files. The resource then has no embargo, owner or link to an ACL.",
        example: "theses/42.ttl, of 0 bytes",
        fix: "Export the resource again, or remove the file.",
        ..WARNING
    },
    Lint {
        name: "rdf-missing-dot",
        what: "A Turtle directive lacks its final dot.",
        why: "fxacml reads it as if it had one, since Fedora's manual prints it so. A stricter parser refuses the \
            file.",
        example: "@prefix acl: <http://www.w3.org/ns/auth/acl#>",
        fix: "End the line with ` .`.",
        ..WARNING
    },
];


using namespace System.Management.Automation
using namespace System.Management.Automation.Language

Register-ArgumentCompleter -Native -CommandName 'fxacml' -ScriptBlock {
    param($wordToComplete, $commandAst, $cursorPosition)

    $commandElements = $commandAst.CommandElements
    $command = @(
        'fxacml'
        for ($i = 1; $i -lt $commandElements.Count; $i++) {
            $element = $commandElements[$i]
            if ($element -isnot [StringConstantExpressionAst] -or
                $element.StringConstantType -ne [StringConstantType]::BareWord -or
                $element.Value.StartsWith('-') -or
                $element.Value -eq $wordToComplete) {
                break
        }
        $element.Value
    }) -join ';'

    $completions = @(switch ($command) {
        'fxacml' {
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Settings [default: the nearest fxacml.toml at or above the working directory]')
            [CompletionResult]::new('--color', '--color', [CompletionResultType]::ParameterName, 'When to use colour; auto follows the terminal and NO_COLOR')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('-V', '-V ', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('--version', '--version', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('validate', 'validate', [CompletionResultType]::ParameterValue, 'Check that policies and requests are well-formed, schema-valid and loadable')
            [CompletionResult]::new('eval', 'eval', [CompletionResultType]::ParameterValue, 'Decide requests')
            [CompletionResult]::new('explain', 'explain', [CompletionResultType]::ParameterValue, 'Show which rule decided a request, and why the others did not')
            [CompletionResult]::new('lint', 'lint', [CompletionResultType]::ParameterValue, 'Find what is probably wrong: rules that never apply, values that never match, access left open')
            [CompletionResult]::new('convert', 'convert', [CompletionResultType]::ParameterValue, 'Convert WebAC ACLs into XACML 2.0 that decides as Fedora would')
            [CompletionResult]::new('diff', 'diff', [CompletionResultType]::ParameterValue, 'Show whose access a change of policies alters')
            [CompletionResult]::new('test', 'test', [CompletionResultType]::ParameterValue, 'Check that cases get the decisions they expect, and prove invariants for all requests')
            [CompletionResult]::new('audit', 'audit', [CompletionResultType]::ParameterValue, 'Report who can do what to which resource')
            [CompletionResult]::new('filter', 'filter', [CompletionResultType]::ParameterValue, 'Print what a subject may reach as a Solr or SPARQL filter')
            [CompletionResult]::new('init', 'init', [CompletionResultType]::ParameterValue, 'Detect a site''s profile, and write fxacml.toml and first tests; nothing is overwritten')
            [CompletionResult]::new('completions', 'completions', [CompletionResultType]::ParameterValue, 'Print a shell''s completion script')
            [CompletionResult]::new('man', 'man', [CompletionResultType]::ParameterValue, 'Print the manual page')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'fxacml;validate' {
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Settings [default: the nearest fxacml.toml at or above the working directory]')
            [CompletionResult]::new('--color', '--color', [CompletionResultType]::ParameterName, 'When to use colour; auto follows the terminal and NO_COLOR')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The form of the report')
            [CompletionResult]::new('--policies', '--policies', [CompletionResultType]::ParameterName, 'A policy file, or a directory searched for *.xml; repeatable')
            [CompletionResult]::new('--profile', '--profile', [CompletionResultType]::ParameterName, 'Whose rules decide [default: xacml]')
            [CompletionResult]::new('--root', '--root', [CompletionResultType]::ParameterName, 'Start from this policy or policy set alone')
            [CompletionResult]::new('--combine', '--combine', [CompletionResultType]::ParameterName, 'How top-level policies combine, by short name or URN [default: the profile''s]')
            [CompletionResult]::new('--users', '--users', [CompletionResultType]::ParameterName, 'Subjects and their attributes, in the form of fedora-users.xml')
            [CompletionResult]::new('--repository', '--repository', [CompletionResultType]::ParameterName, 'FOXML objects or an RDF export, as a file or a directory; repeatable')
            [CompletionResult]::new('--fedora-home', '--fedora-home', [CompletionResultType]::ParameterName, 'A Fedora 3 installation, whose configuration sets the flags above')
            [CompletionResult]::new('--fesl-config', '--fesl-config', [CompletionResultType]::ParameterName, 'A directory with a site''s own FeSL configuration')
            [CompletionResult]::new('--schema', '--schema', [CompletionResultType]::ParameterName, 'Check policies against this XML schema instead of the built-in ones')
            [CompletionResult]::new('--base-url', '--base-url', [CompletionResultType]::ParameterName, 'The repository''s root [default: http://localhost:8080/rest]')
            [CompletionResult]::new('--now', '--now', [CompletionResultType]::ParameterName, 'The clock, for reproducible runs, such as 2030-01-31T12:00:00Z')
            [CompletionResult]::new('--dialect', '--dialect', [CompletionResultType]::ParameterName, 'Whose WebAC algorithm applies [default: inferred from the input]')
            [CompletionResult]::new('--user-base-url', '--user-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a user''s name')
            [CompletionResult]::new('--group-base-url', '--group-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a group''s name')
            [CompletionResult]::new('--root-acl', '--root-acl', [CompletionResultType]::ParameterName, 'The server''s default root ACL, in place of the built-in one')
            [CompletionResult]::new('--attach-to', '--attach-to', [CompletionResultType]::ParameterName, 'Attach the authorizations that no resource links to at this resource')
            [CompletionResult]::new('--external-groups', '--external-groups', [CompletionResultType]::ParameterName, 'Match a group that the input lacks against the request''s groups, by its IRI')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'fxacml;eval' {
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Settings [default: the nearest fxacml.toml at or above the working directory]')
            [CompletionResult]::new('--color', '--color', [CompletionResultType]::ParameterName, 'When to use colour; auto follows the terminal and NO_COLOR')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The form of the answers; xml is an XACML Response')
            [CompletionResult]::new('--expect', '--expect', [CompletionResultType]::ParameterName, 'Exit 0 when every request gets this; deny means anything but Permit')
            [CompletionResult]::new('--user', '--user', [CompletionResultType]::ParameterName, 'Who asks; without it, a visitor who has not logged in')
            [CompletionResult]::new('--role', '--role', [CompletionResultType]::ParameterName, 'A role of the user; repeatable')
            [CompletionResult]::new('--group', '--group', [CompletionResultType]::ParameterName, 'A group of the user; repeatable')
            [CompletionResult]::new('--action', '--action', [CompletionResultType]::ParameterName, 'The action, by its short name, such as getDatastreamDissemination')
            [CompletionResult]::new('--resource', '--resource', [CompletionResultType]::ParameterName, 'The resource, such as demo:1, demo:1/OBJ or /a/b')
            [CompletionResult]::new('--ip', '--ip', [CompletionResultType]::ParameterName, 'The client''s address [default: none of the server''s own]')
            [CompletionResult]::new('--scope', '--scope', [CompletionResultType]::ParameterName, 'Also decide for the resource''s children or descendants')
            [CompletionResult]::new('--header', '--header', [CompletionResultType]::ParameterName, 'An HTTP header, as ''Name: value''; repeatable')
            [CompletionResult]::new('--http', '--http', [CompletionResultType]::ParameterName, 'A REST call, as ''DELETE /rest/a/b'', in place of --action and --resource')
            [CompletionResult]::new('--subject-attr', '--subject-attr', [CompletionResultType]::ParameterName, 'Any other attribute of the subject; repeatable')
            [CompletionResult]::new('--resource-attr', '--resource-attr', [CompletionResultType]::ParameterName, 'Any other attribute of the resource; repeatable')
            [CompletionResult]::new('--action-attr', '--action-attr', [CompletionResultType]::ParameterName, 'Any other attribute of the action; repeatable')
            [CompletionResult]::new('--env-attr', '--env-attr', [CompletionResultType]::ParameterName, 'Any other attribute of the environment; repeatable')
            [CompletionResult]::new('--policies', '--policies', [CompletionResultType]::ParameterName, 'A policy file, or a directory searched for *.xml; repeatable')
            [CompletionResult]::new('--profile', '--profile', [CompletionResultType]::ParameterName, 'Whose rules decide [default: xacml]')
            [CompletionResult]::new('--root', '--root', [CompletionResultType]::ParameterName, 'Start from this policy or policy set alone')
            [CompletionResult]::new('--combine', '--combine', [CompletionResultType]::ParameterName, 'How top-level policies combine, by short name or URN [default: the profile''s]')
            [CompletionResult]::new('--users', '--users', [CompletionResultType]::ParameterName, 'Subjects and their attributes, in the form of fedora-users.xml')
            [CompletionResult]::new('--repository', '--repository', [CompletionResultType]::ParameterName, 'FOXML objects or an RDF export, as a file or a directory; repeatable')
            [CompletionResult]::new('--fedora-home', '--fedora-home', [CompletionResultType]::ParameterName, 'A Fedora 3 installation, whose configuration sets the flags above')
            [CompletionResult]::new('--fesl-config', '--fesl-config', [CompletionResultType]::ParameterName, 'A directory with a site''s own FeSL configuration')
            [CompletionResult]::new('--schema', '--schema', [CompletionResultType]::ParameterName, 'Check policies against this XML schema instead of the built-in ones')
            [CompletionResult]::new('--base-url', '--base-url', [CompletionResultType]::ParameterName, 'The repository''s root [default: http://localhost:8080/rest]')
            [CompletionResult]::new('--now', '--now', [CompletionResultType]::ParameterName, 'The clock, for reproducible runs, such as 2030-01-31T12:00:00Z')
            [CompletionResult]::new('--dialect', '--dialect', [CompletionResultType]::ParameterName, 'Whose WebAC algorithm applies [default: inferred from the input]')
            [CompletionResult]::new('--user-base-url', '--user-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a user''s name')
            [CompletionResult]::new('--group-base-url', '--group-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a group''s name')
            [CompletionResult]::new('--root-acl', '--root-acl', [CompletionResultType]::ParameterName, 'The server''s default root ACL, in place of the built-in one')
            [CompletionResult]::new('--attach-to', '--attach-to', [CompletionResultType]::ParameterName, 'Attach the authorizations that no resource links to at this resource')
            [CompletionResult]::new('--print-request', '--print-request', [CompletionResultType]::ParameterName, 'Print the request that the flags build, and decide nothing')
            [CompletionResult]::new('--external-groups', '--external-groups', [CompletionResultType]::ParameterName, 'Match a group that the input lacks against the request''s groups, by its IRI')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'fxacml;explain' {
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Settings [default: the nearest fxacml.toml at or above the working directory]')
            [CompletionResult]::new('--color', '--color', [CompletionResultType]::ParameterName, 'When to use colour; auto follows the terminal and NO_COLOR')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The form of the explanation')
            [CompletionResult]::new('--expect', '--expect', [CompletionResultType]::ParameterName, 'Exit 0 when every request gets this; deny means anything but Permit')
            [CompletionResult]::new('--user', '--user', [CompletionResultType]::ParameterName, 'Who asks; without it, a visitor who has not logged in')
            [CompletionResult]::new('--role', '--role', [CompletionResultType]::ParameterName, 'A role of the user; repeatable')
            [CompletionResult]::new('--group', '--group', [CompletionResultType]::ParameterName, 'A group of the user; repeatable')
            [CompletionResult]::new('--action', '--action', [CompletionResultType]::ParameterName, 'The action, by its short name, such as getDatastreamDissemination')
            [CompletionResult]::new('--resource', '--resource', [CompletionResultType]::ParameterName, 'The resource, such as demo:1, demo:1/OBJ or /a/b')
            [CompletionResult]::new('--ip', '--ip', [CompletionResultType]::ParameterName, 'The client''s address [default: none of the server''s own]')
            [CompletionResult]::new('--scope', '--scope', [CompletionResultType]::ParameterName, 'Also decide for the resource''s children or descendants')
            [CompletionResult]::new('--header', '--header', [CompletionResultType]::ParameterName, 'An HTTP header, as ''Name: value''; repeatable')
            [CompletionResult]::new('--http', '--http', [CompletionResultType]::ParameterName, 'A REST call, as ''DELETE /rest/a/b'', in place of --action and --resource')
            [CompletionResult]::new('--subject-attr', '--subject-attr', [CompletionResultType]::ParameterName, 'Any other attribute of the subject; repeatable')
            [CompletionResult]::new('--resource-attr', '--resource-attr', [CompletionResultType]::ParameterName, 'Any other attribute of the resource; repeatable')
            [CompletionResult]::new('--action-attr', '--action-attr', [CompletionResultType]::ParameterName, 'Any other attribute of the action; repeatable')
            [CompletionResult]::new('--env-attr', '--env-attr', [CompletionResultType]::ParameterName, 'Any other attribute of the environment; repeatable')
            [CompletionResult]::new('--policies', '--policies', [CompletionResultType]::ParameterName, 'A policy file, or a directory searched for *.xml; repeatable')
            [CompletionResult]::new('--profile', '--profile', [CompletionResultType]::ParameterName, 'Whose rules decide [default: xacml]')
            [CompletionResult]::new('--root', '--root', [CompletionResultType]::ParameterName, 'Start from this policy or policy set alone')
            [CompletionResult]::new('--combine', '--combine', [CompletionResultType]::ParameterName, 'How top-level policies combine, by short name or URN [default: the profile''s]')
            [CompletionResult]::new('--users', '--users', [CompletionResultType]::ParameterName, 'Subjects and their attributes, in the form of fedora-users.xml')
            [CompletionResult]::new('--repository', '--repository', [CompletionResultType]::ParameterName, 'FOXML objects or an RDF export, as a file or a directory; repeatable')
            [CompletionResult]::new('--fedora-home', '--fedora-home', [CompletionResultType]::ParameterName, 'A Fedora 3 installation, whose configuration sets the flags above')
            [CompletionResult]::new('--fesl-config', '--fesl-config', [CompletionResultType]::ParameterName, 'A directory with a site''s own FeSL configuration')
            [CompletionResult]::new('--schema', '--schema', [CompletionResultType]::ParameterName, 'Check policies against this XML schema instead of the built-in ones')
            [CompletionResult]::new('--base-url', '--base-url', [CompletionResultType]::ParameterName, 'The repository''s root [default: http://localhost:8080/rest]')
            [CompletionResult]::new('--now', '--now', [CompletionResultType]::ParameterName, 'The clock, for reproducible runs, such as 2030-01-31T12:00:00Z')
            [CompletionResult]::new('--dialect', '--dialect', [CompletionResultType]::ParameterName, 'Whose WebAC algorithm applies [default: inferred from the input]')
            [CompletionResult]::new('--user-base-url', '--user-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a user''s name')
            [CompletionResult]::new('--group-base-url', '--group-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a group''s name')
            [CompletionResult]::new('--root-acl', '--root-acl', [CompletionResultType]::ParameterName, 'The server''s default root ACL, in place of the built-in one')
            [CompletionResult]::new('--attach-to', '--attach-to', [CompletionResultType]::ParameterName, 'Attach the authorizations that no resource links to at this resource')
            [CompletionResult]::new('--all', '--all', [CompletionResultType]::ParameterName, 'Also print the whole tree of policies and rules, and every attribute')
            [CompletionResult]::new('--print-request', '--print-request', [CompletionResultType]::ParameterName, 'Print the request that the flags build, and decide nothing')
            [CompletionResult]::new('--external-groups', '--external-groups', [CompletionResultType]::ParameterName, 'Match a group that the input lacks against the request''s groups, by its IRI')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'fxacml;lint' {
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Settings [default: the nearest fxacml.toml at or above the working directory]')
            [CompletionResult]::new('--color', '--color', [CompletionResultType]::ParameterName, 'When to use colour; auto follows the terminal and NO_COLOR')
            [CompletionResult]::new('--deny', '--deny', [CompletionResultType]::ParameterName, 'Fail on `warnings` too, or on any finding of the lint with this name; repeatable')
            [CompletionResult]::new('--baseline', '--baseline', [CompletionResultType]::ParameterName, 'Leave out the findings that this file accepts')
            [CompletionResult]::new('--write-baseline', '--write-baseline', [CompletionResultType]::ParameterName, 'Accept all present findings, by writing them to this file for --baseline')
            [CompletionResult]::new('--explain', '--explain', [CompletionResultType]::ParameterName, 'Print a lint''s page, and check nothing')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The form of the report')
            [CompletionResult]::new('--policies', '--policies', [CompletionResultType]::ParameterName, 'A policy file, or a directory searched for *.xml; repeatable')
            [CompletionResult]::new('--profile', '--profile', [CompletionResultType]::ParameterName, 'Whose rules decide [default: xacml]')
            [CompletionResult]::new('--root', '--root', [CompletionResultType]::ParameterName, 'Start from this policy or policy set alone')
            [CompletionResult]::new('--combine', '--combine', [CompletionResultType]::ParameterName, 'How top-level policies combine, by short name or URN [default: the profile''s]')
            [CompletionResult]::new('--users', '--users', [CompletionResultType]::ParameterName, 'Subjects and their attributes, in the form of fedora-users.xml')
            [CompletionResult]::new('--repository', '--repository', [CompletionResultType]::ParameterName, 'FOXML objects or an RDF export, as a file or a directory; repeatable')
            [CompletionResult]::new('--fedora-home', '--fedora-home', [CompletionResultType]::ParameterName, 'A Fedora 3 installation, whose configuration sets the flags above')
            [CompletionResult]::new('--fesl-config', '--fesl-config', [CompletionResultType]::ParameterName, 'A directory with a site''s own FeSL configuration')
            [CompletionResult]::new('--schema', '--schema', [CompletionResultType]::ParameterName, 'Check policies against this XML schema instead of the built-in ones')
            [CompletionResult]::new('--base-url', '--base-url', [CompletionResultType]::ParameterName, 'The repository''s root [default: http://localhost:8080/rest]')
            [CompletionResult]::new('--now', '--now', [CompletionResultType]::ParameterName, 'The clock, for reproducible runs, such as 2030-01-31T12:00:00Z')
            [CompletionResult]::new('--dialect', '--dialect', [CompletionResultType]::ParameterName, 'Whose WebAC algorithm applies [default: inferred from the input]')
            [CompletionResult]::new('--user-base-url', '--user-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a user''s name')
            [CompletionResult]::new('--group-base-url', '--group-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a group''s name')
            [CompletionResult]::new('--root-acl', '--root-acl', [CompletionResultType]::ParameterName, 'The server''s default root ACL, in place of the built-in one')
            [CompletionResult]::new('--attach-to', '--attach-to', [CompletionResultType]::ParameterName, 'Attach the authorizations that no resource links to at this resource')
            [CompletionResult]::new('--list', '--list', [CompletionResultType]::ParameterName, 'List the lints with their levels, and check nothing')
            [CompletionResult]::new('--external-groups', '--external-groups', [CompletionResultType]::ParameterName, 'Match a group that the input lacks against the request''s groups, by its IRI')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'fxacml;convert' {
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Settings [default: the nearest fxacml.toml at or above the working directory]')
            [CompletionResult]::new('--color', '--color', [CompletionResultType]::ParameterName, 'When to use colour; auto follows the terminal and NO_COLOR')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write the policy to this file instead of standard output')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write the policy to this file instead of standard output')
            [CompletionResult]::new('--base-url', '--base-url', [CompletionResultType]::ParameterName, 'The repository''s root [default: inferred from the input, or else http://localhost:8080/rest]')
            [CompletionResult]::new('--dialect', '--dialect', [CompletionResultType]::ParameterName, 'Whose WebAC algorithm applies [default: inferred from the input]')
            [CompletionResult]::new('--user-base-url', '--user-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a user''s name')
            [CompletionResult]::new('--group-base-url', '--group-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a group''s name')
            [CompletionResult]::new('--root-acl', '--root-acl', [CompletionResultType]::ParameterName, 'The server''s default root ACL, in place of the built-in one')
            [CompletionResult]::new('--attach-to', '--attach-to', [CompletionResultType]::ParameterName, 'Attach the authorizations that no resource links to at this resource')
            [CompletionResult]::new('--external-groups', '--external-groups', [CompletionResultType]::ParameterName, 'Match a group that the input lacks against the request''s groups, by its IRI')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'fxacml;diff' {
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Settings [default: the nearest fxacml.toml at or above the working directory]')
            [CompletionResult]::new('--color', '--color', [CompletionResultType]::ParameterName, 'When to use colour; auto follows the terminal and NO_COLOR')
            [CompletionResult]::new('--base', '--base', [CompletionResultType]::ParameterName, 'Compare --policies with what they were in this commit, in place of OLD and NEW')
            [CompletionResult]::new('--fail-on', '--fail-on', [CompletionResultType]::ParameterName, 'Which changes give the exit status 1')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The form of the report; markdown suits a pull request')
            [CompletionResult]::new('--user', '--user', [CompletionResultType]::ParameterName, 'Who asks; without it, a visitor who has not logged in')
            [CompletionResult]::new('--role', '--role', [CompletionResultType]::ParameterName, 'A role of the user; repeatable')
            [CompletionResult]::new('--group', '--group', [CompletionResultType]::ParameterName, 'A group of the user; repeatable')
            [CompletionResult]::new('--action', '--action', [CompletionResultType]::ParameterName, 'The action, by its short name, such as getDatastreamDissemination')
            [CompletionResult]::new('--resource', '--resource', [CompletionResultType]::ParameterName, 'The resource, such as demo:1, demo:1/OBJ or /a/b')
            [CompletionResult]::new('--ip', '--ip', [CompletionResultType]::ParameterName, 'The client''s address [default: none of the server''s own]')
            [CompletionResult]::new('--scope', '--scope', [CompletionResultType]::ParameterName, 'Also decide for the resource''s children or descendants')
            [CompletionResult]::new('--header', '--header', [CompletionResultType]::ParameterName, 'An HTTP header, as ''Name: value''; repeatable')
            [CompletionResult]::new('--http', '--http', [CompletionResultType]::ParameterName, 'A REST call, as ''DELETE /rest/a/b'', in place of --action and --resource')
            [CompletionResult]::new('--subject-attr', '--subject-attr', [CompletionResultType]::ParameterName, 'Any other attribute of the subject; repeatable')
            [CompletionResult]::new('--resource-attr', '--resource-attr', [CompletionResultType]::ParameterName, 'Any other attribute of the resource; repeatable')
            [CompletionResult]::new('--action-attr', '--action-attr', [CompletionResultType]::ParameterName, 'Any other attribute of the action; repeatable')
            [CompletionResult]::new('--env-attr', '--env-attr', [CompletionResultType]::ParameterName, 'Any other attribute of the environment; repeatable')
            [CompletionResult]::new('--policies', '--policies', [CompletionResultType]::ParameterName, 'A policy file, or a directory searched for *.xml; repeatable')
            [CompletionResult]::new('--profile', '--profile', [CompletionResultType]::ParameterName, 'Whose rules decide [default: xacml]')
            [CompletionResult]::new('--root', '--root', [CompletionResultType]::ParameterName, 'Start from this policy or policy set alone')
            [CompletionResult]::new('--combine', '--combine', [CompletionResultType]::ParameterName, 'How top-level policies combine, by short name or URN [default: the profile''s]')
            [CompletionResult]::new('--users', '--users', [CompletionResultType]::ParameterName, 'Subjects and their attributes, in the form of fedora-users.xml')
            [CompletionResult]::new('--repository', '--repository', [CompletionResultType]::ParameterName, 'FOXML objects or an RDF export, as a file or a directory; repeatable')
            [CompletionResult]::new('--fedora-home', '--fedora-home', [CompletionResultType]::ParameterName, 'A Fedora 3 installation, whose configuration sets the flags above')
            [CompletionResult]::new('--fesl-config', '--fesl-config', [CompletionResultType]::ParameterName, 'A directory with a site''s own FeSL configuration')
            [CompletionResult]::new('--schema', '--schema', [CompletionResultType]::ParameterName, 'Check policies against this XML schema instead of the built-in ones')
            [CompletionResult]::new('--base-url', '--base-url', [CompletionResultType]::ParameterName, 'The repository''s root [default: http://localhost:8080/rest]')
            [CompletionResult]::new('--now', '--now', [CompletionResultType]::ParameterName, 'The clock, for reproducible runs, such as 2030-01-31T12:00:00Z')
            [CompletionResult]::new('--dialect', '--dialect', [CompletionResultType]::ParameterName, 'Whose WebAC algorithm applies [default: inferred from the input]')
            [CompletionResult]::new('--user-base-url', '--user-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a user''s name')
            [CompletionResult]::new('--group-base-url', '--group-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a group''s name')
            [CompletionResult]::new('--root-acl', '--root-acl', [CompletionResultType]::ParameterName, 'The server''s default root ACL, in place of the built-in one')
            [CompletionResult]::new('--attach-to', '--attach-to', [CompletionResultType]::ParameterName, 'Attach the authorizations that no resource links to at this resource')
            [CompletionResult]::new('--realistic', '--realistic', [CompletionResultType]::ParameterName, 'Compare only the requests that the profile''s server could make')
            [CompletionResult]::new('--anonymous', '--anonymous', [CompletionResultType]::ParameterName, 'Compare only the requests of visitors who have not logged in')
            [CompletionResult]::new('--external-groups', '--external-groups', [CompletionResultType]::ParameterName, 'Match a group that the input lacks against the request''s groups, by its IRI')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'fxacml;test' {
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Settings [default: the nearest fxacml.toml at or above the working directory]')
            [CompletionResult]::new('--color', '--color', [CompletionResultType]::ParameterName, 'When to use colour; auto follows the terminal and NO_COLOR')
            [CompletionResult]::new('--filter', '--filter', [CompletionResultType]::ParameterName, 'Run only the tests whose names hold this text, in any case; repeatable')
            [CompletionResult]::new('--min-coverage', '--min-coverage', [CompletionResultType]::ParameterName, 'Fail when less than this percentage of the rules decided a case')
            [CompletionResult]::new('--lcov', '--lcov', [CompletionResultType]::ParameterName, 'Write the coverage to this file as LCOV')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write the generated cases to this file')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write the generated cases to this file')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The form of the report')
            [CompletionResult]::new('--policies', '--policies', [CompletionResultType]::ParameterName, 'A policy file, or a directory searched for *.xml; repeatable')
            [CompletionResult]::new('--profile', '--profile', [CompletionResultType]::ParameterName, 'Whose rules decide [default: xacml]')
            [CompletionResult]::new('--root', '--root', [CompletionResultType]::ParameterName, 'Start from this policy or policy set alone')
            [CompletionResult]::new('--combine', '--combine', [CompletionResultType]::ParameterName, 'How top-level policies combine, by short name or URN [default: the profile''s]')
            [CompletionResult]::new('--users', '--users', [CompletionResultType]::ParameterName, 'Subjects and their attributes, in the form of fedora-users.xml')
            [CompletionResult]::new('--repository', '--repository', [CompletionResultType]::ParameterName, 'FOXML objects or an RDF export, as a file or a directory; repeatable')
            [CompletionResult]::new('--fedora-home', '--fedora-home', [CompletionResultType]::ParameterName, 'A Fedora 3 installation, whose configuration sets the flags above')
            [CompletionResult]::new('--fesl-config', '--fesl-config', [CompletionResultType]::ParameterName, 'A directory with a site''s own FeSL configuration')
            [CompletionResult]::new('--schema', '--schema', [CompletionResultType]::ParameterName, 'Check policies against this XML schema instead of the built-in ones')
            [CompletionResult]::new('--base-url', '--base-url', [CompletionResultType]::ParameterName, 'The repository''s root [default: http://localhost:8080/rest]')
            [CompletionResult]::new('--now', '--now', [CompletionResultType]::ParameterName, 'The clock, for reproducible runs, such as 2030-01-31T12:00:00Z')
            [CompletionResult]::new('--dialect', '--dialect', [CompletionResultType]::ParameterName, 'Whose WebAC algorithm applies [default: inferred from the input]')
            [CompletionResult]::new('--user-base-url', '--user-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a user''s name')
            [CompletionResult]::new('--group-base-url', '--group-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a group''s name')
            [CompletionResult]::new('--root-acl', '--root-acl', [CompletionResultType]::ParameterName, 'The server''s default root ACL, in place of the built-in one')
            [CompletionResult]::new('--attach-to', '--attach-to', [CompletionResultType]::ParameterName, 'Attach the authorizations that no resource links to at this resource')
            [CompletionResult]::new('--coverage', '--coverage', [CompletionResultType]::ParameterName, 'List the rules that decided no case')
            [CompletionResult]::new('--generate', '--generate', [CompletionResultType]::ParameterName, 'Print a case for each rule that can decide, with today''s decision, and run nothing')
            [CompletionResult]::new('--external-groups', '--external-groups', [CompletionResultType]::ParameterName, 'Match a group that the input lacks against the request''s groups, by its IRI')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'fxacml;audit' {
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Settings [default: the nearest fxacml.toml at or above the working directory]')
            [CompletionResult]::new('--color', '--color', [CompletionResultType]::ParameterName, 'When to use colour; auto follows the terminal and NO_COLOR')
            [CompletionResult]::new('--action', '--action', [CompletionResultType]::ParameterName, 'An action to audit; repeatable [default: the profile''s usual read, change and delete]')
            [CompletionResult]::new('--user', '--user', [CompletionResultType]::ParameterName, 'A user to audit beside the visitor; repeatable [default: all in the users file]')
            [CompletionResult]::new('--ip', '--ip', [CompletionResultType]::ParameterName, 'The clients'' address [default: none of the server''s own]')
            [CompletionResult]::new('--env-attr', '--env-attr', [CompletionResultType]::ParameterName, 'Any other attribute of the environment; repeatable')
            [CompletionResult]::new('--against', '--against', [CompletionResultType]::ParameterName, 'Report only the access that these policies would alter, in place of the site''s')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The form of the report: a summary, every row, or a page')
            [CompletionResult]::new('--limit', '--limit', [CompletionResultType]::ParameterName, 'How many entries each list of the summary shows')
            [CompletionResult]::new('--policies', '--policies', [CompletionResultType]::ParameterName, 'A policy file, or a directory searched for *.xml; repeatable')
            [CompletionResult]::new('--profile', '--profile', [CompletionResultType]::ParameterName, 'Whose rules decide [default: xacml]')
            [CompletionResult]::new('--root', '--root', [CompletionResultType]::ParameterName, 'Start from this policy or policy set alone')
            [CompletionResult]::new('--combine', '--combine', [CompletionResultType]::ParameterName, 'How top-level policies combine, by short name or URN [default: the profile''s]')
            [CompletionResult]::new('--users', '--users', [CompletionResultType]::ParameterName, 'Subjects and their attributes, in the form of fedora-users.xml')
            [CompletionResult]::new('--repository', '--repository', [CompletionResultType]::ParameterName, 'FOXML objects or an RDF export, as a file or a directory; repeatable')
            [CompletionResult]::new('--fedora-home', '--fedora-home', [CompletionResultType]::ParameterName, 'A Fedora 3 installation, whose configuration sets the flags above')
            [CompletionResult]::new('--fesl-config', '--fesl-config', [CompletionResultType]::ParameterName, 'A directory with a site''s own FeSL configuration')
            [CompletionResult]::new('--schema', '--schema', [CompletionResultType]::ParameterName, 'Check policies against this XML schema instead of the built-in ones')
            [CompletionResult]::new('--base-url', '--base-url', [CompletionResultType]::ParameterName, 'The repository''s root [default: http://localhost:8080/rest]')
            [CompletionResult]::new('--now', '--now', [CompletionResultType]::ParameterName, 'The clock, for reproducible runs, such as 2030-01-31T12:00:00Z')
            [CompletionResult]::new('--dialect', '--dialect', [CompletionResultType]::ParameterName, 'Whose WebAC algorithm applies [default: inferred from the input]')
            [CompletionResult]::new('--user-base-url', '--user-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a user''s name')
            [CompletionResult]::new('--group-base-url', '--group-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a group''s name')
            [CompletionResult]::new('--root-acl', '--root-acl', [CompletionResultType]::ParameterName, 'The server''s default root ACL, in place of the built-in one')
            [CompletionResult]::new('--attach-to', '--attach-to', [CompletionResultType]::ParameterName, 'Attach the authorizations that no resource links to at this resource')
            [CompletionResult]::new('--strict', '--strict', [CompletionResultType]::ParameterName, 'Exit 1 if a claimed restriction is not enforced, or someone may write but not read')
            [CompletionResult]::new('--external-groups', '--external-groups', [CompletionResultType]::ParameterName, 'Match a group that the input lacks against the request''s groups, by its IRI')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'fxacml;filter' {
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Settings [default: the nearest fxacml.toml at or above the working directory]')
            [CompletionResult]::new('--color', '--color', [CompletionResultType]::ParameterName, 'When to use colour; auto follows the terminal and NO_COLOR')
            [CompletionResult]::new('--to', '--to', [CompletionResultType]::ParameterName, 'The query language (required)')
            [CompletionResult]::new('--variable', '--variable', [CompletionResultType]::ParameterName, 'The SPARQL variable that stands for the resource')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The form of the output')
            [CompletionResult]::new('--user', '--user', [CompletionResultType]::ParameterName, 'Who asks; without it, a visitor who has not logged in')
            [CompletionResult]::new('--role', '--role', [CompletionResultType]::ParameterName, 'A role of the user; repeatable')
            [CompletionResult]::new('--group', '--group', [CompletionResultType]::ParameterName, 'A group of the user; repeatable')
            [CompletionResult]::new('--action', '--action', [CompletionResultType]::ParameterName, 'The action, by its short name, such as getDatastreamDissemination')
            [CompletionResult]::new('--ip', '--ip', [CompletionResultType]::ParameterName, 'The client''s address [default: none of the server''s own]')
            [CompletionResult]::new('--scope', '--scope', [CompletionResultType]::ParameterName, 'Also decide for the resource''s children or descendants')
            [CompletionResult]::new('--header', '--header', [CompletionResultType]::ParameterName, 'An HTTP header, as ''Name: value''; repeatable')
            [CompletionResult]::new('--subject-attr', '--subject-attr', [CompletionResultType]::ParameterName, 'Any other attribute of the subject; repeatable')
            [CompletionResult]::new('--resource-attr', '--resource-attr', [CompletionResultType]::ParameterName, 'Any other attribute of the resource; repeatable')
            [CompletionResult]::new('--action-attr', '--action-attr', [CompletionResultType]::ParameterName, 'Any other attribute of the action; repeatable')
            [CompletionResult]::new('--env-attr', '--env-attr', [CompletionResultType]::ParameterName, 'Any other attribute of the environment; repeatable')
            [CompletionResult]::new('--policies', '--policies', [CompletionResultType]::ParameterName, 'A policy file, or a directory searched for *.xml; repeatable')
            [CompletionResult]::new('--profile', '--profile', [CompletionResultType]::ParameterName, 'Whose rules decide [default: xacml]')
            [CompletionResult]::new('--root', '--root', [CompletionResultType]::ParameterName, 'Start from this policy or policy set alone')
            [CompletionResult]::new('--combine', '--combine', [CompletionResultType]::ParameterName, 'How top-level policies combine, by short name or URN [default: the profile''s]')
            [CompletionResult]::new('--users', '--users', [CompletionResultType]::ParameterName, 'Subjects and their attributes, in the form of fedora-users.xml')
            [CompletionResult]::new('--repository', '--repository', [CompletionResultType]::ParameterName, 'FOXML objects or an RDF export, as a file or a directory; repeatable')
            [CompletionResult]::new('--fedora-home', '--fedora-home', [CompletionResultType]::ParameterName, 'A Fedora 3 installation, whose configuration sets the flags above')
            [CompletionResult]::new('--fesl-config', '--fesl-config', [CompletionResultType]::ParameterName, 'A directory with a site''s own FeSL configuration')
            [CompletionResult]::new('--schema', '--schema', [CompletionResultType]::ParameterName, 'Check policies against this XML schema instead of the built-in ones')
            [CompletionResult]::new('--base-url', '--base-url', [CompletionResultType]::ParameterName, 'The repository''s root [default: http://localhost:8080/rest]')
            [CompletionResult]::new('--now', '--now', [CompletionResultType]::ParameterName, 'The clock, for reproducible runs, such as 2030-01-31T12:00:00Z')
            [CompletionResult]::new('--dialect', '--dialect', [CompletionResultType]::ParameterName, 'Whose WebAC algorithm applies [default: inferred from the input]')
            [CompletionResult]::new('--user-base-url', '--user-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a user''s name')
            [CompletionResult]::new('--group-base-url', '--group-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a group''s name')
            [CompletionResult]::new('--root-acl', '--root-acl', [CompletionResultType]::ParameterName, 'The server''s default root ACL, in place of the built-in one')
            [CompletionResult]::new('--attach-to', '--attach-to', [CompletionResultType]::ParameterName, 'Attach the authorizations that no resource links to at this resource')
            [CompletionResult]::new('--resource', '--resource', [CompletionResultType]::ParameterName, 'The resource, such as demo:1, demo:1/OBJ or /a/b')
            [CompletionResult]::new('--http', '--http', [CompletionResultType]::ParameterName, 'A REST call, as ''DELETE /rest/a/b'', in place of --action and --resource')
            [CompletionResult]::new('--external-groups', '--external-groups', [CompletionResultType]::ParameterName, 'Match a group that the input lacks against the request''s groups, by its IRI')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'fxacml;init' {
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Settings [default: the nearest fxacml.toml at or above the working directory]')
            [CompletionResult]::new('--color', '--color', [CompletionResultType]::ParameterName, 'When to use colour; auto follows the terminal and NO_COLOR')
            [CompletionResult]::new('--policies', '--policies', [CompletionResultType]::ParameterName, 'A policy file, or a directory searched for *.xml; repeatable')
            [CompletionResult]::new('--profile', '--profile', [CompletionResultType]::ParameterName, 'Whose rules decide [default: xacml]')
            [CompletionResult]::new('--root', '--root', [CompletionResultType]::ParameterName, 'Start from this policy or policy set alone')
            [CompletionResult]::new('--combine', '--combine', [CompletionResultType]::ParameterName, 'How top-level policies combine, by short name or URN [default: the profile''s]')
            [CompletionResult]::new('--users', '--users', [CompletionResultType]::ParameterName, 'Subjects and their attributes, in the form of fedora-users.xml')
            [CompletionResult]::new('--repository', '--repository', [CompletionResultType]::ParameterName, 'FOXML objects or an RDF export, as a file or a directory; repeatable')
            [CompletionResult]::new('--fedora-home', '--fedora-home', [CompletionResultType]::ParameterName, 'A Fedora 3 installation, whose configuration sets the flags above')
            [CompletionResult]::new('--fesl-config', '--fesl-config', [CompletionResultType]::ParameterName, 'A directory with a site''s own FeSL configuration')
            [CompletionResult]::new('--schema', '--schema', [CompletionResultType]::ParameterName, 'Check policies against this XML schema instead of the built-in ones')
            [CompletionResult]::new('--base-url', '--base-url', [CompletionResultType]::ParameterName, 'The repository''s root [default: http://localhost:8080/rest]')
            [CompletionResult]::new('--now', '--now', [CompletionResultType]::ParameterName, 'The clock, for reproducible runs, such as 2030-01-31T12:00:00Z')
            [CompletionResult]::new('--dialect', '--dialect', [CompletionResultType]::ParameterName, 'Whose WebAC algorithm applies [default: inferred from the input]')
            [CompletionResult]::new('--user-base-url', '--user-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a user''s name')
            [CompletionResult]::new('--group-base-url', '--group-base-url', [CompletionResultType]::ParameterName, 'What the server takes off an agent''s IRI to get a group''s name')
            [CompletionResult]::new('--root-acl', '--root-acl', [CompletionResultType]::ParameterName, 'The server''s default root ACL, in place of the built-in one')
            [CompletionResult]::new('--attach-to', '--attach-to', [CompletionResultType]::ParameterName, 'Attach the authorizations that no resource links to at this resource')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the files instead of writing them')
            [CompletionResult]::new('--external-groups', '--external-groups', [CompletionResultType]::ParameterName, 'Match a group that the input lacks against the request''s groups, by its IRI')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'fxacml;completions' {
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Settings [default: the nearest fxacml.toml at or above the working directory]')
            [CompletionResult]::new('--color', '--color', [CompletionResultType]::ParameterName, 'When to use colour; auto follows the terminal and NO_COLOR')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'fxacml;man' {
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Settings [default: the nearest fxacml.toml at or above the working directory]')
            [CompletionResult]::new('--color', '--color', [CompletionResultType]::ParameterName, 'When to use colour; auto follows the terminal and NO_COLOR')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'fxacml;help' {
            [CompletionResult]::new('validate', 'validate', [CompletionResultType]::ParameterValue, 'validate')
            [CompletionResult]::new('eval', 'eval', [CompletionResultType]::ParameterValue, 'eval')
            [CompletionResult]::new('explain', 'explain', [CompletionResultType]::ParameterValue, 'explain')
            [CompletionResult]::new('lint', 'lint', [CompletionResultType]::ParameterValue, 'lint')
            [CompletionResult]::new('convert', 'convert', [CompletionResultType]::ParameterValue, 'convert')
            [CompletionResult]::new('diff', 'diff', [CompletionResultType]::ParameterValue, 'diff')
            [CompletionResult]::new('test', 'test', [CompletionResultType]::ParameterValue, 'test')
            [CompletionResult]::new('audit', 'audit', [CompletionResultType]::ParameterValue, 'audit')
            [CompletionResult]::new('filter', 'filter', [CompletionResultType]::ParameterValue, 'filter')
            [CompletionResult]::new('init', 'init', [CompletionResultType]::ParameterValue, 'init')
            [CompletionResult]::new('completions', 'completions', [CompletionResultType]::ParameterValue, 'completions')
            [CompletionResult]::new('man', 'man', [CompletionResultType]::ParameterValue, 'man')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'fxacml;help;validate' {
            break
        }
        'fxacml;help;eval' {
            break
        }
        'fxacml;help;explain' {
            break
        }
        'fxacml;help;lint' {
            break
        }
        'fxacml;help;convert' {
            break
        }
        'fxacml;help;diff' {
            break
        }
        'fxacml;help;test' {
            break
        }
        'fxacml;help;audit' {
            break
        }
        'fxacml;help;filter' {
            break
        }
        'fxacml;help;init' {
            break
        }
        'fxacml;help;completions' {
            break
        }
        'fxacml;help;man' {
            break
        }
        'fxacml;help;help' {
            break
        }
    })

    $completions.Where{ $_.CompletionText -like "$wordToComplete*" } |
        Sort-Object -Property ListItemText
}

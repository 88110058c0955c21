# Print an optspec for argparse to handle cmd's options that are independent of any subcommand.
function __fish_fxacml_global_optspecs
    string join \n config= color= h/help V/version
end

function __fish_fxacml_needs_command
    # Figure out if the current invocation already has a command.
    set -l cmd (commandline -opc)
    set -e cmd[1]
    argparse -s (__fish_fxacml_global_optspecs) -- $cmd 2>/dev/null
    or return
    if set -q argv[1]
        # Also print the command, so this can be used to figure out what it is.
        echo $argv[1]
        return 1
    end
    return 0
end

function __fish_fxacml_using_subcommand
    set -l cmd (__fish_fxacml_needs_command)
    test -z "$cmd"
    and return 1
    contains -- $cmd[1] $argv
end

complete -c fxacml -n "__fish_fxacml_needs_command" -l config -d 'Settings [default: the nearest fxacml.toml at or above the working directory]' -r -F
complete -c fxacml -n "__fish_fxacml_needs_command" -l color -d 'When to use colour; auto follows the terminal and NO_COLOR' -r -f -a "auto\t''
always\t''
never\t''"
complete -c fxacml -n "__fish_fxacml_needs_command" -s h -l help -d 'Print help'
complete -c fxacml -n "__fish_fxacml_needs_command" -s V -l version -d 'Print version'
complete -c fxacml -n "__fish_fxacml_needs_command" -f -a "validate" -d 'Check that policies and requests are well-formed, schema-valid and loadable'
complete -c fxacml -n "__fish_fxacml_needs_command" -f -a "eval" -d 'Decide requests'
complete -c fxacml -n "__fish_fxacml_needs_command" -f -a "explain" -d 'Show which rule decided a request, and why the others did not'
complete -c fxacml -n "__fish_fxacml_needs_command" -f -a "lint" -d 'Find what is probably wrong: rules that never apply, values that never match, access left open'
complete -c fxacml -n "__fish_fxacml_needs_command" -f -a "convert" -d 'Convert WebAC ACLs into XACML 2.0 that decides as Fedora would'
complete -c fxacml -n "__fish_fxacml_needs_command" -f -a "diff" -d 'Show whose access a change of policies alters'
complete -c fxacml -n "__fish_fxacml_needs_command" -f -a "test" -d 'Check that cases get the decisions they expect, and prove invariants for all requests'
complete -c fxacml -n "__fish_fxacml_needs_command" -f -a "audit" -d 'Report who can do what to which resource'
complete -c fxacml -n "__fish_fxacml_needs_command" -f -a "filter" -d 'Print what a subject may reach as a Solr or SPARQL filter'
complete -c fxacml -n "__fish_fxacml_needs_command" -f -a "init" -d 'Detect a site\'s profile, and write fxacml.toml and first tests; nothing is overwritten'
complete -c fxacml -n "__fish_fxacml_needs_command" -f -a "completions" -d 'Print a shell\'s completion script'
complete -c fxacml -n "__fish_fxacml_needs_command" -f -a "man" -d 'Print the manual page'
complete -c fxacml -n "__fish_fxacml_needs_command" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l config -d 'Settings [default: the nearest fxacml.toml at or above the working directory]' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l color -d 'When to use colour; auto follows the terminal and NO_COLOR' -r -f -a "auto\t''
always\t''
never\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l format -d 'The form of the report' -r -f -a "text\t''
json\t''
sarif\t''
github\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l policies -d 'A policy file, or a directory searched for *.xml; repeatable' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l profile -d 'Whose rules decide [default: xacml]' -r -f -a "xacml\t'The OASIS standard'
fedora3\t'Fedora 3\'s own policy enforcement'
fesl\t'The Fedora Security Layer of Fedora 3'
fedora4\t'Fedora 4\'s XACML delegate'
webac\t'WebAC, in Fedora 4 and later'"
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l root -d 'Start from this policy or policy set alone' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l combine -d 'How top-level policies combine, by short name or URN [default: the profile\'s]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l users -d 'Subjects and their attributes, in the form of fedora-users.xml' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l repository -d 'FOXML objects or an RDF export, as a file or a directory; repeatable' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l fedora-home -d 'A Fedora 3 installation, whose configuration sets the flags above' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l fesl-config -d 'A directory with a site\'s own FeSL configuration' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l schema -d 'Check policies against this XML schema instead of the built-in ones' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l base-url -d 'The repository\'s root [default: http://localhost:8080/rest]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l now -d 'The clock, for reproducible runs, such as 2030-01-31T12:00:00Z' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l dialect -d 'Whose WebAC algorithm applies [default: inferred from the input]' -r -f -a "fedora4\t''
fedora6\t'Also Fedora 5 and 7'"
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l user-base-url -d 'What the server takes off an agent\'s IRI to get a user\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l group-base-url -d 'What the server takes off an agent\'s IRI to get a group\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l root-acl -d 'The server\'s default root ACL, in place of the built-in one' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l attach-to -d 'Attach the authorizations that no resource links to at this resource' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -l external-groups -d 'Match a group that the input lacks against the request\'s groups, by its IRI'
complete -c fxacml -n "__fish_fxacml_using_subcommand validate" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l config -d 'Settings [default: the nearest fxacml.toml at or above the working directory]' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l color -d 'When to use colour; auto follows the terminal and NO_COLOR' -r -f -a "auto\t''
always\t''
never\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l format -d 'The form of the answers; xml is an XACML Response' -r -f -a "text\t''
json\t''
xml\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l expect -d 'Exit 0 when every request gets this; deny means anything but Permit' -r -f -a "permit\t''
deny\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l user -d 'Who asks; without it, a visitor who has not logged in' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l role -d 'A role of the user; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l group -d 'A group of the user; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l action -d 'The action, by its short name, such as getDatastreamDissemination' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l resource -d 'The resource, such as demo:1, demo:1/OBJ or /a/b' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l ip -d 'The client\'s address [default: none of the server\'s own]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l scope -d 'Also decide for the resource\'s children or descendants' -r -f -a "immediate\t''
children\t''
descendants\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l header -d 'An HTTP header, as \'Name: value\'; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l http -d 'A REST call, as \'DELETE /rest/a/b\', in place of --action and --resource' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l subject-attr -d 'Any other attribute of the subject; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l resource-attr -d 'Any other attribute of the resource; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l action-attr -d 'Any other attribute of the action; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l env-attr -d 'Any other attribute of the environment; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l policies -d 'A policy file, or a directory searched for *.xml; repeatable' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l profile -d 'Whose rules decide [default: xacml]' -r -f -a "xacml\t'The OASIS standard'
fedora3\t'Fedora 3\'s own policy enforcement'
fesl\t'The Fedora Security Layer of Fedora 3'
fedora4\t'Fedora 4\'s XACML delegate'
webac\t'WebAC, in Fedora 4 and later'"
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l root -d 'Start from this policy or policy set alone' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l combine -d 'How top-level policies combine, by short name or URN [default: the profile\'s]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l users -d 'Subjects and their attributes, in the form of fedora-users.xml' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l repository -d 'FOXML objects or an RDF export, as a file or a directory; repeatable' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l fedora-home -d 'A Fedora 3 installation, whose configuration sets the flags above' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l fesl-config -d 'A directory with a site\'s own FeSL configuration' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l schema -d 'Check policies against this XML schema instead of the built-in ones' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l base-url -d 'The repository\'s root [default: http://localhost:8080/rest]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l now -d 'The clock, for reproducible runs, such as 2030-01-31T12:00:00Z' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l dialect -d 'Whose WebAC algorithm applies [default: inferred from the input]' -r -f -a "fedora4\t''
fedora6\t'Also Fedora 5 and 7'"
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l user-base-url -d 'What the server takes off an agent\'s IRI to get a user\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l group-base-url -d 'What the server takes off an agent\'s IRI to get a group\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l root-acl -d 'The server\'s default root ACL, in place of the built-in one' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l attach-to -d 'Attach the authorizations that no resource links to at this resource' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l print-request -d 'Print the request that the flags build, and decide nothing'
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -l external-groups -d 'Match a group that the input lacks against the request\'s groups, by its IRI'
complete -c fxacml -n "__fish_fxacml_using_subcommand eval" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l config -d 'Settings [default: the nearest fxacml.toml at or above the working directory]' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l color -d 'When to use colour; auto follows the terminal and NO_COLOR' -r -f -a "auto\t''
always\t''
never\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l format -d 'The form of the explanation' -r -f -a "text\t''
json\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l expect -d 'Exit 0 when every request gets this; deny means anything but Permit' -r -f -a "permit\t''
deny\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l user -d 'Who asks; without it, a visitor who has not logged in' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l role -d 'A role of the user; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l group -d 'A group of the user; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l action -d 'The action, by its short name, such as getDatastreamDissemination' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l resource -d 'The resource, such as demo:1, demo:1/OBJ or /a/b' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l ip -d 'The client\'s address [default: none of the server\'s own]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l scope -d 'Also decide for the resource\'s children or descendants' -r -f -a "immediate\t''
children\t''
descendants\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l header -d 'An HTTP header, as \'Name: value\'; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l http -d 'A REST call, as \'DELETE /rest/a/b\', in place of --action and --resource' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l subject-attr -d 'Any other attribute of the subject; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l resource-attr -d 'Any other attribute of the resource; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l action-attr -d 'Any other attribute of the action; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l env-attr -d 'Any other attribute of the environment; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l policies -d 'A policy file, or a directory searched for *.xml; repeatable' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l profile -d 'Whose rules decide [default: xacml]' -r -f -a "xacml\t'The OASIS standard'
fedora3\t'Fedora 3\'s own policy enforcement'
fesl\t'The Fedora Security Layer of Fedora 3'
fedora4\t'Fedora 4\'s XACML delegate'
webac\t'WebAC, in Fedora 4 and later'"
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l root -d 'Start from this policy or policy set alone' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l combine -d 'How top-level policies combine, by short name or URN [default: the profile\'s]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l users -d 'Subjects and their attributes, in the form of fedora-users.xml' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l repository -d 'FOXML objects or an RDF export, as a file or a directory; repeatable' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l fedora-home -d 'A Fedora 3 installation, whose configuration sets the flags above' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l fesl-config -d 'A directory with a site\'s own FeSL configuration' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l schema -d 'Check policies against this XML schema instead of the built-in ones' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l base-url -d 'The repository\'s root [default: http://localhost:8080/rest]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l now -d 'The clock, for reproducible runs, such as 2030-01-31T12:00:00Z' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l dialect -d 'Whose WebAC algorithm applies [default: inferred from the input]' -r -f -a "fedora4\t''
fedora6\t'Also Fedora 5 and 7'"
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l user-base-url -d 'What the server takes off an agent\'s IRI to get a user\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l group-base-url -d 'What the server takes off an agent\'s IRI to get a group\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l root-acl -d 'The server\'s default root ACL, in place of the built-in one' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l attach-to -d 'Attach the authorizations that no resource links to at this resource' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l all -d 'Also print the whole tree of policies and rules, and every attribute'
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l print-request -d 'Print the request that the flags build, and decide nothing'
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -l external-groups -d 'Match a group that the input lacks against the request\'s groups, by its IRI'
complete -c fxacml -n "__fish_fxacml_using_subcommand explain" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l config -d 'Settings [default: the nearest fxacml.toml at or above the working directory]' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l color -d 'When to use colour; auto follows the terminal and NO_COLOR' -r -f -a "auto\t''
always\t''
never\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l deny -d 'Fail on `warnings` too, or on any finding of the lint with this name; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l baseline -d 'Leave out the findings that this file accepts' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l write-baseline -d 'Accept all present findings, by writing them to this file for --baseline' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l explain -d 'Print a lint\'s page, and check nothing' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l format -d 'The form of the report' -r -f -a "text\t''
json\t''
sarif\t''
github\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l policies -d 'A policy file, or a directory searched for *.xml; repeatable' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l profile -d 'Whose rules decide [default: xacml]' -r -f -a "xacml\t'The OASIS standard'
fedora3\t'Fedora 3\'s own policy enforcement'
fesl\t'The Fedora Security Layer of Fedora 3'
fedora4\t'Fedora 4\'s XACML delegate'
webac\t'WebAC, in Fedora 4 and later'"
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l root -d 'Start from this policy or policy set alone' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l combine -d 'How top-level policies combine, by short name or URN [default: the profile\'s]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l users -d 'Subjects and their attributes, in the form of fedora-users.xml' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l repository -d 'FOXML objects or an RDF export, as a file or a directory; repeatable' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l fedora-home -d 'A Fedora 3 installation, whose configuration sets the flags above' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l fesl-config -d 'A directory with a site\'s own FeSL configuration' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l schema -d 'Check policies against this XML schema instead of the built-in ones' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l base-url -d 'The repository\'s root [default: http://localhost:8080/rest]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l now -d 'The clock, for reproducible runs, such as 2030-01-31T12:00:00Z' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l dialect -d 'Whose WebAC algorithm applies [default: inferred from the input]' -r -f -a "fedora4\t''
fedora6\t'Also Fedora 5 and 7'"
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l user-base-url -d 'What the server takes off an agent\'s IRI to get a user\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l group-base-url -d 'What the server takes off an agent\'s IRI to get a group\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l root-acl -d 'The server\'s default root ACL, in place of the built-in one' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l attach-to -d 'Attach the authorizations that no resource links to at this resource' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l list -d 'List the lints with their levels, and check nothing'
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -l external-groups -d 'Match a group that the input lacks against the request\'s groups, by its IRI'
complete -c fxacml -n "__fish_fxacml_using_subcommand lint" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c fxacml -n "__fish_fxacml_using_subcommand convert" -l config -d 'Settings [default: the nearest fxacml.toml at or above the working directory]' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand convert" -l color -d 'When to use colour; auto follows the terminal and NO_COLOR' -r -f -a "auto\t''
always\t''
never\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand convert" -s o -l output -d 'Write the policy to this file instead of standard output' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand convert" -l base-url -d 'The repository\'s root [default: inferred from the input, or else http://localhost:8080/rest]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand convert" -l dialect -d 'Whose WebAC algorithm applies [default: inferred from the input]' -r -f -a "fedora4\t''
fedora6\t'Also Fedora 5 and 7'"
complete -c fxacml -n "__fish_fxacml_using_subcommand convert" -l user-base-url -d 'What the server takes off an agent\'s IRI to get a user\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand convert" -l group-base-url -d 'What the server takes off an agent\'s IRI to get a group\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand convert" -l root-acl -d 'The server\'s default root ACL, in place of the built-in one' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand convert" -l attach-to -d 'Attach the authorizations that no resource links to at this resource' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand convert" -l external-groups -d 'Match a group that the input lacks against the request\'s groups, by its IRI'
complete -c fxacml -n "__fish_fxacml_using_subcommand convert" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l config -d 'Settings [default: the nearest fxacml.toml at or above the working directory]' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l color -d 'When to use colour; auto follows the terminal and NO_COLOR' -r -f -a "auto\t''
always\t''
never\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l base -d 'Compare --policies with what they were in this commit, in place of OLD and NEW' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l fail-on -d 'Which changes give the exit status 1' -r -f -a "any\t''
widened\t''
narrowed\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l format -d 'The form of the report; markdown suits a pull request' -r -f -a "text\t''
json\t''
markdown\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l user -d 'Who asks; without it, a visitor who has not logged in' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l role -d 'A role of the user; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l group -d 'A group of the user; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l action -d 'The action, by its short name, such as getDatastreamDissemination' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l resource -d 'The resource, such as demo:1, demo:1/OBJ or /a/b' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l ip -d 'The client\'s address [default: none of the server\'s own]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l scope -d 'Also decide for the resource\'s children or descendants' -r -f -a "immediate\t''
children\t''
descendants\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l header -d 'An HTTP header, as \'Name: value\'; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l http -d 'A REST call, as \'DELETE /rest/a/b\', in place of --action and --resource' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l subject-attr -d 'Any other attribute of the subject; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l resource-attr -d 'Any other attribute of the resource; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l action-attr -d 'Any other attribute of the action; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l env-attr -d 'Any other attribute of the environment; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l policies -d 'A policy file, or a directory searched for *.xml; repeatable' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l profile -d 'Whose rules decide [default: xacml]' -r -f -a "xacml\t'The OASIS standard'
fedora3\t'Fedora 3\'s own policy enforcement'
fesl\t'The Fedora Security Layer of Fedora 3'
fedora4\t'Fedora 4\'s XACML delegate'
webac\t'WebAC, in Fedora 4 and later'"
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l root -d 'Start from this policy or policy set alone' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l combine -d 'How top-level policies combine, by short name or URN [default: the profile\'s]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l users -d 'Subjects and their attributes, in the form of fedora-users.xml' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l repository -d 'FOXML objects or an RDF export, as a file or a directory; repeatable' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l fedora-home -d 'A Fedora 3 installation, whose configuration sets the flags above' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l fesl-config -d 'A directory with a site\'s own FeSL configuration' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l schema -d 'Check policies against this XML schema instead of the built-in ones' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l base-url -d 'The repository\'s root [default: http://localhost:8080/rest]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l now -d 'The clock, for reproducible runs, such as 2030-01-31T12:00:00Z' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l dialect -d 'Whose WebAC algorithm applies [default: inferred from the input]' -r -f -a "fedora4\t''
fedora6\t'Also Fedora 5 and 7'"
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l user-base-url -d 'What the server takes off an agent\'s IRI to get a user\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l group-base-url -d 'What the server takes off an agent\'s IRI to get a group\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l root-acl -d 'The server\'s default root ACL, in place of the built-in one' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l attach-to -d 'Attach the authorizations that no resource links to at this resource' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l realistic -d 'Compare only the requests that the profile\'s server could make'
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l anonymous -d 'Compare only the requests of visitors who have not logged in'
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -l external-groups -d 'Match a group that the input lacks against the request\'s groups, by its IRI'
complete -c fxacml -n "__fish_fxacml_using_subcommand diff" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l config -d 'Settings [default: the nearest fxacml.toml at or above the working directory]' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l color -d 'When to use colour; auto follows the terminal and NO_COLOR' -r -f -a "auto\t''
always\t''
never\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l filter -d 'Run only the tests whose names hold this text, in any case; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l min-coverage -d 'Fail when less than this percentage of the rules decided a case' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l lcov -d 'Write the coverage to this file as LCOV' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -s o -l output -d 'Write the generated cases to this file' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l format -d 'The form of the report' -r -f -a "text\t''
json\t''
junit\t''
github\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l policies -d 'A policy file, or a directory searched for *.xml; repeatable' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l profile -d 'Whose rules decide [default: xacml]' -r -f -a "xacml\t'The OASIS standard'
fedora3\t'Fedora 3\'s own policy enforcement'
fesl\t'The Fedora Security Layer of Fedora 3'
fedora4\t'Fedora 4\'s XACML delegate'
webac\t'WebAC, in Fedora 4 and later'"
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l root -d 'Start from this policy or policy set alone' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l combine -d 'How top-level policies combine, by short name or URN [default: the profile\'s]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l users -d 'Subjects and their attributes, in the form of fedora-users.xml' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l repository -d 'FOXML objects or an RDF export, as a file or a directory; repeatable' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l fedora-home -d 'A Fedora 3 installation, whose configuration sets the flags above' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l fesl-config -d 'A directory with a site\'s own FeSL configuration' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l schema -d 'Check policies against this XML schema instead of the built-in ones' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l base-url -d 'The repository\'s root [default: http://localhost:8080/rest]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l now -d 'The clock, for reproducible runs, such as 2030-01-31T12:00:00Z' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l dialect -d 'Whose WebAC algorithm applies [default: inferred from the input]' -r -f -a "fedora4\t''
fedora6\t'Also Fedora 5 and 7'"
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l user-base-url -d 'What the server takes off an agent\'s IRI to get a user\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l group-base-url -d 'What the server takes off an agent\'s IRI to get a group\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l root-acl -d 'The server\'s default root ACL, in place of the built-in one' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l attach-to -d 'Attach the authorizations that no resource links to at this resource' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l coverage -d 'List the rules that decided no case'
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l generate -d 'Print a case for each rule that can decide, with today\'s decision, and run nothing'
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -l external-groups -d 'Match a group that the input lacks against the request\'s groups, by its IRI'
complete -c fxacml -n "__fish_fxacml_using_subcommand test" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l config -d 'Settings [default: the nearest fxacml.toml at or above the working directory]' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l color -d 'When to use colour; auto follows the terminal and NO_COLOR' -r -f -a "auto\t''
always\t''
never\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l action -d 'An action to audit; repeatable [default: the profile\'s usual read, change and delete]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l user -d 'A user to audit beside the visitor; repeatable [default: all in the users file]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l ip -d 'The clients\' address [default: none of the server\'s own]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l env-attr -d 'Any other attribute of the environment; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l against -d 'Report only the access that these policies would alter, in place of the site\'s' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l format -d 'The form of the report: a summary, every row, or a page' -r -f -a "text\t''
json\t''
csv\t''
html\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l limit -d 'How many entries each list of the summary shows' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l policies -d 'A policy file, or a directory searched for *.xml; repeatable' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l profile -d 'Whose rules decide [default: xacml]' -r -f -a "xacml\t'The OASIS standard'
fedora3\t'Fedora 3\'s own policy enforcement'
fesl\t'The Fedora Security Layer of Fedora 3'
fedora4\t'Fedora 4\'s XACML delegate'
webac\t'WebAC, in Fedora 4 and later'"
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l root -d 'Start from this policy or policy set alone' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l combine -d 'How top-level policies combine, by short name or URN [default: the profile\'s]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l users -d 'Subjects and their attributes, in the form of fedora-users.xml' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l repository -d 'FOXML objects or an RDF export, as a file or a directory; repeatable' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l fedora-home -d 'A Fedora 3 installation, whose configuration sets the flags above' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l fesl-config -d 'A directory with a site\'s own FeSL configuration' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l schema -d 'Check policies against this XML schema instead of the built-in ones' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l base-url -d 'The repository\'s root [default: http://localhost:8080/rest]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l now -d 'The clock, for reproducible runs, such as 2030-01-31T12:00:00Z' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l dialect -d 'Whose WebAC algorithm applies [default: inferred from the input]' -r -f -a "fedora4\t''
fedora6\t'Also Fedora 5 and 7'"
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l user-base-url -d 'What the server takes off an agent\'s IRI to get a user\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l group-base-url -d 'What the server takes off an agent\'s IRI to get a group\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l root-acl -d 'The server\'s default root ACL, in place of the built-in one' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l attach-to -d 'Attach the authorizations that no resource links to at this resource' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l strict -d 'Exit 1 if a claimed restriction is not enforced, or someone may write but not read'
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -l external-groups -d 'Match a group that the input lacks against the request\'s groups, by its IRI'
complete -c fxacml -n "__fish_fxacml_using_subcommand audit" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l config -d 'Settings [default: the nearest fxacml.toml at or above the working directory]' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l color -d 'When to use colour; auto follows the terminal and NO_COLOR' -r -f -a "auto\t''
always\t''
never\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l to -d 'The query language (required)' -r -f -a "solr\t'A filter query, for Solr\'s fq parameter'
sparql\t'A FILTER clause'"
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l variable -d 'The SPARQL variable that stands for the resource' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l format -d 'The form of the output' -r -f -a "text\t''
json\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l user -d 'Who asks; without it, a visitor who has not logged in' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l role -d 'A role of the user; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l group -d 'A group of the user; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l action -d 'The action, by its short name, such as getDatastreamDissemination' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l ip -d 'The client\'s address [default: none of the server\'s own]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l scope -d 'Also decide for the resource\'s children or descendants' -r -f -a "immediate\t''
children\t''
descendants\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l header -d 'An HTTP header, as \'Name: value\'; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l subject-attr -d 'Any other attribute of the subject; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l resource-attr -d 'Any other attribute of the resource; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l action-attr -d 'Any other attribute of the action; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l env-attr -d 'Any other attribute of the environment; repeatable' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l policies -d 'A policy file, or a directory searched for *.xml; repeatable' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l profile -d 'Whose rules decide [default: xacml]' -r -f -a "xacml\t'The OASIS standard'
fedora3\t'Fedora 3\'s own policy enforcement'
fesl\t'The Fedora Security Layer of Fedora 3'
fedora4\t'Fedora 4\'s XACML delegate'
webac\t'WebAC, in Fedora 4 and later'"
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l root -d 'Start from this policy or policy set alone' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l combine -d 'How top-level policies combine, by short name or URN [default: the profile\'s]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l users -d 'Subjects and their attributes, in the form of fedora-users.xml' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l repository -d 'FOXML objects or an RDF export, as a file or a directory; repeatable' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l fedora-home -d 'A Fedora 3 installation, whose configuration sets the flags above' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l fesl-config -d 'A directory with a site\'s own FeSL configuration' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l schema -d 'Check policies against this XML schema instead of the built-in ones' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l base-url -d 'The repository\'s root [default: http://localhost:8080/rest]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l now -d 'The clock, for reproducible runs, such as 2030-01-31T12:00:00Z' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l dialect -d 'Whose WebAC algorithm applies [default: inferred from the input]' -r -f -a "fedora4\t''
fedora6\t'Also Fedora 5 and 7'"
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l user-base-url -d 'What the server takes off an agent\'s IRI to get a user\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l group-base-url -d 'What the server takes off an agent\'s IRI to get a group\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l root-acl -d 'The server\'s default root ACL, in place of the built-in one' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l attach-to -d 'Attach the authorizations that no resource links to at this resource' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l resource -d 'The resource, such as demo:1, demo:1/OBJ or /a/b' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l http -d 'A REST call, as \'DELETE /rest/a/b\', in place of --action and --resource' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -l external-groups -d 'Match a group that the input lacks against the request\'s groups, by its IRI'
complete -c fxacml -n "__fish_fxacml_using_subcommand filter" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l config -d 'Settings [default: the nearest fxacml.toml at or above the working directory]' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l color -d 'When to use colour; auto follows the terminal and NO_COLOR' -r -f -a "auto\t''
always\t''
never\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l policies -d 'A policy file, or a directory searched for *.xml; repeatable' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l profile -d 'Whose rules decide [default: xacml]' -r -f -a "xacml\t'The OASIS standard'
fedora3\t'Fedora 3\'s own policy enforcement'
fesl\t'The Fedora Security Layer of Fedora 3'
fedora4\t'Fedora 4\'s XACML delegate'
webac\t'WebAC, in Fedora 4 and later'"
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l root -d 'Start from this policy or policy set alone' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l combine -d 'How top-level policies combine, by short name or URN [default: the profile\'s]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l users -d 'Subjects and their attributes, in the form of fedora-users.xml' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l repository -d 'FOXML objects or an RDF export, as a file or a directory; repeatable' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l fedora-home -d 'A Fedora 3 installation, whose configuration sets the flags above' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l fesl-config -d 'A directory with a site\'s own FeSL configuration' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l schema -d 'Check policies against this XML schema instead of the built-in ones' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l base-url -d 'The repository\'s root [default: http://localhost:8080/rest]' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l now -d 'The clock, for reproducible runs, such as 2030-01-31T12:00:00Z' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l dialect -d 'Whose WebAC algorithm applies [default: inferred from the input]' -r -f -a "fedora4\t''
fedora6\t'Also Fedora 5 and 7'"
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l user-base-url -d 'What the server takes off an agent\'s IRI to get a user\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l group-base-url -d 'What the server takes off an agent\'s IRI to get a group\'s name' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l root-acl -d 'The server\'s default root ACL, in place of the built-in one' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l attach-to -d 'Attach the authorizations that no resource links to at this resource' -r
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l dry-run -d 'Print the files instead of writing them'
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -l external-groups -d 'Match a group that the input lacks against the request\'s groups, by its IRI'
complete -c fxacml -n "__fish_fxacml_using_subcommand init" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c fxacml -n "__fish_fxacml_using_subcommand completions" -l config -d 'Settings [default: the nearest fxacml.toml at or above the working directory]' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand completions" -l color -d 'When to use colour; auto follows the terminal and NO_COLOR' -r -f -a "auto\t''
always\t''
never\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand completions" -s h -l help -d 'Print help'
complete -c fxacml -n "__fish_fxacml_using_subcommand man" -l config -d 'Settings [default: the nearest fxacml.toml at or above the working directory]' -r -F
complete -c fxacml -n "__fish_fxacml_using_subcommand man" -l color -d 'When to use colour; auto follows the terminal and NO_COLOR' -r -f -a "auto\t''
always\t''
never\t''"
complete -c fxacml -n "__fish_fxacml_using_subcommand man" -s h -l help -d 'Print help'
complete -c fxacml -n "__fish_fxacml_using_subcommand help; and not __fish_seen_subcommand_from validate eval explain lint convert diff test audit filter init completions man help" -f -a "validate"
complete -c fxacml -n "__fish_fxacml_using_subcommand help; and not __fish_seen_subcommand_from validate eval explain lint convert diff test audit filter init completions man help" -f -a "eval"
complete -c fxacml -n "__fish_fxacml_using_subcommand help; and not __fish_seen_subcommand_from validate eval explain lint convert diff test audit filter init completions man help" -f -a "explain"
complete -c fxacml -n "__fish_fxacml_using_subcommand help; and not __fish_seen_subcommand_from validate eval explain lint convert diff test audit filter init completions man help" -f -a "lint"
complete -c fxacml -n "__fish_fxacml_using_subcommand help; and not __fish_seen_subcommand_from validate eval explain lint convert diff test audit filter init completions man help" -f -a "convert"
complete -c fxacml -n "__fish_fxacml_using_subcommand help; and not __fish_seen_subcommand_from validate eval explain lint convert diff test audit filter init completions man help" -f -a "diff"
complete -c fxacml -n "__fish_fxacml_using_subcommand help; and not __fish_seen_subcommand_from validate eval explain lint convert diff test audit filter init completions man help" -f -a "test"
complete -c fxacml -n "__fish_fxacml_using_subcommand help; and not __fish_seen_subcommand_from validate eval explain lint convert diff test audit filter init completions man help" -f -a "audit"
complete -c fxacml -n "__fish_fxacml_using_subcommand help; and not __fish_seen_subcommand_from validate eval explain lint convert diff test audit filter init completions man help" -f -a "filter"
complete -c fxacml -n "__fish_fxacml_using_subcommand help; and not __fish_seen_subcommand_from validate eval explain lint convert diff test audit filter init completions man help" -f -a "init"
complete -c fxacml -n "__fish_fxacml_using_subcommand help; and not __fish_seen_subcommand_from validate eval explain lint convert diff test audit filter init completions man help" -f -a "completions"
complete -c fxacml -n "__fish_fxacml_using_subcommand help; and not __fish_seen_subcommand_from validate eval explain lint convert diff test audit filter init completions man help" -f -a "man"
complete -c fxacml -n "__fish_fxacml_using_subcommand help; and not __fish_seen_subcommand_from validate eval explain lint convert diff test audit filter init completions man help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'

//! `fxacml completions` and `fxacml man`, both made from the command line's one definition.

use clap::Command;

use super::shell::{Exit, Finished, Shell};

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(after_help = "Example:\n  fxacml completions bash > ~/.local/share/bash-completion/completions/fxacml")]
pub struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

/// Print the manual page
#[derive(clap::Args)]
#[command(after_help = "Example:\n  fxacml man | man -l -")]
pub struct Man {}

pub fn completions(arguments: &Completions, mut definition: Command, shell: &mut Shell) -> Finished {
    clap_complete::generate(arguments.shell, &mut definition, "fxacml", &mut shell.out);
    Ok(Exit::Yes)
}

/// One page, with a section for each subcommand.
pub fn man(definition: Command, shell: &mut Shell) -> Finished {
    let mut definition = definition.disable_help_subcommand(true);
    definition.build();
    let out = &mut shell.out;
    let whole = clap_mangen::Man::new(definition.clone());
    let sections = [
        clap_mangen::Man::render_title,
        clap_mangen::Man::render_name_section,
        clap_mangen::Man::render_synopsis_section,
        clap_mangen::Man::render_options_section,
    ];
    let mut page = Vec::new();
    let _ = sections.iter().try_for_each(|render| render(&whole, &mut page));
    out.raw(&page);
    for command in std::iter::once(&definition).chain(definition.get_subcommands()) {
        let (part, mut page) = (clap_mangen::Man::new(command.clone()), Vec::new());
        if command.has_subcommands() {
            out.raw(".SH OVERVIEW\n");
        } else {
            out.raw(format!(".SH \"FXACML {}\"\n", command.get_name().to_uppercase()));
            let _ = part
                .render_description_section(&mut page)
                .and(part.render_synopsis_section(&mut page))
                .and(part.render_options_section(&mut page));
        }
        let _ = part.render_extra_section(&mut page);
        let page = String::from_utf8_lossy(&page).replace(".SH DESCRIPTION\n", "").replace(".SH EXTRA\n", ".PP\n.nf\n");
        out.raw(page.replace(".SH ", ".SS ") + ".fi\n");
    }
    Ok(Exit::Yes)
}

//! Email addresses: the local part keeps its case, the domain does not.

use crate::xacml::Dialect;

#[derive(Debug)]
pub struct Mailbox {
    text: Box<str>,
    canonical: Box<str>,
}

impl Mailbox {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let (local, domain) = text.rsplit_once('@').ok_or("it has no `@`")?;
        let is_plain = |part: &str| !part.is_empty() && !part.contains(|c: char| c == '@' || c.is_whitespace());
        let is_quoted = local.len() >= 2 && local.starts_with('"') && local.ends_with('"');
        if !(is_plain(domain) && (is_plain(local) || is_quoted)) {
            return Err(String::new());
        }
        Ok(Mailbox { text: text.into(), canonical: format!("{local}@{}", domain.to_lowercase()).into() })
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn canonical(&self) -> &str {
        &self.canonical
    }

    /// `rfc822Name-match`: `selector` is a whole address, a domain, or a dot and a domain for it and all below it.
    pub fn is_selected_by(&self, selector: &str, dialect: Dialect) -> bool {
        let Some((local, domain)) = self.canonical.rsplit_once('@') else { return false };
        match selector.rsplit_once('@') {
            Some((wanted_local, wanted_domain)) => local == wanted_local && domain == wanted_domain.to_lowercase(),
            // Fedora's engine leaves out the domain itself.
            None if selector.starts_with('.') && dialect.is_fedora() => domain.ends_with(&selector.to_lowercase()),
            None if selector.starts_with('.') => format!(".{domain}").ends_with(&selector.to_lowercase()),
            None => domain == selector.to_lowercase(),
        }
    }
}

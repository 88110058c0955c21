//! Email addresses: the local part keeps its case, the domain does not.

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

    pub fn canonical(&self) -> &str {
        &self.canonical
    }

    /// `rfc822Name-match`: `selector` is a whole address, a domain, or a dot and a domain for any host below it.
    pub fn is_selected_by(&self, selector: &str) -> bool {
        let Some((local, domain)) = self.canonical.rsplit_once('@') else { return false };
        match selector.rsplit_once('@') {
            Some((wanted_local, wanted_domain)) => local == wanted_local && domain == wanted_domain.to_lowercase(),
            None if selector.starts_with('.') => domain.ends_with(&selector.to_lowercase()),
            None => domain == selector.to_lowercase(),
        }
    }
}

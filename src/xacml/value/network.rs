//! The types ipAddress and dnsName: a host, then an optional range of ports.

use std::net::{Ipv4Addr, Ipv6Addr};

#[derive(Debug)]
pub struct Host {
    text: Box<str>,
    canonical: Box<str>,
}

impl Host {
    /// `address [ "/" mask ] [ ":" [ ports ] ]`, with an IPv6 address and its mask each in brackets.
    pub(super) fn parse_address(text: &str) -> Result<Self, String> {
        let is_v6 = text.starts_with('[');
        if !is_v6 && text.parse::<Ipv6Addr>().is_ok() {
            return Err("an IPv6 address goes in brackets".to_owned());
        }
        let host_end = if is_v6 { text.rfind(']').map(|end| end + 1) } else { text.find(':') };
        let (host, ports) = text.split_at(host_end.unwrap_or(text.len()));
        let canonical = |part: &str| match part.strip_prefix('[').and_then(|part| part.strip_suffix(']')) {
            Some(inner) if is_v6 => inner.parse::<Ipv6Addr>().ok().map(|address| format!("[{address}]")),
            None if !is_v6 => part.parse::<Ipv4Addr>().ok().map(|address| address.to_string()),
            _ => None,
        };
        let host = match host.split_once('/') {
            Some((address, mask)) => {
                let address = canonical(address).ok_or("")?;
                format!("{address}/{}", canonical(mask).ok_or("the mask must be written as an address")?)
            }
            None => canonical(host).ok_or("")?,
        };
        Self::with_ports(text, &host, ports)
    }

    /// `hostname [ ":" ports ]`, where the leftmost label may be `*`.
    pub(super) fn parse_name(text: &str) -> Result<Self, String> {
        let (host, ports) = text.split_at(text.find(':').unwrap_or(text.len()));
        let name = host.strip_prefix("*.").unwrap_or(host);
        let name = name.strip_suffix('.').unwrap_or(name);
        let is_label = |label: &str| {
            !label.is_empty()
                && !label.starts_with('-')
                && !label.ends_with('-')
                && label.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
        };
        let top_is_a_word = name.rsplit('.').next().is_some_and(|top| top.starts_with(char::is_alphabetic));
        if !(name.split('.').all(is_label) && top_is_a_word) {
            return Err(String::new());
        }
        Self::with_ports(text, &host.to_ascii_lowercase(), ports)
    }

    fn with_ports(text: &str, host: &str, ports: &str) -> Result<Self, String> {
        let (low, high) = port_range(ports).ok_or("the ports must be `80`, `80-89`, `-89` or `80-`, up to 65535")?;
        Ok(Host { text: text.into(), canonical: format!("{host}:{low}-{high}").into() })
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn canonical(&self) -> &str {
        &self.canonical
    }
}

/// Reads what follows the host, colon included.
fn port_range(text: &str) -> Option<(u16, u16)> {
    let range = if text.is_empty() { text } else { text.strip_prefix(':').filter(|range| *range != "-")? };
    let port = |digits: &str, open: u16| match digits {
        "" => Some(open),
        _ => digits.parse().ok().filter(|_| !digits.starts_with('+')),
    };
    let (low, high) = range.split_once('-').unwrap_or((range, range));
    Some((port(low, 0)?, port(high, u16::MAX)?)).filter(|(low, high)| low <= high)
}

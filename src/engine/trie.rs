//! A compressed trie that finds every key with which a text begins.

#[derive(Debug, Default)]
pub(super) struct Trie {
    /// The bytes between the parent and this node.
    label: Box<[u8]>,
    members: Vec<u32>,
    /// Sorted by the first byte of their labels, which `firsts` repeats for a quick search.
    children: Vec<Trie>,
    firsts: Vec<u8>,
}

impl Trie {
    pub fn is_empty(&self) -> bool {
        self.members.is_empty() && self.children.is_empty()
    }

    pub fn insert(&mut self, mut key: &[u8], member: u32) {
        let mut node = self;
        while let Some(&first) = key.first() {
            let position = node.firsts.binary_search(&first).unwrap_or_else(|position| {
                node.firsts.insert(position, first);
                node.children.insert(position, Trie { label: key.into(), ..Trie::default() });
                position
            });
            node = &mut node.children[position];
            let common = node.label.iter().zip(key).take_while(|(a, b)| a == b).count();
            if common < node.label.len() {
                node.split(common);
            }
            key = &key[common..];
        }
        node.members.push(member);
    }

    fn split(&mut self, at: usize) {
        let mut lower = std::mem::take(self);
        self.label = lower.label[..at].into();
        lower.label = lower.label[at..].into();
        self.firsts.push(lower.label[0]);
        self.children.push(lower);
    }

    /// Calls `visit` with the members of each key that is a prefix of `text`.
    pub fn prefixes_of(&self, mut text: &[u8], visit: &mut impl FnMut(&[u32])) {
        let mut node = self;
        loop {
            visit(&node.members);
            let Some(position) = text.first().and_then(|first| node.firsts.iter().position(|known| known == first))
            else {
                return;
            };
            node = &node.children[position];
            let Some(rest) = text.strip_prefix(&*node.label) else { return };
            text = rest;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exactly_the_prefixes_are_found() {
        let mut trie = Trie::default();
        for (member, key) in (0..).zip(["/a/b", "/a/", "/ab", "/a/b/c", "/", "/a/b"]) {
            trie.insert(key.as_bytes(), member);
        }
        let found = |text: &str| {
            let mut members = Vec::new();
            trie.prefixes_of(text.as_bytes(), &mut |more| members.extend(more.iter().copied()));
            members
        };
        assert_eq!(found("/a/b/"), [4, 1, 0, 5]);
        assert_eq!(found("/a"), [4]);
        assert!(found("x").is_empty());
    }
}

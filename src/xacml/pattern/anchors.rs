//! Turns `^` and `$` into plain statements about the whole value, which automata and prefixes can be built from.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Look, Repetition};

use super::classes;
use crate::xacml::Dialect;

/// Stands for Java's `$`, which also matches before a last line break, until [`settle_java_ends`] has run.
pub const JAVA_END: Look = Look::EndLF;

pub fn star(class: ClassUnicode) -> Hir {
    Hir::repetition(Repetition { min: 0, max: None, greedy: true, sub: Box::new(Hir::class(Class::Unicode(class))) })
}

/// The class that `hir` repeats any number of times.
pub fn starred_class(hir: &Hir) -> Option<&ClassUnicode> {
    let HirKind::Repetition(Repetition { min: 0, max: None, sub, .. }) = hir.kind() else { return None };
    let HirKind::Class(Class::Unicode(class)) = sub.kind() else { return None };
    Some(class)
}

/// Puts `padding`, which may match nothing, at the edge that `anchor` names, except where that anchor stands there.
pub fn pad(hir: Hir, anchor: Look, padding: &Hir) -> Hir {
    let join = |mut from_edge: Vec<Hir>| {
        if anchor == Look::End {
            from_edge.reverse();
        }
        Hir::concat(from_edge)
    };
    if !hir.properties().look_set().contains(anchor) {
        return join(vec![padding.clone(), hir]);
    }
    match hir.kind() {
        HirKind::Look(_) => Hir::empty(),
        HirKind::Alternation(branches) => {
            Hir::alternation(branches.iter().map(|branch| pad(branch.clone(), anchor, padding)).collect())
        }
        HirKind::Concat(parts) => {
            let mut parts = parts.clone();
            if anchor == Look::End {
                parts.reverse();
            }
            // A `.*` at the edge is padding itself.
            let is_padded = *padding.kind() == HirKind::Empty && starred_class(&parts[0]).is_some();
            let padding = if is_padded { parts.remove(0) } else { padding.clone() };
            parts[0] = pad(std::mem::replace(&mut parts[0], Hir::empty()), anchor, &padding);
            join(parts)
        }
        _ => join(vec![padding.clone(), hir]),
    }
}

/// Makes each of Java's `$` the end of the value. That is exact unless a line break can be matched after it.
pub fn settle_java_ends(hir: &Hir, break_follows: bool) -> Option<Hir> {
    if !hir.properties().look_set().contains(JAVA_END) {
        return Some(hir.clone());
    }
    match hir.kind() {
        HirKind::Alternation(branches) => branches
            .iter()
            .map(|branch| settle_java_ends(branch, break_follows))
            .collect::<Option<_>>()
            .map(Hir::alternation),
        HirKind::Concat(parts) => {
            let (mut settled, mut break_follows) = (Vec::new(), break_follows);
            for part in parts.iter().rev() {
                settled.push(settle_java_ends(part, break_follows)?);
                break_follows |= can_match_break(part);
            }
            settled.reverse();
            Some(Hir::concat(settled))
        }
        HirKind::Repetition(repetition) => {
            let comes_round = repetition.max != Some(1) && can_match_break(&repetition.sub);
            Some(Hir::repetition(repetition.with(settle_java_ends(&repetition.sub, break_follows || comes_round)?)))
        }
        _ => (!break_follows).then(|| Hir::look(Look::End)),
    }
}

fn can_match_break(hir: &Hir) -> bool {
    let breaks = classes::line_breaks(Dialect::Fedora);
    match hir.kind() {
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).contains(breaks),
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().any(|range| breaks.iter().any(|end| (range.start()..=range.end()).contains(end)))
        }
        kind => kind.subs().iter().any(can_match_break),
    }
}

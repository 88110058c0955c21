//! Targets, where the two dialects rank errors differently.

use super::Truth;
use super::condition::Shape;
use super::relation::Quantifier::Any;
use crate::analysis::{Set, Space};
use crate::engine::counted_depth;
use crate::xacml::{AnyOf, Dialect, Match, Section, Target};

impl Space {
    pub fn target(&mut self, target: &Target, dialect: Dialect) -> Truth {
        let sections: Vec<Truth> = target.sections.iter().map(|section| self.section(section, dialect)).collect();
        if dialect.is_fedora() {
            return self.in_turn(&sections);
        }
        Truth {
            holds: self.all(sections.iter().map(|section| section.holds)),
            fails: self.any(sections.iter().map(|section| section.fails)),
        }
    }

    fn section(&mut self, section: &AnyOf, dialect: Dialect) -> Truth {
        let choices: Vec<Truth> = section.alternatives.iter().map(|all| self.alternative(all, dialect)).collect();
        let holds = self.any(choices.iter().map(|choice| choice.holds));
        let some_fail = self.any(choices.iter().map(|choice| choice.fails));
        Truth { holds, fails: self.and(!holds, some_fail) }
    }

    fn alternative(&mut self, matches: &[Match], dialect: Dialect) -> Truth {
        let parts: Vec<Truth> = matches.iter().map(|matching| self.matched(matching, dialect)).collect();
        if dialect.is_fedora() {
            return self.in_turn(&parts);
        }
        let some_fail = self.any(parts.iter().map(|part| part.fails));
        let mut fails: Vec<Set> = parts.iter().map(|part| self.or(part.holds, part.fails)).collect();
        fails.push(some_fail);
        Truth { holds: self.all(parts.iter().map(|part| part.holds)), fails: self.all(fails) }
    }

    pub fn matched(&mut self, matching: &Match, dialect: Dialect) -> Truth {
        let bag = self.lookup(&matching.lookup);
        let literal = Shape::literal(&matching.literal);
        match self.relation(matching.function, (Any, &literal), (Any, &bag.shape), dialect) {
            Some(holds) => Truth { holds: self.and(holds, !bag.fails), fails: bag.fails },
            None => self.opaque_match(matching, &bag, dialect),
        }
    }

    /// Where a target matches at each depth of FeSL's hierarchy: that of its last `Resource` to match.
    pub(super) fn depths(&mut self, target: &Target, dialect: Dialect) -> Vec<(Option<usize>, Set)> {
        let alternatives = target.section(Section::Resource).map_or(&[][..], |section| &section.alternatives);
        let (mut depths, mut none_later) = (Vec::new(), Set::ALL);
        for run in alternatives.chunk_by(|first, second| counted_depth(first) == counted_depth(second)).rev() {
            let choices: Vec<Set> = run.iter().map(|matches| self.alternative(matches, dialect).holds).collect();
            let matches = self.any(choices);
            depths.push((counted_depth(&run[0]), self.and(matches, none_later)));
            none_later = self.and(none_later, !matches);
        }
        if depths.len() <= 1 { vec![(depths.first().map_or(Some(0), |only| only.0), Set::ALL)] } else { depths }
    }
}

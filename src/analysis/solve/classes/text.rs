//! Classes of texts: one automaton runs all the tests at once, and each mix of answers that it can end on is a class.

use std::collections::{BTreeSet, VecDeque};

use foldhash::{HashMap, HashSet};
use regex_automata::dfa::{Automaton as _, StartKind, dense};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::primitives::{PatternID, StateID};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Dot, Hir, Look, Repetition};

use crate::analysis::facts::Test;
use crate::analysis::{Doubt, Space};
use crate::xacml::Dialect;
use crate::xacml::value::{DataType, Value};

const AUTOMATON_BYTES: usize = 24 << 20;
/// All automata that are kept for later questions.
const KEPT_BYTES: usize = 128 << 20;
/// The longest text that others are put in order against.
const LONGEST_BOUND: usize = 1_000;

#[derive(Default)]
pub struct Automata {
    /// `None` for one that is too large.
    known: HashMap<(BTreeSet<Test>, DataType), Option<Automaton>>,
    bytes: usize,
}

struct Automaton {
    dfa: dense::DFA<Vec<u32>>,
    start: StateID,
    predecessors: HashMap<StateID, Vec<StateID>>,
    class_at: HashMap<StateID, usize>,
    classes: Vec<TextClass>,
}

struct TextClass {
    ends: Vec<StateID>,
    /// The shortest texts, as many as were sought.
    texts: Vec<String>,
    is_complete: bool,
    /// The shortest with a word put in, which reads more like a real name.
    filled: Option<String>,
}

/// Every byte, with those that read best first.
fn bytes_by_looks() -> Vec<u8> {
    let mut bytes: Vec<u8> = (0..=u8::MAX).collect();
    bytes.sort_by_key(|byte| match byte {
        b'1'..=b'9' => 0,
        b'0' | b'a'..=b'z' => 1,
        b'!'..=b'~' => 2,
        b' ' | b'\n' | 0x80.. => 3,
        _ => 4,
    });
    bytes
}

impl Automaton {
    /// The first pattern says which texts are values at all.
    fn new(patterns: Vec<Hir>) -> Option<Self> {
        let whole: Vec<Hir> = patterns.into_iter().map(|hir| Hir::concat(vec![hir, Hir::look(Look::End)])).collect();
        let limit = Some(AUTOMATON_BYTES);
        let config = thompson::Config::new().which_captures(WhichCaptures::None).nfa_size_limit(limit);
        let nfa = thompson::Compiler::new().configure(config).build_many_from_hir(&whole).ok()?;
        let config = dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored).accelerate(false);
        let config = config.dfa_size_limit(limit).determinize_size_limit(limit);
        let dfa = dense::Builder::new().configure(config).build_from_nfa(&nfa).ok()?;
        let start = dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).ok()?;
        let (predecessors, class_at) = (HashMap::default(), HashMap::default());
        let mut automaton = Automaton { dfa, start, predecessors, class_at, classes: Vec::new() };
        automaton.explore();
        for number in 0..automaton.classes.len() {
            automaton.classes[number].filled = automaton.filled(number);
        }
        Some(automaton)
    }

    fn explore(&mut self) {
        let (mut bytes, mut kinds) = (bytes_by_looks(), HashSet::default());
        bytes.retain(|&byte| kinds.insert(self.dfa.byte_classes().get(byte)));
        let mut numbers: HashMap<Vec<PatternID>, usize> = HashMap::default();
        let mut pending = VecDeque::from([(self.start, Vec::new())]);
        self.predecessors.insert(self.start, Vec::new());
        while let Some((state, text)) = pending.pop_front() {
            let end = self.dfa.next_eoi_state(state);
            let matches = if self.dfa.is_match_state(end) { self.dfa.match_len(end) } else { 0 };
            let mut matched: Vec<PatternID> = (0..matches).map(|index| self.dfa.match_pattern(end, index)).collect();
            matched.sort_unstable();
            if matched.first() == Some(&PatternID::ZERO) {
                let number = *numbers.entry(matched).or_insert_with(|| {
                    let texts = vec![String::from_utf8_lossy(&text).into_owned()];
                    self.classes.push(TextClass { ends: Vec::new(), texts, is_complete: false, filled: None });
                    self.classes.len() - 1
                });
                self.classes[number].ends.push(state);
                self.class_at.insert(state, number);
            }
            for &byte in &bytes {
                let next = self.dfa.next_state(state, byte);
                let known = self.predecessors.entry(next).or_insert_with(|| {
                    pending.push_back((next, [&text[..], &[byte]].concat()));
                    Vec::new()
                });
                if known.last() != Some(&state) {
                    known.push(state);
                }
            }
        }
    }

    fn class_of(&self, text: &str) -> Option<usize> {
        self.class_at.get(&text.bytes().fold(self.start, |state, byte| self.dfa.next_state(state, byte))).copied()
    }

    fn filled(&self, number: usize) -> Option<String> {
        let shortest = self.classes[number].texts.first()?;
        let gaps = shortest.rmatch_indices('/').map(|(at, _)| at + 1).take(4);
        let mut texts =
            [shortest.len()].into_iter().chain(gaps).map(|at| [&shortest[..at], "other", &shortest[at..]].concat());
        texts.find(|text| self.class_of(text) == Some(number))
    }

    /// Finds twice as many texts of a class, by letting that many paths through each state. Gives the work done.
    fn find_more(&mut self, number: usize) -> usize {
        let wanted = 2 * self.classes[number].texts.len();
        let mut paths: HashMap<StateID, usize> = HashMap::default();
        let mut leading = self.classes[number].ends.clone();
        while let Some(state) = leading.pop() {
            if paths.insert(state, 0).is_none() {
                leading.extend(&self.predecessors[&state]);
            }
        }
        let (bytes, mut texts, mut work) = (bytes_by_looks(), Vec::new(), paths.len());
        let mut pending = VecDeque::from([(self.start, Vec::new())]);
        while let Some((state, text)) = pending.pop_front().filter(|_| texts.len() < wanted) {
            if self.class_at.get(&state) == Some(&number) {
                texts.push(String::from_utf8_lossy(&text).into_owned());
            }
            work += 16;
            for &byte in &bytes {
                let next = self.dfa.next_state(state, byte);
                if let Some(count) = paths.get_mut(&next).filter(|count| **count < wanted) {
                    *count += 1;
                    pending.push_back((next, [&text[..], &[byte]].concat()));
                }
            }
        }
        let class = &mut self.classes[number];
        (class.is_complete, class.texts) = (texts.len() < wanted, texts);
        work
    }
}

fn repeated(hir: Hir, min: u32, max: Option<u32>) -> Hir {
    Hir::repetition(Repetition { min, max, greedy: true, sub: Box::new(hir) })
}

fn any_text() -> Hir {
    repeated(Hir::dot(Dot::AnyChar), 0, None)
}

fn characters(ranges: impl IntoIterator<Item = (char, char)>) -> ClassUnicode {
    ClassUnicode::new(ranges.into_iter().map(|(first, last)| ClassUnicodeRange::new(first, last)))
}

/// Reading a URI collapses its white space.
fn any_uri() -> Hir {
    let mut solid = characters([' ', '\t', '\n', '\r'].map(|space| (space, space)));
    solid.negate();
    let word = repeated(Hir::class(Class::Unicode(solid)), 1, None);
    let more = repeated(Hir::concat(vec![Hir::literal(*b" "), word.clone()]), 0, None);
    repeated(Hir::concat(vec![word, more]), 0, Some(1))
}

/// The texts that sort before `bound`. Fedora's engine sorts by UTF-16, where U+E000 to U+FFFF come last.
fn before(bound: &str, dialect: Dialect) -> Hir {
    let (late, beyond) = (characters([('\u{e000}', '\u{ffff}')]), characters([('\u{10000}', char::MAX)]));
    let parting_at = |(at, character): (usize, char)| {
        let mut smaller = characters([(character, char::MAX)]);
        smaller.negate();
        match character {
            '\u{e000}'..='\u{ffff}' if dialect.is_fedora() => smaller.union(&beyond),
            '\u{10000}'.. if dialect.is_fedora() => smaller.difference(&late),
            _ => {}
        }
        let rest = repeated(Hir::concat(vec![Hir::class(Class::Unicode(smaller)), any_text()]), 0, Some(1));
        Hir::concat(vec![Hir::literal(&bound.as_bytes()[..at]), rest])
    };
    Hir::alternation(bound.char_indices().map(parting_at).collect())
}

impl Space {
    /// Of each class, `wanted` texts that are not constants, or all that it has. `plain` ones are taken first.
    pub(in crate::analysis::solve) fn texts_of_classes(
        &mut self,
        tests: &BTreeSet<Test>,
        data_type: DataType,
        wanted: usize,
        plain: &[Value],
        is_constant: &dyn Fn(&str) -> bool,
    ) -> Result<Vec<String>, Doubt> {
        let key = (tests.clone(), data_type);
        if !self.solver.automata.known.contains_key(&key) {
            let automaton = self.automaton(tests, data_type);
            let bytes = automaton.as_ref().map_or(2 * AUTOMATON_BYTES, |automaton| automaton.dfa.memory_usage());
            let automata = &mut self.solver.automata;
            if automata.bytes > KEPT_BYTES {
                *automata = Automata::default();
            }
            automata.bytes += automaton.as_ref().map_or(0, |_| 2 * bytes);
            automata.known.insert(key.clone(), automaton);
            self.solver.budget.spend(bytes)?;
        }
        let Some(Some(automaton)) = self.solver.automata.known.get_mut(&key) else {
            let span = tests.iter().rev().find_map(|test| match *test {
                Test::Pattern(number) => self.facts.patterns[number as usize].span.clone(),
                Test::Comparison(_) => None,
            });
            return Err(Doubt { reason: "the patterns on one attribute overlap in too many ways".to_owned(), span });
        };
        let mut found = Vec::new();
        for number in 0..automaton.classes.len() {
            loop {
                let class = &automaton.classes[number];
                let plain =
                    plain.iter().filter_map(Value::as_str).filter(|text| automaton.class_of(text) == Some(number));
                let pretty = plain.chain(class.filled.as_deref());
                let mut seen = HashSet::default();
                let texts = pretty.chain(class.texts.iter().map(String::as_str));
                let texts: Vec<&str> =
                    texts.filter(|text| !is_constant(text) && seen.insert(*text)).take(wanted).collect();
                if texts.len() == wanted || class.is_complete {
                    found.extend(texts.into_iter().map(String::from));
                    break;
                }
                self.solver.budget.spend(automaton.find_more(number))?;
            }
        }
        Ok(found)
    }

    fn automaton(&self, tests: &BTreeSet<Test>, data_type: DataType) -> Option<Automaton> {
        let hir = |test: &Test| match *test {
            Test::Pattern(number) => Some(self.facts.patterns[number as usize].hir.clone()),
            Test::Comparison(number) => {
                let comparison = self.facts.comparisons[number as usize];
                let bound = self.facts.value(comparison.constant).as_str()?;
                (bound.len() <= LONGEST_BOUND).then(|| before(bound, comparison.dialect))
            }
        };
        let values = if data_type == DataType::AnyUri { any_uri() } else { any_text() };
        Automaton::new([Some(values)].into_iter().chain(tests.iter().map(hir)).collect::<Option<_>>()?)
    }
}

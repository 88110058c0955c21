//! The named sets of characters of XML Schema and of Java.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use crate::xacml::Dialect;

const CATEGORIES: &str = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po Z Zs Zl Zp S Sm Sc Sk So \
                          C Cc Cf Co Cn";

const NAME_START: &str = ":A-Z_a-z\u{c0}-\u{d6}\u{d8}-\u{f6}\u{f8}-\u{2ff}\u{370}-\u{37d}\u{37f}-\u{1fff}\u{200c}\u{200d}\
                          \u{2070}-\u{218f}\u{2c00}-\u{2fef}\u{3001}-\u{d7ff}\u{f900}-\u{fdcf}\u{fdf0}-\u{fffd}\
                          \u{10000}-\u{effff}";

/// The Unicode blocks of the widely used scripts and symbols.
const BLOCKS: [(&str, char, char); 36] = [
    ("BasicLatin", '\0', '\u{7f}'),
    ("Latin-1Supplement", '\u{80}', '\u{ff}'),
    ("LatinExtended-A", '\u{100}', '\u{17f}'),
    ("LatinExtended-B", '\u{180}', '\u{24f}'),
    ("IPAExtensions", '\u{250}', '\u{2af}'),
    ("SpacingModifierLetters", '\u{2b0}', '\u{2ff}'),
    ("CombiningDiacriticalMarks", '\u{300}', '\u{36f}'),
    ("Greek", '\u{370}', '\u{3ff}'),
    ("Cyrillic", '\u{400}', '\u{4ff}'),
    ("Armenian", '\u{530}', '\u{58f}'),
    ("Hebrew", '\u{590}', '\u{5ff}'),
    ("Arabic", '\u{600}', '\u{6ff}'),
    ("Devanagari", '\u{900}', '\u{97f}'),
    ("Bengali", '\u{980}', '\u{9ff}'),
    ("Tamil", '\u{b80}', '\u{bff}'),
    ("Thai", '\u{e00}', '\u{e7f}'),
    ("Tibetan", '\u{f00}', '\u{fff}'),
    ("Georgian", '\u{10a0}', '\u{10ff}'),
    ("HangulJamo", '\u{1100}', '\u{11ff}'),
    ("Ethiopic", '\u{1200}', '\u{137f}'),
    ("LatinExtendedAdditional", '\u{1e00}', '\u{1eff}'),
    ("GreekExtended", '\u{1f00}', '\u{1fff}'),
    ("GeneralPunctuation", '\u{2000}', '\u{206f}'),
    ("SuperscriptsandSubscripts", '\u{2070}', '\u{209f}'),
    ("CurrencySymbols", '\u{20a0}', '\u{20cf}'),
    ("LetterlikeSymbols", '\u{2100}', '\u{214f}'),
    ("NumberForms", '\u{2150}', '\u{218f}'),
    ("Arrows", '\u{2190}', '\u{21ff}'),
    ("MathematicalOperators", '\u{2200}', '\u{22ff}'),
    ("CJKSymbolsandPunctuation", '\u{3000}', '\u{303f}'),
    ("Hiragana", '\u{3040}', '\u{309f}'),
    ("Katakana", '\u{30a0}', '\u{30ff}'),
    ("Bopomofo", '\u{3100}', '\u{312f}'),
    ("CJKUnifiedIdeographs", '\u{4e00}', '\u{9fff}'),
    ("HangulSyllables", '\u{ac00}', '\u{d7af}'),
    ("HalfwidthandFullwidthForms", '\u{ff00}', '\u{ffef}'),
];

/// The characters that `.` does not match.
pub fn line_breaks(dialect: Dialect) -> &'static [char] {
    if dialect.is_fedora() { &['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'] } else { &['\n', '\r'] }
}

pub fn of(characters: &[char]) -> ClassUnicode {
    ClassUnicode::new(characters.iter().map(|&character| ClassUnicodeRange::new(character, character)))
}

pub fn all_but(characters: &[char]) -> ClassUnicode {
    let mut class = of(characters);
    class.negate();
    class
}

/// Adds the other case of each ASCII letter, as Java's `(?i)` does.
pub fn fold_ascii_case(class: &mut ClassUnicode) {
    let letters = class.iter().flat_map(|range| range.start()..=range.end().min('z')).filter(char::is_ascii_alphabetic);
    let others: Vec<char> = letters.map(|letter| char::from(letter as u8 ^ 0x20)).collect();
    class.union(&of(&others));
}

/// The set that a backslash and this lower-case letter stand for.
pub fn shorthand(letter: char, dialect: Dialect) -> Option<ClassUnicode> {
    match (letter, dialect.is_fedora()) {
        ('d', true) => Some(ClassUnicode::new([ClassUnicodeRange::new('0', '9')])),
        ('w', true) => bracketed("0-9A-Za-z_"),
        ('s', true) => bracketed(r" \t-\r"),
        ('h', true) => bracketed(r" \t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000"),
        ('v', true) => bracketed(r"\n-\r\x85\u2028\u2029"),
        ('d', false) => bracketed(r"\p{Nd}"),
        ('w', false) => bracketed(r"^\p{P}\p{Z}\p{C}"),
        ('s', false) => bracketed(r" \t\n\r"),
        ('i', false) => bracketed(NAME_START),
        ('c', false) => bracketed(&format!(r"{NAME_START}\-.0-9\xb7\u0300-\u036f\u203f\u2040")),
        _ => None,
    }
}

/// The set that `\p{name}` stands for.
pub fn property(name: &str, dialect: Dialect) -> Option<ClassUnicode> {
    const POSIX: &str = "Lower Upper ASCII Alpha Digit Alnum Punct Graph Print Blank Cntrl XDigit Space";
    let is_among = |names: &str| names.split(' ').any(|known| known == name);
    if is_among(CATEGORIES) {
        return match name {
            // These hold one character each, which regex-syntax would give as a literal.
            "Zl" => Some(of(&['\u{2028}'])),
            "Zp" => Some(of(&['\u{2029}'])),
            _ => bracketed(&format!(r"\p{{{name}}}")),
        };
    }
    if dialect.is_fedora() && is_among(POSIX) {
        return bracketed(&format!("[:{}:]", name.to_ascii_lowercase()));
    }
    let (_, first, last) = match dialect {
        Dialect::Standard => BLOCKS.iter().find(|(block, ..)| name.strip_prefix("Is") == Some(block)),
        _ => BLOCKS.iter().find(|(block, ..)| name.strip_prefix("In").is_some_and(|n| n.eq_ignore_ascii_case(block))),
    }?;
    Some(ClassUnicode::new([ClassUnicodeRange::new(*first, *last)]))
}

/// A class written in the syntax of regex-syntax, which has the Unicode tables.
fn bracketed(members: &str) -> Option<ClassUnicode> {
    match regex_syntax::parse(&format!("[{members}]")).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        _ => None,
    }
}

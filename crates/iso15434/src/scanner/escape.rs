//! Escapes: a code for a byte between a prefix and a suffix, both learned from one example.

use alloc::vec::Vec;

use super::charset::first_character;
use crate::control::{EOT, FS, GS, NAMES, RS, US, is_separator};

/// The longest prefix or suffix, such as `&amp;#x`.
pub(super) const MAX_AFFIX: usize = 10;

/// What code page 437 shows for the bytes 1 to 31.
const GLYPHS: &str = "☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";

const DEL: u8 = 0x7F;

const FULL_NAMES: [(u8, &str); 6] = [
    (EOT, "end of transmission"),
    (FS, "file separator"),
    (FS, "field separator"),
    (GS, "group separator"),
    (RS, "record separator"),
    (US, "unit separator"),
];

/// The ways in which people and programs write the value of a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Code {
    /// `GS` or `Group Separator`, in either case.
    Name,
    /// `1D`, `029` or `35`.
    Number { radix: u32, width: usize },
    /// `␝`.
    Picture,
    /// `↔`.
    Glyph,
    /// `]`, the key that is pressed with Ctrl.
    Key,
    /// `G`.
    Initial,
}

impl Code {
    fn all() -> impl Iterator<Item = Self> {
        let numbers = [16, 10, 8]
            .into_iter()
            .flat_map(|radix| [8, 4, 3, 2].map(|width| Self::Number { radix, width }));
        [Self::Name].into_iter().chain(numbers).chain([
            Self::Picture,
            Self::Glyph,
            Self::Key,
            Self::Initial,
        ])
    }

    /// The value at the start of the text, and its length there.
    fn read(self, text: &[u8]) -> Option<(u32, usize)> {
        let byte = |byte: u8, length| Some((byte.into(), length));
        match self {
            Self::Name => named(text).and_then(|(value, length)| byte(value, length)),
            Self::Number { radix, width } => {
                let length = text
                    .iter()
                    .take(width)
                    .take_while(|&&digit| char::from(digit).is_digit(radix))
                    .count();
                Some((number(&text[..length], radix)?, length))
            }
            Self::Picture => match first_character(text)? {
                picture @ '␀'..='␠' => {
                    Some((u32::from(picture) - u32::from('␀'), picture.len_utf8()))
                }
                '␡' => byte(DEL, '␡'.len_utf8()),
                _ => None,
            },
            Self::Glyph => {
                let glyph = first_character(text).filter(|glyph| !glyph.is_ascii())?;
                let mut glyphs = (1..).zip(GLYPHS.chars()).chain([(DEL, '⌂')]);
                byte(
                    glyphs.find(|&(_, known)| known == glyph)?.0,
                    glyph.len_utf8(),
                )
            }
            Self::Key => match text.first()? {
                key @ b'?'..=b'_' => byte(key ^ 0x40, 1),
                b'd' => byte(EOT, 1),
                _ => None,
            },
            Self::Initial => {
                let has_initial = |&separator: &u8| {
                    NAMES[usize::from(separator)].as_bytes().first() == text.first()
                };
                byte([EOT, FS, GS, RS, US].into_iter().find(has_initial)?, 1)
            }
        }
    }
}

/// The control character whose name begins the text, in any case, and the name's length there.
pub(super) fn named(text: &[u8]) -> Option<(u8, usize)> {
    let others = [(b'\t', "TAB"), (b' ', "SP"), (DEL, "DEL")];
    // SOH comes before SO, so the first match is the longest.
    let mut names = FULL_NAMES.into_iter().chain((0..).zip(NAMES)).chain(others);
    names.find_map(|(value, name)| {
        let rest = name.bytes().try_fold(text, |rest, letter| match rest {
            [b' ' | b'_' | b'-', rest @ ..] if letter == b' ' => Some(rest),
            _ if letter == b' ' => Some(rest),
            [first, rest @ ..] => first.eq_ignore_ascii_case(&letter).then_some(rest),
            [] => None,
        })?;
        Some((value, text.len() - rest.len()))
    })
}

/// The value of some digits.
pub(super) fn number(digits: &[u8], radix: u32) -> Option<u32> {
    digits.first()?;
    digits.iter().try_fold(0_u32, |value, &digit| {
        value
            .checked_mul(radix)?
            .checked_add(char::from(digit).to_digit(radix)?)
    })
}

/// Where in a message an escape is being read.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Position {
    /// Any byte is to be expected, as in binary data.
    pub(super) takes_any_byte: bool,
    /// Another escape ends here, and may have taken the space between them.
    pub(super) is_after_escape: bool,
}

/// One way of writing bytes as text, such as `<GS>`, `\x1d` or `~d029`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Escape {
    prefix: Vec<u8>,
    code: Code,
    suffix: Vec<u8>,
}

impl Escape {
    /// Every way of taking the start of the text for a prefix and the code of `byte`, with what
    /// is left. The suffixes are empty.
    pub(super) fn guesses(text: &[u8], byte: u8) -> impl Iterator<Item = (Self, &[u8])> {
        (0..text.len().min(MAX_AFFIX + 1)).flat_map(move |length| {
            let (prefix, rest) = text.split_at(length);
            Code::all().filter_map(move |code| {
                let (value, length) = code.read(rest)?;
                let is_whole = !matches!(code, Code::Number { width, .. } if width != length);
                // A key with nothing before it is a plain substitute, which may also be data.
                let is_marked = code != Code::Key || !prefix.is_empty();
                (value == u32::from(byte) && is_whole && is_marked).then(|| {
                    (
                        Self {
                            prefix: prefix.into(),
                            code,
                            suffix: Vec::new(),
                        },
                        &rest[length..],
                    )
                })
            })
        })
    }

    pub(super) fn with_suffix(&self, suffix: &[u8]) -> Self {
        Self {
            suffix: suffix.into(),
            ..self.clone()
        }
    }

    /// Completes a guess that no second example can confirm, if it has a familiar form: in
    /// brackets, or behind a customary escape character.
    pub(super) fn completed(self, rest: &[u8]) -> Option<Self> {
        let prefix = self.prefix.trim_ascii_start();
        let marker = prefix
            .iter()
            .position(u8::is_ascii_alphanumeric)
            .map_or(&[][..], |at| &prefix[at..]);
        if !matches!(
            marker,
            b"" | b"x" | b"0x" | b"u" | b"u{" | b"U+" | b"d" | b"o" | b"lt;"
        ) {
            return None;
        }
        let mut suffix: Vec<u8> = match prefix {
            b"&lt;" => b"&gt;".into(),
            [b'&', b'#', ..] => b";".into(),
            b"_x" => b"_".into(),
            [mark] if self.code == Code::Name && rest.starts_with(prefix) => [*mark].into(),
            _ => prefix
                .iter()
                .rev()
                .filter_map(|&bracket| closing_bracket(bracket))
                .collect(),
        };
        let is_customary = match prefix.first() {
            None => matches!(self.code, Code::Picture | Code::Glyph),
            Some(lead) if self.code == Code::Initial => *lead == b'\\',
            Some(lead) => b"\\%_=~#$^0".contains(lead),
        };
        let is_familiar = rest.starts_with(&suffix) && (is_customary || !suffix.is_empty());
        if prefix.len() < self.prefix.len() && rest.get(suffix.len()) == Some(&b' ') {
            suffix.push(b' ');
        }
        is_familiar.then_some(Self { suffix, ..self })
    }

    pub(super) fn prefix(&self) -> &[u8] {
        &self.prefix
    }

    /// Whether nothing sets it apart from data, as with `029` or `GS`.
    pub(super) fn is_bare(&self) -> bool {
        self.prefix.is_empty()
            && self.suffix.is_empty()
            && !matches!(self.code, Code::Picture | Code::Glyph)
    }

    /// Whether the text begins with the escape of this byte.
    pub(super) fn is_at(&self, text: &[u8], byte: u8) -> bool {
        self.read(text, Position::default())
            .is_some_and(|(value, _)| value == u32::from(byte))
    }

    /// The value of the escape at the start of the text, and what follows it.
    pub(super) fn read<'a>(&self, text: &'a [u8], position: Position) -> Option<(u32, &'a [u8])> {
        let unpadded = || {
            text.strip_prefix(self.prefix.trim_ascii_start())
                .filter(|_| position.is_after_escape)
        };
        let text = text.strip_prefix(&*self.prefix).or_else(unpadded)?;
        let code = match self.code {
            // A suffix shows where the digits end, however many there are.
            Code::Number { radix, width } if !self.suffix.is_empty() => Code::Number {
                radix,
                width: width.max(4),
            },
            code => code,
        };
        let (value, length) = code.read(text)?;
        let rest = &text[length..];
        // A small letter is a key only where nothing else could be meant, as in `<ctrl+d>`.
        if code == Code::Key && text[0].is_ascii_lowercase() && self.prefix.len() == 1 {
            return None;
        }
        let at_line_end = || {
            rest.strip_prefix(self.suffix.trim_ascii_end())
                .filter(|rest| matches!(rest, [] | [b'\r' | b'\n', ..]))
        };
        let rest = rest.strip_prefix(&*self.suffix).or_else(at_line_end)?;

        let is_cut_short =
            self.suffix.is_empty() && matches!(code, Code::Number { width, .. } if length < width);
        let is_meant = if is_cut_short && self.prefix.ends_with(b"\\") {
            // C, Lua and `strace` leave out leading zeros unless a digit follows.
            position.takes_any_byte || is_structural(value)
        } else if is_cut_short {
            // Only EOT, which follows RS, is written with one digit.
            value == u32::from(EOT) && position.is_after_escape
        } else {
            position.takes_any_byte || self.is_meant_in_text(value)
        };
        is_meant.then_some((value, rest))
    }

    /// Whether an escape of this value is likelier than data that looks like one: `(a)` and `#12`
    /// are data, while `<CR>`, `%20` and `\xe9` are not.
    fn is_meant_in_text(&self, value: u32) -> bool {
        let prefix = self.prefix.trim_ascii();
        let byte = u8::try_from(value).unwrap_or(u8::MAX);
        let is_structure = is_structural(value);
        match self.code {
            // Between spaces, US is a country.
            Code::Name if prefix.is_empty() => is_separator(byte) && byte != US,
            Code::Name => is_structure || !self.suffix.is_empty(),
            Code::Number { .. }
                if prefix
                    .iter()
                    .any(|byte| byte.is_ascii_alphabetic() || b"\\&".contains(byte)) =>
            {
                true
            }
            Code::Number { .. } if matches!(prefix, b"%" | b"_" | b"=") => {
                is_structure || byte >= b' '
            }
            Code::Number { .. } if prefix.is_empty() || !self.suffix.is_empty() => {
                is_separator(byte)
            }
            Code::Number { width, .. } => is_separator(byte) || (width > 2 && is_structure),
            Code::Key | Code::Glyph => is_structure,
            Code::Picture | Code::Initial => true,
        }
    }
}

fn is_structural(value: u32) -> bool {
    u8::try_from(value).is_ok_and(|byte| is_separator(byte) || matches!(byte, b'\r' | b'\n'))
}

pub(super) fn closing_bracket(opening: u8) -> Option<u8> {
    match opening {
        b'(' => Some(b')'),
        b'<' => Some(b'>'),
        b'[' => Some(b']'),
        b'{' => Some(b'}'),
        _ => None,
    }
}

//! Inferring from a message's header how its separators are spelled.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::charset::first_character;
use super::context::is_line_end;
use super::escape::{Escape, MAX_AFFIX, Position, closing_bracket};
use crate::control::{GS, RS, Spelled};
use crate::{Finding, Findings, Format, rules};

/// The longest text that stands for one separator, such as `[Record Separator]`.
const MAX_SUBSTITUTE: usize = 20;

const ESC: u8 = 0x1B;

/// What stands for one separator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Itself,
    /// The spelling's [`Escape`].
    Escaped,
    /// Text that says nothing of the byte, and might also be data.
    Substitute(Vec<u8>),
    Dropped,
}

impl Token {
    pub(super) fn substitute(&self) -> Option<&[u8]> {
        match self {
            Self::Substitute(text) => Some(text),
            _ => None,
        }
    }
}

/// How one scan spells its separators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Spelling {
    pub(super) rs: Token,
    pub(super) gs: Token,
    pub(super) escape: Option<Escape>,
}

/// What the text after `[)>` turned out to be.
pub(super) struct Inference {
    /// The length of what stands for RS.
    pub(super) rs_length: usize,
    /// `None` if the separators cannot be known.
    pub(super) spelling: Option<Spelling>,
    pub(super) findings: Findings,
}

/// Infers the spelling from the text after `[)>`, if a format indicator follows at all.
pub(super) fn infer(text: &[u8]) -> Option<Inference> {
    let window = &text[..text.len().min(MAX_SUBSTITUTE + 2)];
    window.windows(2).find_map(indicator)?;
    from_both_separators(text).or_else(|| from_each_separator(text))
}

/// The format whose indicator begins the text, among those that the standard has assigned.
pub(super) fn indicator(text: &[u8]) -> Option<Format> {
    let pair = text.get(..2)?;
    matches!(pair, [b'0', b'1'..=b'9'] | [b'1', b'0'..=b'5'] | b"DD").then(|| Format::new(pair))?
}

/// Whether GS must follow the indicator.
pub(super) fn is_followed_by_gs(format: Format) -> bool {
    format.scheme().is_some() || matches!(format, Format::TRANSPORT | Format::BINARY)
}

/// One escape that explains both RS and GS. The indicator between them shows where RS ends.
fn from_both_separators(text: &[u8]) -> Option<Inference> {
    let (escape, body) = Escape::guesses(text, RS).find_map(|(guess, rest)| {
        (0..rest.len().min(MAX_AFFIX + 1)).find_map(|length| {
            let (suffix, body) = rest.split_at(length);
            let format = indicator(body)?;
            // A message may be laid out with a line for each element.
            let escape = guess.with_suffix(suffix.split(|&byte| is_line_end(byte)).next()?);
            let needs_no_example = || {
                !is_followed_by_gs(format)
                    && guess.clone().completed(rest).as_ref() == Some(&escape)
            };
            (escape.is_at(&body[2..], GS) || needs_no_example()).then_some((escape, body))
        })
    })?;
    let rs = &text[..text.len() - body.len()];
    let (spelling, finding) = if escape.is_bare() {
        (None, ambiguous("RS", rs))
    } else {
        (
            Some(Spelling {
                rs: Token::Escaped,
                gs: Token::Escaped,
                escape: Some(escape),
            }),
            spelled("RS", rs),
        )
    };
    Some(Inference {
        rs_length: rs.len(),
        spelling,
        findings: finding.into(),
    })
}

/// RS and GS have met different fates: each may be itself, escaped, substituted or dropped.
fn from_each_separator(text: &[u8]) -> Option<Inference> {
    let attempts = (0..text.len().min(MAX_SUBSTITUTE + 1)).filter_map(|rs_length| {
        let (rs, body) = text.split_at(rs_length);
        let format = indicator(body).filter(|_| could_stand_for_rs(rs))?;
        let mut findings = Findings::new();
        let spelling = spelling_around(rs, format, &body[2..], &mut findings);
        Some(Inference {
            rs_length,
            spelling,
            findings,
        })
    });
    attempts.min_by_key(|attempt| attempt.spelling.is_none())
}

/// Tells a separator from prose that merely mentions the header, and from half of a bracket.
fn could_stand_for_rs(text: &[u8]) -> bool {
    match text.trim_ascii() {
        [.., last] if closing_bracket(*last).is_some() => false,
        [first, .., last] => !first.is_ascii_alphanumeric() && !last.is_ascii_alphanumeric(),
        [only] => !only.is_ascii_digit(),
        [] => true,
    }
}

fn spelling_around(
    rs: &[u8],
    format: Format,
    after: &[u8],
    findings: &mut Findings,
) -> Option<Spelling> {
    let familiar =
        |text, byte| Escape::guesses(text, byte).find_map(|(guess, rest)| guess.completed(rest));
    let escape = (after.first() != Some(&GS))
        .then(|| familiar(after, GS))
        .flatten();
    let gs = if let Some(escape) = &escape {
        let rest = escape.read(after, Position::default())?.1;
        findings.push(spelled("GS", &after[..after.len() - rest.len()]));
        Token::Escaped
    } else if after.first() == Some(&GS) || !is_followed_by_gs(format) {
        Token::Itself
    } else {
        let gs = gs_substitute(after);
        if let Some(diagnosis) = diagnose(rs, gs, after) {
            findings.push(diagnosis);
            return None;
        }
        findings.push(substituted("GS", gs));
        Token::Substitute(gs.into())
    };

    let escape = escape.or_else(|| familiar(rs, RS).inspect(|_| findings.push(spelled("RS", rs))));
    let rs = match rs {
        [] => {
            findings.push(
                rules::RS_RESTORED
                    .finding("RS is missing, and was put back where each format begins"),
            );
            Token::Dropped
        }
        [RS] => Token::Itself,
        _ if escape.as_ref().is_some_and(|escape| escape.is_at(rs, RS)) => Token::Escaped,
        _ => {
            findings.push(substituted("RS", rs));
            Token::Substitute(rs.into())
        }
    };
    Some(Spelling { rs, gs, escape })
}

/// What stands between the indicator and the data, which begins with a letter or a digit.
fn gs_substitute(after: &[u8]) -> &[u8] {
    let window = &after[..after.len().min(MAX_SUBSTITUTE)];
    // A function key's name is in brackets, and a terminal sends it as ESC, a number and a tilde.
    let last = match window {
        [ESC, ..] => Some(b'~'),
        [first, ..] => closing_bracket(*first),
        [] => None,
    };
    let enclosed = last
        .and_then(|last| {
            window
                .iter()
                .position(|&byte| byte == last)
                .filter(|&at| at > 0 && !window[1..at].contains(&window[0]))
        })
        .map(|at| at + 1);
    &window[..enclosed.unwrap_or_else(|| {
        window
            .iter()
            .take_while(|byte| !byte.is_ascii_alphanumeric())
            .count()
    })]
}

/// Why a substitute for GS cannot be relied on, if it cannot.
fn diagnose(rs: &[u8], gs: &[u8], after: &[u8]) -> Option<Finding> {
    let is_stray = |glyph: char| glyph.is_alphabetic() || matches!(glyph, '─'..='▟');
    match gs {
        [] => Some(
            match [&b"0029"[..], b"029", b"GS"]
                .into_iter()
                .find(|code| after.starts_with(code))
            {
                Some(code) => ambiguous("GS", code),
                None => rules::SEPARATORS_LOST
                    .finding("the separators were dropped, so no field's end is known"),
            },
        ),
        [b' ' | b'.' | b',' | b'-' | b'/' | b'+'] => Some(ambiguous("GS", gs)),
        // Alt codes that are typed too fast give another character each time, or none.
        _ if rs.is_empty() && first_character(gs).is_some_and(is_stray) => {
            let message = format!(
                "GS arrived as {}, which is how mistyped Alt codes look: other separators will have become letters or vanished",
                quoted(gs)
            );
            Some(
                rules::SEPARATORS_GARBLED
                    .finding(message)
                    .with_value(String::from_utf8_lossy(gs)),
            )
        }
        _ => None,
    }
}

fn spelled(name: &str, token: &[u8]) -> Finding {
    let message = format!(
        "control characters are spelled out, {name} as {}",
        quoted(token)
    );
    rules::SPELLED
        .finding(message)
        .with_value(String::from_utf8_lossy(token))
}

fn substituted(name: &str, token: &[u8]) -> Finding {
    let message = format!("{} was taken for {name}", quoted(token));
    rules::SUBSTITUTED
        .finding(message)
        .with_value(String::from_utf8_lossy(token))
}

pub(super) fn ambiguous(name: &str, token: &[u8]) -> Finding {
    let message = format!(
        "{name} arrived as {}, which cannot be told from data",
        quoted(token)
    );
    rules::SEPARATORS_AMBIGUOUS
        .finding(message)
        .with_value(String::from_utf8_lossy(token))
}

fn quoted(token: &[u8]) -> String {
    match str::from_utf8(token) {
        Ok(text) if !text.contains(char::is_control) => format!("\"{text}\""),
        _ => format!("\"{}\"", Spelled(token)),
    }
}

impl Spelling {
    /// Whether the separators are the bytes themselves.
    pub(super) fn is_raw(&self) -> bool {
        self.rs == Token::Itself && self.gs == Token::Itself
    }

    /// Whether the scan passed through something that changes characters, as a keyboard does.
    pub(super) fn is_inexact(&self) -> bool {
        [&self.rs, &self.gs]
            .into_iter()
            .any(|token| matches!(token, Token::Substitute(_) | Token::Dropped))
    }

    /// Whether one substitute stands for both RS and GS.
    pub(super) fn is_merged(&self) -> bool {
        match (&self.rs, &self.gs) {
            (Token::Substitute(rs), Token::Itself) => *rs == [GS],
            (Token::Itself, Token::Substitute(gs)) => *gs == [RS],
            (rs, gs) => rs.substitute().is_some() && rs == gs,
        }
    }

    /// What stands for FS, by analogy with what stands for GS.
    pub(super) fn fs_substitute(&self) -> Option<Vec<u8>> {
        let (rs, gs) = (self.rs.substitute()?, self.gs.substitute()?);
        renamed_for_fs(gs).or_else(|| stepped_to_fs(rs, gs))
    }
}

/// `<GS:1D>` means `<FS:1C>`, and `ᴳₛ` means `ᶠₛ`.
fn renamed_for_fs(gs: &[u8]) -> Option<Vec<u8>> {
    let names = [("GS", "FS"), ("ᴳ", "ᶠ")];
    let is_named = |gs: &&str| names.iter().any(|(name, _)| gs.contains(name));
    let gs = str::from_utf8(gs).ok().filter(is_named)?;
    let pairs = names
        .into_iter()
        .chain([("1D", "1C"), ("1d", "1c"), ("29", "28")]);
    let renamed = pairs.fold(String::from(gs), |text, (old, new)| text.replace(old, new));
    Some(renamed.into_bytes())
}

/// FS is one below GS as GS is one below RS, so `^` and `]` mean `\`, and `<F9>` and `<F8>` mean `<F7>`.
fn stepped_to_fs(rs: &[u8], gs: &[u8]) -> Option<Vec<u8>> {
    let at = rs.iter().zip(gs).position(|(rs, gs)| rs != gs)?;
    let is_step = rs[at].checked_sub(1) == Some(gs[at]) && rs[at + 1..] == gs[at + 1..];
    let could_be_data =
        |byte: &u8| gs.len() == 1 && (byte.is_ascii_alphanumeric() || *byte == b' ');
    let below = gs[at]
        .checked_sub(1)
        .filter(|below| is_step && !could_be_data(below))?;
    Some([&gs[..at], &[below], &gs[at + 1..]].concat())
}

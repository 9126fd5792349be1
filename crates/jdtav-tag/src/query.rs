//! Searching the database (IX.E).

use alloc::{string::String, vec, vec::Vec};
use core::{cmp::Ordering, fmt, str::FromStr};

use crate::{FieldError, FieldFault, FieldValue, RecordField, StoredRecord, slot::Content};

/// How a field is compared with a value.
///
/// IX.E names the first two and leaves the rest open. Text is ordered by its bytes, and a quantity
/// as a number. A blank field is neither less nor greater than anything.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operator {
    /// `EQUAL TO` or `=`.
    EqualTo,
    /// `NOT EQUAL TO` or `!=`.
    NotEqualTo,
    /// `LESS THAN` or `<`.
    LessThan,
    /// `LESS THAN OR EQUAL TO` or `<=`.
    LessThanOrEqualTo,
    /// `GREATER THAN` or `>`.
    GreaterThan,
    /// `GREATER THAN OR EQUAL TO` or `>=`.
    GreaterThanOrEqualTo,
    /// `BEGINS WITH`.
    BeginsWith,
    /// `CONTAINS`.
    Contains,
}

/// A spelling stands before any other that it begins with.
const SPELLINGS: &[(&str, Operator)] = &[
    ("EQUAL TO", Operator::EqualTo),
    ("NOT EQUAL TO", Operator::NotEqualTo),
    ("LESS THAN OR EQUAL TO", Operator::LessThanOrEqualTo),
    ("LESS THAN", Operator::LessThan),
    ("GREATER THAN OR EQUAL TO", Operator::GreaterThanOrEqualTo),
    ("GREATER THAN", Operator::GreaterThan),
    ("BEGINS WITH", Operator::BeginsWith),
    ("CONTAINS", Operator::Contains),
    ("=", Operator::EqualTo),
    ("!=", Operator::NotEqualTo),
    ("<=", Operator::LessThanOrEqualTo),
    ("<", Operator::LessThan),
    (">=", Operator::GreaterThanOrEqualTo),
    (">", Operator::GreaterThan),
];

/// A query cannot be run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum QueryError {
    /// The first word is no column of the database.
    #[error("{0:?} is no field of the database; the fields are {names}", names = Names(RecordField::COLUMNS))]
    UnknownField(String),
    /// What follows the field does not begin with an operator.
    #[error("expected an operator at {0:?}; the operators are {names}", names = Names(SPELLINGS))]
    UnknownOperator(String),
    /// The field cannot hold the value, so the answer would mislead.
    #[error(transparent)]
    Value(#[from] FieldError),
}

struct Names<T: 'static>(&'static [(&'static str, T)]);

impl<T> fmt::Display for Names<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.0.iter().map(|&(name, _)| name).collect();
        f.write_str(&names.join(", "))
    }
}

/// A search for database records, such as `NOMENCLATR EQUAL TO DOOR, PANE`.
///
/// The value is case-sensitive, as on a handheld, and padding is ignored. The summary and the TCMD
/// records are not part of the database and are never searched (III.B).
///
/// ```
/// use jdtav_tag::Query;
///
/// let port: Query = "MISC1 EQUAL TO POD".parse()?;
/// let query = port.and("MISC2 NOT EQUAL TO PL3".parse()?);
/// # Ok::<(), jdtav_tag::QueryError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Query(Vec<Condition>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Condition {
    field: RecordField,
    operator: Operator,
    text: Vec<u8>,
    /// The value, where the field is compared as a number.
    number: Option<u32>,
}

impl Query {
    /// A search on one field.
    ///
    /// # Errors
    /// If `value` is longer than the field, or is not printable ASCII.
    pub fn new(field: RecordField, operator: Operator, value: &str) -> Result<Self, QueryError> {
        let value = value.trim_matches(' ');
        let refuse = |fault| Err(FieldError::new(field.key(), value, fault).into());
        if let Some(character) = value
            .chars()
            .find(|character| !matches!(character, ' '..='~'))
        {
            return refuse(FieldFault::NotPrintable(character));
        }
        let is_numeric = field.slot().content == Content::Number;
        let number = FieldValue::new(value.as_bytes())
            .number()
            .filter(|_| is_numeric);
        if number.is_none() && value.len() > field.width() {
            return refuse(FieldFault::TooLong {
                width: field.width(),
            });
        }
        Ok(Self(vec![Condition {
            field,
            operator,
            text: value.into(),
            number,
        }]))
    }

    /// A search for the records that match both queries.
    #[must_use]
    pub fn and(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    pub(crate) fn matches(&self, record: StoredRecord<'_>) -> bool {
        self.0
            .iter()
            .all(|condition| condition.holds(record.get(condition.field)))
    }
}

impl Condition {
    fn holds(&self, value: FieldValue<'_>) -> bool {
        let text = self.text.as_slice();
        match self.operator {
            Operator::EqualTo => self.equals(value),
            Operator::NotEqualTo => !self.equals(value),
            Operator::LessThan => self.order(value).is_some_and(Ordering::is_lt),
            Operator::LessThanOrEqualTo => self.order(value).is_some_and(Ordering::is_le),
            Operator::GreaterThan => self.order(value).is_some_and(Ordering::is_gt),
            Operator::GreaterThanOrEqualTo => self.order(value).is_some_and(Ordering::is_ge),
            Operator::BeginsWith => value.as_bytes().starts_with(text),
            Operator::Contains => {
                text.is_empty() || value.padded().windows(text.len()).any(|part| part == text)
            }
        }
    }

    fn equals(&self, value: FieldValue<'_>) -> bool {
        match self.number {
            Some(number) => value.number() == Some(number),
            None => value.as_bytes() == self.text,
        }
    }

    fn order(&self, value: FieldValue<'_>) -> Option<Ordering> {
        match self.number {
            Some(number) => value.number().map(|found| found.cmp(&number)),
            None => (!value.is_blank()).then(|| value.as_bytes().cmp(&self.text)),
        }
    }
}

impl FromStr for Query {
    type Err = QueryError;

    /// Parses a column's name, an operator and a value. The first two may be in any case. The value
    /// is all the rest, and an empty one stands for a blank field.
    fn from_str(text: &str) -> Result<Self, QueryError> {
        let text = text.trim();
        let name_end = text
            .find([' ', '\t', '=', '!', '<', '>'])
            .unwrap_or(text.len());
        let (name, rest) = text.split_at(name_end);
        let &(column, field) = RecordField::COLUMNS
            .iter()
            .find(|(column, _)| column.eq_ignore_ascii_case(name))
            .ok_or_else(|| QueryError::UnknownField(name.into()))?;
        let (operator, value) = SPELLINGS
            .iter()
            .find_map(|&(spelling, operator)| Some((operator, strip_words(rest, spelling)?)))
            .ok_or_else(|| QueryError::UnknownOperator(rest.trim_start().into()))?;
        Self::new(field, operator, value.trim_start()).map_err(|error| match error {
            QueryError::Value(error) => FieldError {
                key: column,
                ..error
            }
            .into(),
            other => other,
        })
    }
}

/// What follows `words` in `text`, whatever their case and spacing.
fn strip_words<'a>(text: &'a str, words: &str) -> Option<&'a str> {
    words.split(' ').try_fold(text, |text, word| {
        let (start, rest) = text.trim_start().split_at_checked(word.len())?;
        let is_sign = !word.starts_with(char::is_alphabetic);
        let ends_here = match rest.chars().next() {
            // `==` and `<>` would otherwise search for a value that begins with their second half.
            Some(next) if is_sign => !"=<>".contains(next),
            next => next.is_none_or(char::is_whitespace),
        };
        (start.eq_ignore_ascii_case(word) && ends_here).then_some(rest)
    })
}

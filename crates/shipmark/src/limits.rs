//! Every limit on what the program takes in. `docs/command-line.md` has them as a table.

use std::fmt;

const MIB: u64 = 1 << 20;

/// The most bytes in one input.
pub const FILE_BYTES: Limit = Limit::new(512 * MIB, "bytes in a file");

/// The most of something that the program accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    most: u64,
    what: &'static str,
}

impl Limit {
    /// A limit of `most` of `what`, which is a plural such as "pages in a file".
    pub const fn new(most: u64, what: &'static str) -> Self {
        Self { most, what }
    }

    /// The greatest count that is accepted.
    pub const fn most(self) -> u64 {
        self.most
    }

    /// Accepts a count up to the limit.
    pub fn check(self, count: impl TryInto<u64>) -> Result<(), Exceeded> {
        match count.try_into() {
            Ok(count) if count <= self.most => Ok(()),
            count => Err(Exceeded {
                limit: self,
                count: count.ok(),
            }),
        }
    }

    /// Accepts a count that is still growing, and so is not worth quoting.
    pub fn check_so_far(self, count: impl TryInto<u64>) -> Result<(), Exceeded> {
        self.check(count).map_err(|exceeded| Exceeded {
            count: None,
            ..exceeded
        })
    }
}

/// An input is beyond a [`Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exceeded {
    limit: Limit,
    count: Option<u64>,
}

impl fmt::Display for Exceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Limit { most, what } = self.limit;
        write!(f, "the limit is {} {what}, and this has ", Grouped(most))?;
        match self.count {
            Some(count) => Grouped(count).fmt(f),
            None => f.write_str("more"),
        }
    }
}

impl std::error::Error for Exceeded {}

/// Displays a number with commas between its thousands.
#[derive(Clone, Copy, Debug)]
pub struct Grouped(pub u64);

impl fmt::Display for Grouped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            small @ ..1000 => write!(f, "{small}"),
            large => write!(f, "{},{:03}", Self(large / 1000), large % 1000),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refusal_names_the_limit_and_the_count() {
        let limit = Limit::new(1000, "pages in a file");
        assert_eq!(limit.check(1000), Ok(()));
        assert_eq!(
            limit.check(1_002_003).unwrap_err().to_string(),
            "the limit is 1,000 pages in a file, and this has 1,002,003"
        );
        assert_eq!(
            limit.check_so_far(1001).unwrap_err().to_string(),
            "the limit is 1,000 pages in a file, and this has more"
        );
    }
}

//! The files in a folder, or those that a wildcard stands for.

use std::{
    ffi::OsStr,
    fs, io, iter,
    path::{Path, PathBuf},
};

use shipmark_core::{Error, ErrorKind};
use wildmatch::WildMatch;

use super::Input;

/// What Windows leaves in a folder of pictures. Other systems hide theirs behind a dot.
const LITTER: [&str; 2] = ["Thumbs.db", "desktop.ini"];

/// Excel keeps such a file beside each workbook that is open.
const LOCK_FILE_PREFIX: &[u8] = b"~$";

/// The input itself or, for a folder, every file in it and beneath it in the order of their names.
pub(super) fn files(input: &Input) -> impl Iterator<Item = Result<Input, Error>> + use<> {
    let (mut waiting, kind, cause) = match expand(input) {
        Some(matches) => (
            matches,
            ErrorKind::Io(io::ErrorKind::NotFound),
            "no file matches it",
        ),
        None => (
            vec![input.clone()],
            ErrorKind::Empty,
            "is a folder that holds no files",
        ),
    };
    waiting.reverse();
    let mut is_empty_so_far = true;
    let input = input.clone();
    iter::from_fn(move || {
        while let Some(next) = waiting.pop() {
            let folder = match next {
                Input::Path(path) if path.is_dir() => path,
                file => {
                    is_empty_so_far = false;
                    return Some(Ok(file));
                }
            };
            match entries(&folder) {
                Ok(entries) => waiting.extend(entries.into_iter().rev().map(Input::Path)),
                Err(cause) => {
                    is_empty_so_far = false;
                    let kind = ErrorKind::Io(cause.kind());
                    return Some(Err(Error::new(folder.display(), kind, cause)));
                }
            }
        }
        std::mem::take(&mut is_empty_so_far).then(|| Err(Error::new(&input, kind, cause)))
    })
}

/// What `*` and `?` in a file's name stand for on Windows, whose shells leave that to the program.
pub(super) fn expand(input: &Input) -> Option<Vec<Input>> {
    match input {
        Input::Path(pattern) if cfg!(windows) => {
            Some(matches(pattern)?.into_iter().map(Input::Path).collect())
        }
        _ => None,
    }
}

fn matches(pattern: &Path) -> Option<Vec<PathBuf>> {
    let name = (pattern.file_name()?.to_str()).filter(|name| name.contains(['*', '?']))?;
    let (wanted, folder) = (WildMatch::new_case_insensitive(name), pattern.parent()?);
    let entries = entries(&Path::new(".").join(folder)).ok()?;
    let names = entries.iter().filter_map(|path| path.file_name());
    let names = names.filter(|name| wanted.matches(&name.to_string_lossy()));
    Some(names.map(|name| folder.join(name)).collect())
}

/// Links to folders are left out because they can form a ring, and pipes because they can block.
fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (name, path) = (entry.file_name(), entry.path());
        let is_hidden = name.as_encoded_bytes().starts_with(b".")
            || name.as_encoded_bytes().starts_with(LOCK_FILE_PREFIX)
            || LITTER
                .iter()
                .any(|litter| name.eq_ignore_ascii_case(litter));
        if !is_hidden && (entry.file_type()?.is_dir() || path.is_file() || !path.exists()) {
            paths.push(path);
        }
    }
    paths.sort_by_cached_key(|path| (path.file_name().map(counting_order), path.clone()));
    Ok(paths)
}

/// A key by which `page-2` comes before `page-10`.
fn counting_order(name: &OsStr) -> Vec<(usize, Vec<u8>)> {
    let runs = name
        .as_encoded_bytes()
        .chunk_by(|one, other| one.is_ascii_digit() && other.is_ascii_digit());
    runs.map(|run| match run {
        [other] if !other.is_ascii_digit() => (usize::MAX, vec![other.to_ascii_lowercase()]),
        digits => {
            let zeros = digits.iter().take_while(|&&digit| digit == b'0').count();
            (digits.len() - zeros, digits[zeros..].to_vec())
        }
    })
    .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wildcard_stands_for_names_of_any_case_in_counting_order() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name| folder.path().join(name);
        for name in ["page-10.png", "PAGE-2.PNG", "page-1.pdf", "other.png"] {
            fs::write(path(name), "").unwrap();
        }
        let found = matches(&path("page-*.png"));
        assert_eq!(found.unwrap(), ["PAGE-2.PNG", "page-10.png"].map(path));
        assert_eq!(matches(&path("page-?.pdf")).unwrap(), [path("page-1.pdf")]);
        assert_eq!(matches(&path("none-*.png")), Some(Vec::new()));
        assert_eq!(matches(&path("other.png")), None);
    }
}

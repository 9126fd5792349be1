//! Read rates and times beside zxing-cpp, on simulated pictures or on folders of real ones.

use std::error::Error;
use std::path::PathBuf;
use std::time::Duration;

use clap::Parser;
use pdf417_codec::{ReadOptions, Reading, Symbologies, UnreadReason, read_with};
use shipmark_benches::clock::time;
use shipmark_benches::conditions::CONDITIONS;
use shipmark_benches::pictures::Sample;
use shipmark_benches::{folder, peer};

/// Each reader has so many turns at a picture. The quickest counts, as other work disturbed it least.
const TURNS: usize = 3;

/// Prints a table of read rates and mean times, with the stage that lost each picture that we missed.
#[derive(Parser)]
struct Arguments {
    /// Run only the conditions, or the files, whose names contain one of these
    filters: Vec<String>,
    /// Read the pictures below this folder, a row for each folder. NAME.txt or NAME.bin holds the
    /// content of NAME.png; without one, anything that is read counts
    #[arg(long, value_name = "DIR")]
    folder: Option<PathBuf>,
    /// The seed of the simulated pictures
    #[arg(long, default_value_t = 1, conflicts_with = "folder")]
    seed: u64,
    /// The pictures of each condition
    #[arg(long, default_value_t = 10, conflicts_with = "folder")]
    count: u64,
    /// Save the simulated pictures there, as --folder takes them
    #[arg(long, value_name = "DIR", conflicts_with = "folder")]
    keep: Option<PathBuf>,
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Arguments::parse();
    if cfg!(debug_assertions) {
        eprintln!("warning: this build is not optimised; pass --release");
    }
    let filters = &arguments.filters;
    let is_wanted = |name: &str| filters.is_empty() || filters.iter().any(|it| name.contains(it));
    println!(
        "| Condition | Pictures | Ours | zxing-cpp | Wrong | Ours, ms | zxing-cpp, ms | Ratio | Lost in |\n\
         |---|--:|--:|--:|--:|--:|--:|--:|---|"
    );
    let mut all = Vec::new();
    let mut report = |name: &str, trials: Vec<Trial>| {
        println!("{} {} |", row(name, &trials), losses(&trials));
        all.extend(trials);
    };

    if let Some(root) = &arguments.folder {
        let mut files = folder::list(root)?;
        files.retain(|file| is_wanted(&file.to_string_lossy()));
        for files in files.chunk_by(|a, b| a.parent() == b.parent()) {
            let mut trials = Vec::new();
            for file in files {
                let sample = folder::load(file)?;
                let name = file.file_name().unwrap_or_default().to_string_lossy();
                trials.push(Trial::run(
                    name.into(),
                    &sample,
                    sample.messages.is_empty(),
                    false,
                ));
            }
            report(&files[0].with_file_name("").to_string_lossy(), trials);
        }
    } else {
        for condition in CONDITIONS.iter().filter(|it| is_wanted(it.name)) {
            let mut trials = Vec::new();
            for number in 0..arguments.count {
                let sample = condition.sample(arguments.seed, number);
                if let Some(keep) = &arguments.keep {
                    let path = keep.join(condition.name).join(format!("{number}.png"));
                    folder::save(&sample, &path)?;
                }
                trials.push(Trial::run(
                    number.to_string(),
                    &sample,
                    false,
                    condition.is_micro(),
                ));
            }
            report(condition.name, trials);
        }
    }
    println!("{} |", row("**All**", &all));
    Ok(())
}

/// What both readers made of one picture.
struct Trial {
    name: String,
    ours: Score,
    peer: Score,
    /// The stage at which we lost it.
    lost_in: Option<&'static str>,
}

struct Score {
    is_read: bool,
    /// The symbols read whose content is not the picture's.
    wrong: usize,
    time: Duration,
}

impl Trial {
    fn run(name: String, sample: &Sample, is_content_unknown: bool, is_micro: bool) -> Self {
        let (options, reader) = if is_micro {
            (
                ReadOptions::new().symbologies(Symbologies::Micro),
                peer::micro(),
            )
        } else {
            (ReadOptions::new(), peer::defaults())
        };
        let ours = || read_with(sample.picture.view(), &options);
        let theirs = || peer::read(&reader, &sample.picture);
        let (mut our_time, mut peer_time) = (Duration::MAX, Duration::MAX);
        for _ in 0..TURNS {
            our_time = our_time.min(time(ours));
            peer_time = peer_time.min(time(theirs));
        }

        let is_right = |bytes: &[u8], text: &str, is_segment: bool| {
            // The recorded content of a Macro PDF417 set is that of all its segments.
            let is_in = |message: &[u8]| message.windows(bytes.len().max(1)).any(|it| it == bytes);
            let mut messages = sample.messages.iter();
            is_content_unknown
                || messages
                    .any(|it| it == bytes || it == text.as_bytes() || is_segment && is_in(it))
        };
        let score = |verdicts: Vec<bool>, time| Score {
            is_read: verdicts.contains(&true),
            wrong: verdicts.iter().filter(|&&is_right| !is_right).count(),
            time,
        };
        let reading = ours();
        let verdicts = reading.symbols.iter().map(|it| {
            let text = it.content().text().unwrap_or_default();
            is_right(it.bytes(), &text, it.content().macro_block().is_some())
        });
        let ours = score(verdicts.collect(), our_time);
        let verdicts = theirs().into_iter();
        let verdicts =
            verdicts.map(|it| is_right(&it.bytes(), &it.text(), it.sequence_index() >= 0));
        let has_symbol = is_content_unknown || !sample.messages.is_empty();
        let lost_in = if has_symbol {
            (!ours.is_read).then(|| furthest_stage(&reading))
        } else {
            (!reading.unread.is_empty()).then_some("false alarm")
        };
        Self {
            name,
            ours,
            peer: score(verdicts.collect(), peer_time),
            lost_in,
        }
    }
}

/// The last stage that anything in the picture reached.
fn furthest_stage(reading: &Reading) -> &'static str {
    let stages = reading.unread.iter().map(|unread| match unread.reason() {
        UnreadReason::RowIndicators => (1, "row indicators"),
        UnreadReason::Correction(_) => (2, "error correction"),
        _ => (3, "decoding"),
    });
    stages.max().map_or("locating", |(_, stage)| stage)
}

fn row(name: &str, trials: &[Trial]) -> String {
    let sides: [fn(&Trial) -> &Score; 2] = [|trial| &trial.ours, |trial| &trial.peer];
    let [(read, wrong, time), (peer_read, peer_wrong, peer_time)] = sides.map(|side| {
        let scores = || trials.iter().map(side);
        let total: Duration = scores().map(|score| score.time).sum();
        let count = u32::try_from(trials.len()).unwrap_or(u32::MAX).max(1);
        (
            scores().filter(|score| score.is_read).count(),
            scores().map(|score| score.wrong).sum::<usize>(),
            1e3 * (total / count).as_secs_f64(),
        )
    });
    format!(
        "| {name} | {} | {read} | {peer_read} | {wrong}, {peer_wrong} | {time:.2} | {peer_time:.2} | {:.1} |",
        trials.len(),
        peer_time / time
    )
}

/// Each stage that lost any pictures, with their names.
fn losses(trials: &[Trial]) -> String {
    let mut lost: Vec<(&str, &str)> = (trials.iter())
        .filter_map(|trial| Some((trial.lost_in?, trial.name.as_str())))
        .collect();
    lost.sort_by_key(|&(stage, _)| stage);
    let stages = lost.chunk_by(|a, b| a.0 == b.0).map(|lost| {
        let names: Vec<&str> = lost.iter().map(|&(_, name)| name).collect();
        format!("{}: {}", lost[0].0, names.join(", "))
    });
    stages.collect::<Vec<_>>().join("; ")
}

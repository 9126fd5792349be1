//! From grey pixels to bytes, beside zxing-cpp. We always run with our default options.

use std::hint::black_box;
use std::time::{Duration, Instant};

use label_render::Dpi;
use pdf417_codec::{ReadSymbol, read};
use shipmark_benches::pictures::{self, Picture};
use zxingcpp::{BarcodeFormat, BarcodeReader, Binarizer, ImageFormat, ImageView};

use crate::race::Race;

/// The settings that the peer runs with. It always looks for PDF417 alone.
#[derive(Clone, Copy)]
enum Peer {
    /// The fastest of all that read the picture, pure mode included.
    Fastest,
    /// Its defaults, since a picture that cannot be read has no settings that suffice.
    Defaults,
}

pub(crate) fn run(race: &Race) {
    let label = || Picture::label(Dpi::D203);
    let cases: [(&str, Peer, &dyn Fn() -> Picture); 8] = [
        ("read/label-203", Peer::Fastest, &label),
        ("read/label-300", Peer::Fastest, &|| {
            Picture::label(Dpi::D300)
        }),
        ("read/symbol", Peer::Fastest, &Picture::bare_symbol),
        ("search/label-tilted-1", Peer::Fastest, &|| {
            label().tilted(1.0)
        }),
        ("miss/empty-page", Peer::Defaults, &|| {
            Picture::blank(812, 1218)
        }),
        ("miss/no-symbol", Peer::Defaults, &|| {
            label().without_symbol()
        }),
        ("miss/torn-symbol", Peer::Defaults, &|| label().torn()),
        ("miss/scribbled-symbol", Peer::Defaults, &|| {
            label().scribbled()
        }),
    ];
    for (case, peer, picture) in cases {
        if race.includes(case) {
            compare(race, case, peer, &picture());
        }
    }
}

fn compare(race: &Race, case: &str, peer: Peer, picture: &Picture) {
    let image = picture.view();
    let peer_image = ImageView::from_slice(
        picture.pixels(),
        image.width(),
        image.height(),
        ImageFormat::Lum,
    )
    .expect("the sizes agree");
    let (reader, expected) = match peer {
        Peer::Fastest => (fastest(&peer_image), vec![pictures::message()]),
        Peer::Defaults => (defaults(), vec![]),
    };
    let symbols = read(image).symbols;
    assert!(
        symbols.iter().map(ReadSymbol::bytes).eq(&expected),
        "{case}"
    );
    assert_eq!(peer_read(&reader, &peer_image), expected, "{case}");

    race.run(
        case,
        1,
        || read(black_box(image)),
        || peer_read(&reader, &peer_image),
    );
}

fn peer_read(reader: &BarcodeReader, image: &ImageView<'_>) -> Vec<Vec<u8>> {
    let found = reader.from(image).expect("the picture is valid");
    found.iter().map(zxingcpp::Barcode::bytes).collect()
}

fn defaults() -> BarcodeReader {
    zxingcpp::read().formats([BarcodeFormat::PDF417])
}

/// Tries every binariser with every choice of switches, each stopping at the first symbol.
fn fastest(image: &ImageView<'_>) -> BarcodeReader {
    const SWITCHES: u8 = 5;
    let binarizers = [
        Binarizer::LocalAverage,
        Binarizer::GlobalHistogram,
        Binarizer::FixedThreshold,
        Binarizer::BoolCast,
    ];
    let readers = binarizers.into_iter().flat_map(|binarizer| {
        (0..1_u8 << SWITCHES).map(move |switches| {
            let is_on = |switch: u8| switches >> switch & 1 == 1;
            defaults()
                .max_number_of_symbols(1)
                .binarizer(binarizer)
                .is_pure(is_on(0))
                .try_harder(is_on(1))
                .try_rotate(is_on(2))
                .try_invert(is_on(3))
                .try_downscale(is_on(4))
        })
    });
    let expected = [pictures::message()];
    readers
        .filter(|reader| peer_read(reader, image) == expected)
        .min_by_key(|reader| least_time(|| peer_read(reader, image)))
        .expect("some settings read it")
}

/// The quickest of several runs, which other work on the machine disturbs least.
fn least_time<T>(work: impl Fn() -> T) -> Option<Duration> {
    let times = (0..5).map(|_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed()
    });
    times.min()
}

//! Each face from its label to a drawing, and a drawing to each output.

use std::hint::black_box;

use criterion::Criterion;
use label_render::dod_msl::{self, Kind};
use label_render::{Dpi, PdfPage, face, fedex_2d};

const DOD_KINDS: [Kind; 4] = [
    Kind::Generic,
    Kind::PersonalProperty,
    Kind::UnitMove,
    Kind::Dd1348,
];

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    building(&mut criterion);
    drawing(&mut criterion);
    for &dpi in Dpi::ALL {
        outputs(&mut criterion, dpi);
    }
    criterion.final_summary();
}

fn example_label(kind: Kind) -> dod_msl::Label {
    let mut built = dod_msl::build(&kind.example()).expect("the example is valid");
    built.labels.remove(0)
}

/// From a shipment's fields to its checked message.
fn building(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("build");
    for kind in DOD_KINDS {
        let record = kind.example();
        group.bench_function(kind.name(), |bencher| {
            bencher.iter(|| dod_msl::build(black_box(&record)));
        });
    }
    let parcel = fedex_2d::Shipment::example();
    group.bench_function(fedex_2d::Shipment::KIND, |bencher| {
        bencher.iter(|| black_box(&parcel).build());
    });
    group.finish();
}

/// Encoding the symbols and laying out the face.
fn drawing(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("draw");
    for kind in DOD_KINDS {
        let label = example_label(kind);
        group.bench_function(kind.name(), |bencher| {
            bencher.iter(|| face::dod(black_box(&label), Dpi::D300));
        });
    }
    let parcel = fedex_2d::Shipment::example().build();
    let label = &parcel.expect("the example is valid").labels[0];
    group.bench_function(fedex_2d::Shipment::KIND, |bencher| {
        bencher.iter(|| face::parcel(black_box(label), Dpi::D300));
    });
    group.finish();
}

fn outputs(criterion: &mut Criterion, dpi: Dpi) {
    let pages = face::dod(&example_label(Kind::Generic), dpi).expect("the example fits");
    let page = || black_box(&pages[0]);

    let mut group = criterion.benchmark_group(format!("output-{dpi}"));
    group.bench_function("bitmap", |bencher| bencher.iter(|| page().to_bitmap()));
    group.bench_function("png", |bencher| bencher.iter(|| page().to_png()));
    group.bench_function("zpl", |bencher| bencher.iter(|| page().to_zpl()));
    group.bench_function("svg", |bencher| bencher.iter(|| page().to_svg()));
    group.bench_function("pdf-page", |bencher| bencher.iter(|| PdfPage::new(page())));
    group.finish();
}

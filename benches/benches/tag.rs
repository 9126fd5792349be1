//! Writing, reading and querying a full tag, beside a plain copy of its 128 KB.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use jdtav_tag::{IMAGE_LEN, MAX_TCMD_RECORDS, Model, Query, RecordField, Tag, WriteOptions};

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    let (tag, options) = (full_tag(), WriteOptions::new());
    let image = jdtav_tag::build(&tag, &options).expect("it is valid").image;
    let view = || jdtav_tag::parse(black_box(&image)).expect("it was just built");
    let query: Query = "NOMENCLATR EQUAL TO PART 1000"
        .parse()
        .expect("it is a query");
    assert_eq!(view().query(&query).count(), 1);

    let mut group = criterion.benchmark_group("tag");
    group.throughput(Throughput::Bytes(IMAGE_LEN as u64));
    group.bench_function("copy", |bencher| {
        // Some processors copy slowly between buffers at nearly the same offset within a page.
        let mut memory = [&image[..], &[0; 2048], &image].concat();
        let (original, rest) = memory.split_at_mut(IMAGE_LEN);
        let copy = &mut rest[2048..];
        bencher.iter(|| black_box(&mut *copy).copy_from_slice(black_box(original)));
    });
    group.bench_function("write", |bencher| {
        bencher.iter(|| jdtav_tag::build(black_box(&tag), &options));
    });
    group.bench_function("update", |bencher| {
        let (mut image, mut other) = (image.clone(), tag.clone());
        other.records[500]
            .set(RecordField::Quantity, "7")
            .expect("it fits");
        let mut tags = [&tag, &other].into_iter().cycle();
        bencher.iter(|| {
            tags.next()
                .map(|tag| jdtav_tag::update(&mut image, tag, &options))
        });
    });
    // Opening an image costs nothing, so this takes the value of every field.
    group.bench_function("read", |bencher| {
        bencher.iter(|| {
            let view = view();
            for record in view.records() {
                for &field in record.kind().fields() {
                    black_box(record.get(field).as_bytes());
                }
            }
            (view.summary(), view.tcmd().map(black_box).count())
        });
    });
    group.bench_function("to-tag", |bencher| bencher.iter(|| view().to_tag()));
    group.bench_function("check", |bencher| {
        bencher.iter(|| jdtav_tag::check(black_box(&image)));
    });
    group.bench_function("query", |bencher| {
        bencher.iter(|| view().query(&query).count());
    });
    group.finish();
    criterion.final_summary();
}

/// The specification's example van, filled up with commodities and TCMD records.
fn full_tag() -> Tag {
    let van = include_bytes!("../../testdata/tag/sustainment.bin");
    let mut tag = jdtav_tag::parse(van).expect("it is a tag").to_tag();
    let door = tag.records[0].clone();
    for number in tag.records.len()..Model::Full.capacity() {
        let part = door
            .clone()
            .with(RecordField::Nomenclature, &format!("PART {number}"));
        tag.records.push(part.expect("it fits"));
    }
    let units = tag.tcmd.split_off(2);
    tag.tcmd
        .extend(units.iter().cycle().take(MAX_TCMD_RECORDS - 2));
    tag
}

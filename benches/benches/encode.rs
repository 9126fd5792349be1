//! Each stage from bytes to modules, all of them together, and codewords back to bytes.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use pdf417_codec::{
    Compaction, Encoder, check_codewords, compact, count_codewords, decode, encode,
    encode_codewords,
};
use shipmark_benches::messages::{self, LABEL_SHAPE, Message};

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    for message in messages::typical() {
        stages(&mut criterion, &message);
    }
    varied(&mut criterion);
    criterion.final_summary();
}

fn stages(criterion: &mut Criterion, message: &Message) {
    let bytes = || black_box(&message.bytes);
    let symbol = encode(bytes(), &LABEL_SHAPE).expect("it fits");
    let compacted = &symbol.codewords()[1..=symbol.data_codeword_count()];
    let padded = &symbol.codewords()[..=symbol.layout().capacity()];
    let mut encoder = Encoder::new();

    let mut group = criterion.benchmark_group(&message.id);
    group.throughput(Throughput::Bytes(message.bytes.len() as u64));
    group.bench_function("count", |bencher| {
        bencher.iter(|| count_codewords(bytes(), Compaction::Shortest));
    });
    group.bench_function("compact", |bencher| {
        bencher.iter(|| compact(bytes(), Compaction::Shortest));
    });
    group.bench_function("check", |bencher| {
        bencher.iter(|| check_codewords(black_box(padded), symbol.ec_level()));
    });
    group.bench_function("check-and-draw", |bencher| {
        bencher.iter(|| encode_codewords(black_box(compacted), &LABEL_SHAPE));
    });
    group.bench_function("encode", |bencher| {
        bencher.iter(|| encode(bytes(), &LABEL_SHAPE));
    });
    group.bench_function("encode-reusing", |bencher| {
        bencher.iter(|| black_box(encoder.encode(bytes(), &LABEL_SHAPE)).is_ok());
    });
    group.bench_function("decode", |bencher| {
        bencher.iter(|| decode(black_box(padded)));
    });
    group.finish();
}

fn varied(criterion: &mut Criterion) {
    let messages = messages::varied();
    let mut group = criterion.benchmark_group("varied-500");
    group.throughput(Throughput::Elements(messages.len() as u64));
    group.bench_function("encode", |bencher| {
        bencher.iter(|| {
            for message in &messages {
                black_box(encode(&message.bytes, &LABEL_SHAPE)).expect("it fits");
            }
        });
    });
    group.finish();
}

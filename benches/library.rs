//! Throughput of decoding, detection and diagnosis, on text made here so that it runs anywhere.

use std::hint::black_box;

use bytelens::{Detection, Diagnosis, Encoding};
use criterion::{BenchmarkId, Criterion, Throughput};

const LINES: &str = "\
1,Zürich,\"Die Lieferung verspätet sich um zwei Tage.\"
2,Москва,\"Заказ принят и будет отправлен завтра.\"
3,東京,\"ご注文の商品は明日発送いたします。\"
4,Leeds,\"The parcel was left with a neighbour at number 12.\"
";

fn text(len: usize) -> String {
    LINES.repeat(len / LINES.len())
}

/// Bytes with no pattern, from a fixed seed.
fn noise(len: usize) -> Vec<u8> {
    let step = |state: &u64| Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    std::iter::successors(Some(2044), step).map(|state| (state >> 56) as u8).take(len).collect()
}

fn units(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("units");
    for label in ["utf-8", "utf-16le", "gb18030", "scsu", "utf-7"] {
        let encoding: Encoding = label.parse().unwrap();
        let bytes = encoding.encode(&text(1 << 20)).unwrap();
        group.throughput(Throughput::Bytes(bytes.len() as u64));
        group.bench_function(label, |bench| {
            bench.iter(|| encoding.units(&bytes).map(black_box).count());
        });
    }
}

fn detection(criterion: &mut Criterion) {
    let line = Encoding::WINDOWS_1252.encode("Die Lieferung verspätet sich.\n").unwrap();
    criterion
        .bench_function("detection/line", |bench| bench.iter(|| Detection::of(black_box(&line))));
}

/// Two sizes of each input, to show that ten times the bytes take ten times the time.
fn diagnosis(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("diagnosis");
    group.sample_size(10);
    for len in [1 << 20, 10 << 20] {
        let garbled: String = text(len).bytes().map(char::from).collect();
        for (name, bytes) in [
            ("sound", text(len).into_bytes()),
            ("mojibake", garbled.into_bytes()),
            ("noise", noise(len)),
        ] {
            group.throughput(Throughput::Bytes(bytes.len() as u64));
            group.bench_function(BenchmarkId::new(name, len), |bench| {
                bench.iter(|| Diagnosis::in_encoding(&bytes, Encoding::UTF_8));
            });
        }
    }
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    units(&mut criterion);
    detection(&mut criterion);
    diagnosis(&mut criterion);
    criterion.final_summary();
}

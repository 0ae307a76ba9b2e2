//! Throughput of decoding, detection and diagnosis, on text made here so that it runs anywhere.

use std::hint::black_box;

use bytelens::{Detection, Diagnosis, Encoding};
use divan::Bencher;
use divan::counter::BytesCount;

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

#[divan::bench(args = ["utf-8", "utf-16le", "gb18030", "scsu", "utf-7"])]
fn units(bencher: Bencher, label: &str) {
    let encoding: Encoding = label.parse().unwrap();
    let bytes = encoding.encode(&text(1 << 20)).unwrap();
    bencher
        .counter(BytesCount::of_slice(&bytes))
        .bench(|| encoding.units(&bytes).map(black_box).count());
}

#[divan::bench]
fn detection_of_a_line(bencher: Bencher) {
    let line = Encoding::WINDOWS_1252.encode("Die Lieferung verspätet sich.\n").unwrap();
    bencher.bench(|| Detection::of(black_box(&line)));
}

/// Two sizes of each input, to show that ten times the bytes take ten times the time.
const SIZES: [usize; 2] = [1 << 20, 10 << 20];

fn diagnose(bencher: Bencher, bytes: &[u8]) {
    bencher
        .counter(BytesCount::of_slice(bytes))
        .bench(|| Diagnosis::in_encoding(bytes, Encoding::UTF_8));
}

#[divan::bench(args = SIZES, sample_count = 10)]
fn diagnosis_of_sound_text(bencher: Bencher, len: usize) {
    diagnose(bencher, text(len).as_bytes());
}

#[divan::bench(args = SIZES, sample_count = 10)]
fn diagnosis_of_mojibake(bencher: Bencher, len: usize) {
    let garbled: String = text(len).bytes().map(char::from).collect();
    diagnose(bencher, garbled.as_bytes());
}

#[divan::bench(args = SIZES, sample_count = 10)]
fn diagnosis_of_noise(bencher: Bencher, len: usize) {
    diagnose(bencher, &noise(len));
}

fn main() {
    divan::main();
}

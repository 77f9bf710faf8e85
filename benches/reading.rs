//! Reading takes time in proportion to length: each form at 1,000 and 10,000 terms.

use divan::Bencher;
use divan::counter::BytesCount;

const TERMS: [usize; 2] = [1000, 10_000];

fn main() {
    divan::main();
}

fn read(bencher: Bencher, [start, joint, end]: [&str; 3], terms: impl Iterator<Item = String>) {
    let text = [start, &terms.collect::<Vec<_>>().join(joint), end].concat();
    bencher.counter(BytesCount::of_str(&text)).bench(|| rootscope::parse(&text).unwrap());
}

/// Five digits that look random.
fn digits(k: usize) -> usize {
    10_000 + k * 7919 % 90_000
}

#[divan::bench(args = TERMS, max_time = 2)]
fn plain(bencher: Bencher, terms: usize) {
    read(bencher, ["count ", " + ", ""], (0..terms).map(|k| format!("{}*x^{k}", digits(k))));
}

#[divan::bench(args = TERMS, max_time = 2)]
fn thousand_digit_coefficients(bencher: Bencher, terms: usize) {
    let term = |k| format!("{}*x^{k}", digits(k).to_string().repeat(200));
    read(bencher, ["count ", " - ", ""], (0..terms).map(term));
}

#[divan::bench(args = TERMS, max_time = 2)]
fn parameters_and_brackets(bencher: Bencher, terms: usize) {
    let term = |k| format!("(a{} + {}/4)*x^{k}", k % 32, digits(k));
    read(bencher, ["classify ", " + ", ""], (0..terms).map(term));
}

#[divan::bench(args = TERMS, max_time = 2)]
fn latex(bencher: Bencher, terms: usize) {
    let term = |k| format!(r"\frac{{{}}}{{4}}\alpha_{{1}}\,x^{{{k}}}", digits(k));
    read(bencher, ["count $", "+", "$"], (0..terms).map(term));
}

#[divan::bench(args = TERMS, max_time = 2)]
fn interval_coefficients(bencher: Bencher, terms: usize) {
    let term = |k| format!("[{0}, {0}.5]*x^{k}", digits(k));
    read(bencher, ["zeros ", " + ", ""], (0..terms).map(term));
}

#[divan::bench(args = TERMS, max_time = 2)]
fn vector(bencher: Bencher, terms: usize) {
    read(bencher, ["count [", " ", "]"], (0..terms).map(|k| digits(k).to_string()));
}

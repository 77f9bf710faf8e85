use num_integer::Integer;

use super::*;
use crate::algebra::random::Random;

/// Integers of many lengths, with those at the edge of a word.
fn samples() -> Vec<Int> {
    let mut random = Random::new(1);
    let edges = [0, 1, 2, (1i128 << 63) - 1, 1 << 63, (1 << 63) + 1, 1 << 64];
    let mut samples: Vec<Int> = edges.iter().flat_map(|&n| [n.into(), (-n).into()]).collect();
    for length in 0..40 {
        let words: Vec<u64> = (0..=length / 5).map(|_| random.word()).collect();
        samples.push(Int::from_words(length % 2 == 0, &words) >> random.below(64));
    }
    samples
}

#[test]
fn operations_agree_with_big_integers() {
    for a in &samples() {
        let x = a.to_big();
        assert_eq!(-a, (-&x).into());
        assert_eq!(a.pow(3), x.pow(3).into());
        assert_eq!(a.to_string().parse(), Ok(a.clone()));
        assert_eq!(Int::from(a.rem_u64(1009)), a.mod_floor(&1009.into()));
        assert_eq!(Int::from_words(a.is_negative(), &a.words()), *a);
        for shift in [0, 1, 63, 64, 200] {
            assert_eq!([a << shift, a >> shift], [&x << shift, &x >> shift].map(Int::from));
        }
        assert_eq!([a.clone() << 70, a.clone() >> 70], [a << 70, a >> 70]);
        for b in &samples() {
            let y = b.to_big();
            let expected = [&x + &y, &x - &y, &x * &y].map(Int::from);
            assert_eq!([a + b, a - b, a * b], expected);
            assert_eq!([a.clone() + b, a.clone() - b, a.clone() * b], expected);
            assert_eq!(a.cmp(b), x.cmp(&y));
            assert_eq!(a.gcd(b), x.gcd(&y).into());
            assert_eq!((a * a * b).gcd(&(a * b * b)), (a * b).abs() * a.gcd(b));
            if !b.is_zero() {
                let expected = [&x / &y, &x % &y].map(Int::from);
                assert_eq!([a / b, a % b], expected);
                assert_eq!([a.clone() / b, a.clone() % b], expected);
                assert_eq!(a.div_floor(b), x.div_floor(&y).into());
                assert_eq!(a.mod_floor(b), x.mod_floor(&y).into());
            }
        }
    }
}

use super::*;
use crate::algebra::Int;
use crate::algebra::poly::tests::random_poly;

#[test]
fn a_planted_divisor_is_found() {
    let mut random = Random::new(7);
    for round in 0..400 {
        let [common, a, b] = [0; 3].map(|_| {
            let degrees: Vec<u32> = (0..1 + round % 5).map(|_| random.below(4) as u32).collect();
            let (terms, bits) = (1 + random.below(6), [2, 5, 80][random.below(3)]);
            random_poly(&mut random, &degrees, terms, bits)
        });
        // These two are coprime, since b times one minus the other is 1.
        let (first, second) = (a.clone(), a * b + Poly::one());
        let common = common.pow(1 + round as u32 % 2);
        assert_eq!(gcd(&(first * &common), &(second * &common)), common.normalized());
    }
}

#[test]
fn coefficients_that_look_small_modulo_the_primes_do_not_mislead() {
    let [x, y] = [0, 1].map(Poly::var);
    let prime = Int::from(large_primes().next().unwrap().prime());
    for c in [prime.clone(), &prime + Int::from(1), Int::from(1) << 124] {
        let common = (&x * &y).scale(&c) + &y + Poly::one();
        let (a, b) = (&x * &x + &y, &x * &x + &y + Poly::constant(&prime));
        assert_eq!(gcd(&(a * &common), &(b * &common)), common);
    }
}

use super::*;
use crate::algebra::Int;
use crate::algebra::random::Random;
use crate::algebra::univariate::samples::*;
use num_traits::One;

fn roots(p: &UPoly) -> Vec<RealAlgebraic> {
    real_roots(p).into_iter().map(|(root, _)| root).collect()
}

#[test]
fn the_square_root_of_eight() {
    let root = RealAlgebraic::root_between(&poly(&[-8, 0, 1]), &rat(0, 1), &rat(9, 1)).unwrap();
    assert_eq!(root.decimal(8), "2.8284271");
    assert_eq!((-&root).decimal(20), "-2.8284271247461900976");
    assert_eq!(root.tidy_bounds(), (rat(2, 1), rat(3, 1)));
    assert!((root.to_f64() - 8f64.sqrt()).abs() < 1e-15);
    assert_eq!(root.to_rational(), None);
    assert_eq!(RealAlgebraic::root_between(root.polynomial(), &rat(-3, 1), &rat(3, 1)), None);
}

#[test]
fn a_number_is_the_same_under_any_polynomial() {
    let mut random = Random::new(5);
    for round in 0..60 {
        let [p, q, r] = [2 + round % 4, 3, 2].map(|n| random_poly(&mut random, n, 4 + round));
        let (with_q, with_r) = (roots(&(&p * &q)), roots(&(&p * &r)));
        for root in roots(&p) {
            let twin = with_q.iter().find(|&other| *other == root).unwrap();
            assert_eq!(with_r.iter().filter(|&other| other == twin).count(), 1);
            assert_eq!(twin.sign_of(&(&p * &r)), Sign::Zero);
            assert_eq!(
                twin.sign_of(&(&(&p * &r).scale(&(Int::one() << 99)) - &poly(&[1]))),
                Sign::Negative
            );
            assert_eq!(twin.decimal(12), root.decimal(12));
            assert_eq!((-twin).sign_of(&p.reflect()), Sign::Zero);
            assert_eq!(-twin, -&root);
        }
    }
}

#[test]
fn refined_and_tidy_bounds_still_isolate() {
    let mut random = Random::new(6);
    for round in 0..40 {
        let p = random_poly(&mut random, 2 + round % 30, 30);
        for mut root in roots(&p) {
            let (low, high) = root.tidy_bounds();
            assert_eq!(RealAlgebraic::root_between(&p, &low, &high).as_ref(), Some(&root));
            root.refine(20 * round as u64);
            let (low, high) = root.bounds();
            assert_eq!(p.sign_at(&low) * p.sign_at(&high), Sign::Negative);
            assert!(high - low <= Rat::new(Int::one(), Int::one() << (20 * round)));
        }
    }
}

#[test]
fn rational_roots_are_recognised() {
    let mut random = Random::new(7);
    for bits in 1..80 {
        let value = Rat::new(random_int(&mut random, bits), Int::from(3).pow(bits as u32 / 2));
        let p = &UPoly::with_root(&value) * &poly(&[-2, 0, 0, 1 << 40]);
        let found: Vec<_> = roots(&p).iter().filter_map(RealAlgebraic::to_rational).collect();
        assert!(found.contains(&value));
        assert!(found.iter().all(|x| p.sign_at(x).is_zero()));
    }
}

#[test]
fn rational_roots_round_as_rationals_do() {
    for (n, d) in
        [(1, 8), (-25, 1000), (35, 1000), (3, 10), (1, 3), (999, 1000), (995, 100), (7000, 1)]
    {
        let value = rat(n, d);
        let p = &UPoly::with_root(&value) * &poly(&[1, 1, 1]);
        for digits in 1..5 {
            assert_eq!(roots(&p)[0].decimal(digits), super::super::decimal(&value, digits));
        }
        let (low, high) = roots(&p)[0].tidy_bounds();
        assert!(low <= value && value <= high && (low == value) == (high == value));
    }
}

#[test]
fn long_close_rationals_are_compared_without_recursion() {
    let fibonacci = (0..60_000).fold((Int::one(), Int::one()), |(a, b), _| (b.clone(), a + b));
    let (a, b) = fibonacci;
    let (x, y) = (Rat::new_raw(b.clone(), a.clone()), Rat::new_raw(&a + &b, b));
    assert_eq!(RealAlgebraic::from(x).compare_rational(&y), Ordering::Less);
}

use super::*;
use crate::algebra::random::Random;
use crate::algebra::univariate::modular::large_primes;
use crate::algebra::univariate::samples::*;
use crate::algebra::univariate::variations;
use std::collections::BTreeMap;

#[test]
fn chosen_roots_are_found_with_their_multiplicities() {
    let mut random = Random::new(8);
    for round in 0..200 {
        let mut chosen = BTreeMap::new();
        for _ in 0..round % 9 {
            let root = rat(random.between(-12, 12), random.between(1, 4));
            *chosen.entry(root).or_insert(0) += 1 + random.below(round % 3 + 1);
        }
        let real = chosen.iter().map(|(root, &times)| power(&UPoly::with_root(root), times));
        let p = product(real.chain([power(&poly(&[-3, 2, -1]), round % 2)]));
        let roots = real_roots(&p);
        assert!(roots.windows(2).all(|pair| pair[0].0.is_left_of(&pair[1].0)));
        let found = roots.iter().map(|(root, times)| (root.to_rational().unwrap(), *times));
        assert_eq!(found.collect::<Vec<_>>(), chosen.into_iter().collect::<Vec<_>>());
        let counts = count_roots(&p);
        assert_eq!(counts.iter().map(|count| count.1).sum::<usize>(), roots.len());
        assert_eq!(counts.iter().map(|count| count.0 * count.2).sum::<usize>(), p.degree());
    }
}

/// The distinct real roots by Sturm's theorem, which shares nothing with the methods under test.
fn sturm(p: &UPoly) -> usize {
    let (mut chain, mut next) = (vec![p.clone()], p.derivative());
    while !next.is_zero() {
        let rest = -&chain[chain.len() - 1].scaled_remainder(&next).primitive();
        chain.push(std::mem::replace(&mut next, rest));
    }
    let far =
        |side: Sign| variations(chain.iter().map(|q| q.leading().sign() * side.pow(q.degree())));
    far(Sign::Negative) - far(Sign::Positive)
}

/// Checks that there are `count` roots, in bounds that are apart and hold a change of sign.
fn check(p: &UPoly, count: usize) {
    let roots = real_roots(p);
    assert_eq!(roots.len(), count, "{p:?}");
    assert_eq!(count_roots(p).iter().map(|part| part.1).sum::<usize>(), count, "{p:?}");
    assert!(roots.windows(2).all(|pair| pair[0].0.is_left_of(&pair[1].0)));
    for (root, multiplicity) in roots {
        let (low, high) = root.bounds();
        let expected = if low == high { Sign::Zero } else { Sign::alternating(multiplicity) };
        assert_eq!(p.sign_at(&low) * p.sign_at(&high), expected);
    }
}

/// Plain, badly scaled, clustered, nearly touching or sparse, by turns.
fn awkward(random: &mut Random, round: usize) -> UPoly {
    let (degree, bits) = (1 + random.below(9), 1 + random.below(70));
    let base = random_poly(random, degree, bits);
    let nudge = poly(&[random.between(-2, 2), random.between(-1, 1)]);
    let huge = Int::from(1) << random.below(200);
    let p = match round % 6 {
        0 => base,
        1 => UPoly::new(base.coefficients().iter().map(|c| c << random.below(1500)).collect()),
        2 => &power(&base, 2).scale(&huge) + &nudge,
        3 => &(&power(&random_poly(random, 1, 4), 2 + round % 5) * &base).scale(&huge) + &nudge,
        4 => &product((0..2 * degree).map(|_| poly(&[random.between(-40, 40), 4]))) + &nudge,
        _ => {
            &power(&poly(&[-1, random.between(2, 9)]), 2)
                + &sparse(&[(33 + degree, random.between(-2, 2))])
        }
    };
    if p.is_zero() { UPoly::one() } else { p.inflate(1 + random.below(7) / 5 * (1 + round % 2)) }
}

#[test]
fn the_filters_agree_with_sturm() {
    let mut random = Random::new(17);
    for round in 0..600 {
        let p = awkward(&mut random, round);
        check(&p, sturm(&p));
    }
}

#[test]
fn each_method_finds_the_same_roots_alone() {
    let mut random = Random::new(18);
    for round in 0..200 {
        for (p, _) in awkward(&mut random, round).without_zero_root().square_free() {
            let Some((low, high)) = positive::outer_posts(&p) else { continue };
            let count = positive::brackets(&p).len();
            let whole = vec![(low.clone(), high.clone())];
            assert_eq!(descartes::isolate(&p, whole, p.degree()).len(), count);
            assert_eq!(rolle::isolate(&p, low, high).len(), count);
        }
    }
}

#[test]
fn changes_of_sign_find_all_roots_or_give_none() {
    let (mut random, mut found) = (Random::new(24), 0);
    for round in 0..60 {
        // Evenly spread, then scattered, then with a pair that is very close or just not real.
        let (count, spread) = (5 + random.below(70) as i64, [0, 3, 30][round % 3]);
        let roots = (1..=count).map(|k| poly(&[-(70 * k + random.between(0, 2 * spread)), 77]));
        let pair = &power(&poly(&[-1, 3]), 2).scale(&(Int::from(1) << 300))
            + &poly(&[round as i64 % 2 * 2 - 1]);
        let p = product(roots.chain((round >= 40).then_some(pair)));
        let count = count as usize + if round >= 40 && round % 2 == 0 { 2 } else { 0 };
        check(&p, count);
        let (low, high) = positive::outer_posts(&p).unwrap();
        let search = changes::Search::new(&p, &high.at);
        if let Some(all) = search.brackets([&low, &high], p.sign_variations(), &mut Vec::new()) {
            assert_eq!(all.len(), count);
            let ends = |own: &Bracket| [&own.low, &own.high].map(|end| p.sign_at_dyadic(end));
            assert!(all.iter().all(|own| ends(own) == [own.before, -own.before]));
            found += 1;
        }
    }
    assert!(found > 15, "{found}");
}

#[test]
fn fixed_point_variations_are_the_exact_ones() {
    let mut random = Random::new(19);
    let mut certain = 0;
    for degree in [2, 29, 30, 31, 60, 61, 75] {
        let p = product((0..degree).map(|_| poly(&[-random.between(1001, 1999), 1000])));
        let mut ends = [0, 1].map(Dyadic::power_of_two);
        let exact = descartes::scaled_bernstein(&p, &ends[0], &ends[1]);
        let mut coefficients = bernstein::Bernstein::new(&exact, degree);
        for _ in 0..12 {
            let side = random.below(2);
            ends[1 - side] = (&ends[0] + &ends[1]).shift(-1);
            coefficients = coefficients.bisect().into_iter().nth(side).unwrap();
            let exact = descartes::scaled_bernstein(&p, &ends[0], &ends[1]);
            if let Some(count) = coefficients.variations(exact[0].sign(), exact[degree].sign()) {
                assert_eq!(count, variations(exact.iter().map(Int::sign)));
                assert_ne!(coefficients.first_sign(), Some(-exact[0].sign()));
                certain += 1;
            }
        }
    }
    assert!(certain > 60);
}

#[test]
fn the_classical_hard_cases() {
    check(&chebyshev(121), 121);
    check(&wilkinson(60), 60);
    check(&(&wilkinson(40) * &wilkinson(20).reflect()), 60);
    check(&(&wilkinson(60) + &poly(&[1])), 60);
    check(&product((1..=70).map(|k| poly(&[-k, 8]))), 70);
    check(&(&wilkinson(30) * &poly(&[-2, 0, 1])), 32);
    check(&mignotte(200, 101), 4);
    check(&(&mignotte(40, 101) * &poly(&[3, 1, 4, 1, 5, 0, 9])), 4);
}

#[test]
fn high_degrees_and_long_coefficients() {
    check(&sparse(&[(10_000, 1), (1, -3), (0, 1)]), 2);
    let huge = Int::from(10).pow(3000);
    check(&UPoly::new(vec![1.into(), -&huge, 0.into(), 1.into()]), 3);
    for (constant, count) in [(-1, 3), (1, 1)] {
        let touching = (&power(&poly(&[-1, 3]), 2) * &poly(&[2, 1])).scale(&huge);
        check(&(&touching + &poly(&[constant])), count);
    }
}

#[test]
fn a_root_modulo_the_prime_alone_is_not_divided_out() {
    let prime = large_primes().next().unwrap().prime() as i64;
    assert_eq!(integer_roots::divide_out(&(&wilkinson(5) + &poly(&[prime]))), None);
    assert_eq!(integer_roots::divide_out(&wilkinson(3)), Some((vec![1, 2, 3], UPoly::one())));
}

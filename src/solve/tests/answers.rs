use super::*;
use crate::algebra::Int;
use crate::algebra::budget::Limits;
use crate::query::trace::Task;
use crate::real::{Bound, Number};
use crate::solve::explore::{next_threshold, probe};
use crate::solve::{Evidence, SolveError};

fn number_text(number: &Number) -> String {
    match number {
        Number::Rational(value) => value.to_string(),
        Number::Algebraic(value) => value.decimal(8),
        Number::Transcendental(value) => crate::algebra::univariate::decimal(&value.between.0, 8),
    }
}

fn thresholds(query: &str) -> Vec<String> {
    let finite = |(range, _): &(crate::real::Range, usize)| match &range.to {
        Bound::Finite(number) => Some(number_text(number)),
        _ => None,
    };
    let mut ends: Vec<String> = answer(query).line.iter().filter_map(finite).collect();
    ends.dedup();
    ends
}

fn outcomes(query: &str) -> Vec<Outcome> {
    let answer = answer(query);
    assert!(answer.cases.iter().all(|case| case.witness.is_some()), "{query}");
    answer.cases.into_iter().map(|case| case.outcome).collect()
}

#[test]
fn one_parameter_gives_exact_thresholds() {
    assert_eq!(thresholds("count 4*x^4 + 12*x^3 + x^2 - 12*x + alpha"), ["-369/64", "4"]);
    assert_eq!(thresholds("count x^7 + y*x + 1"), ["-1.5069931"]);
    assert_eq!(thresholds("count x^2 + a*x + sqrt(2)"), ["-2.3784142", "2.3784142"]);
    assert_eq!(thresholds("count x^2 + a*x + pi"), ["-3.5449077", "3.5449077"]);
}

#[test]
fn conditions_are_short() {
    for (query, most) in [
        ("when x^3 + p*x^2 + q*x + r has all roots real on (0, inf)", 4),
        ("stable s^3 + 8*s^2 + (8 + Kp)*s + Ki", 2),
        ("stable s^4 + a*s^3 + b*s^2 + c*s + d", 4),
        ("forall x: x^4 + p*x^2 + q*x + r >= 0", 5),
        ("exists x: x^3 + p*x + q = 0 and x^2 + b*x + c = 0", 2),
        ("forall x: x^2 + a*x + 1 > 0 or x + b > 0", 4),
        ("exists x: x > 0 and x^3 + b*x^2 + c*x + d < 0", 5),
        ("forall x: x^6 + a*x^3 + b*x^2 + c*x + d > 0", 4),
    ] {
        assert!(answer(query).cases[0].condition.size() <= most, "{query}");
    }
}

#[test]
fn a_stable_example_is_found_at_any_degree() {
    let general = (0..9).fold("s^9".to_owned(), |p, k| format!("{p} + a{k}*s^{k}"));
    for subject in [general.as_str(), "z^5 + a*z^4 + b*z^3 + c*z^2 + d*z + e discrete"] {
        assert_eq!(outcomes(&format!("stable {subject}")), [true, false].map(Outcome::Truth));
    }
}

#[test]
fn degenerate_polynomials_have_their_own_cases() {
    assert_eq!(outcomes("classify a - 1 + 0*x"), [on_line(&[], &[]), Outcome::ZeroPolynomial]);
    assert_eq!(outcomes("classify (x + a)^2*(x - b)"), [on_line(&[1, 2], &[]), on_line(&[3], &[])]);
    assert_eq!(outcomes("classify a*x^2 + b*x + c").len(), 6);
    assert_eq!(outcomes("count x - a on (b, b)"), [Outcome::Count(0)]);
    assert_eq!(outcomes("classify x^100 + a*x + b").len(), 4);
    assert_eq!(outcomes("count x^2 + a assuming a > 0 and a < 0"), []);
}

#[test]
fn cases_that_only_cells_can_refute_are_dropped() {
    assert_eq!(outcomes("count x^2 + a*x + b assuming a > 2 and b < a - 1"), [Outcome::Count(2)]);
    assert_eq!(
        outcomes("forall x: x^2 - 2*(a + b + c)*x + 3*(a^2 + b^2 + c^2) >= 0"),
        [Outcome::Truth(true)]
    );
}

#[test]
fn constants_are_exact() {
    assert_eq!(outcomes("count x**2 + 2*sqrt(2)*x + 1 on (-10, 10)"), [Outcome::Count(2)]);
    assert_eq!(outcomes("classify x^2 - 2*sqrt(2)*x + 2"), [on_line(&[2], &[])]);
    assert_eq!(
        outcomes("classify (x^2 + pi)^2*(x - pi)^3*(x - sqrt(3))"),
        [on_line(&[1, 3], &[2])]
    );
    let bubble = "count -P_g + P_l - 3*R_mol*T*n_go/(4*r**3*pi) + 2*gamma_w/r on (0, inf) for r assuming R_mol, T, n_go, gamma_w > 0";
    assert_eq!(outcomes(bubble), [0, 1, 2].map(Outcome::Count));
    assert_eq!(outcomes(&format!("{bubble} and P_l >= P_g")), [Outcome::Count(1)]);
}

#[test]
fn two_conics_may_touch_coincide_or_share_an_abscissa() {
    for query in [
        "exists x, y: x^2 + y^2 = 4 and (x - a)^2 + y^2 = b and y > c",
        "exists x, y: x*y = a and b*x*y + c*y = 0 and y >= x",
        "exists x, y: 2*x*y + a*(x^2 + x + 1) = 0 and 2*y^2 + x^2 + a*x + b < a and y >= 2*x",
    ] {
        let answer = answer(query);
        for point in cells_on_lines(&answer, &[], &mut Random::new(9), 12) {
            assert_eq!(
                outcome_at(&answer, &point),
                Some(&by_isolation(&answer, &point)),
                "{query}"
            );
        }
    }
}

#[test]
fn a_closed_formula_shows_its_evidence() {
    let evidence = |query: &str| match answer(query).cases.remove(0).evidence {
        Some(Evidence::Example(values) | Evidence::CounterExample(values)) => {
            values.iter().map(number_text).collect()
        }
        _ => Vec::new(),
    };
    assert_eq!(evidence("exists x: x^2 = 2 and x < 0"), ["-1.4142136"]);
    assert_eq!(evidence("forall x: x^2 - a*x + 1 > 0 at a = 2"), ["1"]);
    assert_eq!(
        evidence("exists x, y: x^2 + y^2 = 1 and x = y and y > 0"),
        ["0.70710678", "0.70710678"]
    );
    assert!(evidence("forall x: x^2 + 1 > 0").is_empty());
}

#[test]
fn a_probe_follows_a_point_to_the_next_threshold() {
    let (answer, limits) =
        (answer_with("x^3 + a*x + b", &Options::default().steps(true)), Limits::default());
    let mut values = [-3, 0].map(|value| Number::Rational(Int::from(value).into()));
    values[1] = next_threshold(&answer, &values, 1, true, &limits).unwrap().unwrap();
    assert_eq!(number_text(&values[1]), "2");
    assert_eq!(next_threshold(&answer, &values, 1, true, &limits), Ok(None));

    let probe = probe(&answer, &values, &limits).unwrap();
    assert_eq!(answer.cases[probe.case.unwrap()].outcome, on_line(&[1, 2], &[]));
    assert_eq!(
        probe.roots.iter().map(|r| (r.text.as_str(), r.multiplicity)).collect::<Vec<_>>(),
        [("-2", 1), ("1", 2)]
    );
    let calls = answer.explanation.iter().flat_map(|record| &record.calls).zip(&probe.path);
    assert!(
        calls
            .into_iter()
            .filter(|(call, on)| **on && matches!(call.task, Task::Cond { .. }))
            .count()
            == 1
    );
}

#[test]
fn limits_end_a_computation() {
    let query =
        parse("classify x^12 + a*x^9 + b*x^7 + c*x^5 + d*x^4 + e*x^3 + f*x^2 + g*x + h").unwrap();
    let options = Options::default();
    options.limits.monitor.cancel();
    assert_eq!(solve(&query, &options).err(), Some(SolveError::Cancelled));
    let options = Options::default().timeout(std::time::Duration::ZERO);
    assert_eq!(solve(&query, &options).err(), Some(SolveError::OutOfTime));
}

/// At a = sqrt(2) the coefficient a^2 - 2 of b is a constant, and zero.
#[test]
fn a_pivot_may_turn_into_a_constant() {
    let cubic = "classify x^3 + ((a^2-2)*b - 7)*x + (a - sqrt(2))*(a^2-3) + b^2*(a^2-2) - 7*b";
    assert_eq!(outcomes(cubic).len(), 4);
    let assumed = "(a^2-2)*b = 1 and (a-sqrt(2))*(a^2-3) + ((a^2-2)*b-1)*b = 0";
    assert_eq!(
        outcomes(&format!("count x^2 + d assuming {assumed}")),
        [0, 1, 2].map(Outcome::Count)
    );
}

#[test]
fn a_rigid_case_gets_its_irrational_example() {
    let answer = answer("classify x^8 + a*x^3 + b*x^2 + c*x + d");
    assert!(answer.cases.iter().all(|case| case.witness.is_some()));
}

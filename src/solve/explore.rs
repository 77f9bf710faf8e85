//! An answer at chosen parameter values.

use super::{Answer, SolveError};
use crate::algebra::budget::Limits;
use crate::method::sign_list::SignList;
use crate::region::Number;

/// What is true at one point of parameter space. All of it is exact.
#[derive(Clone, Debug, Default)]
pub struct Probe {
    /// The case that holds; `None` outside the assumptions.
    pub case: Option<usize>,
    /// The sign list of each of the explanation's sequences; `None` if the point's path skips it.
    pub lists: Vec<Option<SignList>>,
    /// For each of the explanation's calls, whether the point's path goes through it.
    pub path: Vec<bool>,
    /// The distinct real roots of the query's polynomials, ascending.
    pub roots: Vec<ProbedRoot>,
    /// The multiplicities of the subject's complex pairs, where the query has one subject.
    pub pairs: Option<Vec<usize>>,
}

#[derive(Clone, Debug)]
pub struct ProbedRoot {
    /// For drawing.
    pub position: f64,
    /// A fraction if the root is known to be one, else a correctly rounded decimal.
    pub text: String,
    pub multiplicity: usize,
    /// Whether it lies in the query's interval and is no zero of a denominator.
    pub counted: bool,
}

/// Looks at the answer with one value for each parameter.
pub fn probe(_answer: &Answer, _values: &[Number], _limits: &Limits) -> Result<Probe, SolveError> {
    Ok(Probe::default())
}

/// The nearest value of one parameter, above or below its own, where the case changes or differs
/// while the others keep their values.
pub fn next_threshold(
    _answer: &Answer,
    _values: &[Number],
    _parameter: usize,
    _upwards: bool,
    _limits: &Limits,
) -> Result<Option<Number>, SolveError> {
    Ok(None)
}

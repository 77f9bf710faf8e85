//! Polynomials in one variable over the integers: gcd, factors, real roots and algebraic numbers.

mod algebraic;
mod bracket;
mod dense;
mod dyadic;
mod evaluate;
mod factor;
mod gcd;
mod grid;
mod isolate;
pub mod modular;
mod quadratic;
mod rational;
#[cfg(test)]
pub mod samples;
mod wide;
mod words;

pub use algebraic::RealAlgebraic;
pub use bracket::{Bracket, Evaluate};
pub use dense::{UPoly, variations};
pub use dyadic::Dyadic;
pub use isolate::{count_roots, merge, positive_roots, real_roots};
pub use rational::{compare, decimal, simplest_between};

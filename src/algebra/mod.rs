//! Exact arithmetic: integers, polynomials, factors, subresultants and real algebraic numbers.

pub mod budget;
mod int;
mod poly;
pub mod random;
mod sign;
pub mod univariate;

pub use int::{Int, Rat};
pub use poly::{Poly, Scaled, Var};
pub use sign::{Sign, Signs};

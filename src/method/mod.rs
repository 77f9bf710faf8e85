//! The papers' algorithms, one a file.

pub mod interval_polynomial;
pub mod outcome;
pub mod sign_list;
pub mod steps;

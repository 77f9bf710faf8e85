//! How the real roots of a polynomial depend on its parameters, exactly.
#![allow(dead_code, unused_imports)]

mod algebra;
mod method;
mod region;
mod report;
mod solve;
mod store;
mod syntax;
mod tui;

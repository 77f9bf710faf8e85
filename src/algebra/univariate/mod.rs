//! Dense polynomials in one variable, their real roots, and real algebraic numbers.

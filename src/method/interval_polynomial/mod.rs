//! Zhang and Deng, "Number of zeros of interval polynomials".

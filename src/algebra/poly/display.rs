//! Polynomials as text, in the syntax of queries.

use std::fmt::{self, Write};

use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use super::{Int, Poly};

/// A polynomial with rational coefficients.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Scaled {
    pub numerator: Poly,
    /// Positive.
    pub denominator: Int,
}

impl From<Poly> for Scaled {
    fn from(numerator: Poly) -> Scaled {
        Scaled { numerator, denominator: Int::one() }
    }
}

impl Scaled {
    /// As in `3*a^2*b - 1/2*c + 1`, with the names of variables 0, 1, ….
    pub fn display<'a>(&'a self, names: &'a [String]) -> impl fmt::Display + 'a {
        Text {
            p: &self.numerator,
            denominator: Some(&self.denominator).filter(|d| !d.is_one()),
            names,
        }
    }
}

impl Poly {
    /// As in `3*a^2*b - c + 1`, with the names of variables 0, 1, ….
    pub fn display<'a>(&'a self, names: &'a [String]) -> impl fmt::Display + 'a {
        Text { p: self, denominator: None, names }
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = (0..self.layout().var_bound()).map(|v| format!("v{v}")).collect();
        write!(out, "{}", self.display(&names))
    }
}

struct Text<'a> {
    p: &'a Poly,
    denominator: Option<&'a Int>,
    names: &'a [String],
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.p.is_zero() {
            return out.write_str("0");
        }
        let fields: Vec<_> = self.p.fields().collect();
        let mut text = String::new();
        for (place, (words, c)) in self.p.monomials().zip(self.p.numbers()).enumerate() {
            text.push_str([["", "-"], [" + ", " - "]][place.min(1)][usize::from(c.is_negative())]);
            let mut separator = "*";
            match self.denominator {
                Some(d) if !c.is_multiple_of(d) => {
                    let common = c.gcd(d);
                    write!(text, "{}/{}", c.abs() / &common, d / &common)?;
                }
                d => match d.map_or_else(|| c.abs(), |d| c.abs() / d) {
                    c if c.is_one() && words.iter().any(|&word| word != 0) => separator = "",
                    c => write!(text, "{c}")?,
                },
            }
            for &(v, field) in &fields {
                let exponent = field.get(words);
                if exponent > 0 {
                    text.push_str(separator);
                    text.push_str(&self.names[v]);
                    separator = "*";
                }
                if exponent > 1 {
                    write!(text, "^{exponent}")?;
                }
            }
            if text.len() > 1 << 14 {
                out.write_str(&text)?;
                text.clear();
            }
        }
        out.write_str(&text)
    }
}

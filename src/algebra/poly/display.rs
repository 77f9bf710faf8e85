//! Polynomials as text, in the syntax of queries.

use std::fmt;
use std::io::Write;

use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use super::layout::Field;
use super::{Int, Poly, Var, pace};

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

/// A text such as `*a^2`, padded so that copying it takes no loop, and its length.
type Piece = ([u8; 16], usize);

/// Writes the powers of one variable.
struct Powers<'a> {
    field: Field,
    name: &'a str,
    /// By exponent, as far as that pays.
    pieces: Vec<Piece>,
}

impl Powers<'_> {
    fn new(field: Field, name: &str, prepared: usize) -> Powers<'_> {
        let mut powers = Powers { field, name, pieces: Vec::new() };
        let piece = |exponent| {
            let mut text = Vec::with_capacity(16);
            powers.spell(&mut text, exponent);
            let mut padded = [0; 16];
            padded.get_mut(..text.len())?.copy_from_slice(&text);
            Some((padded, text.len()))
        };
        powers.pieces = (0..prepared as u32).map_while(piece).collect();
        powers
    }

    fn spell(&self, text: &mut Vec<u8>, exponent: u32) {
        if exponent > 0 {
            text.push(b'*');
            text.extend_from_slice(self.name.as_bytes());
        }
        if exponent > 1 {
            text.push(b'^');
            write_word(text, exponent.into());
        }
    }
}

/// The eight digits of a number below 10^8, one to a byte, the first lowest. Each step halves all
/// the groups of digits at once, dividing by a multiplication.
fn eight_digits(n: u64) -> u64 {
    let fours = (n / 10_000) | (n % 10_000) << 32;
    let high = (fours * 10_486) >> 20 & 0x7f_0000_007f;
    let twos = high | (fours - 100 * high) << 16;
    let high = (twos * 103) >> 10 & 0x000f_000f_000f_000f;
    high | (twos - 10 * high) << 8
}

/// Writes the digits at the start of `room`, which has 24 bytes or more, and gives their number.
#[inline]
fn put_word(room: &mut [u8], n: u64) -> usize {
    const GROUP: u64 = 100_000_000;
    let start = if n >= GROUP { put_word(room, n / GROUP) } else { 0 };
    let digits = eight_digits(n % GROUP);
    let zeros = if n >= GROUP { 0 } else { (digits.trailing_zeros() as usize / 8).min(7) };
    let bytes = ((digits | 0x3030_3030_3030_3030) >> (8 * zeros)).to_le_bytes();
    room[start..][..8].copy_from_slice(&bytes);
    start + 8 - zeros
}

fn write_word(text: &mut Vec<u8>, n: u64) {
    let mut room = [0; 24];
    let length = put_word(&mut room, n);
    text.extend_from_slice(&room[..length]);
}

fn sign_between(is_negative: bool) -> [u8; 3] {
    [b' ', [b'+', b'-'][usize::from(is_negative)], b' ']
}

/// Writes a term whose powers are all prepared at the start of `room`, and gives its length.
#[inline]
fn put_term(room: &mut [u8], c: i64, powers: &[Powers], words: &[u64]) -> usize {
    room[..3].copy_from_slice(&sign_between(c < 0));
    let mut end = 3 + put_word(&mut room[3..], c.unsigned_abs());
    for Powers { field, pieces, .. } in powers {
        let (padded, length) = &pieces[field.get(words) as usize];
        room[end..end + 16].copy_from_slice(padded);
        end += length;
    }
    if c.unsigned_abs() == 1 && end > 4 {
        room.copy_within(5..end, 3);
        end -= 2;
    }
    end
}

fn write_magnitude(text: &mut Vec<u8>, n: &Int) {
    match n.to_i64() {
        Some(n) => write_word(text, n.unsigned_abs()),
        None => write!(text, "{}", n.abs()).expect("a vector takes every write"),
    }
}

impl Text<'_> {
    fn write_magnitude_of_term(
        &self,
        text: &mut Vec<u8>,
        c: &Int,
        powers: &[Powers],
        words: &[u64],
    ) {
        let start = text.len();
        self.write_coefficient(text, c);
        let is_unit = text[start..] == *b"1";
        powers.iter().for_each(|powers| powers.spell(text, powers.field.get(words)));
        if is_unit && text.len() > start + 1 {
            text.drain(start..start + 2);
        }
    }

    fn write_coefficient(&self, text: &mut Vec<u8>, c: &Int) {
        let Some(d) = self.denominator else { return write_magnitude(text, c) };
        let common = c.gcd(d);
        write_magnitude(text, &(c / &common));
        if common != *d {
            text.push(b'/');
            write_magnitude(text, &(d / common));
        }
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const CHUNK: usize = 1 << 16;
        let p = self.p;
        if p.is_zero() {
            return out.write_str("0");
        }
        let prepared = |v| if 4 * p.degree(v) < p.len() { p.degree(v) + 1 } else { 0 };
        let powers = |(v, field): (Var, _)| Powers::new(field, &self.names[v], prepared(v));
        let powers: Vec<Powers> = p.fields().map(powers).collect();
        let is_prepared = self.denominator.is_none()
            && powers.iter().zip(p.vars()).all(|(own, v)| own.pieces.len() > p.degree(v));
        // The text is the first `end` bytes. A prepared term is put in the room behind them.
        let (mut text, mut end, room) = (Vec::new(), 0, 32 + 16 * powers.len());
        for (place, (words, c)) in p.monomials().zip(p.numbers()).enumerate() {
            if let Some(c) = c.to_i64().filter(|_| is_prepared && place > 0) {
                if text.len() < end + room {
                    text.resize(end + 16 * room, 0);
                }
                end += put_term(&mut text[end..], c, &powers, words);
            } else {
                text.truncate(end);
                if place > 0 {
                    text.extend_from_slice(&sign_between(c.is_negative()));
                } else if c.is_negative() {
                    text.push(b'-');
                }
                self.write_magnitude_of_term(&mut text, c, &powers, words);
                end = text.len();
            }
            if end >= CHUNK || place + 1 == p.len() {
                pace(2 * end as u64);
                out.write_str(str::from_utf8(&text[..end]).map_err(|_| fmt::Error)?)?;
                end = 0;
            }
        }
        Ok(())
    }
}

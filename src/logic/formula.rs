//! Formulas made of sign tests.

use std::fmt;

use crate::algebra::{Sign, Signs};

/// Sign tests on things of type `P`, joined by `and` and `or`. Negation lives in the tests.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Formula<P> {
    Constant(bool),
    /// The sign is one of these: never none, never all three.
    Test(P, Signs),
    And(Vec<Formula<P>>),
    Or(Vec<Formula<P>>),
}

impl<P> Formula<P> {
    pub const TRUE: Self = Self::Constant(true);
    pub const FALSE: Self = Self::Constant(false);

    pub fn test(subject: P, signs: Signs) -> Self {
        match signs {
            Signs::NONE => Self::FALSE,
            Signs::ANY => Self::TRUE,
            _ => Self::Test(subject, signs),
        }
    }

    pub fn and(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::join(true, parts)
    }

    pub fn or(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::join(false, parts)
    }

    /// Flattens, and folds constants. `neutral` is true for `and`.
    pub fn join(neutral: bool, parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match (part, neutral) {
                (Self::Constant(value), _) if value == neutral => {}
                (Self::Constant(value), _) => return Self::Constant(value),
                (Self::And(inner), true) | (Self::Or(inner), false) => flat.extend(inner),
                (part, _) => flat.push(part),
            }
        }
        match flat.len() {
            0 => Self::Constant(neutral),
            1 => flat.remove(0),
            _ if neutral => Self::And(flat),
            _ => Self::Or(flat),
        }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(!value),
            Self::Test(subject, signs) => Self::Test(subject, !signs),
            Self::And(parts) => Self::Or(parts.into_iter().map(Self::negated).collect()),
            Self::Or(parts) => Self::And(parts.into_iter().map(Self::negated).collect()),
        }
    }

    /// Puts a formula in the place of each test.
    pub fn replace<Q>(&self, with: &mut impl FnMut(&P, Signs) -> Formula<Q>) -> Formula<Q> {
        match self {
            Self::Constant(value) => Formula::Constant(*value),
            Self::Test(subject, signs) => with(subject, *signs),
            Self::And(parts) => Formula::and(parts.iter().map(|part| part.replace(with))),
            Self::Or(parts) => Formula::or(parts.iter().map(|part| part.replace(with))),
        }
    }

    pub fn holds(&self, sign_of: &mut impl FnMut(&P) -> Sign) -> bool {
        self.settled(&mut |subject| sign_of(subject).into()) == Some(true)
    }

    /// The truth value when each subject has one of the signs given, in Kleene's logic.
    pub fn settled(&self, signs_of: &mut impl FnMut(&P) -> Signs) -> Option<bool> {
        let (neutral, parts) = match self {
            Self::Constant(value) => return Some(*value),
            Self::Test(subject, signs) => {
                let possible = signs_of(subject);
                let holds = possible.is_within(*signs);
                return (holds || possible.is_within(!*signs)).then_some(holds);
            }
            Self::And(parts) => (true, parts),
            Self::Or(parts) => (false, parts),
        };
        let mut truth = Some(neutral);
        for part in parts {
            match part.settled(signs_of) {
                Some(value) if value != neutral => return Some(value),
                Some(_) => {}
                None => truth = None,
            }
        }
        truth
    }

    /// The connective, by its neutral value, and its parts.
    pub fn connective(&self) -> Option<(bool, &[Self])> {
        match self {
            Self::And(parts) => Some((true, parts)),
            Self::Or(parts) => Some((false, parts)),
            Self::Constant(_) | Self::Test(..) => None,
        }
    }

    /// The number of tests.
    pub fn size(&self) -> usize {
        match self.connective() {
            Some((_, parts)) => parts.iter().map(Self::size).sum(),
            None => usize::from(matches!(self, Self::Test(..))),
        }
    }

    /// The tests from left to right, repeats included.
    pub fn tests(&self) -> Vec<(&P, Signs)> {
        let mut tests = Vec::new();
        self.add_tests(&mut tests);
        tests
    }

    fn add_tests<'a>(&'a self, tests: &mut Vec<(&'a P, Signs)>) {
        match self {
            Self::Constant(_) => {}
            Self::Test(subject, signs) => tests.push((subject, *signs)),
            Self::And(parts) | Self::Or(parts) => {
                parts.iter().for_each(|part| part.add_tests(tests));
            }
        }
    }

    /// The parts that must all hold.
    pub fn conjuncts(&self) -> &[Self] {
        match self {
            Self::Constant(true) => &[],
            Self::And(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// The parts of which one must hold.
    pub fn disjuncts(&self) -> &[Self] {
        match self {
            Self::Constant(false) => &[],
            Self::Or(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }
}

impl<P: fmt::Display> fmt::Display for Formula<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (parts, word) = match self {
            Self::Constant(value) => return write!(f, "{value}"),
            Self::Test(subject, signs) => return write!(f, "{subject} {} 0", signs.relation()),
            Self::And(parts) => (parts, " and "),
            Self::Or(parts) => (parts, " or "),
        };
        let text = |part: &Self| match part {
            Self::And(_) | Self::Or(_) => format!("({part})"),
            _ => part.to_string(),
        };
        f.write_str(&parts.iter().map(text).collect::<Vec<_>>().join(word))
    }
}

//! Expressions.

use crate::algebra::budget;
use crate::syntax::error::Span;
use crate::syntax::scan::{Function, Id};

/// Sums and products are flat, so a tree is no deeper than its brackets.
#[derive(Clone, Debug)]
pub struct Expr {
    pub form: ExprForm,
    pub span: Span,
    /// Whether an interval or a tolerance stands in it.
    pub is_uncertain: bool,
    /// The rows and columns of its value, if that is a matrix and its parts fit.
    pub size: Option<[u8; 2]>,
}

#[derive(Clone, Debug)]
pub enum ExprForm {
    /// The number whose digits stand here.
    Literal(Span),
    Integer(u32),
    Name(Id),
    /// The name of a function of time with the order of its derivative, or of a sequence with its shift.
    Term(Box<Expr>, i32),
    Pi,
    Infinity,
    /// The damping ratio of the variable.
    Damping,
    /// The entries row by row, and the number of columns.
    Matrix(Box<[Expr]>, u8),
    /// Terms, each with whether it is subtracted.
    Sum(Box<[(bool, Expr)]>),
    /// Factors, each with whether it divides. The first does not.
    Product(Box<[(bool, Expr)]>),
    Power(Box<[Expr; 2]>),
    Sqrt(Box<Expr>),
    /// A root has its index as its second argument. A derivative goes on with names, each of which
    /// an order may follow.
    Apply(Function, Box<[Expr]>),
    /// `[lower, upper]`.
    Between(Box<[Expr; 2]>),
    /// `centre ± radius`, and whether the radius is in per cent.
    Tolerance(Box<[Expr; 2]>, bool),
}

impl Expr {
    pub fn new(form: ExprForm, span: Span) -> Expr {
        let mut expr = Expr { form, span, is_uncertain: false, size: None };
        expr.size = expr.size_by_parts();
        expr.is_uncertain = matches!(expr.form, ExprForm::Between(_) | ExprForm::Tolerance(..))
            || expr.parts().any(|part| part.is_uncertain);
        expr
    }

    fn size_by_parts(&self) -> Option<[u8; 2]> {
        let mut sizes = self.parts().filter_map(|part| part.size);
        match &self.form {
            ExprForm::Matrix(entries, columns) => {
                Some([(entries.len() / usize::from(*columns)) as u8, *columns])
            }
            ExprForm::Sum(_) => sizes.next(),
            ExprForm::Product(_) => sizes.reduce(|[rows, _], [_, columns]| [rows, columns]),
            ExprForm::Power(pair) => pair[0].size,
            ExprForm::Apply(Function::Transpose, _) => sizes.next().map(|[m, n]| [n, m]),
            ExprForm::Apply(Function::Identity, arguments) => match arguments[0].form {
                ExprForm::Integer(n) => Some([n as u8; 2]),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn integer(n: u32, span: Span) -> Expr {
        Expr::new(ExprForm::Integer(n), span)
    }

    pub fn applied(function: Function, argument: Expr) -> Expr {
        let span = argument.span;
        Expr::new(ExprForm::Apply(function, Box::new([argument])), span)
    }

    /// The arguments, if it applies one of these functions.
    pub fn arguments_of(&self, functions: &[Function]) -> Option<&[Expr]> {
        match &self.form {
            ExprForm::Apply(function, arguments) if functions.contains(function) => Some(arguments),
            _ => None,
        }
    }

    pub fn is_damping(&self) -> bool {
        matches!(self.form, ExprForm::Damping)
    }

    pub fn is_modulus(&self) -> bool {
        self.arguments_of(&[Function::Abs]).is_some()
    }

    /// Whether it is `Re(…)`, `Im(…)` or `damping`.
    pub fn is_complex(&self) -> bool {
        matches!(self.form, ExprForm::Damping | ExprForm::Apply(Function::Re | Function::Im, _))
    }

    /// Whether it is `feedback(…)`, `tf(…)` or `poles(…)`.
    pub fn is_loop(&self) -> bool {
        self.arguments_of(&[Function::Feedback, Function::Transfer, Function::Poles]).is_some()
    }

    /// Whether it stands for a characteristic polynomial: it is a matrix, or holds a loop.
    pub fn is_formed(&self) -> bool {
        self.size.is_some() || self.find(&Expr::is_loop).is_some()
    }

    /// Whether it is a matrix, or holds a vector of `tf`, a derivative or a term of a sequence.
    pub fn hides_variable(&self) -> bool {
        let has_vector =
            |call: &Expr| call.is_loop() && call.parts().any(|part| part.size.is_some());
        self.size.is_some()
            || self.find(&|part| part.term().is_some() || has_vector(part)).is_some()
    }

    /// Whether it is a transfer function by name: each of its terms holds `feedback` or `tf`.
    pub fn is_system(&self) -> bool {
        match &self.form {
            ExprForm::Apply(Function::Feedback | Function::Transfer, _) => true,
            ExprForm::Sum(_) => self.parts().all(Expr::is_system),
            ExprForm::Product(_) | ExprForm::Power(_) => self.parts().any(Expr::is_system),
            _ => false,
        }
    }

    /// Whether it itself, and not just a part of it, divides by something that holds `x`.
    pub fn is_quotient(&self, x: Id) -> bool {
        match &self.form {
            ExprForm::Product(factors) => factors
                .iter()
                .any(|(divides, part)| *divides && (part.mentions(x) || part.is_system())),
            ExprForm::Power(pair) => {
                matches!(&pair[1].form, ExprForm::Sum(terms) if matches!(**terms, [(true, _)]))
                    && pair[0].mentions(x)
            }
            ExprForm::Apply(Function::Feedback | Function::Transfer, _) => true,
            _ => false,
        }
    }

    /// Whether `x` stands in any denominator of its value.
    pub fn has_poles(&self, x: Id) -> bool {
        self.arguments_of(&[Function::Poles]).is_none()
            && (self.is_quotient(x) || self.parts().any(|part| part.has_poles(x)))
    }

    fn list(
        mut parts: Vec<(bool, Expr)>,
        form: impl FnOnce(Box<[(bool, Expr)]>) -> ExprForm,
    ) -> Expr {
        match &parts[..] {
            [] => Expr::new(ExprForm::Integer(0), Span::default()),
            [(false, _)] => parts.remove(0).1,
            [(_, first), ..] => {
                let span = first.span.to(parts[parts.len() - 1].1.span);
                Expr::new(form(parts.into()), span)
            }
        }
    }

    pub fn sum(terms: Vec<(bool, Expr)>) -> Expr {
        Expr::list(terms, ExprForm::Sum)
    }

    pub fn product(factors: Vec<(bool, Expr)>) -> Expr {
        Expr::list(factors, ExprForm::Product)
    }

    pub fn power(base: Expr, exponent: Expr) -> Expr {
        let span = base.span.to(exponent.span);
        Expr::new(ExprForm::Power(Box::new([base, exponent])), span)
    }

    pub fn negated_if(self, negative: bool) -> Expr {
        if negative { Expr::sum(vec![(true, self)]) } else { self }
    }

    /// The same, with a span that also covers `span`.
    pub fn over(self, span: Span) -> Expr {
        Expr { span: self.span.to(span), ..self }
    }

    /// A clone that is paid for, so that `a, b, c > …` cannot multiply a long side without bound.
    pub fn copy(&self) -> Expr {
        budget::spend(400 * u64::from(self.span.end - self.span.start));
        self.clone()
    }

    pub fn into_terms(self) -> Vec<(bool, Expr)> {
        match self.form {
            ExprForm::Sum(terms) => terms.into(),
            _ => vec![(false, self)],
        }
    }

    pub fn parts(&self) -> impl Iterator<Item = &Expr> {
        let (list, plain): (&[(bool, Expr)], &[Expr]) = match &self.form {
            ExprForm::Sum(list) | ExprForm::Product(list) => (list, &[]),
            ExprForm::Power(pair) | ExprForm::Between(pair) | ExprForm::Tolerance(pair, _) => {
                (&[], &pair[..])
            }
            ExprForm::Sqrt(only) | ExprForm::Term(only, _) => (&[], std::slice::from_ref(only)),
            ExprForm::Apply(_, parts) | ExprForm::Matrix(parts, _) => (&[], &parts[..]),
            _ => (&[], &[]),
        };
        (0..list.len() + plain.len()).map(|k| list.get(k).map_or_else(|| &plain[k], |part| &part.1))
    }

    /// Calls `change` on everything in this and then on this.
    pub fn rewrite(&mut self, change: &mut dyn FnMut(&mut Expr)) {
        let (list, plain): (&mut [(bool, Expr)], &mut [Expr]) = match &mut self.form {
            ExprForm::Sum(list) | ExprForm::Product(list) => (list, &mut []),
            ExprForm::Power(pair) | ExprForm::Between(pair) | ExprForm::Tolerance(pair, _) => {
                (&mut [], &mut pair[..])
            }
            ExprForm::Sqrt(only) | ExprForm::Term(only, _) => (&mut [], std::slice::from_mut(only)),
            ExprForm::Apply(_, parts) | ExprForm::Matrix(parts, _) => (&mut [], &mut parts[..]),
            _ => (&mut [], &mut []),
        };
        list.iter_mut().map(|part| &mut part.1).chain(plain).for_each(|part| part.rewrite(change));
        *self = Expr::new(std::mem::replace(&mut self.form, ExprForm::Pi), self.span);
        change(self);
    }

    /// Calls `visit` on this and everything in it, from left to right.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        visit(self);
        for part in self.parts() {
            part.walk(visit);
        }
    }

    pub fn name(&self) -> Option<Id> {
        if let ExprForm::Name(id) = self.form { Some(id) } else { None }
    }

    /// The first part that passes the test, which may be the whole.
    pub fn find(&self, test: &dyn Fn(&Expr) -> bool) -> Option<&Expr> {
        if test(self) { Some(self) } else { self.parts().find_map(|part| part.find(test)) }
    }

    pub fn mentions(&self, name: Id) -> bool {
        self.find(&|part| part.name() == Some(name)).is_some()
    }

    /// The name and the order of a derivative, or of a term of a sequence.
    pub fn term(&self) -> Option<(Named, i32)> {
        let ExprForm::Term(name, order) = &self.form else { return None };
        Some((Named { id: name.name()?, span: self.span }, *order))
    }

    /// Whether it is written as just this number.
    pub fn is_written(&self, digit: u32, text: &str) -> bool {
        match self.form {
            ExprForm::Integer(n) => n == digit,
            ExprForm::Literal(span) => {
                let digits = span.of(text);
                let whole =
                    digits.strip_suffix('.').or(digits.strip_suffix(".0")).unwrap_or(digits);
                whole.parse() == Ok(digit)
            }
            _ => false,
        }
    }

    /// For `inf` and `-inf`, whether it is the negative one.
    pub fn infinity(&self) -> Option<bool> {
        match &self.form {
            ExprForm::Infinity => Some(false),
            ExprForm::Sum(terms) if terms.len() == 1 => Some(terms[0].0 != terms[0].1.infinity()?),
            _ => None,
        }
    }
}

/// A name, and where it stands.
#[derive(Clone, Copy, Debug)]
pub struct Named {
    pub id: Id,
    pub span: Span,
}

impl From<Named> for Expr {
    fn from(name: Named) -> Expr {
        Expr::new(ExprForm::Name(name.id), name.span)
    }
}

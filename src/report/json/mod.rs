//! The answer as one line of JSON: its shape as types, which borrow from the answer. A polynomial
//! is spelt only as it is written, since a sequence can fill many megabytes.

pub mod crossings;
mod pieces;
mod steps;
mod syntax;
mod values;

use std::io::{Result, Write};

use serde::Serialize;

use self::pieces::{Bounding, PieceJson};
use self::steps::StepsJson;
use self::syntax::{Object, Text, write_object};
use self::values::{NumberJson, OutcomeJson, RangeJson, Values};
use super::{lack_of_pieces, notes_for_programs, part_name};
use crate::algebra::budget;
use crate::query::trace::Explanation;
use crate::query::{Ask, Counted, Quantifier, Requirement, Verb};
use crate::report::steps::StepWording;
use crate::solve::bounds::Piece;
use crate::solve::{Answer, Atom, Condition, Evidence, Solution};

/// The query's verb.
pub fn kind(ask: &Ask) -> &'static str {
    match ask {
        Ask::Classify(_) => "classify",
        Ask::Count(_) => "count",
        Ask::When(..) => "when",
        Ask::Roots(_) => "roots",
        Ask::Quantified(Quantifier::ForAll, _) => "forall",
        Ask::Quantified(Quantifier::Exists, _) => "exists",
        Ask::Formula(prenex, Verb::Decide) => match prenex.blocks.first().map(|b| b.quantifier) {
            Some(Quantifier::ForAll) => "forall",
            Some(Quantifier::Exists) | None => "exists",
        },
        Ask::Formula(_, Verb::Satisfy) => "exists",
        Ask::Formula(_, Verb::Solve) => "solve",
        Ask::Formula(_, Verb::Range | Verb::Minimize | Verb::Maximize) => "range",
        Ask::Solutions(.., Counted::ByStability(_)) => "equilibria",
        Ask::Solutions(_, None, _) | Ask::InRegion(.., None) => "count",
        Ask::InRegion(.., Some(Requirement::All)) => "stable",
        Ask::Solutions(_, Some(_), _) | Ask::InRegion(.., Some(_)) => "when",
        Ask::Stable(..) | Ask::StableFamily(_) => "stable",
        Ask::Zeros(_) => "zeros",
        Ask::Sequence(..) => "sequence",
    }
}

#[derive(Serialize)]
struct AttainedJson<'a> {
    value: NumberJson<'a>,
    at: Object<'a, NumberJson<'a>>,
}

#[derive(Serialize)]
struct CaseJson<'a> {
    outcome: OutcomeJson<'a>,
    condition: FormulaJson<'a>,
    status: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    witness: Option<Object<'a, NumberJson<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ranges: Option<Vec<RangeJson<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pieces: Option<Vec<PieceJson<'a>>>,
    #[serde(flatten)]
    evidence: Option<EvidenceJson<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum EvidenceJson<'a> {
    Example(Object<'a, NumberJson<'a>>),
    CounterExample(Object<'a, NumberJson<'a>>),
    UnstableMember(Text<'a>),
    Solutions(Vec<SolutionJson<'a>>),
}

#[derive(Serialize)]
struct SolutionJson<'a> {
    at: Object<'a, NumberJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stable: Option<bool>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum FormulaJson<'a> {
    Constant(bool),
    Test { sign: &'a str, is: &'static str },
    And { and: Vec<Self> },
    Or { or: Vec<Self> },
    Part { r#ref: &'a str },
}

/// What formulas refer to.
struct Definitions<'a> {
    answer: &'a Answer,
    part_names: &'a [String],
    /// The names to which an example gives values.
    unknowns: &'a [String],
    pieces: Option<&'a [Vec<Piece>]>,
    bounding: &'a Bounding<'a>,
}

pub fn write(
    out: &mut dyn Write,
    answer: &Answer,
    pieces: Option<&[Vec<Piece>]>,
    note: &str,
    steps: Option<&Explanation>,
) -> Result<()> {
    let (symbols, names) = (&answer.query.symbols, answer.query.symbols.names());
    let part_names: Vec<String> = (0..answer.parts.len()).map(|k| part_name(answer, k)).collect();
    let unknowns: Vec<String> =
        answer.query.shown_vars().into_iter().map(|var| names[var].clone()).collect();
    let bounding = Bounding::new(answer, pieces.into_iter().flatten().flatten());
    let definitions = Definitions {
        answer,
        part_names: &part_names,
        unknowns: &unknowns,
        pieces,
        bounding: &bounding,
    };
    let mut values = Values::new(symbols, &names);
    let cases: Vec<_> = (0..answer.cases.len()).map(|k| definitions.case(k, &mut values)).collect();
    let attained: Vec<_> = (answer.attained.iter())
        .map(|(value, at)| AttainedJson {
            value: values.number(value),
            at: values.point(&unknowns, at),
        })
        .collect();
    let crossings: Vec<_> =
        answer.crossings.iter().map(|it| crossings::object(it, &unknowns, &mut values)).collect();
    let steps = steps.map(|record| StepsJson::new(record, &StepWording::new(answer), &mut values));
    write_object(out, |fields| {
        fields.text("query", &answer.query.text)?;
        fields.value("kind", kind(&answer.query.ask))?;
        fields.value("variable", &symbols.variable)?;
        let second = symbols.others.first().filter(|_| symbols.others.len() == 1);
        fields.optional("second_variable", second)?;
        let variables: Vec<_> = [&symbols.variable].into_iter().chain(&symbols.others).collect();
        fields.value("variables", variables)?;
        fields.value("parameters", &symbols.parameters)?;
        fields.optional("region", answer.query.region().map(|region| &*region.words))?;
        write_object(fields.named("polynomials")?, |own| {
            answer
                .polynomials
                .iter()
                .try_for_each(|p| own.text(&p.name, p.value.display(&names)))?;
            bounding.0.iter().try_for_each(|(name, p)| own.text(name, p.display(&names)))
        })?;
        let parts = answer.parts.iter().map(|part| definitions.formula(part));
        fields.value("formulas", part_names.iter().zip(parts).collect::<Object<'_, _>>())?;
        fields.value("assuming", definitions.formula(&answer.assuming))?;
        let mut notes = notes_for_programs(answer);
        notes.extend(lack_of_pieces(answer, pieces.is_some()));
        fields.value("notes", notes)?;
        fields.optional("entry_note", Some(note).filter(|note| !note.is_empty()))?;
        fields.value("cases", cases)?;
        fields.optional("attained", Some(attained).filter(|all| !all.is_empty()))?;
        fields.optional("crossings", Some(crossings).filter(|all| !all.is_empty()))?;
        let entries = answer.sequence.iter().map(|&k| &answer.polynomials[k].name);
        let is_sequence = matches!(answer.query.ask, Ask::Sequence(..));
        fields.optional("sequence", is_sequence.then(|| entries.collect::<Vec<_>>()))?;
        fields.optional("steps", steps)
    })?;
    out.write_all(b"\n")
}

impl<'a> Definitions<'a> {
    fn formula(&self, condition: &Condition) -> FormulaJson<'a> {
        let each = |parts: &[Condition]| parts.iter().map(|part| self.formula(part)).collect();
        budget::pace(50);
        match condition {
            Condition::Constant(value) => FormulaJson::Constant(*value),
            Condition::Test(Atom::Polynomial(k), signs) => {
                FormulaJson::Test { sign: &self.answer.polynomials[*k].name, is: signs.relation() }
            }
            Condition::And(parts) => FormulaJson::And { and: each(parts) },
            Condition::Or(parts) => FormulaJson::Or { or: each(parts) },
            Condition::Test(Atom::Part(k), _) => FormulaJson::Part { r#ref: &self.part_names[*k] },
        }
    }

    fn case(&self, place: usize, values: &mut Values<'a>) -> CaseJson<'a> {
        let (symbols, names) = (&self.answer.query.symbols, values.names);
        let (case, variables) = (&self.answer.cases[place], self.unknowns);
        CaseJson {
            outcome: values.outcome(&case.outcome),
            condition: self.formula(&case.condition),
            status: if case.witness.is_some() { "witnessed" } else { "undecided" },
            witness: case.witness.as_ref().map(|at| values.point(&symbols.parameters, at)),
            ranges: case.ranges.as_ref().map(|ranges| values.ranges(ranges)),
            pieces: self.pieces.map(|all| self.bounding.pieces(&all[place], values)),
            evidence: case.evidence.as_ref().map(|evidence| match evidence {
                Evidence::Example(at) => EvidenceJson::Example(values.point(variables, at)),
                Evidence::CounterExample(at) => {
                    EvidenceJson::CounterExample(values.point(variables, at))
                }
                Evidence::Solutions(all) => {
                    let solution = |own: &'a Solution| SolutionJson {
                        at: values.point(variables, &own.values),
                        stable: own.is_stable,
                    };
                    EvidenceJson::Solutions(all.iter().map(solution).collect())
                }
                Evidence::UnstableMember(p) => {
                    EvidenceJson::UnstableMember(Text::of(p.display(names)))
                }
            }),
        }
    }
}

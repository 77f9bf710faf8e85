//! The ways to work on the cases, one a file.

mod cells;
mod elimination;
mod first_look;
mod guesses;
mod minimising;
mod proofs;
mod pruning;
mod sign_lists;
mod sign_vectors;
mod trimming;

use super::cases::Cases;
use super::problem::Problem;
use super::tuning::Share;

/// What work can be for, the most pressing first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Goal {
    /// Some condition for every outcome. This has no allowance.
    Exact,
    /// A second route, which may settle all that follows at little cost.
    Cheap,
    Witnessed,
    /// A witness or a refutation for every outcome.
    Decided,
    /// Small numbers in the witnesses.
    Simple,
    /// Short conditions from what is known.
    Short,
    /// Further proofs, only to shorten.
    Shorter,
}

impl Goal {
    pub const COUNT: usize = Self::Shorter as usize + 1;

    fn claim(self, share: Share, is_wanted: bool) -> Option<Claim> {
        is_wanted.then_some(Claim { goal: self, share, needs: 0 })
    }
}

#[derive(Clone, Copy)]
pub struct Claim {
    pub goal: Goal,
    pub share: Share,
    /// About how much work it takes before it has any result. With less left, it gets no turn.
    pub needs: u64,
}

pub type Strategies = Vec<Box<dyn Strategy>>;

pub trait Strategy {
    /// What it does, for the progress line.
    fn phase(&self) -> &'static str;

    /// The goals that it could serve now, in their order.
    fn claims(&self, problem: &Problem<'_>, cases: &Cases) -> Vec<Claim>;

    /// Takes its next step, and gives the strategies that this opens. It may be abandoned at any
    /// time, and keeps what it can for its next turn.
    fn advance(&mut self, problem: &mut Problem<'_>, cases: &mut Cases) -> Strategies;
}

/// Among equal claims, the earlier goes first.
pub fn strategies(problem: &Problem<'_>) -> Strategies {
    // Some take points on borders, where a generic basis knows nothing.
    let is_exact = !problem.work.basis.is_generic();
    let all: [(Box<dyn Strategy>, bool); 10] = [
        (Box::<sign_lists::SignLists>::default(), true),
        (Box::<first_look::FirstLook>::default(), true),
        (Box::<elimination::Elimination>::default(), is_exact),
        (Box::new(cells::Cells::new(cells::Source::Question)), true),
        (Box::<pruning::Pruning>::default(), is_exact),
        (Box::<guesses::Guesses>::default(), true),
        (Box::<proofs::Planning>::default(), is_exact),
        (Box::<guesses::Simplifying>::default(), true),
        (Box::<minimising::Minimising>::default(), true),
        (Box::<trimming::Trimmer>::default(), is_exact),
    ];
    all.into_iter().filter_map(|(strategy, serves)| serves.then_some(strategy)).collect()
}

fn claims<const N: usize>(each: [Option<Claim>; N]) -> Vec<Claim> {
    each.into_iter().flatten().collect()
}

//! Reads a condition for `true` off a small diagram at once. If it has few tests, most further work
//! is spared.

use super::{Cases, Claim, Goal, Problem, Strategies, Strategy, claims};
use crate::logic::Table;
use crate::query::outcome::Outcome;
use crate::solve::tuning::{self, UNLIMITED};

#[derive(Default)]
pub struct FirstLook {
    is_done: bool,
}

impl Strategy for FirstLook {
    fn phase(&self) -> &'static str {
        "shortening the conditions"
    }

    fn claims(&self, problem: &Problem<'_>, cases: &Cases) -> Vec<Claim> {
        let is_wanted = !self.is_done
            && cases.diagram.is_some()
            && problem.parameters.len() > 2
            && !problem.question.has_short_criterion();
        claims([Goal::Cheap.claim(tuning::FIRST_LOOK, is_wanted)])
    }

    fn advance(&mut self, problem: &mut Problem<'_>, cases: &mut Cases) -> Strategies {
        self.is_done = true;
        let look = || {
            let (number, diagram) = (cases.find(&Outcome::Truth(true))?, cases.numbered_diagram()?);
            let most = tuning::MOST_ROWS_OF_A_FIRST_LOOK;
            let table = Table::of_diagram(&problem.work.basis, &diagram, |&own| own, most)?;
            Some((number, table.draft(number, UNLIMITED)?))
        };
        if let Some((number, short)) = look().filter(|it| it.1.formula.size() <= tuning::FEW_TESTS)
        {
            cases.offer_condition(number, short);
            cases.is_brief = true;
        }
        Vec::new()
    }
}

//! How the work is shared out. Allowances are in millions of units at normal effort; a million take
//! about a millisecond. None of these numbers bears on whether an answer is right.

/// What a strategy may spend on one goal.
#[derive(Clone, Copy)]
pub struct Share {
    /// The length of its first turn; later ones double.
    pub first: u64,
    pub total: u64,
    /// Its part of the work beside that of its rivals.
    pub weight: u64,
}

pub const UNLIMITED: u64 = u64::MAX;

/// For a strategy that takes turns, and keeps what it has done.
pub const fn turns(first: u64, total: u64, weight: u64) -> Share {
    Share { first, total, weight }
}

/// For a strategy that has one try.
pub const fn once(total: u64) -> Share {
    turns(total, total, 1)
}

// Towards an exact answer. Cells are the better route in a plane, and sign lists beyond it.
pub const SIGN_LISTS_IN_A_PLANE: Share = turns(2, UNLIMITED, 1);
pub const SIGN_LISTS_OF_A_FORMULA: Share = turns(5, UNLIMITED, 2);
pub const SIGN_LISTS: Share = turns(1500, UNLIMITED, 16);
pub const CELLS_IN_A_PLANE: Share = turns(20, UNLIMITED, 8);
pub const CELLS: Share = turns(5, UNLIMITED, 1);
pub const CELLS_OF_A_COVERING: Share = turns(20, UNLIMITED, 16);
pub const ELIMINATION: Share = turns(40, UNLIMITED, 8);
/// Inside the elimination: for each reach of virtual substitution, and each form's coverings.
pub const SUBSTITUTION: Share = turns(10, UNLIMITED, 3);
pub const SUBSTITUTION_OF_ANY_DEGREE: Share = turns(40, UNLIMITED, 3);
/// What coverings may spend before the first, long turn of that.
pub const BEFORE_ANY_DEGREE: u64 = 3;
pub const COVERING: Share = turns(1, UNLIMITED, 1);
pub const MINIMISING_CELLS: Share = turns(30, UNLIMITED, 8);

// A second route, where it is cheap. That of cells goes by the dimension: to 2, 3, and more.
pub const CHEAP_CELLS: [Share; 3] = [once(600), once(40), once(10)];
/// In a plane, this includes the first decomposition.
pub const CHEAP_CELLS_WITH_SEPARATORS: Share = once(200);
pub const CHEAP_CELLS_BESIDE_A_CRITERION: Share = once(150);
/// Where a first look gives a condition of so few tests, in more parameters than a picture has.
pub const FEW_TESTS: usize = 4;
pub const CHEAP_CELLS_BESIDE_FEW_TESTS: Share = once(3);
pub const FIRST_LOOK: Share = once(1);
pub const MOST_ROWS_OF_A_FIRST_LOOK: usize = 100;
/// Cells are quick if they are forecast to take no more than this.
pub const QUICK_CELLS: u64 = 100;
pub const CHEAP_SIGN_LISTS: Share = once(50);
pub const CHEAP_ELIMINATION: Share = once(20);
/// For pruning a diagram by one group of parameters; all groups get three times as much.
pub const PRUNING: u64 = 5;

/// Lifting takes at least this many times the work of projecting, in three dimensions or more.
pub const LIFTING_OVER_PROJECTING: u64 = 10;

// Witnesses, and proofs that there is none.
/// For the small points, for one outcome's chosen roots, for the lines, and for simplifying.
pub const GUESSING: u64 = 30;
/// For the chosen roots of an outcome that the first turn of each proof leaves undecided.
pub const LONGER_GUESS: u64 = 200;
/// Integer points to try in order, and as many again at random.
pub const SMALL_POINTS: usize = 300;
pub const LINES: i64 = 60;
pub const PROOF: Share = turns(10, 1500, 1);
pub const DECIDING_CELLS: Share = turns(20, 2000, 2);
pub const DECIDING_LIFTING: Share = turns(20, 2400, 12);
pub const ALL_PROOFS: u64 = 2500;
/// For writing one witness as numbers of its own.
pub const NUMBERS: u64 = 6000;
/// For checking one witness where that takes cells.
pub const CHECK: u64 = 100;

// Short conditions.
/// For one condition from one table.
pub const MINIMISING: u64 = 12;
/// For listing the paths of a diagram.
pub const TABLE_OF_A_DIAGRAM: u64 = 300;
/// The rows of a diagram's table.
pub const MOST_ROWS: u64 = 20_000;
/// Those of a table of cells that takes in the diagram's factors, and of a plain one beside it.
pub const MOST_ROWS_CONTINUED: usize = 1000;
pub const FEW_ROWS: usize = 100;
/// A table of cells is narrowed towards this many.
pub const ROWS_OF_CELLS: usize = 3000;
/// For each proof in the successive rounds of trimming.
pub const TRIMMING_PROOFS: [u64; 3] = [2, 20, 200];
/// Virtual substitution leaves many tests that a first, cheap round removes.
pub const FIRST_TRIMMING: Share = turns(5, UNLIMITED, 48);
pub const TRIMMING: Share = turns(5, UNLIMITED, 4);
pub const SHORTENING_CELLS: Share = turns(10, UNLIMITED, 4);
/// The same, once their projection is known to be within reach.
pub const SHORTENING_LIFTING: Share = turns(10, UNLIMITED, 24);
pub const SHORTENING_ELIMINATION: Share = turns(10, 100, 2);
/// A condition with more tests is too long to read.
pub const LONG: usize = 60;
/// A covering finds the few polynomials that matter, where virtual substitution has left many.
pub const COVERING_A_PLANE: Share = turns(20, 1000, 1);
/// What the earlier goals take beyond this comes off [`all_shortening`].
pub const BEFORE_SHORTENING: u64 = 500;

/// For all that only shortens, while the longest condition has this many tests. Proofs
/// improve less on one that was minimised from sign lists, and in many dimensions seldom.
pub const fn all_shortening(
    longest: usize,
    dimension: usize,
    has_sign_lists: bool,
    is_formula: bool,
) -> u64 {
    let most_dimensions = if is_formula { 4 } else { 3 };
    match longest {
        0..=2 => 0,
        _ if dimension > most_dimensions && has_sign_lists => 0,
        3..=4 => 6,
        5..=20 if has_sign_lists => 10,
        5..=12 => 50,
        13..=16 => 80,
        17..=LONG => 300,
        _ => 2400,
    }
}

// In a hurry, whatever the effort.
/// For all that follows exact conditions, before they are given as provisional.
pub const PATIENCE: u64 = 250;
/// It grows to this part of what the exact conditions took, since that work is then done again.
pub const PATIENCE_IN_EXACT: u64 = 4;
/// After that, for witnesses, and as much for short conditions from what is known.
pub const PROVISIONAL: u64 = 60;

// Bounds on one name, by cells: where nothing else gives them, where each test can also be solved
// by itself, and where no one has asked for them.
pub const BOUNDS: u64 = 4000;
pub const BOUNDS_BESIDE_PLAIN: u64 = 60;
pub const BOUNDS_UNASKED: u64 = 10;
/// For the point at which one extreme value is attained.
pub const ATTAINING: u64 = 1500;
/// For where the roots cross, at all thresholds together.
pub const CROSSINGS: u64 = 200;
/// The same for what happens to the solutions of a system.
pub const BIFURCATIONS: u64 = 1000;
/// For placing all complex roots at one point, to show them.
pub const COMPLEX_ROOTS: u64 = 1000;
/// For the real roots or the solutions at all the values of one parameter that a picture takes.
pub const SWEEP: u64 = 4000;
/// For the curves on a map: for factoring them, and for the points where they cross or turn.
pub const SLICE_FACTORS: u64 = 100;
pub const LANDMARKS: u64 = 300;

// The border of a system: for its decomposition, and for exact conditions with it.
pub const BORDER: u64 = 2000;
pub const BORDER_CASES: u64 = 4000;
/// Failing that, for exact conditions wherever the generic decomposition holds.
pub const TANGENCIES: u64 = 1000;
/// For the solutions at all the examples together.
pub const LISTING: u64 = 1500;

/// For each method that runs only to be shown.
pub const EXPLAINING: u64 = 600;

//! The query line.

use super::*;

/// It takes far longer than any test.
const ENDLESS: &str =
    "sequence x^40 + a*x^39 + b*x^33 + c*x^25 + d*x^17 + e*x^12 + f*x^7 + g*x + h";

#[test]
fn keywords_are_completed_and_the_reading_is_shown() {
    let mut rig = Rig::empty(SMALL);
    rig.keys("c o").shows("Tab: count").keys("Tab").paste(" 2ax² − 1");
    rig.shows("reads as count 2*a*x^2 - 1").keys("Enter");
    assert_eq!(rig.queries(), ["count 2ax² − 1"]);
    rig.keys("a s Tab").shows("› stable").keys("Tab").shows("› sequence");
}

#[test]
fn a_failed_query_leaves_the_answer_and_the_session() {
    let mut rig = Rig::new(CUBIC, SMALL);
    rig.keys("e ) Enter").shows("error:").shows("Answer: 3 cases");
    assert_eq!(rig.queries(), [CUBIC]);
    rig.keys("Backspace 2 Enter");
    assert_eq!(rig.queries(), [format!("{CUBIC}2")]);
}

#[test]
fn a_running_query_is_stopped_and_can_be_recalled() {
    let mut rig = Rig::new(CUBIC, SMALL);
    rig.paste(ENDLESS).bench.press("Enter");
    assert!(rig.bench.is_busy());
    rig.shows("Answer: 3 cases").keys("Esc").shows("stopped");
    assert_eq!(rig.queries(), [CUBIC]);
    rig.keys("e Up").shows("g*x + h").keys("Down").shows(CUBIC);
}

#[test]
fn history_outlasts_the_run() {
    let mut rig = Rig::empty(SMALL);
    rig.enter("x - 41").enter("x - 42");
    rig.again(None).keys("e Up Up").shows("› x - 41").keys("Down").shows("› x - 42");
}

#[test]
fn pasted_lines_are_one_query_only_if_they_carry_on() {
    let mut rig = Rig::empty(SMALL);
    rig.enter("x^2\r+ a\r\non (0, 1)\n").paste("# two\nx^2 + 1\nx^3\n");
    assert_eq!(rig.queries(), ["x^2 + a on (0, 1)", "x^2 + 1", "x^3"]);
}

//! The polynomial that the selected call works on, and its sequence.

use crate::tui::model::{Sheet, Written};
use crate::tui::page::Page;
use crate::tui::scene::Scene;

pub fn title(scene: &Scene) -> String {
    let of = scene.current_sequence().map(|sequence| format!(" of {}", sequence.name));
    format!("1 Discriminant sequence{}", of.unwrap_or_default())
}

pub fn page(mut page: Page, scene: &Scene, sheet: &Sheet) -> Page {
    let (subject, others) = sheet.head.split_at(1);
    page.polynomial(Some(0), &subject[0]);
    // That p is the polynomial goes without saying.
    let role = scene.current_sequence().map_or("", |sequence| &sequence.role);
    let role = role.trim_start_matches("the polynomial").trim_start_matches([':', ',', ' ']);
    if !role.is_empty() {
        page = page.saying(role);
    }
    let short = |written: &Written| match written {
        Written::Short(line) => Some(line.clone()),
        Written::Long { .. } => None,
    };
    let is_short = |written: &Written| matches!(written, Written::Short(_));
    for run in sheet.entries.chunk_by(|a, b| is_short(a) && is_short(b)) {
        match run {
            [one] => page.polynomial(None, one),
            _ => page.packed(run.iter().filter_map(short)),
        }
    }
    others.iter().for_each(|written| page.polynomial(None, written));
    page
}

//! No text makes the query reader panic, and a query's own text reads back as the same query.
#![no_main]

use rootscope::internals::{decode, parse_number, same_query, split_queries};
use rootscope::parse;

fn check(text: &str) {
    match parse(text) {
        Ok(query) => match same_query(&query) {
            Ok(is_same) => assert!(is_same, "{query:?} reads back as another query"),
            // The plain text may be longer or deeper than what was typed.
            Err(error) => assert!(error.to_string().contains("limit"), "{query:?}\n{error}"),
        },
        Err(error) => {
            let shown = error.to_string();
            assert!(shown.chars().all(|c| c == '\n' || !c.is_control()), "{shown:?}");
        }
    }
}

// libFuzzer's own hook aborts on a panic. The work budget unwinds without calling any hook.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes) else { return };
    check(&text);
    for (_, query) in split_queries(&text).iter().filter(|(_, query)| *query != text) {
        check(query);
    }
    drop(parse_number(&text));
});

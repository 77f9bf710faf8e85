//! No file makes the session reader panic, and what it accepts is saved and read back unchanged.
#![no_main]

use rootscope::internals::{Session, decode};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes) else { return };
    match Session::parse(&text) {
        Ok(session) => {
            // Texts are compared because a view may hold NaN, which equals nothing.
            let saved = session.to_text();
            let file = decode(saved.as_bytes()).unwrap_or_else(|error| panic!("{saved}\n{error}"));
            let again = Session::parse(&file).unwrap_or_else(|error| panic!("{saved}\n{error}"));
            assert_eq!(again.to_text(), saved);
        }
        Err(error) => drop(error.to_string()),
    }
});

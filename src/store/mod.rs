//! Sessions, themes and settings as RON.

//! An answer as text tagged by meaning, as JSON, and in the export formats.

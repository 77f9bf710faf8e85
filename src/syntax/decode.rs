//! Bytes to text, for every kind of file.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::{ErrorKind, Fault, SyntaxError};
use super::limits::{FILE_BYTES, Limit};

/// The text of a file in UTF-8, UTF-16 or Windows-1252, with `\n` for every line end.
pub fn decode(bytes: &[u8]) -> Result<String, SyntaxError> {
    Limit::File.require(bytes.len() <= FILE_BYTES).map_err(Fault::unplaced)?;
    let refusal = |message: String| {
        Fault::new(ErrorKind::Encoding, message).help("save the file as UTF-8").unplaced()
    };
    let text = match Encoding::for_bom(bytes).or_else(|| Some((unmarked_utf16(bytes)?, 0))) {
        Some((encoding, mark)) => encoding
            .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
            .ok_or_else(|| refusal(format!("the file is damaged {}", encoding.name())))?,
        None => str::from_utf8(bytes)
            .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Into::into),
    };
    if text.contains('\0') {
        return Err(refusal("the file is not text in UTF-8, UTF-16 or Windows-1252".to_owned()));
    }
    // A file that was converted may carry two marks, and DOS ends one with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    Ok(match text.contains('\r') {
        // A second conversion to CRLF doubles the CR.
        true => text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"),
        false => text.to_owned(),
    })
}

/// Text has no zero bytes, except for the high half of each ASCII character in UTF-16.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |half| sample.iter().skip(half).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > 4 * even && odd >= sample.len() / 8 => Some(UTF_16LE),
        (even, odd) if even > 4 * odd && even >= sample.len() / 8 => Some(UTF_16BE),
        _ => None,
    }
}

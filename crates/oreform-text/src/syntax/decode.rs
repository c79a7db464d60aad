//! From bytes to text.

use std::borrow::Cow;

use crate::error::{Result, bad};

/// UTF-8, UTF-16 or UTF-32, without its byte-order mark.
///
/// Bytes of a legacy code page become U+FFFD: harmless in a comment, and an error elsewhere.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let text = match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes)?,
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes)?,
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => utf8(bytes),
    };
    if text.contains('\0') { Err(bad(None, BINARY)) } else { Ok(text) }
}

const BINARY: &str = "the input is binary data, not text in UTF-8 or UTF-16";

fn utf8(bytes: &[u8]) -> Cow<'_, str> {
    // The strict check is several times faster than the lossy one.
    str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'_, str>> {
    let (units, rest) = bytes.as_chunks();
    let text = char::decode_utf16(units.iter().copied().map(unit)).map(|c| c.ok());
    whole(text.collect(), rest)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<Cow<'_, str>> {
    let (units, rest) = bytes.as_chunks();
    whole(units.iter().copied().map(unit).map(char::from_u32).collect(), rest)
}

fn whole(text: Option<String>, rest: &[u8]) -> Result<Cow<'static, str>> {
    text.filter(|_| rest.is_empty()).map(Cow::Owned).ok_or_else(|| bad(None, BINARY))
}

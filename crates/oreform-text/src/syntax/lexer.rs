//! Tokens. Comments, blanks and the many spellings of a sign end here.

use crate::error::{Fault, Span, bad, quote};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    Name,
    /// An exponent such as `²` or `⁻¹`.
    Superscript,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    /// One of `(`, `[`, `{`.
    Open(u8),
    /// With the bracket that it closes.
    Close(u8),
    Comma,
    Semicolon,
    Colon,
    /// `=` or `:=`.
    Assign,
    /// A comment that never ends.
    Unclosed,
    /// A string, or a character without a meaning.
    Other,
    End,
}

impl Kind {
    pub(crate) fn starts_operand(self) -> bool {
        matches!(self, Self::Number | Self::Name | Self::Open(_))
    }

    pub(crate) fn ends_operand(self) -> bool {
        matches!(self, Self::Number | Self::Name | Self::Superscript | Self::Close(_))
    }
}

pub(crate) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// A cursor that stands on one token.
#[derive(Clone, Debug)]
pub(crate) struct Lexer<'a> {
    pub(crate) text: &'a str,
    pub(crate) kind: Kind,
    pub(crate) start: usize,
    end: usize,
    /// The end of the token before.
    pub(crate) behind: usize,
}

impl<'a> Lexer<'a> {
    /// On the first token of `text[span]`.
    pub(crate) fn new(text: &'a str, span: Span) -> Self {
        let (text, start) = (&text[..span.end], span.start);
        let mut lexer = Self { text, kind: Kind::End, start, end: start, behind: start };
        lexer.advance();
        lexer
    }

    /// The same cursor on `text`, which is its own text with a longer life.
    pub(crate) fn over<'b>(&self, text: &'b str) -> Lexer<'b> {
        let Self { kind, start, end, behind, .. } = *self;
        Lexer { text, kind, start, end, behind }
    }

    pub(crate) fn span(&self) -> Span {
        self.start..self.end
    }

    pub(crate) fn token(&self) -> &'a str {
        &self.text[self.span()]
    }

    /// The name here, or nothing.
    pub(crate) fn name(&self) -> &'a str {
        if self.kind == Kind::Name { plain_name(self.token()) } else { "" }
    }

    /// Whether nothing stands between this token and the one before.
    pub(crate) fn is_attached(&self) -> bool {
        self.start == self.behind
    }

    /// Whether a line ends before this token, and no backslash continues it.
    pub(crate) fn starts_line(&self) -> bool {
        let gap = &self.text[self.behind..self.start];
        gap.contains(['\n', '\r']) && !gap.trim_start_matches([' ', '\t']).starts_with('\\')
    }

    pub(crate) fn peek(&self) -> Self {
        let mut next = self.clone();
        next.advance();
        next
    }

    pub(crate) fn eat(&mut self, kind: Kind) -> bool {
        let found = self.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    pub(crate) fn expect(&mut self, kind: Kind, what: &str) -> Result<(), Box<Fault>> {
        if self.eat(kind) { Ok(()) } else { Err(self.unexpected(what)) }
    }

    #[cold]
    pub(crate) fn unexpected(&self, expected: &str) -> Box<Fault> {
        let token = self.token();
        let message = match (self.kind, token.chars().next()) {
            (Kind::Unclosed, _) => "this comment is never closed".into(),
            (_, None) => return bad(self.behind..self.behind, format!("expected {expected} here")),
            (_, Some('\u{FFFD}')) => "this byte is not UTF-8: save the file as UTF-8".into(),
            (_, Some('√' | '∛')) => format!("the radical `{token}` is not a rational function"),
            (_, Some(c)) if c.is_control() => {
                format!("found the control character U+{:04X}: is this binary data?", c as u32)
            }
            _ => format!("expected {expected}, found {}", quote(token)),
        };
        bad(self.span(), message)
    }

    pub(crate) fn advance(&mut self) {
        self.behind = self.end;
        self.start = self.end;
        loop {
            let (kind, length) = self.next();
            self.end = self.start + length;
            match kind {
                Some(kind) => return self.kind = kind,
                None => self.start = self.end,
            }
        }
    }

    /// What stands at `start`, and its length; no kind for blanks and comments.
    #[inline]
    fn next(&self) -> (Option<Kind>, usize) {
        let rest = &self.text.as_bytes()[self.start..];
        let (kind, length) = match rest {
            [] => (Kind::End, 0),
            [b' ' | b'\t'..=b'\r' | 0x1A, ..] => return (None, 1),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Kind::Number, number_length(rest)),
            [b'+', ..] => (Kind::Plus, 1),
            [b'-', ..] => (Kind::Minus, 1),
            [b'*', b'*', ..] => (Kind::Power, 2),
            [b'*', ..] => (Kind::Times, 1),
            [b'^', ..] => (Kind::Power, 1),
            [b'(' | b'/', b'*', ..] => match block_comment_length(rest) {
                Some(length) => return (None, length),
                None => (Kind::Unclosed, rest.len()),
            },
            [b'#', ..] => return (None, line_length(rest)),
            [b'/', b'/', ..] | [b'%', ..] if self.may_comment() => {
                return (None, line_length(rest));
            }
            [b'/', ..] => (Kind::Over, 1),
            [open @ (b'(' | b'[' | b'{'), ..] => (Kind::Open(*open), 1),
            [b')', ..] => (Kind::Close(b'('), 1),
            [b']', ..] => (Kind::Close(b'['), 1),
            [b'}', ..] => (Kind::Close(b'{'), 1),
            [b',', ..] => (Kind::Comma, 1),
            [b';', ..] => (Kind::Semicolon, 1),
            [b':', b'=', ..] => (Kind::Assign, 2),
            [b':', ..] => (Kind::Colon, 1),
            [b'=', ..] => (Kind::Assign, 1),
            [mark @ (b'"' | b'\''), tail @ ..] => {
                let end = tail.iter().position(|c| c == mark || b"\r\n".contains(c));
                (Kind::Other, end.filter(|&n| tail[n] == *mark).map_or(1, |n| n + 2))
            }
            _ => return self.next_word(),
        };
        (Some(kind), length)
    }

    /// After an operand, `//` and `%` are operations: Python's, or Mathematica's `// Transpose`.
    fn may_comment(&self) -> bool {
        let before = self.text[..self.start].trim_end_matches([' ', '\t']);
        let is_display = self.text[self.start..].strip_prefix("//").is_some_and(|rest| {
            let after = rest.trim_start_matches(' ').strip_prefix("MatrixForm");
            after.is_some_and(|rest| {
                rest.trim_start_matches([' ', ';']).starts_with(['\n', '\r']) || rest.is_empty()
            })
        });
        is_display || before.is_empty() || before.ends_with(['\n', '\r', ';', ','])
    }

    fn next_word(&self) -> (Option<Kind>, usize) {
        let rest = &self.text[self.start..];
        let first = rest.chars().next().unwrap_or_default();
        let run = |from: usize, part: fn(char) -> bool| {
            rest[from..].find(|c| !part(c)).map_or(rest.len(), |length| from + length)
        };
        let width = first.len_utf8();
        let (kind, length) = match first {
            c if is_letter(c) => (Kind::Name, run(width, is_name_part)),
            '∂' => (Kind::Name, run(width, is_name_part)),
            '\\' if rest.starts_with("\\[") => match run(2, |c| c.is_ascii_alphabetic()) {
                end if end > 2 && rest[end..].starts_with(']') => (Kind::Name, end + 1),
                _ => (Kind::Other, 1),
            },
            '\\' => match continuation_length(rest.as_bytes()) {
                // A name that is cut in two would read as a product.
                n if self.kind == Kind::Name
                    && self.is_attached()
                    && rest[n..].starts_with(is_name_part) =>
                {
                    (Kind::Other, 1)
                }
                0 => (Kind::Other, 1),
                n => return (None, n),
            },
            c if c == '⁻' || SUPERSCRIPTS.contains(&c) => {
                (Kind::Superscript, run(width, |c| SUPERSCRIPTS.contains(&c)))
            }
            '−' | '–' | '‐' | '‑' => (Kind::Minus, width),
            '·' | '⋅' | '∙' | '×' | '∗' => (Kind::Times, width),
            '÷' | '∕' | '⁄' => (Kind::Over, width),
            c if c.is_whitespace() || matches!(c, '\u{200B}'..='\u{200F}' | '\u{FEFF}') => {
                return (None, width);
            }
            _ => (Kind::Other, width),
        };
        (Some(kind), length)
    }
}

fn is_letter(c: char) -> bool {
    // Unicode counts raised letters, as in zⁿ, as alphabetic.
    let raised = matches!(c, 'ª' | 'º' | 'ʰ'..='˿' | 'ᴬ'..='ᶿ' | 'ⁱ' | 'ⁿ');
    c == '_' || c.is_alphabetic() && !raised
}

fn is_name_part(c: char) -> bool {
    is_letter(c) || matches!(c, '0'..='9' | '₀'..='₉')
}

/// `Epsilon` for `\[Epsilon]`; any other name as it is.
pub(crate) fn plain_name(name: &str) -> &str {
    match name.strip_prefix("\\[").and_then(|name| name.strip_suffix(']')) {
        Some("PartialD") => "∂",
        Some(inner) => inner,
        None => name,
    }
}

pub(crate) fn line_length(rest: &[u8]) -> usize {
    rest.iter().position(|c| b"\r\n".contains(c)).unwrap_or(rest.len())
}

/// Of a backslash with the line break after it; 0 if there is none.
fn continuation_length(rest: &[u8]) -> usize {
    let [b'\\', tail @ ..] = rest else { return 0 };
    let blanks = tail.iter().take_while(|c| b" \t".contains(c)).count();
    match tail[blanks..] {
        [b'\r', b'\n', ..] => blanks + 3,
        [b'\r' | b'\n', ..] => blanks + 2,
        _ => 0,
    }
}

/// Of `(* … *)`, which nests, or `/* … */`.
fn block_comment_length(rest: &[u8]) -> Option<usize> {
    let (mut depth, mut at) = (1usize, 2);
    while depth > 0 {
        match (rest[0], rest.get(at..at + 2)?) {
            (b'(', b"(*") => (depth, at) = (depth + 1, at + 2),
            (b'(', b"*)") | (b'/', b"*/") => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}

/// The end of the digits from `at`, which may run over continued lines.
fn digits_end(rest: &[u8], mut at: usize) -> usize {
    loop {
        // Answers are mostly digits, and a block without an early exit is vectorised.
        while let Some(block) = rest[at..].first_chunk::<16>()
            && block.iter().fold(true, |all, c| all & c.is_ascii_digit())
        {
            at += 16;
        }
        at += rest[at..].iter().take_while(|c| c.is_ascii_digit()).count();
        let next = match continuation_length(&rest[at..]) {
            0 => return at,
            length => at + length,
        };
        let next = next + rest[next..].iter().take_while(|c| b" \t".contains(c)).count();
        match rest.get(next) {
            Some(b'0'..=b'9') => at = next,
            _ => return at,
        }
    }
}

/// Of `12`, `1.5`, `.5`, `1e-3` or Mathematica's `1.5*^-3`.
fn number_length(rest: &[u8]) -> usize {
    let mut end = digits_end(rest, 0);
    if rest.get(end) == Some(&b'.') {
        end = digits_end(rest, end + 1);
    }
    let mark = match rest[end..] {
        [b'e' | b'E', ..] => end + 1,
        [b'*', b'^', ..] => end + 2,
        _ => return end,
    };
    match rest[mark..] {
        [b'0'..=b'9', ..] | [b'+' | b'-', b'0'..=b'9', ..] => digits_end(rest, mark + 1),
        _ => end,
    }
}

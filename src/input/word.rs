//! A word while it is read, and its letters once it is whole.

use super::scanner::is_space;
use super::{InputError, Result};

/// How far reading goes past the limit, since blanks at the end may yet be dropped.
pub const SLACK: usize = 1 << 20;

/// The letters of a word, in a byte each unless it needs more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Letters {
    /// ASCII text, or bytes that are not text.
    Bytes(Vec<u8>),
    /// Text that is not all ASCII.
    Chars(Vec<char>),
}

impl Letters {
    /// The number of letters.
    pub fn length(&self) -> usize {
        match self {
            Self::Bytes(bytes) => bytes.len(),
            Self::Chars(chars) => chars.len(),
        }
    }

    /// The characters of `bytes` and `true`, or the bytes and `false` if they are not UTF-8.
    pub fn decode(bytes: Vec<u8>) -> Result<(Self, bool)> {
        if bytes.is_ascii() {
            return Ok((Self::Bytes(bytes), true));
        }
        let Ok(text) = str::from_utf8(&bytes) else {
            return Ok((Self::Bytes(bytes), false));
        };
        let mut chars = Vec::new();
        reserve(&mut chars, text.chars().count())?;
        chars.extend(text.chars());
        Ok((Self::Chars(chars), true))
    }

    /// Whether the first or the last letter is a space of some kind.
    pub(super) fn has_outer_space(&self) -> bool {
        fn at_an_end<T: Copy>(letters: &[T], test: fn(T) -> bool) -> bool {
            let ends = [letters.first(), letters.last()];
            ends.into_iter().flatten().copied().any(test)
        }
        match self {
            Self::Bytes(bytes) => at_an_end(bytes, is_space),
            Self::Chars(chars) => at_an_end(chars, char::is_whitespace),
        }
    }

    pub(super) fn fold_case(&mut self) {
        match self {
            Self::Bytes(bytes) => bytes.make_ascii_uppercase(),
            Self::Chars(chars) => chars.iter_mut().for_each(|c| *c = fold_case(*c)),
        }
    }
}

/// The upper case of a letter, if that is one letter: `ß` stays, so that no position moves.
pub fn fold_case(letter: char) -> char {
    let mut upper = letter.to_uppercase();
    match (upper.next(), upper.next()) {
        (Some(only), None) => only,
        _ => letter,
    }
}

/// Makes room for `more` items, or says how much memory was refused.
#[inline]
pub fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    if crate::memory::reserve(items, more) {
        return Ok(());
    }
    let bytes = (items.len() + more).saturating_mul(size_of::<T>());
    Err(InputError::OutOfMemory { bytes })
}

/// The bytes of a word so far. It refuses to grow far past the limit.
pub struct Word {
    bytes: Vec<u8>,
    limit: usize,
    /// The line on which its record starts.
    line: u64,
    /// `bytes[..counted]` is UTF-8 for this many characters. Only a word near the limit is counted.
    characters: usize,
    counted: usize,
    may_be_text: bool,
}

impl Word {
    pub fn new(limit: usize, line: u64) -> Self {
        Self {
            bytes: Vec::new(),
            limit,
            line,
            characters: 0,
            counted: 0,
            may_be_text: true,
        }
    }

    /// Makes each byte count as a letter against the limit.
    pub fn of_bytes(self) -> Self {
        Self {
            may_be_text: false,
            ..self
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    #[inline]
    pub fn push(&mut self, part: &[u8]) -> Result<()> {
        reserve(&mut self.bytes, part.len())?;
        self.bytes.extend_from_slice(part);
        let most = self.limit.saturating_add(SLACK);
        if self.bytes.len() > most && self.count_letters() > most {
            return Err(self.too_long());
        }
        Ok(())
    }

    /// Drops the last line break and the blank lines after it.
    pub fn drop_blank_lines_at_end(&mut self) {
        let filled = |&byte: &u8| byte != b'\n' && !is_space(byte);
        let length = self.bytes.iter().rposition(filled).map_or(0, |last| {
            let spaces = self.bytes[last..].iter().take_while(|&&b| b != b'\n');
            last + spaces.count()
        });
        self.bytes.truncate(length);
    }

    pub fn into_bytes(self) -> Result<Letters> {
        if self.bytes.len() > self.limit {
            return Err(self.too_long());
        }
        Ok(Letters::Bytes(self.bytes))
    }

    /// As [`Letters::decode`]. A `sequence` loses the spaces beyond ASCII, which pasting brings.
    pub fn into_text(self, sequence: bool) -> Result<(Letters, bool)> {
        let (line, limit) = (self.line, self.limit);
        let (mut letters, is_utf8) = Letters::decode(self.bytes)?;
        if let (Letters::Chars(chars), true) = (&mut letters, sequence) {
            chars.retain(|&c| !c.is_whitespace() && !matches!(c, '\u{200b}' | '\u{feff}'));
        }
        if letters.length() > limit {
            return Err(InputError::TooLong { line, limit });
        }
        Ok((letters, is_utf8))
    }

    /// The letters so far, but for a last character that is not yet whole.
    #[cold]
    fn count_letters(&mut self) -> usize {
        if self.may_be_text {
            let fresh = &self.bytes[self.counted..];
            let whole = str::from_utf8(fresh).map_or_else(|error| error.valid_up_to(), str::len);
            let is_first_byte = |&&byte: &&u8| byte & 0xc0 != 0x80;
            self.characters += fresh[..whole].iter().filter(is_first_byte).count();
            self.counted += whole;
            self.may_be_text = fresh.len() - whole < char::MAX.len_utf8();
        }
        if self.may_be_text {
            self.characters
        } else {
            self.bytes.len()
        }
    }

    fn too_long(&self) -> InputError {
        let (line, limit) = (self.line, self.limit);
        InputError::TooLong { line, limit }
    }
}

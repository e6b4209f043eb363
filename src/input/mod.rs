//! From the bytes of a file to named words.
//!
//! `decode` undoes gzip and UTF-16, `scanner` evens out line ends, `detect` picks a format, and a
//! module per format cuts the lines into records. Each reads a stream, and holds one word at most.

mod decode;
mod detect;
mod error;
mod fasta;
mod fastq;
mod scanner;
mod text;
mod word;

use std::io::Read;

pub use decode::decode;
pub use error::{InputError, Note};
pub use scanner::Scanner;
pub use word::{Letters, fold_case, reserve};

use word::Word;

type Result<T> = std::result::Result<T, InputError>;

/// How a file is cut into words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// FASTA or FASTQ if it looks so, else text.
    Auto,
    /// A word per record. A file without a header is one record.
    Fasta,
    /// A word per read.
    Fastq,
    /// One word of Unicode characters.
    Text,
    /// A word per line.
    Lines,
    /// One word: the file exactly as it is.
    Bytes,
}

/// How to read.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// How the file is cut into words.
    pub format: Format,
    /// Whether FASTA and FASTQ keep their lower case.
    pub keep_case: bool,
    /// The most letters that a record may have.
    pub limit: usize,
}

/// A word with its name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record {
    /// The id, else the name of the file. It need not be UTF-8.
    pub name: Vec<u8>,
    /// The word.
    pub letters: Letters,
    /// Whether lower case was turned into upper.
    pub folded: bool,
}

/// The records of one file. There is always at least one: an empty file holds the empty word.
pub struct Reader<'a> {
    scanner: Scanner<'a>,
    name: Vec<u8>,
    /// Its format is never `Auto`.
    options: Options,
    records: u64,
    /// Under `Lines`: a line that is known not to be blank, so that blank ones above it are words.
    filled_line: u64,
    failed: bool,
    notes: Vec<Note>,
    notes_taken: usize,
}

impl<'a> Reader<'a> {
    /// Looks at the start of `source`. `name` hints at the format, and names records without an id.
    pub fn new(source: impl Read + 'a, name: &[u8], mut options: Options) -> Result<Self> {
        let mut scanner = match options.format {
            Format::Bytes => Scanner::verbatim(Box::new(source), options.limit),
            _ => Scanner::of_lines(decode(source)?, options.limit),
        };
        if options.format == Format::Auto {
            options.format = scanner.look_ahead(|ahead| detect::format(ahead, name))?;
        }
        Ok(Self {
            scanner,
            name: name.to_vec(),
            options,
            records: 0,
            filled_line: 0,
            failed: false,
            notes: Vec::new(),
            notes_taken: 0,
        })
    }

    /// What the user should be told since the last call. A file gives each kind of note once.
    pub fn take_notes(&mut self) -> &[Note] {
        let first = std::mem::replace(&mut self.notes_taken, self.notes.len());
        &self.notes[first..]
    }

    fn note(&mut self, note: Note) {
        let kind = std::mem::discriminant;
        if self.notes.iter().all(|given| kind(given) != kind(&note)) {
            self.notes.push(note);
        }
    }

    fn new_word(&self) -> Word {
        Word::new(self.options.limit, self.scanner.line_number())
    }

    /// Decodes a finished word. An empty `name` stands for that of the file.
    fn record(&mut self, mut name: Vec<u8>, word: Word) -> Result<Record> {
        let format = self.options.format;
        let sequence = matches!(format, Format::Fasta | Format::Fastq);
        let folded = sequence && !self.options.keep_case;
        let (mut letters, is_utf8) = match format {
            Format::Bytes => (word.into_bytes()?, true),
            _ => word.into_text(sequence)?,
        };
        if !is_utf8 {
            self.note(Note::NotUtf8);
        }
        if folded {
            letters.fold_case();
        }
        if name.is_empty() {
            name.clone_from(&self.name);
        }
        Ok(Record {
            name,
            letters,
            folded,
        })
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Record>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.failed {
            return None;
        }
        let record = match self.options.format {
            Format::Fasta => self.next_fasta(),
            Format::Fastq => self.next_fastq(),
            Format::Lines => self.next_line(),
            Format::Auto | Format::Text | Format::Bytes => self.next_whole_file(),
        };
        self.records += 1;
        self.failed = record.is_err();
        record.transpose()
    }
}

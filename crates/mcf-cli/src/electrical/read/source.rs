//! The lines of one input, with look-ahead, and messages that name the file and the line.

use std::collections::VecDeque;
use std::fmt::Display;
use std::path::{Path, PathBuf};

use mcf::io::Lines;

use super::Options;
use crate::failure::{Failure, tell};
use crate::{files, hints};

/// A line that is not blank, without the spaces around it.
pub struct Line {
    pub number: u64,
    pub text: String,
}

impl Line {
    pub fn is_comment(&self) -> bool {
        self.text.starts_with(['#', '%'])
            || ["//", "```"].iter().any(|start| self.text.starts_with(start))
    }
}

pub struct Source {
    path: PathBuf,
    lines: Lines<'static>,
    ahead: VecDeque<Line>,
    has_warned_of_comment: bool,
}

impl Source {
    pub fn open(path: &Path, options: &Options) -> Result<Self, Failure> {
        let lines = files::reader(options.encoding.as_deref())?.lines(files::open(path)?);
        let lines = lines.map_err(|error| hints::failure(path, &error))?;
        Ok(Self { path: path.into(), lines, ahead: VecDeque::new(), has_warned_of_comment: false })
    }

    /// The line that comes after `skipped` others.
    pub fn peek(&mut self, skipped: usize) -> Result<Option<&Line>, Failure> {
        while self.ahead.len() <= skipped {
            let line = self.lines.next_line().map_err(|e| hints::failure(&self.path, &e))?;
            let Some((number, text)) = line else { break };
            // A tab is kept, since it may set off an empty cell. Joined files have marks inside.
            let text = text.trim_matches([' ', '\u{a0}', '\u{feff}', '\x1a']);
            if !text.trim().is_empty() {
                let is_comment = text.trim_start().starts_with(['#', '%']);
                let text = if is_comment { text.trim() } else { text };
                self.ahead.push_back(Line { number, text: text.into() });
            }
        }
        Ok(self.ahead.get(skipped))
    }

    pub fn next(&mut self) -> Result<Option<Line>, Failure> {
        self.peek(0)?;
        Ok(self.ahead.pop_front())
    }

    /// The next line that is no comment.
    pub fn next_content(&mut self) -> Result<Option<Line>, Failure> {
        while let Some(line) = self.next()? {
            if !line.is_comment() {
                return Ok(Some(line));
            }
            // Such as a row that starts with a hashtag, or with a spreadsheet's `#N/A`.
            let may_be_row = line.text.strip_prefix('#').is_some_and(|rest| {
                rest.starts_with(char::is_alphabetic) && rest.contains([',', ';', '\t'])
            });
            if may_be_row && !std::mem::replace(&mut self.has_warned_of_comment, true) {
                self.note(format_args!("line {} starts with #, and is skipped", line.number));
            }
        }
        Ok(None)
    }

    /// Puts a line back, to be the next one.
    pub fn unread(&mut self, line: Line) {
        self.ahead.push_front(line);
    }

    /// Hands `read` each remaining line that is no comment, and places its complaint.
    pub fn for_each(
        &mut self,
        mut read: impl FnMut(&Line) -> Result<(), String>,
    ) -> Result<(), Failure> {
        while let Some(line) = self.next_content()? {
            read(&line).map_err(|cause| self.failure_on(line.number, cause))?;
        }
        self.lines.warning().inspect(|warning| self.note(hints::with_remedy(warning)));
        Ok(())
    }

    pub fn failure(&self, cause: impl Display) -> Failure {
        Failure::in_file(&self.path, cause)
    }

    pub fn failure_on(&self, line: u64, cause: impl Display) -> Failure {
        self.failure(format_args!("line {line}: {cause}"))
    }

    /// Tells the user of a choice made in reading.
    pub fn note(&self, message: impl Display) {
        tell(format_args!("note: {}: {message}", files::input_name(&self.path)));
    }
}

//! What each rule costs.
use std::io::Write;

use super::ffi::{c_string, write_to};
use super::{Answer, Grammar, Parser, Result};
use crate::sys;

/// What each rule of one grammar has cost, over some inputs.
pub struct Profile {
    raw: *mut sys::rcg_profile,
}
owns!(Profile, rcg_profile_delete, Send, Sync);

impl Grammar {
    /// An empty profile of the question `first-tree`, `match`, `count` or `explain`.
    pub fn profile(&self, question: &str) -> Result<Profile> {
        let question = c_string(question)?;
        ask!(rcg_profile_new(self.raw, question.as_ptr())).map(|raw| Profile { raw })
    }
}

impl Profile {
    /// Asks the question about the parser's input. If a limit is spent, what was counted is kept.
    pub fn add(&mut self, parser: &mut Parser) -> Result<Answer> {
        ask!(rcg_profile_add(self.raw, parser.raw)).map(Answer::from_raw)
    }

    /// Writes it as `text` or `json`.
    pub fn write(&self, format: &str, output: impl Write) -> Result<()> {
        let format = c_string(format)?;
        write_to(output, |write, data| call!(rcg_profile_write(self.raw, format.as_ptr(), write, data)))
    }
}

//! Rewrites what users of `java` type and clap does not know: `-cp` with one dash, and `@file`.

use std::collections::VecDeque;
use std::ffi::{OsStr, OsString};
use std::path::Path;

use clap::{Arg, CommandFactory};

use super::{Command, argument_file};
use crate::failure::Result;

const CLASS_PATH: &str = "--class-path";

/// The arguments of a script stay as they are, and so do those after `--` and the values of other options.
pub(super) fn expand(words: Vec<OsString>) -> Result<Vec<OsString>> {
    if !words.iter().any(|word| is_short_class_path(word) || named_file(word).is_some()) {
        return Ok(words);
    }
    let mut input = Input { given: words.into(), from_file: VecDeque::new() };
    let mut output = Vec::from_iter(input.next_literal());
    output.extend(input.next()?);
    let definition = Command::command();
    if let Some(command) = output.get(1).and_then(|name| definition.find_subcommand(name)) {
        while let Some(word) = input.next()? {
            let word = if is_short_class_path(&word) { CLASS_PATH.into() } else { word };
            let option = command.get_arguments().find(|option| is_spelt(option, &word));
            let is_script = command.get_name() == "run" && !word.as_encoded_bytes().starts_with(b"-");
            let is_last = is_script || word == "--";
            output.push(word);
            match option {
                Some(option) if option.get_id() == "class_path" => output.extend(input.next()?),
                Some(option) if option.get_action().takes_values() => output.extend(input.next_literal()),
                _ if is_last => break,
                _ => {}
            }
        }
    }
    output.extend(input.from_file.into_iter().chain(input.given));
    Ok(output)
}

struct Input {
    given: VecDeque<OsString>,
    /// These come first. As for javac, they name no further files.
    from_file: VecDeque<OsString>,
}

impl Input {
    fn next(&mut self) -> Result<Option<OsString>> {
        while self.from_file.is_empty()
            && let Some(file) = self.given.front().and_then(|word| named_file(word))
        {
            self.from_file = argument_file::read(file)?.into_iter().map(OsString::from).collect();
            self.given.pop_front();
        }
        Ok(self.next_literal())
    }

    fn next_literal(&mut self) -> Option<OsString> {
        self.from_file.pop_front().or_else(|| self.given.pop_front())
    }
}

/// The name of a source or a folder may start with `@` too.
fn named_file(word: &OsStr) -> Option<&Path> {
    let file = Path::new(word.to_str()?.strip_prefix('@')?);
    (file.exists() && !Path::new(word).exists()).then_some(file)
}

fn is_short_class_path(word: &OsStr) -> bool {
    word == "-cp" || word == "-classpath"
}

fn is_spelt(option: &Arg, word: &OsStr) -> bool {
    let long_names = option.get_long().into_iter().chain(option.get_all_aliases().unwrap_or_default());
    let mut spellings = long_names.map(|name| format!("--{name}")).chain(option.get_short().map(|it| format!("-{it}")));
    spellings.any(|spelling| *word == *spelling)
}

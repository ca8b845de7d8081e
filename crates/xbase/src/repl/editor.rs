//! Line editing, with history and completion.

use std::path::PathBuf;
use std::{env, fs};

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Context};

use super::scope::Scope;
use super::{needs_more, split_command};
use crate::failure::{Failure, Result};

const HISTORY_LENGTH: usize = 1_000;

pub(super) struct Editor {
    lines: rustyline::Editor<Helper, FileHistory>,
    history: Option<PathBuf>,
}

struct Helper(Scope);

impl Editor {
    pub(super) fn new() -> Result<Editor> {
        let config = Config::builder().completion_type(CompletionType::List).auto_add_history(true);
        let config = config.max_history_size(HISTORY_LENGTH).map_err(unusable)?.build();
        let mut editor =
            Editor { lines: rustyline::Editor::with_config(config).map_err(unusable)?, history: history_file() };
        // The REPL works without a history, so trouble with its file is passed over.
        editor.history.iter().for_each(|file| _ = editor.lines.load_history(file));
        Ok(editor)
    }

    /// Absent at the end of the input.
    pub(super) fn read(&mut self, scope: &Scope) -> Result<Option<String>> {
        self.lines.set_helper(Some(Helper(scope.clone())));
        let input = match self.lines.readline("xbase> ") {
            Ok(input) => input,
            Err(ReadlineError::Interrupted) => String::new(),
            Err(ReadlineError::Eof) => return Ok(None),
            Err(error) => return Err(unusable(error)),
        };
        self.history.iter().for_each(|file| _ = self.lines.append_history(file));
        Ok(Some(input))
    }
}

fn history_file() -> Option<PathBuf> {
    let state = env::var_os("XDG_STATE_HOME").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let folder = state.or_else(|| Some(env::home_dir()?.join(".local/state")))?.join("xbase");
    fs::create_dir_all(&folder).ok().map(|()| folder.join("history"))
}

fn unusable(error: ReadlineError) -> Failure {
    Failure::Other(format!("cannot use the terminal: {error}"))
}

impl Completer for Helper {
    type Candidate = String;

    fn complete(&self, input: &str, cursor: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<String>)> {
        let is_in_name = |letter: char| letter.is_alphanumeric() || "_$".contains(letter);
        let start = input[..cursor].trim_end_matches(is_in_name).len();
        let text = split_command(input).1;
        let mut names: Vec<String> = match cursor.checked_sub(input.len() - text.len()) {
            Some(offset) if input[..start].trim() != ":" => {
                // There is no way to add an import while the line is being edited.
                let proposals = self.0.proposals(text, offset).into_iter().filter(|proposal| proposal.import.is_none());
                proposals.map(|proposal| proposal.name).collect()
            }
            _ => ["help", "quit", "type "].map(String::from).into(),
        };
        names.retain(|name| name.starts_with(&input[start..cursor]));
        names.sort_unstable();
        names.dedup();
        Ok((start, names))
    }
}

impl Validator for Helper {
    fn validate(&self, context: &mut ValidationContext<'_>) -> rustyline::Result<ValidationResult> {
        let is_unfinished = needs_more(&format!("{}\n", context.input()));
        Ok(if is_unfinished { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

impl rustyline::Helper for Helper {}

impl rustyline::highlight::Highlighter for Helper {}

impl rustyline::hint::Hinter for Helper {
    type Hint = String;
}

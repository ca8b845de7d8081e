//! `xbase repl`: each input is an embedded expression, whose host is everything that came before it.

mod editor;
mod machine;
mod pipe;
mod scope;

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use xbase_compiler::Expression;
use xbase_compiler::analysis::{is_unfinished, on_large_stack};

use self::editor::Editor;
use self::machine::Machine;
use self::pipe::Pipe;
use self::scope::Scope;
use crate::arguments::Options;
use crate::failure::{Failure, Result};
use crate::inputs;
use crate::report::{Reporter, printable};

const HELP: &str = "\
Type an expression, a variable, an import or a declaration. Results are kept as $1, $2, ...
Tab completes. Ctrl-C ends an input or what it runs. Two empty lines end an unfinished input.
  :type EXPR  shows the type of an expression, and does not run it
  :load FILE  runs a file as one input
  :vars       lists the variables with their values
  :reset      forgets all variables, imports and declarations
  :help       shows this
  :quit       leaves, as Ctrl-D does";

struct Repl<'a> {
    scope: Scope,
    machine: Machine,
    options: &'a Options,
    reporter: &'a Reporter,
}

enum Outcome {
    Fine,
    Failed,
    Exit(ExitCode),
}

pub(crate) fn repl(options: &Options, reporter: &Reporter) -> Result<ExitCode> {
    on_large_stack(|| {
        let scope = Scope::new(options, reporter)?;
        // The editor comes first, as it would take Ctrl-C away from the machine.
        let editor = (io::stdin().is_terminal() && io::stdout().is_terminal()).then(Editor::new).transpose()?;
        let repl = Repl { machine: Machine::start(scope.compiler(), options)?, scope, options, reporter };
        match editor {
            Some(editor) => repl.converse(editor),
            None => repl.read_pipe(),
        }
    })
}

impl Repl<'_> {
    fn converse(mut self, mut editor: Editor) -> Result<ExitCode> {
        print(concat!("xbase ", env!("CARGO_PKG_VERSION"), ". Type :help for help."));

        while let Some(input) = editor.read(&self.scope)? {
            if let Outcome::Exit(status) = self.respond(&input) {
                return Ok(status);
            }
        }
        Ok(ExitCode::SUCCESS)
    }

    /// With nobody watching, the exit status tells whether an input failed.
    fn read_pipe(mut self) -> Result<ExitCode> {
        let (mut input, mut status) = (String::new(), ExitCode::SUCCESS);
        let mut pipe = Pipe::new(self.options.encoding);
        loop {
            let line = pipe.next_line().map_err(|error| Failure::Other(format!("cannot read the input: {error}")))?;
            input.extend(line.iter().flat_map(|line| [line, "\n"]));
            if line.is_none() || !needs_more(&input) {
                match self.respond(&std::mem::take(&mut input)) {
                    Outcome::Fine => {}
                    Outcome::Failed => status = ExitCode::FAILURE,
                    Outcome::Exit(own) => return Ok(if own == ExitCode::SUCCESS { status } else { own }),
                }
            }
            if line.is_none() {
                return Ok(status);
            }
        }
    }

    fn respond(&mut self, input: &str) -> Outcome {
        match split_command(input.trim_end()) {
            (None, "") => Outcome::Fine,
            (None, text) => self.compile(None, text).map_or(Outcome::Failed, |expression| self.run(expression)),
            (Some("type" | "t"), text) => self.compile(None, text).map_or(Outcome::Failed, |expression| {
                print(expression.value.as_ref().map_or("void", |ty| &ty.name));
                Outcome::Fine
            }),
            (Some("load" | "l"), path) => self.load(path),
            (Some("vars" | "v"), _) => self.list_variables(),
            (Some("reset"), _) => {
                self.scope.reset();
                Outcome::Fine
            }
            (Some("help" | "h" | "?"), _) => {
                print(HELP);
                Outcome::Fine
            }
            (Some("quit" | "q"), _) => Outcome::Exit(ExitCode::SUCCESS),
            (Some(other), _) => {
                self.reporter.error(&format!("there is no command :{other}; try :help"));
                Outcome::Failed
            }
        }
    }

    fn load(&mut self, path: &str) -> Outcome {
        let input = if path.is_empty() {
            Err(Failure::Other(":load needs the name of a file".into()))
        } else {
            inputs::read(Path::new(path), self.options.encoding)
        };
        match input {
            Ok((source, from_decoding)) => {
                self.reporter.diagnostics(&from_decoding.iter().map(|found| (&source, found)).collect::<Vec<_>>());
                let is_garbled = from_decoding.is_some_and(|found| found.is_error());
                let expression = if is_garbled { None } else { self.compile(Some(source.path()), source.text()) };
                expression.map_or(Outcome::Failed, |expression| self.run(expression))
            }
            Err(failure) => {
                if let Failure::Other(message) = failure {
                    self.reporter.error(&message);
                }
                Outcome::Failed
            }
        }
    }

    /// Asks the JVM, since an object may have changed without an assignment.
    fn list_variables(&mut self) -> Outcome {
        for name in self.scope.variables().to_vec() {
            let (_, expression) = self.scope.compile(None, &format!("^{name}"));
            let Some(ty) = expression.value.clone().filter(|_| !expression.has_errors()) else { continue };
            match self.machine.run(&expression, Some(&name)) {
                Ok(reply) => {
                    print(&format!("{name}: {} = {}", ty.name, reply.values.get(&name).unwrap_or(&reply.failure)))
                }
                Err(status) => return Outcome::Exit(status),
            }
        }
        Outcome::Fine
    }

    fn compile(&mut self, path: Option<&str>, text: &str) -> Option<Expression> {
        let (source, mut expression) = self.scope.compile(path, text);
        expression.diagnostics.retain(|found| !self.options.allows(found));
        self.reporter.diagnostics(&expression.diagnostics.iter().map(|found| (&source, found)).collect::<Vec<_>>());
        let is_denied = self.options.deny_warnings && !expression.diagnostics.is_empty();
        (!expression.has_errors() && !is_denied).then_some(expression)
    }

    fn run(&mut self, expression: Expression) -> Outcome {
        let result = expression.value.clone().map(|ty| (self.scope.next_result(), ty));
        let reply = match self.machine.run(&expression, result.as_ref().map(|(name, _)| name.as_str())) {
            Ok(reply) => reply,
            Err(status) => return Outcome::Exit(status),
        };
        if reply.is_loaded {
            self.scope.declare(&expression);
            expression.exports.iter().filter(|it| it.is_declared).for_each(|it| print(&format!("defined {}", it.key)));
        }
        let variables = expression.variables.into_iter().map(|it| (it.name, it.is_mutable, it.is_extension, it.ty));
        for (name, is_mutable, is_extension, ty) in variables.chain(result.map(|(name, ty)| (name, false, false, ty))) {
            if let Some(value) = reply.values.get(&name) {
                print(&format!("{name}: {} = {value}", ty.name));
                self.scope.keep(&name, is_mutable, is_extension, ty);
            }
        }
        reply.failure.lines().for_each(|line| _ = writeln!(io::stderr(), "{}", printable(line)));
        if reply.failure.is_empty() { Outcome::Fine } else { Outcome::Failed }
    }
}

/// The name of a command such as `:type`, and the Xbase text.
fn split_command(input: &str) -> (Option<&str>, &str) {
    let Some(rest) = input.trim_start().strip_prefix(':') else { return (None, input) };
    let (command, text) = rest.split_at(rest.find(char::is_whitespace).unwrap_or(rest.len()));
    (Some(command), text.trim_start())
}

fn needs_more(input: &str) -> bool {
    let (command, text) = split_command(input);
    !input.ends_with("\n\n\n") && !matches!(command, Some("load" | "l")) && is_unfinished(text)
}

fn print(text: &str) {
    text.lines().for_each(|line| _ = writeln!(io::stdout(), "{}", printable(line)));
}

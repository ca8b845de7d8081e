mod argument_file;
mod java_style;
mod test;

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{OsStringValueParser, TypedValueParser};
use clap::{Args, Parser};
use xbase_compiler::{Code, Diagnostic, Encoding, Explanation};
use xbase_files::path_separator;

pub(crate) use self::test::Test;
use crate::format::Format;
use crate::inputs::Search;
use crate::report::MessageFormat;
use crate::shell::Completions;

pub(crate) fn parse() -> crate::failure::Result<Command> {
    let words = java_style::expand(env::args_os().collect())?;
    #[cfg(target_os = "wasi")]
    let words = words.into_iter().map(crate::portable::with_own_paths);
    Ok(Command::parse_from(words))
}

/// Compiles Xbase to JVM class files, and runs it
#[derive(Parser)]
#[command(name = "xbase", version, after_help = "@FILE stands for the arguments in that file, as for javac.")]
pub(crate) enum Command {
    /// Compile a script and run it
    Run(Run),
    /// Compile files and folders to a jar or a folder of classes
    Build(Build),
    /// Report errors and warnings, and write nothing
    Check(Check),
    /// Run the test blocks of files and folders
    Test(Test),
    /// Run a script, and print the tree of its computation
    Trace(Trace),
    /// Print the value of an expression
    Eval(Eval),
    /// Print the type of a script
    Type(Type),
    /// Print the machines of a file as Mermaid state diagrams
    Diagram(Diagram),
    /// Evaluate Xbase interactively, or line by line from a pipe
    Repl(Options),
    /// Serve an editor by the Language Server Protocol, on standard input and output
    Lsp {
        /// Changes nothing; some editors pass it
        #[arg(long)]
        stdio: bool,
    },
    /// Compile for the Java application that started this process
    #[command(hide = true)]
    Serve {
        #[arg(long)]
        jdk: PathBuf,
    },
    /// Lay out files and folders in the one style
    Fmt(Format),
    /// Explain the code of an error or a warning, with an example and its fix
    Explain(Explain),
    /// Write the runtime library as a jar
    Runtime(Runtime),
    /// Print the script with which a shell completes commands and flags
    Completions(Completions),
    /// Print the manual page, in roff
    Man,
}

#[derive(Args)]
pub(crate) struct Run {
    /// The script, then its arguments: everything after FILE goes to the script
    #[arg(required = true, trailing_var_arg = true, num_args = 1.., value_names = ["FILE", "ARGS"])]
    pub(crate) file_and_arguments: Vec<OsString>,
    #[command(flatten)]
    pub(crate) options: Options,
}

#[derive(Args)]
pub(crate) struct Build {
    #[command(flatten)]
    pub(crate) input: Check,
    /// A jar if it ends in .jar, or else a folder of classes
    #[arg(short, long, value_name = "OUT", help_heading = "Output")]
    pub(crate) output: PathBuf,
    /// The script that `java -jar` runs, by its class or its file; needed only where there are several
    #[arg(long, value_name = "SCRIPT", help_heading = "Output")]
    pub(crate) main: Option<String>,
    /// Leave the runtime library out of the jar
    #[arg(long, help_heading = "Output")]
    pub(crate) no_runtime: bool,
    /// Build again whenever a source or a library changes, until interrupted
    #[arg(long, help_heading = "Output")]
    pub(crate) watch: bool,
}

#[derive(Args)]
pub(crate) struct Check {
    /// Source files, and folders to search for .xbase and .ecore files; a .java file only gives its declarations
    #[arg(required = true, value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) search: Search,
    #[command(flatten)]
    pub(crate) options: Options,
}

#[derive(Args)]
pub(crate) struct Trace {
    /// Write a page with the tree beside the source, and print no tree
    #[arg(long, value_name = "FILE")]
    pub(crate) html: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) run: Run,
}

#[derive(Args)]
pub(crate) struct Eval {
    /// Any script, as one argument
    #[arg(allow_hyphen_values = true, value_name = "EXPR")]
    pub(crate) expression: String,
    #[command(flatten)]
    pub(crate) options: Options,
}

#[derive(Args)]
pub(crate) struct Type {
    /// The script
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) options: Options,
}

#[derive(Args)]
pub(crate) struct Diagram {
    /// A source with a machine
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) options: Options,
}

#[derive(Args)]
pub(crate) struct Explain {
    /// Such as E0101; without it, all codes are listed
    pub(crate) code: Option<String>,
}

#[derive(Args)]
pub(crate) struct Runtime {
    /// The jar to write
    #[arg(short, long, value_name = "JAR")]
    pub(crate) output: PathBuf,
    /// Add the API with which a Java application compiles expressions
    #[arg(long)]
    pub(crate) embed: bool,
}

#[derive(Args, Clone)]
pub(crate) struct Options {
    /// Jars, folders of classes and folder/* wildcards, separated as for java; also -cp
    #[arg(long, alias = "classpath", value_name = "PATHS", value_delimiter = path_separator(), value_parser = any_path())]
    pub(crate) class_path: Vec<PathBuf>,
    /// Modules and folders of modules, separated as for java
    #[arg(long, value_name = "PATHS", value_delimiter = path_separator(), value_parser = any_path())]
    module_path: Vec<PathBuf>,
    /// Folders of Java sources, separated as for javac; they give their declarations, and are not compiled
    #[arg(long, value_name = "PATHS", value_delimiter = path_separator(), value_parser = any_path())]
    source_path: Vec<PathBuf>,
    /// The JDK to use [default: JAVA_HOME, or else that of java on the PATH]
    #[arg(long, value_name = "DIR")]
    pub(crate) jdk: Option<PathBuf>,
    /// Allow only the API of this Java release, and write class files of its version
    #[arg(long, value_name = "N")]
    pub(crate) release: Option<u32>,
    /// The encoding of sources that have no byte-order mark [default: UTF-8]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub(crate) encoding: Option<Encoding>,
    /// Take Java's @Nullable members as optional
    #[arg(long)]
    pub(crate) strict_null: bool,
    /// Fail if there is a warning
    #[arg(long)]
    pub(crate) deny_warnings: bool,
    /// Switch off the warnings with these codes, separated by commas
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = warning_code)]
    allow: Vec<Code>,
    /// How to print errors and warnings
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
}

impl Command {
    pub(crate) fn message_format(&self) -> MessageFormat {
        match self {
            Command::Run(Run { options, .. })
            | Command::Build(Build { input: Check { options, .. }, .. })
            | Command::Check(Check { options, .. })
            | Command::Test(Test { input: Check { options, .. }, .. })
            | Command::Trace(Trace { run: Run { options, .. }, .. })
            | Command::Eval(Eval { options, .. })
            | Command::Diagram(Diagram { options, .. })
            | Command::Repl(options)
            | Command::Type(Type { options, .. }) => options.message_format,
            Command::Fmt(format) => format.message_format,
            Command::Explain(_)
            | Command::Serve { .. }
            | Command::Runtime(_)
            | Command::Completions(_)
            | Command::Lsp { .. }
            | Command::Man => MessageFormat::Human,
        }
    }
}

impl Options {
    pub(crate) fn allows(&self, diagnostic: &Diagnostic) -> bool {
        !diagnostic.is_error() && self.allow.contains(&diagnostic.code)
    }

    /// Even an empty path counts.
    pub(crate) fn names_libraries(&self) -> bool {
        !self.class_path.is_empty() || !self.module_path.is_empty()
    }

    /// An empty entry, as `$UNSET:a.jar` has, stands for nothing.
    pub(crate) fn class_path(&self) -> impl Iterator<Item = &PathBuf> {
        self.class_path.iter().filter(|entry| !entry.as_os_str().is_empty())
    }

    pub(crate) fn source_path(&self) -> impl Iterator<Item = &PathBuf> {
        self.source_path.iter().filter(|entry| !entry.as_os_str().is_empty())
    }

    pub(crate) fn module_path(&self) -> impl Iterator<Item = &PathBuf> {
        self.module_path.iter().filter(|entry| !entry.as_os_str().is_empty())
    }
}

/// clap's own parser of paths refuses an empty one.
fn any_path() -> impl TypedValueParser<Value = PathBuf> {
    OsStringValueParser::new().map(PathBuf::from)
}

fn warning_code(id: &str) -> Result<Code, String> {
    Explanation::of_warning(id.trim()).map(|explanation| explanation.code)
}

pub(crate) fn encoding(name: &str) -> Result<Encoding, &'static str> {
    Encoding::named(name).ok_or("known encodings include UTF-8, UTF-16LE, windows-1252, ISO-8859-15 and Shift_JIS")
}

//! `xbase fmt`

use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use xbase_compiler::analysis::on_large_stack;
use xbase_compiler::{Diagnostic, Encoding, decode};

use crate::arguments::encoding;
use crate::failure::{Failure, Result};
use crate::report::{MessageFormat, Reporter, printable};
use crate::{inputs, output};

const STANDARD_INPUT: &str = "<stdin>";

#[derive(Args)]
pub(crate) struct Format {
    /// Source files, and folders to search for .xbase files; or - to format standard input to standard output
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    search: inputs::Search,
    /// Change nothing: list the files that would change, and fail if there are any
    #[arg(long)]
    check: bool,
    /// The encoding of sources that have no byte-order mark [default: UTF-8]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<Encoding>,
    /// How to print errors and warnings
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub(crate) message_format: MessageFormat,
}

/// Trouble with one file does not stop the others.
pub(crate) fn format(arguments: &Format, reporter: &Reporter) -> Result<ExitCode> {
    if arguments.paths.iter().any(|path| path == Path::new("-")) {
        return format_standard_input(arguments, reporter).map(|()| ExitCode::SUCCESS);
    }
    let mut status = 0;
    for file in inputs::find(&arguments.paths, arguments.search)? {
        match format_file(&file, arguments, reporter) {
            Ok(()) => {}
            Err(Failure::InSource) => status = status.max(1),
            Err(Failure::Other(message)) => {
                reporter.error(&message);
                status = 2;
            }
        }
    }
    Ok(ExitCode::from(status))
}

fn format_standard_input(arguments: &Format, reporter: &Reporter) -> Result<()> {
    if arguments.paths.len() > 1 {
        return Err(Failure::Other("- stands for standard input, and must be the only path".into()));
    }
    let path = Path::new(STANDARD_INPUT);
    let bytes = inputs::read_bytes(path, Ok(io::stdin()))?;
    let changed = reformat(path, &bytes, arguments, reporter)?;
    if arguments.check { Ok(()) } else { output::print(&changed.unwrap_or(bytes)) }
}

fn format_file(path: &Path, arguments: &Format, reporter: &Reporter) -> Result<()> {
    let bytes = inputs::read_bytes(path, std::fs::File::open(path))?;
    reformat(path, &bytes, arguments, reporter)?.map_or(Ok(()), |changed| output::rewrite_file(path, &changed))
}

/// The new bytes, if they differ. Under `--check`, that is a failure.
fn reformat(path: &Path, bytes: &[u8], arguments: &Format, reporter: &Reporter) -> Result<Option<Vec<u8>>> {
    let (source, from_decoding) = decode(&path.to_string_lossy(), bytes, arguments.encoding);
    let report = |diagnostics: &[Diagnostic]| {
        reporter.diagnostics(&diagnostics.iter().map(|diagnostic| (&source, diagnostic)).collect::<Vec<_>>());
    };
    report(from_decoding.as_slice());
    if from_decoding.is_some_and(|diagnostic| diagnostic.is_error()) {
        return Err(Failure::InSource);
    }
    let formatted = on_large_stack(|| xbase_format::format_as(source.text(), source.dialect())).map_err(|errors| {
        report(&errors);
        Failure::InSource
    })?;
    if formatted == source.text() {
        return Ok(None);
    }
    if arguments.check {
        output::print(format!("{}\n", printable(source.path())).as_bytes())?;
        return Err(Failure::InSource);
    }
    let reason = "no encoding would write it back as it is; save it as UTF-8, or name its encoding with --encoding";
    encode_like(bytes, source.text(), &formatted, arguments.encoding)
        .map(Some)
        .ok_or_else(|| Failure::cannot("format", path, reason))
}

/// Writes `new_text` in the way that gives exactly `bytes` for `text`, provided that it is read back the same.
fn encode_like(bytes: &[u8], text: &str, new_text: &str, stated: Option<Encoding>) -> Option<Vec<u8>> {
    let recognised = ["UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"].map(Encoding::named);
    let encodings = [stated].into_iter().chain(recognised).flatten();
    let mut ways = encodings
        .flat_map(|encoding| ["", "\u{feff}"].map(|mark| move |text: &str| encoding.encode(&format!("{mark}{text}"))));
    let encode = ways.find(|encode| encode(text).is_some_and(|encoded| encoded == bytes))?;
    encode(new_text).filter(|encoded| decode("", encoded, stated).0.text() == new_text)
}

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use xbase_compiler::analysis::{Document, on_large_stack};
use xbase_compiler::{Builder, Compiler, Source};
use xbase_files::has_extension;

use crate::arguments::{Build, Check, Diagram, Eval, Options, Run, Runtime, Type};
use crate::failure::{Failure, Result};
use crate::jar::Jar;
use crate::jvm::{self, Entry};
use crate::neighbours::Neighbours;
use crate::report::Reporter;
use crate::session::Session;
use crate::{build, inputs, output, watch};

pub(crate) fn run(Run { file_and_arguments, options }: &Run, reporter: &Reporter) -> Result<ExitCode> {
    let (file, arguments) = file_and_arguments.split_first().expect("clap requires the file");
    jvm::run(&compile_file(Path::new(file), options, reporter)?, Entry::Main, arguments)
}

pub(crate) fn eval(Eval { expression, options }: &Eval, reporter: &Reporter) -> Result<ExitCode> {
    let script = (Source::new("<eval>", expression), None);
    let session = Session::compile_script(&Compiler::builder(), script, Neighbours::default(), options, reporter)?;
    jvm::run(&session, Entry::PrintValue, &[])
}

pub(crate) fn build(arguments: &Build, reporter: &Reporter) -> Result<ExitCode> {
    if arguments.watch {
        watch::watch(arguments, reporter);
    }
    build::build(arguments, reporter).map(succeed)
}

pub(crate) fn check(arguments: &Check, reporter: &Reporter) -> Result<ExitCode> {
    Session::compile(inputs::read_all(arguments)?, &arguments.options, reporter).map(succeed)
}

pub(crate) fn print_type(Type { file, options }: &Type, reporter: &Reporter) -> Result<ExitCode> {
    let session = compile_file(file, options, reporter)?;
    writeln!(io::stdout(), "{}", session.script()?.type_name)
        .map_err(|error| Failure::Other(format!("cannot write to standard output: {error}")))?;
    Ok(ExitCode::SUCCESS)
}

pub(crate) fn print_diagrams(Diagram { file, options }: &Diagram, reporter: &Reporter) -> Result<ExitCode> {
    let session = compile_file(file, options, reporter)?;
    let draw = |source: &Source| xbase_format::diagrams(source.text(), &Document::parse(source.clone()).parsed.file);
    let diagrams = session.units().next().map(|(source, _)| on_large_stack(|| draw(source))).unwrap_or_default();
    if diagrams.is_empty() {
        return Err(Failure::Other(format!("{} declares no machine", file.display())));
    }
    output::print(diagrams.join("\n").as_bytes())?;
    Ok(ExitCode::SUCCESS)
}

pub(crate) fn write_runtime(Runtime { output, embed }: &Runtime) -> Result<ExitCode> {
    // The embedding API must read the host's modules, as only an automatic module does.
    let jar = if *embed { Jar::with_manifest(None).with_embedding(true) } else { Jar::as_runtime_module() };
    output::write_file(output, &jar.with_runtime(|_| false).finish()?)?;
    Ok(ExitCode::SUCCESS)
}

/// The protocol asks for status 1 where the editor left without a `shutdown`.
#[cfg(not(target_os = "wasi"))]
pub(crate) fn serve_editor() -> Result<ExitCode> {
    xbase_classpath::keep_no_archive_open();
    let ending = xbase_lsp::serve().map_err(|error| Failure::Other(format!("lost the editor: {error}")))?;
    Ok(if ending == xbase_lsp::Ending::AfterShutdown { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn compile_file(file: &Path, options: &Options, reporter: &Reporter) -> Result<Session> {
    compile_file_with(&Compiler::builder(), file, options, reporter)
}

pub(crate) fn compile_file_with(
    builder: &Builder,
    file: &Path,
    options: &Options,
    reporter: &Reporter,
) -> Result<Session> {
    if has_extension(file, "java") {
        return Err(Failure::Other(format!("{} is a Java source, not a script", file.display())));
    }
    if xbase_ecore::is_metamodel(file) {
        return Err(Failure::Other(format!("{} is a metamodel, not a script", file.display())));
    }
    Session::compile_script(
        builder,
        inputs::read(file, options.encoding)?,
        Neighbours::of(file, options.encoding),
        options,
        reporter,
    )
}

/// Freeing the loaded classes one by one would only delay the exit.
fn succeed(session: Session) -> ExitCode {
    std::mem::forget(session);
    ExitCode::SUCCESS
}

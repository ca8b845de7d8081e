use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use xbase_compiler::Source;

use crate::arguments::{Build, Check, Eval, Options, Run, Runtime, Type};
use crate::failure::{Failure, Result};
use crate::jar::Jar;
use crate::jvm::{self, Entry};
use crate::report::Reporter;
use crate::session::Session;
use crate::{class_path, inputs, output};

pub(crate) fn run(Run { file_and_arguments, options }: &Run, reporter: &Reporter) -> Result<ExitCode> {
    let (file, arguments) = file_and_arguments.split_first().expect("clap requires the file");
    jvm::run(&compile_file(Path::new(file), options, reporter)?, options, Entry::Main, arguments)
}

pub(crate) fn eval(Eval { expression, options }: &Eval, reporter: &Reporter) -> Result<ExitCode> {
    let session = Session::compile(vec![(Source::new("<eval>", expression), None)], options, reporter)?;
    jvm::run(&session, options, Entry::PrintValue, &[])
}

pub(crate) fn build(mut build: Build, reporter: &Reporter) -> Result<ExitCode> {
    let is_jar = class_path::is_jar(&build.output);
    if is_jar {
        build.input.options.class_path = class_path::without_jar(build.input.options.class_path, &build.output);
    }
    let session = compile_paths(&build.input, reporter)?;
    let main_class = main_class(&session, build.main.as_deref())?;
    let classes = session.compilation.classes();
    if is_jar {
        let mut jar = Jar::with_manifest(main_class).with_classes(classes);
        if !build.no_runtime {
            jar = jar.with_runtime(|class| session.compiler.class_path_has(class));
        }
        output::write_file(&build.output, &jar.finish()?)?;
    } else {
        output::write_folder(&build.output, classes)?;
    }
    Ok(ExitCode::SUCCESS)
}

pub(crate) fn check(check: &Check, reporter: &Reporter) -> Result<ExitCode> {
    compile_paths(check, reporter).map(|_| ExitCode::SUCCESS)
}

pub(crate) fn print_type(Type { file, options }: &Type, reporter: &Reporter) -> Result<ExitCode> {
    let session = compile_file(file, options, reporter)?;
    writeln!(io::stdout(), "{}", session.script()?.type_name)
        .map_err(|error| Failure::Other(format!("cannot write to standard output: {error}")))?;
    Ok(ExitCode::SUCCESS)
}

pub(crate) fn write_runtime(Runtime { output }: &Runtime) -> Result<ExitCode> {
    output::write_file(output, &Jar::with_manifest(None).with_runtime(|_| false).finish()?)?;
    Ok(ExitCode::SUCCESS)
}

fn compile_file(file: &Path, options: &Options, reporter: &Reporter) -> Result<Session> {
    Session::compile(vec![inputs::read(file, options.encoding)?], options, reporter)
}

fn compile_paths(Check { paths, options }: &Check, reporter: &Reporter) -> Result<Session> {
    let inputs = inputs::find(paths)?.iter().map(|file| inputs::read(file, options.encoding)).collect::<Result<_>>()?;
    Session::compile(inputs, options, reporter)
}

fn main_class<'a>(session: &'a Session, wanted: Option<&str>) -> Result<Option<&'a str>> {
    let classes = |matches: &dyn Fn(&Source, &str) -> bool| -> Vec<&'a str> {
        let scripts = session.scripts().map(|(source, script)| (source, script.class.as_str()));
        scripts.filter(|(source, class)| matches(source, class)).map(|(_, class)| class).collect()
    };
    let all = classes(&|_, _| true);
    let Some(wanted) = wanted else { return Ok(all.first().copied().filter(|_| all.len() == 1)) };
    let mut found = classes(&|_, class| class == wanted);
    if found.is_empty() {
        found = classes(&|source, class| {
            class.rsplit('.').next() == Some(wanted) || Path::new(source.path()).ends_with(wanted)
        });
    }
    let problem = match found[..] {
        [class] => return Ok(Some(class)),
        [] if all.is_empty() => "names no script, and the sources have none".to_owned(),
        [] => format!("names no script; there are: {}", all.join(", ")),
        _ => format!("names several scripts: {}", found.join(", ")),
    };
    Err(Failure::Other(format!("--main {wanted} {problem}")))
}

//! One build: sources to a jar or a folder of classes.

use std::collections::HashMap;
use std::path::Path;

use xbase_compiler::{ClassFile, Compilation, Compiler, Source};

use crate::arguments::Build;
use crate::failure::{Failure, Result};
use crate::jar::Jar;
use crate::report::Reporter;
use crate::session::Session;
use crate::{class_path, inputs, letter_case, output, stale};

pub(crate) fn build(build: &Build, reporter: &Reporter) -> Result<Session> {
    build_by(Compiler::compile, None, build, reporter)
}

/// In a folder, a class that is the same as in the `previous` build is left alone.
pub(crate) fn build_by(
    compile: impl FnOnce(&Compiler, &[Source]) -> Compilation,
    previous: Option<&Compilation>,
    build: &Build,
    reporter: &Reporter,
) -> Result<Session> {
    let is_jar = xbase_files::has_extension(&build.output, "jar");
    let mut options = build.input.options.clone();
    if is_jar {
        options.class_path = class_path::without_jar(options.class_path, &build.output);
    }
    let session =
        Session::compile_by(Compiler::builder(), compile, inputs::read_all(&build.input)?, &options, reporter)?;
    let main_class = main_class(&session, build.main.as_deref())?;
    let classes = || session.compilation.classes();
    if is_jar {
        let mut jar = Jar::with_manifest(main_class).with_classes(classes());
        if !build.no_runtime {
            jar = jar.with_runtime(|class| session.compiler.class_path_has(class));
        }
        output::write_file(&build.output, &jar.finish()?)?;
    } else {
        letter_case::check(&build.output, classes(), reporter)?;
        let written: HashMap<_, _> = previous.iter().flat_map(|it| it.classes()).map(|it| (&it.name, it)).collect();
        let is_there =
            |class: &ClassFile| written.get(&class.name) == Some(&class) && build.output.join(class.path()).is_file();
        let changed: Vec<_> = classes().filter(|class| !is_there(class)).collect();
        output::write_folder(&build.output, changed.into_iter(), &stale::classes_in(&build.output, &session))?;
    }
    Ok(session)
}

fn main_class<'a>(session: &'a Session, wanted: Option<&str>) -> Result<Option<&'a str>> {
    let classes = |matches: &dyn Fn(&Source, &str) -> bool| -> Vec<&'a str> {
        session.main_classes().filter(|(source, class)| matches(source, class)).map(|(_, class)| class).collect()
    };
    let all = classes(&|_, _| true);
    let scripts: Vec<&str> = session.scripts().map(|(_, script)| script.class.as_str()).collect();
    let Some(wanted) = wanted else {
        let likely = if scripts.is_empty() { all } else { scripts };
        return Ok(likely.first().copied().filter(|_| likely.len() == 1));
    };
    let mut found = classes(&|_, class| class == wanted);
    if found.is_empty() {
        found = classes(&|source, class| {
            class.rsplit('.').next() == Some(wanted) || Path::new(source.path()).ends_with(wanted)
        });
    }
    if found.iter().any(|class| scripts.contains(class)) {
        found.retain(|class| scripts.contains(class));
    }
    let problem = match found[..] {
        [class] => return Ok(Some(class)),
        [] if all.is_empty() => "names no script, and the sources have none".to_owned(),
        [] => format!("names no script; there are: {}", all.join(", ")),
        _ => format!("names several scripts: {}", found.join(", ")),
    };
    Err(Failure::Other(format!("--main {wanted} {problem}")))
}

//! What each target does with an input, and what it counts as a fault.

use std::path::Path;

use test_support::jdk;
use xbase_classpath::{ClassPath, Jdk, LoadError};
use xbase_common::Name;
use xbase_compiler::{Compilation, Compiler, Diagnostic, Source, decode};

use crate::Target;
use crate::binary::{CLASS_FOLDER, JAR, JDK_FOLDER};
use crate::input::{Input, NEWEST_RELEASE, Verdict};
use crate::stage::Stage;
use crate::verifier::Verifier;

const INTERNAL_ERROR: &str = "E0801";

pub(crate) enum Trials {
    Parser,
    Resolver { for_oldest: Box<Compiler>, for_newest: Box<Compiler>, verifier: Verifier },
    Classes(Stage),
}

impl Trials {
    pub(crate) fn new(target: Target, stage: Stage) -> Trials {
        let builder = Compiler::builder().class_path(stage.classes());
        match target {
            Target::Parser => Trials::Parser,
            Target::Resolver => Trials::Resolver {
                for_oldest: builder.clone().build().unwrap().into(),
                for_newest: builder.release(jdk().version()).build().unwrap().into(),
                verifier: Verifier::start(&stage),
            },
            Target::Classes => Trials::Classes(stage),
        }
    }

    pub(crate) fn run(&mut self, input: &Input) -> Verdict {
        match self {
            Trials::Parser => input
                .files
                .iter()
                .find(|file| file.is_source())
                .map_or(Verdict::Refused, |file| parse(&decode(&file.path, &file.bytes, None).0)),
            Trials::Resolver { for_oldest, for_newest, verifier } => {
                let sources = input.sources();
                let compilation = if input.has(NEWEST_RELEASE) { for_newest } else { for_oldest }.compile(&sources);
                match judge(&sources, &compilation) {
                    Verdict::Accepted => verifier.verify(&compilation),
                    other => other,
                }
            }
            Trials::Classes(stage) => {
                let folder = stage.folder.join("input");
                input.save(&folder);
                compile_against(input, &folder, stage).unwrap_or(Verdict::Refused)
            }
        }
    }
}

fn parse(source: &Source) -> Verdict {
    let text = source.text();
    let parsed = xbase_syntax::parse_as(text, source.dialect());
    let _ = xbase_syntax::parse_type(text);
    let tree = xbase_syntax::dump(&parsed.file);
    let has_gap = ["<error>", "<missing>"].iter().any(|gap| tree.contains(gap) && !text.contains(gap));
    match parsed.diagnostics.iter().find_map(|diagnostic| fault_in(diagnostic, text)) {
        Some(report) => Verdict::Fault(report),
        None if parsed.diagnostics.iter().any(Diagnostic::is_error) => Verdict::Refused,
        None if has_gap => Verdict::Fault(format!("a tree has a gap, and no error says so\n{tree}")),
        None => Verdict::Accepted,
    }
}

fn compile_against(input: &Input, folder: &Path, stage: &Stage) -> Result<Verdict, LoadError> {
    let jdk = if input.has(JDK_FOLDER) { Jdk::at(&folder.join(JDK_FOLDER))? } else { jdk() };
    if input.has(JDK_FOLDER) {
        read_every_class(&ClassPath::new(&jdk, None)?);
    }
    let builder =
        Compiler::builder().jdk(jdk.home()).class_path(folder.join(CLASS_FOLDER)).class_path(folder.join(JAR));
    let sources = input.sources();
    Ok(judge(&sources, &builder.class_path(stage.classes()).build()?.compile(&sources)))
}

fn read_every_class(class_path: &ClassPath) {
    for name in class_path.class_names().iter() {
        let _ = class_path.class(Name::new(name));
    }
}

fn judge(sources: &[Source], compilation: &Compilation) -> Verdict {
    let mut units = sources.iter().zip(&compilation.units);
    match units.find_map(|(source, unit)| unit.diagnostics.iter().find_map(|found| fault_in(found, source.text()))) {
        Some(report) => Verdict::Fault(report),
        None if compilation.has_errors() => Verdict::Refused,
        None => Verdict::Accepted,
    }
}

fn fault_in(diagnostic: &Diagnostic, text: &str) -> Option<String> {
    if diagnostic.code.id == INTERNAL_ERROR {
        // The place of the panic goes on a line of its own.
        return Some(format!("{}\n{}", diagnostic.notes.join("\n").replacen(": ", "\n", 1), diagnostic.message));
    }
    let labels = diagnostic.labels.iter().map(|label| label.span);
    let mut spans = labels.chain(diagnostic.fixes.iter().map(|fix| fix.edit.span)).chain([diagnostic.span]);
    let is_astray = spans.any(|span| text.get(span.range()).is_none());
    is_astray.then(|| format!("{} points outside its text\n{diagnostic:?}", diagnostic.code))
}

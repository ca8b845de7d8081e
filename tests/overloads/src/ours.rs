//! Our compiler's answers.

use test_support::write_file;
use xbase_compiler::{Compiler, Source};

use crate::sources::{compile_java, scenes};
use crate::{Answer, Question};

/// One answer for each question.
pub fn ask_xbase(questions: &[Question]) -> Vec<Answer> {
    let (scenes, folder) = (scenes(questions), tempfile::tempdir().unwrap());
    let classes = folder.path().join("classes");
    compile_java(&scenes, write_file(&folder.path().join("runtime.jar"), xbase_runtime::RUNTIME_JAR), &classes);
    let compiler = Compiler::builder().class_path(classes).build().unwrap();
    let texts = scenes.iter().flat_map(|scene| scene.questions.iter().map(|question| scene.xbase(question)));
    texts.map(|text| answer(&compiler, &text)).collect()
}

fn answer(compiler: &Compiler, text: &str) -> Answer {
    let compilation = compiler.compile(&[Source::new("Calls.xbase", text)]);
    let unit = &compilation.units[0];
    match unit.diagnostics.iter().find(|diagnostic| diagnostic.is_error()) {
        Some(error) => {
            // Otherwise a crash would pass for a refusal.
            assert_ne!(error.code.id, "E0801", "{}\n{text}", error.message);
            Answer::Refused(error.code.id.into())
        }
        None => Answer::parse(&unit.script.as_ref().unwrap().type_name),
    }
}

//! Eclipse's answers, from `Oracle.java` or from a cache.

use std::collections::HashMap;
use std::io::Write;
use std::path::Path;
use std::{env, fs};

use test_support::{javac, jdk, output_of, tool, write_file};
use test_xtend::eclipse_class_path;

use crate::sources::{compile_java, scenes};
use crate::{Answer, Question};

/// One answer for each question. The file `cache` has a line for each question that was ever asked.
pub(crate) fn ask_eclipse(questions: &[Question], cache: &Path) -> Vec<Answer> {
    let mut known = read_cache(cache);
    let new: Vec<Question> = questions.iter().filter(|it| !known.contains_key(&it.to_string())).cloned().collect();
    if !new.is_empty() {
        let answers = run_oracle(&new);
        assert_eq!(answers.lines().count(), new.len(), "the oracle must answer each question");
        let lines: String = new.iter().zip(answers.lines()).map(|(asked, got)| format!("{got}\t{asked}\n")).collect();
        fs::create_dir_all(cache.parent().unwrap()).unwrap();
        fs::File::options().create(true).append(true).open(cache).unwrap().write_all(lines.as_bytes()).unwrap();
        known = read_cache(cache);
    }
    questions.iter().map(|question| known[&question.to_string()].clone()).collect()
}

fn read_cache(cache: &Path) -> HashMap<String, Answer> {
    let text = fs::read_to_string(cache).unwrap_or_default();
    let entries = text.lines().filter_map(|line| line.split_once('\t'));
    entries.map(|(answer, question)| (question.to_owned(), Answer::parse(answer))).collect()
}

fn run_oracle(questions: &[Question]) -> String {
    let (scenes, temporary) = (scenes(questions), tempfile::tempdir().unwrap());
    let [oracle, classes, sources] = ["oracle", "classes", "xtend"].map(|name| temporary.path().join(name));
    let xtend = eclipse_class_path();
    let oracle_source = ("Oracle.java", include_str!("../java/Oracle.java"));
    javac(&oracle, &["-Xlint:all,-path", "-Werror", "-proc:none", "-cp", xtend], &[oracle_source]);
    compile_java(&scenes, xtend, &classes);
    for (index, scene) in scenes.iter().enumerate() {
        write_file(&sources.join(format!("{index}.xtend")), scene.xtend());
    }
    let class_path = env::join_paths(env::split_paths(xtend).chain([oracle])).unwrap();
    let mut java = tool(&jdk(), "java");
    java.args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmn256m", "-cp"]).arg(class_path);
    output_of(java.arg("Oracle").arg(sources).arg(scenes.len().to_string()).arg(classes))
}

//! Runs the `console` blocks of the manual: lines that start with `$ ` are commands, and the others their output.
#![cfg(unix)]

use std::{env, fs};

use test_support::jdk;

use crate::support::{Outcome, Project, repository, xbase_binary};

#[test]
fn the_sessions_in_the_manual_are_true() {
    let folders = [xbase_binary().parent().unwrap().to_owned(), jdk().home().join("bin")];
    let path = env::join_paths(folders.into_iter().chain(env::split_paths(&env::var_os("PATH").unwrap()))).unwrap();
    let pages = ["docs", "docs/contributing", "docs/language"]
        .into_iter()
        .flat_map(|folder| fs::read_dir(repository(folder)).unwrap())
        .map(|entry| entry.unwrap().path());
    let mut commands = 0;
    for page in pages.chain([repository("README.md")]).filter(|page| page.extension().is_some_and(|it| it == "md")) {
        let project = Project::new(&[]);
        std::os::unix::fs::symlink(repository("docs"), project.path("docs")).unwrap();
        for block in fs::read_to_string(&page).unwrap().split("```console").skip(1) {
            for exchange in block.split("\n```").next().unwrap().split("\n$ ").skip(1) {
                let (command, expected) = exchange.split_once('\n').unwrap_or((exchange, ""));
                let outcome = Outcome::of(project.command("sh").args(["-c", command]).env("PATH", &path));
                assert_eq!((outcome.stderr + &outcome.stdout).trim_end(), expected, "{command} in {}", page.display());
                commands += 1;
            }
        }
    }
    assert!(commands > 0);
}

#[test]
fn the_page_on_hosts_quotes_its_example() {
    let text = |path| fs::read_to_string(repository(path)).unwrap();
    let example = text("docs/examples/home/Home.java") + &text("docs/examples/home/home.rules");
    let page = text("docs/hosts.md");
    let walk = page.split("## Looser rules").next().unwrap();
    let blocks = ["```java\n", "```text\n"].into_iter().flat_map(|fence| walk.split(fence).skip(1));
    let lines: Vec<&str> = blocks.flat_map(|block| block.lines().take_while(|line| *line != "```")).collect();
    assert!(!lines.is_empty());
    for line in lines {
        assert!(example.contains(line.trim()), "{line}");
    }
}

#[test]
fn the_readme_shows_the_example_that_it_runs() {
    let text = |path| fs::read_to_string(repository(path)).unwrap();
    assert!(text("README.md").contains(&text("docs/examples/hello.xbase")));
}

#[test]
fn the_manual_shows_the_files_that_are_tested() {
    let text = |path| fs::read_to_string(repository(path)).unwrap();
    assert!(text("docs/embedding.md").contains(&text("docs/examples/embedding/Shop.java")));
    assert!(text("docs/java-projects.md").contains(&text("tests/projects/starter/pom.xml")));
    assert!(text("docs/gradle.md").contains(&text("tests/projects/gradle/settings.gradle")));
    assert!(text("docs/gradle.md").contains(&text("tests/projects/gradle/build.gradle")));
}

//! The folders of the resolver form no cycle.

use std::fs;
use std::path::Path;

/// Each may use only those before it. The files beside them come last, and may use all.
const LAYERS: [&str; 10] =
    ["problems", "model", "types", "references", "declare", "check", "flow", "expand", "elaborate", "effects"];

#[test]
fn each_folder_uses_only_those_before_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut violations = Vec::new();
    for file in test_support::files_under(&root) {
        let relative = file.strip_prefix(&root).unwrap();
        let depth = relative.components().count() - 1;
        if depth == 0 {
            continue;
        }
        let folder = relative.components().next().unwrap().as_os_str().to_str().unwrap();
        let layer = LAYERS.iter().position(|&it| it == folder).unwrap_or_else(|| panic!("`{folder}` has no layer"));
        let steps_to_root = depth + usize::from(!file.ends_with("mod.rs"));
        for used in used_modules(&fs::read_to_string(&file).unwrap(), steps_to_root) {
            if !LAYERS[..=layer].contains(&used.as_str()) {
                violations.push(format!("{} uses `{used}`", relative.display()));
            }
        }
    }
    assert!(violations.is_empty(), "{violations:#?}");
}

#[test]
fn every_way_to_name_a_module_is_seen() {
    let code = "use crate::{flow, check::Checker};\nuse super::super::expand::X;\nuse super::own;\n// crate::prose\n\
                fn f() { crate::elaborate::g() }";
    assert_eq!(used_modules(code, 2), ["flow", "check", "elaborate", "expand"]);
}

/// The first part of each path that starts at the crate's root.
fn used_modules(source: &str, steps_to_root: usize) -> Vec<String> {
    let code: String = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let first_word = |path: &str| path.trim().chars().take_while(|&it| it.is_alphanumeric() || it == '_').collect();
    let mut used = Vec::new();
    for root in ["crate::".to_owned(), "super::".repeat(steps_to_root)] {
        for path in code.split(&root).skip(1) {
            match path.strip_prefix('{') {
                Some(group) => used.extend(group.split(';').next().unwrap().split(',').map(first_word)),
                None => used.push(first_word(path)),
            }
        }
    }
    used
}

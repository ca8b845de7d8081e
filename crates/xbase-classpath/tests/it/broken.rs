use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use tempfile::tempdir;
use test_support::{jdk, skip, write_file, write_jar};
use xbase_classpath::{ClassPath, Jdk, LoadError};
use xbase_common::Name;

use crate::support::{Handmade, class_path_of, find};

fn load(path: &Path, name: &str) -> Result<bool, LoadError> {
    let mut class_path = class_path_of(&[]);
    class_path.add_path(path)?;
    Ok(class_path.class(Name::new(name))?.is_some())
}

#[track_caller]
fn assert_refused(path: &Path, reason: &str) {
    let message = load(path, "A").unwrap_err().to_string();
    assert!(message.contains(path.to_str().unwrap()) && message.contains(reason), "{message}");
}

#[test]
fn a_bad_class_is_an_error_that_names_its_file() {
    let folder = tempdir().unwrap();
    let good = || Handmade::new("A", "field");
    let deep = format!("{}I{}", "LA<".repeat(10_000), ">;".repeat(10_000));
    let cases = [
        (Vec::new(), "does not start with 0xCAFEBABE"),
        (good().bytes()[..40].to_vec(), "ends too early"),
        (Handmade { name: "p/B", ..good() }.bytes(), "holds the class p.B"),
        (Handmade { major_version: 244, ..good() }.bytes(), "compiled for Java 200"),
        (Handmade { last_constant: &[99], ..good() }.bytes(), "unknown kind"),
        (Handmade { signature: "Ljava/util/List<", ..good() }.bytes(), "malformed"),
        (Handmade { descriptor: "TT;", ..good() }.bytes(), "malformed"),
        (Handmade { descriptor: "LA<LA;>;", ..good() }.bytes(), "malformed"),
        (Handmade { descriptor: "LA.B;", ..good() }.bytes(), "malformed"),
        (Handmade { signature: &deep, ..good() }.bytes(), "nested too deeply"),
        (Handmade { signature: &"[".repeat(60_000), ..good() }.bytes(), "nested too deeply"),
    ];
    for (bytes, reason) in cases {
        write_file(&folder.path().join("A.class"), &bytes);
        assert_refused(folder.path(), reason);
        assert_refused(&write_jar(&folder.path().join("a.jar"), &[("A.class", &bytes)]), reason);
    }
}

#[test]
fn a_signature_that_contradicts_its_descriptor_is_ignored() {
    let folder = tempdir().unwrap();
    let type_of_field = |descriptor, signature| {
        write_file(
            &folder.path().join("A.class"),
            Handmade { descriptor, signature, ..Handmade::new("A", "a") }.bytes(),
        );
        find(&class_path_of(&[folder.path()]), "A").unwrap().fields[0].signature.clone()
    };
    for (descriptor, signature) in [("I", "J"), ("I", "TT;"), ("LA;", "LB<TT;>;"), ("[LA;", "[[TT;")] {
        assert_eq!(type_of_field(descriptor, signature), type_of_field(descriptor, descriptor), "{signature}");
    }
    assert_ne!(type_of_field("[LA;", "[TT;"), type_of_field("[LA;", "[LA;"));
}

#[test]
fn a_truncated_jar_is_an_error() {
    let folder = tempdir().unwrap();
    let jar = write_jar(&folder.path().join("a.jar"), &[("A.class", &Handmade::new("A", "field").bytes())]);
    let bytes = fs::read(&jar).unwrap();
    for length in [0, 10, bytes.len() - 30] {
        assert_refused(&write_file(&jar, &bytes[..length]), "truncated or not a zip archive");
    }
}

#[test]
fn inflation_is_bounded_whatever_size_an_entry_claims() {
    let folder = tempdir().unwrap();
    let size: u32 = 65 << 20;
    let jar = write_jar(&folder.path().join("a.jar"), &[("A.class", &vec![0; size as usize])]);
    assert_refused(&jar, "larger than 64 MiB");

    let mut bytes = fs::read(&jar).unwrap();
    let claim = bytes.windows(4).rposition(|window| window == size.to_le_bytes()).unwrap();
    bytes[claim..claim + 4].copy_from_slice(&100_u32.to_le_bytes());
    assert_refused(&write_file(&jar, bytes), "cannot read A.class");
}

#[test]
fn a_truncated_image_is_an_error() {
    let Ok(image) = File::open(jdk().home().join("lib/modules")) else { return skip("the JDK has no image") };
    let (home, mut start) = (tempdir().unwrap(), Vec::new());
    image.take(2 << 20).read_to_end(&mut start).unwrap();
    for length in [0, 20, 1000, start.len()] {
        let path = write_file(&home.path().join("lib/modules"), &start[..length]);
        let error = Jdk::at(home.path()).and_then(|jdk| ClassPath::new(&jdk, None)).err().unwrap();
        assert!(error.to_string().contains(path.to_str().unwrap()), "{error}");
    }
}

/// Were they mapped into memory, this would end in SIGBUS.
#[test]
fn files_may_be_truncated_while_they_are_in_use() {
    let home = tempdir().unwrap();
    let image = write_file(&home.path().join("lib/modules"), "");
    if fs::copy(jdk().home().join("lib/modules"), &image).is_err() {
        return skip("the JDK has no image");
    }
    let class = |name| Handmade::new(name, "field").bytes();
    let indexed = write_jar(&home.path().join("a.jar"), &[("a/A.class", &class("a/A")), ("a/B.class", &class("a/B"))]);
    let listed = write_jar(&home.path().join("c.jar"), &[("c/C.class", &class("c/C"))]);
    let mut class_path = ClassPath::new(&Jdk::at(home.path()).unwrap(), None).unwrap();
    assert!(class_path.add_path(&indexed).unwrap() && class_path.add_path(&listed).unwrap());
    assert!(find(&class_path, "a/A").is_some() && class_path.origin(Name::new("java/util/List")).is_some());
    assert!(!class_path.has_changed());

    for file in [image, indexed, listed] {
        write_file(&file, "");
    }
    assert!(class_path.has_changed());
    for name in ["a/B", "c/C", "java/util/List"] {
        let error = class_path.class(Name::new(name)).unwrap_err().to_string();
        assert!(error.ends_with("the file has changed since it was opened"), "{error}");
    }
    assert!(class_path.class_names().iter().any(|name| name == "a/A"));
}

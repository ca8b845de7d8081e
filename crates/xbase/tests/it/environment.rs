//! A broken class path or output gets one message, which names the file.

use std::sync::LazyLock;

use test_support::{javac, write_jar};

use crate::support::Project;

pub(crate) const LIBRARY_USER: &str = "import shop.Order\nnew Order().toString\n";

const ORDER: &str = "shop/Order.class";
const ENTITY: &str = "base/Entity.class";

#[derive(Clone, Copy)]
pub(crate) enum Fault {
    Truncated,
    TooNew,
    Preview,
    MissingSupertype,
    Cycle,
}

/// The files of a library in which `shop.Order` extends `base.Entity`.
fn library(fault: Option<Fault>) -> Vec<(&'static str, Vec<u8>)> {
    static CLASSES: LazyLock<[Vec<u8>; 2]> = LazyLock::new(|| {
        let project = Project::new(&[]);
        let order = ("Order.java", "package shop; public class Order extends base.Entity {}");
        let entity = ("Entity.java", "package base; public class Entity extends shop.Other {}");
        javac(&project.path("lib"), &[], &[order, entity, ("Other.java", "package shop; public class Other {}")]);
        [ORDER, ENTITY].map(|class| project.read(&format!("lib/{class}")))
    });
    let [mut order, mut entity] = CLASSES.clone();
    // The name of its superclass, with the two bytes of its length.
    let parent = entity.windows(12).position(|text| text == b"\0\x0Ashop/Other").unwrap();
    let name: &[u8] = if matches!(fault, Some(Fault::Cycle)) { b"\0\x0Ashop/Order" } else { b"\0\x10java/lang/Object" };
    entity.splice(parent..parent + 12, name.iter().copied());
    match fault {
        Some(Fault::Truncated) => order.truncate(40),
        Some(Fault::TooNew) => order[7] = 244,
        Some(Fault::Preview) => order[4..6].fill(0xFF),
        Some(Fault::MissingSupertype) => return vec![(ORDER, order)],
        Some(Fault::Cycle) | None => {}
    }
    vec![(ORDER, order), (ENTITY, entity)]
}

/// As the folder `lib` and as `lib.jar`.
pub(crate) fn write_library(project: &Project, fault: Option<Fault>) {
    let files = library(fault);
    files.iter().for_each(|(name, bytes)| project.write(&format!("lib/{name}"), bytes));
    write_jar(&project.path("lib.jar"), &files.iter().map(|(name, bytes)| (*name, &bytes[..])).collect::<Vec<_>>());
}

#[track_caller]
fn assert_one_message(project: &Project, class_path: &str, status: i32, parts: &[&str]) {
    let message = project.xbase(&["check", "A.xbase", "-cp", class_path, "--message-format=short"]).exits(status, "");
    assert!(message.lines().count() == 1 && parts.iter().all(|part| message.contains(part)), "{parts:?}: {message}");
}

#[test]
fn a_broken_class_is_one_error_however_it_is_used() {
    let faults = [
        (Fault::Truncated, ["E0601", "ends too early"]),
        (Fault::TooNew, ["E0601", "compiled for Java 200"]),
        (Fault::MissingSupertype, ["E0602", "base.Entity"]),
        (Fault::Cycle, ["E0603", "base.Entity"]),
    ];
    let uses = [
        LIBRARY_USER,
        "import shop.*\ndef f(Order o) { o.id }\ndef g(Order o) { o.total }\nval Runnable r = new Order\nr",
        "new shop.Order().id + shop.Order.COUNT",
    ];
    for (fault, [code, reason]) in faults {
        let project = Project::new(&[]);
        write_library(&project, Some(fault));
        for source in uses {
            project.write("A.xbase", source);
            for class_path in ["lib", "lib.jar"] {
                assert_one_message(&project, class_path, 1, &[code, reason, class_path, "Order.class"]);
            }
        }
    }
}

#[test]
fn a_truncated_jar_is_named() {
    let project = Project::new(&[("A.xbase", LIBRARY_USER)]);
    write_library(&project, None);
    let jar = project.read("lib.jar");
    project.write("lib.jar", &jar[..jar.len() / 2]);
    assert_one_message(&project, "lib.jar", 2, &["lib.jar", "truncated"]);
}

#[test]
fn an_entry_that_inflates_without_bound_is_named() {
    let project = Project::new(&[("A.xbase", LIBRARY_USER)]);
    write_jar(&project.path("lib.jar"), &[(ORDER, &vec![0; 65 << 20])]);
    assert_one_message(&project, "lib.jar", 1, &["E0601", "lib.jar", ORDER, "larger than 64 MiB"]);
}

/// A limit on the size of files ends the process in mid-write, or where its signal is ignored acts as a full disk.
#[cfg(unix)]
#[test]
fn a_build_that_dies_or_runs_out_of_room_leaves_the_output_as_it_was() {
    use crate::support::{Outcome, xbase_binary};

    let long = format!("'{}'", crate::large::numbered(5_000, "#", " "));
    let project = Project::new(&[("A.xbase", "1"), ("B.xbase", &long), ("a.jar", "old"), ("out/A.class", "old")]);
    let build = |prelude: &str, output| {
        let script = format!("{prelude} ulimit -c 0; ulimit -f 8; exec \"$0\" build . -o {output}");
        Outcome::of(project.command("sh").args(["-c", &script]).arg(xbase_binary()))
    };
    for output in ["a.jar", "out", "new"] {
        build("trap '' XFSZ;", output).exits(2, &format!("cannot write {output}"));
    }
    assert_eq!([project.list(""), project.list("out")].concat(), ["A.xbase", "B.xbase", "a.jar", "out", "A.class"]);
    for output in ["a.jar", "out", "new"] {
        assert_eq!(build("", output).status, None, "the build is killed");
    }
    assert_eq!([project.read("a.jar"), project.read("out/A.class")], [b"old"; 2]);
    assert!(!project.path("new").exists() && !project.path("out/B.class").exists());
}

use std::fs;

use serde_json::{Value, json};
use test_support::write_jar;

use crate::support::{MAIN, Server};

fn configure(server: &mut Server, settings: Value) {
    server.editor.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
}

#[test]
fn the_class_path_leads_from_the_root_and_follows_the_disk() {
    let mut server = Server::uninitialized(&[(MAIN, "Tool.one + Later.two")]);
    server.javac("classes", &[("Tool.java", "public class Tool { public static int one; }")]);
    server.javac(".out", &[("Later.java", "public class Later { public static int two; }")]);
    server.initialize(json!({ "classPath": ["classes", "lib/*"] }));
    assert!(server.next_message().ends_with("is on the class path, but does not exist"));
    assert_eq!(server.codes(MAIN).len(), 1);

    write_jar(&server.path("lib/later.jar"), &[("Later.class", &fs::read(server.path(".out/Later.class")).unwrap())]);
    server.touch("lib/later.jar");
    assert_eq!(server.codes(MAIN).len(), 0);

    fs::remove_file(server.path("classes/Tool.class")).unwrap();
    server.touch("classes/Tool.class");
    assert_eq!(server.codes(MAIN).len(), 1);
}

#[test]
fn the_release_may_be_sent_or_asked_for() {
    let mut server = Server::new(&[]);
    assert!(server.open(MAIN, "' '.isBlank").is_empty());
    configure(&mut server, json!({ "xbase": { "release": 8, "jdk": "", "classPath": [], "path": "xbase" } }));
    assert_eq!(server.codes(MAIN).len(), 1);

    configure(&mut server, Value::Null);
    let question = server.editor.receive(|it| it["method"] == "workspace/configuration");
    assert_eq!(question["params"]["items"][0]["section"], "xbase");
    server.editor.send(json!({ "id": question["id"], "result": [{ "release": 11 }] }).to_string());
    assert_eq!(server.codes(MAIN).len(), 0);
    assert!(!server.editor.unread.iter().any(|it| it["method"] == "window/showMessage"));
}

#[test]
fn a_bad_setting_is_named_and_left_out() {
    let mut server = Server::new(&[("broken.jar", "no zip")]);
    for (settings, message) in [
        (json!({ "release": "new" }), r#"`xbase.release` must be a number, such as 17, not "new""#),
        (json!({ "classPath": "a.jar" }), "`xbase.classPath` must be a list of paths"),
        (json!({ "classpath": [] }), "`xbase.classpath` must be spelt `classPath`"),
        (json!(3), "must be an object, not 3"),
        (json!({ "release": 3 }), "`xbase.release` is ignored: cannot compile for release 3"),
        (json!({ "classPath": ["broken.jar"] }), "`xbase.classPath` is ignored: cannot read"),
        (json!({ "jdk": "nowhere", "release": 8 }), "nowhere is not a JDK"),
    ] {
        configure(&mut server, json!({ "xbase": settings }));
        let shown = server.next_message();
        assert!(shown.contains(message), "{shown}");
    }
    assert_eq!(server.open(MAIN, "' '.isBlank").len(), 1, "the release still holds");
}

#[test]
fn a_jar_that_a_manifest_names_may_be_rewritten() {
    let mut server = Server::uninitialized(&[]);
    server.javac(".out", &[("Tool.java", "public class Tool {} class Later {}")]);
    let classes = ["Tool.class", "Later.class"].map(|name| (name, fs::read(server.path(".out").join(name)).unwrap()));
    let entries = classes.each_ref().map(|(name, bytes)| (*name, &bytes[..]));
    write_jar(&server.path("names.jar"), &[("META-INF/MANIFEST.MF", b"Class-Path: tools.jar\n")]);
    write_jar(&server.path("tools.jar"), &entries);
    server.initialize(json!({ "classPath": ["names.jar"] }));
    assert!(server.open(MAIN, "new Tool").is_empty());

    fs::write(server.path("tools.jar"), "").unwrap();
    assert_eq!(server.open(MAIN, "new Later").len(), 1);
    write_jar(&server.path("tools.jar"), &entries[1..]);
    server.touch("tools.jar");
    assert!(server.open(MAIN, "new Later").is_empty());
}

#[test]
fn xtend_files_count_by_a_setting_or_once_one_is_opened() {
    let mut server = Server::new(&[(MAIN, "new Shop"), ("Shop.xtend", "class Shop {}")]);
    assert_eq!(server.codes(MAIN).len(), 1);
    configure(&mut server, json!({ "xtend": true }));
    assert_eq!(server.codes(MAIN).len(), 0);
    configure(&mut server, json!({ "xtend": false }));
    assert_eq!(server.codes(MAIN).len(), 1);
    assert!(server.open("Outlet.xtend", "class Outlet extends Shop {}").is_empty());
}

#[test]
fn strict_null_makes_nullable_members_optional() {
    let tool = "public class Tool { @interface Nullable {} @Nullable public static String name; }";
    for (is_strict, errors) in [(false, 1), (true, 2)] {
        let mut server = Server::uninitialized(&[(MAIN, "Tool.name.length + unknown")]);
        server.javac("classes", &[("Tool.java", tool)]);
        server.initialize(json!({ "classPath": ["classes"], "strictNull": is_strict }));
        assert_eq!(server.codes(MAIN).len(), errors);
    }
}

//! The settings files of Maven's and Gradle's plugins.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};
use test_support::{files_under, write_file, write_jar};

use crate::support::{Server, list};

const PRICES: &str = "model/src/main/xbase/Prices.xbase";
const ORDERS: &str = "service/src/main/xbase/Orders.xbase";
const ORDERS_TEST: &str = "service/src/test/xbase/OrdersTest.xbase";
const SHOP: [(&str, &str); 7] = [
    ("model/pom.xml", ""),
    ("service/pom.xml", ""),
    ("model/src/main/java/Item.java", "public class Item { public int cents; }"),
    (PRICES, "def total(Item item) { item.cents + Tax.rate }"),
    (ORDERS, "def sum() { Prices.total(new Item) + Json.size }"),
    (ORDERS_TEST, "test 'sum' { assert Orders.sum == Check.expected + Prices.total(null) }"),
    ("tools/Loose.xbase", "1"),
];

/// Writes the settings of a source set in Maven's layout. The paths in `more` lead from the workspace.
fn write_settings(server: &Server, module: &str, name: &str, more: Value) {
    let mut settings = json!({
        "version": 1,
        "sources": [format!("{module}/src/{name}/xbase")],
        "sourcePath": [format!("{module}/src/{name}/java")],
        "outputs": [format!("{module}/target/{name}"), format!("{module}/target/{name}.jar")],
    });
    settings.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    for path in settings.as_object_mut().unwrap().values_mut().filter_map(Value::as_array_mut).flatten() {
        *path = json!(server.path(path.as_str().unwrap()));
    }
    write_file(&server.path(&format!("{module}/target/xbase-settings/{name}.json")), settings.to_string());
}

fn build_shop(server: &Server) {
    let sources = "class Tax { static int rate; } class Json { static int size; } class Check { static int expected; }";
    server.javac(".out", &[("Libraries.java", sources)]);
    for library in ["Tax", "Json", "Check"] {
        let class = format!("{library}.class");
        let bytes = fs::read(server.path(".out").join(&class)).unwrap();
        write_jar(&server.path(&format!(".m2/{library}.jar")), &[(&class, &bytes)]);
    }
    write_settings(server, "model", "main", json!({ "classPath": [".m2/Tax.jar"] }));
    write_settings(server, "service", "main", json!({ "classPath": ["model/target/main", ".m2/Json.jar"] }));
    let class_path = ["service/target/main", "model/target/main", ".m2/Json.jar", ".m2/Check.jar"];
    write_settings(server, "service", "test", json!({ "classPath": class_path }));
}

fn shop(options: Value) -> Server {
    let mut server = Server::uninitialized(&SHOP);
    build_shop(&server);
    server.initialize(options);
    server
}

#[test]
fn each_source_set_is_a_program_with_its_own_libraries() {
    let mut server = shop(Value::Null);
    assert_eq!(server.messages(), [""; 0]);
    for (path, text) in &SHOP[3..] {
        assert_eq!(server.errors(path, text), [""; 0], "{path}");
    }
    for (path, unseen) in [
        ("model/src/main/xbase/New.xbase", ["Json.size", "Orders.sum"]),
        ("service/src/main/xbase/New.xbase", ["Check.expected", "OrdersTest"]),
        ("service/src/test/xbase/New.xbase", ["Loose", "Absent"]),
    ] {
        for text in unseen {
            assert_eq!(server.errors(path, text).len(), 1, "{text} in {path}");
        }
    }
}

/// As much of Jackson, Guava and JUnit as the sample project uses: each class with its header's end and its members.
const SAMPLE_LIBRARIES: [(&str, &str); 8] = [
    ("com.fasterxml.jackson.core.JsonProcessingException", "extends Exception {"),
    (
        "com.fasterxml.jackson.databind.JsonNode",
        "implements Iterable<JsonNode> { public native java.util.Iterator<JsonNode> iterator();
         public native JsonNode path(String key); public native String asText(); public native int asInt(int or);
         public native void put(String key, java.math.BigDecimal value);",
    ),
    (
        "com.fasterxml.jackson.databind.ObjectMapper",
        "{ public native JsonNode readTree(String text); public native JsonNode createObjectNode();",
    ),
    (
        "com.google.common.base.Splitter",
        "{ public static native Splitter on(String separator); public native Splitter omitEmptyStrings();
         public native Iterable<String> split(String text);",
    ),
    (
        "com.google.common.collect.ImmutableMultiset",
        "{ public static native ImmutableMultiset copyOf(Iterable<?> all); public native int count(Object one);",
    ),
    ("com.google.common.collect.ListMultimap", "<K, V> { public native java.util.Map<K, java.util.List<V>> asMap();"),
    (
        "com.google.common.collect.Multimaps",
        "{ public static native <K, V> ListMultimap<K, V> index(Iterable<V> all, java.util.function.Function<V, K> key);",
    ),
    ("org.junit.jupiter.api.Assertions", "{ public static native void assertEquals(int expected, int actual);"),
];

#[test]
fn the_sample_project_has_no_error_once_it_has_its_settings() {
    let mut server = Server::uninitialized(&[]);
    let sample = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/projects/maven");
    let mut sources = Vec::new();
    for file in files_under(&sample) {
        let path = file.strip_prefix(&sample).unwrap().to_str().unwrap().to_owned();
        if path.ends_with(".xbase") {
            sources.push((path.clone(), fs::read_to_string(&file).unwrap()));
        }
        if !path.contains("target") {
            write_file(&server.path(&path), fs::read(&file).unwrap());
        }
    }
    let stubs = SAMPLE_LIBRARIES.map(|(class, rest)| {
        let (package, name) = class.rsplit_once('.').unwrap();
        (format!("{name}.java"), format!("package {package}; public class {name} {rest} }}"))
    });
    server.javac(".libraries", &stubs.each_ref().map(|(file, text)| (file.as_str(), text.as_str())));
    server.initialize(Value::Null);
    let all_errors = |server: &mut Server| -> Vec<String> {
        sources.iter().flat_map(|(path, text)| server.errors(path, text)).collect()
    };
    assert!(!all_errors(&mut server).is_empty());

    write_settings(&server, "model", "main", json!({}));
    write_settings(&server, "service", "main", json!({ "classPath": ["model/target/main.jar", ".libraries"] }));
    write_settings(&server, "service", "test", json!({ "classPath": ["service/target/main", ".libraries"] }));
    server.touch("service/target/xbase-settings/test.json");
    assert_eq!(all_errors(&mut server), [""; 0]);
}

#[test]
fn a_sibling_is_seen_as_it_is_in_the_editor() {
    let mut server = shop(Value::Null);
    let place = json!({ "textDocument": { "uri": server.uri(ORDERS) }, "position": { "line": 0, "character": 20 }, "newName": "all" });
    assert_eq!(server.editor.request("textDocument/definition", place.clone()).unwrap()[0]["uri"], server.uri(PRICES));
    let changes = server.editor.request("textDocument/rename", place).unwrap()["changes"].take();
    assert_eq!([PRICES, ORDERS, ORDERS_TEST].map(|path| list(&changes[server.uri(path)]).len()), [1, 1, 1]);

    server.open(PRICES, "def total(Item item) { Tax.rate > 0 }");
    assert_eq!(server.errors(ORDERS, "def int sum() { Prices.total(null) }").len(), 1);
}

#[test]
fn a_class_hides_a_namesake_in_a_dependency_but_not_in_its_own_source_set() {
    let mut server = shop(Value::Null);
    assert!(server.errors("service/src/main/xbase/Prices.xbase", "def own() { 1 }").is_empty());
    assert!(server.errors(ORDERS, "def sum() { Prices.own }").is_empty());
    assert_eq!(server.errors("service/src/main/xbase/more/Prices.xbase", "def other() { 1 }").len(), 1);
    assert_eq!(server.errors("model/src/main/xbase/Item.xbase", "def other() { 1 }").len(), 1);
}

#[test]
fn the_server_says_once_what_to_run_and_then_follows_the_build() {
    let mut server = Server::new(&SHOP);
    assert!(server.next_message().contains("Run `mvn test -DskipTests`"));
    assert_eq!(server.codes(ORDERS).len(), 1);
    server.touch(ORDERS);
    assert_eq!(server.messages(), [""; 0]);

    build_shop(&server);
    server.touch("service/target/xbase-settings/main.json");
    assert_eq!(server.codes(ORDERS).len(), 0);

    // Without a word from the editor.
    assert!(server.errors(ORDERS, "' '.isBlank").is_empty());
    write_settings(&server, "service", "main", json!({ "release": 8 }));
    assert_eq!(server.errors(ORDERS, "' '.isBlank").len(), 1);
}

#[test]
fn advice_is_for_sources_that_await_a_build() {
    let gradle = [("build.gradle.kts", ""), ("src/main/xbase/A.xbase", ""), ("tools/B.xbase", "")];
    let mut server = Server::new(&gradle);
    assert!(server.next_message().contains("Run `gradle testClasses`"));

    let mut server = Server::uninitialized(&gradle);
    server.initialize(json!({ "classPath": ["."] }));
    assert_eq!(server.messages(), [""; 0]);

    let mut server = Server::uninitialized(&gradle);
    write_settings(&server, ".", "main", json!({}));
    server.initialize(Value::Null);
    assert_eq!(server.messages(), [""; 0]);
    server.open("src/test/xbase/C.xbase", "");
    assert_eq!(server.messages().len(), 1);
}

#[test]
fn the_editors_settings_come_before_the_builds() {
    let mut server = shop(json!({ "classPath": [".m2/Check.jar"], "release": 11 }));
    write_settings(&server, "model", "main", json!({ "classPath": [".m2/Tax.jar"], "release": 8 }));
    assert_eq!(server.errors(PRICES, "' '.isBlank && Tax.rate > Check.expected"), [""; 0]);
}

#[test]
fn a_module_may_begin_above_the_workspace() {
    let mut server = Server::uninitialized(&SHOP);
    build_shop(&server);
    server.editor.initialize(&server.path("model/src/main/xbase"), json!({}), Value::Null);
    assert_eq!(server.errors(PRICES, SHOP[3].1), [""; 0]);
}

#[test]
fn the_encoding_and_the_module_path_are_the_builds() {
    let mut server = Server::uninitialized(&[]);
    let module = [("module-info.java", "module m { exports a; }"), ("a/A.java", "package a; public class A {}")];
    server.javac(".m", &[module[0], module[1], ("b/B.java", "package b; public class B {}")]);
    write_file(&server.path("app/src/main/xbase/Words.xbase"), b"def \xE4\xE0() { 1 }");
    write_file(&server.path("app/src/main/java/J.java"), b"class J { static int \xE4\xE0; }");
    write_settings(&server, "app", "main", json!({ "encoding": "windows-1251", "modulePath": [".m"] }));
    server.initialize(Value::Null);
    assert_eq!(server.errors("app/src/main/xbase/Use.xbase", "new a.A\nWords.да + J.да"), [""; 0]);
    assert!(server.errors("app/src/main/xbase/Use.xbase", "new b.B")[0].contains("does not export"));
}

#[test]
fn java_from_eclipse_xtend_is_no_source_where_xtend_files_are() {
    let (card, user) = ("app/src/main/xtend/Card.xtend", "app/src/main/xbase/Use.xbase");
    let files = [
        (card, "class Card {}"),
        ("app/src/main/xtend-gen/Card.java", "public class Card {}"),
        ("app/src/main/xtend-gen/Gone.java", "public class Gone {}"),
        ("other/Unasked.xtend", "class Unasked extends Absent {}"),
    ];
    let mut server = Server::new(&files);
    assert_eq!(server.errors(user, "new Card\nnew Gone").len(), 0, "no `.xtend` file is read yet");
    assert_eq!(server.errors(card, files[0].1).len(), 0);
    assert_eq!(server.errors(user, "new Card\nnew Gone").len(), 1);

    let mut server = Server::uninitialized(&files);
    let settings = json!({ "xtendSources": ["app/src/main/xtend"], "sourcePath": ["app/src/main/xtend-gen"] });
    write_settings(&server, "app", "main", settings);
    server.initialize(Value::Null);
    assert_eq!(server.errors(user, "new Card\nnew Gone").len(), 1);
    assert_eq!(server.errors(card, files[0].1).len(), 0);
    assert_eq!(server.errors("Script.xbase", "new Unasked").len(), 1);
}

#[test]
fn a_bad_settings_file_is_named_once_and_left_out() {
    let mut server = shop(Value::Null);
    let file = server.path("model/target/xbase-settings/main.json");
    let sources = [server.path("model/src/main/xbase")];
    write_file(&server.path("broken.jar"), "no zip");
    let with = |key: &str, value: Value| json!({ "version": 1, "sources": sources, key: value }).to_string();
    for (text, expected) in [
        ("{\"version\": 1,".into(), "it is no JSON"),
        ("[".repeat(100_000), "it is no JSON"),
        ("[]".into(), "its `version` must be 1"),
        (r#"{"version": 2, "sources": 0}"#.into(), "it has version 2, and this server reads version 1. Update xbase"),
        (with("classPath", json!(["relative.jar"])), "its `classPath` must be a list of absolute paths"),
        (with("release", json!(-1)), "its `release` must be a number"),
        (with("encoding", json!("runes")), "its `encoding` must be the name of an encoding"),
        (with("release", json!(3)), "`release` is ignored: cannot compile for release 3"),
        (with("jdk", json!(server.path("nowhere"))), "nowhere is not a JDK"),
        (with("modulePath", json!([server.path("broken.jar")])), "`modulePath` is ignored: cannot read"),
        (with("classPath", json!([server.path("gone.jar")])), "gone.jar, which does not exist"),
    ] {
        write_file(&file, text);
        server.touch("model/target/xbase-settings/main.json");
        let shown = server.messages();
        assert!(shown.len() == 1 && shown[0].contains("main.json") && shown[0].contains(expected), "{shown:?}");
        server.touch(PRICES);
        assert_eq!(server.messages(), [""; 0]);
    }
    write_file(&file, with("aLaterKey", json!(true)));
    assert_eq!(server.messages(), [""; 0]);
}

//! The Java sources of the workspace, and documentation on hover.

use serde_json::json;
use test_support::{installed_jdks, skip, write_file};

use crate::support::{MAIN, Server, bracketed, list, strings};

const PATH: &str = "app/src/main/java/shop/Order.java";
const ORDER: &str = "package shop;
    import rules.*;
    /** What a customer wants. */
    public class Order {
        /** In cents. */
        public int total;
        public Order() {}
        /** Copies {@code other}. */
        public Order(Order other) {}
        /// Lowers the total.
        public void apply(Discount discount) {}
        public void apply(String code) {}
    }";
const DISCOUNT: (&str, &str) =
    ("Discounts.xbase", "package rules\n/** A share to take off. */\nrecord Discount(int percent)");

/// What follows the description.
fn documentation(server: &mut Server, marked: &str) -> String {
    let hover = server.ask("hover", marked);
    hover["contents"]["value"].as_str().expect(marked).split_once("\n```").unwrap().1.trim().to_owned()
}

#[test]
fn definition_and_completion_reach_java_sources_without_a_setting() {
    let mut server = Server::new(&[(PATH, ORDER), DISCOUNT]);
    for (marked, expected) in [
        ("shop.‸Order", "class «Order»"),
        ("new shop.‸Order(null)", "«Order»(Order other)"),
        ("new shop.Order().‸total", "«total»"),
        ("new shop.Order().‸apply(new rules.Discount(1))", "«apply»(Discount"),
        ("new shop.Order().‸apply('')", "«apply»(String"),
    ] {
        let found = server.ask("definition", marked);
        assert_eq!(found[0]["uri"], server.uri(PATH), "{marked}");
        assert!(bracketed(ORDER, list(&found)).contains(expected), "{marked}: {found}");
    }
    for (marked, label) in [("new Orde‸", "Order"), ("new shop.‸", "Order"), ("new shop.Order().‸", "total")] {
        let found = server.ask("completion", marked);
        assert!(strings(list(&found["items"]), "label").contains(&label.into()), "{marked}: {found}");
    }
}

#[test]
fn diagnostics_follow_a_java_source_on_disk() {
    let mut server = Server::new(&[(PATH, ORDER), DISCOUNT]);
    assert_eq!(strings(&server.open(MAIN, "new shop.Order().count"), "code"), ["E0102"]);
    write_file(&server.path(PATH), ORDER.replace("int total", "int total, count"));
    server.touch(PATH);
    assert!(server.codes(MAIN).is_empty());
}

#[test]
fn only_a_source_path_that_is_set_makes_a_namesake_an_error() {
    let files = [("java/Main.java", "class Main {}"), ("other/Other.java", "class Other {}")];
    assert!(Server::new(&files).open(MAIN, "new Other()").is_empty());
    let mut server = Server::uninitialized(&files);
    server.initialize(json!({ "sourcePath": ["java", "gone"] }));
    assert!(server.next_message().ends_with("gone is on the source path, but does not exist"));
    assert_eq!(strings(&server.open(MAIN, "new Other()"), "code"), ["E0604", "E0103"]);
}

#[test]
fn hover_shows_the_documentation_of_both_languages() {
    let mut server = Server::new(&[(PATH, ORDER), DISCOUNT]);
    for (marked, expected) in [
        ("shop.‸Order", "What a customer wants."),
        ("new shop.‸Order()", "What a customer wants."),
        ("new shop.‸Order(null)", "Copies `other`."),
        ("new shop.Order().‸total", "In cents."),
        ("new shop.Order().‸apply(new rules.Discount(1))", "Lowers the total."),
        ("new shop.Order().‸apply('')", ""),
        ("new rules.‸Discount(1)", "A share to take off."),
        (
            "/**\n * Doubles.\n * @param n any\n */\ndef twice(int n) { n * 2 }\n‸twice(1)",
            "Doubles.\n\n*@param* `n` any",
        ),
        ("/** Doubles. */\ndef twice(int n) { ‸n * 2 }", ""),
        ("/* No documentation. */\nstatic val ‸A = 1", ""),
        ("/** Kinds. */ enum E { A, /** The second. */ B }\nE.‸B", "The second."),
    ] {
        assert_eq!(documentation(&mut server, marked), expected, "{marked}");
    }
}

#[test]
fn hover_shows_the_documentation_of_the_jdk() {
    let Some(jdk) = installed_jdks().into_iter().find(|jdk| jdk.home().join("lib/src.zip").exists()) else {
        return skip("no installed JDK has a src.zip");
    };
    let mut server = Server::uninitialized(&[]);
    server.initialize(json!({ "jdk": jdk.home() }));
    assert!(documentation(&mut server, "'a'.‸length").starts_with("Returns the length of this string."));
    assert!(!server.path(".cache").exists(), "a hover should extract no file");
}

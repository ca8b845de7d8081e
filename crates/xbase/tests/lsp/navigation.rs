use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use test_support::{file_uri, files_under, installed_jdks, skip, write_jar};

use crate::support::{MAIN, Server, bracketed, list, unmarked};

const LIBRARY: &str = "def twice(int n) { n * 2 }\ndef twice(String s) { s + s }\ndef four() { twice(2) }";

fn plain(expected: &str) -> String {
    expected.replace(['«', '»'], "")
}

#[test]
fn definition_finds_the_declaration() {
    let mut server = Server::new(&[("Lib.xbase", LIBRARY)]);
    for expected in [
        "val a = 1\n{ val «a» = 2\n‸a }",
        "#[1].map«»[‸it]",
        "record P(int «x»)\nnew P(1).get‸X",
        "record «P»(int x)\nnew ‸P(1)",
        "enum E { A, «B» }\nE.‸B",
        "def dispatch «f»(int a) { 1 }\ndef dispatch f(String a) { 2 }\n‸f(1)",
        "def <T> f(T a) { a }\ndef <«T»> g(‸T a) { a }",
        "def «operator_not»(String a) { a }\n‸!'a'",
    ] {
        let found = server.ask("definition", &plain(expected));
        assert_eq!(bracketed(&unmarked(&plain(expected)), list(&found)), unmarked(expected));
    }
    let found = server.ask("definition", "Lib.‸twice('')");
    assert_eq!(found[0]["uri"], server.uri("Lib.xbase"));
    assert!(bracketed(LIBRARY, list(&found)).contains("«twice»(String s)"));
    assert_eq!(server.ask("definition", "‸Lib.four")[0]["uri"], server.uri("Lib.xbase"));
}

#[test]
fn references_and_highlights_find_each_use() {
    let mut server = Server::new(&[("Lib.xbase", LIBRARY)]);
    for expected in [
        "var «‸a» = 1\n«a» += «a»\n«a»++\n{ val a = 2 a }\n\"\\{«a»}\"",
        "record «‸P»(int x)\nval «P» p = new «P»(1)\np.toString",
        "record P(int «‸x») where «x» > 0\nnew P(1).«withX»(2).«getX» + new P(1).«x»",
        "#[1].map[«‸it» + «it» + #[2].map[it].size]",
        "def dispatch «f»(int a) { 1 }\ndef dispatch «‸f»(String a) { «f»(1) }",
        "import java.util.«List»\nval «‸List»<String> a = java.util.«List».of",
    ] {
        let found = server.ask("documentHighlight", &plain(expected));
        assert_eq!(bracketed(&unmarked(&plain(expected)), list(&found)), unmarked(expected));
    }
    let (text, uri) = ("import static Lib.twice\n‸twice(1) + twice('')", server.uri(MAIN));
    for (declarations, in_library) in [(true, 2), (false, 1)] {
        let found = server.try_ask("references", text, json!({ "context": { "includeDeclaration": declarations } }));
        let found = found.unwrap();
        let (here, there): (Vec<&Value>, Vec<&Value>) = list(&found).iter().partition(|it| it["uri"] == uri);
        assert_eq!(bracketed(&unmarked(text), here), "import static Lib.«twice»\n«twice»(1) + twice('')");
        assert_eq!(there.len(), in_library);
    }
}

/// The line of the declaration in its extracted file, with its name in brackets.
fn declaration_line(server: &mut Server, marked: &str) -> String {
    let found = server.ask("definition", marked);
    let is_it = |file: &PathBuf| found[0]["uri"] == file_uri(file);
    let file = files_under(&server.path(".cache")).into_iter().find(is_it).expect(marked);
    assert!(fs::metadata(&file).unwrap().permissions().readonly());
    let mut place = found[0].clone();
    let number = place["range"]["start"]["line"].as_u64().unwrap();
    ["start", "end"].iter().for_each(|end| place["range"][end]["line"] = 0.into());
    bracketed(fs::read_to_string(file).unwrap().lines().nth(number as usize).unwrap(), [&place]).trim().into()
}

#[test]
fn definition_opens_a_sources_jar() {
    let java = r#"package kit;
        /** class Tool { void use(int a) } */
        public class Tool<T> {
            public static final String BRACE = "{", OTHER = String.valueOf('}');
            public int count = use(1);
            public Tool() {}
            public Tool(int count) {}
            public int use(int a) { return use("", 1); }
            public int use(T a) { return 1; }
            public int use(final String a, java.util.Map<String, int[]> b) { return 2; }
            public int use(String a, int... b) { return 3; }
            public enum Kind { SHARP(1), BLUNT(2); Kind(int a) {} }
        }"#;
    let mut server = Server::uninitialized(&[]);
    server.javac(".out", &[("kit/Tool.java", java)]);
    let names = ["kit/Tool.class", "kit/Tool$Kind.class"];
    let classes = names.map(|name| fs::read(server.path(".out").join(name)).unwrap());
    write_jar(&server.path("lib/kit-1.jar"), &[(names[0], &classes[0]), (names[1], &classes[1])]);
    write_jar(&server.path("lib/kit-1-sources.jar"), &[("kit/Tool.java", java.as_bytes())]);
    server.initialize(json!({ "classPath": ["lib/kit-1.jar"] }));
    for (marked, expected) in [
        ("kit.‸Tool", "public class «Tool»<T>"),
        ("new kit.‸Tool(1)", "public «Tool»(int count)"),
        ("kit.Tool.‸OTHER", ", «OTHER» ="),
        ("new kit.Tool().‸count", "int «count» ="),
        ("new kit.Tool().‸use(1)", "«use»(int a)"),
        ("new kit.Tool().‸use('')", "«use»(T a)"),
        ("new kit.Tool().‸use('', 1, 2)", "«use»(String a, int... b)"),
        ("new kit.Tool().‸use('', emptyMap)", "«use»(final String a"),
        ("kit.Tool.Kind.‸BLUNT", "«BLUNT»(2)"),
        ("kit.Tool.Kind.‸values", "enum «Kind»"),
    ] {
        let line = declaration_line(&mut server, marked);
        assert!(line.contains(expected), "{marked}: {line}");
    }
    assert_eq!(server.ask("definition", "‸println(1)"), Value::Null);
}

#[test]
fn definition_opens_the_sources_of_the_jdk() {
    for jdk in installed_jdks() {
        if ["lib/src.zip", "src.zip"].iter().any(|sources| jdk.home().join(sources).exists()) {
            assert_opens_the_sources_of(jdk.home());
        } else {
            skip(&format!("{} has no src.zip", jdk.home().display()));
        }
    }
}

fn assert_opens_the_sources_of(jdk: &Path) {
    let mut server = Server::uninitialized(&[]);
    server.initialize(json!({ "jdk": jdk }));
    for (marked, expected) in [
        ("'a'.‸indexOf('b', 1)", "public int «indexOf»(String str, int fromIndex) {"),
        ("#{1 -> 2}.entrySet.head.‸key", "K «getKey»();"),
        ("new ‸StringBuilder(3)", "public «StringBuilder»(int capacity) {"),
        ("Long.‸MIN_VALUE", "@Native public static final long «MIN_VALUE» = 0x8000000000000000L;"),
    ] {
        assert_eq!(declaration_line(&mut server, marked), expected);
    }
}

use crate::support::Project;

#[test]
fn every_encoding_gives_the_same_class() {
    let project = Project::new(&[]);
    let class = |bytes: &[u8], flags: &[&str], message| {
        project.write("A.xbase", bytes);
        project.xbase(&[&["build", "A.xbase", "-o", "out"], flags].concat()).exits(0, message);
        project.read("out/A.class")
    };
    let expected = class("'é€'".as_bytes(), &[], "");
    let utf16: Vec<u8> = "\u{FEFF}'é€'".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(class("\u{FEFF}'é€'".as_bytes(), &["--deny-warnings"], ""), expected);
    assert_eq!(class(&utf16, &["--deny-warnings"], ""), expected);
    assert_eq!(class(b"'\xE9\x80'", &[], "--encoding"), expected);
    assert_eq!(class(b"'\xE9\xA4'", &["--deny-warnings", "--encoding", "ISO-8859-15"], ""), expected);
    project.xbase(&["check", "A.xbase", "--encoding", "UTF-8"]).exits(1, "error[E0802]");
}

#[test]
fn a_folder_stands_for_its_visible_sources() {
    let project = Project::new(&[
        ("src/A.XBASE", "1"),
        ("src/deep er/B.xbase", ""),
        ("src/._A.xbase", "\0"),
        ("src/.git/C.xbase", "("),
        ("src/D.txt", "("),
    ]);
    #[cfg(unix)]
    std::os::unix::fs::symlink("..", project.path("src/deep er/circle")).unwrap();
    project.xbase(&["build", "src", "-o", "out"]).succeeds();
    assert_eq!(project.list("out"), ["A.class", "B.class"]);
}

#[test]
fn line_ends_do_not_change_a_program() {
    let text =
        "// a comment\nval a = 'one\ntwo'\nval b = \"\"\"\n  three\n  four\n  \"\"\"\n/* more\n*/ a + b + #\"\n\"#";
    let project = Project::new(&[("A.xbase", text)]);
    assert_eq!(
        project.xbase(&["eval", &format!("{{ {text} }}.replace('\\n', '|')")]).succeeds(),
        "one|twothree|four|\n"
    );
    let class = |text: String| {
        project.write("A.xbase", text);
        project.xbase(&["build", "A.xbase", "-o", "out"]).succeeds();
        project.read("out/A.class")
    };
    let expected = class(text.to_owned());
    for line_end in ["\n", "\r\n", "\r"] {
        assert!(class(text.replace('\n', line_end)) == expected, "{line_end:?}");
        assert!(class(text.replace('\n', line_end) + line_end) == expected, "{line_end:?} at the end");
    }
}

#[test]
fn a_file_without_code_compiles() {
    let project =
        Project::new(&[("A.xbase", ""), ("B.xbase", "\u{FEFF}"), ("C.xbase", "// soon"), ("D.xbase", "\r\n")]);
    project.xbase(&["build", ".", "-o", "out"]).succeeds();
    assert_eq!(project.list("out"), ["A.class", "B.class", "C.class", "D.class"]);
}

#[test]
fn paths_and_names_may_have_spaces_and_any_letters() {
    let path = "Mes scripts/été 2/Größe à la carte.XBASE";
    let project = Project::new(&[(path, "def größer(int π) { π + 1 }\nval 数 = 41\nval 𐐀 = 数.größer\nprintln(𐐀)")]);
    assert_eq!(project.xbase(&["run", path]).succeeds(), "42\n");
    project.xbase(&["build", "Mes scripts", "-o", "my app.jar"]).succeeds();
    assert!(project.jar_entries("my app.jar").contains(&"Größe_à_la_carte.class".into()));
    assert_eq!(project.java(&["-jar", "my app.jar"]).succeeds(), "42\n");
}

#[test]
fn what_a_word_processor_puts_into_code_is_named() {
    let project = Project::new(&[]);
    let slips =
        [("1 +\u{A0}2", "a no-break space"), ("‘a’", "a curly quote"), ("“a”", "a curly quote"), ("2 – 1", "a dash")];
    for (code, name) in slips {
        let message = project.xbase(&["eval", code, "--message-format=short"]).exits(1, name);
        assert_eq!(message.lines().count(), 1, "{message}");
    }
    project.write("A.xbase", "'\u{A0}“a”' // ‘b’\u{A0}–");
    project.xbase(&["check", "A.xbase"]).succeeds();
}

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

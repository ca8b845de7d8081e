//! The corners of the language, against javac.

use test_support::installed_jdks;

use crate::support::{assert_same_as_javac, files, fixtures};

/// The fixtures use a class from another's file on purpose, and no annotation silences that.
const LINT: [&str; 2] = ["-Xlint:all,-auxiliaryclass", "-Werror"];

#[test]
fn the_fixtures_have_the_symbols_of_their_class_files() {
    for jdk in installed_jdks().iter().filter(|jdk| jdk.version() >= 17) {
        assert!(assert_same_as_javac(jdk, &LINT, fixtures()) > 40);
    }
}

#[test]
fn a_text_block_loses_its_carriage_returns_and_trailing_blanks() {
    let text = "interface Block { String TEXT = \"\"\" \r\n\t one \t\r\n\r\n\t  two\r\t \"\"\"; }";
    assert_eq!(assert_same_as_javac(&test_support::jdk(), &[], files(&[("Block.java", text)])), 1);
}

#[test]
fn a_module_import_brings_the_packages_that_it_reads_and_yields_to_other_imports() {
    let Some(jdk) = installed_jdks().into_iter().find(|jdk| jdk.version() >= 25) else {
        return test_support::skip("no JDK from 25 on is installed");
    };
    let text = "
        import module java.base;
        import module java.sql;
        import java.sql.*;
        class Report { List<Path> files; Logger logger; Date date; Report(int size) { size++; super(); } }";
    assert_eq!(assert_same_as_javac(&jdk, &LINT, files(&[("Report.java", text)])), 1);
}

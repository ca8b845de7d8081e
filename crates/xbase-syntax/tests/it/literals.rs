use crate::{check, error_codes};

#[test]
fn integers() {
    check("0 1_000 017 2147483647 1L 9223372036854775807l", "0 1000 17 2147483647 1L 9223372036854775807L");
    check("0xffffffff 0xFF#L 0xffffffffffffffff#l 0b1011 0b1#L", "-1 255L -1L 11 1L");
    check("-2147483648; -9223372036854775808L; -1", "-2147483648 -9223372036854775808L (Minus 1)");
    check("0x1e+1", "(Add 30 1)");
}

#[test]
fn floating_point() {
    check("1.5 1e3 1E-2d 017f 1.0_1e1_0F 0e999", "1.5d 1000.0d 0.01d 17.0f 10100000000.0f 0.0d");
    check("4.9e-324 1.4e-45f", "5e-324d 1e-45f");
}

#[test]
fn big_numbers() {
    check("0bi 2.5e3bi 100e-2BI 0xbeef#BI 1e1000000bi", "0e0bi 25e2bi 1e0bi 16rbeefbi 1e1000000bi");
    check("0bd 1_0.50bd 1.0e-1234567890BD", "0bd 10.50bd 1.0e-1234567890bd");
}

#[test]
fn numbers_out_of_range() {
    let integers = "2147483648 1-2147483648 -2147483649 9223372036854775808L 0x100000000 0x10000000000000000#L";
    let others = "1e39f 1e-46f 1e309 1e-325 1e2147483648bd 1.0e-2147483647bd 1e1000001bi 1e99999999999999999999bi";
    for source in integers.split(' ').chain(others.split(' ')) {
        assert_eq!(error_codes(source), ["E0010"], "{source}");
    }
}

#[test]
fn malformed_numbers() {
    for source in "0x 0xg 0xFFL 0x1#x 0b12 1x 1e 1e3L 1.5L 1.5bi 1e-1bi 1f2 1f2f 1é 1e1e1".split(' ') {
        assert_eq!(error_codes(source), ["E0009"], "{source}");
    }
}

#[test]
fn escapes() {
    check(r#"'\b\t\n\f\r\"\'\\\a\v'"#, r#"'\u{8}\t\n\u{c}\r\"\'\\\u{7}\u{b}'"#);
    check(r#""\101\0\477\u0041\u{1F47D}\ud800""#, r"'A\0\'7A👽\ud800'");
    check("'a\r\nb\rc\nd'", r"'a\nb\nc\nd'");
}

#[test]
fn interpolation() {
    check(r#""a\{b}\{#{c}} d""#, "(interpolate 'a' b (Set c) ' d')");
    check(r#"'\{'<\{{ a }}'}'.length"#, "(. (interpolate (interpolate '<' (block a))) length)");
}

#[test]
fn raw_strings() {
    check(r###"#"a\n"\{b}\"#"###, r#"'a\\n\"\\{b}\\'"#);
    check(r###"##"\##t\#t"#\##{a}"##"###, r##"(interpolate '\t\\#t\"#' a)"##);
}

#[test]
fn text_blocks() {
    let block = |lines: &str| format!("\"\"\"{lines}\"\"\"");
    check(&block("\n"), "''");
    check(&block("\n  \n  "), "''");
    check(&block("  \n  a \"b\"\n\n    c\n \n  "), r#"'a \"b\"\n\n  c\n'"#);
    check(&block("\r\n\ta\r\n\tb\r\n\t"), r"'a\nb'");
    check(&block("\n a \\ \n b\\\n "), "'a b'");
    check(&block("\n  a\\{\nb}\n   \\{c}\n  "), r"(interpolate 'a' b '\n ' c)");
    check(&format!("#{}#", block("\n \\\n \"\"\"\\#\n !\n ")), r#"'\\\n\"\"\"!'"#);
    check(r#""""""#, "'' ''");
    check(r#""""a""""#, "'' 'a' ''");
}

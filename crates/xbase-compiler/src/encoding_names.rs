//! Java's names for encodings, as build files have them, where the WHATWG Encoding Standard lacks them.

use encoding_rs::Encoding;

/// Java's name without its punctuation, and the standard's.
const RENAMED: [(&str, &str); 21] = [
    ("big5hkscs", "big5"),
    ("cp874", "windows-874"),
    ("euccn", "gb2312"),
    ("eucjp", "euc-jp"),
    ("euckr", "euc-kr"),
    ("iso2022jp", "iso-2022-jp"),
    ("koi8r", "koi8-r"),
    ("koi8u", "koi8-u"),
    ("maccyrillic", "x-mac-cyrillic"),
    ("macroman", "macintosh"),
    ("ms874", "windows-874"),
    ("ms936", "gbk"),
    ("ms949", "euc-kr"),
    ("ms950", "big5"),
    ("tis620", "tis-620"),
    ("unicodebig", "utf-16be"),
    ("unicodebigunmarked", "utf-16be"),
    ("unicodelittle", "utf-16le"),
    ("unicodelittleunmarked", "utf-16le"),
    ("mswin936", "gbk"),
    ("windows950", "big5"),
];

pub(crate) fn by_java_name(name: &str) -> Option<&'static Encoding> {
    let name = name.trim().to_ascii_lowercase().replace('_', "-");
    let name = name.strip_prefix("x-").unwrap_or(&name);
    let bare = name.replace('-', "");
    let renamed = RENAMED.iter().find(|(java, _)| *java == bare).map(|&(_, standard)| standard);
    let spellings = [renamed.unwrap_or(name), &bare, &format!("iso{bare}")];
    spellings.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
}

#[cfg(test)]
mod tests {
    use crate::Encoding;

    #[test]
    fn a_java_name_means_the_same_as_the_standard_one() {
        for (java, standard) in [
            ("ISO8859_1", "ISO-8859-1"),
            ("8859_2", "ISO-8859-2"),
            ("ISO8859_15", "ISO-8859-15"),
            ("ISO_8859_13", "ISO-8859-13"),
            ("UTF_16LE", "UTF-16LE"),
            ("UnicodeBigUnmarked", "UTF-16BE"),
            ("EUC_JP", "EUC-JP"),
            ("MS936", "GBK"),
            ("x-windows-949", "EUC-KR"),
            ("x-MacRoman", "macintosh"),
            ("US_ASCII", "ascii"),
        ] {
            assert_eq!(Encoding::named(java), Some(Encoding::named(standard).unwrap()), "{java}");
        }
        for (java, _) in super::RENAMED {
            assert!(Encoding::named(java).is_some(), "{java}");
        }
        assert_eq!(Encoding::named("Cp037"), None);
    }
}

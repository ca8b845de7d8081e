//! Gets text beyond ASCII into and out of a JVM whose locale knows none.
//!
//! Containers and cron jobs have the locale `C`, or name one that is not installed. A JVM then prints `?` for `é`,
//! while we read sources and write messages in UTF-8.

use std::env;

/// The first is for readers and files before Java 18, the next two for Java 19 on, and the rest for those before.
const ENCODING_PROPERTIES: [&str; 5] =
    ["file.encoding", "stdout.encoding", "stderr.encoding", "sun.stdout.encoding", "sun.stderr.encoding"];

/// Whether text is UTF-8 here, which it is unless the locale has another character set.
pub(super) fn is_utf8() -> bool {
    let mut settings = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().filter_map(|name| env::var(name).ok());
    let locale = settings.find(|locale| !locale.is_empty()).unwrap_or_default().to_ascii_lowercase();
    cfg!(any(unix, target_os = "wasi"))
        && (matches!(&*locale, "" | "c" | "posix") || locale.contains("utf-8") || locale.contains("utf8"))
}

/// None where the user has chosen an encoding, since the command line would override that.
pub(super) fn encoding_options() -> Vec<String> {
    let is_chosen = |variable| env::var(variable).is_ok_and(|options| options.contains(".encoding="));
    if !is_utf8() || ["JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"].into_iter().any(is_chosen) {
        return Vec::new();
    }
    ENCODING_PROPERTIES.map(|property| format!("-D{property}=UTF-8")).into()
}

/// The JVM decodes its arguments by the locale, whatever the options say. `Launcher.java` undoes this.
pub(super) fn escape(text: &str) -> String {
    let escape_unit = |unit: u16| match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii() && byte != b';' => char::from(byte).to_string(),
        _ => format!(";{unit:04x}"),
    };
    text.encode_utf16().map(escape_unit).collect()
}

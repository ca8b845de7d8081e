//! The Java library that compiled Xbase calls, as the bytes of a jar. It must not know the compiler.

/// The classes of our counterpart of Eclipse's library and of `xbase.runtime`, compiled for Java 8.
///
/// The entries are deflated, sorted by name and of one fixed date. There is no manifest and no entry for a folder,
/// so all of them can be copied into another jar as they are.
pub static RUNTIME_JAR: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.jar"));

/// The package `xbase.embed` and its `javax.script` service, in the same form. It needs the runtime.
pub static EMBED_JAR: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/embed.jar"));

/// The `module-info.class` that makes the runtime, without `xbase.launch`, the module `xbase.runtime`.
pub static MODULE_DESCRIPTOR: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/module-descriptor"));

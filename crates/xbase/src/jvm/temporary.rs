//! A file for the JVM to read, which lasts as long as this value.

use std::io::{self, Write};
use std::path::PathBuf;

pub(super) struct TemporaryFile {
    pub(super) path: PathBuf,
    #[cfg(target_os = "linux")]
    _file: std::fs::File,
    #[cfg(not(target_os = "linux"))]
    _file: tempfile::TempPath,
}

impl TemporaryFile {
    /// A file in memory that the JVM inherits, so nothing is left behind however it ends.
    #[cfg(target_os = "linux")]
    pub(super) fn new(suffix: &str, bytes: &[u8]) -> io::Result<TemporaryFile> {
        let descriptor = rustix::fs::memfd_create(format!("xbase{suffix}"), rustix::fs::MemfdFlags::empty())?;
        let mut file = std::fs::File::from(descriptor);
        file.write_all(bytes)?;
        let path = format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(&file));
        Ok(TemporaryFile { path: path.into(), _file: file })
    }

    #[cfg(not(target_os = "linux"))]
    pub(super) fn new(suffix: &str, bytes: &[u8]) -> io::Result<TemporaryFile> {
        let mut file = tempfile::Builder::new().prefix("xbase-").suffix(suffix).tempfile()?;
        file.write_all(bytes)?;
        Ok(TemporaryFile { path: file.path().to_owned(), _file: file.into_temp_path() })
    }
}

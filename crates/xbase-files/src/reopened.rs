use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

/// A file that is open only during each read, since Windows lets no build replace or clean away an open one.
pub struct Reopened {
    path: PathBuf,
    position: u64,
}

impl Reopened {
    pub fn new(path: &Path) -> Reopened {
        Reopened { path: path.to_owned(), position: 0 }
    }

    fn with_file<T>(&mut self, action: impl FnOnce(&mut File) -> io::Result<T>) -> io::Result<T> {
        let mut file = File::open(&self.path)?;
        file.seek(SeekFrom::Start(self.position))?;
        let result = action(&mut file)?;
        self.position = file.stream_position()?;
        Ok(result)
    }
}

impl Read for Reopened {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.with_file(|file| file.read(buffer))
    }
}

impl Seek for Reopened {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.with_file(|file| file.seek(position))
    }

    fn stream_position(&mut self) -> io::Result<u64> {
        Ok(self.position)
    }
}

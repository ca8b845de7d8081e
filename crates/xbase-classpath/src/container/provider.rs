use std::io;
use std::sync::Arc;

use super::{Container, Found};

/// Class files that a host hands over on request, such as those of a Java class loader.
///
/// Classes and packages go by their internal names: `com/acme/Order$Line`, `com/acme`.
pub trait ClassProvider: Send + Sync {
    /// The bytes of a class file, or `None` if the host has no such class.
    fn class_bytes(&self, class: &str) -> io::Result<Option<Vec<u8>>>;

    /// Whether the package holds classes. A host that cannot tell answers `true`.
    fn has_package(&self, _package: &str) -> bool {
        true
    }

    /// The classes that the host can list, for suggestions and completion.
    fn class_names(&self) -> Vec<String> {
        Vec::new()
    }
}

pub(crate) struct Provided(pub(crate) Arc<dyn ClassProvider>);

impl Container for Provided {
    fn read(&self, class: &str) -> io::Result<Option<Found>> {
        Ok(self.0.class_bytes(class)?.map(Found::outside_modules))
    }

    fn has_package(&self, package: &str) -> bool {
        self.0.has_package(package)
    }

    fn class_names(&self) -> Vec<String> {
        self.0.class_names()
    }

    fn describe(&self, class: &str) -> String {
        format!("{class}.class from the host")
    }
}

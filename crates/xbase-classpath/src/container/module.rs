use std::io;

use super::{Container, Found, package_of};
use crate::LoadError;
use crate::class_file::Exports;

/// A jar or a folder on the module path.
pub(crate) struct Module {
    classes: Box<dyn Container>,
    /// Absent for an automatic module, which exports everything.
    exports: Option<Exports>,
}

impl Module {
    pub(crate) fn new(classes: Box<dyn Container>) -> Result<Module, LoadError> {
        let exports = classes.module_descriptor().transpose().map(Exports::read).transpose();
        let exports = exports.map_err(|reason| LoadError::unreadable(classes.describe("module-info"), reason))?;
        Ok(Module { classes, exports })
    }

    fn exports(&self, class: &str) -> bool {
        self.exports.as_ref().is_none_or(|exports| exports.contains(package_of(class)))
    }
}

impl Container for Module {
    fn read(&self, class: &str) -> io::Result<Option<Found>> {
        Ok(self.classes.read(class)?.map(|found| Found { exported: self.exports(class), ..found }))
    }

    fn has_class(&self, class: &str) -> bool {
        self.classes.has_class(class)
    }

    fn has_package(&self, package: &str) -> bool {
        self.classes.has_package(package)
    }

    fn module(&self, name: &str) -> Option<&Exports> {
        self.exports.as_ref().filter(|exports| exports.is_of(name))
    }

    fn class_names(&self) -> Vec<String> {
        self.classes.class_names().into_iter().filter(|class| self.exports(class)).collect()
    }

    fn describe(&self, class: &str) -> String {
        self.classes.describe(class)
    }

    fn has_changed(&self) -> bool {
        self.classes.has_changed()
    }
}

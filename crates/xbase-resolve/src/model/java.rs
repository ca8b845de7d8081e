//! The classes of Java sources, which may name those of the program in turn.

use std::sync::Arc;

use xbase_classpath::{Class, LoadError};
use xbase_common::Name;
use xbase_java::{Environment, JavaClass, JavaClasses};

use super::Program;

impl Program<'_> {
    /// Absent also where a class file says more than the source can.
    pub(super) fn java_symbol(&self, name: Name) -> Result<Option<&Class>, LoadError> {
        let Some(class) = self.java_class(name)? else { return Ok(None) };
        let is_enhanced = class.uses_lombok && self.class_path.has_library_class(&name);
        Ok((!is_enhanced).then_some(&class.symbol))
    }

    pub(crate) fn java_class(&self, name: Name) -> Result<Option<&JavaClass>, LoadError> {
        let class = self.java_classes.class(name, self)?;
        Ok(class.filter(|_| !self.class_path.has_platform_class(&name)))
    }

    /// Their symbols were made from the declared classes, so they must go when those change.
    pub(crate) fn forget_java_classes(&mut self) {
        self.java_classes = JavaClasses::new(Arc::clone(&self.options.java_sources));
    }
}

impl Environment for Program<'_> {
    fn class(&self, name: Name) -> Option<&Class> {
        self.declared.get(&name).or_else(|| Environment::class(self.class_path, name))
    }

    fn packages_of_module(&self, module: &str) -> Vec<String> {
        self.class_path.packages_of_module(module)
    }

    fn is_strict_null(&self) -> bool {
        self.class_path.is_strict_null()
    }
}

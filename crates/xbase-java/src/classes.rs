//! The symbols of the classes in some Java sources, made when first asked for.

use std::sync::Arc;

use xbase_classpath::{Cache, Class, LoadError};
use xbase_common::{Name, Source, Span};

use crate::{Environment, JavaSources, bind};

/// Every answer is kept, so a changed [`Environment`] needs a new one. That is cheap: the sources keep their trees.
pub struct JavaClasses {
    sources: Arc<JavaSources>,
    classes: Cache<JavaClass>,
}

pub struct JavaClass {
    /// As from its class file, without synthetic members.
    pub symbol: Class,
    pub source: Arc<Source>,
    pub place: Place,
    /// Its file imports Lombok, which adds members that only the class file shows.
    pub uses_lombok: bool,
    /// In the order of the symbol's.
    pub(crate) field_places: Vec<Place>,
    pub(crate) method_places: Vec<Place>,
}

/// Where something is declared. An implicit member stands at the record component or the class that implies it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub name: Span,
    /// With its delimiters: `/** … */`, or a run of lines that start with `///`.
    pub documentation: Option<Span>,
}

impl JavaClasses {
    pub fn new(sources: Arc<JavaSources>) -> JavaClasses {
        JavaClasses { sources, classes: Cache::default() }
    }

    pub fn sources(&self) -> &Arc<JavaSources> {
        &self.sources
    }

    /// The class with an internal name such as `shop/Order$Line`. Fails if the file of that name cannot be read.
    pub fn class(&self, name: Name, environment: &dyn Environment) -> Result<Option<&JavaClass>, LoadError> {
        let Some(declared) = self.sources.find(name)? else { return Ok(None) };
        Ok(Some(self.classes.get_or_compute(name, || bind::class(declared, &self.sources, environment))))
    }
}

impl JavaClass {
    pub fn place_of_field(&self, name: Name) -> Option<Place> {
        let index = self.symbol.fields.iter().position(|field| field.name == name)?;
        Some(self.field_places[index])
    }

    pub fn place_of_method(&self, name: Name, descriptor: Name) -> Option<Place> {
        let index = self.symbol.methods.iter().position(|it| it.name == name && it.descriptor == descriptor)?;
        Some(self.method_places[index])
    }
}

//! The sources of one metamodel: the types and a `Model` for each package, and one class that deals with EMF.

mod metamodel;
mod model;
mod names;
mod text;
mod types;

pub use self::text::Generated;
use crate::read::{Metamodels, Node};

/// `sound` are the files that get sources.
pub(crate) fn sources(metamodels: &Metamodels, file: usize, sound: &[usize]) -> Vec<Generated> {
    let numbering = Numbering::of(metamodels, file);
    let path = metamodels.files[file].source.path();
    let mut sources = vec![metamodel::source(metamodels, &numbering, sound)];
    for &package in &numbering.packages {
        sources.push(model::source(&numbering, package));
        sources.extend(types::source(metamodels.files[file].source, package));
    }
    sources.iter_mut().for_each(|generated| generated.place_beside(path));
    sources
}

/// The generated code finds packages and classifiers by their positions in these lists, which it makes anew from EMF's.
struct Numbering<'m> {
    /// Each before its subpackages. Never empty.
    packages: Vec<Node<'m>>,
    /// Package by package.
    classifiers: Vec<Node<'m>>,
}

impl<'m> Numbering<'m> {
    fn of(metamodels: &'m Metamodels, file: usize) -> Numbering<'m> {
        let packages: Vec<Node> = metamodels.packages(file).collect();
        let classifiers = packages.iter().flat_map(|package| package.children("eClassifiers")).collect();
        Numbering { packages, classifiers }
    }

    fn numbered_classifiers(&self) -> impl Iterator<Item = (usize, Node<'m>)> {
        self.classifiers.iter().copied().enumerate()
    }
}

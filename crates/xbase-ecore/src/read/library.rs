//! The packages that EMF brings along, and that any metamodel may refer to.

pub(crate) const ECORE_URI: &str = "http://www.eclipse.org/emf/2002/Ecore";
const XML_TYPE_URI: &str = "http://www.eclipse.org/emf/2003/XMLType";
const CLASSIFIERS: &str = include_str!("library.txt");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Library {
    Ecore,
    XmlType,
}

/// A classifier of a library.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BuiltIn {
    /// By its name, which is also that of its interface in `org.eclipse.emf.ecore`.
    Class(&'static str),
    /// By its Java type.
    DataType(&'static str),
}

impl Library {
    /// By its namespace, or by any path to its file in EMF's plug-in.
    pub(super) fn at(address: &str) -> Option<Library> {
        let is_file =
            |name: &str| address.strip_suffix(name).is_some_and(|it| it.ends_with("org.eclipse.emf.ecore/model/"));
        if address == ECORE_URI || is_file("Ecore.ecore") {
            Some(Library::Ecore)
        } else {
            (address == XML_TYPE_URI || is_file("XMLType.ecore")).then_some(Library::XmlType)
        }
    }

    pub(super) fn classifier(self, name: &str) -> Option<BuiltIn> {
        let prefix = if self == Library::Ecore { "ecore " } else { "xml " };
        CLASSIFIERS.lines().filter_map(|line| line.strip_prefix(prefix)?.split_once(' ')).find_map(|(ty, names)| {
            let name = names.split(' ').find(|&known| known == name)?;
            Some(if ty == "class" { BuiltIn::Class(name) } else { BuiltIn::DataType(ty) })
        })
    }
}

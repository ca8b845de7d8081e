//! The `Model` of a package.

use rustc_hash::FxHashSet;

use super::Numbering;
use super::names::{capitalized, implied_class, java_package, metamodel_class, own_type, type_parameters};
use super::text::{Generated, Writer, quoted};
use crate::read::Node;

const TEMPLATE: &str = include_str!("Model.xbase.in");

pub(super) fn source(numbering: &Numbering, package: Node) -> Generated {
    let (class, origin) = (implied_class(package, "Model"), package.span());
    let mut writer = Writer::default();
    writer.write_template(origin, TEMPLATE, |writer, hole| {
        let text = match hole {
            "package" => java_package(package),
            "Model" => class.clone(),
            "name" => quoted(package.name()),
            "number" => numbering.packages.iter().take_while(|&&it| it != package).count().to_string(),
            "qualified Metamodel" => metamodel_class(numbering.packages[0]),
            "Metamodel" => implied_class(numbering.packages[0], "Metamodel"),
            _ => return write_creators(writer, numbering, package),
        };
        writer.write(origin, &text);
    });
    writer.finish(&format!("{class}.generated"))
}

/// Also for the classes of its subpackages, where their names are still free.
fn write_creators(writer: &mut Writer, numbering: &Numbering, package: Node) {
    let metamodel = implied_class(numbering.packages[0], "Metamodel");
    let is_within = |class: Node| std::iter::successors(class.parent(), |it| it.parent()).any(|it| it == package);
    let mut taken = FxHashSet::default();
    for (number, class) in numbering.numbered_classifiers().filter(|&(_, it)| it.is_concrete() && is_within(it)) {
        let (name, parameters, ty) = (capitalized(class.name()), type_parameters(class), own_type(class));
        if taken.insert(name.clone()) {
            let element = format!("{metamodel}.newElement({number}) as {ty}");
            writer.write(class.span(), &format!("def {parameters} {ty} create{name}() {{ add({element}) }}\n"));
        }
    }
}

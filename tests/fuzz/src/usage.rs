//! Writes a program around one member of a class, which reaches members that no test mentions.

use fastrand::Rng;
use xbase_classpath::{Class, Method, TypeSignature};
use xbase_common::{Flags, Primitive};

use crate::input::{File, Input};

/// What becomes of the member's value, `@`.
const USES: &[&str] = &[
    "@",
    "(@).toString",
    "(@) + 1",
    "(@) == (@)",
    "(@).get(0)",
    "(@).apply(null)",
    "(@).length",
    "#[@, 'a']",
    "#[@, it]",
    "for (each : @) println(each)",
    "var v = @; v = @; [| 1 ]",
    "(@) as String",
    "(@) instanceof Runnable",
    "'' + (@)",
    "switch @ { case null : 1 String : 2 }",
    "if (it === null) @ else it",
    "try (val r = @) r",
    "(@).misspelt",
];

pub(crate) fn program_using(class: &Class, random: &mut Rng) -> Input {
    let name = class.name.replace('/', ".");
    let receiver = |flags: Flags| if flags.contains(Flags::STATIC) { name.as_str() } else { "it" };
    let methods: Vec<_> = class.methods.iter().filter(|method| !method.flags.contains(Flags::PRIVATE)).collect();
    if let Some(method) = random.choice(&methods).filter(|it| !it.flags.contains(Flags::STATIC) && random.u8(..3) == 0)
    {
        return Input { files: vec![File::new("Case.xbase", subclass(class, method, random))] };
    }
    let value = match (random.choice(methods), random.choice(&class.fields).filter(|_| random.u8(..4) == 0)) {
        (_, Some(field)) => format!("{}.{}{}", receiver(field.flags), field.name, ["", " = null"][random.usize(..2)]),
        (Some(method), _) if method.flags.contains(Flags::ABSTRACT) && random.bool() => {
            let parameters: Vec<_> = (0..method.signature.parameters.len()).map(|index| format!("p{index}")).collect();
            let body = argument(&method.signature.result, random);
            format!("{{ val {name} made = [{} | {body}]; made }}", parameters.join(", "))
        }
        (Some(method), _) if method.name == "<init>" => format!("new {name}({})", arguments(method, random)),
        (Some(method), _) => format!("{}.{}({})", receiver(method.flags), method.name, arguments(method, random)),
        (None, None) => "it".to_owned(),
    };
    let argument = ["?", "String", "? extends Number", "? super String"][random.usize(..4)];
    let arguments = vec![argument; if random.u8(..4) == 0 { 0 } else { class.type_parameters.len() }].join(", ");
    let ty = if arguments.is_empty() { name.clone() } else { format!("{name}<{arguments}>") };
    let body = random.choice(USES).unwrap().replace('@', &value);
    Input { files: vec![File::new("Case.xbase", format!("def f({ty} it) {{ {body} }}\n"))] }
}

/// Overrides the method, or calls the constructor.
fn subclass(class: &Class, method: &Method, random: &mut Rng) -> String {
    let variable = ["String", "Object"][random.usize(..2)];
    let names: Vec<_> = (0..method.signature.parameters.len()).map(|index| format!("p{index}")).collect();
    let typed =
        method.signature.parameters.iter().zip(&names).map(|(ty, name)| format!("{} {name}", type_text(ty, variable)));
    let (parameters, passed) = (typed.collect::<Vec<_>>().join(", "), names.join(", "));
    let call = format!("super.{}({passed})", method.name);
    let member = match random.u8(..3) {
        _ if method.name == "<init>" => format!("new({parameters}) {{ super({passed}) }}"),
        0 => format!("override {}({parameters}) {{ throw new Error }}", method.name),
        1 => format!("override {}({parameters}) {{ [| {call} ].apply }}", method.name),
        _ => format!("override {}({parameters}) {{ {call} }}", method.name),
    };
    let arguments = vec![variable; class.type_parameters.len()].join(", ");
    let arguments = if arguments.is_empty() { arguments } else { format!("<{arguments}>") };
    let relation = if class.flags.contains(Flags::INTERFACE) { "implements" } else { "extends" };
    format!("abstract class Sub {relation} {}{arguments} {{ {member} }}\n", class.name.replace('/', "."))
}

/// Without type arguments, and with `variable` for each type variable.
fn type_text(ty: &TypeSignature, variable: &str) -> String {
    match ty {
        TypeSignature::Primitive(primitive) => primitive.keyword().to_owned(),
        TypeSignature::Class(class) => class.name.replace('/', "."),
        TypeSignature::Array(element) => type_text(element, variable) + "[]",
        TypeSignature::Refined(_, base) => type_text(base, variable),
        TypeSignature::Variable(_) | TypeSignature::Void => variable.to_owned(),
    }
}

fn arguments(method: &Method, random: &mut Rng) -> String {
    method.signature.parameters.iter().map(|ty| argument(ty, random)).collect::<Vec<_>>().join(", ")
}

fn argument(ty: &TypeSignature, random: &mut Rng) -> &'static str {
    let fitting = match ty {
        TypeSignature::Primitive(Primitive::Boolean) => return "true",
        TypeSignature::Primitive(Primitive::Char) => return "'a'",
        TypeSignature::Primitive(_) => return "1",
        TypeSignature::Class(class) if class.name.to_lowercase().contains("function") => "[it]",
        TypeSignature::Class(class) if !class.arguments.is_empty() => "newArrayList('a')",
        TypeSignature::Array(_) => "#[]",
        _ => "'a'",
    };
    if random.bool() { fitting } else { "null" }
}

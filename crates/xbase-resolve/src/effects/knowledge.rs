//! What is known of one method: its code, its declaration, its class file, the library's list, or its kind.

use xbase_classpath::{Field, Method};
use xbase_common::{Effects, Flags, Name, name};

use super::callees::{Callees, Target};
use super::library::{self, Verb};
use super::summary::{Key, promised};
use crate::model::{DefinitionKind, Member, capitalized, property_of};
use crate::problems::Cause;

/// Their getters read from files, connections and buffers.
const INPUT_PACKAGES: [&str; 4] = ["java/io/", "java/nio/", "java/net/", "java/sql/"];
/// These among them only name a place or a time.
const ADDRESSES: [&str; 5] =
    ["java/io/File", "java/nio/file/Path", "java/net/URI", "java/sql/Date", "java/sql/Timestamp"];

impl<'p> Callees<'_, 'p> {
    /// `class` has the method as a member.
    pub(super) fn target(&mut self, class: Name, method: Member<'p, Method>) -> Target {
        let Member { owner, symbol } = method;
        let shown = self.show(owner.name, symbol.name);
        let has_code = !symbol.flags.intersects(Flags::ABSTRACT | Flags::NATIVE);
        if self.is_source(owner.name) && has_code {
            return Target::Source(Key::method(owner.name, symbol.name, symbol.descriptor));
        }
        let reader = Target::Known(Effects::READS | Effects::READS_OBJECT, Cause::CallsReader(shown));
        if let Some(purity) = symbol.effects.declared() {
            let found = if has_code { symbol.effects } else { Effects::READS_OBJECT };
            return Target::Known(promised(purity, found), Cause::CallsReader(shown));
        }
        if symbol.effects.contains(Effects::INFERRED) {
            let writes = symbol.effects.intersects(Effects::WRITES | Effects::WRITES_RECEIVER);
            let cause = if writes { Cause::CallsWriter(shown) } else { Cause::CallsReader(shown) };
            return Target::Known(symbol.effects - Effects::INFERRED, cause);
        }
        match library::verb_of(&self.context.classes, class, method) {
            Some(Verb::Observes) => reader,
            Some(Verb::Effect) => Target::Known(Effects::WRITES, Cause::CallsWriter(shown)),
            Some(verb) => Target::Library(verb),
            None if self.is_source(owner.name) && symbol.flags.contains(Flags::ABSTRACT) => {
                Target::Known(Effects::WRITES, Cause::CallsAbstract(shown))
            }
            None if symbol.effects.contains(Effects::ANNOTATED) || self.is_implied(method) => {
                Target::Known(Effects::empty(), Cause::CallsReader(shown))
            }
            None if is_getter(method) && !self.is_source(owner.name) => reader,
            None => Target::Known(Effects::WRITES, Cause::CallsUnknown(shown)),
        }
    }

    /// Whether it is an accessor of a record, an enum or a failure, an enum's lookup, or makes a plain exception.
    fn is_implied(&self, Member { owner, symbol }: Member<Method>) -> bool {
        let is_failure = self.is_subclass(owner.name, name!("xbase/runtime/Failure"));
        if symbol.name == "<init>" {
            let is_standard = owner.name.starts_with("java/") || owner.name.starts_with("xbase/runtime/");
            return is_failure || is_standard && self.is_subclass(owner.name, name!("java/lang/Throwable"));
        }
        let is_enum = owner.flags.contains(Flags::ENUM);
        if symbol.flags.contains(Flags::STATIC) {
            return is_enum && (symbol.name == "values" || symbol.name == "valueOf");
        }
        let property = property_of(symbol.name);
        let is_accessed = |name: Name| name == symbol.name || Some(name.as_str()) == property.as_deref();
        (is_enum || is_failure || self.is_record(owner.name))
            && symbol.signature.parameters.is_empty()
            && owner.fields.iter().any(|field| field.flags.contains(Flags::FINAL) && is_accessed(field.name))
    }

    pub(super) fn is_record(&self, class: Name) -> bool {
        let program = self.context.classes.program;
        if let Some(source) = program.source_classes.get(&class) {
            let definition = source.definition.map(|index| &program.files[source.file].definitions[index]);
            return definition.is_some_and(|it| matches!(it.kind, DefinitionKind::Record(_)));
        }
        // Before Java 16, a record shows by its `with` methods.
        self.context.classes.find(class).is_some_and(|class| {
            let has_wither =
                |name: Name| class.methods.iter().any(|it| *it.name == format!("with{}", capitalized(&name)));
            let is_component = |field: &&Field| !field.flags.intersects(Flags::STATIC | Flags::SYNTHETIC);
            let mut fields = class.fields.iter().filter(is_component).peekable();
            class.record_components.is_some()
                || class.flags.contains(Flags::FINAL)
                    && fields.peek().is_some()
                    && fields.all(|field| field.flags.contains(Flags::FINAL) && has_wither(field.name))
        })
    }
}

fn is_getter(Member { owner, symbol }: Member<Method>) -> bool {
    // As in `getAndIncrement`.
    let is_compound =
        |property: &str| property.strip_prefix("and").is_some_and(|it| it.starts_with(char::is_uppercase));
    symbol.signature.parameters.is_empty()
        && !symbol.descriptor.ends_with('V')
        && !symbol.name.starts_with("set")
        && property_of(symbol.name).is_some_and(|property| !is_compound(&property))
        && (ADDRESSES.contains(&owner.name.as_str()) || !INPUT_PACKAGES.iter().any(|it| owner.name.starts_with(it)))
}

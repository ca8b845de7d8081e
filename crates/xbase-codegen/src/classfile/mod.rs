//! The layout of a class file (JVMS 4.1, 4.5 to 4.7).

mod bytes;
mod pool;

use xbase_common::{Flags, Name, Source, name};
use xbase_typed::{Class, Field, InnerClass, Method, build};

pub(crate) use self::bytes::{Attributes, Bytes};
pub(crate) use self::pool::{Pool, text_pieces};
use crate::bytecode::TooLarge;
use crate::limit::{Excess, Limit, MAX_COUNT, MAX_PARAMETER_SLOTS};
use crate::{emit, tree};

const MAGIC: u32 = 0xCAFE_BABE;
const ACC_SUPER: u16 = 0x0020;

/// Writes a lowered class.
pub(crate) fn write(class: &Class, source: &Source, version: u16) -> Result<Vec<u8>, Excess> {
    let excess_field = class.fields.get(MAX_COUNT).map(|field| field.span);
    if let Some(span) = excess_field.or(class.methods.get(MAX_COUNT).map(|method| method.span)) {
        return Err(Excess { limit: Limit::Members, span });
    }
    // The pool comes first in the file, but is complete only when the rest has been written.
    let mut writer = Writer { class, source, pool: Pool::new(class.span) };
    let mut body = Vec::with_capacity(512);
    writer.header(&mut body);
    body.put_u16(class.fields.len());
    class.fields.iter().for_each(|field| writer.field(field, &mut body));
    body.put_u16(class.methods.len());
    let mut too_large = Vec::new();
    for (index, method) in class.methods.iter().enumerate() {
        too_large.extend(writer.method(method, &mut body).err().map(|_| index));
        // No splitting of later methods could make room.
        if too_large.is_empty() && writer.pool.is_overfull() {
            break;
        }
    }
    writer.class_attributes(&mut body);

    let mut pool = writer.pool;
    pool.check()?;
    if let Some(&first) = too_large.first() {
        return Err(Excess { limit: Limit::Code { methods: too_large }, span: class.methods[first].span });
    }
    if pool.is_overfull() {
        return Err(Excess { limit: Limit::Constants, span: class.span });
    }
    let mut file = Vec::with_capacity(8 + pool.size() + body.len());
    file.extend(MAGIC.to_be_bytes());
    file.extend(u32::from(version).to_be_bytes());
    pool.write(&mut file);
    file.extend_from_slice(&body);
    Ok(file)
}

/// Xbase has no way to write `@SafeVarargs`, and without it javac warns at each call that passes generic values. The
/// warning stays where it is most likely due: a function that returns an array may be returning that one.
fn has_safe_varargs(method: &Method) -> bool {
    let is_generic_varargs = method.flags.contains(Flags::VARARGS | Flags::STATIC) && method.signature.is_some();
    is_generic_varargs && !build::descriptor(method).as_str().contains(")[")
}

struct Writer<'a> {
    class: &'a Class,
    source: &'a Source,
    pool: Pool,
}

impl Writer<'_> {
    fn header(&mut self, out: &mut Vec<u8>) {
        let class = self.class;
        out.put_index(class.flags.bits() | if class.flags.contains(Flags::INTERFACE) { 0 } else { ACC_SUPER });
        out.put_index(self.pool.class(class.name));
        out.put_index(self.pool.class(class.superclass));
        self.classes(&class.interfaces, out);
    }

    fn field(&mut self, field: &Field, out: &mut Vec<u8>) {
        self.pool.span = field.span;
        out.put_index(field.flags.bits());
        out.put_index(self.pool.name(field.name));
        out.put_index(self.pool.descriptor(field.ty));
        let mut attributes = Attributes::begin(out);
        if let Some(constant) = &field.constant {
            attributes.add(self.pool.name(name!("ConstantValue")), |out| out.put_index(self.pool.constant(constant)));
        }
        self.signature(field.signature.as_deref(), &mut attributes);
    }

    fn method(&mut self, method: &Method, out: &mut Vec<u8>) -> Result<(), TooLarge> {
        self.pool.span = method.span;
        let slots: usize = build::parameter_types(method).map(tree::slots).sum();
        if slots + usize::from(method.this.is_some()) > MAX_PARAMETER_SLOTS {
            self.pool.exceed(Limit::Parameters);
        }
        out.put_index(method.flags.bits());
        out.put_index(self.pool.name(method.name));
        out.put_index(self.pool.name(build::descriptor(method)));
        let mut attributes = Attributes::begin(out);
        self.signature(method.signature.as_deref(), &mut attributes);
        if !method.throws.is_empty() {
            attributes.add(self.pool.name(name!("Exceptions")), |out| self.classes(&method.throws, out));
        }
        if !(self.class.flags | method.flags).contains(Flags::SYNTHETIC) && !method.parameters.is_empty() {
            attributes.add(self.pool.name(name!("MethodParameters")), |out| self.parameter_names(method, out));
        }
        if has_safe_varargs(method) {
            attributes.add(self.pool.name(name!("RuntimeVisibleAnnotations")), |out| self.safe_varargs(out));
        }
        let mut outcome = Ok(());
        if !method.flags.intersects(Flags::ABSTRACT | Flags::NATIVE) {
            attributes.add(self.pool.name(name!("Code")), |out| {
                outcome = emit::emit(method, self.class.name, self.source, &mut self.pool).write(out);
            });
        }
        outcome
    }

    fn parameter_names(&mut self, method: &Method, out: &mut Vec<u8>) {
        out.push(method.parameters.len() as u8);
        for parameter in &method.parameters {
            out.put_index(method.locals[parameter.0 as usize].name.map_or(0, |name| self.pool.name(name)));
            out.put_index(Flags::empty().bits());
        }
    }

    /// A list of one annotation, which has no elements.
    fn safe_varargs(&mut self, out: &mut Vec<u8>) {
        out.put_u16(1);
        out.put_index(self.pool.name(name!("Ljava/lang/SafeVarargs;")));
        out.put_u16(0);
    }

    fn class_attributes(&mut self, out: &mut Vec<u8>) {
        let class = self.class;
        self.pool.span = class.span;
        let mut attributes = Attributes::begin(out);
        let file_name = self.pool.plain_text(self.source.file_name());
        attributes.add(self.pool.name(name!("SourceFile")), |out| out.put_index(file_name));
        self.signature(class.signature.as_deref(), &mut attributes);
        if !class.inner_classes.is_empty() {
            attributes.add(self.pool.name(name!("InnerClasses")), |out| self.inner_classes(&class.inner_classes, out));
        }
    }

    fn inner_classes(&mut self, classes: &[InnerClass], out: &mut Vec<u8>) {
        out.put_u16(classes.len());
        for inner in classes {
            out.put_index(self.pool.class(inner.name));
            out.put_index(self.pool.class(inner.outer));
            out.put_index(self.pool.name(inner.simple_name));
            out.put_index(inner.flags.bits());
        }
    }

    fn signature(&mut self, signature: Option<&str>, attributes: &mut Attributes) {
        if let Some(signature) = signature {
            let signature = self.pool.name(Name::new(signature));
            attributes.add(self.pool.name(name!("Signature")), |out| out.put_index(signature));
        }
    }

    fn classes(&mut self, names: &[Name], out: &mut Vec<u8>) {
        if names.len() > MAX_COUNT {
            self.pool.exceed(Limit::Members);
        }
        out.put_u16(names.len());
        names.iter().for_each(|&name| out.put_index(self.pool.class(name)));
    }
}

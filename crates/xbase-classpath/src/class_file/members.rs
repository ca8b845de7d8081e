use classfile_parser::attribute_info::method_parameters_attribute_parser;
use classfile_parser::field_info::FieldInfo;
use classfile_parser::method_info::MethodInfo;
use xbase_common::{Constant, Flags, Name};

use super::cursor::Cursor;
use super::pool::Pool;
use super::signature::{Grammar, erases_to};
use super::{Corrupt, Result, annotations, signature};
use crate::{ClassSignature, Field, Method, MethodSignature, TypeSignature};

pub(super) fn field(info: &FieldInfo, pool: &Pool<'_>) -> Result<Field> {
    let descriptor = pool.name(info.descriptor_index)?;
    let flags = Flags::from_bits_truncate(info.access_flags.bits());
    let erased = signature::field(&descriptor, Grammar::Descriptor)?;
    let mut field = Field::new(pool.name(info.name_index)?, flags, descriptor, erased);
    for attribute in &info.attributes {
        let mut contents = Cursor::new(&attribute.info);
        match pool.bytes(attribute.attribute_name_index)? {
            b"Signature" | signature::REFINED => match signature::field(&pool.text(contents.u16()?)?, Grammar::Generic)
            {
                Ok(generic) if erases_to(&generic, &field.signature) => field.signature = generic,
                Ok(_) => {}
                Err(error) => tolerate_if_hidden(error, field.flags)?,
            },
            b"ConstantValue" => field.constant = Some(constant(pool.value(contents.u16()?)?, &descriptor)?),
            b"Deprecated" => field.deprecated = true,
            b"RuntimeVisibleAnnotations" => field.extension = annotations::mark_extension(contents, pool),
            b"RuntimeInvisibleAnnotations" => field.preview = annotations::mark_preview_api(contents, pool),
            _ => {}
        }
    }
    Ok(field)
}

pub(super) fn method(info: &MethodInfo, pool: &Pool<'_>) -> Result<Method> {
    let descriptor = pool.name(info.descriptor_index)?;
    let flags = Flags::from_bits_truncate(info.access_flags.bits());
    let (erased, _) = signature::method(&descriptor, Grammar::Descriptor)?;
    let mut method = Method::new(pool.name(info.name_index)?, flags, descriptor, erased);
    let mut generic_exceptions = Vec::new();
    for attribute in &info.attributes {
        let mut contents = Cursor::new(&attribute.info);
        match pool.bytes(attribute.attribute_name_index)? {
            b"Signature" | signature::REFINED => {
                match signature::method(&pool.text(contents.u16()?)?, Grammar::Generic) {
                    Ok((generic, exceptions)) => {
                        if refine(&mut method.signature, generic) {
                            generic_exceptions = exceptions;
                        }
                    }
                    Err(error) => tolerate_if_hidden(error, method.flags)?,
                }
            }
            b"MethodParameters" => {
                let parameters = contents.parse(method_parameters_attribute_parser)?.parameters;
                let names: Result<Vec<Name>> = parameters.iter().map(|found| pool.name(found.name_index)).collect();
                // A parameter may have no name.
                let complete = names.ok().filter(|names| names.len() == method.signature.parameters.len());
                method.parameter_names = complete.unwrap_or_default();
            }
            b"Exceptions" => {
                let classes = pool.class_names(contents).into_iter().map(ClassSignature::raw);
                method.exceptions = classes.map(TypeSignature::Class).collect();
            }
            b"AnnotationDefault" => method.has_default = true,
            b"Deprecated" => method.deprecated = true,
            b"RuntimeVisibleAnnotations" => method.effects |= annotations::effects(contents, pool),
            b"RuntimeInvisibleAnnotations" => {
                method.preview = annotations::mark_preview_api(contents, pool);
                method.effects |= annotations::effects(Cursor::new(&attribute.info), pool);
            }
            _ => {}
        }
    }
    if generic_exceptions.len() == method.exceptions.len() {
        method.exceptions = generic_exceptions;
    }
    Ok(method)
}

/// A generic signature leaves out what the compiler put first: an outer instance, or an enum constant's name and ordinal.
///
/// Returns whether the two agree.
fn refine(erased: &mut MethodSignature, mut generic: MethodSignature) -> bool {
    if let Some(implicit) = erased.parameters.len().checked_sub(generic.parameters.len())
        && generic
            .parameters
            .iter()
            .zip(&erased.parameters[implicit..])
            .all(|(generic, erased)| erases_to(generic, erased))
        && erases_to(&generic.result, &erased.result)
    {
        generic.parameters.splice(..0, erased.parameters.drain(..implicit));
        *erased = generic;
        return true;
    }
    false
}

/// The JVM ignores generic signatures, and other compilers and obfuscators write odd ones. Where no caller can see the
/// member, that must not make the class unusable.
fn tolerate_if_hidden(error: Corrupt, flags: Flags) -> Result<()> {
    if flags.intersects(Flags::PRIVATE | Flags::SYNTHETIC) { Ok(()) } else { Err(error) }
}

fn constant(value: Constant, descriptor: &str) -> Result<Constant> {
    match (&value, descriptor) {
        (Constant::Int(_), "Z" | "B" | "S" | "C" | "I")
        | (Constant::Long(_), "J")
        | (Constant::Float(_), "F")
        | (Constant::Double(_), "D")
        | (Constant::String(_), "Ljava/lang/String;") => Ok(value),
        _ => Err(Corrupt("a constant does not have the type of its field")),
    }
}

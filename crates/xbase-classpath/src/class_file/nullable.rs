//! Makes the types optional that have a `@Nullable`, as a declaration's annotation or as a type's (JVMS 4.7.20).

use classfile_parser::attribute_info::AttributeInfo;
use xbase_common::Flags;

use super::annotations::annotation_descriptor;
use super::cursor::Cursor;
use super::pool::Pool;
use super::structure::Structure;
use super::{Corrupt, Result};
use crate::{Class, Method, TypeArgument, TypeSignature, means_nullable};

const FIELD: u8 = 0x13;
const RESULT: u8 = 0x14;
const PARAMETER: u8 = 0x16;

const INTO_ELEMENT: u8 = 0;
const INTO_INNER_CLASS: u8 = 1;
const INTO_ARGUMENT: u8 = 3;

/// A type within the signature of a member.
struct Place<'a> {
    /// Absent for the type of a field or a result.
    parameter: Option<usize>,
    /// Two bytes a step.
    path: &'a [u8],
}

/// `class` has been read from `file`. Annotations that are corrupt count for nothing, as for the JVM.
pub(super) fn mark_optionals(class: &mut Class, file: &Structure<'_>) {
    for (field, info) in class.fields.iter_mut().zip(&file.fields) {
        for place in places(&info.attributes, &file.pool, 0, 0) {
            mark(&mut field.signature, place.path);
        }
    }
    let is_inner = class.nesting.is_some() && !class.flags.contains(Flags::STATIC);
    for (method, info) in class.methods.iter_mut().zip(&file.methods) {
        let hidden = usize::from(is_inner && method.name == "<init>");
        for place in places(&info.attributes, &file.pool, hidden, method.signature.parameters.len()) {
            mark_in_method(method, &place);
        }
    }
}

fn mark_in_method(method: &mut Method, place: &Place) {
    let Some(index) = place.parameter else { return mark(&mut method.signature.result, place.path) };
    let is_varargs = method.flags.contains(Flags::VARARGS) && index + 1 == method.signature.parameters.len();
    match method.signature.parameters.get_mut(index) {
        Some(parameter) if place.path.is_empty() => parameter.accept_null(is_varargs),
        Some(parameter) => mark(parameter, place.path),
        None => {}
    }
}

fn mark(ty: &mut TypeSignature, path: &[u8]) {
    match (ty, path) {
        (ty, []) => ty.make_optional(),
        (TypeSignature::Refined(_, base), _) => mark(base, path),
        (TypeSignature::Array(element), [INTO_ELEMENT, _, rest @ ..]) => mark(element, rest),
        (TypeSignature::Class(class), [INTO_ARGUMENT, index, rest @ ..]) => {
            match (class.arguments.get_mut(usize::from(*index)), rest) {
                (Some(TypeArgument::Exact(argument)), rest)
                | (Some(TypeArgument::Extends(argument) | TypeArgument::Super(argument)), [_, _, rest @ ..]) => {
                    mark(argument, rest)
                }
                _ => {}
            }
        }
        (ty, [INTO_INNER_CLASS, _, rest @ ..]) => mark(ty, rest),
        _ => {}
    }
}

/// The member has `count` parameters, of which the compiler has added the first `hidden`.
fn places<'a>(attributes: &'a [AttributeInfo], pool: &Pool<'_>, hidden: usize, count: usize) -> Vec<Place<'a>> {
    let read = |attribute: &'a AttributeInfo| -> Result<Vec<Place<'a>>> {
        let mut contents = Cursor::new(&attribute.info);
        let whole = |parameter| Place { parameter, path: &[] };
        let mut found = Vec::new();
        match pool.bytes(attribute.attribute_name_index)? {
            b"RuntimeVisibleAnnotations" | b"RuntimeInvisibleAnnotations" => {
                found.extend(has_nullable(&mut contents, pool)?.then(|| whole(None)));
            }
            b"RuntimeVisibleParameterAnnotations" | b"RuntimeInvisibleParameterAnnotations" => {
                for index in count.saturating_sub(contents.u8()?.into())..count {
                    found.extend(has_nullable(&mut contents, pool)?.then(|| whole(Some(index))));
                }
            }
            b"RuntimeVisibleTypeAnnotations" | b"RuntimeInvisibleTypeAnnotations" => {
                found.extend(contents.list(|cursor| type_annotation(cursor, pool, hidden))?.into_iter().flatten());
            }
            _ => {}
        }
        Ok(found)
    };
    attributes.iter().flat_map(|attribute| read(attribute).unwrap_or_default()).collect()
}

/// Gives its place, if it is a `@Nullable` on a field, a parameter or a result.
fn type_annotation<'a>(cursor: &mut Cursor<'a>, pool: &Pool<'_>, hidden: usize) -> Result<Option<Place<'a>>> {
    let target = cursor.u8()?;
    // The others are about type parameters, their bounds, `this` and `throws`.
    let info = cursor.take(match target {
        FIELD | RESULT | 0x15 => 0,
        PARAMETER | 0x01 => 1,
        0x12 | 0x17 => 2,
        _ => return Err(Corrupt("a type annotation has an unknown target")),
    })?;
    let steps = usize::from(cursor.u8()?);
    let path = cursor.take(2 * steps)?;
    let is_wanted = is_nullable(cursor, pool)? && matches!(target, FIELD | RESULT | PARAMETER);
    Ok(is_wanted.then(|| Place { parameter: info.first().map(|&index| hidden + usize::from(index)), path }))
}

fn has_nullable(cursor: &mut Cursor<'_>, pool: &Pool<'_>) -> Result<bool> {
    Ok(cursor.list(|cursor| is_nullable(cursor, pool))?.contains(&true))
}

fn is_nullable(cursor: &mut Cursor<'_>, pool: &Pool<'_>) -> Result<bool> {
    let descriptor = pool.text(annotation_descriptor(cursor)?)?;
    let class = descriptor.strip_prefix('L').and_then(|rest| rest.strip_suffix(';')).unwrap_or_default();
    Ok(class.rsplit(['/', '$']).next().is_some_and(means_nullable))
}

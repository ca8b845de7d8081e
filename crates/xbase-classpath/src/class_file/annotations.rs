//! The few annotations that concern a compiler (JVMS 4.7.16).

use xbase_common::{Constant, Effects, Name};

use super::cursor::Cursor;
use super::pool::Pool;
use super::{Corrupt, Result};
use crate::{AnnotationType, EXTENSION, Retention, Targets};

const MAXIMUM_DEPTH: usize = 64;

/// The second is how `ct.sym` spells the first, and the third is that of Java 14 and 15.
const PREVIEW_FEATURE: [&[u8]; 3] = [
    b"Ljdk/internal/javac/PreviewFeature;",
    b"Ljdk/internal/PreviewFeature+Annotation;",
    b"Ljdk/internal/PreviewFeature;",
];

/// Each `u16` is an index into the pool.
struct Annotation {
    descriptor: u16,
    elements: Vec<(u16, Value)>,
}

enum Value {
    Constant(u16),
    EnumConstant(u16),
    Class(u16),
    Array(Vec<Value>),
    Annotation,
}

/// From the visible annotations of an annotation type.
pub(super) fn annotation_type(mut contents: Cursor<'_>, pool: &Pool<'_>) -> Result<AnnotationType> {
    let mut found = AnnotationType::default();
    for Annotation { descriptor, elements } in contents.list(|cursor| annotation(cursor, 0))? {
        match (pool.bytes(descriptor)?, &elements[..]) {
            (b"Ljava/lang/annotation/Retention;", [(_, Value::EnumConstant(policy))]) => {
                found.retention = Retention::from_name(&pool.text(*policy)?).unwrap_or_default();
            }
            (b"Ljava/lang/annotation/Target;", [(_, Value::Array(targets))]) => {
                found.targets = Targets::empty();
                for target in targets {
                    if let Value::EnumConstant(name) = target {
                        found.targets.extend(Targets::from_name(&pool.text(*name)?));
                    }
                }
            }
            (b"Ljava/lang/annotation/Repeatable;", [(_, Value::Class(container))]) => {
                let descriptor = pool.text(*container)?;
                found.container = descriptor.strip_prefix('L').and_then(|rest| rest.strip_suffix(';')).map(Name::new);
            }
            (b"Lorg/eclipse/xtend/lib/macro/Active;", _) => found.is_active = true,
            _ => {}
        }
    }
    Ok(found)
}

/// Whether these invisible annotations mark a preview API. A reflective one does not count, as javac lets any code use it.
pub(super) fn mark_preview_api(mut contents: Cursor<'_>, pool: &Pool<'_>) -> bool {
    let is_reflective = |(name, value): &(u16, Value)| {
        pool.bytes(*name) == Ok(b"reflective")
            && matches!(value, Value::Constant(index) if pool.value(*index) == Ok(Constant::Int(1)))
    };
    let annotations = contents.list(|cursor| annotation(cursor, 0)).unwrap_or_default();
    annotations.iter().any(|annotation| {
        pool.bytes(annotation.descriptor).is_ok_and(|descriptor| PREVIEW_FEATURE.contains(&descriptor))
            && !annotation.elements.iter().any(is_reflective)
    })
}

pub(super) fn mark_extension(mut contents: Cursor<'_>, pool: &Pool<'_>) -> bool {
    let annotations = contents.list(|cursor| annotation(cursor, 0)).unwrap_or_default();
    let class_of = |it: &Annotation| pool.bytes(it.descriptor).ok()?.strip_prefix(b"L")?.strip_suffix(b";");
    annotations.iter().any(|annotation| class_of(annotation) == Some(EXTENSION.as_bytes()))
}

/// What the annotations of a method say of its effects.
pub(super) fn effects(mut contents: Cursor<'_>, pool: &Pool<'_>) -> Effects {
    let effects_of = |Annotation { descriptor, elements }: &Annotation| {
        let class = str::from_utf8(pool.bytes(*descriptor).ok()?).ok()?.strip_prefix('L')?.strip_suffix(';')?;
        if class != Effects::ANNOTATION {
            return class.rsplit(['/', '$']).next().map(Effects::of_java_annotation);
        }
        let [(_, Value::Constant(index))] = elements[..] else { return None };
        let Constant::Int(bits) = pool.value(index).ok()? else { return None };
        Some(Effects::from_bits_truncate(bits as u16))
    };
    contents.list(|cursor| annotation(cursor, 0)).unwrap_or_default().iter().filter_map(effects_of).collect()
}

/// Reads one annotation, and gives the index of its descriptor.
pub(super) fn annotation_descriptor(cursor: &mut Cursor<'_>) -> Result<u16> {
    annotation(cursor, 0).map(|annotation| annotation.descriptor)
}

fn annotation(cursor: &mut Cursor<'_>, depth: usize) -> Result<Annotation> {
    let descriptor = cursor.u16()?;
    let elements = cursor.list(|element| Ok((element.u16()?, value(element, depth + 1)?)))?;
    Ok(Annotation { descriptor, elements })
}

fn value(cursor: &mut Cursor<'_>, depth: usize) -> Result<Value> {
    if depth > MAXIMUM_DEPTH {
        return Err(Corrupt("an annotation is nested too deeply"));
    }
    match cursor.u8()? {
        b'e' => {
            let _enum_class = cursor.u16()?;
            cursor.u16().map(Value::EnumConstant)
        }
        b'c' => cursor.u16().map(Value::Class),
        b'[' => cursor.list(|element| value(element, depth + 1)).map(Value::Array),
        b'@' => annotation(cursor, depth).map(|_| Value::Annotation),
        _ => cursor.u16().map(Value::Constant),
    }
}

//! Undoes `jlink --compress 1`, which moves the texts of a class's constant pool into the image's table of strings.

use crate::container::MAXIMUM_CLASS_SIZE;

const UTF8: u8 = 1;
const LONG: u8 = 5;
const DOUBLE: u8 = 6;
/// An offset into the table follows.
const SHARED_TEXT: u8 = 23;
/// The offset of a descriptor without its class names follows, and then those of each package and simple name.
const SHARED_DESCRIPTOR: u8 = 25;

/// Appends the string at an offset of the table.
pub(super) type Strings<'a> = &'a dyn Fn(usize, &mut Vec<u8>) -> Option<()>;

/// The class file, or `None` if the input is damaged.
pub(super) fn restore(mut input: &[u8], strings: Strings) -> Option<Vec<u8>> {
    let mut output = input.split_off(..10)?.to_vec();
    let count = usize::from(u16::from_be_bytes(*output.last_chunk()?));
    let mut index = 1;
    while index < count {
        let tag = *input.split_off_first()?;
        if let SHARED_TEXT | SHARED_DESCRIPTOR = tag {
            let mut text = Vec::new();
            strings(number(&mut input)?, &mut text)?;
            if tag == SHARED_DESCRIPTOR {
                text = with_class_names(&text, &mut input, strings)?;
            }
            output.push(UTF8);
            output.extend(u16::try_from(text.len()).ok()?.to_be_bytes());
            output.extend(text);
        } else {
            let size = size_after(tag, input)?;
            output.push(tag);
            output.extend(input.split_off(..size)?);
        }
        if output.len() as u64 > MAXIMUM_CLASS_SIZE {
            return None;
        }
        index += if let LONG | DOUBLE = tag { 2 } else { 1 };
    }
    output.extend(input);
    Some(output)
}

/// Makes `(Ljava/lang/String;)V` of `(L;)V`.
fn with_class_names(skeleton: &[u8], input: &mut &[u8], strings: Strings) -> Option<Vec<u8>> {
    let size = number(input)?;
    let mut offsets = input.split_off(..size)?;
    let mut descriptor = Vec::new();
    for &byte in skeleton {
        descriptor.push(byte);
        if byte == b'L' {
            let start = descriptor.len();
            strings(number(&mut offsets)?, &mut descriptor)?;
            if descriptor.len() > start {
                descriptor.push(b'/');
            }
            strings(number(&mut offsets)?, &mut descriptor)?;
        }
        if descriptor.len() > usize::from(u16::MAX) {
            return None;
        }
    }
    Some(descriptor)
}

/// If the top bit is set, the next two give the number of bytes. Otherwise there are four.
fn number(input: &mut &[u8]) -> Option<usize> {
    let first = usize::from(*input.split_off_first()?);
    let (size, top) = if first & 0x80 == 0 { (4, first) } else { (first >> 5 & 3, first & 0x1F) };
    let rest = input.split_off(..size.checked_sub(1)?)?;
    Some(rest.iter().fold(top, |value, &byte| value << 8 | usize::from(byte)))
}

/// The size of an ordinary constant, without its tag.
fn size_after(tag: u8, rest: &[u8]) -> Option<usize> {
    Some(match tag {
        UTF8 => 2 + usize::from(u16::from_be_bytes(*rest.first_chunk()?)),
        7 | 8 | 16 | 19 | 20 => 2,
        15 => 3,
        3 | 4 | 9..=12 | 17 | 18 => 4,
        LONG | DOUBLE => 8,
        _ => return None,
    })
}

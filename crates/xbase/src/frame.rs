//! Messages to and from a JVM: a count of fields, and each field after its length, as `DataOutput` writes them.

use std::io::{self, Read, Write};

pub(crate) fn read(input: &mut impl Read) -> io::Result<Vec<Vec<u8>>> {
    let count = read_length(input)?;
    let read_field = |_| {
        let (length, mut field) = (read_length(input)?, Vec::new());
        let is_whole = input.take(length).read_to_end(&mut field)? as u64 == length;
        if is_whole { Ok(field) } else { Err(io::ErrorKind::UnexpectedEof.into()) }
    };
    (0..count).map(read_field).collect()
}

pub(crate) fn write(output: &mut impl Write, fields: &[&[u8]]) -> io::Result<()> {
    let length = |length: usize| i32::try_from(length).map(i32::to_be_bytes).map_err(io::Error::other);
    output.write_all(&length(fields.len())?)?;
    fields.iter().try_for_each(|field| {
        output.write_all(&length(field.len())?)?;
        output.write_all(field)
    })
}

fn read_length(input: &mut impl Read) -> io::Result<u64> {
    let mut bytes = [0; 4];
    input.read_exact(&mut bytes)?;
    Ok(u32::from_be_bytes(bytes).into())
}

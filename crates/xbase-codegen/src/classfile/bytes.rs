//! Big-endian output.

pub(crate) trait Bytes {
    /// Keeps the low 16 bits: whoever counts checks the limit.
    fn put_u16(&mut self, value: usize);

    fn put_index(&mut self, index: u16);

    /// Writes an attribute: its name, its length, then what `content` writes.
    fn put_attribute(&mut self, name: u16, content: impl FnOnce(&mut Self));
}

impl Bytes for Vec<u8> {
    fn put_u16(&mut self, value: usize) {
        self.put_index(value as u16);
    }

    fn put_index(&mut self, index: u16) {
        self.extend_from_slice(&index.to_be_bytes());
    }

    fn put_attribute(&mut self, name: u16, content: impl FnOnce(&mut Self)) {
        self.put_index(name);
        self.extend_from_slice(&[0; 4]);
        let start = self.len();
        content(self);
        let length = (self.len() - start) as u32;
        self[start - 4..start].copy_from_slice(&length.to_be_bytes());
    }
}

/// A list of attributes, after its count.
pub(crate) struct Attributes<'a> {
    out: &'a mut Vec<u8>,
    count_at: usize,
}

impl<'a> Attributes<'a> {
    pub(crate) fn begin(out: &'a mut Vec<u8>) -> Attributes<'a> {
        let count_at = out.len();
        out.put_u16(0);
        Attributes { out, count_at }
    }

    pub(crate) fn add(&mut self, name: u16, content: impl FnOnce(&mut Vec<u8>)) {
        self.out[self.count_at + 1] += 1;
        self.out.put_attribute(name, content);
    }
}

//! Between our offsets in UTF-8 and the indices of a Java string.

/// For each character outside ASCII, the offset and the index at which it ends.
pub(super) struct Offsets(Vec<(usize, usize)>);

impl Offsets {
    pub(super) fn new(text: &str) -> Offsets {
        let (mut ends, mut index) = (Vec::new(), 0);
        for (offset, character) in text.char_indices() {
            index += character.len_utf16();
            if !character.is_ascii() {
                ends.push((offset + character.len_utf8(), index));
            }
        }
        Offsets(ends)
    }

    pub(super) fn index(&self, offset: u32) -> usize {
        let offset = offset as usize;
        let before = &self.0[..self.0.partition_point(|&(end, _)| end <= offset)];
        before.last().map_or(offset, |(end, index)| index + (offset - end))
    }

    /// An index within a character gives an offset within it.
    pub(super) fn offset(&self, index: usize) -> usize {
        let before = &self.0[..self.0.partition_point(|&(_, end)| end <= index)];
        before.last().map_or(index, |(offset, end)| offset + (index - end))
    }
}

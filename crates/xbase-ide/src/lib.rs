//! Turns what the resolver observes into what an editor shows: the meaning of each name, and what could be typed next.
//!
//! It must know neither the protocol of any editor, nor how names are resolved.

mod completion;
mod descriptions;
mod occurrences;

pub use completion::{AtCursor, CallAtCursor, Proposal, at_cursor, could_mean, cursor};
pub use descriptions::SymbolKind;
pub use occurrences::{Meanings, Occurrence, Target, meanings};

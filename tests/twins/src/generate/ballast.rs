//! Code without an effect or a twin, which takes what surrounds it past the JVM's limits.

use super::Generator;

impl Generator<'_> {
    /// Statements that make for long jumps and split methods, or for local variables beyond the 256th.
    pub(super) fn ballast(&mut self) -> Option<String> {
        self.maybe(if self.is_bulky { 30 } else { 0 }, |this| {
            if this.chance(75) {
                // An element takes about eight bytes of code.
                return format!("ignore({}7)", "7,".repeat(this.pick(&[500, 1500, 4500])));
            }
            let names: Vec<_> = (0..130).map(|_| this.name("w")).collect();
            let declarations: String = names.iter().map(|name| format!("var {name} = ignore(); ")).collect();
            format!("{declarations}ignore({})", names.join(","))
        })
    }
}

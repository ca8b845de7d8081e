//! Machines, boxes and transactions. A machine carries a value from an event into a variable, unless that is undone.

use super::types::{BOOLEAN, DOUBLE, INT, LONG};
use super::{Code, Generator, Level, Type};

impl Generator<'_> {
    /// `carry(first, second, fails)`, which yields `first` if the transaction that stores `second` fails
    pub(super) fn carried_by_machine(&mut self, ty: Type) -> Option<Code> {
        let name = [INT, LONG, DOUBLE, BOOLEAN, Type::String].contains(&ty).then(|| ty.java())?;
        let (machine, carry) = (self.name("Carrier"), self.name("carry"));
        self.member(|_| {
            format!(
                "machine {machine}({name} first) {{
                     event put({name} given, boolean fails)
                     var kept = first
                     state Empty {{ on put if (fails) -> Broken {{ kept = given }}  on put -> Full {{ kept = given }} }}
                     state Broken {{ entry {{ throw new UnsupportedOperationException }} }}
                     state Full
                 }}
                 def {name} {carry}({name} first, {name} second, boolean fails) {{
                     val (carrier, count) = (new {machine}(first), new xbase.state.Box(0))
                     try xbase.state.Transactions.atomically[count.update[it + 1]  carrier.put(second, fails)]
                     catch (UnsupportedOperationException undone) assert count.value == 0
                     carrier.kept
                 }}"
            )
        });
        let (first, second, fails) = (self.fitting(ty), self.fitting(ty), self.fitting(BOOLEAN));
        let call = format!("{carry}({}, {}, {})", first.xbase, second.xbase, fails.xbase);
        let (first, second) = (self.hold(ty, &first.java), self.hold(ty, &second.java));
        Some(self.value(ty, Level::Primary, call, format!("{} ? {first} : {second}", fails.java)))
    }
}

//! Switches on integers and strings.

use xbase_common::JavaString;
use xbase_typed::{Switch, SwitchKey, Type, method_ref};

use super::Emitter;
use crate::bytecode::opcode::{IFNE, IFNULL};
use crate::bytecode::{Label, Value};

impl<'a> Emitter<'a> {
    pub(super) fn switch(&mut self, switch: &'a Switch, ty: Type) {
        let (otherwise, end) = (self.code.label(), self.code.label());
        let labels: Vec<_> = switch.cases.iter().map(|_| self.code.label()).collect();
        let (mut numbers, mut strings) = (Vec::new(), Vec::new());
        for (case, &label) in switch.cases.iter().zip(&labels) {
            for key in &case.keys {
                match key {
                    SwitchKey::Int(number) => numbers.push((*number, label)),
                    SwitchKey::String(text) => strings.push(StringCase { hash: hash_code(text), text, label }),
                    SwitchKey::Enum(_) => unreachable!("lowering numbers the constants"),
                }
            }
        }
        self.value(&switch.subject);
        match self.code.top() {
            None => return,
            Some(Value::Int) => {
                numbers.sort_unstable_by_key(|&(number, _)| number);
                self.code.switch(&numbers, otherwise);
            }
            Some(subject) => self.dispatch_string(subject, strings, otherwise),
        }
        for (case, label) in switch.cases.iter().zip(labels) {
            self.code.place(label);
            self.flow_into(ty, &case.body);
            self.code.jump(end);
        }
        self.code.place(otherwise);
        self.flow_into(ty, &switch.otherwise);
        self.code.join(end, Value::of(ty));
    }

    fn dispatch_string(&mut self, subject: Value, mut cases: Vec<StringCase>, otherwise: Label) {
        cases.sort_by_key(|case| case.hash);
        let buckets = || cases.chunk_by(|left, right| left.hash == right.hash);
        let hashes: Vec<_> = buckets().map(|bucket| (bucket[0].hash, self.code.label())).collect();

        let scope = self.code.enter_scope();
        let subject = self.code.declare(subject);
        self.code.load(subject);
        self.code.jump_if(IFNULL, 1, otherwise);
        self.code.load(subject);
        self.code.invoke(method_ref!(Virtual "java/lang/String" "hashCode" "()I"), 1, Type::INT);
        self.code.switch(&hashes, otherwise);
        for (bucket, &(_, label)) in buckets().zip(&hashes) {
            self.code.place(label);
            for case in bucket {
                self.code.load(subject);
                self.code.string(case.text);
                let equals = method_ref!(Virtual "java/lang/String" "equals" "(Ljava/lang/Object;)Z");
                self.code.invoke(equals, 2, Type::BOOLEAN);
                self.code.jump_if(IFNE, 1, case.label);
            }
            self.code.jump(otherwise);
        }
        self.code.leave_scope(scope);
    }
}

struct StringCase<'a> {
    hash: i32,
    text: &'a JavaString,
    label: Label,
}

/// As `String.hashCode` specifies it.
fn hash_code(text: &JavaString) -> i32 {
    text.0.iter().fold(0i32, |hash, &unit| hash.wrapping_mul(31).wrapping_add(unit.into()))
}

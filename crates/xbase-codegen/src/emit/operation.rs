//! Operations, which find their operands on the stack.

use std::sync::LazyLock;

use xbase_common::{Name, Primitive, name};
use xbase_typed::{Arithmetic, Dispatch, Expr, MethodRef, Operation, Type};

use super::Emitter;
use crate::bytecode::Value;
use crate::bytecode::opcode::*;
use crate::lower::is_super_call;

impl<'a> Emitter<'a> {
    pub(super) fn apply(&mut self, operation: Operation, operands: &'a [Expr], expr: &Expr) {
        match operation {
            Operation::Outline => unreachable!("lowering makes a call of it"),
            Operation::Mark(_) => unreachable!("instrumentation removes it"),
            Operation::Concatenate => return self.concatenate(operands, expr.span),
            Operation::ArrayOf => return self.array_of(operands, expr.ty),
            Operation::Call(constructor) if is_super_call(operation) => {
                return self.super_call(constructor, operands, expr);
            }
            Operation::New(constructor) => self.code.allocate(constructor.owner),
            _ => {}
        }
        operands.iter().for_each(|operand| self.value(operand));
        if self.code.is_reachable() {
            self.code.mark(expr.span);
            self.perform(operation, operands, expr.ty);
        }
    }

    fn super_call(&mut self, constructor: MethodRef, arguments: &'a [Expr], expr: &Expr) {
        let this = self.method.this.expect("a constructor has an instance").0 as usize;
        self.code.load(self.slots[this].expect("a parameter has a slot"));
        arguments.iter().for_each(|argument| self.value(argument));
        self.code.mark(expr.span);
        self.code.invoke(constructor, 1 + arguments.len(), Type::Void);
        self.slots[this] = Some(self.code.initialize_this(self.class));
    }

    fn perform(&mut self, operation: Operation, operands: &[Expr], ty: Type) {
        let result = Value::of(ty);
        let typed = |family| family + result.map_or(0, Value::opcode_offset);
        let opcode = match operation {
            Operation::Call(method) => return self.code.invoke(method, operands.len(), ty),
            Operation::New(constructor) => return self.code.construct(constructor, operands.len()),
            Operation::GetField(field) => return self.code.get_field(field),
            Operation::SetField(field) => return self.code.set_field(field),
            Operation::Restricted { access, .. } => return self.perform(access.into(), operands, ty),
            Operation::NewArray => return self.new_array(ty),
            Operation::Convert => return self.convert(operands[0].ty, ty),
            Operation::Box(primitive) => return self.code.invoke(boxing(primitive).0, 1, ty),
            Operation::Unbox(primitive) => return self.code.invoke(boxing(primitive).1, 1, ty),
            Operation::Cast => return self.cast(ty),
            Operation::InstanceOf(class) => return self.code.with_class(INSTANCEOF, class, 1, Value::Int),
            Operation::ArrayLength => ARRAYLENGTH,
            Operation::GetElement => IALOAD + element_offset(operands[0].ty),
            Operation::SetElement => IASTORE + element_offset(operands[0].ty),
            Operation::Arithmetic(operator) => typed(arithmetic_family(operator)),
            Operation::Negate => typed(INEG),
            Operation::Compare(_)
            | Operation::Not
            | Operation::Concatenate
            | Operation::ArrayOf
            | Operation::Outline
            | Operation::Mark(_) => {
                unreachable!("it evaluates its own operands")
            }
        };
        self.code.instruction(&[opcode], operands.len(), result);
    }

    fn array_of(&mut self, elements: &'a [Expr], ty: Type) {
        self.code.int(elements.len() as i32);
        self.new_array(ty);
        for (index, element) in elements.iter().enumerate() {
            self.code.duplicate();
            self.code.int(index as i32);
            self.value(element);
            self.code.instruction(&[IASTORE + element_offset(ty)], 3, None);
        }
    }

    fn new_array(&mut self, ty: Type) {
        let (Type::Reference(array), Some(element)) = (ty, ty.element()) else { unreachable!("it is an array") };
        match element {
            Type::Reference(class) => {
                // Only the array's own name can show that it has a dimension too many.
                if class.starts_with('[') {
                    self.code.pool.name(array);
                }
                self.code.with_class(ANEWARRAY, class, 1, Value::Object(array));
            }
            _ => {
                let code = 4 + "ZCFDBSIJ".find(&array[1..]).expect("the element is primitive") as u8;
                self.code.instruction(&[NEWARRAY, code], 1, Value::of(ty));
            }
        }
    }

    fn cast(&mut self, ty: Type) {
        let Type::Reference(class) = ty else { unreachable!("only references are cast") };
        if class != name!("java/lang/Object") && self.code.top() != Value::of(ty) {
            self.code.with_class(CHECKCAST, class, 1, Value::Object(class));
        }
    }

    fn convert(&mut self, from: Type, to: Type) {
        let [source, target] = [from, to].map(|ty| Value::of(ty).map_or(0, Value::opcode_offset));
        if source != target {
            // Each type has three conversions, to the other types in their order.
            self.code.instruction(&[I2L + 3 * source + target - u8::from(target > source)], 1, Value::of(to));
        }
        let narrowing = match (from, to) {
            _ if from == to => return,
            (Type::Primitive(Primitive::Byte), Type::Primitive(Primitive::Short)) => return,
            (_, Type::Primitive(Primitive::Byte)) => I2B,
            (_, Type::Primitive(Primitive::Short)) => I2S,
            (_, Type::Primitive(Primitive::Char)) => I2C,
            _ => return,
        };
        self.code.instruction(&[narrowing], 1, Some(Value::Int));
    }
}

fn arithmetic_family(operator: Arithmetic) -> u8 {
    match operator {
        Arithmetic::Add => IADD,
        Arithmetic::Subtract => ISUB,
        Arithmetic::Multiply => IMUL,
        Arithmetic::Divide => IDIV,
        Arithmetic::Remainder => IREM,
        Arithmetic::ShiftLeft => ISHL,
        Arithmetic::ShiftRight => ISHR,
        Arithmetic::UnsignedShiftRight => IUSHR,
        Arithmetic::And => IAND,
        Arithmetic::Or => IOR,
        Arithmetic::Xor => IXOR,
    }
}

/// The place of an array type among the opcodes that load or store an element.
fn element_offset(array: Type) -> u8 {
    let Type::Reference(name) = array else { unreachable!("it is an array") };
    match name.as_str() {
        "[I" => 0,
        "[J" => 1,
        "[F" => 2,
        "[D" => 3,
        "[B" | "[Z" => 5,
        "[C" => 6,
        "[S" => 7,
        _ => 4,
    }
}

/// The methods that box and unbox a primitive.
fn boxing(primitive: Primitive) -> (MethodRef, MethodRef) {
    static METHODS: LazyLock<[(MethodRef, MethodRef); 8]> = LazyLock::new(|| {
        Primitive::ALL.map(|primitive| {
            let (owner, plain) = (primitive.wrapper(), Type::Primitive(primitive));
            let method = |name, descriptor, dispatch| MethodRef { owner, name, descriptor, dispatch };
            let unbox = Name::new(&format!("{}Value", primitive.keyword()));
            (
                method(name!("valueOf"), Type::method_descriptor([plain], Type::Reference(owner)), Dispatch::Static),
                method(unbox, Type::method_descriptor([], plain), Dispatch::Virtual),
            )
        })
    });
    METHODS[primitive as usize]
}

//! `def cached` and `def create`, each called so that a later call may find what an earlier one left.

use super::code::commas;
use super::files::SCRIPT_FILE;
use super::scope::{Kind, Variable};
use super::types::{INT, LONG};
use super::{Code, Generator, Goal, Level, Type};

impl Generator<'_> {
    pub(super) fn cached_calls(&mut self, (): ()) -> Option<Code> {
        let (name, ty, types) = (self.name("f"), self.any_type(), self.several(3, Self::scalar_type));
        self.member(|this| {
            let parameters = this.parameters(&types);
            let head = format!("static {} {name}", ty.java());
            let java_parameters = commas(parameters.iter().map(Variable::java_declaration));
            let arguments = commas(parameters.iter().map(|parameter| parameter.java.clone()));
            this.open_cache(&name, &format!("{head}({java_parameters})"), &arguments);
            this.fill_cache(&name, ty, &arguments, this.file == SCRIPT_FILE);
            this.emit(format!("{head}Body({java_parameters}) {{"));
            let body = this.body(Goal::Fitting(ty), &parameters);
            format!(
                "def cached {} {name}({}) {body}",
                ty.xbase(),
                commas(parameters.iter().map(Variable::xbase_declaration))
            )
        });
        Some(self.scoped(|this| {
            let (mut statements, mut arguments) = (Vec::new(), Vec::new());
            for ty in &types {
                let value = this.fitting(*ty);
                let variable = this.bind(*ty, Kind::Val, &value.java);
                statements.push(format!("val {} = {}", variable.xbase_declaration(), value.xbase));
                arguments.push(variable.xbase);
            }
            let alike = |this: &mut Self, text: String| this.effect(Level::Primary, text.clone(), text);
            let call = format!("log({name}({}))", commas(arguments));
            statements.push(alike(this, call.clone()).xbase);
            statements.extend(this.maybe(40, |this| {
                let (xbase, java) = this.call(&name, &types);
                this.log_statement(&Code::new(Level::Primary, xbase, java)).xbase
            }));
            // The bare name could mean the method of an enclosing class or of an extension provider.
            let clearing = "Program.clearCaches()";
            let percent = if this.file == SCRIPT_FILE { 20 } else { 0 };
            statements.extend(
                this.maybe(percent, |this| this.effect(Level::Primary, clearing.to_owned(), "Caches.clear()").xbase),
            );
            Code::block(statements, alike(this, call))
        }))
    }

    /// Cells whose bodies ask for each other in a ring.
    pub(super) fn created(&mut self, ty: Type) -> Option<Code> {
        if ty != Type::Cell {
            return None;
        }
        let name = self.name("f");
        self.member(|this| {
            let id = this.parameters(&[INT]).remove(0).xbase;
            this.open_cache(&name, &format!("static Cell {name}(int {id})"), &id);
            let (creation, java) = this.call("new Cell", &[INT, LONG, Type::String]);
            let mut cell = this.bind(ty, Kind::Val, &java);
            this.scope.variables.pop();
            cell.xbase = "it".to_owned();
            this.declare(&cell);
            this.emit(format!("{name}Cache.put(key, {});\ntry {{", cell.java));
            let statements = this.statements(2);
            let next = format!("log({name}(({id} + 1) % 2))");
            let body = Code::block(statements, this.effect(Level::Primary, next.clone(), next));
            this.emit(format!("}} catch (Throwable thrown) {{\n{name}Cache.remove(key);\nraise(thrown);\n}}"));
            this.emit(format!("return {};\n}}\nreturn (Cell) {name}Cache.get(key);\n}}", cell.java));
            format!("def create {creation} {name}(int {id}) {}", body.xbase)
        });
        let id = self.small_number(0, 2);
        Some(self.value(ty, Level::Primary, format!("{name}({})", id.xbase), format!("{name}({})", id.java)))
    }

    /// Closes what [`Self::look_up`] has opened, and the twin's method.
    pub(super) fn fill_cache(&mut self, name: &str, ty: Type, arguments: &str, may_be_cleared: bool) {
        // A result that was under way when the caches were cleared is not kept.
        let clearings = self.hold(INT, "Caches.clearings()");
        let value = self.hold(ty, format!("{name}Body({arguments})"));
        let guard = if may_be_cleared { format!("if ({clearings} == Caches.clearings()) ") } else { String::new() };
        self.emit(format!("{guard}{name}Cache.put(key, {value});\nreturn {value};\n}}"));
        self.emit(format!("return ({}) {name}Cache.get(key);\n}}", ty.boxed().java()));
    }

    /// Opens the twin's method, and in it the block for a `key` that is not in the cache.
    fn open_cache(&mut self, name: &str, head: &str, arguments: &str) {
        // Only the caches of the script's file are ever cleared.
        let cache = if self.file == SCRIPT_FILE { "Caches.add()" } else { "new HashMap<>()" };
        self.emit(format!("static final Map<Object, Object> {name}Cache = {cache};\n{head} {{"));
        self.look_up(name, arguments);
    }

    pub(super) fn look_up(&mut self, name: &str, arguments: &str) {
        self.emit(format!("List<Object> key = Arrays.asList(new Object[] {{{arguments}}});"));
        self.emit(format!("if (!{name}Cache.containsKey(key)) {{"));
    }
}

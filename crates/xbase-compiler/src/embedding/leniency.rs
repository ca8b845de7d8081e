use xbase_common::{Diagnostic, Flags, Name, Span};
use xbase_resolve::Equality;

use super::lowering::{Result, wrong_host};
use crate::{Compiler, Explanation};

/// Relaxes rules of the language. None of this gets round the [`Restrictions`](crate::Restrictions).
///
/// ```
/// use xbase_compiler::{Compiler, Host, Leniency, Source};
///
/// let source = Source::new("rule", "var sum = 0; #[1L, 2L].forEach[sum += it]; sum");
/// let compiler = Compiler::builder().build()?;
/// assert!(compiler.compile_expression(&source, &Host::new()).has_errors());
///
/// let host = Host::new().lenient(Leniency::new().capture_vars().checked_conversions());
/// assert!(!compiler.compile_expression(&source, &host).has_errors());
/// # Ok::<(), xbase_compiler::LoadError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Leniency {
    pub(super) rules: xbase_resolve::Leniency,
    allowed_warnings: Vec<String>,
}

impl Leniency {
    /// Relaxes nothing yet.
    pub fn new() -> Leniency {
        Leniency::default()
    }

    /// Lets closures and anonymous classes read and assign a `var` around them.
    pub fn capture_vars(mut self) -> Leniency {
        self.rules.shares_variables = true;
        self
    }

    /// Lets a value go to a narrower type or another type of number, with a check at run time.
    pub fn checked_conversions(mut self) -> Leniency {
        self.rules.has_checked_conversions = true;
        self
    }

    /// Has an ambiguous call take the first method in the order of the host's imports.
    pub fn first_extension_wins(mut self) -> Leniency {
        self.rules.takes_first_extension = true;
        self
    }

    /// Has `==`, `!=` and `switch` call a `public static boolean method(Object, Object)`. The class has its binary name.
    pub fn equality(mut self, class: &str, method: &str) -> Leniency {
        self.rules.equality = Some(Equality { class: Name::new(&class.replace('.', "/")), method: Name::new(method) });
        self
    }

    /// Switches off the warning with this code, such as `W0201`. Any other text is an error of each compilation.
    pub fn allow_warning(mut self, code: impl Into<String>) -> Leniency {
        self.allowed_warnings.push(code.into());
        self
    }

    pub(super) fn validate(&self, compiler: &Compiler) -> Result<()> {
        let wrong = |message| wrong_host(Span::default(), message);
        for code in &self.allowed_warnings {
            Explanation::of_warning(code).map_err(wrong)?;
        }
        match self.rules.equality {
            Some(equality @ Equality { class, method }) if !exists(compiler, equality) => Err(wrong(format!(
                "the equality needs a public class `{}` with a `public static boolean {method}(Object, Object)`",
                class.replace('/', ".")
            ))),
            _ => Ok(()),
        }
    }

    pub(super) fn remove_allowed(&self, diagnostics: &mut Vec<Diagnostic>) {
        let is_allowed = |id: &str| self.allowed_warnings.iter().any(|code| code.eq_ignore_ascii_case(id));
        diagnostics.retain(|found| found.is_error() || !is_allowed(found.code.id));
    }
}

fn exists(compiler: &Compiler, Equality { class, method }: Equality) -> bool {
    let Ok(Some(class)) = compiler.class_path().class(class) else { return false };
    let mut methods = class.methods.iter().filter(|it| it.name == method && it.descriptor == Equality::DESCRIPTOR);
    class.flags.contains(Flags::PUBLIC) && methods.any(|it| it.flags.contains(Flags::PUBLIC | Flags::STATIC))
}

//! The values that a generated test may draw for a type. The runtime's `Domain` reads these descriptions.

use xbase_common::{Flags, Name, Refinement, name};

use super::Checker;
use super::parts::parts_of;
use crate::types::{Bound, ClassType, NumberRange, Type};

/// A generic record may expand for ever.
const MOST_DOMAINS: usize = 200;

/// They refer to each other by number, since a record may hold itself.
#[derive(Default)]
pub(crate) struct Domains {
    types: Vec<(Type, Option<Name>)>,
    descriptions: Vec<String>,
}

impl Domains {
    pub(crate) fn lines(self) -> impl Iterator<Item = String> {
        self.descriptions.into_iter().map(|description| format!("domain {description}"))
    }
}

impl Checker<'_, '_> {
    /// Gives the number of its domain, or else the name of the type in it that has none.
    pub(crate) fn domain(&mut self, all: &mut Domains, ty: &Type, constraint: Option<Name>) -> Result<usize, String> {
        let key = (ty.clone(), constraint);
        if let Some(known) = all.types.iter().position(|other| *other == key) {
            return Ok(known);
        }
        let number = all.types.len();
        if number == MOST_DOMAINS {
            return Err(self.types.show(&all.types[0].0));
        }
        all.types.push(key);
        all.descriptions.push(String::new());
        all.descriptions[number] = match constraint {
            Some(constraint) => self.describe_constrained(all, ty, constraint)?,
            None => self.describe(all, ty)?,
        };
        Ok(number)
    }

    fn describe_constrained(&mut self, all: &mut Domains, ty: &Type, constraint: Name) -> Result<String, String> {
        let base = self.base_of(constraint);
        Ok(match ty {
            Type::Refined(Refinement::Optional, present) if !self.types.is_optional(&base) => {
                format!("optional {}", self.domain(all, present, Some(constraint))?)
            }
            Type::Array(element) if **element == base => self.describe_array(all, element, Some(constraint))?,
            _ => {
                let range = self.range_text(constraint).unwrap_or_default();
                format!("where {} {constraint} {range}", self.domain(all, ty, None)?)
            }
        })
    }

    fn describe(&mut self, all: &mut Domains, ty: &Type) -> Result<String, String> {
        match ty {
            Type::Error => Ok(String::new()),
            Type::Refined(Refinement::Optional, present) => {
                Ok(format!("optional {}", self.domain(all, present, None)?))
            }
            Type::Refined(Refinement::Number(bounds), _) => Ok(describe_number(&NumberRange::decode(*bounds))),
            Type::Refined(_, inner) | Type::Extends(inner) | Type::Super(inner) => self.describe(all, inner),
            Type::Array(element) => self.describe_array(all, element, None),
            Type::Parameter(_) if self.takes_integers(ty) => Ok("int".to_owned()),
            Type::Primitive(primitive) => Ok(primitive.keyword().to_owned()),
            Type::Class(class) => match self.types.unboxed(ty) {
                Some(primitive) => Ok(primitive.keyword().to_owned()),
                None => self.describe_class(all, class, ty),
            },
            _ => Err(self.types.show(ty)),
        }
    }

    fn takes_integers(&mut self, parameter: &Type) -> bool {
        let erased = self.types.erase_open(parameter);
        self.types.erasure_fits(xbase_typed::Type::Reference(name!("java/lang/Integer")), erased)
    }

    fn describe_array(&mut self, all: &mut Domains, element: &Type, of: Option<Name>) -> Result<String, String> {
        Ok(format!("array {} [{}", self.domain(all, element, of)?, self.types.erase_open(element).descriptor()))
    }

    fn describe_class(&mut self, all: &mut Domains, class: &ClassType, ty: &Type) -> Result<String, String> {
        let kind = match (class.name.as_str(), class.arguments().len()) {
            ("java/lang/String" | "java/lang/CharSequence", _) => "string",
            ("java/math/BigInteger", _) => "integer",
            ("java/math/BigDecimal", _) => "decimal",
            ("java/time/LocalDate", _) => "date",
            ("java/util/Optional", 1) => "Optional",
            ("java/util/List" | "java/util/ArrayList" | "java/util/Collection" | "java/lang/Iterable", 1) => "list",
            ("java/util/Set" | "java/util/HashSet" | "java/util/LinkedHashSet", 1) => "set",
            ("java/util/Map" | "java/util/HashMap" | "java/util/LinkedHashMap", 2) => "map",
            _ if self.types.classes.has_flag(class.name, Flags::ENUM) => return Ok(format!("enum {}", class.name)),
            _ => return self.describe_record(all, class.name, ty),
        };
        let mut description = kind.to_owned();
        for argument in class.arguments() {
            description += &format!(" {}", self.domain(all, argument, None)?);
        }
        Ok(description)
    }

    fn describe_record(&mut self, all: &mut Domains, class: Name, ty: &Type) -> Result<String, String> {
        let classes = self.types.classes;
        let names = classes.find(class).and_then(|class| parts_of(classes, class));
        let Some((names, accessors)) = names.zip(self.accessors(ty)) else { return Err(self.types.show(ty)) };
        let mut description = format!("record {class}");
        for (name, accessor) in names.into_iter().zip(accessors) {
            let constraint = self.constraint_of_member(class, name, Some(0));
            description += &format!(" {}", self.domain(all, &accessor.ty, constraint)?);
        }
        Ok(description)
    }
}

fn describe_number(NumberRange { low, high, decimals }: &NumberRange) -> String {
    let limit = |sign, bound: &Bound| bound.finite().map(|it| format!(" {sign}{it}")).unwrap_or_default();
    let decimals = decimals.map_or("any".to_owned(), |count| count.to_string());
    format!("number {decimals}{}{}", limit(">=", low), limit("<=", high))
}

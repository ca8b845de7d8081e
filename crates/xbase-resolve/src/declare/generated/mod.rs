//! Declares the members that the built-in annotations generate, each as a definition of its own.
//!
//! A file for each annotation decides which members a class gets. Their bodies are in `expand/generated`.

mod accessors;
mod annotated;
mod constructors;
mod data;
mod delegates;
mod object_methods;
mod plan;
mod signatures;

pub(super) use self::annotated::AnnotatedClass;
use self::plan::{Plan, Planner};
use super::Aliases;
use crate::model::{Classes, Program};

/// Finds the annotations, and changes what they change of the written members. It goes before any header.
pub(super) fn prepare(program: &mut Program) -> Vec<AnnotatedClass> {
    let mut annotated = annotated::find(program);
    for class in &mut annotated {
        data::make_fields_final(program, class);
        constructors::reserve(program, class);
    }
    annotated
}

/// It goes before overrides inherit their results, which may be those of getters.
pub(super) fn add_accessors(program: &mut Program, aliases: &Aliases, annotated: &[AnnotatedClass]) {
    generate(program, aliases, annotated, |planner| planner.plan_accessors());
}

/// Ancestors go first, since a constructor takes the parameters of its superclass's.
pub(super) fn add_other_members(program: &mut Program, aliases: &Aliases, mut annotated: Vec<AnnotatedClass>) {
    let classes = Classes::new(program);
    let generation = |class: &AnnotatedClass| classes.hierarchy(class.name).len();
    annotated.sort_by_cached_key(generation);
    let generations: Vec<_> = annotated.chunk_by(|one, other| generation(one) == generation(other)).collect();
    drop(classes);
    for generation in generations {
        generate(program, aliases, generation, |planner| {
            planner.plan_constructor();
            planner.plan_object_methods();
            planner.plan_forwarders();
        });
    }
}

fn generate(program: &mut Program, aliases: &Aliases, annotated: &[AnnotatedClass], decide: impl Fn(&mut Planner)) {
    if annotated.is_empty() {
        return;
    }
    let classes = Classes::new(program);
    let plans: Vec<Plan> = annotated.iter().map(|class| Plan::of(&classes, aliases, class, &decide)).collect();
    drop(classes);
    for (class, plan) in annotated.iter().zip(plans) {
        plan.enter(program, class);
    }
    program.forget_java_classes();
}

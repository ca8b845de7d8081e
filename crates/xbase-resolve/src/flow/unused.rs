//! Variables that are never read.

use crate::check::tree::Body;
use crate::problems::{Problems, Warning};
use crate::references::Role;

pub(super) fn check(body: &Body, problems: &mut Problems) {
    for local in &body.locals {
        if let Some(name) = local.name
            && matches!(local.role, Role::Val | Role::Var)
            && !local.is_read
            && !local.is_captured
            && !name.starts_with('_')
        {
            problems.report_from(local.origin, local.span, Warning::UnusedVariable { name });
        }
    }
}

//! With a lenient host, the order of its extensions settles an ambiguous call.

use super::candidates::Overload;
use super::overloads::Failure;
use crate::check::Checker;

impl<'p> Checker<'_, 'p> {
    /// Of several methods that one import gives, the first that their class declares.
    pub(super) fn first_in_host_order<'c>(
        &self,
        failure: Failure<'c, 'p>,
    ) -> Result<Overload<'c, 'p>, Failure<'c, 'p>> {
        let host = self.host().filter(|host| host.leniency.takes_first_extension);
        let (Failure::Ambiguous(rivals), Some(host)) = (&failure, host) else { return Err(failure) };
        // The host's imports come before those of the text.
        let is_hosts = |rival: &&Overload| rival.candidate.import.is_some_and(|index| index < host.imports.len());
        rivals.iter().filter(is_hosts).min_by_key(|rival| rival.candidate.import).copied().ok_or(failure)
    }
}

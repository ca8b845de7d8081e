//! The overloads of the call around the cursor.

use lsp_types::{ParameterInformation, ParameterLabel, SignatureHelp, SignatureHelpParams, SignatureInformation};
use xbase_compiler::analysis::{self, Proposal};

use crate::failure::Result;
use crate::positions::utf16_length;
use crate::snapshot::Snapshot;

pub(super) fn help(snapshot: &Snapshot, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
    let cursor = snapshot.cursor(&params.text_document_position_params)?;
    let ask = |compiler: &_, documents: &[&_], file| analysis::call_at(compiler, documents, file, cursor.offset);
    let Some(call) = snapshot.ask(cursor.file, ask)? else { return Ok(None) };
    let mut overloads = call.overloads;
    overloads.retain(|overload| overload.description.ends_with(')'));
    overloads.sort_by_cached_key(|overload| (overload.parameters.len(), overload.description.clone()));
    overloads.dedup_by(|one, other| one.description == other.description && one.parameters == other.parameters);

    let signatures: Vec<_> = overloads.iter().map(|overload| signature(overload, call.argument)).collect();
    let active = signatures.iter().position(|it| it.active_parameter.is_some()).filter(|_| call.argument > 0);
    let active = active.unwrap_or(0);
    let Some(active_parameter) = signatures.get(active).map(|it| it.active_parameter) else { return Ok(None) };
    Ok(Some(SignatureHelp { signatures, active_signature: Some(active as u32), active_parameter }))
}

fn signature(Proposal { description, parameters, .. }: &Proposal, argument: usize) -> SignatureInformation {
    // The description also lists the receiver of an extension, so the parameters are found from its end.
    let mut start = utf16_length(description).saturating_sub(utf16_length(&parameters.join(", ")) + 1);
    let labels = parameters.iter().map(|parameter| {
        let offsets = [start, start + utf16_length(parameter)];
        start = offsets[1] + utf16_length(", ");
        ParameterInformation { label: ParameterLabel::LabelOffsets(offsets), documentation: None }
    });
    let is_variadic = parameters.last().is_some_and(|last| last.contains("..."));
    let active = if is_variadic { argument.min(parameters.len() - 1) } else { argument };
    SignatureInformation {
        label: description.clone(),
        documentation: None,
        parameters: Some(labels.collect()),
        active_parameter: (active < parameters.len()).then_some(active as u32),
    }
}

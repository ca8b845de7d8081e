//! `xbase explain`

use std::process::ExitCode;

use xbase_compiler::Explanation;

use crate::arguments::Explain;
use crate::failure::{Failure, Result};
use crate::output;

pub(crate) fn explain(Explain { code }: &Explain) -> Result<ExitCode> {
    let text = match code {
        None => Explanation::all().map(|Explanation { code, .. }| format!("{code}  {}\n", code.title)).collect(),
        Some(id) => plain_text(
            Explanation::of(id)
                .ok_or_else(|| Failure::Other(format!("there is no code {id}; `xbase explain` lists them all")))?,
        ),
    };
    output::print(text.as_bytes()).map(|()| ExitCode::SUCCESS)
}

/// Code is indented rather than fenced.
fn plain_text(Explanation { code, markdown, .. }: Explanation) -> String {
    let mut text = format!("{code}: {}\n\n", code.title);
    let mut is_code = false;
    for line in markdown.lines() {
        if line.starts_with("```") {
            is_code = !is_code;
        } else {
            text.extend([if is_code && !line.is_empty() { "    " } else { "" }, line, "\n"]);
        }
    }
    text
}

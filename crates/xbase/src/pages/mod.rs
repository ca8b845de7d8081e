//! Pages that need nothing beside themselves. Whatever a user wrote reaches them only through [`escape`] or as JSON.

mod coverage;
mod trace;

pub(crate) use self::coverage::coverage;
pub(crate) use self::trace::traces;

fn page(title: &str, body: &str) -> String {
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{}</title>
<style>
{}</style>
</head>
{body}
</html>
"#,
        escape(title),
        include_str!("page.css")
    )
}

fn escape(text: &str) -> String {
    quick_xml::escape::escape(text).into_owned()
}

/// How the paths in a zip file name classes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    /// `a/B.class`, and `META-INF/versions/11/a/B.class` for release 11 and later.
    Jar { release: u32 },
    /// `classes/a/B.class`.
    Jmod,
    /// A JDK's `ct.sym`: `89AB/java.base/a/B.sig` for releases 8 to 11.
    Symbols { release: u32 },
}

/// What a path stands for.
pub(super) struct Placement<'a> {
    pub(super) class: &'a [u8],
    /// Empty where an archive holds one module at most.
    pub(super) module: &'a [u8],
    /// Of several files for one class, the highest version counts.
    pub(super) version: u32,
}

impl Layout {
    pub(super) fn place(self, path: &[u8]) -> Option<Placement<'_>> {
        let plain = |class| Some(Placement { class, module: b"", version: 0 });
        match self {
            Layout::Jar { release } => {
                let class = path.strip_suffix(b".class")?;
                let Some(versioned) = class.strip_prefix(b"META-INF/versions/") else { return plain(class) };
                let (version, class) = split_first_folder(versioned)?;
                let version = str::from_utf8(version).ok()?.parse().ok()?;
                (9..=release).contains(&version).then_some(Placement { class, module: b"", version })
            }
            Layout::Jmod => plain(path.strip_prefix(b"classes/")?.strip_suffix(b".class")?),
            Layout::Symbols { release } => {
                let (releases, rest) = split_first_folder(path.strip_suffix(b".sig")?)?;
                if !releases.iter().any(|&digit| char::from(digit).to_digit(36) == Some(release))
                    || releases.contains(&b'-')
                {
                    return None;
                }
                // Before JDK 12 there were no folders for modules.
                match split_first_folder(rest) {
                    Some((module, class)) if module.contains(&b'.') => Some(Placement { class, module, version: 0 }),
                    _ => plain(rest),
                }
            }
        }
    }

    /// Only the JDK's modules hide packages: on the class path, a jar's `module-info` means nothing.
    pub(super) fn has_modules(self) -> bool {
        !matches!(self, Layout::Jar { .. })
    }
}

impl<'a> Placement<'a> {
    pub(super) fn package(&self) -> &'a [u8] {
        &self.class[..self.class.iter().rposition(|&byte| byte == b'/').unwrap_or(0)]
    }
}

fn split_first_folder(path: &[u8]) -> Option<(&[u8], &[u8])> {
    let slash = path.iter().position(|&byte| byte == b'/')?;
    Some((&path[..slash], &path[slash + 1..]))
}

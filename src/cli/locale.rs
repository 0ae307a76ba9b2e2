//! Whether the terminal takes UTF-8, as far as the locale tells.

use std::env;
use std::process::{Command, Stdio};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Locale {
    Utf8,
    /// The user chose one with another encoding.
    Other,
    /// No variable names one, as in most containers.
    Unset,
}

impl Locale {
    pub(super) fn current() -> Self {
        let set = |name| env::var(name).ok().filter(|value| !value.is_empty());
        match ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set) {
            Some(name) => Self::named(&name, system_charmap),
            // A Windows console is written to in UTF-16, whatever its code page.
            None if cfg!(windows) => Self::Utf8,
            None => Self::Unset,
        }
    }

    /// A name is `language_TERRITORY.codeset@modifier`. With no codeset only the system knows:
    /// in glibc `en_IN` is UTF-8, and `en_US` is ISO-8859-1.
    fn named(name: &str, charmap: impl FnOnce() -> Option<String>) -> Self {
        let says_utf8 = |text: &str| text.to_lowercase().replace('-', "").contains("utf8");
        let is_legacy =
            name.contains('.') || name.ends_with("@euro") || ["C", "POSIX"].contains(&name);
        // A locale that is not installed came with the user, by SSH, from a terminal of today.
        if says_utf8(name) || (!is_legacy && charmap().is_none_or(|found| says_utf8(&found))) {
            Self::Utf8
        } else {
            Self::Other
        }
    }
}

/// The encoding of the current locale, if that is installed. Asking the C library needs `unsafe`.
fn system_charmap() -> Option<String> {
    /// What glibc, and macOS and the BSDs, fall back to.
    const OF_THE_C_LOCALE: [&str; 2] = ["ANSI_X3.4-1968", "US-ASCII"];
    let output = Command::new("locale").arg("charmap").stdin(Stdio::null()).output().ok()?;
    let charmap = String::from_utf8_lossy(&output.stdout).trim().to_owned();
    (!charmap.is_empty() && !OF_THE_C_LOCALE.contains(&&*charmap)).then_some(charmap)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_that_tells_is_believed() {
        let named = |name| Locale::named(name, || unreachable!("{name} needs no question"));
        for name in ["en_US.UTF-8", "C.utf8", "UTF-8", "sr_RS.utf8@latin"] {
            assert_eq!(named(name), Locale::Utf8, "{name}");
        }
        for name in ["C", "POSIX", "ja_JP.eucJP", "de_DE@euro"] {
            assert_eq!(named(name), Locale::Other, "{name}");
        }
    }

    #[test]
    fn for_any_other_name_the_system_is_asked() {
        assert_eq!(Locale::named("en_IN", || Some("UTF-8".to_owned())), Locale::Utf8);
        assert_eq!(Locale::named("en_US", || Some("ISO-8859-1".to_owned())), Locale::Other);
        assert_eq!(Locale::named("en_IN", || None), Locale::Utf8);
    }
}

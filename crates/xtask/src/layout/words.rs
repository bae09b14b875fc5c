//! Computation has no words: sentences, tables and plots are made in `present` and `messages` modules only.

use std::path::Path;

use super::tree::{Target, Tree};

/// Describes each line that handles words where it should not.
pub fn find(tree: &Tree) -> Vec<String> {
    let mut breaches = Vec::new();
    for (from, module) in tree.modules.iter().filter(|(_, module)| !may_have_words(&module.file)) {
        for mention in module.mentions.iter().filter(|mention| !mention.is_reexport) {
            let word = word_in(&mention.path).or_else(|| match tree.resolve(from, &mention.path) {
                Target::Outside(path) => word_in(&path),
                Target::Inside(_) => None,
            });
            if let Some(word) = word {
                breaches.push(format!("{}: `{word}` belongs in present/ or messages.rs", module.locate(mention)));
            }
        }
    }
    breaches.dedup();
    breaches
}

fn may_have_words(file: &Path) -> bool {
    file.ends_with("messages.rs") || file.ends_with("present.rs") || file.iter().any(|folder| folder == "present")
}

fn word_in(path: &[String]) -> Option<&'static str> {
    let names: Vec<&str> = path.iter().map(String::as_str).collect();
    match names[..] {
        ["ardoise_text", "tr"] => Some("tr!"),
        ["ardoise_text", "Grid", ..] => Some("Grid"),
        ["ardoise_text", "Cell", ..] => Some("Cell"),
        [.., "Text", "new"] => Some("Text::new"),
        [.., "Text", "both"] => Some("Text::both"),
        [.., "Notice", "new"] => Some("Notice::new"),
        _ => ["Lang", "Plot"].into_iter().find(|word| names.contains(word)),
    }
}

#[cfg(test)]
mod tests {
    use super::super::source::sample;
    use super::find;

    #[test]
    fn each_kind_of_word_is_found_on_its_line() {
        for (word, import, usage) in [
            ("tr!", "use ardoise_text::tr;", "tr!(lang, \"a\", \"b\")"),
            ("tr!", "", "vec![ardoise_text::tr!(lang, \"a\", \"b\")]"),
            ("Lang", "", "Lang::Fr"),
            ("Text::new", "use ardoise_text::Text as Words;", "Words::new(en, fr)"),
            ("Text::both", "", "list.map(Text::both)"),
            ("Notice::new", "", "vec![crate::Notice::new(code)]"),
            ("Grid", "use ardoise_text::Grid;", "Grid::default()"),
            ("Cell", "use ardoise_text::{self as text};", "text::Cell::from(1)"),
            ("Plot", "", "None::<Plot>"),
        ] {
            let found = find(&sample(&[("lib.rs", &format!("{import}\nfn f() {{ {usage}; }}"))]));
            assert!(found.iter().any(|breach| breach.starts_with(&format!("lib.rs:2: `{word}`"))), "{usage}");
        }
    }

    #[test]
    fn words_are_free_in_their_places() {
        let words = "fn f(_: ardoise_text::Lang) {}";
        let tree = sample(&[
            ("lib.rs", "mod messages; mod present; mod fit; pub use ardoise_text::Lang;"),
            ("messages.rs", words),
            ("present/mod.rs", "mod tables;"),
            ("present/tables.rs", words),
            ("fit.rs", "mod present; #[cfg(test)] mod tests { use ardoise_text::Lang; }"),
            ("fit/present.rs", words),
        ]);
        assert!(find(&tree).is_empty());
    }

    #[test]
    fn other_cells_and_carried_text_are_not_words() {
        let root = "use ardoise_table::Cell; use ardoise_text::Text; fn f(_: Cell, _: std::cell::Cell<Text>) {}";
        assert!(find(&sample(&[("lib.rs", root)])).is_empty());
    }
}

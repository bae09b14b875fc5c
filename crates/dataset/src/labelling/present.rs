//! What a codebook gave and what it did not, in words.

use ardoise_text::{Cell, Grid, Lang, Text, tr};

use super::import::{Import, Miss, Unmatched};
use crate::Notice;
use crate::present::some_of;

/// A warning gives the cause for this many lines, and only the numbers of the others.
const MOST_EXPLAINED: usize = 5;

impl Miss {
    fn explain(&self, lang: Lang) -> String {
        match self {
            Self::Unknown => tr!(lang, "no such column or level", "aucune colonne ni modalité de ce nom"),
            Self::NoLevel { column, code } => {
                let [column, code] = [column, code].map(|text| lang.quote(text));
                tr!(lang, "{column} has no level {code}", "{column} n’a pas de modalité {code}")
            }
            Self::Ambiguous { columns } => {
                let columns = some_of(columns, lang);
                tr!(
                    lang,
                    "this code is in {columns}: name its variable on the line above",
                    "ce code figure dans {columns} : nommez sa variable à la ligne précédente"
                )
            }
            Self::Rank => tr!(
                lang,
                "the file’s columns do not follow these numbers: give the column’s name",
                "les colonnes du fichier ne suivent pas cette numérotation : donnez le nom de la colonne"
            ),
            Self::NoLabel => tr!(lang, "no label follows the code", "aucun libellé ne suit le code"),
            Self::Repeated { first } => {
                let first = lang.quote(first);
                tr!(lang, "already labelled {first}", "a déjà le libellé {first}")
            }
        }
    }
}

impl Import {
    /// How many labels were found, and how many entries were not used.
    pub fn summary(&self, lang: Lang) -> String {
        let entries = &self.codebook.0;
        let variables = entries.iter().filter(|entry| entry.label.is_some()).count();
        let variables = lang.counted(variables, ["variable", "variables"], ["variable", "variables"]);
        let levels = entries.iter().map(|entry| entry.levels.len()).sum();
        let levels = lang.counted(levels, ["level", "levels"], ["modalité", "modalités"]);
        let found = match entries.is_empty() {
            true => tr!(lang, "No label was found.", "Aucun libellé n’a été trouvé."),
            false => tr!(
                lang,
                "Labels found for {variables} and {levels}.",
                "Libellés trouvés pour {variables} et {levels}."
            ),
        };
        if self.unmatched.is_empty() {
            return found;
        }
        let unused = lang.counted(
            self.unmatched.len(),
            ["entry was not used", "entries were not used"],
            ["entrée n’a pas servi", "entrées n’ont pas servi"],
        );
        format!("{found} {unused}.")
    }

    /// Each label found, with what it labels.
    pub fn grid(&self, lang: Lang) -> Grid {
        let mut rows = Vec::new();
        for entry in &self.codebook.0 {
            let row = |code: Cell, label: &String| vec![Cell::text(&entry.name), code, Cell::text(label)];
            rows.extend(entry.label.iter().map(|label| row(Cell::Empty, label)));
            rows.extend(entry.levels.iter().map(|(code, label)| row(Cell::text(code), label)));
        }
        let head = ["Variable", "Code", lang.pick("Label", "Libellé")];
        Grid::new(lang.pick("Labels found", "Libellés trouvés"), &head, rows)
    }

    /// Each line that was not used, with the cause.
    pub fn unmatched_grid(&self, lang: Lang) -> Grid {
        let row =
            |miss: &Unmatched| vec![Cell::count(miss.line), Cell::text(&miss.text), Cell::Text(miss.why.explain(lang))];
        let head = lang.pick(["Line", "Text", "Cause"], ["Ligne", "Texte", "Cause"]);
        Grid::new(lang.pick("Entries not used", "Entrées inutilisées"), &head, self.unmatched.iter().map(row))
    }

    /// A warning, if it found no label or left some line unused.
    pub fn notice(&self) -> Option<Notice> {
        let message = |lang: Lang| {
            let mut sentences = vec![self.summary(lang)];
            let (explained, others) = self.unmatched.split_at(self.unmatched.len().min(MOST_EXPLAINED));
            for Unmatched { line, text, why } in explained {
                let text = lang.quote(text);
                let why = why.explain(lang);
                sentences.push(tr!(lang, "Line {line}, {text}: {why}.", "Ligne {line}, {text} : {why}."));
            }
            if !others.is_empty() {
                let lines = spans(others).join(", ");
                sentences.push(tr!(lang, "Other lines: {lines}.", "Autres lignes : {lines}."));
            }
            sentences.join(" ")
        };
        (self.codebook.is_empty() || !self.unmatched.is_empty())
            .then(|| Notice::new("labels_unmatched", Text::both(message)))
    }
}

/// The numbers of some lines, with each run as `4–9`.
fn spans(lines: &[Unmatched]) -> Vec<String> {
    let span = |run: &[Unmatched]| match run {
        [first, .., last] => format!("{}–{}", first.line, last.line),
        _ => run[0].line.to_string(),
    };
    lines.chunk_by(|a, b| b.line <= a.line + 1).map(span).collect()
}

//! Problems and notes in words.

use ardoise_text::{Explain, Lang, tr};

use crate::{DateOrder, Decimal, Faults, Kind, Limit, Note, Problem, Separator};

impl Explain for Problem {
    fn code(&self) -> &'static str {
        match self {
            Self::Unreadable { .. } => "unreadable",
            Self::Empty => "empty_file",
            Self::NoRows => "no_rows",
            Self::NotATable { .. } => "not_a_table",
            Self::BadEncoding { .. } | Self::UnknownEncoding { .. } => "encoding",
            Self::OpenQuote { .. } => "open_quote",
            Self::LongLine { .. } | Self::TooLarge(_) => "too_large",
            Self::Ragged { .. } => "ragged_row",
            Self::Workbook { .. } => "workbook",
            Self::UnknownSheet { .. } => "unknown_sheet",
            Self::UnknownColumn { .. } => "unknown_column",
            Self::Faulty { .. } => "faulty_column",
        }
    }

    fn explain(&self, lang: Lang) -> String {
        match self {
            Self::Unreadable { detail } => tr!(
                lang,
                "The file cannot be read ({detail}). If it has moved or changed, choose it again.",
                "Le fichier est illisible ({detail}). S’il a été déplacé ou modifié, choisissez-le de nouveau."
            ),
            Self::Empty => tr!(lang, "The file is empty.", "Le fichier est vide."),
            Self::NoRows => tr!(
                lang,
                "The file has column names but no rows under them.",
                "Le fichier contient des noms de colonnes, mais aucune ligne de données."
            ),
            Self::NotATable { format } => {
                let what = match format {
                    Some(format) => tr!(
                        lang,
                        "This is a {format} file, not a table.",
                        "Ceci est un fichier {format}, pas un tableau."
                    ),
                    None => {
                        tr!(lang, "This is a binary file, not a table.", "Ceci est un fichier binaire, pas un tableau.")
                    }
                };
                tr!(lang, "{what} Save the data as CSV or xlsx.", "{what} Enregistrez les données en CSV ou en xlsx.")
            }
            Self::BadEncoding { encoding, line } => tr!(
                lang,
                "Line {line} holds a character that is not valid {encoding}. Choose another encoding, or save the \
                 whole file again as UTF-8.",
                "La ligne {line} contient un caractère invalide en {encoding}. Choisissez un autre encodage, ou \
                 enregistrez de nouveau tout le fichier en UTF-8."
            ),
            Self::UnknownEncoding { name } => {
                let name = lang.quote(name);
                tr!(lang, "There is no encoding named {name}.", "Aucun encodage ne s’appelle {name}.")
            }
            Self::OpenQuote { line } => tr!(
                lang,
                "A quotation mark opens a cell on line {line} and is not closed. Close it or remove it.",
                "Un guillemet ouvre une cellule à la ligne {line} sans être refermé. Fermez-le ou supprimez-le."
            ),
            Self::LongLine { line } => tr!(
                lang,
                "Line {line} is longer than 16 MB, so this does not look like a table.",
                "La ligne {line} dépasse 16 Mo : ce fichier ne ressemble pas à un tableau."
            ),
            Self::Ragged { line, found, expected } => {
                let found = lang.counted(*found, ["cell", "cells"], ["cellule", "cellules"]);
                tr!(
                    lang,
                    "Line {line} has {found}, but the table has {expected} columns. Look there for a stray or missing \
                     separator.",
                    "La ligne {line} compte {found}, alors que le tableau a {expected} colonnes. Cherchez-y un \
                     séparateur en trop ou manquant."
                )
            }
            Self::TooLarge(limit) => too_large(*limit, lang),
            Self::Workbook { detail } => tr!(
                lang,
                "The workbook is damaged or protected by a password ({detail}). Save it again as xlsx or CSV.",
                "Le classeur est endommagé ou protégé par un mot de passe ({detail}). Enregistrez-le de nouveau en \
                 xlsx ou en CSV."
            ),
            Self::UnknownSheet { name, known } => {
                let (name, known) = (lang.quote(name), first_few(known, lang));
                tr!(
                    lang,
                    "There is no sheet {name}. The sheets are {known}.",
                    "La feuille {name} n’existe pas. Feuilles : {known}."
                )
            }
            Self::UnknownColumn { name, known } => {
                let (name, known) = (lang.quote(name), first_few(known, lang));
                tr!(
                    lang,
                    "There is no column {name}. The columns are {known}.",
                    "La colonne {name} n’existe pas. Colonnes : {known}."
                )
            }
            Self::Faulty { column, kind, faults } => faulty(column, *kind, faults, lang),
        }
    }
}

fn first_few(names: &[String], lang: Lang) -> String {
    let mut shown: Vec<String> = names.iter().take(30).map(|name| lang.quote(name)).collect();
    if names.len() > shown.len() {
        shown.push(lang.counted(names.len() - shown.len(), ["other", "others"], ["autre", "autres"]));
    }
    lang.list(&shown)
}

fn too_large(limit: Limit, lang: Lang) -> String {
    let most = lang.count(limit.most());
    let megabytes = limit.most() / 1_000_000;
    match limit {
        Limit::File => tr!(
            lang,
            "The file is larger than the limit of 1 GB. Keep fewer columns, or a sample of the rows.",
            "Le fichier dépasse la limite de 1 Go. Gardez moins de colonnes, ou un échantillon des lignes."
        ),
        Limit::Cells => tr!(
            lang,
            "The table has more than the limit of {most} cells. Keep fewer columns, or a sample of the rows.",
            "Le tableau dépasse la limite de {most} cellules. Gardez moins de colonnes, ou un échantillon des lignes."
        ),
        Limit::Columns => tr!(
            lang,
            "The table has more than the limit of {most} columns.",
            "Le tableau dépasse la limite de {most} colonnes."
        ),
        Limit::Expansion => tr!(
            lang,
            "The workbook expands to more than the limit of {megabytes} MB. Save the sheet as CSV.",
            "Une fois décompressé, le classeur dépasse la limite de {megabytes} Mo. Enregistrez la feuille en CSV."
        ),
        Limit::SheetRows => tr!(
            lang,
            "A sheet holds at most {most} rows. Download the table as CSV.",
            "Une feuille contient au plus {most} lignes. Téléchargez le tableau en CSV."
        ),
    }
}

fn faulty(column: &str, kind: Kind, faults: &Faults, lang: Lang) -> String {
    let (column, line) = (lang.quote(column), faults.line);
    let value = lang.quote(faults.texts.first().map_or("", String::as_str));
    let holds = if kind == Kind::Date { "dates" } else { lang.pick("numbers", "nombres") };
    let all = match faults.count {
        1 => String::new(),
        count => {
            let count = lang.count(count);
            tr!(lang, " ({count} such cells in all)", " ({count} cellules de ce genre en tout)")
        }
    };
    tr!(
        lang,
        "Column {column} holds {holds}, but line {line} has {value}{all}. Correct the file, declare this text \
         missing, or make the column a category.",
        "La colonne {column} contient des {holds}, mais la ligne {line} porte {value}{all}. Corrigez le fichier, \
         déclarez ce texte comme valeur manquante, ou faites de la colonne une catégorie."
    )
}

impl Explain for Note {
    fn code(&self) -> &'static str {
        match self {
            Self::SheetChosen { .. } => "sheet_chosen",
            Self::EncodingGuessed { .. } => "encoding_guessed",
            Self::TitleSkipped { .. } => "title_skipped",
            Self::NoHeader => "no_header",
            Self::RowNames => "row_names",
            Self::Renamed { .. } => "column_renamed",
            Self::HeaderRepeated { .. } => "header_repeated",
            Self::FooterSkipped { .. } => "footer_skipped",
            Self::RaggedSkipped { .. } => "ragged_skipped",
            Self::DecimalGuessed { .. } => "decimal_guessed",
            Self::DateOrderGuessed { .. } => "date_order_guessed",
            Self::MixedUnits { .. } => "mixed_units",
            Self::SpellingsMerged { .. } => "spellings_merged",
        }
    }

    fn explain(&self, lang: Lang) -> String {
        match self {
            Self::SheetChosen { name, sheets } => {
                let name = lang.quote(name);
                tr!(
                    lang,
                    "Of the workbook’s {sheets} sheets, {name} was read.",
                    "Parmi les {sheets} feuilles du classeur, {name} a été lue."
                )
            }
            Self::EncodingGuessed { encoding } => tr!(
                lang,
                "The text was read as {encoding}. If accents look wrong, choose another encoding.",
                "Le texte a été lu en {encoding}. Si les accents sont faux, choisissez un autre encodage."
            ),
            Self::TitleSkipped { lines } => {
                let first = lines + 1;
                tr!(
                    lang,
                    "The table starts on line {first}. What stands above it was taken as a title and left out.",
                    "Le tableau commence à la ligne {first}. Ce qui précède a été pris pour un titre et écarté."
                )
            }
            Self::NoHeader => tr!(
                lang,
                "The first row looks like data, so the columns were named V1, V2 and so on.",
                "La première ligne ressemble à des données : les colonnes ont été nommées V1, V2, etc."
            ),
            Self::RowNames => tr!(
                lang,
                "The header is one name short, so the first column was taken as row numbers, as R writes them.",
                "Il manque un nom dans l’en-tête : la première colonne a été prise pour des numéros de ligne, comme R \
                 les écrit."
            ),
            Self::Renamed { position, name } => {
                let name = lang.quote(name);
                tr!(
                    lang,
                    "Column {position} had no name of its own and is now {name}.",
                    "La colonne {position} n’avait pas de nom qui lui soit propre ; elle s’appelle désormais {name}."
                )
            }
            Self::HeaderRepeated { line, count } => {
                let rows = lang.rows(*count);
                tr!(
                    lang,
                    "Left out because they repeat the header: {rows}, starting at line {line}.",
                    "Répétitions de l’en-tête écartées : {rows}, à partir de la ligne {line}."
                )
            }
            Self::FooterSkipped { line } => tr!(
                lang,
                "From line {line}, the file holds totals or notes rather than data. They were left out.",
                "À partir de la ligne {line}, le fichier contient des totaux ou des notes, qui ont été écartés."
            ),
            Self::RaggedSkipped { line, count } => {
                let rows = lang.rows(*count);
                tr!(
                    lang,
                    "Left out for having the wrong number of cells: {rows}, starting at line {line}.",
                    "Lignes écartées faute du bon nombre de cellules : {rows}, à partir de la ligne {line}."
                )
            }
            Self::DecimalGuessed { column, example, decimal } => {
                let value = crate::number::parse(example, *decimal).map_or(f64::NAN, |number| number.value);
                let (column, example, value) = (lang.quote(column), lang.quote(example), lang.plain(value));
                tr!(
                    lang,
                    "In column {column}, a mark could separate thousands or decimals. Going by the rest of the file, \
                     {example} was read as {value}.",
                    "Dans la colonne {column}, un signe peut séparer les milliers ou les décimales. D’après le reste \
                     du fichier, {example} a été lu {value}."
                )
            }
            Self::DateOrderGuessed { column, example, order } => {
                let (column, example, order) =
                    (lang.quote(column), lang.quote(example), order.name(lang).to_lowercase());
                tr!(
                    lang,
                    "In column {column}, dates such as {example} can be read two ways. They were read {order}.",
                    "Dans la colonne {column}, des dates comme {example} ont deux lectures. Lecture retenue : {order}."
                )
            }
            Self::MixedUnits { column, examples, lines: [first_line, second_line] } => {
                let (column, first, second) = (lang.quote(column), lang.quote(&examples[0]), lang.quote(&examples[1]));
                tr!(
                    lang,
                    "Column {column} mixes units: {first} on line {first_line} and {second} on line {second_line}. \
                     Check that they are on one scale.",
                    "La colonne {column} mélange les unités : {first} à la ligne {first_line} et {second} à la ligne \
                     {second_line}. Vérifiez qu’elles sont à la même échelle."
                )
            }
            Self::SpellingsMerged { column, kept, other, count } => {
                let (column, kept, other) = (lang.quote(column), lang.quote(kept), lang.quote(other));
                let cells = lang.counted(*count, ["cell", "cells"], ["cellule", "cellules"]);
                tr!(
                    lang,
                    "In column {column}, different spellings of a label were merged, such as {other} into {kept} \
                     ({cells}).",
                    "Dans la colonne {column}, plusieurs graphies d’une modalité ont été regroupées, par exemple \
                     {other} avec {kept} ({cells})."
                )
            }
        }
    }
}

impl Kind {
    /// The kind's name, for a reader.
    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Number => lang.pick("Number", "Nombre"),
            Self::Category => lang.pick("Category", "Catégorie"),
            Self::Date => "Date",
            Self::Identifier => lang.pick("Identifier", "Identifiant"),
            Self::Text => lang.pick("Free text", "Texte libre"),
        }
    }
}

impl Separator {
    /// The separator's name, for a reader.
    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Tab => lang.pick("Tab", "Tabulation"),
            Self::Semicolon => lang.pick("Semicolon", "Point-virgule"),
            Self::Pipe => lang.pick("Vertical bar", "Barre verticale"),
            Self::Comma => lang.pick("Comma", "Virgule"),
            Self::Aligned => lang.pick("Aligned columns", "Colonnes alignées"),
            Self::Space => lang.pick("Spaces", "Espaces"),
            Self::Colon => lang.pick("Colon", "Deux-points"),
        }
    }
}

impl Decimal {
    /// The mark's name, for a reader.
    pub fn name(self, lang: Lang) -> &'static str {
        if self == Self::Point {
            lang.pick("Decimal point", "Point décimal")
        } else {
            lang.pick("Decimal comma", "Virgule décimale")
        }
    }

    /// The mark that a language writes.
    pub fn of(lang: Lang) -> Self {
        lang.pick(Self::Point, Self::Comma)
    }
}

impl DateOrder {
    /// The order's name, for a reader.
    pub fn name(self, lang: Lang) -> &'static str {
        if self == Self::DayFirst {
            lang.pick("Day first", "Jour en premier")
        } else {
            lang.pick("Month first", "Mois en premier")
        }
    }
}

impl crate::Reading {
    /// How the file was read, as a few short phrases.
    pub fn describe(&self, lang: Lang) -> Vec<String> {
        let (Some(dialect), None) = (&self.dialect, &self.sheet) else {
            let sheet = lang.quote(self.sheet.as_deref().unwrap_or_default());
            return vec![tr!(lang, "sheet {sheet}", "feuille {sheet}")];
        };
        let separator = dialect.separator.name(lang).to_lowercase();
        let decimal = match self.decimal {
            Decimal::Point => tr!(lang, "decimal point", "point décimal"),
            Decimal::Comma => tr!(lang, "decimal comma", "virgule décimale"),
        };
        vec![dialect.encoding.clone(), tr!(lang, "separator: {separator}", "séparateur : {separator}"), decimal]
    }
}

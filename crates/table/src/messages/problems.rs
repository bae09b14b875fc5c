//! Why a file is refused, in words.

use ardoise_text::{Explain, Lang, tr};
use std::fmt;

use super::first_few;
use crate::{Damage, Faults, Format, Kind, Limit, Problem, cell};

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.explain(Lang::En))
    }
}

impl std::error::Error for Problem {}
impl Explain for Problem {
    fn code(&self) -> &'static str {
        match self {
            Self::Unreadable { .. } => "unreadable",
            Self::Empty => "empty_file",
            Self::NoRows => "no_rows",
            Self::NotATable { .. } => "not_a_table",
            Self::BadEncoding { .. } | Self::UnknownEncoding { .. } => "encoding",
            Self::OpenQuote { .. } => "open_quote",
            Self::LongLine { .. } | Self::TooLarge(_) | Self::BeyondExcel { .. } => "too_large",
            Self::Ragged { .. } => "ragged_row",
            Self::Workbook { .. } | Self::Unwritable { .. } => "workbook",
            Self::Uncalculated { .. } => "uncalculated_formulas",
            Self::Damaged { .. } => "damaged_file",
            Self::Unsupported { .. } | Self::NoReader { .. } => "unsupported_format",
            Self::Encrypted { .. } => "encrypted_file",
            Self::Undeclared { .. } => "undeclared_level",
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
            Self::Uncalculated { sheet } => {
                let sheet = lang.quote(sheet);
                tr!(
                    lang,
                    "The rows of sheet {sheet} hold only formulas that were never calculated. Open the workbook in a \
                     spreadsheet, and save it again.",
                    "Les lignes de la feuille {sheet} ne contiennent que des formules jamais calculées. Ouvrez le \
                     classeur dans un tableur, puis enregistrez-le de nouveau."
                )
            }
            Self::BeyondExcel { limit, sheet, cell } => {
                let sheet = lang.quote(sheet);
                let limit = too_large(*limit, lang);
                tr!(
                    lang,
                    "Sheet {sheet} passes a limit of Excel at cell {cell}. {limit}",
                    "La feuille {sheet} dépasse une limite d’Excel à la cellule {cell}. {limit}"
                )
            }
            Self::Unwritable { detail } => tr!(
                lang,
                "The workbook could not be written ({detail}). Download the table as CSV.",
                "Le classeur n’a pas pu être écrit ({detail}). Téléchargez le tableau en CSV."
            ),
            Self::Damaged { format, damage } => damaged(*format, damage, lang),
            Self::Unsupported { format, feature } => {
                let format = format.name();
                tr!(
                    lang,
                    "This {format} file uses a feature that Ardoise does not read ({feature}). Save it again with \
                     the usual settings, or as CSV.",
                    "Ce fichier {format} emploie une option qu’Ardoise ne lit pas ({feature}). Enregistrez-le de \
                     nouveau avec les réglages habituels, ou en CSV."
                )
            }
            Self::Encrypted { format } => {
                let format = format.name();
                tr!(
                    lang,
                    "This {format} file is protected by a password or a key. Save a copy without it.",
                    "Ce fichier {format} est protégé par un mot de passe ou une clé. Enregistrez-en une copie non \
                     protégée."
                )
            }
            Self::NoReader { format } => {
                let format = format.name();
                tr!(
                    lang,
                    "This file is in {format} format, and a field kit reads only text files and workbooks. Save the \
                     data as CSV or xlsx, or score it in Ardoise itself.",
                    "Ce fichier est au format {format}, alors qu’un kit de terrain ne lit que les fichiers texte et \
                     les classeurs. Enregistrez les données en CSV ou en xlsx, ou notez-les dans Ardoise."
                )
            }
            Self::Undeclared { column, line, value } => {
                let column = lang.quote(column);
                let value = lang.quote(value);
                tr!(
                    lang,
                    "Line {line} has {value} in column {column}, but the file’s header does not list that level. \
                     Correct the line, or add the level to the header.",
                    "La ligne {line} porte {value} dans la colonne {column}, modalité absente de l’en-tête du \
                     fichier. Corrigez la ligne, ou ajoutez la modalité à l’en-tête."
                )
            }
            Self::UnknownSheet { name, known } => {
                let name = lang.quote(name);
                let known = first_few(known, lang);
                tr!(
                    lang,
                    "There is no sheet {name}. The sheets are {known}.",
                    "La feuille {name} n’existe pas. Feuilles : {known}."
                )
            }
            Self::UnknownColumn { name, known } => {
                let name = lang.quote(name);
                let known = first_few(known, lang);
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

fn damaged(format: Format, damage: &Damage, lang: Lang) -> String {
    let format = format.name();
    let cause = match damage {
        Damage::CutShort => tr!(
            lang,
            "it ends too soon, as after an interrupted copy",
            "il est tronqué, comme après une copie interrompue"
        ),
        Damage::Structure => tr!(lang, "its contents are inconsistent", "son contenu est incohérent"),
        Damage::Column(column) => {
            let column = lang.quote(column);
            tr!(
                lang,
                "the values of column {column} cannot be read",
                "les valeurs de la colonne {column} sont illisibles"
            )
        }
        Damage::Line(line) => tr!(lang, "line {line} cannot be understood", "la ligne {line} est mal formée"),
    };
    tr!(
        lang,
        "This {format} file is damaged: {cause}. Copy or export it again.",
        "Ce fichier {format} est endommagé : {cause}. Copiez-le ou exportez-le de nouveau."
    )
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
            "The file expands to more than the limit of {megabytes} MB. Save the table as plain CSV.",
            "Une fois décompressé, le fichier dépasse la limite de {megabytes} Mo. Enregistrez le tableau en CSV non \
             compressé."
        ),
        Limit::SheetColumns => tr!(
            lang,
            "A sheet holds at most {most} columns. Download the table as CSV.",
            "Une feuille contient au plus {most} colonnes. Téléchargez le tableau en CSV."
        ),
        Limit::CellText => tr!(
            lang,
            "A cell holds at most {most} characters. Download the table as CSV.",
            "Une cellule contient au plus {most} caractères. Téléchargez le tableau en CSV."
        ),
        Limit::SheetRows => tr!(
            lang,
            "A sheet holds at most {most} rows. Download the table as CSV.",
            "Une feuille contient au plus {most} lignes. Téléchargez le tableau en CSV."
        ),
    }
}

fn faulty(column: &str, kind: Kind, faults: &Faults, lang: Lang) -> String {
    let column = lang.quote(column);
    let line = faults.line;
    let value = lang.quote(faults.texts.first().map_or("", String::as_str));
    let holds = if kind == Kind::Date { "dates" } else { lang.pick("numbers", "nombres") };
    let all = match faults.count {
        1 => String::new(),
        count => {
            let count = lang.count(count);
            tr!(lang, " ({count} such cells in all)", " ({count} cellules de ce genre en tout)")
        }
    };
    if faults.texts.first().is_some_and(|text| cell::is_error(text)) {
        return tr!(
            lang,
            "In column {column}, line {line} has the spreadsheet error {value}{all}. Correct the formula, or declare \
             this text missing.",
            "Dans la colonne {column}, la ligne {line} porte l’erreur de tableur {value}{all}. Corrigez la formule, \
             ou déclarez ce texte comme valeur manquante."
        );
    }
    tr!(
        lang,
        "Column {column} holds {holds}, but line {line} has {value}{all}. Correct the file, declare this text \
         missing, or make the column a category.",
        "La colonne {column} contient des {holds}, mais la ligne {line} porte {value}{all}. Corrigez le fichier, \
         déclarez ce texte comme valeur manquante, ou faites de la colonne une catégorie."
    )
}

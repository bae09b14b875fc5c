//! What is worth saying about a file that was read, in words.

use ardoise_text::{Explain, Lang, tr};

use super::first_few;
use crate::{Format, Note};

impl Explain for Note {
    fn code(&self) -> &'static str {
        match self {
            Self::SheetChosen { .. } => "sheet_chosen",
            Self::HiddenSheet { .. } => "hidden_sheet",
            Self::HiddenRows { .. } => "hidden_rows",
            Self::UncalculatedFormulas { .. } => "uncalculated_formulas",
            Self::MergedHeader { .. } => "merged_header",
            Self::MergedCells { .. } => "merged_cells",
            Self::StrayCells { .. } => "stray_cells",
            Self::MemberChosen { .. } => "member_chosen",
            Self::LayoutUnused { .. } => "layout_unused",
            Self::ColumnsUnread { .. } => "columns_unread",
            Self::FileWeight { .. } => "file_weight",
            Self::SharedLabel { .. } => "shared_label",
            Self::PartlyLabelled { .. } => "partly_labelled",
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
            Self::PaddedNumbers { .. } => "padded_numbers",
            Self::NaAsLabel { .. } => "na_as_label",
            Self::DashAsZero { .. } => "dash_as_zero",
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
            Self::HiddenSheet { name } => {
                let name = lang.quote(name);
                tr!(
                    lang,
                    "No visible sheet holds data, so the hidden sheet {name} was read.",
                    "Aucune feuille visible ne contient de données : la feuille masquée {name} a été lue."
                )
            }
            Self::HiddenRows { line, count } => {
                let rows = lang.rows(*count);
                tr!(
                    lang,
                    "Hidden or filtered out in the sheet, but read with the others: {rows}, starting at line {line}. \
                     To leave them out, delete them from the sheet.",
                    "Lignes masquées ou filtrées dans la feuille, mais lues avec les autres : {rows}, à partir de la \
                     ligne {line}. Pour les écarter, supprimez-les de la feuille."
                )
            }
            Self::UncalculatedFormulas { columns, line, count } => {
                let columns = first_few(columns, lang);
                let cells = cells(*count, lang);
                tr!(
                    lang,
                    "In {columns}, formulas that were never calculated were read as missing ({cells}, starting at \
                     line {line}). Open the workbook in a spreadsheet, calculate it, and save it again.",
                    "Dans {columns}, des formules jamais calculées ont été lues comme des valeurs manquantes \
                     ({cells}, à partir de la ligne {line}). Ouvrez le classeur dans un tableur, recalculez-le, puis \
                     enregistrez-le de nouveau."
                )
            }
            Self::MergedHeader { lines: [top, bottom] } => tr!(
                lang,
                "Lines {top} to {bottom} form one header, with merged cells. Each column took its lowest heading.",
                "Les lignes {top} à {bottom} forment un seul en-tête, aux cellules fusionnées. Chaque colonne a pris \
                 son intitulé le plus bas."
            ),
            Self::MergedCells { columns, count } => {
                let columns = first_few(columns, lang);
                let cells = cells(*count, lang);
                tr!(
                    lang,
                    "In {columns}, a cell merged over several rows gave its value to each of them ({cells}).",
                    "Dans {columns}, la valeur d’une cellule fusionnée sur plusieurs lignes a été reprise pour \
                     chacune d’elles ({cells})."
                )
            }
            Self::StrayCells { cell, count } => {
                let cells = cells(*count, lang);
                tr!(
                    lang,
                    "Left out as notes beside the table: {cells}, starting at {cell}.",
                    "Annotations en marge du tableau écartées : {cells}, à partir de {cell}."
                )
            }
            Self::MemberChosen { name, members } => {
                let name = lang.quote(name);
                let members = first_few(members, lang);
                tr!(
                    lang,
                    "The archive holds {members}. Only {name} was read; any other can be chosen as a sheet.",
                    "L’archive contient {members}. Seul {name} a été lu ; les autres se choisissent comme des feuilles."
                )
            }
            Self::LayoutUnused { format } => {
                let encoding =
                    if *format == Format::Sas { lang.pick("an encoding, ", "d’un encodage, ") } else { "" };
                let format = format.name();
                tr!(
                    lang,
                    "The {format} format describes its own columns, so the choice of {encoding}a sheet, a separator, \
                     a header or lines to skip had no effect.",
                    "Le format {format} décrit lui-même ses colonnes : le choix {encoding}d’une feuille, d’un \
                     séparateur, d’un en-tête ou de lignes à sauter est resté sans effet."
                )
            }
            Self::ColumnsUnread { columns } => {
                let columns = first_few(columns, lang);
                tr!(
                    lang,
                    "Left out because they hold lists, structures or other values that a cell cannot hold: {columns}.",
                    "Colonnes écartées, car elles contiennent des listes, des structures ou d’autres valeurs qui ne \
                     tiennent pas dans une cellule : {columns}."
                )
            }
            Self::FileWeight { column } => {
                let column = lang.quote(column);
                tr!(
                    lang,
                    "The file weights its rows by column {column}. Here each row counts once, unless you choose \
                     that column as the weight.",
                    "Le fichier pondère ses lignes par la colonne {column}. Ici, chaque ligne compte une fois, sauf \
                     si vous choisissez cette colonne comme pondération."
                )
            }
            Self::SharedLabel { column, label, codes } => {
                let column = lang.quote(column);
                let label = lang.quote(label);
                let codes = first_few(codes, lang);
                tr!(
                    lang,
                    "In column {column}, codes {codes} share the label {label}. They were kept apart, each with its \
                     code after the label.",
                    "Dans la colonne {column}, les codes {codes} portent le même libellé {label}. Ils restent \
                     distincts, chacun avec son code à la suite du libellé."
                )
            }
            Self::PartlyLabelled { column, labels } => {
                let column = lang.quote(column);
                let labels: Vec<String> = labels.iter().map(|(label, code)| format!("{code} = {label}")).collect();
                let labels = first_few(&labels, lang);
                tr!(
                    lang,
                    "Column {column} was read as numbers, since only some of its values have a label: {labels}. If \
                     those are not quantities, declare them missing or make the column a category.",
                    "La colonne {column} a été lue comme des nombres, car seules certaines valeurs ont un libellé : \
                     {labels}. Si ce ne sont pas des quantités, déclarez-les manquantes ou faites de la colonne une \
                     catégorie."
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
                "The header is one name short, so the first column was taken as row names, as R writes them.",
                "Il manque un nom dans l’en-tête : la première colonne a été prise pour des noms de ligne, comme R \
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
                let column = lang.quote(column);
                let example = lang.quote(example);
                let value = lang.plain(value);
                tr!(
                    lang,
                    "In column {column}, a mark could separate thousands or decimals. Going by the rest of the file, \
                     {example} was read as {value}.",
                    "Dans la colonne {column}, un signe peut séparer les milliers ou les décimales. D’après le reste \
                     du fichier, {example} a été lu {value}."
                )
            }
            Self::DateOrderGuessed { column, example, order } => {
                let column = lang.quote(column);
                let example = lang.quote(example);
                let order = order.name(lang).to_lowercase();
                tr!(
                    lang,
                    "In column {column}, dates such as {example} can be read two ways. They were read {order}.",
                    "Dans la colonne {column}, des dates comme {example} ont deux lectures. Lecture retenue : {order}."
                )
            }
            Self::MixedUnits { column, examples, lines: [first_line, second_line] } => {
                let column = lang.quote(column);
                let first = lang.quote(&examples[0]);
                let second = lang.quote(&examples[1]);
                tr!(
                    lang,
                    "Column {column} mixes units: {first} on line {first_line} and {second} on line {second_line}. \
                     Check that they are on one scale.",
                    "La colonne {column} mélange les unités : {first} à la ligne {first_line} et {second} à la ligne \
                     {second_line}. Vérifiez qu’elles sont à la même échelle."
                )
            }
            Self::PaddedNumbers { column, example } => {
                let column = lang.quote(column);
                let example = lang.quote(example);
                tr!(
                    lang,
                    "Column {column} holds numbers with leading zeros, such as {example}, so it was read as codes. \
                     If they are quantities, make it a number.",
                    "La colonne {column} contient des nombres précédés de zéros, comme {example} : elle a été lue \
                     comme des codes. Si ce sont des quantités, faites-en une colonne de nombres."
                )
            }
            Self::NaAsLabel { column, text, count } => {
                let column = lang.quote(column);
                let text = lang.quote(text);
                let rows = lang.rows(*count);
                tr!(
                    lang,
                    "In column {column}, {text} was read as missing ({rows}), but the other levels look like it. If \
                     it is a code, such as North America or Namibia, keep it as a label.",
                    "Dans la colonne {column}, {text} a été lu comme une valeur manquante ({rows}), alors que les \
                     autres modalités lui ressemblent. S’il s’agit d’un code, comme l’Amérique du Nord ou la \
                     Namibie, gardez-le comme modalité."
                )
            }
            Self::DashAsZero { column, count, .. } => {
                let column = lang.quote(column);
                let cells = cells(*count, lang);
                tr!(
                    lang,
                    "Column {column} holds amounts, so a dash was read as zero, as in accounts ({cells}). If it means \
                     unknown, declare it missing.",
                    "La colonne {column} contient des montants : un tiret y a été lu comme zéro, selon l’usage \
                     comptable ({cells}). S’il signifie « inconnu », déclarez-le comme valeur manquante."
                )
            }
            Self::SpellingsMerged { column, kept, other, count } => {
                let column = lang.quote(column);
                let kept = lang.quote(kept);
                let other = lang.quote(other);
                let cells = cells(*count, lang);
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
fn cells(count: usize, lang: Lang) -> String {
    lang.counted(count, ["cell", "cells"], ["cellule", "cellules"])
}

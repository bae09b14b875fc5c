//! What sets one model's data apart from the others'.

use ardoise_dataset::Data;
use ardoise_text::{Lang, Text, tr};

/// The choices of reading and preparation in `data` that are not in `all`.
pub fn own_preparation<'a>(data: &Data, all: impl Iterator<Item = &'a Data>) -> Vec<Text> {
    let all: Vec<Vec<Text>> = all.map(choices).collect();
    choices(data).into_iter().filter(|choice| !all.iter().all(|others| others.contains(choice))).collect()
}

fn choices(Data { options, steps, .. }: &Data) -> Vec<Text> {
    let mut all = Vec::new();
    let mut say = |write: &dyn Fn(Lang) -> String| all.push(Text::both(write));
    for code in &options.missing {
        say(&|lang| tr!(lang, "Taken as missing: ", "Pris pour manquant : ") + &lang.quote(code));
    }
    for code in &options.not_missing {
        say(&|lang| tr!(lang, "Not taken as missing: ", "Non pris pour manquant : ") + &lang.quote(code));
    }
    for column in &options.columns {
        let mut of_column = |write: &dyn Fn(Lang, String) -> String| say(&|lang| write(lang, lang.quote(&column.name)));
        if let Some(kind) = column.kind {
            of_column(&|lang, name| {
                tr!(lang, "Kind of {name}: ", "Type de {name} : ") + &kind.name(lang).to_lowercase()
            });
        }
        if column.decimal.is_some() {
            of_column(&|lang, name| {
                tr!(lang, "Decimal mark of {name} set by hand", "Séparateur décimal de {name} imposé")
            });
        }
        for code in &column.missing {
            of_column(&|lang, name| tr!(lang, "Missing in {name}: ", "Manquant dans {name} : ") + &lang.quote(code));
        }
    }
    steps.iter().for_each(|step| say(&|lang| step.describe(lang)));
    all
}

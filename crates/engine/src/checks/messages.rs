//! Doubts in words, each with what would mend it.

use ardoise_table::{Decimal, Kind};
use ardoise_text::{Explain, Lang, tr};

use super::{Cause, Doubt};
use crate::{Fix, Notice};

impl Explain for Doubt {
    fn code(&self) -> &'static str {
        match self.cause {
            Cause::Leak { .. } | Cause::Telltale { .. } | Cause::Prediction => "leakage",
            Cause::MissingCodes { .. } => "likely_missing_code",
            Cause::Codes { .. } => "likely_category",
        }
    }

    fn explain(&self, lang: Lang) -> String {
        let name = lang.quote(&self.column);
        let question = lang.pick("Was it known when the loan was granted?", "Était-elle connue à l’octroi du prêt ?");
        match &self.cause {
            Cause::Leak { auc } => {
                let auc = lang.fixed(*auc, 3);
                tr!(
                    lang,
                    "Column {name} all but gives away the outcome (AUC {auc} on its own). {question}",
                    "La colonne {name} trahit presque l’issue (AUC de {auc} à elle seule). {question}"
                )
            }
            Cause::Telltale { defaults, all } => {
                let [defaults, all] = [*defaults, *all].map(|count| lang.count(count));
                tr!(
                    lang,
                    "Column {name} picks out {defaults} of the {all} defaults almost without error. {question}",
                    "La colonne {name} désigne presque sans erreur {defaults} des {all} défauts. {question}"
                )
            }
            Cause::Prediction => tr!(
                lang,
                "Column {name} looks like another model’s prediction. If that model was fitted on these loans, it \
                 already knows their outcome.",
                "La colonne {name} ressemble à la prédiction d’un autre modèle. S’il a été estimé sur ces prêts, il en \
                 connaît déjà l’issue."
            ),
            Cause::MissingCodes { codes, rows, .. } => {
                let codes = lang.list(&codes.iter().map(|&code| lang.plain(code)).collect::<Vec<_>>());
                let rows = lang.rows(*rows);
                tr!(
                    lang,
                    "Column {name} holds {codes} in {rows}, apart from its other values. That may be a code for missing.",
                    "La colonne {name} porte {codes} sur {rows}, à l’écart de ses autres valeurs. C’est peut-être un \
                     code de valeur manquante."
                )
            }
            Cause::Codes { .. } => tr!(
                lang,
                "The numbers in {name} look like codes for categories. As it stands, they are taken as quantities.",
                "Les nombres de {name} ressemblent à des codes de catégories. En l’état, ils sont pris pour des \
                 quantités."
            ),
        }
    }
}

impl From<&Doubt> for Notice {
    fn from(doubt: &Doubt) -> Self {
        let column = doubt.column.clone();
        let read_as = |kind| Fix::SetKind { column: column.clone(), kind };
        let leave_out = Fix::LeaveOut(vec![column.clone()]);
        Self::of(doubt).with(match &doubt.cause {
            Cause::Leak { .. } | Cause::Telltale { .. } => vec![leave_out],
            Cause::MissingCodes { codes, decimal, .. } => {
                // The reader takes a code as the column writes its numbers.
                let marks = if *decimal == Decimal::Comma { Lang::Fr } else { Lang::En };
                vec![Fix::DeclareMissing { column, texts: codes.iter().map(|&code| marks.plain(code)).collect() }]
            }
            Cause::Codes { few: true } => vec![read_as(Kind::Category), read_as(Kind::Number)],
            Cause::Codes { few: false } | Cause::Prediction => vec![leave_out, read_as(Kind::Number)],
        })
    }
}

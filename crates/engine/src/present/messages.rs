//! Refusals and warnings about a study, in words.

use ardoise_text::{Explain, Lang, tr};

use crate::Notice;
use crate::error::{Error, Warning};

impl Explain for Error {
    fn code(&self) -> &'static str {
        match self {
            Self::NotAStudy => "not_a_study",
            Self::Newer(_) => "newer_study",
            Self::Damaged(_) | Self::Challenger => "damaged_study",
            Self::Scale(invalid) => invalid.code(),
            Self::TooLarge(_) => "too_large",
        }
    }

    fn explain(&self, lang: Lang) -> String {
        match self {
            Self::NotAStudy => tr!(lang, "This is not an Ardoise study.", "Ce fichier n’est pas une étude Ardoise."),
            Self::Newer(version) => tr!(
                lang,
                "This study is in format {version}, from a newer Ardoise. Update Ardoise to open it.",
                "Cette étude est au format {version}, issu d’un Ardoise plus récent. Mettez-le à jour pour l’ouvrir."
            ),
            Self::Damaged(detail) => {
                tr!(lang, "This study is damaged: {detail}.", "Cette étude est endommagée : {detail}.")
            }
            Self::Scale(invalid) => invalid.explain(lang),
            Self::TooLarge(most) => tr!(
                lang,
                "A study holds files of at most {most} MB. Save it without its data, and keep the file beside it.",
                "Une étude contient des fichiers d’au plus {most} Mo. Enregistrez-la sans ses données, et gardez le \
                 fichier à côté."
            ),
            Self::Challenger => tr!(
                lang,
                "A study holds a regression or a scorecard, not a challenger.",
                "Une étude porte sur une régression ou une grille de score, pas sur un modèle concurrent.",
            ),
        }
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.explain(Lang::En))
    }
}

impl std::error::Error for Error {}

impl From<Error> for Notice {
    fn from(error: Error) -> Self {
        Self::of(&error)
    }
}

impl Explain for Warning {
    fn code(&self) -> &'static str {
        match self {
            Self::FileDiffers { .. } => "file_differs",
            Self::OutdatedScale => "outdated_scale",
            Self::PartAbsent { .. } => "part_absent",
        }
    }

    fn explain(&self, lang: Lang) -> String {
        match self {
            Self::FileDiffers { name, saved } => {
                let [name, saved] = [name, saved].map(|name| lang.quote(name));
                tr!(
                    lang,
                    "{name} is not the file that this study was saved with: its fingerprint differs from that of \
                 {saved}. The same choices may give other numbers.",
                    "{name} n’est pas le fichier avec lequel cette étude a été enregistrée : son empreinte diffère de \
                 celle de {saved}. Les mêmes choix peuvent donner d’autres chiffres."
                )
            }
            // After a calibration, the edges of an older scale may accept everyone.
            Self::OutdatedScale => tr!(
                lang,
                "Your rating scale was made for an earlier model. Its edges, and any cut-off among them, may no longer \
                 sort these PDs as you meant: check them under Grades before you lend.",
                "Votre grille de notation a été faite pour un modèle antérieur. Ses bornes, seuil d’octroi compris, \
                 ne classent peut-être plus ces PD comme vous le vouliez : vérifiez-les à l’étape Notation \
                 avant de prêter.",
            ),
            Self::PartAbsent { part, refusal } => {
                let absent = lang.pick("could not be computed.", "n’a pas pu être calculé.");
                format!("{} {absent} {}", lang.quote(part.get(lang)), refusal.message.get(lang))
            }
        }
    }
}

impl From<Warning> for Notice {
    fn from(warning: Warning) -> Self {
        Self::of(&warning)
    }
}

//! What the history says of each decision, on screen and in a download.

use std::sync::Arc;

use ardoise_credit::reasons::pd_format;
use ardoise_credit::scale::Decision;
use ardoise_engine::field::{History, Record};
use ardoise_text::{Cell, Format, Grid, Lang};

use super::super::edition;
use super::super::entry::stored_cell;
use crate::platform::browser;

#[derive(Clone, Copy, PartialEq)]
pub enum Column {
    Time,
    Reference,
    Final,
    Rate,
    ByModel,
    Rule,
    Reason,
    Grade,
    ModelGrade,
    Pd,
    Score,
    Status,
    /// Those that do not enter the score, together.
    Answers,
    Agent,
    Branch,
    Kit,
    Model,
    Fingerprint,
    Warning,
    Confirmed,
    Id,
    Corrects,
}

impl Column {
    pub const ON_SCREEN: [Self; 11] = {
        use Column::*;
        [Time, Reference, Final, Rate, ByModel, Grade, Pd, Status, Model, Answers, Reason]
    };

    /// Each answer and each input follows them, in a column of its own.
    const DOWNLOADED: [Self; 21] = {
        use Column::*;
        [
            Time,
            Reference,
            Final,
            Rate,
            ByModel,
            Rule,
            Reason,
            Grade,
            ModelGrade,
            Pd,
            Score,
            Status,
            Agent,
            Branch,
            Kit,
            Model,
            Fingerprint,
            Warning,
            Confirmed,
            Id,
            Corrects,
        ]
    };

    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Time => lang.pick("Time", "Date"),
            Self::Reference => lang.pick("Reference", "Référence"),
            Self::Final => lang.pick("Final decision", "Décision finale"),
            Self::Rate => lang.pick("Rate", "Taux"),
            Self::ByModel => lang.pick("Model’s decision", "Décision du modèle"),
            Self::Rule => lang.pick("Rule", "Règle"),
            Self::Reason => lang.pick("Reason for the override", "Motif de la dérogation"),
            Self::Grade => lang.pick("Grade", "Note"),
            Self::ModelGrade => lang.pick("Model’s grade", "Note du modèle"),
            Self::Pd => "PD",
            Self::Score => "Score",
            Self::Status => lang.pick("Status", "État"),
            Self::Answers => lang.pick("Applicant", "Demandeur"),
            Self::Agent => "Agent",
            Self::Branch => lang.pick("Branch", "Agence"),
            Self::Kit => "Kit",
            Self::Model => lang.pick("Model", "Modèle"),
            Self::Fingerprint => lang.pick("Fingerprint", "Empreinte"),
            Self::Warning => lang.pick("Warning", "Avertissement"),
            Self::Confirmed => lang.pick("Confirmed entries", "Saisies confirmées"),
            Self::Id => lang.pick("Identifier", "Identifiant"),
            Self::Corrects => lang.pick("Corrects", "Corrige"),
        }
    }

    pub fn cell(self, record: &Record, history: &History, lang: Lang) -> Cell {
        let result = &record.result;
        let text = |text: Option<&String>| text.filter(|text| !text.is_empty()).map_or(Cell::Empty, Cell::text);
        let verdict = |decision: Option<Decision>| decision.map_or(Cell::Empty, |decision| decision.cell(lang));
        match self {
            Self::Time => Cell::Text(browser::local_time(&record.time)),
            Self::Reference => Cell::text(&record.reference),
            Self::Final => verdict(record.final_decision()),
            Self::Rate => Cell::number(record.final_rate(), Format::Percent(2)),
            Self::ByModel => result.decision.map_or(Cell::Empty, |decision| Cell::text(decision.name(lang))),
            Self::Rule => text(result.rule.as_ref()),
            Self::Reason => text(record.overridden.as_ref().map(|overridden| &overridden.reason)),
            Self::Grade => text(result.grade.as_ref()),
            Self::ModelGrade => text(result.model_grade.as_ref()),
            Self::Pd => result.pd.map_or(Cell::Empty, |pd| Cell::Number(pd, pd_format(pd))),
            Self::Score => Cell::number(result.score, Format::Fixed(3)),
            Self::Status => Cell::text(match (history.correction(record), &record.supersedes) {
                (Some(_), _) => lang.pick("Superseded", "Remplacée"),
                (None, Some(_)) => lang.pick("Stands (correction)", "En vigueur (correction)"),
                (None, None) => lang.pick("Stands", "En vigueur"),
            }),
            Self::Answers => text(Some(&record.answers.values().cloned().collect::<Vec<_>>().join(", "))),
            Self::Agent => text(record.agent.as_ref().map(|agent| &agent.name)),
            Self::Branch => text(record.agent.as_ref().map(|agent| &agent.branch)),
            Self::Kit => text(record.kit.as_ref().map(edition::name).as_ref()),
            Self::Model => Cell::text(record.model.get(lang)),
            Self::Fingerprint => Cell::text(&record.fingerprint),
            Self::Warning => text(result.warning.as_ref()),
            Self::Confirmed => text(Some(&record.confirmed.join(", "))),
            Self::Id => Cell::text(&record.id),
            Self::Corrects => text(record.supersedes.as_ref()),
        }
    }
}

pub fn title(lang: Lang) -> &'static str {
    lang.pick("Decisions", "Décisions")
}

/// Some records with all that they hold.
pub fn grid(records: &[Arc<Record>], history: &History, lang: Lang) -> Grid {
    let questions = distinct(records.iter().flat_map(|record| record.answers.keys()));
    let inputs = distinct(records.iter().flat_map(|record| &record.inputs).map(|(name, _)| name));
    let row = |record: &Arc<Record>| {
        let decision = Column::DOWNLOADED.iter().map(|column| column.cell(record, history, lang));
        let answers = questions.iter().map(|&name| record.answers.get(name).map_or(Cell::Empty, Cell::text));
        let values = inputs.iter().map(|name| record.input(name).map_or(Cell::Empty, stored_cell));
        decision.chain(answers).chain(values).collect()
    };
    let head = [&Column::DOWNLOADED.map(|column| column.name(lang))[..], &questions, &inputs].concat();
    Grid::new(title(lang), &head, records.iter().map(row)).without_empty_columns()
}

fn distinct<'a>(names: impl Iterator<Item = &'a String>) -> Vec<&'a str> {
    let mut distinct = Vec::new();
    for name in names {
        if !distinct.contains(&name.as_str()) {
            distinct.push(name.as_str());
        }
    }
    distinct
}

//! The capital that a book requires, in figures, a paragraph and tables.

use ardoise_dataset::field::Field;
use ardoise_dataset::findings::{About, Block, Figure};
use ardoise_text::{Cell, Grid, Lang, Tone, tr};

use super::grades;
use crate::basis::Basis;
use crate::capital::{Approach, ApproachKind, Group, Requirement, Totals};
use crate::present::style::{Money, count_loans, share};

impl ApproachKind {
    fn label(self, lang: Lang) -> &'static str {
        match self {
            Self::Standard => lang.pick("Standardised", "Standard"),
            Self::OwnWeights => lang.pick("Own weights", "Pondérations propres"),
            Self::Irb => "IRB",
            Self::IrbFloored => lang.pick("IRB with the output floor", "IRB avec le plancher"),
        }
    }
}

impl Requirement {
    pub(super) fn blocks(&self, total: &Totals, basis: &Basis, lang: Lang) -> Vec<Block> {
        let mut blocks =
            vec![Block::Figures(self.figures(total, basis, lang)), Block::Lead(self.lead(total, basis, lang))];
        blocks.extend(grades::plot(&self.grades, total, lang).map(|plot| Block::Chart(plot, Some(About::Capital))));
        let groupings = [(Field::Grade, &self.grades), (Field::Segment, &self.segments), (Field::Class, &self.classes)];
        for (field, groups) in groupings {
            if groups.len() > 1 {
                blocks.push(Block::Table(groups_grid(field, groups, total, lang), Some(About::Capital)));
            }
        }
        blocks.push(Block::Table(self.approaches_grid(total.ead, lang), Some(About::Solvency)));
        blocks
    }

    fn figures(&self, total: &Totals, basis: &Basis, lang: Lang) -> Vec<Figure> {
        let money = Money::of(total.ead, lang);
        let drawn_share = lang.percent(total.expected_loss_share, 2);
        let mut figures = vec![
            Figure::new(
                lang.pick("Exposure at default", "Exposition au défaut"),
                money.text(total.ead),
                basis.counts(lang),
                About::Exposure,
            ),
            Figure::new(
                lang.pick("Expected loss", "Perte attendue"),
                money.text(total.expected_loss),
                tr!(lang, "{drawn_share} of outstandings", "{drawn_share} des encours"),
                About::ExpectedLoss,
            ),
        ];
        for approach in self.approaches.iter().filter(|approach| approach.kind != ApproachKind::IrbFloored) {
            let label = approach.kind.label(lang);
            let class = basis.assumed_class().filter(|_| approach.kind != ApproachKind::OwnWeights);
            let remark = class.map_or(label.into(), |class| {
                let class = class.name(lang);
                tr!(lang, "{label}, as {class}", "{label}, classe {class}")
            });
            figures.push(Figure::new(
                lang.pick("Capital", "Fonds propres"),
                money.text(approach.capital),
                remark,
                About::Capital,
            ));
        }
        figures
    }

    fn lead(&self, total: &Totals, basis: &Basis, lang: Lang) -> String {
        let money = Money::of(total.ead, lang);
        let minimum = lang.percent(self.minimum, 1);
        let loss = money.text(total.expected_loss);
        let standard = money.text(total.standard_capital);
        let irb = money.text(total.irb_capital);
        let mut lead = if basis.assumes_a_year() {
            tr!(
                lang,
                "Expect to lose {loss} over the period that the model’s PDs cover. If that is a year, the capital to \
                 hold at {minimum} of risk-weighted assets is {standard} standardised, or {irb} by the IRB formulas.",
                "La perte attendue est de {loss} sur la période que couvrent les PD du modèle. Si c’est un an, à \
                 {minimum} des actifs pondérés, il faut {standard} de fonds propres en standard, ou {irb} par les \
                 formules IRB."
            )
        } else {
            tr!(
                lang,
                "Expect to lose {loss} in a year. At {minimum} of risk-weighted assets, the capital to hold is \
                 {standard} standardised, or {irb} by the IRB formulas.",
                "La perte attendue sur un an est de {loss}. À {minimum} des actifs pondérés, il faut {standard} de \
                 fonds propres en standard, ou {irb} par les formules IRB."
            )
        };
        if let Some(defaulted) = &self.defaulted {
            let loans = count_loans(defaulted.loans, lang);
            let part = money.text(defaulted.expected_loss);
            lead += &tr!(
                lang,
                " Of the loss, {part} is on {loans} already in default.",
                " Dans cette perte, {part} tient à {loans} déjà en défaut."
            );
        }
        if let Some(result) = self.result {
            let before = money.text(result.before);
            let after = money.text(result.after);
            lead += &tr!(
                lang,
                " The loss takes the year’s result from {before} to {after}.",
                " La perte ramène le résultat de {before} à {after}."
            );
        }
        if let Some(funds) = self.own_funds {
            let after = money.text(funds.at_year_end);
            let part = lang.percent(funds.loss_share, 1);
            lead += &tr!(
                lang,
                " It is {part} of own funds, which would end the year at {after}.",
                " Elle pèse {part} des fonds propres, qui finiraient l’année à {after}."
            );
        }
        lead
    }

    fn approaches_grid(&self, ead: f64, lang: Lang) -> Grid {
        let money = Money::of(ead, lang);
        let minimum = lang.percent(self.minimum, 1);
        let verdict = |ratio: f64| match ratio >= self.minimum {
            true => Cell::Verdict(Tone::Good, tr!(lang, "meets {minimum}", "atteint {minimum}")),
            false => Cell::Verdict(Tone::Bad, tr!(lang, "under {minimum}", "sous {minimum}")),
        };
        let row = |approach: &Approach| {
            vec![
                Cell::text(approach.kind.label(lang)),
                money.cell(approach.rwa),
                share(approach.rwa / ead),
                money.cell(approach.capital),
                share(approach.solvency_ratio),
                approach.solvency_ratio.map_or(Cell::Empty, verdict),
            ]
        };
        let head = lang.pick(
            ["Approach", "Risk-weighted assets", "Share of EAD", "Capital", "Solvency ratio", "Verdict"],
            ["Approche", "Actifs pondérés", "Part de l’EAD", "Fonds propres exigés", "Ratio de solvabilité", "Verdict"],
        );
        let rows = self.approaches.iter().map(row);
        Grid::new(lang.pick("Capital by approach", "Fonds propres par approche"), &head, rows).without_empty_columns()
    }
}

fn groups_grid(field: Field, groups: &[Group], total: &Totals, lang: Lang) -> Grid {
    let money = Money::of(total.ead, lang);
    let row = |name: &str, totals: &Totals| {
        vec![
            Cell::text(name),
            Cell::count(totals.loans),
            money.cell(totals.ead),
            share(totals.pd),
            money.cell(totals.expected_loss),
            share(totals.expected_loss_share),
            money.cell(totals.standard_rwa),
            money.cell(totals.irb_rwa),
            money.cell(totals.standard_capital),
            money.cell(totals.own_capital),
            money.cell(totals.irb_capital),
        ]
    };
    let others = lang.pick(
        "Loans|EAD|Mean PD|Expected loss|Loss over drawn|Standardised RWA|IRB RWA|Standardised capital|Capital \
         by own weights|IRB capital",
        "Prêts|EAD|PD moyenne|Perte attendue|Perte sur encours|Actifs pondérés standard|Actifs pondérés IRB|\
         Fonds propres standard|Fonds propres par pondérations propres|Fonds propres IRB",
    );
    let title = match field {
        Field::Grade => lang.pick("Capital by grade", "Fonds propres par note"),
        Field::Segment => lang.pick("Capital by segment", "Fonds propres par segment"),
        _ => lang.pick("Capital by class", "Fonds propres par classe"),
    };
    let head: Vec<&str> = [field.label(lang)].into_iter().chain(others.split('|')).collect();
    let rows = groups.iter().map(|group| row(group.name.text(lang), &group.totals)).chain([row("Total", total)]);
    Grid::new(title, &head, rows).without_empty_columns()
}

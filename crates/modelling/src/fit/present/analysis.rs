//! The tables of likelihood-ratio tests, profile intervals and marginal effects.

use ardoise_stats::distribution::{ChiSquare, Z_95};
use ardoise_text::{Cell, Format, Grid, Lang, tr};

use super::tables::test_cells;
use super::verdict::Verdict;
use crate::fit::{Analysis, Coefficient, Effect, Margin, Report};
use crate::terms::{Part, Product};

fn tests_grid(title: &str, subject: &str, tests: Vec<(String, Option<ChiSquare>)>, lang: Lang) -> Grid {
    let row = |(name, test): (String, Option<ChiSquare>)| {
        test_cells(&name, test, Verdict::of_significance(test.map(|test| test.p_value), lang))
    };
    let head = [subject, "χ²", lang.pick("df", "ddl"), lang.pick("p-value", "p-valeur"), "Verdict"];
    Grid::new(title, &head, tests.into_iter().map(row))
}

impl Analysis {
    /// A table for each question that was answered and has one. `report` is that of the same fit.
    pub fn grids(&self, report: &Report, lang: Lang) -> Vec<Grid> {
        let grids = [
            self.likelihood_ratios_grid(report, lang),
            self.nested_grid(report, lang),
            self.profile_grid(report, lang),
            self.margins_grid(report, lang),
            self.trimming_grid(report, lang),
        ];
        grids.into_iter().filter(|grid| !grid.rows.is_empty()).collect()
    }

    fn likelihood_ratios_grid(&self, report: &Report, lang: Lang) -> Grid {
        let test = |effect: &Effect| {
            let test = self.likelihood_ratios.iter().find(|test| test.variable == effect.variable)?.test;
            let name = effect.name(lang);
            let has_more = test.is_some_and(|test| test.df > effect.df);
            Some((
                if has_more { tr!(lang, "{name}, with all its terms", "{name}, avec tous ses termes") } else { name },
                test,
            ))
        };
        let title = lang.pick("Likelihood-ratio test of each variable", "Rapport de vraisemblance de chaque variable");
        tests_grid(title, "Variable", report.effects.iter().filter_map(test).collect(), lang)
    }

    fn nested_grid(&self, report: &Report, lang: Lang) -> Grid {
        let tests = self.nested.iter().map(|nested| {
            let dropped = report.effects.iter().filter(|effect| nested.dropped.contains(&effect.variable));
            (lang.list(&dropped.map(|effect| effect.name(lang)).collect::<Vec<_>>()), nested.test)
        });
        let title = lang.pick(
            "Likelihood-ratio test against the smaller model",
            "Rapport de vraisemblance face au modèle restreint",
        );
        tests_grid(title, lang.pick("Left out", "Retiré"), tests.collect(), lang)
    }

    fn profile_grid(&self, report: &Report, lang: Lang) -> Grid {
        let head = lang.pick(
            ["Term", "Estimate", "95% low", "95% high", "Per", "Odds ratio", "Ratio, low", "Ratio, high"],
            [
                "Terme",
                "Estimation",
                "Inf. 95 %",
                "Sup. 95 %",
                "Pour",
                "Rapport de cotes",
                "Rapport, inf.",
                "Rapport, sup.",
            ],
        );
        let row = |term: &Coefficient| {
            let interval = self.profile.iter().find(|profile| profile.term == term.term)?.interval;
            let [low, high] = interval.map_or([None; 2], |ends| ends.map(Some));
            let figures = [Some(term.estimate), low, high];
            let unit = report.shown_odds_ratio(term).and(term.unit);
            let odds = figures.map(|figure| figure.zip(unit).map(|(figure, unit)| libm::exp(figure * unit)));
            let mut cells = vec![Cell::text(term.label(lang))];
            cells.extend(figures.map(|figure| Cell::number(figure, Format::Estimate)));
            cells.push(if unit.is_some() { report.unit_cell(term) } else { Cell::Empty });
            cells.extend(odds.map(|ratio| Cell::number(ratio, term.odds_format())));
            Some(cells)
        };
        let title = lang.pick("Profile-likelihood intervals", "Intervalles de vraisemblance profilée");
        Grid::new(title, &head, report.coefficients.iter().filter_map(row)).without_empty_columns()
    }

    fn margins_grid(&self, report: &Report, lang: Lang) -> Grid {
        let head = lang.pick(
            ["Term", "Per", "Points of PD", "Std. error", "95% low", "95% high", "p-value", "Verdict"],
            ["Terme", "Pour", "Points de PD", "Erreur type", "Inf. 95 %", "Sup. 95 %", "p-valeur", "Verdict"],
        );
        let in_points = |margin: &Margin, figure: f64| 100.0 * figure * margin.unit.unwrap_or(1.0);
        let errors = self.margins.iter().filter(|margin| !margin.unreliable);
        let least = errors.filter_map(|margin| Some(in_points(margin, margin.std_error?))).fold(1.0, f64::min);
        let format = Format::Fixed((-libm::log10(least)).ceil().clamp(1.0, 5.0) as u8 + 1);
        let row = |margin: &Margin| {
            let names = &report.names;
            let points = |figure: Option<f64>| Cell::number(figure.map(|figure| in_points(margin, figure)), format);
            let error = margin.std_error.filter(|_| !margin.unreliable);
            let end = |z: f64| points(margin.effect.zip(error).map(|(effect, error)| effect + z * error));
            let part = margin.level.clone().map_or(Part::Number, Part::Level);
            vec![
                Cell::Text(names.product(&Product::of(&margin.variable, part))),
                margin.unit.map_or(Cell::Empty, |unit| Cell::number(unit, names.format(&margin.variable, unit))),
                points(error.and(margin.effect)),
                points(error),
                end(-Z_95),
                end(Z_95),
                Cell::number(error.and(margin.p_value), Format::PValue),
                if margin.unreliable {
                    Verdict::unreliable(lang)
                } else {
                    Verdict::of_significance(margin.p_value, lang)
                }
                .into(),
            ]
        };
        let title = lang.pick("Average marginal effects", "Effets marginaux moyens");
        Grid::new(title, &head, self.margins.iter().map(row)).without_empty_columns()
    }
}

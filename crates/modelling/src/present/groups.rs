//! How a scale treats each group, in a few sentences and in a table.

use ardoise_credit::bins::range_name;
use ardoise_text::{Cell, Format, Grid, Lang, Tone, tr};

use crate::validate::{Group, Groups, Members};

impl Members {
    fn name(&self, lang: Lang) -> String {
        match self {
            Self::Level(label) => label.clone(),
            Self::Range { edges, place, whole } => range_name(edges, *place, *whole, lang),
            Self::Blank => tr!(lang, "(blank)", "(vide)"),
        }
    }
}

impl Groups {
    /// What the comparison is called.
    pub fn title(lang: Lang) -> &'static str {
        lang.pick("Protected groups", "Groupes protégés")
    }

    /// Whether some group is accepted less than four fifths as often as another.
    pub fn has_gap(&self) -> bool {
        self.groups.iter().filter_map(|group| self.ratio(group)).any(|ratio| ratio < Self::FOUR_FIFTHS)
    }

    /// The widest gap in acceptance, and whether chance may explain it.
    pub fn summary(&self, lang: Lang) -> String {
        let least = self.compared().min_by(|a, b| a.acceptance().total_cmp(&b.acceptance()));
        let Some((least, most)) = least.zip(self.favoured()).filter(|_| self.compared().count() > 1) else {
            let fewest = Group::FEWEST;
            return tr!(
                lang,
                "Fewer than two groups have {fewest} loans, so there is nothing to compare.",
                "Moins de deux groupes comptent {fewest} prêts : il n’y a rien à comparer."
            );
        };
        let [low, high] = [least, most].map(|group| lang.percent(group.acceptance(), 1));
        if low == high {
            return tr!(lang, "The scale accepts {low} of each group.", "La grille accepte {low} de chaque groupe.");
        }
        let [first, second] = [least, most].map(|group| lang.quote(&group.members.name(lang)));
        let gap = match self.has_gap() {
            true => lang.pick("That is under four fifths as often.", "C’est moins des quatre cinquièmes."),
            false => lang.pick("That is at least four fifths as often.", "C’est au moins les quatre cinquièmes."),
        };
        let chance = match self.test.map(|test| (test.p_value < 0.05, lang.p_value(test.p_value))) {
            Some((true, p)) => tr!(
                lang,
                "Chance does not explain the gaps between groups ({p}).",
                "Le hasard n’explique pas les écarts entre groupes ({p})."
            ),
            Some((false, p)) => tr!(
                lang,
                "The gaps between groups may be chance ({p}).",
                "Les écarts entre groupes peuvent tenir au hasard ({p})."
            ),
            None => tr!(lang, "The counts are too small for a test.", "Les effectifs sont trop faibles pour un test."),
        };
        tr!(
            lang,
            "The scale accepts {low} of {first}, against {high} of {second}. {gap} {chance}",
            "La grille accepte {low} du groupe {first}, contre {high} du groupe {second}. {gap} {chance}"
        )
    }

    /// How to read the table.
    pub fn note(lang: Lang) -> &'static str {
        lang.pick(
            "A referral counts as not accepted, and rules and the questionnaire are not applied. A gap may follow a \
             real difference in risk: compare each group’s mean PD with its default rate, then its two error rates.",
            "Un dossier à examiner compte comme non accepté ; les règles et le questionnaire ne sont pas appliqués. Un \
             écart peut tenir à un risque différent : comparez la PD moyenne de chaque groupe à son taux de défaut, \
             puis ses deux taux d’erreur.",
        )
    }

    /// One row a group.
    pub fn grid(&self, lang: Lang) -> Grid {
        let share = |share: Option<f64>| Cell::number(share, Format::Percent(1));
        let row = |group: &Group| {
            let ratio = self.ratio(group);
            let remark = match ratio {
                _ if group.loans() < Group::FEWEST => Cell::text(lang.pick("Too few", "Trop peu")),
                Some(ratio) if ratio < Self::FOUR_FIFTHS => {
                    Cell::Verdict(Tone::Caution, tr!(lang, "Under four fifths", "Sous les quatre cinquièmes"))
                }
                _ => Cell::Empty,
            };
            vec![
                Cell::Text(group.members.name(lang)),
                Cell::number(group.loans(), Format::Brief),
                share(Some(group.default_rate())),
                share(group.mean_pd),
                share(Some(group.acceptance())),
                Cell::number(ratio, Format::Fixed(2)),
                share(group.sound_not_accepted()),
                share(group.defaults_accepted()),
                remark,
            ]
        };
        let head = lang.pick(
            [
                "Loans",
                "Default rate",
                "Mean PD",
                "Accepted",
                "Ratio",
                "Sound, not accepted",
                "Defaults accepted",
                "Remark",
            ],
            [
                "Prêts",
                "Taux de défaut",
                "PD moyenne",
                "Acceptés",
                "Ratio",
                "Sains non acceptés",
                "Défauts acceptés",
                "Remarque",
            ],
        );
        let head = [&[self.column.as_str()], &head[..]].concat();
        let title = lang.pick("Acceptance and errors by group", "Acceptation et erreurs par groupe");
        Grid::new(title, &head, self.groups.iter().map(row)).without_empty_columns()
    }
}

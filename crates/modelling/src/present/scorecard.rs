//! The names and table of bins, and the rules that they break.

use ardoise_credit::bins;
use ardoise_dataset::Notice;
use ardoise_text::{Cell, Format, Grid, Lang, Text, tr};

use crate::scorecard::rules::Breach;
use crate::scorecard::{Binned, Evidence, Span};

impl Binned {
    /// What the bin at this place holds.
    pub fn bin_name(&self, place: usize, lang: Lang) -> String {
        match &self.bins[place].span {
            Span::Range { .. } => bins::range_name(self.edges.as_deref().unwrap_or_default(), place, self.whole, lang),
            Span::Special(code) => bins::code_name(*code, lang),
            Span::Levels(levels) => {
                let shown: Vec<&str> = levels.iter().map(|level| self.shown_level(level)).collect();
                // Labels often hold commas of their own.
                let has_commas = self.labels.is_some() && shown.iter().any(|level| level.contains(','));
                shown.join(if has_commas { lang.pick("; ", "\u{a0}; ") } else { ", " })
            }
            Span::Missing => tr!(lang, "blank", "vide"),
        }
    }

    /// One row a bin, with its counts and its evidence.
    pub fn grid(&self, lang: Lang) -> Grid {
        let all: f64 = self.bins.iter().map(Evidence::loans).sum();
        let row = |(place, bin): (usize, &Evidence)| {
            let [loans, defaults] = [bin.loans(), bin.defaults].map(|count| Cell::number(count, Format::Brief));
            let [share, rate] =
                [bin.loans() / all, bin.defaults / bin.loans()].map(|share| Cell::number(share, Format::Percent(1)));
            let [woe, iv] = [bin.woe, bin.iv].map(|figure| Cell::number(figure, Format::Fixed(4)));
            vec![Cell::Text(self.bin_name(place, lang)), loans, share, defaults, rate, woe, iv]
        };
        let head = lang.pick(
            ["Bin", "Loans", "Share", "Defaults", "Default rate", "WoE", "IV"],
            ["Classe", "Prêts", "Part", "Défauts", "Taux de défaut", "WoE", "IV"],
        );
        let name = self.title();
        Grid::new(&tr!(lang, "Bins of {name}", "Classes de {name}"), &head, self.bins.iter().enumerate().map(row))
    }
}

impl Breach {
    /// The warning, for the bins in which it was found.
    pub(crate) fn notice(&self, binned: &Binned) -> Notice {
        Notice::new("bin_rule", Text::both(|lang| self.explain(binned, lang)))
    }

    fn explain(&self, binned: &Binned, lang: Lang) -> String {
        let name = lang.quote(binned.title());
        let (places, fault) = match self {
            Self::Empty(places) => (
                places,
                lang.pick("holding no loan, and so given no evidence", "sans aucun prêt, donc sans information"),
            ),
            Self::OneOutcome(places) => (
                places,
                lang.pick(
                    "holding one outcome only, so half a loan is added to each",
                    "à issue unique : un demi-prêt est ajouté de chaque côté",
                ),
            ),
            Self::Small(places) => {
                (places, lang.pick("holding under 5% of the loans", "contenant moins de 5 % des prêts"))
            }
            Self::Shape => {
                return tr!(
                    lang,
                    "The default rate of {name} does not follow the shape asked for.",
                    "Le taux de défaut de {name} ne suit pas la forme demandée."
                );
            }
        };
        let names: Vec<String> = places.iter().map(|&place| binned.bin_name(place, lang)).collect();
        let bins = lang.quote_all(&names);
        tr!(lang, "Bins of {name} {fault}: {bins}.", "Classes de {name} {fault} : {bins}.")
    }
}

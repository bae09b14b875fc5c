//! The bins of a scorecard, one variable at a time.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_credit::typed;
use ardoise_engine::recipe::{BinRule, Recipe};
use ardoise_engine::scorecard::{Bin, Binned, Span};
use ardoise_engine::{Notice, Shape};
use ardoise_text::{Lang, tr};
use leptos::prelude::*;

use super::{Build, edges, reading};
use crate::platform::engine;
use crate::ui::chart::chart;
use crate::ui::help::method::EVIDENCE;
use crate::ui::{self, button, dynamic, lang, note, primary, select, table, text_field};

/// One variable's bins, and the means to change its rule.
#[derive(Clone, Copy)]
pub struct Workbench {
    build: Build,
    variable: RwSignal<String>,
    /// The last bins to come back. They stay while the next are computed, so that nothing flickers.
    pub binned: RwSignal<Option<Binned>>,
}

impl Workbench {
    pub fn change(self, change: impl FnOnce(&mut BinRule)) {
        change(self.build.recipe.write().bin_rule(&self.variable.read_untracked()));
    }
}

pub fn screen() -> AnyView {
    let (build, variable) = (Build::get(), RwSignal::new(String::new()));
    build.with_outcome(move |loaded| {
        let (lang, names) = (lang(), Build::predictors(&build.recipe.read_untracked(), &loaded.profile));
        if !names.contains(&variable.read_untracked()) {
            variable.set(names.first().cloned().unwrap_or_default());
        }
        let bench = Workbench { build, variable, binned: RwSignal::new(None) };
        let answer = engine::follow(move || {
            let (fit, name) = (build.request()?, variable.get());
            let predictors = Some([name].into_iter().filter(|name| !name.is_empty()).collect());
            Some(Bin {
                data: fit.data,
                recipe: Recipe { predictors, forced: Vec::new(), scorecard: Some(Default::default()), ..fit.recipe },
            })
        });
        Effect::new(move || {
            _ = answer.get().map(|answer| bench.binned.set(answer.ok().and_then(|mut binning| binning.variables.pop())))
        });
        // Like the bins, the last warnings stay while the next are computed.
        let warnings = Memo::new(move |last: Option<&Vec<Notice>>| match answer.get() {
            Some(answer) => answer.map(|binning| binning.warnings).unwrap_or_default(),
            None => last.cloned().unwrap_or_default(),
        });
        let fit = move || {
            build.recipe.update(|recipe| {
                (recipe.link, recipe.scorecard) = (Default::default(), Some(recipe.scorecard.unwrap_or_default()))
            });
            crate::platform::route::Route::Model.go();
        };
        let shown = Memo::new(move |_| {
            bench.binned.with(|binned| binned.as_ref().map(|binned| (binned.name.clone(), binned.edges.is_some())))
        });
        view! {
            <h1>{lang.pick("Bins for a scorecard", "Classes d’une grille de score")}</h1>
            {note(
                lang
                    .pick(
                        "Optional. Each variable is cut where that best parts defaults from sound loans. Whatever you \
                 change stands.",
                        "Facultatif. Chaque variable est découpée là où défauts et prêts sains se séparent le mieux. \
                 Vos retouches sont conservées.",
                    ),
            )}
            <div class="fields">
                {select("Variable", loaded.titled(names), &variable.get_untracked(), move |name| variable.set(name))}
                {dynamic(move || shown.get().filter(|(_, number)| *number).map(|_| rule(bench)))}
            </div>
            {dynamic(move || answer.get()?.err().map(|refusal| ui::refusal(&refusal, move |fix| build.apply(fix))))}
            {dynamic(move || ui::warnings(&warnings.get(), move |fix| build.apply(fix)))}
            {dynamic(move || shown.get().map(|(_, number)| untrack(|| editor(bench, number))))}
            <div class="actions">{primary(lang.pick("Fit the scorecard", "Estimer la grille de score"), fit)}</div>
        }
        .into_any()
    })
}

fn rule(bench: Workbench) -> AnyView {
    let (lang, wrong) = (lang(), RwSignal::new(false));
    let now = bench.build.recipe.get_untracked().bin_rule(&bench.variable.read_untracked()).clone();
    let shapes = [Shape::Monotone, Shape::Peak, Shape::Valley, Shape::Free];
    let names = lang.pick(["Monotone", "A peak", "A valley", "Free"], ["Monotone", "Un sommet", "Un creux", "Libre"]);
    let codes = now.special.iter().map(|&code| lang.plain(code)).collect::<Vec<_>>().join(" ; ");
    let set_codes = move |text: String| {
        let codes: Option<Vec<f64>> = reading::codes(&text).iter().map(|code| typed::number(code, lang)).collect();
        wrong.set(codes.is_none());
        codes.into_iter().for_each(|codes| bench.change(|rule| rule.special = codes));
    };
    let refusal = lang.pick("Special codes must be numbers.", "Les codes spéciaux doivent être des nombres.");
    (
        select(
            lang.pick("Shape of the default rate", "Forme du taux de défaut"),
            shapes.into_iter().zip(names),
            &now.shape,
            move |shape| bench.change(|rule| rule.shape = shape),
        ),
        text_field(lang.pick("Special codes (a ; b)", "Codes spéciaux (a ; b)"), &codes, set_codes),
        dynamic(move || {
            wrong.get().then(|| {
                view! {
                    <p class="verdict bad" role="alert">
                        {refusal}
                    </p>
                }
            })
        }),
    )
        .into_any()
}

fn editor(bench: Workbench, number: bool) -> AnyView {
    let lang = lang();
    let information =
        move || bench.binned.with(|binned| binned.as_ref().map(|binned| format!("IV {}", lang.fixed(binned.iv, 4))));
    let controls = view! {
        {if number {
            edges::editor(bench)
        } else {
            dynamic(move || bench.binned.get().map(|binned| groups(bench, &binned)))
        }}
        <div class="actions">
            <strong role="status">{information}</strong>
            {button(
                lang.pick("Back to the optimal bins", "Revenir aux classes optimales"),
                move || bench.change(|rule| (rule.edges, rule.groups) = (None, None)),
            )}
        </div>
    };
    let results = move || {
        let binned = bench.binned.get()?;
        Some((table(binned.grid(lang), &[&EVIDENCE]), chart(&[&EVIDENCE], move || plot(&binned, lang))))
    };
    let title = if number { lang.pick("Edges", "Bornes") } else { lang.pick("Groups", "Groupes") };
    view! {
        <div class="card">{ui::panel(title, &[], controls)}</div>
        {dynamic(results)}
    }
    .into_any()
}

/// A list for each level, which moves it to another group or a new one.
fn groups(bench: Workbench, binned: &Binned) -> AnyView {
    let lang = lang();
    let groups: Vec<Vec<String>> = binned
        .bins
        .iter()
        .filter_map(|bin| if let Span::Levels(levels) = &bin.span { Some(levels.clone()) } else { None })
        .collect();
    let mut levels: Vec<(&String, usize)> =
        groups.iter().enumerate().flat_map(|(group, levels)| levels.iter().map(move |level| (level, group))).collect();
    levels.sort();
    let (count, stored) = (groups.len(), StoredValue::new(groups.clone()));
    let name = |group: usize| {
        if group == count {
            tr!(lang, "A new group", "Un nouveau groupe")
        } else {
            tr!(lang, "Group ", "Groupe ") + &lang.count(group + 1)
        }
    };
    let list = |(level, group): (&String, usize)| {
        let own = level.clone();
        select(level.as_str(), (0..=count).map(|group| (group, name(group))), &group, move |to| {
            let mut groups = [stored.get_value(), vec![Vec::new()]].concat();
            groups[group].retain(|other| *other != own);
            groups[to].push(own.clone());
            bench.change(|rule| rule.groups = Some(groups));
        })
    };
    view! { <div class="fields">{levels.into_iter().map(list).collect_view()}</div> }.into_any()
}

fn plot(binned: &Binned, lang: Lang) -> Plot {
    let names: Vec<String> = (0..binned.bins.len()).map(|place| binned.bin_name(place, lang)).collect();
    let (title, y) = (
        lang.pick("Default rate by bin", "Taux de défaut par classe"),
        Axis::share(lang.pick("Rate, and share", "Taux, et part")),
    );
    // A range's lower edge says enough under its bar.
    let short = binned.bins.iter().zip(&names).map(|(bin, name)| match bin.span {
        Span::Range { from: Some(from), .. } if !binned.whole => {
            format!("≥ {}", lang.number(from, ardoise_text::Format::Exact))
        }
        _ => name.clone(),
    });
    let mut plot = Plot::new(title, Axis::of_bands(&binned.name, short.collect()), y, lang);
    plot.legend = vec![
        (Ink::Accent, tr!(lang, "Default rate", "Taux de défaut")),
        (Ink::Rule, tr!(lang, "Share of loans", "Part des prêts")),
    ];
    plot.description = tr!(lang, "The table above has its figures.", "Le tableau qui précède en donne les chiffres.");
    let all: f64 = binned.bins.iter().map(|bin| bin.loans()).sum();
    let points: Vec<[f64; 2]> =
        (0..).map(f64::from).zip(&binned.bins).map(|(x, bin)| [x, bin.defaults / bin.loans()]).collect();
    for (place, (bin, name)) in binned.bins.iter().zip(names).enumerate() {
        plot.bar(
            place,
            bin.loans() / all,
            Ink::Rule,
            format!("{name} — {}, WoE {}", lang.percent(points[place][1], 1), lang.fixed(bin.woe, 2)),
        );
    }
    plot.marks.extend(binned.edges.as_ref().map(|edges| Mark::Line(points[..=edges.len()].into(), Ink::Accent)));
    plot.marks.extend(points.into_iter().map(|point| Mark::Dot(point, Ink::Accent)));
    plot
}

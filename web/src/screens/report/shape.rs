//! The report's title, author and sections.

use ardoise_report::{Choice, Document};
use leptos::prelude::*;

use crate::state::study::OpenStudy;
use crate::ui::{Label, checkbox, entry, lang, note};

/// The controls that shape the report. They are built once, so that each keeps the focus as the report changes.
#[component]
pub fn Shape(
    /// The report as it stands.
    document: Memo<Document>,
    /// The study's name, which stands in for a title.
    name: String,
) -> impl IntoView {
    let choices = OpenStudy::get().choices;
    let lang = lang();
    let now = choices.write_up.get_untracked();
    let title = entry(Label::Hinted(lang.pick("Title", "Titre"), &name), &now.title, move |title| {
        choices.write_up.update(|write_up| write_up.title = title.trim().into());
    });
    let author = entry(lang.pick("Author", "Auteur"), &now.author, move |author| {
        choices.write_up.update(|write_up| write_up.author = author.trim().into());
    });
    let tick = |Choice { section, title, included, by_default }| {
        checkbox(&title, included, move |included| {
            choices.write_up.update(|write_up| write_up.choose(section, included, by_default));
        })
    };
    let sections = document.with_untracked(|document| document.choices.clone()).into_iter().map(tick).collect_view();
    let warnings = lang.pick(
        "The warnings that bear on these sections are always included.",
        "Les avertissements qui portent sur ces sections figurent toujours dans le rapport.",
    );
    view! {
        <div class="shape screen-only">
            {title}
            {author}
            <fieldset>
                <legend>"Sections"</legend>
                {sections}
            </fieldset>
            {note(warnings)}
        </div>
    }
}

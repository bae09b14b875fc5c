//! Buttons and form controls. Each is named after its label, which is how focus finds it again.

use leptos::prelude::*;

use super::base::{dynamic, lang, new_id};
use crate::platform::browser;

fn styled_button(class: &'static str, label: &str, name: &str, act: Box<dyn Fn()>) -> AnyView {
    let spoken = (name != label).then(|| name.to_string());
    view! {
        <button type="button" class=class name=name.to_string() aria-label=spoken on:click=move |_| act()>
            {label.to_string()}
        </button>
    }
    .into_any()
}

pub fn button(label: &str, act: impl Fn() + 'static) -> AnyView {
    styled_button("button", label, label, Box::new(act))
}

/// The one action that a screen leads to.
pub fn primary(label: &str, act: impl Fn() + 'static) -> AnyView {
    styled_button("button primary", label, label, Box::new(act))
}

/// A quiet button that acts on something. Screen readers hear what.
pub fn tool(label: &str, object: &str, act: impl Fn() + 'static) -> AnyView {
    styled_button("tool", label, &format!("{label}, {object}"), Box::new(act))
}

/// A control's label: shown above it, or only spoken where a table's headings already say it.
#[derive(Clone, Copy)]
pub enum Label<'a> {
    Shown(&'a str),
    Spoken(&'a str),
    /// Shown, with what an empty field stands for.
    Hinted(&'a str, &'a str),
}

impl<'a> From<&'a str> for Label<'a> {
    fn from(text: &'a str) -> Self {
        Self::Shown(text)
    }
}

impl<'a> Label<'a> {
    pub fn text(self) -> &'a str {
        let (Self::Shown(text) | Self::Spoken(text) | Self::Hinted(text, _)) = self;
        text
    }

    fn hint(self) -> Option<String> {
        if let Self::Hinted(_, hint) = self { Some(hint.into()) } else { None }
    }

    /// Wraps the control that `control` makes from an id and a name.
    fn around(self, control: impl FnOnce(String, String) -> AnyView) -> AnyView {
        let text = self.text();
        let class = if let Self::Spoken(_) = self { "spoken" } else { "" };
        let id = new_id();
        let control = control(id.clone(), text.into());
        view! {
            <div class="field">
                <label for=id class=class>
                    {text.to_string()}
                </label>
                {control}
            </div>
        }
        .into_any()
    }
}

/// A native list of values with their names. If `current` is not among them, it starts blank.
pub fn select<'a, T: Clone + PartialEq + 'static>(
    label: impl Into<Label<'a>>,
    options: impl IntoIterator<Item = (T, impl Into<String>)>,
    current: &T,
    choose: impl Fn(T) + 'static,
) -> AnyView {
    let (values, names): (Vec<T>, Vec<String>) = options.into_iter().map(|(value, name)| (value, name.into())).unzip();
    let place = values.iter().position(|value| value == current);
    list(label.into(), names, place, Box::new(move |place| choose(values[place].clone())))
}

fn list(label: Label, names: Vec<String>, current: Option<usize>, choose: Box<dyn Fn(usize)>) -> AnyView {
    let blank = current.is_none();
    let changed = move |event: web_sys::Event| {
        let place = event_target::<web_sys::HtmlSelectElement>(&event).selected_index() - i32::from(blank);
        usize::try_from(place).map(&choose).ok();
    };
    let option = |(place, name): (usize, String)| view! { <option selected=Some(place) == current>{name}</option> };
    let options = names.into_iter().enumerate().map(option).collect_view();
    let dash = blank.then(|| view! { <option value="" selected disabled>"—"</option> });
    label.around(|id, name| view! { <select id=id name=name on:change=changed>{dash}{options}</select> }.into_any())
}

/// A list of texts that are their own names.
pub fn select_text<'a>(
    label: impl Into<Label<'a>>,
    texts: impl IntoIterator<Item = String>,
    current: &str,
    choose: impl Fn(String) + 'static,
) -> AnyView {
    select(label, texts.into_iter().map(|text| (text.clone(), text)), &current.to_string(), choose)
}

pub fn checkbox(label: &str, checked: bool, set: impl Fn(bool) + 'static) -> AnyView {
    let set: Box<dyn Fn(bool)> = Box::new(set);
    view! {
        <label class="check">
            <input
                type="checkbox"
                name=label.to_string()
                checked=checked
                on:change=move |event| set(event_target_checked(&event))
            />
            <span>{label.to_string()}</span>
        </label>
    }
    .into_any()
}

/// A line of text, reported when the user has finished with it.
pub fn text_field<'a>(label: impl Into<Label<'a>>, value: &str, set: impl Fn(String) + 'static) -> AnyView {
    let set: Box<dyn Fn(String)> = Box::new(set);
    // A browser reports a pending change when it removes the field, by which time the view's signals are gone.
    let alive = StoredValue::new(());
    let changed = move |event: web_sys::Event| _ = alive.try_get_value().map(|()| set(event_target_value(&event)));
    let label = label.into();
    let hint = label.hint();
    label.around(|id, name| {
        view! {
            <input
                type="text"
                id=id
                name=name
                value=value.to_string()
                placeholder=hint
                autocomplete="off"
                on:change=changed
            />
        }
        .into_any()
    })
}

/// A line of text, reported at each keystroke. Its view must not be built again as a result.
pub fn entry<'a>(label: impl Into<Label<'a>>, value: &str, set: impl Fn(String) + 'static) -> AnyView {
    live_input(label.into(), value, Box::new(set))
}

fn live_input(label: Label, value: &str, set: Box<dyn Fn(String)>) -> AnyView {
    let typed = move |event: web_sys::Event| set(event_target_value(&event));
    let hint = label.hint();
    label.around(|id, name| {
        let value = value.to_string();
        view! { <input type="text" id=id name=name value=value placeholder=hint autocomplete="off" on:input=typed /> }
            .into_any()
    })
}

/// Several lines of text. On paper they flow instead of scrolling.
pub fn paragraph(label: &str, value: &str, set: impl Fn(String) + 'static) -> AnyView {
    let text = RwSignal::new(value.to_string());
    let typed = move |event: web_sys::Event| {
        text.set(event_target_value(&event));
        set(text.get_untracked());
    };
    Label::Shown(label).around(|id, name| {
        view! {
            <textarea class="screen-only" id=id name=name rows="3" prop:value=value.to_string() on:input=typed />
            <p class="print-only written">{text}</p>
        }
        .into_any()
    })
}

pub fn copy_button(label: &str, text: String) -> AnyView {
    let lang = lang();
    let copied = RwSignal::new(false);
    let copy = button(label, move || copied.set(browser::copy(vec![("text/plain", text.clone())])));
    view! {
        {copy}
        <span role="status">{move || copied.get().then(|| lang.pick("Copied", "Copié"))}</span>
    }
    .into_any()
}

/// A number, reported when the user has finished with it.
pub fn number_field<'a>(label: impl Into<Label<'a>>, value: f64, set: impl Fn(f64) + 'static) -> AnyView {
    let lang = lang();
    checked_field(label.into(), &lang.plain(value), move |text| ardoise_credit::typed::number(text, lang).map(&set))
}

/// A field of numbers. What `take` gives nothing for is refused on the spot.
pub fn checked_field(label: Label, text: &str, take: impl Fn(&str) -> Option<()> + 'static) -> AnyView {
    checked(label, text, Box::new(take))
}

type Take = Box<dyn Fn(&str) -> Option<()>>;

fn checked(label: Label, text: &str, take: Take) -> AnyView {
    let lang = lang();
    let wrong = RwSignal::new(None);
    let field = text_field(label, text, move |text| {
        let refusal = || lang.quote(&text) + lang.pick(" is not a number.", " n’est pas un nombre.");
        wrong.try_set(take(&text).is_none().then(refusal));
    });
    let message = dynamic(move || wrong.get().map(field_error));
    view! { <div>{field}{message}</div> }.into_any()
}

/// Why what was typed in a field is refused.
pub fn field_error(text: String) -> AnyView {
    view! { <p class="verdict bad" role="alert">{text}</p> }.into_any()
}

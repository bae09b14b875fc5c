//! Keeps a screen still while its results are worked out again.

use leptos::html::Div;
use leptos::prelude::*;

use super::base::dynamic;

/// A result, or the one before it while the next is awaited.
pub struct Lingering<T: Send + Sync + 'static> {
    pub shown: Memo<Option<T>>,
    is_stale: Memo<bool>,
}

impl<T: Send + Sync> Clone for Lingering<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Send + Sync> Copy for Lingering<T> {}

impl<T: Clone + PartialEq + Send + Sync> Lingering<T> {
    /// `now` gives None while the result is out of date.
    pub fn new(now: impl Fn() -> Option<T> + Copy + Send + Sync + 'static) -> Self {
        Self {
            shown: Memo::new(move |before: Option<&Option<T>>| now().or_else(|| before?.clone())),
            is_stale: Memo::new(move |_| now().is_none()),
        }
    }

    /// An outdated result only holds its place: it fades, and can be neither used nor read aloud.
    pub fn view<V: IntoAny>(self, view: impl Fn(T) -> V + Send + Sync + 'static) -> AnyView {
        let is_stale = self.is_stale;
        view! {
            <div class="stack lingering" class:stale=is_stale aria-hidden=move || is_stale.get().then_some("true")>
                {dynamic(move || self.shown.get().map(|result| untrack(|| view(result).into_any())))}
            </div>
        }
        .into_any()
    }
}

/// Content that never gets shorter than the part in view, since the browser would then scroll the page back.
pub fn holding_scroll(content: impl IntoAny) -> AnyView {
    /// What `main` leaves under its content, as in `layout.css`.
    const MARGIN: f64 = 96.0;
    let frame = NodeRef::<Div>::new();
    let least = RwSignal::new(0.0);
    let listener = window_event_listener_untyped("scroll", move |_| {
        let Some((frame, root)) = frame.get_untracked().zip(document().document_element()) else { return };
        least.set((f64::from(root.client_height()) - frame.get_bounding_client_rect().top() - MARGIN).floor());
    });
    on_cleanup(move || listener.remove());
    view! {
        <div class="stack holding" node_ref=frame style:min-height=move || format!("{}px", least.get())>
            {content.into_any()}
        </div>
    }
    .into_any()
}

//! The frame of a chart: a sharp canvas that follows its box and the theme, a read-out, and downloads.

use ardoise_chart::{Layout, Palette, Plot};
use base64::prelude::*;
use leptos::html::Canvas;
use leptos::prelude::*;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{HtmlCanvasElement, PointerEvent, ResizeObserver};

use super::base::{dynamic, new_id};
use super::fields::tool;
use super::help::Topic;
use super::layout::bar;
use crate::platform::browser;

/// The width of downloaded charts, which suits an A4 page.
const FILE_WIDTH: f64 = 640.0;

/// Shows the plot that `plot` makes, and again whenever a signal that it reads changes.
pub fn chart(topics: &[Topic], plot: impl Fn() -> Plot + Send + Sync + 'static) -> AnyView {
    frame(topics, Memo::new(move |_| plot()))
}

fn frame(topics: &[Topic], plot: Memo<Plot>) -> AnyView {
    let title = plot.with_untracked(|plot| plot.title.clone());
    let canvas = NodeRef::<Canvas>::new();
    let resized = Trigger::new();
    let printing = RwSignal::new(false);
    let hint = RwSignal::new(None);
    watch(canvas, resized, printing);
    Effect::new(move || {
        resized.track();
        let Some(canvas) = canvas.get() else { return };
        let printing = printing.get();
        let palette = if printing { Palette::LIGHT } else { palette(&canvas) };
        let scale = if printing { 3.0 } else { window().device_pixel_ratio() };
        plot.with(|plot| paint(plot, &canvas, canvas.client_width().into(), scale, &palette));
    });
    let point = move |event: PointerEvent| {
        let width = f64::from(event_target::<HtmlCanvasElement>(&event).client_width());
        let found =
            plot.with(|plot| Layout::of(plot, width).hint(plot, [event.offset_x().into(), event.offset_y().into()]));
        hint.set(found.map(|(at, text)| (at, at[0] > width / 2.0, text)));
    };
    let read_out = dynamic(move || {
        hint.get().map(|([x, y], leftward, text)| {
            view! {
                <div class="hint" class:leftward=leftward style:left=format!("{x}px") style:top=format!("{y}px")>
                    <span>{text}</span>
                </div>
            }
        })
    });
    let svg = move || plot.with(|plot| browser::download(&plot.title, "svg", plot.svg(FILE_WIDTH).as_bytes()));
    let tools = (tool("PNG", &title, move || plot.with(download_png)), tool("SVG", &title, svg));
    let id = new_id();
    view! {
        <div class="panel">
            {bar(&title, topics, Some(tools.into_any()))}
            <div class="chart">
                <canvas
                    node_ref=canvas
                    role="img"
                    aria-label=title.clone()
                    aria-describedby=id.clone()
                    on:pointermove=point
                    on:pointerleave=move |_| hint.set(None)
                />
                {read_out}
                <p id=id hidden>
                    {move || plot.with(|plot| plot.description.clone())}
                </p>
            </div>
        </div>
    }
    .into_any()
}

/// Follows the canvas's width, the zoom, the theme and printing, for as long as the chart is shown.
fn watch(canvas: NodeRef<Canvas>, resized: Trigger, printing: RwSignal<bool>) {
    // Painting changes the height, which must not happen while the observer is reporting.
    let changed = Closure::<dyn Fn()>::new(move || request_animation_frame(move || resized.notify())).into_js_value();
    let changed: js_sys::Function = changed.unchecked_into();
    let observer = ResizeObserver::new(&changed).unwrap_throw();
    let dark = window().match_media("(prefers-color-scheme: dark)").ok().flatten();
    dark.iter().for_each(|dark| dark.set_onchange(Some(&changed)));
    let watchers = StoredValue::new_local((observer, dark));
    canvas.on_load(move |canvas| watchers.with_value(|(observer, _)| observer.observe(&canvas)));
    let listeners = [
        window_event_listener_untyped("resize", move |_| resized.notify()),
        window_event_listener_untyped("beforeprint", move |_| printing.set(true)),
        window_event_listener_untyped("afterprint", move |_| printing.set(false)),
    ];
    on_cleanup(move || {
        listeners.into_iter().for_each(WindowListenerHandle::remove);
        watchers.try_with_value(|(observer, dark)| {
            observer.disconnect();
            dark.iter().for_each(|dark| dark.set_onchange(None));
        });
    });
}

fn palette(canvas: &HtmlCanvasElement) -> Palette {
    let style = window().get_computed_style(canvas).ok().flatten();
    let colour =
        |name| u32::from_str_radix(style.as_ref()?.get_property_value(name).ok()?.trim().strip_prefix('#')?, 16).ok();
    Palette(std::array::from_fn(|ink| colour(Palette::PROPERTIES[ink]).unwrap_or(Palette::LIGHT.0[ink])))
}

fn paint(plot: &Plot, canvas: &HtmlCanvasElement, width: f64, scale: f64, palette: &Palette) {
    let layout = Layout::of(plot, width);
    canvas.set_width((layout.width * scale).round() as u32);
    canvas.set_height((layout.height * scale).round() as u32);
    if let Some(mut backend) = CanvasBackend::with_canvas_object(canvas.clone()) {
        layout.paint(plot, &mut backend, scale, 1.0, palette);
    }
}

/// A data address.
fn png(plot: &Plot, width: f64, scale: f64) -> String {
    let canvas: HtmlCanvasElement = document().create_element("canvas").unwrap_throw().unchecked_into();
    paint(plot, &canvas, width, scale, &Palette::LIGHT);
    canvas.to_data_url().unwrap_throw()
}

/// The chart as a PNG file, fine enough to print.
pub fn picture(plot: &Plot, width: f64) -> Vec<u8> {
    let address = png(plot, width, 2.5);
    BASE64_STANDARD.decode(address.split_once(',').unwrap_throw().1).unwrap_throw()
}

fn download_png(plot: &Plot) {
    browser::download_address(&plot.title, "png", &png(plot, FILE_WIDTH, 3.0));
}

/// The markup of a chart as a bitmap, at a size that fits a word processor's page.
pub fn image(plot: &Plot, width: f64) -> String {
    let name = ardoise_report::escape(&plot.title);
    let shown = (width * 0.82).round();
    format!("<img alt=\"{name}\" width=\"{shown}\" src=\"{}\">", png(plot, width, 2.0))
}

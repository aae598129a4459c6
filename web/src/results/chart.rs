//! A chart on a canvas, with a read-out under the pointer.

use std::time::Duration;

use cedant_charts::{Canvas, Chart, Frame, Hit, Theme};
use cedant_study::internal::Action;
use leptos::{ev::MouseEvent, html, prelude::*};
use plotters::prelude::IntoDrawingArea;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::ResizeObserver;

use crate::state::app;

pub fn chart(chart: Signal<Option<Chart>>, description: String, canvas: NodeRef<html::Canvas>) -> AnyView {
    let (app, size, hit) = (app(), RwSignal::new((0.0, 0.0)), RwSignal::new(None::<Hit>));
    let observer = StoredValue::new_local(None::<ResizeObserver>);
    Effect::new(move |_| {
        let Some(element) = canvas.get() else { return };
        let watched = element.clone();
        let measure = move || _ = size.try_set((f64::from(watched.client_width()), f64::from(watched.client_height())));
        observer.set_value(
            ResizeObserver::new(Closure::<dyn Fn()>::new(measure).into_js_value().unchecked_ref())
                .ok()
                .inspect(|observer| observer.observe(&element)),
        );
    });
    on_cleanup(move || _ = observer.try_with_value(|observer| observer.iter().for_each(ResizeObserver::disconnect)));
    let draw = move || {
        let (Some(Some(element)), Some(size @ (1.0.., 1.0..))) = (canvas.try_get_untracked(), size.try_get_untracked())
        else {
            return;
        };
        // Plotters places things on whole pixels, so the canvas has at least two for each of the screen's.
        let ratio = window().device_pixel_ratio().ceil().max(2.0);
        element.set_width((size.0 * ratio) as u32);
        element.set_height((size.1 * ratio) as u32);
        let (Some(backend), unit) = (CanvasBackend::with_canvas_object(element), app.unit.get_untracked()) else {
            return;
        };
        let canvas = Canvas {
            area: backend.into_drawing_area(),
            theme: if app.dark.get_untracked() { Theme::Dark } else { Theme::Light },
            ratio,
            font_ratio: ratio,
        };
        if let Some(Err(error)) =
            chart.with_untracked(|chart| chart.as_ref().map(|chart| canvas.draw(&Frame::new(chart, &unit, size))))
        {
            crate::browser::log_error(&error.to_string());
        }
        hit.set(None);
    };
    // Each chart is drawn in a task of its own, so that a step with many does not block the page.
    Effect::new(move |pending: Option<Option<TimeoutHandle>>| {
        chart.track();
        size.track();
        app.unit.track();
        app.dark.track();
        pending.flatten().iter().for_each(TimeoutHandle::clear);
        set_timeout_with_handle(draw, Duration::ZERO).ok()
    });
    let under = move |event: &MouseEvent| {
        let pointer = (f64::from(event.offset_x()), f64::from(event.offset_y()));
        chart.with_untracked(|chart| {
            Frame::new(chart.as_ref()?, &app.unit.get_untracked(), size.get_untracked()).hit(pointer)
        })
    };
    let click = move |event: MouseEvent| {
        let picked = under(&event).and_then(|hit| serde_json::from_str(&hit.pick).ok());
        picked.into_iter().for_each(|layers| app.act(Action::Adopt(layers)));
    };
    let read_out = move |hit: Hit| {
        let (width, height) = size.get_untracked();
        view! {
            <div class="spot" class:leftward={hit.at.0 > 0.55 * width} class:upward={hit.at.1 > 0.6 * height} style=format!("left: {}px; top: {}px", hit.at.0, hit.at.1)>
                <div>{hit.lines.into_iter().map(|line| view! { <p>{line}</p> }).collect_view()}</div>
            </div>
        }
    };
    view! {
        <div class="chart" class:pickable=move || hit.with(|hit| hit.as_ref().is_some_and(|hit| !hit.pick.is_empty()))>
            <canvas node_ref=canvas role="img" aria-label=description on:mousemove=move |event| hit.set(under(&event)) on:mouseleave=move |_| hit.set(None) on:click=click></canvas>
            {move || hit.get().map(read_out)}
        </div>
    }
    .into_any()
}

//! Inputs, each bound to a place in the study.
//!
//! Whatever is typed goes into the study, as text if it is no number. The engine then refuses it, which puts the error
//! beside the field and marks the results as out of date, and nothing that was typed is lost.

mod field;
mod grid;
mod groups;
mod text;

use cedant_study::internal::Question;
pub use field::{Field, bare, fields, problem_at};
pub use grid::{Grid, import_buttons};
pub use groups::{Variant, card, fold, folded, optional, variants};
use leptos::prelude::*;
pub use text::tidy;

pub fn button(label: impl Into<String>, action: impl Fn() + 'static) -> AnyView {
    view! { <button on:click=move |_| action()>{label.into()}</button> }.into_any()
}

pub fn primary(label: impl Into<String>, action: impl Fn() + 'static) -> AnyView {
    view! { <button class="primary" on:click=move |_| action()>{label.into()}</button> }.into_any()
}

pub fn remove_button(what: impl Into<String>, action: impl Fn() + 'static) -> AnyView {
    let label = format!("Remove {}", what.into());
    view! { <button class="quiet remove" aria-label=label.clone() title=label on:click=move |_| action()>"×"</button> }
        .into_any()
}

/// A button that opens a list of others.
pub fn menu(label: &'static str, buttons: impl IntoIterator<Item = AnyView>) -> AnyView {
    view! { <details class="menu rising"><summary>{label}</summary> <div>{all(buttons)}</div></details> }.into_any()
}

pub fn row(buttons: impl IntoIterator<Item = AnyView>) -> AnyView {
    view! { <div class="buttons">{buttons.into_iter().collect_view()}</div> }.into_any()
}

pub fn help(text: impl Into<String>) -> AnyView {
    view! { <p class="help">{text.into()}</p> }.into_any()
}

/// A button for each answer to a question.
pub fn choices(question: &Question, answer: impl Fn(String) + Clone + 'static) -> AnyView {
    let choice = |(value, label): (String, String)| {
        let (answer, shown) = (answer.clone(), value.clone());
        view! { <button on:click=move |_| answer(value.clone())><b>{shown}</b> " " <small>{label}</small></button> }
    };
    view! { <div class="choices">{question.choices.iter().map(|choice| (choice.value.clone(), choice.label.clone())).map(choice).collect_view()}</div> }.into_any()
}

/// Rebuilds its content only when `key` changes, so that a field being typed in keeps its focus.
pub fn keyed<K: Clone + Send + Sync + 'static>(
    key: Memo<K>,
    content: impl Fn(K) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    (move || {
        let key = key.get();
        untrack(|| content(key))
    })
    .into_any()
}

pub fn all(parts: impl IntoIterator<Item = AnyView>) -> AnyView {
    parts.into_iter().collect_view().into_any()
}

//! Fields that go together: cards, folds, optional parts, and choices between sets of fields.

use leptos::prelude::*;
use serde_json::Value;

use super::{Field, fields, keyed, problem_at};
use crate::state::{app, pointer};

pub fn card(title: impl Into<String>, content: impl IntoIterator<Item = AnyView>) -> AnyView {
    view! { <section class="card"><h2>{title.into()}</h2> {super::all(content)}</section> }.into_any()
}

pub fn folded(title: &str, content: impl IntoIterator<Item = AnyView>) -> AnyView {
    fold("card", title.to_owned().into(), content)
}

/// Content that starts hidden, and shows itself if a field in it is wrong.
pub fn fold(class: &'static str, title: Signal<String>, content: impl IntoIterator<Item = AnyView>) -> AnyView {
    let (problem, element) = (app().live.problem, NodeRef::<leptos::html::Details>::new());
    Effect::new(move |_| {
        problem.track();
        request_animation_frame(move || {
            if let Some(details) = element
                .try_get_untracked()
                .flatten()
                .filter(|details| matches!(details.query_selector("[aria-invalid], .error:not(:empty)"), Ok(Some(_))))
            {
                details.set_open(true);
            }
        });
    });
    view! { <details class=class node_ref=element><summary>{title}</summary> {super::all(content)}</details> }
        .into_any()
}

/// A part of the study that is there or not.
pub fn optional(
    path: &str,
    label: &'static str,
    default: impl Fn() -> Value + 'static,
    content: impl Fn(&str) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    let (app, present, own, path) =
        (app(), app().watch(path, |value| !value.is_null()), path.to_owned(), path.to_owned());
    let flip = move |event| app.set(&own, if event_target_checked(&event) { default() } else { Value::Null });
    view! {
        <label class="toggle"><input type="checkbox" prop:checked=present on:change=flip /> {label}</label>
        {keyed(present, move |present| present.then(|| content(&path)).into_any())}
    }
    .into_any()
}

/// One way to fill in an object.
#[derive(Clone)]
pub struct Variant {
    label: &'static str,
    /// What choosing it writes. Its `kind`, if it has one, and its first other field tell that it is the one in use.
    defaults: Value,
    fields: Vec<Field>,
    more: Option<fn(&str) -> AnyView>,
}

impl Variant {
    pub fn new(label: &'static str, defaults: Value, fields: &[Field]) -> Self {
        Self { label, defaults, fields: fields.to_vec(), more: None }
    }

    /// Adds inputs that are not plain fields.
    pub fn and(self, more: fn(&str) -> AnyView) -> Self {
        Self { more: Some(more), ..self }
    }

    fn keys(&self) -> impl Iterator<Item = &str> {
        self.defaults
            .as_object()
            .into_iter()
            .flat_map(|defaults| defaults.keys().map(String::as_str))
            .chain(self.fields.iter().filter_map(|field| field.key.split('/').next()))
    }

    /// 2 if the object has this variant's kind and its mark, 1 if only its kind, and otherwise 0.
    fn likeness(&self, object: &Value) -> u8 {
        let (kind, marked) = (
            self.defaults.get("kind"),
            self.keys().find(|key| *key != "kind").is_some_and(|mark| object.get(mark).is_some()),
        );
        match kind {
            _ if self.defaults.is_null() => 2 * u8::from(object.is_null()),
            Some(kind) => u8::from(object["kind"] == *kind) * (1 + u8::from(marked)),
            None => 2 * u8::from(marked),
        }
    }
}

pub fn variants(path: &str, label: &'static str, all: Vec<Variant>) -> AnyView {
    let (app, all, id, problem) = (
        app(),
        StoredValue::new(all),
        format!("choice{path}/{label}").replace(' ', "-"),
        problem_at(&format!("{path}/kind")),
    );
    let path = StoredValue::new(path.to_owned());
    // While its marking field is being retyped, the variant stays as it was.
    let chosen = Memo::new(move |before: Option<&usize>| {
        let likeness: Vec<u8> = app.with(&path.get_value(), |object| {
            all.with_value(|all| all.iter().map(|variant| variant.likeness(object)).collect())
        });
        let most = likeness.iter().max().copied().unwrap_or_default();
        before
            .copied()
            .filter(|before| likeness[*before] == most)
            .or(likeness.iter().position(|each| *each == most))
            .unwrap_or_default()
    });
    // What each variant last held, so that a look at another does not lose a table of quotes.
    let left = StoredValue::new(vec![Value::Null; all.with_value(Vec::len)]);
    let choose = move |event| {
        let (all, path) = (all.get_value(), path.get_value());
        let Some((i, new)) = event_target_value(&event).parse().ok().and_then(|i: usize| Some((i, all.get(i)?))) else {
            return;
        };
        left.update_value(|left| left[chosen.get_untracked()] = app.peek(&path));
        let mut object = app.peek(&path).as_object().cloned().unwrap_or_default();
        let owns_object = new.defaults.get("kind").is_some();
        object.retain(|key, _| {
            key != "kind" && owns_object && new.keys().any(|own| own == key)
                || !owns_object && all.iter().all(|variant| variant.keys().all(|own| own != key))
        });
        let earlier = left.with_value(|left| left[i].clone());
        let mut merged = if owns_object && !earlier.is_null() { earlier } else { new.defaults.clone() };
        object.into_iter().filter(|_| !new.defaults.is_null()).for_each(|(key, value)| merged[key] = value);
        app.edit(|study| pointer::set(study, &path, merged));
    };
    let options = all.with_value(|all| all.iter().enumerate().map(|(i, variant)| view! { <option value=i prop:selected=move || chosen.get() == i>{variant.label}</option> }).collect_view());
    let content = move |chosen: usize| {
        let (variant, path) = (all.with_value(|all| all[chosen].clone()), path.get_value());
        super::all([fields(&path, &variant.fields)].into_iter().chain(variant.more.map(|more| more(&path))))
    };
    view! {
        <div class="field">
            <label for=id.clone()>{label}</label>
            <select id=id on:change=choose>{options}</select>
            <small class="error">{problem}</small>
        </div>
        {keyed(chosen, content)}
    }
    .into_any()
}

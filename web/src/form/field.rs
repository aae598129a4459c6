//! One input, with its label, its explanation and its error.

use leptos::prelude::*;
use serde_json::{Value, json};

use super::text::Scalar;
use crate::state::{app, pointer::items};

#[derive(Debug, Clone, Copy, PartialEq)]
enum Kind {
    One(Scalar),
    List(Scalar),
    Paragraph,
    /// Values with their labels. An empty value is the default, and leaves the field out of the study.
    Select(&'static [(&'static str, &'static str)]),
    /// Whether it is on by default.
    Switch(bool),
    Reinstatements,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Field {
    /// A pointer, relative to the object that the field is in.
    pub key: &'static str,
    pub label: &'static str,
    kind: Kind,
    help: &'static str,
    hint: &'static str,
    wide: bool,
}

impl Field {
    const fn new(key: &'static str, label: &'static str, kind: Kind) -> Self {
        Self {
            key,
            label,
            kind,
            help: "",
            hint: "",
            wide: matches!(kind, Kind::Paragraph | Kind::Switch(_) | Kind::Reinstatements),
        }
    }

    pub const fn money(key: &'static str, label: &'static str) -> Self {
        Self::new(key, label, Kind::One(Scalar::Money))
    }

    pub const fn percent(key: &'static str, label: &'static str) -> Self {
        Self::new(key, label, Kind::One(Scalar::Percent))
    }

    pub const fn number(key: &'static str, label: &'static str) -> Self {
        Self::new(key, label, Kind::One(Scalar::Number))
    }

    pub const fn whole(key: &'static str, label: &'static str) -> Self {
        Self::new(key, label, Kind::One(Scalar::Whole))
    }

    pub const fn text(key: &'static str, label: &'static str) -> Self {
        Self::new(key, label, Kind::One(Scalar::Text))
    }

    pub const fn paragraph(key: &'static str, label: &'static str) -> Self {
        Self::new(key, label, Kind::Paragraph)
    }

    pub const fn select(
        key: &'static str,
        label: &'static str,
        options: &'static [(&'static str, &'static str)],
    ) -> Self {
        Self::new(key, label, Kind::Select(options))
    }

    pub const fn switch(key: &'static str, label: &'static str, default: bool) -> Self {
        Self::new(key, label, Kind::Switch(default))
    }

    pub const fn reinstatements() -> Self {
        Self::new("reinstatements", "Reinstatements", Kind::Reinstatements)
    }

    pub const fn list(self) -> Self {
        match self.kind {
            Kind::One(scalar) => Self { kind: Kind::List(scalar), ..self },
            _ => self,
        }
    }

    /// One line on a term of art.
    pub const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    /// What an empty field means.
    pub const fn hint(self, hint: &'static str) -> Self {
        Self { hint, ..self }
    }

    pub const fn wide(self) -> Self {
        Self { wide: true, ..self }
    }

    pub fn is_words(&self) -> bool {
        matches!(self.kind, Kind::One(Scalar::Text) | Kind::Select(_))
    }
}

/// The engine's complaint, if it is about this place or something inside it.
pub fn problem_at(path: &str) -> Memo<Option<String>> {
    let (problem, path) = (app().live.problem, path.to_owned());
    // A complaint about a range is shown at its top.
    let concerns = move |place: &str| {
        place.strip_prefix(&path).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
            || path.strip_suffix("/1") == Some(place) && place.ends_with("range")
    };
    Memo::new(move |_| {
        problem.with(|problem| {
            problem
                .as_ref()
                .filter(|problem| concerns(&problem.path) && problem.questions.is_empty())
                .map(|problem| capitalised(&problem.message))
        })
    })
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

pub fn fields(base: &str, all: &[Field]) -> AnyView {
    view! { <div class="fields">{all.iter().map(|field| labelled(&format!("{base}/{}", field.key), *field)).collect_view()}</div> }.into_any()
}

fn labelled(path: &str, field: Field) -> AnyView {
    if field.kind == Kind::Reinstatements {
        return reinstatements(path);
    }
    let (problem, id) = (problem_at(path), format!("at{path}"));
    let label = view! { <label for=id.clone()>{field.label}</label> };
    view! {
        <div class="field" class:whole-row=field.wide class:switch=matches!(field.kind, Kind::Switch(_))>
            {label}
            {control(path, field, None)}
            <small id=format!("about{path}") class:error=move || problem.with(Option::is_some)>{move || problem.get().unwrap_or_else(|| field.help.into())}</small>
        </div>
    }
    .into_any()
}

/// The input alone, for where its meaning is plain from its place.
pub fn bare(path: &str, field: Field) -> AnyView {
    control(path, field, Some(field.label.into()))
}

pub(super) fn control(path: &str, field: Field, name: Option<String>) -> AnyView {
    let (app, problem, value) = (app(), problem_at(path), app().watch(path, Value::clone));
    let (id, about, path) = (
        name.is_none().then(|| format!("at{path}")),
        name.is_none().then(|| format!("about{path}")),
        StoredValue::new(path.to_owned()),
    );
    let invalid = move || problem.with(Option::is_some).then_some("true");
    let (scalar, is_list) = match field.kind {
        Kind::One(scalar) => (scalar, false),
        Kind::List(scalar) => (scalar, true),
        Kind::Paragraph | Kind::Reinstatements => (Scalar::Text, false),
        Kind::Switch(default) => {
            let flip = move |event| app.set(&path.get_value(), event_target_checked(&event).into());
            return view! { <input type="checkbox" id=id aria-label=name aria-describedby=about prop:checked=move || value.get().as_bool().unwrap_or(default) on:change=flip /> }.into_any();
        }
        Kind::Select(options) => {
            let choose = move |event| {
                app.set(
                    &path.get_value(),
                    Some(event_target_value(&event))
                        .filter(|choice| !choice.is_empty())
                        .map_or(Value::Null, |choice| choice.parse::<u32>().map_or(choice.into(), Value::from)),
                )
            };
            let chosen = move |option: &str| value.with(|value| Scalar::Text.show(value, &app.unit.get()) == option);
            let options = options.iter().map(|(option, label)| view! { <option value=*option prop:selected=move || chosen(option)>{*label}</option> }).collect_view();
            return view! { <select id=id aria-label=name aria-describedby=about aria-invalid=invalid on:change=choose>{options}</select> }.into_any();
        }
    };
    let read = move |text: &str| {
        app.unit.with_untracked(|unit| if is_list { scalar.read_list(text, unit) } else { scalar.read(text, unit) })
    };
    let show = move || {
        value.with(|value| {
            app.unit.with(|unit| if is_list { scalar.show_list(value, unit) } else { scalar.show(value, unit) })
        })
    };
    let text = RwSignal::new(untrack(show));
    // What was typed stays for as long as it means what the study holds.
    Effect::new(move |_| {
        let shown = show();
        if text.with_untracked(|text| read(text)) != value.get_untracked() {
            text.set(shown);
        }
    });
    let typed = move |event: leptos::ev::Event| {
        text.set(event_target_value(&event));
        let (path, new) = (path.get_value(), text.with_untracked(|text| read(text)));
        // An emptied list of rates is none, which is not the same as leaving the field out.
        app.type_in(&path, if new.is_null() && path.ends_with("/reinstatements") { json!([""]) } else { new });
    };
    let left = move |_| {
        app.stop_typing();
        if !text.is_disposed() {
            text.set(untrack(show));
        }
    };
    if field.kind == Kind::Paragraph {
        return view! { <textarea id=id rows="5" placeholder=field.hint prop:value=text on:input=typed on:blur=left></textarea> }.into_any();
    }
    view! {
        <input type="text" id=id aria-label=name aria-describedby=about aria-invalid=invalid class:figure=scalar != Scalar::Text && !is_list
            autocomplete="off" spellcheck="false" placeholder=field.hint prop:value=text on:input=typed on:blur=left />
    }
    .into_any()
}

/// How many there are, and then the rate of each.
fn reinstatements(path: &str) -> AnyView {
    let (app, count, id) = (app(), app().watch(path, |rates| rates.as_array().map(Vec::len)), format!("count{path}"));
    let (has_rates, rates_path, path) =
        (Memo::new(move |_| count.get().is_some_and(|count| count > 0)), path.to_owned(), path.to_owned());
    let choose = move |event| {
        let rates = app.peek(&path);
        let resized = |count: usize| {
            items(&rates)
                .iter()
                .cloned()
                .chain(std::iter::repeat(items(&rates).last().cloned().unwrap_or(json!(1))))
                .take(count)
                .collect()
        };
        app.set(&path, event_target_value(&event).parse().map_or(Value::Null, resized));
    };
    let options = move || {
        let option = |option: Option<usize>| {
            let label = option
                .map_or("Unlimited, free".into(), |count| if count == 0 { "None".into() } else { count.to_string() });
            view! { <option value=option.map(|count| count.to_string()).unwrap_or_default() prop:selected=count.get() == option>{label}</option> }
        };
        [None]
            .into_iter()
            .chain((0..=5).map(Some))
            .chain(count.get().filter(|count| *count > 5).map(Some))
            .map(option)
            .collect_view()
    };
    let rates = Field::percent("", "At a premium of").list().help("Each, pro rata to amount.");
    view! {
        <div class="field">
            <label for=id.clone()>"Reinstatements"</label>
            <select id=id on:change=choose>{options}</select>
            <small>"Times the limit is restored."</small>
        </div>
        {super::keyed(has_rates, move |has_rates| has_rates.then(|| labelled(&rates_path, rates)).into_any())}
    }
    .into_any()
}

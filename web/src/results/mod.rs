//! The right-hand side of a step: headline figures, warnings and exhibits, all drawn from their descriptions.

mod chart;
mod exhibit;
mod table;

use std::sync::Arc;

use cedant_study::internal::{Headline, Problem, Progress};
pub use exhibit::exhibit;
use leptos::prelude::*;
pub use table::{pager, table};

use crate::{
    form::{button, keyed},
    state::{Status, app},
    steps::{Page, questions, within_page},
};

pub fn results() -> AnyView {
    let live = app().live;
    let ids = Memo::new(move |_| {
        live.results.with(|results| results.exhibits.iter().map(|exhibit| exhibit.id.clone()).collect::<Vec<_>>())
    });
    // An exhibit's panel outlives its figures, so that its tabs and open folds stay as the user left them.
    let panel = move |id: String| {
        let find = move |before: Option<&Arc<_>>| {
            live.results.with(|results| {
                results.exhibits.iter().find(|exhibit| exhibit.id == id).or(before).cloned().unwrap_or_default()
            })
        };
        exhibit(Memo::new(find).into())
    };
    let warnings = move || {
        live.results
            .with(|results| results.warnings.iter().map(|warning| view! { <li>{warning.clone()}</li> }).collect_view())
    };
    let partial = Memo::new(move |_| {
        live.progress.with(|progress| progress.as_ref().and_then(|progress| progress.chart.clone()))
    });
    let status = move || format!("{:?}", live.status.get()).to_lowercase();
    view! {
        <section class="results" aria-label="Results" data-status=status aria-busy=move || (live.status.get() == Status::Working).to_string()>
            {state()}
            {keyed(Memo::new(move |_| partial.with(Option::is_some) && ids.with(Vec::is_empty)), move |shown| {
                shown.then(|| view! { <section class="exhibit"><h2>"Frontier so far"</h2> {chart::chart(partial.into(), "The candidates so far".into(), NodeRef::new())}</section> }).into_any()
            })}
            <div class="figures">
                <dl class="headlines">{move || live.results.with(|results| results.headlines.iter().map(headline).collect_view())}</dl>
                <ul class="warnings" aria-label="Warnings">{warnings}</ul>
                <For each=move || ids.get() key=String::clone children=panel />
            </div>
        </section>
    }
    .into_any()
}

fn headline(headline: &Headline) -> impl IntoView + use<> {
    view! { <div><dt>{headline.label.clone()}</dt> <dd><b>{headline.value.clone()}</b> <small>{headline.detail.clone()}</small></dd></div> }
}

pub fn progress_bar(progress: RwSignal<Option<Progress>>, cancel: impl Fn() + 'static) -> AnyView {
    let task = move || {
        progress.with(|progress| progress.as_ref().map_or("Working".into(), |progress| progress.task.clone())) + "…"
    };
    let done =
        move || progress.with(|progress| progress.as_ref().map(|progress| progress.done).filter(|done| *done > 0.0));
    view! { <span>{task}</span> <progress aria-label="Progress" value=done></progress> {button("Cancel", cancel)} }
        .into_any()
}

/// Why the figures are not current, if they are not.
fn state() -> AnyView {
    let app = app();
    let (live, working) = (app.live, Memo::new(move |_| app.live.status.get() == Status::Working));
    let trouble = Memo::new(move |_| (live.problem.get(), live.status.get() == Status::Stopped));
    let explain = move |(problem, stopped): (Option<Problem>, bool)| match problem {
        _ if stopped => {
            let why = problem.map_or("Cancelled. Any figures below are out of date.".into(), |problem| problem.message);
            view! { <div class="banner bad" role="alert"><span>{why}</span> {button("Run again", move || app.refresh())}</div> }.into_any()
        }
        Some(problem) if !problem.questions.is_empty() || problem.missing_file.is_some() => questions(&problem),
        Some(problem) => {
            let page =
                Page::of_problem(app, &problem).filter(|page| !app.page.get_untracked().shows(&problem.path, page));
            let link = page.map(|page| view! { <a href=format!("#/{}", page.route)>"Go to " {page.name}</a> });
            view! { <div class="problem" role="alert"><b>"The figures cannot be worked out."</b> <p>{within_page(&problem)}</p> {link}</div> }.into_any()
        }
        None => ().into_any(),
    };
    view! {
        {keyed(working, move |working| working.then(|| view! { <div class="working"><div class="delayed">{progress_bar(live.progress, move || app.cancel())}</div></div> }).into_any())}
        {keyed(trouble, explain)}
    }
    .into_any()
}

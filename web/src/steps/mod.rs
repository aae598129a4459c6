//! The steps, each a form beside the results of its topic.

mod check;
mod company;
mod contracts;
mod financing;
mod loss_files;
mod losses;
mod optimise;
mod price;
mod programme;
mod risk_load;
mod tower;

use cedant_study::internal::Problem;
use leptos::prelude::*;
pub use loss_files::questions;
use serde_json::Value;

use crate::{
    form::{all, button, help, keyed, primary, row},
    state::{
        App, app,
        pointer::{change_list, items},
    },
};

pub struct Page {
    pub route: &'static str,
    pub step: &'static str,
    /// Its name within its step.
    pub name: &'static str,
    pub title: &'static str,
    pub lead: &'static str,
    /// What the engine is asked for.
    pub topic: &'static str,
    pub form: fn() -> AnyView,
    /// Whether the form is the whole page.
    pub wide: bool,
}

const fn page(
    route: &'static str,
    [step, name, title]: [&'static str; 3],
    lead: &'static str,
    topic: &'static str,
    form: fn() -> AnyView,
) -> Page {
    Page { route, step, name, title, lead, topic, form, wide: topic.is_empty() }
}

pub static PAGES: [Page; 18] = [
    page(
        "losses",
        ["Losses", "Losses", "Losses"],
        "Open or drop a catastrophe model's loss file. It stays on this machine.",
        "losses",
        losses::form,
    ),
    page(
        "company",
        ["Company", "Accounts", "Company"],
        "Premium, expenses and surplus turn losses into results.",
        "company",
        company::accounts,
    ),
    page(
        "company/alternatives",
        ["Company", "Alternatives", "Alternatives"],
        "Compare programmes on the same years, and test them against your own rules.",
        "alternatives",
        company::alternatives,
    ),
    page(
        "company/capital",
        ["Company", "Cost of capital", "Cost of capital"],
        "Find the retention at which keeping more stops paying for the capital that it needs.",
        "retention",
        company::retention,
    ),
    page(
        "programme",
        ["Programme", "Contracts", "Programme"],
        "The cover in place, and what it does to the losses.",
        "programme",
        programme::form,
    ),
    page(
        "programme/walk",
        ["Programme", "Walk a year", "Walk through a year"],
        "See each loss pass through each contract, to check a figure by hand.",
        "walk",
        programme::walk,
    ),
    page(
        "optimise",
        ["Optimise", "Best cover", "Optimise"],
        "Search attachments and limits for the cover that best meets your objective.",
        "optimise",
        optimise::form,
    ),
    page(
        "optimise/layers",
        ["Optimise", "Compare layers", "Compare layers"],
        "The company's results with each of a list of layers as its only cover.",
        "performance",
        optimise::layers,
    ),
    page(
        "price",
        ["Price", "One layer", "Price a layer"],
        "An excess-of-loss price under the study's losses and under every fit of a loss history.",
        "xol",
        price::layer,
    ),
    page(
        "price/market",
        ["Price", "Market prices", "Market prices"],
        "What cover costs: for contracts without a premium, and for the optimiser.",
        "prices",
        price::market,
    ),
    page(
        "price/history",
        ["Price", "Loss history", "Loss history"],
        "Bring past losses to today's level, and fit their size and number.",
        "history",
        price::history,
    ),
    page(
        "price/hedge",
        ["Price", "Industry hedge", "Industry hedge"],
        "Cap a loss ratio with contracts on the industry's loss.",
        "hedge",
        price::hedge,
    ),
    page(
        "price/risk-load",
        ["Price", "Risk load", "Risk load"],
        "Loads that rise with concentration, in your own book and in the market's.",
        "risk_load",
        risk_load::form,
    ),
    page(
        "financing",
        ["Financing", "Financing", "Financing"],
        "The cheapest mix of capital, one layer and options on an index.",
        "financing",
        financing::form,
    ),
    page(
        "check",
        ["Check", "A report", "Check a report"],
        "Recompute someone's report with this copy of Cedant. Only its data is read; nothing in it is run.",
        "",
        check::report,
    ),
    page(
        "check/claims",
        ["Check", "Claimed figures", "Claimed figures"],
        "Set figures from another tool or a filing beside Cedant's.",
        "claims",
        check::claims,
    ),
    page(
        "check/papers",
        ["Check", "The papers", "The papers"],
        "Every reproducible table of the five papers, recomputed now, on this machine.",
        "",
        check::papers,
    ),
    page(
        "report",
        ["", "", "This report's own check"],
        "The figures below were recomputed on this machine, from the study inside this file.",
        "",
        check::own_report,
    ),
];

impl Page {
    pub fn of_route(route: &str) -> &'static Self {
        PAGES.iter().find(|page| page.route == route).unwrap_or(&PAGES[4])
    }

    /// The page that has the field at `path`. `kind` is that of the analysis that it is in, if any.
    pub fn of_problem(app: App, problem: &Problem) -> Option<&'static Self> {
        let kind = app.peek(&(problem.path.split('/').take(3).collect::<Vec<_>>().join("/") + "/kind"));
        let topic = match problem.path.split('/').nth(1)? {
            "analyses" => kind.as_str()?,
            part @ ("programme" | "company" | "prices") => part,
            _ => "losses",
        };
        PAGES.iter().find(|page| page.topic == topic)
    }

    /// Whether this page has the field at `path`, whose own page is `home`.
    pub fn shows(&self, path: &str, home: &Self) -> bool {
        self.route == home.route || path.starts_with("/prices") && ["optimise", "retention"].contains(&self.topic)
    }
}

/// A problem without its analysis's number, which means nothing to someone who sees a page for each.
pub fn within_page(problem: &Problem) -> String {
    let text = problem.to_string();
    let rest = text.strip_prefix("analyses[").and_then(|rest| rest.split_once(']'));
    rest.map_or(text.as_str(), |(_, rest)| rest.trim_start_matches(['.', ':', ' '])).into()
}

/// The form of the study's first analysis of this kind, or else a button that starts one.
fn analysis(
    kind: &'static str,
    [start, about]: [&'static str; 2],
    defaults: fn(App, &mut Value) -> Value,
    form: fn(&str) -> AnyView,
) -> AnyView {
    let app = app();
    let position = app.watch("/analyses", move |all| items(all).iter().position(|analysis| analysis["kind"] == kind));
    let begin = move || {
        app.edit(|study| {
            let mut analysis = serde_json::json!({ "kind": kind });
            defaults(app, study)
                .as_object()
                .into_iter()
                .flatten()
                .for_each(|(key, value)| analysis[key] = value.clone());
            change_list(study, "/analyses", |all| all.push(analysis));
        });
    };
    keyed(position, move |position| match position {
        None => view! { <section class="card">{help(about)} {primary(start, begin)}</section> }.into_any(),
        Some(i) => all([
            form(&format!("/analyses/{i}")),
            row([button("Take this out of the study", move || app.remove_item("/analyses", i))]),
        ]),
    })
}

/// An amount to two significant digits, as a starting value.
fn round(amount: f64) -> Value {
    crate::form::tidy(format!("{amount:.1e}").parse().unwrap_or(amount))
}

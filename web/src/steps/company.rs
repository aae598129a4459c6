//! The Company step.

use leptos::prelude::*;
use serde_json::{Value, json};

use super::{analysis, contracts, price, round};
use crate::{
    form::{Field, Variant, all, button, card, fields, fold, keyed, menu, primary, remove_button, row, variants},
    state::{
        App, app,
        pointer::{change_list, items},
    },
};

pub const ACCOUNTS: [Field; 5] = [
    Field::money("premium", "Premium").help("Gross, earned in the year."),
    Field::percent("expense_ratio", "Expense ratio").hint("0%"),
    Field::money("other_losses/mean", "Other losses, mean").hint("0").help("All but catastrophes."),
    Field::money("other_losses/sd", "Other losses, sd").hint("0").help("They are taken as lognormal."),
    Field::money("surplus", "Surplus").help("Ruin is losing more than this."),
];

pub fn accounts() -> AnyView {
    let alae = Field::percent("alae_ratio", "Adjustment expense").hint("0%").help("Added to every event's loss.");
    card("The year's accounts", [fields("/company", &[&ACCOUNTS[..], &[alae]].concat())])
}

fn as_alternative(study: &Value, number: usize) -> Value {
    json!({ "name": format!("Alternative {number}"), "programme": items(&study["programme"]) })
}

pub fn alternatives() -> AnyView {
    let about = "The first alternative is a copy of the current programme. Add more, and change their terms.";
    analysis(
        "alternatives",
        ["Compare programmes", about],
        |_, study| json!({ "programmes": [as_alternative(study, 1)] }),
        |path| {
            let (app, list) = (app(), StoredValue::new(format!("{path}/programmes")));
            let count = app.watch(list.get_value(), |all| items(all).len());
            let add = move || {
                app.edit(|study| {
                    let new = as_alternative(study, count.get_untracked() + 1);
                    change_list(study, &list.get_value(), |all| all.push(new));
                });
            };

            all([
                keyed(count, move |count| all((0..count).map(|i| alternative(app, list.get_value(), i)))),
                row([primary("Add a copy of the current programme", add)]),
                card("Rules", [rules(format!("{path}/rules"))]),
            ])
        },
    )
}

const PERIOD: Field = Field::number("return_period", "At 1 in");
const RATIO: Field = Field::percent("at_most", "At most");
const AMOUNT: Field = Field::money("at_most", "At most");

/// Each figure that a rule can test, with its name and its fields.
const RULES: [(&str, &str, &[Field]); 6] = [
    ("loss_to_surplus", "Net loss to surplus", &[PERIOD, RATIO]),
    ("net_loss", "Net loss", &[PERIOD, AMOUNT]),
    ("combined_ratio", "Combined ratio", &[PERIOD, RATIO]),
    ("ruin_probability", "Chance of ruin", &[RATIO]),
    ("premium", "Premium", &[AMOUNT]),
    ("cover_reaches", "Cover reaches the event", &[PERIOD]),
];

fn rules(list: String) -> AnyView {
    let (app, list) = (app(), StoredValue::new(list));
    let figures =
        app.watch(list.get_value(), |rules| items(rules).iter().map(|rule| rule["figure"].clone()).collect::<Vec<_>>());
    let rule = move |(i, figure): (usize, &Value)| {
        let (_, name, terms) = RULES.into_iter().find(|(known, ..)| figure == known).unwrap_or(("", "Unknown", &[]));
        let remove = remove_button(format!("rule {}", i + 1), move || app.remove_item(&list.get_value(), i));
        view! { <div class="heading"><h3>{name}</h3> {remove}</div> {fields(&format!("{}/{i}", list.get_value()), terms)} }.into_any()
    };
    let add = |(figure, name, terms): (&'static str, &'static str, &'static [Field])| {
        button(name, move || {
            let bound = match figure {
                "loss_to_surplus" => json!(0.5),
                "combined_ratio" => json!(1.5),
                "ruin_probability" => json!(0.005),
                _ => round(app.live.event_at(10.0)),
            };
            let mut rule = json!({ "figure": figure });
            terms.iter().for_each(|term| rule[term.key] = if *term == PERIOD { json!(100) } else { bound.clone() });
            app.edit(|study| change_list(study, &list.get_value(), |rules| rules.push(rule)));
        })
    };
    all([
        keyed(figures, move |figures| all(figures.iter().enumerate().map(rule))),
        row([menu("Add a rule", RULES.map(add))]),
    ])
}

fn alternative(app: App, list: String, position: usize) -> AnyView {
    let path = format!("{list}/{position}");
    let (name, programme) = (
        app.watch(format!("{path}/name"), |name| name.as_str().unwrap_or("Unnamed").to_owned()),
        format!("{path}/programme"),
    );
    let editor = contracts::editor(&programme);
    let adopt = move || {
        let contracts = items(&app.peek(&programme)).to_vec();
        app.change_programme(|own| *own = contracts);
        app.tell("That is now the current programme.");
    };
    let remove = move || app.remove_item(&list, position);
    fold(
        "card",
        name.into(),
        [
            fields(&path, &[Field::text("name", "Name of the alternative").wide()]),
            editor,
            row([button("Make it the current programme", adopt), button("Remove it", remove)]),
        ],
    )
}

pub fn retention() -> AnyView {
    let defaults = |app: App, study: &mut Value| {
        price::ensure_prices(app, study);
        let event = app.live.event_at(100.0);
        let step = cedant_charts::round_ticks(0.0, event, 20.0)[1];
        let top = crate::form::tidy(step * (event / step).ceil());
        json!({ "range": [round(step), top], "step": round(step), "level": app.live.level_near(250.0), "reinstatements": [1], "cost_of_capital": 0.1 })
    };
    analysis(
        "retention",
        [
            "Study the retention",
            "It starts with a layer up to about the 1-in-100 event, and an assumed cost of capital of 10%.",
        ],
        defaults,
        |path| {
            let layer = [
                Field::money("range/0", "Lowest retention"),
                Field::money("range/1", "Top of the layer").help("Each event is capped here."),
                Field::money("step", "Step"),
                Field::percent("level", "Capital covers").hint("99.6%").help("Of years."),
                Field::reinstatements(),
            ];
            let method = [
                Field::percent("variance_method/market_return", "Market return"),
                Field::number("variance_method/market_variance", "Its variance"),
                Field::money("variance_method/capital", "Capital"),
                Field::switch("variance_method/as_published", "Use the paper's own variance, which is too low", false),
            ];
            let derived = json!({ "variance_method": { "market_return": 0.1, "market_variance": 0.026, "capital": round(app().live.event_at(250.0)) } });
            let costs = vec![
                Variant::new(
                    "Entered",
                    json!({ "cost_of_capital": 0.1 }),
                    &[Field::percent("cost_of_capital", "Cost of capital")],
                ),
                Variant::new("By the variance method", derived, &method),
            ];
            all([
                card("The layer", [fields(path, &layer)]),
                card("Cost of capital", [variants(path, "It is", costs)]),
                card("Prices", [price::prices()]),
            ])
        },
    )
}

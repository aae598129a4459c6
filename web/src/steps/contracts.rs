//! The editor of a programme: the study's own, or an alternative.

use leptos::prelude::*;
use serde_json::{Value, json};

use super::round;
use crate::{
    form::{Field, Variant, all, bare, button, fields, keyed, menu, primary, remove_button, variants},
    state::{App, app, pointer::items},
};

const ATTACHMENT: Field = Field::money("attachment", "Attachment");
const LIMIT: Field = Field::money("limit", "Limit");
const SHARE: Field = Field::percent("share", "Share placed").hint("100%");
const PREMIUM: Field = Field::money("premium", "Premium").hint("Priced");
const PRIORITY: Field =
    Field::whole("priority", "Priority").hint("1").help("Later ones see the loss net of earlier ones.");
const INDEX: Field = Field::text("index", "Index").hint("The first");
const STRIKE: Field = Field::number("strike", "Strike");
const PAYOUT: Field = Field::money("payout", "Payout");

/// Each kind, its name, its main fields, and those that are folded away.
const KINDS: [(&str, &str, &[Field], &[Field]); 7] = [
    (
        "cat_xl",
        "Layer",
        &[LIMIT, ATTACHMENT, SHARE, PREMIUM],
        &[
            Field::reinstatements(),
            Field::money("aggregate_deductible", "Aggregate deductible")
                .hint("None")
                .help("The year's first losses to the layer, kept."),
            PRIORITY,
        ],
    ),
    ("aggregate_xl", "Aggregate cover", &[LIMIT, ATTACHMENT, SHARE, PREMIUM], &[PRIORITY]),
    (
        "quota_share",
        "Quota share",
        &[Field::percent("share", "Share ceded"), Field::percent("commission", "Commission").hint("0%")],
        &[PRIORITY],
    ),
    (
        "fund",
        "State fund",
        &[Field::percent("share", "Coverage"), PREMIUM],
        &[
            Field::percent("expense_allowance", "Expense allowance")
                .hint("0%")
                .help("The most adjustment expense paid."),
            Field::percent("reduced_retention", "Later retention")
                .hint("100%")
                .help("For all but the two largest events."),
            PRIORITY,
        ],
    ),
    ("index_option", "Industry loss warranty", &[STRIKE, PAYOUT, PREMIUM], &[INDEX, PRIORITY]),
    ("call_spread", "Call spread", &[STRIKE, Field::number("width", "Width"), PAYOUT, PREMIUM], &[INDEX, PRIORITY]),
    (
        "cat_bond",
        "Catastrophe bond",
        &[
            Field::select("trigger", "Trigger", &[("indemnity", "Own loss"), ("index", "Index")]),
            Field::money("principal", "Principal"),
            LIMIT,
            ATTACHMENT,
            PREMIUM,
        ],
        &[INDEX, PRIORITY],
    ),
];

/// A contract that suits the losses and what is already there: a layer goes on top of the tower, and others after it.
fn suggest(app: App, kind: &str, programme: &[Value]) -> Value {
    let (event, number) =
        (|period| app.live.event_at(period), |contract: &Value, key: &str| contract[key].as_f64().unwrap_or_default());
    let highest = programme
        .iter()
        .filter(|contract| contract["kind"] == "cat_xl")
        .max_by(|a, b| number(a, "attachment").total_cmp(&number(b, "attachment")));
    let next_priority =
        programme.iter().map(|contract| contract["priority"].as_u64().unwrap_or(1) + 1).max().unwrap_or(1);
    let bottom = highest.map_or_else(
        || round(event(10.0)),
        |layer| crate::form::tidy(number(layer, "attachment") + number(layer, "limit")),
    );
    let width =
        round((event(100.0) - bottom.as_f64().unwrap_or_default()).max(0.5 * bottom.as_f64().unwrap_or_default()));
    let mut contract = match kind {
        "cat_xl" => json!({ "attachment": bottom, "limit": width, "reinstatements": [1] }),
        "aggregate_xl" => json!({ "attachment": round(event(25.0)), "limit": round(event(25.0)) }),
        "quota_share" => json!({ "share": 0.25 }),
        "fund" => {
            json!({ "attachment": round(event(10.0)), "annual_limit": round(event(50.0)), "share": 0.9, "expense_allowance": 0.1 })
        }
        "index_option" => json!({ "strike": 20, "payout": round(event(25.0)) }),
        "call_spread" => json!({ "strike": 20, "width": 20, "payout": round(event(25.0)) }),
        _ => json!({ "trigger": "indemnity", "attachment": bottom, "limit": width, "principal": width }),
    };
    let priority = match (kind, highest) {
        ("cat_xl" | "cat_bond", Some(layer)) => layer["priority"].as_u64().unwrap_or(1),
        ("fund", _) => 1,
        _ => next_priority,
    };
    if priority > 1 {
        contract["priority"] = priority.into();
    }
    [("kind".to_owned(), kind.into()), ("name".to_owned(), Value::Null)]
        .into_iter()
        .chain(contract.as_object().cloned().unwrap_or_default())
        .collect()
}

pub fn editor(path: &str) -> AnyView {
    let (app, path) = (app(), StoredValue::new(path.to_owned()));
    let kinds = app.watch(path.get_value(), |programme| {
        items(programme)
            .iter()
            .map(|contract| contract["kind"].as_str().unwrap_or_default().to_owned())
            .collect::<Vec<_>>()
    });
    let add = move |kind: &'static str, name: &'static str| {
        move || app.add_contract(&path.get_value(), name, suggest(app, kind, items(&app.peek(&path.get_value()))))
    };
    view! {
        {keyed(kinds, move |kinds| all(kinds.iter().enumerate().map(|(i, kind)| contract(path.get_value(), i, kind))))}
        <div class="buttons">
            {primary("Add a layer", add("cat_xl", "Layer"))}
            {menu("Add other cover", KINDS[1..].iter().map(|(kind, name, ..)| button(*name, add(kind, name))))}
        </div>
    }
    .into_any()
}

fn contract(programme: String, position: usize, kind: &str) -> AnyView {
    let (app, path) = (app(), format!("{programme}/{position}"));
    let (_, name, main, more) =
        KINDS.into_iter().find(|(known, ..)| *known == kind).unwrap_or(("", "Unknown", &[], &[]));
    let remove = remove_button(format!("contract {}", position + 1), move || {
        app.change_contracts(&programme, |all| drop(all.remove(position)))
    });
    let fund = (kind == "fund").then(|| {
        let amounts = [ATTACHMENT, Field::money("annual_limit", "Annual limit").hint("Unlimited")];
        let multiples = [
            Field::number("retention_multiple", "Retention multiple"),
            Field::number("payout_multiple", "Payout multiple"),
        ];
        let as_amounts = Variant::new(
            "As amounts",
            json!({ "attachment": round(app.live.event_at(10.0)), "annual_limit": round(app.live.event_at(50.0)) }),
            &amounts,
        );
        variants(
            &path,
            "Retention and limit",
            vec![
                as_amounts,
                Variant::new(
                    "As multiples of the premium",
                    json!({ "retention_multiple": 6, "payout_multiple": 12 }),
                    &multiples,
                ),
            ],
        )
    });
    let summary = app.watch(&path, |contract| {
        let reinstatements = contract["reinstatements"].as_array().map_or("Unlimited reinstatements".into(), |rates| {
            format!("{} reinstatement{}", rates.len(), if rates.len() == 1 { "" } else { "s" })
        });
        let deductible = contract["aggregate_deductible"]
            .as_f64()
            .filter(|amount| *amount > 0.0)
            .map(|_| "aggregate deductible".to_owned());
        let priority = format!("priority {}", contract["priority"].as_u64().unwrap_or(1));
        [
            (contract["kind"] == "cat_xl").then_some(reinstatements).or(Some("More terms".into())),
            deductible,
            Some(priority),
        ]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(" · ")
    });
    view! {
        <section class="card contract" aria-label=format!("{name}, contract {}", position + 1)>
            <div class="heading">{bare(&format!("{path}/name"), Field::text("name", "Name").hint("Name"))} <small>{name}</small> {remove}</div>
            {fields(&path, main)}
            {fund}
            {crate::form::fold("more", summary.into(), [fields(&path, more)])}
        </section>
    }
    .into_any()
}

//! Meyers' risk load, in the Price step.

use leptos::prelude::*;
use serde_json::{Value, json};

use super::{
    analysis, losses,
    price::{MARKET_SCALE, VARIANCE},
    round,
};
use crate::{
    form::{Field, Grid, Variant, all, card, fields, folded, help, keyed, optional, variants},
    state::{App, app},
};

fn capital(app: App) -> Value {
    json!({ "capital": { "return_on_capital": 0.2, "average_capital": round(10.0 * app.live.event_at(100.0)), "z": 2, "s": 0.2 } })
}

pub fn form() -> AnyView {
    let about = "It needs an event table with a column of market losses, or damage by territory. It starts with an assumed return and capital.";
    analysis(
        "risk_load",
        ["Work out risk loads", about],
        |app, _| capital(app),
        |path| {
            let app = app();
            let basis = [
                Field::percent("capital/return_on_capital", "Return on capital"),
                Field::money("capital/average_capital", "Average capital").help("Of the competitors."),
                Field::number("capital/z", "Z").help("Standard deviations of loss…"),
                Field::percent("capital/s", "S").help("…that use up this much capital."),
            ];
            let multipliers = vec![
                Variant::new("Derived from capital", capital(app), &basis),
                Variant::new(
                    "Entered",
                    json!({ "lambda": 2e-8 }),
                    &[Field::number("lambda", "Lambda").help("The price of variance.")],
                ),
                Variant::new(
                    "From competitors' own",
                    json!({ "competitors": [1e-8, 2e-8, 4e-8] }),
                    &[Field::number("competitors", "Their multipliers")
                        .list()
                        .wide()
                        .help("The market's is their harmonic mean.")],
                ),
            ];
            let market = [
                MARKET_SCALE,
                Field::number("global_scale", "Global market").hint("0.2").help("As a part of the local one."),
                VARIANCE,
                Field::number("policy_units", "Units in a policy").hint("1"),
            ];
            let (by_territory, books) =
                (app.watch("/losses/kind", |kind| kind == "territories"), format!("{path}/books"));
            let territories = move |by_territory: bool| {
                let columns = [
                    Field::text("name", "Book"),
                    Field::text("spread", "Spread"),
                    Field::money("expected_loss", "Expected loss"),
                ];
                let books =
                    Grid::new(&books, &columns, json!({ "name": "Book", "spread": "uniform", "expected_loss": 1 }));
                let about =
                    help("A book is spread like the market, like your own, uniform, or in the one territory named.");
                by_territory
                    .then(|| {
                        all([
                            card("Exposure by territory", [losses::territories()]),
                            folded("Other books", [about, books.view()]),
                        ])
                    })
                    .into_any()
            };
            all([
                card("The multiplier", [variants(path, "It is", multipliers), fields(path, &market)]),
                keyed(by_territory, territories),
                folded("What follows from the load", uses(app, path)),
            ])
        },
    )
}

fn uses(app: App, path: &str) -> [AnyView; 4] {
    const PLACEMENT: [Field; 2] = [
        Field::percent("commission", "Broker's commission").help("Of expected loss."),
        Field::percent("expense_per_reinsurer", "Expense for each reinsurer"),
    ];
    const OPTIONS: [Field; 4] = [
        Field::money("index_unit", "One index point").help("In market loss."),
        Field::number("strike", "Strike"),
        Field::number("count", "Options"),
        Field::percent("share", "Share reinsured").hint("100%"),
    ];
    const LINE: [Field; 4] = [
        Field::number("claims", "Claims a year"),
        Field::money("mean", "Mean claim"),
        Field::money("sd", "Its sd"),
        Field::number("parameter_risk", "Parameter risk").list(),
    ];
    let unit = move || round(app.live.event_at(10.0));
    [
        optional(
            &format!("{path}/placement"),
            "Direct against brokered placement",
            || json!({ "commission": 0.1, "expense_per_reinsurer": 0.005 }),
            |path| fields(path, &PLACEMENT),
        ),
        optional(
            &format!("{path}/options"),
            "Index options within the reinsurance",
            move || json!({ "index_unit": unit(), "strike": 1, "count": round(0.1 * app.live.event_at(10.0)) }),
            |path| fields(path, &OPTIONS),
        ),
        optional(
            &format!("{path}/other_line"),
            "Compare with a non-catastrophe line",
            || json!({ "claims": 1250, "mean": 8000, "sd": 24000, "parameter_risk": [0, 0.02, 0.04] }),
            |path| fields(path, &LINE),
        ),
        fields(path, &[Field::percent("mitigation", "Mitigation leaves").hint("No mitigation").help("Of each loss.")]),
    ]
}

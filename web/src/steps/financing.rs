//! The Financing step.

use cedant_study::internal::Table;
use leptos::prelude::*;
use serde_json::{Value, json};

use super::{analysis, round};
use crate::{
    form::{Field, Grid, all, card, fields, folded, help, optional},
    state::{App, app},
};

const INDEX: Field = Field::text("index", "Index").hint("The first");
const STRIKE: Field = Field::number("strike", "Strike");

pub fn form() -> AnyView {
    let defaults = |app: App, _: &mut Value| json!({ "capital_return": 0.2, "capital_multiple": 3, "lambda": round(1.0 / app.live.event_at(10.0)), "expense": 0.1, "option_payout": 1000, "option_load": 0.00035 });
    let about = "It needs an event table with an index column, or columns to build one from. It starts with assumed costs, like those of Meyers and Kollar.";
    analysis("financing", ["Find the cheapest mix", about], defaults, |path| {
        let capital = [
            Field::percent("capital_return", "Return on capital"),
            Field::number("capital_multiple", "Capital multiple").help("Standard deviations held."),
            Field::money("other_sd", "Other business, sd").hint("As the gross loss"),
        ];
        let layer = [
            Field::number("lambda", "Lambda").hint("0").help("The load on variance."),
            Field::percent("expense", "Expense").hint("0%"),
            Field::money("layer_step", "Step").hint("Automatic").help("Of attachment and limit."),
            Field::switch("options_inure", "Apply the layer net of the options", false),
        ];
        let options = [
            Field::number("strikes", "Strikes")
                .list()
                .wide()
                .hint("5, 10, 15 and so on to 100")
                .help("An option pays once if the year's largest index reaches its strike."),
            Field::money("option_payout", "Each pays").hint("1,000"),
            Field::number("option_load", "Load on variance").hint("0"),
            Field::whole("strike_groups", "Strike groups").list().hint("None").help("A number for each strike."),
            Field::number("lot", "Lot size").hint("Any amount"),
        ];
        let weights = [
            Field::text("index", "Index"),
            Field::text("column", "Column"),
            Field::number("weight", "Weight").hint("1"),
        ];
        let about_weights = "A weighted sum of columns, scaled to 100 at its largest. Use \"loss\" for your own, and mark others as Index in the Losses step. Several names make several indices.";
        let quotes = Grid::new(
            format!("{path}/option_prices"),
            &[INDEX, STRIKE, Field::number("price", "Price")],
            json!({ "strike": 5, "price": 200 }),
        );
        let app = app();
        let plan = |path: &str| {
            let options = Grid::new(
                format!("{path}/options"),
                &[INDEX, STRIKE, Field::number("count", "Count")],
                json!({ "strike": 5, "count": 0 }),
            );
            all([
                fields(
                    path,
                    &[
                        Field::money("limit", "Limit").hint("No layer"),
                        Field::money("attachment", "Attachment").hint("0"),
                    ],
                ),
                options.view(),
            ])
        };
        let first_plan = move || json!({ "attachment": round(app.live.event_at(10.0)), "limit": round(app.live.event_at(10.0)), "options": [] });
        all([
            card("Capital", [fields(path, &capital)]),
            card("Reinsurance", [fields(path, &layer)]),
            card("Index options", [fields(path, &options)]),
            card("Your own plan", [optional(&format!("{path}/plan"), "Cost a plan beside the best", first_plan, plan)]),
            folded(
                "Build an index",
                [
                    help(about_weights),
                    Grid::new(
                        format!("{path}/index_weights"),
                        &weights,
                        json!({ "index": "Market", "column": "loss" }),
                    )
                    .view(),
                ],
            ),
            folded(
                "Quoted option prices",
                [quotes.importing(Table::OptionPrices, "With the headers Strike, Price, and if you like Index").view()],
            ),
            folded(
                "Basis risk and the event table",
                [fields(
                    path,
                    &[
                        Field::money("large_loss", "A loss is large from").hint("The 1-in-50 event"),
                        Field::whole("events_listed", "Events listed").hint("100"),
                    ],
                )],
            ),
        ])
    })
}

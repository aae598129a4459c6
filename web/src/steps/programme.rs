//! The Programme step.

use cedant_study::internal::Table;
use leptos::prelude::AnyView;
use serde_json::json;

use super::{analysis, contracts, round, tower::tower};
use crate::{
    form::{Field, Grid, all, card, fields, folded, help, import_buttons, row},
    state::app,
};

pub fn form() -> AnyView {
    let app = app();
    let treaties = import_buttons(Table::Treaties, "The rows of an OED ri_info.csv, with their header", move |rows| {
        app.change_programme(|programme| *programme = rows)
    });
    all([
        tower(),
        contracts::editor("/programme"),
        help(
            "A layer pays the part of each event above its attachment, up to its limit. Money takes 25m, 1.2bn or 25,000,000.",
        ),
        folded("Prices, for contracts without a premium", [super::price::prices()]),
        folded("Read treaties from OED", [help("An ri_info.csv replaces the programme."), row([treaties])]),
    ])
}

pub fn walk() -> AnyView {
    let about = "Start with the year whose gross loss is 1 in 100, or type in events of your own.";
    analysis(
        "walk",
        ["Walk through a year", about],
        |_, _| json!({}),
        |path| {
            let columns = [
                Field::money("loss", "Loss"),
                Field::percent("excluded_share", "Excluded from fund").hint("0%"),
                Field::number("index", "Index").hint("0"),
            ];
            all([
                card(
                    "A year from the losses",
                    [fields(
                        path,
                        &[Field::number("return_period", "Return period")
                            .hint("100")
                            .help("Of the gross annual loss.")],
                    )],
                ),
                card(
                    "Or events of your own",
                    [
                        help("In time order, before adjustment expense."),
                        Grid::new(
                            format!("{path}/events"),
                            &columns,
                            json!({ "loss": round(app().live.event_at(100.0)) }),
                        )
                        .view(),
                    ],
                ),
            ])
        },
    )
}

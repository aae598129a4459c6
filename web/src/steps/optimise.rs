//! The Optimise step.

use cedant_study::internal::Table;
use leptos::prelude::*;
use serde_json::{Value, json};

use super::{analysis, company, price, round};
use crate::{
    form::{Field, Grid, Variant, all, card, fields, folded, help, keyed, variants},
    state::{
        App, app,
        pointer::{change_list, items},
    },
};

const SHARE: Field = Field::percent("share", "Share placed").hint("100%");

pub fn form() -> AnyView {
    let defaults = |app: App, study: &mut Value| {
        price::ensure_prices(app, study);
        let layers = app
            .contract_names()
            .into_iter()
            .zip(items(&study["programme"]))
            .filter(|(_, contract)| contract["kind"] == "cat_xl");

        let objective =
            json!({ "kind": "capital_cost", "rate": 0.1, "measure": "tvar", "level": app.live.level_near(100.0) });
        json!({ "objective": objective, "reinstatements": [1], "replace": layers.map(|(name, _)| name).collect::<Value>() })
    };
    let about = "It starts from assumptions that you can change: a cost of capital of 10% and, if you have no quotes yet, prices of twice the expected recovery.";
    analysis("optimise", ["Find the best cover", about], defaults, |path| {
        const LAYERS: &[(&str, &str)] = &[("", "1"), ("2", "2"), ("3", "3"), ("4", "4"), ("5", "5")];
        let search = [
            Field::money("range/0", "Lowest attachment").hint("Automatic"),
            Field::money("range/1", "Highest top").hint("Automatic"),
            Field::money("step", "Step").hint("Automatic"),
            Field::select("layers", "Layers", LAYERS),
            Field::reinstatements(),
            SHARE,
        ];
        let choices = [
            Field::percent("shares", "Shares to choose from").list().wide().hint("50%, 75%, 100%"),
            Field::whole("reinstatement_counts", "Numbers of reinstatements to choose from")
                .list()
                .wide()
                .hint("0, 1, 2"),
        ];
        let constraints = [
            Field::money("budget", "Premium budget").hint("None"),
            Field::percent("ruin_probability", "Chance of ruin, at most").hint("None"),
            Field::money("net_loss", "Net loss, at most").hint("None").help("With reinstatement premium."),
            Field::number("return_period", "At 1 in"),
        ];
        all([
            card("Objective", [objective(&format!("{path}/objective"))]),
            card("Prices", [price::prices()]),
            card("Search", [fields(path, &search), locks(format!("{path}/replace"))]),
            folded("Let the search choose more", [fields(path, &choices)]),
            folded("Constraints", [fields(&format!("{path}/constraints"), &constraints)]),
            folded(
                "Company",
                [help("Every objective but the first needs these."), fields("/company", &company::ACCOUNTS)],
            ),
        ])
    })
}

fn drap(path: &str) -> AnyView {
    let theta = Variant::new(
        "Entered",
        json!({ "theta": 20 }),
        &[Field::number("theta", "Theta").help("The price of downside.")],
    );
    let share =
        Field::percent("profit_share", "Share of profit").help("That you would give up to have no downside.").wide();
    let terms = [
        Field::percent("target", "Target profit").hint("0%").help("Less than this is downside."),
        Field::number("order", "Order").hint("2").help("2 squares the shortfall."),
    ];
    all([
        variants(
            path,
            "Theta is",
            vec![theta, Variant::new("Derived from a share of profit", json!({ "profit_share": 0.4 }), &[share])],
        ),
        fields(path, &terms),
    ])
}

fn objective(path: &str) -> AnyView {
    const MEASURE: Field = Field::select(
        "measure",
        "Capital is the",
        &[("tvar", "TVaR"), ("var", "VaR"), ("xtvar", "TVaR less the mean")],
    )
    .help("TVaR is the mean of the worst years.");
    const LEVEL: Field = Field::percent("level", "At a level of");
    let rate = Field::percent("rate", "Cost of capital").help("The return that capital must earn.");
    let all = vec![
        Variant::new(
            "Lowest cost of cover and capital",
            json!({ "kind": "capital_cost", "rate": 0.1, "measure": "tvar", "level": 0.99 }),
            &[MEASURE, LEVEL, rate],
        ),
        Variant::new(
            "Highest downside-risk-adjusted profit (DRAP)",
            json!({ "kind": "drap", "profit_share": 0.4 }),
            &[],
        )
        .and(drap),
        Variant::new(
            "Highest return on risk capital (RAROC)",
            json!({ "kind": "raroc", "measure": "tvar", "level": 0.99 }),
            &[MEASURE, LEVEL],
        ),
        Variant::new(
            "Highest profit less a charge for variance",
            json!({ "kind": "mean_variance", "theta": 2 }),
            &[Field::number("theta", "Theta").help("The price of variance.")],
        ),
    ];
    variants(path, "The best cover has the", all)
}

/// A box for each contract, ticked if the search must keep it.
fn locks(replace: String) -> AnyView {
    let (app, path) = (app(), StoredValue::new(replace));
    let lock = move |name: String| {
        let own = Value::from(name.as_str());
        let (locked, listed) = (
            app.watch(path.get_value(), {
                let own = own.clone();
                move |replaced| !items(replaced).contains(&own)
            }),
            own,
        );
        let flip = move |event| {
            let keep = event_target_checked(&event);
            app.edit(|study| {
                change_list(study, &path.get_value(), |names| {
                    if keep { names.retain(|name| *name != listed) } else { names.push(listed.clone()) }
                })
            });
        };
        view! { <label class="toggle"><input type="checkbox" prop:checked=locked on:change=flip /> "Keep " {name}</label> }.into_any()
    };
    keyed(Memo::new(move |_| app.contract_names()), move |names| {
        all((!names.is_empty())
            .then(|| help("New layers apply net of the contracts that you keep, and replace the rest."))
            .into_iter()
            .chain(names.into_iter().map(lock)))
    })
}

pub fn layers() -> AnyView {
    let defaults = |app: App, study: &mut Value| {
        price::ensure_prices(app, study);
        let layer = |period: f64| json!({ "attachment": round(app.live.event_at(period)), "limit": round(app.live.event_at(period)) });
        json!({ "layers": [layer(10.0), layer(25.0), layer(50.0)], "reinstatements": [1], "drap": { "profit_share": 0.4 } })
    };
    analysis(
        "performance",
        [
            "Compare layers",
            "For each layer: the chance of a loss and of a severe one, the mean, the variance, the downside variance and DRAP. It needs the company's premium.",
        ],
        defaults,
        |path| {
            let columns = [
                Field::money("limit", "Limit"),
                Field::money("attachment", "Attachment"),
                Field::money("premium", "Premium").hint("From prices"),
            ];
            let grid = Grid::new(format!("{path}/layers"), &columns, json!({ "attachment": 0, "limit": 1 }))
                .importing(Table::Layers, "With the headers Attachment, Limit, and if you like Premium");
            let severe = Field::percent("severe", "A severe loss is below").hint("-15%").help("As a profit rate.");
            all([
                card("Layers", [grid.view(), fields(path, &[Field::reinstatements(), SHARE, severe])]),
                card("Downside", [drap(&format!("{path}/drap"))]),
                card("Company", [fields("/company", &company::ACCOUNTS)]),
            ])
        },
    )
}

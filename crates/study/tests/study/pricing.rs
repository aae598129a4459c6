//! Prices, loss histories, risk loads and financing.

use cedant_study::internal::example;
use serde_json::{Value, json};

use crate::{near, run, try_run, with};

#[test]
fn each_price_rule_by_hand() {
    let losses = json!({ "kind": "events", "probability": [0.1], "loss": [100], "market": [1000] });
    let premium = |prices: Value| {
        run(&json!({ "cedant": 1, "losses": losses, "prices": prices, "programme": [{ "kind": "cat_xl", "attachment": 40, "limit": 100, "share": 0.5 }] })).at("contracts", 0, "premium")
    };
    near(premium(json!({ "kind": "multiple", "multiple": 2 })), 6.0, 1e-12);
    near(premium(json!({ "kind": "multiple", "multiple": 2, "minimum_rate_on_line": 0.2 })), 10.0, 1e-12);
    near(premium(json!({ "kind": "sd_load", "load": 0.5 })), 3.0 + 0.5 * 9.0, 1e-12);
    // The normal score of 0.1 is -1.2815516, so this shift takes it to one half.
    near(premium(json!({ "kind": "wang", "lambda": 1.281_551_6 })), 15.0, 1e-4);
    near(premium(json!({ "kind": "cme", "lambda": 0.001 })), 3.0 + 0.001 * 0.09 * (900.0 + 2.0 * 30_000.0), 1e-12);
    let quotes = json!({ "kind": "quotes", "quotes": [{ "attachment": 40, "limit": 100, "premium": 12 }] });
    near(premium(quotes.clone()), 12.0, 1e-12);
    near(premium(with(quotes, json!({ "share": 1 }))), 6.0, 1e-12);
}

#[test]
fn xol_has_the_exact_moments_and_loads() {
    let mut study = example("federal");
    study["analyses"] =
        json!([{ "kind": "xol", "trigger": 25_000, "cap": 50_000, "expense_ratio": 0.2, "interest": 0.1, "term": 2 }]);
    let results = run(&study);
    near(results.at("xol", 0, "mean"), 369.6721, 5e-7);
    near(results.at("xol", 0, "variance"), 7.675_696e6, 5e-7);
    near(results.at("xol", 1, "variance"), 7.906_920e6, 5e-7);
    near(results.at("xol", 0, "price"), 369.6721 / (0.8 * 1.21), 5e-7);

    // Under a negative binomial, against a direct sum over the annual count.
    study["losses"]["frequency"] = json!({ "kind": "negative_binomial", "mean": 2, "variance": 6 });
    let results = run(&study);
    let exceed = results.at("xol_workings", 0, "exceed_probability");
    let spared: f64 = (0..200).map(|count| (1.0 / 3.0) * (2.0 / 3.0 * (1.0 - exceed)).powi(count)).sum();
    near(results.at("xol_models", 0, "trigger_probability"), 1.0 - spared, 1e-10);
    near(
        results.at("xol", 1, "variance"),
        run(&with(study, json!({ "programme": [{ "kind": "cat_xl", "attachment": 25_000, "limit": 25_000 }] })))
            .at("contracts", 0, "sd_recovery")
            .powi(2),
        1e-6,
    );
}

#[test]
fn history_is_restated_by_region_and_priced_at_its_burning_cost() {
    let loss = |year, loss, region| json!({ "year": year, "loss": loss, "region": region });
    let history = json!({
        "kind": "history", "first_year": 1996, "last_year": 2005, "contract_year": 2005, "threshold": 15, "bootstrap": 0,
        "losses": [loss(2000, 10, "A"), loss(2000, 10, "B"), loss(2005, 12, "A"), loss(2005, 90, "B"), loss(2005, 30, "A"), loss(2005, 50, "A")],
        "price_index": [{ "year": 2000, "value": 1 }, { "year": 2005, "value": 2 }],
        "exposure_index": [{ "year": 2000, "value": 1 }, { "year": 2005, "value": 1 }, { "year": 2000, "value": 1, "region": "B" }, { "year": 2005, "value": 3, "region": "B" }],
    });
    let results =
        run(&with(example("fitting"), json!({ "analyses": [history, { "kind": "xol", "trigger": 40, "cap": 80 }] })));
    assert_eq!(
        results.rows("restated").iter().map(|row| row["restated"].as_f64().unwrap()).collect::<Vec<_>>(),
        [90.0, 60.0, 50.0, 30.0, 20.0]
    );
    near(results.at("history", 0, "burning_cost"), 25.0, 1e-12);
    near(results.at("xol_workings", 1, "multiple_mean"), (40.0 + 20.0 + 10.0) / 10.0, 1e-12);
}

#[test]
fn the_bootstrap_is_seeded_and_holds_the_true_price() {
    let mut study = example("fitting");
    study["analyses"][0]["bootstrap"] = 60.into();
    let (results, other) = (run(&study), run(&with(study.clone(), json!({ "seed": 2 }))));
    let lognormal =
        |results: &crate::Results| ["price_low", "price_high"].map(|column| results.at("xol_models", 2, column));
    assert!((lognormal(&results)[0]..lognormal(&results)[1]).contains(&results.at("xol", 0, "price")));
    assert_eq!(lognormal(&results), lognormal(&run(&study)));
    assert_ne!(lognormal(&results), lognormal(&other));
}

#[test]
fn the_variance_minimising_count_is_the_slope() {
    let scenarios = [(10, 100), (30, 160), (40, 190), (90, 220)]
        .map(|(industry, own)| json!({ "industry_loss": industry, "company_loss": own }));
    let hedge = json!({ "kind": "hedge", "industry_premium": 100, "company_premium": 400, "trigger": 10, "cap": 50, "contract_size": 20, "scenarios": scenarios });
    let results = run(&with(example("federal"), json!({ "analyses": [hedge] })));
    near(results.at("hedge", 0, "minimising_count"), 6.0, 1e-12);
    near(results.at("hedge", 0, "capping_count"), 8.0, 1e-12);
}

#[test]
fn table_11_7_follows_the_stated_method_and_says_that_the_print_differs() {
    let mut study = example("equilibrium");
    study["analyses"][0]["variance"] = "exclusive".into();
    let results = run(&study);
    near(results.at("embedded_options", 0, "risk_load"), 189_451.0, 2e-5);
    near(results.at("embedded_options", 0, "expected_gain"), 1_368_619.0, 2e-5);
    near(results.at("embedded_options", 0, "value_per_option"), 3.678, 2e-4);
    assert!(
        results
            .0
            .exhibits
            .iter()
            .any(|exhibit| exhibit.id == "embedded_options" && exhibit.method.contains("printed figures differ"))
    );
    near(results.at("mitigation", 2, "risk_load"), 0.64 * results.at("mitigation", 0, "risk_load"), 1e-12);
}

#[test]
fn wide_and_long_damage_tables_agree_and_poisson_events_work() {
    let territories =
        json!([{ "name": "North", "exposure": 2, "market": 10 }, { "name": "South", "exposure": 1, "market": 30 }]);
    let study = json!({ "cedant": 1, "losses": { "kind": "territories", "damage": { "path": "d" }, "territories": territories }, "analyses": [{ "kind": "risk_load", "competitors": [0.01, 0.03] }] });
    for table in [
        "Event,Rate,North,South\n1,0.5,3,\n2,0.1,1,4\n",
        "Event,Rate,Territory,Damage per unit\n1,0.5,North,3\n2,0.1,North,1\n2,0.1,South,4\n",
    ] {
        let results = try_run(&study, &[("d", table.as_bytes())]).unwrap();
        // Own losses are 6 and 6, the market's 30 and 130, and the harmonic mean 0.015.
        near(results.at("risk_load", 0, "variance_load"), 0.015 * 0.6 * 36.0, 1e-12);
        near(results.at("risk_load", 0, "covariance_load"), 0.03 * (0.5 * 180.0 + 0.1 * 780.0), 1e-12);
        near(results.at("territory_loads", 1, "relative_return"), (16.0 + 2.0 * 520.0) / (16.0 + 2.0 * 24.0), 1e-12);
    }
}

#[test]
fn all_twelve_best_costs_are_matched_or_beaten() {
    let known = [
        (1.5e-8, [[94_978_424.0, 95_046_948.0], [253_566_790.0, 253_719_605.0], [16_339_983.0, 16_355_423.0]]),
        (1.5e-7, [[95_216_006.0, 95_269_460.0], [254_301_006.0, 254_460_046.0], [17_439_430.0, 17_474_253.0]]),
    ];
    let grouped = json!({ "strike_groups": [1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6, 6], "lot": 100 });
    for (lambda, insurers) in known {
        for (i, costs) in insurers.into_iter().enumerate() {
            for (terms, cost) in [json!({}), grouped.clone()].into_iter().zip(costs) {
                let mut study = example(&format!("insurer-{}", i + 1));
                study["analyses"][0] = with(with(study["analyses"][0].clone(), terms), json!({ "lambda": lambda }));
                let best = run(&study).at("financing", 1, "total");
                // The known costs are rounded to a dollar.
                assert!(best <= cost + 0.5 && best > 0.9999 * cost, "{best} against {cost}");
            }
        }
    }
}

#[test]
fn a_typed_plan_costs_what_is_known_and_more_indices_never_cost_more() {
    let mut study = example("insurer-3");
    let options = [25, 30, 35, 40].map(|strike| json!({ "strike": strike, "count": 6300 }));
    study["analyses"][0]["plan"] = json!({ "attachment": 54e6, "limit": 105e6, "options": options });
    let results = run(&study);
    near(results.rows("financing_plans").last().unwrap()["total"].as_f64().unwrap(), 16_434_895.0, 1e-7);
    near(results.at("basis_risk", 0, "correlation"), 0.35, 1e-7);

    let weights = json!([{ "index": "market", "column": "index_value" }, { "index": "own", "column": "loss" }]);
    let two = with(study["analyses"][0].clone(), json!({ "index_weights": weights }));
    assert!(
        run(&with(study.clone(), json!({ "analyses": [two] }))).at("financing", 1, "total")
            < results.at("financing", 1, "total")
    );
    study["analyses"][0]["options_inure"] = true.into();
    let inuring = run(&study);
    assert!((1..=2).all(|rival| inuring.at("financing", 1, "total") <= inuring.at("financing_plans", rival, "total")));
}

#[test]
fn claimed_figures_are_explained() {
    let losses = json!({ "kind": "years", "years": 1000, "year": (1..=1000).collect::<Vec<_>>(), "loss": (1..=1000).map(|year| year * year).collect::<Vec<_>>() });
    let claims = [980_100.0, 982_081.0, 980_119.81, 976_000.0, 700_000.0]
        .map(|value| json!({ "figure": "aep", "return_period": 100, "value": value }));
    let results = run(&json!({ "cedant": 1, "losses": losses, "analyses": [{ "kind": "claims", "figures": claims }] }));
    let verdicts: Vec<_> = results
        .rows("claims")
        .iter()
        .map(|row| {
            format!(
                "{} {}",
                row["verdict"].as_str().unwrap(),
                row["explanation"].as_str().unwrap().chars().take(5).collect::<String>()
            )
        })
        .collect();
    assert_eq!(verdicts, ["agrees ", "convention Oasis", "convention R's t", "within_sampling_error ", "differs "]);
}

#[test]
fn a_risk_load_beyond_any_loss_is_warned_of() {
    let at_scale = |scale: f64| {
        run(&json!({
            "cedant": 1,
            "losses": { "kind": "events", "rate": [0.1, 0.01], "loss": [10, 100], "market": [3000, 30_000] },
            "programme": [{ "kind": "cat_xl", "name": "Low", "attachment": 0, "limit": 10 }],
            "analyses": [{ "kind": "risk_load", "lambda": 0.001, "market_scale": scale }],
        }))
    };
    // The layer's load is 0.011 + 12 × scale against a limit of 10, and the book's 0.11 + 66 × scale against 100.
    assert!(!at_scale(0.8).warns("in any one event"));
    assert!(at_scale(1.0).warns("\"Low\" is more than its loss in any one event"));
    assert!(at_scale(2.0).warns("\"gross\" is more than its loss in any one event"));
}

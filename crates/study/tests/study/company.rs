//! Butterfly Insurance, against the exact figures for its assumed terms.

use cedant_study::internal::example;
use serde_json::json;

use crate::{near, number, paper, run};

#[test]
fn the_events_have_their_mean_and_step_quantiles() {
    let (mut study, expected) = (example("butterfly-capital"), paper("butterfly-dfa/expected_pml"));
    study["return_periods"] = expected.iter().map(|row| number(row, "return_period")).collect();
    let results = run(&study);
    assert_eq!(results.mean().round(), 39_955_965.0);
    for (i, row) in expected.iter().enumerate() {
        assert_eq!((results.at("exceedance", i, "oep") / 1e3).round(), number(row, "step_loss_k"));
    }
}

#[test]
fn the_three_retentions_meet_their_exact_figures() {
    // A quantile passes if the exact one lies between ours at return periods 3% shorter and 3% longer.
    const PERIODS: [f64; 6] = [100.0, 150.0, 200.0, 250.0, 500.0, 1000.0];
    let mut study = example("butterfly");
    study["return_periods"] =
        PERIODS.iter().flat_map(|period| [period * 97.0 / 100.0, period * 103.0 / 100.0]).collect();
    let results = run(&study);
    for row in paper("butterfly-dfa/expected_assumed_programme") {
        let (exhibit, prefix, scale) = match row["exhibit"].as_str() {
            "exhibit1_loss_ratio_pct" => ("ratios", "loss_ratio_", 0.01),
            "exhibit4_net_benefit_k" => ("net_benefit", "", 1e3),
            "exhibit5_net_retained_k" => ("net_retained", "", 1e3),
            _ => ("loss_to_surplus", "", 0.01),
        };
        for (i, retention) in ["retention_25m", "retention_50m", "retention_75m"].into_iter().enumerate() {
            let (expected, ours) = (scale * number(&row, retention), |column: &str| {
                results.at(exhibit, i + 1, &format!("{prefix}{column}"))
            });
            match (row["statistic"].as_str(), row["statistic"].strip_prefix("rp_")) {
                (_, Some(period)) => {
                    let [low, high] = [97.0, 103.0]
                        .map(|percent| ours(&format!("rp_{}", period.parse::<f64>().unwrap() * percent / 100.0)));
                    // The exact figures are good to 0.1%.
                    assert!(
                        low <= expected * 1.001 && expected * 0.999 <= high,
                        "{row:?} {retention}: {low} to {high}"
                    );
                }
                ("sd", _) => near(ours("sd"), expected, 0.015),
                (statistic, _) => near(ours(statistic), expected, 0.005),
            }
        }
    }
    let verdicts: Vec<_> = results.rows("rules").iter().take(4).map(|row| row["verdict"].as_str().unwrap()).collect();
    assert_eq!(verdicts, ["fail", "pass", "fail", "fail"]);
    assert_eq!(results.rows("rules")[5]["verdict"], "pass");

    // Event 87 alone, at the lowest retention, before the quota share.
    let (fund, layer) = (results.at("walk_contracts", 0, "recovery"), results.at("walk_contracts", 1, "recovery"));
    assert_eq!((fund + layer, results.at("walk", 0, "reinstatement_premium")), (763e6, 34_947_000.0));
    assert_eq!((results.at("walk_contracts", 2, "subject") / 1e3).round(), 121_949.0);
    // One event uses up all the cover at 788 million with adjustment expense.
    near(results.at("rules", 5, "figure"), 788e6, 1e-9);
}

#[test]
fn the_capital_study_meets_its_exact_figures() {
    let mut study = example("butterfly-capital");
    let results = run(&study);
    for (i, row) in paper("butterfly-dfa/expected_capital_study").iter().enumerate() {
        for (ours, theirs) in
            [("capital", "required_capital_k"), ("premium", "premium_k"), ("expected_recovery", "expected_recovery_k")]
        {
            near(results.at("retention", i, ours), 1e3 * number(row, theirs), 0.005);
        }
    }
    near(results.at("best_retention", 0, "cost_of_capital"), 0.374, 0.002);
    study["analyses"][0]["variance_method"]["as_published"] = true.into();
    near(run(&study).at("best_retention", 0, "retention"), 31e6, 0.1);
}

#[test]
fn the_income_statement_and_ruin_by_hand() {
    let results = run(&json!({
        "cedant": 1,
        "losses": { "kind": "years", "years": 4, "year": [1, 2], "loss": [300, 60] },
        "company": { "premium": 200, "expense_ratio": 0.3, "surplus": 40, "other_losses": { "mean": 80 } },
        "programme": [
            { "kind": "cat_xl", "attachment": 50, "limit": 100, "reinstatements": [1], "premium": 20 },
            { "kind": "quota_share", "share": 0.5, "commission": 0.25, "priority": 2 },
        ],
        "analyses": [{ "kind": "alternatives" }],
        "return_periods": [2],
    }));
    // Net premium is half of 180, and commission 22.5. The years retain 100 and 25, and reinstate for 10 and 1.
    let margin = 90.0 - (60.0 - 22.5) - 40.0;
    near(results.at("income", 5, "profit"), margin, 1e-12);
    near(results.at("income", 2, "profit"), margin - 136.0 / 4.0, 1e-12);
    near(
        results.at("income", 0, "profit"),
        results.at("income", 1, "profit") + results.at("income", 2, "profit"),
        1e-12,
    );
    near(results.at("ruin", 1, "ruin_probability"), 0.25, 1e-12);
    near(results.at("ruin", 1, "policyholder_deficit"), (110.0 - margin - 40.0) / 4.0, 1e-12);
}

//! The ways in which loss files get misread without an error, one test each.

use serde_json::{Value, json};

use crate::{file_study, near, read, try_run, with};

/// The option that reading asks about, and its choices.
#[track_caller]
pub fn asked(table: &str, options: Value) -> (String, Vec<String>) {
    let question = read(table, options).unwrap_err().questions.swap_remove(0);
    (question.option.join("."), question.choices.into_iter().map(|choice| choice.value).collect())
}

fn recovery(table: &str, options: Value, attachment: f64) -> Result<f64, cedant_study::internal::Problem> {
    let study = with(
        file_study("t", options),
        json!({ "programme": [{ "kind": "cat_xl", "attachment": attachment, "limit": 1000 }] }),
    );
    try_run(&study, &[("t", table.as_bytes())]).map(|results| results.at("contracts", 0, "expected_recovery"))
}

#[test]
fn years_without_loss_are_absent() {
    let table = "PeriodId,EventId,Loss\n2,1,100\n7,2,300\n";
    assert_eq!(asked(table, json!({})).0, "years");
    near(read(table, json!({ "years": 20 })).unwrap().mean(), 20.0, 1e-12);
    assert!(read(table, json!({ "years": 5 })).unwrap_err().message.contains("years from 2 to 7"));
    let weighted = |weight: &str| format!("Period,PeriodWeight,EventId,Loss\n2,{weight},1,100\n7,{weight},2,300\n");
    near(read(weighted("0.001000"), json!({})).unwrap().mean(), 0.4, 1e-12);
    assert!(read(weighted("0.001000"), json!({ "years": 316 })).unwrap_err().message.contains("there are 1000"));
    // One in 30,000 to six decimals would read back as one in 30,303.
    assert_eq!(asked(&weighted("0.000033"), json!({})).0, "years");
    near(read(weighted("0.000033"), json!({ "years": 30_000 })).unwrap().mean(), 400.0 / 30_000.0, 1e-12);
}

#[test]
fn mean_and_sample_rows_are_mixed() {
    let table = "Period,PeriodWeight,EventId,SummaryId,SampleId,Loss\n1,0.1,1,1,-1,50\n1,0.1,1,1,-2,999\n1,0.1,1,1,1,30\n1,0.1,1,1,4,90\n";
    assert_eq!(asked(table, json!({})), ("select.SampleId".into(), vec!["samples".into(), "mean".into()]));
    near(read(table, json!({ "select": { "SampleId": "mean" } })).unwrap().mean(), 5.0, 1e-12);
    // Samples 2 and 3 had no loss, and still count.
    near(read(table, json!({ "select": { "SampleId": "samples" } })).unwrap().mean(), 3.0, 1e-12);
    assert!(read(table, json!({ "select": { "SampleId": -2 } })).is_err());
    assert_eq!(
        asked("Period,PeriodWeight,EventId,SampleType,MeanLoss\n1,0.1,1,1,50\n1,0.1,1,2,52\n", json!({})).0,
        "select.SampleType"
    );
}

#[test]
fn several_summaries_analyses_perspectives_or_catalogues() {
    for (column, values) in [
        ("SummaryId", ["1", "2"]),
        ("ANLSID", ["7", "8"]),
        ("PERSPCODE", ["GU", "GR"]),
        ("CatalogTypeCode", ["STC", "HIST"]),
        ("LayerID", ["a", "b"]),
    ] {
        let table = format!("EventId,Rate,Loss,{column}\n1,0.1,100,{}\n1,0.1,70,{}\n", values[0], values[1]);
        let (option, choices) = asked(&table, json!({}));
        assert!(option == format!("select.{column}") && choices[..2] == values);
        near(read(&table, json!({ "select": { column: values[1] } })).unwrap().mean(), 7.0, 1e-12);
        assert_eq!(asked(&table, json!({ "select": { column: "absent" } })).1[..2], values);
    }
    let verisk = "ModelCode,EventID,YearID,GroundUpLoss,NetOfPreCATLoss\n27,1,3,100,60\n11,1,3,50,40\n";
    assert_eq!(asked(verisk, json!({})), ("select.Loss".into(), vec!["GroundUpLoss".into(), "NetOfPreCATLoss".into()]));
    // One event number in two models is two events.
    near(recovery(verisk, json!({ "years": 10, "select": { "Loss": "NetOfPreCATLoss" } }), 50.0).unwrap(), 1.0, 1e-12);
}

#[test]
fn one_event_is_on_several_rows() {
    near(
        recovery("YearID,EventID,State,Loss\n1,9,FL,60\n2,5,FL,10\n1,9,GA,70\n", json!({ "years": 10 }), 100.0)
            .unwrap(),
        3.0,
        1e-12,
    );
    near(
        recovery(
            "PeriodId,EventId,EventDate,LossDate,Loss\n1,9,2020-08-01,2020-08-01,60\n1,9,2020-08-01,2020-08-03,70\n",
            json!({ "years": 10 }),
            100.0,
        )
        .unwrap(),
        3.0,
        1e-12,
    );
    // The rate is kept once. Correlated sds add, and independent ones add in squares.
    let results =
        read("EVENTID,RATE,PERSPVALUE,STDDEVI,STDDEVC,EXPVALUE\n1,0.1,60,3,1,500\n1,0.1,40,4,2,500\n", json!({}))
            .unwrap();
    near(results.at("summary", 0, "sd"), (0.1 * (10_000.0 + 64.0_f64)).sqrt(), 1e-9);
    assert!(read("Event,Rate,Loss\n1,0.1,60\n1,0.2,40\n", json!({})).unwrap_err().message.contains("different rates"));
}

#[test]
fn the_same_event_happens_twice_in_a_year() {
    for time in [["Day", "10", "200"], ["Sequence", "0.1", "0.7"], ["EventDate", "2020-03-01", "2020-09-01"]] {
        let table = format!("Trial,Event ID,Loss,{}\n1,9,60,{}\n1,9,70,{}\n", time[0], time[1], time[2]);
        near(recovery(&table, json!({ "years": 10 }), 50.0).unwrap(), 3.0, 1e-12);
    }
}

#[test]
fn a_rate_is_not_a_probability() {
    let oep = |header: &str| {
        let study = with(file_study("t", json!({})), json!({ "return_periods": [10.2] }));
        try_run(&study, &[("t", format!("Event,{header},Loss\n1,0.1,100\n").as_bytes())]).unwrap().at(
            "exceedance",
            0,
            "oep",
        )
    };
    assert_eq!((oep("Rate"), oep("Probability")), (0.0, 100.0));
    near(read("Event,Rate,Loss\n1,2.5,100\n", json!({})).unwrap().mean(), 250.0, 1e-12);
    assert!(read("Event,Probability,Loss\n1,2.5,100\n", json!({})).is_err());
}

#[test]
fn a_curve_must_say_its_type() {
    let table = "Return period,Loss\n10,100\n100,400\n250,600\n";
    assert_eq!(asked(table, json!({})).0, "curve");
    let (oep, aep) = (read(table, json!({ "curve": "oep" })).unwrap(), read(table, json!({ "curve": "aep" })).unwrap());
    for (period, loss) in [(10.0, 100.0), (100.0, 400.0), (250.0, 600.0)] {
        assert!(oep.exceedance("gross", period, "oep") == loss && aep.exceedance("gross", period, "aep") == loss);
    }
    assert!(
        oep.warns("Poisson")
            && oep.exceedance("gross", 500.0, "oep").is_null()
            && aep.exceedance("gross", 100.0, "oep").is_null()
    );
    let oasis = "SummaryId,EPCalc,EPType,ReturnPeriod,Loss\n1,1,1,100,400\n1,1,2,100,550\n";
    assert_eq!(asked(oasis, json!({})).0, "select.EPType");
    assert!(read(oasis, json!({ "select": { "EPType": 2 } })).unwrap_err().message.contains("TVaR"));
}

#[test]
fn annual_totals_take_no_occurrence_terms() {
    let table = "Trial,Loss\n1,60\n2,130\n";
    assert!(recovery(table, json!({ "years": 10 }), 50.0).unwrap_err().message.contains("annual totals"));
    near(recovery(table, json!({ "years": 10, "layout": "occurrences" }), 50.0).unwrap(), 9.0, 1e-12);
    let study = with(
        file_study("t", json!({ "years": 10 })),
        json!({ "programme": [{ "kind": "aggregate_xl", "attachment": 50, "limit": 50 }] }),
    );
    near(try_run(&study, &[("t", table.as_bytes())]).unwrap().at("contracts", 0, "expected_recovery"), 6.0, 1e-12);
}

#[test]
fn the_quantile_convention_is_named_beside_the_figure() {
    let table: String = ["Year,Event,Loss\n".into()]
        .into_iter()
        .chain((1..=1000).map(|year| format!("{year},{year},{year}\n")))
        .collect();
    for (convention, loss, words) in [("exact", 990.0, "Exact convention"), ("oasis", 991.0, "Oasis convention")] {
        let results = try_run(
            &with(file_study("t", json!({ "years": 1000 })), json!({ "convention": convention })),
            &[("t", table.as_bytes())],
        )
        .unwrap();
        assert!(results.exceedance("gross", 100.0, "aep") == loss && results.0.exhibits[1].method.contains(words));
    }
}

#[test]
fn tvar_is_right_at_an_atom() {
    let results = read("Year,Event,Loss\n1,1,100\n2,2,50\n3,3,50\n4,4,50\n", json!({ "years": 20 })).unwrap();
    assert!(results.exceedance("gross", 10.0, "aep") == 50.0);
    near(results.exceedance("gross", 10.0, "aep_tvar").as_f64().unwrap(), 75.0, 1e-12);
}

#[test]
fn secondary_uncertainty_is_on_and_said() {
    let table = "id,rate,mean,sdevi,sdevc,exp\n1,0.1,100,50,30,1000\nstorm,0.1,100,300,500,4000\n";
    let results = read(table, json!({})).unwrap();
    assert!(
        results.0.exhibits[1].method.contains("Secondary uncertainty is on")
            && results.warns("event storm. It keeps its mean")
    );
    assert!(recovery(table, json!({}), 100.0).unwrap() > 2.0);
    let by_year = "Year,Event,MeanLoss,SDLoss,MaxLoss\n1,1,100,80,1000\n";
    near(read(by_year, json!({ "years": 10 })).unwrap().mean(), 10.0, 1e-9);
    near(
        recovery(by_year, json!({ "years": 10 }), 100.0).unwrap(),
        recovery("Event,Rate,MeanLoss,SDLoss,MaxLoss\n1,0.1,100,80,1000\n", json!({}), 100.0).unwrap(),
        1e-3,
    );
}

#[test]
fn odd_spelling_drops_no_row_and_the_totals_are_reported() {
    let results = read("\u{feff}\"EventID\";\"Rate\";\"Loss\"\n1;1e-05;2E+06\n2;0.5;10\n", json!({})).unwrap();
    for (column, figure) in [("rows_read", 2.0), ("total_rate", 0.500_01), ("average_annual_loss", 25.0)] {
        near(results.at("losses", 0, column), figure, 1e-12);
    }
    for word in ["nan", "None", "inf", "", "-5"] {
        assert!(
            read(format!("Event,Rate,Loss\n1,0.1,5\n2,0.1,{word}\n"), json!({}))
                .unwrap_err()
                .message
                .contains("line 3"),
            "{word}"
        );
    }
}

#[test]
fn a_header_without_rows_is_called_that() {
    for table in ["Date,Loss\n", "EventId,Rate,Loss\n", "Year,EventId,Loss"] {
        assert!(read(table, json!({})).unwrap_err().message.contains("a header but no rows"), "{table}");
    }
}

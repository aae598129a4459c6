//! Several files together, and files that travel with a study.

use cedant_study::internal::{Body, Engine, Unwatched};
use serde_json::{Value, json};

use crate::{Results, attachments, file_study, near, try_run, with};

fn combined(
    how: Value,
    tables: [&str; 2],
    years: [Option<u32>; 2],
) -> Result<Results, cedant_study::internal::Problem> {
    let losses = json!({ "kind": "combined", "match": how, "files": [{ "path": "a", "years": years[0] }, { "path": "b", "years": years[1] }] });
    let study = json!({ "cedant": 1, "losses": losses, "programme": [{ "kind": "cat_xl", "attachment": 100, "limit": 1000 }, { "kind": "aggregate_xl", "attachment": 0, "limit": 1, "priority": 2 }] });
    try_run(&study, &[("a", tables[0].as_bytes()), ("b", tables[1].as_bytes())])
}

#[test]
fn event_tables_are_matched_or_independent_as_chosen() {
    let tables = ["Event,Rate,Loss\n1,0.1,80\n2,0.2,10\n", "Event,Rate,Loss\n1,0.1,70\n"];
    assert_eq!(combined(Value::Null, tables, [None; 2]).unwrap_err().questions[0].option, ["match"]);
    for (how, recovery, rate) in [("event", 5.0, 0.3), ("independent", 0.0, 0.4)] {
        let results = combined(how.into(), tables, [None; 2]).unwrap();
        near(results.mean(), 17.0, 1e-12);
        near(results.at("contracts", 0, "expected_recovery"), recovery, 1e-12);
        near(results.at("losses", 0, "total_rate"), rate, 1e-12);
    }
    assert!(combined("year".into(), tables, [None; 2]).unwrap_err().message.contains("only year tables"));
}

#[test]
fn year_tables_are_matched_on_event_or_year_or_paired_at_random() {
    let tables = ["Year,Event,Loss\n3,1,80\n", "Year,Event,Loss\n3,1,70\n"];
    for (how, recovery) in [("event", 5.0), ("year", 0.0)] {
        let results = combined(how.into(), tables, [Some(10); 2]).unwrap();
        near(results.at("contracts", 0, "expected_recovery"), recovery, 1e-12);
        near(results.at("contracts", 1, "attach_probability"), 0.1, 1e-12);
    }
    assert!(combined("year".into(), tables, [Some(10), Some(20)]).unwrap_err().message.contains("same years"));
    let paired = combined("independent".into(), tables, [Some(4), Some(10)]).unwrap();
    near(paired.mean(), 27.0, 1e-12);
    assert!(paired.warns("pairing 20 years"));
    let mixed =
        combined("independent".into(), [tables[0], "Event,Rate,Loss\n1,0.5,10\n"], [Some(40_000), None]).unwrap();
    near(mixed.mean(), 5.002, 0.03);
}

#[test]
fn events_take_their_years_or_rates_from_a_second_file() {
    let events = ("e", &b"Event ID,Loss\n1,100\n2,40\n"[..]);
    let study = |years: Option<u32>| file_study("e", json!({ "occurrence": "o", "years": years }));
    near(
        try_run(&study(Some(10)), &[events, ("o", b"event_id,period_no\n1,1\n1,1\n2,7\n3,9\n")]).unwrap().at(
            "losses",
            0,
            "total_rate",
        ),
        0.3,
        1e-12,
    );
    near(try_run(&study(None), &[events, ("o", b"Event ID,Rate\n2,0.5\n1,0.1\n")]).unwrap().mean(), 30.0, 1e-12);
    assert!(
        try_run(&study(None), &[events, ("o", b"Event ID,Rate\n1,0.1\n")])
            .unwrap_err()
            .message
            .contains("does not list the events 2")
    );
}

#[test]
fn a_study_carries_a_small_file_and_names_a_large_one_by_its_hash() {
    let (study, file) = (file_study("t", json!({})), ("t", &b"Event,Rate,Loss\n1,0.1,80\n"[..]));
    let carried = try_run(&study, &[file]).unwrap().0;
    assert_eq!(try_run(&carried.study, &[]).unwrap().0.fingerprint, carried.fingerprint);

    let named = Body::from(Engine::default().report(&study, &attachments(&[file]), 10, &Unwatched).unwrap());
    assert!(named.study.get("files").is_none() && named.fingerprint == carried.fingerprint);
    assert_eq!(try_run(&named.study, &[]).unwrap_err().missing_file.as_deref(), Some("t"));
    assert!(try_run(&named.study, &[("t", b"Event,Rate,Loss\n1,0.1,81\n")]).unwrap_err().message.contains("SHA-256"));
    assert_ne!(try_run(&with(study, json!({ "seed": 2 })), &[file]).unwrap().0.fingerprint, carried.fingerprint);
}

//! The built command, as a script would use it.

use std::{fs, path::Path, process::Command};

use serde_json::Value;

/// The exit status, standard output and standard error.
fn cedant(folder: &Path, arguments: &str) -> (i32, String, String) {
    let output =
        Command::new(env!("CARGO_BIN_EXE_cedant")).current_dir(folder).args(arguments.split(' ')).output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8_lossy(&output.stdout).into(),
        String::from_utf8_lossy(&output.stderr).into(),
    )
}

fn folder() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("in")).unwrap();
    let files = [
        ("in/plt.csv", "Period,EventId,SummaryId,Loss\n1,1,1,100\n1,1,2,7\n4,2,1,30\n"),
        ("in/ri_info.csv", "ReinsType,InuringPriority,PlacedPercent,OccAttachment,OccLimit\nCXL,1,1,20,30\n"),
        (
            "in/study.cedant.json",
            r#"{"cedant":1,"losses":{"kind":"file","path":"plt.csv","years":10,"select":{"SummaryId":1}}}"#,
        ),
    ];
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

#[test]
fn a_loss_file_alone_asks_and_then_runs() {
    let folder = folder();
    let (status, output, errors) = cedant(folder.path(), "run in/plt.csv");
    assert!(
        status == 2
            && output.is_empty()
            && errors.contains("--select SummaryId=VALUE")
            && errors.contains("\n  2\n")
            && errors.contains("--years"),
        "{errors}"
    );
    let (status, output, errors) = cedant(
        folder.path(),
        "run in/plt.csv --years 10 --select SummaryId=1 --convention oasis --treaties in/ri_info.csv --format json",
    );
    let report: Value = serde_json::from_str(&output).unwrap();
    assert_eq!((status, &report["exhibits"][0]["rows"][1]["mean"]), (0, &4.0.into()));
    assert!(errors.contains(report["warnings"][0].as_str().unwrap()));
}

#[test]
fn a_study_finds_its_file_beside_itself_in_every_format() {
    let folder = folder();
    for (format, expected) in [
        ("text", "Annual loss"),
        ("csv", "summary,gross,13,"),
        ("html", "<article"),
        ("years", "1,0.1,100,0,100,0"),
        ("oed", "ReinsType"),
    ] {
        let (status, output, _) = cedant(folder.path(), &format!("run in/study.cedant.json --format {format}"));
        assert!(status == 0 && output.contains(expected), "{format}");
    }
    assert_eq!(cedant(folder.path(), "run in/study.cedant.json --out book.xlsx").0, 0);
    assert!(fs::read(folder.path().join("book.xlsx")).unwrap().starts_with(b"PK"));
}

#[test]
fn verify_exits_with_0_1_or_2() {
    let folder = folder();
    cedant(folder.path(), "run in/study.cedant.json --format json --out report.json");
    fs::remove_dir_all(folder.path().join("in")).unwrap();
    assert_eq!(cedant(folder.path(), "verify report.json").0, 0);
    let report = fs::read_to_string(folder.path().join("report.json")).unwrap();
    fs::write(folder.path().join("changed.json"), report.replacen("\"mean\":13.0", "\"mean\":13.0013", 1)).unwrap();
    let (status, output, _) = cedant(folder.path(), "verify changed.json");
    assert!(status == 1 && output.contains("`summary`, Gross, `mean`: reported 13.0013, recomputed 13."), "{output}");
    fs::write(folder.path().join("newer.json"), report.replacen("\"cedant\":1", "\"cedant\":2", 1)).unwrap();
    for arguments in ["verify newer.json", "verify absent.json", "run absent.csv", "run report.json --format pdf"] {
        assert_eq!(cedant(folder.path(), arguments).0, 2, "{arguments}");
    }
}

#[test]
fn papers_lists_tables_and_errata() {
    let (status, output, _) = cedant(Path::new("."), "papers");
    assert!(
        status == 0
            && output.contains("Exhibit 9.1")
            && output.contains("Not reproducible")
            && !output.contains("Fail")
    );
}

//! Searching Table 19's database.

use jdtav_tag::{Query, QueryError, StoredRecord, parse};

use crate::samples::{image_of, van};

fn addresses(query: &Query) -> Vec<usize> {
    parse(&image_of(&van()))
        .unwrap()
        .query(query)
        .map(StoredRecord::address)
        .collect()
}

#[test]
fn each_operator_finds_its_records() {
    let cases: &[(&str, &[usize])] = &[
        ("NOMENCLATR EQUAL TO DOOR, PANE", &[528]),
        ("MISC2 EQUAL TO HK926A", &[1568]),
        ("nomenclatr  equal\tto  DOOR, PANE ", &[528]),
        ("NOMENCLATR EQUAL TO door, pane", &[]),
        ("NOMENCLATR EQUAL TO DOOR", &[]),
        ("NOMENCLATR BEGINS WITH DOOR", &[528]),
        ("MISC2 CONTAINS (", &[1672, 1776]),
        ("MISC2 EQUAL TO SSG A. JONES", &[632]),
        ("NSN NOT EQUAL TO", &[528, 632]),
        ("NSN=8010009588148", &[632]),
        ("QUANTITY EQUAL TO 500", &[632]),
        ("QUANTITY EQUAL TO 00500", &[632]),
        ("QUANTITY GREATER THAN 99", &[632]),
        ("QUANTITY > 500", &[]),
        ("QUANTITY GREATER THAN OR EQUAL TO 500", &[632]),
        ("QUANTITY LESS THAN 500", &[528]),
        ("QUANTITY <= 500", &[528, 632]),
        ("NOMENCLATR LESS THAN D", &[632]),
        // The summary and the TCMD are not searched.
        ("MISC2 CONTAINS SEAU", &[]),
    ];
    for &(text, expected) in cases {
        assert_eq!(addresses(&text.parse().unwrap()), expected, "{text}");
    }
    assert_eq!(
        addresses(&"NOMENCLATR NOT EQUAL TO DOOR, PANE".parse().unwrap()).len(),
        12
    );
}

#[test]
fn joined_queries_must_hold_in_one_record() {
    let both = |one: &str, other: &str| {
        addresses(&one.parse::<Query>().unwrap().and(other.parse().unwrap()))
    };
    assert_eq!(both("MISC1 = POD", "MISC2 = PL3"), [1464]);
    assert!(both("MISC1 = POE", "MISC2 = PL3").is_empty());
}

#[test]
fn a_query_that_cannot_work_says_why() {
    let error = |text: &str| text.parse::<Query>().unwrap_err();
    assert_eq!(
        error("COLOR EQUAL TO RED"),
        QueryError::UnknownField("COLOR".into())
    );
    assert_eq!(error(""), QueryError::UnknownField(String::new()));
    for operator in ["LIKE 1", "EQUAL TOP", "== 1", "<> 1", "é", ""] {
        assert_eq!(
            error(&format!("NSN {operator}")),
            QueryError::UnknownOperator(operator.into())
        );
    }
    assert_eq!(
        error("NOMENCLATR EQUAL TO DOOR, PANEL").to_string(),
        r#"NOMENCLATR is "DOOR, PANEL", but the tag has room for 10 characters"#
    );
    assert_eq!(
        error("RIC = É").to_string(),
        r#"RIC is "É", but U+00C9 is not printable ASCII"#
    );
}

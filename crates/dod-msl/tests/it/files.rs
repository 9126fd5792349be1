//! The stored shipment files, which every release must still open.

use std::collections::BTreeSet;

use dod_msl::iso15434::Value;
use dod_msl::{Kind, Record, Shipment};

use crate::support::{built, bytes, message, record, spelled, summary, testdata};

fn usual(kind: Kind) -> Record {
    record(&testdata(&format!("{kind}.json")))
}

fn fullest(kind: Kind) -> Record {
    record(&testdata(&format!("fullest/{kind}.json")))
}

#[test]
fn the_generic_file_gives_the_stored_message() {
    let expected = bytes(testdata("msl-generic.message.txt").trim_end());
    assert_eq!(message(&usual(Kind::Generic)), spelled(&expected));
}

#[test]
fn the_examples_are_the_stored_files() {
    for &kind in Kind::ALL {
        assert_eq!(kind.example(), usual(kind));
    }
}

#[test]
fn the_usual_files_build_and_read_without_a_finding() {
    for &kind in Kind::ALL {
        let built = built(&usual(kind));
        assert_eq!(summary(&built.findings), [""; 0], "{kind}");
        let parsed = dod_msl::parse(built.labels[0].message()).unwrap();
        assert_eq!(summary(&parsed.check()), [""; 0], "{kind}");
    }
}

#[test]
fn what_a_symbol_holds_comes_back() {
    for &kind in Kind::ALL {
        for file in [usual(kind), fullest(kind)] {
            let built = built(&file);
            assert_eq!(summary(&built.findings), [""; 0], "{kind}");
            let message = built.labels[0].message();
            let read = dod_msl::parse(message).unwrap().to_record();
            assert_eq!(crate::support::built(&read).labels[0].message(), message);

            let given = Shipment::from_record(&file).unwrap().to_record();
            for (key, value) in given.iter() {
                let in_symbol = kind
                    .fields()
                    .field(key)
                    .is_none_or(|field| field.identifier.is_some() || key.ends_with("_items"));
                let expected = match key {
                    "ship_date" => Some(Value::from("1090")),
                    _ => in_symbol.then(|| value.clone()),
                };
                assert_eq!(read.get(key), expected.as_ref(), "{kind} {key}");
            }
        }
    }
}

#[test]
fn the_fullest_files_have_every_element() {
    for &kind in Kind::ALL {
        let file = fullest(kind);
        let elements = kind
            .fields()
            .into_iter()
            .filter(|field| field.identifier.is_some());
        let absent: BTreeSet<_> = elements
            .map(|field| field.key)
            .filter(|key| file.get(key).is_none())
            .collect();
        // App. X has no place for a vehicle's model.
        assert!(
            absent.is_subset(&["vehicle_model"].into()),
            "{kind} lacks {absent:?}"
        );
    }
}

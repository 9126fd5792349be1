//! Layouts of a caller's own.

use fedex_2d::{Layouts, RecordLayout, ServiceLayout, Slot};
use serde_json::{Value, json};

use crate::support::{GROUND_01, NOTHING, brief, bytes, ground, record, spelled, with};

const DOCK: RecordLayout = RecordLayout::new(
    "GD900",
    &[
        Slot::new("70Z").notation("n2").required(),
        Slot::new("reference").notation("an..40"),
        Slot::new("99Z"),
    ],
)
.service_headers(&["GCOLD1"])
.max_bytes(200);

const COLD: ServiceLayout = ServiceLayout::new(
    "GCOLD1",
    &[
        Slot::new("celsius").notation("n..2").required(),
        Slot::new("description"),
    ],
);

fn layouts() -> Layouts {
    let mut layouts = Layouts::new();
    layouts.register(DOCK).register_service(COLD);
    layouts
}

fn shipment(changes: Value) -> Value {
    let own = json!({
        "record_header": "GD900", "reference": "R".repeat(40), "description": "FISH", "other_subfields": ["4"],
        "other_fields": [{"identifier": "70Z", "value": "12"}],
    });
    with(ground(own), changes)
}

#[test]
fn they_order_write_and_name_the_fields() {
    let expected = format!(
        "{GROUND_01}06|10ZGD900|70Z12|9K{}|99ZGCOLD1~4~FISH^$",
        "R".repeat(40)
    );
    let built = layouts().build(&record(&shipment(json!({})))).unwrap();
    assert_eq!(
        (spelled(built.labels[0].message()), brief(&built.findings)),
        (expected.clone(), Vec::new())
    );

    let message = bytes(&expected);
    let parsed = layouts().parse(&message).unwrap();
    assert_eq!(brief(&parsed.check()), NOTHING);
    assert_eq!(parsed.to_shipment().description.as_deref(), Some("FISH"));
    assert_eq!(
        fedex_2d::parse(&message)
            .unwrap()
            .to_shipment()
            .other_subfields,
        ["4", "FISH"]
    );
}

#[test]
fn their_limits_are_held() {
    for (changes, expected) in [
        (json!({"other_fields": null}), "!field.missing 70Z"),
        (
            json!({"other_fields": [{"identifier": "70Z", "value": "123"}]}),
            "!field.too-long 70Z",
        ),
        (
            json!({"reference": "R".repeat(41)}),
            "!field.too-long reference",
        ),
        (
            json!({"other_subfields": ["400"]}),
            "!field.too-long celsius",
        ),
        (
            json!({"description": "F".repeat(40)}),
            "!fedex.message-too-long",
        ),
    ] {
        assert_eq!(
            brief(&layouts().build(&record(&shipment(changes))).unwrap_err()),
            [expected]
        );
    }
}

#[test]
fn one_may_hide_the_guide_s() {
    let mut layouts = Layouts::new();
    layouts.register(RecordLayout::new("GD002", DOCK.slots));
    assert_eq!(
        brief(&layouts.build(&record(&ground(json!({})))).unwrap_err()),
        ["!field.missing 70Z"]
    );
}

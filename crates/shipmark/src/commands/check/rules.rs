//! What `check` finds on its own account.

iso15434::rules! {
    UNKNOWN_KIND = Warning "check.unknown-kind" {
        clause: "",
        summary: "A message is of no known kind of label, so no label's rules were applied to it.",
        remedy: "If it is meant as a DoD or FedEx label, `shipmark read` shows what it holds instead.",
    }
    NOTHING_TO_CHECK = Error "check.nothing-to-check" {
        clause: "",
        summary: "A shipment file holds no shipment.",
        remedy: "`shipmark example KIND` shows what one looks like.",
    }
}

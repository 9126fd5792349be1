//! A shipment to start from.

use iso15434::Decimal;

use crate::{Scac, Shipment};

impl Shipment {
    /// A Ground parcel with invented details, which builds without a finding.
    pub fn example() -> Self {
        let sender = [
            "EXAMPLE SUPPLY CO",
            "100 WAREHOUSE RD",
            "SAMPLETON PA 17000",
        ];
        Self {
            scac: Some(Scac::Rpsb),
            tracking_number: "555012300000241".parse().ok(),
            service: Some("019".into()),
            account: Some("5550123".into()),
            ship_date: "2021-03-31".parse().ok(),
            piece: Some(1),
            total_pieces: Some(1),
            weight: "14.0LB".parse().ok(),
            from: sender.map(Into::into).into(),
            name: Some("RECEIVING DEPT".into()),
            company: Some("MADEUP OUTLET".into()),
            street: Some("1 EXAMPLE WAY".into()),
            street_2: Some("DOCK 4".into()),
            city: Some("SAMPLETON".into()),
            state: Some("MN".into()),
            postal_code: Some("55501".into()),
            country: "840".parse().ok(),
            phone: Some("5555550100".into()),
            reference: Some("ORDER 1042".into()),
            declared_value: Some(Decimal::from(150)),
            ..Self::default()
        }
    }
}

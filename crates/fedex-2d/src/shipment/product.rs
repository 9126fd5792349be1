//! The broad kind of service.

use core::fmt;

use crate::{Network, Shipment};

/// The kinds of service that have records of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Product {
    /// Express, within one country or under a header that says no more.
    Express,
    /// Express between countries, IPD and IDF included.
    ExpressInternational,
    /// Ground, within one country or under a header that says no more.
    Ground,
    /// Ground between countries.
    GroundInternational,
    /// Home Delivery.
    HomeDelivery,
}

impl Product {
    /// Section 6: the first letter of a header names the network, and the second the category.
    pub(crate) fn of(network: Network, header: &[u8]) -> Self {
        match (network, header) {
            (Network::Express, [b'E', b'I', ..]) => Self::ExpressInternational,
            (Network::Express, _) => Self::Express,
            (Network::Ground, [b'G', b'I', ..]) => Self::GroundInternational,
            (Network::Ground, [b'G', b'H', ..]) => Self::HomeDelivery,
            (Network::Ground, _) => Self::Ground,
        }
    }
}

impl fmt::Display for Product {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Express => "Express",
            Self::ExpressInternational => "Express International",
            Self::Ground => "Ground",
            Self::GroundInternational => "Ground International",
            Self::HomeDelivery => "Home Delivery",
        })
    }
}

impl Shipment {
    /// What the SCAC and the record's header tell of the service, if it has both.
    pub fn product(&self) -> Option<Product> {
        Some(Product::of(
            self.scac?.network(),
            self.record_header.as_ref()?.as_bytes(),
        ))
    }
}

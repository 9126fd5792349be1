//! A shipment is serialized as its record.

use iso15434::{Fields, Record};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Shipment;

impl Serialize for Shipment {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_record().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Shipment {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_record(&Record::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

//! What is asked of the printed symbol. The guide sets no sizes and no print grade.

use iso15434::{Bounds, SymbolProfile};
use pdf417_codec::{Columns, EcLevel, EncodeOptions};

use crate::rules::{INFERRED, guide};

/// The guide's 14 columns count the two row indicators.
const COLUMNS: u8 = 12;
const EC_LEVEL: u8 = 5;

/// How every symbol is encoded here, whatever its record.
pub(crate) const ENCODING: EncodeOptions = EncodeOptions::new()
    .columns(Columns::of::<COLUMNS>())
    .ec_level(EcLevel::of::<EC_LEVEL>());

/// The symbol of a record that the guide defines.
pub const GUIDE: SymbolProfile = {
    let mut profile = SymbolProfile::new("FedEx label");
    profile.columns = Bounds::exactly(COLUMNS as u16, guide!("2"));
    profile.ec_level = Bounds::exactly(EC_LEVEL as u16, guide!("2"));
    profile
};

/// The symbol of any other record. FedEx's own software prints these with 14 data columns.
pub const NEWER: SymbolProfile = {
    let mut profile = GUIDE;
    profile.columns = Bounds::between(COLUMNS as u16, 14, INFERRED).preferring(COLUMNS as u16);
    profile
};

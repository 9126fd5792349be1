//! What is asked of the printed symbol. The guide sets no sizes and no print grade.

use iso15434::{Bounds, SymbolProfile};

use crate::rules::{INFERRED, guide};

/// The symbol of a record that the guide defines.
pub const GUIDE_PROFILE: SymbolProfile = {
    let mut profile = SymbolProfile::new("FedEx label");
    // The guide's 14 columns count the two row indicators.
    profile.columns = Bounds::exactly(12, guide!("2"));
    profile.ec_level = Bounds::exactly(5, guide!("2"));
    profile
};

/// The symbol of any other record. FedEx's own software prints these with 14 data columns.
pub const NEWER_PROFILE: SymbolProfile = {
    let mut profile = GUIDE_PROFILE;
    profile.columns = Bounds::between(12, 14, INFERRED).preferring(12);
    profile
};

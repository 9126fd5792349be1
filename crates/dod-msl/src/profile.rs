//! What the specifications ask of the printed PDF417 symbol.

use iso15434::{Bounds, SymbolProfile};
use pdf417_codec::{Columns, EcLevel, EncodeOptions, Rows};

/// The symbol of any Military Shipping Label. App. R, section C repeats these limits.
pub const MSL: SymbolProfile = {
    let mut profile = SymbolProfile::new("Military Shipping Label");
    profile.x_dimension_mils = Bounds::between(10, 17, "DTR Part II App. X, E.1").preferring(10);
    profile.row_height_modules = Bounds::at_least(3, "DTR Part II App. X, E.2").preferring(3);
    profile.height_mils = Bounds::at_most(2400, "DTR Part II App. X, E.3");
    profile.columns = Bounds::at_most(12, "DTR Part II App. X, E.4").preferring(12);
    profile.quiet_zone_mils = Bounds::at_least(40, "DTR Part II App. X, E.5");
    profile.ec_level = Bounds::exactly(5, "DTR Part II App. X, E.6");
    profile.grade_tenths = Bounds::at_least(25, "DTR Part II App. X, E.7");
    profile
};

/// A symbol of up to 12 columns on DD Form 1348-1A or its continuation page.
pub const DD1348: SymbolProfile = {
    let mut profile = MSL;
    profile.name = "DD Form 1348-1A";
    profile.columns.clause = "DLM AP1.35.1.2";
    profile.height_mils.clause = "DLM AP1.35.1.3";
    profile.quiet_zone_mils.clause = "DLM AP1.35.1.4";
    profile.x_dimension_mils.clause = "DLM AP1.35.1.5";
    profile.row_height_modules.clause = "DLM AP1.35.1.6";
    profile.ec_level.clause = "DLM AP1.35.1.7";
    profile.grade_tenths.clause = "DLM AP1.35.1.10";
    profile
};

/// A symbol of 13 to 18 columns on a continuation page, which must have the smallest modules.
pub const WIDE_CONTINUATION: SymbolProfile = {
    let mut profile = DD1348;
    profile.name = "DD Form 1348-1A, continuation page";
    profile.columns = Bounds::at_most(18, DD1348.columns.clause).preferring(18);
    profile.x_dimension_mils = Bounds::exactly(10, DD1348.x_dimension_mils.clause);
    profile
};

/// The tallest symbol: at 10 mils, 77 rows of 3 modules and two quiet zones make 2.39 inches.
const TALLEST: EncodeOptions = EncodeOptions::new()
    .ec_level(EcLevel::of::<5>())
    .max_rows(Rows::of::<77>());

/// How a message that stands alone is encoded. It has room for 859 codewords.
pub const SINGLE_SYMBOL: EncodeOptions = TALLEST.columns(Columns::of::<12>());

/// How each symbol of a Macro PDF417 set is encoded.
pub const MACRO_SYMBOL: EncodeOptions = TALLEST.columns(Columns::of::<18>());

//! The character sets that AIM's ECI register assigns.

use alloc::borrow::Cow;
use alloc::string::String;

use super::Eci;

pub(crate) fn decode(eci: Option<Eci>, bytes: &[u8]) -> Option<Cow<'_, str>> {
    let utf8 = || str::from_utf8(bytes).ok().map(Cow::Borrowed);
    let latin_1 = || bytes.iter().copied().map(char::from).collect();
    let Some(eci) = eci else {
        return Some(utf8().unwrap_or_else(latin_1));
    };
    match eci.get() {
        0 | 2 => bytes.iter().copied().map(code_page_437).collect(),
        1 | 3 => Some(latin_1()),
        25 => utf16(bytes, u16::from_be_bytes).map(Cow::Owned),
        26 => utf8(),
        27 | 170 => utf8().filter(|text| text.is_ascii()),
        33 => utf16(bytes, u16::from_le_bytes).map(Cow::Owned),
        34 => utf32(bytes, u32::from_be_bytes).map(Cow::Owned),
        35 => utf32(bytes, u32::from_le_bytes).map(Cow::Owned),
        #[cfg(feature = "charsets")]
        number => legacy(number)?.decode_without_bom_handling_and_without_replacement(bytes),
        #[cfg(not(feature = "charsets"))]
        _ => None,
    }
}

fn code_page_437(byte: u8) -> Option<char> {
    const UPPER_HALF: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
        └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{A0}";
    match byte.checked_sub(0x80) {
        Some(index) => UPPER_HALF.chars().nth(index.into()),
        None => Some(byte.into()),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    char::decode_utf16(units.iter().copied().map(unit))
        .map(Result::ok)
        .collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    units
        .iter()
        .copied()
        .map(unit)
        .map(char::from_u32)
        .collect()
}

#[cfg(feature = "charsets")]
fn legacy(eci: u32) -> Option<&'static encoding_rs::Encoding> {
    Some(match eci {
        4 => encoding_rs::ISO_8859_2,
        5 => encoding_rs::ISO_8859_3,
        6 => encoding_rs::ISO_8859_4,
        7 => encoding_rs::ISO_8859_5,
        8 => encoding_rs::ISO_8859_6,
        9 => encoding_rs::ISO_8859_7,
        10 => encoding_rs::ISO_8859_8,
        11 => encoding_rs::WINDOWS_1254, // The printable characters of ISO/IEC 8859-9.
        12 => encoding_rs::ISO_8859_10,
        13 => encoding_rs::WINDOWS_874, // The printable characters of ISO/IEC 8859-11.
        15 => encoding_rs::ISO_8859_13,
        16 => encoding_rs::ISO_8859_14,
        17 => encoding_rs::ISO_8859_15,
        18 => encoding_rs::ISO_8859_16,
        20 => encoding_rs::SHIFT_JIS,
        21 => encoding_rs::WINDOWS_1250,
        22 => encoding_rs::WINDOWS_1251,
        23 => encoding_rs::WINDOWS_1252,
        24 => encoding_rs::WINDOWS_1256,
        28 => encoding_rs::BIG5,
        29 | 31 | 32 => encoding_rs::GB18030, // It contains GB 2312 and GBK.
        30 => encoding_rs::EUC_KR,
        _ => return None,
    })
}

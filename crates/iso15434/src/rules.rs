//! The rules that this crate checks: of fields, of the message's structure, and of scanner text.

const MESSAGE: &str = "ISO/IEC 15434, message envelope";
const FORMAT: &str = "ISO/IEC 15434, format envelope";

const SEND_CONTROLS: &str = "Set the scanner to USB serial (virtual COM port) mode, or turn on its \
    control character output (function key mapping off), or have it replace GS, RS, FS and EOT \
    with their names in angle brackets.";

crate::rules! {
    UNKNOWN_KEY = Error "field.unknown-key" {
        clause: "",
        summary: "A key is not one of the record's fields.",
        remedy: "Correct the key or remove it.",
    }
    DUPLICATE_KEY = Error "field.duplicate-key" {
        clause: "",
        summary: "A key is given more than once.",
        remedy: "Keep one of them.",
    }
    MISSING = Error "field.missing" {
        clause: "",
        summary: "A required field is absent or blank.",
        remedy: "Give it a value.",
    }
    WRONG_SHAPE = Error "field.wrong-shape" {
        clause: "",
        summary: "A field holds a list or a record where one value belongs, or the reverse.",
        remedy: "Give one value, a list or a record, as the field takes.",
    }
    INVALID = Error "field.invalid" {
        clause: "",
        summary: "A value is not of the field's type.",
        remedy: "Write it in the form that the message names.",
    }
    TOO_LONG = Error "field.too-long" {
        clause: "",
        summary: "A value has more characters than its field holds.",
        remedy: "Correct the value; it is not cut to fit.",
    }
    TOO_SHORT = Error "field.too-short" {
        clause: "",
        summary: "A value has fewer characters than its field needs.",
        remedy: "Give the whole value, with any leading zeros.",
    }
    BAD_CHARACTER = Error "field.bad-character" {
        clause: "",
        summary: "A value holds a character that its field does not allow.",
        remedy: "Replace or remove the character.",
    }
    MADE_PLAIN = Warning "field.made-plain" {
        clause: "",
        summary: "Accented letters or typographic punctuation became plain ASCII in the message.",
        remedy: "Give another spelling if this one will not do.",
    }
    TOO_MANY = Error "field.too-many" {
        clause: "",
        summary: "A list has more entries than its field holds.",
        remedy: "Join or remove entries.",
    }

    EMPTY_MESSAGE = Error "message.empty" {
        clause: MESSAGE,
        summary: "The message holds no format envelope.",
        remedy: "Give at least one element.",
    }
    NO_MESSAGE_TRAILER = Error "message.no-trailer" {
        clause: MESSAGE,
        summary: "The message does not end with EOT.",
        remedy: "End the message with RS and EOT.",
    }
    TRAILING_BYTES = Warning "message.trailing-bytes" {
        clause: MESSAGE,
        summary: "Bytes follow the message's last envelope or its EOT.",
        remedy: "Remove them.",
    }
    NO_FORMAT_TRAILER = Error "message.no-format-trailer" {
        clause: FORMAT,
        summary: "A format envelope does not end with RS.",
        remedy: "End each envelope with RS.",
    }
    BAD_FORMAT_HEADER = Error "message.bad-format-header" {
        clause: FORMAT,
        summary: "What follows a format indicator is not that format's header.",
        remedy: "Write the header that the format defines.",
    }
    UNKNOWN_FORMAT = Note "message.unknown-format" {
        clause: FORMAT,
        summary: "A format's layout is not known here, so its bytes are kept whole.",
        remedy: "",
    }
    OBSOLETE_FORMAT = Note "message.obsolete-format" {
        clause: FORMAT,
        summary: "The indicator DD is the old name of format 12.",
        remedy: "Write 12 on new marks.",
    }
    TRANSPORT_NOT_FIRST = Error "message.transport-not-first" {
        clause: "ISO/IEC 15434, format 01",
        summary: "Format 01 is not the message's first envelope.",
        remedy: "Put it first, and only once.",
    }
    TRANSPORT_VERSION = Warning "message.transport-version" {
        clause: "ISO/IEC 15434, format 01",
        summary: "Format 01 has neither version 02 nor 96, so its fields have no names.",
        remedy: "Begin the data with the two-digit version.",
    }
    TRANSPORT_SHIFTED = Note "message.transport-shifted" {
        clause: "ISO/IEC 15434, format 01",
        summary: "A GS follows the version of format 01, which moves every field by one place.",
        remedy: "",
    }
    NOT_ALONE = Warning "message.not-alone" {
        clause: "ISO/IEC 15434, formats 02 and 08",
        summary: "Format 02 or 08 shares its message with another envelope.",
        remedy: "Give it a message of its own.",
    }
    BYTE_COUNT = Error "message.byte-count" {
        clause: "ISO/IEC 15434, format 09",
        summary: "The binary data of format 09 does not have the length that its header states.",
        remedy: "If this is a scan, set the scanner to send every byte unchanged.",
    }
    NO_IDENTIFIER = Warning "message.no-identifier" {
        clause: "ISO/IEC 15434, formats 05, 06 and 12",
        summary: "An element does not begin with an identifier of its format.",
        remedy: "Begin it with an identifier.",
    }
    SEPARATOR_IN_VALUE = Error "message.separator-in-value" {
        clause: FORMAT,
        summary: "A value holds RS, GS, FS, US or EOT, which would change the message's structure.",
        remedy: "Remove the character; the standard has no escape for it.",
    }

    ENCODED = Note "scan.encoded" {
        clause: "",
        summary: "The text was in UTF-16, base64, hexadecimal or the like, and was decoded.",
        remedy: "",
    }
    SPELLED = Note "scan.spelled" {
        clause: "",
        summary: "Control characters were written as names or numbers, and were converted.",
        remedy: "",
    }
    SYMBOLOGY_PREFIX = Note "scan.symbology-prefix" {
        clause: "",
        summary: "The scanner's symbology identifier, which precedes the data, was removed.",
        remedy: "",
    }
    SURROUNDING_TEXT = Note "scan.surrounding-text" {
        clause: "",
        summary: "Text around the message was left out.",
        remedy: "",
    }
    LINE_END = Note "scan.line-end" {
        clause: "",
        summary: "A line end or another suffix was left out.",
        remedy: "",
    }
    MAXICODE_FIELDS = Note "scan.maxicode-fields" {
        clause: "",
        summary: "The fields that ZPL takes before the header were moved into format 01.",
        remedy: "",
    }
    SUBSTITUTED = Warning "scan.substituted" {
        clause: "",
        summary: "Another character stood for a separator. The same character in a value would be misread.",
        remedy: SEND_CONTROLS,
    }
    LEFTOVER = Warning "scan.leftover" {
        clause: "",
        summary: "A value seems to hold a separator in another spelling than the header has, and is then wrong.",
        remedy: "Compare the value with the label, and have the scanner spell FS, GS and RS alike.",
    }
    HEADER_RESTORED = Warning "scan.header-restored" {
        clause: "",
        summary: "A character of the message header was missing, and was put back.",
        remedy: SEND_CONTROLS,
    }
    RS_RESTORED = Warning "scan.rs-restored" {
        clause: "",
        summary: "RS was missing, and was put back where the formats show that it belongs.",
        remedy: SEND_CONTROLS,
    }
    TRAILER_RESTORED = Warning "scan.trailer-restored" {
        clause: "",
        summary: "The closing RS or EOT was missing, and was put back.",
        remedy: "Compare the last field with the label. If the symbol itself lacks them, correct the label.",
    }
    CASE_RESTORED = Warning "scan.case-restored" {
        clause: "",
        summary: "Data identifiers arrived in lower case, and were made capitals.",
        remedy: "Lengthen the scanner's delay between keystrokes, and turn off its case conversion.",
    }
    CASE_LOST = Error "scan.case-lost" {
        clause: "",
        summary: "The case of all letters was changed on the way.",
        remedy: "Turn off Caps Lock, or set the scanner's Caps Lock override, and turn off its case conversion.",
    }
    SEPARATORS_LOST = Error "scan.separators-lost" {
        clause: "",
        summary: "The separators were dropped, so the fields cannot be told apart.",
        remedy: SEND_CONTROLS,
    }
    SEPARATORS_AMBIGUOUS = Error "scan.separators-ambiguous" {
        clause: "",
        summary: "What stands for a separator can also be data, so the fields cannot be told apart.",
        remedy: SEND_CONTROLS,
    }
    SEPARATORS_GARBLED = Error "scan.separators-garbled" {
        clause: "",
        summary: "Separators that were typed as Alt codes arrived as assorted characters.",
        remedy: "Turn off the scanner's Alt keypad emulation or lengthen its delay between keystrokes, or set it to USB serial (virtual COM port) mode.",
    }
    KEYBOARD_LAYOUT = Error "scan.keyboard-layout" {
        clause: "",
        summary: "The scanner and the computer use different keyboard layouts.",
        remedy: "Set the scanner's keyboard country to the computer's layout, or set it to USB serial (virtual COM port) mode.",
    }
    BINARY_DAMAGED = Error "scan.binary-damaged" {
        clause: "",
        summary: "Bytes of format 09 were lost or changed. The fields before it can still be read.",
        remedy: "Set the scanner to USB serial (virtual COM port) mode, which passes every byte.",
    }
}

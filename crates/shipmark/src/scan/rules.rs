//! What can go wrong between an input and its messages.

iso15434::rules! {
    NOTHING_FOUND = Error "read.nothing-found" {
        clause: "",
        summary: "An input holds no PDF417 symbol and no ISO/IEC 15434 message.",
        remedy: "If it shows a label, take a sharper picture with all of the symbol in it. Scanner text must include the [)> at its start.",
    }
    UNREAD_SYMBOL = Error "read.unread-symbol" {
        clause: "",
        summary: "A symbol was located, but its content cannot be vouched for.",
        remedy: "Take the picture again from nearer, in focus and without glare, with all of the symbol in it.",
    }
    CUT_SHORT = Warning "read.cut-short" {
        clause: "",
        summary: "The search of a page stopped at its limit, so it may hold more symbols.",
        remedy: "Crop the picture to the labels.",
    }
    TRUNCATED = Warning "read.truncated" {
        clause: "",
        summary: "A JPEG file ends early, so a symbol in the rest of its picture would be missed.",
        remedy: "Copy or send the file again.",
    }
    UNDRAWN = Warning "read.undrawn" {
        clause: "",
        summary: "A part of a PDF page could not be drawn, so a symbol in it would be missed.",
        remedy: "Print the page to a picture, and read that.",
    }
    MISSING_SEGMENTS = Error "read.missing-segments" {
        clause: "ISO/IEC 15438, Annex H",
        summary: "A message is spread over several symbols, and some of them were not read.",
        remedy: "Name the files with all of its symbols in one command.",
    }
    REPEATED_SEGMENT = Note "read.repeated-segment" {
        clause: "",
        summary: "A segment of a Macro PDF417 set came again, and counts once.",
        remedy: "",
    }
    REFUSED_SEGMENT = Error "read.refused-segment" {
        clause: "ISO/IEC 15438, Annex H",
        summary: "A segment contradicts its set, or too many sets are unfinished to keep it.",
        remedy: "Read each set in a command of its own.",
    }
    MISPRINTED_COUNT = Note "read.misprinted-count" {
        clause: "ISO/IEC 15438, Annex H",
        summary: "The segment count of a Macro PDF417 set is written as DLM 4000.25 misprints it.",
        remedy: "",
    }
    NOT_TEXT = Note "read.not-text" {
        clause: "",
        summary: "A message is not text in the character set that its ECI names, and is shown as ISO/IEC 8859-1.",
        remedy: "",
    }
    READER_SETTINGS = Note "read.reader-settings" {
        clause: "",
        summary: "A symbol holds settings for a scanner, which a scanner would not pass on.",
        remedy: "",
    }
    MISSPELLED_SYMBOL = Warning "read.misspelled-symbol" {
        clause: "ISO/IEC 15434, message envelope",
        summary: "A symbol holds a message whose header or separators are spelled out or missing.",
        remedy: "Have the program that prints it encode RS, GS and EOT themselves. `shipmark read --raw FILE | shipmark read -` shows the fields.",
    }
}

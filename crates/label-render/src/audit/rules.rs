//! What can be wrong with a printed symbol. The clause of a limit comes from its profile.

iso15434::rules! {
    X_DIMENSION = Error "symbol.x-dimension" {
        clause: "",
        summary: "The modules are narrower or wider than the label's specification allows.",
        remedy: "Make a module 3 dots wide at 300 dpi, 2 at 203 dpi or 6 at 600 dpi, and print at actual size.",
    }
    NOMINAL_X_DIMENSION = Note "symbol.nominal-x-dimension" {
        clause: "",
        summary: "A module of two dots at 203 dpi is 9.85 mils, and is taken for the 10 mils that are required.",
        remedy: "If the receiver holds to the letter, print at 300 dpi.",
    }
    ROW_HEIGHT = Error "symbol.row-height" {
        clause: "",
        summary: "The rows are too low for the width of a module.",
        remedy: "Raise the row height, and do not stretch the symbol.",
    }
    COLUMNS = Error "symbol.columns" {
        clause: "",
        summary: "The symbol has a number of data columns that its specification does not allow.",
        remedy: "Fix the number of columns in the program that prints it, instead of letting it choose.",
    }
    COMPACT = Error "symbol.compact" {
        clause: "",
        summary: "The symbol is Compact PDF417, which lacks the right row indicator and the stop pattern.",
        remedy: "Turn off the compact, or truncated, form.",
    }
    EC_LEVEL = Error "symbol.ec-level" {
        clause: "",
        summary: "The error correction level is not the one that is required.",
        remedy: "Fix the error correction, or security, level in the program that prints it.",
    }
    QUIET_ZONE = Error "symbol.quiet-zone" {
        clause: "ISO/IEC 15438, quiet zones",
        summary: "Something is printed too near the symbol.",
        remedy: "Move the symbol, or the rule or text beside it.",
    }
    HEIGHT = Error "symbol.height" {
        clause: "",
        summary: "The symbol with its quiet zones is too tall.",
        remedy: "Use the most columns, the smallest modules and the lowest rows that are allowed, or less data.",
    }
    REVERSED = Warning "symbol.reversed" {
        clause: "",
        summary: "The symbol is light on dark or mirrored, which many scanners do not read.",
        remedy: "Turn off reverse or mirror printing, unless only the picture is reversed.",
    }
    NOT_MEASURED = Note "symbol.not-measured" {
        clause: "",
        summary: "The picture cannot tell whether a limit is kept, so it has neither passed nor failed.",
        remedy: "",
    }

    GRADE = Error "print.grade" {
        clause: "",
        summary: "The estimated print grade is below the required one. It is a warning for a picture that is not flat, and below 1.5 where no grade is required.",
        remedy: "Clean the print head, adjust heat and speed, and print again. A formal grade needs a calibrated verifier.",
    }
    DEAD_DOT = Warning "print.dead-dot" {
        clause: "",
        summary: "A light line runs through the symbol, as from a dead or dirty dot of the print head.",
        remedy: "Clean the print head. If the line stays, replace the head or move the symbol clear of it.",
    }
    DAMAGE = Note "print.damaged-codewords" {
        clause: "",
        summary: "Some codewords are unreadable, and use up error correction before the label has travelled.",
        remedy: "Look for scuffs, creases, tape or a wrinkled ribbon, and print again.",
    }
    SPREAD_BARS = Note "print.spread-bars" {
        clause: "",
        summary: "The bars have spread into the spaces, which suggests too much heat.",
        remedy: "Lower the printer's darkness setting.",
    }
    THIN_BARS = Note "print.thin-bars" {
        clause: "",
        summary: "The bars are too thin, which suggests too little heat.",
        remedy: "Raise the printer's darkness setting, or lower its speed.",
    }
    PALE_BARS = Note "print.pale-bars" {
        clause: "",
        summary: "The bars are pale, which suggests too little heat, a spent ribbon or faded thermal paper.",
        remedy: "Raise the printer's darkness setting, or change the ribbon or the stock.",
    }
    DARK_SPACES = Note "print.dark-spaces" {
        clause: "",
        summary: "The spaces are dark, which suggests coloured or scorched stock, or a dim picture.",
        remedy: "Print on white stock, or scan the label instead of photographing it.",
    }
}

//! What can be wrong with a file of shipments, whatever its shipments' own rules.

iso15434::rules! {
    MALFORMED = Error "file.malformed" {
        clause: "",
        summary: "A part of a shipment file is not well formed.",
        remedy: "Correct the file there. `shipmark example KIND` prints one that is well formed.",
    }
    UNKNOWN_KIND = Error "file.unknown-kind" {
        clause: "",
        summary: "A shipment has no kind, or one that does not exist.",
        remedy: "Give it a `kind`, or give all shipments one with `--set kind=KIND`.",
    }
    NOT_A_SHIPMENT = Error "file.not-a-shipment" {
        clause: "",
        summary: "A symbol or a scan cannot be reprinted, because it gives no known kind of label.",
        remedy: "`shipmark read` shows what it holds, and `shipmark encode` prints any bytes.",
    }
    BARE_MANIFEST = Warning "file.bare-manifest" {
        clause: "",
        summary: "The secondary symbol of a FedEx label is reprinted on a page that names no parcel.",
        remedy: "Keep the page with its parcel's label.",
    }
    WINDOWS_1252 = Warning "file.windows-1252" {
        clause: "",
        summary: "A file is not all UTF-8, so its other bytes were read as Windows-1252.",
        remedy: "If it is in another code page, save it as UTF-8.",
    }
    OTHER_CODE_PAGE = Error "file.other-code-page" {
        clause: "",
        summary: "Text is in a code page that cannot be told, such as a Cyrillic or an Asian one.",
        remedy: "Save the file as UTF-8.",
    }
    MISSPELLED_COLUMN = Error "table.misspelled-column" {
        clause: "",
        summary: "A column's name is close to that of a field which has no column.",
        remedy: "Correct the name, or put # before it to have the column ignored.",
    }
    IGNORED_COLUMN = Warning "table.ignored-column" {
        clause: "",
        summary: "A column is no field of the shipment, and its values are not used.",
        remedy: "`shipmark fields KIND` lists the fields. A # before the name ends this warning.",
    }
    IGNORED_ROW = Note "table.ignored-row" {
        clause: "",
        summary: "A row of totals is not a shipment, and was passed over.",
        remedy: "",
    }
    NO_HEADER = Error "table.no-header" {
        clause: "",
        summary: "A value stands in a column that has no name.",
        remedy: "Name the column. In CSV, put quotes around a value that holds the separator.",
    }
    CONFLICT = Error "table.conflict" {
        clause: "",
        summary: "Two cells give different values to one field of a shipment.",
        remedy: "Make them agree, or leave one empty.",
    }
    REPEATED_ROW = Warning "table.repeated-row" {
        clause: "",
        summary: "A row is the same as the row before it in its shipment.",
        remedy: "Delete it if it was entered twice.",
    }
    AMBIGUOUS = Error "value.ambiguous" {
        clause: "",
        summary: "A date or a number can be read in two ways, and nothing in its file says which.",
        remedy: "Write it so that it has one reading, or give --date-order or --decimal-mark.",
    }
    DAMAGED = Error "value.damaged" {
        clause: "",
        summary: "A spreadsheet has changed a value, and the original cannot be known.",
        remedy: "Format the column as text and enter the value again.",
    }
    RESTORED = Warning "value.restored" {
        clause: "",
        summary: "A spreadsheet has changed a value, and there was one way to change it back.",
        remedy: "Format the column as text to keep its values as they are typed.",
    }
}

//! A shipment's values, as the parcel face words them.

use fedex_2d::{Country, HandlingCode, HazardousItem, Shipment};

/// Remarks are set on lines of about this many characters.
const REMARK_LINE: usize = 72;
const REMARK_SEPARATOR: &str = "  |  ";

/// The text, unless it is blank.
fn given(value: Option<&String>) -> Option<&str> {
    value
        .map(|text| text.trim())
        .filter(|text| !text.is_empty())
}

fn join<'a>(words: impl IntoIterator<Item = Option<&'a str>>) -> String {
    words.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn country(country: &Country) -> &str {
    country.alpha2().unwrap_or(country.as_str())
}

/// The caption and the day. A message holds only the day's number in the year.
pub(super) fn pickup(shipment: &Shipment) -> (&'static str, String) {
    match (shipment.ship_date, shipment.pickup_day) {
        (None, Some(day)) => ("Ship day of year", format!("{day:03}")),
        (date, _) => (
            "Ship date",
            date.map(|date| date.to_string()).unwrap_or_default(),
        ),
    }
}

pub(super) fn weight(shipment: &Shipment) -> String {
    shipment
        .weight
        .map(|weight| format!("{} {}", weight.amount(), weight.unit()))
        .unwrap_or_default()
}

pub(super) fn piece(shipment: &Shipment) -> String {
    let numbers = shipment.piece.zip(shipment.total_pieces);
    numbers
        .map(|(piece, total)| format!("{piece} of {total}"))
        .unwrap_or_default()
}

pub(super) fn phone(shipment: &Shipment) -> String {
    given(shipment.phone.as_ref())
        .map(|phone| format!("Tel. {phone}"))
        .unwrap_or_default()
}

pub(super) fn address(shipment: &Shipment) -> Vec<String> {
    let lines = [
        &shipment.name,
        &shipment.company,
        &shipment.street,
        &shipment.street_2,
        &shipment.street_3,
    ];
    let town =
        [&shipment.city, &shipment.state, &shipment.postal_code].map(|part| given(part.as_ref()));
    let town = join(
        town.into_iter()
            .chain([shipment.country.as_ref().map(country)]),
    );
    lines
        .into_iter()
        .filter_map(|line| given(line.as_ref()))
        .map(String::from)
        .chain([town])
        .collect()
}

pub(super) fn destination(shipment: &Shipment) -> String {
    join([
        shipment.country.as_ref().map(country),
        given(shipment.postal_code.as_ref()),
    ])
}

/// The given name of the service, or else what the record and the SCAC tell of it.
pub(super) fn service(shipment: &Shipment) -> String {
    let name = given(shipment.service_name.as_ref()).map(String::from);
    name.unwrap_or_else(|| {
        shipment
            .product()
            .map(|product| product.to_string().to_uppercase())
            .unwrap_or_default()
    })
}

/// The number in groups of four.
pub(super) fn tracking_number(shipment: &Shipment) -> String {
    let number = shipment
        .tracking_number
        .as_ref()
        .map_or("", |number| number.as_str());
    let groups: Vec<_> = number
        .as_bytes()
        .chunks(4)
        .map(String::from_utf8_lossy)
        .collect();
    groups.join(" ")
}

/// Each reference that there is, with its caption.
pub(super) fn references(shipment: &Shipment) -> Vec<(&'static str, &str)> {
    let all = [
        ("Reference", &shipment.reference),
        ("Purchase order", &shipment.purchase_order),
        ("Invoice", &shipment.invoice),
    ];
    all.into_iter()
        .filter_map(|(caption, value)| Some((caption, given(value.as_ref())?)))
        .collect()
}

/// What those who carry the parcel must know, in lines.
pub(super) fn remarks(shipment: &Shipment) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for remark in each_remark(shipment) {
        match lines.last_mut() {
            Some(line) if line.len() + REMARK_SEPARATOR.len() + remark.len() <= REMARK_LINE => {
                line.extend([REMARK_SEPARATOR, &remark]);
            }
            _ => lines.push(remark),
        }
    }
    lines
}

fn each_remark(shipment: &Shipment) -> impl Iterator<Item = String> {
    let flag = |value: Option<bool>, text: &str| (value == Some(true)).then(|| text.into());
    let captioned = |caption: &str, value: &Option<String>| {
        given(value.as_ref()).map(|text| format!("{caption} {text}"))
    };
    let hazard = |item: &HazardousItem| {
        let quantity = item.quantity.map(|quantity| quantity.to_string());
        join([
            Some("Hazardous:"),
            item.un_number.as_deref(),
            quantity.as_deref(),
            item.unit.as_deref(),
        ])
    };
    let code = |code: &HandlingCode| {
        code.caption()
            .map_or_else(|| format!("Code {code}"), String::from)
    };
    let others = [
        captioned("Emergency tel.", &shipment.emergency_phone),
        shipment
            .cod_amount
            .filter(|amount| amount.units() != 0)
            .map(|amount| format!("COD {amount}")),
        shipment.oversize.map(|class| format!("Oversize {class}")),
        flag(shipment.additional_handling, "Additional handling"),
        flag(shipment.residential, "Residential"),
        flag(shipment.acknowledge_delivery, "Acknowledge delivery"),
        captioned("Location", &shipment.location),
        shipment
            .delivery_date
            .map(|date| format!("Deliver on {date}")),
        captioned("Contact", &shipment.alternate_contact),
        given(shipment.delivery_instructions.as_ref()).map(String::from),
        captioned("Contents:", &shipment.description),
        given(shipment.export_statement.as_ref()).map(String::from),
        captioned("Return of", &shipment.original_linear_code),
        captioned("Master", &shipment.master_tracking_number),
    ];
    let hazards = shipment.hazardous_items.iter().map(hazard);
    hazards
        .chain(shipment.handling_codes.iter().map(code))
        .chain(others.into_iter().flatten())
}

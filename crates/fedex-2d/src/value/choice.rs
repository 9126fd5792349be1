//! Codes from short lists.

use core::fmt;

use iso15434::{Findings, Scalar, ValueKind};

use super::from_str;

macro_rules! choices {
    ($(
        $(#[$doc:meta])*
        $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $code:literal,)+ }
    )+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {$(
            #[doc = concat!("`", $code, "`:")]
            $(#[$variant_doc])*
            $variant,
        )+}

        impl $name {
            /// The code in a message.
            pub const fn as_str(self) -> &'static str {
                match self { $(Self::$variant => $code,)+ }
            }
        }

        impl Scalar for $name {
            const KIND: ValueKind = ValueKind::Code;
            const CHOICES: &'static [&'static str] = &[$($code),+];

            fn from_text(text: &str) -> Result<Self, Findings> {
                match text.trim().to_ascii_uppercase().as_str() {
                    $($code => Ok(Self::$variant),)+
                    _ => Err(Findings::invalid(text, format_args!("one of {}", Self::CHOICES.join(", ")))),
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.as_str())
            }
        }

        from_str!($name);
    )+};
}

choices! {
    /// A Standard Carrier Alpha Code of FedEx. It also says what kind of tracking number goes with it.
    Scac {
        /// Express, with 12 digits and a form ID.
        Fde = "FDE",
        /// Ground, with the 15 digits of the "96" bar code.
        Rpsb = "RPSB",
        /// Ground, with the 20 digits of an SSCC-18.
        Rpsc = "RPSC",
        /// Ground, with 15 digits. Newer than the guide.
        Fdeb = "FDEB",
        /// Ground, with 12 digits. Newer than the guide.
        Fdeg = "FDEG",
    }

    /// Whose account is billed instead of the shipper's.
    AccountQualifier {
        /// the recipient's, on an Express label.
        Recipient = "E2",
        /// a third party's, on an Express label.
        ThirdParty = "E3",
        /// an Express account, on a Ground label.
        ExpressAccount = "EX",
        /// a Ground account, on a Ground label.
        GroundAccount = "GR",
    }

    /// The size class of a large Ground parcel.
    Oversize {
        /// the first class.
        One = "1",
        /// the second class.
        Two = "2",
        /// the third class.
        Three = "3",
    }

    /// Who allowed delivery without a signature.
    ReleaseType {
        /// the shipper.
        Shipper = "S",
        /// the recipient.
        Recipient = "R",
    }

    /// Whether a payment on delivery must be guaranteed.
    CodCheck {
        /// it must.
        Secured = "S",
        /// it need not.
        Unsecured = "U",
    }

    /// How a payment on delivery is made.
    CodPayment {
        /// by cashier's check.
        Cashier = "C",
        /// by money order.
        Money = "M",
        /// by personal check.
        Personal = "P",
        /// in another way.
        Other = "O",
    }

    /// The unit of a [`Weight`](crate::Weight).
    WeightUnit {
        /// pounds.
        Pounds = "LB",
        /// kilograms.
        Kilograms = "KG",
    }
}

/// The FedEx company that carries a parcel. Each has its own records and limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Network {
    /// FedEx Express.
    Express,
    /// FedEx Ground, which includes Home Delivery.
    Ground,
}

impl fmt::Display for Network {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Express => "Express",
            Self::Ground => "Ground",
        })
    }
}

impl Scac {
    /// The company that the code stands for.
    pub const fn network(self) -> Network {
        match self {
            Self::Fde => Network::Express,
            Self::Rpsb | Self::Rpsc | Self::Fdeb | Self::Fdeg => Network::Ground,
        }
    }

    /// The digits of its tracking numbers, without any form ID.
    pub const fn tracking_digits(self) -> usize {
        match self {
            Self::Fde | Self::Fdeg => 12,
            Self::Rpsb | Self::Fdeb => 15,
            Self::Rpsc => 20,
        }
    }

    pub(crate) const fn is_in_guide(self) -> bool {
        matches!(self, Self::Fde | Self::Rpsb | Self::Rpsc)
    }
}

impl AccountQualifier {
    pub(crate) const fn network(self) -> Network {
        match self {
            Self::Recipient | Self::ThirdParty => Network::Express,
            Self::ExpressAccount | Self::GroundAccount => Network::Ground,
        }
    }
}

//! Colours. The series follow Okabe and Ito's palette, which stays distinct under colour blindness.

use plotters::style::RGBColor;

use crate::Ink;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Theme {
    Light,
    Dark,
}

const fn rgb(code: u32) -> RGBColor {
    RGBColor((code >> 16) as u8, (code >> 8) as u8, code as u8)
}

impl Theme {
    fn pick(self, light: u32, dark: u32) -> RGBColor {
        rgb(if self == Self::Light { light } else { dark })
    }

    pub(crate) fn paper(self) -> RGBColor {
        self.pick(0xffffff, 0x171c23)
    }

    pub(crate) fn grid(self) -> RGBColor {
        self.pick(0xe8ebef, 0x272e38)
    }

    pub(crate) fn muted(self) -> RGBColor {
        self.pick(0x586374, 0x9ca8b8)
    }

    pub(crate) fn ink(self, ink: Ink) -> RGBColor {
        const OTHERS: [(u32, u32); 8] = [
            (0x0072b2, 0x56b4e9),
            (0xe69f00, 0xf0b238),
            (0x009e73, 0x2fc79b),
            (0xcc79a7, 0xdd97bd),
            (0xd55e00, 0xf08241),
            (0x56b4e9, 0xa9d9f5),
            (0x6b4fa0, 0xa68cdb),
            (0x8c7a1e, 0xd8cc55),
        ];
        let (light, dark) = match ink {
            Ink::Gross => (0x5d6878, 0xa3adbb),
            Ink::Net => OTHERS[0],
            Ink::Ceded => OTHERS[1],
            Ink::Best => OTHERS[2],
            Ink::Faint => (0xbcc4cf, 0x4b5666),
            Ink::Text => (0x18212e, 0xe7ebf0),
            Ink::Nth(n) => OTHERS[n % OTHERS.len()],
        };
        self.pick(light, dark)
    }

    /// From pale at 0 to deep at 1.
    pub(crate) fn heat(self, part: f64) -> RGBColor {
        const STOPS: [u32; 5] = [0xf6f7d7, 0xa9dab8, 0x45b0c0, 0x2667a9, 0x14286b];
        let position = if part.is_finite() { part.clamp(0.0, 1.0) * 4.0 } else { 2.0 };
        let stop = (position as usize).min(3);
        let (from, to, t) = (rgb(STOPS[stop]), rgb(STOPS[stop + 1]), position - stop as f64);
        let mix = |a: u8, b: u8| (f64::from(a) + t * (f64::from(b) - f64::from(a))) as u8;
        RGBColor(mix(from.0, to.0), mix(from.1, to.1), mix(from.2, to.2))
    }
}

//! The power density on the axis of a dish: OET Bulletin 65.

use std::f64::consts::PI;

use crate::product::Dish;

/// In cm·MHz.
const SPEED_OF_LIGHT: f64 = 29_979.245_8;

pub fn wavelength_cm(mhz: f64) -> f64 {
    SPEED_OF_LIGHT / mhz
}

/// One dish at one frequency. Densities are in mW/cm².
#[derive(Debug, Clone, Copy)]
pub struct Aperture {
    pub mhz: f64,
    pub feed_mw: f64,
    /// As given, or else as its gain implies.
    pub efficiency: f64,
    pub implied_efficiency: f64,
    pub surface: f64,
    pub near_field: f64,
    pub near_field_to_cm: f64,
    pub far_field_from_cm: f64,
    /// Where the far field starts.
    pub far_field: f64,
}

impl Aperture {
    /// `gain` is numeric, and `reflection` raises every density.
    pub fn new(dish: Dish, mhz: f64, (feed_mw, gain): (f64, f64), reflection: f64) -> Self {
        let (squared, wavelength) = (dish.diameter.cm.powi(2), wavelength_cm(mhz));
        let implied_efficiency = gain * wavelength.powi(2) / (PI.powi(2) * squared);
        let efficiency = dish.efficiency.map_or(implied_efficiency, |given| given.share);
        let surface = reflection * 16.0 * feed_mw / (PI * squared);
        let far_field_from_cm = 0.6 * squared / wavelength;
        Self {
            mhz,
            feed_mw,
            efficiency,
            implied_efficiency,
            surface,
            near_field: efficiency * surface,
            near_field_to_cm: squared / (4.0 * wavelength),
            far_field_from_cm,
            far_field: reflection * feed_mw * gain / (4.0 * PI * far_field_from_cm.powi(2)),
        }
    }

    pub fn on_axis(self, cm: f64) -> f64 {
        if cm < self.far_field_from_cm {
            self.near_field * (self.near_field_to_cm / cm).min(1.0)
        } else {
            self.far_field * (self.far_field_from_cm / cm).powi(2)
        }
    }

    /// The curve may step up where the far field starts.
    pub fn highest_from(self, cm: f64) -> f64 {
        self.on_axis(cm).max(self.on_axis(cm.max(self.far_field_from_cm)))
    }

    /// Where the density falls to `limit` for the last time; 0 if it is nowhere above.
    pub fn last_crossing_cm(self, limit: f64) -> f64 {
        if self.far_field > limit {
            self.far_field_from_cm * (self.far_field / limit).sqrt()
        } else if self.near_field > limit {
            (self.near_field_to_cm * self.near_field / limit).min(self.far_field_from_cm)
        } else {
            0.0
        }
    }
}

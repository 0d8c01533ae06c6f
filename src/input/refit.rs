//! A module's transmitter on its host's antennas, and at its host's distance.

use super::antennas::Antennas;
use super::keys::{RowKeys, TransmitterKeys};
use super::listing::Listing;
use crate::diagnostic::{Diagnostic, Place, suggest};
use crate::units::Distance;
use crate::yaml::Reader;

/// Each key of the host's `antennas` must be one of the module's, or the module's antenna would stay unnoticed.
pub(super) fn check_names(host: &TransmitterKeys, module: &Antennas, reader: &mut Reader) -> Option<()> {
    let mut named = host.antennas.iter().flat_map(|fitted| &fitted.0).map(|(theirs, _)| theirs);
    // The antennas that a table implies are not known where no row of it is read.
    match named.find(|id| module.find(&id.value).is_none() && !module.may_be_implied()) {
        Some(id) => {
            let cause = format!("the other file has no antenna `{}`", id.value);
            reader.refuse("unknown-name", &id.place, cause, suggest(&id.value, module.ids()))
        }
        None => Some(()),
    }
}

/// `import` adds one of the module's antennas to the host, and gives its id there.
pub(super) fn fit(
    listing: &mut Listing,
    host: &TransmitterKeys,
    place: &Place,
    import: &mut dyn FnMut(&str) -> Option<String>,
    reader: &mut Reader,
) -> Option<()> {
    let own = &host.defaults;
    let fitted = |id: &str| host.antennas.iter().flat_map(|all| &all.0).find(|(theirs, _)| theirs.value == id);
    let (mut replaced, mut kept) = (false, None);
    listing.visit_antenna_names(|id| if fitted(id).is_some() { replaced = true } else { kept = Some(id.clone()) });
    let has_one_for_all = own.gain.is_some() || own.antenna.is_some() || own.antenna_options.is_some();
    let name = listing.keys.value.id.clone().unwrap_or_default();
    let asks_for_this_one = host.antennas.is_some() && (replaced || host.id.is_some() || kept.is_none());

    let obstacle = if has_one_for_all && host.antennas.is_some() {
        Some(("`antennas` stands beside `antenna` or `gain`".to_owned(), "keep one of them"))
    } else if asks_for_this_one && (kept.is_some() || !replaced) {
        match kept {
            Some(id) => {
                Some((format!("`antennas` does not say what is fitted for `{id}`"), "name each of its antennas"))
            }
            None => {
                Some(("its rows name no antenna".to_owned(), "give it an `antenna` or a `gain`, and not `antennas`"))
            }
        }
    } else {
        obstacle(listing, has_one_for_all || replaced, has_one_for_all)
    };
    if let Some((cause, hint)) = obstacle {
        return reader.refuse("conflicting-keys", place, format!("`{name}` cannot be taken so: {cause}"), hint);
    }

    if has_one_for_all || replaced {
        forget_antennas(listing, has_one_for_all);
    }
    listing.visit_antenna_names(|id| {
        if let Some(here) = fitted(id).map(|(_, ours)| ours.clone()).or_else(|| import(id)) {
            *id = here;
        }
    });
    for keys in listing.row_keys() {
        keys.cable_loss.take_if(|_| own.cable_loss.is_some());
        keys.distance.take_if(|_| own.distance.is_some());
    }
    let defaults = &mut listing.keys.value.defaults;
    *defaults = crate::yaml::Record::over(own.clone(), defaults);
    Some(())
}

/// The module's rows may rest on a separation that the host does not keep.
pub(super) fn bring_near(listing: &mut Listing, nearest: Distance, place: &Place, reader: &mut Reader) {
    let dropped = listing.row_keys().filter_map(|keys| Some(keys.distance.take_if(|own| own.0 > nearest)?.0));
    if let Some(farthest) = dropped.max_by(|a, b| a.cm.total_cmp(&b.cm)) {
        let id = listing.keys.value.id.as_deref().unwrap_or_default();
        let message =
            format!("`{id}` has a distance of {farthest} in its own file, but this product's {nearest} is used");
        let hint = format!("if people stay that far from it here too, add `distance: {farthest}` beside `from`");
        reader.report(Diagnostic::warning("distance-conflict", message).at(place).hint(hint));
    }
}

/// Why the module's data would not speak for the host, and what to do.
fn obstacle(listing: &Listing, is_refitted: bool, has_one_for_all: bool) -> Option<(String, &'static str)> {
    let keys = &listing.keys.value;
    let rows: Vec<RowKeys> = listing.rows.iter().flatten().map(|row| row.keys.value.or(&keys.defaults)).collect();
    let together = |row: &RowKeys| row.antenna.as_ref().map_or(1, |ids| ids.value.0.len());
    let scans = keys.scans.as_deref().unwrap_or_default();
    let write_it_out = "write the transmitter out here, with the host's own values";
    let (cause, hint) = if scans.iter().any(|scan| scan.value.distance.is_none()) {
        ("a scan of it does not say where the probe stood", "give each scan there its `distance`")
    } else if !is_refitted {
        return None;
    } else if keys.evaluated.is_some() || keys.probes.is_some() {
        ("its SAR or its readings were measured with its own antennas", write_it_out)
    } else if !scans.is_empty() || rows.iter().any(|row| row.power.is_none() && row.target.is_none()) {
        ("its radiated levels or scans were measured with its own antennas", write_it_out)
    } else if rows.iter().any(|row| row.directional_gain.is_some() && together(row) == 1) && keys.mimo.is_none() {
        ("a directional gain of it is for antennas that it does not name", write_it_out)
    } else if has_one_for_all && (keys.mimo.is_some() || rows.iter().any(|row| together(row) > 1)) {
        ("it transmits on several antennas together", "name the one that is fitted for each: `antennas: {ant1: ...}`")
    } else {
        return None;
    };
    Some((cause.to_owned(), hint))
}

/// All that was said of the module's own antennas, and its worksheet's results with them.
fn forget_antennas(listing: &mut Listing, and_their_names: bool) {
    for keys in listing.row_keys() {
        (keys.gain, keys.directional_gain, keys.cable_loss) = (None, None, None);
        if and_their_names {
            (keys.antenna, keys.antenna_options) = (None, None);
        }
    }
    listing.rows.iter_mut().flatten().for_each(|row| row.from_table.stated.clear());
    let entries = listing.keys.value.mimo.iter_mut().flat_map(|mimo| &mut mimo.0);
    entries.for_each(|entry| entry.value.directional_gain = None);
}

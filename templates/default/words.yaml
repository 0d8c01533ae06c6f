# Every label and fixed sentence of a report. A theme replaces any of them under `words`; this file
# itself is built into the program. {name} stands for a value, and may be moved or left out.

# The page
title: Maximum Permissible Exposure
report_title: RF Exposure Report
appendix_title: "Appendix {appendix}. {title}"
header_left: "{product}"
header_center: ""
header_right: "{report}"
footer_left: "{ids}"
footer_center: "{program}"
footer_right: "Page {appendix}{page} of {appendix}{pages}"
program: "mpe {version}  ·  inputs {fingerprint}"
report_number: Report No.
revision_short: Rev.
fcc_id_short: "FCC ID:"
ic_id_short: "IC:"
contents: Contents
table_number: "Table {number}."
figure_number: "Figure {number}."
end_of_report: End of report
months: January, February, March, April, May, June, July, August, September, October, November, December
approval_heading: Approval
accreditation: Accreditation
address: Address
appendix: Appendix
contact: Contact
document: Document
function: Function
identifiers: Identifiers
registration: Registration
version: Program

# Verdicts
complies: Complies
exempt: Exempt
exceeds: Exceeds
needs_evaluation: Needs evaluation
not_exempt: Not exempt
superseded: Superseded

# Headings
summary_heading: Summary
product_heading: Product
limits_heading: Limits
method_heading: Method
power_heading: Power
results_heading: Results
simultaneous_heading: Simultaneous transmission
scans_heading: Measured scans
instruments_heading: Instruments
headroom_heading: Headroom
conclusion_heading: Conclusion
revisions_heading: Changes in this issue
statements_heading: Statements
antennas_heading: Several antennas
assumptions_heading: Assumptions
worked_heading: Worked example
procedure_heading: Procedure
findings_heading: Findings that bear on the result
notes_heading: Notes

# Labels
added: Added
antenna: Antenna
antenna_type: Type
applicant: Applicant
approved_by: Approved by
averaging: Averaging time
azimuth: Azimuth
band: Band
brand: Brand
cable_loss: Cable loss
calculated_distance: Limit reached at
calibrated: Calibrated
case: Case
change: Change
changed: Changed
channel: Channel
compared: Compared
covers: Stands in for
criterion: Criterion
date: Date
density: Power density
density_short: Density
detector: Detector
detector_average: average
detector_peak: peak
detector_time_averaged: time-averaged
distance: Distance
distance_short: Dist.
due: Due
duty: Duty
eirp: EIRP
electric_field: Electric field E
environment: Environment
erp: ERP
factor: Factor
fcc_id: FCC ID
field_short: Field
frequency: Frequency
frequency_range: Frequency range
frequency_short: Freq.
gain: Gain
gain_change: Gain change
general: General public
general_fcc: General population / uncontrolled
governing_case: Governing case
height: Height (cm)
highest_average: Highest average
highest_gain: Highest gain
highest_level: Highest level
highest_power: Highest power
horizontal: Horizontal
horizontal_max: Horizontal maximum
ic_id: IC number
instrument: Instrument
issued: Date of issue
item: Item
judged_at: Judged at
laboratory: Laboratory
least_distance: Least distance
limit: Limit
magnetic_field: Magnetic field H
maker: Maker
manufacturer: Manufacturer
margin: Margin
measured: Measured
measured_note: measured
members: Transmitters on together
minutes: minutes
mode: Mode
model: Model
modulation: Modulation
module: Approved module
module_report: "Data from {report}"
location: Location
numeric: numeric
occupational: Occupational
occupational_fcc: Occupational / controlled
operating: Operating frequency
peak: Peak
plane: Plane
power: Power
power_change: Power change
power_density: Power density S
power_setting: Power setting
prepared_by: Prepared by
probe: Probe
product: Product
quantity: Quantity
radiated: Radiated level
range: Range
ratio: Ratio
reading: Reading
reason: Reason
received: Date of receipt
remark: Remark
removed: Removed
reviewed_by: Reviewed by
revision: Revision
route: Route
rules: Rules
scan: Scan
separation: Separation distance
serial: Serial number
share: Share of the limit
share_short: Share
share_of_threshold: Share of the threshold
share_of_either: Share of the limit or threshold
side_view: From the side
site: Test site
spatial_average: Spatial average
sum: Sum of ratios
target: Tune-up target
tested: Date of test
tested_model: Model tested
threshold: Threshold
tolerance: Tolerance
top_view: From above
total: Total
transmitter: Transmitter
uncertainty: Uncertainty
unit: Unit
used_by: Used by
valid_for: Valid for
verdict: Verdict
vertical: Vertical
worst_case: Worst case
period: "{first} to {last}"
and_more: "and {count} more"

# Summary
summary_complies: "{product} is within the exposure limits at a separation of {distance}."
summary_exempt: "{product} is exempt from routine exposure evaluation at a separation of {distance}."
summary_partly_exempt: "At a separation of {distance}, {product} is in part within the exposure limits, and for the rest exempt from routine evaluation."
summary_charger: "{product} meets the conditions for a wireless charger at a separation of {distance}."
summary_exceeds: "{product} exceeds an exposure limit."
summary_needs_evaluation: "This report cannot show that {product} complies. Another kind of evaluation is needed."
summary_title: Highest results
routes_title: How each part was judged
cases_title: Sums of ratios
together: "{members}, on together"
worst_together: On together
mixed_sum: Mixed sum
markets_note: Each figure is the highest share of the limit, or of the threshold for what is exempt.

# What a result rests on or leaves out
conditions: Conditions
conditions_intro: "This result holds under these conditions. {conditions}"
more_conditions: "The tables of this report hold {count} more of the same kinds."
condition_separation: "The antennas are at least {distance} from the body."
condition_contact: No separation from the body is needed.
condition_locations: "The antennas are in separate places, and nobody is near two of them at once: {places}."
condition_highest_gain: "{transmitter}: the gain of each antenna is at most {gains}."
condition_no_highest_gain: "{transmitter}: no highest gain could be worked out, so the result is for 0 dBi."
condition_dish: "{transmitter}: nobody is at the surface of the dish, or between it and its feed, while it is on."
condition_evaluated: "{transmitter}: its SAR of {sar} W/kg is taken from {source}, and holds for the positions and separations tested there."
condition_charger: "{transmitter}: the client touches the charger, all coils were on for the readings, and no coil gives more than {power} W."
condition_closer: "{transmitter}: judged at {distance}, and may be that close."
condition_occupational: Occupational use only, by people who know of the exposure and can control it; not the general public.
condition_extremity: Extremities only (hands, wrists, feet and ankles); not the head or the body.
condition_band: "{transmitter}: the band {band} was not evaluated, and is not covered."
condition_antenna: "The antenna {antenna} was not evaluated, and is not covered."
condition_duty: "{subject}: the duty is at most {duty}."
condition_time_averaged: "{subject}: the level is already averaged over time."
condition_justification: "{subject}: the justification holds, “{justification}”."
condition_gain: "{subject}: the gain is as declared for each row, which is less than the listed gains of {antennas} would give."
condition_scan: "A measured scan ({scan}) stands in for the calculation of {modes}, in its band and with its antennas."
condition_never_together: No two transmitters are ever on together.
condition_alone: "Never on with another transmitter: {transmitters}."
condition_listed_cases: Transmitters are on together only in the cases that are listed.
condition_reflection: "The exemption takes no account of the reflection factor of {factor}."

# Product
variants_title: Variants
variants_note: "The results for {model} stand for these variants."
transmitters_title: Transmitters
antennas_title: Antennas
antennas_note: Where the gain is declared row by row, its lowest and highest values are shown.

# Limits
applied_exemption: "This product is compared with it at a separation of {distance}."
lab_table: "This table was supplied by the laboratory, from {citation} ({edition}). It is not one of the program's own."
limits_note: f is the frequency in MHz.
used_note: Rows in bold apply to this product.
limits_caption: The limits against frequency, with the worst case of each transmitter.

# Method
method_intro: "The power density at a distance from the antenna is predicted with the far-field formula:"
method_intro_fcc: "The power density at a distance from the antenna is predicted with the far-field formula of OET Bulletin 65:"
method_intro_exemption: "The powers that are compared with the thresholds follow from the conducted power and the gain:"
method_intro_conducted: The test compares the time-averaged conducted power, and needs no antenna gain.
method_symbols: "S is the power density (mW/cm²), P the time-averaged power (mW), G the numeric antenna gain less any cable loss, and d the separation (cm)."
method_symbols_exemption: P is the time-averaged conducted power (mW), and G the numeric antenna gain less any cable loss.
method_reflection: "R is the factor for reflection, {factor}."
method_field_form: "The same formula is often written through the electric field E (V/m), with P in W, d in m and S in W/m². That form gives 0.0024 % less; the results here use 4π."
method_erp: "ERP is referred to a half-wave dipole:"
method_field: "A field strength E (V/m) that was measured at a distance r (m) gives the EIRP in W:"
method_antennas: "Where N antennas transmit together, the gain in the results is their EIRP over their total power P. Antenna k has the power Pₖ and the numeric gain Gₖ, less its cable loss. A total power is split evenly; where the antennas also have levels of their own, it is split in those shares too, and the higher EIRP holds."
method_antennas_fcc: "Where N antennas transmit together, the gain in the results is their EIRP over their total power P, following KDB 662911 D01. Antenna k has the power Pₖ and the numeric gain Gₖ, less its cable loss. A total power is split evenly; where the antennas also have levels of their own, it is split in those shares too, and the higher EIRP holds."
method_uncorrelated: "For uncorrelated signals:"
method_correlated: "For correlated signals in one spatial stream:"
method_streams: "For correlated signals in several spatial streams, but no more than for one:"
assume_far_field: The person stands in the far field, in the direction of the antenna's highest gain.
assume_main_beam: The person stands in the direction of the antenna's highest gain.
assume_dish: "{transmitters}: a dish is judged on the highest density on its axis at or beyond the separation. The formula above holds only in its far field."
assume_near_field: "{transmitters}: with this gain the separation is likely inside the antenna's near field. No diameter is given, so the far-field formula is used there too."
assume_highest_gain: "{transmitters}: the gain is not that of a given antenna, but the highest that passes, rounded down."
assume_free_space: There are no reflections.
assume_reflection: "Reflections raise the power density by a factor of {factor}."
assume_tune_up: "{transmitters}: the level is the top of the tune-up range, or the measured level where that is higher."
assume_tolerance: "{transmitters}: the tolerance is added to the measured level."
assume_no_tune_up: "{transmitters}: where no tune-up range is declared, the measured level is taken as the highest."
assume_peak: "{transmitters}: levels were measured as peak power."
assume_average: "{transmitters}: levels were measured as average power."
assume_time_averaged: "{transmitters}: levels are already averaged over time."
assume_duty: "{transmitters}: the level is multiplied by the declared duty."
assume_continuous: "{transmitters}: where no duty is declared, transmission is continuous."
assume_range: A range of frequencies is judged at its least favourable one, with the highest gain in it.
assume_range_conducted: A range of frequencies is judged at its least favourable one.
assume_radiated: "{transmitters}: a radiated level already holds the gain and the cable loss, so the conducted power is derived from it."
assume_plane_wave: "{transmitters}: a magnetic field or a density was measured beyond λ/2π, and gives the electric field of a plane wave (377 Ω)."
assume_one_level: "{transmitters}: one radiated level serves antennas of different gains. It is taken as measured with the lowest gain, and raised for the others."
assume_no_gain: "{transmitters}: no gain is given for the radiated level, so 0 dBi is taken."
assume_declared: "{transmitters}: the directional gain of antennas that transmit together is as declared."
assume_correlated: "{transmitters}: signals that are not stated to be uncorrelated are taken as correlated."
assume_scanned: "{transmitters}: what was scanned is judged on the readings, with any tolerance and duty that the scan shows."
assume_rounding: Verdicts rest on unrounded values. A ratio of exactly 1 passes.
assume_justified: "Justification for {row}: {justification}"
worked_intro: "The row with the highest ratio ({rules}) is {row}."
worked_deciding: "Of the rows whose verdict rests on these rules ({rules}), the highest ratio is that of {row}."
worked_criterion: "Its criterion, {criterion}, compares {compared}."
worked_superseded: "The prediction with the highest ratio ({rules}), which a scan supersedes, is {row}."

# Power
power_intro: Levels are conducted unless marked as radiated.
above_note: † Measured above the tune-up range, so the measured level is the highest.
radiated_note: For a radiated level, the measured and highest levels are EIRP.
option_step_note: The highest level includes what the antenna adds over the one of lowest gain, with which the level is taken to be measured.
total_note: For several antennas, the highest level is their total.
detector_note: "Detector: {detector}."
in_total: "{level} in total"

# Results
results_intro: Each ratio is the power density over its limit, and must be at most 1.
results_intro_exemption: Each ratio is the compared power over its threshold, and must be at most 1.
worst_note: The row in bold is the worst case.
worst_of_each_note: Rows in bold are each transmitter's worst case.
channels_note: Channels that have all their values in common share a row.
combined_note: "Antennas with + between them transmit together, each with the power and gain of its own row. {signals}"
each_antenna_note: Antennas with a comma between them are used one at a time.
derived_limit_note: A limit on a field that the rules do not give is derived as for a plane wave.
worst_only_note: Only the worst row of each mode and antenna is shown.
declared_note: For several antennas with no gain of their own shown, the gain is the declared directional gain.
duty_note: The power is averaged over time with the declared duty.
reflection_note: "The density includes a factor of {factor} for reflection."
superseded_note: A superseded row is a prediction that a measured scan stands in for; it does not count.
overruled_note: What exceeds the limits of the same market is not exempt, whatever its ratio here.
criterion_note: "{criterion}: compares {compared}; valid for {valid}, which holds here."
uncorrelated: Uncorrelated.
correlated: Correlated.
correlated_streams: "Correlated, {streams} streams."
declared: Declared gain.

# Simultaneous transmission
simultaneous_none: No two transmitters are ever on together, so no sum is needed.
simultaneous_apart: Transmitters that are in different places enter no sum together, even while both are on.
simultaneous_declared: The transmitters can be on together in the cases below.
simultaneous_assumed: Nothing is declared about simultaneous transmission, so the transmitters are taken to be on together.
simultaneous_alone: "Never on with another transmitter: {transmitters}."
sum_rule: "Each transmitter adds its highest ratio of power density to limit, and the sum must be at most 1:"
sum_rule_exemption: "Each transmitter adds its highest ratio of compared power to threshold, and the sum must be at most 1:"
sum_rule_measured: Each transmitter adds its highest ratio, whether that is calculated or measured, and the sum must be at most 1.
sum_note: Totals are summed before rounding.
shares_caption: The share of each transmitter in each case.
shares_caption_highest: "The share of each transmitter in the {count} highest cases."

# Scans
procedure_horizontal: "Horizontal plane. The probe stood {distance} from the product, {heights}. The product was turned through 360° in {sectors} sectors of {step}, and the highest reading in each was recorded."
procedure_vertical: "Vertical plane. In each of {sectors} sectors of {step}, readings were taken {distance} from the product, {heights}."
heights_even: "at heights from {lowest} to {highest} in steps of {step}"
heights_listed: "at a height of {heights}"
procedure_average: "A sector's spatial average is the mean of its readings up to a height of {height}."
procedure_judge_both: The greater of the highest horizontal reading and the highest spatial average is compared with the limit.
procedure_judge_horizontal: The highest reading is compared with the limit.
procedure_judge_vertical: The highest spatial average is compared with the limit.
procedure_fields: Field strengths are averaged as squares, and their ratio is the square of field over limit. A limit that the table lacks is derived as for a plane wave.
procedure_both_fields: Under 300 MHz, both the electric and the magnetic field must be within their limits.
setup_caption: The set-up of the first scan, not to scale.
scans_title: All scans
scan_title: "Scan {number}: {scan}"
governing_note: The scan in bold has the highest ratio.
factor_note: The ratio includes the factor, which holds the scan's tolerance and duty.
figures_limit_note: "The figures show the limit for {rules}."
readings_title: Readings
scan_result_title: Result
shading_note: Readings are shaded on the scale of the heat map, and the highest is framed.
heat_map_caption: Readings by height and azimuth.
polar_caption: Readings round the product.
profile_caption: "Worst sector, {sector}."

# Headroom
headroom_intro: These are the bounds within which each transmitter still passes, alone and in every simultaneous case. Each holds with all else unchanged.
power_is_conducted: conducted
power_is_total: conducted, total
power_is_each: "{dbm} each"
gain_is_antenna: antenna
gain_is_directional: directional
headroom_note: A change applies to all rows of the transmitter; the highest power and gain are those of its worst case, with tune-up and before duty. The least distance is from all transmitters that are on with it. A dash means that no such bound can be given.

cap_binds: sets the bound
cap_met: met
no_cap_note: Where no cap on ERP or EIRP is known for a row, none is applied, and the band's own rules may allow less.

# Least distances
least_distances_heading: Least distances
least_distances_intro: "The separation is not declared, but worked out. In the far field, a row's density falls to its limit at:"
least_distances_title: Where each row's density falls to the limit
least_distances_together: Where each sum falls to 1
rounded_up_note: Distances are rounded up.
never_reached_note: 0 means that the density on the axis is nowhere over the limit.
together_distance_note: It is the root of the sum of the squares of each transmitter's greatest distance. A sum with a dish or a measurement has no such formula.
to_keep_title: The separation to keep
to_keep_note: It is the least whole centimetre, from 20 cm and from λ/2π, at which every row and every sum passes, unless a transmitter declares its own. The results are given there.
falloff_caption: "{transmitter}: the power density against the distance, with the limits."

# Highest gains
highest_gains_heading: Highest antenna gain
highest_gains_intro: The gain is not declared, but worked out. In each band it is the lower of what exposure allows, and what the cap on radiated power allows at the highest level, without any duty.
highest_gains_title: "Highest gain by band: {rules}"
highest_gain_worked: "For {row}, alone under {rules}, with d in cm, the limit in mW/cm² and the time-averaged power in mW:"
gain_by_exposure: Exposure allows
gain_by_cap: The cap allows
power_limit: Cap on radiated power
alone: alone
with_others: with others
allows: allows
set_by: set by
by_exposure: exposure
by_the_cap: the cap
rounded_down_note: Gains are for each antenna, before the cable loss shown in the results, and are rounded down. Each is the lowest of its band's rows. The level and duty are those of the row that sets the highest gain.
shared_gain_note: With others on, those of a given gain keep their share of the sum, and the rest is split evenly.
unclaimed_gain_note: The gains take no credit for a duty, loss or distance that the table claims and that was not confirmed.
uncapped_note: "No cap on radiated power was applied at {bands}; the band's own rules may allow less."
other_market_note: Where other rules of this report allow less, the results are given at that lower gain.

# Dishes
dishes_heading: Regions of a dish
dishes_intro: The density on the axis of a dish follows OET Bulletin 65. It is level throughout the near field, falls with the distance d in the transition, and with its square in the far field.
dish_values: "The diameter D is {diameter} cm, the wavelength λ {wavelength} cm, the power P at the feed {power} mW, the numeric gain G {gain}, and the declared efficiency η {efficiency}."
dish_values_implied: "The diameter D is {diameter} cm, the wavelength λ {wavelength} cm, the power P at the feed {power} mW and the numeric gain G {gain}. The efficiency η, Gλ²/(π²D²), is {efficiency}."
regions_title: "Regions: {row}"
regions_note: A region that is over a limit must be closed to those people as far as the separation. The verdict rests on the highest density from there on.
regions_at: "The values are those at {frequency} MHz."
region: Region
region_is: region is
extent: Extent
highest_density: Highest density
surface: Surface
near_field: Near field
transition: Transition
far_field: Far field
within: within
over: over

# Chargers, and SAR from other reports
chargers_heading: Wireless charging
chargers_intro: The electric and the magnetic field were measured round the charger, in each operating state. Each ratio is the field over half its limit, and must be under 1.
charger_conditions_title: "{transmitter}: conditions"
charger_worked: "The reading with the highest ratio is {reading}."
positions_caption: "{transmitter}: the highest readings at each position, over all operating states."
condition: Condition
found: This charger
state: Operating state
position: Position
half_the_limit: Half the limit
met: Met
not_met: Not met
taken_as_met: Taken as met
taken_as_met_note: What is taken as met cannot be told from the readings, and is a condition of the result.
evaluated_heading: Results from other reports
evaluated_intro: These transmitters were measured for SAR, and are not evaluated again here. Each enters the sums as its SAR over the limit.
evaluated_title: Evaluated SAR
sar: SAR
sar_from: "SAR from {source}"
sar_note: The limit is that for the head and the body.
sar_extremity_note: The limit is that for the extremities.

# Conclusion
conclusion_complies: "{product} complies with {rules} at a separation of {distance} ({environment})."
conclusion_exempt: "{product} is exempt from routine evaluation under {rules} at a separation of {distance}."
conclusion_partly_exempt: "At a separation of {distance} ({environment}), {product} is in part within the limits of {rules}, and for the rest exempt from routine evaluation under {exemptions}."
conclusion_evaluated: "{product} meets {rules} at a separation of {distance}, with the SAR of {transmitters} taken from another report."
conclusion_exceeds: "{product} does not comply with {rules} at a separation of {distance} ({environment})."
conclusion_needs_evaluation: "This evaluation under {rules} cannot show that {product} complies at a separation of {distance}."
highest_of_limit: "The highest exposure is {share} of the limit, from {case}."
highest_of_threshold: "The highest result is {share} of the threshold, from {case}."
over_the_limit: "Over the limit: {items}."
to_be_evaluated: "Another kind of evaluation, such as a measurement of SAR or of the fields, is needed for: {items}."
why_portable: "{transmitter} is a portable device at {distance}, which limits on power density ({rules}) cannot judge."
why_near_field: "{transmitter} is at {distance}, inside the reactive near field, where the far-field formula ({rules}) does not hold."
why_outside: "{transmitter} is at {frequency} and {distance}, which {rules} does not cover."
why_over: "{transmitter} reaches {share} of the threshold of {rules} at {distance}."
why_rounded: "{transmitter} is over the threshold of {rules} at {distance}, once its values are rounded as the rule says."
why_sum: "{members} pass alone, but their ratios add up to {share}."
why_no_sum: "{members} pass alone, but not in ways that may be added up."
way_rules: "With {rules} among its rules, the product would pass."
way_any_rules: "With any one of these among its rules, the product would pass: {rules}."
way_grid: "The SAR exemption table of RSS-102 may apply; the laboratory can enter it from its own copy."
way_sar: A measurement of SAR would decide it.
way_fields: A measurement of the fields would decide it.
way_together: A measurement with all of them on would decide it.
way_readings: The charger needs the missing readings.
way_inquiry: The charger needs an inquiry to the FCC.
remedies: "Any one of these would meet the limit: {remedies}."
remedy_cut: "{db} dB less power on {transmitter}"
remedy_cut_all: "{db} dB less power on every transmitter"
remedy_distance: "a separation of {distance}"
remedy_justified: "{remedy}, with a justification for {transmitters}"
mixed_sum_note: A mixed sum takes each transmitter's lower passing ratio, whether under the limits or the exemption.
manual: "The user manual must state a separation of at least {distance} between the antennas and the body."
manual_close: "The result holds for a separation of {distance} or more between the antennas and the body. The user manual must not allow closer use."
manual_contact: The result holds down to contact with the body, so the user manual need state no separation.
manual_place: "{place}: at least {distance}."
manual_places: "The user manual must state a separation between the antennas and the body for each place. {places}"
manual_gains: "For {transmitter}, the user manual must allow no antenna of more than {gains}."
manual_market: "{market}: {statement}"
finding_above_tune_up: "The measured level is above the tune-up range, and was evaluated in its place:"
finding_below_tune_up: "The measured level is well under the tune-up range, whose top was evaluated:"
finding_band_mismatch: "The mode names a band whose uplink or range does not hold the frequency, which was evaluated as given:"
finding_band_not_evaluated: "No row or scan lies in a declared band, so the result does not cover it:"
finding_calibration_lapsed: "The date of test is outside the calibration period:"
finding_claim_unconfirmed: "The result depends on a column of the data that has not been confirmed, so it counts only if it also passes without:"
finding_columns_disagree: "Two columns of the data disagree, and the higher value was used:"
finding_exemption_overruled: "An exemption does not count, since the limits of the same market are shown to be exceeded:"
finding_gain_assumed: "The conducted power is derived from a radiated level with an assumed gain of 0 dBi:"
finding_gain_conflict: "Two statements of a gain or loss disagree, and the one that gives more exposure was used:"
finding_implausible_value: "A level or gain is unusual, and was evaluated as given:"
finding_instrument_range: "No listed instrument covers the frequency:"
finding_nerve_stimulation: "Under 10 MHz nerve stimulation must be assessed as well, which this report does not do:"
finding_not_in_simultaneous: "A transmitter is in no simultaneous case, and so in no sum:"
finding_one_field_only: "Under 300 MHz, the mode was not scanned in both the electric and the magnetic field:"
finding_outside_band: "A frequency lies outside the declared band:"
finding_outside_rules: "A rule set does not cover the frequency or the distance:"
finding_over_power_limit: "A row radiates more than its cap on ERP or EIRP, which the verdict on exposure does not cover:"
finding_no_highest_gain: "No highest gain could be worked out, so 0 dBi was evaluated:"
finding_efficiency_low: "The gain of the dish implies a higher efficiency than the one given, which was used for the near field:"
finding_peak_above_limit: "A single reading is over the limit, so the result rests on spatial averaging:"
finding_planes_disagree: "The two planes differ by more than 10 dB at one position; both were used as recorded:"
finding_scan_coverage: "The scan has wider sectors or fewer heights than usual:"
finding_scan_mismatch: "Rows in another band, or with other antennas, are not superseded by the scan:"
finding_scan_outlier: "A reading is five times above or below all next to it, and was used as recorded:"
finding_scan_tune_up: "Rows that a scan stands in for may run above the scanned sample, so the scan counts only if it also passes at their level:"
finding_scan_without_row: "An exemption cannot judge a scan that has no row:"
finding_tolerance_conflict: "Two statements of a tolerance disagree:"
finding_tune_up_missing: "The tune-up table has no entry for a mode, which was evaluated without one:"
finding_worksheet_disagrees: "The data state a higher result than their inputs give, so a pass must hold for that too:"
finding_unused_antenna: "An antenna is listed but was not evaluated:"

# Revisions and statements
history_title: Revision history
first_issue: First issue
draft: DRAFT
draft_revision: "{revision} (draft)"
draft_notice: "This is a draft. It differs from revision {revision} as that was issued, and has not been issued itself."
replaces: "This issue replaces revision {revision}."
replaces_dated: "This issue replaces revision {revision} of {date}."
changes_title: "What changed since revision {revision}"
unchanged: "No result has changed since revision {revision}."
whole_product: Whole product
all_transmitters: All transmitters
uncertainty_title: Measurement uncertainty
scope: Scope
scope_text: The results relate only to the item tested, as it was received. The verdict covers the transmitters, modes, antennas and separations in this report.
customer_data: Data from the customer
customer_data_text: The customer supplied the antenna gains, the tune-up levels and the cases of simultaneous transmission. The validity of the results depends on them.
decision_rule: Decision rule
decision_rule_text: Simple acceptance. A result at or under its limit passes, with no allowance for measurement uncertainty.
deviations: Deviations from the method
deviations_text: None.
reproduction: Reproduction
reproduction_text: This report may be reproduced only in full, unless the laboratory agrees otherwise in writing.

# The workbook
workbook_note: Cells in blue are inputs. Change one, and the results and verdicts follow. Where the formulas cannot follow an edit, every verdict says so. Limits and thresholds are those of the frequencies shown.
rebuild: "Must be rebuilt: make this change in the product file, and run mpe again"
to_rebuild: Edits to rebuild for
compared_with: Compared with
fingerprint: Inputs
lower_passing: Lower passing ratio
market: Market
measured_at: Measured at
net_gain: Net gain
on_one_mw: Rests on 1 mW
other_sharing: Power, other sharing
rank: Rank
reflection: Reflection factor
row: Row
tune_up_top: Top of tune-up
unsettled: Unsettled

# The validation record
agrees: Agrees
mismatch: Mismatch
computed: Computed
difference: Difference
expected: Expected
input: Input
source: Source

use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

#[track_caller]
fn read<Q: Quantity>(text: &str) -> Q {
    Q::read(text, &Notation::default()).unwrap()
}

#[track_caller]
fn refusal<Q: Quantity + std::fmt::Debug>(text: &str) -> String {
    Q::read(text, &Notation::default()).unwrap_err().cause
}

fn beside(others: &[&str], uniform: bool) -> Notation {
    let mut marks = DecimalMarks::default();
    others.iter().for_each(|text| marks.learn(text));
    Notation { marks, uniform, unit: None }
}

#[track_caller]
fn assert_near(got: f64, want: f64) {
    assert!((got - want).abs() <= 1e-9 * want.abs(), "want {want}, got {got}");
}

#[test]
fn reads_frequencies_however_they_are_spelt() {
    for text in ["2437MHz", "2 437 ㎒", "２４３７ mhz", "2.437 GHZ", "2437000 kHz", "2.437e3\u{a0}MHz"] {
        assert_eq!(read::<Band>(text), Band::single(2437.0), "{text}");
    }
    for text in ["2400-2483.5 MHz", "2400 – 2483,5 MHz", "2.4～2.4835GHz", "2400 MHz to 2.4835 GHz", "2400to2483.5MHz"]
    {
        assert_eq!(read::<Band>(text), Band::new(2400.0, 2483.5), "{text}");
    }
    assert!(refusal::<Band>("2462-2412 MHz").contains("high to low"));
}

#[test]
fn reads_powers_and_keeps_their_digits() {
    let printed = |text| read::<Power>(text).to_string();
    assert_eq!(printed("+21.70 DBM"), "21.70 dBm");
    assert_eq!(printed("−8.83 dBW"), "21.17 dBm");
    assert_eq!(printed("14.88 ㏈m"), "14.88 dBm");
    assert_eq!(printed("0.0480 W"), "48.0 mW");
    assert_eq!([printed("50 µW"), printed("50 μW"), printed("50uw")], ["0.050 mW"; 3]);
    assert_eq!(printed("1,234.5 ㎽"), "1234.5 mW");
    assert_eq!(printed("1.234,5 mW"), "1234.5 mW");
}

#[test]
fn refuses_what_is_not_surely_a_power() {
    assert!(refusal::<Power>("22").contains("no unit"));
    assert!(refusal::<Power>("22 MW").contains("megawatts"));
    assert!(refusal::<Power>("0 mW").contains("above zero"));
    for text in
        ["NaN dBm", "inf mW", "1e999 mW", "20¹ dBm", "20① dBm", "10² mW", "22 dBi", "1.2.3 mW", "20 210 dBm", "<5 dBm"]
    {
        refusal::<Power>(text);
    }
}

#[test]
fn the_rest_of_the_file_settles_a_comma_before_three_digits() {
    let mw = |text, notation: &Notation| Power::read(text, notation).map(Power::mw).ok();
    assert_eq!(mw("1,250 mW", &beside(&["802.11b"], false)), None);
    assert_eq!(mw("1,250 mW", &beside(&["2,5 dBi"], false)), Some(1.25));
    assert_eq!(mw("1,250 mW", &beside(&["2.5 dBi"], false)), Some(1250.0));
    assert_eq!(mw("1,250 mW", &beside(&["2.5 dBi", "2,5 dBi"], false)), None);
    assert_eq!(mw("0,250 mW", &beside(&[], false)), Some(0.25));
    assert!(Loss::read("1,250 dB", &beside(&["2.5 dBi"], false)).is_err());
}

#[test]
fn a_point_before_three_digits_is_in_doubt_among_decimal_commas() {
    let mhz = |notation: &Notation| Band::read("2.412 MHz", notation).map(|band| band.low).ok();
    assert_eq!(mhz(&beside(&["14,89"], true)), Some(2412.0));
    assert_eq!(mhz(&beside(&["14,89"], false)), None);
    assert_eq!(mhz(&beside(&[], true)), Some(2.412));
}

#[test]
fn reads_tune_up_ranges() {
    let range = |text| {
        let Target { nominal, range } = read(text);
        let swing = range.unwrap();
        (to_db(nominal.mw() * swing.below.down()), to_db(nominal.mw() * swing.above.up()))
    };
    for text in ["14±1 dBm", "14 +/- 1dBm", "14 dBm ± 1 dB", "14,0±1,0 dBm", "14 (±1) dBm", "13~15 dBm", "14 dBm ±1"]
    {
        assert_near(range(text).0, 13.0);
        assert_near(range(text).1, 15.0);
    }
    for text in ["14 +1/-2 dBm", "14 dBm -2/+1 dB", "14 dBm +1 dB / −2 dB"] {
        assert_near(range(text).0, 12.0);
        assert_near(range(text).1, 15.0);
    }
    assert_near(range("80±20 mW").1, 20.0);
    assert_near(range("80 mW ± 25 %").1, 20.0);
}

#[test]
fn reads_gains_distances_duties_and_fields() {
    assert_near(read::<Gain>("3 dBd").dbi, 5.15);
    assert_near(read::<Gain>("100 linear").dbi, 20.0);
    assert!(refusal::<Gain>("3 dB").contains("dBi or dBd"));
    assert_eq!(["0.2 m", "200mm", "20 ㎝"].map(|text| read::<Distance>(text).cm), [20.0; 3]);
    assert_near(read::<Distance>("8 in").cm, 20.32);
    assert_near(read::<Distance>("2 feet").cm, 60.96);
    assert!(refusal::<Distance>("0 cm").contains("above zero"));
    assert_eq!(["25 %", "1/4", "0.25"].map(|text| read::<Duty>(text).share), [0.25; 3]);
    for text in ["50", "0", "1/0", "0/0", "-1/-2"] {
        refusal::<Duty>(text);
    }
    for text in ["120 dBuV/m @ 3 m", "120dBµV/m at 3m", "120 dB μV / m @ 300 cm", "1 V/m@3m"] {
        assert_near(read::<Field>(text).volts_per_metre, 1.0);
        assert_near(read::<Field>(text).distance.cm, 300.0);
    }
    for text in ["mW/cm2", "mW/cm²", "mw / cm^2", "㎽/㎠"] {
        assert_eq!(read::<ExposureUnit>(text), ExposureUnit::MilliwattsPerCm2, "{text}");
    }
}

#[test]
fn reads_dates_and_refuses_an_ambiguous_one() {
    for text in ["2016-10-09", "Oct. 9, 2016", "9 October 2016", "2016/10/09", "09.10.2016", "2016年10月9日"] {
        assert_eq!(read::<Date>(text).to_string(), "2016-10-09", "{text}");
    }
    assert_eq!(read::<Date>("25/04/2026").to_string(), "2026-04-25");
    assert!(refusal::<Date>("03/04/2026").contains("ambiguous"));
    assert!(refusal::<Date>("2026-02-29").contains("not a date"));
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn no_text_makes_a_reader_panic_or_give_an_unusable_number(
        text in "([0-9]{1,4}|[-+±/.,~@()% 'eE]|dBm|dB|mW|MHz|dBi|m|to|V/m|\\PC){0,9}"
    ) {
        let notation = beside(&[&text], true);
        let usable = |value: f64| value.is_finite() && value > 0.0;
        prop_assert!(Band::read(&text, &notation).ok().is_none_or(|band| usable(band.low)));
        prop_assert!(Target::read(&text, &notation).ok().is_none_or(|t| usable(t.nominal.mw())));
        prop_assert!(Swing::read(&text, &notation).ok().is_none_or(|swing| swing.above.up() >= 1.0));
        prop_assert!(Gain::read(&text, &notation).ok().is_none_or(|gain| gain.dbi.is_finite()));
        prop_assert!(Duty::read(&text, &notation).ok().is_none_or(|duty| usable(duty.share)));
        prop_assert!(Field::read(&text, &notation).ok().is_none_or(|field| usable(field.distance.cm)));
        prop_assert!(Date::read(&text, &notation).ok().is_none_or(|date| date.month <= 12));
    }

    #[test]
    fn writing_then_reading_a_quantity_returns_it(whole in 1..200_000u32, decimals in 0..5u8) {
        let value: f64 = format!("{whole}e-{decimals}").parse().unwrap();
        let power = Power::Milliwatts(Digits { value, decimals });
        prop_assert_eq!(read::<Power>(&power.to_string()), power);
        let band = Band::new(value, 300_000.0);
        prop_assert_eq!(read::<Band>(&band.to_string()), band);
        let distance = Distance { cm: value };
        prop_assert_eq!(read::<Distance>(&distance.to_string()), distance);
    }
}

use super::product;
use crate::support::*;

const RULES: &str = "rules: [fcc-wireless-power]";
/// 0.4075 A/m is half of half the limit.
const COIL: &str = "id: coil, frequency: 127 kHz, coil_power: 15 W, probes: [
      {mode: Empty, unit: V/m, readings: {Top: 50}}, {mode: empty, unit: A/m, readings: {top: 0.4075}}]";

fn with_table(table: &str) -> Lab {
    let lab =
        Lab::with_product(&product(RULES, &["id: coil, frequency: 111-148 kHz, coil_power: 5 W, probes: t.csv"], ""));
    lab.write("data/t.csv", table);
    lab
}

#[test]
fn each_condition_that_is_not_met_says_what_it_needs() {
    assert_eq!(results(&product(RULES, &[COIL], ""))["verdict"], "complies");
    let breaches = [
        ("15 W", "15.1 W", "15 W"),
        ("127 kHz", "6.78 MHz", "under 1 MHz"),
        ("0.4075", "0.815", "half the limit"),
        // Under 100 kHz half the limit on E is 41.5 V/m.
        ("127 kHz", "87-205 kHz", "half the limit"),
        ("mode: empty", "mode: Full", "both measured"),
        ("coil_power", "distance: 10 cm, coil_power", "20 cm or more"),
    ];
    for (from, to, text) in breaches {
        let lab = Lab::with_product(&product(RULES, &[&COIL.replace(from, to)], ""));
        let way = if text == "both measured" { "needs the missing readings" } else { "needs an inquiry" };
        lab.run(&["check"]).expect(1, &["needs evaluation", "charger-condition", text, way]);
    }
}

#[test]
fn its_ratio_enters_the_fccs_sums_as_it_is() {
    let with_radio = |rules: &str, eirp: &str| {
        results(&product(rules, &[COIL, &format!("id: b, rows: [{{frequency: 2437 MHz, eirp: {eirp}}}]")], ""))
    };
    let both = "rules: [fcc, fcc-wireless-power]";
    let found = with_radio(both, "1 W");
    assert_close(&found["markets"][0]["simultaneous"][0]["ratio"], 0.5 + 0.198944);
    assert_eq!((&found["verdict"], finding_codes(&found).contains(&"outside-rules")), (&"complies".into(), false));
    // Half a limit that is passed shows no excess.
    assert_eq!(with_radio(both, "3 W")["verdict"], "needs-evaluation");
    for rules in [RULES, "rules: [fcc]", "rules: [fcc, fcc-wireless-power, ised]"] {
        assert_eq!(with_radio(rules, "1 mW")["verdict"], "needs-evaluation", "{rules}");
    }
}

#[test]
fn a_table_gives_the_same_in_any_shape() {
    let tables = [
        "Mode,Unit,Front,Top\nEmpty,V/m,2,3\n,A/m,0.2,0.4075\n",
        "Position,Mode,E (V/m),H (A/m),Limit\nFront,Empty,2,0.2,1.63\nTop,Empty,3,0.4075,1.63\n",
        "E-field (V/m)\nState,Frequency (kHz),Position A,Position B,Max\n10%,127,2,3,3\n\nH-field (A/m)\nState,Frequency (kHz),Position A,Position B,Max\n10%,127,0.2,0.4075,0.4075\n",
        "Side;10% (V/m);10% (A/m)\nFront;2,0;0,2\nTop;3,0;0,4075\n",
        "Date,2026-02-16\nMode,Unit,Front (15 cm),Top (20cm)\nEmpty,V/m,2,3\nEmpty,A/m,0.2,0.4075\n",
        "Temperature,23.5,Humidity,52%\nLoad (W),Position,E (V/m),H (A/m),Remark\n5,Front,2,0.2,3 mm gap\n5,Top,3,0.4075,\n",
        "Mode,Front,Top\nEmpty,2 V/m,3 V/m\nEmpty,0.2 A/m,0.4075 A/m\n",
        "Mode,Unit,Front,Top\nEmpty,V/m,2,3\nEmpty,A/m,<0.01,0.4075\n50% limit,A/m,0.815,0.815\n",
        "Position,E-field (V/m),,H-field (A/m),\n,Empty,Full,Empty,Full\nTop,3,2,0.4075,0.2\nLimit,614,614,1.63,1.63\n",
    ];
    for table in tables {
        let found = with_table(table).results();
        assert_close(&found["assessments"][0]["transmitters"][0]["ratio"], 0.5);
        assert_eq!(
            (&found["verdict"], found["assessments"][0]["probes"].as_array().unwrap().len()),
            (&"complies".into(), 4),
            "{table}"
        );
    }
}

#[test]
fn a_table_that_could_be_misread_is_refused() {
    let refused = [
        ("Mode,Front,Top\nEmpty,2,3\n", "not in one of"),
        ("H-field (A/m)\nMode,Front (mA/m),Top (mA/m)\nEmpty,2,3\n", "not in one of"),
        ("E-field (V/m)\nMode,Top\nEmpty,2\nH-field\nMode,Top\nFull,0.9\n", "not in one of"),
        ("Mode,E (V/m),H (A/m)\nEmpty,1,0.1\nFull,2*,0.9*\n", "`2*` is not"),
        ("Measured at 30 cm\nPosition,E (V/m),H (A/m)\nTop,1,0.1\n", "a reading at 30 cm"),
        ("Position,E (V/m),H (A/m),Remark\nTop,1,0.1,measured at 30 cm\n", "a reading at 30 cm"),
        ("Position,Probe factor,E (V/m),H (A/m)\nTop,2.5,1,0.1\n", "a correction"),
        ("Position,Hx (A/m),Hy (A/m)\nTop,0.5,0.5\n", "one axis"),
        ("Position,Distance (cm),E (V/m),H (A/m)\nTop,30,1,0.1\n", "cannot show compliance at 20 cm"),
        ("Position,Frequency (kHz),E (V/m),H (A/m)\nTop,360,1,0.1\n", "outside the charger's"),
        ("Position,E (V/m),H (A/m)\nTop,1,0.1\nTop,1,0.9\n", "two readings"),
        ("Position,E (V/m),H (A/m)\nTop,1,0.1\nNote: all were taken at 30 cm\n", "a reading at 30 cm"),
        ("Position,E (V/m),H (A/m)\nTop,1,0.1\nMultiply by the probe factor 2.5\n", "a correction"),
        ("Frequency:,1.778 MHz\nPosition,E (V/m),H (A/m)\nTop,1,0.1\n", "outside the charger's"),
        ("Mode,Position,E (V/m),H (A/m)\nWatch (326.5 kHz),Top,1,0.1\n", "outside the charger's"),
        ("Mode,Unit,Front,Top,Max\nEmpty,A/m,0.2,0.4,0.9\n", "higher than any reading"),
    ];
    for (table, text) in refused {
        with_table(table).assert_refused(&[text, "t.csv"]);
    }
}

#[test]
fn a_changed_reading_is_told_by_diff() {
    let lab = Lab::with_product(&product(RULES, &[COIL], ""));
    lab.write("new.yaml", lab.text("data/p.yaml").replace("Top: 50", "Top: 60"));
    lab.run(&["diff", "data/p.yaml", "new.yaml"]).expect(1, &["coil, Empty, Top, V/m: reading 50 → 60"]);
}

#[test]
fn a_title_gives_the_sides_and_the_top_their_own_distances() {
    let table = "At 15 cm from the sides and 20 cm above the top\nMode,Unit,Front,Top\n9 W,V/m,2,3\n9 W,A/m,0.2,0.4\n";
    let found = with_table(table).results();
    let probes = &found["assessments"][0]["probes"];
    assert_eq!((&probes[0]["distance_cm"], &probes[1]["distance_cm"]), (&15.0.into(), &20.0.into()));
    assert_eq!(finding_codes(&found), ["coil-power"]);
    with_table(&table.replace("Front", "A")).run(&["check"]).expect(0, &["probe-distance", "20 cm is taken for `A`"]);
}

#[test]
fn more_power_anywhere_in_a_table_is_told_of() {
    for table in [
        "Output power: 50 W\nPosition,E (V/m),H (A/m)\nTop,1,0.1\n",
        "Load (W),Position,E (V/m),H (A/m)\n50,Top,1,0.1\n",
    ] {
        assert_eq!(finding_codes(&with_table(table).results()), ["coil-power"], "{table}");
    }
}

#[test]
fn sheets_are_states_and_none_is_left_out_in_silence() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    for (name, h) in [("Phone", 0.2), ("Watch", 0.4075), ("25W", 0.95), ("30cm", 0.1)] {
        let sheet = workbook.add_worksheet().set_name(name).unwrap();
        sheet.write_row(0, 0, ["Position", "E (V/m)", "H (A/m)"]).unwrap().write(1, 0, "Top").unwrap();
        sheet.write_row(1, 1, [1.0, h]).unwrap();
    }
    let lab = with_table("");
    lab.write("data/t.xlsx", workbook.save_to_buffer().unwrap());
    let found = lab.edit("data/p.yaml", "t.csv", "{file: t.xlsx, sheet: [Phone, Watch], ignore: 30cm}").results();
    assert_close(&found["assessments"][0]["transmitters"][0]["ratio"], 0.5);
    assert_eq!(found["assessments"][0]["probes"][3]["mode"], "Watch");
    assert_eq!(finding_codes(&found), ["sheet-not-read"]);
    lab.edit("data/p.yaml", "Phone, Watch", "25W").run(&["check"]).expect(1, &["`25W` names more power"]);
    lab.edit("data/p.yaml", "25W", "30cm").assert_refused(&["a reading at 30 cm"]);
}

#[test]
fn a_distance_that_is_sought_is_not_where_the_probe_stood() {
    let lab = Lab::with_product(&product(&format!("{RULES}, distance: least"), &[COIL], ""));
    lab.assert_refused(&["where the probe stood"]);
}

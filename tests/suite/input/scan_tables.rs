use serde_json::json;

use super::lab_with;
use crate::support::*;

fn scan(options: &str, content: &str) -> Lab {
    let lab = lab_with(&format!("scans: [{{frequency: 2437 MHz, unit: W/m2, vertical: {{file: s.csv{options}}}}}]"));
    lab.write("data/s.csv", content);
    lab
}

#[test]
fn every_usual_layout_gives_the_averages_of_a_clean_grid() {
    let layouts = [
        "Height (cm),0-90°,90-180°,180-270°,270-360°\n10,1,2,3,4\n20,2,3,4,5",
        "Höhe [m];0°;90°;180°;270°\r\n0,1;1,0;2,0;3,0;4,0\r\n0,2;2,0;3,0;4,0;5,0\r\n",
        ",0,90,180,270\n20 cm,2,3,4,5\n10 cm,1,2,3,4",
        "10 cm\t1\t2\t3\t4\n20 cm\t2\t3\t4\t5",
        "Scan 1,,,,\nFrequency,2437,,,\n\nProbe height (cm) \\ Deg,0~90∘,90~180∘,180~270∘,270~360∘\n,Max PSD (W/m²),Max PSD (W/m²),Max PSD (W/m²),Max PSD (W/m²)\n10,1,2,3,4\n20,2,3,4,5\nSpatial Average,1.5,2.5,3.5,4.5\nMPE Limit,10,,,",
        "Height (cm),Azimuth,,,,\n,0,90,180,270,Max\n10,1,2,3,4,4\nHeight (cm),Azimuth,,,,\n,0,90,180,270,Max\n20,2,3,4,5,5",
        "Height (cm),N,E,S,W\n10,1,2,3,4\n20,2,3,4,5",
    ];
    for layout in layouts {
        assert_eq!(
            scan("", layout).results()["assessments"][0]["scans"][0]["spatial_averages"],
            json!([1.5, 2.5, 3.5, 4.5]),
            "{layout}"
        );
    }
}

#[test]
fn a_faulty_grid_is_refused_with_its_line() {
    let heading = "Height (cm),0°,120°,240°";
    let faults = [
        (format!("{heading}\n10,1,2,3\n20,1,2"), "s.csv:3", "blank"),
        (format!("{heading}\n10,1,,3"), "s.csv:2", "blank"),
        (format!("{heading}\n10,1,2,3\n,1,2,3"), "s.csv:3", "blank"),
        (format!("{heading}\n10,1,2,3\n20,1,2,3,4.5"), "s.csv:3", "more readings"),
        (format!("{heading}\n10,1,-2,3"), "s.csv:2", "negative"),
        (format!("{heading}\n10,1,2,3\n10,1,2,3"), "s.csv:3", "repeated"),
        (format!("{heading}\n10,1,2,3\nroof,1,2,3"), "s.csv:3", "not a distance"),
        (format!("{heading}\nfloor,9,9,9\n10,1,2,3"), "s.csv:2", "not part of the grid"),
        (format!("{heading}\n0,9,9,9\n10,1,2,3"), "s.csv:2", "height above zero"),
        (format!("{heading}\n10,1,2,3\n20 (max),9,9,9"), "s.csv:3", "not a distance"),
        (format!("Readings (mW/cm2)\n{heading}\n10,1,2,3"), "s.csv:1", "the scan's unit is W/m²"),
        ("Height (cm),0°,45°,90°\n10,1,2,3".to_owned(), "s.csv:1", "do not split 360°"),
        ("Height,0°,120°,240°\n10,1,2,3".to_owned(), "s.csv:1", "no unit"),
    ];
    for (content, place, cause) in faults {
        scan("", &content).assert_refused(&[place, cause]);
    }
    assert_close(
        &scan(", units: {height: cm}", "Height,0°,120°,240°\n10,1,2,3").results()["assessments"][0]["scans"][0]["peak"],
        3.0,
    );
}

#[test]
fn a_share_of_a_limit_is_no_reading() {
    let lab = lab_with("scans: [{frequency: 2437 MHz, unit: mW/cm2, vertical: s.csv}]");
    lab.write("data/s.csv", "Readings in % of FCC limit\nHeight (cm),0°,180°\n10,0.5,0.6")
        .assert_refused(&["s.csv:1", "share of a limit"]);
}

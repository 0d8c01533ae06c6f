use proptest::prelude::*;

use super::*;

const TEXT: &str = "# Top
product:
  name: 'It''s µ'   # what it is
  model: \"M 1\"
  serial:
report: {number: R-1, date: 2026-03-02}  # dated
notes: >-
  Long
  text
transmitters:
  - id: a    # first
    gain: 2 dBi
    rows:   # by hand
      - {mode: b, power: 17±1 dBm}  # b
      - {mode: g}
  - {id: b, rows: t.csv}
simultaneous: none # so far
# End
";

fn after(edit: Json) -> Result<String, Faults> {
    edited(TEXT, Path::new("p.yaml"), &[serde_json::from_value(edit).unwrap()])
}

#[test]
fn an_edit_changes_only_its_own_text() {
    let cases = [
        (json!(["product", "name"]), json!("N: 1"), "'It''s µ'", "'N: 1'"),
        (json!(["product", "model"]), json!("-3 dBi"), "\"M 1\"", "-3 dBi"),
        (json!(["product", "model"]), json!(null), "  model: \"M 1\"\n", ""),
        (json!(["product", "serial"]), json!("007"), "serial:", "serial: 007"),
        (json!(["product", "brand"]), json!("A, B"), "serial:\n", "serial:\n  brand: 'A, B'\n"),
        (json!(["report", "client"]), json!("c"), "03-02}", "03-02, client: c}"),
        (json!(["report", "number"]), json!(null), "number: R-1, ", ""),
        (json!(["report", "date"]), json!(null), ", date: 2026-03-02", ""),
        (json!(["notes"]), json!("a\nb"), ">-\n  Long\n  text", "\"a\\nb\""),
        (json!(["exposure", "distance"]), json!("25 cm"), "far\n", "far\nexposure: {distance: 25 cm}\n"),
        (json!(["antennas", 0, "id"]), json!("p"), "far\n", "far\nantennas:\n  - {id: p}\n"),
        (json!(["simultaneous"]), json!([["a", "b"]]), " none # so far", " # so far\n  - [a, b]"),
        (json!(["transmitters", 0, "rows", 2]), json!({"mode": "n"}), "g}\n", "g}\n      - {mode: n}\n"),
        (json!(["transmitters", 0, "rows", 0]), json!(null), "      - {mode: b, power: 17±1 dBm}  # b\n", ""),
        (json!(["transmitters", 0, "rows", 1, "mode"]), json!(null), "      - {mode: g}\n", ""),
        (json!(["transmitters", 0, "name"]), json!("A"), "g}\n", "g}\n    name: A\n"),
        (json!(["transmitters", 1, "rows"]), json!({"file": "t.csv"}), "t.csv", "{file: t.csv}"),
    ];
    for (path, value, old, new) in cases {
        assert_eq!(after(json!({"path": path, "value": value})).unwrap(), TEXT.replacen(old, new, 1), "{path}");
    }
    let renamed = after(json!({"path": ["product", "model"], "rename": "brand"}));
    assert_eq!(renamed.unwrap(), TEXT.replace("model:", "brand:"));
}

#[test]
fn an_edit_that_would_reach_further_is_refused() {
    let shared = "a: &level 20 dBm\nb: *level\nc: text\n";
    let refused = |path: &[&str]| {
        edited(shared, Path::new("p.yaml"), &[Edit::set(path.iter().copied().map(Step::from), "1")]).is_err()
    };
    assert!(refused(&["a"]) && refused(&["c", "inner"]) && !refused(&["b"]));
    assert!(after(json!({"path": ["product", "model"], "rename": "name"})).is_err());
}

fn paths(tree: &Json, here: Vec<Step>) -> Vec<Vec<Step>> {
    let keys = tree.as_object().into_iter().flatten().map(|(key, child)| (Step::Key(key.clone()), child));
    let positions = tree.as_array().into_iter().flatten().enumerate().map(|(at, child)| (Step::Position(at), child));
    let below = keys.chain(positions).flat_map(|(step, child)| paths(child, [here.clone(), vec![step]].concat()));
    below.chain((!here.is_empty()).then(|| here.clone())).collect()
}

proptest! {
    #![proptest_config(crate::testing::seeded(300))]

    #[test]
    fn any_text_can_be_put_anywhere(choice: prop::sample::Index, typed in "[ -~µ±\\n\\t]{0,8}", shape in 0..4_usize) {
        let all = paths(&plain_tree(TEXT, Path::new("p")).unwrap(), Vec::new());
        let value = [json!(null), json!(typed), json!([{"k": typed}]), json!({"k": [typed]})][shape].clone();
        let text = edited(TEXT, Path::new("p"), &[Edit::set(choice.get(&all).clone(), value)]);
        prop_assert!(text.as_ref().is_ok_and(|text| text.starts_with("# Top\n") && text.ends_with("\n# End\n")), "{text:?}");
    }
}

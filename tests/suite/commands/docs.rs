//! The docs and the schemas are current.

use crate::support::*;

fn read(name: &str) -> String {
    std::fs::read_to_string(repository().join(name)).unwrap().replace("\r\n", "\n")
}

#[test]
fn the_generated_files_are_current() {
    for kind in ["product", "lab", "theme", "limits"] {
        assert!(
            read(&format!("docs/schema/{kind}.json")) == Lab::new().run(&["schema", kind]).stdout,
            "run: mpe schema {kind} > docs/schema/{kind}.json"
        );
    }
    assert!(
        read("docs/template-context.md") == Lab::new().run(&["template", "context"]).stdout,
        "run: mpe template context > docs/template-context.md"
    );
}

#[test]
fn every_example_points_to_its_schema() {
    let files = ["data", "templates/example-form", "templates/northwind", "templates/quillfeather"]
        .into_iter()
        .flat_map(|folder| walkdir::WalkDir::new(repository().join(folder)));
    for path in files
        .map(|entry| entry.unwrap().into_path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "yaml"))
    {
        let text = std::fs::read_to_string(&path).unwrap();
        let schema = text
            .lines()
            .next()
            .unwrap()
            .strip_prefix("# yaml-language-server: $schema=")
            .unwrap_or_else(|| panic!("{path:?}"));
        assert!(path.with_file_name("").join(schema).is_file(), "{path:?}");
    }
}

fn keys(schema: &serde_json::Value) -> Vec<String> {
    let own = schema["properties"].as_object().into_iter().flatten().map(|(key, _)| key.clone());
    let children: Vec<&serde_json::Value> = schema
        .as_object()
        .into_iter()
        .flat_map(|map| map.values())
        .chain(schema.as_array().into_iter().flatten())
        .collect();
    own.chain(children.into_iter().flat_map(keys)).collect()
}

#[test]
fn the_manual_names_every_key() {
    let pages = [
        ("product", &["product-file", "kinds", "documents", "tables", "scans", "reports"][..]),
        ("lab", &["product-file", "documents", "scans", "reports"]),
        ("theme", &["client-look", "columns"]),
        ("limits", &["rules"]),
    ];
    for (kind, pages) in pages {
        let manual: String = pages.iter().map(|page| read(&format!("docs/{page}.md"))).collect();
        for key in keys(&serde_json::from_str(&read(&format!("docs/schema/{kind}.json"))).unwrap()) {
            assert!([format!("`{key}`"), format!("{key}:")].iter().any(|form| manual.contains(form)), "{kind}: {key}");
        }
    }
}

#[test]
fn the_manual_names_every_finding() {
    let sources = walkdir::WalkDir::new(repository().join("src"))
        .into_iter()
        .filter_map(|entry| std::fs::read_to_string(entry.unwrap().path()).ok());
    let (source, manual) = (squeezed(&sources.collect::<String>()), read("docs/findings.md"));
    let codes: Vec<&str> = ["::warning(\"", "::note(\""]
        .iter()
        .flat_map(|call| source.split(call).skip(1))
        .map(|rest| rest.split('"').next().unwrap())
        .collect();
    assert!(codes.len() > 25);
    assert_eq!(codes.into_iter().filter(|code| !manual.contains(&format!("`{code}`"))).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn the_first_report_comes_out_as_the_manual_says() {
    let page = read("docs/start.md");
    let block = |kind: &str| page.split(&format!("```{kind}\n")).nth(1).unwrap().split("```").next().unwrap();
    let lab = Lab::new();
    lab.run(&["init"]).expect(0, &[]);
    lab.write("data/power.csv", block("csv")).write("data/sensor.yaml", block("yaml"));
    lab.run(&["check", "--strict", "data/sensor.yaml"]).expect(0, &["4.0 % of the limit"]);
    lab.run(&["issue", "data/sensor.yaml"]).expect(0, &[]);
    lab.read_pdf("issued/sensor/00/sensor.pdf").assert_has(&["0.0397", "EX-0001"]);
}

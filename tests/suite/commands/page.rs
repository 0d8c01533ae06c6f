//! The routes behind the browser page.

use std::io::Write;
use std::net::TcpStream;

use serde_json::{Value, json};

use super::running::{Running, get, reply, send};
use crate::support::*;

const PRODUCT: &str = "# As ordered\nproduct: {name: Test}\nexposure:\n  distance: 20 cm  # from the manual\n\
                       transmitters:\n  - {id: radio, gain: 0 dBi, rows: t.csv}\n";
const TABLE: &str = "Frequency (MHz),Power (dBm)\n2437,20\n";
const FILE: &str = "file=data/p.yaml";

struct Served {
    _server: Running,
    lab: Lab,
    address: String,
    token: String,
}

impl Served {
    fn new(product: &str, table: &str) -> Self {
        let lab = Lab::with_product(product);
        lab.write("data/t.csv", table).write("templates/default/theme.yaml", "sections: [summary]");
        let server = Running::start(&lab, &["serve", "--port", "0"]);
        let address = server.round().split("http://").nth(1).unwrap().split('/').next().unwrap().to_owned();
        let mut served = Self { _server: server, lab, address, token: String::new() };
        served.token = served.read("lab")["token"].as_str().unwrap().to_owned();
        served
    }

    fn read(&self, route: &str) -> Value {
        serde_json::from_slice(&get(&self.address, &self.address, &format!("/api/{route}")).1).unwrap()
    }

    fn head(&self, route: &str, length: usize) -> String {
        let Self { address, token, .. } = self;
        format!(
            "POST /api/{route} HTTP/1.1\r\nHost: {address}\r\nOrigin: http://{address}\r\nX-Mpe-Token: {token}\r\n\
             Content-Length: {length}\r\n"
        )
    }

    fn post(&self, route: &str, body: &str) -> (u16, Value) {
        let (status, body) = reply(send(&self.address, &self.head(route, body.len()), body.as_bytes()));
        (status, serde_json::from_slice(&body).unwrap())
    }

    fn change(&self, edits: Value) -> String {
        json!({"seen": self.read(&format!("file?{FILE}"))["digest"], "edits": edits}).to_string()
    }

    fn edit(&self, edits: Value) -> u16 {
        self.post(&format!("edit?{FILE}"), &self.change(edits)).0
    }

    fn undo(&self) -> u16 {
        self.post(&format!("undo?{FILE}"), "").0
    }

    fn product(&self) -> String {
        self.lab.text("data/p.yaml")
    }
}

fn farther() -> Value {
    json!([{"path": ["exposure", "distance"], "value": "25 cm"}])
}

#[test]
fn an_edit_changes_only_its_own_text_and_can_be_undone() {
    for original in [PRODUCT.to_owned(), format!("\u{feff}{}", PRODUCT.replace('\n', "\r\n"))] {
        let page = Served::new(&original, TABLE);
        assert_eq!((page.edit(farther()), page.product()), (200, original.replace("20 cm", "25 cm")));
        assert_eq!((page.undo(), page.product()), (200, original));
    }
}

#[test]
fn a_file_that_changed_on_disk_is_not_overwritten() {
    let page = Served::new(PRODUCT, TABLE);
    let change = page.change(farther());
    assert_eq!(page.edit(json!([{"path": ["product", "model"], "value": "EX-1"}])), 200);
    let theirs = PRODUCT.replace("0 dBi", "6 dBi");
    page.lab.write("data/p.yaml", &theirs);
    assert_eq!((page.post(&format!("edit?{FILE}"), &change).0, page.undo(), page.product()), (409, 409, theirs));
}

#[test]
fn a_write_needs_this_runs_token_and_this_pages_origin() {
    let page = Served::new(PRODUCT, TABLE);
    let change = page.change(farther());
    let origin = format!("Origin: http://{}", page.address);
    let faults = [
        (&*page.token, &*"0".repeat(32)),
        ("X-Mpe-Token", "X-Other"),
        (&origin, "Origin: http://example.test"),
        (&origin, "Origin: null"),
        ("Origin", "X-Other"),
        (&page.address, "example.test"),
    ];
    for route in ["init", "new", "edit", "table", "undo", "issue", "try-text", "try-table"] {
        for (right, wrong) in faults {
            let head = page.head(&format!("{route}?{FILE}"), change.len()).replace(right, wrong);
            assert_eq!(reply(send(&page.address, &head, change.as_bytes())).0, 403, "{head}");
        }
    }
    assert_eq!(page.product(), PRODUCT);
}

#[test]
fn nothing_outside_the_lab_is_read_or_written_and_uploads_have_a_limit() {
    let (page, outside) = (Served::new(PRODUCT, TABLE), Lab::new());
    let table = outside.write("t.csv", TABLE).path("t.csv");
    assert_eq!(page.edit(json!([{"path": ["transmitters", 0, "rows"], "value": table}])), 403);
    assert_eq!(page.post("edit?file=../p.yaml", "{}").0, 404);
    for route in ["new?name=../x&kind=mobile", "new?name=x&upload=../t.csv", "new?name=x&upload=t.exe"] {
        assert_eq!(page.post(route, TABLE).0, 422, "{route}");
    }
    let head = page.head("new?name=x&upload=t.csv", 11 << 20);
    assert_eq!(reply(send(&page.address, &head, b"")).0, 413);
    assert_eq!((page.product(), page.lab.path("data/x").exists()), (PRODUCT.to_owned(), false));
}

#[test]
fn a_hundred_connections_are_answered_beside_unfinished_requests() {
    let page = Served::new(PRODUCT, TABLE);
    let mut without_an_end = TcpStream::connect(&page.address).unwrap();
    without_an_end.write_all(b"GET /state HTTP/1.1\r\n").unwrap();
    let _without_its_body = send(&page.address, &page.head(&format!("edit?{FILE}"), 100), b"{");
    let head = format!("GET /api/view?{FILE} HTTP/1.1\r\nHost: {}\r\n", page.address);
    let all: Vec<TcpStream> = (0..100).map(|_| send(&page.address, &head, b"")).collect();
    assert!(all.into_iter().rev().all(|stream| reply(stream).0 == 200));
    assert_eq!(page.edit(farther()), 200);
}

#[test]
fn a_newer_table_is_compared_before_it_is_taken() {
    let (page, newer) = (Served::new(PRODUCT, TABLE), TABLE.replace("20\n", "30\n"));
    for (upload, saved_as) in [("new.csv", "data/t.csv"), ("new.txt", "data/t.txt")] {
        let query = format!("{FILE}&table=t.csv&upload={upload}");
        let tried = page.post(&format!("try-table?{query}"), &newer).1;
        // 100 mW and 1 W, over 4π·20² cm².
        assert!(tried.to_string().contains("2.0 % → 19.9 %"), "{tried}");
        assert_eq!(page.post(&format!("table?{query}&seen=old"), &newer).0, 409);
        assert_eq!(page.lab.text("data/t.csv"), TABLE);
        assert_eq!(page.post(&format!("table?{query}&seen={}", tried["stamp"].as_str().unwrap()), &newer).0, 200);
        assert_eq!(page.lab.text(saved_as), newer);
        assert_eq!((page.undo(), page.product(), page.lab.text("data/t.csv")), (200, PRODUCT.into(), TABLE.into()));
    }
}

#[test]
fn a_copy_has_its_own_table_and_no_report_number() {
    let page = Served::new(&format!("{PRODUCT}report: {{number: EX-1, appendix: B}}\n"), TABLE);
    assert_eq!(page.post("new?name=twin&copy=data/p.yaml", "").1["file"], "data/twin.yaml");
    let copy = page.lab.text("data/twin.yaml");
    assert!(copy.contains("rows: twin-t.csv") && copy.contains("report: {appendix: B}"), "{copy}");
    assert_eq!(page.lab.text("data/twin-t.csv"), TABLE);
    assert_eq!(page.post("new?name=TWIN&kind=mobile", "").0, 422);
}

#[test]
fn an_answer_to_a_claim_is_written_into_the_product() {
    let page = Served::new(PRODUCT, "Frequency (MHz),Power (dBm),Duty cycle (%)\n2437,38,50\n");
    let view = || page.read(&format!("view?{FILE}"));
    assert_eq!(view()["outcome"]["verdict"], "needs-evaluation");
    assert_eq!(page.edit(view()["findings"][0]["question"]["choices"][0]["edits"].clone()), 200);
    assert_eq!(view()["outcome"]["verdict"], "complies");
    assert!(page.product().contains("rows: {file: t.csv, columns: {duty: Duty cycle (%)}}"));
}

#[test]
fn a_newer_table_shows_what_moves_in_each_product_that_reads_it() {
    let page = Served::new(PRODUCT, TABLE);
    page.lab.write("data/twin.yaml", PRODUCT.replace("0 dBi", "3 dBi"));
    assert_eq!(page.post("new?name=other&kind=mobile", "").0, 200);
    let tried = page.post(&format!("try-table?{FILE}&table=t.csv&upload=t.csv"), &TABLE.replace("20\n", "30\n")).1;
    let names: Vec<&Value> = tried["documents"].as_array().unwrap().iter().map(|document| &document["name"]).collect();
    assert_eq!(names, ["p", "twin"]);
}

#[test]
fn the_first_answer_to_several_sheets_sums_them() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    for name in ["WLAN", "Zigbee"] {
        let sheet = workbook.add_worksheet().set_name(name).unwrap();
        sheet.write_row(0, 0, ["Frequency (MHz)", "Power (dBm)"]).unwrap().write_row(1, 0, [2440, 35]).unwrap();
    }
    let page = Served::new(&PRODUCT.replace("t.csv", "t.xlsx"), "");
    page.lab.write("data/t.xlsx", workbook.save_to_buffer().unwrap());
    let view = || page.read(&format!("view?{FILE}"));
    assert_eq!(page.edit(view()["findings"][0]["question"]["choices"][0]["edits"].clone()), 200);
    // Each takes 3162 mW over 5026.5 cm², or 62.9 %.
    assert_eq!(view()["outcome"]["verdict"], "exceeds");
}

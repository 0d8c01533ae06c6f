//! The page's own files, which are part of the program.

use include_dir::{Dir, include_dir};

use super::routes::Reply;

static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/page");

pub fn file(path: &str) -> Option<Reply> {
    let name = if path == "/" { "index.html" } else { path.strip_prefix('/')? };
    let kind = match name.rsplit_once('.')?.1 {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "svg" => "image/svg+xml",
        _ => return None,
    };
    Some(Reply::new(kind, FILES.get_file(name)?.contents()))
}

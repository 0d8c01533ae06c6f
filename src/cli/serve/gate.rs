//! Who may ask, and who may write.

use super::routes::{Refusal, Request};

const TOKEN_HEADER: &str = "x-mpe-token";

pub struct Gate {
    port: u16,
    /// Of this run. Only a page of this server can read it.
    pub token: String,
}

impl Gate {
    pub fn new(port: u16) -> Result<Self, getrandom::Error> {
        Ok(Self { port, token: format!("{:016x}{:016x}", getrandom::u64()?, getrandom::u64()?) })
    }

    /// Asked before a request's body is read.
    pub fn admit(&self, request: &Request) -> Result<(), Refusal> {
        let host = request.header("host").unwrap_or_default().to_lowercase();
        // Another site can point its own name at this computer, but it cannot send this Host.
        let is_ours = |name: &&str| host == format!("{name}:{}", self.port) || (self.port == 80 && host == *name);
        if !["127.0.0.1", "localhost"].iter().any(is_ours) {
            return Err(Refusal::new(403, "this page answers only to 127.0.0.1 and localhost"));
        }
        if !request.writes() {
            let is_for_the_page = request.path().starts_with("/api/");
            let is_foreign =
                request.header("sec-fetch-site").is_some_and(|site| !["same-origin", "none"].contains(&site));
            return if is_for_the_page && is_foreign {
                Err(Refusal::new(403, "another site may not ask this"))
            } else {
                Ok(())
            };
        }
        if !request.path().starts_with("/api/") {
            return Err(Refusal::new(405, "this route only shows"));
        }
        if request.header("origin") != Some(&format!("http://{host}")) {
            return Err(Refusal::new(403, "only this server's own page may write"));
        }
        if !request.header(TOKEN_HEADER).is_some_and(|token| self.is_the_token(token)) {
            return Err(Refusal::new(403, "the token is not that of this run"));
        }
        Ok(())
    }

    /// It takes as long wherever the two differ.
    fn is_the_token(&self, given: &str) -> bool {
        given.len() == self.token.len()
            && given.bytes().zip(self.token.bytes()).fold(0, |differ, (a, b)| differ | (a ^ b)) == 0
    }
}

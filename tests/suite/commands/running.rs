//! A command that keeps running, and requests to it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crate::support::*;

/// Only so that a fault fails the test rather than hang it.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Running {
    child: Child,
    lines: Receiver<String>,
}

impl Running {
    pub fn start(lab: &Lab, arguments: &[&str]) -> Self {
        let (reader, writer) = std::io::pipe().unwrap();
        let child = lab
            .command(arguments)
            .stdin(Stdio::null())
            .stdout(writer.try_clone().unwrap())
            .stderr(writer)
            .spawn()
            .unwrap();
        let (sender, lines) = channel();
        std::thread::spawn(move || {
            BufReader::new(reader).lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Self { child, lines }
    }

    /// What it prints until it next waits.
    pub fn round(&self) -> String {
        let lines = std::iter::repeat_with(|| self.lines.recv_timeout(PATIENCE).unwrap());
        lines.take_while(|line| !line.starts_with("Watching")).map(|line| line + "\n").collect()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

pub fn get(address: &str, host: &str, path: &str) -> (u16, Vec<u8>) {
    reply(send(address, &format!("GET {path} HTTP/1.1\r\nHost: {host}\r\n"), b""))
}

/// `head` is the request's first line and its headers.
pub fn send(address: &str, head: &str, body: &[u8]) -> TcpStream {
    let mut stream = TcpStream::connect(address).unwrap();
    stream.write_all(&[format!("{head}Connection: close\r\n\r\n").as_bytes(), body].concat()).unwrap();
    stream
}

/// Its status and its body.
pub fn reply(mut stream: TcpStream) -> (u16, Vec<u8>) {
    let mut reply = Vec::new();
    stream.set_read_timeout(Some(PATIENCE)).unwrap();
    // A server that leaves a refused body unread resets the connection after its answer.
    let _ = stream.read_to_end(&mut reply);
    let end_of_head = reply.windows(4).position(|four| four == b"\r\n\r\n").unwrap();
    (String::from_utf8_lossy(&reply[9..12]).parse().unwrap(), reply[end_of_head + 4..].to_vec())
}

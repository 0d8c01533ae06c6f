mod claims;
mod content;
mod files;
mod standalone;

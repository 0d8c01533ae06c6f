mod content;
mod files;
mod standalone;

mod diff;
mod docs;
mod incremental;
mod live;
mod others;
mod page;
mod running;
mod safety;

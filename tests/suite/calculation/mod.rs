mod advice;
mod cases;
mod conflicts;
mod findings;
mod properties;
mod routes;
mod rows;
mod scans;

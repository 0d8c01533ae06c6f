mod advice;
mod cases;
mod findings;
mod properties;
mod routes;
mod rows;
mod scans;

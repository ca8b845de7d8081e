mod build;
mod jdks;
mod manual;
mod messages;
mod run;
mod sources;
mod support;

mod broken;
mod jdks;
mod libraries;
mod support;
mod symbols;

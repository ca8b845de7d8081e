mod broken;
mod constants;
mod java_base;
mod javac;
mod lookup;
mod support;

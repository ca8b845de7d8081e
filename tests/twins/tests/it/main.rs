mod comparison;
mod everyday;
mod jumps;
mod programs;

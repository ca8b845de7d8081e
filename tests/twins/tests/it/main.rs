mod comparison;
mod jumps;
mod programs;

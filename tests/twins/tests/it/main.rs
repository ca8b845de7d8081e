mod comparison;
mod programs;

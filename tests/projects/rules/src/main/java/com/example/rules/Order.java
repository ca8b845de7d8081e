package com.example.rules;

import java.util.List;

/** What the rules decide about. */
public record Order(String customer, List<Integer> prices) {}

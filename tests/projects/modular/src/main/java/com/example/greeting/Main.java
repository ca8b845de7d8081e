package com.example.greeting;

import com.example.greeting.words.Words;

/** Prints what the Xbase of its module gives. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.out.println(Words.codes("caf\u00e9"));
    }
}

package com.example;

public class Main {
    public static void main(String[] names) {
        System.out.println(Greetings.greet(names));
    }
}

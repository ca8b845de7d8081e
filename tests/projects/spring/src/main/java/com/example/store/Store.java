package com.example.store;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** The application. */
@SpringBootApplication
public class Store {
    /** For Spring. */
    public Store() {}

    /**
     * Starts the server.
     *
     * @param arguments Spring's options
     */
    public static void main(String[] arguments) {
        SpringApplication.run(Store.class, arguments);
    }
}

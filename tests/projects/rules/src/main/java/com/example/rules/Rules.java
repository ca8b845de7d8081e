package com.example.rules;

import java.util.List;
import java.util.function.Predicate;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.util.StringUtils;
import xbase.embed.CompileException;
import xbase.embed.TypeOf;
import xbase.embed.Xbase;

/** Applies each argument to an order, as a rule. Rules see classes of the application and of a nested jar. */
@SpringBootApplication
public class Rules implements CommandLineRunner {
    private final Xbase xbase = Xbase.builder().extensions(StringUtils.class).build();

    public static void main(String[] arguments) {
        SpringApplication.run(Rules.class, arguments);
    }

    @Override
    public void run(String... rules) {
        Order order = new Order("ada", List.of(30, 120));
        for (String rule : rules) {
            try {
                Predicate<Order> compiled = xbase.compile(rule, new TypeOf<Predicate<Order>>() {});
                System.out.println(rule + " is " + compiled.test(order));
            } catch (CompileException refusal) {
                System.out.println(rule + " has the error " + refusal.problems().get(0).code());
            }
        }
    }
}

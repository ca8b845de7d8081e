/** Makes one rule for each limit. A tool's classes are loaded only when it is chosen. */
interface Tool {
    Rule compile(int limit) throws Exception;

    static Tool named(String name) {
        switch (name) {
            case "xbase":
                return new Xbase();
            case "Janino":
                return new Janino();
            case "Groovy":
                return new Groovy();
            default:
                return new Java();
        }
    }

    /** Without {@code +}, whose first use would add the JVM's set-up of method handles to every first result. */
    static String source(String template, int limit) {
        return template.replace("LIMIT", Integer.toString(limit));
    }

    final class Xbase implements Tool {
        private static final String SOURCE =
                "order.total > LIMIT && order.country == 'DE' && order.items.size >= 2 || order.member && order.total > 20";
        private final xbase.embed.Xbase compiler =
                xbase.embed.Xbase.builder().parameters("order").build();

        @Override
        public Rule compile(int limit) {
            return compiler.compile(source(SOURCE, limit), Rule.class);
        }
    }

    final class Janino implements Tool {
        static final String SOURCE = "order.getTotal() > LIMIT && order.getCountry().equals(\"DE\")"
                + " && order.getItems().size() >= 2 || order.isMember() && order.getTotal() > 20";

        @Override
        public Rule compile(int limit) throws Exception {
            return new org.codehaus.janino.ExpressionEvaluator()
                    .createFastEvaluator(source(SOURCE, limit), Rule.class, "order");
        }
    }

    final class Groovy implements Tool {
        private static final String SOURCE = "@groovy.transform.CompileStatic class Compiled implements Rule {"
                + " boolean applies(Order order) { " + Janino.SOURCE + " } }";

        @Override
        public Rule compile(int limit) throws Exception {
            try (groovy.lang.GroovyClassLoader loader = new groovy.lang.GroovyClassLoader()) {
                Class<?> compiled = loader.parseClass(source(SOURCE, limit));
                return (Rule) compiled.getConstructor().newInstance();
            }
        }
    }

    final class Java implements Tool {
        @Override
        public Rule compile(int limit) {
            if (limit != Measure.LIMIT) throw new IllegalArgumentException("javac has compiled only one limit");
            return order -> order.getTotal() > Measure.LIMIT
                            && order.getCountry().equals("DE")
                            && order.getItems().size() >= 2
                    || order.isMember() && order.getTotal() > 20;
        }
    }
}

package parity;

/** A recipe for an argument. Each trial makes its own, since calls change their arguments. */
final class Input {
    interface Recipe {
        Object make(Trial trial) throws Exception;
    }

    private final String name;
    final Recipe recipe;

    Input(String name, Recipe recipe) {
        this.name = name;
        this.recipe = recipe;
    }

    static Input constant(Object value) {
        return new Input(Rendering.of(value), trial -> value);
    }

    @Override
    public String toString() {
        return name;
    }
}

/** A device of the home. */
public final class Item {
    private final String name;
    private double level = 20;

    Item(String name) {
        this.name = name;
    }

    public String getName() {
        return name;
    }

    public double getLevel() {
        return level;
    }

    public boolean isOn() {
        return level > 0;
    }

    public void send(double command) {
        level = command;
    }
}

package menu;

final class Kitchen {
    private Kitchen() {}

    static int price() {
        return 3;
    }
}

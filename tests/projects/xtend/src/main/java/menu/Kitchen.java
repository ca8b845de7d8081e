package menu;

import java.util.List;

final class Kitchen {
    static List<Dish> today() {
        return List.of(new Dish("soup", 450), new Dish("pie", 300));
    }
}

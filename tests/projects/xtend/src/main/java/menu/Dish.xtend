package menu

import org.eclipse.xtend.lib.annotations.Data

@Data
class Dish {
    String name
    int cents
}

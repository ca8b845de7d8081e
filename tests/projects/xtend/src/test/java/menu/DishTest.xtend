package menu

import org.junit.jupiter.api.Test
import static org.junit.jupiter.api.Assertions.*

class DishTest {
    @Test
    def void dishesAreValues() {
        assertEquals(new Dish('soup', 450), Kitchen.today.head)
    }
}

package menu

import org.junit.jupiter.api.Test
import static org.junit.jupiter.api.Assertions.*

class CardTest {
    @Test
    def void theCheapestComesFirst() {
        assertEquals(#['Caf\u00e9', '    pie: 300', '    soup: 450'], new Card().print.toString.split('\\R').toList)
    }
}

package menu

import com.example.words.Words

class Card {
    def static String line(String dish) '''«Words.shout.apply(dish)» for «Kitchen.price»'''
}

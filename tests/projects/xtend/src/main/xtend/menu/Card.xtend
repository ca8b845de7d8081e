package menu

class Card {
    def print() '''
        Café
            «FOR dish : Kitchen.today.sortBy[cents]»
                «dish.name»: «dish.cents»
            «ENDFOR»
    '''
}

package zoo

import java.util.List
import org.eclipse.xtend.lib.annotations.Data

@Data
class Keeper {
    String title

    def dispatch describe(Named named) { named.name }

    def dispatch describe(Integer count) { count + ' more' }

    def report(List<?> all) '''«title» feeds «FOR one : all SEPARATOR ' and '»«describe(one)»«ENDFOR»'''
}

import java.util.List
import org.eclipse.xtend2.lib.StringConcatenation
import org.eclipse.xtend2.lib.StringConcatenationClient

/** What the templates refer to, and how each is printed in one line. */
class Values {
    protected val one = '1'
    protected val comma = ','
    protected val lines = 'x\ny'
    protected val ended = 'x\n'
    protected val blank = '  '
    protected val String none = null
    protected val indented = '\n  x\n\n y\n '
    protected val returns = 'x\r\ny\rz'
    protected val empty = ''
    protected val number = 7
    protected val Object object = new StringBuilder('o\n o')
    protected val CharSequence sequence = '''s«one» '''
    protected val yes = true
    protected val no = false
    protected val pair = #[1, 2]
    protected val List<Integer> nothing = #[]

    def StringConcatenation concatenation() '''
        k
          «lines»
    '''

    def StringConcatenationClient client() '''
        «FOR item : pair SEPARATOR comma»
            c «lines»
        «ENDFOR»
    '''

    def void show(CharSequence text) {
        println(text.class.simpleName + ' ' + text.toString.replace('\n', '⏎').replace('\r', '␍'))
    }

    /** Shows the calls that a subclass sees, and then the text. */
    def void show(StringConcatenationClient client) {
        val text = new Recording
        text.append(client, '>')
        show(text.calls + text.toString)
    }
}

class Recording extends StringConcatenation {
    public var calls = ''

    override void append(Object value, String indentation) {
        val shown = if (value instanceof StringConcatenationClient) 'client' else String.valueOf(value)
        calls += 'append(' + shown + '|' + indentation + ') '
        super.append(value, indentation)
    }

    override void appendImmediate(Object value, String indentation) {
        calls += 'appendImmediate(' + indentation + ') '
        super.appendImmediate(value, indentation)
    }

    override void newLine() {
        calls += 'newLine '
        super.newLine
    }

    override void newLineIfNotEmpty() {
        calls += 'newLineIfNotEmpty '
        super.newLineIfNotEmpty
    }
}

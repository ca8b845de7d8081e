// Solves a sudoku by trying the cell with the fewest choices first.
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.IntStream;

public final class Sudoku {
    public static final String PUZZLE =
            "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79";

    public static int[] parse(String text) {
        var cells = new int[81];
        for (int index = 0; index < 81; index++) cells[index] = Math.max(0, Character.digit(text.charAt(index), 10));
        return cells;
    }

    public static int choices(int[] cells, int cell) {
        int row = cell / 9;
        int column = cell % 9;
        int taken = 0;
        for (int step = 0; step <= 8; step++) {
            int inBox = (row / 3 * 3 + step / 3) * 9 + column / 3 * 3 + step % 3;
            taken |= 1 << cells[row * 9 + step];
            taken |= 1 << cells[step * 9 + column] | 1 << cells[inBox];
        }
        return ~taken & 0x3FE;
    }

    public static boolean solve(int[] cells) {
        var open = IntStream.range(0, 81).filter(it -> cells[it] == 0).boxed().toList();
        if (open.isEmpty()) return true;
        int cell = Collections.min(open, Comparator.comparingInt(it -> Integer.bitCount(choices(cells, it))));
        int left = choices(cells, cell);
        while (left != 0) {
            cells[cell] = Integer.numberOfTrailingZeros(left);
            if (solve(cells)) return true;
            left &= left - 1;
        }
        cells[cell] = 0;
        return false;
    }

    public static void main(String[] args) {
        var cells = parse(PUZZLE);
        if (!solve(cells)) throw new IllegalStateException("no solution");
        for (int row = 0; row <= 8; row++) {
            var line = new StringBuilder();
            for (int column = 0; column <= 8; column++)
                line.append(column % 3 == 0 ? " " : "").append(cells[row * 9 + column]);
            System.out.println(line);
        }
    }
}

package xbase.compiler.portable;

import com.dylibso.chicory.runtime.Memory;
import java.nio.charset.StandardCharsets;

/** Those of one system call, by position. A result goes to the address that an argument holds. */
final class Arguments {
    final Memory memory;
    private final long[] values;

    Arguments(Memory memory, long[] values) {
        this.memory = memory;
        this.values = values;
    }

    int number(int position) {
        return (int) values[position];
    }

    long longNumber(int position) {
        return values[position];
    }

    /** An address, whose length is the next argument. */
    byte[] bytes(int position) {
        return memory.readBytes(number(position), number(position + 1));
    }

    String text(int position) {
        return new String(bytes(position), StandardCharsets.UTF_8);
    }

    void putInt(int position, int result) {
        memory.writeI32(number(position), result);
    }

    void putLong(int position, long result) {
        memory.writeLong(number(position), result);
    }

    /** Fills a buffer, whose length is the next argument, as far as it goes. Gives the count. */
    int putBytes(int position, byte[] result) {
        int count = Math.min(result.length, number(position + 1));
        memory.write(number(position), result, 0, count);
        return count;
    }
}

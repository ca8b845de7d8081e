package xbase.compiler.portable;

import com.dylibso.chicory.runtime.ConstantEvaluators;
import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.runtime.Memory;
import com.dylibso.chicory.wasm.types.ActiveDataSegment;
import com.dylibso.chicory.wasm.types.DataSegment;
import com.dylibso.chicory.wasm.types.MemoryLimits;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A page takes room only once it is used, so the stack can be as deep as the native one.
 *
 * <p>Pages are of ints, since Chicory's views of bytes are slow until the JIT has compiled them. An address outside the
 * memory ends in an exception of the JVM's, which serves as the trap.
 */
final class SparseMemory implements Memory {
    private static final int PAGE_BITS = 16;
    private static final int WORDS_PER_PAGE = PAGE_SIZE / 4;

    private final int[][] pages = new int[RUNTIME_MAX_PAGES][];
    private final int initialPages;
    private int size;

    SparseMemory(MemoryLimits limits) {
        initialPages = limits.initialPages();
        size = initialPages;
    }

    private int[] page(int address) {
        int[] page = pages[address >>> PAGE_BITS];
        return page != null ? page : allocate(address >>> PAGE_BITS);
    }

    private int[] allocate(int index) {
        if (index >= size) throw new IndexOutOfBoundsException("page " + index);
        pages[index] = new int[WORDS_PER_PAGE];
        return pages[index];
    }

    private static int wordOf(int address) {
        return (address & (PAGE_SIZE - 1)) >>> 2;
    }

    private static int wordsLeft(int address) {
        return WORDS_PER_PAGE - wordOf(address);
    }

    /** The translated code calls this, and the next, in the place of Chicory's. */
    static int memoryReadInt(int base, int offset, Memory memory) {
        int address = base + offset;
        int[] page = ((SparseMemory) memory).pages[address >>> PAGE_BITS];
        return page != null && (address & 3) == 0 ? page[(address & (PAGE_SIZE - 1)) >>> 2] : memory.readInt(address);
    }

    static void memoryWriteInt(int base, int value, int offset, Memory memory) {
        int address = base + offset;
        int[] page = ((SparseMemory) memory).pages[address >>> PAGE_BITS];
        if (page != null && (address & 3) == 0) {
            page[(address & (PAGE_SIZE - 1)) >>> 2] = value;
        } else {
            memory.writeI32(address, value);
        }
    }

    @Override
    public int readInt(int address) {
        int low = page(address)[wordOf(address)];
        int shift = (address & 3) * 8;
        return shift == 0 ? low : low >>> shift | page(address + 3)[wordOf(address + 3)] << -shift;
    }

    @Override
    public void writeI32(int address, int value) {
        if ((address & 3) == 0) {
            page(address)[wordOf(address)] = value;
        } else {
            writeShort(address, (short) value);
            writeShort(address + 2, (short) (value >>> 16));
        }
    }

    @Override
    public byte read(int address) {
        return (byte) (page(address)[(address & (PAGE_SIZE - 1)) >>> 2] >>> address * 8);
    }

    @Override
    public void writeByte(int address, byte value) {
        int[] page = page(address);
        int word = (address & (PAGE_SIZE - 1)) >>> 2;
        // The JVM takes the distance of a shift modulo 32.
        page[word] = page[word] & ~(0xFF << address * 8) | (value & 0xFF) << address * 8;
    }

    @Override
    public short readShort(int address) {
        return (short) (read(address) & 0xFF | read(address + 1) << 8);
    }

    @Override
    public long readU16(int address) {
        return readShort(address) & 0xFFFF;
    }

    @Override
    public void writeShort(int address, short value) {
        writeByte(address, (byte) value);
        writeByte(address + 1, (byte) (value >>> 8));
    }

    @Override
    public long readLong(int address) {
        return memoryReadInt(address, 0, this) & 0xFFFF_FFFFL | (long) memoryReadInt(address, 4, this) << 32;
    }

    @Override
    public void writeLong(int address, long value) {
        memoryWriteInt(address, (int) value, 0, this);
        memoryWriteInt(address, (int) (value >>> 32), 4, this);
    }

    @Override
    public long readF32(int address) {
        return readInt(address);
    }

    @Override
    public float readFloat(int address) {
        return Float.intBitsToFloat(readInt(address));
    }

    @Override
    public void writeF32(int address, float value) {
        writeI32(address, Float.floatToRawIntBits(value));
    }

    @Override
    public long readF64(int address) {
        return readLong(address);
    }

    @Override
    public double readDouble(int address) {
        return Double.longBitsToDouble(readLong(address));
    }

    @Override
    public void writeF64(int address, double value) {
        writeLong(address, Double.doubleToRawLongBits(value));
    }

    @Override
    public byte[] readBytes(int address, int length) {
        byte[] bytes = new byte[length];
        for (int index = 0; index < length; index++) bytes[index] = read(address + index);
        return bytes;
    }

    @Override
    public void write(int address, byte[] bytes, int offset, int length) {
        for (int done = 0; done < length; ) {
            int at = address + done;
            int words = (at & 3) == 0 ? Math.min((length - done) / 4, wordsLeft(at)) : 0;
            if (words == 0) {
                writeByte(at, bytes[offset + done++]);
            } else {
                ByteBuffer source = ByteBuffer.wrap(bytes, offset + done, words * 4);
                source.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(page(at), wordOf(at), words);
                done += words * 4;
            }
        }
    }

    @Override
    public void fill(byte value, int from, int to) {
        for (int at = from; at < to; ) {
            int words = (at & 3) == 0 ? Math.min((to - at) / 4, wordsLeft(at)) : 0;
            if (words == 0) {
                writeByte(at++, value);
            } else {
                Arrays.fill(page(at), wordOf(at), wordOf(at) + words, (value & 0xFF) * 0x01010101);
                at += words * 4;
            }
        }
    }

    @Override
    public void copy(int target, int source, int length) {
        boolean isAligned = ((target | source | length) & 3) == 0;
        if (isAligned && length > 0 && length / 4 <= Math.min(wordsLeft(target), wordsLeft(source))) {
            System.arraycopy(page(source), wordOf(source), page(target), wordOf(target), length / 4);
        } else if (target > source && target - source < length) {
            copyBackwards(target, source, length);
        } else {
            copyForwards(target, source, length);
        }
    }

    private void copyForwards(int target, int source, int length) {
        int done = 0;
        for (; done < length && (target + done & 3) != 0; done++) writeByte(target + done, read(source + done));
        for (; done + 4 <= length; done += 4) writeI32(target + done, readInt(source + done));
        for (; done < length; done++) writeByte(target + done, read(source + done));
    }

    private void copyBackwards(int target, int source, int length) {
        int left = length;
        for (; left > 0 && (target + left & 3) != 0; left--) writeByte(target + left - 1, read(source + left - 1));
        for (; left >= 4; left -= 4) writeI32(target + left - 4, readInt(source + left - 4));
        for (; left > 0; left--) writeByte(target + left - 1, read(source + left - 1));
    }

    @Override
    public void initialize(Instance instance, DataSegment[] segments) {
        for (DataSegment segment : segments) {
            ActiveDataSegment active = (ActiveDataSegment) segment;
            write((int) ConstantEvaluators.computeConstantValue(instance, active.offsetInstructions())[0], active.data());
        }
    }

    @Override
    public void zero() {
        Arrays.fill(pages, null);
    }

    @Override
    public int grow(int count) {
        if (count < 0 || count > maximumPages() - size) return -1;
        size += count;
        return size - count;
    }

    @Override
    public int pages() {
        return size;
    }

    @Override
    public int initialPages() {
        return initialPages;
    }

    @Override
    public int maximumPages() {
        return pages.length;
    }

    @Override
    public boolean shared() {
        return false;
    }

    // Only a module with threads uses the rest.

    @Override
    public void initPassiveSegment(int segment, int target, int offset, int length) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void drop(int segment) {
        throw new UnsupportedOperationException();
    }

    @Override
    @SuppressWarnings("removal")
    public Object lock(int address) {
        throw new UnsupportedOperationException();
    }

    @Override
    @SuppressWarnings("removal")
    public int waitOn(int address, int expected, long timeout) {
        throw new UnsupportedOperationException();
    }

    @Override
    @SuppressWarnings("removal")
    public int waitOn(int address, long expected, long timeout) {
        throw new UnsupportedOperationException();
    }

    @Override
    @SuppressWarnings("removal")
    public int notify(int address, int count) {
        throw new UnsupportedOperationException();
    }
}

package xbase.embed;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** One message on the compiler's pipes: a count of fields, and each field after its length. */
final class Frame {
    private final List<byte[]> fields = new ArrayList<>();

    static Frame read(DataInputStream input) throws IOException {
        Frame frame = new Frame();
        for (int count = input.readInt(); count > 0; count--) {
            byte[] field = new byte[input.readInt()];
            input.readFully(field);
            frame.add(field);
        }
        return frame;
    }

    Frame add(byte[] field) {
        fields.add(field);
        return this;
    }

    Frame add(String text) {
        return add(text.getBytes(StandardCharsets.UTF_8));
    }

    int size() {
        return fields.size();
    }

    byte[] bytes(int index) {
        return fields.get(index);
    }

    String text(int index) {
        return new String(bytes(index), StandardCharsets.UTF_8);
    }

    void send(DataOutputStream output) throws IOException {
        output.writeInt(fields.size());
        for (byte[] field : fields) {
            output.writeInt(field.length);
            output.write(field);
        }
        output.flush();
    }
}

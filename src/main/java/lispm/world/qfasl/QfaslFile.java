package lispm.world.qfasl;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import lispm.syntax.file.FileFailure;
import lispm.syntax.file.FileOutput;

/**
 * The contents of a QFASL file. On disk: a magic line, the format version, the length and CRC-32C of the body, and the
 * body, deflated. A file is read and checked whole, so a bad one has no effect.
 *
 * @param source the host's name for the source file, from the QFASL file's directory, so that the two can move together
 * @param attributes those of the source file, under upper-case keys
 */
record QfaslFile(String source, Map<String, String> attributes, List<Item> items) {
    static final String TYPE = ".qfasl";

    private static final int VERSION = 1;
    private static final byte[] MAGIC = "\0Lispm QFASL\n".getBytes(StandardCharsets.US_ASCII);
    private static final int HEADER_BYTES = MAGIC.length + 3 * Integer.BYTES;

    static boolean hasMagic(String name) {
        try {
            // Looking into a pipe would use up its first bytes.
            if (!Files.isRegularFile(Path.of(name))) {
                return false;
            }
            try (InputStream in = Files.newInputStream(Path.of(name))) {
                return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
            }
        } catch (IOException | InvalidPathException unreadable) {
            return false;
        }
    }

    void write(String name) {
        try {
            byte[] body = encodeBody();
            ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES + body.length);
            bytes.put(MAGIC)
                    .putInt(VERSION)
                    .putInt(body.length)
                    .putInt(checksum(body))
                    .put(body);
            FileOutput.replace(Path.of(name), bytes.array());
        } catch (IOException | InvalidPathException failure) {
            throw FileFailure.of(name, "written", failure).error();
        }
    }

    private static int checksum(byte[] body) {
        CRC32C checksum = new CRC32C();
        checksum.update(body);
        return (int) checksum.getValue();
    }

    private byte[] encodeBody() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes)))) {
            writeText(out, source);
            out.writeInt(attributes.size());
            for (Map.Entry<String, String> attribute : new TreeMap<>(attributes).entrySet()) {
                writeText(out, attribute.getKey());
                writeText(out, attribute.getValue());
            }
            out.writeInt(items.size());
            for (Item item : items) {
                writeItem(out, item);
            }
        }
        return bytes.toByteArray();
    }

    private static void writeItem(DataOutputStream out, Item item) throws IOException {
        out.writeByte(item.kind().ordinal());
        out.writeInt(item.number());
        writeText(out, item.text());
        out.writeInt(item.data().length);
        for (long datum : item.data()) {
            out.writeLong(datum);
        }
        out.writeInt(item.parts().length);
        for (int part : item.parts()) {
            out.writeInt(part);
        }
    }

    private static void writeText(DataOutputStream out, String text) throws IOException {
        out.writeInt(text.length());
        out.writeChars(text);
    }

    static QfaslFile read(String name) {
        try {
            byte[] body = checkedBody(Files.readAllBytes(Path.of(name)));
            try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(body))) {
                return decodeBody(ByteBuffer.wrap(in.readAllBytes()));
            }
        } catch (IOException | InvalidPathException failure) {
            throw FileFailure.of(name, "loaded", failure).error();
        } catch (BufferUnderflowException | IndexOutOfBoundsException malformed) {
            throw FileFailure.of(name, "loaded", new IOException("it is damaged", malformed))
                    .error();
        }
    }

    private static byte[] checkedBody(byte[] bytes) throws IOException {
        int compared = Math.min(bytes.length, MAGIC.length);
        require(Arrays.equals(bytes, 0, compared, MAGIC, 0, compared), "it is not one of Lispm's QFASL files");
        require(bytes.length >= HEADER_BYTES, "it is truncated");
        ByteBuffer header = ByteBuffer.wrap(bytes).position(MAGIC.length);
        int version = header.getInt();
        require(
                version >= 1 && version <= VERSION,
                "it has format version " + version + ", and this release reads up to version " + VERSION);
        byte[] body = Arrays.copyOfRange(bytes, HEADER_BYTES, bytes.length);
        int length = header.getInt();
        require(body.length >= length, "it is truncated");
        require(body.length == length && checksum(body) == header.getInt(), "it is damaged: its checksum is wrong");
        return body;
    }

    private static void require(boolean holds, String otherwise) throws IOException {
        if (!holds) {
            throw new IOException(otherwise);
        }
    }

    private static QfaslFile decodeBody(ByteBuffer in) throws IOException {
        String source = readText(in);
        Map<String, String> attributes = new TreeMap<>();
        for (int count = readCount(in); count > 0; count--) {
            attributes.put(readText(in), readText(in));
        }
        List<Item> items = new ArrayList<>();
        ItemChecker checker = new ItemChecker(in.limit());
        for (int count = readCount(in); count > 0; count--) {
            items.add(readItem(in));
            checker.check(items.getLast());
        }
        return new QfaslFile(source, attributes, items);
    }

    private static Item readItem(ByteBuffer in) throws IOException {
        Item.Kind kind = Item.KINDS.get(in.get());
        int number = in.getInt();
        String text = readText(in);
        long[] data = new long[readCount(in)];
        for (int i = 0; i < data.length; i++) {
            data[i] = in.getLong();
        }
        int[] parts = new int[readCount(in)];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = in.getInt();
        }
        return new Item(kind, number, text, data, parts);
    }

    private static String readText(ByteBuffer in) throws IOException {
        char[] text = new char[readCount(in)];
        for (int i = 0; i < text.length; i++) {
            text[i] = in.getChar();
        }
        return new String(text);
    }

    private static int readCount(ByteBuffer in) throws IOException {
        int count = in.getInt();
        require(count >= 0 && count <= in.remaining(), "it is damaged");
        return count;
    }
}

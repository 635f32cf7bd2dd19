package lispm.micro.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Microinstruction;
import lispm.micro.link.Image;
import lispm.micro.link.Image.ControlWord;

/**
 * The load image of a microcode: typed blocks of bytes, with numbers low byte first. The hardware configuration block
 * is ours to define. It has the symbols of the machine version, as the name block has the name, and then a CRC-32 of
 * every other byte of the file.
 */
public final class MicFile {
    static final int FORMAT_VERSION = 1;

    // The types of block.
    static final int FORMAT = 1;
    static final int VERSION = 2;
    static final int NAME = 3;
    static final int AMEM = 4;
    static final int BMEM = 5;
    static final int CMEM = 6;
    static final int TYPE_MAP = 7;
    static final int END = 8;
    static final int CONFIGURATION = 9;
    static final int DISPATCH = 10;

    static final int WORD_BYTES = 5;

    private static final int LONGEST_TEXT = 255;
    private static final int HIGHEST_VERSION = 0xFFFF;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private MicFile() {}

    public static Image read(byte[] bytes) {
        return new MicReader(bytes).read();
    }

    public static byte[] write(Image image) {
        if (image.version() < 0 || image.version() > HIGHEST_VERSION) {
            throw new MicrocodeException(
                    "A microcode's version is from 0 to " + HIGHEST_VERSION + ", not " + image.version());
        }
        return new MicFile().bytesOf(image);
    }

    private byte[] bytesOf(Image image) {
        out.write(FORMAT);
        out.write(FORMAT_VERSION);
        out.write(VERSION);
        number(image.version(), Short.BYTES);
        text(NAME, image.name());
        memory(AMEM, image.amem(), word -> number(word, WORD_BYTES));
        memory(BMEM, image.bmem(), word -> number(word, WORD_BYTES));
        memory(CMEM, image.cmem(), this::controlWord);
        memory(TYPE_MAP, image.typeMap(), entry -> number(entry, 1));
        text(CONFIGURATION, String.join(" ", image.machine()));
        int checksumPosition = out.size();
        number(0, Integer.BYTES);
        if (!image.dispatch().isEmpty()) {
            memory(DISPATCH, image.dispatch(), entry -> number(entry, Integer.BYTES));
        }
        out.write(END);
        byte[] bytes = out.toByteArray();
        long checksum = checksum(bytes, checksumPosition);
        for (int i = 0; i < Integer.BYTES; i++) {
            bytes[checksumPosition + i] = (byte) (checksum >>> i * Byte.SIZE);
        }
        return bytes;
    }

    static long checksum(byte[] bytes, int ownPosition) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, ownPosition);
        crc.update(bytes, ownPosition + Integer.BYTES, bytes.length - ownPosition - Integer.BYTES);
        return crc.getValue();
    }

    private void number(long number, int bytes) {
        for (int i = 0; i < bytes; i++) {
            out.write((int) (number >>> i * Byte.SIZE));
        }
    }

    private void text(int type, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        if (bytes.length > LONGEST_TEXT) {
            throw new MicrocodeException("A MIC file has room for " + LONGEST_TEXT + " characters of " + text);
        }
        out.write(type);
        out.write(bytes.length);
        out.writeBytes(bytes);
    }

    private void controlWord(ControlWord word) {
        BigInteger bits = word.instruction().encode();
        for (int i = 0; i < Microinstruction.BYTES; i++) {
            out.write(bits.shiftRight(i * Byte.SIZE).intValue());
        }
        word.cards().forEach(card -> out.write(card.ordinal() + 1));
        out.write(0);
    }

    /** Writes each run of consecutive addresses as its length, its address and its words. */
    private <T> void memory(int type, SortedMap<Integer, T> contents, Consumer<T> writer) {
        out.write(type);
        List<T> run = new ArrayList<>();
        for (Map.Entry<Integer, T> entry : contents.entrySet()) {
            run.add(entry.getValue());
            int end = entry.getKey() + 1;
            if (!contents.containsKey(end)) {
                number(run.size(), Short.BYTES);
                number((long) end - run.size(), Short.BYTES);
                run.forEach(writer);
                run.clear();
            }
        }
        number(0, Short.BYTES);
    }
}

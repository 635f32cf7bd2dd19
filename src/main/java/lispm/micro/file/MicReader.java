package lispm.micro.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Addresses;
import lispm.micro.hardware.Card;
import lispm.micro.hardware.DataType;
import lispm.micro.hardware.Microinstruction;
import lispm.micro.hardware.Words;
import lispm.micro.link.Image;
import lispm.micro.link.Image.ControlWord;

/** Reads a {@link MicFile}, trusting none of it. */
final class MicReader {
    private final byte[] bytes;
    private int position;

    MicReader(byte[] bytes) {
        this.bytes = bytes;
    }

    Image read() {
        if (bytes.length < 2 || number(1) != MicFile.FORMAT) {
            throw new MicrocodeException("this is not a MIC file");
        }
        long format = number(1);
        if (format != MicFile.FORMAT_VERSION) {
            throw new MicrocodeException("this MIC file has format version " + format + ", and Lispm reads version "
                    + MicFile.FORMAT_VERSION + ". It is damaged, or from a later release or a real 3600");
        }
        expect(MicFile.VERSION);
        int version = (int) number(Short.BYTES);
        String name = text(MicFile.NAME);
        SortedMap<Integer, Long> amem = memory(MicFile.AMEM, Addresses.AMEM_WORDS, this::word);
        SortedMap<Integer, Long> bmem = memory(MicFile.BMEM, Addresses.BMEM_WORDS, this::word);
        SortedMap<Integer, ControlWord> cmem = memory(MicFile.CMEM, Addresses.LARGE_CMEM_WORDS, this::controlWord);
        SortedMap<Integer, Long> typeMap =
                memory(MicFile.TYPE_MAP, Addresses.TYPE_MAPS * DataType.CODES, () -> number(1));
        String machine = text(MicFile.CONFIGURATION);
        int checksumPosition = position;
        long checksum = number(Integer.BYTES);
        SortedMap<Integer, Long> dispatch = position < bytes.length && bytes[position] == MicFile.DISPATCH
                ? memory(MicFile.DISPATCH, Addresses.OPCODES, () -> number(Integer.BYTES))
                : new TreeMap<>();
        expect(MicFile.END);
        if (position < bytes.length) {
            throw damaged("it goes on after its last block");
        }
        if (checksum != MicFile.checksum(bytes, checksumPosition)) {
            throw new MicrocodeException("the MIC file is damaged: its checksum is wrong");
        }
        return new Image(name, version, List.of(machine.split(" ", -1)), amem, bmem, cmem, typeMap, dispatch);
    }

    private MicrocodeException damaged(String how) {
        return new MicrocodeException("the MIC file is damaged at byte " + position + ": " + how);
    }

    private int take(int count) {
        if (position + count > bytes.length) {
            throw damaged("it ends too soon");
        }
        position += count;
        return position - count;
    }

    private long number(int count) {
        int start = take(count);
        long number = 0;
        for (int i = 0; i < count; i++) {
            number |= Byte.toUnsignedLong(bytes[start + i]) << i * Byte.SIZE;
        }
        return number;
    }

    private void expect(int type) {
        if (number(1) != type) {
            throw damaged("a block of type " + type + " should start here");
        }
    }

    private String text(int type) {
        expect(type);
        int length = (int) number(1);
        return new String(bytes, take(length), length, UTF_8);
    }

    private long word() {
        long word = number(MicFile.WORD_BYTES);
        if (word > Words.MASK) {
            throw damaged("a word has more than " + Words.BITS + " bits");
        }
        return word;
    }

    private ControlWord controlWord() {
        BigInteger bits = BigInteger.ZERO;
        for (int i = 0; i < Microinstruction.BYTES; i++) {
            bits = bits.or(BigInteger.valueOf(number(1)).shiftLeft(i * Byte.SIZE));
        }
        List<Card> cards = new ArrayList<>();
        for (long modifier = number(1); modifier != 0; modifier = number(1)) {
            if (modifier > Card.values().length) {
                throw damaged(modifier + " is not a modifier");
            }
            cards.add(Card.values()[(int) modifier - 1]);
        }
        try {
            return new ControlWord(Microinstruction.decode(bits), cards);
        } catch (MicrocodeException fault) {
            throw damaged(String.valueOf(fault.getMessage()));
        }
    }

    private <T> SortedMap<Integer, T> memory(int type, int size, Supplier<T> reader) {
        expect(type);
        SortedMap<Integer, T> contents = new TreeMap<>();
        for (int length = (int) number(Short.BYTES); length != 0; length = (int) number(Short.BYTES)) {
            int address = (int) number(Short.BYTES);
            if (address + length > size) {
                throw damaged("a block of type " + type + " goes past the end of its memory");
            }
            for (int i = 0; i < length; i++) {
                contents.put(address + i, reader.get());
            }
        }
        return contents;
    }
}

package lispm.machine;

import lispm.data.Cells;
import lispm.data.FlaggedCells;
import lispm.data.LispArrays;
import lispm.data.Structures;
import lispm.memory.Heap;
import lispm.memory.Mutators;
import lispm.memory.PerProcessorCell;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Words of memory as the {@code %p-} subprimitives see them. A boxed word is shown in the manual's order: from the
 * right, the pointer field, the data type code, the flag and the cdr code. An unboxed word is shown as it is. Every
 * address is checked, and no store may break a convention on which the collector depends.
 */
public final class MemoryWords {
    public static final int POINTER_BITS = Long.SIZE - Word.TAG_BITS;

    private static final long POINTER_MASK = -1L >>> Word.TAG_BITS;

    private MemoryWords() {}

    public static long compose(long tag, long pointerField) {
        return tag << POINTER_BITS | pointerField & POINTER_MASK;
    }

    public static long read(long address) {
        if (!isOnStack(address) && isUnboxed(address)) {
            return Heap.loadRaw(address);
        }
        long word = boxed(address);
        return compose(word & Word.PLACE_MASK | DataTypes.code(Word.type(word)), DataTypes.pointerField(word));
    }

    /** The tagged word at an address, with no invisible pointer followed. A stored object is fetched first. */
    public static long boxed(long address) {
        if (isOnStack(address)) {
            return Heap.loadFromStack(address);
        }
        if (isUnboxed(address)) {
            throw Layouts.wild(address, "is unboxed, and holds no object");
        }
        if (Type.isFault(Word.type(Heap.load(address)))) {
            Cells.peek(address);
        }
        long word = Heap.load(address);
        return Word.type(word) == Type.PER_PROCESSOR
                ? Heap.load(PerProcessorCell.present(word)) | word & Word.PLACE_MASK
                : word;
    }

    private static boolean isUnboxed(long address) {
        Region region = Layouts.regionOf(address);
        return region.kind() == Region.Kind.RAW && region.structureStart(address) != address;
    }

    private static boolean isOnStack(long address) {
        return address >= Zone.END && StackGroups.current().holds(address);
    }

    public static void write(long address, long bits) {
        if (isUnboxed(address)) {
            long array = Layouts.objectAround(address);
            if (!LispArrays.isArray(array) || Structures.follow(array) != array) {
                throw Layouts.wild(address, "is part of a number or a forwarded array, and cannot be changed");
            }
            Heap.storeRaw(address, bits);
        } else if (bits != read(address)) {
            int tag = (int) (bits >>> POINTER_BITS);
            long contents = DataTypes.word(DataTypes.type(tag & Word.TYPE_MASK), bits & POINTER_MASK);
            store(address, contents, tag & Word.PLACE_MASK);
        }
    }

    /** Replaces a boxed word's contents, even an invisible pointer, and keeps its cdr code and flag. */
    public static void replace(long address, long contents) {
        store(address, contents, boxed(address) & Word.PLACE_MASK);
    }

    private static void store(long address, long contents, long place) {
        Region region = Layouts.regionOf(address);
        boolean inList = region.kind() == Region.Kind.LIST;
        if (Word.is(contents, Type.HEADER_FORWARD) && !inList && region.structureStart(address) == address) {
            Layouts.forward(Layouts.objectAround(address), Layouts.objectAround(Word.address(contents)));
            return;
        }
        long old = Heap.load(address);
        if (Word.type(old) == Type.PER_PROCESSOR) {
            Cells.replace(PerProcessorCell.present(old), storable(address, contents, false));
            return;
        }
        if (Word.type(old) == Type.HEADER_FORWARD
                || Word.type(old) == Type.BODY_FORWARD
                || (!inList && Layouts.isInternal(address))) {
            throw Layouts.wild(address, "is internal to its object, and cannot be changed");
        }
        long word = storable(address, contents, inList) | place;
        boolean wasFullCell = inList && Word.cdrCode(old) == Word.CDR_NORMAL && !Layouts.isCdrWord(address);
        boolean forwards = Word.type(word) == Type.HEADER_FORWARD;
        if (Word.cdrCode(word) != Word.cdrCode(old) && !forwards) {
            checkCdrCode(address, Word.cdrCode(word), region);
        }
        FlaggedCells.notice(address, word);
        Heap.store(address, forwards ? Word.contents(word) : word);
        if (wasFullCell && (forwards || Word.cdrCode(word) != Word.CDR_NORMAL)) {
            // The cdr word has become a cell, and must not claim the next object as its own cdr.
            long cdr = Heap.load(address + Word.BYTES);
            Heap.store(address + Word.BYTES, Word.cdrCode(cdr) == Word.CDR_NORMAL ? cdr | Word.CDR_ERROR : cdr);
        }
    }

    private static long storable(long address, long contents, boolean inList) {
        int type = Word.type(contents);
        if (type == Type.NULL) {
            return Word.UNBOUND;
        }
        if (!Word.isSlow(contents)) {
            return Layouts.checked(contents);
        }
        boolean forwardsCons = type == Type.HEADER_FORWARD
                && inList
                && !Layouts.isCdrWord(address)
                && Layouts.regionOf(Word.address(contents)).kind() == Region.Kind.LIST;
        if (type != Type.ONE_Q_FORWARD && type != Type.EXTERNAL_VALUE_CELL && !forwardsCons) {
            throw Layouts.wild(address, "cannot be given that data type");
        }
        for (long link = Layouts.checked(contents);
                Type.isInvisible(Word.type(link));
                link = Heap.load(Word.address(link))) {
            if (Word.address(link) == address) {
                throw Layouts.wild(address, "cannot be forwarded to itself");
            }
        }
        return contents;
    }

    private static void checkCdrCode(long address, int code, Region region) {
        long next = address + Word.BYTES;
        boolean sound = code == Word.CDR_NIL || code == Word.CDR_ERROR;
        if (!sound && region.kind() != Region.Kind.LIST) {
            sound = Layouts.wordsFrom(address) > 1;
        } else if (!sound && next < Mutators.top(region) && !Layouts.isCdrWord(address)) {
            sound = code == Word.CDR_NEXT || Word.cdrCode(Heap.load(next)) != Word.CDR_NORMAL;
        }
        if (!sound) {
            throw Layouts.wild(address, "is not followed by a word that could be its cdr");
        }
    }
}

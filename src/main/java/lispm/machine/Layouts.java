package lispm.machine;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.LispArrays;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Structures;
import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Mutators;
import lispm.memory.Region;
import lispm.memory.Rendezvous;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Finds the object around a bare address, and judges whether a made-up pointer is one that the rest of the machine can
 * trust. Nothing else checks pointers, so every word that a subprimitive builds passes through {@link #checked}.
 */
public final class Layouts {

    private Layouts() {}

    /** The region in which an address is that of an allocated word. */
    public static Region regionOf(long address) {
        Region region = Zone.find(address);
        if (region == null || address >= Mutators.top(region)) {
            throw wild(address, "is not part of any object");
        }
        return region;
    }

    public static LispError wild(long address, String fault) {
        return LispError.named(
                "ILLEGAL-POINTER",
                LispError.Recovery.NONE,
                "The word at address ~O " + fault,
                Word.fixnum(address / Word.BYTES));
    }

    /** The structure, or the run of compact list cells, that holds an address. */
    public static long objectAround(long address) {
        Region region = regionOf(address);
        if (region.kind() != Region.Kind.LIST) {
            return structureAt(region.structureStart(address));
        }
        long start = isCdrWord(address) ? address - Word.BYTES : address;
        while (start > region.start() && Word.cdrCode(Heap.load(start - Word.BYTES)) == Word.CDR_NEXT) {
            start -= Word.BYTES;
        }
        return Word.of(Type.LIST, start);
    }

    private static long structureAt(long address) {
        long header = Heap.load(address);
        int type = switch (Word.type(header)) {
            case Type.HEADER_FORWARD -> Word.type(structureAt(Word.address(header)));
            case Type.SYMBOL_HEADER -> Type.SYMBOL;
            case Type.ARRAY_HEADER -> Type.ARRAY;
            case Type.INSTANCE_HEADER -> Type.INSTANCE;
            default -> typeWithPlainHeader(address, header);
        };
        return Word.of(type, address);
    }

    private static int typeWithPlainHeader(long address, long header) {
        Region region = Zone.regionOf(address);
        return switch (Header.info(header)) {
            case StackGroup.HEADER_INFO -> Type.STACK_GROUP;
            case Header.PLAIN_INFO -> Type.LOCATIVE;
            case 0 -> {
                if (region.kind() == Region.Kind.RAW) {
                    yield Type.FLONUM;
                }
                yield region.area().number() == Area.COMPILED_CODE.number() ? Type.FEF : Type.LEXICAL_CLOSURE;
            }
            default -> Type.EXTENDED_NUMBER;
        };
    }

    /** The words from an address to the end of its structure or run of list cells. */
    public static long wordsFrom(long address) {
        Region region = regionOf(address);
        if (region.kind() != Region.Kind.LIST) {
            long start = region.structureStart(address);
            return region.wordsAt(start) - (address - start) / Word.BYTES;
        }
        long last = address;
        while (Word.cdrCode(Heap.load(last)) == Word.CDR_NEXT) {
            last += Word.BYTES;
        }
        return (last - address) / Word.BYTES + (isFullCell(last) && !isCdrWord(last) ? 2 : 1);
    }

    /** Whether a word of a list region is the second half of a full cons. */
    static boolean isCdrWord(long address) {
        long start = Zone.regionOf(address).start();
        boolean second = false;
        for (long slot = address - Word.BYTES; slot >= start && isFullCell(slot); slot -= Word.BYTES) {
            second = !second;
        }
        return second;
    }

    private static boolean isFullCell(long slot) {
        long word = Heap.load(slot);
        return Word.cdrCode(word) == Word.CDR_NORMAL && Word.type(word) != Type.HEADER_FORWARD;
    }

    /** Whether a word of a boxed structure is one whose contents the machine relies on. */
    static boolean isInternal(long address) {
        long object = objectAround(address);
        long index = (address - Word.address(object)) / Word.BYTES - 1;
        return switch (Word.type(object)) {
            case Type.SYMBOL, Type.INSTANCE, Type.LOCATIVE -> index < 0;
            case Type.ARRAY ->
                index < 0 || (LispArrays.storage(object) != Structures.follow(object) && !isInLeader(object, address));
            default -> true;
        };
    }

    private static boolean isInLeader(long array, long address) {
        return Structures.follow(array) == array
                && LispArrays.leaderLength(array) > 0
                && address >= LispArrays.leaderSlot(array, 0);
    }

    /** Returns an object or invisible pointer if it is sound. Either kind of boxed number stands for the other. */
    public static long checked(long word) {
        int type = Word.type(word);
        long address = Word.address(word);
        if (type == Type.PRIMITIVE && address >= Primitive.all().size()) {
            throw LispError.of("There is no microcode entry ~D", Word.fixnum(Word.fixnumValue(word)));
        }
        if (Type.pointsToCell(type)) {
            checkCell(address, type);
        } else if (Type.isPointer(type)) {
            long object = objectAround(address);
            if (Word.address(object) != address || DataTypes.code(Word.type(object)) != DataTypes.code(type)) {
                throw wild(address, "does not begin an object of that type");
            }
            return object;
        }
        return word;
    }

    private static void checkCell(long address, int type) {
        Region region = regionOf(address);
        boolean wantsCdr = type != Type.LOCATIVE && !Type.isInvisible(type);
        if (region.kind() == Region.Kind.LIST) {
            if (isCdrWord(address)) {
                throw wild(address, "is the cdr of a cons, and only the cons can point there");
            }
        } else if (type != Type.LOCATIVE || region.structureStart(address) != address) {
            if (region.kind() == Region.Kind.RAW || isInternal(address)) {
                throw wild(address, "is unboxed or internal data, and nothing may point there");
            }
            if (wantsCdr && wordsFrom(address) == 1 && Word.cdrCode(Heap.load(address)) == Word.CDR_NORMAL) {
                throw wild(address, "ends a structure, and has no cdr");
            }
        }
        if (type == Type.CLOSURE || type == Type.ENTITY) {
            checkBindingInstances(Lists.cdr(Word.of(Type.LIST, address)));
        }
    }

    /** Checks for pairs of locatives to cells, as in a closure. */
    public static void checkBindingInstances(long list) {
        ListBuilder cells = new ListBuilder();
        boolean sound = cells.addAll(list) == NIL && cells.size() % 2 == 0;
        for (int i = 0; sound && i < cells.size(); i++) {
            sound = Word.is(cells.get(i), Type.LOCATIVE)
                    && !Type.isHeader(Word.type(Heap.load(Word.address(cells.get(i)))));
        }
        Check.that(sound, list, "a list of pairs of locatives");
    }

    /** Makes one array or instance stand for another. */
    public static void forward(long original, long replacement) {
        Rendezvous.withOthersExcluded(() -> forwardAlone(original, replacement));
    }

    private static void forwardAlone(long original, long replacement) {
        Check.that(
                LispArrays.isArray(original) || Word.is(original, Type.INSTANCE), original, "an array or an instance");
        Check.type(replacement, Word.type(original), "a structure of the same type as the one to be forwarded");
        long from = Structures.follow(original);
        long to = Structures.follow(replacement);
        if (Heap.eq(from, to)) {
            return;
        }
        Region source = Zone.regionOf(Word.address(from));
        Region target = Zone.regionOf(Word.address(to));
        if (source.kind() == Region.Kind.RAW
                && source.area().isStatic()
                && !target.area().isStatic()) {
            throw LispError.of("The static numeric array ~S can be forwarded only to a static area", original);
        }
        if (source.kind() == target.kind() && isSimple(from) && isSimple(to)) {
            Structures.forward(from, to);
        } else if (isSimple(from) || isSimple(to) || LispArrays.rank(from) != LispArrays.rank(to)) {
            Structures.forwardWithoutCells(from, to);
        } else {
            forwardComplexArray(from, to);
        }
    }

    private static void forwardComplexArray(long from, long to) {
        if (LispArrays.shape(from).displacedTo() == NIL && LispArrays.shape(to).displacedTo() == NIL) {
            forward(LispArrays.storage(from), LispArrays.storage(to));
        }
        if (LispArrays.leaderLength(to) > 0) {
            Structures.forward(from, to);
        } else {
            Structures.forwardWithoutCells(from, to);
        }
    }

    private static boolean isSimple(long structure) {
        return !LispArrays.isArray(structure) || LispArrays.storage(structure) == structure;
    }
}

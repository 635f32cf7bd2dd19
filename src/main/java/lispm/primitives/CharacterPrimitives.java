package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Arithmetic;
import lispm.data.Check;
import lispm.data.Elements;
import lispm.data.ListBuilder;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.Area;
import lispm.memory.Word;
import lispm.syntax.Reader;

/** Characters, and Maclisp's symbols that stand for them (sections 9.1, 9.2 and 9.6). */
@Parallel
public final class CharacterPrimitives {
    private CharacterPrimitives() {}

    @Defun(value = "character x", doc = "A number itself, or the first character of a string or a symbol's name.")
    public static long character(long object) {
        if (Arithmetic.isNumber(object)) {
            return object;
        }
        Elements characters = Elements.active(StringArguments.array(object));
        Check.that(characters.length() > 0, object, "something with a first character");
        return characters.get(0);
    }

    static long code(long object) {
        return Word.isFixnum(object) ? Word.fixnumValue(object) : Check.fixnum(character(object));
    }

    @Defun(
            value = "char-equal ch1 ch2",
            doc = "True if two characters are the same but for font and case.",
            instruction = true)
    public static boolean equal(long a, long b) {
        CharacterOrder order = CharacterOrder.current();
        return order.key(withoutFont(a)) == order.key(withoutFont(b));
    }

    @Defun(value = "char-lessp ch1 ch2", doc = "True if one character comes before another, ignoring font and case.")
    public static boolean less(long a, long b) {
        CharacterOrder order = CharacterOrder.current();
        return order.key(withoutFont(a)) < order.key(withoutFont(b));
    }

    @Defun(value = "char-upcase ch", doc = "A character in upper case, in the same font.")
    public static long upcase(long character) {
        long code = Check.fixnum(character);
        return Word.fixnum(code & ~CharacterOrder.CODE_MASK | Strings.upcase((int) code & CharacterOrder.CODE_MASK));
    }

    @Defun(value = "char-downcase ch", doc = "A character in lower case, in the same font.")
    public static long downcase(long character) {
        long code = Check.fixnum(character);
        return Word.fixnum(code & ~CharacterOrder.CODE_MASK | Strings.downcase((int) code & CharacterOrder.CODE_MASK));
    }

    @Defun(
            value = "getcharn string index",
            doc = "A string's character, counting from one, as a fixnum; zero beyond its ends.")
    public static long codeAt(long string, long index) {
        long character = at(string, index);
        return character == NIL ? Word.fixnum(0) : character;
    }

    @Defun(
            value = "getchar string index",
            doc = "A string's character, counting from one, as a symbol; nil beyond its ends.")
    public static long symbolAt(long string, long index) {
        long character = at(string, index);
        return character == NIL ? NIL : ascii(character);
    }

    private static long at(long string, long ordinal) {
        Elements characters = Elements.active(StringArguments.array(string));
        long index = Check.fixnum(ordinal) - 1;
        return index < 0 || index >= characters.length() ? NIL : characters.get(index);
    }

    @Defun(value = "ascii x", doc = "The interned symbol whose name is one character.")
    public static long ascii(long object) {
        return intern(String.valueOf(nameCharacter(object)));
    }

    @Defun(value = "maknam char-list", doc = "A new uninterned symbol whose name is some characters.")
    public static long maknam(long characters) {
        return Symbols.make(Strings.make(name(characters)), Area.current());
    }

    @Defun(value = "implode char-list", doc = "The interned symbol whose name is some characters.")
    public static long implode(long characters) {
        return intern(name(characters));
    }

    private static String name(long characters) {
        ListBuilder elements = new ListBuilder();
        elements.addAll(Check.list(characters));
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < elements.size(); i++) {
            name.append(nameCharacter(elements.get(i)));
        }
        return name.toString();
    }

    private static char nameCharacter(long object) {
        return (char) Check.range(character(object), 0, Character.MAX_VALUE);
    }

    private static long intern(String name) {
        long current = Reader.PACKAGE.get();
        return Packages.intern(name, Check.that(Packages.isPackage(current), current, "a package"));
    }

    private static int withoutFont(long character) {
        return (int) Check.fixnum(character) & CharacterOrder.CODE_MASK;
    }
}

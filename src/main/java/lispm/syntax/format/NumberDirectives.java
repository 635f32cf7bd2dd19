package lispm.syntax.format;

import java.math.BigInteger;
import lispm.data.Check;
import lispm.data.Integers;
import lispm.machine.Bindings;
import lispm.memory.Word;
import lispm.syntax.NumberPrinter;
import lispm.syntax.Printer;
import lispm.syntax.format.Piece.Directive;

/** The text of ~D, ~O, ~B and ~R. An argument of another type is printed as by ~A, which may call Lisp. */
final class NumberDirectives {
    private static final int GROUP = 3;

    private NumberDirectives() {}

    /** The width, pad character and comma character are the parameters from {@code first} on. */
    static String integer(long number, int radix, Directive directive, Parameters parameters, int first) {
        Padding padding = new Padding(parameters.count(first, 0), 1, 0, parameters.character(first + 1, ' '));
        if (!Integers.isInteger(number)) {
            return padding.extend(inRadix(number, radix), true);
        }
        String text = NumberPrinter.integerText(number, radix);
        boolean negative = text.charAt(0) == '-';
        if (directive.colon()) {
            StringBuilder grouped = new StringBuilder(text);
            for (int end = text.length() - GROUP; end > (negative ? 1 : 0); end -= GROUP) {
                grouped.insert(end, parameters.character(first + 2, ','));
            }
            text = grouped.toString();
        }
        return padding.extend(directive.atsign() && !negative ? "+" + text : text, true);
    }

    static String inRadix(long object, int radix) {
        long mark = Bindings.mark();
        Bindings.bind(NumberPrinter.BASE, Word.fixnum(radix));
        Bindings.bind(NumberPrinter.NO_POINT, Word.T);
        String text = Printer.text(object, false);
        Bindings.unbindTo(mark);
        return text;
    }

    static String radix(long number, Directive directive, Parameters parameters) {
        if (parameters.has(0)) {
            int radix = Check.range(parameters.get(0), Character.MIN_RADIX, Character.MAX_RADIX);
            return integer(number, radix, directive, parameters, 1);
        }
        if (!Integers.isInteger(number)) {
            return inRadix(number, 10);
        }
        BigInteger value = Integers.toBig(number);
        if (directive.atsign()) {
            return NumberWords.roman(value, directive.colon());
        }
        return directive.colon() ? NumberWords.ordinal(value) : NumberWords.cardinal(value);
    }
}

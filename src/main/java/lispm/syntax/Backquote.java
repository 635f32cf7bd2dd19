package lispm.syntax;

import static lispm.data.Lists.car;
import static lispm.data.Lists.cdr;
import static lispm.data.Lists.startsWith;
import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.Symbols;
import lispm.memory.Heap;

/**
 * Turns a backquoted template into a form, as it is read. While the template is being read, each comma is a cons of a
 * marker and the form after it. The constructors have names of their own, so that templates can be recognized again and
 * keep working when a program redefines {@code list} or {@code append}.
 */
final class Backquote {
    private static final long COMMA = Symbols.named("si:xr-comma");
    private static final long SPLICE = Symbols.named("si:xr-comma-atsign");
    private static final long DESTRUCTIVE_SPLICE = Symbols.named("si:xr-comma-dot");

    private static final long LIST = Symbols.named("si:xr-bq-list");
    private static final long LIST_STAR = Symbols.named("si:xr-bq-list*");
    private static final long APPEND = Symbols.named("si:xr-bq-append");
    private static final long NCONC = Symbols.named("si:xr-bq-nconc");

    private Backquote() {}

    static long readTemplate(Reader reader) {
        reader.backquoteDepth++;
        long template = reader.readObject();
        reader.backquoteDepth--;
        return reader.skipping ? NIL : expand(template, 0);
    }

    static long readComma(Reader reader) {
        if (reader.backquoteDepth <= 0 && !reader.skipping) {
            throw Reader.error("A comma appears outside a backquote");
        }
        int next = reader.readCharacter("a backquote");
        long marker = next == '@' ? SPLICE : next == '.' ? DESTRUCTIVE_SPLICE : COMMA;
        if (marker == COMMA) {
            reader.source().unread(next);
        }
        reader.backquoteDepth--;
        long form = reader.readObject();
        reader.backquoteDepth++;
        return Lists.cons(marker, form);
    }

    private static long expand(long template, int depth) {
        if (!Lists.isCons(template)) {
            return template == NIL ? NIL : Lists.of(Names.QUOTE, template);
        }
        if (startsWith(template, COMMA)) {
            return cdr(template);
        }
        if (isSplice(template)) {
            throw Reader.error("A ,@ appears directly after a backquote or a dot");
        }
        long head = car(template);
        long rest = expand(cdr(template), Check.deeper(depth));
        if (isSplice(head)) {
            return rest == NIL && !isSplice(cdr(head))
                    ? cdr(head)
                    : prepend(car(head) == SPLICE ? APPEND : NCONC, cdr(head), rest);
        }
        long first = expand(head, Check.deeper(depth));
        if (isConstant(head, first) && isConstant(cdr(template), rest)) {
            return Lists.of(Names.QUOTE, template);
        }
        return rest == NIL || startsWith(rest, LIST) ? prepend(LIST, first, rest) : prepend(LIST_STAR, first, rest);
    }

    private static boolean isSplice(long form) {
        return startsWith(form, SPLICE) || startsWith(form, DESTRUCTIVE_SPLICE);
    }

    /** Whether a part of a template had no comma in it. */
    private static boolean isConstant(long template, long expansion) {
        return template == NIL || (startsWith(expansion, Names.QUOTE) && Heap.eq(Lists.cadr(expansion), template));
    }

    /** Joins one more argument to a constructor. An outer backquote's splice may stand for many, so it is never last. */
    private static long prepend(long constructor, long first, long rest) {
        if (rest == NIL || startsWith(rest, constructor)) {
            return Lists.cons(constructor, Lists.cons(first, cdr(rest)));
        }
        return Lists.of(constructor, first, isSplice(rest) ? Lists.of(APPEND, rest) : rest);
    }
}

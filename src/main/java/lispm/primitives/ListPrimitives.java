package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.memory.Area;
import lispm.memory.Word;

/** Making lists and taking them apart (section 5.2). */
public final class ListPrimitives {
    private ListPrimitives() {}

    @Defun(
            value = "list &rest elements",
            aliases = "si:xr-bq-list",
            doc = "A new list of its arguments.",
            instruction = true)
    public static long list(Arguments elements) {
        return elements.toList();
    }

    @Defun(
            value = "list* first &rest more",
            aliases = "si:xr-bq-list*",
            doc = "Like LIST, but the last argument is the last cdr.",
            instruction = true)
    public static long listStar(long first, Arguments more) {
        if (more.size() == 0) {
            return first;
        }
        Arguments elements = new Arguments(more.start() - Word.BYTES, more.size());
        return elements.toList(more.get(more.size() - 1), Area.current());
    }

    @Defun(value = "length list", doc = "The number of elements in a list.", instruction = true)
    public static long length(long list) {
        return Word.fixnum(Lists.length(Check.list(list)));
    }

    @Defun(value = "nth n list", doc = "The element at an index, counting from zero.")
    public static long nth(long index, long list) {
        return Lists.nth(Check.count(index), list);
    }

    @Defun(value = "nthcdr n list", doc = "What is left of a list after so many cdrs.")
    public static long nthcdr(long count, long list) {
        return Lists.nthcdr(Check.count(count), list);
    }

    @Defun(value = "last list", doc = "The last cons of a list.")
    public static long last(long list) {
        long last = Check.list(list);
        while (Lists.isCons(Lists.cdr(last))) {
            last = Lists.cdr(last);
        }
        return last;
    }

    @Defun(value = "append &rest lists", aliases = "si:xr-bq-append", doc = "Joins lists, copying all but the last.")
    public static long append(Arguments lists) {
        ListBuilder elements = new ListBuilder();
        for (int i = 0; i < lists.size() - 1; i++) {
            elements.addAll(Check.list(lists.get(i)));
        }
        return lists.size() == 0 ? NIL : elements.build(lists.get(lists.size() - 1));
    }

    @Defun(value = "nconc &rest lists", aliases = "si:xr-bq-nconc", doc = "Joins lists by changing their last cdrs.")
    public static long nconc(Arguments lists) {
        for (int i = 0; i < lists.size() - 1; i++) {
            Check.list(lists.get(i));
        }
        long joined = lists.size() == 0 ? NIL : lists.get(lists.size() - 1);
        for (int i = lists.size() - 2; i >= 0; i--) {
            if (lists.get(i) != NIL) {
                Lists.setCdr(last(lists.get(i)), joined);
                joined = lists.get(i);
            }
        }
        return joined;
    }

    @Defun(value = "reverse list", doc = "A new list with the elements in the opposite order.")
    public static long reverse(long list) {
        long reversed = NIL;
        for (long rest = Check.list(list); Lists.isCons(rest); rest = Lists.cdr(rest)) {
            reversed = Lists.cons(Lists.car(rest), reversed);
        }
        return reversed;
    }

    @Defun(value = "nreverse list", doc = "Reverses a list by changing its cdrs.")
    public static long nreverse(long list) {
        return nreconc(list, NIL);
    }

    @Defun(value = "nreconc list tail", doc = "Reverses a list on to a tail by changing its cdrs.")
    public static long nreconc(long list, long tail) {
        long reversed = tail;
        for (long rest = Check.list(list); Lists.isCons(rest); ) {
            long next = Lists.cdr(rest);
            Lists.setCdr(rest, reversed);
            reversed = rest;
            rest = next;
        }
        return reversed;
    }

    @Defun(value = "memq item list", doc = "The first tail of a list whose car is EQ to an item.", instruction = true)
    public static long memq(long item, long list) {
        return Lists.memq(item, list);
    }

    @Defun(value = "assq key alist", doc = "The first pair whose car is EQ to a key.", instruction = true)
    public static long assq(long key, long alist) {
        return Lists.assq(key, alist);
    }
}

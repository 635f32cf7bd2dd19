package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.Word;

/** Making lists and taking them apart (section 5.2). */
@Parallel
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
        return dotted(first, more, Area.current());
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

    @Defun(value = "last list", aliases = "si:last-cons", doc = "The last cons of a list. An atom is its own last.")
    public static long last(long list) {
        return Lists.last(list);
    }

    @Defun(value = "append &rest lists", aliases = "si:xr-bq-append", doc = "Joins lists, copying all but the last.")
    public static long append(Arguments lists) {
        int copied = lists.size() - 1;
        return copied < 0 ? NIL : ListBuilder.join(copied, i -> Check.list(lists.get(i)), lists.get(copied));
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

    @Defun(value = "list-in-area area &rest elements", doc = "Like LIST, in an area.")
    public static long listInArea(long area, Arguments elements) {
        return elements.toList(NIL, Area.designated(area));
    }

    @Defun(value = "list*-in-area area first &rest more", doc = "Like LIST*, in an area.")
    public static long listStarInArea(long area, long first, Arguments more) {
        return dotted(first, more, Area.designated(area));
    }

    private static long dotted(long first, Arguments more, Area area) {
        if (more.size() == 0) {
            return first;
        }
        Arguments elements = new Arguments(more.start() - Word.BYTES, more.size());
        return elements.toList(more.get(more.size() - 1), area);
    }

    @Defun(
            value = "make-list length &rest options",
            doc = "A new compact list, with options :INITIAL-VALUE and :AREA. An area and a length are also accepted.")
    public static long makeList(long length, Arguments arguments) {
        if (arguments.size() == 1 && Word.isFixnum(arguments.get(0))) {
            return Lists.filled(Check.count(arguments.get(0)), NIL, Area.designated(length));
        }
        KeywordOptions options = KeywordOptions.of(arguments, "AREA", "INITIAL-VALUE", "INITIAL-ELEMENT");
        return Lists.filled(
                Check.count(length),
                options.get("INITIAL-VALUE", options.get("INITIAL-ELEMENT")),
                Area.designated(options.get("AREA")));
    }

    @Defun(value = "circular-list &rest elements", doc = "A list that repeats its arguments without end.")
    public static long circularList(Arguments elements) {
        long list = elements.toList(elements.size() == 0 ? NIL : Word.T, Area.current());
        if (list != NIL) {
            Lists.setCdr(last(list), list);
        }
        return list;
    }

    @Defun(value = "copylist list &optional area", doc = "A compact copy of the top level of a list.")
    public static long copyList(long list, long area) {
        ListBuilder elements = new ListBuilder();
        return elements.build(elements.addAll(Check.list(list)), Area.designated(area));
    }

    @Defun(value = "copylist* list &optional area", doc = "Like COPYLIST, but the last cdr is cheap to change.")
    public static long copyListWithFullEnd(long list, long area) {
        ListBuilder elements = new ListBuilder();
        long end = elements.addAll(Check.list(list));
        if (list == NIL) {
            return NIL;
        }
        // Any tail but nil gets a word of its own.
        long copy = elements.build(Word.T, Area.designated(area));
        Lists.setCdr(last(copy), end);
        return copy;
    }

    @Defun(value = "copyalist list &optional area", doc = "Like COPYLIST, but also copies each element that is a cons.")
    public static long copyAlist(long list, long area) {
        long copy = copyList(list, area);
        for (long rest = copy; Lists.isCons(rest); rest = Lists.cdr(rest)) {
            long pair = Lists.car(rest);
            if (Lists.isCons(pair)) {
                Lists.setCar(rest, Heap.cons(Lists.car(pair), Lists.cdr(pair), Area.designated(area)));
            }
        }
        return copy;
    }

    @Defun(value = "butlast list", doc = "A new list of all the elements but the last.")
    public static long butLast(long list) {
        return ldiff(list, last(list));
    }

    @Defun(value = "nbutlast list", doc = "Cuts the last element off a list.")
    public static long cutLast(long list) {
        long length = Lists.length(Check.list(list));
        if (length < 2) {
            return NIL;
        }
        Lists.setCdr(Lists.nthcdr(length - 2, list), NIL);
        return list;
    }

    @Defun(value = "firstn n list", doc = "A new list of the first so many elements, padded with nil.")
    public static long firstN(long count, long list) {
        long copy = Lists.filled(Check.count(count), NIL, Area.current());
        for (long to = copy, from = Check.list(list); to != NIL && from != NIL; to = Lists.cdr(to)) {
            Lists.setCar(to, Lists.car(from));
            from = Lists.cdr(from);
        }
        return copy;
    }

    @Defun(
            value = "nleft n list &optional tail",
            doc = "The tail of a list that is so many conses before its end, or before a given tail.")
    public static long nLeft(long count, long list, long tail) {
        long wanted = Check.count(count);
        long before = 0;
        for (long rest = Check.list(list); !Heap.eq(rest, tail); rest = Lists.cdr(rest), before++) {
            if (!Lists.isCons(rest)) {
                return NIL;
            }
        }
        return Lists.nthcdr(before - wanted, list);
    }

    @Defun(value = "ldiff list tail", doc = "A new list of the elements that come before a tail.")
    public static long ldiff(long list, long tail) {
        ConsChain elements = new ConsChain();
        for (long rest = Check.list(list); Lists.isCons(rest) && !Heap.eq(rest, tail); rest = Lists.cdr(rest)) {
            elements.add(Lists.car(rest));
        }
        return elements.end(NIL);
    }
}

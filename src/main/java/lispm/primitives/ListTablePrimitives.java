package lispm.primitives;

import static lispm.data.Lists.car;
import static lispm.data.Lists.cdr;
import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Equality;
import lispm.data.Lists;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.Heap;
import lispm.memory.Word;

/** Lists as sets and tables (sections 5.6 and 5.7). The functions that take a predicate are in list-tables.lisp. */
@Parallel
public final class ListTablePrimitives {
    private enum Test {
        EQ,
        EQUAL;

        boolean holds(long a, long b) {
            return Heap.eq(a, b) || (this == EQUAL && Word.type(a) == Word.type(b) && Equality.equal(a, b));
        }
    }

    private ListTablePrimitives() {}

    @Defun(value = "memq item list", doc = "The first tail of a list whose car is EQ to an item.", instruction = true)
    public static long memq(long item, long list) {
        return Lists.memq(item, list);
    }

    @Defun(value = "member item list", doc = "The first tail of a list whose car is EQUAL to an item.")
    public static long member(long item, long list) {
        if (Equality.isEqualOnlyToItself(item)) {
            return Lists.memq(item, list);
        }
        long rest = list;
        while (rest != NIL && !Test.EQUAL.holds(item, car(rest))) {
            rest = cdr(rest);
        }
        return rest;
    }

    @Defun(value = "find-position-in-list item list", doc = "The index of the first element EQ to an item, or nil.")
    public static long positionEq(long item, long list) {
        return position(Test.EQ, item, list);
    }

    @Defun(
            value = "find-position-in-list-equal item list",
            doc = "The index of the first element EQUAL to an item, or nil.")
    public static long positionEqual(long item, long list) {
        return position(Test.EQUAL, item, list);
    }

    private static long position(Test test, long item, long list) {
        long index = 0;
        for (long rest = list; rest != NIL; rest = cdr(rest), index++) {
            if (test.holds(item, car(rest))) {
                return Word.fixnum(index);
            }
        }
        return NIL;
    }

    @Defun(value = "tailp tail list", doc = "True if the first argument is one of the conses of a list.")
    public static boolean isTail(long tail, long list) {
        for (long rest = Check.list(list); Lists.isCons(rest); rest = cdr(rest)) {
            if (Heap.eq(rest, tail)) {
                return true;
            }
        }
        return false;
    }

    @Defun(
            value = "delq item list &optional n",
            doc = "Splices out the elements EQ to an item, or the first N of them.")
    public static long delq(long item, long list, long count) {
        return delete(Test.EQ, item, list, limit(count));
    }

    @Defun(value = "delete item list &optional n", doc = "Like DELQ, but compares with EQUAL.")
    public static long deleteEqual(long item, long list, long count) {
        return delete(Test.EQUAL, item, list, limit(count));
    }

    /** A negative limit is never counted down to zero. */
    private static long limit(long count) {
        return count == NIL ? -1 : Check.fixnum(count);
    }

    private static long delete(Test test, long item, long list, long limit) {
        long result = Check.list(list);
        long kept = NIL;
        for (long rest = list, left = limit; left != 0 && Lists.isCons(rest); rest = cdr(rest)) {
            if (!test.holds(item, car(rest))) {
                kept = rest;
                continue;
            }
            left--;
            if (kept == NIL) {
                result = cdr(rest);
            } else {
                Lists.setCdr(kept, cdr(rest));
            }
        }
        return result;
    }

    @Defun(
            value = "remq item list &optional n",
            doc = "A new list without the elements EQ to an item, or the first N of them.")
    public static long remq(long item, long list, long count) {
        return remove(Test.EQ, item, list, limit(count));
    }

    @Defun(value = "remove item list &optional n", doc = "Like REMQ, but compares with EQUAL.")
    public static long removeEqual(long item, long list, long count) {
        return remove(Test.EQUAL, item, list, limit(count));
    }

    private static long remove(Test test, long item, long list, long limit) {
        ConsChain kept = new ConsChain();
        long rest = Check.list(list);
        for (long left = limit; Lists.isCons(rest); rest = cdr(rest)) {
            if (left != 0 && test.holds(item, car(rest))) {
                left--;
            } else {
                kept.add(car(rest));
            }
        }
        return kept.end(rest);
    }

    @Defun(value = "assq key alist", doc = "The first pair whose car is EQ to a key.", instruction = true)
    public static long assq(long key, long alist) {
        return Lists.assq(key, alist);
    }

    @Defun(value = "assoc key alist", doc = "The first pair whose car is EQUAL to a key.")
    public static long assoc(long key, long alist) {
        if (Equality.isEqualOnlyToItself(key)) {
            return Lists.assq(key, alist);
        }
        for (long rest = alist; rest != NIL; rest = cdr(rest)) {
            long pair = car(rest);
            if (pair != NIL && Test.EQUAL.holds(key, car(pair))) {
                return pair;
            }
        }
        return NIL;
    }

    @Defun(value = "rassq item alist", doc = "The first pair whose cdr is EQ to an item.")
    public static long rassq(long item, long alist) {
        return pairWithCdr(Test.EQ, item, alist);
    }

    @Defun(value = "rassoc item alist", doc = "The first pair whose cdr is EQUAL to an item.")
    public static long rassoc(long item, long alist) {
        return pairWithCdr(Test.EQUAL, item, alist);
    }

    private static long pairWithCdr(Test test, long item, long alist) {
        for (long rest = alist; rest != NIL; rest = cdr(rest)) {
            long pair = car(rest);
            if (pair != NIL && test.holds(item, cdr(pair))) {
                return pair;
            }
        }
        return NIL;
    }

    @Defun(value = "pairlis cars cdrs", doc = "An alist that pairs the elements of two lists.")
    public static long pairlis(long cars, long cdrs) {
        ConsChain pairs = new ConsChain();
        for (long keys = cars, data = cdrs; keys != NIL && data != NIL; keys = cdr(keys), data = cdr(data)) {
            pairs.add(Lists.cons(car(keys), car(data)));
        }
        return pairs.end(NIL);
    }
}

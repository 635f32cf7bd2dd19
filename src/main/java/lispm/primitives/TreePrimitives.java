package lispm.primitives;

import static lispm.data.Lists.car;
import static lispm.data.Lists.cdr;
import static lispm.data.Lists.isCons;
import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Equality;
import lispm.data.Lists;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.Heap;

/** Copying trees and substituting in them (sections 5.2 and 5.3). Each recurs on cars and loops on cdrs. */
@Parallel
public final class TreePrimitives {
    private TreePrimitives() {}

    @Defun(value = "copytree tree", doc = "A copy of all the conses of a tree.")
    public static long copyTree(long tree) {
        return copyTree(tree, 0);
    }

    private static long copyTree(long tree, int depth) {
        ConsChain copy = new ConsChain();
        long rest = tree;
        for (; isCons(rest); rest = cdr(rest)) {
            copy.add(copyTree(car(rest), Check.deeper(depth)));
        }
        return copy.end(rest);
    }

    @Defun(value = "subst new old tree", doc = "A copy of a tree, with NEW for each part that is EQUAL to OLD.")
    public static long subst(long replacement, long old, long tree) {
        return subst(replacement, old, tree, 0);
    }

    private static long subst(long replacement, long old, long tree, int depth) {
        ConsChain copy = new ConsChain();
        for (long rest = tree; !Equality.equal(rest, old); rest = cdr(rest)) {
            if (!isCons(rest)) {
                return copy.end(rest);
            }
            copy.add(subst(replacement, old, car(rest), Check.deeper(depth)));
        }
        return copy.end(replacement);
    }

    @Defun(value = "nsubst new old tree", doc = "Changes each part of a tree that is EQ to OLD into NEW.")
    public static long nsubst(long replacement, long old, long tree) {
        return nsubst(replacement, old, tree, 0);
    }

    private static long nsubst(long replacement, long old, long tree, int depth) {
        if (Heap.eq(tree, old)) {
            return replacement;
        }
        for (long rest = tree; isCons(rest); rest = cdr(rest)) {
            Lists.setCar(rest, nsubst(replacement, old, car(rest), Check.deeper(depth)));
            if (Heap.eq(cdr(rest), old)) {
                Lists.setCdr(rest, replacement);
                break;
            }
        }
        return tree;
    }

    @Defun(
            value = "sublis alist tree",
            doc = "A tree with its atoms replaced as an alist says, sharing the parts that do not change.")
    public static long sublis(long alist, long tree) {
        return sublis(alist, tree, 0);
    }

    private static long sublis(long alist, long tree, int depth) {
        if (!isCons(tree)) {
            return translate(alist, tree);
        }
        ConsChain copy = new ConsChain();
        long shared = tree;
        long rest = tree;
        for (; isCons(rest); rest = cdr(rest)) {
            long element = sublis(alist, car(rest), Check.deeper(depth));
            if (!Heap.eq(element, car(rest))) {
                addUpTo(copy, shared, rest);
                copy.add(element);
                shared = cdr(rest);
            }
        }
        long end = translate(alist, rest);
        if (end == rest) {
            return copy.end(shared);
        }
        addUpTo(copy, shared, rest);
        return copy.end(end);
    }

    private static void addUpTo(ConsChain copy, long list, long tail) {
        for (long rest = list; !Heap.eq(rest, tail); rest = cdr(rest)) {
            copy.add(car(rest));
        }
    }

    @Defun(value = "nsublis alist tree", doc = "Like SUBLIS, but changes the tree itself.")
    public static long nsublis(long alist, long tree) {
        return nsublis(alist, tree, 0);
    }

    private static long nsublis(long alist, long tree, int depth) {
        if (!isCons(tree)) {
            return translate(alist, tree);
        }
        for (long rest = tree; ; rest = cdr(rest)) {
            Lists.setCar(rest, nsublis(alist, car(rest), Check.deeper(depth)));
            if (!isCons(cdr(rest))) {
                Lists.setCdr(rest, translate(alist, cdr(rest)));
                return tree;
            }
        }
    }

    private static long translate(long alist, long atom) {
        long pair = Lists.assq(atom, alist);
        return pair == NIL ? atom : cdr(pair);
    }
}

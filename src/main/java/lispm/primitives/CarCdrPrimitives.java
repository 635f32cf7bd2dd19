package lispm.primitives;

import static lispm.data.Lists.car;
import static lispm.data.Lists.cdr;

import lispm.machine.Defun;
import lispm.machine.Parallel;

/** The compositions of car and cdr, and their names as parts of a list. */
@Parallel
public final class CarCdrPrimitives {
    private CarCdrPrimitives() {}

    @Defun(value = "caar list", doc = "The car of the car.")
    public static long caar(long list) {
        return car(car(list));
    }

    @Defun(value = "cadr list", doc = "The car of the cdr.")
    public static long cadr(long list) {
        return car(cdr(list));
    }

    @Defun(value = "cdar list", doc = "The cdr of the car.")
    public static long cdar(long list) {
        return cdr(car(list));
    }

    @Defun(value = "cddr list", doc = "The cdr of the cdr.")
    public static long cddr(long list) {
        return cdr(cdr(list));
    }

    @Defun(value = "caaar list", doc = "The car of the car of the car.")
    public static long caaar(long list) {
        return car(car(car(list)));
    }

    @Defun(value = "caadr list", doc = "The car of the car of the cdr.")
    public static long caadr(long list) {
        return car(car(cdr(list)));
    }

    @Defun(value = "cadar list", doc = "The car of the cdr of the car.")
    public static long cadar(long list) {
        return car(cdr(car(list)));
    }

    @Defun(value = "caddr list", doc = "The car of the cdr of the cdr.")
    public static long caddr(long list) {
        return car(cdr(cdr(list)));
    }

    @Defun(value = "cdaar list", doc = "The cdr of the car of the car.")
    public static long cdaar(long list) {
        return cdr(car(car(list)));
    }

    @Defun(value = "cdadr list", doc = "The cdr of the car of the cdr.")
    public static long cdadr(long list) {
        return cdr(car(cdr(list)));
    }

    @Defun(value = "cddar list", doc = "The cdr of the cdr of the car.")
    public static long cddar(long list) {
        return cdr(cdr(car(list)));
    }

    @Defun(value = "cdddr list", doc = "The cdr of the cdr of the cdr.")
    public static long cdddr(long list) {
        return cdr(cdr(cdr(list)));
    }

    @Defun(value = "caaaar list", doc = "The car of the car of the car of the car.")
    public static long caaaar(long list) {
        return car(car(car(car(list))));
    }

    @Defun(value = "caaadr list", doc = "The car of the car of the car of the cdr.")
    public static long caaadr(long list) {
        return car(car(car(cdr(list))));
    }

    @Defun(value = "caadar list", doc = "The car of the car of the cdr of the car.")
    public static long caadar(long list) {
        return car(car(cdr(car(list))));
    }

    @Defun(value = "caaddr list", doc = "The car of the car of the cdr of the cdr.")
    public static long caaddr(long list) {
        return car(car(cdr(cdr(list))));
    }

    @Defun(value = "cadaar list", doc = "The car of the cdr of the car of the car.")
    public static long cadaar(long list) {
        return car(cdr(car(car(list))));
    }

    @Defun(value = "cadadr list", doc = "The car of the cdr of the car of the cdr.")
    public static long cadadr(long list) {
        return car(cdr(car(cdr(list))));
    }

    @Defun(value = "caddar list", doc = "The car of the cdr of the cdr of the car.")
    public static long caddar(long list) {
        return car(cdr(cdr(car(list))));
    }

    @Defun(value = "cadddr list", doc = "The car of the cdr of the cdr of the cdr.")
    public static long cadddr(long list) {
        return car(cdr(cdr(cdr(list))));
    }

    @Defun(value = "cdaaar list", doc = "The cdr of the car of the car of the car.")
    public static long cdaaar(long list) {
        return cdr(car(car(car(list))));
    }

    @Defun(value = "cdaadr list", doc = "The cdr of the car of the car of the cdr.")
    public static long cdaadr(long list) {
        return cdr(car(car(cdr(list))));
    }

    @Defun(value = "cdadar list", doc = "The cdr of the car of the cdr of the car.")
    public static long cdadar(long list) {
        return cdr(car(cdr(car(list))));
    }

    @Defun(value = "cdaddr list", doc = "The cdr of the car of the cdr of the cdr.")
    public static long cdaddr(long list) {
        return cdr(car(cdr(cdr(list))));
    }

    @Defun(value = "cddaar list", doc = "The cdr of the cdr of the car of the car.")
    public static long cddaar(long list) {
        return cdr(cdr(car(car(list))));
    }

    @Defun(value = "cddadr list", doc = "The cdr of the cdr of the car of the cdr.")
    public static long cddadr(long list) {
        return cdr(cdr(car(cdr(list))));
    }

    @Defun(value = "cdddar list", doc = "The cdr of the cdr of the cdr of the car.")
    public static long cdddar(long list) {
        return cdr(cdr(cdr(car(list))));
    }

    @Defun(value = "cddddr list", doc = "The cdr of the cdr of the cdr of the cdr.")
    public static long cddddr(long list) {
        return cdr(cdr(cdr(cdr(list))));
    }

    @Defun(value = "first list", doc = "The first element of a list.")
    public static long first(long list) {
        return car(list);
    }

    @Defun(value = "second list", doc = "The second element of a list.")
    public static long second(long list) {
        return car(cdr(list));
    }

    @Defun(value = "third list", doc = "The third element of a list.")
    public static long third(long list) {
        return car(cdr(cdr(list)));
    }

    @Defun(value = "fourth list", doc = "The fourth element of a list.")
    public static long fourth(long list) {
        return cadddr(list);
    }

    @Defun(value = "fifth list", doc = "The fifth element of a list.")
    public static long fifth(long list) {
        return car(cddddr(list));
    }

    @Defun(value = "sixth list", doc = "The sixth element of a list.")
    public static long sixth(long list) {
        return cadr(cddddr(list));
    }

    @Defun(value = "seventh list", doc = "The seventh element of a list.")
    public static long seventh(long list) {
        return caddr(cddddr(list));
    }

    @Defun(value = "rest1 list", doc = "A list without its first element.")
    public static long rest1(long list) {
        return cdr(list);
    }

    @Defun(value = "rest2 list", doc = "A list without its first two elements.")
    public static long rest2(long list) {
        return cddr(list);
    }

    @Defun(value = "rest3 list", doc = "A list without its first three elements.")
    public static long rest3(long list) {
        return cdddr(list);
    }

    @Defun(value = "rest4 list", doc = "A list without its first four elements.")
    public static long rest4(long list) {
        return cddddr(list);
    }
}

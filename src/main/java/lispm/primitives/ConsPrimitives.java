package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Lists;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.Type;
import lispm.memory.Word;

/** Making, reading and changing conses (sections 5.1 and 5.3). */
@Parallel
public final class ConsPrimitives {
    private ConsPrimitives() {}

    @Defun(
            value = "car list",
            doc = "The first part of a cons, or the contents of a locative's cell.",
            instruction = true)
    public static long car(long list) {
        return Lists.car(list);
    }

    @Defun(
            value = "cdr list",
            doc = "The second part of a cons, or the contents of a locative's cell.",
            instruction = true)
    public static long cdr(long list) {
        return Lists.cdr(list);
    }

    @Defun(value = "cons car cdr", doc = "A new cons.", instruction = true)
    public static long cons(long car, long cdr) {
        return Heap.cons(car, cdr);
    }

    @Defun(value = "ncons car", doc = "A new cons whose cdr is nil.", instruction = true)
    public static long ncons(long car) {
        return Heap.cons(car, NIL);
    }

    @Defun(value = "rplaca cons value", doc = "Changes the car of a cons, and returns the cons.", instruction = true)
    public static long rplaca(long cons, long value) {
        Lists.setCar(cons, value);
        return cons;
    }

    @Defun(value = "rplacd cons value", doc = "Changes the cdr of a cons, and returns the cons.", instruction = true)
    public static long rplacd(long cons, long value) {
        Lists.setCdr(cons, value);
        return cons;
    }

    @Defun(value = "car-location cons", doc = "A locative to the car of a cons.")
    public static long carLocation(long cons) {
        return Word.withType(Check.cons(cons), Type.LOCATIVE);
    }

    @Defun(value = "xcons cdr car", doc = "Like CONS, with the arguments exchanged.")
    public static long xcons(long cdr, long car) {
        return Heap.cons(car, cdr);
    }

    @Defun(value = "cons-in-area car cdr area", doc = "A new cons in an area.")
    public static long consInArea(long car, long cdr, long area) {
        return Heap.cons(car, cdr, Area.designated(area));
    }

    @Defun(value = "ncons-in-area car area", doc = "A new cons in an area, whose cdr is nil.")
    public static long nconsInArea(long car, long area) {
        return consInArea(car, NIL, area);
    }

    @Defun(value = "xcons-in-area cdr car area", doc = "Like CONS-IN-AREA, with the car and cdr exchanged.")
    public static long xconsInArea(long cdr, long car, long area) {
        return consInArea(car, cdr, area);
    }
}

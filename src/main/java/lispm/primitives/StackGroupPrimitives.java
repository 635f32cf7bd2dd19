package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.machine.StackGroups;
import lispm.memory.Area;
import lispm.memory.LispError;

/** Making stack groups and switching between them (chapter 12). */
public final class StackGroupPrimitives {
    private StackGroupPrimitives() {}

    @Defun(
            value = "make-stack-group name &optional options",
            doc = "A new stack group, which must be preset before it runs.")
    public static long make(long name, long options) {
        return StackGroups.make(name, Area.current(), StackGroups.DEFAULT_PDL_WORDS);
    }

    @Defun(
            value = "stack-group-preset group function &rest arguments",
            doc = "Empties a stack group, and gives it a call to make when it is resumed.")
    public static void preset(long group, long function, Arguments arguments) {
        StackGroups.preset(StackGroups.of(group), function, arguments);
    }

    @Defun(
            value = "stack-group-resume group value",
            doc = "Switches to a stack group, passing it a value.",
            callsLisp = true)
    public static long resume(long group, long value) {
        return StackGroups.resume(StackGroups.of(group), value);
    }

    @Defun(
            value = "stack-group-return value",
            doc = "Switches to the stack group that last called this one, passing it a value.",
            callsLisp = true)
    public static long giveBack(long value) {
        long resumer = StackGroups.current().resumer();
        if (resumer == NIL) {
            throw LispError.of("No stack group has called this one, so there is none to return to");
        }
        return resume(resumer, value);
    }
}

package lispm.compiler;

import static lispm.compiler.Analyzer.operation;

import java.util.List;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.Symbols;
import lispm.machine.FixedCases;
import lispm.machine.Handle;
import lispm.machine.Instruction;
import lispm.machine.Primitive;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** Turns calls of primitives into instructions: general ones into their fixed-argument cases, where that is exact. */
final class OpenCoder {
    private static final int MOST_FOLDED = 256;

    private OpenCoder() {}

    /** The form's car is at present defined as the primitive. */
    static Node call(Primitive primitive, Handle form, Environment environment) {
        long first = Lists.isCons(Lists.cdr(form.get())) ? Lists.cadr(form.get()) : Word.NIL;
        if (primitive.name().equals("value-cell-location")
                && Lists.startsWith(first, Names.QUOTE)
                && Lists.cddr(form.get()) == Word.NIL
                && Symbols.isSymbol(Lists.cadr(first))) {
            return BindingForms.location(Lists.cadr(first), environment);
        }
        if (primitive.name().equals("bind") || primitive.name().startsWith("si:%bind-")) {
            environment.contour().dynamic = true;
        }
        if ((primitive.name().equals("closure") || primitive.name().equals("entity"))
                && Lists.startsWith(first, Names.QUOTE)) {
            for (long rest = Lists.cadr(first); Lists.isCons(rest); rest = Lists.cdr(rest)) {
                environment.noteClosedOver(Lists.car(rest));
            }
        }
        List<Node> arguments = Analyzer.each(Lists.cdr(form.get()), environment);
        if (primitive.accepts(arguments.size())) {
            // A longer call would fold into a tree too deep for the generator.
            Node simpler = arguments.size() <= MOST_FOLDED ? simplify(primitive, arguments) : null;
            if (simpler != null) {
                return simpler;
            }
            if (primitive.has(Primitive.INSTRUCTION) && arguments.size() <= Instruction.MAX_MISC_ARGUMENTS) {
                return new Node.Operation(primitive, arguments);
            }
        }
        return new Node.Call(CallForms.function(form.car(), environment), arguments);
    }

    private static @Nullable Node simplify(Primitive primitive, List<Node> arguments) {
        String name = primitive.name();
        int count = arguments.size();
        Primitive fixed = FixedCases.of(primitive, count);
        Primitive folded = FixedCases.folded(primitive);
        if (fixed != null) {
            return new Node.Operation(fixed, arguments);
        }
        if (folded != null && count > 2) {
            return fold(folded, arguments);
        }
        return switch (name) {
            case "funcall" -> new Node.Call(arguments.getFirst(), arguments.subList(1, count));
            case "values" -> count == 1 ? new Node.Prog1(arguments.getFirst(), Analyzer.constant(Word.NIL)) : null;
            case "neq" -> operation("not", new Node.Operation(Primitive.named("eq"), arguments));
            default ->
                isCarCdrComposition(name) ? compose(name.substring(1, name.length() - 1), arguments.getFirst()) : null;
        };
    }

    private static Node fold(Primitive binary, List<Node> arguments) {
        Node result = arguments.getFirst();
        for (Node argument : arguments.subList(1, arguments.size())) {
            result = new Node.Operation(binary, List.of(result, argument));
        }
        return result;
    }

    private static boolean isCarCdrComposition(String name) {
        return name.length() > 2
                && name.replace("a", "").replace("d", "").equals("cr")
                && name.startsWith("c")
                && name.endsWith("r");
    }

    /** The letters between c and r apply from the right, and two at a time make one instruction. */
    private static Node compose(String letters, Node list) {
        if (letters.length() <= 2) {
            return operation("c" + letters + "r", list);
        }
        int split = letters.length() - 2;
        return compose(letters.substring(0, split), compose(letters.substring(split), list));
    }
}

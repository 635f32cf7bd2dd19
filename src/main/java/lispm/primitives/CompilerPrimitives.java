package lispm.primitives;

import lispm.compiler.Compiler;
import lispm.compiler.Disassembler;
import lispm.compiler.ImplicitBlocks;
import lispm.data.Check;
import lispm.data.Symbols;
import lispm.eval.BasicForms;
import lispm.eval.LocalFunctions;
import lispm.machine.Calls;
import lispm.machine.Defun;
import lispm.machine.Functions;
import lispm.machine.Handle;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.syntax.Streams;

/** The compiler and the disassembler. */
public final class CompilerPrimitives {
    private static final long BASIC_FUNCTION = Symbols.named("si:basic-function");

    private CompilerPrimitives() {}

    @Defun(
            value = "compiler:compile-lambda lambda name",
            doc = "The compiled form of a lambda expression.",
            callsLisp = true)
    public static long compileLambda(long lambda, long name) {
        return Compiler.compile(Check.that(Functions.isLambda(lambda), lambda, "a lambda expression"), name);
    }

    @Defun(
            value = "si:unstable-variables lambda name",
            doc = "The variables of a lambda expression that are special, assigned or pointed at.",
            callsLisp = true)
    public static long unstableVariables(long lambda, long name) {
        return Compiler.unstableVariables(Check.that(Functions.isLambda(lambda), lambda, "a lambda expression"), name);
    }

    @Defun(value = "si:declared-definitions declarations", doc = "An alist of what some local declarations define.")
    public static long declaredDefinitions(long declarations) {
        return Compiler.declaredDefinitions(Check.list(declarations));
    }

    @Defun(value = "si:%definition-here name", doc = "What the car of a form calls, local definitions included.")
    public static long definitionHere(long name) {
        return LocalFunctions.definitionOf(name);
    }

    @Defun(value = "si:%includes-time times time", doc = "Whether the first subform of an EVAL-WHEN names a time.")
    public static boolean includesTime(long times, long time) {
        return BasicForms.includesTime(times, Symbols.option(time));
    }

    @Defun(
            value = "si:body-with-block name body",
            doc = "The body of a function, inside a BLOCK of its name if it has a RETURN-FROM for one.")
    public static long bodyWithBlock(long name, long body) {
        return ImplicitBlocks.around(name, body);
    }

    @Defun(
            value = "disassemble function",
            doc = "Prints the macrocode of a compiled function, macro, closure or function spec.",
            callsLisp = true)
    public static long disassemble(Handle function) {
        long definition = Functions.code(Calls.call(BASIC_FUNCTION, function.get()));
        Check.that(Word.is(definition, Type.FEF), function.get(), "a compiled function");
        String listing = Disassembler.listing(definition);
        Handle stream = Handle.of(Streams.STANDARD_OUTPUT.get());
        Streams.freshLine(stream);
        Streams.write(stream, listing);
        return function.get();
    }
}

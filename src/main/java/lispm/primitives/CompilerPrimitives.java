package lispm.primitives;

import lispm.compiler.Compiler;
import lispm.compiler.Disassembler;
import lispm.data.Check;
import lispm.data.Lists;
import lispm.data.Strings;
import lispm.machine.Calls;
import lispm.machine.Defun;
import lispm.machine.Functions;
import lispm.machine.Handle;
import lispm.machine.LexicalClosures;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.syntax.CharacterSet;
import lispm.syntax.SourceFile;
import lispm.syntax.Streams;
import lispm.world.Loader;

/** The compiler, the disassembler and the loader. */
public final class CompilerPrimitives {
    private CompilerPrimitives() {}

    @Defun(
            value = "compiler:compile-lambda lambda name",
            doc = "The compiled form of a lambda expression.",
            callsLisp = true)
    public static long compileLambda(long lambda, long name) {
        return Compiler.compile(Check.that(Functions.isLambda(lambda), lambda, "a lambda expression"), name);
    }

    @Defun(
            value = "disassemble function",
            doc = "Prints the macrocode of a compiled function, macro or closure.",
            callsLisp = true)
    public static long disassemble(Handle function) {
        long definition = Calls.definitionOf(function.get());
        definition = Functions.isMacro(definition) ? Lists.cdr(definition) : definition;
        definition = Word.is(definition, Type.LEXICAL_CLOSURE) ? LexicalClosures.fef(definition) : definition;
        Check.that(Word.is(definition, Type.FEF), function.get(), "a compiled function");
        String listing = Disassembler.listing(definition);
        Handle stream = Handle.of(Streams.STANDARD_OUTPUT.get());
        Streams.freshLine(stream);
        Streams.write(stream, listing);
        return function.get();
    }

    @Defun(value = "load file", doc = "Interprets the forms of a source file.", callsLisp = true)
    public static long load(Handle file) {
        Loader.load(SourceFile.read(CharacterSet.toHost(Strings.designated(file.get()))), Loader.Mode.INTERPRET);
        return file.get();
    }
}

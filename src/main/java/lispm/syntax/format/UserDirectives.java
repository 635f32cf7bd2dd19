package lispm.syntax.format;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Lists;
import lispm.data.Packages;
import lispm.data.PropertyLists;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.machine.Bindings;
import lispm.machine.Calls;
import lispm.memory.LispError;
import lispm.memory.Word;
import lispm.syntax.Streams;
import lispm.syntax.format.Piece.Directive;

/**
 * Directives that run Lisp code, with {@code standard-output} bound to the destination. A user's directive is a
 * property of the symbol of its name in the FORMAT package; which property says how it takes arguments.
 */
final class UserDirectives {
    private static final Variable COLON = Variable.special("format:colon-flag", NIL);
    private static final Variable ATSIGN = Variable.special("format:atsign-flag", NIL);

    private static final long NO_ARGUMENT = Symbols.named("format:format-ctl-no-arg");
    private static final long ONE_ARGUMENT = Symbols.named("format:format-ctl-one-arg");
    private static final long ALL_ARGUMENTS = Symbols.named("format:format-ctl-multi-arg");

    private UserDirectives() {}

    static void callArgument(Formatter formatter, Directive directive, Parameters parameters) {
        call(formatter, directive, formatter.arguments().take(), parameters.values());
    }

    static void perform(Formatter formatter, Directive directive, Parameters parameters) {
        ArgumentCursor arguments = formatter.arguments();
        long list = Lists.of(parameters.values());
        long symbol = Packages.intern(directive.name(), Symbols.home(COLON.symbol()));
        if (PropertyLists.get(symbol, NO_ARGUMENT) != NIL) {
            call(formatter, directive, PropertyLists.get(symbol, NO_ARGUMENT), list);
        } else if (PropertyLists.get(symbol, ONE_ARGUMENT) != NIL) {
            call(formatter, directive, PropertyLists.get(symbol, ONE_ARGUMENT), arguments.take(), list);
        } else if (PropertyLists.get(symbol, ALL_ARGUMENTS) != NIL) {
            long left = call(formatter, directive, PropertyLists.get(symbol, ALL_ARGUMENTS), arguments.rest(), list);
            arguments.moveTo(arguments.position() + arguments.remaining() - Lists.length(Check.list(left)));
        } else {
            throw LispError.of("~~~A is not a format directive", Strings.make(directive.name()));
        }
    }

    private static long call(Formatter formatter, Directive directive, long function, long... arguments) {
        long mark = Bindings.mark();
        Bindings.bind(COLON, Word.bool(directive.colon()));
        Bindings.bind(ATSIGN, Word.bool(directive.atsign()));
        Bindings.bind(Streams.STANDARD_OUTPUT, formatter.output().stream());
        return Bindings.leave(mark, Calls.call(function, arguments));
    }
}

package lispm.compiler;

import java.util.List;
import lispm.machine.Handle;
import lispm.machine.Primitive;

/** A form after macro expansion, with its variables and exits resolved. Lisp objects are held through handles. */
sealed interface Node {
    record Constant(Handle value) implements Node {}

    record Reference(Binding variable) implements Node {}

    record Assignment(Binding variable, Node value) implements Node {}

    /** A locative to a local variable. */
    record Location(Binding variable) implements Node {}

    /** The contents of a symbol's function cell. */
    record Definition(Handle symbol) implements Node {}

    record Lambda(Procedure procedure, Node body) implements Node {}

    record If(Node test, Node then, Node otherwise) implements Node {}

    /** {@code and} if it stops at nil, and otherwise {@code or}. There is at least one form. */
    record Connective(boolean stopsAtNil, List<Node> forms) implements Node {}

    /** There is at least one form. */
    record Sequence(List<Node> forms) implements Node {}

    record Prog1(Node first, Node rest) implements Node {}

    /** Binds variables together, each to the value of its own form. */
    record Let(Contour contour, List<Binding> variables, List<Node> values, Node body) implements Node {}

    record ValuesLet(Contour contour, List<Binding> variables, Node form, Node body) implements Node {}

    record ValueList(Node form) implements Node {}

    /** Makes a word of the frame that the caller filled, counted from the first argument, into a variable. */
    record Parameter(Binding variable, int position, Node body) implements Node {}

    record Supplied(int position) implements Node {}

    /** Gives an optional argument a value if the caller did not. */
    record Default(int position, Node value) implements Node {}

    record Call(Node function, List<Node> arguments) implements Node {}

    record Operation(Primitive primitive, List<Node> arguments) implements Node {}

    record Prog(Block block, List<Node> statements) implements Node {}

    /** A place among a prog's statements. */
    record Tag(int number) implements Node {}

    /** {@code far} exits leave a function or an unwind-protect, and so must throw. */
    record Go(Block block, int tag, boolean far) implements Node {}

    record Return(Block block, Node value, boolean far) implements Node {}

    record Catch(Node tag, Node body) implements Node {}

    record UnwindProtect(Node form, Node cleanup) implements Node {}
}

package lispm.micro.symbolic;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import lispm.micro.Form;
import org.jspecify.annotations.Nullable;

/** A statement in the graph of microcode. Until the graph is closed, it may instead stand for a routine by name. */
public final class Node {
    /** Stands for the successor that a routine's last statement does not have. */
    static final Node END = new Node(Form.nil(), null);

    private final Form path;
    private final @Nullable Operation operation;

    /** Where control goes or what is called: one node, two for a skip, or none if that is known only at run time. */
    final List<Node> next = new ArrayList<>();

    /** Where a call returns to, and where it does if it skips. */
    final List<Node> returns = new ArrayList<>();

    /** A trap handler, or a table of them. */
    final List<Node> handlers = new ArrayList<>();

    final List<Node> dispatch = new ArrayList<>();

    /** The statement that was written after this one. */
    @Nullable
    Node follower;

    Form declaredTiming = Form.nil();

    Node(Form path, @Nullable Operation operation) {
        this.path = path;
        this.operation = operation;
    }

    /** Its name in the symbol table: that of its routine, or a list that leads here from that name. */
    public Form path() {
        return path;
    }

    public String routine() {
        return (path instanceof Form.Items ? path.get(0) : path).text();
    }

    boolean isStatement() {
        return operation != null;
    }

    public Operation operation() {
        return Objects.requireNonNull(operation);
    }

    public List<Node> next() {
        return next;
    }

    public List<Node> returns() {
        return returns;
    }

    public List<Node> handlers() {
        return handlers;
    }

    public List<Node> dispatch() {
        return dispatch;
    }

    public List<List<Node>> edges() {
        return List.of(next, returns, handlers, dispatch);
    }

    public void redirect(UnaryOperator<Node> replacement) {
        edges().forEach(targets -> targets.replaceAll(replacement));
    }
}

package lispm.micro.symbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import lispm.micro.Form;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Addresses;
import lispm.micro.hardware.Controls.Dispatch;
import lispm.micro.hardware.Controls.Sequencer;
import lispm.micro.hardware.Field;
import lispm.micro.hardware.TypeMap;
import lispm.micro.symbolic.Statement.Note;

/** Turns primitive microcode into nodes, checking each statement. A node is made after those that it leads to. */
final class GraphBuilder {
    /** The routine for an overflow or a failed check of the Bbus that has no handler of its own. */
    private static final Form DEFAULT_HANDLER = Form.symbol("arithmetic-error");

    private final List<Node> nodes = new ArrayList<>();

    List<Node> nodes() {
        return nodes;
    }

    /** Returns the first node. */
    Node routine(Form name, Form code) {
        return clause(code, Node.END, List.of(name));
    }

    private Node clause(Form clause, Node follower, List<Form> path) {
        if (clause instanceof Form.Name) {
            return new Node(clause, null);
        }
        if (clause.startsWith("drop-through")) {
            return follower;
        }
        List<Form> statements = clause.startsWith("microsequence") ? clause.from(1) : List.of(clause);
        Node first = follower;
        for (int i = statements.size() - 1; i >= 0; i--) {
            first = statement(Statement.parse(statements.get(i)), first, i == 0 ? path : extend(path, Form.of(i)));
        }
        return first;
    }

    private static List<Form> extend(List<Form> path, Form step) {
        List<Form> longer = new ArrayList<>(path);
        longer.add(step);
        return longer;
    }

    private Node statement(Statement statement, Node follower, List<Form> path) {
        Node node = new Node(path.size() == 1 ? path.getFirst() : Form.list(path), Lowering.lower(statement));
        node.follower = follower;
        node.declaredTiming = statement.get(Note.MEMORY_TIMING);
        addTargets(node, statement, follower, path);
        if (statement.has(Note.TRAP_TABLE)) {
            if (statement.has(Note.TRAP_HANDLER)) {
                throw new MicrocodeException("a trap handler conflicts with a table of them");
            }
            node.handlers.addAll(table(statement.get(Note.TRAP_TABLE), follower, path));
        } else if (node.operation().needsHandler()) {
            Form handler = statement.has(Note.TRAP_HANDLER) ? statement.get(Note.TRAP_HANDLER) : DEFAULT_HANDLER;
            node.handlers.add(clause(handler, follower, extend(path, Form.symbol("trap"))));
        }
        if (statement.has(Note.DISPATCH_TABLE)) {
            // The clauses rejoin after the statement that takes the dispatch.
            Node after = Objects.requireNonNullElse(follower.follower, Node.END);
            node.dispatch.addAll(table(statement.get(Note.DISPATCH_TABLE), after, path));
        }
        checkAddresses(node);
        nodes.add(node);
        return node;
    }

    private void addTargets(Node node, Statement statement, Node follower, List<Form> path) {
        Sequencer sequencer = node.operation().sequencer();
        boolean skips = node.operation().skips();
        if (sequencer == Sequencer.JUMP || sequencer == Sequencer.CALL || sequencer == Sequencer.CALL_AND_DISPATCH) {
            if (skips != statement.has(Note.FALSE_TARGET)
                    || ((skips || sequencer.calls()) && !statement.has(Note.TARGET))) {
                throw new MicrocodeException("SEQUENCER " + Form.symbol(sequencer)
                        + " needs a TARGET, and a FALSE-TARGET just when it skips");
            }
            Node after = sequencer.calls() ? Node.END : follower;
            addClause(node.next, statement, Note.TARGET, after, extend(path, Form.symbol(skips ? "true" : "target")));
            if (skips) {
                addClause(node.next, statement, Note.FALSE_TARGET, after, extend(path, Form.symbol("false")));
            }
        } else if (statement.has(Note.TARGET) || (skips && sequencer != Sequencer.RETURN)) {
            throw new MicrocodeException(
                    "SEQUENCER " + Form.symbol(sequencer) + " conflicts with a jump or a conditional");
        }
        if (sequencer == Sequencer.CALL || sequencer == Sequencer.CALL_CTOS) {
            addClause(node.returns, statement, Note.RETURN_TO, follower, extend(path, Form.symbol("return")));
            if (statement.has(Note.SKIP_RETURN_TO)) {
                addClause(node.returns, statement, Note.SKIP_RETURN_TO, follower, extend(path, Form.symbol("skip")));
            }
        } else if (statement.has(Note.RETURN_TO)) {
            throw new MicrocodeException("a call with a return address conflicts with a return");
        }
    }

    private void addClause(List<Node> targets, Statement statement, Note note, Node follower, List<Form> path) {
        targets.add(statement.has(note) ? clause(statement.get(note), follower, path) : follower);
    }

    private List<Node> table(Form table, Node follower, List<Form> path) {
        Node[] entries = new Node[Math.clamp(table.get(0).value(), 2, Addresses.DISPATCH_ENTRIES)];
        for (Form entry : table.from(1)) {
            Form cues = entry.get(0);
            Node target = clause(entry.get(1), follower, extend(path, cues));
            for (int value = 0; value < entries.length; value++) {
                if (entries[value] == null
                        && (cues.is("otherwise") || cues.items().contains(Form.of(value)))) {
                    entries[value] = target;
                }
            }
        }
        if (Arrays.asList(entries).contains(null)) {
            throw new MicrocodeException("a dispatch table does not have a clause for every value");
        }
        return List.of(entries);
    }

    /** A microinstruction has one address field, and knows the address after its own. */
    private static void checkAddresses(Node node) {
        Operation operation = node.operation();
        Dispatch dispatch = operation.instruction().get(Field.DISPATCH, Dispatch.class);
        if ((dispatch == Dispatch.ALUB || dispatch == Dispatch.CDR_CODE) == node.dispatch.isEmpty()
                || operation.typeMap().uses(TypeMap.DISPATCH) != (node.handlers.size() == Addresses.DISPATCH_ENTRIES)) {
            throw new MicrocodeException("a dispatch and its table must come together");
        }
        if (!node.handlers.isEmpty() && !node.dispatch.isEmpty()) {
            throw new MicrocodeException("a trap conflicts with a dispatch: both need the next-address field");
        }
        boolean callNeedsField = operation.sequencer() == Sequencer.CALL_AND_DISPATCH
                || (operation.sequencer() == Sequencer.CALL && node.next.size() + node.returns.size() > 2);
        if (callNeedsField && !(node.handlers.isEmpty() && node.dispatch.isEmpty())) {
            throw new MicrocodeException("this kind of call conflicts with a "
                    + (node.dispatch.isEmpty() ? "trap" : "dispatch") + ": both need the next-address field");
        }
    }
}

package lispm.compiler;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.List;
import lispm.data.Check;
import lispm.data.Equality;
import lispm.data.Lists;
import lispm.eval.BasicForms;
import lispm.eval.ControlForms;
import lispm.machine.Handle;
import lispm.machine.Primitive;

/** Analyzes {@code prog}, {@code block}, {@code go} and {@code return}. */
final class ProgForms {
    private ProgForms() {}

    static Node prog(Handle subforms, boolean inOrder, Environment environment) {
        Block block = new Block(Handle.of(ControlForms.nameOf(subforms.get())), true, environment.bind(NIL, false));
        long unnamed = ControlForms.afterName(subforms.get());
        Body body = Body.of(Lists.cdr(unnamed));
        return BindingForms.bind(
                Analyzer.elements(Lists.car(unnamed)),
                inOrder,
                body,
                environment,
                inner -> statements(
                        block,
                        Analyzer.elements(body.forms().get()),
                        body.declareIn(inner).with(block)));
    }

    static Node block(Handle subforms, Environment environment) {
        BasicForms.checkLength(subforms.get(), 1, Integer.MAX_VALUE, "block");
        Block block = new Block(Handle.of(Check.symbol(subforms.pop())), false, environment.bind(NIL, false));
        Node body = Analyzer.sequence(subforms.get(), environment.with(block));
        return block.hasExits ? new Node.Prog(block, List.of(new Node.Return(block, body, false))) : body;
    }

    private static Node statements(Block block, List<Handle> forms, Environment environment) {
        for (Handle form : forms) {
            if (!form.isCons()) {
                block.tags.add(form);
            }
        }
        List<Node> statements = new ArrayList<>();
        int tagNumber = 0;
        for (Handle form : forms) {
            statements.add(form.isCons() ? Analyzer.analyze(form.get(), environment) : new Node.Tag(tagNumber++));
        }
        return new Node.Prog(block, statements);
    }

    static Node go(long tag, Environment environment) {
        boolean far = false;
        for (Environment each = environment; each != null; each = each.parent()) {
            Block block = each.block();
            for (int number = 0; block != null && number < block.tags.size(); number++) {
                if (Equality.eql(block.tags.get(number).get(), tag)) {
                    noteExit(block, far, environment);
                    return new Node.Go(block, number, far);
                }
            }
            far |= each.barrier();
        }
        throw Analyzer.malformed("GO finds no tag ~S", tag);
    }

    /** A return from a name, or from the innermost prog if that is nil. */
    static Node leave(long name, long forms, Environment environment) {
        boolean far = false;
        for (Environment each = environment; each != null; each = each.parent()) {
            Block block = each.block();
            if (block != null && block.answersTo(name)) {
                noteExit(block, far, environment);
                long form = Lists.length(forms) == 1
                        ? Lists.car(forms)
                        : Lists.cons(Primitive.named("values").word(), forms);
                return new Node.Return(block, Analyzer.analyze(form, environment), far);
            }
            far |= each.barrier();
        }
        throw name == NIL
                ? Analyzer.malformed("RETURN is not inside a PROG")
                : Analyzer.malformed("RETURN-FROM finds no PROG named ~S", name);
    }

    private static void noteExit(Block block, boolean far, Environment environment) {
        block.hasExits = true;
        if (far) {
            block.hasFarExits = true;
            environment.procedure().use(block.exitTag);
        }
    }
}

package lispm.cli.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import lispm.data.Lists;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Calls;
import lispm.machine.HostEvents;
import lispm.syntax.CharacterSet;

/**
 * Carries the editor's questions to the Lisp thread, the only one that may touch the heap. The process that is waiting
 * for input answers them, in its own package, with the functions of completion.lisp.
 */
final class LispAdvisor implements FormEditor.Advisor {
    /** If the process has stopped waiting, typing must still go on. */
    private static final long PATIENCE_SECONDS = 3;

    private record Question(String function, String text, CompletableFuture<List<String>> answer) {}

    private final Queue<Question> questions = new ConcurrentLinkedQueue<>();

    @Override
    public List<String> completions(String prefix) {
        return ask("si:listener-completions", prefix);
    }

    @Override
    public List<String> usage(String name) {
        return ask("si:listener-usage", name);
    }

    private List<String> ask(String function, String text) {
        Question question = new Question(function, text, new CompletableFuture<>());
        questions.add(question);
        HostEvents.announce();
        return question.answer()
                .completeOnTimeout(List.of(), PATIENCE_SECONDS, TimeUnit.SECONDS)
                .join();
    }

    @Override
    public void dismissQuestions() {
        for (Question question = questions.poll(); question != null; question = questions.poll()) {
            question.answer().complete(List.of());
        }
    }

    boolean hasQuestions() {
        return !questions.isEmpty();
    }

    /** For the Lisp thread. */
    void answerQuestions() {
        for (Question question = questions.poll(); question != null; question = questions.poll()) {
            long strings = Calls.call(
                    Symbols.named(question.function()), Strings.make(CharacterSet.fromHost(question.text())));
            List<String> answer = new ArrayList<>();
            for (long rest = strings; Lists.isCons(rest); rest = Lists.cdr(rest)) {
                answer.add(CharacterSet.toHost(Strings.text(Lists.car(rest))));
            }
            question.answer().complete(answer);
        }
    }
}

package sample;

import java.util.List;
import java.util.Map;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import lispm.script.Lisp;
import lispm.script.LispException;

/** Keeps its prices in Java, and its rules in Lisp. */
public final class Pricing {
    private static final Map<String, Integer> PRICES = Map.of("keyboard", 300, "mouse", 50);

    private Pricing() {}

    public static void main(String[] arguments) throws ScriptException {
        Lisp lisp = Lisp.start("--heap", "256m");
        lisp.define("price", given -> PRICES.get(given.getFirst().asString()));
        lisp.eval("(defun total (items) (apply '+ (mapcar 'price items)))");
        System.out.println(lisp.call("total", List.of("keyboard", "mouse")).asLong());

        try {
            lisp.call("total", List.of("mouse", "pedal"));
        } catch (LispException error) {
            System.out.println(error.getMessage() + ", in " + error.backtrace().getLast());
        }

        ScriptEngine engine = new ScriptEngineManager().getEngineByName("lispm");
        engine.put("quantity", 3);
        System.out.println(engine.eval("(* quantity (price \"mouse\"))"));
    }
}

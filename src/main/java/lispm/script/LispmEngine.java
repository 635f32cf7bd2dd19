package lispm.script;

import java.io.IOException;
import java.io.Reader;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.math.BigInteger;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import lispm.cli.Embedded;
import lispm.data.Lists;
import org.jspecify.annotations.Nullable;

/** {@link Lisp} as a javax.script engine. All engines share the one world. Results are as {@link LispValue#toJava} gives. */
final class LispmEngine extends AbstractScriptEngine implements Invocable {
    private final ScriptEngineFactory factory;
    private final Lisp lisp = Lisp.instance();

    LispmEngine(ScriptEngineFactory factory) {
        this.factory = factory;
    }

    @Override
    public ScriptEngineFactory getFactory() {
        return factory;
    }

    @Override
    public Bindings createBindings() {
        return new SimpleBindings();
    }

    /** A name that the context lacks may be that of a variable that a script has set. */
    @Override
    public @Nullable Object get(String key) {
        boolean isLispVariable = context.getAttributesScope(key) < 0
                && lisp.call("boundp", lisp.symbol(key)).asBoolean();
        return isLispVariable ? lisp.get(key).toJava() : super.get(key);
    }

    @Override
    public @Nullable Object eval(String script, ScriptContext given) throws ScriptException {
        return result(given, () -> Lists.car(Embedded.evaluate(script)));
    }

    @Override
    public @Nullable Object eval(Reader script, ScriptContext given) throws ScriptException {
        try {
            return eval(script.readAllAsString(), given);
        } catch (IOException failure) {
            throw new ScriptException(failure);
        }
    }

    @Override
    public @Nullable Object invokeFunction(String name, @Nullable Object... arguments)
            throws ScriptException, NoSuchMethodException {
        if (!isDefined(name)) {
            throw new NoSuchMethodException(name);
        }
        return result(context, () -> invoke(null, name, arguments));
    }

    /** Sends a message, whose keyword has the given name. */
    @Override
    public @Nullable Object invokeMethod(Object receiver, String name, @Nullable Object... arguments)
            throws ScriptException {
        LispValue instance = instance(receiver);
        return result(context, () -> invoke(instance, name, arguments));
    }

    @Override
    public <T> @Nullable T getInterface(Class<T> type) {
        T proxy = implement(null, type);
        boolean isComplete = Stream.of(type.getMethods())
                .allMatch(method -> !Modifier.isAbstract(method.getModifiers()) || isDefined(lispName(method)));
        return isComplete ? proxy : null;
    }

    @Override
    public <T> T getInterface(Object receiver, Class<T> type) {
        return implement(instance(receiver), type);
    }

    private boolean isDefined(String name) {
        return lisp.call("fboundp", lisp.symbol(name)).asBoolean();
    }

    private static LispValue instance(Object receiver) {
        if (receiver instanceof LispValue value) {
            return value;
        }
        throw new IllegalArgumentException("Only a Lisp object can be sent a message");
    }

    private static long invoke(@Nullable LispValue receiver, String name, @Nullable Object... arguments) {
        if (receiver == null) {
            return Lisp.apply(Conversion.symbol(name), arguments);
        }
        @Nullable Object[] message = new Object[arguments.length + 1];
        message[0] = new LispValue(Conversion.symbol(":" + name));
        System.arraycopy(arguments, 0, message, 1, arguments.length);
        return Lisp.apply(receiver.word(), message);
    }

    private @Nullable Object result(ScriptContext given, LongSupplier work) throws ScriptException {
        try {
            return lisp.<@Nullable Object>perform(() -> Conversion.toJava(ContextBindings.within(given, work)));
        } catch (LispException failure) {
            ScriptException wrapped = new ScriptException(failure.getMessage());
            wrapped.initCause(failure);
            throw wrapped;
        }
    }

    private <T> T implement(@Nullable LispValue receiver, Class<T> type) {
        InvocationHandler handler = (proxy, method, given) -> {
            Object[] arguments = Objects.requireNonNullElse(given, new Object[0]);
            if (method.getDeclaringClass() == Object.class) {
                return method.getName().equals("equals") ? proxy == arguments[0] : method.invoke(this, arguments);
            }
            if (method.isDefault()) {
                return InvocationHandler.invokeDefault(proxy, method, arguments);
            }
            return as(
                    method.getReturnType(),
                    lisp.hold(() ->
                            ContextBindings.within(context, () -> invoke(receiver, lispName(method), arguments))));
        };
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    /** {@code wordCount} is {@code word-count}. */
    private static String lispName(Method method) {
        return method.getName().replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", "-");
    }

    private static @Nullable Object as(Class<?> type, LispValue value) {
        return switch (type.getName()) {
            case "void" -> null;
            case "boolean", "java.lang.Boolean" -> value.asBoolean();
            case "int", "java.lang.Integer" -> Math.toIntExact(value.asLong());
            case "long", "java.lang.Long" -> value.asLong();
            case "double", "java.lang.Double" -> value.asDouble();
            case "java.lang.String" -> value.asString();
            default ->
                type == BigInteger.class ? value.asBigInteger() : type == LispValue.class ? value : value.toJava();
        };
    }
}

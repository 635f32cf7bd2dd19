package lispm.cli;

import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.instruction.SwitchCase;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import lispm.data.Symbols;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.machine.Handle;
import lispm.machine.Primitive;
import lispm.memory.Word;

/** At build time: registers the {@link Defun} methods of a class, and writes the {@link Primitive.Invoker} for them. */
final class PrimitiveLinker {
    private static final ClassDesc ARGUMENTS = ClassDesc.of(Arguments.class.getName());
    private static final ClassDesc HANDLE = ClassDesc.of(Handle.class.getName());

    private static final ClassDesc INVOKER = ClassDesc.of(Primitive.Invoker.class.getName());

    // The local variables of Invoker.invoke.
    private static final int ORDINAL = 1;
    private static final int START = 2;
    private static final int COUNT = 4;

    private PrimitiveLinker() {}

    private static List<Method> primitivesOf(Class<?> owner) {
        return Arrays.stream(owner.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(Defun.class))
                .sorted(Comparator.comparing(
                        method -> method.getAnnotation(Defun.class).value()))
                .toList();
    }

    /** Puts the registered primitives of a class in the function cells of their names. */
    static void define(Class<?> owner) {
        for (Method method : primitivesOf(owner)) {
            Primitive primitive = Primitive.named(declare(method, 0).name());
            Symbols.setFunction(primitive.symbol(), primitive.word());
            for (String alias : method.getAnnotation(Defun.class).aliases()) {
                Symbols.setFunction(Symbols.named(alias), primitive.word());
            }
        }
    }

    static void link(Class<?> owner, Path classes) throws IOException {
        List<Method> methods = primitivesOf(owner);
        if (methods.isEmpty()) {
            return;
        }
        for (int ordinal = 0; ordinal < methods.size(); ordinal++) {
            Primitive.register(declare(methods.get(ordinal), ordinal));
        }
        define(owner);
        String name = owner.getName() + Primitive.INVOKER_SUFFIX;
        Files.write(classes.resolve(name.replace('.', '/') + ".class"), invoker(name, methods));
    }

    private static Primitive.Declaration declare(Method method, int ordinal) {
        Defun defun = method.getAnnotation(Defun.class);
        List<String> words = List.of(defun.value().split(" ", -1));
        boolean rest = words.contains("&rest");
        int spread = (int) words.stream()
                        .skip(1)
                        .filter(word -> !word.startsWith("&"))
                        .count()
                - (rest ? 1 : 0);
        int required = words.contains("&optional") ? words.indexOf("&optional") - 1 : spread;
        List<Class<?>> types = List.of(method.getParameterTypes());
        boolean fits = defun.specialForm()
                ? types.equals(List.of(Handle.class))
                : types.size() == spread + (rest ? 1 : 0)
                        && types.indexOf(Arguments.class) == (rest ? spread : -1)
                        && types.lastIndexOf(Handle.class) < required;
        if (!fits || (types.contains(Handle.class) && !defun.callsLisp() && !defun.specialForm())) {
            throw new IllegalStateException(method + " does not fit its declaration");
        }
        int traits = (rest ? Primitive.HAS_REST : 0)
                | (defun.callsLisp() || defun.specialForm() ? Primitive.CALLS_LISP | Primitive.RETURNS_MARKERS : 0)
                | (defun.values() ? Primitive.RETURNS_MARKERS : 0)
                | (defun.instruction() ? Primitive.INSTRUCTION : 0)
                | (defun.specialForm() ? Primitive.SPECIAL_FORM : 0);
        return new Primitive.Declaration(
                words.getFirst(),
                method.getDeclaringClass().getName(),
                ordinal,
                method.getName(),
                descriptor(method),
                required,
                spread - required,
                traits);
    }

    private static String descriptor(Method method) {
        return MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                .toMethodDescriptorString();
    }

    private static byte[] invoker(String name, List<Method> methods) {
        return ClassFile.of()
                .build(
                        ClassDesc.of(name),
                        type -> type.withFlags(ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL)
                                .withSuperclass(INVOKER)
                                .withMethodBody(
                                        INIT_NAME,
                                        MTD_void,
                                        ClassFile.ACC_PUBLIC,
                                        code -> code.aload(0)
                                                .invokespecial(INVOKER, INIT_NAME, MTD_void)
                                                .return_())
                                .withMethodBody(
                                        "invoke",
                                        MethodTypeDesc.of(CD_long, CD_int, CD_long, CD_int),
                                        ClassFile.ACC_PUBLIC,
                                        code -> dispatch(code, methods)));
    }

    private static void dispatch(CodeBuilder code, List<Method> methods) {
        List<SwitchCase> cases = new ArrayList<>();
        for (int ordinal = 0; ordinal < methods.size(); ordinal++) {
            cases.add(SwitchCase.of(ordinal, code.newLabel()));
        }
        Label any = cases.getFirst().target();
        code.iload(ORDINAL).tableswitch(any, cases);
        for (SwitchCase each : cases) {
            code.labelBinding(each.target());
            call(code, methods.get(each.caseValue()));
        }
    }

    private static void call(CodeBuilder code, Method method) {
        Class<?>[] types = method.getParameterTypes();
        for (int i = 0; i < types.length; i++) {
            if (types[i] == Handle.class) {
                code.new_(HANDLE)
                        .dup()
                        .lload(START)
                        .loadConstant((long) i * Word.BYTES)
                        .ladd();
                code.invokespecial(HANDLE, INIT_NAME, MTD_void.insertParameterTypes(0, CD_long));
            } else {
                boolean rest = types[i] == Arguments.class;
                code.lload(START).iload(COUNT).loadConstant(i);
                code.invokestatic(
                        ARGUMENTS,
                        rest ? "rest" : "optional",
                        MethodTypeDesc.of(rest ? ARGUMENTS : CD_long, CD_long, CD_int, CD_int));
            }
        }
        code.invokestatic(
                ClassDesc.of(method.getDeclaringClass().getName()),
                method.getName(),
                MethodTypeDesc.ofDescriptor(descriptor(method)));
        if (method.getReturnType() == boolean.class) {
            code.invokestatic(ClassDesc.of(Word.class.getName()), "bool", MethodTypeDesc.of(CD_long, CD_boolean));
        } else if (method.getReturnType() == void.class) {
            code.loadConstant(Word.NIL);
        }
        code.lreturn();
    }
}

package lispm.jit;

import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.util.Collections;
import java.util.function.Consumer;
import lispm.data.Symbols;
import lispm.machine.Code;
import lispm.machine.Fef;
import lispm.machine.Frames;
import org.jspecify.annotations.Nullable;

/**
 * Builds and loads the JIT's hidden classes. Each has a static method {@code run} that takes the frame pointer, then the
 * lexical closure if there is one, then the parameters; and it is a {@link Code.Entry} that calls that method.
 */
final class Classes {
    static final String RUN = "run";

    private static final ClassDesc ENTRY = ClassDesc.of(Code.Entry.class.getName());
    private static final MethodTypeDesc FRAME_ONLY = MethodTypeDesc.of(CD_long, CD_long);
    private static final ClassDesc CALL_SITE = ClassDesc.of(MutableCallSite.class.getName());
    private static final ClassDesc UNIT = ClassDesc.of(Unit.class.getName());
    private static final String CONSTANT = "CONSTANT";
    private static final int LONGEST_NAME = 40;

    private Classes() {}

    /** The first word of the frame that a caller passes in a register. */
    static int firstPassed(Code code) {
        return code.isClosure() ? Frames.FUNCTION : Frames.FIRST_ARGUMENT;
    }

    /** One more than the last such word. */
    static int endOfPassed(Code code) {
        return Frames.FIRST_ARGUMENT + code.parameterCount();
    }

    static MethodTypeDesc signature(Code code) {
        return MethodTypeDesc.of(CD_long, Collections.nCopies(1 + endOfPassed(code) - firstPassed(code), CD_long));
    }

    /** Null if the method would be too large. */
    static MethodHandles.@Nullable Lookup translate(Translation translation, Planner.Layout layout) {
        Code code = translation.code();
        ClassDesc self = className(code);
        MethodTypeDesc signature = translation.isLoopEntry() ? FRAME_ONLY : signature(code);
        Flow flow = new Flow(translation, layout);

        try {
            return load(
                    self,
                    translation.validity(),
                    type -> withConstant(type.withSuperclass(ENTRY), self, CALL_SITE)
                            .withMethodBody(
                                    INIT_NAME,
                                    MTD_void,
                                    ClassFile.ACC_PUBLIC,
                                    body -> body.aload(0)
                                            .invokespecial(ENTRY, INIT_NAME, MTD_void)
                                            .return_())
                            .withMethodBody(
                                    "enter",
                                    FRAME_ONLY,
                                    ClassFile.ACC_PUBLIC,
                                    body -> enter(body, self, signature, firstPassed(code)))
                            .withMethodBody(
                                    RUN,
                                    signature,
                                    ClassFile.ACC_STATIC,
                                    body -> new MethodWriter(body, self, translation, flow).write()));
        } catch (IllegalArgumentException refused) {
            if (!String.valueOf(refused.getMessage()).startsWith("Code length")) {
                throw refused;
            }
            return null;
        }
    }

    /** Pushes two references that are the same while a translation's assumptions hold. */
    static CodeBuilder compareValidity(CodeBuilder body, ClassDesc self) {
        return body.getstatic(self, CONSTANT, CALL_SITE)
                .invokevirtual(CALL_SITE, "getTarget", MethodTypeDesc.of(ConstantDescs.CD_MethodHandle))
                .getstatic(ClassDesc.of(Translation.class.getName()), "VALID", ConstantDescs.CD_MethodHandle);
    }

    private static void enter(CodeBuilder body, ClassDesc self, MethodTypeDesc signature, int firstPassed) {
        body.lload(1);
        for (int i = 1; i < signature.parameterCount(); i++) {
            Support.call(body.lload(1).loadConstant(firstPassed + i - 1), "reload");
        }
        body.invokestatic(self, RUN, signature).lreturn();
    }

    /** A {@code run} method for a function that is not translated: it fills in the frame and enters that. */
    static MethodHandle bridgeTo(Unit unit) {
        Code code = unit.code();
        MethodHandles.Lookup bridge = load(
                className(code),
                unit,
                type -> withConstant(type, className(code), UNIT)
                        .withMethodBody(RUN, signature(code), ClassFile.ACC_STATIC, body -> {
                            Support.call(
                                    body.lload(0).loadConstant(Frames.FUNCTION).loadConstant(code.fef()), "spill");
                            for (int slot = firstPassed(code); slot < endOfPassed(code); slot++) {
                                Support.call(
                                        body.lload(0)
                                                .loadConstant(slot)
                                                .lload(body.parameterSlot(1 + slot - firstPassed(code))),
                                        "spill");
                            }
                            body.getstatic(className(code), CONSTANT, UNIT)
                                    .lload(0)
                                    .invokevirtual(UNIT, "enterByBridge", FRAME_ONLY)
                                    .lreturn();
                        }));
        return runMethod(bridge, code);
    }

    /** Named after the function, for the sake of profilers. */
    private static ClassDesc className(Code code) {
        long name = Fef.name(code.fef());
        StringBuilder text = new StringBuilder(Classes.class.getPackageName()).append(".Lisp_");
        String lispName = Symbols.isSymbol(name) ? Symbols.name(name) : "";
        for (int i = 0; i < Math.min(lispName.length(), LONGEST_NAME); i++) {
            text.append(Character.isLetterOrDigit(lispName.charAt(i)) ? lispName.charAt(i) : '_');
        }
        return ClassDesc.of(text.toString());
    }

    /** Gives a class a static final field, which holds the object that it is loaded with. */
    private static ClassBuilder withConstant(ClassBuilder type, ClassDesc self, ClassDesc constant) {
        return type.withField(CONSTANT, constant, ClassFile.ACC_STATIC | ClassFile.ACC_FINAL)
                .withMethodBody(
                        ConstantDescs.CLASS_INIT_NAME,
                        MTD_void,
                        ClassFile.ACC_STATIC,
                        body -> Support.call(
                                        body.invokestatic(
                                                ConstantDescs.CD_MethodHandles,
                                                "lookup",
                                                MethodTypeDesc.of(ConstantDescs.CD_MethodHandles_Lookup)),
                                        "classData")
                                .checkcast(constant)
                                .putstatic(self, CONSTANT, constant)
                                .return_());
    }

    private static MethodHandles.Lookup load(ClassDesc name, Object constant, Consumer<ClassBuilder> contents) {
        try {
            return MethodHandles.lookup()
                    .defineHiddenClassWithClassData(ClassFile.of().build(name, contents), constant, true);
        } catch (IllegalAccessException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    static Code.Entry instantiate(MethodHandles.Lookup loaded) {
        try {
            return (Code.Entry) loaded.lookupClass().getConstructor().newInstance();
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    static MethodHandle runMethod(MethodHandles.Lookup loaded, Code code) {
        try {
            MethodType type = MethodType.methodType(
                    long.class, Collections.nCopies(signature(code).parameterCount(), long.class));
            return loaded.findStatic(loaded.lookupClass(), RUN, type);
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}

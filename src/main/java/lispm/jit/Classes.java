package lispm.jit;

import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Collections;
import java.util.function.Consumer;
import lispm.data.Symbols;
import lispm.machine.Code;
import lispm.machine.Fef;
import lispm.machine.Frames;

/**
 * What the JIT's hidden classes have in common. Each has a static method {@code run} that takes the frame pointer, then the
 * lexical closure if there is one, then the parameters.
 */
final class Classes {
    static final String RUN = "run";

    static final int CONSTANT = ClassFile.ACC_STATIC | ClassFile.ACC_FINAL;
    static final MethodTypeDesc FRAME_ONLY = MethodTypeDesc.of(CD_long, CD_long);

    private static final int LONGEST_NAME = 40;

    /** Only a verifier reads stack maps. */
    private static final ClassFile.StackMapsOption STACK_MAPS = isVerified()
            ? ClassFile.StackMapsOption.STACK_MAPS_WHEN_REQUIRED
            : ClassFile.StackMapsOption.DROP_STACK_MAPS;

    private Classes() {}

    /** Offers the JVM a jump without a stack map. */
    private static boolean isVerified() {
        byte[] probe = ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS)
                .build(
                        ClassDesc.of(Classes.class.getName() + "Probe"),
                        type -> type.withMethodBody(RUN, ConstantDescs.MTD_void, ClassFile.ACC_STATIC, body -> {
                            Label next = body.newLabel();
                            body.goto_(next).labelBinding(next).return_();
                        }));
        try {
            define(probe, RUN);
            return false;
        } catch (VerifyError refused) {
            return true;
        }
    }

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

    /** Pushes the object that a class is being loaded with, in its initializer. */
    static CodeBuilder classData(CodeBuilder body, ClassDesc type) {
        body.invokestatic(
                ConstantDescs.CD_MethodHandles, "lookup", MethodTypeDesc.of(ConstantDescs.CD_MethodHandles_Lookup));
        return Support.call(body, "classData").checkcast(type);
    }

    static MethodHandles.Lookup load(ClassDesc name, Object data, Consumer<ClassBuilder> contents) {
        return define(ClassFile.of(STACK_MAPS).build(name, contents), data);
    }

    private static MethodHandles.Lookup define(byte[] bytes, Object data) {
        try {
            return MethodHandles.lookup().defineHiddenClassWithClassData(bytes, data, true);
        } catch (IllegalAccessException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** Named after the function, for the sake of profilers. */
    static ClassDesc className(Code code) {
        long name = Fef.name(code.fef());
        StringBuilder text = new StringBuilder(Classes.class.getPackageName()).append(".Lisp_");
        String lispName = Symbols.isSymbol(name) ? Symbols.name(name) : "";
        for (int i = 0; i < Math.min(lispName.length(), LONGEST_NAME); i++) {
            text.append(Character.isLetterOrDigit(lispName.charAt(i)) ? lispName.charAt(i) : '_');
        }
        return ClassDesc.of(text.toString());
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

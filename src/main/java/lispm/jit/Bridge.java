package lispm.jit;

import static java.lang.constant.ConstantDescs.CLASS_INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.invoke.MethodHandle;
import java.util.function.Consumer;
import lispm.machine.Code;
import lispm.machine.Frames;

/** A {@code run} method for a function that has no translation: it fills in the frame and enters that. */
final class Bridge {
    private static final ClassDesc UNIT = ClassDesc.of(Unit.class.getName());
    private static final String OWNER = "OWNER";

    private Bridge() {}

    static MethodHandle to(Unit unit) {
        Code code = unit.code();
        ClassDesc self = Classes.className(code);
        Consumer<ClassBuilder> contents = type -> {
            type.withField(OWNER, UNIT, Classes.CONSTANT);
            type.withMethodBody(
                    CLASS_INIT_NAME,
                    MTD_void,
                    ClassFile.ACC_STATIC,
                    body -> Classes.classData(body, UNIT)
                            .putstatic(self, OWNER, UNIT)
                            .return_());
            type.withMethodBody(
                    Classes.RUN, Classes.signature(code), ClassFile.ACC_STATIC, body -> run(body, self, code));
        };
        return Classes.runMethod(Classes.load(self, unit, contents), code);
    }

    private static void run(CodeBuilder body, ClassDesc self, Code code) {
        int first = Classes.firstPassed(code);
        Support.call(body.lload(0).loadConstant(Frames.FUNCTION).loadConstant(code.fef()), "spill");
        for (int slot = first; slot < Classes.endOfPassed(code); slot++) {
            Support.call(body.lload(0).loadConstant(slot).lload(body.parameterSlot(1 + slot - first)), "spill");
        }
        body.getstatic(self, OWNER, UNIT)
                .lload(0)
                .invokevirtual(UNIT, "enterByBridge", Classes.FRAME_ONLY)
                .lreturn();
    }
}

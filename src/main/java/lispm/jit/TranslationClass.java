package lispm.jit;

import static java.lang.constant.ConstantDescs.CLASS_INIT_NAME;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import lispm.machine.Code;
import lispm.memory.Switch;
import org.jspecify.annotations.Nullable;

/** The class of one translation. It is also a {@link Code.Entry} that calls its {@code run} method. */
final class TranslationClass {
    private static final ClassDesc ENTRY = ClassDesc.of(Code.Entry.class.getName());
    private static final ClassDesc TRANSLATION = ClassDesc.of(Translation.class.getName());
    private static final ClassDesc SWITCH = ClassDesc.of(Switch.class.getName());
    private static final String OWNER = "OWNER";
    private static final String INVALIDITY = "INVALIDITY";

    private final Translation translation;
    private final ClassDesc self;
    private final MethodTypeDesc signature;

    TranslationClass(Translation translation) {
        this.translation = translation;
        self = Classes.className(translation.code());
        signature = translation.isLoopEntry() ? Classes.FRAME_ONLY : Classes.signature(translation.code());
    }

    /** Null if the method would be too large. */
    MethodHandles.@Nullable Lookup load(Series.Layout layout) {
        Flow flow = new Flow(translation, layout);
        try {
            return Classes.load(self, translation, type -> {
                type.withSuperclass(ENTRY);
                type.withField(OWNER, TRANSLATION, Classes.CONSTANT);
                type.withField(INVALIDITY, SWITCH, Classes.CONSTANT);
                type.withMethodBody(CLASS_INIT_NAME, MTD_void, ClassFile.ACC_STATIC, this::initialize);
                type.withMethodBody(
                        INIT_NAME,
                        MTD_void,
                        0,
                        body -> body.aload(0)
                                .invokespecial(ENTRY, INIT_NAME, MTD_void)
                                .return_());
                type.withMethodBody("enter", Classes.FRAME_ONLY, ClassFile.ACC_PUBLIC, this::enter);
                type.withMethodBody(
                        Classes.RUN,
                        signature,
                        ClassFile.ACC_STATIC,
                        body -> new MethodWriter(body, this, translation, flow).write());
            });
        } catch (IllegalArgumentException refused) {
            if (!String.valueOf(refused.getMessage()).startsWith("Code length")) {
                throw refused;
            }
            return null;
        }
    }

    /** The class makes its own instance, because the first use of reflection takes ten milliseconds. */
    private void initialize(CodeBuilder body) {
        Classes.classData(body, TRANSLATION).putstatic(self, OWNER, TRANSLATION);
        owner(body)
                .invokevirtual(TRANSLATION, "invalidity", MethodTypeDesc.of(SWITCH))
                .putstatic(self, INVALIDITY, SWITCH);
        owner(body).new_(self).dup().invokespecial(self, INIT_NAME, MTD_void);
        body.invokevirtual(TRANSLATION, "setEntry", MethodTypeDesc.of(ConstantDescs.CD_void, ENTRY))
                .return_();
    }

    private void enter(CodeBuilder body) {
        body.lload(1);
        for (int i = 1; i < signature.parameterCount(); i++) {
            Support.call(body.lload(1).loadConstant(Classes.firstPassed(translation.code()) + i - 1), "reload");
        }
        callSelf(body).lreturn();
    }

    CodeBuilder callSelf(CodeBuilder body) {
        return body.invokestatic(self, Classes.RUN, signature);
    }

    /** Pushes the translation. */
    CodeBuilder owner(CodeBuilder body) {
        return body.getstatic(self, OWNER, TRANSLATION);
    }

    /** Pushes whether one of the translation's assumptions has failed. */
    CodeBuilder isInvalid(CodeBuilder body) {
        return body.getstatic(self, INVALIDITY, SWITCH)
                .invokevirtual(SWITCH, "isOn", MethodTypeDesc.of(ConstantDescs.CD_boolean));
    }
}

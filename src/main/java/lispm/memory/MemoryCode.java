package lispm.memory;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;

/**
 * {@link Memory#get} and {@link Memory#put} as JVM instructions, for the JIT. They call HotSpot's intrinsics directly:
 * each method in between would spend its inlining budget, and a large function would run out. Begin, push the
 * operands, and then finish with {@link #get} or {@link #put}. Under a pager they do call {@link Memory}.
 */
public final class MemoryCode {
    private static final ClassDesc MEMORY = ClassDesc.of(Memory.class.getName());
    private static final ClassDesc ACCESS = ClassDesc.of(Memory.accessClassName());
    private static final MethodTypeDesc GET = MethodTypeDesc.of(CD_long, CD_Object, CD_long);
    private static final MethodTypeDesc PUT = MethodTypeDesc.of(CD_void, CD_Object, CD_long, CD_long);

    private static final boolean PAGED = Memory.pager() != null;

    private MemoryCode() {}

    public static CodeBuilder begin(CodeBuilder body) {
        return PAGED ? body : body.getstatic(MEMORY, "UNSAFE", ACCESS).aconst_null();
    }

    /** As {@link #begin}, when the address has already been pushed. */
    public static CodeBuilder beginUnderAddress(CodeBuilder body) {
        return PAGED ? body : begin(body).dup2_x2().pop2();
    }

    public static CodeBuilder get(CodeBuilder body) {
        return PAGED
                ? body.invokestatic(MEMORY, "get", GET.dropParameterTypes(0, 1))
                : body.invokevirtual(ACCESS, "getLong", GET);
    }

    public static CodeBuilder put(CodeBuilder body) {
        return PAGED
                ? body.invokestatic(MEMORY, "put", PUT.dropParameterTypes(0, 1))
                : body.invokevirtual(ACCESS, "putLong", PUT);
    }
}

package lispm.syntax;

import lispm.memory.Type;

/** The manual's names for the data types of objects. */
public final class TypeNames {
    private TypeNames() {}

    public static String of(int type) {
        return switch (type) {
            case Type.FIXNUM -> "DTP-FIX";
            case Type.SYMBOL -> "DTP-SYMBOL";
            case Type.LIST -> "DTP-LIST";
            case Type.LOCATIVE -> "DTP-LOCATIVE";
            case Type.ARRAY -> "DTP-ARRAY-POINTER";
            case Type.FEF -> "DTP-FEF-POINTER";
            case Type.PRIMITIVE -> "DTP-U-ENTRY";
            case Type.SMALL_FLONUM -> "DTP-SMALL-FLONUM";
            case Type.FLONUM, Type.EXTENDED_NUMBER -> "DTP-EXTENDED-NUMBER";
            case Type.CLOSURE -> "DTP-CLOSURE";
            case Type.ENTITY -> "DTP-ENTITY";
            case Type.SELECT_METHOD -> "DTP-SELECT-METHOD";
            case Type.INSTANCE -> "DTP-INSTANCE";
            case Type.STACK_GROUP -> "DTP-STACK-GROUP";
            case Type.LEXICAL_CLOSURE -> "DTP-LEXICAL-CLOSURE";
            default -> "DTP-TRAP";
        };
    }
}

package lispm.data;

/** The symbols that several parts of the system know by name. */
public final class Names {
    public static final long QUOTE = Symbols.named("quote");
    public static final long FUNCTION = Symbols.named("function");
    public static final long LAMBDA = Symbols.named("lambda");
    public static final long NAMED_LAMBDA = Symbols.named("named-lambda");
    public static final long SUBST = Symbols.named("subst");
    public static final long NAMED_SUBST = Symbols.named("named-subst");
    public static final long MACRO = Symbols.named("macro");
    public static final long DECLARE = Symbols.named("declare");
    public static final long SPECIAL = Symbols.named("special");
    public static final long PROGN = Symbols.named("progn");
    public static final long IGNORE = Symbols.named("ignore");

    public static final long OPTIONAL = Symbols.named("&optional");
    public static final long REST = Symbols.named("&rest");
    public static final long KEY = Symbols.named("&key");
    public static final long ALLOW_OTHER_KEYS = Symbols.named("&allow-other-keys");
    public static final long AUX = Symbols.named("&aux");
    public static final long QUOTED = Symbols.named("&quote");
    public static final long EVALUATED = Symbols.named("&eval");
    public static final long SPECIAL_VARIABLES = Symbols.named("&special");
    public static final long LOCAL_VARIABLES = Symbols.named("&local");
    public static final long FUNCTIONAL = Symbols.named("&functional");

    private Names() {}

    public static boolean isLambdaListKeyword(long word) {
        return word == OPTIONAL
                || word == REST
                || word == KEY
                || word == ALLOW_OTHER_KEYS
                || word == AUX
                || word == QUOTED
                || word == EVALUATED
                || word == SPECIAL_VARIABLES
                || word == LOCAL_VARIABLES
                || word == FUNCTIONAL;
    }
}

package lispm.machine;

/** While one is open, every variable has its global value, and no Lisp may run. */
public final class GlobalValues implements AutoCloseable {
    private final long base = StackGroups.current().special().base();
    private final long top = Bindings.mark();

    private GlobalValues() {}

    public static GlobalValues expose() {
        GlobalValues values = new GlobalValues();
        for (long entry = values.top - Bindings.ENTRY_BYTES; entry >= values.base; entry -= Bindings.ENTRY_BYTES) {
            Bindings.swap(entry);
        }
        return values;
    }

    @Override
    public void close() {
        for (long entry = base; entry < top; entry += Bindings.ENTRY_BYTES) {
            Bindings.swap(entry);
        }
    }
}

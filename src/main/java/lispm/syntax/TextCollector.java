package lispm.syntax;

/** A stream that keeps the character codes written to it. */
public final class TextCollector extends HostStream implements AutoCloseable {
    private final StringBuilder text = new StringBuilder();

    @Override
    public boolean isOutput() {
        return true;
    }

    @Override
    protected void emit(CharSequence codes) {
        text.append(codes);
    }

    public String text() {
        return text.toString();
    }
}

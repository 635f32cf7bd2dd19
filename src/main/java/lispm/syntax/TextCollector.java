package lispm.syntax;

/** A stream that keeps the character codes written to it. */
public final class TextCollector extends HostStream {
    private final StringBuilder text = new StringBuilder();

    @Override
    protected void emit(CharSequence codes) {
        text.append(codes);
    }

    public String text() {
        return text.toString();
    }
}

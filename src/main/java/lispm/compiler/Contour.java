package lispm.compiler;

/** A form that undoes special bindings when it is left. */
final class Contour {
    /** Set if the subprimitive {@code bind} is used within, so that the number of bindings is not known. */
    boolean dynamic;
}
